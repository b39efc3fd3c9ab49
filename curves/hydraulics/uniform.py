"""Steady uniform flow at a known depth, in any section and under any friction law."""

from dataclasses import dataclass

import numpy as np

from curves.array_types import Array, Numbers
from curves.hydraulics.friction import FrictionLaw
from curves.hydraulics.manning import camp_factor
from curves.hydraulics.roots import invert
from curves.hydraulics.section import Circle, Section

_FACTORS = (1e-9, 1e9)  # far beyond anything that can be built; callers judge the result


@dataclass(frozen=True)
class UniformFlow:
    """A friction law at a depth ratio. With `variable_n`, n follows Camp's curve."""

    law: FrictionLaw
    depth_ratio: Numbers = 1.0
    variable_n: bool = False

    def velocity(self, section: Section, slope: Numbers) -> Array:
        return self._velocity(section.area_and_radius(self.depth_ratio)[1], slope)

    def flow(self, section: Section, slope: Numbers) -> Array:
        """Q = A·V.

        >>> from curves.hydraulics.manning import Manning
        >>> round(float(UniformFlow(Manning(0.009)).flow(Circle(0.6), slope=0.005)), 4)
        0.6271
        """
        area, radius = section.area_and_radius(self.depth_ratio)
        return area * self._velocity(radius, slope)

    def conveyance(self, section: Section) -> Array | None:
        """k = Q/√S in m³/s, or None under a law for which it changes with slope."""
        return self.flow(section, 1.0) if self.law.power_law else None

    def slope_for_velocity(self, section: Section, velocity: Numbers) -> Array:
        factor = camp_factor(self.depth_ratio) if self.variable_n else 1.0
        return self.law.slope(section.area_and_radius(self.depth_ratio)[1], velocity * factor)

    def slope_for_flow(self, section: Section, flow: Numbers) -> Array:
        return self.slope_for_velocity(section, flow / section.area_and_radius(self.depth_ratio)[0])

    def factor_for_flow(self, section: Section, slope: Numbers, flow: Numbers) -> Array:
        """How many times its size a section must be, to carry just this flow."""
        return invert(lambda factor: self.flow(section.scaled(factor), slope), flow, *_FACTORS)

    def diameter_for_flow(self, slope: Numbers, flow: Numbers) -> Array:
        return self.factor_for_flow(Circle(1.0), slope, flow)

    def least_slope(self, section: Section) -> Array:
        """The slope below which the law does not hold; zero if it states no limit."""
        least = self.law.least_velocity(section.area_and_radius(self.depth_ratio)[1])
        return self.slope_for_velocity(section, least) if np.any(least) else least

    def _velocity(self, radius: Array, slope: Numbers) -> Array:
        velocity = self.law.velocity(radius, slope)
        return velocity / camp_factor(self.depth_ratio) if self.variable_n else velocity
