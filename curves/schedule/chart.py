"""A schedule's pipes on a discharge chart, each tied to its own size's line."""

from collections import Counter
from dataclasses import replace

import numpy as np

from curves.array_types import Array, Indices, Mask, Texts
from curves.catalog.chart_options import ChartOptions
from curves.catalog.product import Product, Size, in_order
from curves.catalog.sections import SHAPES, build
from curves.catalog.words import Said, Words
from curves.charts import naming
from curves.charts.discharge import discharge_diagram
from curves.charts.notes import method_note
from curves.charts.setting import on_page
from curves.charts.subject import Subject
from curves.errors import InputError
from curves.hydraulics.colebrook import ColebrookWhite
from curves.hydraulics.friction import FrictionLaw
from curves.hydraulics.manning import Manning
from curves.paper.diagram import Curve, Dots, KeyEntry, Note, Tag
from curves.paper.drawing import Drawing
from curves.paper.ticks import round_down, round_up
from curves.schedule.checking import Schedule
from curves.schedule.pipes import CIRCULAR, NAMES
from curves.schedule.results import size_labels
from curves.units.kinds import RATIO
from curves.units.printing import DIAMETER_UNIT, distinctly_shortened, percent_text, shortened
from curves.units.reading import Quantity

_MARKERS = ("ok", "warning", "fails")
_MOST_MARKS = 500
_MOST_NUMBERED, _MOST_NUMBERED_IN_A_CROWD = 48, 12
_MOST_LINES = 30
_LONGEST_NAME = 18


def schedule_drawing(schedule: Schedule, page: dict[str, object]) -> Drawing:
    """`page` holds the options of the page."""
    checked, basis = schedule.checked, schedule.basis
    slopes, flows = checked.numbers["slope"], checked.numbers["flow_m3s"]
    carried = checked.numbers["capacity_m3s"] / checked.numbers["barrels"]
    shown = flows > 0
    if not shown.any():
        raise InputError("no pipe has both a flow and a slope to plot. Leave --chart out.")
    product, on_a_line = _lines(schedule, shown & (carried > 0))
    ends = round_down(slopes[shown].min() / 1.3), round_up(slopes[shown].max() * 1.3)
    options = ChartOptions(
        units=basis.system,
        service=basis.criteria,
        slope_range=(Quantity(ends[0], RATIO), Quantity(ends[1], RATIO)),
    ).updated(page)
    subject = Subject((product,), options)
    say, spread = subject.say, np.concatenate([flows[shown], carried[shown]])
    diagram = discharge_diagram(subject, (), [np.nanmin(spread), np.nanmax(spread)])
    per_unit = diagram.x.factor, diagram.y.factor
    points, tied = (np.column_stack([slopes, y]) / per_unit for y in (flows, carried))

    failing = np.flatnonzero(shown & (checked.status == "fails"))
    numbered, drawn = np.flatnonzero(shown), _thinned(points, checked.status, shown)
    if len(numbered) > _MOST_NUMBERED:
        excess = np.nan_to_num(checked.numbers["share_used"][failing], nan=np.inf)
        numbered = np.sort(failing[np.argsort(-excess, kind="stable")][:_MOST_NUMBERED_IN_A_CROWD])
    crowded, drawn[numbered] = drawn.sum() < shown.sum(), True
    ties = [i for i in numbered.tolist() if carried[i] > 0]
    dots = [
        Dots(f"pipes-{status}", points[these], status)
        for status in _MARKERS
        if (these := drawn & (checked.status == status)).any()
    ]
    counts = {
        "off_line": np.count_nonzero(shown & (carried > 0) & ~on_a_line),
        "unplotted": np.count_nonzero(~shown),
        "unnumbered": len(set(failing.tolist()) - set(numbered.tolist())),
        "crowd": shown.sum() * crowded,
    }
    notes = [
        Note(say("schedule_use")),
        *[Note(say("schedule_velocity"), "")] * (not basis.criteria.needs_flow),
        *[Note(say("schedule_list"), "")] * bool(len(numbered)),
        *[Note(say("schedule_barrels"))] * bool((checked.numbers["barrels"] > 1).any()),
        *(Note(say(f"schedule_{key}", count=count)) for key, count in counts.items() if count),
        method_note(subject),
        *naming.closing_notes([product], (), say),
    ]
    titles = [*schedule.reader.body.titles, say("schedule_title", name=Said(schedule.file_name))]
    marked = say("schedule_marked", count=shown.sum(), failing=len(failing))
    diagram = replace(
        diagram,
        title=options.title or shortened(titles[0], 80),
        subtitle=diagram.subtitle
        if options.title
        else f"{say.own(product.name)} · {diagram.subtitle}",
        description=f"{diagram.description} {marked}",
        curves=(
            *(replace(curve, along=()) for curve in diagram.curves if curve.pen != "velocity"),
            *(
                Curve(f"tie-{n}", np.array([points[i], tied[i]]), "tie")
                for n, i in enumerate(ties, 1)
            ),
        ),
        dots=(Dots("capacities", tied[ties], "size"), *dots),
        tags=tuple(
            Tag(
                f"pipe-{n}",
                (points[i, 0], points[i, 1]),
                (str(n),),
                colour="mark" if i in failing else "sizes",
            )
            for n, i in enumerate(numbered.tolist(), 1)
        ),
        listing=_listing(schedule, numbered, say),
        key=(
            *(entry for entry in diagram.key if entry.pen != "velocity"),
            *(KeyEntry(say(f"key_{each.marker}"), marker=each.marker) for each in dots),
            *[KeyEntry(say("key_tie"), "tie", "size")] * bool(ties),
        ),
        notes=tuple(notes),
    )
    return on_page(diagram, options, basis.system)


