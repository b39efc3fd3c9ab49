"""Check and size a schedule of pipes, a whole column at a time."""

from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from curves.array_types import Array, Indices, Mask, Texts
from curves.catalog.criteria import TOLERANCE, VELOCITY_AT
from curves.design.pipe import FLAT_ROOF, NOT_TURBULENT
from curves.design.reasons import broken_text, unit_of
from curves.design.state import flow_state
from curves.design.verdict import Check, Outcome, judge, passing_slopes
from curves.hydraulics.section import some
from curves.hydraulics.uniform import UniformFlow
from curves.schedule import doubts
from curves.schedule.pipes import CIRCULAR, Basis, Group, Pipes
from curves.schedule.remarks import Remarks, beside, each_case, printed, to_figures
from curves.schedule.rows import Rows, check_ranges, settle_slope, slopes
from curves.schedule.sizes import stock_of
from curves.units.kinds import SLOPE, Unit
from curves.units.printing import percent_text, running_text, slope_text, slope_within

STATUSES = ("fails", "not-computed", "warning", "ok")
"""The worst first."""
RULES = ("min_size", "min_n", "max_depth", "min_velocity", "max_velocity", "min_shear", "min_slope")
_COMPUTED = (
    "area_m2", "hydraulic_radius_m", "full_flow_m3s", "capacity_m3s", "design_depth_ratio",
    "depth_ratio", "second_depth_m", "velocity_m_s", "critical_depth_m", "froude", "shear_pa",
    "friction_slope",
)  # fmt: skip


@dataclass(frozen=True, eq=False)
class Checked:
    """One entry a row."""

    pipes: Pipes
    numbers: dict[str, Array]
    """In SI, by their names in the JSON. NaN marks what does not apply."""
    checks: dict[str, Outcome]
    size_index: Indices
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

    @property
    def capacity_only(self) -> Mask:
        """Those that are ok only in that nothing was found amiss: they have no flow to check."""
        return np.asarray((self.status == "ok") & np.isnan(self.numbers["flow_m3s"]))


def check_schedule(rows: Rows, basis: Basis, flow_unit: Unit) -> Checked:
    faults, failures, warnings = (Remarks(len(rows.barrels)) for _ in range(3))
    faults.extend(rows.faults)
    warnings.extend(rows.warnings)
    check_ranges(rows, faults, warnings)
    laid = settle_slope(rows, faults, warnings)
    barrels = np.where(rows.barrels >= 1, rows.barrels, 1.0)
    given = replace(rows.pipes, slope=laid.slope, flow=rows.pipes.flow / barrels)
    stock = stock_of(rows, given, basis, faults, failures, warnings)
    computed = ~faults.any & ~failures.any
    pipes = stock.pipes.under(computed, basis)

    work = _Work(pipes, laid.other)
    for group in pipes.groups(computed, basis):
        work.add(group)
    one = work.numbers["capacity_m3s"]
    faults.add(one == 0, NOT_TURBULENT.rstrip("."))
    warnings.add(work.laminar, NOT_TURBULENT.rstrip("."))
    numbers = _numbers(work, basis) | {"total_flow_m3s": rows.pipes.flow, "barrels": barrels}
    numbers["capacity_m3s"] = one * barrels
    numbers = {key: np.where(faults.any, np.nan, values) for key, values in numbers.items()}
    numbers["share_used"] = numbers["total_flow_m3s"] / numbers["capacity_m3s"]
    surcharged = (numbers["share_used"] > 0) & np.isnan(numbers["depth_ratio"])

    _say_outcomes(work, numbers, surcharged, basis, failures, warnings)
    numbers["mend_slope"] = _say_mends(work, surcharged, faults, warnings)
    others = [*rows.doubts, *laid.doubts, *doubts.assumptions(rows, stock, basis)]
    doubted = doubts.weigh(others, stock.pipes, one, barrels, basis, flow_unit)
    warnings.extend(doubted.texts)
    # Two slopes that differ matter unless the pipe is known to pass at both.
    both = (pipes.flow >= 0) & (laid.other >= work.low) & (laid.other <= work.high) & ~failures.any
    differs = ~np.isnan(laid.other) & ~both & ~doubted.any
    warnings.add(
        differs, "the inverts give a slope of ", slopes(laid.other[differs]), ", not the stated ",
        slopes(laid.slope[differs]), " that was used",
    )  # fmt: skip

    for outcome in work.checks.values():
        outcome.limit[faults.any] = np.nan
    worst = np.select([faults.any, failures.any, warnings.any], [1, 0, 2], 3)
    return Checked(
        pipes=pipes,
        numbers=numbers,
        checks={rule: work.checks[rule] for rule in RULES if rule in work.checks},
        size_index=np.where(faults.any, -1, stock.size_index),
        sized=stock.sized & ~faults.any,
        surcharged=surcharged,
        slope_source=np.where(faults.any, "", laid.source),
        roughness_source=np.where(faults.any | ~pipes.has_roughness, "", stock.source),
        status=np.array(STATUSES, dtype=object)[worst],
        cause=np.where(faults.any, faults.texts, failures.texts),
        warnings=np.where(faults.any, "", warnings.texts),
    )


