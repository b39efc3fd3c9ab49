"""Read a column of cells as numbers. Each distinct text is read once."""

import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from curves.array_types import Array, Texts
from curves.errors import InputError, quoted
from curves.spreadsheets.grid import Stored
from curves.spreadsheets.headings import ONE_IN
from curves.units.kinds import DIAMETER, NONE, RATIO, SLOPE, Kind, Unit
from curves.units.reading import normalised, read_signed

BLANKS = frozenset(
    ("", "-", "--", "---", "–", "—", ".", "..", "...", "null", "<null>", "n/a", "(n/a)", "na",
     "nan", "none")
)  # fmt: skip

_PLAIN = re.compile(r"-?(?:\d{1,15}(?:\.\d*)?|\.\d+)", re.ASCII)
# A mark that cannot be one of thousands shows which mark is decimal.
_PROOF = {
    mark: re.compile(
        rf"(?<![\d.,])(?:(?:0?|\d{{4,}}|\d[\d{other}]*[{other}]\d{{3}})[{mark}]\d+"
        rf"|\d+[{mark}](?:\d\d?|\d{{4,}}))(?![\d.,])"
    )
    for mark, other in ((".", ","), (",", "."))
}
_EITHER = re.compile(r"(?<![\d.,])[1-9]\d{0,2}([.,])\d{3}(?![\d.,])")
_MONTH = "(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*"
_DATE = re.compile(
    rf"\d{{1,4}}([-/.])\d\d?\1\d{{2,4}}(?:[ t].*)?|(?:\d+[- ])?{_MONTH}[- ]\d+|\d+[- ]{_MONTH}"
)
_TIME = re.compile(r"\d+:\d\d:\d\d.*|\d+:\d\d ?[ap]m|(?!1:[1-9])\d\d?:\d\d")
_TWO_SIDES = re.compile(r"\d\s*(?:mm|in|ft|m|[\"'])?\s*[x×*]\s*\d")
_UNKNOWN = Unit("?", 1.0)


@dataclass(frozen=True, eq=False)
class Column:
    """One entry a row."""

    values: Array
    """In SI. NaN where the cell is empty or at fault."""
    faults: Texts
    """Why a cell cannot be read; "" if it can."""
    steps: Array
    """The last digit to which the column is written, in SI."""
    unitless: NDArray[np.bool_]
    """Numbers for which no unit is known."""
    own_units: tuple[Unit, ...]
    """The units found in cells, the commonest first."""

    @property
    def given(self) -> NDArray[np.bool_]:
        return np.asarray(~np.isnan(self.values) | (self.faults != ""))


def empty_column(count: int) -> Column:
    nothing, faults = np.full(count, np.nan), np.full(count, "", dtype=object)
    return Column(nothing, faults, np.zeros(count), np.zeros(count, bool), ())


def decimal_marks(cells: Iterable[str]) -> set[str]:
    """The marks that some cell proves to be decimal."""
    text = "\n".join(cell for cell in cells if type(cell) is not Stored)
    return {mark for mark, proof in _PROOF.items() if mark in text and proof.search(text)}


def read_column(cells: Texts, name: str, kind: Kind, unit: Unit | None, mark: str | None) -> Column:
    """`unit` serves cells that have none. `mark` is the decimal mark, if it is known."""
    codes, distinct = pd.factorize(cells)
    texts = list(distinct)
    values, factors = np.full(len(texts), np.nan), np.full(len(texts), (unit or NONE).factor)
    faults = np.full(len(texts), "", dtype=object)
    unitless, reciprocal = np.zeros(len(texts), bool), np.zeros(len(texts), bool)
    own: Counter[Unit] = Counter()

    # Bare numbers are nearly all of a long column, and are converted together.
    pointed = [text.replace(",", ".") for text in texts] if mark == "," else texts
    plain = np.fromiter(map(bool, map(_PLAIN.fullmatch, pointed)), bool, len(texts))
    if mark != ".":
        plain &= np.array(["." not in text for text in texts], bool)
    if unit is None or unit is ONE_IN:
        plain[:] = False
    values[plain] = np.array(pointed, dtype=object)[plain].astype(float) * factors[plain]

    for index in np.flatnonzero(~plain).tolist():
        try:
            found = _read_cell(texts[index], kind, unit, mark)
        except InputError as error:
            faults[index] = f"{name} {quoted(texts[index])} {error}"
            continue
        if found is None:
            continue
        value, its_unit, reciprocal[index] = found
        if its_unit is _UNKNOWN and value:
            unitless[index] = True
            faults[index] = f"{name} {quoted(texts[index])} {_no_unit(value, name, kind)}"
            continue
        values[index], factors[index] = value, its_unit.factor
        if its_unit is not unit and its_unit is not _UNKNOWN:
            own[its_unit] += 1

    places = max(map(len, re.findall(r"(?<=[.,])\d+", "\n".join(texts))), default=0)
    steps = np.where(reciprocal, np.minimum(np.abs(values), 1) ** 2, factors * 0.1**places)
    own_units = tuple(unit for unit, _ in own.most_common())
    return Column(values[codes], faults[codes], steps[codes], unitless[codes], own_units)


