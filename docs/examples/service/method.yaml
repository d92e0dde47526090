# The method for the simulated export in the inbox.
unit: ng/mL
calibration: {weight: 1/x}
