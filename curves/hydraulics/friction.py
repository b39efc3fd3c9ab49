"""What the rest of the package may ask of a friction law."""

from typing import ClassVar, Protocol

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Numbers = float | Array

GRAVITY = 9.80665  # m/s², standard
WATER_DENSITY = 998.2  # kg/m³, at 20 °C


class FrictionLaw(Protocol):
    name: ClassVar[str]
    """As it reads in a sentence."""

    power_law: ClassVar[bool]
    """Whether V goes as R^(2/3)·S^(1/2), so that lines are straight and conveyance is constant."""

    @property
    def roughness(self) -> str:
        """The law's parameter as printed: "n = 0.012"."""

    def velocity(self, radius: Numbers, slope: Numbers) -> Array:
        """Mean velocity in m/s, from the hydraulic radius in m and the slope as a ratio."""

    def least_velocity(self, radius: Numbers) -> Array:
        """The velocity below which the law does not hold, or zero if it states none."""
