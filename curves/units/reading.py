"""Turn what a person types into SI quantities, or say what is wrong with it."""

import math
import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from numbers import Real
from typing import Any

from curves.errors import InputError, quoted, unknown
from curves.units.kinds import DIAMETER, FLOW, RATIO, SLOPE, SYSTEMS, Kind, System, Unit

_DECIMAL = r"(?:\d[\d.,]*|[.,]\d+)(?:e[-+]?\d+)?"
_AMOUNT = re.compile(rf"([-+]?)(?:(\d+)[ -](?=\d+/\d))?({_DECIMAL})(?: ?/ ?(\d+))? ?([^\d.,].*)?")
_GRADIENT = re.compile(rf"([-+]?{_DECIMAL}) ?(?::|/|in) ?({_DECIMAL})")
_EITHER_MARK = re.compile(r"(?<![\d.,])[1-9]\d{0,2},\d{3}(?![\d.,])")
_GROUP_SPACE = re.compile(r"(?<![\d.,/])\d{1,3}(?:[ ']\d{3})+(?![\d/])")
BY = re.compile(r"\s*[xX×*]\s*(?=[\d.])")
"""What stands between a span and a rise."""
_LOOKALIKES = str.maketrans({"−": "-", "″": '"', "”": '"', "“": '"', "′": "'", "’": "'", "⁄": "/"})


@dataclass(frozen=True)
class Quantity:
    value: float
    """In SI."""
    unit: Unit
    """As it was given."""

    @property
    def number(self) -> float:
        """The value in its own unit, free of the last digit's noise."""
        return float(f"{self.value / self.unit.factor:.12g}")


@dataclass(frozen=True)
class DesignPoint:
    """A flow to be carried at a slope."""

    flow: Quantity
    slope: float


def normalised(text: str) -> str:
    """Lower case, single spaces, and plain forms of ³, ½, curly quotes and the like."""
    text = re.sub(r"(?<=\d)(?=[¼½¾⅛⅜⅝⅞])", " ", text).translate(_LOOKALIKES)
    text = " ".join(unicodedata.normalize("NFKC", text).translate(_LOOKALIKES).lower().split())
    return _GROUP_SPACE.sub(lambda match: re.sub("[ ']", "", match[0]), text)


def unaccented(text: str) -> str:
    letters = unicodedata.normalize("NFD", text.replace("ß", "ss"))
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


def find_unit(text: str, kind: Kind) -> Unit | None:
    spelling = re.sub(r"(?<=\S) per ", "/", normalised(text))
    return kind.units.get(re.sub(r"[ ^.]", "", spelling).replace("ftper", "ft/"))


def read_quantity(given: object, kind: Kind) -> Quantity:
    """Read text with its unit, such as "2.5 cfs". A number from a program is taken as SI.

    >>> from curves.units.kinds import SLOPE
    >>> read_quantity("1 in 200", SLOPE).value
    0.005
    """
    if isinstance(given, Real) and not isinstance(given, bool):
        return Quantity(checked(float(given), kind, f"{float(given):g}"), Unit("", 1.0))
    if not isinstance(given, str):
        raise InputError(f"{quoted(given)} is not a {kind.name}. Write it like {kind.example}.")
    text = normalised(given)
    readings = [text]
    if _EITHER_MARK.search(text):
        readings = [_EITHER_MARK.sub(lambda m, x=x: m[0].replace(",", x), text) for x in ("", ".")]  # type: ignore[misc]
    found = [read_signed(reading, kind) for reading in readings]
    credible = [quantity for quantity in found if _within(quantity.value, kind)]
    if len(credible) > 1:
        raise InputError(
            f"the comma in {quoted(given)} could mark thousands or decimals. "
            f"Write {readings[0]} or {readings[1]}."
        )
    quantity = (credible or found)[0]
    checked(quantity.value, kind, given)
    return quantity


def read_si(given: object, kind: Kind) -> float:
    return read_quantity(given, kind).value


