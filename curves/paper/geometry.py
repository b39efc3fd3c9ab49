"""Boxes and line segments on the page, in points from its lower left corner."""

import math
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from curves.array_types import Array, Indices, Mask


@dataclass(frozen=True)
class Box:
    """A rectangle by its centre, turned anticlockwise by `angle` degrees."""

    x: float
    y: float
    width: float
    height: float
    angle: float = 0.0

    @classmethod
    def between(cls, left: float, bottom: float, right: float, top: float) -> "Box":
        return cls((left + right) / 2, (bottom + top) / 2, right - left, top - bottom)

    @property
    def left(self) -> float:
        return self.x - self.width / 2

    @property
    def right(self) -> float:
        return self.x + self.width / 2

    @property
    def bottom(self) -> float:
        return self.y - self.height / 2

    @property
    def top(self) -> float:
        return self.y + self.height / 2

    def grown(self, pad: float) -> "Box":
        return replace(self, width=self.width + 2 * pad, height=self.height + 2 * pad)

    def outline(self) -> Array:
        """The corners, with the first repeated at the end."""
        return np.asarray((_UNIT * (self.width, self.height)) @ self._axes() + (self.x, self.y))

    def holds(self, points: Array) -> NDArray[np.bool_]:
        return np.asarray((np.abs(self._local(points)) <= 0.5 + 1e-9).all(axis=-1))

    def spans(self, segments: Array) -> tuple[Array, Array]:
        """The shares of its length at which each segment enters and leaves.

        A segment misses the box where the first is not less than the second.
        """
        return _spans(self._local(segments))

    @property
    def row(self) -> tuple[float, ...]:
        """As one of the rows that the functions on many boxes take."""
        return self.x, self.y, self.width, self.height, self.angle

    def _axes(self) -> Array:
        cos, sin = math.cos(math.radians(self.angle)), math.sin(math.radians(self.angle))
        return np.array([[cos, sin], [-sin, cos]])

    def _local(self, points: Array) -> Array:
        shifted = points - (self.x, self.y)
        turned = shifted @ self._axes().T if self.angle else shifted
        return np.asarray(turned / (self.width, self.height))


_UNIT = np.array([[-0.5, -0.5], [0.5, -0.5], [0.5, 0.5], [-0.5, 0.5], [-0.5, -0.5]])
NO_SEGMENTS = np.empty((0, 2, 2))


def segments_of(polyline: Array) -> Array:
    return np.stack([polyline[:-1], polyline[1:]], axis=1)


def length_of(polyline: Array) -> float:
    return float(np.hypot(*np.diff(polyline, axis=0).T).sum())


def clipped(polyline: Array, box: Box) -> list[Array]:
    """The pieces of a polyline that lie inside the box."""
    segments = segments_of(polyline)
    enter, leave = box.spans(segments)
    starts, ends = _along(segments, enter), _along(segments, leave)
    pieces: list[list[Array]] = []
    last = -2
    for index in np.flatnonzero(leave - enter > 1e-9).tolist():
        if index != last + 1 or enter[index] > 1e-9:
            pieces.append([starts[index]])
        pieces[-1].append(ends[index])
        last = index
    return [np.array(piece) for piece in pieces]


def crossings(boxes: Array, segments: Array) -> tuple[Indices, Indices, Array, Array]:
    """Each box and segment that meet, and the shares of it at which it enters and leaves."""
    x, y, width, height, angle = boxes.T
    cos, sin = np.cos(np.radians(angle)), np.sin(np.radians(angle))
    across, up = reaches(boxes)
    (ax, ay), (bx, by) = segments[:, 0].T, segments[:, 1].T
    mid_x, mid_y, half_x, half_y = (
        (ax + bx) / 2,
        (ay + by) / 2,
        np.abs(ax - bx) / 2,
        np.abs(ay - by) / 2,
    )
    # The boxes are mostly places for one label, so few segments come near any of them.
    about = np.flatnonzero(
        (mid_x + half_x >= np.min(x - across, initial=np.inf))
        & (mid_x - half_x <= np.max(x + across, initial=-np.inf))
        & (mid_y + half_y >= np.min(y - up, initial=np.inf))
        & (mid_y - half_y <= np.max(y + up, initial=-np.inf))
    )
    near = np.abs(x[:, None] - mid_x[about]) <= across[:, None] + half_x[about]
    near &= np.abs(y[:, None] - mid_y[about]) <= up[:, None] + half_y[about]
    box, segment = np.nonzero(near)
    segment = about[segment]
    dx, dy = segments[segment, :, 0] - x[box, None], segments[segment, :, 1] - y[box, None]
    cos, sin = cos[box, None], sin[box, None]
    local = [(dx * cos + dy * sin) / width[box, None], (dy * cos - dx * sin) / height[box, None]]
    enter, leave = _spans(np.stack(local, axis=-1))
    met = enter < leave
    return box[met], segment[met], enter[met], leave[met]


