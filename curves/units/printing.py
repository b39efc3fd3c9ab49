"""Print SI values in a unit system, to a few significant figures."""

import math
from collections.abc import Iterable
from decimal import ROUND_CEILING, ROUND_FLOOR, ROUND_HALF_UP, Decimal
from typing import Literal

from curves.units.kinds import (
    CFS,
    CMS,
    FOOT,
    FPS,
    FT,
    IN,
    LPS,
    MM,
    MPS,
    PASCAL,
    PSF,
    M,
    System,
    Unit,
)
from curves.units.reading import Quantity

Rounding = Literal["nearest", "up", "down"]
_ROUNDINGS = {"nearest": ROUND_HALF_UP, "up": ROUND_CEILING, "down": ROUND_FLOOR}

DIAMETER_UNIT: dict[System, Unit] = {"us": IN, "si": MM}
LENGTH_UNIT: dict[System, Unit] = {"us": FT, "si": M}
AREA_UNIT: dict[System, Unit] = {"us": Unit("ft²", FOOT**2), "si": Unit("m²", 1.0)}
VELOCITY_UNIT: dict[System, Unit] = {"us": FPS, "si": MPS}
FLOW_UNIT: dict[System, Unit] = {"us": CFS, "si": LPS}
CONVEYANCE_UNIT: dict[System, Unit] = {"us": CFS, "si": CMS}
SHEAR_UNIT: dict[System, Unit] = {"us": PSF, "si": PASCAL}


def figures(value: float, digits: int = 3, rounding: Rounding = "nearest") -> str:
    """`value` to significant figures, never with an exponent. From 1000 up it keeps four.

    >>> figures(3.8), figures(2821.3), figures(0.37201, rounding="up")
    ('3.80', '2821', '0.373')
    """
    exact = Decimal(f"{value:.12g}")
    if not exact:
        return "0"
    digits = max(digits, 4) if exact.adjusted() >= 3 else digits
    rounded = exact.quantize(Decimal(1).scaleb(exact.adjusted() + 1 - digits), _ROUNDINGS[rounding])
    if rounded.adjusted() > exact.adjusted():  # 9.996 became 10.00
        rounded = rounded.quantize(Decimal(1).scaleb(rounded.adjusted() + 1 - digits))
    return f"{rounded:f}"


def plain(value: float, digits: int = 6, rounding: Rounding = "nearest") -> str:
    """As `figures`, without trailing zeros: for values that were chosen, not computed."""
    text = figures(value, digits, rounding)
    return text.rstrip("0").rstrip(".") if "." in text else text


def digits_apart(value: float, limit: float, least: int = 3) -> int:
    """The fewest figures at which two values print differently, if they differ.

    >>> digits_apart(2.69, 3), digits_apart(2.9996, 3), digits_apart(3, 3)
    (3, 5, 3)
    """
    apart = (d for d in range(least, 11) if figures(value, d) != figures(limit, d))
    return next(apart, least)


def digits_against(value: float, bound: float, met: bool, least: int = 3) -> int:
    """The fewest figures at which a value stays on its side of a bound that is printed whole.

    >>> digits_against(2.5045, 2.504, met=True), digits_against(2.4996, 2.5, met=False)
    (4, 5)
    """
    for digits in range(least, 11):
        shown = float(figures(value, digits))
        if met if math.isclose(shown, bound) else (shown > bound) == (value > bound):
            return digits
    return least


def against(value: float, bound: float, unit: Unit, met: bool) -> str:
    """A value that stands beside a chosen bound, as a capacity does beside a design flow."""
    shown = float(plain(bound / unit.factor, 6))
    return with_unit(value, unit, digits_against(value / unit.factor, shown, met))


def apart(value: float, limit: float, unit: Unit, least: int = 3) -> tuple[str, str]:
    """A value and the limit that it breaks, with figures enough to show that it does."""
    digits = digits_apart(value / unit.factor, limit / unit.factor, least)
    return with_unit(value, unit, digits), chosen(limit, unit, digits)


