"""Place labels inside the frame.

One rule serves every chart: a label offers places in order of preference, and takes the first
that is inside the frame and clear of every line and of every label placed before it.
"""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

import numpy as np

from curves.array_types import Array
from curves.paper import typeface
from curves.paper.diagram import Curve, Tag
from curves.paper.drawing import Fill, Item, Label, Stroke
from curves.paper.geometry import NO_SEGMENTS, Box, length_of, segments_of
from curves.paper.style import INK, PAPER, VERMILION, Pen, Style

_HEIGHT = typeface.ASCENT + typeface.DESCENT


@dataclass(frozen=True, eq=False)
class Place:
    box: Box
    leader: Array | None = None


class Field:
    """The frame, with everything that a new label must keep clear of."""

    def __init__(self, frame: Box, style: Style, lines: Iterable[Array]) -> None:
        self.style = style
        self.frame = frame
        self.clearance = 1.5 * style.weight  # more than half of the heaviest pen
        self.lines = np.concatenate([NO_SEGMENTS, *(segments_of(line) for line in lines)])
        self.boxes: list[Box] = []
        self.items: list[Item] = []
        self._other_ends: list[tuple[Curve, Array]] = []

    def label(self, curve: Curve, pieces: list[Array]) -> bool:
        """Label a curve in the fullest form that fits: beyond either end, or else alongside."""
        ends = [pieces[0], pieces[-1][::-1]] if curve.ends_first else []
        for text in curve.labels:
            size = self._size(curve, text)
            for index, line in enumerate(ends):
                if self._label(curve, text, self._beyond(line, size)):
                    self._other_ends.append((curve, ends[1 - index]))
                    return True
        longest = max(pieces, key=length_of)
        return any(
            self._label(curve, text, self._beside(longest, self._size(curve, text)))
            for text in curve.labels
        )

    def label_other_ends(self) -> None:
        """Repeat the labels of long curves at their far ends, where there is room left."""
        for curve, line in self._other_ends:
            if length_of(line) > 8 * self.style.text:
                for text in curve.labels[:-1]:  # a bare number is only for want of anything else
                    if self._label(curve, text, self._beyond(line, self._size(curve, text))):
                        break

    def tag(self, tag: Tag, point: Array) -> bool:
        """Set a tag in the nearest clear space, with a leader to its point."""
        style = self.style
        size, accent = style.text, style.colour(VERMILION)
        pad, leading = (0.65 * size, 1.28 * size) if tag.callout else (0.0, 1.1 * size)
        width = max(typeface.width(text, size, i == 0) for i, text in enumerate(tag.lines))
        height = leading * (len(tag.lines) - 1) + _HEIGHT * size
        places = self._around(point, width + 2 * pad, height + 2 * pad)
        place = self._take(places, 2.5 * self.clearance if tag.callout else self.clearance)
        if place is None or place.leader is None:
            return False
        box, pen = place.box, Pen(accent, 0.6 * style.weight)
        self.items.append(Stroke(f"leader-{tag.id}", [place.leader], pen))
        if tag.callout:
            self.items.append(Fill(f"{tag.id}-paper", box.outline(), PAPER))
            self.items.append(Stroke(f"{tag.id}-box", [box.outline()], pen))
        for index, text in enumerate(tag.lines):
            y = box.top - pad - typeface.ASCENT * size - index * leading
            colour = style.colour(INK) if index else accent
            name = f"{tag.id}-line-{index + 1}"
            self.items.append(Label(name, text, box.left + pad, y, size, colour, index == 0))
        return True

    def _size(self, curve: Curve, text: str) -> tuple[float, float]:
        size = self.style.note
        return typeface.width(text, size, self.style.pen(curve.pen).bold), _HEIGHT * size

    def _label(self, curve: Curve, text: str, places: Iterator[Place]) -> bool:
        place = self._take(places, self.clearance)
        if place is None:
            return False
        pen, size, box = self.style.pen(curve.pen), self.style.note, place.box
        name = f"label-{curve.id}"
        if any(item.id == name for item in self.items):
            name += "-again"
        if place.leader is not None:
            stub = replace(self.style.leader(curve.pen), width=min(pen.width, 0.9))
            self.items.append(Stroke(name.replace("label", "leader", 1), [place.leader], stub))
        label = Label(name, text, box.x, box.y, size, pen.colour, pen.bold, "center", box.angle)
        x, y = label.point(0, (typeface.DESCENT - typeface.ASCENT) / 2 * size)
        self.items.append(replace(label, x=x, y=y))
        return True

    def _take(self, places: Iterable[Place], clearance: float) -> Place | None:
        for place in places:
            if self._is_clear(place, clearance):
                self.boxes.append(place.box)
                new = [place.box.outline()] + ([] if place.leader is None else [place.leader])
                self.lines = np.concatenate([self.lines, *map(segments_of, new)])
                return place
        return None

    def _is_clear(self, place: Place, clearance: float) -> bool:
        box = place.box.grown(clearance)
        if not self.frame.holds(box.outline()).all() or box.is_crossed(self.lines):
            return False
        # Placed boxes are among the lines, which leaves a box inside another, and the leader.
        reach = np.array([[(box.x, box.y), (box.x + 0.1, box.y)]])
        if place.leader is not None:
            reach = np.concatenate([reach, segments_of(place.leader)])
        (left, bottom), (right, top) = reach.min(axis=(0, 1)), reach.max(axis=(0, 1))
        return not any(
            other.grown(0.8).is_crossed(reach)
            for other in self.boxes
            if left - other.width < other.x < right + other.width
            and bottom - other.width - other.height < other.y < top + other.width + other.height
        )

    def _beyond(self, line: Array, size: tuple[float, float]) -> Iterator[Place]:
        width, height = size
        end = line[0]
        if not self.frame.grown(-1).holds(end):
            return
        dx, dy = way = (end - line[1]) / np.hypot(*(end - line[1]))
        gap = 0.9 * self.style.weight
        above = np.array([dx * width / 2, math.copysign(height / 2 + gap, dy)])
        aside = np.array([math.copysign(width / 2 + 2 * gap, dx), dy * height / 2])
        for reach in (0.85, 1.5, 2.3, 0.4):
            tip = end + way * reach * height
            for x, y in tip + ((above, aside) if abs(dy) > 0.6 else (aside, above)):
                yield Place(Box(x, y, width, height), np.array([end, tip]))
        x, y = end + way * (width / 2 + 3 * self.clearance)
        yield Place(Box(x, y, width, height, _upright(dx, dy)))

    def _beside(self, line: Array, size: tuple[float, float]) -> Iterator[Place]:
        width, height = size
        total = length_of(line)
        run = np.concatenate([[0], np.cumsum(np.hypot(*np.diff(line, axis=0).T))])

        def at(distance: float) -> Array:
            return np.array([np.interp(distance, run, line[:, axis]) for axis in (0, 1)])

        middles = np.arange(width / 2, total - width / 2, max(height / 3, total / 120))
        others = self.lines[~np.isin(self.lines[:, 0] @ (1, 1j), line @ (1, 1j))]
        offset = height / 2 + 1.5 * self.clearance
        # Away from other lines first, so that it is plain which one is meant.
        for spare in (height, height / 3, 0.0):
            for middle in sorted(middles, key=lambda middle: abs(middle - total / 2)):
                angle = _upright(*(at(middle + width / 2) - at(middle - width / 2)))
                up = np.array([-math.sin(math.radians(angle)), math.cos(math.radians(angle))])
                for side in (1, -1):
                    x, y = at(middle) + side * up * offset
                    berth = Box(x, y, width, 2 * (offset + spare), angle)
                    if not (spare and berth.is_crossed(others)):
                        yield Place(Box(x, y, width, height, angle))

    def _around(self, point: Array, width: float, height: float) -> Iterator[Place]:
        step = self.style.text
        ways = [math.radians(a) for a in (105, 285, 120, 300, 75, 255, 140, 320, 160, 340, 50, 230)]
        for radius in np.arange(step, math.hypot(self.frame.width, self.frame.height), step):
            for way in ways:
                dx, dy = math.cos(way), math.sin(way)
                x, y = point[0] + radius * dx, point[1] + radius * dy
                for shift in (math.copysign(0.5, dx), 0.0, math.copysign(0.25, -dx)):
                    box = Box(x + shift * width, y + math.copysign(height / 2, dy), width, height)
                    inside = self.frame.left < box.left and box.right < self.frame.right
                    if inside and self.frame.bottom < box.bottom and box.top < self.frame.top:
                        back = 0.0 if height > 1.5 * step else 1.0  # a bare tag is not touched
                        yield Place(box, np.array([point, (x - back * dx, y - back * dy)]))


def _upright(dx: float, dy: float) -> float:
    """The angle of a direction, turned so that text along it is not upside down."""
    return (math.degrees(math.atan2(dy, dx)) + 90) % 180 - 90
