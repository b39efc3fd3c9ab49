"""Chart options, read in the same way from a spec's [chart] table, a command or a program."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import Any

from curves.catalog.services import find_service
from curves.catalog.wording import read_paragraphs, read_text
from curves.errors import InputError, located, quoted, unknown
from curves.units import kinds
from curves.units.kinds import INCH, Kind, System
from curves.units.reading import (
    DesignPoint,
    Quantity,
    normalised,
    read_design_point,
    read_list,
    read_range,
    read_si,
    read_system,
)

POINTS_PER_MM = 0.001 / INCH * 72
PAGES_MM = {
    "letter": (215.9, 279.4),
    "legal": (215.9, 355.6),
    "tabloid": (279.4, 431.8),
    "a3": (297, 420),
    "a4": (210, 297),
    "a5": (148, 210),
}
PAGE_SIDE_MM = (50, 1200)
MOST_VELOCITIES = 40
MOST_COEFFICIENTS = 3

Page = tuple[float, float]
"""Width and height in points."""


@dataclass(frozen=True)
class ChartOptions:
    """Checked options. None leaves the choice to the chart."""

    units: System | None = None
    title: str | None = None
    notes: tuple[str, ...] = ()
    mark: DesignPoint | None = None
    slope_range: tuple[Quantity, Quantity] | None = None
    flow_range: tuple[Quantity, Quantity] | None = None
    velocities: tuple[Quantity, ...] | None = None
    service: str | None = None
    min_velocity: float | None = None
    max_velocity: float | None = None
    depth: float = 1.0
    drainage_coefficient: tuple[Quantity, ...] = ()
    page: Page | None = None
    landscape: bool = False
    mono: bool = False
    transpose: bool = False
    dual: bool = False

    def updated(self, given: Mapping[str, object]) -> "ChartOptions":
        """These options, overridden by those in `given` that are not None."""
        return replace(
            self,
            **{key: read_option(key, value) for key, value in given.items() if value is not None},
        )


def read_option(key: str, value: object) -> Any:
    if key not in _READERS:
        raise unknown("chart option", key, _READERS)
    with located(key.replace("_", " ")):
        return _READERS[key](value)


def read_page(given: object) -> Page:
    text = normalised(str(given)).replace(" ", "").replace(",", ".")
    number = r"(\d+(?:\.\d+)?)"
    if text in PAGES_MM:
        width, height = PAGES_MM[text]
    elif match := re.fullmatch(rf"{number}(mm|cm|in)?[x×]{number}(mm|cm|in)", text):
        millimetres = {"mm": 1, "cm": 10, "in": 25.4}
        width = float(match[1]) * millimetres[match[2] or match[4]]
        height = float(match[3]) * millimetres[match[4]]
    else:
        raise unknown("page size", str(given), [*PAGES_MM, "120x90mm"])
    if min(width, height) < PAGE_SIDE_MM[0] or max(width, height) > PAGE_SIDE_MM[1]:
        raise InputError(
            f"{quoted(given)} is out of range. Make each side "
            f"{PAGE_SIDE_MM[0]} to {PAGE_SIDE_MM[1]} mm."
        )
    return width * POINTS_PER_MM, height * POINTS_PER_MM


def read_flag(given: object) -> bool:
    if not isinstance(given, bool):
        raise InputError(f"{quoted(given)} is not true or false. Write one of them, unquoted.")
    return given


def _at_most(count: int, kind: Kind) -> Callable[[object], tuple[Quantity, ...]]:
    def read(given: object) -> tuple[Quantity, ...]:
        found = tuple(dict.fromkeys(read_list(given, kind)))
        if len(found) > count:
            raise InputError(f"{len(found)} values are too many. Give {count} at most.")
        return found

    return read


_READERS: dict[str, Callable[[object], object]] = {
    "units": read_system,
    "title": read_text,
    "notes": read_paragraphs,
    "mark": read_design_point,
    "slope_range": lambda given: read_range(given, kinds.SLOPE),
    "flow_range": lambda given: read_range(given, kinds.FLOW),
    "velocities": _at_most(MOST_VELOCITIES, kinds.VELOCITY),
    "service": lambda given: find_service(read_text(given)).name,
    "min_velocity": lambda given: read_si(given, kinds.VELOCITY),
    "max_velocity": lambda given: read_si(given, kinds.VELOCITY),
    "depth": lambda given: read_si(given, kinds.DEPTH),
    "drainage_coefficient": _at_most(MOST_COEFFICIENTS, kinds.DRAINAGE),
    "page": read_page,
    "landscape": read_flag,
    "mono": read_flag,
    "transpose": read_flag,
    "dual": read_flag,
}
