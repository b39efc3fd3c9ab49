"""The words of a discharge chart, written from its data."""

from curves.catalog.product import Product, span_text
from curves.catalog.roughness import viscosity_of
from curves.charts.subject import LETTERS, Subject
from curves.hydraulics.colebrook import TURBULENT_REYNOLDS
from curves.hydraulics.friction import parameter_text
from curves.hydraulics.uniform import UniformFlow
from curves.paper.diagram import Note
from curves.units.kinds import CFS, CMS, FOOT, MM, US_GALLON, System, Unit
from curves.units.printing import (
    DIAMETER_UNIT,
    as_given,
    chosen,
    figures,
    listed,
    plain,
    velocity_text,
)

_MOST_LISTED = 8


def title(subject: Subject) -> str:
    return subject.options.title or _names(subject)


def subtitle(subject: Subject) -> str:
    return " · ".join([*([_names(subject)] if subject.options.title else []), *facts(subject)])


def facts(subject: Subject) -> list[str]:
    """What is drawn, in a few phrases, for a subtitle or a caption."""
    parts = [f"Discharge {subject.running}"]
    if len(subject.products) == 1:
        product = subject.products[0]
        parts += [span_text(product.sizes, subject.system), roughness_text(product)]
    return parts


def description(subject: Subject, slopes: str, flows: str) -> str:
    products = (
        f"{product.name}, {span_text(product.sizes, subject.system)}, {product.roughness}"
        for product in subject.products
    )
    return (
        f"Logarithmic chart of discharge {subject.running}, {flows}, against slope, {slopes}, "
        f"with a line for each size of {'; and '.join(products)}. Dashed lines give velocity."
    )


def roughness_text(product: Product) -> str:
    law = product.laws[0]
    text = f"{'Manning’s' if law.power_law else 'Colebrook-White'} {product.roughness}"
    return f"{text} (overrides the product’s {product.overridden})" if product.overridden else text


def notes(subject: Subject, flow_unit: Unit) -> tuple[Note, ...]:
    system, products = subject.system, subject.products
    length = "feet" if system == "us" else "metres"
    found = [
        _method(subject),
        Note(
            f"{'Solid' if len(products) == 1 else 'Rising'} lines are pipe sizes. Choose the first "
            "line that gives at least the design flow at the design slope.",
            "",
        ),
        Note(
            f"Dashed lines are velocity {subject.running}. Read it where the slope meets the "
            "chosen size’s line, not at the design point.",
            "Read velocity on the size’s line.",
        ),
        Note(f"Slope is the fall of the invert in {length} per 100 {length} of pipe.", ""),
        *_depth(subject),
        *(note for index in range(len(products)) for note in _bores(subject, index)),
        *_drainage(subject),
        Note(_conversions(system, flow_unit), ""),
        *(Note(text) for text in subject.options.notes),
    ]
    sources = dict.fromkeys(p.source.rstrip(".") for p in products if p.source)
    if sources:
        found.append(
            Note(
                f"Source of sizes and roughness: {'; '.join(sources)}.",
                f"Source: {'; '.join(sources)}.",
            )
        )
    return tuple(found)


def _names(subject: Subject) -> str:
    return listed(product.name for product in subject.products)


def _method(subject: Subject) -> Note:
    system, many = subject.system, len(subject.products) > 1
    clauses = []
    for letter, product in zip(LETTERS, subject.products, strict=False):
        groups = product.roughness_groups()
        roughness = product.roughness
        if 1 < len(groups) <= _MOST_LISTED and not many:
            roughness = f"{product.laws[0].symbol} = " + listed(
                f"{parameter_text(group[0].law)} ({span_text(group, system)})" for group in groups
            )
        if product.overridden:
            roughness += f", which overrides the product’s own {product.overridden}"
        clauses.append(
            f"{f'for {letter}, ' if many else ''}{product.laws[0].name} with {roughness}"
        )
    text = f"Circular pipe {subject.running} under gravity, by {'; '.join(clauses)}."
    if many:
        text = f"Circular pipe {subject.running} under gravity: {'; '.join(clauses)}."
    viscosities = {viscosity_of(product.laws[0]) for product in subject.products} - {None}
    if not viscosities:
        return Note(text, "")
    stated = listed(f"{plain(1e6 * nu)} × 10⁻⁶ m²/s" for nu in sorted(filter(None, viscosities)))
    return Note(
        f"{text} Kinematic viscosity {stated}. No line is drawn below a Reynolds number of "
        f"{TURBULENT_REYNOLDS}.",
        f"Viscosity {stated}.",
    )


def _depth(subject: Subject) -> list[Note]:
    depth, size = subject.options.depth, subject.products[0].sizes[0]
    if depth == 1:
        return []
    part, full = (UniformFlow(size.law, d).velocity(size.inside_diameter, 0.01) for d in (depth, 1))
    about = "" if size.law.power_law else "about "
    text = "Limits are checked on the full-flow velocity, not on that shown here."
    if part and full:
        least = velocity_text(subject.service.min_velocity * float(part / full), subject.system)
        text += f" A pipe meets the minimum where this chart reads {about}{least}."
    return [Note(f"Depth is {plain(100 * depth, 4)}% of the inside diameter. {text}", text)]


def _bores(subject: Subject, index: int) -> list[Note]:
    system, product = subject.system, subject.products[index]
    opening = f"{LETTERS[index]}: " if len(subject.products) > 1 else ""
    unit = DIAMETER_UNIT["si" if system == "si" else product.system]
    if not all(size.has_nominal_bore for size in product.sizes):
        text = f"{opening}Sizes are nominal; lines are computed on the true bores"
        if len(product.sizes) > 2 * _MOST_LISTED:
            return [Note(f"{text}.")]
        bores = listed(
            plain(size.inside_diameter / unit.factor, 5 if unit is not MM else 4)
            for size in product.sizes
        )
        return [Note(f"{text} of {bores} {unit.symbol}.", f"{text}.")]
    if system == "si" and product.size_unit == "in":
        size = min(product.sizes, key=lambda size: abs(size.nominal - 12))
        bore = chosen(size.inside_diameter, MM, 5)
        example = f"{size.label('si')} is {size.label('us')}, computed on {bore}"
        return [
            Note(
                f"{opening}Sizes are the trade names of inch pipe: {example}.",
                f"{opening}{example}.",
            )
        ]
    return []


def _drainage(subject: Subject) -> list[Note]:
    rates = subject.options.drainage_coefficient
    if not rates:
        return []
    listing = listed((as_given(rate) for rate in rates), "or")
    return [
        Note(f"Area drained is the discharge divided by a drainage coefficient of {listing}.", "")
    ]


def _conversions(system: System, flow_unit: Unit) -> str:
    if system == "us":
        return (
            f"1 cfs = {figures(CFS.factor / US_GALLON * 60, 4)} gpm = "
            f"{figures(CFS.factor, 4)} m³/s; 1 ft/s = {FOOT} m/s; 1% = 0.01 ft/ft."
        )
    flow = "1 m³/s = 1000 L/s" if flow_unit is CMS else "1000 L/s = 1 m³/s"
    return (
        f"{flow} = {figures(1 / CFS.factor, 4)} cfs; 1 m/s = {figures(1 / FOOT, 4)} ft/s; "
        "1% = 0.01 m/m = 1 in 100."
    )
