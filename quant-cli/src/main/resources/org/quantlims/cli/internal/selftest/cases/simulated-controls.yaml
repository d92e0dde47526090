controls:
  - {sample: LOW, mean: 20, sd: 0.5}
  - {sample: HIGH, mean: 70, sd: 1.5}
