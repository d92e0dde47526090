# For the simulated isotope-dilution.csv.
calibration: {model: ratio}
