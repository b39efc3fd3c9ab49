"""Write CSV and workbooks in which users' text never becomes a formula."""

import csv
import io
import re
import tempfile
import textwrap
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from datetime import datetime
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


def fit_row(sheet: Any, row: int, texts: Iterable[str], width: int) -> None:
    """Make a row tall enough for wrapped text, which not every program does for itself."""
    lines = max((len(textwrap.wrap(text, width)) for text in texts if len(text) > width), default=1)
    if lines > 1:
        sheet.set_row(row, min(15 * lines, 400))
