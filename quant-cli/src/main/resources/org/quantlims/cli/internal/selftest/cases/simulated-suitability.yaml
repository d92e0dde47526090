calibration: {model: single-level}
suitability: {rsd: 2, tailing: 2, plates: 2000, resolution: 2}
