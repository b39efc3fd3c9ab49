"""A drawing as the bytes of a PDF, SVG or PNG."""

import base64
import io
import warnings
from functools import cache

from curves.paper import typeface
from curves.paper.drawing import Drawing
from curves.paper.figure import draw


def export(drawing: Drawing, file_format: str, embed_font: bool = True) -> bytes:
    """`embed_font` is for an SVG that will stand alone."""
    metadata = {
        "Title": drawing.diagram.title,
        "Subject" if file_format == "pdf" else "Description": drawing.diagram.description,
        "Software" if file_format == "png" else "Creator": "discharge-curves",
    }
    buffer = io.BytesIO()
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")  # the drawing has its own warning
        draw(drawing).savefig(buffer, format=file_format, metadata=metadata)
    content = buffer.getvalue()
    if file_format == "svg" and embed_font:
        opening = b'<style type="text/css">'
        content = content.replace(opening, opening + font_faces().encode(), 1)
    return content


@cache
def font_faces() -> str:
    """CSS that embeds the regular and bold fonts."""
    rules = []
    for style, weight in (("Regular", 400), ("Bold", 700)):
        font = base64.b64encode((typeface.FONT_FOLDER / f"CurvesSans-{style}.ttf").read_bytes())
        rules.append(
            f"@font-face{{font-family:'{typeface.FAMILY}';font-weight:{weight};"
            f"src:url(data:font/ttf;base64,{font.decode()})}}"
        )
    return "".join(rules)
