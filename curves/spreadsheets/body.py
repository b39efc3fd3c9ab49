"""Find the table in a sheet: its headings, and the rows under them."""

import re
from collections.abc import Collection
from dataclasses import dataclass

from curves.spreadsheets.grid import HEAD_ROWS, Grid
from curves.spreadsheets.headings import Match, Role, knows_a_word, match, unit_in
from curves.units.printing import shortened
from curves.units.reading import normalised

_NUMBER = re.compile(r"\s*(?:dn ?|ø ?)?[-+−]?[.,]?\d", re.IGNORECASE)


@dataclass(frozen=True, eq=False)
class Body:
    grid: Grid
    headings: tuple[str, ...]
    """One a column, with a units row or a row of group names joined on."""
    first: int
    """The index in the grid of the first row of headings."""
    start: int
    """The index of the first row under them."""
    score: int
    """How many roles the headings name."""

    @property
    def titles(self) -> list[str]:
        """The lines above the table."""
        lines = (shortened(" ".join(row), 200) for row in self.grid.cells[: self.first])
        return [line for line in lines if line]


def find_body(grid: Grid, roles: tuple[Role, ...], named: Collection[str]) -> Body | None:
    """The headings are the row that names most roles. `named` are headings that the user gave."""
    head = [[" ".join(cell.split()) for cell in row] for row in grid.cells[:HEAD_ROWS]]
    wanted = {heading_key(name) for name in named}
    if grid.made and head:
        return Body(grid, tuple(head[0]), 0, 1, len(roles))
    ranked = []
    for index, row in enumerate(head):
        if any(row) and sum(map(_is_number, row)) <= sum(map(bool, row)) / 3:
            first, start = _extent(head, index, roles)
            headings = _joined(head[first:start])
            given = len(wanted & {heading_key(text) for text in (*row, *headings) if text})
            levels = [max(match(text, role, roles) for text in headings) for role in roles]
            score = given + sum(level >= Match.MAYBE for level in levels)
            # One word proves little: a title may have it. The widest row is then the best guess.
            rank = (score, sum(levels)) if score > 1 else (0, 0)
            body = Body(grid, headings, first, start, score)
            ranked.append(((*rank, sum(map(bool, row)), -index), body))
    return max(ranked, key=lambda pair: pair[0])[1] if ranked else None


def heading_key(text: str) -> str:
    return normalised(text).replace(" ", "")


def _is_number(cell: str) -> bool:
    return bool(_NUMBER.match(cell)) and not unit_in(cell) and not re.search(r"[^\W\d]{5}", cell)


def _extent(head: list[list[str]], index: int, roles: tuple[Role, ...]) -> tuple[int, int]:
    """The row of headings, with group names above it, and sub-headings or units below."""

    def wordy(row: list[str]) -> bool:
        return not any(_is_number(cell) or cell.endswith(":") for cell in row)

    def telling(row: list[str]) -> int:
        return sum(knows_a_word(cell, roles) for cell in row)

    above = head[index - 1] if index else []
    first = index - (wordy(above) and telling(above[1:]) > 0)
    start = index + 1
    for number in range(start, min(index + 4, len(head))):
        row = head[number]
        filled = sum(map(bool, row))
        units = any(unit_in(cell) for cell in row if cell.strip("\"'"))
        repeats = any(cell and cell == upper for cell, upper in zip(row, head[index], strict=True))
        if filled and not (wordy(row) and (units or repeats or telling(row) > max(1, filled / 2))):
            break
        start = number + 1 if filled else start
    return first, start


def _joined(rows: list[list[str]]) -> tuple[str, ...]:
    rows = [row.copy() for row in rows if any(row)]
    if len(rows) > 1:  # a group's name stands over the first of its columns
        top, lower = rows[:2]
        reach = len(top) if sum(map(bool, top)) > 1 else 1
        since = 0
        for column in range(1, len(top)):
            since = 0 if top[column] else since + 1
            if 0 < since <= reach and lower[column] and lower[column - 1]:
                top[column] = top[column - 1]

    def part(cell: str) -> str:
        return f"({cell})" if unit_in(cell) and cell[0] not in "([" else cell

    return tuple(
        " ".join(dict.fromkeys(part(cell) if i else cell for i, cell in enumerate(cells) if cell))
        for cells in zip(*rows, strict=True)
    )
