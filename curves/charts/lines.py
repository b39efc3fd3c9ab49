"""The size and velocity lines of a discharge chart, as rows of slope and flow in SI."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from curves.array_types import Array
from curves.catalog.product import Product, Size
from curves.charts.ranges import Range
from curves.hydraulics.section import area_and_radius
from curves.hydraulics.uniform import UniformFlow

_CHORDS_PER_DECADE = 10  # keeps a curved line within 0.01% of its law
_NARROW_RANGE = 1.45  # largest bore over smallest


def size_line(size: Size, slopes: Range, depth_ratio: float) -> Array:
    """Capacity against slope, over the part of the range in which the size's law holds."""
    uniform = UniformFlow(size.law, depth_ratio)
    low, high = max(slopes[0], float(uniform.least_slope(size.inside_diameter))), slopes[1]
    if low >= high:
        return np.empty((0, 2))
    chords = 1 if size.law.power_law else int(_CHORDS_PER_DECADE * np.log10(high / low)) + 1
    along = low * (high / low) ** np.linspace(0, 1, chords + 1)
    return np.column_stack([along, uniform.flow(size.inside_diameter, along)])


def velocity_lines(
    product: Product, velocities: Sequence[float], depth_ratio: float
) -> list[Array]:
    """For each velocity, its exact crossing of every size line, from the largest size down."""
    groups = product.roughness_groups()
    first, last = product.sizes[0], product.sizes[-1]
    if last.inside_diameter < _NARROW_RANGE * first.inside_diameter:
        # Between so few sizes the lines would be stubs, or points: run them on a little.
        groups.insert(0, (replace(first, inside_diameter=first.inside_diameter / 1.15),))
        groups.append((replace(last, inside_diameter=last.inside_diameter * 1.15),))
    speeds = np.array(velocities)[:, None]
    crossings, holds = [], []
    for group in groups:
        law, bores = group[0].law, np.array([size.inside_diameter for size in group])
        area, radius = area_and_radius(bores, depth_ratio)
        slope = UniformFlow(law, depth_ratio).slope_for_velocity(bores, speeds)
        crossings.append(np.stack([slope, speeds * area], axis=-1))
        holds.append(speeds >= law.least_velocity(radius))
    lines = zip(np.concatenate(crossings, axis=1), np.concatenate(holds, axis=1), strict=True)
    return [line[valid][::-1] for line, valid in lines]


def between(product: Product, slow: Array, fast: Array) -> Array | None:
    """The outline of the region between two full-flow velocity lines."""
    if len(slow) != len(fast) or len(slow) < 2:
        return None
    if len(slow) != len(product.sizes):
        return np.concatenate([slow, fast[::-1]])
    smallest = size_line(product.sizes[0], (slow[-1, 0], fast[-1, 0]), 1.0)
    largest = size_line(product.sizes[-1], (slow[0, 0], fast[0, 0]), 1.0)
    return np.concatenate([slow, smallest, fast[::-1], largest[::-1]])
