"""Choose a font for a piece of text and measure it, without drawing."""

import importlib.util
import re
import struct
import unicodedata
from bisect import bisect_right
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cache, lru_cache
from itertools import accumulate
from pathlib import Path

from fontTools.ttLib import TTFont, TTLibError

from curves.errors import InputError
from curves.files import MEGABYTE, read_bytes

FAMILY = "Curves Sans"
FONT_FOLDER = Path(__file__).parent / "fonts"
LARGEST_FONT = 50 * MEGABYTE

# In ems: the top of a bracket, the foot of a descender, and the middle of a figure.
ASCENT = 0.78
DESCENT = 0.23
MIDDLE = 0.325

_UNKNOWN_ADVANCE = 1.2  # wider than the box that stands for a missing letter
# Spaces that hold a number to its unit or its name, or an equation together.
_BOUND_SPACE = re.compile(
    r"(?<=\d) (?=(in|mm|ft|m|cfs|gpm|L)\b)|(?<=[=×]) | (?=[=×])|(?<=Figure) |(?<=Table) | (?=n =)"
)

# Helvetica's widths from space to ~, in thousandths of an em, regular and bold. Arial's match.
_ARIAL = (
    (
        "278 278 355 556 556 889 667 191 333 333 389 584 278 333 278 278 556 556 556 556 556 556 "
        "556 556 556 556 278 278 584 584 584 556 1015 667 667 722 722 667 611 778 722 278 500 667 "
        "556 833 722 778 667 778 722 667 611 722 667 944 667 667 611 278 278 278 469 556 333 556 "
        "556 500 556 556 278 556 556 222 222 500 222 833 556 556 556 556 333 500 278 556 500 722 "
        "500 500 500 334 260 334 584 "
    ),
    (
        "278 333 474 556 556 889 722 238 333 333 389 584 278 333 278 278 556 556 556 556 556 556 "
        "556 556 556 556 333 333 584 584 584 611 975 722 722 722 722 667 611 778 722 278 556 722 "
        "611 833 722 778 667 778 722 667 611 722 667 944 667 667 611 333 278 333 584 556 333 556 "
        "611 556 611 556 333 611 611 278 278 556 278 889 611 611 611 611 389 556 333 611 556 778 "
        "556 556 500 389 280 389 584 "
    ),
)


@dataclass(frozen=True, eq=False)
class Face:
    family: str
    path: Path
    advances: Mapping[str, float]
    """In ems, by character."""
    figure_height: float
    truetype: bool

    def lacks(self, text: str) -> set[str]:
        return set(text).difference(self.advances)


@dataclass(frozen=True)
class Typeface:
    regular: Path = FONT_FOLDER / "CurvesSans-Regular.ttf"
    bold: Path = FONT_FOLDER / "CurvesSans-Bold.ttf"
    roomy: bool = False
    """Whether to leave room for Arial, which programs that ignore an SVG's own font put instead."""

    def face_for(self, text: str, bold: bool = False) -> Face:
        """This font if it has every letter; else the first that has, or that has most."""
        return _face_for(self.bold if bold else self.regular, text, bold)

    def width(self, text: str, size: float, bold: bool = False) -> float:
        return size * _width(self.face_for(text, bold), text, bold, self.roomy)

    def wrap(self, text: str, size: float, measure: float, bold: bool = False) -> list[str]:
        """Break text into lines no wider than `measure`, inside a word only where it must."""
        # A line may be set in this font though the whole text needs another, so allow for either.
        own, whole = (self.face_for(each, bold).advances for each in ("", text))
        measures = [[max(own.get(c, 0), whole.get(c, _UNKNOWN_ADVANCE)) for c in text]]
        measures += [[_arial(c, bold) for c in text]] if self.roomy else []
        runs = [[0.0, *accumulate(steps)] for steps in measures]
        bound = {match.start() for match in _BOUND_SPACE.finditer(text)}
        lines, start = [], 0
        while start < len(text):
            end = min(bisect_right(run, run[start] + measure / size + 1e-7) - 1 for run in runs)
            end = max(end, start + 1)
            if end < len(text):
                spaces = (i for i in range(end, start, -1) if text[i] == " " and i not in bound)
                end = next(spaces, end)
            lines.append(text[start:end].rstrip())
            start = end + (text[end : end + 1] == " ")
        return lines


def open_face(path: Path) -> Face:
    """A user's font, or an error that says why it will not do."""
    content = read_bytes(path, LARGEST_FONT)
    try:
        face: Face | None = face_at(path)
    except Exception:  # the library raises errors of many kinds on a damaged file
        face = None
    if face is None or content.startswith(b"wOF") or face.lacks("0123456789.az"):
        raise InputError("it is not a font of Latin letters. Give a .ttf or .otf file.")
    return face


@lru_cache(maxsize=8192)
def _width(face: Face, text: str, bold: bool, roomy: bool) -> float:
    own = sum(face.advances.get(letter, _UNKNOWN_ADVANCE) for letter in text)
    return max(own, sum(_arial(letter, bold) for letter in text)) if roomy else own


@cache
def _arial(letter: str, bold: bool) -> float:
    plain = unicodedata.normalize("NFD", letter)[0]
    if " " <= plain <= "~":
        return int(_ARIAL[bold].split()[ord(plain) - ord(" ")]) / 1000
    return 0.34 if letter in "²³’·\xa0" else 1.0 if letter in "‰…—" else 0.65


@lru_cache(maxsize=4096)
def _face_for(path: Path, text: str, bold: bool) -> Face:
    best = face_at(path)
    if best.lacks(text):
        for face in _fallbacks(bold):
            best = min(best, face, key=lambda face: len(face.lacks(text)))
            if not best.lacks(text):
                break
    return best


@cache
def face_at(path: Path) -> Face:
    with TTFont(path, lazy=True, fontNumber=0) as font:
        em, metrics = font["head"].unitsPerEm, font["hmtx"].metrics
        outlined = "glyf" in font or "CFF " in font
        codes = (font.getBestCmap() or {}) if outlined else {}
        advances = {chr(code): metrics[glyph][0] / em for code, glyph in codes.items()}
        capital = getattr(font.get("OS/2"), "sCapHeight", 0) / em or 0.74
        family = re.sub(r"[^\w .-]", "", font["name"].getBestFamilyName() or path.stem)
        return Face(family, path, advances, capital, "glyf" in font)


def _fallbacks(bold: bool) -> Iterator[Face]:
    """Our own font, DejaVu Sans, which comes with matplotlib, and then the machine's fonts."""
    yield Typeface().face_for("", bold)
    spec = importlib.util.find_spec("matplotlib")
    if spec and spec.origin:
        name = "DejaVuSans-Bold.ttf" if bold else "DejaVuSans.ttf"
        yield face_at(Path(spec.origin).parent / "mpl-data" / "fonts" / "ttf" / name)
    for path in _system_fonts():
        try:
            yield face_at(path)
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
