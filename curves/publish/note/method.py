"""The opening sections: scope, equations, roughness and how to read a chart."""

from collections.abc import Iterator

from curves.catalog.roughness import viscosity_of
from curves.hydraulics.colebrook import TURBULENT_REYNOLDS
from curves.hydraulics.friction import GRAVITY
from curves.hydraulics.manning import HANDBOOK_CONSTANT
from curves.publish.note.blocks import (
    Block,
    Runs,
    equation,
    heading,
    items,
    joined,
    paragraph,
    ref,
    say,
    table,
)
from curves.publish.note.brief import FEW, SYSTEM_NAMES, Brief
from curves.units.kinds import FOOT, MM, System
from curves.units.printing import (
    AREA_UNIT,
    CONVEYANCE_UNIT,
    LENGTH_UNIT,
    VELOCITY_UNIT,
    chosen,
    figures,
    listed,
    plain,
    with_unit,
)


def introduction(brief: Brief) -> Iterator[Block]:
    products = brief.products
    covered = f"{len(products)} pipe products"
    if len(products) <= FEW:
        covered = listed(f"{p.name} in sizes of {brief.span(p.sizes)}" for p in products)
    second = "compares conveyance factors" if brief.manning else "looks the capacity up in a table"
    yield heading("Scope")
    yield paragraph(
        say(
            "This {kind} gives the capacity under gravity of {covered}. It is for choosing a size "
            "once the design flow and the slope are known.",
            kind="note" if len(products) == 1 else "chapter",
            covered=covered,
        ),
        say(
            "There are two ways to do so: one reads a discharge chart, and the other {second}. "
            "Both rest on the same equation and give the same size, and both end with a check of "
            "the velocity.",
            second=second,
        ),
    )
    yield paragraph(
        say(
            "The figures are for steady, uniform flow in a straight, clean pipe. They do not cover "
            "pipes under pressure. A culvert needs a check of its inlet and outlet as well{see}.",
            see=brief.see("culverts", "culverts") or brief.see("cautions", "cautions"),
        )
    )


def method(brief: Brief) -> Iterator[Block]:
    yield heading("Method")
    if brief.manning:
        yield from _manning(brief)
    if brief.colebrook:
        yield from _colebrook(brief)
    yield paragraph(say("The mean velocity is the flow divided by its area:"), sticky=True)
    yield equation("velocity-equation", "V equals Q over A", say("*V* ="), (say("*Q*"), say("*A*")))

    def unit(symbols: dict[System, str]) -> str:
        return " or ".join(symbols[system] for system in brief.general_systems)

    flow, area, length, speed = (
        unit({system: each.symbol for system, each in units.items()})
        for units in (CONVEYANCE_UNIT, AREA_UNIT, LENGTH_UNIT, VELOCITY_UNIT)
    )
    yield paragraph(
        say(
            "Here *Q* is the flow ({flow}), *V* the velocity ({speed}) and *A* the flow area "
            "({area}). *R* is the hydraulic radius ({length}): the area divided by the wetted "
            "perimeter *P*. In a full pipe of inside diameter *D*, *A* = π*D*^(2)/4, *P* = π*D* "
            "and *R* = *D*/4. The slope *S* is the fall of the invert divided by the length of "
            "pipe, so that 1% enters as 0.01.",
            flow=flow, speed=speed, area=area, length=length,
        ),
        [] if brief.all_round else say("Other shapes take *A* and *P* from their true outlines."),
    )  # fmt: skip


def _manning(brief: Brief) -> Iterator[Block]:
    systems = brief.general_systems
    units = listed(f"in {SYSTEM_NAMES[system]}" for system in systems).replace("and", "and then")

    def factor(system: System) -> tuple[str, tuple[Runs, Runs]]:
        constant = str(HANDBOOK_CONSTANT if system == "us" else 1)
        return f"{constant} over n times A times R to the two thirds", ([constant], say("*n*"))

    yield paragraph(
        say(
            "Manning’s equation gives the flow in a pipe from its size, its slope and its "
            "roughness coefficient *n*. It is written {units}:",
            units=units,
        ),
        sticky=True,
    )
    for system in systems:
        spoken, fraction = factor(system)
        yield equation(
            f"manning-{system}",
            f"Q equals {spoken} times S to the one half",
            say("*Q* ="), fraction, say("*A* *R*^(2/3) *S*^(1/2)"),
        )  # fmt: skip
    yield paragraph(
        say(
            "All but the slope belongs to the pipe, and can be gathered into one number: its "
            "conveyance factor *k*, which has the unit of flow."
        ),
        sticky=True,
    )
    for system in systems:
        spoken, fraction = factor(system)
        yield equation(
            f"conveyance-{system}",
            f"k equals {spoken}",
            say("*k* ="),
            fraction,
            say("*A* *R*^(2/3)"),
        )
    yield paragraph(
        say(
            "Capacity is then *Q* = *k* *S*^(1/2), so that at one slope it is in proportion to "
            "*k*. A design flow needs at least"
        ),
        sticky=True,
    )
    yield equation(
        "required-conveyance",
        "k equals Q over S to the one half",
        say("*k* ="), (say("*Q*"), say("*S*^(1/2)")),
    )  # fmt: skip


