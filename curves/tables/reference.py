"""Tables of equivalent sizes, roughness and entrance losses."""

from collections.abc import Sequence

import pandas as pd

from curves.catalog.entrances import CULVERT_CAUTION, ENTRANCES
from curves.catalog.product import Product
from curves.catalog.roughness import MATERIALS, SOURCES, n_of
from curves.design.equivalence import equivalent
from curves.errors import InputError
from curves.tables.table import Table
from curves.units.kinds import System
from curves.units.printing import DIAMETER_UNIT, n_text

ACPA_N = (0.012, 0.016, 0.018, 0.024, 0.029, 0.034)  # the columns of Design Data 18


def equivalent_table(product: Product, system: System, to_n: Sequence[float], rule: str) -> Table:
    if not product.laws[0].power_law:
        raise InputError(
            "under Colebrook-White the equivalent size changes with slope. "
            "Use `curves size` at your slope, or give n."
        )
    unit, stepped = DIAMETER_UNIT[system], len(product.laws) > 1
    label = DIAMETER_UNIT["si" if system == "si" else product.system].symbol
    rows, short = [], 0
    for size in product.sizes:
        n = n_of(size.law) or 0.0
        found = equivalent(
            f"{size.inside_diameter / unit.factor!r}{unit.symbol}", n=n, to_n=to_n, rule=rule
        )
        row: dict[str, float | None] = {f"Size ({label})": float(size.number(system)), "n": n}
        for option in found.options:
            ratio = "" if stepped else f" (×{option.diameter_ratio:.3f})"
            row[f"n = {n_text(option.n)}{ratio}"] = option.nominal
            short += (option.capacity_ratio or 1) < 1 - 1e-6
        rows.append(row)
    headed = "" if stepped else "; each heading gives that ratio"
    notes = [
        f"The exact diameter is D·(n₂/n₁)^(3/8){headed}. "
        "No size is given where none is large enough.",
        "Each size is the smallest that carries at least as much."
        if rule == "strict"
        else f"It is rounded to a whole inch first, as in ACPA Design Data 18, so {short} of these "
        "sizes carry a little less than the pipe that they replace.",
    ]
    title = f"{product.name}: sizes ({unit.symbol}) of equal capacity at another n"
    return Table(
        title, pd.DataFrame(rows, dtype=float), {"n": n_text}, tuple(notes), product.warnings
    )


def roughness_table() -> Table:
    rows = [(m.title, m.name, m.n, *m.published) for m in MATERIALS]
    return Table(
        "Manning’s n by material",
        pd.DataFrame(rows, columns=["Material", "Name", "n taken", *SOURCES]),
        {"n taken": n_text},
        (
            "The sources disagree. Use the value that your reviewing authority requires.",
            "ADS: Drainage Handbook, Table 3-1. Prinsco: Hydraulics Guide, Table 1. ACPA: Design "
            "Data 18, Table 1, design values. The calculators are two public web pages.",
        ),
    )


def entrance_table() -> Table:
    rows = [(e.pipe, e.end, e.name, e.ke) for e in ENTRANCES]
    return Table(
        "Entrance loss coefficients, outlet control",
        pd.DataFrame(rows, columns=["Pipe", "End treatment", "Name", "ke"]),
        notes=(
            "The loss is ke·V²/2g. From ADS Drainage Handbook, Table 3-3, after FHWA HDS-5; the "
            "values for plastic are estimated from those for metal.",
            CULVERT_CAUTION,
        ),
    )
