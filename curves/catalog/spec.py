"""Read a product spec file (format 1) into a `Product`."""

from dataclasses import replace
from pathlib import Path
from typing import Annotated, Any

from curves.catalog.chart_options import ChartOptions
from curves.catalog.criteria_file import DEFAULT_SERVICE, criteria_name
from curves.catalog.inlets import MATERIALS
from curves.catalog.product import (
    Product,
    Size,
    check_size_count,
    could_be_bore,
    in_order,
    unit_named,
)
from curves.catalog.roughness import read_law
from curves.catalog.sections import make_section, read_shape
from curves.catalog.toml_file import Table, TomlFile, read_toml
from curves.catalog.wording import LONGEST_NOTE, read_paragraphs, read_text
from curves.errors import InputError, located, quoted, unknown
from curves.hydraulics.friction import FrictionLaw
from curves.units.kinds import DIAMETER, FT, IN, LENGTH, MM, Kind, Unit
from curves.units.reading import Quantity, checked, find_unit, read_quantity

_CHART_KEYS_WITH_UNITS = {
    "mark", "slope_range", "flow_range", "velocities", "min_velocity", "max_velocity", "depth",
    "drainage_coefficient", "min_flow",
}  # fmt: skip
_LONGEST_SIZE_NAME = 30


class _Spec(Table):
    format: Any = 1
    name: Annotated[str, '"My pipe"']
    source: str | None = None
    size_unit: Annotated[str, '"in"']
    n: Any = None
    ks: Any = None
    viscosity: Any = None
    service: str | None = None
    shape: str = "circular"
    material: str | None = None
    sizes: Annotated[list[Any], "[12, 15, 18]"]
    cautions: Any = ()
    chart: dict[str, Any] | None = None


class _Size(Table):
    nominal: Annotated[Any, "12"]
    inside: Any = None
    n: Any = None
    ks: Any = None
    name: str | None = None


class _ShapedSize(Table):
    span: Annotated[Any, "72"]
    rise: Any = None
    nominal_span: Any = None
    nominal_rise: Any = None
    equivalent: Any = None
    haunch: Any = None
    corner_radius: Any = None
    bottom_radius: Any = None
    n: Any = None
    ks: Any = None
    name: str | None = None


def read_spec(path: Path) -> Product:
    file = read_toml(path)
    spec = file.shaped(_Spec, file.content)
    with file.at("name", "name"):
        name = read_text(spec.name)
    with file.at("source", "source"):
        source = read_text(spec.source, LONGEST_NOTE) if spec.source else None
    with file.at("size_unit"):
        unit = find_unit(spec.size_unit, DIAMETER)
        if unit is None or unit not in (IN, FT, MM):
            raise unknown("size_unit", spec.size_unit, ("in", "ft", "mm"))
    with file.at("material"):
        material = spec.material and spec.material.strip().lower()
        if material and material not in MATERIALS:
            raise unknown("material", material, MATERIALS)
    with file.at("service"):
        service = criteria_name(spec.service or DEFAULT_SERVICE, path.parent)
    with file.at("cautions", "cautions"):
        cautions = read_paragraphs(spec.cautions)
    return Product(
        id=path.stem,
        name=name,
        size_unit=unit.symbol,
        sizes=_sizes(file, spec, unit),
        source=source,
        service=service,
        cautions=cautions,
        chart=_chart_options(file, spec.chart or {}),
        path=path,
        material=material or None,
    )


