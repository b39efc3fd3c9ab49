"""Conveyance, capacity and minimum-slope tables, with a row for each size."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from curves.catalog.criteria import Criteria
from curves.catalog.product import Product, Size
from curves.catalog.roughness import ks_of, n_of
from curves.design.lookup import allowed
from curves.design.pipe import FLAT_ROOF
from curves.design.verdict import SLOPE_RULES, slopes_at_capacity, under
from curves.errors import InputError
from curves.hydraulics.friction import FrictionLaw
from curves.hydraulics.manning import HANDBOOK_CONSTANT, HANDBOOK_ROUNDING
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
    sentence,
    slope_text,
)

# The grid of the ADS Drainage Handbook's Tables 3-1 and 3-2; in millimetres, 25 times these.
HANDBOOK_SIZES = (3, 4, 6, 8, 10, 12, 15, 18, 21, 24, 27, 30, 33, 36, 42, 45, 48, 54, 60, 72)
HANDBOOK_N = tuple(thousandths / 1000 for thousandths in range(9, 26))
USUAL_SLOPES = (0.001, 0.002, 0.003, 0.005, 0.01, 0.02, 0.05, 0.1)
LAMINAR_NOTE = "No capacity is given where the flow is not turbulent."
_RULE_NAMES = {"min_velocity": "velocity", "min_shear": "shear", "min_slope": "table"}

Laws = Sequence[FrictionLaw] | None
"""A column for each law; or None for one column, with each size under its own."""


def conveyance(size: Size, system: System, law: FrictionLaw | None = None) -> float:
    """k as the tables print it: in US units, with the handbooks' rounded constant."""
    value = UniformFlow(law or size.law).conveyance(size.section)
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
    areas = [float(s.section.area_and_radius()[0]) / area.factor for s in product.sizes]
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
        uniform, section = UniformFlow(size.law, depth_ratio), size.section
        rows.append(np.where(at >= uniform.least_slope(section), uniform.flow(section, at), np.nan))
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


def min_slope_table(product: Product, system: System, laws: Laws, criteria: Criteria) -> Table:
    sizes = tuple(size for size in product.sizes if allowed(size, criteria))
    if not sizes:
        raise InputError(f"every size is smaller than is allowed for {criteria.title}.")
    notes = ["Sizes smaller than the criteria allow are left out."] * (sizes != product.sizes)
    product = under(replace(product, sizes=sizes), criteria)
    columns: dict[str, list[Any]] = {}
    for heading, law in _by_law(laws, "Slope (%)").items():
        own = under(product.with_law(law), criteria) if law else product
        slopes, rules = zip(*(least_slope(size, criteria) for size in own.sizes), strict=True)
        if not laws and len(set(rules) - {""}) > 1:
            columns["Set by"] = [_RULE_NAMES.get(rule, "") for rule in rules]
        columns[heading] = [slope / PERCENT.factor for slope in slopes]
    by = ", by Manning’s n" if laws and laws[0].power_law else ""
    title, aim = f"Minimum slope in % for {criteria.title}{by}", "meets the rules"
    if criteria.is_plain and criteria.min_velocity:
        title = (
            f"Minimum slope in % for {limit_text(criteria.min_velocity, system)}, flowing full{by}"
        )
        aim = "reaches the velocity"
    notes = [
        f"Slopes are rounded up, so that each {aim}.",
        *notes,
        *criteria_notes(criteria, system),
    ]
    if any(math.isnan(slope) for slope in columns[heading]):
        notes.append(
            "None is given where no rule sets one, none meets them all, or flow is not turbulent."
        )
    formats = dict.fromkeys(columns, lambda value: figures(value, 3, "up"))
    return _by_size(title, product, system, laws, columns, formats, notes)


def criteria_notes(criteria: Criteria, system: System) -> list[str]:
    if criteria.is_plain:
        return []
    notes = [f"The rules: {criteria.limits_text(system)}."]
    if criteria.needs_flow:
        notes.append(
            "The design flow is taken as each size’s capacity. A smaller one needs more slope."
        )
    if criteria.source:
        notes.append(f"Source of the rules: {criteria.source.rstrip('.')}.")
    return [*notes, *criteria.cautions]


def least_slope(size: Size, criteria: Criteria) -> tuple[float, str]:
    """The least slope that meets the rules, and which sets it; or NaN."""
    found = slopes_at_capacity(size.law, size.section, criteria, size.rule_size)
    holds = found.low >= UniformFlow(size.law).least_slope(size.section)
    if not (0 < found.low <= found.high and holds):
        return math.nan, ""
    return float(found.low), SLOPE_RULES[int(found.rule)]


def size_column(sizes: Sequence[Size], system: System) -> dict[str, list[Any]]:
    """As numbers, if each size is named by one."""
    named = any(size.outline or size.name for size in sizes)
    cells = [str(s.number(system)) if named else s.figure(s.nominal, system) for s in sizes]
    return {f"Size ({sizes[0].label_unit(system)})": cells}


def _by_law(laws: Laws, alone: str) -> dict[str, FrictionLaw | None]:
    if not laws:
        return {alone: None}
    return {law.number if law.power_law else law.roughness: law for law in laws}


def _by_size(
    title: str,
    product: Product,
    system: System,
    laws: Laws,
    columns: Mapping[str, list[Any]],
    formats: Mapping[str, Format],
    notes: list[str],
) -> Table:
    sizes, formats = product.sizes, dict(formats)
    unit = DIAMETER_UNIT["si" if system == "si" else product.system]
    lead = size_column(sizes, system)
    nominal = sizes[0].label_unit(system) == product.size_unit and all(
        s.has_nominal_bore for s in sizes
    )
    if any(size.equivalent for size in sizes):
        rounds = [size.equivalent and size.figure(size.equivalent, system) for size in sizes]
        lead[f"Round ({sizes[0].label_unit(system)})"] = rounds
    if product.shape == "circular" and not nominal:
        lead[f"Bore ({unit.symbol})"] = [size.inside_diameter / unit.factor for size in sizes]
        formats[f"Bore ({unit.symbol})"] = lambda bore: f"{bore:.{1 if unit is MM else 3}f}"
    if sizes[0].section.flat_roof:
        notes.append(sentence(FLAT_ROOF))
    if not laws and any(law.power_law for law in product.laws):
        lead["n"], formats["n"] = [n_of(size.law) or math.nan for size in sizes], n_text
    if not laws and not all(law.power_law for law in product.laws):
        lead["ks (mm)"] = [(ks_of(size.law) or math.nan) / MM.factor for size in sizes]
    if product.overridden:
        notes.append(f"The roughness overrides the product’s own {product.overridden}.")
    if product.source:
        notes.append(f"Source of sizes and roughness: {product.source.rstrip('.')}.")
    return Table(
        f"{product.name}: {title[0].lower()}{title[1:]}",
        {**lead, **columns},
        formats,
        tuple(notes),
        product.warnings,
    )
