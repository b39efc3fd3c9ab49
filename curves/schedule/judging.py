"""Check and size a schedule of pipes, a whole column at a time."""

from dataclasses import dataclass
from functools import partial

import numpy as np
from numpy.typing import NDArray

from curves.array_types import Array, Mask, Texts
from curves.design.pipe import NOT_TURBULENT
from curves.design.state import TOLERANCE, flow_state, law_for
from curves.hydraulics.section import area_and_radius
from curves.hydraulics.uniform import UniformFlow
from curves.schedule.remarks import Remarks, printed
from curves.schedule.rows import (
    Basis,
    Roughness,
    Rows,
    blocks,
    check_ranges,
    laws,
    own_roughness,
    settle_slope,
)
from curves.schedule.sizes import fault_no_roughness, sizes_named, smallest_sizes, take_from_product
from curves.units.printing import VELOCITY_UNIT, figures, limit_text, percent_text, slope_text

STATUSES = ("fails", "not-computed", "warning", "ok")
"""The worst first."""
_COMPUTED = (
    "full_flow_m3s", "capacity_m3s", "depth_ratio", "second_depth_m", "velocity_m_s",
    "critical_depth_m", "froude", "shear_pa", "friction_slope",
)  # fmt: skip


@dataclass(frozen=True, eq=False)
class Checked:
    """One entry a row."""

    numbers: dict[str, Array]
    """In SI, by their names in the JSON. NaN marks what does not apply."""
    size_index: NDArray[np.intp]
    """Which of the product's sizes the pipe is, or −1."""
    sized: Mask
    surcharged: Mask
    slope_source: Texts
    roughness_source: Texts
    status: Texts
    cause: Texts
    """Why the row fails or is not computed."""
    warnings: Texts

    def count(self, status: str) -> int:
        return int(np.count_nonzero(self.status == status))


def check_schedule(rows: Rows, basis: Basis) -> Checked:
    faults, failures, warnings = (Remarks(len(rows.flow)) for _ in range(3))
    faults.extend(rows.faults)
    check_ranges(rows, faults, warnings)
    slope, slope_source = settle_slope(rows, faults, warnings)
    roughness = own_roughness(rows, basis.law, warnings)
    barrels = np.where(rows.barrels >= 1, rows.barrels, 1.0)
    flow = rows.flow / barrels

    bore, size_index = rows.diameter.copy(), np.full(len(flow), -1)
    unsized = np.isnan(rows.diameter) & ~faults.any
    faults.add(unsized & np.isnan(flow), "it has no diameter to check and no flow to size for")
    if basis.product:
        size_index = sizes_named(rows, basis.product, roughness, warnings)
        to_size = unsized & ~faults.any
        size_index[to_size] = smallest_sizes(basis.product, basis, roughness, slope, flow, to_size)
        take_from_product(basis.product, rows, size_index, bore, roughness, warnings)
        largest = basis.product.sizes[-1].label(basis.system)
        too_small = f"no size carries the flow; the largest is {largest}"
        failures.add(to_size & (size_index < 0), too_small)
    else:
        faults.add(unsized & ~faults.any, "it has no diameter; give --product to size it")
    fault_no_roughness(rows, roughness, ~faults.any & ~failures.any, faults)

    numbers = _hydraulics(bore, slope, flow, roughness, basis, ~failures.any, faults, warnings)
    numbers["capacity_m3s"] *= barrels
    numbers |= {"flow_m3s": flow, "total_flow_m3s": rows.flow, "barrels": barrels}
    numbers = {key: np.where(faults.any, np.nan, values) for key, values in numbers.items()}
    numbers["share_used"] = numbers["total_flow_m3s"] / numbers["capacity_m3s"]
    surcharged = (numbers["share_used"] > 0) & np.isnan(numbers["depth_ratio"])
    _judge(numbers, surcharged, basis, failures, warnings)

    worst = np.select([faults.any, failures.any, warnings.any], [1, 0, 2], 3)
    size_index[faults.any] = -1
    return Checked(
        numbers=numbers,
        size_index=size_index,
        sized=unsized & (size_index >= 0),
        surcharged=surcharged,
        slope_source=np.where(faults.any, "", slope_source),
        roughness_source=np.where(faults.any | roughness.missing, "", roughness.source),
        status=np.array(STATUSES, dtype=object)[worst],
        cause=np.where(faults.any, faults.texts, failures.texts),
        warnings=np.where(faults.any, "", warnings.texts),
    )


