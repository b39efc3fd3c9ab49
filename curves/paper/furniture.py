"""Set the text around the frame: title, key and notes.

Each block is set downwards from a given top, and returns its items and its foot.
"""

import math
from collections.abc import Sequence

import numpy as np

from curves.paper import typeface
from curves.paper.colours import INK, SOFT_INK
from curves.paper.diagram import KeyEntry, Note
from curves.paper.drawing import Fill, Item, Label, Marks, Picture, Stroke
from curves.paper.geometry import Box
from curves.paper.style import Style

Block = tuple[list[Item], float]

_LEADING = 1.24
_WIDEST_COLUMN = 48  # ems


def paragraph(
    name: str, text: str, area: Box, top: float, style: Style, size: float, colour: str = INK,
    bold: bool = False,
) -> Block:  # fmt: skip
    items: list[Item] = []
    for number, line in enumerate(style.font.wrap(text, size, area.width, bold), 1):
        baseline = top - typeface.ASCENT * size
        suffix = f"-line-{number}" if number > 1 else ""
        items.append(
            Label(name + suffix, line, area.left, baseline, size, style.colour(colour), bold)
        )
        top -= _LEADING * size
    return items, top


def heading(title: str, subtitle: str, area: Box, style: Style) -> Block:
    items, top, foot, look = list[Item](), area.top, area.top, style.look
    if look.logo:
        rows, columns, _ = look.logo.pixels().shape
        width = min(1.9 * style.title * columns / rows, 0.28 * area.width)
        foot = top - width * rows / columns
        items.append(Picture("logo", Box.between(area.right - width, foot, area.right, top)))
        area = Box.between(area.left, area.bottom, area.right - width - style.title, top)
    if look.company:
        more, top = paragraph(
            "company", look.company, area, top, style, style.axis_title, "velocity", True
        )
        items, top = items + more, top - 0.3 * style.text
    # A long title gives up a third of its size before it takes a second line.
    fitted = math.floor(2 * area.width / style.font.width(title, 1, True)) / 2
    size = min(style.title, max(fitted, 0.68 * style.title, style.axis_title))
    first, top = paragraph("title", title, area, top, style, size, bold=True)
    size = round(style.text * (1.2 if style.text > 7 else 1), 1)
    second, top = paragraph("subtitle", subtitle, area, top, style, size, SOFT_INK)
    return items + first + second, min(top, foot)


def key(entries: Sequence[KeyEntry], area: Box, top: float, style: Style) -> Block:
    """Samples and their names, flowing in rows."""
    size, items = style.note, list[Item]()
    sample, x, row_foot = 2.9 * size, area.left, top
    for number, entry in enumerate(entries, 1):
        reach = sample if entry.pen or entry.band else size
        indent = reach + 0.5 * size
        if x > area.left and x + indent + style.font.width(entry.text, size) > area.right:
            x, top = area.left, row_foot - 0.25 * size
        middle, name = top - (typeface.ASCENT - 0.3) * size, f"key-{number}"
        if entry.band:
            swatch = Box(x + reach / 2, middle, reach, 1.1 * size)
            items.append(Fill(f"{name}-band", swatch.outline(), style.colour("band")))
        if entry.pen:
            line = np.array([[(x, middle), (x + reach, middle)]])
            items.append(Stroke(f"{name}-line", line, style.pen(entry.pen)))
        if entry.marker:
            centre = np.array([(x + reach / 2, middle)])
            items.append(Marks(f"{name}-marker", centre, style.marker(entry.marker)))
        room = Box.between(x + indent, 0, area.right, 1)
        text, foot = paragraph(name, entry.text, room, top, style, size)
        items += text
        row_foot = min(row_foot, foot)
        x += indent + style.font.width(entry.text, size) + 1.6 * size
    return items, row_foot


def numbered_notes(notes: Sequence[Note], area: Box, top: float, style: Style) -> Block:
    """The notes in full, in columns of about equal height."""
    size, ink = style.note, SOFT_INK
    count = math.ceil(area.width / (_WIDEST_COLUMN * size) - 0.2)
    gutter, indent, space = 2 * size, (1.3 if len(notes) < 10 else 1.8) * size, 0.25 * size
    column_width = (area.width - gutter * (count - 1)) / count
    heights = [
        len(style.font.wrap(note.text, size, column_width - indent)) * _LEADING * size + space
        for note in notes
    ]
    items, y, foot, last = list[Item](), top, top, 0
    for number, (note, column) in enumerate(zip(notes, _columns(heights, count), strict=True), 1):
        y, last = (y if column == last else top), column
        left = area.left + column * (column_width + gutter)
        baseline = y - typeface.ASCENT * size
        items.append(Label(f"note-{number}-number", f"{number}", left, baseline, size, ink, True))
        room = Box.between(left + indent, 0, left + column_width, 1)
        text, y = paragraph(f"note-{number}", note.text, room, y, style, size, ink)
        items += text
        foot, y = min(foot, y), y - space
    return items, foot


def listing(entries: Sequence[tuple[str, str]], area: Box, top: float, style: Style) -> Block:
    """Numbered lines, in as many columns as fit."""
    size, font, items = style.smallest, style.font, list[Item]()
    indent = max(font.width(number, size, True) for number, _ in entries)
    widest = max(font.width(text, size) for _, text in entries) + indent + 1.8 * size
    count = max(int((area.width + 1.2 * size) / widest), 1)
    rows, foot = math.ceil(len(entries) / count), top
    for column in range(count):
        left, y = area.left + column * area.width / count + indent, top
        room = Box.between(left + 0.6 * size, 0, area.right, 1)
        for number, text in entries[column * rows : (column + 1) * rows]:
            baseline, name = y - typeface.ASCENT * size, f"list-{number}"
            items.append(Label(f"{name}-number", number, left, baseline, size, INK, True, "right"))
            more, y = paragraph(name, text, room, y, style, size)
            items, foot = items + more, min(foot, y)
    return items, foot


def run_in_notes(notes: Sequence[Note], area: Box, top: float, style: Style) -> Block:
    """The notes in brief, as one paragraph."""
    texts = [note.text if note.brief is None else note.brief for note in notes]
    text = " ".join(f"({i})\xa0{text}" for i, text in enumerate(filter(None, texts), 1))
    return paragraph("notes", text, area, top, style, style.note, SOFT_INK)


def _columns(heights: Sequence[float], count: int) -> list[int]:
    """The column of each note, in order, so that the tallest column is as short as it can be."""
    limit = sum(heights) / count
    while True:
        columns, column, used = [], 0, 0.0
        for height in heights:
            if used and used + height > limit:
                column, used = column + 1, 0.0
            columns.append(column)
            used += height
        if column < count:
            return columns
        limit += 2
