# Cortisol in plasma, simulated. Standards and QCs are spiked into a pool that holds 12 ng/mL.
unit: ng/mL
calibration:
  matrix: authentic
  weight: 1/x2
  acceptance: m10
