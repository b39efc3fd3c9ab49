"""Normal and critical depth as ratios of the rise, for whole arrays of pipes."""

from functools import cache

import numpy as np

from curves.array_types import Array, Numbers
from curves.hydraulics.friction import GRAVITY, FrictionLaw
from curves.hydraulics.roots import invert, summit
from curves.hydraulics.section import Circle, Section, segment, some
from curves.hydraulics.uniform import UniformFlow

# At constant n, flow peaks where 3θ − 5θ·cos θ + 2·sin θ = 0.
_PEAK_ANGLE = 5.278107137933795
_PEAK_DEPTH = float(np.sin(_PEAK_ANGLE / 4) ** 2)

_SHALLOWEST = 1e-30
BRIM = 1 - 1e-13
"""The depth ratio at which the roof is about to be wetted."""
_HIGH = 0.9  # a flow that this depth carries has one normal depth below it
_TABLE_STEP = 0.001
_TABLE_END = 12.0  # a flow of 1e-62 of the peak
_BLOCK = 8192  # pipes at a time, so that the working arrays stay in the processor's cache


def peak(
    law: FrictionLaw, section: Section, slope: Numbers, variable_n: bool = False
) -> tuple[Array, Array]:
    """The depth ratio at which the pipe carries most, and that flow."""

    def flow_at(share: Numbers) -> Array:
        return UniformFlow(law, section.level(share), variable_n).flow(section, slope)

    if _has_table(law, section, variable_n):
        return np.asarray(_PEAK_DEPTH), flow_at(_PEAK_DEPTH)
    share = summit(flow_at, 0.5, 0.99999)
    share = np.where(flow_at(BRIM) > flow_at(share), BRIM, share)
    return np.asarray(section.level(share)), flow_at(share)


def normal_depth_ratio(
    law: FrictionLaw, section: Section, slope: Numbers, flow: Numbers, variable_n: bool = False
) -> Array:
    """The lower normal depth. NaN marks a flow above the peak, which has none."""
    if _has_table(law, section, variable_n):
        share = np.asarray(flow / peak(law, section, slope)[1])
        return np.where(share <= 1 + 1e-12, _depth_from_table(share), np.nan)

    def flow_at(share: Numbers) -> Array:
        return UniformFlow(law, section.level(share), variable_n).flow(section, slope)

    high = np.asarray(flow > flow_at(_HIGH))
    top, carried = np.full(high.shape, _HIGH), np.ones(high.shape, bool)
    if high.any():  # finding the peak is the costly part, and few pipes need it
        few = some(section, high)
        depth, most = peak(some(law, high), few, some(slope, high), variable_n)
        top[high] = 1 - (1 - depth) / (1 - few.level(0.0))
        carried[high] = some(flow, high) <= most * (1 + 1e-12)
    return np.where(carried, section.level(invert(flow_at, flow, _SHALLOWEST, top)), np.nan)


def upper_depth_ratio(
    law: FrictionLaw, section: Section, slope: Numbers, flow: Numbers, variable_n: bool = False
) -> Array:
    """The second normal depth, for a flow between full-flow capacity and the peak."""
    peak_depth, _ = peak(law, section, slope, variable_n)
    # Flow rises with the air gap 1 − y/D, and almost as its square root.
    gap = invert(
        lambda gap: UniformFlow(law, 1 - gap, variable_n).flow(section, slope),
        flow,
        2e-16,
        1 - peak_depth,
    )
    return 1 - gap


def critical_depth_ratio(section: Section, flow: Numbers, froude_squared: Numbers = 1.0) -> Array:
    """The depth at which Q²/g = A³/T. Under a flat roof it may be the whole rise."""

    def section_factor(odds: Array) -> Array:
        # Solved for y/(D − y), against which A³/T is nearly a power law at both ends.
        area, _, width = section.wetted(section.level(odds / (1 + odds)))
        return np.asarray(area**3 / width)

    odds = invert(section_factor, np.square(flow) / (GRAVITY * froude_squared), 1e-20, 1e12)
    return np.asarray(section.level(np.where(odds < 0.99e12, odds / (1 + odds), 1.0)))


def froude_number(section: Section, depth_ratio: Numbers, flow: Numbers) -> Array:
    """V/√(gA/T)."""
    area, _, width = section.wetted(depth_ratio)
    return np.asarray(flow / area * np.sqrt(width / (GRAVITY * area)))


def _has_table(law: FrictionLaw, section: Section, variable_n: bool) -> bool:
    return law.power_law and not variable_n and isinstance(section, Circle)


def _log_flow(log_angle: Array) -> Array:
    """ln Q, less a constant: at constant n, Q goes as (θ − sin θ)^(5/3) / θ^(2/3)."""
    return np.asarray((5 * np.log(segment(np.exp(log_angle))) - 2 * log_angle) / 3)


_LOG_PEAK = float(_log_flow(np.log(np.array(_PEAK_ANGLE))))


def _shortfall(log_angle: Array) -> Array:
    """√ln(Q_peak/Q). Unlike Q it has a gradient at the peak, so iteration works up to there."""
    return np.sqrt(np.maximum(_LOG_PEAK - _log_flow(log_angle), 0))


@cache
def _table() -> tuple[Array, Array]:
    """ln θ and its gradient, at even steps of shortfall."""
    log_angles = np.log(_PEAK_ANGLE) - np.linspace(0, 6, 40_000) ** 1.5 * 2.5
    steps = np.arange(0, _TABLE_END + 2 * _TABLE_STEP, _TABLE_STEP)
    table = np.interp(steps, _shortfall(log_angles), log_angles)
    return table, np.diff(table) / _TABLE_STEP


def _depth_from_table(share_of_peak: Array) -> Array:
    """Look up θ, then correct it twice with the table's gradient."""
    table, gradients = _table()
    shares = share_of_peak.ravel()
    depth_ratio = np.empty_like(shares)
    for start in range(0, shares.size, _BLOCK):
        block = slice(start, start + _BLOCK)
        wanted = np.minimum(np.sqrt(-np.log(np.minimum(shares[block], 1))), _TABLE_END)
        row = (wanted / _TABLE_STEP).astype(np.intp)
        gradient = gradients[row]
        log_angle = table[row] + gradient * (wanted - row * _TABLE_STEP)
        for _ in range(2):
            log_angle += gradient * (wanted - _shortfall(log_angle))
        depth_ratio[block] = np.sin(np.exp(log_angle) / 4) ** 2
    return depth_ratio.reshape(share_of_peak.shape)
