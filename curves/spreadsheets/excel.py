"""Read xlsx and xls workbooks, with libraries that expose each cell's number format."""

import io
import re
import warnings
import zipfile
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import partial
from typing import Any

from curves.spreadsheets.grid import MOST_COLUMNS, check_size
from curves.spreadsheets.shown import cell_text

Span = tuple[int, int, int]
"""A cell merged downwards: its column, its first row and the row after its last, from 0."""

_MERGE = re.compile(rb'mergeCell ref="([A-Z]+\d+:[A-Z]+\d+)"')
_NEVER_CALCULATED = re.compile(rb"</f>\s*(?:<v ?/>|<v></v>|</c>)")

_STORED_AS_ZERO = re.compile(rb"</f>\s*<v>0</v>")
_ESCAPE = re.compile(r"_x(00[01][0-9A-Fa-f])_")
# Strict Open XML differs from the usual kind, for our purposes, only in these names.
_STRICT = {
    b"spreadsheetml/main": b"spreadsheetml/2006/main",
    b"officeDocument/relationships": b"officeDocument/2006/relationships",
}


@dataclass(frozen=True)
class Tab:
    """A workbook's sheet, not yet read."""

    name: str
    hidden: bool
    rows: Callable[[], Iterator[list[str]]]


def xlsx_tabs(content: bytes, archive: zipfile.ZipFile) -> list[Tab]:
    from openpyxl import load_workbook
    from openpyxl.utils import range_boundaries

    books = [name for name in archive.namelist() if name.endswith("workbook.xml")]
    settings = b"".join(map(archive.read, books))
    if b"purl.oclc.org/ooxml/spreadsheetml" in settings:
        content = _transitional(archive)
    # Programs that cannot calculate store 0 for every formula, and leave the rest to Excel.
    stale = bool(re.search(rb'fullCalcOnLoad="(?:1|true)"', settings))

    def cells(name: str, data_only: bool) -> Any:
        source = book if data_only else load_workbook(io.BytesIO(content), read_only=True)
        sheet: Any = source[name]
        sheet.reset_dimensions()  # some programs state a wrong size
        return iter(sheet.iter_rows())

    def rows(sheet: Any) -> Iterator[list[str]]:
        xml = archive.read(sheet._worksheet_path)
        if last := re.search(rb'<row r="(\d+)"(?:(?!<row ).)*</v>(?!.*</v>)', xml[-5000:]):
            check_size(int(last[1]), 1)
        bounds: list[Any] = [range_boundaries(ref.decode()) for ref in _MERGE.findall(xml)]
        spans = [(left - 1, top - 1, bottom) for left, top, _, bottom in bounds]
        # A formula with no saved result must not pass for an empty cell.
        zeros = stale and bool(_STORED_AS_ZERO.search(xml))
        formulas = cells(sheet.title, False) if zeros or _NEVER_CALCULATED.search(xml) else None
        escaped = b"_x00" in xml or any("_x00" in text for text in sheet._shared_strings)
        del xml

        def texts(row: Any) -> list[str]:
            found = ["" if c.value is None else cell_text(c.value, c.number_format) for c in row]
            for index, cell in enumerate(next(formulas) if formulas else ()):
                unknown = not found[index] or (zeros and row[index].value == 0)
                if cell.data_type == "f" and unknown and row[index].data_type == "n":
                    found[index] = str(getattr(cell.value, "text", cell.value))
            return list(map(_unescaped, found)) if escaped else found

        with warnings.catch_warnings(action="ignore"):
            yield from merged_down(map(texts, cells(sheet.title, True)), spans)

    with warnings.catch_warnings(action="ignore"):  # about features that only writing would lose
        book = load_workbook(io.BytesIO(content), read_only=True, data_only=True)
    return [Tab(s.title, s.sheet_state != "visible", partial(rows, s)) for s in book.worksheets]


def _unescaped(text: str) -> str:
    return _ESCAPE.sub(lambda code: chr(int(code[1], 16)), text) if "_x00" in text else text


def _transitional(archive: zipfile.ZipFile) -> bytes:
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as copy:
        for name in archive.namelist():
            part = archive.read(name)
            for strict, usual in _STRICT.items():
                part = part.replace(
                    b"http://purl.oclc.org/ooxml/" + strict,
                    b"http://schemas.openxmlformats.org/" + usual,
                )
            copy.writestr(name, part)
    return buffer.getvalue()


def xls_tabs(content: bytes) -> list[Tab]:
    import xlrd

    book = xlrd.open_workbook(
        file_contents=content, formatting_info=True, ragged_rows=True, logfile=io.StringIO()
    )

    def text(cell: Any) -> str:
        if cell.ctype == xlrd.XL_CELL_DATE:
            moment = xlrd.xldate_as_datetime(cell.value, book.datemode)
            return cell_text(moment.time() if cell.value < 1 else moment)
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return str(xlrd.error_text_from_code.get(cell.value, "#VALUE!"))
        code = book.format_map.get(book.xf_list[cell.xf_index].format_key)
        value = bool(cell.value) if cell.ctype == xlrd.XL_CELL_BOOLEAN else cell.value
        return cell_text(value, (code and code.format_str) or "General")

    def rows(sheet: Any) -> Iterator[list[str]]:
        spans = [(left, top, end) for top, end, left, _ in sheet.merged_cells]
        return merged_down((list(map(text, row)) for row in sheet.get_rows()), spans)

    return [Tab(sheet.name, sheet.visibility > 0, partial(rows, sheet)) for sheet in book.sheets()]


def merged_down(rows: Iterable[list[str]], spans: Iterable[Span]) -> Iterator[list[str]]:
    """Repeat a merged cell in each row that it spans, as the eye does."""
    starting: dict[int, list[Span]] = {}
    for span in spans:
        if span[0] < MOST_COLUMNS:
            starting.setdefault(span[1], []).append(span)
    open_spans: dict[int, tuple[str, int]] = {}
    for number, row in enumerate(rows):
        open_spans = {column: span for column, span in open_spans.items() if number < span[1]}
        for column, (text, _) in open_spans.items() if any(row) else ():
            row += [""] * (column + 1 - len(row))
            row[column] = text
        for column, _, end in starting.get(number, ()):
            if column < len(row):
                open_spans[column] = row[column], end
        yield row
