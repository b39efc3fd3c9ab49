"""Find products: bundled by name, or the user's own by path."""

import os
from collections.abc import Iterable
from dataclasses import replace
from functools import cache
from pathlib import Path

from curves.catalog.product import Product, Size, generic_product, shaped_product
from curves.catalog.roughness import read_law, viscosity_of
from curves.catalog.sections import SHAPES, read_shape
from curves.catalog.spec import read_spec
from curves.errors import InputError, unknown
from curves.hydraulics.colebrook import ColebrookWhite
from curves.hydraulics.friction import FrictionLaw
from curves.units.kinds import VISCOSITY, System
from curves.units.reading import read_si, read_sides

ProductLike = Product | str | os.PathLike[str]
Products = ProductLike | Iterable[ProductLike] | None


# What `size` tries unless it is given a product or a shape. Programs rely on this list.
USUAL_PRODUCTS = (
    "ads-dual-wall", "ads-single-wall", "ads-smoothwall", "concrete", "corrugated-metal",
    "generic-metric", "prinsco-dual-wall", "prinsco-goldline", "pvc-sdr35", "spiral-rib",
)  # fmt: skip
STANDARD_SIZES = {
    "box": "concrete-box",
    "horizontal-ellipse": "concrete-elliptical",
    "vertical-ellipse": "concrete-elliptical-vertical",
    "arch": "concrete-arch",
    "egg": "generic-egg",
}


def bundled_paths() -> dict[str, Path]:
    # A wheel holds the specs inside the package; a clone holds them beside it.
    package = Path(__file__).resolve().parent.parent
    folder = package / "product_specs"
    if not folder.is_dir():
        folder = package.parent / "product_specs"
    return {path.stem: path for path in sorted(folder.glob("*.toml"), key=lambda p: p.stem)}


def spec_path(name: str | os.PathLike[str]) -> Path:
    """The file that a bundled name or a path stands for."""
    text, bundled = os.fspath(name), bundled_paths()
    if isinstance(name, str) and text.lower() in bundled:
        return bundled[text.lower()]
    path = Path(text)
    if path.suffix or len(path.parts) > 1 or os.path.isfile(path):  # noqa: PTH113 (never raises)
        return path
    raise InputError(f"{unknown('product', text, bundled)} Or give the path of a .toml spec.")


def load_product(product: ProductLike) -> Product:
    """A bundled product by name, or a spec file by path.

    >>> load_product("ads-single-wall").roughness
    'n = 0.015 to 0.020'
    """
    return product if isinstance(product, Product) else read_spec(spec_path(product))


@cache
def bundled_sizes(name: str) -> tuple[Size, ...]:
    """Those of a bundled product that serves as a table of standard sizes."""
    return load_product(name).sizes


def select_products(
    products: Products,
    *,
    n: object = None,
    ks: object = None,
    material: str | None = None,
    viscosity: object = None,
    sizes: object = None,
    shape: str | None = None,
    system: System | None = None,
) -> tuple[Product, ...]:
    """The named products with any overrides; generic pipe for a roughness alone; else nothing."""
    named = [products] if isinstance(products, Product | str | os.PathLike) else products or []
    loaded = list(dict.fromkeys(load_product(name) for name in named))
    law = read_law(n, ks, viscosity if ks is not None or not loaded else None, material)
    if not loaded:
        return (plain_pipe(shape, law, system, sizes),) if law else ()
    for product in loaded:
        if shape and product.shape != read_shape(shape):
            raise InputError(f"{product.id} is {product.shape}, not {shape}. Leave the shape out.")
    if sizes is not None:
        loaded = [product.with_sizes(read_sides(sizes)) for product in loaded]
    if law:
        loaded = [product.with_law(law) for product in loaded]
    if viscosity is not None:
        if not any(viscosity_of(product.laws[0]) for product in loaded):
            read_law(viscosity=viscosity)  # raises: no law here uses it
        loaded = [_with_viscosity(product, read_si(viscosity, VISCOSITY)) for product in loaded]
    return tuple(loaded)


def plain_pipe(
    shape: str | None, law: FrictionLaw, system: System | None, chosen: object
) -> Product:
    """Pipe of no maker, in the chosen sizes or else in standard ones."""
    shape, sizes = read_shape(shape or "circular"), None if chosen is None else read_sides(chosen)
    if shape != "circular":
        if sizes:
            return shaped_product(shape, law, sizes)
        standard = load_product(STANDARD_SIZES[shape]).with_law(law)
        return Product(f"standard-{shape}", SHAPES[shape], standard.size_unit, standard.sizes)
    if any(len(sides) > 1 for sides in sizes or ()):
        raise InputError("a circular pipe has only a diameter. Give that, or give --shape.")
    diameters = [sides[0] for sides in sizes or ()]
    return generic_product(law, system or ("us" if law.power_law else "si"), diameters)


def _with_viscosity(product: Product, viscosity: float) -> Product:
    sizes = tuple(
        replace(size, law=replace(size.law, viscosity=viscosity))
        if isinstance(size.law, ColebrookWhite)
        else size
        for size in product.sizes
    )
    return replace(product, sizes=sizes)
