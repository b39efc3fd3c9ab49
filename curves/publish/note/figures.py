"""The charts of a note, each laid out at the size at which it is placed."""

from collections.abc import Iterator
from dataclasses import replace

from curves.catalog.product import Product
from curves.charts.discharge import discharge_diagram, on_page
from curves.charts.notes import facts
from curves.charts.plots import part_full_diagram
from curves.paper import typeface
from curves.paper.drawing import Drawing
from curves.paper.layout import lay_out
from curves.publish.edition import published_subject
from curves.publish.note.blocks import Block, figure
from curves.publish.note.brief import SYSTEM_NAMES, Brief

# In points, as the template sets them.
_TITLE, _CAPTION, _LEADING, _GAPS = 15, 9, 1.35, 24


def plates(brief: Brief) -> Iterator[Block]:
    """A page for each product's chart."""
    width, height = brief.body
    for product in brief.products:
        for system in brief.systems:
            title = product.chart.title or f"Discharge chart: {product.name}"
            title += f", {SYSTEM_NAMES[system]}" if len(brief.systems) > 1 else ""
            subject = published_subject(product, system, (width, height))
            diagram = discharge_diagram(subject)
            caption = f"{product.name}. {', '.join(facts(subject))}"
            words = _LEADING * sum(
                size * len(typeface.wrap(text, size, 0.95 * width, True))
                for text, size in ((title, _TITLE), (f"Figure 000 {caption}", _CAPTION))
            )
            subject = published_subject(product, system, (width, height - words - _GAPS))
            drawing = on_page(diagram, subject, bare=True)
            yield figure(brief.label("chart", product, system), caption, drawing, title)


def marked_chart(brief: Brief, product: Product) -> Drawing:
    """The example on the product's chart: half a page, or more if its labels need that."""
    width, height = brief.body
    for share in (0.43, 0.62, 0.85):
        page = (width, max(share * height, 280))
        subject = published_subject(product, brief.system, page, brief.example)
        plain = replace(subject.options, dual=False, drainage_coefficient=())
        subject = replace(subject, options=plain)
        diagram = replace(discharge_diagram(subject), notes=(), warnings=())
        if not (drawing := on_page(diagram, subject, bare=True)).warnings:
            break
    return drawing


def part_full_chart(brief: Brief) -> Drawing:
    width, height = brief.body
    return lay_out(
        replace(part_full_diagram(), notes=()), (width, max(0.43 * height, 260)), bare=True
    )
