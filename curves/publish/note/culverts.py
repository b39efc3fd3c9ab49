"""The section on culverts: a worked example, and a headwater chart for each product and inlet."""

from collections.abc import Iterator

from curves.catalog.inlets import CULVERT_LIMITS, find_inlet, inlet_constants, suits
from curves.catalog.product import Product
from curves.charts.headwater import headwater_diagram
from curves.charts.rating import rating_diagram
from curves.design.culverts import (
    RISES,
    Culvert,
    Site,
    headwater_text,
    read_headwater,
    size_culvert,
)
from curves.errors import located
from curves.paper.ticks import round_down
from curves.publish.edition import published_options
from curves.publish.note.blocks import Block, figure, heading, paragraph, ref, say, table
from curves.publish.note.brief import Brief
from curves.publish.note.figures import half_page, plate
from curves.publish.note.method import span_of
from curves.tables.table import GAP
from curves.units.kinds import FOOT
from curves.units.printing import (
    LENGTH_UNIT,
    VELOCITY_UNIT,
    chosen,
    figures,
    flow_unit,
    plain,
    sentence,
    slope_text,
    with_unit,
)  # fmt: skip

_USUAL_LENGTH = {"us": 100 * FOOT, "si": 30.0}


def culverts(brief: Brief) -> Iterator[Block]:
    if not (pairs := _pairs(brief)):
        return
    own, system, unit = brief.config.culverts, brief.system, LENGTH_UNIT[brief.system]
    most, (product, site) = read_headwater(own.max_headwater), pairs[0]
    flow = own.flow or _typical_flow(brief, product, site)
    answers = [size_culvert(*pair, flow, most, system) for pair in pairs]
    allowed = (
        f"{plain(most.value)} times the rise" if most.unit is RISES else chosen(most.value, unit, 6)
    )
    yield heading("Culverts", label="culverts")
    yield paragraph(
        say(
            "A culvert is sized by its headwater: the depth of water above its inlet’s invert. "
            "That is found twice by FHWA HDS-5, once as the inlet alone would hold the water back "
            "and once as the barrel and the tailwater would, and the higher governs. The result "
            "for each product and inlet is drawn in {charts}. {limits}",
            charts=span_of([f"headwater-{index}" for index in range(len(pairs))]),
            limits=CULVERT_LIMITS,
        )
    )
    yield paragraph(
        say(
            "As an example, a culvert {length} long at {slope} is to pass {flow}, against a "
            "tailwater of {tailwater}, with a headwater of no more than {allowed}. {answer} Its "
            "performance is shown in {figure}, and the results are gathered in {table}.",
            length=chosen(site.length or 0, unit),
            slope=slope_text(site.slope),
            flow=brief.chosen_flow(flow),
            tailwater=chosen(site.tailwater, unit),
            allowed=allowed,
            answer=_answer(answers[0]),
            figure=ref("rating"),
            table=ref("culvert-example"),
        )
    )
    headings = (
        "Product", "Inlet", "Size", f"Headwater ({unit.symbol})", "HW/D", "Control",
        f"Outlet velocity ({VELOCITY_UNIT[system].symbol})",
    )  # fmt: skip
    warnings = dict.fromkeys(w if w.startswith("HW") else sentence(w) for w in answers[0].warnings)
    caption = f"Culverts for {brief.chosen_flow(flow)}"
    if warnings:
        yield paragraph(say("{warnings}", warnings=" ".join(warnings)))
    yield table("culvert-example", caption, headings, list(map(_row, answers)))
    diagram = rating_diagram(answers[0], published_options(brief.config.house))
    yield figure("rating", f"{diagram.title}. {site.inlet.end}", half_page(brief, diagram))


def culvert_plates(brief: Brief) -> Iterator[Block]:
    options = published_options(brief.config.house)
    pairs = _pairs(brief)
    for index, (product, site) in enumerate(pairs):
        diagram = headwater_diagram(options, product, site, brief.system)
        title = f"Headwater chart: {product.name}"
        if sum(other is product for other, _ in pairs) > 1:
            title += f". {site.inlet.end}"
        yield plate(brief, f"headwater-{index}", title, diagram.subtitle, diagram, options)


def _pairs(brief: Brief) -> list[tuple[Product, Site]]:
    """Each inlet with the products that it suits: those of its own material, if there are any."""
    own, pairs = brief.config.culverts, []
    for inlet in map(find_inlet, own.inlets):
        site = Site(inlet, own.slope, own.length or _USUAL_LENGTH[brief.system], own.tailwater)
        fitting = [p for p in brief.products if suits(inlet, p.shape, p.material)]
        if not fitting:
            with located("[culverts]"):
                inlet_constants(inlet, brief.products[0].shape, brief.products[0].material)
        alike = [p for p in fitting if inlet.material in (None, p.material)]
        pairs += [(product, site) for product in alike or fitting]
    return pairs


def _typical_flow(brief: Brief, product: Product, site: Site) -> float:
    size = product.sizes[len(product.sizes) // 2]
    flow = float(site.laid(product, [size]).flow_at(1.3 * size.section.height + site.tailwater)[0])
    unit = flow_unit(flow, brief.system)
    return round_down(flow / unit.factor, (1, 1.5, 2, 2.5, 3, 4, 5, 6, 8)) * unit.factor


def _answer(found: Culvert) -> str:
    pipe = f"{found._product.name} ({found._site.inlet.end.lower()})"
    if not found.ok:
        return f"No size of {pipe} will do: {found.label} needs {headwater_text(found)}."
    less = found.smaller
    below = f" The size below, {less.label}, needs {headwater_text(less)}." if less else ""
    return (
        f"The smallest size of {pipe} that will do is {found.label}. The {found.control} governs, "
        f"at a headwater of {headwater_text(found)}, and the water leaves at "
        f"{with_unit(found.outlet_velocity_m_s, VELOCITY_UNIT[found.units])}.{below}"
    )


def _row(found: Culvert) -> list[str]:
    named = [found._product.name, found._site.inlet.end]
    if not found.ok:
        return [*named, "none", *[GAP] * 4]
    unit, speed = LENGTH_UNIT[found.units], VELOCITY_UNIT[found.units]
    head, ratio = figures(found.headwater_m / unit.factor), figures(found.headwater_ratio)
    return [
        *named,
        found.label,
        head,
        ratio,
        found.control,
        figures(found.outlet_velocity_m_s / speed.factor),
    ]
