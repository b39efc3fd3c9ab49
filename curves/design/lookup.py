"""The one rule by which charts, calculators and schedules pick a size."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from curves.array_types import Array, Numbers
from curves.catalog.product import Product, Size
from curves.design.state import TOLERANCE
from curves.hydraulics.uniform import UniformFlow


def capacity(size: Size, slope: Numbers, depth_ratio: float = 1.0) -> Array:
    return UniformFlow(size.law, depth_ratio).flow(size.inside_diameter, slope)


def first_to_carry(capacities: Sequence[Array], flow: Numbers) -> NDArray[np.intp]:
    """For each flow, the index of the first capacity that is enough, or −1."""
    enough = np.array(capacities) * (1 + TOLERANCE) >= flow
    return np.where(enough.any(axis=0), enough.argmax(axis=0), -1)


def smallest_size(
    product: Product, flow: float, slope: float, depth_ratio: float = 1.0
) -> Size | None:
    """The smallest size that carries the flow, or None if none does."""
    index = int(first_to_carry([capacity(s, slope, depth_ratio) for s in product.sizes], flow))
    return product.sizes[index] if index >= 0 else None
