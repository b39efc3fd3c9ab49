"""Print SI values in a unit system, to a few significant figures."""

from collections.abc import Iterable
from decimal import ROUND_CEILING, ROUND_FLOOR, ROUND_HALF_UP, Decimal
from typing import Literal

from curves.units.kinds import CFS, CMS, FOOT, FPS, FT, IN, LPS, MM, MPS, M, System, Unit
from curves.units.reading import Quantity

Rounding = Literal["nearest", "up", "down"]
_ROUNDINGS = {"nearest": ROUND_HALF_UP, "up": ROUND_CEILING, "down": ROUND_FLOOR}

DIAMETER_UNIT: dict[System, Unit] = {"us": IN, "si": MM}
LENGTH_UNIT: dict[System, Unit] = {"us": FT, "si": M}
AREA_UNIT: dict[System, Unit] = {"us": Unit("ft²", FOOT**2), "si": Unit("m²", 1.0)}
VELOCITY_UNIT: dict[System, Unit] = {"us": FPS, "si": MPS}
FLOW_UNIT: dict[System, Unit] = {"us": CFS, "si": LPS}
CONVEYANCE_UNIT: dict[System, Unit] = {"us": CFS, "si": CMS}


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


def with_unit(value: float, unit: Unit, digits: int = 3) -> str:
    return f"{figures(value / unit.factor, digits)} {unit.symbol}"


def chosen(value: float, unit: Unit, digits: int = 4) -> str:
    """A value that a person or a code chose: "3 ft/s" rather than "3.00 ft/s"."""
    return f"{plain(value / unit.factor, digits)} {unit.symbol}"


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
    """A message's clause, standing alone. A leading symbol keeps its case."""
    symbol = clause.split(" = ")[0] in ("n", "ks")
    return (clause if symbol else clause[0].upper() + clause[1:]).rstrip(".") + "."
