"""The sections on what else to check: velocity, part-full flow, and the limits of the method."""

import math
from collections.abc import Iterator

from curves.catalog.criteria import Criteria
from curves.catalog.criteria_file import SERVICES, find_criteria
from curves.catalog.inlets import INLETS, suits
from curves.catalog.product import Product, Size
from curves.catalog.sections import SHAPES
from curves.catalog.words import find_words
from curves.charts.part_full import part_full_peaks
from curves.design.lookup import allowed
from curves.publish.note.blocks import (
    Block,
    equation,
    figure,
    heading,
    items,
    paragraph,
    ref,
    say,
    table,
)
from curves.publish.note.brief import SYSTEM_NAMES, Brief
from curves.publish.note.figures import part_full_chart
from curves.publish.note.method import span_of
from curves.tables.hydraulic import criteria_notes, least_slope
from curves.tables.table import GAP
from curves.units.kinds import System
from curves.units.printing import figures, limit_text, listed


def velocity(brief: Brief) -> Iterator[Block]:
    yield heading("Velocity limits")
    yield paragraph(
        say(
            "Slow water drops its sediment, which takes up capacity and is costly to clear. A pipe "
            "should therefore reach a self-cleansing velocity when it flows full. {limits} gives "
            "the usual limits. The slopes that reach the minimum are in {slopes}; a steeper slope "
            "or a smoother pipe mends a velocity that is too low.",
            limits=ref("limits"),
            slopes=span_of(
                list(
                    dict.fromkeys(
                        f"slopes-{s}-{p.shape}" for s in brief.systems for p in brief.products
                    )
                )
            ),
        )
    )
    yield paragraph(
        say(
            "Fast water that carries grit wears the invert, scours the outfall and thrusts on "
            "bends and fittings. Flatten the slope where the site allows, with a larger size if "
            "capacity calls for one. Otherwise protect the outlet, set thrust blocks at changes of "
            "direction to suit the soil, and anchor the pipe on steep ground."
        )
    )
    usual = [find_criteria(name) for name in SERVICES]
    rows = [
        (s.title.capitalize(), *(brief.limit(v or 0) for v in (s.min_velocity, s.max_velocity)))
        for s in usual
    ]
    yield table(
        "limits",
        "Limits on full-flow velocity",
        ("Service", "Minimum", "Maximum"),
        rows,
        [
            "From the ADS Drainage Handbook and Prinsco’s Hydraulics Guide. The sanitary limits "
            "are in common metric use; ADS gives the storm minimum for sanitary sewers too."
        ],
    )
    for criteria in dict.fromkeys(p.limits for p in brief.products if p.limits not in usual):
        names = listed(p.name for p in brief.products if p.limits == criteria)
        rules = criteria_notes(criteria, brief.system) or [f"{criteria.limits_text(brief.system)}."]
        text = "The charts, slopes and example for {names} follow the rules for {title}. {rules}"
        yield paragraph(say(text, names=names, title=criteria.title, rules=" ".join(rules)))
    for system in brief.systems:
        for shape in dict.fromkeys(product.shape for product in brief.products):
            yield _slopes(brief, system, shape)


def _slopes(brief: Brief, system: System, shape: str) -> Block:
    """One product at every service's minimum; or several, each under its own criteria."""
    products = [product for product in brief.products if product.shape == shape]
    columns = [(product, product.limits) for product in products]
    alone = len(brief.products) == 1 and products[0].service in SERVICES
    if alone:
        services = sorted(map(find_criteria, SERVICES), key=lambda each: each.min_velocity or 0)
        columns = [(products[0], criteria) for criteria in services]

    def slope(product: Product, criteria: Criteria, label: str) -> str:
        size = next((size for size in product.sizes if size.label(system) == label), None)
        found = least_slope(size, criteria)[0] if size and allowed(size, criteria) else math.nan
        return GAP if math.isnan(found) else figures(100 * found, 3, "up")

    def order(size: Size) -> tuple[bool, float]:
        return size.label_unit(system) == "mm", size.rule_size if size.outline else size.metric_name

    sizes = sorted((size for product in products for size in product.sizes), key=order)
    labels = dict.fromkeys(size.label(system) for size in sizes)
    rows = [[label, *(slope(*column, label) for column in columns)] for label in labels]
    speeds = [
        limit_text(c.min_velocity or 0, system) if c.is_plain else c.title for _, c in columns
    ]
    headings, group = [product.name for product, _ in columns], f"Slope (%) for {speeds[0]}"
    if len(set(speeds)) > 1:
        named = [f"{name}, {speed}" for name, speed in zip(headings, speeds, strict=True)]
        headings, group = speeds if alone else named, "Slope (%) for"
    notes = ["Slopes are rounded up, so that each is enough."]
    if any(GAP in row for row in rows):
        laminar = ", or flow that is not turbulent" if brief.colebrook else ""
        notes.append(f"A dash marks a size that is not listed or not allowed{laminar}.")
    which = "" if brief.all_round else f", {SHAPES[shape].lower()}"
    caption = f"Minimum slopes{which}, {SYSTEM_NAMES[system]}"
    return table(
        f"slopes-{system}-{shape}", caption, ["Size", *headings], rows, notes, group=(group, 1)
    ) | {"sparse": True}


