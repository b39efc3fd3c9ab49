"""What the rest of the package may ask of a cross-section, and the circle.

A section's dimensions are in metres: numbers, or arrays with one value a pipe. A depth ratio is
the height of the water above the invert, as a share of the rise.
"""

from abc import ABC, abstractmethod
from dataclasses import dataclass, fields, replace
from typing import Any, ClassVar, NamedTuple, Self, TypeVar

import numpy as np

from curves.array_types import Array, Mask, Numbers

Many = TypeVar("Many")


class Wetted(NamedTuple):
    area: Array
    perimeter: Array
    top_width: Array


class Section(ABC):
    flat_roof: ClassVar[bool] = False
    """Whether the flow drops at a stroke as the section fills."""

    @property
    @abstractmethod
    def shape(self) -> str: ...

    @property
    @abstractmethod
    def sides(self) -> tuple[Numbers, Numbers]:
        """The span and the rise."""

    @abstractmethod
    def wetted(self, depth_ratio: Numbers) -> Wetted: ...

    @property
    def height(self) -> Numbers:
        """The rise."""
        return self.sides[1]

    @property
    def bed(self) -> Numbers:
        """The depth of sediment."""
        return 0.0

    def level(self, share: Numbers) -> Numbers:
        """The depth ratio at a share of the height that is open to water."""
        return share

    def area_and_radius(self, depth_ratio: Numbers = 1.0) -> tuple[Array, Array]:
        area, perimeter, _ = self.wetted(depth_ratio)
        return area, area / perimeter

    @property
    def round_diameter(self) -> Array:
        """Of a circle with the same area."""
        return np.asarray(np.sqrt(4 / np.pi * self.area_and_radius()[0]))

    def scaled(self, factor: Numbers) -> Self:
        lengths = {name: value * factor for name, value in _fields(self).items()}
        return replace(self, **lengths)  # type: ignore[type-var]

    def outline(self) -> Array:
        """One pipe's boundary, as rows of x and y from its invert."""
        floor = float(self.level(0.0))
        shares = np.sin(np.linspace(0, np.pi / 2, 49)) ** 2
        ratios = np.minimum(floor + shares * (1 - floor), 1 - 1e-12)
        right = np.column_stack([self.wetted(ratios).top_width / 2, ratios * self.height])
        return np.concatenate([right, right[::-1] * (-1, 1), right[:1]])


@dataclass(frozen=True)
class Circle(Section):
    diameter: Numbers

    @property
    def shape(self) -> str:
        return "circular"

    @property
    def sides(self) -> tuple[Numbers, Numbers]:
        return self.diameter, self.diameter

    def wetted(self, depth_ratio: Numbers) -> Wetted:
        angle = wetted_angle(depth_ratio)
        return Wetted(
            np.square(self.diameter) * (segment(angle) / 8),
            self.diameter * angle / 2,
            np.asarray(2 * self.diameter * np.sqrt(depth_ratio * (1 - depth_ratio))),
        )

    def area_and_radius(self, depth_ratio: Numbers = 1.0) -> tuple[Array, Array]:
        """Flow area A = D²(θ − sin θ)/8, and hydraulic radius R = A/P with P = Dθ/2."""
        angle = wetted_angle(depth_ratio)
        wetted = segment(angle)
        return np.square(self.diameter) * (wetted / 8), self.diameter * (wetted / (4 * angle))

    @property
    def round_diameter(self) -> Array:
        return np.asarray(self.diameter)


def wetted_angle(depth_ratio: Numbers) -> Array:
    """θ, the angle at a circle's centre that the wetted perimeter spans."""
    # Equal to 2·acos(1 − 2y/D), which loses its digits in a trickle.
    return np.asarray(4 * np.arcsin(np.sqrt(depth_ratio)))


def segment(angle: Array) -> Array:
    """θ − sin θ, by its series where the subtraction would cancel."""
    square = angle * angle
    series = angle * square * (1 / 6 - square * (1 / 120 - square / 5040))
    return np.where(angle < 0.03, series, angle - np.sin(angle))


def some(many: Many, where: Mask) -> Many:
    """The law, section or array of the pipes that a mask picks."""
    if isinstance(many, np.ndarray | float | int):
        return np.broadcast_to(many, where.shape)[where]  # type: ignore[return-value]
    varied = {k: v for k, v in _fields(many).items() if isinstance(v, Section) or np.ndim(v)}
    return replace(many, **{k: some(v, where) for k, v in varied.items()})  # type: ignore[type-var]


def stacked(each: list[Many]) -> Many:
    """Laws or sections of one class, as one that holds a value for each."""
    if isinstance(each[0], float | int | np.ndarray):
        return np.array(each, dtype=float)  # type: ignore[return-value]
    parts = {name: stacked([getattr(one, name) for one in each]) for name in _fields(each[0])}
    return replace(each[0], **parts)  # type: ignore[type-var]


def _fields(many: Any) -> dict[str, Any]:
    return {field.name: getattr(many, field.name) for field in fields(many)}