def read_signed(given: str, kind: Kind, default: Unit | None = None) -> Quantity:
    """Read text without judging its sign or size. A bare number takes the `default` unit."""
    text = normalised(given)
    if kind is SLOPE and (gradient := _GRADIENT.fullmatch(text)):
        rise, run = (_number(part, given) for part in gradient.groups())
        return Quantity(rise / run if run else math.inf, RATIO)
    if kind is DIAMETER:
        text = _plain_diameter(text, default)
    match = _AMOUNT.fullmatch(text)
    if not match:
        raise InputError(f"cannot read {quoted(given)} as a number. Write it like {kind.example}.")
    sign, whole, top, bottom, spelling = match.groups()
    number = _number(top, given)
    if bottom:
        number = float(whole or 0) + (number / float(bottom) if float(bottom) else math.inf)
    unit = default if default and not spelling else find_unit(spelling or "", kind)
    if unit is None:
        raise _unit_error(given, spelling, kind)
    return Quantity((-number if sign == "-" else number) * unit.factor, unit)


def read_or_zero(given: object, kind: Kind) -> float:
    """As `read_si`, for a quantity that may be nothing, in any unit or in none."""
    nothing = re.fullmatch(r"0*\.?0+ ?(\D*)", normalised(str(given)).replace(",", "."))
    if nothing and not isinstance(given, bool) and (not nothing[1] or find_unit(nothing[1], kind)):
        return 0.0
    return read_si(given, kind)


def read_sides(given: object) -> tuple[tuple[Quantity, ...], ...]:
    """Read a list of sizes, each a diameter or a span and a rise: "4x2,6x4,8x6ft"."""
    if isinstance(given, str) and not BY.search(given):
        return tuple((size,) for size in read_list(given, DIAMETER))
    if isinstance(given, str):
        given = [part for part in given.split(";" if ";" in given else ",") if part.strip()]
    items = given if isinstance(given, Sequence) else [given]
    sides: list[Sequence[Any]] = [
        BY.split(item) if isinstance(item, str) else item if isinstance(item, Sequence) else [item]
        for item in items
    ]
    if not sides or any(len(pair) not in (1, 2) for pair in sides):
        raise InputError(f"{quoted(given)} is not a list of sizes. Write it like 4x2,6x4ft.")
    flat = [side for pair in sides for side in pair]
    if all(isinstance(side, str) for side in flat):
        flat = [side for pair in sides for side in _sharing_last_unit(list(pair), DIAMETER)]
        flat = _sharing_last_unit(flat, DIAMETER)
    read = iter([read_quantity(side, DIAMETER) for side in flat])
    return tuple(tuple(next(read) for _ in pair) for pair in sides)


def checked(value: float, kind: Kind, shown: str) -> float:
    """`value`, if it is a credible one of its kind."""
    if not _within(value, kind):
        fault = "must be above zero" if value <= 0 else f"is outside the range {kind.span}"
        fault = "is not a number" if math.isnan(value) else fault
        raise InputError(f"{kind.name} {quoted(shown)} {fault}. Write it like {kind.example}.")
    return min(value, kind.high)


def read_list(given: object, kind: Kind) -> tuple[Quantity, ...]:
    """Read "2,3,5fps" or ["2fps", "3fps"]. Separate with ; to use decimal commas."""
    if isinstance(given, str):
        parts = [part for part in given.split(";" if ";" in given else ",") if part.strip()]
        if any(re.match(r"\s*0\d", part) for part in parts):
            raise InputError(
                f"in {quoted(given)} commas separate the values. Write numbers without a "
                "thousands mark and with a decimal point, or separate them with semicolons."
            )
        given = _sharing_last_unit(parts, kind)
    items = given if isinstance(given, Sequence) else [given]
    if not items:
        raise InputError(f"the list is empty. Give at least one {kind.name}, like {kind.example}.")
    return tuple(read_quantity(item, kind) for item in items)


