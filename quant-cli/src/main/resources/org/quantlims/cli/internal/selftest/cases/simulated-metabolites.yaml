# For simulated-metabolites.csv.
calibration: {weight: 1/x2}
sums:
  - {name: total, of: [cortisol, 6b-hydroxycortisol]}
ratios:
  - {name: CYP3A4, numerator: 6b-hydroxycortisol, denominator: cortisol}
