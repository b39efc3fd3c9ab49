"""Check or size a culvert by FHWA HDS-5."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from curves.array_types import Array
from curves.catalog.criteria import TOLERANCE
from curves.catalog.inlets import NEAREST_KE, Inlet, find_inlet, inlet_constants
from curves.catalog.library import ProductLike, select_products
from curves.catalog.product import Product, Size
from curves.catalog.roughness import find_material, ks_of, n_of, read_law
from curves.catalog.sections import SHAPES, read_section
from curves.catalog.words import Said, Words, find_words
from curves.design.pipe import STEEPEST_USUAL_SLOPE, as_json, dimensions, steep_warning
from curves.design.solving import Given, nominal_arch_warning
from curves.errors import InputError, located, quoted
from curves.hydraulics.culvert import Barrels
from curves.hydraulics.depth import critical_depth_ratio
from curves.hydraulics.manning import Manning
from curves.hydraulics.section import stacked
from curves.units.kinds import BARRELS, DIAMETER, FLOW, FOOT, LENGTH, SLOPE, System, Unit
from curves.units.printing import (
    DIAMETER_UNIT,
    LENGTH_UNIT,
    VELOCITY_UNIT,
    against,
    apart,
    digits_apart,
    figures,
)
from curves.units.reading import (
    Quantity,
    read_or_zero,
    read_quantity,
    read_si,
    read_system,
    system_of,
)

TESTED_RATIOS = (0.5, 3.0)  # of HW/D: the range of the tests behind HDS-5's constants
SCOURING_VELOCITY = 10 * FOOT
RISES = Unit("D", 1.0)
"""The unit of a headwater that is given as so many times the rise."""
_USUAL_MATERIAL = {"concrete": "concrete", "metal": "corrugated-metal"}


@dataclass(frozen=True)
class Site:
    """All about a culvert but its size and flow. With no length, the outlet is not considered."""

    inlet: Inlet
    slope: float
    length: float | None
    tailwater: float = 0.0
    barrels: int = 1

    def laid(self, product: Product, sizes: Sequence[Size]) -> Barrels:
        constants = inlet_constants(self.inlet, product.shape, product.material)
        section, law = stacked([s.section for s in sizes]), stacked([s.law for s in sizes])
        return Barrels(section, law, constants, self.slope, self.length, self.tailwater)

    def borrowed(self, product: Product, say: Words) -> list[Said]:
        """A clause on each constant that is taken from another pipe or inlet."""
        inlet, found = self.inlet, []
        if product.material and inlet.material not in (None, product.material):
            found.append(say(f"borrowed_{inlet.material}"))
        if inlet.like:
            found.append(say("borrowed_inlet", inlet=say(inlet.key)))
        found += [say("borrowed_ke")] * (inlet.name in NEAREST_KE)
        return [say("borrowed", what=what) for what in found]


@dataclass(frozen=True, kw_only=True)
class Culvert:
    """SI and unrounded, named as in the JSON. The flow is that of all the barrels."""

    headwater_m: float
    control: str
    inlet_headwater_m: float
    outlet_headwater_m: float | None
    headwater_ratio: float
    max_headwater_m: float | None
    ok: bool | None
    """Whether the headwater is within that allowed; None if none was given."""
    flow_m3s: float
    critical_depth_m: float
    normal_depth_m: float | None
    outlet_velocity_m_s: float
    diameter_m: float | None
    shape: str
    span_m: float
    rise_m: float
    n: float | None
    ks_m: float | None
    inlet: str
    ke: float
    slope: float
    length_m: float | None
    tailwater_m: float
    barrels: int
    product: str | None = None
    nominal: float | None = None
    """None, too, if no size of the product will do: the rest is then for its largest."""
    size_unit: str | None = None
    label: str
    smaller: "Culvert | None" = None
    """The size below, which will not do."""
    units: System
    warnings: tuple[str, ...]
    _site: Site = field(repr=False)
    _product: Product = field(repr=False)
    """With this size alone."""

    def as_dict(self) -> dict[str, Any]:
        """The object that `--json` prints."""
        return dict(as_json(self))


def culvert(
    *,
    inlet: str,
    slope: float | str,
    length: float | str,
    flow: Given = None,
    diameter: Given = None,
    shape: str | None = None,
    span: Given = None,
    rise: Given = None,
    haunch: Given = None,
    corner_radius: Given = None,
    bottom_radius: Given = None,
    product: ProductLike | None = None,
    sizes: object = None,
    n: Given = None,
    ks: Given = None,
    viscosity: Given = None,
    material: str | None = None,
    tailwater: Given = None,
    barrels: int | str | None = None,
    max_headwater: Given = None,
    units: str | None = None,
) -> Culvert:
    """A culvert's headwater under inlet and outlet control.

    With `product` and `max_headwater`, for the smallest size that will do. With no flow, at the
    flow that raises `max_headwater`, which is a length or so many rises, like "1.5D".

    >>> found = culvert(diameter="54in", inlet="concrete-socket-headwall", flow="200cfs",
    ...                 slope="1%", length="200ft", n=0.012, tailwater="3.5ft")
    >>> found.control, round(found.headwater_m / 0.3048, 1)
    ('inlet', 7.9)
    """
    site = read_site(inlet, slope, length, tailwater, barrels)
    discharge = None if flow is None else read_quantity(flow, FLOW)
    most = None if max_headwater is None else read_headwater(max_headwater)
    if discharge is None and most is None:
        raise InputError("give a flow, or the headwater allowed, or both.")
    typed = [read_quantity(v, DIAMETER) for v in (diameter, span, rise) if v is not None]
    system = (
        read_system(units)
        if units
        else system_of(discharge, *typed, most, read_quantity(length, LENGTH))
    )
    roughness: dict[str, Any] = {"n": n, "ks": ks, "viscosity": viscosity, "material": material}
    details = {"haunch": haunch, "corner_radius": corner_radius, "bottom_radius": bottom_radius}
    if product is None:
        if sizes is not None:
            raise InputError("sizes are chosen from a product. Give one, or give a diameter.")
        stock, remarks = _own_barrel(
            site, shape, diameter, span, rise, details, roughness, system or "si"
        )
    else:
        if (typed and sizes is not None) or any(v is not None for v in details.values()):
            raise InputError("a product has its own sections. Name its size once, with sizes.")
        stock, remarks = select_products(product, sizes=sizes, shape=shape, **roughness)[0], []
        stock = stock.with_sizes([typed]) if typed else stock
    if len(stock.sizes) > 1 and not (discharge and most):
        raise InputError(
            f"{stock.id} has {len(stock.sizes)} sizes. Give both the flow and the headwater "
            "allowed, to find the smallest; or name one, with sizes."
        )
    found = size_culvert(
        stock, site, discharge.value if discharge else None, most, system or stock.system
    )
    found = replace(found, warnings=(*found.warnings, *remarks))
    return found if product else replace(found, product=None, nominal=None, size_unit=None)


def read_site(
    inlet: str, slope: object, length: object, tailwater: object = None, barrels: object = None
) -> Site:
    count = 1.0 if barrels is None else read_si(barrels, BARRELS)
    if count % 1:
        raise InputError(f"{quoted(barrels)} is not a number of barrels. Give a whole number.")
    with located("length"):
        run = None if length is None else read_si(length, LENGTH)
    with located("tailwater"):
        depth = 0.0 if tailwater is None else read_or_zero(tailwater, LENGTH)
    return Site(find_inlet(inlet), read_or_zero(slope, SLOPE), run, depth, int(count))


def read_headwater(given: object) -> Quantity:
    with located("headwater"):
        if rises := re.fullmatch(r"\s*(\d*[.,]?\d+)\s*[x×*]?\s*d\s*", str(given).lower()):
            if not 0.01 <= (ratio := float(rises[1].replace(",", "."))) <= 100:
                raise InputError(f"{quoted(given)} is out of range. Write it like 1.5D.")
            return Quantity(ratio, RISES)
        return read_quantity(given, LENGTH)


def size_culvert(
    product: Product, site: Site, flow: float | None, most: Quantity | None, system: System
) -> Culvert:
    """The size of least area that keeps within the headwater; failing that, the nearest."""
    sizes, laid = product.sizes, site.laid(product, product.sizes)
    rises = np.asarray(laid.section.height)
    allowed = (
        np.full(len(sizes), np.nan)
        if most is None
        else most.value * (rises if most.unit is RISES else np.ones(len(sizes)))
    )
    flows = _capacity(laid, allowed) if flow is None else np.full(len(sizes), flow / site.barrels)
    heads = laid.heads(flows)
    speeds = laid.outlet_velocity(flows, heads.outlet_governs)
    normal, critical = (
        laid.normal_depth_ratio(flows) * rises,
        critical_depth_ratio(laid.section, flows) * rises,
    )
    within = heads.governing <= allowed * (1 + TOLERANCE)

    def one(i: int) -> Culvert:
        size, head = sizes[i], float(heads.governing[i])
        found = Culvert(
            headwater_m=head,
            control="outlet" if heads.outlet_governs[i] else "inlet",
            inlet_headwater_m=float(heads.inlet[i]),
            outlet_headwater_m=_known(heads.outlet[i]),
            headwater_ratio=head / float(rises[i]),
            max_headwater_m=_known(allowed[i]),
            ok=bool(within[i]) if most else None,
            flow_m3s=flow or float(flows[i]) * site.barrels,
            critical_depth_m=float(critical[i]),
            normal_depth_m=_known(normal[i]),
            outlet_velocity_m_s=float(speeds[i]),
            **dimensions(size.section),
            n=n_of(size.law),
            ks_m=ks_of(size.law),
            inlet=site.inlet.name,
            ke=site.inlet.ke,
            slope=site.slope,
            length_m=site.length,
            tailwater_m=site.tailwater,
            barrels=site.barrels,
            product=product.id,
            nominal=size.nominal,
            size_unit=product.size_unit,
            label=str(size.label(system)),
            units=system,
            warnings=(),
            _site=site,
            _product=replace(product, sizes=(size,)),
        )
        return replace(
            found, warnings=(*_warnings(found, bool(heads.run_on[i])), *product.warnings)
        )

    if len(sizes) == 1:
        return one(0)
    if not within.any():
        nearest = one(int(np.argmin(heads.governing / allowed)))
        warning = f"no size of {product.name} will do; these figures are for the nearest."
        return replace(nearest, nominal=None, warnings=(warning, *nearest.warnings))
    first = int(within.argmax())
    return replace(one(first), smaller=one(first - 1) if first else None)


def headwater_text(found: Culvert) -> str:
    """With figures enough to show on which side of the allowed headwater it stands."""
    unit = LENGTH_UNIT[found.units]
    return against(found.headwater_m, found.max_headwater_m or 0, unit, found.ok is not False)


def _capacity(laid: Barrels, allowed: Array) -> Array:
    flows = laid.flow_at(allowed)
    if np.isnan(flows).any():
        raise InputError(
            "no water flows at that headwater: the tailwater, or the lip of the inlet, stands as "
            "high. Allow more headwater, which is measured from the inlet's invert."
        )
    # Where the barrel fills at a stroke the headwater leaps, and the capacity is just before it.
    return np.where(
        laid.heads(flows).governing > allowed * (1 + TOLERANCE), flows * (1 - 1e-6), flows
    )


def _own_barrel(
    site: Site, shape: str | None, diameter: Given, span: Given, rise: Given,
    details: dict[str, Given], roughness: dict[str, Any], system: System,
) -> tuple[Product, list[str]]:  # fmt: skip
    section = read_section(shape, diameter, span, rise, **details)
    if section is None:
        raise InputError(
            "there is no barrel. Give a diameter, a shape with its size, or a product."
        )
    inlet_constants(site.inlet, section.shape)
    law, remarks = read_law(**roughness), list(nominal_arch_warning(section))
    if law is None:
        if site.inlet.material is None:
            raise InputError(f"the inlet {site.inlet.name} suits any pipe. Give its n.")
        usual = find_material(_USUAL_MATERIAL[site.inlet.material])
        law = Manning(usual.n)
        remarks.append(
            f"no roughness was given, so {law.roughness} was taken ({usual.title.lower()})."
        )
    unit = DIAMETER_UNIT[system]
    across, up = (Quantity(float(side), unit).number for side in section.sides)
    size = Size(up, unit.symbol, float(section.height), law)
    if section.shape != "circular":
        size = Size.shaped(section, (across, up), unit.symbol, law)
    return Product("culvert", SHAPES[section.shape], unit.symbol, (size,)), remarks


def _warnings(found: Culvert, run_on: bool) -> list[str]:
    warnings, ratio, (low, high) = [], found.headwater_ratio, TESTED_RATIOS
    if not low * (1 - TOLERANCE) <= ratio <= high * (1 + TOLERANCE):
        shown = figures(ratio, digits_apart(ratio, low if ratio < low else high))
        warnings.append(
            f"HW/D is {shown}, outside the {low:g} to {high:g} for which the method was tested."
        )
    if found.outlet_velocity_m_s > SCOURING_VELOCITY:
        speed, limit = apart(
            found.outlet_velocity_m_s, SCOURING_VELOCITY, VELOCITY_UNIT[found.units]
        )
        warnings.append(
            f"the outlet velocity of {speed} is above {limit}, and may scour. Protect the outlet."
        )
    if found.control == "inlet" and found.tailwater_m > (found.normal_depth_m or math.inf):
        warnings.append("the outlet velocity is that at normal depth; the tailwater may slow it.")
    if run_on:
        warnings.append(
            "the outlet gains or loses control near this flow, so the higher headwater is kept."
        )
    if found.slope > STEEPEST_USUAL_SLOPE:
        warnings.append(steep_warning(found.slope))
    return [*warnings, *found._site.borrowed(found._product, find_words())]


def _known(value: float) -> float | None:
    return None if math.isnan(value) else float(value)
