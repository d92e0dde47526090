# Results go to the import folder of an Instrument in SENAITE. Try it, changing nothing, with
#   quant watch senaite.yaml --dry-run
inbox: in
method: method.yaml
samples: 'SIMULATED-\d+'
deliveries:
  - type: folder
    name: senaite
    path: out
    layout: senaite
    # The analysis keywords, and the units that SENAITE has for them.
    codes: {cortisol: CORT}
    units: {cortisol: ng/mL}
