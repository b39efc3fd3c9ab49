"""Velocity limits by the service that a pipe gives."""

from dataclasses import dataclass, replace
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from curves.array_types import Numbers
from curves.errors import InputError, unknown
from curves.units.kinds import FOOT, VELOCITY, System
from curves.units.printing import VELOCITY_UNIT, limit_text, plain
from curves.units.reading import read_si

Verdict = Literal["ok", "too slow", "too fast"]


@dataclass(frozen=True)
class Service:
    name: str
    title: str
    """As it reads in a sentence."""
    min_velocity: float
    max_velocity: float

    def verdict(self, velocity: float) -> Verdict:
        if self.too_slow(velocity):
            return "too slow"
        return "too fast" if self.too_fast(velocity) else "ok"

    def too_slow(self, velocity: Numbers) -> NDArray[np.bool_]:
        return np.asarray(velocity < self.min_velocity * (1 - 1e-9))

    def too_fast(self, velocity: Numbers) -> NDArray[np.bool_]:
        return np.asarray(velocity > self.max_velocity * (1 + 1e-9))

    def limits_text(self, system: System) -> str:
        low = plain(self.min_velocity / VELOCITY_UNIT[system].factor, 3)
        return f"{low} to {limit_text(self.max_velocity, system)}"


# ADS Drainage Handbook 3-4 and 3-5, and Prinsco's Hydraulics Guide. The sanitary limits are
# those of the Flow Slope Pipe Diameter calculator.
SERVICES = {
    service.name: service
    for service in (
        Service("storm", "storm drains", 3 * FOOT, 12 * FOOT),
        Service("sanitary", "sanitary sewers", 0.6, 3.0),
        Service("tile", "field drains free of silt", 0.5 * FOOT, 12 * FOOT),
        Service("tile-silt", "field drains that soil may enter", 1.4 * FOOT, 12 * FOOT),
    )
}
DEFAULT_SERVICE = "storm"


def find_service(
    name: str | None,
    min_velocity: float | str | None = None,
    max_velocity: float | str | None = None,
) -> Service:
    """The named service, with either limit replaced if one is given."""
    key = (name or DEFAULT_SERVICE).strip().lower()
    if key not in SERVICES:
        raise unknown("service", key, SERVICES)
    service = SERVICES[key]
    if min_velocity is not None:
        service = replace(service, min_velocity=read_si(min_velocity, VELOCITY))
    if max_velocity is not None:
        service = replace(service, max_velocity=read_si(max_velocity, VELOCITY))
    if service.min_velocity >= service.max_velocity:
        raise InputError(
            f"the velocity limits are the wrong way round ({service.limits_text('si')}). "
            "Give a minimum below the maximum."
        )
    return service if service == SERVICES[key] else replace(service, title="this design")