def part_full(brief: Brief) -> Iterator[Block]:
    shapes = {product.shape: product for product in reversed(brief.products)}
    shapes = {shape: shapes[shape] for shape in SHAPES if shape in shapes}
    first = next(iter(shapes.values()))
    yield heading("Part-full flow")
    yield paragraph(
        say(
            "A pipe chosen this way runs part full at its design flow. A full-flow reading is "
            "carried over to any depth *y* by {figure}."
            " Divide the flow by the capacity, and go up "
            "from that ratio to the flow curve, which gives the depth. Go across to the velocity "
            "curve, and multiply the full-flow velocity by the ratio beneath it.",
            figure=span_of([f"part-full-{shape}" for shape in shapes]),
        )
    )
    yield paragraph(
        say(
            "{peaks} Do not design on that extra flow: a small disturbance fills the pipe, and it "
            "is lost.",
            peaks=part_full_peaks(first.sizes[len(first.sizes) // 2].section, find_words()),
        ),
        say(
            "The dashed curves let *n* rise at part depth, as Camp observed; they are the "
            "more cautious."
        )
        if "circular" in shapes
        else [],
        say("Under Colebrook-White the ratios are close to those for constant *n*, but not equal.")
        if brief.colebrook
        else [],
    )
    for shape, product in shapes.items():
        caption = f"{SHAPES[shape]} flowing part full, by Manning’s equation"
        yield figure(f"part-full-{shape}", caption, part_full_chart(brief, product))


def cautions(brief: Brief) -> Iterator[Block]:
    yield heading("Where the method is not enough", label="cautions")
    yield heading("Bends and structures", 2)
    yield paragraph(
        say(
            "Bends, junctions, manholes, debris and sediment all take energy from the flow, and "
            "none is allowed for here. Where they are many, or where the outlet may be drowned, "
            "work out the hydraulic grade line before settling the size."
        )
    )
    yield heading("Pressure", 2)
    yield paragraph(
        say(
            "The capacities are for gravity flow. They say nothing of whether a pipe or its joints "
            "can hold pressure from a pump, a standing head or a surge. For any such duty, get the "
            "maker’s rating."
        )
    )
    boxes = any(product.shape == "box" for product in brief.products)
    inlets = [*INLETS[:10], *(inlet for inlet in INLETS if boxes and suits(inlet, "box"))]
    yield heading("Culverts", 2)
    yield paragraph(
        say(
            "A culvert is short, and its inlet or outlet often sets its capacity before friction "
            "does. Size it by both kinds of control, as in FHWA HDS-5{see}, and not from a "
            "discharge chart. Under outlet control the head lost at the entrance is as follows, "
            "with *k*_(e) from {table} and *g* the acceleration of gravity.",
            table=ref("entrances"),
            see=brief.see("culverts", "culverts"),
        ),
        sticky=True,
    )
    yield equation(
        "entrance-loss",
        "H e equals k e times V squared over 2 g",
        say("*H*_(e) = *k*_(e)"), (say("*V*^(2)"), say("2*g*")),
    )  # fmt: skip
    yield table(
        "entrances",
        "Entrance loss coefficients, outlet control",
        ("Pipe", "End treatment", "Coefficient"),
        [(inlet.pipe, inlet.end, str(inlet.ke)) for inlet in inlets],
        ["From the ADS Drainage Handbook and HDS-5. Plastic is estimated to be like metal."],
    )
    names: dict[str, list[str]] = {}
    for product in brief.products:
        for caution in product.cautions:
            names.setdefault(caution, []).append(product.name)
    if names:
        yield heading("Cautions for these products" if brief.products[1:] else "Cautions", 2)
        yield items([{"bold": f"{listed(owners)}."}, f" {text}"] for text, owners in names.items())


def references(brief: Brief) -> Iterator[Block]:
    works = [
        "Advanced Drainage Systems (ADS), *Drainage Handbook*, Section 3, Hydraulics.",
        "Akgiray (2005), for the polynomial fit of Camp’s curve of *n* against depth.",
        "American Concrete Pipe Association, *Design Data 18*, 2009.",
        "Federal Highway Administration, *Design Charts for Open-Channel Flow*, HDS-3, 1961.",
        "Federal Highway Administration (FHWA), *Hydraulic Design of Highway Culverts*, HDS-5, "
        "2nd edition, 2001.",
        "Prinsco, *Technical Note: Hydraulics Guide*.",
    ]
    sources = [
        say("Sizes and roughness of {name}: {source}.", name=p.name, source=p.source.rstrip("."))
        for p in brief.products
        if p.source
    ]
    yield heading("References")
    yield items([*map(say, works), *sources], numbered=True)
