"""Normal and critical depth in a circular pipe, as ratios y/D, for whole arrays of pipes."""

from functools import cache

import numpy as np

from curves.array_types import Array, Numbers
from curves.hydraulics.friction import GRAVITY, FrictionLaw
from curves.hydraulics.roots import invert, summit
from curves.hydraulics.section import area_and_radius, segment, top_width
from curves.hydraulics.uniform import UniformFlow

# At constant n, flow peaks where 3θ − 5θ·cos θ + 2·sin θ = 0.
_PEAK_ANGLE = 5.278107137933795
_PEAK_DEPTH = float(np.sin(_PEAK_ANGLE / 4) ** 2)

_SHALLOWEST = 1e-30
_TABLE_STEP = 0.001
_TABLE_END = 12.0  # a flow of 1e-62 of the peak
_BLOCK = 8192  # pipes at a time, so that the working arrays stay in the processor's cache


def peak(
    law: FrictionLaw, diameter: Numbers, slope: Numbers, variable_n: bool = False
) -> tuple[Array, Array]:
    """The depth ratio at which the pipe carries most, and that flow."""

    def flow_at(depth_ratio: Array) -> Array:
        return UniformFlow(law, depth_ratio, variable_n).flow(diameter, slope)

    constant = law.power_law and not variable_n
    depth_ratio = np.asarray(_PEAK_DEPTH) if constant else summit(flow_at, 0.8, 0.9999)
    return depth_ratio, flow_at(depth_ratio)


def normal_depth_ratio(
    law: FrictionLaw, diameter: Numbers, slope: Numbers, flow: Numbers, variable_n: bool = False
) -> Array:
    """The lower normal depth. NaN marks a flow above the peak, which has none."""
    peak_depth, peak_flow = peak(law, diameter, slope, variable_n)
    if law.power_law and not variable_n:
        depth_ratio = _depth_from_table(np.asarray(flow / peak_flow))
    else:
        depth_ratio = invert(
            lambda y: UniformFlow(law, y, variable_n).flow(diameter, slope),
            flow,
            _SHALLOWEST,
            peak_depth,
        )
    return np.where(flow <= peak_flow * (1 + 1e-12), depth_ratio, np.nan)


def upper_depth_ratio(
    law: FrictionLaw, diameter: Numbers, slope: Numbers, flow: Numbers, variable_n: bool = False
) -> Array:
    """The second normal depth, for a flow between full-flow capacity and the peak."""
    peak_depth, _ = peak(law, diameter, slope, variable_n)
    # Flow rises with the air gap 1 − y/D, and almost as its square root.
    gap = invert(
        lambda gap: UniformFlow(law, 1 - gap, variable_n).flow(diameter, slope),
        flow,
        1e-16,
        1 - peak_depth,
    )
    return 1 - gap


def critical_depth_ratio(diameter: Numbers, flow: Numbers) -> Array:
    """The depth at which Q²/g = A³/T."""

    def section_factor(odds: Array) -> Array:
        # Solved for y/(D − y), against which A³/T is nearly a power law at both ends.
        area = area_and_radius(1.0, odds / (1 + odds))[0]
        return np.asarray(area**3 * (1 + odds) / (2 * np.sqrt(odds)))

    odds = invert(section_factor, np.square(flow) / (GRAVITY * np.power(diameter, 5)), 1e-20, 1e20)
    return odds / (1 + odds)


def froude_number(diameter: Numbers, depth_ratio: Numbers, flow: Numbers) -> Array:
    """V/√(gA/T)."""
    area = area_and_radius(diameter, depth_ratio)[0]
    return np.asarray(flow / area * np.sqrt(top_width(diameter, depth_ratio) / (GRAVITY * area)))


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
