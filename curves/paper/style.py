"""Pens, markers and type sizes. Every difference of colour is also one of weight or pattern."""

from dataclasses import dataclass, field, replace

from curves.paper.colours import INK, PAPER, Palette
from curves.paper.logo import Logo
from curves.paper.page import Page
from curves.paper.typeface import Typeface


@dataclass(frozen=True)
class Look:
    """What a publisher or a press chooses about a drawing."""

    palette: Palette = field(default_factory=Palette)
    font: Typeface = field(default_factory=Typeface)
    company: str | None = None
    logo: Logo | None = None
    mono: bool = False
    outlines: bool = False
    """Whether text is drawn as paths."""


@dataclass(frozen=True)
class Pen:
    colour: str
    """Or the part of the palette that gives it."""
    width: float
    dashes: tuple[float, ...] = ()
    """Lengths on and off, in points."""
    bold: bool = False
    """Whether the line's label is."""


@dataclass(frozen=True)
class Marker:
    shape: str
    size: float
    fill: str
    edge: str
    edge_width: float


_PENS = {
    "frame": Pen(INK, 0.7),
    "tick": Pen(INK, 0.5),
    "rule": Pen("#b0b0b0", 0.4),
    "grid-0": Pen("#808080", 0.5),
    "grid-1": Pen("#b0b0b0", 0.3),
    "grid-2": Pen("#d4d4d4", 0.25),
    "size": Pen("sizes", 1.25, bold=True),
    "size-light": Pen("sizes", 0.6),
    "size-barred": Pen("#6e6e6e", 0.6, (1, 1.6)),
    "halo": Pen("#cccccc", 3.4),
    "size-b": Pen("second", 1.15, (11, 2, 1.4, 2), bold=True),
    "size-c": Pen("third", 1.5, (1.5, 1.6), bold=True),
    "picked": Pen("mark", 2.5, bold=True),
    "size-b-picked": Pen("mark", 2.2, (11, 2, 2, 2), bold=True),
    "size-c-picked": Pen("mark", 2.6, (2.2, 1.6), bold=True),
    "governing": Pen("sizes", 2.6, bold=True),
    "guide": Pen("mark", 1.0),
    "allowed": Pen("mark", 1.2, (6.5, 2.4), bold=True),
    "tie": Pen("#474747", 0.55),
    "velocity": Pen("velocity", 0.65, (3.4, 2)),
    "limit": Pen("velocity", 1.5, (6.5, 2.4), bold=True),
    "ratio": Pen("velocity", 1.25, bold=True),
    "variable": Pen("sizes", 0.9, (4.5, 2.2)),
    "variable-ratio": Pen("velocity", 0.9, (4.5, 2.2)),
    "geometry": Pen("second", 0.9, (9, 2, 1.2, 2), bold=True),
}
_MARKERS = {
    "design": Marker("o", 6.5, "mark", PAPER, 0.8),
    "reading": Marker("o", 5.5, PAPER, "mark", 1.3),
    "size": Marker("o", 3.6, "sizes", PAPER, 0.4),
    "change": Marker("o", 3.0, PAPER, "sizes", 0.8),
    "ok": Marker("o", 4.6, "#00714f", PAPER, 0.5),
    "warning": Marker("^", 5.6, PAPER, INK, 0.9),
    "fails": Marker("X", 7.5, "mark", PAPER, 0.5),
}

FULL_PAGE_SIDE = 400  # points: A5 and larger count as a full page


@dataclass(frozen=True)
class Style:
    """Sizes in points, for one page."""

    text: float
    """Ticks, line labels, key and notes."""
    title: float
    margin: float
    weight: float
    """Scales pens and markers."""
    look: Look

    @classmethod
    def for_page(cls, page: Page, look: Look) -> "Style":
        side = min(page)
        if side < FULL_PAGE_SIDE:
            return cls(6.5, 10, 7, 0.75, look)
        if side < 560:
            return cls(7.5, 14, 26, 0.9, look)
        scale = max(1.0, round((side / 612) ** 0.7, 1))
        return cls(8.5 * scale, 19 * scale, 38 * scale, scale, look)

    @property
    def note(self) -> float:
        return self.text - 0.5

    @property
    def smallest(self) -> float:
        return min(self.note, max(7.0, self.text * 7 / 8.5))

    @property
    def font(self) -> Typeface:
        return self.look.font

    @property
    def axis_title(self) -> float:
        return round(self.text * 1.1, 1)

    def colour(self, colour: str) -> str:
        """A colour or a part of the palette, as this drawing prints it."""
        own: str = getattr(self.look.palette, colour, colour)
        if self.look.mono and own[1:] != own[1:3] * 3:
            return "#f0f0f0" if colour == "band" else INK
        return own

    def pen(self, name: str) -> Pen:
        pen = _PENS[name]
        return replace(
            pen,
            colour=self.colour(pen.colour),
            width=max(pen.width * self.weight, 0.25),  # the thinnest line that presses hold
            dashes=tuple(length * self.weight for length in pen.dashes),
        )

    def leader(self, name: str) -> Pen:
        return Pen(self.pen(name).colour, 0.45 * self.weight)

    def marker(self, name: str) -> Marker:
        marker = _MARKERS[name]
        return Marker(
            marker.shape,
            marker.size * self.weight,
            self.colour(marker.fill),
            self.colour(marker.edge),
            marker.edge_width * self.weight,
        )
