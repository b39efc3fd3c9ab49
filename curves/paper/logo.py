"""A publisher's logo: read, checked, and as pixels."""

import io
import re
import tempfile
import warnings
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from curves.errors import InputError, located
from curves.files import MEGABYTE, read_bytes

LARGEST_LOGO = 10 * MEGABYTE
_SIGNATURES = {
    "png": rb"\x89PNG",
    "jpg": rb"\xff\xd8\xff",
    "gif": rb"GIF8",
    "webp": rb"RIFF....WEBP",
    "svg": rb"\W*<.*?svg",
}
_MOST_PIXELS = (1500, 400)  # over 600 dpi at the size that it is printed
_DAMAGED = "the logo is damaged, too large, or refers to other files. Save it again as PNG."


@dataclass(frozen=True)
class Logo:
    path: Path
    format: str
    content: bytes = field(repr=False)

    @cached_property
    def png(self) -> bytes:
        """In RGB, and no larger than print needs."""
        from PIL import Image, ImageOps

        content = self._drawn() if self.format == "svg" else self.content
        try:
            with warnings.catch_warnings(action="error"), Image.open(io.BytesIO(content)) as image:
                picture = ImageOps.exif_transpose(image).convert("RGBA")
        except (OSError, ValueError, SyntaxError, Warning, Image.DecompressionBombError):
            raise InputError(f"{self.path}: {_DAMAGED}") from None
        picture.thumbnail(_MOST_PIXELS)
        picture.info.clear()  # a CMYK profile no longer describes it
        picture.save(buffer := io.BytesIO(), "PNG")
        return buffer.getvalue()

    def pixels(self, grey: bool = False) -> NDArray[np.uint8]:
        from PIL import Image

        with Image.open(io.BytesIO(self.png)) as image:
            return np.asarray(image.convert("LA").convert("RGBA") if grey else image)

    def for_typesetting(self) -> tuple[str, bytes]:
        """Its format and content. A drawing stays one, once it is known to open."""
        png = self.png
        return ("svg", self.content) if self.format == "svg" else ("png", png)

    def _drawn(self) -> bytes:
        import typst

        with tempfile.TemporaryDirectory() as name:
            root = Path(name)
            (root / "logo.svg").write_bytes(self.content)
            page = "#set page(width: auto, height: auto, margin: 0pt, fill: none)\n"
            width = 'calc.min(measure(image("logo.svg", height: 40pt)).width, 150pt)'
            fitted = f'#context image("logo.svg", width: {width})'
            (root / "logo.typ").write_text(page + fitted, encoding="utf-8")
            try:
                drawn = typst.compile(root / "logo.typ", root=root, format="png", ppi=720)
            except typst.TypstError:
                raise InputError(f"{self.path}: {_DAMAGED}") from None
        assert isinstance(drawn, bytes)
        return drawn


def read_logo(path: Path) -> Logo:
    with located(str(path)):
        content = read_bytes(path, LARGEST_LOGO)
        for name, signature in _SIGNATURES.items():
            if re.match(signature, content[:4000], re.DOTALL):
                return Logo(path, name, content)
        raise InputError("it is not a picture that PDF/A can hold. Save it as PNG, JPEG or SVG.")
