"""The graph paper under each of the page's charts: its grid and scales, as inline SVG.

The script draws the lines on it, because they follow the reader’s n and criteria.
"""

from dataclasses import dataclass, field, replace
from typing import Any

from curves.catalog.house import HouseStyle
from curves.catalog.product import Product
from curves.charts.discharge import discharge_diagram
from curves.charts.setting import in_document
from curves.paper.diagram import Diagram
from curves.paper.drawing import Drawing
from curves.paper.style import Style
from curves.paper.svg import inline_svg
from curves.publish.edition import published_subject
from curves.units.kinds import CFS, CMS, LPS, System

# In points. A phone's and a printer's are near their true size, so that text is not shrunk.
_PAGES = {"wide": (566.0, 640.0), "narrow": (258.0, 340.0), "print": (510.0, 402.0)}


@dataclass
class Gallery:
    house: HouseStyle
    templates: dict[str, str] = field(default_factory=dict)
    """The id of each distinct paper, by its SVG."""

    def add(self, product: Product, system: System) -> dict[str, Any]:
        """What the script needs to draw a product's chart at each size."""
        subject = published_subject(
            product, system, _PAGES["wide"], self.house, transpose=False, also_n=()
        )
        diagram = discharge_diagram(subject)
        # The size lines are laid out only so that the margin has room for their names.
        lines = tuple(
            replace(curve, along=(), detail="") for curve in diagram.curves if curve.in_margin
        )
        blank = replace(diagram, curves=lines, band=None, key=(), notes=(), inset=None)
        found: dict[str, Any] = {}
        for name, page in _PAGES.items():
            own = _without_second_scales(blank) if name != "wide" else blank
            found[name] = self._paper(in_document(own, replace(subject.options, bare=True), page))
        drawn = {size.slug(system) for size in subject.drawn[0].sizes}
        return found | {
            "sizes": [i for i, size in enumerate(product.sizes) if size.slug(system) in drawn],
            "flowUnit": next(u.symbol for u in (CFS, LPS, CMS) if u.factor == diagram.y.factor),
            "velocities": [velocity.value for velocity in subject.options.velocities or ()],
        }

    @property
    def html(self) -> str:
        return "\n".join(
            f'<template id="{name}">{svg}</template>' for svg, name in self.templates.items()
        )

    def _paper(self, drawing: Drawing) -> dict[str, Any]:
        kept = [item for item in drawing.over if not item.id.startswith(("label-", "leader-"))]
        svg = inline_svg(replace(drawing, curves=[], over=kept), 'role="img"')
        frame, height, style = (
            drawing.frame,
            drawing.page[1],
            Style.for_page(drawing.page, drawing.look),
        )
        sides = (
            (frame.x, frame.box.left, frame.box.right),
            (frame.y, height - frame.box.bottom, height - frame.box.top),
        )
        return {
            "template": self.templates.setdefault(svg, f"paper-{len(self.templates)}"),
            "text": style.text,
            "weight": style.weight,
            "crowded": any(
                label.x > frame.box.right + 1.5 * style.text
                for label in drawing.labels
                if label.id.startswith("label-")
            ),
            **{
                axis.id: {
                    "ends": [start, end],
                    "range": [axis.low * axis.factor, axis.high * axis.factor],
                }
                for axis, start, end in sides
            },
        }


def _without_second_scales(diagram: Diagram) -> Diagram:
    return replace(
        diagram, x=replace(diagram.x, second_scales=()), y=replace(diagram.y, second_scales=())
    )
