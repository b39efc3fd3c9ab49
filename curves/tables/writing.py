"""Write a table as text, CSV, Markdown or a workbook."""

import io
import re

from curves.spreadsheets.saving import (
    HEADING_STYLE,
    PLAIN_SIGNS,
    csv_bytes,
    defused,
    fit_row,
    new_workbook,
)
from curves.tables.table import Table
from curves.units.columns import aligned, split_at_point

FORMATS = ("csv", "md", "xlsx", "txt")


def as_text(table: Table, encoding: str = "utf-8") -> str:
    body = aligned([table.headings, *table.printed()], 1, encoding)
    return "\n\n".join(filter(None, [table.title, body, "\n".join(table.notes)]))


def table_bytes(table: Table, file_format: str) -> bytes:
    if file_format == "csv":
        rows = [table.headings, *table.printed(gap="")]
        return csv_bytes([defused(cell.translate(PLAIN_SIGNS)) for cell in row] for row in rows)
    if file_format == "xlsx":
        return _workbook(table)
    return ((_markdown(table) if file_format == "md" else as_text(table)) + "\n").encode()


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
        for row, (texts, values) in enumerate(zip(rows, table.rows, strict=True), 1):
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
