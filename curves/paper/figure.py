"""Draw a drawing as a matplotlib Figure. All positions are already decided."""

from functools import cache
from pathlib import Path as FilePath
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.font_manager import FontProperties
from matplotlib.image import BboxImage
from matplotlib.lines import Line2D
from matplotlib.patches import PathPatch, Polygon
from matplotlib.path import Path
from matplotlib.text import Text
from matplotlib.textpath import text_to_path
from matplotlib.transforms import Affine2D, Bbox, Transform, TransformedBbox

from curves.array_types import Array
from curves.paper import typeface
from curves.paper.drawing import Drawing, Fill, Item, Label, Marks, Picture, Stroke
from curves.paper.export import ChartFigure, own_settings
from curves.paper.style import Look

_AS_MEASURED: Any = ("-kern", "-liga")  # labels were placed by the sum of their letters' widths
_SHARES = {"left": 0.0, "center": 0.5, "right": 1.0}


class _Placed(Text):
    """One line on its baseline. matplotlib would measure it again, at half the cost of a chart."""

    def draw(self, renderer: Any) -> None:
        text, font = self.get_text(), self.get_fontproperties()
        if "\n" in text or self.get_bbox_patch() or self.get_path_effects() or not font.get_file():
            super().draw(renderer)  # as a user has since changed it
        elif self.get_visible():
            advances, angle = (
                typeface.face_at(FilePath(str(font.get_file()))).advances,
                self.get_rotation(),
            )
            width = font.get_size_in_points() * sum(advances.get(letter, 0.6) for letter in text)
            back = renderer.points_to_pixels(_SHARES[self.get_horizontalalignment()] * width)
            x, y = self.get_transform().transform(self.get_position())
            x, y = x - back * np.cos(np.radians(angle)), y - back * np.sin(np.radians(angle))
            y = renderer.get_canvas_width_height()[1] - y if renderer.flipy() else y
            context = renderer.new_gc()
            context.set_foreground(self.get_color())
            context.set_alpha(self.get_alpha())
            renderer.open_group("text", self.get_gid())
            renderer.draw_text(context, x, y, text, font, angle, mtext=self)
            renderer.close_group("text")
            context.restore()


def draw(drawing: Drawing) -> ChartFigure:
    """The Figure's one Axes is in the units printed on the chart, so users can plot on it."""
    (width, height), frame = drawing.page, drawing.frame
    with own_settings():
        figure = ChartFigure(figsize=(width / 72, height / 72))
        figure.drawing = drawing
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
            figure.add_artist(_artist(item, on_page, drawing.look)).set_zorder(-1)
        for stroke in drawing.curves:
            points = frame.to_axes(_joined(stroke))
            axes.add_line(_line(stroke, points, axes.transData))
        for item in drawing.over:
            figure.add_artist(_artist(item, on_page, drawing.look)).set_zorder(1)
    return figure


def _artist(item: Item, on_page: Transform, look: Look) -> Artist:
    match item:
        case Picture():
            assert look.logo
            place = Bbox.from_extents(item.box.left, item.box.bottom, item.box.right, item.box.top)
            image = BboxImage(TransformedBbox(place, on_page), gid=item.id)
            image.set_data(look.logo.pixels(look.mono))
            return image
        case Label() if look.outlines:
            return _outlined(item, on_page, look)
        case Label():
            return _Placed(
                item.x,
                item.y,
                item.text,
                color=item.colour,
                fontproperties=_font(
                    look.font.face_for(item.text, item.bold), item.size, item.bold
                ),
                fontfeatures=_AS_MEASURED,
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


def _outlined(label: Label, on_page: Transform, look: Look) -> PathPatch:
    face = look.font.face_for(label.text, label.bold)
    font = _font(face, label.size, label.bold)
    vertices, codes = text_to_path.get_text_path(font, label.text, features=_AS_MEASURED)
    path = Path(np.reshape(vertices, (-1, 2)) * label.size / text_to_path.FONT_SCALE, codes or None)
    width = label.size * sum(face.advances.get(letter, 0) for letter in label.text)
    place = Affine2D().translate(-_SHARES[label.align] * width, 0).rotate_deg(label.angle)
    place.translate(label.x, label.y)
    return PathPatch(path, fc=label.colour, lw=0, transform=place + on_page, gid=label.id)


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
