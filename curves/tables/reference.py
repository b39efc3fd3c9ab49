"""Tables of equivalent sizes, roughness and entrance losses."""

import math
from collections.abc import Sequence
from typing import Any

from curves.catalog.inlets import (
    CULVERT_CAUTION,
    INLETS,
    NEAREST_KE,
    inlet_constants,
    tabled_inlets,
)
from curves.catalog.product import Product, generic_product
from curves.catalog.roughness import MATERIALS, SOURCES, n_of
from curves.design.equivalence import NO_CONSTANT_MATCH, RULES, SERIES, equivalent_in
from curves.errors import InputError, unknown
from curves.hydraulics.manning import Manning
from curves.hydraulics.uniform import UniformFlow
from curves.tables.hydraulic import size_column
from curves.tables.table import Table
from curves.units.kinds import System
from curves.units.printing import DIAMETER_UNIT, listed, n_text

ACPA_N = (0.012, 0.016, 0.018, 0.024, 0.029, 0.034)  # the columns of Design Data 18


def equivalent_table(product: Product, system: System, to_n: Sequence[float], rule: str) -> Table:
    if not product.laws[0].power_law:
        raise InputError(NO_CONSTANT_MATCH)
    if rule not in RULES:
        raise unknown("rule", rule, RULES)
    unit, round_ = DIAMETER_UNIT[system], product.shape == "circular"
    stepped = len(product.laws) > 1 or not round_
    laws = [Manning(n_of(size.law) or 0.0) for size in product.sizes]
    # Each size as the round pipe of its own n that carries as much.
    bores = [
        float(UniformFlow(law).diameter_for_flow(1.0, UniformFlow(law).flow(size.section, 1.0)))
        for size, law in zip(product.sizes, laws, strict=True)
    ]
    columns, short = size_column(product.sizes, system), 0
    columns["n"] = [law.n for law in laws]
    for n in to_n:
        other = generic_product(Manning(n), system, None, SERIES)
        found = [equivalent_in(other, *pipe, rule) for pipe in zip(bores, laws, strict=True)]
        ratio = "" if stepped else f" (×{found[0].diameter_ratio:.3f})"
        columns[f"n = {n_text(n)}{ratio}"] = [option.nominal or math.nan for option in found]
        short += sum((option.capacity_ratio or 1) < 1 - 1e-6 for option in found)
    headed = "" if stepped else "; each heading gives that ratio"
    notes = [
        f"The exact diameter is D·(n₂/n₁)^(3/8){headed}. " * round_
        + "No size is given where none is large enough.",
        "Each size is the smallest that carries at least as much."
        if rule == "strict"
        else f"It is rounded to a whole inch first, as in ACPA Design Data 18, so {short} of these "
        "sizes carry a little less than the pipe that they replace.",
    ]
    sizes = "sizes" if round_ else "round sizes"
    title = f"{product.name}: {sizes} ({unit.symbol}) of equal capacity at another n"
    return Table(title, columns, {"n": n_text}, tuple(notes), product.warnings)


def roughness_table() -> Table:
    rows = [(m.title, m.name, m.n, *m.published) for m in MATERIALS]
    return Table(
        "Manning’s n by material",
        _columns(["Material", "Name", "n taken", *SOURCES], rows),
        {"n taken": n_text},
        (
            "The sources disagree. Use the value that your reviewing authority requires.",
            "ADS: Drainage Handbook, Table 3-1. Prinsco: Hydraulics Guide, Table 1. ACPA: Design "
            "Data 18, Table 1, design values. The calculators are two public web pages.",
            "None of them covers the last two, which take the n of a like pipe.",
        ),
    )


def entrance_table() -> Table:
    rows = [(e.pipe, e.end, e.name, e.ke) for e in INLETS]
    return Table(
        "Entrance loss coefficients, outlet control",
        _columns(["Pipe", "End treatment", "Name", "ke"], rows),
        notes=(
            "The loss is ke·V²/2g. From FHWA HDS-5, the first ten by way of ADS Drainage Handbook, "
            "Table 3-3; the values for plastic are estimated from those for metal.",
            CULVERT_CAUTION,
        ),
    )


def inlet_table() -> Table:
    rows = []
    for shape, inlet in tabled_inlets():
        c = inlet_constants(inlet, shape)
        rows.append((shape, inlet.name, inlet.end, c.form, c.k, c.m, c.c, c.y, c.ke))
    borrowing = listed(
        f"{inlet.name} takes those of {inlet.like}" for inlet in INLETS if inlet.like
    )
    return Table(
        "Culvert inlets, with their constants for inlet control",
        _columns(["Shape", "Name", "End treatment", "Form", "K", "M", "c", "Y", "ke"], rows),
        notes=(
            "From FHWA HDS-5, 2nd edition, Table 9. The arch is a corrugated metal pipe-arch.",
            f"Plastic pipe has no constants of its own. Of the other names, {borrowing}.",
            f"The ke of {listed(NEAREST_KE)} is that of the most alike inlet that HDS-5 lists.",
        ),
    )


def _columns(headings: Sequence[str], rows: Sequence[Sequence[Any]]) -> dict[str, list[Any]]:
    return dict(zip(headings, map(list, zip(*rows, strict=True)), strict=True))
