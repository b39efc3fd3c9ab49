"""Pens, markers and type sizes. Every difference of colour is also one of weight or pattern."""

from dataclasses import dataclass, replace

from curves.paper.page import Page

INK = "#14181d"
SOFT_INK = "#4a535c"
PAPER = "#ffffff"
# Darkened from Okabe and Ito's palette for colour blindness, so that they photocopy.
BLUE = "#0a62a6"
VERMILION = "#c23e08"
GREEN = "#00714f"
PURPLE = "#8c3a86"
TINT = "#e9f2fa"

_GREYS = {
    SOFT_INK: "#404040",
    PAPER: PAPER,
    TINT: "#f0f0f0",
    "#78838e": "#7c7c7c",
    "#aab2ba": "#adadad",
    "#d0d5da": "#d2d2d2",
}


@dataclass(frozen=True)
class Pen:
    colour: str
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
    "rule": Pen("#aab2ba", 0.4),
    "grid-0": Pen("#78838e", 0.5),
    "grid-1": Pen("#aab2ba", 0.3),
    "grid-2": Pen("#d0d5da", 0.25),
    "size": Pen(INK, 1.25, bold=True),
    "size-light": Pen(INK, 0.6),
    "size-b": Pen(GREEN, 1.15, (11, 2, 1.4, 2), bold=True),
    "size-c": Pen(PURPLE, 1.5, (1.5, 1.6), bold=True),
    "picked": Pen(VERMILION, 2.5, bold=True),
    "size-b-picked": Pen(VERMILION, 2.2, (11, 2, 2, 2), bold=True),
    "size-c-picked": Pen(VERMILION, 2.6, (2.2, 1.6), bold=True),
    "guide": Pen(VERMILION, 1.0),
    "velocity": Pen(BLUE, 0.65, (3.4, 2)),
    "limit": Pen(BLUE, 1.5, (6.5, 2.4), bold=True),
    "ratio": Pen(BLUE, 1.25, bold=True),
    "variable": Pen(INK, 0.9, (4.5, 2.2)),
    "variable-ratio": Pen(BLUE, 0.9, (4.5, 2.2)),
    "geometry": Pen(GREEN, 0.9, (9, 2, 1.2, 2), bold=True),
}
_MARKERS = {
    "design": Marker("o", 6.5, VERMILION, PAPER, 0.8),
    "reading": Marker("o", 5.5, PAPER, VERMILION, 1.3),
    "size": Marker("o", 3.6, INK, PAPER, 0.4),
    "ok": Marker("o", 4.6, GREEN, PAPER, 0.5),
    "warning": Marker("^", 5.6, PAPER, INK, 0.9),
    "fails": Marker("X", 7.5, VERMILION, PAPER, 0.5),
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
    mono: bool

    @classmethod
    def for_page(cls, page: Page, mono: bool) -> "Style":
        side = min(page)
        if side < FULL_PAGE_SIDE:
            return cls(6.5, 10, 7, 0.75, mono)
        if side < 560:
            return cls(7.5, 14, 26, 0.9, mono)
        scale = max(1.0, round((side / 612) ** 0.7, 1))
        return cls(8.5 * scale, 19 * scale, 38 * scale, scale, mono)

    @property
    def note(self) -> float:
        return self.text - 0.5

    @property
    def axis_title(self) -> float:
        return round(self.text * 1.1, 1)

    def colour(self, colour: str) -> str:
        return _GREYS.get(colour, "#000000") if self.mono else colour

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
