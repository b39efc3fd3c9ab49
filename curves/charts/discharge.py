"""A subject as a discharge chart."""

import math
from collections.abc import Sequence

import numpy as np

from curves.array_types import Array
from curves.charts import lines, notes, ranges
from curves.charts.marking import marked_flows, with_mark
from curves.charts.ranges import Range
from curves.charts.subject import LETTERS, Subject
from curves.design.pipe import NOT_TURBULENT
from curves.errors import InputError
from curves.hydraulics.section import area_and_radius
from curves.paper.diagram import Axis, Curve, Diagram, KeyEntry, Need, SecondScale
from curves.paper.drawing import Drawing
from curves.paper.layout import lay_out
from curves.paper.style import Style
from curves.units.kinds import ACRES, CFS, CMS, HECTARES, LPS, PERCENT, Unit
from curves.units.printing import FLOW_UNIT, VELOCITY_UNIT, as_given, plain
from curves.units.reading import Quantity

_PENS = (("size", "picked"), ("size-b", "size-b-picked"), ("size-c", "size-c-picked"))
_DENSE = 16  # with more sizes than this, every other line is light, to guide the eye along them


def discharge_drawing(subject: Subject) -> Drawing:
    return on_page(discharge_diagram(subject), subject)


def on_page(diagram: Diagram, subject: Subject, bare: bool = False) -> Drawing:
    options = subject.options
    diagram = diagram.transposed() if options.transpose else diagram
    return lay_out(diagram, subject.page, options.mono, bare)


def discharge_diagram(
    subject: Subject, slopes_shown: Sequence[float] = (), flows_shown: Sequence[float] = ()
) -> Diagram:
    """Slope in percent across, and flow up. Default ranges take in the values to be shown."""
    options, mark = subject.options, subject.options.mark
    warnings = [warning for product in subject.products for warning in product.warnings]

    slopes = ranges.taking_in(ranges.slope_range(subject.products, subject.service), slopes_shown)
    slopes = _settled(slopes, options.slope_range, [mark.slope] if mark else [], warnings)
    traces = [
        [lines.size_line(size, slopes, options.depth) for size in product.sizes]
        for product in subject.products
    ]
    drawn = np.concatenate([line for product in traces for line in product])[:, 1]
    if not drawn.size:
        raise InputError(f"{NOT_TURBULENT} Choose larger sizes, steeper slopes or more depth.")
    if any(not len(line) for product in traces for line in product):
        warnings.append(f"some sizes are not drawn: in them {NOT_TURBULENT}")

    unit = _flow_unit(subject, float(drawn.min()), float(drawn.max()))
    flows = ranges.flow_range(drawn.min() / unit.factor, drawn.max() / unit.factor)
    flows = ranges.taking_in(flows, [flow / unit.factor for flow in flows_shown])
    marked = [flow / unit.factor for flow in marked_flows(subject)]
    flows = _settled(flows, options.flow_range, marked, warnings, unit.factor)
    x, y = _axes(subject, slopes, flows, unit)

    per_unit = np.array([PERCENT.factor, unit.factor])
    velocity_curves, band = _velocity_curves(subject, slopes, traces[0], per_unit)
    diagram = Diagram(
        title=notes.title(subject),
        subtitle=notes.subtitle(subject),
        description=notes.description(
            subject,
            f"{plain(x.low)}% to {plain(x.high)}%",
            f"{plain(y.low)} to {plain(y.high)} {unit.symbol}",
        ),
        x=x,
        y=y,
        curves=(*velocity_curves, *_size_curves(subject, traces, per_unit)),
        band=band,
        key=_key(subject, band is not None),
        notes=notes.notes(subject, unit),
        warnings=tuple(dict.fromkeys(warnings)),
    )
    return with_mark(diagram, subject, mark, unit) if mark else diagram


def _settled(
    default: Range,
    given: tuple[Quantity, Quantity] | None,
    marked: Sequence[float],
    warnings: list[str],
    factor: float = 1.0,
) -> Range:
    if given is None:
        return ranges.taking_in(default, marked)
    low, high = (end.value / factor for end in given)
    outside = [value for value in marked if not low * (1 - 1e-9) <= value <= high * (1 + 1e-9)]
    if outside:
        warnings.append("the range was widened to take in the mark.")
    return ranges.taking_in((low, high), outside)


def _flow_unit(subject: Subject, least: float, most: float) -> Unit:
    """Cubic metres only for pipes so large that litres would run to six figures."""
    given = subject.options.flow_range
    if subject.system == "si" and given and given[0].unit in (LPS, CMS):
        return given[0].unit
    large = least >= 0.002 and most > 20
    return CMS if subject.system == "si" and large else FLOW_UNIT[subject.system]


