# CYP3A4 activity before and after a drug, from the simulated volunteers of study.xlsx.
input:
  sheet: all
  columns: {Доброволец: sample}
ratios:
  - {name: CYP3A4, numerator: 6β-гидроксикортизол, denominator: кортизол}
