"""What the rest of the package may ask of a friction law."""

from typing import ClassVar, Protocol

from curves.array_types import Array, Numbers
from curves.units.kinds import Unit

GRAVITY = 9.80665  # m/s², standard
WATER_DENSITY = 998.2  # kg/m³, at 20 °C


class FrictionLaw(Protocol):
    name: ClassVar[str]
    """As it reads in a sentence."""

    power_law: ClassVar[bool]
    """Whether V goes as R^(2/3)·S^(1/2), so that lines are straight and conveyance is constant."""

    symbol: ClassVar[str]
    """Of the law's parameter: "n"."""

    unit: ClassVar[Unit]
    """In which the parameter is printed."""

    @property
    def parameter(self) -> Numbers:
        """The roughness in SI. More is rougher."""

    @property
    def number(self) -> str:
        """The parameter as printed, without its unit: "0.012"."""

    @property
    def roughness(self) -> str:
        """The law's parameter as printed: "n = 0.012"."""

    def velocity(self, radius: Numbers, slope: Numbers) -> Array:
        """Mean velocity in m/s, from the hydraulic radius in m and the slope as a ratio."""

    def slope(self, radius: Numbers, velocity: Numbers) -> Array:
        """The friction slope: the inverse of `velocity`."""

    def least_velocity(self, radius: Numbers) -> Array:
        """The velocity below which the law does not hold, or zero if it states none."""


def parameter_text(law: FrictionLaw) -> str:
    """ "0.012", or "0.6 mm"."""
    return f"{law.number} {law.unit.symbol}".rstrip()
