"""What a chart shows, as plain data in the units of its axes. Nothing here knows of a page."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Literal, Protocol

import numpy as np

from curves.array_types import Array, Numbers

Point = tuple[float, float]

Need = Literal["asked", "wanted", "optional"]
"""When the reader must be told that a curve is not shown: always; only if it passes through the
frame but has no room for its label; or never."""


class Language(Protocol):
    """The words that the page adds of its own, and its decimal mark."""

    def __call__(self, key: str, /, **values: object) -> str: ...

    def number(self, text: object) -> str: ...

    def listed(self, items: Iterable[object]) -> str: ...

    @property
    def english(self) -> "Language": ...


@dataclass(frozen=True)
class SecondScale:
    """Another reading of an axis: factor·value, or factor/value if reciprocal."""

    id: str
    title: str
    factor: float
    reciprocal: bool = False

    def reading(self, value: float) -> float:
        return self.factor / value if self.reciprocal else self.factor * value


@dataclass(frozen=True)
class Axis:
    id: str
    title: str
    low: float
    high: float
    log: bool = True
    second_scales: tuple[SecondScale, ...] = ()
    factor: float = 1.0
    """The SI value of one of the axis's units."""

    def share(self, value: Numbers) -> Array:
        """How far along the axis a value lies, from 0 to 1."""
        if self.log:
            return np.asarray(np.log(value / self.low) / np.log(self.high / self.low))
        return np.asarray((value - self.low) / (self.high - self.low))

    def value(self, share: Array) -> Array:
        if self.log:
            return np.asarray(self.low * (self.high / self.low) ** share)
        return self.low + share * (self.high - self.low)


@dataclass(frozen=True, eq=False)
class Curve:
    id: str
    points: Array
    """Rows of x and y."""
    pen: str
    labels: tuple[str, ...] = ()
    """The label, then shorter forms to fall back on. A guide line has none."""
    detail: str = ""
    """Lighter text after a label in the margin."""
    in_margin: bool = False
    """Label it where it leaves the frame. Otherwise it is labelled inside."""
    ends_first: bool = True
    """Inside the frame, try beyond its ends before trying alongside it."""
    need: Need = "asked"
    along: tuple[str, ...] = ()
    """A name, and shorter forms, to set in a gap in the line as well."""
    straight_on: bool = False
    """Beyond its ends, set the label in line with it, as close lines need."""


@dataclass(frozen=True, eq=False)
class Dots:
    id: str
    points: Array
    marker: str


@dataclass(frozen=True)
class Tag:
    """Text tied to a point by a leader. A call-out is a boxed tag with a bold first line."""

    id: str
    point: Point
    lines: tuple[str, ...]
    callout: bool = False
    colour: str = "mark"


@dataclass(frozen=True, eq=False)
class Inset:
    """A small outline, drawn to scale in a clear corner of the frame."""

    outline: Array
    caption: str


@dataclass(frozen=True)
class KeyEntry:
    text: str
    pen: str | None = None
    marker: str | None = None
    band: bool = False


@dataclass(frozen=True)
class Note:
    text: str
    brief: str | None = None
    """The form for a small figure: None for the same, empty to leave it out."""


@dataclass(frozen=True, eq=False)
class Diagram:
    title: str
    subtitle: str
    description: str
    """For readers who cannot see it."""
    x: Axis
    y: Axis
    curves: tuple[Curve, ...]
    key: tuple[KeyEntry, ...]
    notes: tuple[Note, ...]
    words: Language
    band: Array | None = None
    """The outline of a tinted region."""
    dots: tuple[Dots, ...] = ()
    tags: tuple[Tag, ...] = ()
    warnings: tuple[str, ...] = ()
    inset: Inset | None = None
    listing: tuple[tuple[str, str], ...] = ()
    """What each numbered tag stands for."""
    answered: bool = True
    """False if it marks a question to which the answer is no."""

    def transposed(self) -> "Diagram":
        return replace(
            self,
            x=self.y,
            y=self.x,
            curves=tuple(replace(curve, points=curve.points[:, ::-1]) for curve in self.curves),
            band=None if self.band is None else self.band[:, ::-1],
            dots=tuple(replace(dots, points=dots.points[:, ::-1]) for dots in self.dots),
            tags=tuple(replace(tag, point=tag.point[::-1]) for tag in self.tags),
        )
