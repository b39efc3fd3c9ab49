"""Write a table as text, CSV, Markdown or a workbook. Users' text never becomes a formula."""

import csv
import io
import re
import textwrap
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from datetime import datetime
from typing import Any

from curves.tables.table import Table
from curves.units.columns import aligned, split_at_point

FORMATS = ("csv", "md", "xlsx", "txt")
HEADING_STYLE = {
    "bold": True,
    "bg_color": "#E9F2FA",
    "bottom": 1,
    "text_wrap": True,
    "valign": "top",
}

# What a spreadsheet would run: anything that opens like a formula and is not just a number.
_FORMULA = re.compile(r"(?!\s*[-+]?[\d.,]*\d(?:[eE][-+]?\d+)?\s*%?\s*$)\s*[=+\-@]|[\t\r]")
_OPENING = re.compile(r"\0(?:\s*[=+\-@]|[\t\r])")
PLAIN_SIGNS = str.maketrans("²³×–", "23x-")


def as_text(table: Table) -> str:
    body = aligned([table.headings, *table.printed()], headings=1)
    return "\n\n".join(filter(None, [table.title, body, "\n".join(table.notes)]))


def table_bytes(table: Table, file_format: str) -> bytes:
    if file_format == "csv":
        rows = [table.headings, *table.printed(gap="")]
        return csv_bytes([defused(cell.translate(PLAIN_SIGNS)) for cell in row] for row in rows)
    if file_format == "xlsx":
        return _workbook(table)
    return ((_markdown(table) if file_format == "md" else as_text(table)) + "\n").encode()


def defused(text: str) -> str:
    """The text, behind an apostrophe if a spreadsheet would otherwise run it."""
    return f"'{text}" if _FORMULA.match(text) else text


def defused_all(texts: list[str]) -> list[str]:
    """A long column is searched at once, because it seldom holds such text."""
    return list(map(defused, texts)) if _OPENING.search("\0" + "\0".join(texts)) else texts


def csv_bytes(rows: Iterable[Sequence[object]], separator: str = ",") -> bytes:
    buffer = io.StringIO()
    csv.writer(buffer, delimiter=separator).writerows(rows)
    text = buffer.getvalue()
    return text.encode("ascii" if text.isascii() else "utf-8-sig")  # Excel needs the mark


@contextmanager
def new_workbook(buffer: io.BytesIO, title: str) -> Iterator[Any]:
    import xlsxwriter

    options = {"strings_to_formulas": False, "strings_to_urls": False, "constant_memory": True}
    with xlsxwriter.Workbook(buffer, options) as book:
        book.set_properties({"title": title, "created": datetime(2000, 1, 1)})  # the same bytes
        yield book


def fit_row(sheet: Any, row: int, texts: Iterable[str], width: int) -> None:
    """Make a row tall enough for wrapped text, which not every program does for itself."""
    lines = max((len(textwrap.wrap(text, width)) for text in texts if len(text) > width), default=1)
    if lines > 1:
        sheet.set_row(row, min(15 * lines, 400))


def _markdown(table: Table) -> str:
    def escaped(text: str) -> str:
        return re.sub(r"([\\`*_|<>\[\]#$&~])", r"\\\1", text)

    rows = table.printed()
    rule = ["---:" if split_at_point(column) else "---" for column in zip(*rows, strict=True)]
    lines = [f"| {' | '.join(map(escaped, row))} |" for row in (table.headings, rule, *rows)]
    return "\n\n".join(
        [f"**{escaped(table.title)}**", "\n".join(lines), *map(escaped, table.notes)]
    )


def _workbook(table: Table) -> bytes:
    buffer, rows = io.BytesIO(), table.printed(gap="")
    with new_workbook(buffer, table.title) as book:
        sheet = book.add_worksheet("Table")
        for index, column in enumerate(zip(table.headings, *rows, strict=True)):
            sheet.set_column(index, index, max(map(len, column)) + 3)
        sheet.write_row(0, 0, table.headings, book.add_format(HEADING_STYLE))
        sheet.freeze_panes(1, 1)
        formats: dict[int, object] = {}
        for row, (texts, values) in enumerate(zip(rows, table.frame.to_numpy(), strict=True), 1):
            for column_index, (text, value) in enumerate(zip(texts, values, strict=True)):
                if isinstance(value, str):
                    sheet.write_string(row, column_index, text)
                elif text:
                    places = len(text.partition(".")[2])
                    if places not in formats:
                        formats[places] = book.add_format({"num_format": f"{0:.{places}f}"})
                    sheet.write_number(row, column_index, float(text), formats[places])
        notes = book.add_worksheet("Notes")
        notes.set_column(0, 0, 110, book.add_format({"text_wrap": True}))
        for row, text in enumerate((table.title, *table.notes)):
            fit_row(notes, row, [text], 110)
            notes.write_string(row, 0, text)
    return buffer.getvalue()
