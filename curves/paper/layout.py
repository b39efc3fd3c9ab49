"""Put a diagram on a page: divide the page, place every label, and own up to what did not fit."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal

import numpy as np

from curves.array_types import Array
from curves.errors import InputError
from curves.paper import furniture, scales
from curves.paper.diagram import Axis, Curve, Diagram, Language, Note, SecondScale, Tag
from curves.paper.drawing import Drawing, Fill, Frame, Item, Label, Marks, Stroke
from curves.paper.geometry import Box, clipped, inside_square, length_of, widened
from curves.paper.margins import Exit, Margin
from curves.paper.page import Page
from curves.paper.placement import Field
from curves.paper.style import Look, Style

_SQUARE = Box.between(0, 0, 1, 1)
_SMALLEST_FRAME = 9  # ems
_MOST_FOR_NOTES = 0.27  # of the page's height, beyond which they are set in brief

Parts = Literal["all", "untitled", "bare"]
"""An untitled drawing has no title or page margin, and a bare one no notes either."""


@dataclass
class _Setbacks:
    """What earlier passes found no room for. It only grows, so the passes come to an end."""

    to_margin: list[Curve] = field(default_factory=list)
    unlabelled: list[Curve] = field(default_factory=list)
    left_off: list[Curve] = field(default_factory=list)
    tags: list[Tag] = field(default_factory=list)

    def count(self) -> int:
        return sum(map(len, vars(self).values()))


def lay_out(
    diagram: Diagram, page: Page, look: Look | None = None, parts: Parts = "all"
) -> Drawing:
    style = Style.for_page(page, look or Look())
    unit = Frame(_SQUARE, diagram.x, diagram.y)
    traces = {curve: clipped(unit.to_page(curve.points), _SQUARE) for curve in diagram.curves}
    traces = {c: [p for p in pieces if length_of(p) > 1e-4] for c, pieces in traces.items()}
    outside = [c for c, pieces in traces.items() if not pieces and c.labels and c.need == "asked"]
    traces = {curve: pieces for curve, pieces in traces.items() if pieces}
    if any(c.along for c in outside) and not any(curve.along for curve in traces):
        raise InputError("no line passes through these ranges. Widen them, or leave them out.")
    setbacks = _Setbacks()
    while True:
        before = setbacks.count()
        notes = (*diagram.notes, *_remarks(outside, setbacks, diagram.words))
        drawing = _compose(diagram, traces, page, style, parts, setbacks, notes)
        if setbacks.count() == before:
            remarks = _remarks(outside, setbacks, diagram.words.english)
            warnings = [*diagram.warnings, *(remark.text for remark in remarks)]
            return replace(
                drawing,
                warnings=warnings + _font_warnings(drawing.labels, style.look),
                notes=tuple(note.text for note in notes),
                unlabelled=len(setbacks.unlabelled),
                bare=parts == "bare",
            )


def _compose(
    diagram: Diagram,
    traces: dict[Curve, list[Array]],
    page: Page,
    style: Style,
    parts: Parts,
    setbacks: _Setbacks,
    notes: Sequence[Note],
) -> Drawing:
    traces = {curve: pieces for curve, pieces in traces.items() if curve not in setbacks.left_off}
    bare, notes = parts != "all", () if parts == "bare" else notes
    area = Box.between(0, 0, *page).grown(-(1.5 if bare else style.margin))
    over, top = (
        ([], area.top) if bare else furniture.heading(diagram.title, diagram.subtitle, area, style)
    )
    footer, bottom = _footer(diagram, notes, setbacks.tags, area, style)

    marginal = [c for c in traces if c.in_margin or c in setbacks.to_margin]
    exits = {c: traces[c][-1][-1] for c in marginal if c not in setbacks.unlabelled}
    room = Box.between(area.left, bottom, area.right, top - (0 if bare else 0.7 * style.text))
    box, across, up, margins = _divide(diagram, exits, room, style)
    frame = Frame(box, diagram.x, diagram.y)
    over += [*scales.scale_items(across, box), *scales.scale_items(up, box), *footer]
    for margin in margins:
        overhang = 0.0 if len(margins) > 1 else 0.5 * style.text
        items, left_out = margin.place(box, overhang)
        over += items
        for curve in left_out:
            (setbacks.unlabelled if curve.in_margin else setbacks.left_off).append(curve)

    lines = {
        curve: [piece * (box.width, box.height) + (box.left, box.bottom) for piece in pieces]
        for curve, pieces in traces.items()
    }
    dots = [
        Marks(dots.id, points[box.holds(points)], style.marker(dots.marker))
        for dots in diagram.dots
        if len(points := frame.to_page(dots.points))
    ]
    placed = Field(box, style, lines, _outlines(dots))
    if diagram.inset:
        placed.inset(diagram.inset)
    inner = [curve for curve in lines if curve.labels and curve not in marginal]
    _place_inside(placed, inner, lines, diagram.tags, frame, setbacks)

    under: list[Item] = []
    if diagram.band is not None:
        band = inside_square(Frame(_SQUARE, diagram.x, diagram.y).to_page(diagram.band))
        band = band * (box.width, box.height) + (box.left, box.bottom)
        under += [Fill("within-limits", band, style.colour("band"))] if len(band) else []
    under += scales.grid(across[0], up[0], box, widened(placed.boxes, style.weight, style.weight))
    curves = [
        Stroke(curve.id, pieces, style.pen(_pen_name(curve, setbacks)))
        for curve, pieces in lines.items()
    ]
    over = [Stroke("frame", [box.outline()], style.pen("frame")), *placed.items, *dots, *over]
    return Drawing(diagram, page, style.look, frame, under, curves, over)


def _divide(
    diagram: Diagram, exits: dict[Curve, Array], room: Box, style: Style
) -> tuple[Box, list[scales.Scale], list[scales.Scale], list[Margin]]:
    """Take the scales and margins out of the room; the frame is what is left."""
    on_top = [Exit(c, x) for c, (x, y) in exits.items() if y > x]
    on_right = [Exit(c, y) for c, (x, y) in exits.items() if y <= x]
    # The top margin is set before the width is known, so against a width that is surely less.
    upright_scales = 1 + len(diagram.y.second_scales)
    least_width = room.width - style.text * (7 * upright_scales + (11 if on_right else 2))
    top_margin = Margin(on_top, True, style, least_width, level=True)
    if on_top and top_margin.crowded:
        top_margin = replace(top_margin, level=False)

    count = 1 + len(diagram.x.second_scales)
    bottom = (
        room.bottom + count * scales.scale_height(style) + (count - 1) * scales.scale_gap(style)
    )
    top = room.top - max(top_margin.depth, 0.6 * style.text)
    _check_fit(top - bottom, [diagram.y, *diagram.y.second_scales], style)
    up = scales.scales_of(diagram.y, top - bottom, True, style, diagram.words)
    right_margin = Margin(on_right, False, style, top - bottom)

    left = room.left + scales.depth_of(up)
    right = room.right - max(right_margin.depth, 1.9 * style.text)
    _check_fit(right - left, [diagram.x, *diagram.x.second_scales], style)
    across = scales.scales_of(diagram.x, right - left, False, style, diagram.words)
    margins = [margin for margin in (right_margin, top_margin) if margin.exits]
    return Box.between(left, bottom, right, top), across, up, margins


def _check_fit(side: float, titled: Iterable[Axis | SecondScale], style: Style) -> None:
    titles = [style.font.width(scale.title, style.axis_title, True) for scale in titled]
    if side < max(_SMALLEST_FRAME * style.text, max(titles) - style.text):
        raise InputError(
            "the page is too small for this chart with its scales and notes. "
            "Choose a larger page, or shorten the title and notes."
        )


def _footer(
    diagram: Diagram, notes: Sequence[Note], tags: Sequence[Tag], area: Box, style: Style
) -> tuple[list[Item], float]:
    """The key and notes, standing on the foot of the area, and the top of the room they take."""

    def stack(top: float, brief: bool) -> furniture.Block:
        items, y = list[Item](), top - style.text * (0.7 if brief else 1.3)
        for tag in (tag for tag in tags if tag.callout):
            text = " · ".join(tag.lines)
            more, y = furniture.paragraph(
                tag.id, text, area, y, style, style.note, tag.colour, True
            )
            items, y = items + more, y - 0.3 * style.text
        more, y = furniture.key(diagram.key, area, y, style)
        items += more
        if diagram.listing:
            more, y = furniture.listing(diagram.listing, area, y - 0.7 * style.text, style)
            items += more
        if notes:
            gap = style.text * (0.3 if brief else 0.7)
            rule = np.array([[(area.left, y - gap), (area.right, y - gap)]])
            set_notes = furniture.run_in_notes if brief else furniture.numbered_notes
            more, y = set_notes(notes, area, y - 2.2 * gap, style)
            items += [Stroke("rule", rule, style.pen("rule")), *more]
        return items, y

    height = -stack(0, False)[1]
    brief = height > _MOST_FOR_NOTES * area.height + 4 * style.text
    top = area.bottom + (-stack(0, True)[1] if brief else height)
    return stack(top, brief)[0], top


def _place_inside(
    placed: Field,
    curves: list[Curve],
    lines: dict[Curve, list[Array]],
    tags: Sequence[Tag],
    frame: Frame,
    setbacks: _Setbacks,
) -> None:
    """Label the curves and set the tags, the most needed first. `lines` is left as it is drawn."""
    unnamed = []
    for curve in sorted(curves, key=lambda curve: curve.need == "optional"):
        length = max(map(length_of, lines[curve]))
        if curve.need != "asked" and length < 2.5 * placed.style.text:
            del lines[curve]
        elif placed.label(curve, lines[curve]):
            continue
        elif curve.along:
            unnamed.append(curve)
        else:
            leaves = max(lines.pop(curve)[-1][-1] - (frame.box.right, frame.box.top)) > -0.01
            if leaves and (curve.need != "optional" or length > 0.8 * frame.box.width):
                setbacks.to_margin.append(curve)
            elif curve.need != "optional":
                setbacks.left_off.append(curve)
    for tag in tags:
        point = frame.to_page(np.array([tag.point]))[0]
        if tag not in setbacks.tags and not (frame.box.holds(point) and placed.tag(tag, point)):
            setbacks.tags.append(tag)
    placed.label_other_ends()
    for curve in (curve for curve in reversed(list(lines)) if curve.along):
        if pieces := placed.name_along(curve, lines[curve], curve not in unnamed):
            lines[curve] = pieces
        elif curve in unnamed and curve not in setbacks.unlabelled:
            setbacks.unlabelled.append(curve)


def _outlines(dots: Sequence[Marks]) -> list[Array]:
    """A cross through each marker, for labels to keep clear of; of a crowd, one in each cell."""
    crosses = []
    for marks in dots:
        reach = marks.marker.size / 2
        cross = np.array([(-reach, -reach), (reach, reach), (reach, -reach), (-reach, reach)])
        cells = np.unique(np.round(marks.points / reach), axis=0, return_index=True)[1]
        crosses += [point + cross for point in marks.points[cells]]
    return crosses


def _pen_name(curve: Curve, setbacks: _Setbacks) -> str:
    return "size-light" if curve.pen == "size" and curve in setbacks.unlabelled else curve.pen


def _remarks(outside: list[Curve], setbacks: _Setbacks, say: Language) -> list[Note]:
    def names(curves: list[Curve]) -> list[str]:
        ordered = sorted(curves, key=lambda curve: float(curve.points[-1].prod()))
        return [curve.labels[0] for curve in ordered]

    found = {
        "outside": names(outside),
        "unlabelled": names(setbacks.unlabelled),
        "left_off": names(setbacks.left_off),
        "unnamed": [tag.lines[0] for tag in setbacks.tags if not tag.callout],
    }
    remarks = []
    for key, items in found.items():
        if items:
            shown = items if len(items) <= 16 else [*items[:12], say("more", count=len(items) - 12)]
            few = say.listed(items) if len(items) <= 3 else say("in_all", count=len(items))
            remarks.append(Note(say(key, lines=say.listed(shown)), say(f"{key}_brief", lines=few)))
    return remarks


def _font_warnings(labels: Iterable[Label], look: Look) -> list[str]:
    lacking = (look.font.face_for(label.text, label.bold).lacks(label.text) for label in labels)
    missing = set[str]().union(*lacking)
    if not missing:
        return []
    return [
        f"no one font on this machine has {' '.join(sorted(missing)[:8])} with the rest of its "
        "line, so they print as boxes. Install a font that has them."
    ]