def crossed(boxes: Array, segments: Array) -> Mask:
    found = np.zeros(len(boxes), bool)
    found[crossings(boxes, segments)[0]] = True
    return found


def widened(boxes: Array, along: float, across: float) -> Array:
    return np.asarray(boxes + np.array([0, 0, along, across, 0]))


def reaches(boxes: Array) -> tuple[Array, Array]:
    """How far each box reaches from its centre, across and up."""
    _, _, width, height, angle = boxes.T
    cos, sin = np.abs(np.cos(np.radians(angle))), np.abs(np.sin(np.radians(angle)))
    return (width * cos + height * sin) / 2, (width * sin + height * cos) / 2


def without(segments: Array, boxes: Array) -> Array:
    """The segments, less whatever of them lies inside any of the boxes."""
    _, cut, enter, leave = crossings(boxes, segments)
    kept, reached = [], [0.0] * len(segments)
    for index, start, end in sorted(zip(cut.tolist(), enter.tolist(), leave.tolist(), strict=True)):
        kept.append((index, reached[index], start))
        reached[index] = max(reached[index], end)
    kept += [(index, start, 1.0) for index, start in enumerate(reached)]
    which, starts, ends = np.array([k for k in kept if k[2] > k[1] + 1e-9]).reshape(-1, 3).T
    whole = segments[which.astype(int)]
    return np.stack([_along(whole, starts), _along(whole, ends)], axis=1)


def inside_square(outline: Array) -> Array:
    """The part of a polygon that lies in the unit square (Sutherland and Hodgman)."""
    points = outline.tolist()
    for axis, edge, sign in ((0, 0, 1), (0, 1, -1), (1, 0, 1), (1, 1, -1)):
        kept = []
        for a, b in zip(points, points[1:] + points[:1], strict=True):
            within = [sign * (point[axis] - edge) >= 0 for point in (a, b)]
            kept += [a] * within[0]
            if within[0] != within[1]:
                share = (edge - a[axis]) / (b[axis] - a[axis])
                kept.append([a[i] + share * (b[i] - a[i]) for i in (0, 1)])
        points = kept
    return np.array(points).reshape(-1, 2)


def distances(polyline: Array) -> Array:
    """How far along it each vertex lies."""
    return np.concatenate([[0], np.cumsum(np.hypot(*np.diff(polyline, axis=0).T))])


def points_at(polyline: Array, along: Array) -> Array:
    run = distances(polyline)
    return np.stack([np.interp(along, run, polyline[:, axis]) for axis in (0, 1)], axis=-1)


def with_gap(polyline: Array, start: float, end: float) -> list[Array]:
    run, (first, last) = distances(polyline), points_at(polyline, np.array([start, end]))
    return [np.array([*polyline[run < start], first]), np.array([last, *polyline[run > end]])]


def _spans(local: Array) -> tuple[Array, Array]:
    """Liang and Barsky's clipping, of segments in a box's own units."""
    start, step = local[:, 0], local[:, 1] - local[:, 0]
    step[step == 0] = 1e-300
    near, far = (-0.5 - start) / step, (0.5 - start) / step
    enter, leave = np.minimum(near, far), np.maximum(near, far)
    return (
        np.maximum(np.maximum(enter[:, 0], enter[:, 1]), 0),
        np.minimum(np.minimum(leave[:, 0], leave[:, 1]), 1),
    )


def _along(segments: Array, shares: Array) -> Array:
    inside = np.clip(shares, 0, 1)[:, None]
    return np.asarray(segments[:, 0] + inside * (segments[:, 1] - segments[:, 0]))
