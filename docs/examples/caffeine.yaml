# The budget of Melnikova et al. (2024) for caffeine.csv, whose standards are that paper's. Its unknown is simulated.
unit: mg/mL
uncertainty:
  coverageFactor: 2
  target: 10
  publishedSum: true
  components:
    - {name: temperature, value: 100, unit: mL, temperatureRange: 5}
    - {name: flask, value: 100, unit: mL, tolerance: 0.1, distribution: triangular}
    # The paper states no mass. We assume 0.2 g, weighed for a stock solution.
    - {name: balance, value: 0.2, unit: g, tolerance: 0.0005, distribution: rectangular}
