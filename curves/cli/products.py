"""`curves products` and `curves new`."""

import os
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from curves.cli import options
from curves.cli.terminal import encoding, print_json, save, show, tell_pairs, warn
from curves.errors import InputError
from curves.files import output_format

if TYPE_CHECKING:
    from curves.catalog.product import Product


@click.command()
@click.argument("product", required=False)
@options.as_json
def products(product: str | None, as_json: bool) -> None:
    """List the bundled products, or show one product.

    \b
    Example:
      curves products ads-single-wall
    """
    from curves.catalog.library import bundled_paths, load_product
    from curves.catalog.product import span_text
    from curves.units.columns import aligned

    if product is not None:
        one = load_product(product)
        warn(one.warnings)
        print_json(_as_dict(one)) if as_json else show(_details(one))
        return
    found = [load_product(name) for name in bundled_paths()]
    if as_json:
        print_json({"products": [_as_dict(one) for one in found]})
        return
    rows = [(p.id, p.name, span_text(p.sizes, p.system), p.roughness) for p in found]
    show(aligned([("Product", "Name", "Sizes", "Roughness"), *rows], 1, encoding()))


@click.command()
@click.argument("file", type=click.Path(path_type=Path))
@click.option(
    "--from",
    "origin",
    metavar="PRODUCT|SERVICE|SHEET",
    help="Start from a product, from bundled criteria, or from a maker's table of sizes.",
)
@click.option("--criteria", is_flag=True, help="Write a criteria file, not a spec.")
@click.option("--house-style", is_flag=True, help="Write a house style, not a spec.")
@options.roughness
@options.sheet
def new(
    file: Path, origin: str | None, criteria: bool, house_style: bool, **roughness: Any
) -> None:
    """Write a commented spec, criteria file or house style. It never overwrites a file.

    For a table of sizes, --column takes nominal, inside and n.

    \b
    Examples:
      curves new my-pipe.toml --from ads-single-wall
      curves new their-pipe.toml --from catalogue.csv --n 0.011
      curves new county.toml --from ten-states
    """
    from curves.catalog.criteria_file import BUNDLED, criteria_path, read_criteria
    from curves.catalog.library import select_products, spec_path
    from curves.catalog.roughness import read_law
    from curves.catalog.template import CRITERIA, STARTER, house_style_text, spec_text

    output_format(file, ["toml"])
    if os.path.lexists(file):
        raise InputError(f"{file} already exists. Choose another name, or delete it first.")
    if criteria or house_style or (origin or "").lower() in BUNDLED:
        if any(roughness.values()) or (house_style and (criteria or origin)):
            raise InputError("those options do not go together. Write one kind of file at a time.")
        content = (house_style_text() if house_style else CRITERIA).encode()
        if origin:
            read_criteria(path := criteria_path(origin))
            content = path.read_bytes()
        save(file, content)
        return
    if origin and spec_path(origin).suffix.lower() != ".toml":
        from curves.catalog.size_table import read_size_table

        hints = options.hints(roughness)
        found = read_size_table(Path(origin), hints, read_law(**roughness))
        tell_pairs(found.account)
        warn([*found.remarks, *found.product.warnings])
        save(file, spec_text(found.product, found.remarks).encode())
        return
    sheet_options = [roughness.pop(key) for key in options.SHEET_OPTIONS]
    if any(sheet_options):
        raise InputError("the options for reading a table need one. Give --from with its file.")
    product = select_products(origin or STARTER, **roughness)[0]
    warn(product.warnings)
    copied = product.path and not any(value is not None for value in roughness.values())
    save(
        file, product.path.read_bytes() if product.path and copied else spec_text(product).encode()
    )


def _as_dict(product: "Product") -> dict[str, object]:
    from curves.catalog.roughness import ks_of, n_of
    from curves.design.pipe import dimensions

    return {
        "product": product.id,
        "name": product.name,
        "source": product.source,
        "size_unit": product.size_unit,
        "shape": product.shape,
        "service": product.service,
        "cautions": product.cautions,
        "sizes": [
            {
                "nominal": s.nominal,
                "label": s.label(product.system),
                **dimensions(s.section),
                "n": n_of(s.law),
                "ks_m": ks_of(s.law),
            }
            for s in product.sizes
        ],
    }


def _details(product: "Product") -> str:
    from curves.units.columns import aligned
    from curves.units.printing import DIAMETER_UNIT, plain

    unit, service = DIAMETER_UNIT[product.system], product.limits
    sides = ["Bore"] if product.shape == "circular" else ["Span", "Rise"]
    heading = (
        f"Size ({product.size_unit})",
        *(f"{side} ({unit.symbol})" for side in sides),
        "Roughness",
    )
    rows = [
        (
            size.number(product.system),
            *(plain(float(side) / unit.factor) for side in size.section.sides[: len(sides)]),
            size.law.roughness,
        )
        for size in product.sizes
    ]
    facts = [f"Source: {product.source}"] if product.source else []
    facts.append(f"Service: {service.name}, {service.limits_text(product.system)}")
    facts += [f"Caution: {caution}" for caution in product.cautions]
    return "\n\n".join([product.name, aligned([heading, *rows], 1, encoding()), "\n".join(facts)])
