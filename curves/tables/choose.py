"""Make the table that a name and its options ask for."""

from dataclasses import replace
from typing import TYPE_CHECKING, Any

from curves.catalog.criteria import Criteria
from curves.catalog.criteria_file import find_criteria
from curves.catalog.library import ProductLike, plain_pipe, select_products
from curves.catalog.product import STANDARD_SERIES, Product, generic_product
from curves.catalog.roughness import read_law, roughness_warnings
from curves.design.equivalence import ACPA_SERIES
from curves.design.sizing import idle_options
from curves.errors import InputError, unknown
from curves.hydraulics.friction import FrictionLaw
from curves.hydraulics.manning import Manning
from curves.tables import hydraulic, reference
from curves.tables.table import Table
from curves.units.kinds import DEPTH, SLOPE, VELOCITY, Kind, N, System
from curves.units.printing import DIAMETER_UNIT, listed
from curves.units.reading import Quantity, read_list, read_quantity, read_si, read_system, system_of

if TYPE_CHECKING:
    import pandas as pd

_PIPES = {"product", "n", "ks", "viscosity", "material", "sizes", "shape"}
TABLES = {
    "conveyance": _PIPES,
    "capacity": _PIPES | {"slopes", "depth"},
    "min-slope": _PIPES | {"velocity", "service", "min_flow", "depth"},
    "equivalent": _PIPES | {"to_n", "rule"},
    "roughness": set(),
    "entrance-loss": set(),
    "inlets": set(),
}
_FIXED = {
    "roughness": reference.roughness_table,
    "entrance-loss": reference.entrance_table,
    "inlets": reference.inlet_table,
}
_USUAL_N = {
    "conveyance": hydraulic.HANDBOOK_N,
    "capacity": (0.012,),
    "min-slope": (0.012, 0.013, 0.024),  # the columns of FHWA HEC-22, Table 7-7
    "equivalent": (0.012,),
}
_SERIES = {
    "conveyance": hydraulic.HANDBOOK_SIZES,
    "capacity": STANDARD_SERIES,
    "min-slope": (*hydraulic.HANDBOOK_SIZES[3:15], 48, 54, 60, 66, 72),
    "equivalent": ACPA_SERIES,
}
_MOST_COLUMNS = 100


def table(kind: str, product: ProductLike | None = None, **options: object) -> "pd.DataFrame":
    """A design table, unrounded, with the options of `curves table`.

    Its title and notes are in the frame's `attrs`.

    >>> table("conveyance", "ads-smoothwall")["k (cfs)"].round(1).tolist()
    [1.3, 2.7, 8.1]
    """
    import pandas as pd

    made = make_table(kind, product=product, **options)
    frame = pd.DataFrame(made.columns)
    frame.attrs = {"title": made.title, "notes": [*made.notes, *made.warnings]}
    return frame


def make_table(kind: str, **options: Any) -> Table:
    if kind not in TABLES:
        raise unknown("table", kind, TABLES)
    given = {key: value for key, value in options.items() if value is not None}
    if stray := sorted(given.keys() - TABLES[kind] - {"units"}):
        raise InputError(f"the {kind} table does not use {listed(stray)}. Leave that out.")
    units = read_system(given["units"]) if "units" in given else None
    if kind in _FIXED:
        return _FIXED[kind]()

    named = find_criteria(given["service"]) if "service" in given else None
    laws = _laws(kind, given, named)
    velocity = read_quantity(given["velocity"], VELOCITY) if "velocity" in given else None
    if "product" in given:
        override = {
            key: given.get(key) for key in ("ks", "material", "viscosity", "sizes", "shape")
        }
        n = _values(given["n"], N)[0] if "n" in given and len(laws) == 1 else None
        product = select_products(given["product"], n=n, **override)[0]
    elif given.keys() & {"sizes", "shape"}:
        product = plain_pipe(given.get("shape"), laws[0], units, given.get("sizes"))
    else:
        series = units or system_of(velocity, named.min_size if named else None)
        product = _usual_sizes(
            kind, laws[0], series or ("us" if laws[0].power_law else "si"), named
        )
    system = units or product.system
    grid = laws if len(laws) > 1 else None

    if kind == "conveyance":
        made = hydraulic.conveyance_table(product, system, grid)
    elif kind == "min-slope":
        criteria = named or product.limits
        if velocity and criteria.is_plain:  # any velocity may be asked for, even above the maximum
            criteria = replace(
                criteria, rules=replace(criteria.rules, max_velocity=2 * VELOCITY.high)
            )
        rules = {key: given.get(key) for key in ("min_flow", "depth")}
        criteria = find_criteria(criteria, velocity and velocity.value, **rules)
        made = hydraulic.min_slope_table(product, system, grid, criteria)
        made = replace(made, warnings=(*made.warnings, *idle_options(criteria, **rules)))
    elif grid:
        raise InputError(f"the {kind} table is for one n. Give one, or make a table for each.")
    elif kind == "capacity":
        slopes = _values(given.get("slopes", hydraulic.USUAL_SLOPES), SLOPE)
        made = hydraulic.capacity_table(
            product, system, slopes, read_si(given.get("depth", 1), DEPTH)
        )
    else:
        to_n = _values(given.get("to_n", reference.ACPA_N), N)
        made = reference.equivalent_table(product, system, to_n, given.get("rule", "strict"))
    unusual = (warning for law in laws for warning in roughness_warnings(law))
    return replace(made, warnings=tuple(dict.fromkeys((*made.warnings, *unusual))))


def _usual_sizes(kind: str, law: FrictionLaw, system: System, criteria: Criteria | None) -> Product:
    """The table's usual sizes, and any that the criteria's table of slopes names."""
    sizes = {size.nominal for size in generic_product(law, system, None, _SERIES[kind]).sizes}
    unit = DIAMETER_UNIT[system]
    for size, _ in criteria.min_slopes if criteria else ():
        if size.unit.system == system:
            sizes.add(Quantity(size.value, unit).number)
    return generic_product(law, system, [Quantity(size * unit.factor, unit) for size in sizes])


def _laws(kind: str, given: dict[str, Any], criteria: Criteria | None) -> list[FrictionLaw]:
    """The roughness asked for; else the table's usual ones, unless a product brings its own."""
    ks = given.get("ks")
    viscosity = given.get("viscosity") if ks is not None or "product" not in given else None
    values = _values(given["n"], N) if "n" in given else [None]
    laws = [law for n in values if (law := read_law(n, ks, viscosity, given.get("material")))]
    least = criteria and criteria.rules.min_n
    usual = [least] if least else _USUAL_N[kind]
    return laws if laws or "product" in given else [Manning(n) for n in usual]


def _values(given: object, kind: Kind) -> list[Any]:
    values = list(dict.fromkeys(quantity.value for quantity in read_list(given, kind)))
    if len(values) > _MOST_COLUMNS:
        raise InputError(f"{len(values)} columns are too many. Give {_MOST_COLUMNS} at most.")
    return values
