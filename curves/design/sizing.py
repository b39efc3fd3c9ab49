"""Size a pipe by the conveyance method, and check its velocity."""

import math
from dataclasses import dataclass, replace
from typing import Any

from curves.catalog.library import Products, bundled_paths, select_products
from curves.catalog.product import Product, Size
from curves.catalog.services import Service, Verdict, find_service
from curves.design.lookup import capacity, smallest_size
from curves.design.pipe import NO_FLOW, Pipe, describe_pipe
from curves.design.solving import Given
from curves.design.state import TOLERANCE
from curves.errors import InputError
from curves.hydraulics.uniform import UniformFlow
from curves.units.kinds import DEPTH, DRAINAGE, FLOW, LAND_AREA, SLOPE, System
from curves.units.printing import limit_text, slope_text, velocity_text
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
    exact_diameter_m: float
    capacity_m3s: float
    """At the design depth."""
    share_used: float
    service: str
    min_velocity_m_s: float
    max_velocity_m_s: float
    velocity_ok: bool
    verdict: Verdict
    mend_slope: float | None
    """The slope that brings the full-flow velocity to the limit that it breaks."""
    mend_nominal: float | None
    """The size to lay at that slope."""
    mend: str | None
    cautions: tuple[str, ...]


@dataclass(frozen=True)
class Shortfall:
    """A product whose largest size is too small, and what would make it do."""

    product: str
    product_name: str
    nominal: float
    size_unit: str
    label: str
    exact_diameter_m: float
    capacity_m3s: float
    mend_slope: float | None
    barrels: int
    mend: str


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

    def as_dict(self) -> dict[str, Any]:
        """The object that `--json` prints."""
        return vars(self) | {
            "options": [option.as_dict() for option in self.options],
            "too_small": [dict(vars(shortfall)) for shortfall in self.too_small],
            "recommended": self.recommended and self.recommended.as_dict(),
        }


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
    service: str | None = None,
    min_velocity: Given = None,
    max_velocity: Given = None,
    depth: Given = None,
    area: Given = None,
    drainage_coefficient: Given = None,
    units: str | None = None,
) -> Sizing:
    """The smallest size of each product that carries the flow, and which to choose.

    With no products, a roughness sizes plain circular pipe; with neither, every bundled
    product is tried. Each value is text with its unit, or a number in SI.

    >>> size(flow="2.5 cfs", slope="0.5%", products="prinsco-goldline").recommended.nominal
    15.0
    """
    discharge, system = _design_flow(flow, area, drainage_coefficient)
    system = read_system(units) if units else system
    fall = read_si(slope, SLOPE)
    ratio = 1.0 if depth is None else read_si(depth, DEPTH)
    everything = not products and (n, ks, material) == (None, None, None)
    chosen = select_products(
        bundled_paths() if everything else products,
        n=n, ks=ks, material=material, viscosity=viscosity, sizes=sizes, system=system,
    )  # fmt: skip
    options, too_small = [], []
    for product in chosen:
        # A flow from a drained area is that of a field drain, unless the user says otherwise.
        usual = "tile" if area is not None and product.service == "storm" else product.service
        limits = find_service(service or usual, min_velocity, max_velocity)
        if fitting := smallest_size(product, discharge, fall, ratio):
            options.append(_option(product, fitting, discharge, fall, ratio, limits, system))
        else:
            too_small.append(_shortfall(product, discharge, fall, ratio, system))
    best = max(options, key=lambda o: (o.velocity_ok, round(o.share_used, 9)), default=None)
    constant = any(product.laws[0].power_law for product in chosen)
    return Sizing(
        flow_m3s=discharge,
        slope=fall,
        design_depth_ratio=ratio,
        required_conveyance_m3s=discharge / math.sqrt(fall) if constant else None,
        options=tuple(options),
        too_small=tuple(too_small),
        recommended=best,
        reason=_reason(best, options),
        units=system,
    )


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
    product: Product, size: Size, flow: float, slope: float, ratio: float, service: Service,
    system: System,
) -> Option:  # fmt: skip
    pipe = describe_pipe(size.law, size.inside_diameter, slope, flow)
    verdict = service.verdict(pipe.full_velocity_m_s)
    warnings = list(dict.fromkeys((*pipe.warnings, *product.warnings)))
    if service.verdict(pipe.velocity_m_s) == "too slow":
        warnings.append(
            f"at the design flow the velocity is {velocity_text(pipe.velocity_m_s, system)}, "
            f"below the minimum of {limit_text(service.min_velocity, system)}: sediment may settle."
        )
    if service.verdict(max(pipe.velocity_m_s, pipe.full_velocity_m_s)) == "too fast":
        warnings.append(
            f"above {limit_text(service.max_velocity, system)}, allow for {HIGH_VELOCITY_CONCERNS}."
        )
    mend_slope, mend_size, mend = _mend(product, size, flow, ratio, service, verdict, system)
    carried = float(capacity(size, slope, ratio))
    return Option(
        **vars(replace(pipe, warnings=tuple(warnings))),
        **_named(product, size, flow, slope, ratio, system),
        share_used=flow / carried,
        service=service.name,
        min_velocity_m_s=service.min_velocity,
        max_velocity_m_s=service.max_velocity,
        velocity_ok=verdict == "ok",
        verdict=verdict,
        mend_slope=mend_slope,
        mend_nominal=mend_size.nominal if mend_size else None,
        mend=mend,
        cautions=product.cautions,
    )


