"""Find criteria, bundled by name or the user's own by path, and read them (format 1)."""

import os
from collections.abc import Callable
from functools import cache
from itertools import pairwise
from pathlib import Path
from typing import Annotated, Any

from curves.catalog.criteria import VELOCITY_AT, Criteria, Rules
from curves.catalog.toml_file import Table, TomlFile, read_toml
from curves.catalog.wording import LONGEST_NOTE, read_paragraphs, read_text
from curves.errors import InputError, located, quoted, unknown
from curves.units.kinds import DEPTH, DIAMETER, FLOW, SHARE, SHEAR, SLOPE, VELOCITY, N
from curves.units.printing import as_given
from curves.units.reading import Quantity, read_quantity, read_si

DEFAULT_SERVICE = "storm"
SERVICES = ("storm", "sanitary", "tile", "tile-silt")
BUNDLED = (*SERVICES, "ten-states")
MOST_ROWS = 200

CriteriaLike = Criteria | str | os.PathLike[str] | None


class _Rules(Table):
    min_n: Any = None
    max_depth: Any = None
    min_velocity: Any = None
    max_velocity: Any = None
    velocity_at: str | None = None
    min_shear: Any = None
    min_flow: Any = None


class _File(_Rules):
    format: Any = 1
    name: Annotated[str, '"Example County sanitary sewers"']
    source: str | None = None
    cautions: Any = ()
    min_size: Any = None
    min_slope: dict[str, Any] | None = None
    sizes: list[dict[str, Any]] | None = None


def find_criteria(
    service: CriteriaLike = None,
    min_velocity: object = None,
    max_velocity: object = None,
    min_flow: object = None,
    depth: object = None,
) -> Criteria:
    """The named criteria, with any of these rules given anew."""
    if not isinstance(service, Criteria):
        path = criteria_path(service or DEFAULT_SERVICE)
        service = _bundled(path) if path.parent == _FOLDER else read_criteria(path)
    given = {"min_velocity": min_velocity, "max_velocity": max_velocity, "min_flow": min_flow}
    read = {key: _READERS[key](value) for key, value in given.items() if value is not None}
    if depth is not None and (ratio := read_si(depth, DEPTH)) < 1:
        read["max_depth"] = ratio
    return service.overridden(Rules(**read)) if read else service


def criteria_path(name: str | os.PathLike[str], folder: Path = Path()) -> Path:
    """The file that a bundled name stands for, or a path from a folder."""
    text = os.fspath(name).strip()
    if text.lower() in BUNDLED:
        return _FOLDER / f"{text.lower()}.toml"
    path = Path(text.replace("\\", "/"))
    if path.suffix or len(path.parts) > 1 or os.path.isfile(folder / path):  # noqa: PTH113
        return folder / path
    raise InputError(f"{unknown('service', text, BUNDLED)} Or give the path of a criteria file.")


def criteria_name(given: object, folder: Path = Path()) -> str:
    """What to keep of a `service`, once it is known to open: its bundled name, or its path."""
    text = os.fspath(given) if isinstance(given, os.PathLike) else given
    read_text(text, LONGEST_NOTE)
    path = criteria_path(str(text), folder)
    find_criteria(path)
    return path.stem if path.parent == _FOLDER else str(path.absolute())


def read_criteria(path: Path) -> Criteria:
    file = read_toml(path)
    if "size_unit" in file.content:
        raise InputError(
            f"{path} is a product spec. Give criteria, as from `curves new --criteria`."
        )
    given = file.shaped(_File, file.content)
    with file.at("name", "name"):
        title = read_text(given.name)
    with file.at("source", "source"):
        source = read_text(given.source, LONGEST_NOTE) if given.source else None
    with file.at("cautions", "cautions"):
        cautions = read_paragraphs(given.cautions)
    with file.at("min_size", "min_size"):
        least = None if given.min_size is None else _size(given.min_size)
    slopes = _ordered(
        file, "min_slope", [_row(file, *row) for row in (given.min_slope or {}).items()]
    )
    steps = _ordered(file, "sizes", [_step(file, *e) for e in enumerate(given.sizes or [], 1)])
    rules = _rules(file, given, "")
    with located(str(path)):
        return Criteria(path.stem, title, rules, least, slopes, steps, source, cautions, path)


def read_min_flow(given: object) -> Quantity:
    if isinstance(given, Quantity):
        return given
    return read_quantity(given, SHARE if str(given).strip().endswith("%") else FLOW)


_FOLDER = Path(__file__).with_name("bundled_criteria")
_bundled = cache(read_criteria)


def _size(given: object) -> Quantity:
    return read_quantity(str(given), DIAMETER)


def _row(file: TomlFile, size: str, slope: object) -> tuple[Quantity, float]:
    with file.at(size, "[min_slope]"):
        if size in _File.model_fields:
            raise InputError(f"'{size}' is not a size. Move it above [min_slope].")
        if isinstance(slope, dict):
            raise InputError('put a size with a point in quotes, like "1.5ft" = "0.12%".')
        return _size(size), 0.0 if slope == "none" else read_si(str(slope), SLOPE)


def _step(file: TomlFile, position: int, entry: dict[str, Any]) -> tuple[Quantity, Rules]:
    within, entry = f"entry {position} of sizes", dict(entry)
    with located(f"{file.path}, {within}"):
        if "from" not in entry:
            raise InputError("'from' is missing. Add a line like from = \"48in\".")
        if stray := sorted(entry.keys() & _File.model_fields.keys() - _Rules.model_fields.keys()):
            raise InputError(f"'{stray[0]}' does not change with size here. Move it to the top.")
        start = _size(entry.pop("from"))
    return start, _rules(file, file.shaped(_Rules, entry, within), within)


def _ordered(file: TomlFile, key: str, rows: list[tuple[Quantity, Any]]) -> tuple[Any, ...]:
    with file.at(key):
        if len(rows) > MOST_ROWS:
            raise InputError(f"{key} has {len(rows)} rows. Give {MOST_ROWS} at most.")
        rows = sorted(rows, key=lambda row: row[0].value)
        for (small, _), (large, _) in pairwise(rows):
            if large.value < 1.001 * small.value:
                raise InputError(f"{key} has {as_given(large)} twice. Remove one of them.")
    return tuple(rows)


def _rules(file: TomlFile, table: _Rules, within: str) -> Rules:
    read = {}
    for key, reader in _READERS.items():
        if (value := getattr(table, key)) is not None:
            with file.at(key, within or key):
                # As text, so that a bare number is refused for want of a unit, not taken as SI.
                read[key] = reader(str(value))
    return Rules(**read)


def _velocity_at(given: object) -> str:
    name = "-".join(str(given).lower().replace("_", " ").split())
    if name not in VELOCITY_AT:
        raise InputError(f"{quoted(given)} is not a flow. Choose from: {', '.join(VELOCITY_AT)}.")
    return name


_READERS: dict[str, Callable[[object], Any]] = {
    "min_n": lambda given: read_si(given, N),
    "max_depth": lambda given: read_si(given, DEPTH),
    "min_velocity": lambda given: read_si(given, VELOCITY),
    "max_velocity": lambda given: read_si(given, VELOCITY),
    "velocity_at": _velocity_at,
    "min_shear": lambda given: read_si(given, SHEAR),
    "min_flow": read_min_flow,
}
