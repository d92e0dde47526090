# CYP3A4 activity from the simulated urine samples of cyp3a4.csv.
unit: ng/mL
uncertainty:
  components:
    # One dilution serves both analytes, so it cancels in their ratio.
    - {name: dilution, value: 1, unit: mL, standard: 0.008, shared: true}
    # Each analyte has its own stock solution, so this counts twice.
    - {name: stock, value: 100, unit: µg/mL, expanded: 2, coverageFactor: 2}
ratios:
  - {name: CYP3A4, numerator: 6b-hydroxycortisol, denominator: cortisol}
