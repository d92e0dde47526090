# Orders come from a folder of worklists, and results go back by HL7. Try it, changing nothing, with
#   quant watch hl7.yaml --dry-run
inbox: in
method: method.yaml
samples: 'SIMULATED-\d+'
orders: {type: folder, path: worklists}
deliveries:
  - type: hl7
    name: lis
    host: 127.0.0.1
    port: 2575
    codes: {cortisol: CORT}
    units: {cortisol: ng/mL}
    specimen: SER
    # A result without a time of collection is held. With "empty" it would go without one.
    collected: required
    zone: Europe/Berlin
    # Write UTF-8 only once the receiver has shown that it stores other letters rightly.
    charset: ASCII
