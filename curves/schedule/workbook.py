"""A checked schedule as a workbook that is ready to hand in."""

import io
import re
from functools import cache
from typing import Any

from curves.schedule.checking import Schedule
from curves.schedule.results import added_columns, assumptions, own_columns
from curves.spreadsheets.grid import WORKBOOK_PROGRESS_ROWS, Progress, Stored
from curves.spreadsheets.saving import HEADING_STYLE, fit_row, new_workbook

_TINTS = {
    "fails": {"bg_color": "#FBD9CF", "font_color": "#8F2A00"},
    "not-computed": {"bg_color": "#E4E6E9"},
    "warning": {"bg_color": "#FFF3C9"},
    "ok": {},
}
_NUMBER = re.compile(r"-?(?:0|[1-9]\d{0,10})(?:\.(\d{1,12}))?", re.ASCII)
_PIPE_NUMBER = re.compile(r"[1-9]\d{0,2}\.\d\d0")  # a name such as 1.000 or 2.010
_WIDEST = 50


def workbook_file(schedule: Schedule, progress: Progress) -> bytes:
    buffer = io.BytesIO()
    with new_workbook(buffer, f"Pipe schedule: {schedule.path.name}") as book:
        _pipes(book, schedule, progress)
        sheet = book.add_worksheet("Assumptions")
        sheet.set_column(0, 0, 24, book.add_format({"bold": True, "valign": "top"}))
        sheet.set_column(1, 1, 100, book.add_format({"text_wrap": True, "valign": "top"}))
        sheet.write_row(0, 0, ("Item", "Assumption"), book.add_format(HEADING_STYLE))
        for row, texts in enumerate(assumptions(schedule), 1):
            fit_row(sheet, row, texts, 95)
            for column, text in enumerate(texts):
                sheet.write_string(row, column, text)
        _page(sheet, schedule)
    return buffer.getvalue()


def _pipes(book: Any, schedule: Schedule, progress: Progress) -> None:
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

    @cache
    def style(status: str, number_format: str, left: bool = False) -> Any:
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
    for row, (status, *cells) in enumerate(zip(schedule.checked.status, *columns, strict=True), 1):
        fit_row(sheet, row, cells, _WIDEST - 3)
        for index, cell in enumerate(cells):
            if number := writers[index].number(cell):
                sheet.write_number(row, index, number[0], style(status, number[1]))
            elif cell:
                form = "@" if len(cell) < 256 else "General"  # Excel shows long text as ### in "@"
                sheet.write_string(row, index, str(cell), style(status, form, True))
            else:
                sheet.write_blank(row, index, None, style(status, "General"))
        if row % WORKBOOK_PROGRESS_ROWS == 0:
            progress(f"wrote {row:,} rows")
    sheet.freeze_panes(1, 1)
    sheet.autofilter(0, 0, len(reader.rows), len(headings) - 1)
    sheet.repeat_rows(0)
    _page(sheet, schedule)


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