def _hydraulics(
    bore: Array, slope: Array, flow: Array, roughness: Roughness, basis: Basis, has_pipe: Mask,
    faults: Remarks, warnings: Remarks,
) -> dict[str, Array]:  # fmt: skip
    found = {key: np.full(len(bore), np.nan) for key in _COMPUTED}
    laminar = np.zeros(len(bore), dtype=bool)
    bore = np.where(faults.any, np.nan, bore)
    area, radius = area_and_radius(bore)
    for block in blocks(has_pipe & ~faults.any):
        for some, law in laws(roughness.n[block], roughness.ks[block], basis.viscosity):
            at = block[some]
            full = UniformFlow(law).flow(bore[at], slope[at])
            found["full_flow_m3s"][at] = full
            found["capacity_m3s"][at] = UniformFlow(law, basis.depth_ratio).flow(
                bore[at], slope[at]
            )
            laminar[at] = full / area[at] < law.least_velocity(radius[at])
            wet = (flow[at] > 0) & (full > 0)
            at = at[wet]
            state = flow_state(law_for(law, wet), bore[at], slope[at], flow[at])
            laminar[at] |= ~state.law_holds
            for key, values in (
                ("depth_ratio", state.depth_ratio),
                ("second_depth_m", state.second_depth_ratio * bore[at]),
                ("velocity_m_s", state.velocity),
                ("critical_depth_m", state.critical_depth_ratio * bore[at]),
                ("froude", state.froude),
                ("shear_pa", state.shear),
                ("friction_slope", state.friction_slope),
            ):
                found[key][at] = values
    for key in ("depth_ratio", "velocity_m_s"):
        found[key][(flow == 0) & has_pipe] = 0
    faults.add(found["capacity_m3s"] == 0, NOT_TURBULENT.rstrip("."))
    warnings.add(laminar, NOT_TURBULENT.rstrip("."))
    return {
        "diameter_m": bore,
        "n": roughness.n,
        "ks_m": roughness.ks,
        "viscosity_m2_s": np.where(np.isnan(roughness.ks), np.nan, basis.viscosity),
        "slope": slope,
        "area_m2": area,
        "hydraulic_radius_m": radius,
        "full_velocity_m_s": found["full_flow_m3s"] / area,
        "depth_m": found["depth_ratio"] * bore,
        **found,
    }


def _judge(
    numbers: dict[str, Array], surcharged: Mask, basis: Basis, failures: Remarks, warnings: Remarks
) -> None:
    share, speed = numbers["share_used"], numbers["full_velocity_m_s"]
    over = share > 1 + TOLERANCE
    percent = printed(np.maximum(share[over], 1.0001), percent_text, 5)
    failures.add(over, "the flow is ", percent, f" of capacity {basis.running}")
    # Rounded up, so that the slope named is enough.
    needed = numbers["friction_slope"][surcharged] * (1 + 5e-5)
    steeper = printed(needed, partial(slope_text, digits=3, rounding="up"), 5)
    warnings.add(surcharged, "it surcharges, and needs a slope of ", steeper)
    two = ~np.isnan(numbers["second_depth_m"])
    warnings.add(two, "it has two normal depths, and may fill and surcharge")
    service, system, unit = basis.service, basis.system, VELOCITY_UNIT[basis.system]
    for broken, side, limit in (
        (service.too_slow(speed), "below the minimum", service.min_velocity),
        (service.too_fast(speed), "above the maximum", service.max_velocity),
    ):
        close = np.abs(speed[broken] / limit - 1) < 0.005  # more figures, to tell them apart
        three, five = (
            printed(speed[broken] / unit.factor, partial(figures, digits=d), d) for d in (3, 5)
        )
        shown = np.where(close, five, three).astype(object) + f" {unit.symbol}"
        limit_shown = limit_text(limit, system)
        warnings.add(broken, "flowing full it runs at ", shown, f", {side} of {limit_shown}")
