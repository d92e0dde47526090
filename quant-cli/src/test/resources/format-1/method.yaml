unit: ng/mL
response: area
confidence: 0.95
alpha: 0.05
grubbs: repeat
addition: {estimator: pairwise, noise: counting, suspectInjection: flag}
calibration: {model: linear, weight: none, minR2: 0.990, maxReplicateRsd: 15, acceptance: basic}
limits: {rsd: [5], replicates: 1, alpha: 0.01, report: lowest-standard}
uncertainty:
  coverageFactor: student
  target: 20
  publishedSum: true
  monteCarlo: true
  trials: 10000
  seed: 7
  components:
    - {name: flask, value: 100, unit: mL, tolerance: 0.1, distribution: triangular}
    - {name: temperature, value: 100, unit: mL, temperatureRange: 5}
    - {name: balance, value: 0.2, unit: g, tolerance: 0.0005, distribution: rectangular}
    - {name: filling, value: 100, unit: mL, standard: 0.02, shared: true}
analytes:
  6b-hydroxycortisol:
    calibration: {weight: 1/x2, acceptance: m10}
ratios:
  - {name: CYP3A4, numerator: 6b-hydroxycortisol, denominator: cortisol}
