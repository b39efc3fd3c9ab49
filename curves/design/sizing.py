"""Size a pipe by the conveyance method, and judge it by its criteria."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from curves.catalog.criteria import TOLERANCE, Criteria, Verdict
from curves.catalog.criteria_file import CriteriaLike, find_criteria
from curves.catalog.library import (
    USUAL_PRODUCTS,
    Products,
    bundled_paths,
    load_product,
    select_products,
)
from curves.catalog.product import Product, Size
from curves.catalog.sections import SHAPES, read_shape
from curves.design.lookup import allowed, capacity, design_depth, smallest_size
from curves.design.pipe import NO_FLOW, Pipe, as_json, describe_pipe
from curves.design.solving import Given
from curves.design.verdict import Check, checks_of, passing_slopes, under, velocity_at, verdict_of
from curves.errors import InputError
from curves.hydraulics.uniform import UniformFlow
from curves.units.kinds import DEPTH, DIAMETER, DRAINAGE, FLOW, LAND_AREA, SLOPE, System, Unit
from curves.units.printing import (
    DIAMETER_UNIT,
    VELOCITY_UNIT,
    apart,
    chosen,
    digits_apart,
    figures,
    limit_text,
    slope_text,
    slope_within,
)
from curves.units.reading import checked, read_quantity, read_si, read_system, system_of

HIGH_VELOCITY_CONCERNS = "abrasion, erosion at the outlet, thrust at bends and anchoring"


@dataclass(frozen=True, kw_only=True)
class Option(Pipe):
    """The smallest size of one product that carries the flow."""

    product: str
    product_name: str
    nominal: float
    size_unit: str
    label: str
    exact_diameter_m: float | None
    design_depth_ratio: float
    capacity_m3s: float
    """At the design depth."""
    share_used: float
    service: str
    min_velocity_m_s: float | None
    max_velocity_m_s: float | None
    velocity_at: str
    velocity_ok: bool
    checks: tuple[Check, ...]
    verdict: Verdict
    """ "ok" only if every rule is met."""
    mend_slope: float | None
    """The nearest slope at which every rule is met."""
    mend_nominal: float | None
    """The size to lay at that slope."""
    mend_label: str | None
    mend: str | None
    cautions: tuple[str, ...]
    _criteria: Criteria = field(repr=False)
    _size: Size = field(repr=False)
    _echoes: tuple[str, ...] = field(repr=False)
    """Those of its warnings that only say in words what its velocities show."""


@dataclass(frozen=True)
class Shortfall:
    """A product whose largest size is too small, and what would make it do."""

    product: str
    product_name: str
    nominal: float
    size_unit: str
    label: str
    exact_diameter_m: float | None
    capacity_m3s: float
    mend_slope: float | None
    barrels: int
    mend: str


@dataclass(frozen=True)
class Excluded:
    """A product with no size that may be used."""

    product: str
    product_name: str
    reason: str


@dataclass(frozen=True)
class Sizing:
    flow_m3s: float
    slope: float
    design_depth_ratio: float
    required_conveyance_m3s: float | None
    """Q/√S; None where no product has a constant conveyance."""
    options: tuple[Option, ...]
    too_small: tuple[Shortfall, ...]
    recommended: Option | None
    reason: str
    units: System
    """The system in which the labels and sentences are written."""
    tied: tuple[str, ...] = ()
    """Every product that is as good a choice as the recommended one, itself among them."""
    excluded: tuple[Excluded, ...] = ()
    warnings: tuple[str, ...] = ()

    def as_dict(self) -> dict[str, Any]:
        """The object that `--json` prints."""
        return dict(as_json(self))


def size(
    *,
    flow: Given = None,
    slope: float | str,
    products: Products = None,
    n: Given = None,
    ks: Given = None,
    viscosity: Given = None,
    material: str | None = None,
    sizes: object = None,
    service: CriteriaLike = None,
    min_velocity: Given = None,
    max_velocity: Given = None,
    depth: Given = None,
    area: Given = None,
    drainage_coefficient: Given = None,
    units: str | None = None,
    min_flow: Given = None,
    shape: str | None = None,
    max_rise: Given = None,
) -> Sizing:
    """The smallest size of each product that carries the flow, and which to choose.

    With no products, a roughness sizes plain circular pipe; with neither, the ten usual
    round products are tried, or the bundled ones of a `shape`, which may be "any".
    Each value is text with its unit, or a number in SI.

    >>> size(flow="2.5 cfs", slope="0.5%", products="prinsco-goldline").recommended.nominal
    15.0
    """
    discharge, system = _design_flow(flow, area, drainage_coefficient)
    system = read_system(units) if units else system
    fall = read_si(slope, SLOPE)
    headroom = math.inf if max_rise is None else read_si(max_rise, DIAMETER)
    roughness = {"n": n, "ks": ks, "material": material, "viscosity": viscosity}
    options, too_small, excluded, warnings, depths = [], [], [], [], []
    found = _products(products, shape, sizes, system, roughness)
    for product in found:
        # A flow from a drained area is that of a field drain, unless the user says otherwise.
        usual = "tile" if area is not None and product.service == "storm" else product.service
        criteria = find_criteria(service or usual, min_velocity, max_velocity, min_flow, depth)
        warnings += idle_options(criteria, min_flow, depth)
        depths.append(criteria.rules.max_depth or 1.0)
        low = tuple(
            s
            for s in under(product, criteria).sizes
            if s.section.height <= headroom * (1 + TOLERANCE)
        )
        usable = replace(product, sizes=tuple(s for s in low if allowed(s, criteria)))
        if not usable.sizes:
            reason = "every size is smaller than the criteria allow"
            if len(low) < len(product.sizes):
                most = chosen(headroom, DIAMETER_UNIT[system])
                reason = f"no size that may be used has a rise within {most}"
            excluded.append(Excluded(product.id, product.name, reason))
        elif fitting := smallest_size(usable, discharge, fall, criteria):
            options.append(_option(usable, fitting, discharge, fall, criteria, system))
        else:
            too_small.append(_shortfall(usable, discharge, fall, criteria, system))
    best = max(options, key=_merit, default=None)
    constant = any(product.laws[0].power_law for product in found)
    return Sizing(
        flow_m3s=discharge,
        slope=fall,
        design_depth_ratio=best.design_depth_ratio if best else depths[0],
        required_conveyance_m3s=discharge / math.sqrt(fall) if constant else None,
        options=tuple(options),
        too_small=tuple(too_small),
        recommended=best,
        reason=_reason(best, options),
        units=system,
        tied=tuple(o.product for o in options if best and _merit(o) == _merit(best)),
        excluded=tuple(excluded),
        warnings=tuple(dict.fromkeys(warnings)),
    )


def velocity_figures(option: Option, velocity: float, unit: Unit) -> str:
    """With figures enough to tell it from any limit that the option breaks."""
    limits = (c.limit for c in option.checks if not c.ok and c.rule.endswith("velocity"))
    needed = (digits_apart(velocity / unit.factor, limit / unit.factor) for limit in limits)
    return figures(velocity / unit.factor, max(needed, default=3))


def idle_options(criteria: Criteria, min_flow: object, depth: object) -> list[str]:
    """A warning for each option that the criteria leave without effect."""
    found = []
    if min_flow is not None and not criteria.uses_min_flow:
        found.append(
            f"no rule for {criteria.title} is checked at the minimum flow, so it is not used."
        )
    if depth is not None and any(
        (r.max_depth or 1) < read_si(depth, DEPTH) for r in criteria.bands
    ):
        found.append(
            f"where the depth allowed for {criteria.title} is less than that given, it is used."
        )
    return found


def _products(
    products: Products, shape: str | None, sizes: object, system: System, roughness: dict[str, Any]
) -> Sequence[Product]:
    shapes = (
        [None]
        if shape is None
        else [*SHAPES]
        if shape.strip().lower() == "any"
        else [read_shape(shape)]
    )
    if products:
        return select_products(
            products, sizes=sizes, shape=None if shapes[1:] else shapes[0], **roughness
        )
    if sizes is not None and shapes[1:]:
        raise InputError("sizes are of one shape. Name that shape, or leave the sizes out.")
    if any(roughness[key] is not None for key in ("n", "ks", "material")):
        return [
            select_products(None, sizes=sizes, shape=s, system=system, **roughness)[0]
            for s in shapes
        ]
    names = USUAL_PRODUCTS if shape is None else bundled_paths()
    loaded = [p for p in map(load_product, names) if shape is None or p.shape in shapes]
    return select_products(loaded, sizes=sizes, **roughness)


def _merit(option: Option) -> tuple[bool, float]:
    return option.verdict == "ok", round(option.share_used, 9)


def _design_flow(flow: Given, area: Given, coefficient: Given) -> tuple[float, System]:
    if flow is not None and area is None and coefficient is None:
        quantity = read_quantity(flow, FLOW)
        return quantity.value, system_of(quantity) or "si"
    if flow is None and area is not None and coefficient is not None:
        land = read_quantity(area, LAND_AREA)
        drained = land.value * read_si(coefficient, DRAINAGE)
        return checked(drained, FLOW, f"{drained:g} m³/s"), system_of(land) or "si"
    raise InputError("give either a flow, or an area with its drainage coefficient.")


def _option(
    product: Product, size: Size, flow: float, slope: float, criteria: Criteria, system: System
) -> Option:
    pipe = describe_pipe(size.law, size.section, slope, flow)
    checks, at = checks_of(size, criteria, slope, flow), velocity_at(size, criteria)
    speeds = {check.rule: check for check in checks if check.rule.endswith("velocity")}
    least, most = (
        speeds[r].limit if r in speeds else None for r in ("min_velocity", "max_velocity")
    )
    warnings = list(dict.fromkeys((*pipe.warnings, *product.warnings)))
    echoes = []
    if least and at == "full" and pipe.velocity_m_s < least * (1 - TOLERANCE):
        speed, limit = apart(pipe.velocity_m_s, least, VELOCITY_UNIT[system])
        echoes.append(
            f"at the design flow the velocity is {speed}, below the minimum of {limit}: "
            "sediment may settle."
        )
    if most and max(pipe.velocity_m_s, pipe.full_velocity_m_s) > most * (1 + TOLERANCE):
        echoes.append(f"above {limit_text(most, system)}, allow for {HIGH_VELOCITY_CONCERNS}.")
    warnings += echoes
    least_flow = criteria.at(size.rule_size).least_flow(flow)
    if criteria.uses_min_flow and least_flow > flow * (1 + TOLERANCE):
        warnings.append("the minimum flow is more than the design flow. Check both.")
    mend_slope, mend_size, mend = _mend(product, size, flow, slope, criteria, checks, system)
    named = _named(product, size, flow, slope, criteria, system)
    return Option(
        **vars(replace(pipe, warnings=tuple(warnings))),
        **named,
        design_depth_ratio=design_depth(size, criteria),
        share_used=flow / named["capacity_m3s"],
        service=criteria.name,
        min_velocity_m_s=least,
        max_velocity_m_s=most,
        velocity_at=at,
        velocity_ok=all(check.ok for check in speeds.values()),
        checks=checks,
        verdict=verdict_of(checks),
        mend_slope=mend_slope,
        mend_nominal=mend_size.nominal if mend_size else None,
        mend_label=mend_size.label(system) if mend_size else None,
        mend=mend,
        cautions=product.cautions,
        _criteria=criteria,
        _size=size,
        _echoes=tuple(echoes),
    )


def _named(
    product: Product, size: Size, flow: float, slope: float, criteria: Criteria, system: System
) -> dict[str, Any]:
    uniform = UniformFlow(size.law, design_depth(size, criteria))
    return {
        "product": product.id,
        "product_name": product.name,
        "nominal": size.nominal,
        "size_unit": product.size_unit,
        "label": str(size.label(system)),
        "exact_diameter_m": None if size.outline else float(uniform.diameter_for_flow(slope, flow)),
        "capacity_m3s": float(uniform.flow(size.section, slope)),
    }


def _mend(
    product: Product, size: Size, flow: float, slope: float, criteria: Criteria,
    checks: tuple[Check, ...], system: System,
) -> tuple[float | None, Size | None, str | None]:  # fmt: skip
    """The slope and size that meet every rule and still carry the flow."""
    broken = [check for check in checks if not check.ok]
    if not broken:
        return None, None, None
    fast = any(check.rule == "max_velocity" for check in broken)
    plain = criteria.is_plain
    target = limit_text(broken[0].limit, system) if plain else "every rule"
    # A flatter slope costs capacity, so slowing the flow may take a larger size as well.
    for other in product.sizes[product.sizes.index(size) :] if fast else [size]:
        passing = passing_slopes(other.law, other.section, criteria.at(other.rule_size), flow)
        low, high = float(passing.low), min(float(passing.high), SLOPE.high)
        if low <= high:
            mend = float(np.clip(slope, low, high))
            advice = "carries the flow within" if fast else "reaches" if plain else "meets"
            shown = slope_within(mend, low, high)
            return mend, other, f"{other.label(system)} at {shown} {advice} {target}"
    if fast and plain:
        return None, None, f"no size carries this flow within {target}; use more than one barrel"
    return None, None, f"no practical slope {'reaches' if plain else 'meets'} {target}"


def _shortfall(
    product: Product, flow: float, slope: float, criteria: Criteria, system: System
) -> Shortfall:
    largest = max(product.sizes, key=lambda s: float(capacity(s, slope, design_depth(s, criteria))))
    named = _named(product, largest, flow, slope, criteria, system)
    if not named["capacity_m3s"]:
        raise InputError(NO_FLOW)
    barrels = math.ceil(flow / named["capacity_m3s"] / (1 + TOLERANCE))
    passing = passing_slopes(largest.law, largest.section, criteria.at(largest.rule_size), flow)
    needed, high = float(passing.low), float(passing.high)
    practical, steeper = needed <= SLOPE.high, ""
    if practical and needed <= high:
        steeper = f"a slope of {slope_within(needed, needed, high)}, or "
    elif practical:
        steeper = f"a slope of {slope_text(needed, 3, 'up')} (at which it runs too fast), or "
    return Shortfall(
        **named,
        mend_slope=needed if practical else None,
        barrels=barrels,
        mend=f"{largest.label(system)} would need {steeper}{barrels} barrels",
    )


def _reason(best: Option | None, options: list[Option]) -> str:
    if best is None:
        return "no size carries the flow at this slope"
    plain, passes = all(option._criteria.is_plain for option in options), best.verdict == "ok"
    rules = "the velocity limits" if plain else "every rule"
    if len(options) == 1:
        fit = "it is the smallest size that carries the flow"
        if plain:
            return f"{fit}, " + (
                "and its velocity is within the limits"
                if passes
                else f"but its velocity is {best.verdict}"
            )
        return f"{fit}, " + ("and it meets every rule" if passes else f"but it is {best.verdict}")
    measure = "capacity" if best.conveyance_m3s is None else "conveyance"
    passing = sum(option.verdict == "ok" for option in options)
    several = sum(_merit(option) == _merit(best) for option in options) > 1
    if passing == 1:
        return f"it alone meets {rules}"
    subject, owner = ("each", "their") if several else ("it", "its")
    if passing:
        return f"{subject} meets {rules}, with the {measure} closest to that required"
    return f"none meets {rules}, and {owner} {measure} is the closest to that required"
