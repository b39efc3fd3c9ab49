"""Manning's equation."""

from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from curves.array_types import Array, Numbers
from curves.hydraulics.friction import parameter_text
from curves.units.kinds import FOOT, NONE, Unit
from curves.units.printing import n_text

# In US units the equation gains the factor (1 ft/m)^(-1/3) = 1.48592, which handbooks round.
HANDBOOK_CONSTANT = 1.486
HANDBOOK_ROUNDING = HANDBOOK_CONSTANT * FOOT ** (1 / 3)

# Camp's curve as fitted by Akgiray (2005): n/n_full in powers of 1 − y/D.
_CAMP = (1.0, 0.8057, -1.02, 0.7626, 0.4281, -0.8627)


@dataclass(frozen=True)
class Manning:
    """V = R^(2/3)·S^(1/2) / n, in SI (ADS Drainage Handbook, Equation 3-1(a)).

    >>> round(float(Manning(0.009).velocity(radius=0.15, slope=0.005)), 3)
    2.218
    """

    n: Numbers

    name: ClassVar[str] = "Manning’s equation"
    power_law: ClassVar[bool] = True
    symbol: ClassVar[str] = "n"
    unit: ClassVar[Unit] = NONE

    @property
    def parameter(self) -> Numbers:
        return self.n

    @property
    def number(self) -> str:
        return n_text(float(self.n))

    @property
    def roughness(self) -> str:
        return f"n = {parameter_text(self)}"

    def velocity(self, radius: Numbers, slope: Numbers) -> Array:
        return np.asarray(np.power(radius, 2 / 3) * np.sqrt(slope) / self.n)

    def slope(self, radius: Numbers, velocity: Numbers) -> Array:
        return np.asarray(np.square(self.n * velocity / np.power(radius, 2 / 3)))

    def least_velocity(self, radius: Numbers) -> Array:
        return np.zeros_like(radius)


def camp_factor(depth_ratio: Numbers) -> Array:
    """How many times its full-flow value n is at this depth."""
    return np.asarray(np.polyval(_CAMP[::-1], 1 - np.asarray(depth_ratio)))
