# The folder service. Paths are relative to this file. Try it, changing nothing, with
#   quant watch service.yaml --dry-run
inbox: in
archive: done
rejected: rejected
state: state
method: method.yaml
settleSeconds: 2
# Only such names are sent, so that a pool or a wash is not taken for a patient.
samples: 'SIMULATED-\d+'
deliveries:
  - type: hl7
    name: lis
    host: 127.0.0.1
    port: 2575
    collected: empty
    codes: {cortisol: CORT}
    units: {cortisol: ng/mL}
  - type: folder
    name: senaite
    path: out
    layout: senaite
    codes: {cortisol: CORT}
    units: {cortisol: ng/mL}
