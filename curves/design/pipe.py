"""One pipe at one flow: the result that the calculators share."""

import math
from dataclasses import dataclass, is_dataclass
from typing import Any

import numpy as np

from curves.array_types import Array
from curves.catalog.roughness import ks_of, n_of, roughness_warnings, viscosity_of
from curves.design.state import flow_state
from curves.errors import InputError
from curves.hydraulics.colebrook import TURBULENT_REYNOLDS
from curves.hydraulics.friction import FrictionLaw
from curves.hydraulics.section import Section
from curves.hydraulics.uniform import UniformFlow
from curves.units.printing import percent_text, slope_text

STEEPEST_USUAL_SLOPE = 0.25  # where the fall along the pipe is 3% less than the slope on plan
NOT_TURBULENT = (
    f"the flow is not turbulent (Reynolds number below {TURBULENT_REYNOLDS}), "
    "so the Colebrook-White equation does not hold."
)
FLAT_ROOF = (
    "a box carries more just before its roof is wetted than when it is full. "
    "Its capacity is the full value."
)
NO_FLOW = f"{NOT_TURBULENT} Give a larger pipe, a steeper slope or a greater depth."


@dataclass(frozen=True, kw_only=True)
class Pipe:
    """SI and unrounded, named as in the JSON. None marks what does not apply."""

    diameter_m: float | None
    shape: str
    span_m: float
    rise_m: float
    sediment_m: float
    n: float | None
    ks_m: float | None
    viscosity_m2_s: float | None
    slope: float
    area_m2: float
    hydraulic_radius_m: float
    conveyance_m3s: float | None
    full_flow_m3s: float
    full_velocity_m_s: float
    flow_m3s: float
    depth_m: float | None
    depth_ratio: float | None
    second_depth_m: float | None
    flow_area_m2: float
    flow_hydraulic_radius_m: float
    velocity_m_s: float
    critical_depth_m: float
    froude: float | None
    shear_pa: float
    friction_slope: float
    surcharged: bool
    entrance_loss_m: float | None = None
    warnings: tuple[str, ...]

    def as_dict(self) -> dict[str, Any]:
        """The object that `--json` prints."""
        return dict(as_json(self))


def as_json(result: Any) -> Any:
    """A result as plain lists and dicts, without its private fields."""
    if is_dataclass(result):
        return {key: as_json(value) for key, value in vars(result).items() if key[0] != "_"}
    return list(map(as_json, result)) if isinstance(result, tuple) else result


def describe_pipe(
    law: FrictionLaw,
    section: Section,
    slope: float,
    flow: float,
    variable_n: bool = False,
    depth_ratio: float | None = None,
) -> Pipe:
    """The pipe at normal depth, or at `depth_ratio` if that is known to carry the flow."""
    full = UniformFlow(law)
    full_flow, conveyance = float(full.flow(section, slope)), full.conveyance(section)
    if not full_flow or not flow:
        raise InputError(NO_FLOW)
    state = flow_state(
        law,
        section,
        np.array([slope]),
        np.array([flow]),
        variable_n,
        None if depth_ratio is None else np.array([depth_ratio]),
    )
    ratio, second = _value(state.depth_ratio), _value(state.second_depth_ratio)
    area, radius = section.area_and_radius()
    flow_area, flow_radius = section.area_and_radius(ratio or 1.0)
    rise = float(section.height)

    warnings = list(roughness_warnings(law))
    if state.surcharged[0]:
        warnings.append(
            f"surcharged: the flow is {percent_text(flow / full_flow)} of full-flow capacity and "
            f"needs a friction slope of {slope_text(state.friction_slope[0], 3, 'up')}."
        )
    if ratio and second:
        warnings.append(
            f"the flow is above full-flow capacity and has two normal depths, y/D {ratio:.3f} "
            f"and {second:.3f}. The pipe may fill and surcharge."
        )
    if section.flat_roof and (ratio or 1) > 0.75:
        warnings.append(FLAT_ROOF)
    if not state.law_holds[0]:
        warnings.append(NOT_TURBULENT)
    if slope > STEEPEST_USUAL_SLOPE:
        warnings.append(steep_warning(slope))

    return Pipe(
        **dimensions(section),
        sediment_m=float(section.bed),
        n=n_of(law),
        ks_m=ks_of(law),
        viscosity_m2_s=viscosity_of(law),
        slope=slope,
        area_m2=float(area),
        hydraulic_radius_m=float(radius),
        conveyance_m3s=None if conveyance is None else float(conveyance),
        full_flow_m3s=full_flow,
        full_velocity_m_s=full_flow / float(area),
        flow_m3s=flow,
        depth_m=ratio and ratio * rise,
        depth_ratio=ratio,
        second_depth_m=second and second * rise,
        flow_area_m2=float(flow_area),
        flow_hydraulic_radius_m=float(flow_radius),
        velocity_m_s=float(state.velocity[0]),
        critical_depth_m=float(state.critical_depth_ratio[0]) * rise,
        froude=_value(state.froude),
        shear_pa=float(state.shear[0]),
        friction_slope=float(state.friction_slope[0]),
        surcharged=bool(state.surcharged[0]),
        warnings=tuple(warnings),
    )


def dimensions(section: Section) -> dict[str, Any]:
    """One pipe's shape and size, by their names in the JSON."""
    span, rise = map(float, section.sides)
    diameter = rise if section.shape == "circular" else None
    return {"diameter_m": diameter, "shape": section.shape, "span_m": span, "rise_m": rise}


def steep_warning(slope: float) -> str:
    return (
        f"a slope of {slope_text(slope)} is very steep, and uniform flow may not form. "
        "Check its unit."
    )


def _value(one: Array) -> float | None:
    return None if math.isnan(one[0]) else float(one[0])
