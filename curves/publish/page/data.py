"""What the page's script needs to know, so that it holds as little hydraulics as it can."""

import json
from collections.abc import Sequence
from typing import Any

import numpy as np

from curves.catalog.criteria import TOLERANCE, VELOCITY_AT, Criteria
from curves.catalog.criteria_file import BUNDLED, find_criteria
from curves.catalog.product import Product, Size, generic_product
from curves.catalog.roughness import (
    GREATEST_USUAL_KS,
    MATERIALS,
    USUAL_N,
    ks_of,
    n_of,
    viscosity_of,
)
from curves.design.pipe import FLAT_ROOF, NOT_TURBULENT, STEEPEST_USUAL_SLOPE
from curves.design.sizing import HIGH_VELOCITY_CONCERNS
from curves.design.verdict import least_n
from curves.hydraulics.colebrook import TURBULENT_REYNOLDS, WATER_VISCOSITY
from curves.hydraulics.depth import peak
from curves.hydraulics.friction import GRAVITY, WATER_DENSITY
from curves.hydraulics.manning import Manning
from curves.hydraulics.section import Section, stacked
from curves.hydraulics.shapes import Arcs, Box
from curves.units import kinds, printing
from curves.units.kinds import SYSTEMS, Kind, Unit

# The first unit of a system is the one that the page turns to.
_FIELD_UNITS = {
    kinds.FLOW: ("cfs", "gpm", "mgd", "l/s", "m3/s", "m3/h", "mld"),
    kinds.DIAMETER: ("in", "ft", "mm", "m"),
}
_RESULT_UNITS = {
    "flow": printing.FLOW_UNIT,
    "velocity": printing.VELOCITY_UNIT,
    "diameter": printing.DIAMETER_UNIT,
    "length": printing.LENGTH_UNIT,
    "area": printing.AREA_UNIT,
    "shear": printing.SHEAR_UNIT,
}


def page_data(products: Sequence[Product]) -> dict[str, Any]:
    standard = {system: generic_product(Manning(0.012), system).sizes for system in SYSTEMS}
    services = {name: find_criteria(name) for name in BUNDLED}
    for criteria in (product.limits for product in products):
        if criteria not in services.values():  # by its name alone: a page must not show a path
            name = criteria.name + "+" * sum(key.rstrip("+") == criteria.name for key in services)
            services[name] = criteria
    limits: dict[str, int] = {}
    entries = [
        {
            "id": _link_name(product, products),
            "name": product.name,
            "title": product.chart.title or product.name,
            "service": next(name for name, each in services.items() if each == product.limits),
            "cautions": [*product.cautions, *map(printing.sentence, product.warnings)],
            "notes": [
                *product.chart.notes,
                *[f"Source of sizes and roughness: {product.source}."] * bool(product.source),
            ],
            "sizes": _sizes(product, services, limits),
        }
        for product in products
    ]
    return {
        "products": entries,
        "limits": list(map(json.loads, limits)),
        "services": {
            name: {
                "title": criteria.title,
                "plain": criteria.is_plain,
                "needsFlow": criteria.needs_flow,
                "cautions": criteria.cautions,
                "limits": {system: criteria.limits_text(system) for system in SYSTEMS},
            }
            for name, criteria in services.items()
        },
        "materials": [{"id": m.name, "title": m.title, "n": m.n} for m in MATERIALS],
        "standardSizes": {system: list(map(_size, sizes)) for system, sizes in standard.items()},
        "fieldUnits": _field_units(),
        "resultUnits": {
            name: {system: vars(unit) for system, unit in units.items()}
            for name, units in _RESULT_UNITS.items()
        },
        "density": WATER_DENSITY,
        "flatRoof": printing.sentence(FLAT_ROOF),
        "gravity": GRAVITY,
        "viscosity": WATER_VISCOSITY,
        "turbulentReynolds": TURBULENT_REYNOLDS,
        "tolerance": TOLERANCE,
        "usual": {"n": USUAL_N, "ks": (0, GREATEST_USUAL_KS), "slope": STEEPEST_USUAL_SLOPE},
        "notTurbulent": printing.sentence(NOT_TURBULENT),
        "concerns": HIGH_VELOCITY_CONCERNS,
    }


def _link_name(product: Product, products: Sequence[Product]) -> str:
    namesakes = [other for other in products if other.id == product.id]
    return f"{product.id}~{namesakes.index(product)}".removesuffix("~0")


def _sizes(
    product: Product, services: dict[str, Criteria], known: dict[str, int]
) -> list[dict[str, Any]]:
    """Each size has, for each service, the index of its limits and any n that those impose."""
    sizes = product.sizes
    law, section = stacked([s.law for s in sizes]), stacked([s.section for s in sizes])
    peaks = np.broadcast_to(peak(Manning(1.0), section, 1.0)[0], len(sizes))
    found: list[dict[str, Any]] = [
        _size(size) | {"peak": float(depth), "limits": {}, "leastN": {}}
        for size, depth in zip(sizes, peaks, strict=True)
    ]
    for name, criteria in services.items():
        limits = criteria.at(np.array([size.rule_size for size in sizes]))
        columns = {
            k: np.broadcast_to(v, len(sizes)).tolist()
            for k, v in vars(limits).items()
            if k != "size"
        }
        for index, (entry, n) in enumerate(
            zip(found, least_n(law, section, limits).tolist(), strict=True)
        ):
            own = {
                key: values[index]
                for key, values in columns.items()
                if values[index] == values[index]
            }
            own["velocity_at"] = VELOCITY_AT[int(own["velocity_at"])]
            entry["limits"][name] = known.setdefault(json.dumps(own), len(known))
            entry["leastN"] |= {name: n} if n == n else {}
    return found


def _size(size: Size) -> dict[str, Any]:
    return {
        "slug": {system: size.slug(system) for system in SYSTEMS},
        "label": {system: size.label(system) for system in SYSTEMS},
        "section": _section(size.section),
        "law": {"n": n_of(size.law), "ks": ks_of(size.law), "viscosity": viscosity_of(size.law)},
    }


def _section(section: Section) -> dict[str, Any]:
    span, rise = map(float, section.sides)
    found: dict[str, Any] = {"shape": section.shape, "span": span, "rise": rise}
    if isinstance(section, Arcs):
        found["arcs"] = [list(map(float, arc)) for arc in section.arcs]
    return found | ({"haunch": float(section.haunch)} if isinstance(section, Box) else {})


def _field_units() -> dict[str, list[dict[str, Any]]]:
    def unit(kind: Kind, own: Unit, **more: object) -> dict[str, Any]:
        return vars(own) | {"low": kind.low, "high": kind.high, "span": kind.span} | more

    slope = kinds.SLOPE
    return {
        **{k.name: [unit(k, k.units[key]) for key in keys] for k, keys in _FIELD_UNITS.items()},
        "slope": [
            unit(slope, kinds.PERCENT),
            unit(slope, Unit("ratio", 1.0)),
            unit(slope, Unit("1 in N", 1.0), reciprocal=True),
        ],
        "n": [unit(kinds.N, Unit("n", 1.0), law="n")],
        "roughness": [
            unit(kinds.N, Unit("n", 1.0), law="n", start="0.012"),
            unit(kinds.KS, Unit("ks, mm", kinds.MM.factor), law="ks", start="0.6"),
        ],
    }
