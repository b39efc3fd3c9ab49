"""A table with its title, notes and printed precision."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field

from curves.units.printing import plain

Format = Callable[[float], str]
GAP = "–"


@dataclass(frozen=True, eq=False)
class Table:
    title: str
    columns: Mapping[str, Sequence[float | str | None]]
    """Unrounded, in the units of its headings."""
    formats: Mapping[str, Format] = field(default_factory=dict)
    notes: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()

    @property
    def headings(self) -> list[str]:
        return list(self.columns)

    @property
    def rows(self) -> list[tuple[float | str | None, ...]]:
        return list(zip(*self.columns.values(), strict=True))

    def printed(self, gap: str = GAP) -> list[list[str]]:
        """The rows as every output shows them."""

        def cell(heading: str, value: str | float | None) -> str:
            if isinstance(value, str):
                return value or gap
            missing = value is None or math.isnan(value)
            return gap if value is None or missing else self.formats.get(heading, plain)(value)

        return [list(map(cell, self.headings, row)) for row in self.rows]
