"""Write CSV and workbooks in which users' text never becomes a formula."""

import csv
import io
import re
import tempfile
import textwrap
import zipfile
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from datetime import datetime
from html import escape
from itertools import chain
from typing import Any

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
_UNFIT = re.compile("[\\x00-\\x08\\x0b-\\x1f\\ud800-\\udfff\\ufffe\\uffff]|_(?=x[0-9A-Fa-f]{4}_)")
_NEEDS_CARE = re.compile(f"[&<>]|{_UNFIT.pattern}")
LONGEST_WORKBOOK_CELL = 32_767
PLAIN_SIGNS = str.maketrans("²³×–", "23x-")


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
    from xlsxwriter.exceptions import FileCreateError

    options = {"strings_to_formulas": False, "strings_to_urls": False, "constant_memory": True}
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        book = xlsxwriter.Workbook(buffer, options | {"tmpdir": folder})
        book.set_properties({"title": title, "created": datetime(2000, 1, 1)})  # the same bytes
        yield book
        try:
            book.close()
        except FileCreateError as error:
            raise error.args[0] from None  # the OSError from the temporary folder


def cell_xml(cell: str | float) -> str:
    """All of a cell that follows its style: a number, text that stays text, or nothing."""
    if not isinstance(cell, str):
        return f"><v>{cell!r}</v></c>"
    if not cell:
        return "/>"
    if _NEEDS_CARE.search(cell):
        cell = _UNFIT.sub(lambda found: f"_x{ord(found[0][0]):04X}_", escape(cell, False))
    return f' t="inlineStr"><is><t xml:space="preserve">{cell}</t></is></c>'


def with_rows(workbook: bytes, rows: Callable[[list[str]], Iterable[str]], last_cell: str) -> bytes:
    """Fill a workbook's first sheet, many times faster than the library would cell by cell.

    Under its headings the sheet holds one blank cell in each style, in column A. `rows` is given
    the ids of those styles, and returns the XML of the rows to stand in their place.
    """
    source, buffer = zipfile.ZipFile(io.BytesIO(workbook)), io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as target:
        for name in source.namelist():
            with target.open(name, "w") as part:
                if name != "xl/worksheets/sheet1.xml":
                    part.write(source.read(name))
                    continue
                xml = source.read(name).decode()
                xml = re.sub(r'(?<=<dimension ref=")[^"]*', f"A1:{last_cell}", xml)
                start, end = xml.index("</row>") + len("</row>"), xml.index("</sheetData>")
                styles = re.findall(r'<c r="A\d+" s="(\d+)"', xml[start:end])
                for text in chain([xml[:start]], rows(styles), [xml[end:]]):
                    part.write(text.encode())
    return buffer.getvalue()


def fit_row(sheet: Any, row: int, texts: Iterable[str], width: int) -> None:
    """Make a row tall enough for wrapped text, which not every program does for itself."""
    lines = max((len(textwrap.wrap(text, width)) for text in texts if len(text) > width), default=1)
    if lines > 1:
        sheet.set_row(row, min(15 * lines, 400))
