# The folder service with a FHIR R4 server, which gives the orders and stores the results.
inbox: in
method: method.yaml
samples: 'SIMULATED-\d+'
orders:
  type: fhir
  url: https://lims.example/fhir
  tokenFile: fhir.token
  accessionSystem: https://lab.example/accession
  codeSystem: http://loinc.org
  zone: Europe/Berlin
deliveries:
  - type: fhir
    name: lims
    url: https://lims.example/fhir
    tokenFile: fhir.token
    codeSystem: http://loinc.org
    codes: {cortisol: 2143-6}
    units: {cortisol: ng/mL}
    zone: Europe/Berlin
