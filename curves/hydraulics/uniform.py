"""Steady uniform flow in a circular pipe at a known depth, under any friction law."""

from dataclasses import dataclass

import numpy as np

from curves.array_types import Array, Numbers
from curves.hydraulics.friction import FrictionLaw
from curves.hydraulics.manning import camp_factor
from curves.hydraulics.roots import invert
from curves.hydraulics.section import area_and_radius

# Brackets far beyond anything that can be built; callers judge the result.
_SLOPES = (1e-60, 1e40)
_DIAMETERS = (1e-9, 1e9)


@dataclass(frozen=True)
class UniformFlow:
    """A friction law at a depth ratio y/D. With `variable_n`, n follows Camp's curve."""

    law: FrictionLaw
    depth_ratio: Numbers = 1.0
    variable_n: bool = False

    def velocity(self, diameter: Numbers, slope: Numbers) -> Array:
        return self._velocity(area_and_radius(diameter, self.depth_ratio)[1], slope)

    def flow(self, diameter: Numbers, slope: Numbers) -> Array:
        """Q = A·V.

        >>> from curves.hydraulics.manning import Manning
        >>> round(float(UniformFlow(Manning(0.009)).flow(diameter=0.6, slope=0.005)), 4)
        0.6271
        """
        area, radius = area_and_radius(diameter, self.depth_ratio)
        return area * self._velocity(radius, slope)

    def conveyance(self, diameter: Numbers) -> Array | None:
        """k = Q/√S in m³/s, or None under a law for which it changes with slope."""
        return self.flow(diameter, 1.0) if self.law.power_law else None

    def slope_for_velocity(self, diameter: Numbers, velocity: Numbers) -> Array:
        radius = area_and_radius(diameter, self.depth_ratio)[1]
        return invert(lambda slope: self._velocity(radius, slope), velocity, *_SLOPES)

    def slope_for_flow(self, diameter: Numbers, flow: Numbers) -> Array:
        area = area_and_radius(diameter, self.depth_ratio)[0]
        return self.slope_for_velocity(diameter, flow / area)

    def diameter_for_flow(self, slope: Numbers, flow: Numbers) -> Array:
        return invert(lambda diameter: self.flow(diameter, slope), flow, *_DIAMETERS)

    def least_slope(self, diameter: Numbers) -> Array:
        """The slope below which the law does not hold; zero if it states no limit."""
        least = self.law.least_velocity(area_and_radius(diameter, self.depth_ratio)[1])
        return self.slope_for_velocity(diameter, least) if np.any(least) else least

    def _velocity(self, radius: Array, slope: Numbers) -> Array:
        velocity = self.law.velocity(radius, slope)
        return velocity / camp_factor(self.depth_ratio) if self.variable_n else velocity
