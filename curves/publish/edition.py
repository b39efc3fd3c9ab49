"""What the note and the lookup page share: their products, charts and example."""

import statistics
from collections.abc import Sequence
from dataclasses import replace

from curves.catalog.library import Products, bundled_paths, select_products
from curves.catalog.product import Product
from curves.charts.subject import Subject
from curves.design.lookup import capacity
from curves.errors import InputError
from curves.hydraulics.uniform import UniformFlow
from curves.paper.page import Page
from curves.paper.ticks import round_down, round_up
from curves.units.kinds import FLOW, System
from curves.units.printing import flow_unit
from curves.units.reading import DesignPoint, Quantity

MOST_PRODUCTS = 200


def published_products(products: Products, **overrides: str | None) -> tuple[Product, ...]:
    """The named products; plain pipe for a roughness alone; or else all the bundled ones."""
    named = products or any(overrides.get(key) for key in ("n", "ks", "material"))
    found = select_products(products if named else bundled_paths(), **overrides)  # type: ignore[arg-type]
    if len(found) > MOST_PRODUCTS:
        raise InputError(
            f"{len(found)} products are too many for one publication. Give {MOST_PRODUCTS} at most."
        )
    return found


def published_subject(
    product: Product, system: System, page: Page | None, mark: DesignPoint | None = None
) -> Subject:
    """The spec's own chart, but full and at its service's limits, like the figures beside it."""
    options = replace(
        product.chart, units=system, page=page, landscape=False, mark=mark, depth=1.0,
        service=product.service, min_velocity=None, max_velocity=None,
    )  # fmt: skip
    return Subject((product,), options)


def typical_point(products: Sequence[Product], system: System) -> DesignPoint:
    """A round flow that a middling size carries at a self-cleansing slope."""
    middling = [(p.sizes[len(p.sizes) // 2], p.limits) for p in products]
    bore = statistics.median_low(size.inside_diameter for size, _ in middling)
    size, limits = next(pair for pair in middling if pair[0].inside_diameter == bore)
    cleansing = UniformFlow(size.law).slope_for_velocity(bore, 1.15 * limits.min_velocity)
    slope = min(round_up(max(float(cleansing), 0.002), (1, 2, 3, 5)), 0.1)
    flow = min(max(0.95 * float(capacity(size, slope)), 1e-6), FLOW.high)
    unit = flow_unit(flow, system)
    number = round_down(flow / unit.factor, (1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 7, 8))
    return DesignPoint(Quantity(number * unit.factor, unit), slope)
