"""The one verdict on a pipe: each rule's value and limit, and the slopes at which all are met.

The functions on laws and sections take one pipe or arrays of them.
"""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from curves.array_types import Array, Indices, Mask, Numbers
from curves.catalog.criteria import TOLERANCE, VELOCITY_AT, Criteria, Limits, Verdict
from curves.catalog.product import Product, Size
from curves.hydraulics.depth import normal_depth_ratio, peak
from curves.hydraulics.friction import GRAVITY, WATER_DENSITY, FrictionLaw
from curves.hydraulics.manning import Manning
from curves.hydraulics.roots import invert
from curves.hydraulics.section import Section
from curves.hydraulics.uniform import UniformFlow

SLOPE_RULES = ("min_velocity", "min_shear", "min_slope")
"""Those that set a least slope."""
_VERDICTS: dict[str, Verdict] = {
    "min_size": "too small",
    "max_depth": "too small",
    "min_velocity": "too slow",
    "max_velocity": "too fast",
    "min_shear": "too flat",
    "min_slope": "too flat",
}
_SLOW = 0.6  # m/s: a ks is turned into an n at this velocity; in faster flow it would be smoother


@dataclass(frozen=True, eq=False)
class Outcome:
    """One rule. Its limit is NaN where it does not apply, or needs a flow that is not known."""

    value: Array
    """NaN if the pipe does not carry the flow at which it is taken."""
    limit: Array
    met: Mask

    @property
    def broken(self) -> Mask:
        return np.asarray(~self.met & ~np.isnan(self.limit))


@dataclass(frozen=True)
class Check:
    """One rule for one pipe, in SI."""

    rule: str
    value: float | None
    limit: float
    ok: bool


@dataclass(frozen=True, eq=False)
class Slopes:
    """A pipe meets its rules from `low` to `high`; at no slope, if `low` is the greater."""

    low: Array
    high: Array
    rule: Indices
    """Which of SLOPE_RULES sets `low`."""


def least_n(law: FrictionLaw, section: Section, limits: Limits) -> Array:
    """The n at which a pipe is computed under a least n; NaN if there is none.

    No ks answers to an n at every slope, so under this rule a ks gives way to the n that it equals.
    """
    own = np.asarray(law.parameter)
    if not law.power_law and not np.isnan(limits.min_n).all():
        slope = UniformFlow(law).slope_for_velocity(section, _SLOW)
        own = np.ceil(1e4 * UniformFlow(Manning(1.0)).velocity(section, slope) / _SLOW) / 1e4
    return np.asarray(np.maximum(own, limits.min_n))


def under(product: Product, criteria: Criteria) -> Product:
    """The product as the criteria have it computed."""
    if not criteria.sets_min_n:
        return product
    least = [float(least_n(s.law, s.section, criteria.at(s.rule_size))) for s in product.sizes]
    pairs = zip(product.sizes, least, strict=True)
    return product.with_laws([size.law if math.isnan(n) else Manning(n) for size, n in pairs])


def judge(
    law: FrictionLaw, section: Section, limits: Limits, slope: Numbers, flow: Numbers
) -> dict[str, Outcome]:
    """Each rule that applies to any of the pipes. The flow is NaN where it is not known."""
    found: dict[str, Outcome] = {}

    def put(rule: str, value: Any, limit: Any, at: Numbers = 1.0, met: Any = None) -> None:
        if met is None:
            least = rule.startswith("min")
            met = value >= limit * (1 - TOLERANCE) if least else value <= limit * (1 + TOLERANCE)
        limit = np.where(np.isnan(at), np.nan, limit)
        if not np.isnan(limit).all():
            found[rule] = Outcome(*np.broadcast_arrays(value, limit, met))

    def running(at: Numbers) -> tuple[Array, Array, Array]:
        """Depth ratio, velocity and hydraulic radius at a flow."""
        ratio = normal_depth_ratio(law, section, slope, np.where(at > 0, at, 1e-9))
        area, radius = section.area_and_radius(ratio)
        return ratio * (at > 0), at / area, radius * (at > 0)

    full, least = UniformFlow(law).velocity(section, slope), limits.least_flow(flow)
    put("min_size", limits.size, limits.min_size, met=limits.large_enough)
    put("min_n", law.parameter, limits.min_n)
    if _any(limits.max_depth):
        carried = UniformFlow(law, limits.depth).flow(section, slope) * (1 + TOLERANCE) >= flow
        put("max_depth", running(flow)[0], limits.max_depth, flow, carried)
    if limits.velocity_at.any():
        at = _velocity_flow(limits, flow)
        put(
            "min_velocity",
            np.where(limits.velocity_at, running(at)[1], full),
            limits.min_velocity,
            at,
        )
    else:
        put("min_velocity", full, limits.min_velocity)
    put("max_velocity", full, limits.max_velocity)
    if _any(limits.min_shear):
        put("min_shear", _shear(running(least)[2], slope), limits.min_shear, least)
    put("min_slope", slope, limits.min_slope)
    return found


