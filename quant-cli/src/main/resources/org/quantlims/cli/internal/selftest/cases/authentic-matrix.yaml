# For the simulated authentic-matrix.csv: conc is what was spiked into the pool.
calibration: {matrix: authentic, weight: 1/x2}