def _listing(schedule: Schedule, numbered: Indices, say: Words) -> tuple[tuple[str, str], ...]:
    names = distinctly_shortened(
        [schedule.names[i] or f"#{schedule.row_numbers[i]}" for i in numbered], _LONGEST_NAME
    )
    shares = schedule.checked.numbers["share_used"][numbered].tolist()
    used = ["" if np.isnan(share) else percent_text(share) for share in shares]
    rows = zip(names, size_labels(schedule, numbered), used, strict=True)
    return tuple(
        (str(number), " · ".join(filter(None, [name, say.number(size), say.number(share)])))
        for number, (name, size, share) in enumerate(rows, 1)
    )


def _lines(schedule: Schedule, computed: Mask) -> tuple[Product, Mask]:
    """The pipes’ sizes, each at its commonest roughness; and which pipes are on one."""
    checked, basis = schedule.checked, schedule.basis
    pipes, stock = checked.pipes, basis.product
    if not computed.any():
        assert stock  # none of its sizes was large enough
        return replace(stock, sizes=stock.sizes[-3:], narrowed=True), computed
    clean = computed & ~(pipes.sediment > 0)
    clean = clean if clean.any() else computed
    family = pipes.shape * 2 + np.isnan(pipes.n)
    alike = clean & (family == Counter(family[clean].tolist()).most_common(1)[0][0])
    cases = np.nan_to_num(np.column_stack([pipes.span, pipes.rise, pipes.n, pipes.ks]))
    _, firsts, counts = np.unique(cases[alike], axis=0, return_index=True, return_counts=True)
    unit, on_a_line = DIAMETER_UNIT[basis.system], np.zeros(len(alike), bool)
    lines: dict[tuple[float, ...], Size] = {}
    commonest = np.flatnonzero(alike)[firsts[np.argsort(-counts, kind="stable")]]
    named = bool(stock) and bool((checked.size_index[commonest] >= 0).all())
    for i in commonest.tolist():
        sides = tuple(float(f"{side / unit.factor:.4g}") for side in cases[i, :2])
        if sides in lines or len(lines) == _MOST_LINES:
            continue
        law: FrictionLaw = (
            Manning(cases[i, 2]) if cases[i, 2] else ColebrookWhite(cases[i, 3], basis.viscosity)
        )
        if stock and named:
            lines[sides] = replace(stock.sizes[checked.size_index[i]], law=law)
        elif pipes.shape[i] == CIRCULAR:
            lines[sides] = Size(sides[0], unit.symbol, float(pipes.rise[i]), law)
        else:
            radii = pipes.corner_radius[i], pipes.bottom_radius[i], np.nan_to_num(pipes.haunch[i])
            section = build(NAMES[int(pipes.shape[i])], *map(float, (*cases[i, :2], *radii)))[0]
            lines[sides] = Size.shaped(section, (sides[0], sides[1]), unit.symbol, law)
        on_a_line |= alike & (cases == cases[i]).all(axis=1) & ~(pipes.sediment > 0)
    sizes = in_order(list(lines.values()))
    if stock and named:
        return replace(stock, sizes=sizes, narrowed=True), on_a_line
    name = SHAPES[NAMES[int(pipes.shape[commonest[0]])]]
    return Product("schedule", name, unit.symbol, sizes, narrowed=True), on_a_line


def _thinned(points: Array, status: Texts, shown: Mask) -> Mask:
    """Which pipes to draw: all, or of a crowd one of each status in each cell of a grid."""
    drawn, cell = shown.copy(), 0.01  # decades
    indices = np.flatnonzero(shown)
    kinds = np.select([status[indices] == name for name in _MARKERS], range(len(_MARKERS)))
    while drawn.sum() > _MOST_MARKS:
        cells = np.round(np.log10(points[indices]) / cell) @ (1e6, 10) + kinds
        drawn[:] = False
        drawn[indices[np.unique(cells, return_index=True)[1]]] = True
        cell *= 1.25
    return drawn
