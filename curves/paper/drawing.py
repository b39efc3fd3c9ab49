"""A chart placed on its page, as plain data in points from the lower left corner."""

import math
from dataclasses import dataclass, field
from typing import Literal

import numpy as np

from curves.array_types import Array
from curves.paper.diagram import Axis, Diagram, Point
from curves.paper.geometry import Box
from curves.paper.page import Page
from curves.paper.style import Look, Marker, Pen

Align = Literal["left", "center", "right"]


@dataclass(frozen=True)
class Label:
    """One line of text, anchored on its baseline."""

    id: str
    text: str
    x: float
    y: float
    size: float
    colour: str
    bold: bool = False
    align: Align = "left"
    angle: float = 0.0

    def point(self, along: float, up: float) -> Point:
        """A point measured from the anchor, along the baseline and up from it."""
        cos, sin = math.cos(math.radians(self.angle)), math.sin(math.radians(self.angle))
        return self.x + along * cos - up * sin, self.y + along * sin + up * cos


@dataclass(frozen=True, eq=False)
class Stroke:
    id: str
    pieces: list[Array] | Array
    """Polylines."""
    pen: Pen


@dataclass(frozen=True, eq=False)
class Fill:
    id: str
    outline: Array
    colour: str


@dataclass(frozen=True, eq=False)
class Marks:
    id: str
    points: Array
    marker: Marker


@dataclass(frozen=True)
class Picture:
    """The place of the logo."""

    id: str
    box: Box


Item = Label | Stroke | Fill | Marks | Picture


@dataclass(frozen=True)
class Frame:
    """The plotting area, and the mapping between its axes and the page."""

    box: Box
    x: Axis
    y: Axis

    def to_page(self, points: Array) -> Array:
        across = self.box.left + self.box.width * self.x.share(points[:, 0])
        up = self.box.bottom + self.box.height * self.y.share(points[:, 1])
        return np.column_stack([across, up])

    def to_axes(self, points: Array) -> Array:
        x = self.x.value((points[:, 0] - self.box.left) / self.box.width)
        y = self.y.value((points[:, 1] - self.box.bottom) / self.box.height)
        return np.column_stack([x, y])


@dataclass(frozen=True, eq=False)
class Drawing:
    diagram: Diagram
    page: Page
    look: Look
    frame: Frame
    under: list[Item]
    """Tint and grid."""
    curves: list[Stroke]
    over: list[Item]
    """Everything else, in drawing order."""
    warnings: list[str] = field(default_factory=list)
    notes: tuple[str, ...] = ()
    """In full, whether or not they are on the page."""
    unlabelled: int = 0
    """How many lines are drawn without a name."""
    bare: bool = False
    """Whether the notes were left off."""

    @property
    def labels(self) -> list[Label]:
        return [item for item in self.over if isinstance(item, Label)]
