# Results go to a folder that the LIMS reads, as one table for each batch. Try it, changing nothing, with
#   quant watch drop-folder.yaml --dry-run
inbox: in
method: method.yaml
samples: 'SIMULATED-\d+'
deliveries:
  - type: folder
    name: lims
    path: out
    codes: {cortisol: CORT}
    units: {cortisol: ng/mL}
    columns: {ID: sample, Test: code, Value: result, Unit: unit, Status: status}
    delimiter: ';'
    lineEnd: crlf
