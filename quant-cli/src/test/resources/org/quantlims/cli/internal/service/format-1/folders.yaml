inbox: in
state: other-state
settleSeconds: 0
deliveries:
  - type: folder
    path: rows
    layout: rows
    marker: "{name}.done"
    delimiter: ";"
    lineEnd: crlf
    encoding: windows-1251
    warnings: preliminary
    codes: {cortisol: CORT}
    columns: {A: sample, B: code, C: analyte, D: result, E: number, F: qualifier, G: unit, H: status, I: low, J: high,
              K: uncertainty, L: flags, M: date, N: message}
  - {type: folder, name: senaite, path: senaite, layout: senaite, codes: {cortisol: CORT}}
