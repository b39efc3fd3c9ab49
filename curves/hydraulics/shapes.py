"""The sections that are not a clean circle."""

from abc import abstractmethod
from dataclasses import dataclass
from functools import cached_property
from typing import ClassVar, NamedTuple

import numpy as np

from curves.array_types import Array, Mask, Numbers
from curves.hydraulics.section import Section, Wetted, segment, wetted_angle

EGG_RISE = 1.5  # spans


class Arc(NamedTuple):
    """Part of the right half of an outline. It begins at the height where the one below ends."""

    top: Numbers
    centre_x: Numbers
    centre_y: Numbers
    radius: Numbers

    def angle(self, height: Numbers) -> Array:
        """Twice the angle from the lowest point of its circle, round to a height."""
        share = (height - (self.centre_y - self.radius)) / (2 * self.radius)
        return wetted_angle(np.clip(share, 0, 1))


class Arcs(Section):
    """A section whose outline is circular arcs, from the invert up."""

    @property
    @abstractmethod
    def arcs(self) -> tuple[Arc, ...]: ...

    @cached_property
    def _feet(self) -> list[tuple[Arc, Numbers, Array, Array]]:
        arcs = self.arcs
        feet = zip(arcs, (0.0, *(arc.top for arc in arcs)), strict=False)
        return [(arc, foot, arc.angle(foot), segment(arc.angle(foot))) for arc, foot in feet]

    def wetted(self, depth_ratio: Numbers) -> Wetted:
        depth = depth_ratio * self.height
        area = perimeter = width = np.zeros(())
        for arc, foot, start, below in self._feet:
            reach = np.clip(depth, foot, arc.top)
            angle = arc.angle(reach)
            swept = np.square(arc.radius) * (segment(angle) - below) / 2
            area = area + 2 * arc.centre_x * (reach - foot) + swept
            perimeter = perimeter + arc.radius * (angle - start)
            own = 2 * (arc.centre_x + arc.radius * np.sin(angle / 2))
            width = np.where(depth >= foot, own, width)
        return Wetted(area, perimeter, np.where(depth_ratio < 1, width, 0.0))


@dataclass(frozen=True)
class Ellipse(Arcs):
    """The four-centre oval of the pipe trade. A true ellipse would carry up to 7% less."""

    span: Numbers
    rise: Numbers
    corner_radius: Numbers

    @property
    def shape(self) -> str:
        return "vertical-ellipse" if np.all(self.rise > self.span) else "horizontal-ellipse"

    @property
    def sides(self) -> tuple[Numbers, Numbers]:
        return self.span, self.rise

    @property
    def closes(self) -> Mask:
        minor = np.minimum(self.span, self.rise)
        return np.asarray((self.corner_radius > 0) & (self.corner_radius < 0.499 * minor))

    @property
    def arcs(self) -> tuple[Arc, ...]:
        across, up, small = self.span / 2, self.rise / 2, self.corner_radius
        major, minor = np.maximum(across, up), np.minimum(across, up)
        large = ((major - small) ** 2 + minor**2 - small**2) / (2 * (minor - small))
        end, side = np.where(across >= up, large, small), np.where(across >= up, small, large)
        joint = side * (end - up) / (end - side)
        return (
            Arc(up - joint, 0.0, end, end),
            Arc(up + joint, across - side, up, side),
            Arc(self.rise, 0.0, self.rise - end, end),
        )


