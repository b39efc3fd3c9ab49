"""Choose a discharge chart's ranges and velocities, so that its lines fill the page."""

import math
from collections.abc import Sequence

from curves.catalog.criteria import Criteria
from curves.catalog.product import Product, Size
from curves.hydraulics.uniform import UniformFlow
from curves.paper.ticks import round_down, round_up, round_values

Range = tuple[float, float]

# Mantissas of velocity, from the most wanted. Each is taken if it has room beside those before.
_VELOCITIES = ((1,), (2,), (5,), (3,), (1.5,), (4,), (8,), (6,))
_FINER_VELOCITIES = ((2.5,), (1.2,), (7,), (1.8, 3.5, 4.5, 9))
_FLOW_ENDS = (1, 2, 3, 5)


def slope_range(products: Sequence[Product], criteria: Criteria) -> Range:
    """From where the largest size is far too slow to where the smallest is too fast.

    It lies within 0.01% to 10%, which is the span of gravity drains, and covers two decades.
    """

    def slope_at(size: Size, velocity: float) -> float:
        return float(UniformFlow(size.law).slope_for_velocity(size.section, velocity))

    slow, fast = criteria.min_velocity or 0.6, criteria.max_velocity or 3.0  # m/s
    flattest = min(slope_at(p.sizes[-1], slow / 4) for p in products)
    steepest = max(slope_at(p.sizes[0], fast) for p in products)
    low = round_down(min(max(flattest, 1e-4), 1e-3))
    return low, round_up(min(max(steepest, 100 * low), 0.1))


def flow_range(least: float, most: float) -> Range:
    """Round ends, with room above the largest size for the velocity labels."""
    return round_down(least, _FLOW_ENDS), round_up(most * 1.25, _FLOW_ENDS)


def taking_in(span: Range, values: Sequence[float]) -> Range:
    """The range, widened to round ends that leave a little room around the values."""
    low, high = span
    if values and min(values) < low * 1.1:
        low = round_down(min(values) / 1.25)
    if values and max(values) > high / 1.1:
        high = round_up(max(values) * 1.25)
    return low, high


def velocities(
    span: Range, limits: Sequence[float], decade: float, gap: float, kept: Sequence[float] = ()
) -> list[float]:
    """Round velocities within `span`, the most wanted first.

    `decade` is the length in points of a decade of slope, along which lines stand `gap` apart.
    Those in `kept` are taken however close they stand to a limit.
    """
    taken, ends = (
        [*limits, *kept],
        limits if len(limits) > 1 else (min([*limits, span[0]]), span[1]),
    )
    for tier in (*_VELOCITIES, *_FINER_VELOCITIES):
        if tier == _FINER_VELOCITIES[0] and len(taken) > 7:  # enough, but for where pipes are laid
            span = max(span[0], min(ends)), min(span[1], max(ends))
        for velocity in round_values(*span, tier):
            # Well below the minimum, few lines are needed.
            room = gap * (2.4 if velocity < 0.4 * min(ends) else 1)
            # Slope goes as the square of velocity.
            if all(2 * abs(math.log10(velocity / other)) * decade >= room for other in taken):
                taken.append(velocity)
    return taken[len(limits) :]
