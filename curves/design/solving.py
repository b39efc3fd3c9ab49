"""Any three of diameter, roughness, slope and flow give the fourth."""

import math
from dataclasses import replace

from curves.catalog.inlets import CULVERT_CAUTION, find_inlet
from curves.catalog.library import bundled_sizes
from curves.catalog.roughness import read_law
from curves.catalog.sections import read_section, with_sediment
from curves.design.pipe import Pipe, describe_pipe
from curves.errors import InputError, located
from curves.hydraulics.friction import GRAVITY, FrictionLaw
from curves.hydraulics.manning import Manning
from curves.hydraulics.roots import invert
from curves.hydraulics.section import Circle, Section
from curves.hydraulics.shapes import Silted
from curves.hydraulics.uniform import UniformFlow
from curves.units.kinds import DEPTH, DIAMETER, FLOW, INCH, LENGTH, SLOPE, Kind, N
from curves.units.printing import listed, plain
from curves.units.reading import checked, read_or_zero, read_si

Given = float | str | None


def solve(
    *,
    diameter: Given = None,
    n: Given = None,
    slope: Given = None,
    flow: Given = None,
    depth: Given = None,
    ks: Given = None,
    viscosity: Given = None,
    material: str | None = None,
    variable_n: bool = False,
    entrance: str | None = None,
    shape: str | None = None,
    span: Given = None,
    rise: Given = None,
    haunch: Given = None,
    corner_radius: Given = None,
    bottom_radius: Given = None,
    sediment: Given = None,
) -> Pipe:
    """Find whichever of diameter, n, slope and flow is left out; given all four, the depth.

    A section of another shape has a span and rise in place of a diameter, and they must be given.
    Each value is text with its unit, or a number in SI (slope and depth as ratios).

    >>> round(solve(flow="0.25 m3/s", slope="0.8%", n=0.011).diameter_m, 4)
    0.4195
    """
    law = read_law(n, ks, viscosity, material)
    section = read_section(
        shape, diameter, span, rise,
        haunch=haunch, corner_radius=corner_radius, bottom_radius=bottom_radius,
    )  # fmt: skip
    bed = 0.0 if sediment is None else read_or_zero(sediment, LENGTH)
    section = section and with_sediment(section, bed)
    fall, discharge = (
        None if value is None else read_si(value, kind)
        for value, kind in ((slope, SLOPE), (flow, FLOW))
    )
    if variable_n and (bed or (section and section.shape != "circular")):
        raise InputError("Camp's curve was measured in clean circular pipe alone. Leave it out.")
    if variable_n and law and not law.power_law:
        raise InputError("Camp's curve varies Manning's n. Give n rather than ks, or leave it out.")
    given = {"diameter": section, "n": law, "slope": fall, "flow": discharge}
    missing = [name for name, value in given.items() if value is None]
    if not missing and depth is not None:
        raise InputError("diameter, n, slope and flow already fix the depth. Leave one out.")
    ratio = _depth_ratio(depth, section) if missing else None

    def uniform(law: FrictionLaw) -> UniformFlow:
        return UniformFlow(law, ratio or 1.0, variable_n)

    if section and fall and discharge:
        law = law or Manning(_answer(uniform(Manning(1)).flow(section, fall) / discharge, N))
    elif law and section and fall:
        discharge = float(uniform(law).flow(section, fall))
    elif law and section and discharge:
        fall = _answer(uniform(law).slope_for_flow(section, discharge), SLOPE)
    elif law and fall and discharge:
        section = _circle_for(uniform(law), fall, discharge, bed)
    else:
        raise InputError(
            f"{listed(missing)} are missing. Give at least three of diameter, n, slope and flow."
        )
    pipe = describe_pipe(law, section, fall, discharge, variable_n, ratio)
    pipe = replace(pipe, warnings=(*pipe.warnings, *nominal_arch_warning(section)))
    if entrance is None:
        return pipe
    loss = find_inlet(entrance).ke * pipe.velocity_m_s**2 / (2 * GRAVITY)
    return replace(pipe, entrance_loss_m=loss, warnings=(*pipe.warnings, CULVERT_CAUTION))


def nominal_arch_warning(section: Section) -> tuple[str, ...]:
    """A metal pipe-arch is sold by a name that is not its size."""
    for size in bundled_sizes("metal-arch") if section.shape == "arch" else ():
        pairs = zip(section.sides, size.nominal_sides, strict=True)
        if all(math.isclose(side, nominal * INCH, rel_tol=1e-3) for side, nominal in pairs):
            true = " × ".join(plain(float(side) / INCH, 4) for side in size.section.sides)
            return (
                f"the span and rise were taken as true, but a metal pipe-arch that is called "
                f"{size.label('us')} measures {true} in. For that, use the product metal-arch.",
            )
    return ()


def _circle_for(uniform: UniformFlow, slope: float, flow: float, bed: float) -> Section:
    if not bed:
        return Circle(_answer(uniform.diameter_for_flow(slope, flow), DIAMETER))
    least = 1.001 * bed / uniform.depth_ratio
    bore = invert(lambda d: uniform.flow(Silted(Circle(d), bed), slope), flow, least, 1e6)
    return with_sediment(Circle(_answer(bore, DIAMETER)), bed)


def _depth_ratio(depth: Given, section: Section | None) -> float:
    if depth is None:
        return 1.0
    if isinstance(depth, str) and section and any(map(str.isalpha, depth)):
        ratio = checked(read_si(depth, LENGTH) / float(section.height), DEPTH, depth)
    else:
        ratio = read_si(depth, DEPTH)
    if section and ratio <= section.level(1e-6):
        raise InputError("that depth is within the sediment. Give it from the invert, not the bed.")
    return ratio


def _answer(value: object, kind: Kind) -> float:
    number = float(value)  # type: ignore[arg-type]
    try:
        return checked(number, kind, "")
    except InputError:
        shown = {SLOPE: f"{plain(100 * number, 3)}%", DIAMETER: f"{plain(number, 3)} m"}
        with located("no real pipe fits these values"):
            raise InputError(
                f"they need a {kind.name} of {shown.get(kind, plain(number, 3))}, outside "
                f"{kind.span}. Check each value and its unit."
            ) from None
