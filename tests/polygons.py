"""Sections as many-sided polygons, built from their centres. Nothing here is the package's."""

import math

import numpy as np
from scipy.optimize import brentq

STEPS = 40_000


def _arc(x, y, radius, start, end):
    """Angles are from straight down, anticlockwise. Points crowd towards both ends."""
    turn = start + (end - start) * np.sin(np.linspace(0, np.pi / 2, STEPS)) ** 2
    return np.column_stack([x + radius * np.sin(turn), y - radius * np.cos(turn)])


def _three_arcs(rise, bottom, x, y, side, top):
    first, second = math.asin(abs(x) / abs(bottom - side)), math.asin(abs(x) / abs(top - side))
    return np.concatenate([
        _arc(0, bottom, bottom, 0, first),
        _arc(x, y, side, first, math.pi - second),
        _arc(0, rise - top, top, math.pi - second, math.pi),
    ])  # fmt: skip


def outline(shape, span, rise=None, corner_radius=None, bottom_radius=None, haunch=0.0):
    """The right half, from the invert up."""
    if shape == "circular":
        return _arc(0, span / 2, span / 2, 0, math.pi)
    if shape == "box":
        half = span / 2
        return np.array(
            [
                (0, 0),
                (half - haunch, 0),
                (half, haunch),
                (half, rise - haunch),
                (half - haunch, rise),
                (0, rise),
            ]
        )
    if shape == "egg":
        r, joint = span / 2, math.asin(0.8)
        return np.concatenate([
            _arc(0, r / 2, r / 2, 0, joint), _arc(-2 * r, 2 * r, 3 * r, joint, math.pi / 2),
            _arc(0, 2 * r, r, math.pi / 2, math.pi),
        ])  # fmt: skip
    small = corner_radius
    if shape == "arch":
        x = span / 2 - small
        y = bottom_radius - math.sqrt((bottom_radius - small) ** 2 - x**2)
        top = brentq(lambda r: math.hypot(x, y - rise + r) - (r - small), small, 1e4, xtol=1e-14)
        return _three_arcs(rise, bottom_radius, x, y, small, top)
    a, b = max(span, rise) / 2, min(span, rise) / 2
    large = brentq(lambda r: math.hypot(a - small, r - b) - (r - small), b, 1e4, xtol=1e-14)
    end, side = (large, small) if span > rise else (small, large)
    return _three_arcs(rise, end, span / 2 - side, rise / 2, side, end)


def wetted(half, depth, sediment=0.0):
    """Area, wetted perimeter and top width."""
    x, y = half.T
    full = depth >= y[-1] * (1 - 1e-12)
    walls = half[1:-1] if len(half) < 10 else half  # a box's floor and roof are level
    inside = walls[(walls[:, 1] > sediment) & (walls[:, 1] < depth)]
    low, high = ((np.interp(h, walls[:, 1], walls[:, 0]), h) for h in (sediment, depth))
    x, y = np.vstack([low, inside, high]).T
    perimeter = 2 * (np.hypot(np.diff(x), np.diff(y)).sum() + x[0] + x[-1] * full)
    return float(((x[1:] + x[:-1]) * np.diff(y)).sum()), float(perimeter), 2 * x[-1] * (not full)


def manning(half, n, slope, depth=None, sediment=0.0):
    area, perimeter, _ = wetted(half, depth or half[-1, 1], sediment)
    return area * (area / perimeter) ** (2 / 3) * math.sqrt(slope) / n
