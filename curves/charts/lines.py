"""The lines of a discharge chart and its band, as rows of slope and flow in SI."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from curves.array_types import Array
from curves.catalog.criteria import Criteria
from curves.catalog.product import Size
from curves.charts.ranges import Range
from curves.design.lookup import capacity
from curves.design.verdict import slopes_at_capacity
from curves.hydraulics.section import stacked
from curves.hydraulics.uniform import UniformFlow

_CHORDS_PER_DECADE = 10  # keeps a curved line within 0.01% of its law
_NARROW_RANGE = 1.45  # largest bore over smallest
_RUN_ON = 1.15  # between so few sizes lines would be stubs, so they run on by this much of a bore
_OVERLAP = 1.03  # of flow: the band reaches a little past its first and last size, to hold them
_ALONG_VELOCITY = np.array([-2 / 3, 1])  # how slope and flow grow with size at one velocity


@dataclass(frozen=True, eq=False)
class Band:
    """Where the sizes pass. An edge runs from the largest size down, through those that have it."""

    outline: Array | None
    low: Array
    high: Array


def size_line(size: Size, slopes: Range, depth_ratio: float) -> Array:
    """Capacity against slope, over the part of the range in which the size's law holds."""
    uniform = UniformFlow(size.law, depth_ratio)
    low, high = max(slopes[0], float(uniform.least_slope(size.section))), slopes[1]
    if low >= high:
        return np.empty((0, 2))
    chords = 1 if size.law.power_law else int(_CHORDS_PER_DECADE * np.log10(high / low) + 1e-6) + 1
    along = low * (high / low) ** np.linspace(0, 1, chords + 1)
    return np.column_stack([along, uniform.flow(size.section, along)])


def velocity_lines(
    sizes: Sequence[Size], velocities: Sequence[float], depths: Mapping[Size, float]
) -> list[Array]:
    """For each velocity, its exact crossing of every size line, from the largest size down."""
    sections = [size.section for size in sizes]
    if _narrow(sizes):
        sections = [sections[0].scaled(1 / _RUN_ON), *sections, sections[-1].scaled(_RUN_ON)]
        sizes = [sizes[0], *sizes, sizes[-1]]
    law, section = stacked([size.law for size in sizes]), stacked(sections)
    uniform, speeds = UniformFlow(law, np.array([depths[s] for s in sizes])), np.c_[velocities]
    area, radius = section.area_and_radius(uniform.depth_ratio)
    crossings = np.stack([uniform.slope_for_velocity(section, speeds), speeds * area], axis=-1)
    holds = speeds >= law.least_velocity(radius)
    return [line[valid][::-1] for line, valid in zip(crossings, holds, strict=True)]


def band(sizes: Sequence[Size], criteria: Criteria, slopes: Range) -> Band:
    """Each size's line is inside it just where that size passes, carrying its capacity."""
    limits = criteria.at(np.array([size.rule_size for size in sizes]))
    usable: list[int] = np.flatnonzero(limits.large_enough).tolist()
    if not len(usable):
        return Band(None, np.empty((0, 2)), np.empty((0, 2)))
    own, depths = [sizes[index] for index in usable], limits.depth[usable]
    uniform = UniformFlow(stacked([size.law for size in own]), depths)
    section = stacked([size.section for size in own])
    found = slopes_at_capacity(uniform.law, section, criteria, limits.size[usable])
    flattest = np.maximum(uniform.least_slope(section), 1e-3 * slopes[0])
    low, high = (np.clip(end, flattest, 1e3 * slopes[1]) for end in (found.low, found.high))
    closed = low >= high
    low, high = (np.where(closed, np.sqrt(low * high), end) for end in (low, high))
    # The band must stop short of the line of a size that is not allowed.
    reach = _RUN_ON**2 if _narrow(sizes) else _OVERLAP
    less = reach
    if usable[0]:
        below = capacity(sizes[usable[0] - 1], 0.01, limits.depth[usable[0] - 1])
        less = min(reach, float(capacity(own[0], 0.01, depths[0]) / below) ** 0.3)
    up, down = reach**_ALONG_VELOCITY, less**-_ALONG_VELOCITY

    def edge(end: Array, real: Array) -> tuple[Array, Array]:
        points = np.column_stack([end, uniform.flow(section, end)])[::-1]
        drawn = np.isclose(end, real, rtol=1e-9, atol=0)[::-1]
        if _narrow(own):
            whole = np.array([points[0] * up, *points, points[-1] * down])
            return points, whole[[drawn[0], *drawn, drawn[-1]]]
        return points, points[drawn]

    def across(index: int) -> Array:
        line = size_line(own[index], (low[index], high[index]), depths[index])
        return line if len(line) else lows[::-1][[index]]

    (lows, low_edge), (highs, high_edge) = edge(low, found.low), edge(high, found.high)
    outline = np.concatenate([lows, across(0) * down, highs[::-1], across(-1)[::-1] * up])
    return Band(None if closed.all() else outline, low_edge, high_edge)


def _narrow(sizes: Sequence[Size]) -> bool:
    return sizes[-1].inside_diameter < _NARROW_RANGE * (1 - 1e-9) * sizes[0].inside_diameter
