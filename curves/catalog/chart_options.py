"""Chart options, read in the same way from a spec's [chart] table, a command or a program."""

import os
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from curves.catalog.config import read_config
from curves.catalog.criteria import Criteria
from curves.catalog.criteria_file import criteria_name, read_min_flow
from curves.catalog.house import HouseStyle
from curves.catalog.wording import read_paragraphs, read_text
from curves.errors import InputError, located, quoted, unknown
from curves.paper.page import Page, read_page
from curves.units import kinds
from curves.units.kinds import Kind, System
from curves.units.reading import (
    DesignPoint,
    Quantity,
    read_design_point,
    read_list,
    read_range,
    read_si,
    read_system,
)

MOST_VELOCITIES = 40
MOST_COEFFICIENTS = 3
MOST_OTHER_N = 3
PAGE_OPTIONS = (
    "title", "notes", "page", "landscape", "mono", "bare", "outlines", "language", "config",
)  # fmt: skip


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
    service: Criteria | str | None = None
    min_velocity: float | None = None
    max_velocity: float | None = None
    depth: float = 1.0
    drainage_coefficient: tuple[Quantity, ...] = ()
    page: Page | None = None
    landscape: bool = False
    mono: bool = False
    transpose: bool = False
    dual: bool = False
    min_flow: Quantity | None = None
    also_n: tuple[Quantity, ...] = ()
    bare: bool = False
    outlines: bool = False
    language: str | None = None
    config: HouseStyle = field(default_factory=HouseStyle, compare=False)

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


def _house_style(given: object) -> HouseStyle:
    if isinstance(given, HouseStyle):
        return given
    if not isinstance(given, str | os.PathLike):
        raise InputError(f"{quoted(given)} is not a file. Give the path of a config.")
    return read_config(Path(given)).house


_READERS: dict[str, Callable[[object], object]] = {
    "units": read_system,
    "title": read_text,
    "notes": read_paragraphs,
    "mark": read_design_point,
    "slope_range": lambda given: read_range(given, kinds.SLOPE),
    "flow_range": lambda given: read_range(given, kinds.FLOW),
    "velocities": _at_most(MOST_VELOCITIES, kinds.VELOCITY),
    "service": criteria_name,
    "min_velocity": lambda given: read_si(given, kinds.VELOCITY),
    "max_velocity": lambda given: read_si(given, kinds.VELOCITY),
    "depth": lambda given: read_si(given, kinds.DEPTH),
    "drainage_coefficient": _at_most(MOST_COEFFICIENTS, kinds.DRAINAGE),
    "page": read_page,
    "landscape": read_flag,
    "mono": read_flag,
    "transpose": read_flag,
    "dual": read_flag,
    "min_flow": read_min_flow,
    "also_n": _at_most(MOST_OTHER_N, kinds.N),
    "bare": read_flag,
    "outlines": read_flag,
    "language": read_text,
    "config": _house_style,
}
