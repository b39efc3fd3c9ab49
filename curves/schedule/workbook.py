"""A checked schedule as a workbook that is ready to hand in."""

import io
import re
import warnings
from collections.abc import Iterator
from itertools import product
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from curves.array_types import Indices, Texts
from curves.errors import CurvesWarning
from curves.schedule.checking import Schedule
from curves.schedule.results import added_columns, assumptions, own_columns
from curves.spreadsheets.columns import letters
from curves.spreadsheets.grid import PROGRESS_ROWS, Progress, Stored
from curves.spreadsheets.saving import (
    HEADING_STYLE,
    LONGEST_WORKBOOK_CELL,
    cell_xml,
    fit_row,
    new_workbook,
    with_rows,
)

_TINTS = {
    "fails": {"bg_color": "#FBD9CF", "font_color": "#8F2A00"},
    "not-computed": {"bg_color": "#E4E6E9"},
    "warning": {"bg_color": "#FFF3C9"},
    "ok": {},
}
_NUMBER = re.compile(r"-?(?:0|[1-9]\d{0,10})(?:\.(\d{1,12}))?", re.ASCII)
_PIPE_NUMBER = re.compile(r"[1-9]\d{0,2}\.\d\d0")  # a name such as 1.000 or 2.010
_WIDEST = 50
_CUT = (
    f"a workbook's cell holds {LONGEST_WORKBOOK_CELL:,} characters, so longer text was cut. "
    "Write CSV to keep it whole."
)


def workbook_file(schedule: Schedule, progress: Progress) -> bytes:
    buffer = io.BytesIO()
    with new_workbook(buffer, f"Pipe schedule: {schedule.file_name}") as book:
        columns, styles = _pipes(book, schedule)
        sheet = book.add_worksheet("Assumptions")
        sheet.set_column(0, 0, 24, book.add_format({"bold": True, "valign": "top"}))
        sheet.set_column(1, 1, 100, book.add_format({"text_wrap": True, "valign": "top"}))
        sheet.write_row(0, 0, ("Item", "Assumption"), book.add_format(HEADING_STYLE))
        for row, texts in enumerate(assumptions(schedule), 1):
            fit_row(sheet, row, texts, 95)
            for column, text in enumerate(texts):
                sheet.write_string(row, column, text)
        _page(sheet, schedule)
    count, statuses = (
        len(schedule.names),
        pd.Index(_TINTS).get_indexer(pd.Index(schedule.checked.status)),
    )

    def rows(ids: list[str]) -> Iterator[str]:
        opening = np.array([f'<c s="{each}"' for each in ids], dtype=object).reshape(
            len(styles), -1
        )
        lines = np.max([column.lines[column.codes] for column in columns], axis=0)
        for start in range(0, count, PROGRESS_ROWS):
            part = slice(start, start + PROGRESS_ROWS)
            if start:
                progress(f"wrote {start:,} rows")
            pieces = np.empty((len(lines[part]), 2 * len(columns) + 2), dtype=object)
            pieces[:, 0] = [
                f'<row r="{row}" ht="{min(15 * tall, 400)}" customHeight="1">'
                if tall > 1
                else f'<row r="{row}">'
                for row, tall in enumerate(lines[part].tolist(), start + 2)
            ]
            for index, column in enumerate(columns):
                codes = column.codes[part]
                pieces[:, 2 * index + 1] = opening[column.styles[codes], statuses[part]]
                pieces[:, 2 * index + 2] = column.bodies[codes]
            pieces[:, -1] = "</row>"
            yield "".join(pieces.ravel().tolist())

    return with_rows(buffer.getvalue(), rows, f"{letters(len(columns) - 1)}{count + 1}")


class _Cells(NamedTuple):
    """A column, with each distinct cell made once."""

    codes: Indices
    bodies: Texts
    styles: Indices
    lines: Indices


