"""Write a commented spec, criteria file or house style to start from."""

import json
from collections.abc import Iterable

from curves.catalog.criteria_file import BUNDLED
from curves.catalog.product import Product, Size, unit_named
from curves.catalog.roughness import ks_of, n_of, viscosity_of
from curves.catalog.sections import SHAPES
from curves.catalog.words import english_file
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

size_unit = "{size_unit}"  # "in", "ft" or "mm"
# Manning's n, or ks = "0.6mm" for Colebrook-White. It serves the sizes that give none.
{roughness}
service = {service}  # a criteria file's path, or {services}
{shape}

# A size is a number, or a table with its true bore or its own roughness:
#   {{ nominal = 10, inside = 9.9, n = 0.017 }}
# Another shape has {{ span = 72, rise = 48 }}.
sizes = [
{sizes}
]

# cautions = ["For gravity flow only."]

[chart]  # optional: the options of `curves chart`, with _ for -
# title = "Discharge chart"
# slope_range = ["0.02%", "10%"]
# notes = ["Not every size is stocked."]
"""

CRITERIA = """\
# Criteria for discharge-curves. Use them with: --service THIS-FILE
# Only the name is needed. A rule that is left out is not checked.
format = 1
name = "Example County sanitary sewers"
# source = "Design manual, 2026, section 4"

min_size = "8in"
min_n = 0.013  # a smoother pipe is computed at this
# max_depth = "75%"  # capacity is taken at this depth
min_velocity = "2ft/s"
max_velocity = "10ft/s"  # flowing full
velocity_at = "full"  # where the minimum is checked: or "design-flow", or "min-flow"
# min_shear = "0.867Pa"  # at the minimum flow
# min_flow = "33%"  # of the design flow, or a flow like "1.5L/s"

# [min_slope]  # a size between two rows takes the smaller size's slope
# "8in" = "0.40%"
# "10in" = "0.28%"

# [[sizes]]  # limits that change with size
# from = "48in"
# min_velocity = "3ft/s"
"""

_HOUSE_STYLE = """\
# A house style for discharge-curves. Use it with: --config THIS-FILE
format = 1
company = "Example Pipe Co."
accent = "#00714f"
# logo = "logo.png"
# font = ["fonts/Regular.ttf", "fonts/Bold.ttf"]
# language = "de"

[colours]
# sizes = "#000000"
# velocity = "#00714f"
# band = "#e6f1ed"
# mark = "#c23e08"

[words]  # take the # from any phrase to replace it, and keep its {blanks}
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
        service=_string(product.service),
        shape=_shape_lines(product),
        services=", ".join(BUNDLED),
        sizes="\n".join([*sizes, *(f"  # {' '.join(remark.split())}" for remark in remarks)]),
    )


def _entry(size: Size, default: FrictionLaw) -> str:
    factor, numbers = unit_named(size.size_unit).factor, dict[str, float | None]()
    if size.outline:
        numbers = {k: getattr(size.outline, k) / factor for k in vars(size.outline) if k[0] != "_"}
        if not size.has_nominal_bore:
            numbers |= {"nominal_span": size.nominal, "nominal_rise": size.nominal_rise}
        numbers["equivalent"] = size.equivalent
    else:
        inside = None if size.has_nominal_bore else size.inside_diameter / factor
        numbers = {"nominal": size.nominal, "inside": inside}
    keys = [f"{key} = {plain(number, 9)}" for key, number in numbers.items() if number]
    if size.name:
        keys.append(f"name = {_string(size.name)}")
    if size.law != default:
        keys.append(_roughness(size.law))
    return plain(size.nominal) if len(keys) == 1 else f"{{ {', '.join(keys)} }}"


def _shape_lines(product: Product) -> str:
    shape = f'shape = "{product.shape}"  # {", ".join(SHAPES)}'
    material = (
        f'material = "{product.material or "plastic"}"  # for culverts: concrete, metal or plastic'
    )
    return f"{shape}\n{'' if product.material else '# '}{material}"


def house_style_text() -> str:
    phrases = (f"# {line}" if line else "" for line in english_file().splitlines())
    return _HOUSE_STYLE + "\n".join(phrases) + "\n"


def _roughness(law: FrictionLaw) -> str:
    ks = ks_of(law)
    return f"n = {n_of(law)}" if ks is None else f'ks = "{plain(1000 * ks, 9)}mm"'


def _string(text: str) -> str:
    return json.dumps(text, ensure_ascii=False)  # JSON's escapes are all valid in TOML
