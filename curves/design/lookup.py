"""The one rule by which charts, calculators and schedules pick a size."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from curves.array_types import Array, Numbers
from curves.catalog.criteria import TOLERANCE, Criteria
from curves.catalog.product import Product, Size
from curves.hydraulics.uniform import UniformFlow


def capacity(size: Size, slope: Numbers, depth_ratio: Numbers = 1.0) -> Array:
    return UniformFlow(size.law, depth_ratio).flow(size.section, slope)


def design_depth(size: Size, criteria: Criteria) -> float:
    return float(criteria.at(size.rule_size).depth)


def allowed(size: Size, criteria: Criteria) -> bool:
    return bool(criteria.at(size.rule_size).large_enough)


def first_to_carry(capacities: Sequence[Array], flow: Numbers) -> NDArray[np.intp]:
    """For each flow, the index of the first capacity that is enough, or −1."""
    enough = np.array(capacities) * (1 + TOLERANCE) >= flow
    return np.where(enough.any(axis=0), enough.argmax(axis=0), -1)


def smallest_size(
    product: Product, flow: float, slope: float, criteria: Criteria | None = None
) -> Size | None:
    """The size of least area that is allowed and carries the flow, or None if none does.

    No other rule has a say: a larger pipe is never taken so that a flatter slope may pass.
    """
    sizes = product.sizes
    depths, large_enough = np.ones(len(sizes)), np.ones(len(sizes), bool)
    if criteria:
        limits = criteria.at(np.array([size.rule_size for size in sizes]))
        depths, large_enough = limits.depth, limits.large_enough
    carried = [capacity(size, slope, depth) for size, depth in zip(sizes, depths, strict=True)]
    index = int(first_to_carry(list(carried * large_enough), flow))
    return sizes[index] if index >= 0 else None
