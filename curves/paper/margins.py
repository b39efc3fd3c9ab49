"""Label lines in the right and top margins, where they leave the frame.

Labels keep the order of their lines and move apart as little as they must, on leaders. If that
would take one too far from its line, the most crowded go without.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from curves.paper import typeface
from curves.paper.colours import SOFT_INK
from curves.paper.diagram import Curve
from curves.paper.drawing import Align, Item, Label, Stroke
from curves.paper.geometry import Box
from curves.paper.style import Style

_PITCH = 1.08  # ems from one label to the next
_FURTHEST = 4.0  # ems from its line
_GUTTER = 2.0  # ems between frame and labels, for the leaders


@dataclass(frozen=True)
class Exit:
    curve: Curve
    share: float
    """How far along the frame's side the line leaves."""


@dataclass(frozen=True)
class Margin:
    exits: Sequence[Exit]
    on_top: bool
    style: Style
    length: float
    """Of the frame's side: an estimate will do for `depth`, but not for `place`."""
    level: bool = False
    """On top, whether the labels read across the page rather than up it."""

    @property
    def depth(self) -> float:
        if not self.exits:
            return 0.0
        if self.level:
            lines = 2 if any(exit.curve.detail for exit in self.exits) else 1
            return self._gutter + lines * _PITCH * self.style.text
        return self._gutter + sum(self._widths)

    @cached_property
    def crowded(self) -> bool:
        """Whether any label must move off its line."""
        wanted = np.sort([exit.share * self.length for exit in self.exits])
        return bool((np.diff(wanted) < self._pitch).any())

    def place(self, frame: Box, overhang: float) -> tuple[list[Item], list[Curve]]:
        """The labels and leaders, and the curves that found no room.

        Labels may reach `overhang` points past the ends of the frame's side.
        """
        exits = sorted(self.exits, key=lambda exit: round(exit.share, 9))
        side = frame.width if self.on_top else frame.height
        inset = self._pitch / 2 - overhang
        left_out = []
        while exits:
            wanted = [exit.share * side for exit in exits]
            places = spread(wanted, self._pitch, inset, side - inset)
            shifts = [abs(a - b) for a, b in zip(wanted, places, strict=True)]
            fits = places[0] >= inset - 1e-6
            if fits and max(shifts) <= max(_FURTHEST * self.style.text, self._pitch / 2):
                break
            left_out.append(exits.pop(_most_crowded(exits)).curve)
        items: list[Item] = []
        for index, exit in enumerate(exits):
            items += self._items(exit.curve, wanted[index], places[index], frame)
        return items, left_out

    @cached_property
    def _widths(self) -> tuple[float, float]:
        """Of the column of labels that have details, and of whatever reaches beyond it."""
        size, curves = self.style.text, [exit.curve for exit in self.exits]
        widths = {curve: self.style.font.width(curve.labels[0], size, True) for curve in curves}
        label = max((widths[curve] for curve in curves if curve.detail), default=0.0)
        detail = max(self.style.font.width(curve.detail, self.style.note) for curve in curves)
        return label, max(detail and detail + 0.6 * size, max(widths.values()) - label)

    @cached_property
    def _pitch(self) -> float:
        if self.level:
            texts = (text for e in self.exits for text in (e.curve.labels[0], e.curve.detail))
            size = self.style.text
            return max(self.style.font.width(text, size, True) for text in texts) + 0.6 * size
        return _PITCH * self.style.text

    @property
    def _gutter(self) -> float:
        return self.style.text * (_GUTTER if self.crowded else 0.95)

    def _items(self, curve: Curve, wanted: float, place: float, frame: Box) -> list[Item]:
        style, gutter, size = self.style, self._gutter, self.style.text
        pen = style.pen(curve.pen)

        def at(along: float, out: float) -> tuple[float, float]:
            if self.on_top:
                return frame.left + along, frame.top + out
            return frame.right + out, frame.bottom + along

        align: Align = "center" if self.level else "left"
        angle = 90 if self.on_top and not self.level else 0
        if self.level:
            first = at(place, gutter + typeface.DESCENT * size)
            second = at(place, gutter + (typeface.DESCENT + _PITCH) * size)
        else:
            along = place + typeface.MIDDLE * size * (1 if self.on_top else -1)
            first, second = at(along, gutter), at(along, gutter + self._widths[0] + 0.6 * size)
        stub, tip = 0.2 * size, gutter - 0.28 * size
        leader = [at(wanted, 0), at(wanted, stub), at(place, tip - stub), at(place, tip)]
        name, soft = f"label-{curve.id}", SOFT_INK
        items: list[Item] = [
            Stroke(f"leader-{curve.id}", [np.array(leader)], style.leader(curve.pen)),
            Label(name, curve.labels[0], *first, size, pen.colour, pen.bold, align, angle),
        ]
        if curve.detail:
            detail = Label(
                f"{name}-n", curve.detail, *second, style.note, soft, False, align, angle
            )
            items.append(detail)
        return items


def spread(wanted: Sequence[float], pitch: float, low: float, high: float) -> list[float]:
    """The nearest places, by least squares, that keep the order and stand `pitch` apart.

    With the pitch taken out this is isotonic regression, by pooling adjacent violators.

    >>> spread([0, 10, 11], pitch=3, low=0, high=20)
    [0.0, 9.0, 12.0]
    """
    pools: list[tuple[float, int]] = []
    for index, place in enumerate(wanted):
        total, count = place - index * pitch, 1
        while pools and pools[-1][0] / pools[-1][1] > total / count:
            before = pools.pop()
            total, count = total + before[0], count + before[1]
        pools.append((total, count))
    highest = high - (len(wanted) - 1) * pitch
    levels = [min(max(total / count, low), highest) for total, count in pools for _ in range(count)]
    return [float(level + index * pitch) for index, level in enumerate(levels)]


def _most_crowded(exits: Sequence[Exit]) -> int:
    """The label with the least room around it, sparing the ends and any size picked out."""

    def claim(index: int) -> tuple[bool, bool, float]:
        curve, end = exits[index].curve, index in (0, len(exits) - 1)
        room = 0.0 if end else exits[index + 1].share - exits[index - 1].share
        return (
            "picked" in curve.pen,
            end,
            round(room * (0.7 if curve.pen == "size-light" else 1), 9),
        )

    return min(range(len(exits)), key=claim)
