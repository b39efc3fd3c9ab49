"""Choose the numbers and grid lines of a scale: as dense as its length allows."""

import math
from collections.abc import Callable, Iterator, Sequence
from functools import cache
from itertools import pairwise

import numpy as np

from curves.paper.diagram import Axis
from curves.units.printing import plain


def _steps(*runs: tuple[float, float]) -> tuple[float, ...]:
    """Mantissas from 1, in runs of (step, end)."""
    values = [1.0]
    for step, end in runs:
        while values[-1] < end:
            values.append(round(values[-1] + step, 3))
    return tuple(values[:-1])


_WHOLE = _steps((1, 10))
_FINE = (
    _steps((0.01, 2), (0.02, 5), (0.05, 10)),
    _steps((0.02, 2), (0.05, 5), (0.1, 10)),
    _steps((0.05, 2), (0.1, 5), (0.2, 10)),
    _steps((0.1, 2), (0.2, 5), (0.5, 10)),
    _steps((0.1, 2), (0.2, 3), (0.5, 6), (1, 10)),
    _steps((0.2, 2), (0.5, 5), (1, 10)),
    _steps((0.5, 3), (1, 10)),
)
_GRIDS = (*_FINE, _WHOLE, (1, 2, 4, 6, 8), (1, 2, 5), (1,))
_NUMBERS = (
    *_FINE[2:4],
    _FINE[5],
    (1, 1.5, 2, 3, 4, 5, 6, 7, 8, 9),
    (1, 1.5, 2, 3, 4, 5, 6, 8),
    (1, 2, 3, 4, 5, 6, 8),
    (1, 2, 3, 5, 7),
    (1, 2, 3, 5),
    (1, 2, 5),
    (1, 3),
    (1,),
)
_LINEAR_STEPS = (0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1)


def numbered(axis: Axis, length: float, extent: Callable[[str], float]) -> list[float]:
    """The values to number. `extent` is the length of scale that a number needs to itself."""
    for values in _candidates(axis, _NUMBERS, _LINEAR_STEPS[3:]):
        places = ((length * _share(axis, value), value) for value in values)
        if _closest(axis, values) * length > 4 and all(
            b - a >= (extent(plain(first)) + extent(plain(second))) / 2
            for (a, first), (b, second) in pairwise(places)
        ):
            return values
    return []


def ruled(axis: Axis, length: float, gap: float, numbers: Sequence[float]) -> dict[float, int]:
    """The values to rule, with their rank: 0 for a decade, 1 for a whole mantissa, 2 below."""
    for values in _candidates(axis, _GRIDS, _LINEAR_STEPS):
        # Whole mantissas are what make log paper readable, so they may stand closer.
        coarse = axis.log and all(_rank(axis, value) < 2 for value in values)
        if _closest(axis, values) * length >= (gap / 2.2 if coarse else gap):
            break
    ranks = {value: _rank(axis, value) for value in sorted({*values, *numbers})}
    return ranks | {value: min(ranks[value], 1) for value in numbers}


def round_values(low: float, high: float, mantissas: Sequence[float]) -> list[float]:
    """Every mantissa times a power of ten, from `low` to `high`."""
    powers = range(math.floor(math.log10(low)), math.floor(math.log10(high) + 1e-9) + 1)
    values = (value for power in powers for value in _decade(tuple(mantissas), power))
    return [value for value in values if low * (1 - 1e-9) <= value <= high * (1 + 1e-9)]


@cache
def _decade(mantissas: tuple[float, ...], power: int) -> list[float]:
    return [float(f"{mantissa}e{power}") for mantissa in mantissas]


def round_down(value: float, mantissas: Sequence[float] = (1, 2, 5)) -> float:
    return round_values(value / 10, value, mantissas)[-1]


def round_up(value: float, mantissas: Sequence[float] = (1, 2, 5)) -> float:
    return round_values(value, value * 10, mantissas)[0]


def _candidates(
    axis: Axis, mantissas: Sequence[Sequence[float]], steps: Sequence[float]
) -> Iterator[list[float]]:
    """Sets of values, from the densest down."""
    if not axis.log:
        power = 10 ** math.floor(math.log10(axis.high - axis.low) + 1e-9)
        for step in (step * power for step in (*steps, 2, 5)):
            counts = range(math.ceil(axis.low / step - 1e-9), int(axis.high / step + 1e-9) + 1)
            yield [round(count * step, 9) for count in counts]
        return
    for tier in mantissas:
        yield (values := round_values(axis.low, axis.high, tier))
    for stride in (2, 3, 5, 10):
        yield values[::stride]


def _share(axis: Axis, value: float) -> float:
    # Axis.share, without numpy's cost on single values.
    if axis.log:
        return math.log(value / axis.low) / math.log(axis.high / axis.low)
    return (value - axis.low) / (axis.high - axis.low)


def _closest(axis: Axis, values: Sequence[float]) -> float:
    return float(np.diff(axis.share(np.array(values[:200]))).min(initial=1.0))


def _rank(axis: Axis, value: float) -> int:
    if not axis.log:
        value /= 10 ** math.floor(math.log10(axis.high - axis.low) + 1e-9)
        return 0 if round(value * 2, 6) % 1 == 0 else 1 if round(value * 10, 6) % 1 == 0 else 2
    mantissa = float(f"{value:.6e}".split("e")[0])
    return 0 if mantissa == 1 else 1 if mantissa % 1 == 0 else 2
