"""Assemble the lookup page."""

import html
import json
from collections.abc import Sequence
from pathlib import Path
from string import Template

from curves.catalog.product import Product
from curves.catalog.wording import read_text
from curves.paper.export import font_faces
from curves.publish.edition import typical_point
from curves.publish.page.data import page_data
from curves.publish.page.pictures import Gallery
from curves.units.kinds import SYSTEMS
from curves.units.reading import read_system

_ASSETS = Path(__file__).with_name("assets")
_SCRIPTS = (
    "numbers",
    "hydraulics",
    "fields",
    "results",
    "chart",
    "plot",
    "lookup",
    "calculators",
    "app",
)


def page_html(
    products: Sequence[Product], title: str | None = None, units: str | None = None
) -> tuple[bytes, list[str]]:
    """The page, and its warnings. It opens on the first product, in `units` or else its own."""
    heading = "Gravity pipe sizing" if title is None else read_text(title)
    system = read_system(units) if units else products[0].system
    data, gallery = page_data(products), Gallery()
    for entry, product in zip(data["products"], products, strict=True):
        entry["charts"] = {each: gallery.add(product, each) for each in SYSTEMS}
    point = typical_point(products[:1], system)
    data["start"] = {"system": system, "flow": point.flow.value, "slope": point.slope}

    def asset(name: str) -> str:
        return (_ASSETS / name).read_text(encoding="utf-8")

    page = Template(asset("page.html")).substitute(
        title=html.escape(heading),
        style=font_faces() + gallery.css + asset("page.css"),
        charts="\n".join(gallery.templates),
        data=json.dumps(data, separators=(",", ":")).replace("<", "\\u003c"),
        script="\n".join(asset(f"{name}.js") for name in _SCRIPTS),
    )
    return page.encode(), gallery.warnings
