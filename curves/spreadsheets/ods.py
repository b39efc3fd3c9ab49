"""Read OpenDocument spreadsheets.

The file keeps both the value of each cell and the text that it shows. No maintained library gives
the two together, and the text alone says whether 0.0085 is shown as 0.85%.
"""

import re
import zipfile
from collections.abc import Iterator
from functools import partial
from xml.etree.ElementTree import Element, iterparse

from curves.spreadsheets.excel import Span, Tab, merged_down
from curves.spreadsheets.grid import check_size
from curves.spreadsheets.shown import digits, fraction, stored

_TABLE, _OFFICE, _TEXT = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}" for name in ("table", "office", "text")
)
_AROUND_NUMBER = re.compile(
    r"(1 ?(?::|in) ?|[^\d.,-]*)(-?[.,]?\d+(?:[.,\s']\d+)*(?:[eE][-+]?\d+)?)(.*)"
)


def ods_tabs(archive: zipfile.ZipFile) -> list[Tab]:
    tabs = []
    rows: list[list[str]] = []
    spans: list[Span] = []
    blank = 0  # empty rows are counted, not kept: files end in a million of them
    with archive.open("content.xml") as content:
        for _, element in iterparse(content):
            if element.tag == f"{_TABLE}table-row":
                row = _row(element, len(rows) + blank, spans)
                repeats = int(element.get(f"{_TABLE}number-rows-repeated", 1))
                if row:
                    check_size(len(rows) + blank + repeats, len(row))
                    rows += [[] for _ in range(blank)] + [row.copy() for _ in range(repeats)]
                blank = 0 if row else blank + repeats
                element.clear()
            elif element.tag == f"{_TABLE}table":
                name = element.get(f"{_TABLE}name", "")
                tabs.append(Tab(name, False, partial(merged_down, rows, spans)))
                rows, spans, blank = [], [], 0
    return tabs


def _row(element: Element, number: int, spans: list[Span]) -> list[str]:
    row: list[str] = []
    column = 0
    for cell in element:
        repeats = int(cell.get(f"{_TABLE}number-columns-repeated", 1))
        if text := _cell(cell):
            check_size(1, column + repeats)
            row += [""] * (column - len(row)) + [text] * repeats
            if (down := int(cell.get(f"{_TABLE}number-rows-spanned", 1))) > 1:
                spans.append((column, number, number + down))
        column += repeats
    return row


def _cell(cell: Element) -> str:
    kind = cell.get(f"{_OFFICE}value-type")
    shown = "\n".join("".join(_words(paragraph)) for paragraph in cell.findall(f"{_TEXT}p"))
    if kind == "date":
        return cell.get(f"{_OFFICE}date-value", shown).removesuffix("T00:00:00")
    if kind == "time":
        parts = re.findall(r"(\d+)(?:\.\d+)?[HMS]", cell.get(f"{_OFFICE}time-value", ""))
        return ":".join(part.zfill(2) for part in [*parts, "", "", ""][:3])
    if kind not in ("float", "percentage", "currency") or shown.startswith(("#", "Err:")):
        return shown or cell.get(f"{_OFFICE}string-value") or _never_calculated(cell)
    value = float(cell.get(f"{_OFFICE}value", "nan"))
    if re.fullmatch(r"[-\d ]+/\d+", shown):
        return stored(fraction(value) or f"{value:.15g}/1", value, "?/?????")
    around = _AROUND_NUMBER.fullmatch(shown)
    before, number, after = around.groups() if around else ("", "", "")
    percent = kind == "percentage"
    decimals = re.search(r"[.,](\d+)$", number)
    grouped = decimals and len(decimals[1]) == 3 and abs(value) >= 1000
    places = len(decimals[1]) if decimals and not grouped else 0
    text = digits(value, 2 * percent, places)
    if number.isdecimal():
        text = text.zfill(len(number))
    if percent:
        return stored(f"{text}%", value, f"{0:.{len(text.partition('.')[2])}f}%")
    return stored((before + text + after).strip(), value, "")


def _never_calculated(cell: Element) -> str:
    uncalculated = cell.get(f"{_OFFICE}value-type") is None and not len(cell)
    return cell.get(f"{_TABLE}formula", "").removeprefix("of:") if uncalculated else ""


def _words(element: Element) -> Iterator[str]:
    yield element.text or ""
    for child in element:
        yield from " " if child.tag in (f"{_TEXT}s", f"{_TEXT}tab") else _words(child)
        yield child.tail or ""
