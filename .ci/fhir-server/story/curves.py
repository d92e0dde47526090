"""The simulated standards, and the textbook's reading of a straight line, which owes nothing to Quant."""

from dataclasses import dataclass
from math import hypot, sqrt
from typing import Optional

# For each analyte: (ng/mL, area).
STANDARDS = {
    "cortisol": [(25, 37810), (50, 74620), (100, 151110), (150, 224190), (200, 301400), (250, 374350)],
    "aldosterone": [(0.5, 4110), (1, 8150), (2, 16480), (3, 24530), (4, 32890), (5, 40940)],
}
# Student's t for 95 % and the four degrees of freedom that six standards leave.
T = 2.7764451051977934
# The method gives aldosterone a budget, with this relative standard uncertainty of its stock, and k = 2.
STOCK = {"aldosterone": 0.05}


@dataclass(frozen=True)
class Reading:
    value: float
    half_width: float
    # Only a result with a budget has one.
    standard_uncertainty: Optional[float] = None


def read(analyte, area):
    """Reads one injection from the line of ordinary least squares."""
    points = STANDARDS[analyte]
    n = len(points)
    mean_x = sum(x for x, _ in points) / n
    mean_y = sum(y for _, y in points) / n
    sxx = sum((x - mean_x) ** 2 for x, _ in points)
    slope = sum((x - mean_x) * (y - mean_y) for x, y in points) / sxx
    scatter = sqrt(sum((y - mean_y - slope * (x - mean_x)) ** 2 for x, y in points) / (n - 2))

    value = mean_x + (area - mean_y) / slope
    sd = scatter / slope * sqrt(1 + 1 / n + (value - mean_x) ** 2 / sxx)
    if analyte not in STOCK:
        return Reading(value, T * sd)
    combined = hypot(sd, STOCK[analyte] * value)
    return Reading(value, 2 * combined, combined)
