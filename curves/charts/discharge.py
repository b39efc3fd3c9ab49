"""A subject as a discharge chart."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from curves.array_types import Array
from curves.catalog.product import Size
from curves.catalog.words import Said
from curves.charts import lines, naming, notes, ranges
from curves.charts.axes import axes_of, flow_unit_for
from curves.charts.marking import marked_flows, with_mark
from curves.charts.ranges import Range
from curves.charts.setting import on_page
from curves.charts.speeds import speed_curves
from curves.charts.subject import LETTERS, Subject
from curves.design.lookup import allowed
from curves.design.pipe import NOT_TURBULENT
from curves.design.sizing import idle_options
from curves.errors import InputError
from curves.paper.diagram import Curve, Diagram, KeyEntry, Note
from curves.paper.drawing import Drawing
from curves.units.kinds import PERCENT
from curves.units.printing import VELOCITY_UNIT, plain
from curves.units.reading import Quantity

_PENS = (("size", "picked"), ("size-b", "size-b-picked"), ("size-c", "size-c-picked"))
_MOST_COMPARED = 24  # lines
_COINCIDENT = 1e-3
Owners = list[tuple[int, Size]]
"""Whose a line is: the index of each product, with its size."""


def discharge_drawing(subject: Subject) -> Drawing:
    """A comparison gives up sizes until every line has a name, unless the user chose them."""
    free = subject.compares and not any(product.narrowed for product in subject.products)
    for share in (1.0, 0.7, 0.5, 0.35, 0.25, 0.15, 0.08) if free else ():
        subject = replace(subject, share=share)
        diagram = discharge_diagram(subject)
        if sum(curve.in_margin for curve in diagram.curves) <= _MOST_COMPARED:
            drawing = on_page(diagram, subject.options, subject.system)
            if not drawing.unlabelled:
                return drawing
    return on_page(discharge_diagram(subject), subject.options, subject.system)


def discharge_diagram(
    subject: Subject, slopes_shown: Sequence[float] = (), flows_shown: Sequence[float] = ()
) -> Diagram:
    """Slope in percent across, and flow up. Default ranges take in the values to be shown."""
    options, mark, say = subject.options, subject.options.mark, subject.say
    warnings = [warning for product in subject.products for warning in product.warnings]
    warnings += idle_options(
        subject.criteria, options.min_flow, options.depth if options.depth < 1 else None
    )
    slopes = ranges.taking_in(ranges.slope_range(subject.drawn, subject.criteria), slopes_shown)
    slopes = _settled(slopes, options.slope_range, [mark.slope] if mark else [], warnings)
    traces = [
        [lines.size_line(size, slopes, subject.depths[size]) for size in product.sizes]
        for product in subject.drawn
    ]
    drawn = np.concatenate([line for product in traces for line in product])[:, 1]
    if not drawn.size:
        raise InputError(f"{NOT_TURBULENT} Choose larger sizes, steeper slopes or more depth.")
    if any(not len(line) for product in traces for line in product):
        warnings.append(f"some sizes are not drawn: in them {NOT_TURBULENT}")

    unit = flow_unit_for(subject.system, float(drawn.min()), float(drawn.max()), options.flow_range)
    flows = ranges.flow_range(drawn.min() / unit.factor, drawn.max() / unit.factor)
    flows = ranges.taking_in(flows, [flow / unit.factor for flow in flows_shown])
    marked = [flow / unit.factor for flow in marked_flows(subject)]
    flows = _settled(flows, options.flow_range, marked, warnings, unit.factor)
    x, y = axes_of(subject, slopes, flows, unit)
    per_unit = np.array([PERCENT.factor, unit.factor])
    speeds, band = speed_curves(subject, slopes, traces[0], per_unit)
    merged = _merged(subject, traces)
    sizes = [_size_curve(subject, owners, line / per_unit) for owners, line in merged]
    doubled = [Note(say("coincident"))] * any(owners[1:] for owners, _ in merged)
    shaped = [product for product in subject.drawn if product.shape != "circular"]

    diagram = Diagram(
        title=notes.title(subject),
        subtitle=notes.subtitle(subject),
        description=notes.description(
            subject,
            say("range", low=f"{plain(x.low)}%", high=f"{plain(x.high)}%"),
            say("range", low=plain(y.low), high=f"{plain(y.high)} {unit.symbol}"),
        ),
        x=x,
        y=y,
        curves=(*speeds, *sizes),
        band=band,
        key=_key(subject, [owners for owners, _ in merged], sizes, band is not None),
        notes=notes.notes(subject, unit, doubled),
        words=say,
        warnings=tuple(dict.fromkeys(warnings)),
        inset=naming.inset_of(shaped[0], shaped[0].sizes, subject.system, say) if shaped else None,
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


def _merged(subject: Subject, traces: list[list[Array]]) -> list[tuple[Owners, Array]]:
    """Each line once, though several products have it."""
    found: list[tuple[Owners, Array]] = []
    for index, product in enumerate(subject.drawn):
        earlier = list(found)
        for size, line in zip(product.sizes, traces[index], strict=True):
            for owners, other in earlier:
                alike = other.shape == line.shape and np.allclose(other, line, _COINCIDENT, 0)
                if alike and len({allowed(s, subject.criteria) for s in (size, owners[0][1])}) == 1:
                    owners.append((index, size))
                    break
            else:
                found += [([(index, size)], line)] * bool(len(line))
    return found


def _size_curve(subject: Subject, owners: Owners, points: Array) -> Curve:
    (index, size), system, say = owners[0], subject.system, subject.say
    sizes, pen = subject.drawn[index].sizes, _PENS[index][0]
    if any(own == subject.picks[owner] for owner, own in owners):
        pen = _PENS[index][1]
    elif not allowed(size, subject.criteria):
        pen = "size-barred"
    elif not subject.compares and naming.is_light(sizes.index(size), len(sizes)):
        pen = "size-light"
    stepped = len(subject.drawn[index].laws) > 1 and not owners[1:]
    detail = say.number(size.law.roughness) if stepped else ""
    curve = naming.size_curve(size, points, pen, system, say, detail=detail)
    if not subject.compares:
        return curve

    def lettered(names: list[str]) -> str:
        letters: dict[str, list[str]] = {}
        for (owner, _), name in zip(owners, names, strict=True):
            letters.setdefault(name, []).append(LETTERS[owner])
        return "; ".join(f"{', '.join(own)} {name}" for name, own in letters.items())

    label = lettered([naming.size_label(own, system, say) for _, own in owners])
    brief = lettered([say.number(own.number(system)) for _, own in owners])
    name = curve.id + f"-{LETTERS[index].lower()}" * bool(index)
    return replace(curve, id=name, labels=(Said(label),), along=(label, brief))


def _key(
    subject: Subject, owned: list[Owners], sizes: list[Curve], band: bool
) -> tuple[KeyEntry, ...]:
    say, criteria, unit = subject.say, subject.criteria, VELOCITY_UNIT[subject.system].symbol
    key, velocity = [KeyEntry(say("key_size"), "size")], say("key_velocity", unit=unit)
    if subject.compares:
        key, velocity = [], say("key_velocity_of", unit=unit, letter=LETTERS[0])
        for index, product in enumerate(subject.products):
            # A product whose every line is another's is shown by that one's pen.
            pens = [owners[0][0] for owners in owned if index in dict(owners)]
            text = (
                f"{LETTERS[index]}: {say.own(product.name)}, {naming.roughness_text(product, say)}"
            )
            key.append(KeyEntry(text, _PENS[max(pens, default=index)][0]))
    if any(curve.pen == "size-barred" for curve in sizes):
        key.append(KeyEntry(say("key_barred"), "size-barred"))
    limits = say("key_passes", title=say.own(criteria.title))
    if criteria.is_plain:
        text = criteria.limits_text(subject.system, say)
        text = text if subject.depth == 1 else say("when_full", velocity=text)
        limits = say("key_limits", title=say.own(criteria.title), limits=text)
    if subject.compares:
        limits = say("only_for", text=limits, letter=LETTERS[0])
    return (*key, KeyEntry(velocity, "velocity"), KeyEntry(limits, "limit", band=band))