def with_unit(value: float, unit: Unit, digits: int = 3) -> str:
    return joined(figures(value / unit.factor, digits), unit)


def joined(number: str, unit: Unit) -> str:
    return number + ("" if unit.symbol in ("", "%") else " ") + unit.symbol


def chosen(value: float, unit: Unit, digits: int = 4) -> str:
    """A value that a person or a code chose: "3 ft/s" rather than "3.00 ft/s"."""
    return joined(plain(value / unit.factor, digits), unit)


def as_given(quantity: Quantity) -> str:
    return chosen(quantity.value, quantity.unit, 6)


def flow_unit(flow: float, system: System) -> Unit:
    """The unit for a flow of this size: litres give way to cubic metres at 10,000 L/s."""
    return CMS if system == "si" and flow >= 10 else FLOW_UNIT[system]


def flow_text(flow: float, system: System, digits: int = 3) -> str:
    return with_unit(flow, flow_unit(flow, system), digits)


def velocity_text(velocity: float, system: System, digits: int = 3) -> str:
    return with_unit(velocity, VELOCITY_UNIT[system], digits)


def limit_text(velocity: float, system: System) -> str:
    return chosen(velocity, VELOCITY_UNIT[system], 3)


def slope_text(slope: float, digits: int = 4, rounding: Rounding = "nearest") -> str:
    return f"{plain(100 * slope, digits, rounding)}%"


def slope_within(slope: float, low: float, high: float) -> str:
    """A slope at one end of a range, rounded towards the other, so that it lies inside."""
    rounding: Rounding = "up" if slope * slope <= low * high or high == math.inf else "down"
    for digits in range(3, 12):
        shown = float(figures(100 * slope, digits, rounding)) / 100
        if low * (1 - 1e-11) <= shown <= high * (1 + 1e-11):
            break
    return slope_text(slope, digits, rounding)


def percent_text(share: float) -> str:
    """A share as a whole percent, with more figures where rounding would reach 0 or 100."""
    whole = round(100 * share)
    if whole in (0, 100) and abs(100 * share - whole) > 1e-9:
        return f"{plain(100 * share, 4 if whole else 1, 'down' if share < 1 else 'up')}%"
    return f"{whole}%"


def running_text(depth_ratio: float) -> str:
    """ "flowing full", or "at 75% depth"."""
    return "flowing full" if depth_ratio == 1 else f"at {plain(100 * depth_ratio, 4)}% depth"


def shortened(text: str, longest: int) -> str:
    """A user's text as one printable line, cut to a length."""
    line = " ".join("".join(c if c.isprintable() else " " for c in text).split())
    return line if len(line) <= longest else f"{line[: longest - 1]}…"


def distinctly_shortened(texts: list[str], longest: int) -> list[str]:
    """As `shortened`, but whole where two would then read alike."""
    owners: dict[str, set[str]] = {}
    for text in texts:
        owners.setdefault(shortened(text, longest), set()).add(text)
    return [
        shortened(t, longest if len(owners[shortened(t, longest)]) == 1 else 200) for t in texts
    ]


def n_text(n: float) -> str:
    """Manning's n as the handbooks print it, with at least three decimals."""
    text = plain(n, 4)
    return text if len(text) >= len("0.012") else f"{n:.3f}"


def counted(count: int, noun: str) -> str:
    """ "1 pipe", or "1,200 pipes"."""
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def listed(items: Iterable[str], conjunction: str = "and") -> str:
    """Join as in a sentence: "a, b and c"."""
    *others, last = items
    return f"{', '.join(others)} {conjunction} {last}" if others else last


def sentence(clause: str) -> str:
    """A message's clause, standing alone. It must not open with a symbol."""
    return (clause[0].upper() + clause[1:]).rstrip(".") + "."
