"""A drawing as compact SVG, for a note or a web page to hold. It needs no matplotlib."""

import base64
import io
from collections.abc import Collection, Iterable
from functools import cache
from html import escape

import numpy as np

from curves.array_types import Array
from curves.paper.drawing import Drawing, Fill, Item, Label, Marks, Stroke
from curves.paper.typeface import FONT_FOLDER, Face, Typeface

_ANCHORS = {"left": "start", "center": "middle", "right": "end"}
_OUTLINES = {
    "^": [(0, 2), (-2, -2), (2, -2)],
    "X": [(-1, -2), (0, -1), (1, -2), (2, -1), (1, 0), (2, 1), (1, 2), (0, 1), (-1, 2), (-2, 1),
          (-1, 0), (-2, -1)],
}  # fmt: skip


def inline_svg(drawing: Drawing, attributes: str = "", ids: bool = True) -> str:
    """The fonts are named and not embedded."""
    width, height = drawing.page
    family = drawing.look.font.face_for("").family
    items = (*drawing.under, *drawing.curves, *drawing.over)
    bodies = ((item.id, _element(item, drawing, family)) for item in items)
    content = "".join(
        f'<g id="{escape(name)}">{body}</g>' if ids else body for name, body in bodies
    )
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width:.2f} {height:.2f}" '
        f'fill="none" stroke-linejoin="round" font-family="\'{family}\'" {attributes}>'
        f"{content}</svg>"
    )


def font_faces(font: Typeface, letters: Collection[str]) -> str:
    """CSS that embeds the regular and bold faces. A publisher's are cut down to the letters."""
    rules = []
    for bold in (False, True):
        face = font.face_for("", bold)
        content = _embedded(
            face, "" if face.path.parent == FONT_FOLDER else "".join(sorted(set(letters)))
        )
        rules.append(
            f"@font-face{{font-family:'{face.family}';font-weight:{700 if bold else 400};"
            f"src:url(data:font/ttf;base64,{base64.b64encode(content).decode()})}}"
        )
    return "".join(rules)


@cache
def _embedded(face: Face, letters: str) -> bytes:
    if not letters:
        return face.path.read_bytes()
    from fontTools import subset
    from fontTools.ttLib import TTFont

    options = subset.Options(layout_features=[], hinting=False, notdef_outline=True)
    options.drop_tables += ["FFTM", "MATH", "GSUB", "GPOS", "GDEF", "kern", "meta", "MERG"]
    cutter, buffer = subset.Subsetter(options), io.BytesIO()
    cutter.populate(text=letters)
    with TTFont(face.path, recalcTimestamp=False, fontNumber=0) as font:
        cutter.subset(font)
        font.save(buffer)
    return buffer.getvalue()


def _element(item: Item, drawing: Drawing, family: str) -> str:
    height = drawing.page[1]
    match item:
        case Label():
            x, y = f"{item.x:.2f}", f"{height - item.y:.2f}"
            own = drawing.look.font.face_for(item.text, item.bold).family
            more = (
                ' font-weight="700"' * item.bold
                + f' text-anchor="{_ANCHORS[item.align]}"' * (item.align != "left")
                + f' transform="rotate({-item.angle:.2f} {x} {y})"' * bool(item.angle)
                + f" font-family=\"'{own}'\"" * (own != family)
            )
            body = f'<text x="{x}" y="{y}" font-size="{item.size:g}" fill="{item.colour}"{more}>'
            body += f"{escape(item.text, False)}</text>"
        case Stroke():
            pen = item.pen
            dashes = f' stroke-dasharray="{" ".join(f"{d:g}" for d in pen.dashes)}"' * bool(
                pen.dashes
            )
            body = f'<path d="{_path(item.pieces, height)}" stroke="{pen.colour}" '
            body += f'stroke-width="{pen.width:g}"{dashes}/>'
        case Fill():
            body = f'<path d="{_path([item.outline], height)}z" fill="{item.colour}"/>'
        case Marks():
            marker, turn = item.marker, np.linspace(0, 2 * np.pi, 24, endpoint=False)
            corners = _OUTLINES.get(marker.shape) or 2 * np.column_stack(
                [np.cos(turn), np.sin(turn)]
            )
            outlines = item.points[:, None] + np.array(corners) * marker.size / 4
            body = f'<path d="{"".join(_path([o], height) + "z" for o in outlines)}" '
            body += f'fill="{marker.fill}" stroke="{marker.edge}" '
            body += f'stroke-width="{marker.edge_width:g}"/>'
        case _:  # a document sets the logo itself
            return ""
    return body


def _path(pieces: Iterable[Array], height: float) -> str:
    return "".join(
        "M" + " ".join(f"{x:.2f} {height - y:.2f}" for x, y in piece.tolist()) for piece in pieces
    )
