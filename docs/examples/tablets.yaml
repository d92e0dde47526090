# Simulated tablets of 600 mg that claim 500 mg. The limits are made up too.
calibration: {model: single-level}
standard: {purity: 99.8, water: 0.2}
resultUnit: '%LC'
assay: {labelClaim: 500, unitMass: 600}
impurities: {of: paracetamol, disregard: 0.05}

# For any impurity that has no keys of its own.
report: {decimals: 2}
specification: {high: 0.2}

analytes:
  paracetamol:
    calibration: {maxReplicateRsd: 2}
    suitability: {rsd: 2}
    report: {decimals: 1}
    specification: {low: 95, high: 105}
  4-aminophenol:
    calibration: {responseFactor: 0.8}
    specification: {high: 0.1}
  total impurities:
    specification: {high: 0.5}
