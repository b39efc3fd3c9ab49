"""A schedule's pipes on a discharge chart, with the failing ones named."""

from collections import Counter
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from curves.array_types import Array, Mask, Texts
from curves.catalog.chart_options import ChartOptions
from curves.catalog.product import Product, generic_product
from curves.catalog.roughness import ks_of, n_of
from curves.charts.discharge import discharge_diagram, on_page
from curves.charts.subject import Subject
from curves.errors import InputError
from curves.hydraulics.colebrook import ColebrookWhite
from curves.hydraulics.friction import FrictionLaw
from curves.hydraulics.manning import Manning
from curves.paper.diagram import Dots, KeyEntry, Note, Tag
from curves.paper.drawing import Drawing
from curves.schedule.judging import Checked
from curves.schedule.rows import Basis
from curves.units.printing import DIAMETER_UNIT, counted, shortened
from curves.units.reading import Quantity

_KEY = {"ok": "Carries its flow", "warning": "Has a warning", "fails": "Fails"}
_MOST_MARKS = 500
_MOST_NAMED, _MOST_NAMED_IN_A_CROWD = 25, 10
_MOST_WITH_SIZES = 5  # longer tags seldom find room between the lines
_MOST_LINES = 30
_LONGEST_NAME = 24


def schedule_drawing(
    checked: Checked, basis: Basis, name: Callable[[int], str], sizes: Texts, title: str
) -> Drawing:
    """`name` gives the name of the pipe at an index."""
    numbers = checked.numbers
    shown = numbers["flow_m3s"] > 0
    if not shown.any():
        raise InputError("no pipe has both a flow and a slope to plot. Leave --chart out.")
    slopes, flows = numbers["slope"], numbers["flow_m3s"]
    product = _product(checked, basis, shown)
    service = basis.service
    options = ChartOptions(
        units=basis.system,
        notes=product.chart.notes,
        service=service.name,
        min_velocity=service.min_velocity,
        max_velocity=service.max_velocity,
        depth=basis.depth_ratio,
    ).updated({"title": title})
    subject = Subject((product,), options)
    diagram = discharge_diagram(
        subject, *([values[shown].min(), values[shown].max()] for values in (slopes, flows))
    )
    points = np.column_stack([slopes / diagram.x.factor, flows / diagram.y.factor])

    failing = np.flatnonzero(shown & (checked.status == "fails"))
    excess = np.nan_to_num(numbers["share_used"][failing], nan=np.inf)
    named = failing[np.argsort(-excess, kind="stable")][:_MOST_NAMED].tolist()
    drawn = _thinned(points, checked.status, shown)
    crowded = drawn.sum() < shown.sum()
    named = named[: _MOST_NAMED_IN_A_CROWD if crowded else None]
    drawn[named] = True
    dots = [
        Dots(f"pipes-{status}", points[some], status)
        for status in _KEY
        if (some := drawn & (checked.status == status)).any()
    ]
    tags = []
    for place, i in enumerate(named, 1):
        size = f" ({sizes[i]})" if sizes[i] and len(named) <= _MOST_WITH_SIZES else ""
        tags.append(
            Tag(
                f"pipe-{place}",
                (points[i, 0], points[i, 1]),
                (shortened(name(i), _LONGEST_NAME) + size,),
            )
        )
    notes = _notes(checked, product, shown, len(failing) - len(named))
    notes += [f"Of the {shown.sum():,} pipes, those close together share a mark."] * bool(crowded)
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
        (unnamed, "Failing by less than those named"),
    ):
        if count:
            notes.append(f"{text}: {counted(int(count), 'pipe')}.")
    return notes


def _thinned(points: Array, status: Texts, shown: Mask) -> Mask:
    """Which pipes to draw: all, or of a crowd one of each status in each cell of a grid."""
    drawn, cell = shown.copy(), 0.01  # decades
    indices = np.flatnonzero(shown)
    kinds = np.select([status[indices] == name for name in _KEY], range(len(_KEY)))
    while drawn.sum() > _MOST_MARKS:
        cells = np.round(np.log10(points[indices]) / cell) @ (1e6, 10) + kinds
        drawn[:] = False
        drawn[indices[np.unique(cells, return_index=True)[1]]] = True
        cell *= 1.25
    return drawn
