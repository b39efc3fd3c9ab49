"""The sections on what else to check: velocity, part-full flow, and the limits of the method."""

import math
from collections.abc import Iterator

from curves.catalog.entrances import ENTRANCES
from curves.catalog.product import Product, Size
from curves.catalog.services import SERVICES
from curves.charts.plots import part_full_peaks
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
from curves.tables.hydraulic import limit_slope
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
            slopes=span_of([f"slopes-{system}" for system in brief.systems]),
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
    rows = [
        (s.title.capitalize(), brief.limit(s.min_velocity), brief.limit(s.max_velocity))
        for s in SERVICES.values()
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
    for system in brief.systems:
        yield _slopes(brief, system)


def _slopes(brief: Brief, system: System) -> Block:
    """One product at every service's minimum; or several, each at its own."""
    columns = [(product, product.limits.min_velocity) for product in brief.products]
    if len(columns) == 1:
        columns = [(columns[0][0], v) for v in sorted(s.min_velocity for s in SERVICES.values())]

    def slope(product: Product, velocity: float, label: str) -> str:
        size = next((size for size in product.sizes if size.label(system) == label), None)
        found = limit_slope(size, velocity) if size else math.nan
        return GAP if math.isnan(found) else figures(100 * found, 3, "up")

    def order(size: Size) -> tuple[bool, float]:
        return size.label_unit(system) == "mm", size.metric_name

    sizes = sorted((size for product in brief.products for size in product.sizes), key=order)
    labels = dict.fromkeys(size.label(system) for size in sizes)
    rows = [[label, *(slope(*column, label) for column in columns)] for label in labels]
    speeds = [limit_text(velocity, system) for _, velocity in columns]
    headings, group = [product.name for product, _ in columns], f"Slope (%) for {speeds[0]}"
    if len(set(speeds)) > 1:
        named = [f"{name}, {speed}" for name, speed in zip(headings, speeds, strict=True)]
        headings, group = speeds if len(brief.products) == 1 else named, "Slope (%) for"
    notes = ["Slopes are rounded up, so that each reaches the velocity."]
    if any(GAP in row for row in rows):
        laminar = ", or flow that is not turbulent" if brief.colebrook else ""
        notes.append(f"A dash marks a size that is not listed{laminar}.")
    caption = f"Minimum slopes, flowing full, {SYSTEM_NAMES[system]}"
    return table(f"slopes-{system}", caption, ["Size", *headings], rows, notes, group=(group, 1))


def part_full(brief: Brief) -> Iterator[Block]:
    yield heading("Part-full flow")
    yield paragraph(
        say(
            "A pipe chosen this way runs part full at its design flow. {figure} carries a "
            "full-flow reading over to any depth *y*. Divide the flow by the capacity, and go up "
            "from that ratio to the flow curve, which gives the depth. Go across to the velocity "
            "curve, and multiply the full-flow velocity by the ratio beneath it.",
            figure=ref("part-full"),
        )
    )
    yield paragraph(
        say(
            "{peaks} Do not design on that extra flow: a small disturbance fills the pipe, and it "
            "is lost. The dashed curves let *n* rise at part depth, as Camp observed; they are the "
            "more cautious.",
            peaks=part_full_peaks(),
        ),
        say("Under Colebrook-White the ratios are close to those for constant *n*, but not equal.")
        if brief.colebrook
        else [],
    )
    caption = "Circular pipe flowing part full, by Manning’s equation"
    yield figure("part-full", caption, part_full_chart(brief))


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
    yield heading("Culverts", 2)
    yield paragraph(
        say(
            "A culvert is short, and its inlet or outlet often sets its capacity before friction "
            "does. These charts and tables alone cannot size one: check both kinds of control, as "
            "in FHWA HDS-5. Under outlet control the head lost at the entrance is as follows, "
            "with *k*_(e) from {table} and *g* the acceleration of gravity.",
            table=ref("entrances"),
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
        [(entrance.pipe, entrance.end, str(entrance.ke)) for entrance in ENTRANCES],
        ["From the ADS Drainage Handbook, after HDS-5. Plastic is estimated to be like metal."],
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
