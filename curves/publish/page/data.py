"""What the page's script needs to know, so that it holds as little hydraulics as it can."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from curves.catalog.product import Product, Size, generic_product
from curves.catalog.roughness import (
    GREATEST_USUAL_KS,
    MATERIALS,
    USUAL_N,
    ks_of,
    n_of,
    viscosity_of,
)
from curves.catalog.services import SERVICES
from curves.design.pipe import NOT_TURBULENT, STEEPEST_USUAL_SLOPE
from curves.design.sizing import HIGH_VELOCITY_CONCERNS
from curves.design.state import TOLERANCE
from curves.hydraulics.colebrook import TURBULENT_REYNOLDS, WATER_VISCOSITY
from curves.hydraulics.friction import GRAVITY
from curves.hydraulics.manning import Manning
from curves.hydraulics.section import area_and_radius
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
}


def page_data(products: Sequence[Product]) -> dict[str, Any]:
    standard = {system: generic_product(Manning(0.012), system).sizes for system in SYSTEMS}
    return {
        "products": [
            {
                "id": _link_name(product, products),
                "name": product.name,
                "service": product.service,
                "cautions": [*product.cautions, *map(printing.sentence, product.warnings)],
                "sizes": [_size(size) for size in product.sizes],
            }
            for product in products
        ],
        "services": {
            name: {
                "title": service.title,
                "min": service.min_velocity,
                "max": service.max_velocity,
                "limits": {system: service.limits_text(system) for system in SYSTEMS},
            }
            for name, service in SERVICES.items()
        },
        "materials": [{"id": m.name, "title": m.title, "n": m.n} for m in MATERIALS],
        "standardSizes": {system: list(map(_size, sizes)) for system, sizes in standard.items()},
        "fieldUnits": _field_units(),
        "resultUnits": {
            name: {system: vars(unit) for system, unit in units.items()}
            for name, units in _RESULT_UNITS.items()
        },
        "partFull": _part_full(),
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


def _size(size: Size) -> dict[str, Any]:
    return {
        "number": {system: size.number(system) for system in SYSTEMS},
        "label": {system: size.label(system) for system in SYSTEMS},
        "bore": size.inside_diameter,
        "roughness": size.law.roughness,
        "law": {"n": n_of(size.law), "ks": ks_of(size.law), "viscosity": viscosity_of(size.law)},
    }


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
        "roughness": [
            unit(kinds.N, Unit("n", 1.0), law="n", start="0.012"),
            unit(kinds.KS, Unit("ks, mm", kinds.MM.factor), law="ks", start="0.6"),
        ],
    }


def _part_full() -> list[list[float]]:
    """Depth, area and hydraulic radius in a pipe of unit diameter.

    The rows are 1.5% apart, which holds interpolation within 0.01%. They end beyond the depth
    at which a pipe first carries its full-flow capacity.
    """
    depths = np.geomspace(1e-8, 0.86, 1200)
    rows = np.column_stack([depths, *area_and_radius(1.0, depths)])
    return [[float(f"{value:.6g}") for value in row] for row in rows.tolist()]
