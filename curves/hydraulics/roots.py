"""Invert and maximise functions on whole arrays at once.

scipy.optimize.elementwise does this too, but importing it takes longer than a calculator may.
"""

from collections.abc import Callable

import numpy as np

from curves.array_types import Array, Numbers


def invert(
    rising: Callable[[Array], Array], target: Numbers, low: Numbers, high: Numbers,
    within: float = 2e-14,
) -> Array:  # fmt: skip
    """The x at which `rising(x)` is `target`, or the nearer of `low` and `high` if outside them.

    False position (Illinois variant) on logarithms, so a power law is solved in one step.
    """

    def miss(log_x: Array) -> Array:
        return np.asarray(np.log(rising(np.exp(log_x)) / target))

    with np.errstate(all="ignore"):
        a, b = np.asarray(np.log(low)), np.asarray(np.log(high))
        miss_a, miss_b = miss(a), miss(b)
        done = (miss_a >= 0) | ~(miss_b > 0)
        x = np.where(miss_a >= 0, a, b)
        last_side = np.zeros(x.shape)
        for _ in range(200):
            if done.all():
                break
            secant = (a * miss_b - b * miss_a) / (miss_b - miss_a)
            x = np.where(done, x, np.where(np.isfinite(secant), secant, (a + b) / 2))
            miss_x = miss(x)
            done = done | (np.abs(miss_x) < within) | (b - a < 4e-16 * np.maximum(1, np.abs(x)))
            side = np.sign(miss_x)
            damping = np.where(side == last_side, 0.5, 1.0)
            a, miss_a = np.where(side < 0, x, a), np.where(side < 0, miss_x, miss_a * damping)
            b, miss_b = np.where(side < 0, b, x), np.where(side < 0, miss_b * damping, miss_x)
            last_side = side
        return np.asarray(np.exp(x))


def summit(hill: Callable[[Array], Array], low: float, high: float) -> Array:
    """The x at which `hill(x)` is greatest, by bisection on the sign of its gradient."""
    a, b = np.asarray(low), np.asarray(high)
    for _ in range(30):
        middle = (a + b) / 2
        climbing = hill(middle + 1e-6) > hill(middle - 1e-6)
        a, b = np.where(climbing, middle, a), np.where(climbing, b, middle)
    return np.asarray((a + b) / 2)
