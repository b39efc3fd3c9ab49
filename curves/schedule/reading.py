"""Take a schedule's columns as rows of pipes."""

import re
from collections.abc import Callable

import numpy as np
import pandas as pd

from curves.array_types import Array, Texts
from curves.catalog.roughness import material_named
from curves.errors import quoted
from curves.schedule import vocabulary as words
from curves.schedule.remarks import Remarks
from curves.schedule.rows import Inverts, Rows
from curves.spreadsheets.columns import Reader, lacks_units
from curves.spreadsheets.headings import Match, match, read_heading
from curves.spreadsheets.numbers import BLANKS, Column
from curves.units.kinds import FOOT, M
from curves.units.printing import listed
from curves.units.reading import normalised

_INVERTS = ("upstream-invert", "downstream-invert")
_FALL = (*_INVERTS, "length")
FIRST_ADDED, LAST_ADDED = "Size used", "Reason"


def find_columns(reader: Reader, has_product: bool, has_roughness: bool) -> None:
    """`has_roughness` says that rows with none of their own will get one."""
    _ignore_earlier_results(reader)
    fall = _FALL if all(map(reader.offers, _INVERTS)) else ()
    _find_id(reader)
    sides = ["diameter", "span"]
    if not reader.offers("diameter") and "diameter" not in reader.named:
        widths = reader.matching("span")
        if len(widths) == 1:  # a width alone is a diameter
            reader.columns["diameter"], sides = next(iter(widths)), []
    wanted = ["diameter"] * (not has_product) + ["slope"] * (not fall)
    others = ("slope", "flow", "n", "ks", "material", "barrels", "shape")
    reader.find(*sides, *others, *fall, wanted=wanted)
    have = reader.columns.keys()
    if "slope" not in have and not have >= set(_FALL):
        missing = [name for name in ("diameter", "slope", "flow") if name not in have]
        inverts = ". In place of slope, upstream-invert, downstream-invert and length will do"
        raise reader.missing(listed(missing), *missing, otherwise=inverts)
    if "diameter" not in have and not (has_product and "flow" in have):
        sizing = ". To size the pipes instead, give --product and a flow for each"
        raise reader.missing("diameter", "diameter", otherwise=sizing)
    said = {word for text in reader.body.headings for word in read_heading(text, words.ROLES).words}
    if "diameter" not in {*have, *reader.named} and said & {"od", "outside", "outer", "external"}:
        sizing = ". To size every pipe instead, give --column diameter=none"
        raise reader.missing(
            "the bore, which an outside diameter is not", "diameter", otherwise=sizing
        )
    if not has_roughness and not have & {"n", "ks", "material"}:
        raise reader.missing("roughness", "n", otherwise=", or give --n, --ks or --product")
    reader.settle_rows(("diameter",) if "diameter" in have else ("flow",), ("slope", _INVERTS[0]))
    for name, consequence in (
        ("id", "rows go by their numbers"),
        ("diameter", "every row is sized"),
        ("flow", "capacities alone are given"),
    ):
        reader.taken.setdefault(name, f"no column, so {consequence}")


def read_rows(reader: Reader) -> Rows:
    faults = Remarks(len(reader.rows))
    _fault_split_cells(reader, faults)
    _fault_shapes(reader, faults)
    misread = faults.any.copy()

    # A material's code may stand in the column for n.
    n_cells, material = reader.cells("n"), _each(reader.cells("material"), _tidy)
    coded = ~np.isnan(_material_n(n_cells))
    material = np.where(coded, n_cells, material)
    columns = {
        name: reader.numbers(name) for name in ("diameter", "slope", "flow", "barrels", "ks")
    }
    columns["n"] = reader.numbers("n", cells=np.where(coded, "", n_cells))
    inverts = _inverts(reader, columns)
    for column in columns.values():
        faults.extend(column.faults, ~misread)
    _fault_spans(reader, columns["diameter"], faults)

    index = reader.columns.get("diameter")
    said = read_heading("" if index is None else reader.body.headings[index], words.ROLES).words
    return Rows(
        **{name: column.values for name, column in columns.items()},
        slope_step=columns["slope"].steps,
        inverts=inverts,
        material=material,
        material_n=_material_n(material),
        faults=faults.texts,
        true_bores=not words.TRUE_BORE.isdisjoint(said) and "dn" not in said,
    )


def names(reader: Reader) -> Texts:
    """What to call each pipe: its id, or its two ends, or "" if it has neither."""
    if "id" in reader.columns:
        return np.array([cell.strip() for cell in reader.cells("id")], dtype=object)
    ends = [
        [
            i
            for i, text in enumerate(reader.body.headings)
            if match(text, end, words.ROLES) is Match.SURE
        ]
        for end in words.ENDS
    ]
    if any(len(found) != 1 for found in ends):
        return reader.cells("id")
    (start,), (stop,) = ends
    reader.taken["id"] = f"columns {reader.label(start)} and {reader.label(stop)}"
    cells = reader.body.grid.cells
    return np.asarray(cells[reader.rows, start] + " to " + cells[reader.rows, stop])


