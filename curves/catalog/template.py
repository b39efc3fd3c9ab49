"""Write a commented spec file to start from."""

import json
from collections.abc import Iterable

from curves.catalog.product import Product, Size, unit_named
from curves.catalog.roughness import ks_of, n_of, viscosity_of
from curves.catalog.services import SERVICES
from curves.hydraulics.colebrook import WATER_VISCOSITY
from curves.hydraulics.friction import FrictionLaw
from curves.hydraulics.manning import Manning
from curves.units.kinds import INCH
from curves.units.printing import plain

STARTER = Product(
    id="my-pipe",
    name="My pipe",
    size_unit="in",
    sizes=tuple(Size(d, "in", d * INCH, Manning(0.012)) for d in (4, 6, 8, 10, 12, 15, 18, 24)),
)

_TEMPLATE = """\
# A product spec for discharge-curves. Draw it with: curves chart THIS-FILE -o chart.pdf
format = 1
name = {name}
# Where the sizes and the roughness come from. It is printed on the chart.
{source}

size_unit = "{size_unit}"  # "in" or "mm"
# Manning's n, or ks = "0.6mm" for Colebrook-White. It serves the sizes that give none.
{roughness}
service = "{service}"  # the velocity limits: {services}

# A size is a number, or a table with its true bore or its own roughness:
#   {{ nominal = 10, inside = 9.9, n = 0.017 }}
sizes = [
{sizes}
]

# cautions = ["For gravity flow only."]

[chart]  # optional: the options of `curves chart`, with _ for -
# title = "Discharge chart"
# slope_range = ["0.02%", "10%"]
# notes = ["Not every size is stocked."]
"""


def spec_text(product: Product, remarks: Iterable[str] = ()) -> str:
    """A spec of the product's name, source, sizes and roughness, with remarks as comments."""
    law = product.sizes[0].law
    roughness = _roughness(law)
    if viscosity_of(law) not in (None, WATER_VISCOSITY):
        roughness += f'\nviscosity = "{viscosity_of(law)}m2/s"'
    source = _string(product.source or "Maker's catalogue, year, table")
    sizes = [f"  {_entry(size, law)}," for size in product.sizes]
    return _TEMPLATE.format(
        name=_string(product.name),
        source=f"{'' if product.source else '# '}source = {source}",
        size_unit=product.size_unit,
        roughness=roughness,
        service=product.service,
        services=", ".join(SERVICES),
        sizes="\n".join([*sizes, *(f"  # {' '.join(remark.split())}" for remark in remarks)]),
    )


def _entry(size: Size, default: FrictionLaw) -> str:
    keys = [f"nominal = {plain(size.nominal)}"]
    if not size.has_nominal_bore:
        keys.append(
            f"inside = {plain(size.inside_diameter / unit_named(size.size_unit).factor, 9)}"
        )
    if size.law != default:
        keys.append(_roughness(size.law))
    return plain(size.nominal) if len(keys) == 1 else f"{{ {', '.join(keys)} }}"


def _roughness(law: FrictionLaw) -> str:
    ks = ks_of(law)
    return f"n = {n_of(law)}" if ks is None else f'ks = "{plain(1000 * ks, 9)}mm"'


def _string(text: str) -> str:
    return json.dumps(text, ensure_ascii=False)  # JSON's escapes are all valid in TOML
