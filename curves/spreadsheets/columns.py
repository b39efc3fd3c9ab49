"""Settle which column and unit is taken for what; refuse where that would be a guess."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from itertools import chain

import numpy as np
from numpy.typing import NDArray

from curves.array_types import Texts
from curves.errors import InputError, quoted
from curves.spreadsheets.asking import Question, refusal, shell_word
from curves.spreadsheets.body import Body, heading_key
from curves.spreadsheets.grid import DITTO, MOST_ROWS, too_many_rows
from curves.spreadsheets.headings import Heading, Match, Role, fits, match, read_heading
from curves.spreadsheets.hints import USUAL_UNITS
from curves.spreadsheets.numbers import BLANKS, Column, decimal_marks, empty_column, read_column
from curves.spreadsheets.rows import data_rows
from curves.units.kinds import LENGTH, NONE, RATIO, Unit
from curves.units.printing import listed, shortened

_SAMPLE = 400  # cells
_NUMBER = re.compile(r"\s*(?:dn? ?|[ø⌀φ∅] ?|[(='])?[-+−]?[.,]?[\d¼½¾]|=", re.IGNORECASE)
_WORD = re.compile(r"[A-Za-z]{2}")
_NOT_ZERO = re.compile(r"^\D*[0.,\s]*[1-9¼½¾]|=")
_DITTOS = frozenset(
    (DITTO, '"', "''", "”", "″", "ditto", "Ditto", "DITTO", "do.", "Do.", "idem", "dito")
)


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
    questions: list[Question] = field(default_factory=list)
    undecided: dict[str, list[int]] = field(default_factory=dict)
    """The columns between which the user is asked to choose, for each role."""
    proven: dict[str, tuple[Unit, str]] = field(default_factory=dict)
    """A unit that is not stated, and how the file shows it."""
    left_out: dict[str, list[int]] = field(default_factory=dict)
    """The numbers of the rows that hold no data, by what they are."""
    _file_marks: set[str] = field(default_factory=set)
    _samples: dict[int, list[str]] = field(default_factory=dict)

    def matching(self, name: str, least: Match = Match.MAYBE) -> dict[int, Match]:
        """The columns that might play a role, and are not spoken for."""
        roles = tuple(self.roles.values())
        found = {
            index: match(self.body.headings[index], self.roles[name], roles)
            for index in self.free()
            if index not in self.barred.get(name, ())
        }
        return {index: level for index, level in found.items() if level >= least}

    def free(self) -> list[int]:
        """The columns that play no role as yet."""
        used = {self._named_column(key) for key in self.named} | {*self.columns.values()}
        return [
            i for i in range(len(self.body.headings)) if i not in used and i not in self.ignored
        ]

    def heading(self, index: int) -> Heading:
        return read_heading(self.body.headings[index], tuple(self.roles.values()))

    def words(self, name: str) -> set[str]:
        """Those of the heading of a role's column."""
        return set(self.heading(self.columns[name]).words) if name in self.columns else set()

    def sample(self, index: int) -> list[str]:
        """Some of a column's cells that are not empty, from all its length."""
        if index not in self._samples:
            cells = self.body.grid.cells[self.body.start :, index]
            cells = cells[cells != ""]
            some = (cell.strip() for cell in cells[:: len(cells) // _SAMPLE + 1])
            self._samples[index] = [c for c in some if c.lower() not in BLANKS and c not in _DITTOS]
        return self._samples[index]

    def holds_numbers(self, index: int) -> bool:
        """Whether most of its cells are numbers, and some is not zero."""
        numbers = [cell for cell in self.sample(index) if _NUMBER.match(cell)]
        if 2 * len(numbers) < len(self.sample(index)):
            return False
        cells = self.body.grid.cells[self.body.start :, index]
        return any(_NUMBER.match(c) and _NOT_ZERO.search(c) for c in chain(numbers, cells))

    def holds_words(self, index: int) -> bool:
        """Whether any cell has a word in it, as "24x36 egg" has."""
        cells = self.body.grid.cells[self.body.start :, index]
        return bool(_WORD.search(" ".join(cells.tolist())))

    def candidates(self, name: str) -> dict[int, Match]:
        """The columns whose heading and cells both suit a role. Of two alike, the first."""
        if name in self.named:
            index = self._named_column(name)
            return {} if index is None else {index: Match.SURE}
        found = self.matching(name)
        suits = self.holds_numbers if self.roles[name].kind else self.sample
        sure = [i for i in found if found[i] is Match.SURE]
        hinted = [i for i in self.matching(name, Match.HINT) if suits(i)]
        kept = [i for i in found if suits(i)] or sorted(sure, key=lambda i: not self.sample(i))[:1]
        cells, distinct = self.body.grid.cells[self.body.start :], dict[int, Match]()
        for index in kept or hinted:
            alike = (i for i in distinct if self.heading(i).unit == self.heading(index).unit)
            if not any((cells[:, i] == cells[:, index]).all() for i in alike):
                distinct[index] = found.get(index, Match.HINT)
        return distinct

    def find(self, *names: str, surely: bool = False) -> None:
        """Take the column for each role where there is just one, and else ask which it is."""
        for name in names:
            found = self.candidates(name)
            if len(found) == 1 and min(found.values()) >= (Match.SURE if surely else Match.MAYBE):
                self.columns[name] = next(iter(found))
            elif found:
                self.ask_which(name, list(found))

    def ask(self, text: str, options: Mapping[str, Sequence[str]] | None = None) -> None:
        self.questions.append(Question(text, options or {}))

    def ask_which(self, name: str, indices: list[int], beware: str = "") -> None:
        """The first stands in meanwhile, so that the other questions can be found."""
        choices = [*map(self._typed, indices), "none"]
        options = listed((f"--column {shell_word(f'{name}={c}')}" for c in choices), "or")
        shown = listed(map(self.shown, indices), "or")
        self.ask(
            f"{shown} could be the {name} column. Give {options}.{beware}",
            {f"--column {name}=": choices},
        )
        self.columns[name], self.undecided[name] = indices[0], indices

    def ask_for(self, what: str, *names: str, otherwise: str = "") -> None:
        """Ask for columns whose headings are not known."""
        options: dict[str, Sequence[str]] = {f"--column {name}=": ["HEADING"] for name in names}
        unknown = [i for i in self.free() if self.holds_numbers(i)]
        for name in names:
            kind = self.roles[name].kind
            unitless = any(not self.heading(i).unit for i in unknown)
            if kind in USUAL_UNITS and unitless and name not in self.given_units:
                options[f"--unit {name}="] = USUAL_UNITS[kind]
        self.ask(f"found no column for {what}. Name it with --column{otherwise}.", options)
        self.undecided |= {name: [] for name in names}

    def ask_unit(self, name: str, choices: Sequence[str] = (), beware: str = "") -> None:
        unitless = [
            i for i in self.undecided.get(name, [self.columns[name]]) if not self.heading(i).unit
        ]
        shown = listed(map(self.shown, unitless or [self.columns[name]]))
        self.ask(
            f"no unit is stated for {shown}. Put it in the heading, or give --unit {name}=UNIT."
            + beware,
            {f"--unit {name}=": choices or USUAL_UNITS[self.roles[name].kind or LENGTH]},
        )

    def settle(self, command: str, others: Sequence[Question] = ()) -> None:
        """Refuse, once, for all that has been asked."""
        if self.questions or others:
            known = {f"--unit {name}=": [unit.symbol] for name, (unit, _) in self.proven.items()}
            proofs = [
                f"From the file, --unit {name}={unit.symbol} is known: {how}."
                for name, (unit, how) in self.proven.items()
            ]
            headings = [self._list_of_headings()] * bool(self.undecided)
            raise refusal(
                [*self.questions, *others, Question("", known)], command, proofs + headings
            )

    def settle_rows(self, *essential: Sequence[str]) -> None:
        """Pass over empty rows, totals and remarks. Call it when the columns are found."""
        body, grid = self.body, self.body.grid
        groups = [[self.columns[n] for n in names if n in self.columns] for names in essential]
        self.rows, passed = data_rows(body, [group for group in groups if group])
        if len(self.rows) > MOST_ROWS:
            raise too_many_rows()
        if not len(self.rows):
            raise InputError(
                "there are no rows under its headings. Check that it is the right file."
            )
        empty = np.ones(len(grid.cells), bool)
        empty[[*chain(*passed.values()), *range(body.first, body.start)]] = empty[self.rows] = False
        above = [i for i in range(body.first) if "".join(grid.cells[i]).strip()]
        empty[above] = False
        passed |= {"above the headings": above, "empty": np.flatnonzero(empty).tolist()}
        self.left_out = {k: grid.numbers(np.array(v)).tolist() for k, v in passed.items() if v}
        self.left_out |= grid.made.left_out if grid.made else {}
        if self.left_out:
            parts = (f"{_rows(numbers)} ({what})" for what, numbers in self.left_out.items())
            self.taken["left out"] = "; ".join(parts)
        for name in self.columns:
            self.taken[name] = f"column {self.label(self.columns[name])}"
            if self.roles[name].kind:
                self._file_marks |= decimal_marks(self.cells(name))

    def cells(self, name: str) -> Texts:
        if name not in self.columns:
            return np.full(len(self.rows), "", dtype=object)
        return self.cells_at(self.columns[name])

    def cells_at(self, index: int) -> Texts:
        """With each ditto mark standing for the cell above it."""
        cells = np.asarray(self.body.grid.cells[self.rows, index])
        if _DITTOS.isdisjoint(cells.tolist()):
            return cells
        own = np.array([cell not in _DITTOS for cell in cells])
        return np.asarray(cells[np.maximum.accumulate(own * np.arange(len(cells)))])

    def unit(self, name: str) -> Unit | None:
        """The unit that the user or the heading gives."""
        kind = self.roles[name].kind
        if kind is None or name not in self.columns or "" in kind.units:
            return NONE
        heading = self.heading(self.columns[name])
        stated = heading.unit if heading.unit and fits(heading.unit, kind) else None
        return self.given_units.get(name, self.proven[name][0] if name in self.proven else stated)

    def read(self, cells: Texts, name: str, unit: Unit | None) -> Column:
        """Any cells as a role's would be read, without taking them for it."""
        kind = self.roles[name].kind
        assert kind
        return read_column(cells, name, kind, unit, self._mark(cells))

    def numbers(self, name: str, unit: Unit | None = None, cells: Texts | None = None) -> Column:
        """A role's column in SI. `unit` serves if nothing else gives one."""
        if name not in self.columns and cells is None:
            return empty_column(len(self.rows))
        unit = self.unit(name) or unit
        column = self.read(self.cells(name) if cells is None else cells, name, unit)
        if name in self.columns and unit is not NONE:
            how = f" ({self.proven[name][1]})" if name in self.proven else ""
            how = " (from --unit)" if name in self.given_units else how
            said = [f"unit {_said(unit)}{how}"] if unit else []
            if column.own_units:
                symbols = ", ".join(map(_said, column.own_units))
                said.append(f"{'or ' * bool(unit)}the units that cells show ({symbols})")
            self.taken[name] = ", ".join([f"column {self.label(self.columns[name])}", *said])
            if main := unit or next(iter(column.own_units), None):
                self.units[name] = main
        return column

    def require_units(self, columns: Mapping[str, Column]) -> None:
        """Ask, where most numbers in a column, or in one that may be chosen for it, have none."""
        for name, column in columns.items():
            rivals = [i for i in self.undecided.get(name, ()) if not self.heading(i).unit]
            unsure = any(lacks_units(self.read(self.cells_at(i), name, None)) for i in rivals)
            asked = any(f"--unit {name}=" in question.options for question in self.questions)
            takes_one = self.roles[name].kind in USUAL_UNITS and name not in self.given_units
            if (unsure or lacks_units(column)) and takes_one and not asked:
                times = [fault for fault in column.faults[:1000] if "the time" in fault]
                self.ask_unit(name, beware="".join(f" Beware: {fault}." for fault in times[:1]))

    @property
    def decimal_comma(self) -> bool:
        return self.decimal == "," if self.decimal else self._file_marks == {","}

    def account(self) -> list[tuple[str, str]]:
        """What was taken for what."""
        grid, body = self.body.grid, self.body
        place = [grid.form, *([f"sheet {quoted(grid.name)}"] if grid.name else [])]
        place += [f"headings in {_rows(range(body.first + 1, body.start + 1))}"] * (not grid.made)
        place += ["decimal commas"] * self.decimal_comma
        order = [*self.roles, *self.taken]
        return [
            ("read as", ", ".join(place)),
            *sorted(self.taken.items(), key=lambda t: order.index(t[0])),
            *(("note", remark) for remark in (grid.made.remarks if grid.made else ())),
        ]

    def label(self, index: int) -> str:
        return f"{letters(index)} {quoted(self.body.headings[index])}"

    def shown(self, index: int) -> str:
        """Its label, and a few of its values."""
        values = [shortened(cell, 20) for cell in dict.fromkeys(self.sample(index))][:3]
        return f"{self.label(index)} ({'; '.join(values) or 'empty'})"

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

    def _typed(self, index: int) -> str:
        """How to name a column in an option."""
        text = self.body.headings[index]
        keys = list(map(heading_key, self.body.headings))
        awkward = keys.count(keys[index]) > 1 or re.search(r'["$`\\!|<>]|.{60}|^$', text)
        return letters(index) if awkward else text

    def _list_of_headings(self) -> str:
        labels = [self.shown(index) for index, text in enumerate(self.body.headings) if text]
        return f"The headings are: {', '.join(labels[:60])}{', ...' * (len(labels) > 60)}."


def lacks_units(column: Column) -> bool:
    return bool(column.unitless.sum() > np.count_nonzero(np.nan_to_num(column.values)))


def letters(index: int) -> str:
    """A column's name in a spreadsheet: A for 0."""
    return (letters(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)


def _said(unit: Unit) -> str:
    return "m/m or ft/ft" if unit is RATIO else unit.symbol


def _rows(numbers: Sequence[int]) -> str:
    shown = [*map(str, numbers[:8]), *([f"{len(numbers) - 8} more"] if len(numbers) > 8 else [])]
    return f"row{'s' * (len(numbers) > 1)} {listed(shown)}"
