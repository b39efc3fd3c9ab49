"""The shapes by name, and a section from the dimensions that a user gives."""

import re

import numpy as np

from curves.array_types import Mask, Numbers
from curves.errors import InputError, unknown
from curves.hydraulics.section import Circle, Section
from curves.hydraulics.shapes import EGG_RISE, Arch, Box, Egg, Ellipse, Silted
from curves.units.kinds import DIAMETER, LENGTH
from curves.units.printing import listed
from curves.units.reading import read_or_zero, read_si

SHAPES = {
    "circular": "Circular pipe",
    "box": "Box section",
    "horizontal-ellipse": "Horizontal elliptical pipe",
    "vertical-ellipse": "Vertical elliptical pipe",
    "arch": "Arch pipe",
    "egg": "Egg-shaped pipe",
}
DETAILS = {
    "box": ("haunch",),
    "horizontal-ellipse": ("corner_radius",),
    "vertical-ellipse": ("corner_radius",),
    "arch": ("corner_radius", "bottom_radius"),
}
DEEPEST_SEDIMENT = 0.95  # of the rise


def read_shape(given: object) -> str:
    name = re.sub(r"[\s_]+", "-", str(given).strip().lower())
    name = {"round": "circular", "circle": "circular"}.get(name, name)
    if name not in SHAPES:
        raise unknown("shape", str(given), SHAPES)
    return name


def build(
    shape: str, span: Numbers, rise: Numbers, corner_radius: Numbers = np.nan,
    bottom_radius: Numbers = np.nan, haunch: Numbers = 0.0,
) -> tuple[Section, Mask]:  # fmt: skip
    """The sections, and whether each can be drawn. A radius that is NaN takes its usual share.

    Those shares are of the standard sizes: 0.42 to 0.44 of the minor axis in ASTM C507's ellipses,
    and about 0.27 of the rise and 1.5 spans in the arches.
    """

    def given_or(value: Numbers, usual: Numbers) -> Numbers:
        found = np.where(np.isnan(value), usual, value)
        return found if found.ndim else float(found)

    if shape in ("circular", "egg"):
        tall = EGG_RISE if shape == "egg" else 1.0
        section = Egg(np.minimum(span, rise / tall)) if shape == "egg" else Circle(rise)
        return section, np.asarray(np.abs(rise / (tall * span) - 1) < 0.021)
    if shape == "box":
        box = Box(span, rise, haunch)
        return box, box.closes
    if shape == "arch":
        corner = given_or(corner_radius, np.maximum(0.27 * rise, rise - span / 2))
        arch = Arch(span, rise, corner, given_or(bottom_radius, 1.5 * span))
        return arch, arch.closes
    ellipse = Ellipse(span, rise, given_or(corner_radius, 0.43 * np.minimum(span, rise)))
    long = span / rise if shape == "horizontal-ellipse" else rise / span
    return ellipse, ellipse.closes & (long > 1.01)


def make_section(shape: str, span: float | None, rise: float | None, **details: float) -> Section:
    """One section, in metres, or an error that says what is amiss."""
    if stray := [key for key in details if key not in DETAILS.get(shape, ())]:
        raise InputError(f"a {shape} section has no {listed(stray, 'or')}. Leave it out.")
    if shape == "egg":
        span, rise = span or (rise and rise / EGG_RISE), rise or (span and span * EGG_RISE)
    if not span or not rise:
        needs = "its span" if shape == "egg" else "both its span and its rise"
        raise InputError(f"a {shape} section needs {needs}. Give the inside dimensions.")
    section, closes = build(shape, span, rise, **details)
    if not closes:
        raise InputError(why_not(shape, bool(details)))
    return section


def why_not(shape: str, detailed: bool = False) -> str:
    """Why a section of this shape cannot be drawn."""
    if shape == "circular":
        return "its span is not its diameter. Give its shape."
    if shape == "egg":
        return f"an egg's rise is {EGG_RISE} times its span, and no other is computed. Check both."
    if shape == "box":
        return "the haunches meet. Make each less than half of the span and of the rise."
    proportions = (
        "taller than it is wide" if shape == "vertical-ellipse" else "wider than it is tall"
    )
    if detailed:
        return (
            f"these radii do not close an outline with this span and rise. The {shape} must be "
            f"{proportions}; check the radii, or leave them out."
        )
    limit = ", by less than 3.5 times" if shape == "arch" else ""
    return f"the {shape} must be {proportions}{limit}. Check the span and the rise."


def read_section(
    shape: str | None = None, diameter: object = None, span: object = None, rise: object = None,
    **details: object,
) -> Section | None:  # fmt: skip
    """From a command's options; None if they give no size."""
    name = read_shape(shape or "circular")
    given = {key: read_or_zero(v, LENGTH) for key, v in details.items() if v is not None}
    if name != "circular":
        if diameter is not None:
            raise InputError(f"a {name} section has no diameter. Give its span and rise.")
        across, up = (None if side is None else read_si(side, DIAMETER) for side in (span, rise))
        return make_section(name, across, up, **given)
    if given or span is not None or rise is not None:
        raise InputError("a circular pipe has only a diameter. Give that, or give --shape.")
    return None if diameter is None else Circle(read_si(diameter, DIAMETER))


def with_sediment(section: Section, depth: float) -> Section:
    if depth > DEEPEST_SEDIMENT * section.height:
        raise InputError("the sediment fills the pipe. Check its depth and its unit.")
    return Silted(section, depth) if depth else section
