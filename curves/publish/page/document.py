"""Assemble the lookup page."""

import base64
import html
import json
from collections.abc import Callable, Sequence
from pathlib import Path
from string import Template, printable

from curves.catalog.house import HouseStyle
from curves.catalog.product import Product
from curves.catalog.wording import read_text
from curves.paper.colours import INK, contrast, mixed
from curves.paper.svg import font_faces
from curves.publish.edition import house_warnings, typical_point
from curves.publish.page.data import page_data
from curves.publish.page.pictures import Gallery
from curves.units.kinds import SYSTEMS
from curves.units.reading import read_system

_ASSETS = Path(__file__).with_name("assets")
_SCRIPTS = (
    "numbers",
    "hydraulics",
    "verdict",
    "fields",
    "results",
    "lines",
    "chart",
    "plot",
    "lookup",
    "calculators",
    "app",
)


def page_html(
    products: Sequence[Product],
    title: str | None = None,
    units: str | None = None,
    house: HouseStyle | None = None,
    progress: Callable[[str], None] = lambda _: None,
) -> tuple[bytes, list[str]]:
    """The page, and its warnings. It opens on the first product, in `units` or else its own."""
    heading = "Gravity pipe sizing" if title is None else read_text(title)
    system = read_system(units) if units else products[0].system
    house = house or HouseStyle()
    data, gallery = page_data(products), Gallery(house)
    for count, (entry, product) in enumerate(zip(data["products"], products, strict=True), 1):
        entry["charts"] = {each: gallery.add(product, each) for each in SYSTEMS}
        if count % 10 == 0:
            progress(f"drew {count} of {len(products)} products")
    point = typical_point(products[:1], system)
    data["start"] = {"system": system, "flow": point.flow.value, "slope": point.slope}

    def asset(name: str) -> str:
        return (_ASSETS / name).read_text(encoding="utf-8")

    parts = {
        "title": html.escape(heading),
        "publisher": _publisher(house),
        "charts": gallery.html,
        "data": json.dumps(data, separators=(",", ":"), ensure_ascii=False).replace("<", "\\u003c"),
        "script": "\n".join(asset(f"{name}.js") for name in _SCRIPTS),
    }
    letters = set(printable + asset("page.html")).union(*parts.values())
    style = font_faces(house.font, letters) + asset("page.css") + _colours(house)
    page = Template(asset("page.html")).substitute(parts, style=style)
    own = (warning for product in products for warning in product.warnings)
    return page.encode(), [*house_warnings(house, "the lookup page"), *own]


def _publisher(house: HouseStyle) -> str:
    logo = house.logo and base64.b64encode(house.logo.png).decode()
    picture = f'<img src="data:image/png;base64,{logo}" alt="Logo">' if logo else ""
    name = f"<span>{html.escape(house.company)}</span>" if house.company else ""
    return f'<p class="publisher">{picture}{name}</p>' * bool(picture or name)


def _colours(house: HouseStyle) -> str:
    """A pale accent will do for a line, but text needs contrast."""
    palette = house.look.palette
    shades = (mixed(house.accent, INK, share / 20) for share in range(21))
    own = {"accent": next(shade for shade in shades if contrast(shade) >= 4.5), **vars(palette)}
    variables = "".join(f"--{name}:{colour};" for name, colour in own.items())
    return f":root{{{variables}--font:'{house.font.face_for('').family}'}}"
