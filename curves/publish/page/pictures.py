"""The printed charts as inline SVG, each with the mapping between its page and its axes."""

import re
from dataclasses import dataclass, field, replace
from typing import Any
from xml.etree import ElementTree

from curves.catalog.product import Product
from curves.charts.discharge import discharge_drawing
from curves.paper.drawing import Drawing
from curves.paper.export import export
from curves.paper.page import read_page
from curves.paper.style import Style
from curves.publish.edition import published_subject
from curves.units.kinds import System

_PHONE = read_page("92x145mm")  # about the width of a phone, so that its text is not shrunk
_USED_IDS = re.compile(r"(label-)?size-.*|within-limits")


@dataclass
class Gallery:
    """Collects charts. They share style classes, which halves the size of each."""

    templates: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    _classes: dict[str, str] = field(default_factory=dict)

    def add(self, product: Product, system: System) -> dict[str, Any]:
        """Draw the full-page chart and one for a phone, and return where they are."""
        subject = published_subject(product, system, None)
        full = discharge_drawing(subject)
        self.warnings += full.warnings
        brief = replace(
            subject.options, page=_PHONE, title=None, notes=(), dual=False, drainage_coefficient=()
        )
        drawings = {"wide": full, "narrow": discharge_drawing(replace(subject, options=brief))}
        return {width: self._add_drawing(drawing) for width, drawing in drawings.items()}

    @property
    def css(self) -> str:
        return "".join(f".{name}{{{style}}}" for style, name in self._classes.items())

    def _add_drawing(self, drawing: Drawing) -> dict[str, Any]:
        name = f"chart-{len(self.templates)}"
        self.templates.append(f'<template id="{name}">{self._inline(drawing)}</template>')
        frame, height = drawing.frame, drawing.page[1]
        sides = (
            (frame.x, "x", frame.box.left, frame.box.right),
            (frame.y, "y", height - frame.box.bottom, height - frame.box.top),
        )
        return {"template": name} | {
            axis.id: {
                "along": along,
                "ends": [start, end],
                "range": [axis.low * axis.factor, axis.high * axis.factor],
            }
            for axis, along, start, end in sides
        }

    def _inline(self, drawing: Drawing) -> str:
        root = ElementTree.fromstring(export(drawing, "svg", embed_font=False))
        for element in root.iter():
            element.tag = element.tag.rpartition("}")[2]
        for parent in list(root.iter()):
            parent[:] = [e for e in parent if e.tag not in ("metadata", "style", "title")]
        for element in root.iter():
            self._compact(element)
        for parent in reversed(list(root.iter())):
            parent[:] = [e for c in parent for e in (c if c.tag == "g" and not c.attrib else [c])]
        (width, height), margin = drawing.page, Style.for_page(drawing.page, False).margin - 3
        root.attrib = {
            "viewBox": f"{margin:g} {margin:g} {width - 2 * margin:g} {height - 2 * margin:g}",
            "role": "img",
            "aria-label": drawing.diagram.description,
        }
        return ElementTree.tostring(root, encoding="unicode")

    def _compact(self, element: ElementTree.Element) -> None:
        attributes = element.attrib
        element.tail = None
        if element.tag != "text":
            element.text = None
        if style := attributes.pop("style", None):
            attributes["class"] = self._classes.setdefault(style, f"s{len(self._classes)}")
        if element.tag == "g" and not _USED_IDS.fullmatch(attributes.get("id", "")):
            attributes.pop("id", None)
        if attributes.get("transform", "").startswith("rotate(-0 "):
            del attributes["transform"]
        for key in attributes.keys() & {"d", "x", "y", "transform"}:
            rounded = re.sub(r"\d+\.\d+", lambda n: f"{round(float(n[0]), 2):g}", attributes[key])
            attributes[key] = re.sub(r"\s*([MLz])\s*", r"\1", rounded)
