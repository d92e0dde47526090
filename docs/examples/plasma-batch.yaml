# A routine LC-MS method, for the simulated plasma-batch.csv.
unit: ng/mL
calibration: {model: quadratic, weight: 1/x2, acceptance: m10}
limits: {rsd: [5, 10]}
