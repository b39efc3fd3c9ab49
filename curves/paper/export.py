"""Save a Figure as the command does: titled, undated, with real text in an embedded font."""

import io
import re
import sys
import warnings
from contextlib import AbstractContextManager, nullcontext
from os import PathLike
from pathlib import Path
from typing import Any

import matplotlib
from matplotlib.figure import Figure

from curves.paper import typeface
from curves.paper.drawing import Drawing
from curves.paper.svg import font_faces

PRINT_DPI = 300
_NOTEBOOK_DPI = 110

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
    "font.sans-serif": [typeface.FAMILY, "Source Sans 3", "Arial", "Liberation Sans", "Helvetica"],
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
    drawing: Drawing

    @property
    def notes(self) -> tuple[str, ...]:
        """The chart's notes, for the caption of a bare one."""
        return self.drawing.notes

    def savefig(self, fname: Any, **kwargs: Any) -> None:
        named = isinstance(fname, str | PathLike)
        ending = (
            kwargs.get("format") or (Path(fname).suffix[1:] if named else "") or "png"
        ).lower()
        if own := self._metadata(ending):
            kwargs["metadata"] = own | (kwargs.get("metadata") or {})
        pdf = sys.modules.get("matplotlib.backends.backend_pdf")
        if pdf and isinstance(fname, pdf.PdfPages):
            self._join(fname)
        buffer = io.BytesIO() if ending in ("svg", "eps") else None
        with own_settings(), warnings.catch_warnings():
            warnings.filterwarnings("ignore", "Glyph .* missing")  # the drawing has its own warning
            super().savefig(buffer or fname, **(kwargs | {"format": ending} if buffer else kwargs))
        if buffer:
            content = self._finished(buffer.getvalue(), ending)
            if named:
                Path(fname).write_bytes(content)
            else:
                fname.write(content.decode() if isinstance(fname, io.TextIOBase) else content)

    def as_bytes(self, file_format: str, **kwargs: Any) -> bytes:
        self.savefig(buffer := io.BytesIO(), format=file_format, **kwargs)
        return buffer.getvalue()

    def _repr_png_(self) -> bytes:
        """A notebook shows this, though pyplot has never been imported."""
        return self.as_bytes("png", dpi=_NOTEBOOK_DPI)

    def _metadata(self, ending: str) -> dict[str, str | None]:
        title, about, maker = (
            self.drawing.diagram.title,
            self.drawing.diagram.description,
            "discharge-curves",
        )
        known: dict[str, dict[str, str | None]] = {
            "pdf": {"Title": title, "Subject": about, "Creator": maker, "CreationDate": None},
            "svg": {"Title": title, "Description": about, "Creator": maker, "Date": None},
            "png": {"Title": title, "Description": about, "Software": maker},
            "eps": {"Creator": maker},
        }
        return {key: text and str(text) for key, text in known.get(ending, {}).items()}

    def _finished(self, content: bytes, ending: str) -> bytes:
        drawing = self.drawing
        if ending == "eps":
            title = b"%%Title: " + drawing.diagram.title.encode("ascii", "replace")[:200] + b"\n"
            return re.sub(rb"%%CreationDate: .*\n", lambda _: title, content, count=1)
        if drawing.look.outlines:
            return content
        letters = "".join(label.text for label in drawing.labels)
        opening = b'<style type="text/css">'
        return content.replace(
            opening, opening + font_faces(drawing.look.font, letters).encode(), 1
        )

    def _join(self, pages: Any) -> None:
        """PdfPages embeds fonts as it closes, under the user's settings. Ours stay TrueType."""
        file, font = pages._ensure_file(), self.drawing.look.font
        embed = file.embedTTF
        ours = {
            font.face_for(label.text, label.bold).path.resolve() for label in self.drawing.labels
        }

        def embed_ours(path: Any, *more: Any) -> Any:
            with own_settings() if Path(path).resolve() in ours else nullcontext():
                return embed(path, *more)

        if not ours <= (known := file.__dict__.setdefault("_curves_fonts", set())):
            known |= ours
            file.embedTTF = embed_ours
        pages.infodict().setdefault("Title", str(self.drawing.diagram.title))