def _sizes(file: TomlFile, spec: _Spec, unit: Unit) -> tuple[Size, ...]:
    with file.at("sizes"):
        check_size_count(len(spec.sizes))
    with file.at("n" if spec.ks is None else "ks"):
        default = _law(spec, spec) if (spec.n, spec.ks) != (None, None) else None
    with file.at("shape"):
        shape = read_shape(spec.shape)
    sizes = []
    for position, item in enumerate(spec.sizes, 1):
        within = f"entry {position} of sizes"
        entry: _Size | _ShapedSize
        if shape != "circular":
            entry = file.shaped(
                _ShapedSize, item if isinstance(item, dict) else {"span": item}, within
            )
        elif isinstance(item, dict) and "span" in item:
            raise InputError(
                f'{file.path}, {within}: it has a span. Add a line like shape = "box".'
            )
        else:
            entry = file.shaped(
                _Size, item if isinstance(item, dict) else {"nominal": item}, within
            )
        with located(f"{file.path}, {within}"):
            law = _law(entry, spec) if (entry.n, entry.ks) != (None, None) else default
            if law is None:
                raise InputError('it has no roughness. Add a line like n = 0.012 or ks = "0.6mm".')
            name = None if entry.name is None else read_text(entry.name, _LONGEST_SIZE_NAME)
            if isinstance(entry, _Size):
                sizes.append(replace(_size(entry, unit.symbol, law), name=name))
            else:
                sizes.append(replace(_shaped_size(entry, shape, unit, law), name=name))
    with file.at("sizes"):
        if len({size.law.name for size in sizes}) > 1:
            raise InputError("some sizes have n and others ks. Use one of them throughout.")
        return in_order(sizes)


def _law(table: _Spec | _Size | _ShapedSize, spec: _Spec) -> FrictionLaw | None:
    return read_law(table.n, _as_text(table.ks), _as_text(spec.viscosity))


def _size(entry: _Size, size_unit: str, law: FrictionLaw) -> Size:
    unit = unit_named(size_unit)
    nominal = _diameter(entry.nominal, unit)
    inside = nominal if entry.inside is None else _diameter(entry.inside, unit)
    if not could_be_bore(inside.value, nominal.value):
        raise InputError(
            f"inside = {entry.inside} cannot be the bore of size {entry.nominal}. "
            f"Give it in {size_unit}, or in quotes with its own unit."
        )
    return Size(nominal.number, size_unit, inside.value, law)


def _shaped_size(entry: _ShapedSize, shape: str, unit: Unit, law: FrictionLaw) -> Size:
    def length(given: object, kind: Kind = DIAMETER) -> float | None:
        return None if given is None else _diameter(given, unit, kind).value

    details = {
        key: length(given, LENGTH) or 0.0
        for key in ("haunch", "corner_radius", "bottom_radius")
        if (given := getattr(entry, key)) not in (None, 0)
    }
    section = make_section(shape, length(entry.span), length(entry.rise), **details)
    true = (*map(float, section.sides), float(section.round_diameter))
    named = {
        key: length(getattr(entry, key)) for key in ("nominal_span", "nominal_rise", "equivalent")
    }
    for (key, nominal), own in zip(named.items(), true, strict=True):
        if nominal and not could_be_bore(own, nominal):
            raise InputError(f"{key} does not suit this span and rise. Give it in {unit.symbol}.")
    across, up, equivalent = (
        Quantity(nominal or own, unit).number
        for nominal, own in zip(named.values(), true, strict=True)
    )
    return Size.shaped(section, (across, up), unit.symbol, law, named["equivalent"] and equivalent)


def _diameter(given: object, unit: Unit, kind: Kind = DIAMETER) -> Quantity:
    if type(given) is int or type(given) is float:
        shown = f"{given} {unit.symbol}"
        return Quantity(checked(min(given, 1e300) * unit.factor, kind, shown), unit)
    if isinstance(given, str):
        bare = given.replace(".", "").strip().isdecimal()
        return Quantity(read_quantity(given + unit.symbol * bare, kind).value, unit)
    raise InputError(f"{quoted(given)} is not a size. Write a number, like 12.")


def _chart_options(file: TomlFile, table: dict[str, Any]) -> ChartOptions:
    options = ChartOptions()
    for key, value in table.items():
        with file.at(key, "[chart]"):
            if key in _Spec.model_fields and key != "service":
                raise InputError(f"'{key}' is not a chart option. Move it above [chart].")
            if key == "config":
                raise InputError("a house style is not a spec's to name. Give it with --config.")
            if key == "service":
                value = criteria_name(value, file.path.parent)
            options = options.updated(
                {key: _as_text(value) if key in _CHART_KEYS_WITH_UNITS else value}
            )
    return options


def _as_text(value: object) -> object:
    """Bare numbers as text, so that they are refused for want of a unit, not taken as SI."""
    if isinstance(value, list):
        return [str(item) for item in value]
    return None if value is None else str(value)
