"""Find label faults in a drawn Figure, from matplotlib's own glyph outlines and geometry."""

from functools import cache

import numpy as np
from matplotlib.font_manager import get_font
from matplotlib.ft2font import LoadFlags
from matplotlib.lines import Line2D
from matplotlib.path import Path
from matplotlib.text import Text

ALIGNMENT = {"left": 0, "center": 0.5, "right": 1}


@cache
def _glyph(path, letter):
    """In ems, from FreeType: its advance, and the left, foot, right and top of its ink."""
    font = get_font(path)
    font.set_size(1000, 72)
    glyph = font.load_char(ord(letter), flags=LoadFlags.NO_HINTING)
    return glyph.linearHoriAdvance / 65536e3, *(np.array(glyph.bbox) / 64e3)


def _ink(label):
    font = label.get_fontproperties()
    glyphs = np.array([_glyph(font.get_file(), letter) for letter in label.get_text()])
    advances, lefts, feet, rights, tops = glyphs.T * font.get_size()
    pens = (
        np.cumsum(advances) - advances - ALIGNMENT[label.get_horizontalalignment()] * advances.sum()
    )
    left, right, foot, top = (pens + lefts).min(), (pens + rights).max(), feet.min(), tops.max()
    corners = np.array([left, right, right, left, left]) + 1j * np.array(
        [foot, foot, top, top, foot]
    )
    turned = corners * np.exp(1j * np.radians(label.get_rotation()))
    return Path(
        np.column_stack([turned.real, turned.imag])
        + label.get_transform().transform(label.get_position())
    )


def faults(figure):
    """Every label that touches another or a line, leaves the page, or is too small."""
    figure.set_dpi(72)
    labels = [artist for artist in figure.artists if isinstance(artist, Text)]
    inks = [_ink(label) for label in labels]
    low = np.array([ink.vertices.min(axis=0) for ink in inks])
    high = np.array([ink.vertices.max(axis=0) for ink in inks])
    page = figure.get_size_inches() * 72
    smallest = 7 if min(page) > 400 else 6
    names = [f"{label.get_gid()} ({label.get_text()})" for label in labels]

    found = [
        f"{names[i]} leaves the page" for i in np.flatnonzero(((low < 0) | (high > page)).any(1))
    ]
    found += [
        f"{n} is too small" for n, t in zip(names, labels, strict=True) if t.get_size() < smallest
    ]
    near = ((low[:, None] <= high) & (high[:, None] >= low)).all(axis=2)
    found += [
        f"{names[a]} touches {names[b]}"
        for a, b in zip(*np.nonzero(np.triu(near, 1)), strict=True)
        if inks[a].intersects_path(inks[b])
    ]
    for line in [*figure.axes[0].lines, *(a for a in figure.artists if isinstance(a, Line2D))]:
        points = line.get_transform().transform(line.get_xydata())
        if line.get_linestyle() == "None":
            segments = points[:, None] + np.array([[-1], [1]]) * line.get_markersize() / 3
        else:
            segments = np.stack([points[:-1], points[1:]], axis=1)
        near = ((segments.min(1)[:, None] <= high) & (segments.max(1)[:, None] >= low)).all(axis=2)
        found += [
            f"{line.get_gid()} strikes {names[label]}"
            for segment, label in zip(*np.nonzero(near), strict=True)
            if inks[label].intersects_path(Path(segments[segment]))
        ]
    return found
