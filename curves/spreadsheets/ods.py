"""Read OpenDocument spreadsheets.

The file keeps both the value of each cell and the text that it shows. No maintained library gives
the two together, and the text alone says whether 0.0085 is shown as 0.85%.
"""

import re
import zipfile
from collections.abc import Iterator
from xml.etree.ElementTree import Element

from defusedxml.ElementTree import iterparse

from curves.errors import InputError
from curves.spreadsheets.excel import Span, Tab, merged_down
from curves.spreadsheets.grid import MOST_COLUMNS, check_size
from curves.spreadsheets.shown import digits, fraction, stored

_TABLE, _OFFICE, _TEXT, _STYLE, _NUMBER = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}"
    for name in ("table", "office", "text", "style", "datastyle")
)
_AROUND_NUMBER = re.compile(
    r"(1 ?(?::|in) ?|[^\d.,-]*)(-?[.,]?\d+(?:[.,\s']\d+)*(?:[eE][-+]?\d+)?)(.*)"
)


class _Styles:
    """Which styles hide a sheet, and which show a number in thousands."""

    def __init__(self) -> None:
        self.hidden: set[str] = set()
        self._factors: dict[str, float] = {}
        self._links: dict[str, str] = {}

    def note(self, element: Element) -> None:
        name = element.get(f"{_STYLE}name", "")
        for part in element:
            if factor := part.get(f"{_NUMBER}display-factor"):
                self._factors[name] = float(factor)
            if part.get(f"{_TABLE}display") == "false":
                self.hidden.add(name)
        links = (element.get(f"{_STYLE}{key}-style-name") for key in ("data", "parent"))
        self._links[name] = next(filter(None, links), "")

    def factor(self, name: str) -> float:
        for _ in range(8 if self._factors else 0):
            if name in self._factors:
                return self._factors[name]
            name = self._links.get(name, "")
        return 1.0


class _Sheet:
    def __init__(self, styles: _Styles) -> None:
        self.styles = styles
        self.kept: list[list[str]] = []
        self.spans: list[Span] = []
        self.column_styles: list[str] = []
        self.blank = 0  # empty rows are counted, not kept: files end in a million of them
        self.fault: InputError | None = None

    def add(self, element: Element) -> None:
        """A sheet that is too large stops nothing until it is asked for."""
        repeats = int(element.get(f"{_TABLE}number-rows-repeated", 1))
        try:
            if row := [] if self.fault else self._row(element):
                check_size(len(self.kept) + self.blank + repeats, len(row))
                self.kept += [[] for _ in range(self.blank)] + [row.copy() for _ in range(repeats)]
            self.blank = 0 if row else self.blank + repeats
        except InputError as error:
            self.fault, self.kept = error, []

    def rows(self) -> Iterator[list[str]]:
        if self.fault:
            raise self.fault
        return merged_down(self.kept, self.spans)

    def _row(self, element: Element) -> list[str]:
        row: list[str] = []
        column, number = 0, len(self.kept) + self.blank
        for cell in element:
            repeats = int(cell.get(f"{_TABLE}number-columns-repeated", 1))
            style = cell.get(f"{_TABLE}style-name") or "".join(self.column_styles[column:][:1])
            if text := _cell(cell, self.styles.factor(style)):
                check_size(1, column + repeats)
                row += [""] * (column - len(row)) + [text] * repeats
                if (down := int(cell.get(f"{_TABLE}number-rows-spanned", 1))) > 1:
                    self.spans.append((column, number, number + down))
            column += repeats
        return row


def ods_tabs(archive: zipfile.ZipFile) -> list[Tab]:
    tabs, styles = [], _Styles()
    sheet = _Sheet(styles)
    for part in (name for name in ("styles.xml", "content.xml") if name in archive.namelist()):
        with archive.open(part) as content:
            for _, element in iterparse(content):
                if element.tag == f"{_TABLE}table-row":
                    sheet.add(element)
                    element.clear()
                elif element.tag in (f"{_STYLE}style", f"{_NUMBER}number-style"):
                    styles.note(element)
                elif element.tag == f"{_TABLE}table-column":
                    repeats = int(element.get(f"{_TABLE}number-columns-repeated", 1))
                    room = min(repeats, MOST_COLUMNS - len(sheet.column_styles))
                    sheet.column_styles += [
                        element.get(f"{_TABLE}default-cell-style-name", "")
                    ] * room
                elif element.tag == f"{_TABLE}table":
                    hidden = element.get(f"{_TABLE}style-name") in styles.hidden
                    tabs.append(Tab(element.get(f"{_TABLE}name", ""), hidden, sheet.rows))
                    sheet = _Sheet(styles)
    return tabs


def _cell(cell: Element, factor: float) -> str:
    kind = cell.get(f"{_OFFICE}value-type")
    shown = "\n".join("".join(_words(paragraph)) for paragraph in cell.findall(f"{_TEXT}p"))
    if kind == "date":
        return cell.get(f"{_OFFICE}date-value", shown).removesuffix("T00:00:00")
    if kind == "time":
        parts = re.findall(r"(\d+)(?:\.\d+)?[HMS]", cell.get(f"{_OFFICE}time-value", ""))
        return ":".join(part.zfill(2) for part in [*parts, "", "", ""][:3])
    if kind not in ("float", "percentage", "currency") or shown.startswith(("#", "Err:")):
        return shown or cell.get(f"{_OFFICE}string-value") or _never_calculated(cell)
    value = float(cell.get(f"{_OFFICE}value", "nan")) / factor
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
