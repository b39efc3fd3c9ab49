"""Choose a font for a piece of text and measure it, without drawing."""

import importlib.util
import re
import struct
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cache, lru_cache
from pathlib import Path

from fontTools.ttLib import TTFont, TTLibError

FAMILY = "Curves Sans"
FONT_FOLDER = Path(__file__).parent / "fonts"

# In ems: the top of a bracket, the foot of a descender, and the middle of a figure.
ASCENT = 0.78
DESCENT = 0.23
MIDDLE = 0.325

_UNKNOWN_ADVANCE = 1.2  # wider than the box that stands for a missing letter
# Spaces that hold a number to its unit or its name, or an equation together.
_BOUND_SPACE = re.compile(
    r"(?<=\d) (?=(in|mm|ft|m|cfs|gpm|L)\b)|(?<=[=×]) | (?=[=×])|(?<=Figure) |(?<=Table) "
)


@dataclass(frozen=True, eq=False)
class Face:
    family: str
    path: Path
    advances: Mapping[str, float]
    """In ems, by character."""

    def lacks(self, text: str) -> set[str]:
        return set(text).difference(self.advances)


@lru_cache(maxsize=4096)
def face_for(text: str, bold: bool = False) -> Face:
    """Our own font if it has every letter; else the first that has, or that has most."""
    best = _face(FONT_FOLDER / f"CurvesSans-{'Bold' if bold else 'Regular'}.ttf")
    if best.lacks(text):
        for face in _fallbacks(bold):
            best = min(best, face, key=lambda face: len(face.lacks(text)))
            if not best.lacks(text):
                break
    return best


def width(text: str, size: float, bold: bool = False) -> float:
    advances = face_for(text, bold).advances
    return size * sum(advances.get(letter, _UNKNOWN_ADVANCE) for letter in text)


def wrap(text: str, size: float, measure: float, bold: bool = False) -> list[str]:
    """Break text into lines no wider than `measure`, inside a word only where it must."""
    # A line may be set in our font though the whole text needs another, so allow for either.
    faces = (face_for("", bold).advances, face_for(text, bold).advances)
    lines, start, space, used = [], 0, -1, 0.0
    steps = [size * max(faces[0].get(c, 0), faces[1].get(c, _UNKNOWN_ADVANCE)) for c in text]
    bound = {match.start() for match in _BOUND_SPACE.finditer(text)}
    for index, letter in enumerate(text):
        if letter == " " and index not in bound:
            space = index
        used += steps[index]
        if used > measure + 1e-6 and index > start:
            end = space if space > start else index
            lines.append(text[start:end].rstrip())
            start = end + (text[end] == " ")
            used = sum(steps[start : index + 1])
    return [*lines, text[start:]] if text[start:] else lines


@cache
def _face(path: Path) -> Face:
    with TTFont(path, lazy=True, fontNumber=0) as font:
        em, metrics = font["head"].unitsPerEm, font["hmtx"].metrics
        outlined = "glyf" in font or "CFF " in font
        codes = (font.getBestCmap() or {}) if outlined else {}
        advances = {chr(code): metrics[glyph][0] / em for code, glyph in codes.items()}
        return Face(font["name"].getBestFamilyName() or path.stem, path, advances)


def _fallbacks(bold: bool) -> Iterator[Face]:
    """DejaVu Sans, which comes with matplotlib, and then the machine's own fonts."""
    spec = importlib.util.find_spec("matplotlib")
    if spec and spec.origin:
        name = "DejaVuSans-Bold.ttf" if bold else "DejaVuSans.ttf"
        yield _face(Path(spec.origin).parent / "mpl-data" / "fonts" / "ttf" / name)
    for path in _system_fonts():
        try:
            yield _face(path)
        except (OSError, KeyError, TTLibError, struct.error):
            continue


@cache
def _system_fonts() -> list[Path]:
    from matplotlib.font_manager import findSystemFonts

    def plainest_first(path: Path) -> tuple[bool, bool, str]:
        name = path.name.lower()
        styled = any(word in name for word in ("bold", "ital", "obli", "light", "black", "thin"))
        return styled, "serif" in name or "mono" in name, name

    paths = (Path(name) for name in findSystemFonts())
    return sorted((p for p in paths if "lastresort" not in p.name.lower()), key=plainest_first)
