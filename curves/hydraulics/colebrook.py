"""The Colebrook-White equation."""

from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from curves.array_types import Array, Numbers
from curves.hydraulics.friction import GRAVITY, parameter_text
from curves.units.kinds import MM, Unit
from curves.units.printing import plain

WATER_VISCOSITY = 1.01e-6  # m²/s, at about 20 °C
TURBULENT_REYNOLDS = 4000  # the usual upper end of the transition from laminar flow


@dataclass(frozen=True)
class ColebrookWhite:
    """V = −2·√(2gDS)·log₁₀(ks/3.7D + 2.51ν/(D·√(2gDS))), with 4R for D.

    >>> round(float(ColebrookWhite(0.0006).velocity(radius=0.075, slope=0.005)), 2)
    1.11
    """

    ks: Numbers
    viscosity: Numbers = WATER_VISCOSITY

    name: ClassVar[str] = "the Colebrook-White equation"
    power_law: ClassVar[bool] = False
    symbol: ClassVar[str] = "ks"
    unit: ClassVar[Unit] = MM

    @property
    def parameter(self) -> Numbers:
        return self.ks

    @property
    def number(self) -> str:
        return plain(float(self.ks) / MM.factor, 4)

    @property
    def roughness(self) -> str:
        return f"ks = {parameter_text(self)}"

    def velocity(self, radius: Numbers, slope: Numbers) -> Array:
        diameter = 4 * np.asarray(radius)
        root = np.sqrt(2 * GRAVITY * diameter * slope)
        friction = self.ks / (3.7 * diameter) + 2.51 * self.viscosity / (diameter * root)
        # Far below turbulence the formula turns negative. Zero keeps it monotonic for solvers.
        return np.asarray(np.maximum(-2 * root * np.log10(friction), 0))

    def slope(self, radius: Numbers, velocity: Numbers) -> Array:
        diameter = 4 * np.asarray(radius)
        rough, smooth = self.ks / (3.7 * diameter), 2.51 * self.viscosity / (diameter * velocity)
        # Newton's method for u = ln(rough + smooth/√f). It is convex, so any start will do.
        per_log = 2 / np.log(10)
        u = np.minimum(np.log(rough + 8 * smooth), 0)
        for _ in range(40):
            step = (np.exp(u) - rough + smooth * per_log * u) / (np.exp(u) + smooth * per_log)
            u = u - step
            if not np.any(np.abs(step) > 1e-9 * np.abs(u)):
                break
        # A wall rougher than the water is deep lets none by, at any slope.
        inverse_root = np.maximum(-per_log * u, 1e-20)
        return np.asarray(np.square(velocity / inverse_root) / (2 * GRAVITY * diameter))

    def least_velocity(self, radius: Numbers) -> Array:
        return np.asarray(TURBULENT_REYNOLDS * self.viscosity / (4 * radius))