def _axes(subject: Subject, slopes: Range, flows: Range, unit: Unit) -> tuple[Axis, Axis]:
    options, us = subject.options, subject.system == "us"
    gradients, others = [], []
    if options.dual:
        other = LPS if us else CFS
        gradients.append(SecondScale("gradient", "Gradient (1 in N)", 100, reciprocal=True))
        others.append(
            SecondScale("flow-2", f"Discharge ({other.symbol})", unit.factor / other.factor)
        )
    land, name = (ACRES, "Acres") if us else (HECTARES, "Hectares")
    for index, rate in enumerate(options.drainage_coefficient, 1):
        factor = unit.factor / rate.value / land.factor
        others.append(SecondScale(f"area-{index}", f"{name} drained at {as_given(rate)}", factor))
    low, high = (Quantity(slope, PERCENT).number for slope in slopes)
    title = f"Discharge {subject.running} ({unit.symbol})"
    return (
        Axis(
            "slope",
            "Pipe slope (%)",
            low,
            high,
            second_scales=tuple(gradients),
            factor=PERCENT.factor,
        ),
        Axis("flow", title, *flows, second_scales=tuple(others), factor=unit.factor),
    )


def _size_curves(subject: Subject, traces: list[list[Array]], per_unit: Array) -> list[Curve]:
    curves, alone = [], len(subject.products) == 1
    for index, product in enumerate(subject.products):
        count, stepped = len(product.sizes), len(product.laws) > 1
        for position, (size, line) in enumerate(zip(product.sizes, traces[index], strict=True)):
            light = alone and count > _DENSE and (count - position) % 2 == 0
            pen = "size-light" if light else _PENS[index][0]
            suffix = f"-{LETTERS[index].lower()}" if index else ""
            if len(line):
                curves.append(
                    Curve(
                        f"size-{size.number(subject.system)}{suffix}",
                        line / per_unit,
                        _PENS[index][1] if size == subject.picks[index] else pen,
                        (subject.prefix(index) + size.label(subject.system),),
                        size.law.roughness if stepped else "",
                        in_margin=True,
                    )
                )
    return curves


def _velocity_curves(
    subject: Subject, slopes: Range, traces: list[Array], per_unit: Array
) -> tuple[list[Curve], Array | None]:
    """The first product's velocity lines, limits first, and the region between the limits."""
    options, service, product = subject.options, subject.service, subject.products[0]
    unit = VELOCITY_UNIT[subject.system]
    limits = [service.min_velocity / unit.factor, service.max_velocity / unit.factor]
    if options.velocities:
        others = [velocity.value / unit.factor for velocity in options.velocities]
    else:
        others = _round_velocities(subject, slopes, traces, limits, unit)
    # Limits print to three figures, as they do everywhere else.
    numbers = {plain(velocity, 3): velocity for velocity in limits}
    if len(numbers) == 1:
        numbers = {plain(velocity, 12): velocity for velocity in limits}
    for velocity in others:
        if not any(math.isclose(velocity, other, rel_tol=2e-3) for other in numbers.values()):
            numbers.setdefault(plain(velocity, 4), velocity)
    found = lines.velocity_lines(
        product, [v * unit.factor for v in numbers.values()], options.depth
    )

    curves = []
    for index, (number, line) in enumerate(zip(numbers, found, strict=True)):
        labels: tuple[str, ...] = (f"{number} {unit.symbol}", number)
        if index < 2 and options.depth == 1:
            labels = (f"{('min.', 'max.')[index]} {labels[0]}", *labels)
        pen = "limit" if index < 2 else "velocity"
        need: Need = "wanted" if index < 2 else "asked" if options.velocities else "optional"
        if len(line) > 1:
            curves.append(Curve(f"velocity-{number}", line / per_unit, pen, labels, need=need))
    band = lines.between(product, *found[:2]) if options.depth == 1 else None
    return curves, None if band is None else band / per_unit


def _round_velocities(
    subject: Subject, slopes: Range, traces: list[Array], limits: list[float], unit: Unit
) -> list[float]:
    options, page = subject.options, subject.page
    speeds = [
        flow / float(area_and_radius(size.inside_diameter, options.depth)[0]) / unit.factor
        for size, line in zip(subject.products[0].sizes, traces, strict=True)
        for flow in line[:, 1].tolist()
    ]
    if not speeds:
        return []
    length = 0.55 * page[1] if options.transpose else 0.72 * page[0]
    decade = length / math.log10(slopes[1] / slopes[0])
    gap = 2.3 * Style.for_page(page, options.mono).text
    return ranges.velocities((min(speeds), max(speeds)), limits, decade, gap)


def _key(subject: Subject, band: bool) -> tuple[KeyEntry, ...]:
    products, service = subject.products, subject.service
    sizes, owner = [KeyEntry("Pipe size", "size")], ""
    if len(products) > 1:
        owner = f" in {LETTERS[0]} only"
        sizes = [
            KeyEntry(f"{letter}: {product.name}, {notes.roughness_text(product)}", pens[0])
            for letter, product, pens in zip(LETTERS, products, _PENS, strict=False)
        ]
    limits = f"Limits for {service.title}, {service.limits_text(subject.system)}"
    return (
        *sizes,
        KeyEntry(f"Velocity ({VELOCITY_UNIT[subject.system].symbol}){owner}", "velocity"),
        KeyEntry(limits, "limit", band=band),
    )
