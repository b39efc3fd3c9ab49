"""The places that a label may offer, each kind in its order of preference."""

import math
from dataclasses import dataclass

import numpy as np

from curves.array_types import Array, Mask, Numbers
from curves.paper.geometry import Box, length_of, points_at

_WAYS = np.radians([105, 285, 120, 300, 75, 255, 140, 320, 160, 340, 50, 230])
_FAN = sorted(
    ((turn, reach) for turn in range(-10, 80, 5) for reach in (0.5, 1, 1.5, 2.2, 3, 4, 5.5)),
    key=lambda place: abs(place[0]) / 12 + place[1],
)
_NAME_AT = 0.28  # of a line's length, since its far end has a name already


@dataclass(frozen=True, eq=False)
class Places:
    boxes: Array
    """Rows of x, y, width, height and angle."""
    start: Array | None = None
    tips: Array | None = None
    """Where the leader from `start` ends, for as many of the first boxes as have one."""

    def leader(self, index: int) -> Array | None:
        if self.start is None or self.tips is None or index >= len(self.tips):
            return None
        return np.array([self.start, self.tips[index]])

    @property
    def leader_boxes(self) -> Array:
        """Thin boxes along the leaders, less the stub on which they start."""
        assert self.start is not None and self.tips is not None
        dx, dy = (self.tips - self.start).T
        length = np.hypot(dx, dy)
        centres = self.start + (self.tips - self.start) * (0.5 + 0.75 / length[:, None])
        return np.column_stack([centres, length - 1.5, 0.4 + 0 * length, _upright(dx, dy)])

    def where(self, kept: Mask) -> "Places":
        return Places(self.boxes[kept], self.start, None if self.tips is None else self.tips[kept])


def beyond(line: Array, width: float, height: float, weight: float) -> Places:
    """Level, on a short leader from the line's first point; or failing that, in line with it."""
    end, (dx, dy) = line[0], (way := _way_out(line))
    gap = 0.9 * weight
    above = (dx * width / 2, math.copysign(height / 2 + gap, dy))
    aside = (math.copysign(width / 2 + 2 * gap, dx), dy * height / 2)
    tips = end + np.outer(np.repeat([0.85, 1.5, 2.3, 0.4], 2), way) * height
    centres = tips + np.tile((above, aside) if abs(dy) > 0.6 else (aside, above), (4, 1))
    last = _rows(end + way * (width / 2 + 4.5 * weight), width, height, _upright(dx, dy))
    return Places(np.concatenate([_rows(centres, width, height, 0), last]), end, tips)


def straight_on(line: Array, width: float, height: float) -> Places:
    """In line with it, or fanning out to one side on a longer leader, as close lines must."""
    end, (dx, dy) = line[0], _way_out(line)
    turns, reaches = np.array(_FAN).T
    angles = math.atan2(dy, dx) - np.radians(turns)
    ways = np.column_stack([np.cos(angles), np.sin(angles)])
    tips = end + ways * reaches[:, None] * height
    centres = tips + ways * (width / 2 + 0.2 * height)
    return Places(_rows(centres, width, height, _upright(*ways.T)), end, tips)


def beside(line: Array, width: float, height: float, offset: float) -> Places:
    """Along it on either side, from its middle outwards."""
    total = length_of(line)
    middles = _outwards(total / 2, width / 2, total - width / 2, max(height / 3, total / 120))
    centres, angles = points_at(line, middles), _angles(line, middles, width)
    up = offset * np.column_stack([-np.sin(np.radians(angles)), np.cos(np.radians(angles))])
    sides = np.stack([centres + up, centres - up], axis=1).reshape(-1, 2)
    return Places(_rows(sides, width, height, np.repeat(angles, 2)))


def astride(line: Array, width: float, height: float) -> tuple[Places, Array]:
    """On the line itself; and how far along it each place is."""
    total, stub = length_of(line), 0.7 * height + width / 2
    middles = _outwards(_NAME_AT * total, stub, min(0.62 * total, total - stub), height / 3)
    return Places(
        _rows(points_at(line, middles), width, height, _angles(line, middles, width))
    ), middles


def around(point: Array, width: float, height: float, step: float, reach: float) -> Places:
    """At growing distances from a point, with a leader to it."""
    small = height < 1.5 * step
    radii = np.arange(0.7 * step, reach, step / 2) if small else np.arange(step, reach, step)
    ways = np.column_stack([np.cos(_WAYS), np.sin(_WAYS)])
    shifts = np.sign(ways)[:, None] * [(0.5, 0.5), (0, 0.5), (-0.25, 0.5)] * (width, height)
    corners = point + np.multiply.outer(radii, ways)[:, :, None] + 0 * shifts
    tips = corners - small * ways[:, None]  # a bare tag is not touched
    return Places(_rows(corners + shifts, width, height, 0), point, tips.reshape(-1, 2))


def corners(frame: Box, width: float, height: float, gap: float) -> Places:
    across, up = (frame.width - width) / 2 - gap, (frame.height - height) / 2 - gap
    centres = np.array([(1, -1), (-1, 1), (1, 1), (-1, -1)]) * (across, up) + (frame.x, frame.y)
    return Places(_rows(centres, width, height, 0))


def _rows(centres: Array, width: float, height: float, angles: Numbers) -> Array:
    centres = centres.reshape(-1, 2)
    rows = np.empty((len(centres), 5))
    rows[:, :2], rows[:, 2:4], rows[:, 4] = centres, (width, height), angles
    return rows


def _outwards(best: float, low: float, high: float, step: float) -> Array:
    """From the best place, to each side in turn. The order does not hang on any rounding."""
    counts = np.arange(1, 2 * max(high - best, best - low, 0) / step + 3)
    found = best + step * (counts // 2) * (-1) ** counts
    return np.asarray(found[(found >= low) & (found <= high)])


def _way_out(line: Array) -> Array:
    # Over a few points' length, since the last segment of a curve may be very short.
    way = line[0] - points_at(line, np.array(3.0))
    return np.asarray(way / np.hypot(*way))


def _angles(line: Array, middles: Array, width: float) -> Array:
    return _upright(
        *(points_at(line, middles + width / 2) - points_at(line, middles - width / 2)).T
    )


def _upright(dx: Numbers, dy: Numbers) -> Array:
    """The angle of a direction, turned so that text along it is not upside down."""
    return np.asarray((np.degrees(np.arctan2(dy, dx)) + 89.9) % 180 - 89.9)
