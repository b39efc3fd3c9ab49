"""Choose which sizes to draw, where all of them would make a thicket."""

import math
from collections.abc import Sequence
from itertools import pairwise

from curves.catalog.product import Product, Size
from curves.design.lookup import capacity

_LEAST_STEP = 1.2  # of capacity, from one size of a rising series to the next


def usual_sizes(product: Product) -> tuple[Size, ...]:
    """All of them; or, of a range with several rises to a span, a series that only grows."""
    sizes = product.sizes
    if product.narrowed or all(_grows(a, b) for a, b in pairwise(sizes)):
        return sizes
    carried = [float(capacity(size, 0.01)) for size in sizes]
    best: list[tuple[tuple[int, float], tuple[Size, ...]]] = []
    for size, flow in zip(sizes, carried, strict=True):
        # The longest series, and of those the steadiest in shape, so that velocity lines run true.
        series = [
            ((count + 1, round(steady - _change(chain[-1], size), 9)), (*chain, size))
            for ((count, steady), chain), less in zip(best, carried, strict=False)
            if _grows(chain[-1], size) and flow >= _LEAST_STEP * less
        ]
        best.append(max(series, key=lambda found: found[0], default=((1, 0.0), (size,))))
    longest = max(reversed(best), key=lambda found: found[0][0])[1]
    return longest if len(longest) >= min(len(sizes), 4) else sizes


def shared_sizes(products: Sequence[Product]) -> list[tuple[Size, ...]] | None:
    """Of each product, the sizes that all of them have; None if there are not two such."""
    names = [[_trade_name(size) for size in product.sizes] for product in products]
    shared = set(names[0]).intersection(*names)
    if len(shared) < 2:
        return None
    return [
        tuple(size for size, name in zip(product.sizes, own, strict=True) if name in shared)
        for product, own in zip(products, names, strict=True)
    ]


def thinned(sizes: Sequence[Size], share: float) -> tuple[Size, ...]:
    """That share of them, evenly through the list, with both ends."""
    count = min(max(round(share * len(sizes)), 2), len(sizes))
    steps = (round(i * (len(sizes) - 1) / max(count - 1, 1) + 1e-9) for i in range(count))
    return tuple(sizes[step] for step in steps)


def _grows(small: Size, large: Size) -> bool:
    return all(
        a <= b * (1 + 1e-9) for a, b in zip(small.section.sides, large.section.sides, strict=True)
    )


def _change(small: Size, large: Size) -> float:
    (a, b), (c, d) = small.section.sides, large.section.sides
    return math.log(a / b * d / c) ** 2


def _trade_name(size: Size) -> tuple[float, ...]:
    sides = (size.equivalent,) if size.equivalent else size.nominal_sides
    return tuple(round(size.figure(side, "si"), 3) for side in sides)