def _cells(cells: Texts, writer: "_Writer", styles: dict[tuple[str, bool], int]) -> _Cells:
    codes, distinct = pd.factorize(cells)
    bodies, own, lines = [], [], []
    for cell in distinct.tolist():
        if len(cell) > LONGEST_WORKBOOK_CELL:
            warnings.warn(_CUT, CurvesWarning, stacklevel=1)
            cell = cell[: LONGEST_WORKBOOK_CELL - 1] + "…"
        number = writer.number(cell)
        # Excel shows long text as ### in the format "@".
        form = number[1] if number else "@" if 0 < len(cell) < 256 else "General"
        own.append(styles.setdefault((form, not number), len(styles)))
        bodies.append(cell_xml(number[0] if number else cell))
        lines.append(len(cell) // (_WIDEST - 6) + 1)
    return _Cells(codes, np.array(bodies, dtype=object), np.array(own), np.array(lines))


def _pipes(book: Any, schedule: Schedule) -> tuple[list[_Cells], dict[tuple[str, bool], int]]:
    """Set the sheet up, with a blank cell in each style, and make its columns."""
    reader, own, added = schedule.reader, own_columns(schedule), added_columns(schedule)
    headings = [heading for heading, _ in own] + [column.heading for column in added]
    columns = [reader.body.grid.cells[reader.rows, index] for _, index in own]
    columns += [column.texts for column in added]
    # Of the user's columns, only those that were read as numbers surely hold no names.
    measured = {index for name, index in reader.columns.items() if reader.roles[name].kind}
    names = reader.columns.get("id")
    writers = [
        _Writer(reader.decimal_comma, numbers=index != names, surely=index in measured)
        for _, index in own
    ] + [_Writer(False, numbers=column.numeric, surely=True) for column in added]

    def style(status: str, number_format: str, left: bool) -> Any:
        rule = {"bottom": 1, "bottom_color": "#D0D5DA", "valign": "top"}
        side = {"align": "left", "indent": 1, "text_wrap": True} if left else {}
        return book.add_format({"num_format": number_format, **rule, **side, **_TINTS[status]})

    sheet = book.add_worksheet("Schedule")
    for index, (heading, cells) in enumerate(zip(headings, columns, strict=True)):
        longest = max(map(len, [*heading.split(), *set(cells[:5000].tolist())]), default=0)
        sheet.set_column(index, index, min(max(longest, len(heading) / 4) + 3, _WIDEST))
    sheet.set_row(0, 62)
    for index, (heading, writer) in enumerate(zip(headings, writers, strict=True)):
        numeric = writer.numbers and any(map(writer.number, columns[index][:50]))
        side = {"align": "right"} if numeric else {"align": "left", "indent": 1}
        sheet.write_string(0, index, heading, book.add_format(HEADING_STYLE | side))
    styles: dict[tuple[str, bool], int] = {}
    made = [_cells(cells, writer, styles) for cells, writer in zip(columns, writers, strict=True)]
    for row, (form, status) in enumerate(product(styles, _TINTS), 1):
        sheet.write_blank(row, 0, None, style(status, *form))
    sheet.freeze_panes(1, 1)
    sheet.autofilter(0, 0, len(reader.rows), len(headings) - 1)
    sheet.repeat_rows(0)
    _page(sheet, schedule)
    return made, styles


class _Writer:
    """Decides which cells of a column become numbers, in a format that shows them as typed."""

    def __init__(self, decimal_comma: bool, numbers: bool, surely: bool) -> None:
        self.decimal_comma, self.numbers, self.surely = decimal_comma, numbers, surely

    def number(self, cell: str) -> tuple[float, str] | None:
        if not self.numbers:
            return None
        if isinstance(cell, Stored) and cell.number_format and abs(cell.value) < 1e300:
            return cell.value, cell.number_format
        if self.decimal_comma and not isinstance(cell, Stored):
            if "." in cell:
                return None
            cell = cell.replace(",", ".")
        found = _NUMBER.fullmatch(cell.strip())
        if not found or (not self.surely and _PIPE_NUMBER.fullmatch(found[0])):
            return None
        return float(found[0]), f"{0:.{len(found[1] or '')}f}"


def _page(sheet: Any, schedule: Schedule) -> None:
    sheet.set_landscape()
    sheet.set_paper(1 if schedule.basis.system == "us" else 9)  # Letter, or A4
    sheet.set_margins(left=0.4, right=0.4, top=0.6)
    sheet.fit_to_pages(1, 0)
    sheet.set_footer("&L&F, &A&RPage &P of &N")
