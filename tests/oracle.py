"""Expected values from outside the package: published tables, and the equations written afresh."""

import csv
import math
from pathlib import Path

from scipy.optimize import brentq

INCH, FOOT, CFS, G = 0.0254, 0.3048, 0.3048**3, 9.80665


def published(name):
    with (Path(__file__).parent / "published" / f"{name}.csv").open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


def section(diameter, depth=1.0):
    """Area and hydraulic radius."""
    angle = 2 * math.acos(1 - 2 * depth)
    area = diameter**2 / 8 * (angle - math.sin(angle))
    return area, area / (diameter * angle / 2)


def manning(diameter, n, slope, depth=1.0):
    area, radius = section(diameter, depth)
    return area * radius ** (2 / 3) * math.sqrt(slope) / n


def colebrook(diameter, ks, slope, depth=1.0, viscosity=1.01e-6):
    """By the implicit friction factor and Darcy-Weisbach, not the package's explicit form."""
    area, radius = section(diameter, depth)

    def miss(velocity):
        root = math.sqrt(8 * G * radius * slope) / velocity
        reynolds = 4 * radius * velocity / viscosity
        return 1 / root + 2 * math.log10(ks / (14.8 * radius) + 2.51 / (reynolds * root))

    return area * brentq(miss, 1e-6, 1e3, xtol=1e-14)


def log_uniform(random, low, high):
    return math.exp(random.uniform(math.log(low), math.log(high)))