def _colebrook(brief: Brief) -> Iterator[Block]:
    yield paragraph(
        say(
            "Where roughness is given as a height *k*_(s), velocity comes from the "
            "Colebrook-White equation, in any consistent units:"
        ),
        sticky=True,
    )
    root = "(8*gRS*)^(1/2)"
    yield equation(
        "colebrook-white",
        "V equals minus 2 times the root of 8 g R S, times the common logarithm of the sum of k s "
        "over 14.8 R, and 2.51 nu over 4 R times the root of 8 g R S",
        say(f"*V* = −2 {root} log_(10)"),
        "(", (say("*k*_(s)"), say("14.8 *R*")),
        say("+"), (say("2.51 *ν*"), say(f"4*R* {root}")), ")",
    )  # fmt: skip
    viscosities = sorted({viscosity_of(product.laws[0]) or 0.0 for product in brief.colebrook})
    gravity = brief.each(lambda system: f"{with_unit(GRAVITY, LENGTH_UNIT[system], 4)}/s²")
    yield paragraph(
        say(
            "Gravity *g* is {g}, and the kinematic viscosity *ν* is taken as {nu}. The equation "
            "holds for turbulent flow, above a Reynolds number of {reynolds}. Under it a pipe has "
            "no constant conveyance, so capacity is tabulated by slope.",
            g=gravity,
            nu=listed(_viscosity(brief, nu) for nu in viscosities),
            reynolds=str(TURBULENT_REYNOLDS),
        )
    )


def _viscosity(brief: Brief, nu: float) -> str:
    texts = {
        "us": f"{figures(1e6 * nu / FOOT**2)} × 10⁻⁶ ft²/s",
        "si": f"{plain(1e6 * nu)} × 10⁻⁶ m²/s",
    }
    return brief.each(texts.__getitem__)


def roughness(brief: Brief) -> Iterator[Block]:
    title = "Roughness" if brief.colebrook else "Manning’s n"
    rows = [
        (
            product.name if index == 0 else "",
            brief.span(group),
            group[0].law.roughness if brief.colebrook else group[0].law.number,
        )
        for product in brief.products
        for index, group in enumerate(product.roughness_groups())
    ]
    notes = [
        f"For {product.name}, this overrides the product’s own {product.overridden}."
        for product in brief.products
        if product.overridden
    ]
    inch = next((p for p in brief.products if p.size_unit == "in"), None)
    if inch and "si" in brief.systems:
        size = min(inch.sizes, key=lambda size: abs(size.nominal - 12))
        notes.append(
            f"The metric sizes of inch pipe are trade names: {size.label('si')} is "
            f"{size.label('us')}, computed on its bore of {chosen(size.inside_diameter, MM, 5)}."
        )
    yield heading("Design roughness")
    yield paragraph(
        say(
            "The charts and tables use the values in {table}, which are for a pipe flowing full. "
            "A design value should be higher than a laboratory’s, to allow for joints, sediment "
            "and wear. Where the reviewing authority requires another value, use that.",
            table=ref("roughness"),
        )
    )
    yield table("roughness", "Design roughness", ("Product", "Sizes", title), rows, notes)


def charts(brief: Brief) -> Iterator[Block]:
    labels = [brief.label("chart", p, system) for p in brief.products for system in brief.systems]
    yield heading("Reading the discharge charts")
    yield paragraph(
        say(
            "A full-page chart for {which} follows the text ({figures}). Both scales are "
            "logarithmic. Each solid line is the capacity of one size, and each dashed line joins "
            "points of equal velocity.",
            which="the product" if len(brief.products) == 1 else "each product",
            figures=span_of(labels),
        ),
        sticky=True,
    )
    steps = (
        "Find the point where the design slope meets the design flow.",
        "Keeping to that slope, go on to the first solid line of greater flow. That is the size.",
        "Read the velocity there, on the size’s line, and not at the design point. Within the "
        "tinted band it meets the limits.",
    )
    yield items(map(say, steps), numbered=True)


def span_of(labels: list[str]) -> Runs:
    """ "Table 2", "Table 2 and Table 3", or "Table 2 to Table 9"."""
    ends = [ref(label) for label in dict.fromkeys((labels[0], labels[-1]))]
    return joined(ends, "and" if len(labels) == 2 else "to")