def _named(
    product: Product, size: Size, flow: float, slope: float, ratio: float, system: System
) -> dict[str, Any]:
    return {
        "product": product.id,
        "product_name": product.name,
        "nominal": size.nominal,
        "size_unit": product.size_unit,
        "label": size.label(system),
        "exact_diameter_m": float(UniformFlow(size.law, ratio).diameter_for_flow(slope, flow)),
        "capacity_m3s": float(capacity(size, slope, ratio)),
    }


def _mend(
    product: Product, size: Size, flow: float, ratio: float, service: Service, verdict: Verdict,
    system: System,
) -> tuple[float | None, Size | None, str | None]:  # fmt: skip
    """The slope and size that meet the broken limit and still carry the flow."""
    if verdict == "ok":
        return None, None, None
    slow = verdict == "too slow"
    limit = service.min_velocity if slow else service.max_velocity
    target = limit_text(limit, system)
    # A flatter slope costs capacity, so slowing the flow may take a larger size as well.
    for candidate in [size] if slow else product.sizes[product.sizes.index(size) :]:
        slope = float(
            UniformFlow(candidate.law).slope_for_velocity(candidate.inside_diameter, limit)
        )
        shown = slope_text(slope, 3, "up" if slow else "down")
        if slope <= SLOPE.high and capacity(candidate, read_si(shown, SLOPE), ratio) >= flow:
            advice = "or steeper reaches" if slow else "carries the flow within"
            return slope, candidate, f"{candidate.label(system)} at {shown} {advice} {target}"
    if slow:
        return None, None, f"no practical slope reaches {target}"
    return None, None, f"no size carries this flow within {target}; use more than one barrel"


def _shortfall(
    product: Product, flow: float, slope: float, ratio: float, system: System
) -> Shortfall:
    largest = max(product.sizes, key=lambda size: float(capacity(size, slope, ratio)))
    carried = float(capacity(largest, slope, ratio))
    if not carried:
        raise InputError(NO_FLOW)
    barrels = math.ceil(flow / carried / (1 + TOLERANCE))
    needed = float(UniformFlow(largest.law, ratio).slope_for_flow(largest.inside_diameter, flow))
    practical = needed <= SLOPE.high
    steeper = f"a slope of {slope_text(needed, 3, 'up')}, or " if practical else ""
    return Shortfall(
        **_named(product, largest, flow, slope, ratio, system),
        mend_slope=needed if practical else None,
        barrels=barrels,
        mend=f"{largest.label(system)} would need {steeper}{barrels} barrels",
    )


def _reason(best: Option | None, options: list[Option]) -> str:
    if best is None:
        return "no size carries the flow at this slope"
    if len(options) == 1:
        fit = "it is the smallest size that carries the flow"
        within = "within the limits" if best.velocity_ok else best.verdict
        return f"{fit}, {'and' if best.velocity_ok else 'but'} its velocity is {within}"
    measure = "capacity" if best.conveyance_m3s is None else "conveyance"
    passing = sum(option.velocity_ok for option in options)
    if passing == 1:
        return "it alone meets the velocity limits"
    if passing:
        return f"it meets the velocity limits, with the {measure} closest to that required"
    return f"none meets the velocity limits, and its {measure} is the closest to that required"
