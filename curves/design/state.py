"""How pipes run at a given flow, for whole arrays of pipes."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from curves.array_types import Array
from curves.catalog.criteria import TOLERANCE
from curves.hydraulics import depth
from curves.hydraulics.friction import GRAVITY, WATER_DENSITY, FrictionLaw
from curves.hydraulics.section import Section, some
from curves.hydraulics.uniform import UniformFlow


@dataclass(frozen=True)
class FlowState:
    """One value a pipe, in SI. NaN marks what does not apply."""

    depth_ratio: Array
    second_depth_ratio: Array
    critical_depth_ratio: Array
    velocity: Array
    froude: Array
    shear: Array
    friction_slope: Array
    surcharged: NDArray[np.bool_]
    law_holds: NDArray[np.bool_]


def flow_state(
    law: FrictionLaw,
    section: Section,
    slope: Array,
    flow: Array,
    variable_n: bool = False,
    depth_ratio: Array | None = None,
) -> FlowState:
    """The state at normal depth, or at `depth_ratio` if that is known to carry the flow."""
    lower = depth.normal_depth_ratio(law, section, slope, flow, variable_n)
    surcharged = np.isnan(lower)
    two = ~surcharged & (flow > UniformFlow(law).flow(section, slope) * (1 + TOLERANCE))
    second = np.full_like(lower, np.nan)
    if two.any():
        second[two] = depth.upper_depth_ratio(
            some(law, two), some(section, two), slope[two], flow[two], variable_n
        )
    if depth_ratio is not None:
        given_upper = np.abs(depth_ratio - second) < np.abs(depth_ratio - lower)
        lower, second = depth_ratio, np.where(given_upper, lower, second)
    friction_slope = slope.copy()
    if surcharged.any():
        friction_slope[surcharged] = UniformFlow(some(law, surcharged)).slope_for_flow(
            some(section, surcharged), flow[surcharged]
        )
    area, radius = section.area_and_radius(np.where(surcharged, 1.0, lower))
    return FlowState(
        depth_ratio=lower,
        second_depth_ratio=second,
        critical_depth_ratio=depth.critical_depth_ratio(section, flow),
        velocity=flow / area,
        froude=np.where(lower < 1, depth.froude_number(section, lower, flow), np.nan),
        shear=WATER_DENSITY * GRAVITY * radius * friction_slope,
        friction_slope=friction_slope,
        surcharged=surcharged,
        law_holds=flow / area >= law.least_velocity(radius),
    )
