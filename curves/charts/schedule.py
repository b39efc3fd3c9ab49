"""A schedule's pipes on a discharge chart, with the failing ones named."""

from collections import Counter
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from curves.catalog.chart_options import ChartOptions
from curves.catalog.product import Product, generic_product
from curves.catalog.roughness import ks_of, n_of
from curves.charts.diagram import Dots, KeyEntry, Note, Tag
from curves.charts.discharge import discharge_diagram, flow_unit_of, on_page
from curves.charts.sheet import Sheet
from curves.charts.subject import Subject
from curves.design.remarks import Mask, Texts
from curves.design.schedule import Basis, Checked
from curves.errors import InputError
from curves.hydraulics.colebrook import ColebrookWhite
from curves.hydraulics.friction import Array, FrictionLaw
from curves.hydraulics.manning import Manning
from curves.units.kinds import PERCENT
from curves.units.printing import DIAMETER_UNIT
from curves.units.reading import Quantity

_KEY = {"ok": "Carries its flow", "warning": "Has a warning", "fails": "Fails"}
_MOST_NAMED = 25
_MOST_WITH_SIZES = 5  # longer tags seldom find room between the lines
_MOST_LINES = 30
_LONGEST_NAME = 24


def schedule_sheet(
    checked: Checked, basis: Basis, name: Callable[[int], str], sizes: Texts, title: str
) -> Sheet:
    """`name` gives the name of the pipe at an index."""
    numbers = checked.numbers
    shown = numbers["flow_m3s"] > 0
    if not shown.any():
        raise InputError("no pipe has both a flow and a slope to plot. Leave --chart out.")
    slopes, flows = numbers["slope"], numbers["flow_m3s"]
    product = _product(checked, basis, shown)
    service = basis.service
    options = ChartOptions(notes=product.chart.notes).updated(
        {"units": basis.system, "depth": basis.depth_ratio, "title": title}
    )
    subject = Subject((product,), options, service)
    diagram = discharge_diagram(
        subject, *([values[shown].min(), values[shown].max()] for values in (slopes, flows))
    )
    points = np.column_stack([slopes / PERCENT.factor, flows / flow_unit_of(diagram).factor])

    dots = [
        Dots(f"pipes-{status}", _thinned(points[some]), status)
        for status in _KEY
        if (some := shown & (checked.status == status)).any()
    ]
    failing = np.flatnonzero(shown & (checked.status == "fails"))
    excess = np.nan_to_num(numbers["share_used"][failing], nan=np.inf)
    named = failing[np.argsort(-excess, kind="stable")][:_MOST_NAMED].tolist()
    tags = []
    for place, i in enumerate(named, 1):
        size = f" ({sizes[i]})" if sizes[i] and len(named) <= _MOST_WITH_SIZES else ""
        tags.append(Tag(f"pipe-{place}", (points[i, 0], points[i, 1]), (_short(name(i)) + size,)))
    notes = _notes(checked, product, shown, len(failing) - len(named))
    diagram = replace(
        diagram,
        description=f"{diagram.description} {shown.sum()} pipes are marked; {len(failing)} fail.",
        dots=tuple(dots),
        tags=tuple(tags),
        key=(*diagram.key, *(KeyEntry(_KEY[d.marker], marker=d.marker) for d in dots)),
        notes=(Note(" ".join(notes)), *diagram.notes),
    )
    return on_page(diagram, subject)


def _product(checked: Checked, basis: Basis, shown: Mask) -> Product:
    """The lines: at the pipes' roughness where they share one, so that chart and table agree."""
    numbers = checked.numbers
    pairs = np.nan_to_num(np.column_stack([numbers["n"], numbers["ks_m"]])[shown])
    counts = Counter(pair for pair in map(tuple, pairs.tolist()) if any(pair))
    if basis.product and (len(counts) != 1 or (checked.roughness_source == "product").any()):
        return basis.product
    n, ks = counts.most_common(1)[0][0]
    law: FrictionLaw = Manning(n) if n else ColebrookWhite(ks, basis.viscosity)
    if basis.product:
        return basis.product.with_law(law)
    unit = DIAMETER_UNIT[basis.system]
    bores = Counter(np.round(numbers["diameter_m"][shown] / unit.factor, 2).tolist())
    sizes = [Quantity(bore * unit.factor, unit) for bore, _ in bores.most_common(_MOST_LINES)]
    return generic_product(law, basis.system, sizes)


def _notes(checked: Checked, product: Product, shown: Mask, unnamed: int) -> list[str]:
    numbers = checked.numbers
    on_a_line = np.isnan(numbers["diameter_m"])
    for size in product.sizes:
        alike = (numbers["n"] == n_of(size.law)) | (numbers["ks_m"] == ks_of(size.law))
        on_a_line |= alike & np.isclose(numbers["diameter_m"], size.inside_diameter, rtol=1e-3)
    notes = [
        "Each mark is a pipe’s slope and design flow. It fails if it lies above its size’s line."
    ]
    if (numbers["barrels"] > 1).any():
        notes.append("Flows are for one barrel.")
    for count, text in (
        (np.count_nonzero(shown & ~on_a_line), "Judged on a bore or roughness that no line has"),
        (np.count_nonzero(~shown), "Not plotted, for want of a flow or a result"),
        (unnamed, f"Failing but not named, beyond the worst {_MOST_NAMED}"),
    ):
        if count:
            notes.append(f"{text}: {count:,} pipe{'s' if count > 1 else ''}.")
    return notes


def _thinned(points: Array) -> Array:
    """Of marks that would print on one spot, one."""
    cell = 0.002 if len(points) < 5000 else 0.015  # decades
    return points[
        np.sort(np.unique(np.round(np.log10(points) / cell), axis=0, return_index=True)[1])
    ]


def _short(name: str) -> str:
    name = "".join(letter if letter.isprintable() else " " for letter in name)
    return name if len(name) <= _LONGEST_NAME else f"{name[: _LONGEST_NAME - 1]}…"
