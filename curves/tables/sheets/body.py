"""Find the table in a sheet: its headings, and the rows under them."""

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from curves.tables.sheets.grid import HEAD_ROWS, Cells, Grid
from curves.tables.sheets.headings import Match, Role, knows_a_word, match, unit_in
from curves.units.reading import normalised

_NUMBER = re.compile(r"\s*(?:dn ?|ø ?)?[-+−]?[.,]?\d", re.IGNORECASE)
_TOTAL = re.compile(
    r"\W*(?:(?:grand |sub[- ]?)?totals?|sum|summe|suma|gesamt|razem|totaal|totale|average|mean)\b",
    re.IGNORECASE,
)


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
        lines = (" ".join(" ".join(row).split()) for row in self.grid.cells[: self.first])
        return [line for line in lines if line]


def find_body(grid: Grid, roles: tuple[Role, ...], named: Collection[str]) -> Body | None:
    """The headings are the row that names most roles. `named` are headings that the user gave."""
    head = [[" ".join(cell.split()) for cell in row] for row in grid.cells[:HEAD_ROWS]]
    wanted = {heading_key(name) for name in named}
    bodies = []
    for index, row in enumerate(head):
        if any(row) and sum(map(_is_number, row)) <= sum(map(bool, row)) / 3:
            first, start = _extent(head, index, roles)
            headings = _joined(head[first:start])
            score = sum(heading_key(text) in wanted for text in (*row, *headings) if text)
            score += sum(any(match(h, r, roles) >= Match.MAYBE for h in headings) for r in roles)
            bodies.append(Body(grid, headings, first, start, score))

    def rank(body: Body) -> tuple[int, int]:
        # One word proves little: a title may have it. The widest row is then the best guess.
        return body.score if body.score > 1 else 0, sum(map(bool, body.headings))

    return max(bodies, key=rank, default=None)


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


def data_rows(
    body: Body, essential: Sequence[Sequence[int]]
) -> tuple[NDArray[np.intp], dict[str, list[int]]]:
    """The indices of the rows that hold data, and the numbers of the others by what they are.

    A row with a number for each group of `essential` columns is data, whatever else it says.
    """
    cells = body.grid.cells[body.start :]
    filled = cells != ""
    whole = filled.any(axis=1)
    keep = whole.copy()
    for columns in essential:
        whole &= np.any([_has_digit(cells[:, column]) for column in columns], axis=0)
    whole[:1] &= not _numbers_columns(cells[:1])
    longest = (
        max(map(len, cells[whole, filled.any(axis=0).argmax()]), default=0) if keep.any() else 0
    )
    heading_rows = {_key(row) for row in body.grid.cells[: body.start]}
    passed: dict[str, list[int]] = {}
    for index in np.flatnonzero(keep & ~whole).tolist():
        texts = _key(cells[index])
        if not texts:
            keep[index] = False
        elif what := _what(texts, heading_rows, longest, index == 0):
            keep[index] = False
            passed.setdefault(what, []).append(body.start + index + 1)
    return body.start + np.flatnonzero(keep), passed


def _has_digit(column: Cells) -> NDArray[np.bool_]:
    return np.fromiter(map(bool, map(re.compile(r"\D{0,4}\d").match, column)), bool, len(column))


def _key(row: Cells) -> tuple[str, ...]:
    return tuple(text for cell in row if (text := cell.strip()))


def _numbers_columns(rows: Sequence[Sequence[str]] | Cells) -> bool:
    texts = [cell.strip("()[] ") for row in rows for cell in row if cell]
    return len(texts) > 3 and texts == [str(number + 1) for number in range(len(texts))]


def _what(
    texts: tuple[str, ...], heading_rows: Collection[tuple[str, ...]], longest: int, first: bool
) -> str | None:
    if texts in heading_rows or (first and _numbers_columns([texts])):
        return "headings"
    if total := _TOTAL.match(texts[0]):
        return "a total" if not re.match(r"[-_]?\d", texts[0][total.end() :]) else None
    if all(re.fullmatch(r"[-=_:]{3,}", text) for text in texts):
        return "a ruled line"
    sentence = " " in texts[0] and len(texts[0]) > 1.5 * longest > 0
    remark = re.match(r"(?i)(?:# |\*|notes?\b|source\b)|.*:(?: |$)", texts[0])
    return "a remark" if len(texts) == 1 and (sentence or remark) else None
