"""Find label faults in a drawn Figure, from matplotlib's own glyph outlines and geometry."""

from functools import cache
from itertools import combinations

import numpy as np
from matplotlib.lines import Line2D
from matplotlib.path import Path
from matplotlib.text import Text
from matplotlib.textpath import text_to_path
from matplotlib.transforms import Affine2D

ALIGNMENT = {"left": 0, "center": 0.5, "right": 1}


@cache
def _extent(text, font):
    return text_to_path.get_text_width_height_descent(text, font, ismath=False)


def _ink(label):
    width, height, descent = _extent(label.get_text(), label.get_fontproperties())
    left = -ALIGNMENT[label.get_horizontalalignment()] * width
    place = Affine2D().scale(width, height).translate(left, -descent)
    place.rotate_deg(label.get_rotation())
    place.translate(*label.get_transform().transform(label.get_position()))
    return Path.unit_rectangle().transformed(place)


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
        for a, b in combinations(range(len(labels)), 2)
        if near[a, b] and inks[a].intersects_path(inks[b])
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
