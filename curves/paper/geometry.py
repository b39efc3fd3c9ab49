"""Boxes and line segments on the page, in points from its lower left corner."""

import math
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from curves.array_types import Array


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
        """The shares of its length at which each segment enters and leaves (Liang and Barsky).

        A segment misses the box where the first is not less than the second.
        """
        local = self._local(segments)
        start, step = local[:, 0], local[:, 1] - local[:, 0]
        step[step == 0] = 1e-300
        near, far = (-0.5 - start) / step, (0.5 - start) / step
        enter, leave = np.minimum(near, far), np.maximum(near, far)
        return (
            np.maximum(np.maximum(enter[:, 0], enter[:, 1]), 0),
            np.minimum(np.minimum(leave[:, 0], leave[:, 1]), 1),
        )

    def is_crossed(self, segments: Array) -> bool:
        enter, leave = self.spans(segments)
        return bool((enter < leave).any())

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


def without(segments: Array, box: Box) -> Array:
    """The segments, less whatever of them lies inside the box."""
    enter, leave = box.spans(segments)
    hit = enter < leave
    cut, enter, leave = segments[hit], enter[hit], leave[hit]
    before = np.stack([cut[:, 0], _along(cut, enter)], axis=1)[enter > 0]
    after = np.stack([_along(cut, leave), cut[:, 1]], axis=1)[leave < 1]
    return np.concatenate([segments[~hit], before, after])


def _along(segments: Array, shares: Array) -> Array:
    inside = np.clip(shares, 0, 1)[:, None]
    return np.asarray(segments[:, 0] + inside * (segments[:, 1] - segments[:, 0]))
