"""Draw a drawing as a matplotlib Figure. All positions are already decided."""

from contextlib import AbstractContextManager
from functools import cache
from pathlib import Path
from typing import Any

import matplotlib
import numpy as np
from matplotlib.artist import Artist
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.lines import Line2D
from matplotlib.patches import Polygon
from matplotlib.text import Text
from matplotlib.transforms import Affine2D, Transform

from curves.array_types import Array
from curves.paper import typeface
from curves.paper.drawing import Drawing, Fill, Item, Label, Marks, Stroke

PRINT_DPI = 300

_SETTINGS = {
    "pdf.fonttype": 42,
    "ps.fonttype": 42,
    "svg.fonttype": "none",
    "svg.hashsalt": "discharge-curves",
    "savefig.dpi": PRINT_DPI,
    "path.simplify": False,
    "path.snap": False,
    "lines.scale_dashes": False,
    "text.hinting": "none",  # hinting changes widths, and labels were placed by their true ones
    "font.enable_last_resort": False,
    # Ours, then what a viewer that ignores the font embedded in an SVG should use instead.
    "font.sans-serif": [typeface.FAMILY, "Source Sans 3", "Source Sans Pro", "Calibri", "Arial"],
}


def own_settings() -> AbstractContextManager[None]:
    """matplotlib's defaults and ours, whatever the user's matplotlibrc says."""
    wanted: dict[Any, Any] = {**matplotlib.rcParamsDefault}
    wanted |= _SETTINGS
    current = dict(dict.items(matplotlib.rcParams))  # without resolving the backend
    return matplotlib.rc_context(
        {k: v for k, v in wanted.items() if k != "backend" and current.get(k) != v}
    )


class ChartFigure(Figure):
    """A Figure that saves with real text, at print resolution, to the same bytes every time."""

    def savefig(self, fname: Any, **kwargs: Any) -> None:
        ending = Path(fname).suffix[1:] if isinstance(fname, str | Path) else ""
        undated = {"pdf": {"CreationDate": None}, "svg": {"Date": None}}
        if defaults := undated.get((kwargs.get("format") or ending).lower()):
            kwargs["metadata"] = defaults | (kwargs.get("metadata") or {})
        with own_settings():
            super().savefig(fname, **kwargs)


def draw(drawing: Drawing) -> Figure:
    """The Figure's one Axes is in the units printed on the chart, so users can plot on it."""
    (width, height), frame = drawing.page, drawing.frame
    with own_settings():
        figure = ChartFigure(figsize=(width / 72, height / 72))
        on_page = Affine2D().scale(1 / width, 1 / height) + figure.transFigure
        box = frame.box
        axes = figure.add_axes(
            (box.left / width, box.bottom / height, box.width / width, box.height / height),
            xscale="log" if frame.x.log else "linear",
            yscale="log" if frame.y.log else "linear",
            xlim=(frame.x.low, frame.x.high),
            ylim=(frame.y.low, frame.y.high),
            gid="plot",
        )
        axes.set_axis_off()  # the drawing has its own scales
        for item in drawing.under:
            artist = figure.add_artist(_artist(item, on_page))
            artist.set(zorder=-1, clip_box=axes.bbox if isinstance(item, Fill) else None)
        for stroke in drawing.curves:
            points = frame.to_axes(_joined(stroke))
            axes.add_line(_line(stroke, points, axes.transData))
        for item in drawing.over:
            figure.add_artist(_artist(item, on_page)).set_zorder(1)
    return figure


def _artist(item: Item, on_page: Transform) -> Artist:
    match item:
        case Label():
            return Text(
                item.x,
                item.y,
                item.text,
                color=item.colour,
                fontproperties=_font(typeface.face_for(item.text, item.bold), item.size, item.bold),
                horizontalalignment=item.align,
                rotation=item.angle,
                rotation_mode="anchor",
                parse_math=False,
                transform=on_page,
                gid=item.id,
            )
        case Stroke():
            return _line(item, _joined(item), on_page)
        case Fill():
            return Polygon(item.outline, fc=item.colour, lw=0, transform=on_page, gid=item.id)
        case Marks():
            marker = item.marker
            return Line2D(
                item.points[:, 0],
                item.points[:, 1],
                linestyle="none",
                marker=marker.shape,
                markersize=marker.size,
                markerfacecolor=marker.fill,
                markeredgecolor=marker.edge,
                markeredgewidth=marker.edge_width,
                transform=on_page,
                gid=item.id,
            )


def _line(stroke: Stroke, points: Array, transform: Transform) -> Line2D:
    pen = stroke.pen
    closed = len(points) == 5 and bool((points[0] == points[-1]).all())
    return Line2D(
        points[:, 0],
        points[:, 1],
        color=pen.colour,
        linewidth=pen.width,
        linestyle=(0, pen.dashes) if pen.dashes else "-",
        solid_capstyle="projecting" if closed else "butt",
        solid_joinstyle="miter" if closed else "round",
        transform=transform,
        clip_on=False,
        gid=stroke.id,
    )


def _joined(stroke: Stroke) -> Array:
    """The pieces as one polyline, with NaN where the pen lifts."""
    gap = np.full((1, 2), np.nan)
    return np.concatenate([part for piece in stroke.pieces for part in (gap, piece)])[1:]


@cache
def _font(face: typeface.Face, size: float, bold: bool) -> FontProperties:
    # The file decides what is drawn; the family and weight are what an SVG names.
    families = ["sans-serif"] if face.family == typeface.FAMILY else [face.family, "sans-serif"]
    return FontProperties(family=families, weight=700 if bold else 400, size=size, fname=face.path)