def _read_cell(
    cell: str, kind: Kind, unit: Unit | None, mark: str | None
) -> tuple[float, Unit, bool] | None:
    """The value, its unit and whether it is written as 1 in N; or None for an empty cell."""
    text = normalised(cell[:100].replace("\u200b", "")).lstrip("'")
    if text in BLANKS:
        return None
    for pattern, what in ((_DATE, "date"), (_TIME, "time")):
        if pattern.fullmatch(text):
            mend = "Type it as text, like 1 in 200" if kind is SLOPE else "Type it again as text"
            raise InputError(f"is a {what}, which a spreadsheet may have made of the entry. {mend}")
    if text.startswith("="):
        raise InputError("is a formula with no saved result. Open the workbook and save it")
    if kind is DIAMETER and _TWO_SIDES.search(text):
        raise InputError("has two dimensions. Give one, or a span and a rise with their shape")
    text = re.sub(r"^\(([\d.,]+)\)$|^([\d.,]+)-$", r"-\1\2", text)  # as accountants write
    text = _settle_marks(text, "." if type(cell) is Stored else mark)
    if kind is SLOPE and (fraction := re.fullmatch(r"-?(\d+) ?/ ?(\d+)", text)):
        text += _unit_of_fraction(int(fraction[1]), int(fraction[2]), unit)
    try:
        quantity = read_signed(text, kind, _UNKNOWN if unit in (None, ONE_IN) else unit)
    except InputError:
        raise InputError(f"cannot be read. Write it like {kind.example}") from None
    if not abs(quantity.value) < 1e15:
        raise InputError("is too large to be meant")
    if quantity.unit is _UNKNOWN and unit is ONE_IN:
        return (1 / quantity.value if quantity.value else 0.0), ONE_IN, True
    if kind is SLOPE and quantity.unit is RATIO and re.fullmatch(r".*\d ?(?::|/|in) ?[\d.]+", text):
        return quantity.value, ONE_IN, True
    return quantity.value, quantity.unit, False


def _unit_of_fraction(top: int, bottom: int, unit: Unit | None) -> str:
    """Nothing, where it can only be a gradient."""
    if unit and unit.symbol.startswith("in/"):
        return f" {unit.symbol}"
    gradient = bottom >= 100 * top if unit else bottom not in (2, 4, 8, 16, 32, 64)
    if gradient or unit in (RATIO, ONE_IN):
        return ""
    raise InputError(
        f"could be a gradient or a fraction. Write it like {top} in {bottom}, or with its unit: "
        f"{top}/{bottom} {unit.symbol if unit else 'in/ft'}"
    )


def _settle_marks(text: str, decimal: str | None) -> str:
    def settled(found: re.Match[str]) -> str:
        if decimal is None:
            raise InputError(
                f"has a mark that could be for thousands or for decimals. "
                f"Give --decimal {'comma' if found[1] == ',' else 'point'} if it is decimal, "
                f"or else --decimal {'point' if found[1] == ',' else 'comma'}"
            )
        return found[0].replace(found[1], "." if found[1] == decimal else "")

    return _EITHER.sub(settled, text)


def _no_unit(value: float, name: str, kind: Kind) -> str:
    minutes = value * 24 * 60
    if (
        kind is SLOPE
        and 120 <= minutes < 2000
        and round(value, 6) != value
        and abs(minutes - round(minutes)) < 1e-5
    ):
        return (
            f"is the time that a spreadsheet makes of 1:{round(minutes) - 60}. "
            "Type it as text, like 1 in 200"
        )
    return f"has no unit. Add one, or give --unit {name}=UNIT"
