# For the simulated surrogate-analyte.csv. The factor is cortisol's response over that of cortisol-13C3.
calibration: {weight: 1/x2}
analytes:
  cortisol:
    calibration: {curveOf: cortisol-13C3, responseFactor: 0.9}
