"""The headwater chart: flow across and headwater up, with a line for each size."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from curves.array_types import Array
from curves.catalog.chart_options import ChartOptions
from curves.catalog.library import ProductLike, select_products
from curves.catalog.product import Product, Size, span_text
from curves.catalog.words import Words
from curves.charts import naming, ranges, selection
from curves.charts.axes import flow_unit_for
from curves.charts.culvert_lines import Traced, runs, site_facts, site_notes, traced
from curves.charts.marking import in_both, marked
from curves.charts.setting import words_for
from curves.design.culverts import (
    RISES,
    TESTED_RATIOS,
    Culvert,
    Site,
    headwater_text,
    read_headwater,
    read_site,
    size_culvert,
)
from curves.errors import InputError, quoted
from curves.paper.diagram import Axis, Curve, Diagram, Dots, KeyEntry, Note
from curves.paper.ticks import round_down, round_up
from curves.units.kinds import FLOW, LENGTH, System, Unit
from curves.units.printing import LENGTH_UNIT, figures, plain, velocity_text
from curves.units.reading import Quantity, read_quantity, system_of

_RATIOS = np.array([TESTED_RATIOS[0], 0.75, 1, 1.25, 1.5, 2, TESTED_RATIOS[1]])
_NOMOGRAPH_SLOPE = 0.02
_ENDS = (1, 1.5, 2, 3, 4, 5, 6, 8)
Mark = tuple[Quantity, Quantity]
"""A flow, and the headwater allowed."""


def headwater_plot(
    options: ChartOptions, product: ProductLike | None = None, inlet: str | None = None,
    slope: object = None, length: object = None, tailwater: object = None, mark: object = None,
    **pipe: Any,
) -> tuple[Diagram, System]:  # fmt: skip
    if inlet is None:
        raise InputError("a headwater chart is for one inlet. Give it; see `curves table inlets`.")
    if tailwater is not None and length is None:
        raise InputError("tailwater acts through the barrel. Give its length, or leave it out.")
    point = None if mark is None else _read_mark(mark)
    run = None if length is None else read_quantity(length, LENGTH)
    system = options.units or system_of(*(point or ()), run)
    if not (found := select_products(product, system=system, **pipe)):
        raise InputError("there is nothing to draw. Name a product, or give n or ks.")
    # A flat barrel is the cautious case under outlet control.
    site = read_site(
        inlet, slope if slope is not None else 0 if run else _NOMOGRAPH_SLOPE, length, tailwater
    )
    system = system or found[0].system
    diagram = headwater_diagram(options, found[0], site, system, point)
    assumed = ["no slope was given, so the barrel is taken as flat."] * bool(run and slope is None)
    return replace(diagram, warnings=(*assumed, *diagram.warnings)), system


def headwater_diagram(
    options: ChartOptions, product: Product, site: Site, system: System, mark: Mark | None = None
) -> Diagram:
    say, up = words_for(options), LENGTH_UNIT[system]
    answer = size_culvert(product, site, mark[0].value, mark[1], system) if mark else None
    pick = answer._product.sizes[0] if answer and answer.ok else None
    wanted = {*selection.usual_sizes(product), pick}
    sizes, levels, lines = _lines(
        product, [s for s in product.sizes if s in wanted], site, pick, mark
    )
    across = flow_unit_for(system, float(lines.flow.min()), float(lines.flow.max()))
    per_unit = np.array([across.factor, up.factor])
    points = np.stack([lines.flow, lines.governing], axis=-1) / per_unit
    halos, changes = _outlet_marks(sizes, points, lines, system)
    curves = [*halos, *_ratio_curves(sizes, levels, per_unit, say)]
    for index, size in reversed(list(enumerate(sizes))):  # the most crowded are named first
        pen = (
            "picked"
            if size == pick
            else "size-light"
            if naming.is_light(index, len(sizes))
            else "size"
        )
        curves.append(naming.size_curve(size, points[:, index], pen, system, say, in_margin=False))

    # Room at both ends for the names of the lines.
    flows = (
        round_down(points[..., 0].min() / 1.5, _ENDS),
        round_up(points[..., 0].max() * 1.9, _ENDS),
    )
    heads = (
        round_down(points[..., 1].min() / 1.25, _ENDS),
        round_up(points[..., 1].max() * 1.3, _ENDS),
    )
    if answer and answer.max_headwater_m:
        flows = ranges.taking_in(flows, [answer.flow_m3s / across.factor])
        heads = ranges.taking_in(heads, [answer.max_headwater_m / up.factor])
    key = [
        KeyEntry(say("key_size_in", unit=sizes[0].label_unit(system)), "size"),
        KeyEntry(say("key_ratio"), "velocity"),
    ]
    key += [KeyEntry(say("key_outlet_governs"), "halo")] * bool(halos)
    key += [KeyEntry(say("key_change"), marker="change")] * bool(len(changes))
    title = say("headwater_title", name=say.own(product.name))
    facts = [
        say("both_controls" if site.length else "inlet_only"),
        span_text(sizes, system, say),
        *site_facts(site, system, say),
    ]
    facts += [naming.roughness_text(product, say)] * bool(site.length)
    drowned = [naming.size_label(s, system, say) for s in product.sizes if s in wanted - {*sizes}]
    notes = [
        *[Note(say("check_outlet"))] * (not site.length),
        Note(say("headwater_use"), say("headwater_use_brief")),
        Note(say("headwater_range", low=plain(_RATIOS[0]), high=plain(_RATIOS[-1])), ""),
        *([Note(say("drowned", sizes=say.listed(drowned)))] if drowned else []),
        *[Note(say("rising_series", count=len(sizes), total=len(product.sizes)), say("some_sizes"))]
        * (not wanted >= {*product.sizes}),
        *naming.shape_notes(product, sizes, say, in_margin=False),
        *site_notes(site, product, say),
        *naming.closing_notes([product], options.notes, say),
    ]
    diagram = Diagram(
        title=options.title or title,
        subtitle=" · ".join([title] * bool(options.title) + facts),
        description=f"{title}. {', '.join(facts)}.",
        x=Axis("flow", say("axis_barrel_flow", unit=across.symbol), *flows, factor=across.factor),
        y=Axis(
            "headwater",
            say("axis_headwater" if site.length else "axis_inlet_headwater", unit=up.symbol),
            *heads,
            factor=up.factor,
        ),
        curves=tuple(curves),
        dots=(Dots("control-changes", changes, "change"),),
        key=tuple(key),
        notes=tuple(notes),
        words=say,
        warnings=product.warnings,
        inset=naming.inset_of(product, sizes, system, say),
    )
    return _with_answer(diagram, answer, mark, across, say) if answer and mark else diagram


def _read_mark(given: object) -> Mark:
    parts = given.split("@") if isinstance(given, str) else given
    if not isinstance(parts, Sequence) or len(parts) != 2:
        raise InputError(f"{quoted(given)} is not a flow at a headwater. Write it like 200cfs@8ft.")
    return read_quantity(parts[0], FLOW), read_headwater(parts[1])


def _lines(
    product: Product, sizes: list[Size], site: Site, pick: Size | None, mark: Mark | None
) -> tuple[list[Size], Array, Traced]:
    """The sizes that have a line, their flows at each HW/D, and the lines."""
    laid = site.laid(product, sizes)
    levels = laid.flow_at(np.multiply.outer(_RATIOS, laid.section.height), 1e-6)
    kept = ~np.isnan(levels[-1]) | [size == pick for size in sizes]
    if not kept.any():
        raise InputError("the tailwater drowns every size by more than 3 times its rise. Check it.")
    if not kept.all():
        sizes, levels = (
            [size for size, keep in zip(sizes, kept, strict=True) if keep],
            levels[:, kept],
        )
        laid = site.laid(product, sizes)
    last = np.fmax(levels[-1], [mark[0].value if mark and s == pick else np.nan for s in sizes])
    # Under a tailwater no flow is small enough for the lowest ratios, and the line ends level.
    first = np.where(
        np.isnan(levels[0]), np.fmin(np.fmin.reduce(levels) / 1.5, last / 6), levels[0]
    )
    first = np.fmin(first, [mark[0].value if mark and s == pick else np.nan for s in sizes])
    through = np.vstack([first, np.where(np.isnan(levels), first, levels), last])
    return sizes, levels, traced(laid, through)


def _ratio_curves(sizes: list[Size], levels: Array, per_unit: Array, say: Words) -> list[Curve]:
    rises, curves = np.array([size.section.height for size in sizes]), []
    for ratio, flows in zip(_RATIOS, levels, strict=True):
        points = np.column_stack([flows, ratio * rises])[~np.isnan(flows)] / per_unit
        if len(points) == 1:  # a short level stroke across a lone size
            points = points * [[1 / 1.25, 1], [1.25, 1]]
        if len(points):
            number = say.number(plain(ratio))
            labels = (say("ratio_label", ratio=number), number)
            pen = "limit" if ratio == 1 else "velocity"
            curves.append(Curve(f"ratio-{plain(ratio)}", points, pen, labels, need="wanted"))
    return curves


def _outlet_marks(
    sizes: list[Size], points: Array, lines: Traced, system: System
) -> tuple[list[Curve], Array]:
    """A halo where the outlet governs, and the points at which that begins or ends."""
    halos = [
        Curve(f"outlet-{size.slug(system)}-{number}", points[run, index], "halo")
        for index, size in enumerate(sizes)
        for number, run in enumerate(runs(lines.outlet_governs[:, index]), 1)
    ]
    return halos, points[1:][np.diff(lines.outlet_governs, axis=0)]


def _with_answer(
    diagram: Diagram, answer: Culvert, mark: Mark, across: Unit, say: Words
) -> Diagram:
    system, allowed = answer.units, answer.max_headwater_m or 0.0
    up, size = LENGTH_UNIT[system], naming.size_label(answer._product.sizes[0], system, say)
    most = f"{plain(mark[1].value)} D" if mark[1].unit is RISES else in_both(mark[1], up)
    asked = say("flow_within", flow=in_both(mark[0], across), headwater=most)
    head = headwater_text(answer)
    lines = [
        say("no_size"),
        say("needed", asked=asked),
        say("size_needs", size=size, headwater=head),
    ]
    if answer.ok:
        lines = [
            say("size_for", size=size, asked=asked),
            say("headwater", headwater=head, ratio=figures(answer.headwater_ratio)),
            say(f"{answer.control}_governs" if answer.length_m else "inlet_unchecked"),
        ]
        if answer.length_m:
            lines.append(
                say("outlet_velocity", velocity=velocity_text(answer.outlet_velocity_m_s, system))
            )
    readings = [answer.headwater_m / up.factor] * bool(answer.ok)
    diagram = marked(
        diagram, say, answer.flow_m3s / across.factor, allowed / up.factor, readings, lines
    )
    return replace(
        diagram,
        warnings=tuple(dict.fromkeys((*diagram.warnings, *answer.warnings))),
        answered=bool(answer.ok),
    )
