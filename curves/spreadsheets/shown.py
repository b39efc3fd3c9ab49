"""A workbook's cell as its user sees it, but with no digit rounded away."""

import datetime
import re
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache

from curves.spreadsheets.grid import Stored

_PARTS = re.compile(r'"([^"]*)"|\\(.)|\[[^\]]*\]|[_*].|(general|e[-+]0+|.)', re.IGNORECASE)


def cell_text(value: object, number_format: str = "General") -> str:
    """The text of any cell.

    >>> cell_text(0.00853, "0.00%"), cell_text(7, "000"), cell_text(200, '"1 in "0')
    ('0.853%', '007', '1 in 200')
    """
    if value is None or isinstance(value, bool):
        return "" if value is None else str(value).upper()
    if isinstance(value, int | float):
        return stored(_number_text(value, number_format), value, number_format)
    if isinstance(value, datetime.timedelta):
        minutes, seconds = divmod(round(value.total_seconds()), 60)
        return f"{minutes // 60:02}:{minutes % 60:02}:{seconds:02}"
    return str(value).removesuffix(" 00:00:00") if isinstance(value, datetime.date) else str(value)


def stored(text: str, value: float, number_format: str) -> Stored:
    cell = Stored(text)
    cell.value, cell.number_format = value, number_format
    return cell


def digits(value: float, shift: int = 0, places: int = 0) -> str:
    """The value times 10^shift, to the 15 figures that spreadsheets keep and at least `places`."""
    exact = Decimal(f"{value:.15g}").scaleb(shift).normalize()
    whole, _, decimals = f"{exact:f}".partition(".")
    return f"{whole}.{decimals.ljust(places, '0')}".rstrip(".")


def fraction(value: float) -> str | None:
    """The value as a fraction of small whole numbers, if it is one."""
    near = Fraction(value).limit_denominator(100_000)
    return str(near) if abs(near - value) <= 1e-9 * abs(value) else None


def _number_text(value: float, number_format: str) -> str:
    if number_format == "General" or not abs(value) < 1e15:
        return f"{value:.15g}"
    before, code, after = _split(number_format)
    if "/" in code:
        return before + (fraction(value) or f"{value:.15g}/1") + after
    whole, _, decimals = code.rstrip(",").partition(".")
    # Each comma after the digits shows the number in thousands.
    shift = 2 * ("%" in code) - 3 * (len(code) - len(code.rstrip(",")))
    text = digits(abs(value), shift, decimals.count("0"))
    text = "0" * (whole.count("0") - len(text.partition(".")[0])) + text
    return f"{'-' * (value < 0)}{before}{text}{'%' * ('%' in code)}{after}".strip()


@lru_cache(maxsize=1024)
def _split(number_format: str) -> tuple[str, str, str]:
    """The words before the number, its code, and the words after it, in the first section."""
    before = code = after = ""
    for part in _PARTS.finditer(number_format):
        sign = part[3] or ""
        if sign == ";":
            break
        if sign.lower() in ("general", "@") or sign[1:]:
            code += "#"
        elif sign and (sign in "0#?.,%" or (code and sign in "/123456789" and not after.strip())):
            if sign in "0#?" and not after.strip():
                after = ""
            code += sign
        elif code:
            after += part[1] or part[2] or sign
        else:
            before += part[1] or part[2] or sign
    return before.lstrip(), code, after.rstrip()