class _Work:
    """The results of each group, gathered into whole columns."""

    def __init__(self, pipes: Pipes, other_slope: Array) -> None:
        self.pipes, self.other_slope, count = pipes, other_slope, len(other_slope)
        self.numbers = {key: np.full(count, np.nan) for key in _COMPUTED}
        self.checks: dict[str, Outcome] = {}
        self.laminar, self.flat_roof, self.amiss = (np.zeros(count, bool) for _ in range(3))
        self.low, self.high, self.velocity_at = (np.full(count, np.nan) for _ in range(3))

    def add(self, group: Group) -> None:
        at, law, section, limits = group
        slope, flow, found = self.pipes.slope[at], self.pipes.flow[at], self.numbers
        area, radius = section.area_and_radius()
        full = UniformFlow(law).flow(section, slope)
        capacity = UniformFlow(law, limits.depth).flow(section, slope)
        found["area_m2"][at], found["hydraulic_radius_m"][at] = area, radius
        found["full_flow_m3s"][at], found["capacity_m3s"][at] = full, capacity
        found["design_depth_ratio"][at], self.velocity_at[at] = limits.depth, limits.velocity_at
        self.laminar[at] = full / area < law.least_velocity(radius)
        self.flat_roof[at] = section.flat_roof
        found["depth_ratio"][at[flow == 0]] = found["velocity_m_s"][at[flow == 0]] = 0
        if (wet := (flow > 0) & (full > 0)).any():
            state = flow_state(some(law, wet), some(section, wet), slope[wet], flow[wet])
            self.laminar[at[wet]] |= ~state.law_holds
            rise = self.pipes.rise[at[wet]]
            for key, values in (
                ("depth_ratio", state.depth_ratio),
                ("second_depth_m", state.second_depth_ratio * rise),
                ("velocity_m_s", state.velocity),
                ("critical_depth_m", state.critical_depth_ratio * rise),
                ("froude", state.froude),
                ("shear_pa", state.shear),
                ("friction_slope", state.friction_slope),
            ):
                found[key][at[wet]] = values
        amiss = flow > np.minimum(capacity, full) * (1 + TOLERANCE)
        for rule, outcome in judge(law, section, limits, slope, flow).items():
            nothing = np.full(len(self.low), np.nan)
            whole = self.checks.setdefault(
                rule, Outcome(nothing, nothing.copy(), np.isnan(nothing))
            )
            whole.value[at], whole.limit[at], whole.met[at] = (
                outcome.value,
                outcome.limit,
                outcome.met,
            )
            amiss |= outcome.broken
        self.amiss[at] = amiss
        if (asked := amiss | ~np.isnan(self.other_slope[at])).any():
            passing = passing_slopes(
                some(law, asked), some(section, asked), some(limits, asked), flow[asked]
            )
            self.low[at[asked]], self.high[at[asked]] = passing.low, passing.high


def _numbers(work: _Work, basis: Basis) -> dict[str, Array]:
    pipes, found = work.pipes, work.numbers
    return {
        "diameter_m": np.where(pipes.shape == CIRCULAR, pipes.rise, np.nan),
        "span_m": pipes.span,
        "rise_m": pipes.rise,
        "sediment_m": pipes.sediment,
        "n": pipes.n,
        "ks_m": pipes.ks,
        "viscosity_m2_s": np.where(np.isnan(pipes.ks), np.nan, basis.viscosity),
        "slope": pipes.slope,
        "full_velocity_m_s": found["full_flow_m3s"] / found["area_m2"],
        "depth_m": found["depth_ratio"] * pipes.rise,
        **found,
        "flow_m3s": pipes.flow,
    }


def _say_outcomes(
    work: _Work, numbers: dict[str, Array], surcharged: Mask, basis: Basis, failures: Remarks,
    warnings: Remarks,
) -> None:  # fmt: skip
    share = numbers["share_used"]
    over = share > 1 + TOLERANCE
    percent = printed(np.maximum(share[over], 1.0001), percent_text, 5)
    running = printed(numbers["design_depth_ratio"][over], running_text)
    failures.add(over, "the flow is ", percent, " of capacity ", running)
    two = ~np.isnan(numbers["second_depth_m"])
    warnings.add(two, "it has two normal depths, and may fill and surcharge")
    warnings.add(two & work.flat_roof, FLAT_ROOF.rstrip(".").replace(". Its", ", and its"))

    def said(rule: str, value: float, limit: float, at: float) -> str:
        check = Check(rule, None if value < 0 else value, limit, False)
        return broken_text(check, VELOCITY_AT[int(at)], basis.system)

    for rule in (rule for rule in RULES if rule in work.checks and rule != "max_depth"):
        outcome = work.checks[rule]
        broken = outcome.broken & ~(surcharged & np.isnan(outcome.value))
        values, limits = np.nan_to_num(outcome.value[broken], nan=-1), outcome.limit[broken]
        # Rounded in SI, a value could differ in its last figure from that in the table.
        values = (
            values if rule == "min_size" else beside(values, limits, unit_of(rule, basis.system))
        )
        warnings.add(
            broken, each_case(partial(said, rule), values, limits, work.velocity_at[broken])
        )


def _say_mends(work: _Work, surcharged: Mask, faults: Remarks, warnings: Remarks) -> Array:
    """The nearest slope at which each pipe that is amiss would pass, and the words for it."""
    low, high = np.maximum(work.low, SLOPE.low), np.minimum(work.high, SLOPE.high)
    possible = work.amiss & (low <= high) & ~faults.any
    mend = np.where(possible, np.clip(work.pipes.slope, low, high), np.nan)
    up = mend > work.pipes.slope
    shown = np.where(up, to_figures(mend, 3, np.ceil), to_figures(mend, 3, np.floor))
    texts = printed(shown, slope_text)
    narrow = (shown < low * (1 - 1e-11)) | (shown > high * (1 + 1e-11))
    texts[narrow] = each_case(slope_within, mend[narrow], low[narrow], high[narrow])
    for where, words in (
        (possible & surcharged, "it surcharges, and needs a slope of "),
        (possible & ~surcharged, "it would pass at a slope of "),
    ):
        warnings.add(where, words, texts[where])
    hopeless = work.amiss & ~possible
    warnings.add(hopeless & surcharged, "it surcharges")
    warnings.add(hopeless, "at this size no slope meets every rule")
    return mend