@dataclass(frozen=True)
class Arch(Arcs):
    """Its top radius is derived, because the printed ones are rounded and do not close."""

    span: Numbers
    rise: Numbers
    corner_radius: Numbers
    bottom_radius: Numbers

    @property
    def shape(self) -> str:
        return "arch"

    @property
    def sides(self) -> tuple[Numbers, Numbers]:
        return self.span, self.rise

    @property
    def closes(self) -> Mask:
        with np.errstate(all="ignore"):
            across, up = self._corner()
        crown, half = self.rise - up, self.span / 2
        rising = (crown > 1.001 * self.corner_radius) & (crown <= 1.001 * half)
        return np.asarray(rising & (across > 0.001 * half) & (self.bottom_radius >= half))

    @property
    def arcs(self) -> tuple[Arc, ...]:
        corner, bottom = self.corner_radius, self.bottom_radius
        across, up = self._corner()
        crown = self.rise - up
        top = (across**2 + crown**2 - corner**2) / (2 * (crown - corner))
        centre = self.rise - top
        return (
            Arc(bottom - bottom * (bottom - up) / (bottom - corner), 0.0, bottom, bottom),
            Arc(centre + top * (up - centre) / (top - corner), across, up, corner),
            Arc(self.rise, 0.0, centre, top),
        )

    def _corner(self) -> tuple[Numbers, Numbers]:
        across = self.span / 2 - self.corner_radius
        between = self.bottom_radius - self.corner_radius
        return across, self.bottom_radius - np.sqrt(between**2 - across**2)


@dataclass(frozen=True)
class Egg(Arcs):
    """The 2:3 egg of DIN 4263."""

    span: Numbers

    @property
    def shape(self) -> str:
        return "egg"

    @property
    def sides(self) -> tuple[Numbers, Numbers]:
        return self.span, EGG_RISE * self.span

    @property
    def arcs(self) -> tuple[Arc, ...]:
        r = self.span / 2
        return (
            Arc(0.2 * r, 0.0, 0.5 * r, 0.5 * r),
            Arc(2 * r, -2 * r, 2 * r, 3 * r),
            Arc(self.height, 0.0, 2 * r, r),
        )


@dataclass(frozen=True)
class Box(Section):
    span: Numbers
    rise: Numbers
    haunch: Numbers = 0.0
    """The side of the 45° fillet in each corner."""

    flat_roof: ClassVar[bool] = True

    @property
    def shape(self) -> str:
        return "box"

    @property
    def sides(self) -> tuple[Numbers, Numbers]:
        return self.span, self.rise

    @property
    def closes(self) -> Mask:
        return np.asarray(2 * self.haunch < np.minimum(self.span, self.rise))

    def wetted(self, depth_ratio: Numbers) -> Wetted:
        depth, haunch = depth_ratio * self.rise, self.haunch
        low, high = np.minimum(depth, haunch), np.maximum(depth - (self.rise - haunch), 0)
        flat, full = self.span - 2 * haunch, np.asarray(depth_ratio) >= 1
        walls = 2 * (depth + (np.sqrt(2) - 1) * (low + high))
        return Wetted(
            np.asarray(self.span * depth - low * (2 * haunch - low) - high**2),
            np.asarray(flat + walls + flat * full),
            np.where(full, 0.0, flat + 2 * (low - high)),
        )


@dataclass(frozen=True)
class Silted(Section):
    """A section with a level bed of sediment, as rough as its wall."""

    barrel: Section
    sediment: Numbers

    @property
    def shape(self) -> str:
        return self.barrel.shape

    @property
    def sides(self) -> tuple[Numbers, Numbers]:
        return self.barrel.sides

    @property
    def flat_roof(self) -> bool:  # type: ignore[override]
        return self.barrel.flat_roof

    @property
    def bed(self) -> Numbers:
        return self.sediment

    def level(self, share: Numbers) -> Numbers:
        floor = self.sediment / self.height
        return np.where(share < 1, floor + share * (1 - floor), 1.0)

    @cached_property
    def _buried(self) -> Wetted:
        return self.barrel.wetted(self.level(0.0))

    def wetted(self, depth_ratio: Numbers) -> Wetted:
        all_of_it, buried = self.barrel.wetted(np.maximum(depth_ratio, self.level(0))), self._buried
        return Wetted(
            np.maximum(all_of_it.area - buried.area, 1e-150),
            all_of_it.perimeter - buried.perimeter + buried.top_width,
            all_of_it.top_width,
        )

    def scaled(self, factor: Numbers) -> "Silted":
        return Silted(self.barrel.scaled(factor), self.sediment * factor)
