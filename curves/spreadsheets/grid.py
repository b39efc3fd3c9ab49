"""A sheet as rows of text, and the limits on its size."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from curves.array_types import Texts
from curves.errors import InputError
from curves.files import MEGABYTE

Progress = Callable[[str], None]

MOST_BYTES = 200 * MEGABYTE
MOST_ROWS = 1_000_000
MOST_COLUMNS = 1000
MOST_CELLS = 30_000_000
LONGEST_CELL = 131_072  # characters, in a text file
HEAD_ROWS = 100  # the headings are looked for in these, and they do not count towards MOST_ROWS
DITTO = "〃"
PROGRESS_ROWS = 50_000
WORKBOOK_PROGRESS_ROWS = 10_000


class Stored(str):
    """The text of a workbook cell that holds a number. Its point is surely a decimal point."""

    __slots__ = ("number_format", "value")
    value: float
    number_format: str


@dataclass(frozen=True, eq=False)
class Grid:
    cells: Texts
    """Row 1 of the sheet is row 0 here. An empty cell is ""."""
    widths: NDArray[np.intp]
    """How many cells each row had in the file."""
    form: str
    """How the file was read, in words."""
    name: str | None = None
    separator: str | None = None
    made: "Made | None" = None

    def numbers(self, rows: NDArray[np.intp]) -> NDArray[np.intp]:
        """What the user's file calls these rows."""
        return np.array([0, *self.made.numbers], np.intp)[rows] if self.made else rows + 1


@dataclass(frozen=True)
class Made:
    """What more is known of a grid that was made from records: one heading row, then one each."""

    numbers: Sequence[int]
    left_out: Mapping[str, list[int]] = field(default_factory=dict)
    faults: Sequence[str] = ()
    """Why each record cannot be used; "" if it can."""
    remarks: Sequence[str] = ()
    is_model: bool = False
    """Whether every value is meant, so that no level is a stand-in for a missing one."""


def gather(
    rows: Iterable[list[str]],
    form: str,
    progress: Progress,
    name: str | None = None,
    separator: str | None = None,
    made: Made | None = None,
) -> Grid:
    """Collect the rows, and refuse as soon as they pass a limit."""
    kept: list[list[str]] = []
    widths, widest, filled = [], 0, 0
    for count, row in enumerate(rows, 1):
        widths.append(len(row))
        while row and not row[-1]:
            row.pop()
        kept.append(row)
        if row:
            filled = count
            if len(row) > widest or count % 1000 == 0 or count > MOST_ROWS:
                widest = max(widest, len(row))
                check_size(count, widest)
            if count % (PROGRESS_ROWS if separator else WORKBOOK_PROGRESS_ROWS) == 0:
                progress(f"read {count:,} rows")
    cells = np.empty((filled, widest), dtype=object)
    for start in range(0, filled, PROGRESS_ROWS):
        end = min(start + PROGRESS_ROWS, filled)
        cells[start:end] = [row + [""] * (widest - len(row)) for row in kept[start:end]]
    return Grid(cells, np.array(widths[:filled], dtype=np.intp), form, name, separator, made)


def check_size(rows: int, columns: int) -> None:
    if rows > MOST_ROWS + HEAD_ROWS:
        raise too_many_rows()
    if columns > MOST_COLUMNS or rows * columns > MOST_CELLS:
        raise InputError(
            f"it passes the limit of {MOST_COLUMNS:,} columns or {MOST_CELLS:,} cells. "
            "Delete the columns that are not needed, and any stray cell far from the table."
        )


def too_many_rows() -> InputError:
    return InputError(f"it has more rows than the limit of {MOST_ROWS:,}. Split it into parts.")