def read_range(given: object, kind: Kind) -> tuple[Quantity, Quantity]:
    """Read "0.01%..10%" or a pair, in either order."""
    ends = _sharing_last_unit(given.split(".."), kind) if isinstance(given, str) else given
    if not isinstance(ends, Sequence) or len(ends) != 2:
        example = "0.01%..10%" if kind is SLOPE else "0.01cfs..1000cfs"
        raise InputError(f"{quoted(given)} is not a range. Give its two ends, like {example}.")
    low, high = sorted((read_quantity(end, kind) for end in ends), key=lambda end: end.value)
    if high.value < 1.4999 * low.value:
        raise InputError(
            f"the range {quoted(given)} is too narrow for a logarithmic scale. "
            "Make one end at least 1.5 times the other."
        )
    return low, high


def read_design_point(given: object) -> DesignPoint:
    """Read "2.5cfs@0.5%" or a pair of flow and slope."""
    parts = given.split("@") if isinstance(given, str) else given
    if not isinstance(parts, Sequence) or len(parts) != 2:
        raise InputError(f"{quoted(given)} is not a flow at a slope. Write it like 2.5cfs@0.5%.")
    return DesignPoint(read_quantity(parts[0], FLOW), read_si(parts[1], SLOPE))


def read_system(given: object) -> System:
    for system in SYSTEMS:
        if str(given).strip().lower() == system:
            return system
    raise unknown("unit system", str(given), SYSTEMS)


def system_of(*quantities: Quantity | None) -> System | None:
    """The unit system of the first quantity that has one."""
    return next((q.unit.system for q in quantities if q and q.unit.system), None)


def _plain_diameter(text: str, default: Unit | None) -> str:
    """Without the signs that mark a diameter: Ø, "dia.", DN and D. The last two are metric."""
    text = re.sub(r"^(?:[ø⌀φ∅]|dia(?:m|meter)?\.?) ?| ?(?:[ø⌀φ∅]|dia(?:m|meter)?\.?)$", "", text)
    text = re.sub(r"""^(\d+) ?(?:"|'') ?(\d+/\d+)$""", r'\1 \2"', text)  # 3"1/2
    inches = default is not None and default.system == "us"
    text = re.sub(r"^d ?([\d.,]+)$", r"\1" if inches else r"\1mm", text)
    return re.sub(r"^(?:dn ?([\d.,]+)(?: ?mm)?|d ?([\d.,]+) ?mm)$", r"\1\2mm", text)


def _within(value: float, kind: Kind) -> bool:
    low, high = kind.bounds
    return low <= value <= high


def _sharing_last_unit(parts: list[str], kind: Kind) -> list[str]:
    last = _AMOUNT.fullmatch(normalised(parts[-1])) if parts else None
    spelling = last[5] if last and last[5] and find_unit(last[5], kind) else ""
    return [part + spelling if re.fullmatch(_DECIMAL, normalised(part)) else part for part in parts]


def _number(text: str, given: str) -> float:
    if re.fullmatch(r"[-+]?[1-9]\d{0,2}(,\d{3})+\.\d*|[-+]?[1-9]\d{0,2}(,\d{3}){2,}", text):
        text = text.replace(",", "")
    elif re.fullmatch(r"[-+]?[1-9]\d{0,2}(\.\d{3})+,\d*|[-+]?[1-9]\d{0,2}(\.\d{3}){2,}", text):
        text = text.replace(".", "")
    try:
        return float(text.replace(",", "."))
    except ValueError:
        raise InputError(f"cannot read the number in {quoted(given)}. Check its marks.") from None


def _unit_error(given: str, spelling: str | None, kind: Kind) -> InputError:
    bare = given.strip()
    if not spelling and kind is SLOPE:
        return InputError(
            f"slope {quoted(bare)} has no unit. Write {bare}% for percent, "
            f"or {bare}ft/ft ({bare}m/m) for a ratio."
        )
    if not spelling:
        return InputError(f"{kind.name} {quoted(bare)} has no unit. Write it like {kind.example}.")
    symbols = ", ".join(dict.fromkeys(unit.symbol for unit in kind.units.values() if unit.symbol))
    mend = f"Use one of: {symbols}." if symbols else f"Write it like {kind.example}."
    return InputError(f"{quoted(spelling)} in {quoted(bare)} is not a unit of {kind.name}. {mend}")
