"""Set the scales along the left and bottom of the frame, and rule the grid."""

import math
from dataclasses import dataclass, replace

import numpy as np

from curves.array_types import Array
from curves.paper import ticks, typeface
from curves.paper.colours import INK
from curves.paper.diagram import Axis, Language, SecondScale
from curves.paper.drawing import Align, Item, Label, Stroke
from curves.paper.geometry import NO_SEGMENTS, Box, without
from curves.paper.style import Style
from curves.units.printing import plain


@dataclass(frozen=True)
class Scale:
    """One ruled and numbered scale. Values map to their share of the frame's side."""

    id: str
    title: str
    upright: bool
    numbers: dict[float, float]
    rules: list[tuple[float, int]]
    """The share and rank of each line."""
    style: Style
    words: Language

    @property
    def tick(self) -> float:
        return 0.4 * self.style.text

    @property
    def depth(self) -> float:
        """How far it reaches out from its spine."""
        if not self.upright:
            return scale_height(self.style)
        widest = max(
            (self.style.font.width(plain(v), self.style.text, True) for v in self.numbers),
            default=0,
        )
        return widest + scale_height(self.style) - self.style.text

    def items(self, frame: Box, offset: float) -> list[Item]:
        """The ticks, numbers and title, on a spine `offset` points outside the frame."""
        style, ink = self.style, INK

        def at(share: float, out: float) -> tuple[float, float]:
            if self.upright:
                return frame.left - offset - out, frame.bottom + share * frame.height
            return frame.left + share * frame.width, frame.bottom - offset - out

        numbered = set(self.numbers.values())
        marks = [
            (at(share, 0), at(share, self.tick * (1 if share in numbered else 0.5)))
            for share, _ in self.rules
            if offset or share in numbered
        ]
        spine = [(at(0, 0), at(1, 0))] if offset else []
        items: list[Item] = [Stroke(f"ticks-{self.id}", np.array(marks + spine), style.pen("tick"))]
        for value, share in self.numbers.items():
            x, y = at(share, self.tick + 0.28 * style.text)
            y -= (typeface.MIDDLE if self.upright else typeface.ASCENT - 0.05) * style.text
            text = self.words.number(plain(value))
            decade = value > 0 and round(math.log10(value), 9) % 1 == 0 and (share, 0) in self.rules
            align: Align = "right" if self.upright else "center"
            items.append(
                Label(f"tick-{self.id}-{plain(value)}", text, x, y, style.text, ink, decade, align)
            )
        size = style.axis_title
        inset = typeface.ASCENT if self.upright else typeface.DESCENT
        x, y = at(0.5, self.depth - inset * size)
        angle = 90 if self.upright else 0
        items.append(Label(f"axis-{self.id}", self.title, x, y, size, ink, True, "center", angle))
        return items


def scale_height(style: Style) -> float:
    """The room that one scale takes under the frame."""
    return 2.2 * style.text + style.axis_title


def scale_gap(style: Style) -> float:
    """The room between one scale and the next one out."""
    return 0.9 * style.text


def scales_of(
    axis: Axis, length: float, upright: bool, style: Style, words: Language
) -> list[Scale]:
    """The axis's own scale, then its second scales."""
    scales = [_scale(axis, length, upright, style, words, False)]
    for second in axis.second_scales:
        scales.append(
            _scale(_as_axis(second, axis), length, upright, style, words, second.reciprocal)
        )
    return scales


def depth_of(scales: list[Scale]) -> float:
    return sum(scale.depth for scale in scales) + scale_gap(scales[0].style) * (len(scales) - 1)


def scale_items(scales: list[Scale], frame: Box) -> list[Item]:
    items, offset = [], 0.0
    for scale in scales:
        items += scale.items(frame, offset)
        offset += scale.depth + scale_gap(scale.style)
    return items


def grid(across: Scale, up: Scale, frame: Box, clearings: Array) -> list[Item]:
    """The graph paper, from the finest lines up, with the clearings left bare."""
    strokes: list[Item] = []
    for rank in (2, 1, 0):
        lines = [
            [(frame.left + s * frame.width, y) for y in (frame.bottom, frame.top)]
            for s in _inner(across, rank)
        ] + [
            [(x, frame.bottom + s * frame.height) for x in (frame.left, frame.right)]
            for s in _inner(up, rank)
        ]
        segments = without(np.array(lines) if lines else NO_SEGMENTS, clearings)
        if len(segments):
            strokes.append(Stroke(f"grid-{rank}", segments, across.style.pen(f"grid-{rank}")))
    return strokes


def _inner(scale: Scale, rank: int) -> list[float]:
    return [share for share, own in scale.rules if own == rank and 1e-6 < share < 1 - 1e-6]


def _as_axis(second: SecondScale, axis: Axis) -> Axis:
    low, high = sorted((second.reading(axis.low), second.reading(axis.high)))
    return replace(axis, id=second.id, title=second.title, low=low, high=high, second_scales=())


def _scale(
    axis: Axis, length: float, upright: bool, style: Style, words: Language, backwards: bool
) -> Scale:
    def extent(text: str) -> float:
        if upright:
            return 1.22 * style.text
        return style.font.width(text, style.text, True) + 0.5 * style.text

    numbers = ticks.numbered(axis, length, extent)
    ranks = ticks.ruled(axis, length, 4.2 * style.weight, numbers)
    along = axis.share(np.array(list(ranks)))
    shares = dict(zip(ranks, (1 - along if backwards else along).tolist(), strict=True))
    rules = [(shares[value], rank) for value, rank in ranks.items()]
    return Scale(axis.id, axis.title, upright, {v: shares[v] for v in numbers}, rules, style, words)
