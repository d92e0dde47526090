# For the simulated single-level.csv.
calibration: {model: single-level, span: [80, 120]}
