"""Assemble a note from its sections."""

from collections.abc import Callable, Iterator

from curves.catalog.config import NoteConfig
from curves.catalog.product import Product
from curves.catalog.words import find_words
from curves.charts.naming import roughness_text
from curves.design.verdict import under
from curves.publish.edition import house_warnings
from curves.publish.note import capacity, checks, culverts, example, figures, method
from curves.publish.note.blocks import Block, heading, paragraph
from curves.publish.note.brief import FEW, Brief
from curves.publish.note.typesetting import typeset
from curves.units.printing import listed

_WRITERS: dict[str, Callable[[Brief], Iterator[Block]]] = {
    "introduction": method.introduction,
    "method": method.method,
    "roughness": method.roughness,
    "charts": method.charts,
    "conveyance": capacity.conveyance,
    "example": example.example,
    "velocity": checks.velocity,
    "part-full": checks.part_full,
    "equivalents": capacity.equivalents,
    "culverts": culverts.culverts,
    "cautions": checks.cautions,
    "references": checks.references,
}


def note_pdf(
    products: tuple[Product, ...],
    config: NoteConfig,
    progress: Callable[[str], None] = lambda _: None,
) -> tuple[bytes, list[str]]:
    """The PDF, and its warnings."""
    products, house = tuple(under(product, product.limits) for product in products), config.house
    brief = Brief(products, config)
    alone = len(products) == 1
    subtitle = f"Discharge charts and design tables for {len(products)} products"
    if alone:
        subtitle = f"{brief.span(products[0].sizes)} · {roughness_text(products[0], find_words())}"
    elif len(products) <= FEW:
        subtitle = listed(product.name for product in products)
    revision = config.revision and f"Revision {config.revision}"
    front = {
        "kind": "Technical note" if alone else "Handbook",
        "title": config.title
        or (
            f"Hydraulic design: {products[0].name}"
            if alone
            else "Hydraulic design of gravity pipes"
        ),
        "subtitle": config.subtitle or subtitle,
        "company": house.company,
        "tags": [tag for tag in (config.document_number, revision, config.date) if tag],
        "accent": house.accent,
        "contents": not alone,
        "page": brief.page,
        "margins": brief.margins,
    }
    pdf, warnings = typeset(
        front, _blocks(brief), brief.body, house, progress if products[FEW:] else lambda _: None
    )
    own = (warning for product in products for warning in product.warnings)
    return pdf, [*house_warnings(house, "a note"), *own, *warnings]


def _blocks(brief: Brief) -> Iterator[Block]:
    config = brief.config
    own = [
        block
        for section in config.own_sections
        for block in (heading(section.heading), *(paragraph([t]) for t in section.paragraphs))
    ]
    for name in config.sections:
        if name == "references":
            yield from own
            own = []
        blocks = list(_WRITERS[name](brief))
        added = [paragraph([text]) for text in config.paragraphs.get(name, ())]
        yield from blocks or [
            heading("Culverts" if name == "culverts" else "Equivalent sizes")
        ] * bool(added)
        yield from added
    yield from own
    if config.disclaimer:
        yield {"kind": "disclaimer", "lines": config.disclaimer}
    if brief.has("charts"):
        yield from figures.plates(brief)
    if brief.has("culverts"):
        yield from culverts.culvert_plates(brief)