def _find_id(reader: Reader) -> None:
    # "ID (mm)" is a bore, and "ID" with no unit is a name.
    headings = enumerate(read_heading(text, words.ROLES) for text in reader.body.headings)
    reader.barred["diameter"] = {i for i, h in headings if "id" in h.words and not h.unit}
    if "id" in reader.named or reader.matching("id", Match.SURE):
        reader.find("id")
        return
    found = [
        index
        for index, text in enumerate(reader.body.headings)
        if (heading := read_heading(text, words.ROLES)).words
        and words.OTHER_NAMES.issuperset(heading.words)
        and not heading.unit
        and not {"pipes", "value", "barrel"} & {*heading.words}
    ]
    if len(found) == 1:
        reader.columns["id"] = found[0]


def _ignore_earlier_results(reader: Reader) -> None:
    headings = [text.removesuffix(" (new)") for text in reader.body.headings]
    if FIRST_ADDED in headings and LAST_ADDED in headings[headings.index(FIRST_ADDED) :]:
        first = headings.index(FIRST_ADDED)
        last = headings.index(LAST_ADDED, first)
        reader.ignored = range(first, last + 1)
        reader.taken["replaced"] = f"earlier results, {reader.label(first)} to {reader.label(last)}"


def _inverts(reader: Reader, others: dict[str, Column]) -> Inverts | None:
    """Also refuses for want of a unit, so that one message names every column that lacks one."""
    if not reader.columns.keys() >= set(_FALL):
        reader.require_units(others)
        for name in _FALL:
            reader.taken.pop(name, None)
        return None
    columns = {name: reader.numbers(name) for name in _FALL}
    lacking = [name for name in _FALL if lacks_units(columns[name])]
    reader.require_units(others if "slope" in reader.columns else others | columns)
    up, down, length = columns.values()
    faults = Remarks(len(reader.rows))
    for column in columns.values():
        faults.extend(column.faults)
    lengths = length.values
    if lacking:
        up, down = (reader.numbers(name, M) for name in _INVERTS)
        lengths = np.full_like(lengths, np.nan)
        for name in lacking:
            reader.taken[name] = (
                f"column {reader.label(reader.columns[name])} has no unit, so only the direction "
                f"of fall is checked; give --unit {name}=UNIT"
            )
    # A column of whole numbers may be exact, so no step counts for more than a tenth of a unit.
    coarsest = 0.1 * (FOOT if reader.units.get(_INVERTS[0], M).system == "us" else 1)
    step = np.minimum(np.minimum(up.steps, down.steps), coarsest)
    fall = np.round(up.values - down.values, 10)
    return Inverts(fall, lengths, step, length.steps, faults.texts)


def _fault_split_cells(reader: Reader, faults: Remarks) -> None:
    """A separator inside a cell that has no quotes moves every later cell along."""
    body, grid = reader.body, reader.body.grid
    if grid.separator:
        width = grid.widths[body.first : body.start].max()
        widths = grid.widths[reader.rows]
        spills = (grid.cells[reader.rows, width:] != "").any(axis=1)
        faults.add(
            spills | ((widths > width) & (widths > np.median(widths))),
            f"it has more cells than the headings; put quotes round a cell that holds "
            f"{quoted(grid.separator)}",
        )


def _fault_shapes(reader: Reader, faults: Remarks) -> None:
    def fault(text: str, strict: bool) -> str:
        shape = normalised(text)
        other = re.search(words.NOT_CIRCULAR, shape.replace("_", " "))
        if other or (strict and shape not in BLANKS and not re.fullmatch(words.CIRCULAR, shape)):
            return f"its shape is {quoted(text)}; only circular pipes are computed"
        return ""

    faults.extend(_each(reader.cells("shape"), lambda text: fault(text, True)), ~faults.any)
    for index, heading in enumerate(reader.body.headings if "shape" not in reader.named else ()):
        said = set(read_heading(heading, words.ROLES).words)
        if said & words.MAY_NAME_A_SHAPE and said <= words.MAY_NAME_A_SHAPE | words.OTHER_NAMES:
            cells = reader.body.grid.cells[reader.rows, index]
            found = _each(cells, lambda text: fault(text, False))
            if index != reader.columns.get("id") and found.any():
                reader.taken.setdefault("shape", f"column {reader.label(index)}")
                faults.extend(found, ~faults.any)


def _fault_spans(reader: Reader, diameter: Column, faults: Remarks) -> None:
    span = reader.numbers("span", reader.units.get("diameter"))
    reader.require_units({"span": span})
    other = span.given & (span.values != 0) & ~np.isclose(span.values, diameter.values, rtol=0.02)
    faults.add(
        other & ~faults.any, "its span is not its diameter; only circular pipes are computed"
    )


def _material_n(cells: Texts) -> Array:
    def n(text: str) -> float:
        material = material_named(text) if text[:1].isalpha() else None
        return material.n if material else np.nan

    return _each(cells, n).astype(float)


def _tidy(text: str) -> str:
    return "" if normalised(text) in BLANKS else text.strip()


def _each(cells: Texts, function: Callable[[str], object]) -> Texts:
    codes, distinct = pd.factorize(cells)
    return np.array([function(text) for text in distinct], dtype=object)[codes]
