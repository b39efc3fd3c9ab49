"""What the note and the lookup page share: their products, charts and example."""

import statistics
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from curves.catalog.chart_options import ChartOptions
from curves.catalog.criteria_file import criteria_name
from curves.catalog.house import HouseStyle
from curves.catalog.library import Products, bundled_paths, select_products
from curves.catalog.product import Product
from curves.charts.subject import Subject
from curves.design.lookup import capacity, design_depth
from curves.design.verdict import slopes_at_capacity
from curves.errors import InputError
from curves.paper.page import Page
from curves.paper.ticks import round_down, round_up
from curves.units.kinds import FLOW, System
from curves.units.printing import flow_unit
from curves.units.reading import DesignPoint, Quantity

MOST_PRODUCTS = 200


def published_products(
    products: Products, service: str | None = None, **overrides: str | None
) -> tuple[Product, ...]:
    """The named products; plain pipe for a roughness alone; or else all the bundled ones."""
    named = products or any(overrides.get(key) for key in ("n", "ks", "material"))
    found = select_products(products if named else bundled_paths(), **overrides)  # type: ignore[arg-type]
    if service:
        found = tuple(replace(product, service=criteria_name(service)) for product in found)
    if len(found) > MOST_PRODUCTS:
        raise InputError(
            f"{len(found)} products are too many for one publication. Give {MOST_PRODUCTS} at most."
        )
    return found


def published_options(house: HouseStyle, own: ChartOptions | None = None) -> ChartOptions:
    """A spec's own options, but in English and under its own criteria, like the text beside it."""
    return replace(
        own or ChartOptions(), config=house, language="en", landscape=False, bare=False,
        outlines=False, mark=None, depth=1.0, service=None, min_velocity=None, max_velocity=None,
        min_flow=None,
    )  # fmt: skip


def published_subject(
    product: Product, system: System, page: Page, house: HouseStyle, **changes: Any
) -> Subject:
    options = published_options(house, product.chart)
    return Subject(
        (product,), replace(options, units=system, page=page, service=product.service, **changes)
    )


def house_warnings(house: HouseStyle, what: str) -> list[str]:
    english = (house.language or "en").lower().startswith("en")
    stays = (
        f"{what} is written in English only; the language serves `curves chart` and `curves plot`."
    )
    return [stays] * (not english) + house.look.palette.warnings


def typical_point(products: Sequence[Product], system: System) -> DesignPoint:
    """A round flow that a middling size carries at a self-cleansing slope."""
    middling = [(p.sizes[len(p.sizes) // 2], p.limits) for p in products]
    bore = statistics.median_low(size.inside_diameter for size, _ in middling)
    size, limits = next(pair for pair in middling if pair[0].inside_diameter == bore)
    cleansing = 1.3 * float(slopes_at_capacity(size.law, size.section, limits, size.rule_size).low)
    slope = round_up(min(max(cleansing, 0.002), 0.1), (1, 2, 3, 5))
    flow = min(
        max(0.95 * float(capacity(size, slope, design_depth(size, limits))), 1e-6), FLOW.high
    )
    unit = flow_unit(flow, system)
    number = round_down(flow / unit.factor, (1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 7, 8))
    return DesignPoint(Quantity(number * unit.factor, unit), slope)