def rule_slopes(law: FrictionLaw, section: Section, limits: Limits, flow: Numbers) -> Slopes:
    """The slopes at which the rules are met for a design flow, capacity apart."""
    full = UniformFlow(law)
    for_velocity = full.slope_for_velocity(section, limits.min_velocity)
    for_shear = np.full(np.shape(for_velocity), np.nan)
    if limits.velocity_at.any() or _any(limits.min_shear):
        # As the slope steepens the water falls from its peak depth, and both values rise.
        floor = section.level(0.0)
        top = (peak(Manning(1.0), section, 1.0)[0] - floor) / (1 - floor)

        def slope_at(share: Array, at: Numbers) -> Array:
            return UniformFlow(law, section.level(share)).slope_for_flow(section, at)

        def sides(share: Array) -> tuple[Array, Array]:
            return section.area_and_radius(section.level(share))

        with np.errstate(all="ignore"):
            at, least = _velocity_flow(limits, flow), limits.least_flow(flow)
            share = invert(lambda y: sides(y)[0], at / limits.min_velocity, 1e-9, top)
            part_full = np.where(at == 0, np.inf, slope_at(share, at) + 0 * limits.min_velocity)
            for_velocity = np.where(limits.velocity_at, part_full, for_velocity)
            share = invert(
                lambda y: 1 / _shear(sides(y)[1], slope_at(y, least)),
                1 / limits.min_shear,
                1e-6,
                top,
            )
            for_shear = np.where(least == 0, np.inf, slope_at(share, least)) + 0 * limits.min_shear
    each = np.nan_to_num(
        np.broadcast_arrays(for_velocity, for_shear, limits.min_slope), posinf=np.inf
    )
    high = np.nan_to_num(full.slope_for_velocity(section, limits.max_velocity), nan=np.inf)
    return Slopes(each.max(axis=0), np.broadcast_to(high, each.shape[1:]), each.argmax(axis=0))


def passing_slopes(law: FrictionLaw, section: Section, limits: Limits, flow: Numbers) -> Slopes:
    """The slopes at which a pipe meets the rules, and carries the flow at a single depth."""
    rules = rule_slopes(law, section, limits, flow)
    wet = np.where(np.asarray(flow) > 0, flow, np.nan)
    needed = [UniformFlow(law, depth).slope_for_flow(section, wet) for depth in (limits.depth, 1.0)]
    low = np.fmax(rules.low, np.fmax(*needed))
    return Slopes(np.where(limits.large_enough, low, np.inf), rules.high, rules.rule)


def slopes_at_capacity(
    law: FrictionLaw, section: Section, criteria: Criteria, size: Numbers
) -> Slopes:
    """The slopes at which a pipe meets the rules, if its design flow is its capacity there."""
    limits = criteria.at(size)

    def rules_at(slope: Numbers) -> Slopes:
        return rule_slopes(
            law, section, limits, UniformFlow(law, limits.depth).flow(section, slope)
        )

    found = rules_at(0.01)
    if criteria.needs_flow and found.low.any():
        found = rules_at(invert(lambda s: s / rules_at(s).low, 1.0, 1e-8, 100.0, 1e-11))
    return found


def checks_of(size: Size, criteria: Criteria, slope: float, flow: float) -> tuple[Check, ...]:
    outcomes = judge(size.law, size.section, criteria.at(size.rule_size), slope, flow)
    return tuple(
        Check(rule, None if np.isnan(o.value) else float(o.value), float(o.limit), bool(o.met))
        for rule, o in outcomes.items()
    )


def verdict_of(checks: tuple[Check, ...]) -> Verdict:
    return next((_VERDICTS[check.rule] for check in checks if not check.ok), "ok")


def velocity_at(size: Size, criteria: Criteria) -> str:
    return VELOCITY_AT[int(criteria.at(size.rule_size).velocity_at)]


def _velocity_flow(limits: Limits, flow: Numbers) -> Array:
    """The flow at which the least velocity is checked; any number, where that is flowing full."""
    return np.choose(limits.velocity_at.astype(int), [1.0, flow, limits.least_flow(flow)])


def _shear(radius: Array, slope: Numbers) -> Array:
    return np.asarray(WATER_DENSITY * GRAVITY * radius * slope)


def _any(limit: Array) -> bool:
    return not np.isnan(limit).all()
