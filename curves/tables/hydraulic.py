"""Conveyance, capacity and minimum-slope tables, with a row for each size."""

import math
from collections.abc import Mapping, Sequence

import numpy as np
import pandas as pd

from curves.catalog.product import Product, Size
from curves.catalog.roughness import ks_of, n_of
from curves.errors import InputError
from curves.hydraulics.friction import FrictionLaw
from curves.hydraulics.manning import HANDBOOK_CONSTANT, HANDBOOK_ROUNDING
from curves.hydraulics.section import area_and_radius
from curves.hydraulics.uniform import UniformFlow
from curves.tables.table import Format, Table
from curves.units.kinds import MM, PERCENT, System
from curves.units.printing import (
    AREA_UNIT,
    CONVEYANCE_UNIT,
    DIAMETER_UNIT,
    FLOW_UNIT,
    figures,
    limit_text,
    n_text,
    running_text,
    slope_text,
)

# The grid of the ADS Drainage Handbook's Tables 3-1 and 3-2; in millimetres, 25 times these.
HANDBOOK_SIZES = (3, 4, 6, 8, 10, 12, 15, 18, 21, 24, 27, 30, 33, 36, 42, 45, 48, 54, 60, 72)
HANDBOOK_N = tuple(thousandths / 1000 for thousandths in range(9, 26))
USUAL_SLOPES = (0.001, 0.002, 0.003, 0.005, 0.01, 0.02, 0.05, 0.1)
LAMINAR_NOTE = "No capacity is given where the flow is not turbulent."

Laws = Sequence[FrictionLaw] | None
"""A column for each law; or None for one column, with each size under its own."""


def conveyance(size: Size, system: System, law: FrictionLaw | None = None) -> float:
    """k as the tables print it: in US units, with the handbooks' rounded constant."""
    value = UniformFlow(law or size.law).conveyance(size.inside_diameter)
    if value is None:
        raise InputError(
            "under Colebrook-White a pipe has no constant conveyance, because Q/√S changes with "
            "slope. Use `curves table capacity`, or give n."
        )
    rounding = HANDBOOK_ROUNDING if system == "us" else 1.0
    return float(value) * rounding / CONVEYANCE_UNIT[system].factor


def conveyance_text(value: float, system: System) -> str:
    """The handbooks' decimals, and more where those would leave fewer than three figures."""
    decimals = 1 if system == "us" else 2
    return f"{value:.{decimals}f}" if value >= 10 ** (2 - decimals) else figures(value)


def conveyance_table(product: Product, system: System, laws: Laws) -> Table:
    unit, area = CONVEYANCE_UNIT[system].symbol, AREA_UNIT[system]
    areas = [float(area_and_radius(s.inside_diameter)[0]) / area.factor for s in product.sizes]
    columns = {
        heading: [conveyance(size, system, law) for size in product.sizes]
        for heading, law in _by_law(laws, f"k ({unit})").items()
    }
    constant = f"{HANDBOOK_CONSTANT}·" if system == "us" else ""
    return _by_size(
        f"Conveyance k in {unit}, flowing full{', by Manning’s n' if laws else ''}",
        product,
        system,
        laws,
        {f"Area ({area.symbol})": areas, **columns},
        {f"Area ({area.symbol})": figures}
        | dict.fromkeys(columns, lambda value: conveyance_text(value, system)),
        [f"k = {constant}A·R^(2/3)/n, and Q = k·√S with the slope S as a ratio."],
    )


def capacity_table(
    product: Product, system: System, slopes: Sequence[float], depth_ratio: float = 1.0
) -> Table:
    unit, at = FLOW_UNIT[system], np.array(slopes)
    rows = []
    for size in product.sizes:
        uniform, bore = UniformFlow(size.law, depth_ratio), size.inside_diameter
        rows.append(np.where(at >= uniform.least_slope(bore), uniform.flow(bore, at), np.nan))
    flows = np.array(rows) / unit.factor
    columns = {slope_text(slope, 6): flows[:, i].tolist() for i, slope in enumerate(slopes)}
    running = running_text(depth_ratio)
    return _by_size(
        f"Capacity in {unit.symbol}, {running}, by slope",
        product,
        system,
        None,
        columns,
        dict.fromkeys(columns, figures),
        [LAMINAR_NOTE] if np.isnan(flows).any() else [],
    )


def min_slope_table(product: Product, system: System, laws: Laws, velocity: float) -> Table:
    columns = {
        heading: [limit_slope(size, velocity, law) / PERCENT.factor for size in product.sizes]
        for heading, law in _by_law(laws, "Slope (%)").items()
    }
    by = ", by Manning’s n" if laws and laws[0].power_law else ""
    return _by_size(
        f"Minimum slope in % for {limit_text(velocity, system)}, flowing full{by}",
        product,
        system,
        laws,
        columns,
        dict.fromkeys(columns, lambda value: figures(value, 3, "up")),
        ["Slopes are rounded up, so that each reaches the velocity."],
    )


def limit_slope(size: Size, velocity: float, law: FrictionLaw | None = None) -> float:
    """The slope that gives a full-flow velocity; NaN if the law does not hold at it."""
    uniform = UniformFlow(law or size.law)
    slope = float(uniform.slope_for_velocity(size.inside_diameter, velocity))
    return slope if slope >= uniform.least_slope(size.inside_diameter) else math.nan


def _by_law(laws: Laws, alone: str) -> dict[str, FrictionLaw | None]:
    if not laws:
        return {alone: None}
    return {law.number if law.power_law else law.roughness: law for law in laws}


def _by_size(
    title: str,
    product: Product,
    system: System,
    laws: Laws,
    columns: Mapping[str, list[float]],
    formats: Mapping[str, Format],
    notes: list[str],
) -> Table:
    sizes, unit = product.sizes, DIAMETER_UNIT["si" if system == "si" else product.system]
    nominals = [float(size.number(system)) for size in sizes]
    bores = [size.inside_diameter / unit.factor for size in sizes]
    lead: dict[str, list[float]] = {f"Size ({unit.symbol})": nominals}
    formats = dict(formats)
    if not np.allclose(bores, nominals, rtol=1e-9):
        lead[f"Bore ({unit.symbol})"] = bores
        formats[f"Bore ({unit.symbol})"] = lambda bore: f"{bore:.{1 if unit is MM else 3}f}"
    if not laws and sizes[0].law.power_law:
        lead["n"], formats["n"] = [n_of(size.law) or math.nan for size in sizes], n_text
    elif not laws:
        lead["ks (mm)"] = [(ks_of(size.law) or math.nan) / MM.factor for size in sizes]
    if product.overridden:
        notes.append(f"The roughness overrides the product’s own {product.overridden}.")
    if product.source:
        notes.append(f"Source of sizes and roughness: {product.source.rstrip('.')}.")
    frame = pd.DataFrame({**lead, **columns})
    return Table(
        f"{product.name}: {title[0].lower()}{title[1:]}",
        frame,
        formats,
        tuple(notes),
        product.warnings,
    )
