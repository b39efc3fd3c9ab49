"""Charts for a publication that also holds tables or calculators, with which they must agree."""

from dataclasses import replace

from curves.catalog.chart_options import Page
from curves.catalog.library import Products, bundled_paths, select_products
from curves.catalog.product import Product
from curves.charts.subject import Subject
from curves.errors import InputError
from curves.units.kinds import System
from curves.units.reading import DesignPoint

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
    """The spec's own chart, but flowing full and with the limits of the product's service."""
    options = replace(
        product.chart, units=system, page=page, landscape=False, mark=mark, depth=1.0,
        service=product.service, min_velocity=None, max_velocity=None,
    )  # fmt: skip
    return Subject((product,), options)
