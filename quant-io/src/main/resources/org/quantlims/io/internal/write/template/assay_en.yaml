# The method of assay.xlsx. These numbers are made up: replace them with your own.

# One standard; and the RSD, in per cent, that a lot's weighings may have.
calibration: {model: single-level, maxReplicateRsd: 2}

# From the reference standard's certificate, in per cent.
standard: {purity: 99.8, water: 0.2}

# Per cent of label claim; or mg/unit, with no labelClaim.
resultUnit: '%LC'

# In mg. The mass of a tablet is in the workbook.
assay: {labelClaim: 500}

# The RSD, in per cent, that the standard's injections may have.
suitability: {rsd: 2}

# The rounding of what is reported and compared with the limits.
report: {decimals: 1}

# With the rule guarded, the whole interval must be within the limits.
specification: {low: 95, high: 105, rule: simple}
