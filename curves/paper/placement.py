"""Place labels inside the frame.

One rule serves every chart: a label offers places in order of preference, and takes the first
that is inside the frame and clear of every line and of every label placed before it.
"""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace

import numpy as np

from curves.array_types import Array, Mask
from curves.paper import places, typeface
from curves.paper.colours import INK, PAPER, SOFT_INK
from curves.paper.diagram import Curve, Inset, Tag
from curves.paper.drawing import Fill, Item, Label, Stroke
from curves.paper.geometry import (
    NO_SEGMENTS,
    Box,
    crossed,
    length_of,
    reaches,
    segments_of,
    widened,
    with_gap,
)
from curves.paper.places import Places
from curves.paper.style import Pen, Style

_HEIGHT = typeface.ASCENT + typeface.DESCENT
_AT_ONCE = 96  # places that are tried together
_FAR = 0.45  # of the frame: how far along a line a reader may have to look for its name


@dataclass(frozen=True, eq=False)
class _Taken:
    box: Box
    leader: Array | None
    index: int


class Field:
    """The frame, with everything that a new label must keep clear of."""

    def __init__(
        self, frame: Box, style: Style, curves: Mapping[Curve, list[Array]], more: Iterable[Array]
    ) -> None:
        self.style = style
        self.frame = frame
        self.clearance = 1.5 * style.weight  # more than half of the heaviest pen
        self.items: list[Item] = []
        self.boxes: Array = np.empty((0, 5))
        parts = [np.concatenate(list(map(segments_of, pieces))) for pieces in curves.values()]
        self._lines = np.concatenate([NO_SEGMENTS, *parts, *map(segments_of, more)])
        ends = np.cumsum([0, *map(len, parts)]).tolist()
        self._own = dict(zip(curves, map(slice, ends, ends[1:]), strict=True))
        self._other_ends: list[tuple[Curve, Array]] = []

    def label(self, curve: Curve, pieces: list[Array]) -> bool:
        """Label a curve in the fullest form that fits: beyond an end, alongside, or off an end."""
        ends = [pieces[0], pieces[-1][::-1]] if curve.ends_first else []
        ends = ends[::-1] if curve.straight_on else ends
        for text in curve.labels:
            for index, line in enumerate(ends):
                if self._label(curve, text, self._beyond(curve, text, line)):
                    self._other_ends.append((curve, ends[1 - index]))
                    return True
        if curve.straight_on:  # among close lines, a label alongside could be any one's
            return False
        longest = max(pieces, key=length_of)
        if any(self._label(curve, t, self._beside(curve, t, longest)) for t in curve.labels):
            return True
        return curve.need != "optional" and any(
            self._label(curve, text, self._aside(curve, text, line))
            for text in curve.labels
            for line in ends
        )

    def label_other_ends(self) -> None:
        """Repeat the labels of long curves at their far ends, where there is room left."""
        for curve, line in self._other_ends:
            if length_of(line) > 8 * self.style.text:
                # A bare number is only for want of anything else.
                for text in curve.labels if curve.straight_on else curve.labels[:-1]:
                    if self._label(curve, text, self._beyond(curve, text, line)):
                        break

    def name_along(self, curve: Curve, pieces: list[Array], named: bool) -> list[Array] | None:
        """Set a curve's name in a gap in its line, far from its end. Returns the new pieces."""
        style, pen = self.style, self.style.pen(curve.pen)
        index = max(range(len(pieces)), key=lambda i: round(length_of(pieces[i]), 6))
        line, others = pieces[index], self._others(curve)
        spread = np.ptp(line, axis=0) / (self.frame.width, self.frame.height)
        if named and spread.max() < _FAR:
            return None
        size = style.smallest
        for text in curve.along:
            width = style.font.width(text, size, True) + 0.3 * size
            height = style.font.face_for(text, True).figure_height * size
            # Letters and commas stand a little above and below figures.
            tall = height + (0.16 * size if not text.isdecimal() else 0) + 1.5 * style.weight
            offered, middles = places.astride(line, width, tall)
            if taken := self._take(offered, 0.0, others):
                label = Label(f"name-{curve.id}", text, 0, 0, size, pen.colour, True, "center")
                self._set(label, taken.box, -height / 2)
                middle = middles[taken.index]
                broken = with_gap(line, middle - width / 2, middle + width / 2)
                return [*pieces[:index], *broken, *pieces[index + 1 :]]
        return None

    def tag(self, tag: Tag, point: Array) -> bool:
        """Set a tag in the nearest clear space, with a leader to its point."""
        style = self.style
        size, colour = style.text if tag.callout else style.smallest, style.colour(tag.colour)
        pad, leading = (0.65 * size, 1.28 * size) if tag.callout else (0.0, 1.1 * size)
        width = max(style.font.width(text, size, i == 0) for i, text in enumerate(tag.lines))
        height = leading * (len(tag.lines) - 1) + _HEIGHT * size
        reach = math.hypot(self.frame.width, self.frame.height) if tag.callout else 12 * size
        offered = places.around(point, width + 2 * pad, height + 2 * pad, size, reach)
        taken = self._take(offered, self.clearance * (2.5 if tag.callout else 0.7))
        if taken is None or taken.leader is None:
            return False
        box, pen = taken.box, Pen(colour, (0.6 if tag.callout else 0.35) * style.weight)
        self.items.append(Stroke(f"leader-{tag.id}", [taken.leader], pen))
        if tag.callout:
            self.items.append(Fill(f"{tag.id}-paper", box.outline(), PAPER))
            self.items.append(Stroke(f"{tag.id}-box", [box.outline()], pen))
        for index, text in enumerate(tag.lines):
            y = box.top - pad - typeface.ASCENT * size - index * leading
            name, ink = f"{tag.id}-line-{index + 1}", INK if index else colour
            self.items.append(Label(name, text, box.x, y, size, ink, index == 0, "center"))
        return True

    def inset(self, inset: Inset) -> bool:
        """Draw the outline in a corner, as large as there is room for."""
        style, size = self.style, self.style.note
        extent = np.ptp(inset.outline, axis=0)
        for ems in (6.0, 4.5, 3.2, 2.2):
            across, up = extent * ems * size / extent.max()
            width = max(across, style.font.width(inset.caption, size)) + 1.4 * size
            offered = places.corners(self.frame, width, up + 2.9 * size, 0.8 * size)
            if taken := self._take(offered, self.clearance):
                box = taken.box
                outline = inset.outline * up / extent[1] + (box.x, box.bottom + 2.1 * size)
                self.items += [
                    Fill("section-paper", box.outline(), PAPER),
                    Stroke("section-box", [box.outline()], style.pen("rule")),
                    Stroke("section", [outline], style.pen("size")),
                    Label("section-caption", inset.caption, box.x, box.bottom + 0.7 * size, size,
                          SOFT_INK, align="center"),
                ]  # fmt: skip
                return True
        return False

    def _size(self, curve: Curve, text: str) -> tuple[float, float]:
        size = self.style.note
        return self.style.font.width(text, size, self.style.pen(curve.pen).bold), _HEIGHT * size

    def _others(self, curve: Curve) -> Array:
        own = self._own[curve]
        return np.concatenate([self._lines[: own.start], self._lines[own.stop :]])

    def _beyond(self, curve: Curve, text: str, line: Array) -> Places:
        if not self.frame.grown(-1).holds(line[0]):
            return Places(np.empty((0, 5)))
        size, weight = self._size(curve, text), self.style.weight
        if not curve.straight_on:
            return places.beyond(line, *size, weight)
        # Among close lines, a leader that crossed another would seem to be that one's.
        offered = places.straight_on(line, *size)
        return offered.where(~crossed(offered.leader_boxes, self._others(curve)))

    def _aside(self, curve: Curve, text: str, line: Array) -> Places:
        """On a leader in any direction, for a line that ends at a glancing angle to another."""
        if not self.frame.grown(-1).holds(line[0]):
            return Places(np.empty((0, 5)))
        size = self.style.note
        offered = places.around(line[0], *self._size(curve, text), size, 2.5 * size)
        return offered.where(~crossed(offered.leader_boxes, self._others(curve)))

    def _beside(self, curve: Curve, text: str, line: Array) -> Places:
        """The furthest from other lines first, so that it is plain which one is meant."""
        width, height = self._size(curve, text)
        offset = height / 2 + 1.5 * self.clearance
        boxes, others = places.beside(line, width, height, offset).boxes, self._others(curve)
        crowding = np.zeros(len(boxes))
        for spare in (0.33, 0.7, 1.1, 1.6, 2.3):
            berths = widened(boxes, spare * height, 2 * (offset + spare * height) - height)
            crowding += crossed(berths, others)
        return Places(boxes[np.argsort(crowding, kind="stable")])

    def _label(self, curve: Curve, text: str, offered: Places) -> bool:
        taken = self._take(offered, self.clearance * (0.25 if curve.straight_on else 1))
        if taken is None:
            return False
        pen, size, name = self.style.pen(curve.pen), self.style.note, f"label-{curve.id}"
        if any(item.id == name for item in self.items):
            name += "-again"
        if taken.leader is not None:
            stub = self.style.leader(curve.pen)
            stub = stub if curve.straight_on else replace(stub, width=min(pen.width, 0.9))
            self.items.append(Stroke(name.replace("label", "leader", 1), [taken.leader], stub))
        label = Label(name, text, 0, 0, size, pen.colour, pen.bold, "center")
        self._set(label, taken.box, (typeface.DESCENT - typeface.ASCENT) / 2 * size)
        return True

    def _set(self, label: Label, box: Box, baseline: float) -> None:
        label = replace(label, x=box.x, y=box.y, angle=box.angle)
        x, y = label.point(0, baseline)
        self.items.append(replace(label, x=x, y=y))

    def _take(self, offered: Places, clearance: float, lines: Array | None = None) -> _Taken | None:
        grown = widened(offered.boxes, 2 * clearance, 2 * clearance)
        inside = np.flatnonzero(self._inside(grown))
        for start in range(0, len(inside), _AT_ONCE):
            some = inside[start : start + _AT_ONCE]
            for index in some[~crossed(grown[some], self._lines if lines is None else lines)]:
                box, leader = Box(*offered.boxes[index].tolist()), offered.leader(index)
                # Placed boxes are among the lines. That leaves a box within one, and the leader.
                reach = np.array([[(box.x, box.y), (box.x + 0.1, box.y)]])
                new = NO_SEGMENTS if leader is None else segments_of(leader)
                if not crossed(widened(self.boxes, 1.6, 1.6), np.concatenate([reach, new])).any():
                    self.boxes = np.concatenate([self.boxes, [box.row]])
                    self._lines = np.concatenate([self._lines, segments_of(box.outline()), new])
                    return _Taken(box, leader, int(index))
        return None

    def _inside(self, boxes: Array) -> Mask:
        frame, (across, up) = self.frame, reaches(boxes)
        within = np.abs(boxes[:, 0] - frame.x) + across <= frame.width / 2
        return within & (np.abs(boxes[:, 1] - frame.y) + up <= frame.height / 2)
