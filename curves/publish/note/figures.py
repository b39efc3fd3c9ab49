"""The charts of a note, each laid out at the size at which it is placed."""

from collections.abc import Iterator
from dataclasses import replace

from curves.catalog.chart_options import ChartOptions
from curves.catalog.product import Product, Size
from curves.charts.discharge import discharge_diagram
from curves.charts.notes import facts
from curves.charts.part_full import part_full_diagram
from curves.charts.setting import in_document
from curves.paper.diagram import Diagram, Note
from curves.paper.drawing import Drawing
from curves.publish.edition import published_options, published_subject
from curves.publish.note.blocks import Block, figure
from curves.publish.note.brief import SYSTEM_NAMES, Brief

# In points, as the template sets them.
_TITLE, _CAPTION, _LEADING, _GAPS = 15, 9, 1.35, 24
_MANY = 30  # products: beyond this, plates have their notes in brief, to spare memory


def plates(brief: Brief) -> Iterator[Block]:
    """A page for each product's chart."""
    for product in brief.products:
        for system in brief.systems:
            title = product.chart.title or f"Discharge chart: {product.name}"
            title += f", {SYSTEM_NAMES[system]}" if len(brief.systems) > 1 else ""
            subject = published_subject(product, system, brief.body, brief.config.house)
            caption = f"{product.name}. {', '.join(facts(subject))}"
            label = brief.label("chart", product, system)
            diagram = discharge_diagram(subject)
            if len(brief.products) > _MANY:
                texts = (note.text if note.brief is None else note.brief for note in diagram.notes)
                diagram = replace(diagram, notes=tuple(Note(text) for text in texts if text))
            yield plate(brief, label, title, caption, diagram, subject.options)


def plate(
    brief: Brief, label: str, title: str, caption: str, diagram: Diagram, options: ChartOptions
) -> Block:
    width, height = brief.body
    words = _LEADING * sum(
        size * len(brief.config.house.font.wrap(text, size, 0.95 * width, True))
        for text, size in ((title, _TITLE), (f"Figure 000 {caption}", _CAPTION))
    )
    return figure(
        label, caption, in_document(diagram, options, (width, height - words - _GAPS)), title
    )


def marked_chart(brief: Brief, product: Product) -> tuple[Drawing, tuple[Size, ...]]:
    """The example on the product's chart, on half a page if its labels allow; and its sizes."""
    width, height = brief.body
    for share in (0.43, 0.62, 0.85):
        page = (width, max(share * height, 280))
        subject = published_subject(
            product, brief.system, page, brief.config.house, mark=brief.example, dual=False,
            drainage_coefficient=(), also_n=(),
        )  # fmt: skip
        diagram = replace(discharge_diagram(subject), notes=(), warnings=())
        if not (drawing := in_document(diagram, subject.options, page)).warnings:
            break
    return drawing, subject.drawn[0].sizes


def half_page(brief: Brief, diagram: Diagram) -> Drawing:
    width, height = brief.body
    options = published_options(brief.config.house)
    return in_document(replace(diagram, notes=()), options, (width, max(0.43 * height, 260)))


def part_full_chart(brief: Brief, product: Product) -> Drawing:
    return half_page(
        brief, part_full_diagram(published_options(brief.config.house), product, brief.system)
    )
