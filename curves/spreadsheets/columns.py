"""Settle which column and unit is taken for what; refuse where that would be a guess."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from curves.array_types import Texts
from curves.errors import InputError, quoted
from curves.spreadsheets.body import Body, heading_key
from curves.spreadsheets.grid import MOST_ROWS, too_many_rows
from curves.spreadsheets.headings import Match, Role, fits, match, read_heading
from curves.spreadsheets.hints import USUAL_UNITS
from curves.spreadsheets.numbers import Column, decimal_marks, read_column
from curves.spreadsheets.rows import data_rows
from curves.units.kinds import LENGTH, NONE, RATIO, Unit
from curves.units.printing import listed


@dataclass(eq=False)
class Reader:
    """One table of a user's file. It notes in `taken` each thing that it takes."""

    body: Body
    roles: Mapping[str, Role]
    named: Mapping[str, str]
    given_units: Mapping[str, Unit]
    decimal: str | None
    columns: dict[str, int] = field(default_factory=dict)
    rows: NDArray[np.intp] = field(default_factory=lambda: np.zeros(0, np.intp))
    units: dict[str, Unit] = field(default_factory=dict)
    """The main unit of each column that has been read."""
    taken: dict[str, str] = field(default_factory=dict)
    ignored: range = range(0)
    """Columns that play no role, whatever their headings say."""
    barred: dict[str, set[int]] = field(default_factory=dict)
    """Columns that do not play a certain role."""
    _file_marks: set[str] = field(default_factory=set)

    def matching(self, name: str, least: Match = Match.MAYBE) -> dict[int, Match]:
        """The columns that might play a role, and are not spoken for."""
        roles = tuple(self.roles.values())
        spoken_for = {self._named_column(key) for key in self.named} | {*self.columns.values()}
        spoken_for |= self.barred.get(name, set())
        found = {
            index: match(text, self.roles[name], roles)
            for index, text in enumerate(self.body.headings)
            if index not in spoken_for and index not in self.ignored
        }
        return {index: level for index, level in found.items() if level >= least}

    def offers(self, name: str) -> bool:
        named = name in self.named
        return self._named_column(name) is not None if named else bool(self.matching(name))

    def find(self, *names: str, wanted: Sequence[str] = ()) -> None:
        """Take the column for each role, where there is just one and it is beyond doubt.

        A refusal also tells which of the `wanted` roles have no column, to save a second run.
        """
        doubts = []
        for name in names:
            if name in self.named:
                if (index := self._named_column(name)) is not None:
                    self.columns[name] = index
                continue
            found = self.matching(name) or self.matching(name, Match.HINT)
            filled = {
                i: m for i, m in found.items() if self.body.grid.cells[self.body.start :, i].any()
            }
            found = filled or found
            if list(found.values()) == [Match.SURE]:
                self.columns[name] = next(iter(found))
            elif found:
                options = [self._option(name, index) for index in found] + [f"--column {name}=none"]
                doubts.append(
                    f"{listed(map(self.label, found), 'or')} could be the {name} column. "
                    f"Give {listed(options, 'or')}."
                )
        if doubts:
            lost = [name for name in wanted if name not in self.columns and not self.offers(name)]
            if lost:
                doubts.append(f"No heading is known for {listed(lost)}. Give {_to_name(lost)}.")
            raise InputError("\n".join([*doubts, self._list_of_headings()]))

    def missing(self, what: str, *names: str, otherwise: str = "") -> InputError:
        return InputError(
            f"found no column for {what}. Name what is there, with {_to_name(names)}{otherwise}.\n"
            + self._list_of_headings()
        )

    def settle_rows(self, *essential: Sequence[str]) -> None:
        """Pass over empty rows, totals and remarks. Call it when the columns are found."""
        groups = [[self.columns[n] for n in names if n in self.columns] for names in essential]
        self.rows, passed = data_rows(self.body, [group for group in groups if group])
        if len(self.rows) > MOST_ROWS:
            raise too_many_rows()
        if not len(self.rows):
            raise InputError(
                "there are no rows under its headings. Check that it is the right file."
            )
        if passed:
            self.taken["left out"] = "; ".join(f"{_rows(n)} ({what})" for what, n in passed.items())
        for name in self.columns:
            self.taken[name] = f"column {self.label(self.columns[name])}"
            if self.roles[name].kind:
                self._file_marks |= decimal_marks(self.cells(name))

    def cells(self, name: str) -> Texts:
        if name not in self.columns:
            return np.full(len(self.rows), "", dtype=object)
        return np.asarray(self.body.grid.cells[self.rows, self.columns[name]])

    def unit(self, name: str) -> Unit | None:
        """The unit that the user or the heading gives."""
        kind = self.roles[name].kind
        if kind is None or name not in self.columns or "" in kind.units:
            return NONE
        heading = read_heading(self.body.headings[self.columns[name]], tuple(self.roles.values()))
        stated = heading.unit if heading.unit and fits(heading.unit, kind) else None
        return self.given_units.get(name, stated)

    def numbers(self, name: str, unit: Unit | None = None, cells: Texts | None = None) -> Column:
        """A role's column in SI. `unit` serves if nothing else gives one."""
        kind, unit = self.roles[name].kind, self.unit(name) or unit
        assert kind
        cells = self.cells(name) if cells is None else cells
        column = read_column(cells, name, kind, unit, self._mark(cells))
        if name in self.columns and unit is not NONE:
            said = (
                [f"unit {_said(unit)}" + " (from --unit)" * (name in self.given_units)]
                if unit
                else []
            )
            if column.own_units:
                symbols = ", ".join(map(_said, column.own_units))
                said.append(f"{'or ' * bool(unit)}the units that cells show ({symbols})")
            self.taken[name] = ", ".join([f"column {self.label(self.columns[name])}", *said])
            if main := unit or next(iter(column.own_units), None):
                self.units[name] = main
        return column

    def require_units(self, columns: Mapping[str, Column]) -> None:
        """Refuse if most numbers in any of these columns have no unit."""
        lacking = [name for name, column in columns.items() if lacks_units(column)]
        if lacking:
            options = (f"--unit {name}=UNIT (such as {self._usual(name)})" for name in lacking)
            times = [f for name in lacking for f in columns[name].faults[:1000] if "the time" in f]
            raise InputError(
                f"no unit is stated for {listed(self.label(self.columns[n]) for n in lacking)}. "
                f"Put the unit in the heading, or give {listed(options)}."
                + "".join(f"\nBeware: {fault}." for fault in times[:1])
            )

    @property
    def decimal_comma(self) -> bool:
        return self.decimal == "," if self.decimal else self._file_marks == {","}

    def account(self) -> list[tuple[str, str]]:
        """What was taken for what."""
        grid, body = self.body.grid, self.body
        place = [grid.form, *([f"sheet {quoted(grid.name)}"] if grid.name else [])]
        place.append(f"headings in {_rows(range(body.first + 1, body.start + 1))}")
        place += ["decimal commas"] * self.decimal_comma
        order = [*self.roles, *self.taken]
        return [
            ("read as", ", ".join(place)),
            *sorted(self.taken.items(), key=lambda t: order.index(t[0])),
        ]

    def label(self, index: int) -> str:
        return f"{letters(index)} {quoted(self.body.headings[index])}"

    def _usual(self, name: str) -> str:
        return USUAL_UNITS[self.roles[name].kind or LENGTH]

    def _mark(self, cells: Texts) -> str | None:
        marks = {self.decimal} if self.decimal else self._file_marks
        if len(marks) > 1:
            marks = decimal_marks(cells)
        if len(marks) == 1:
            return next(iter(marks))
        # Nothing proves either. A point is decimal unless the file is of a kind that uses commas.
        plain = not self._file_marks and self.body.grid.separator != ";"
        return "." if plain and not any("," in cell for cell in cells) else None

    def _named_column(self, name: str) -> int | None:
        given, headings = self.named[name], self.body.headings
        key, roles = heading_key(given), tuple(self.roles.values())
        rows = self.body.grid.cells[self.body.first : self.body.start]
        words = read_heading(given, roles)
        for found in (
            [i for i, text in enumerate(headings) if key and heading_key(text) == key],
            [i for i in range(len(headings)) if key and key in map(heading_key, rows[:, i])],
            [i for i in range(len(headings)) if letters(i) == given],
            [
                i
                for i, text in enumerate(headings)
                if words.words and not words.unit and read_heading(text, roles).words == words.words
            ],
        ):
            if len(found) == 1:
                return found[0]
            if found:
                options = listed((f"--column {name}={letters(index)}" for index in found), "or")
                raise InputError(f"several columns are headed {quoted(given)}. Give {options}.")
        if key in ("", "none"):
            return None
        raise InputError(
            f"no column is headed {quoted(given)}. Give its heading or its letter.\n"
            + self._list_of_headings()
        )

    def _option(self, name: str, index: int) -> str:
        text = self.body.headings[index]
        awkward = self.body.headings.count(text) > 1 or re.search(r'["$`\\!]|.{60}', text)
        return f"--column {name}={letters(index)}" if awkward else f'--column "{name}={text}"'

    def _list_of_headings(self) -> str:
        labels = [self.label(index) for index, text in enumerate(self.body.headings) if text]
        return f"The headings are: {', '.join(labels[:60])}{', ...' * (len(labels) > 60)}."


def lacks_units(column: Column) -> bool:
    return bool(column.unitless.sum() > np.count_nonzero(np.nan_to_num(column.values)))


def letters(index: int) -> str:
    """A column's name in a spreadsheet: A for 0."""
    return (letters(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)


def _said(unit: Unit) -> str:
    return "m/m or ft/ft" if unit is RATIO else unit.symbol


def _to_name(names: Iterable[str]) -> str:
    return " ".join(f'--column "{name}=HEADING"' for name in names)


def _rows(numbers: Sequence[int]) -> str:
    shown = [*map(str, numbers[:8]), *([f"{len(numbers) - 8} more"] if len(numbers) > 8 else [])]
    return f"row{'s' * (len(numbers) > 1)} {listed(shown)}"
