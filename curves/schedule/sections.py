"""Each row's shape, span, rise and sediment, from whichever columns tell them."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from curves.array_types import Array, Mask, Texts
from curves.catalog.sections import SHAPES
from curves.errors import quoted
from curves.hydraulics.shapes import EGG_RISE
from curves.schedule import vocabulary as words
from curves.schedule.finding import about_the_pipe, holding
from curves.schedule.pipes import CIRCULAR, CODES, Doubt
from curves.schedule.remarks import Remarks, each_text
from curves.spreadsheets.columns import Reader, lacks_units
from curves.spreadsheets.headings import Match, match
from curves.spreadsheets.numbers import BLANKS, Column
from curves.units.kinds import PERCENT
from curves.units.printing import listed
from curves.units.reading import BY, normalised


@dataclass(frozen=True, eq=False)
class Sections:
    shape: Array
    span: Array
    rise: Array
    sediment: Array
    doubts: list[Doubt]


def read_sections(reader: Reader, choices: list[str], faults: Remarks) -> Sections:
    """`choices` are the units to offer for the diameter."""
    named, doubtful = _shapes(reader, faults)
    first, second = _two_sides(reader)
    diameter = reader.numbers("diameter", cells=second)
    if choices and lacks_units(diameter):
        reader.ask_unit("diameter", choices)
    reader.require_units({"diameter": diameter})
    unit = reader.units.get("diameter")
    rise, span = (reader.numbers(name, unit) for name in ("rise", "span"))
    in_cell = reader.read(first, "diameter", reader.unit("diameter")).values
    paired = ~np.isnan(in_cell)
    round_ = (named == "") | (named == "circular") | (named == "filled")
    for column, matters in ((diameter, True), (rise, ~round_), (span, ~round_)):
        faults.extend(column.faults, matters & ~faults.any)
    bore, height, width = (
        diameter.values,
        _positive(rise),
        np.where(paired, in_cell, _positive(span)),
    )
    by_rise = ~paired & ~np.isnan(height) & (~round_ | ~(bore > 0))
    up = np.where(by_rise, height, bore)
    # Two figures in one cell come in either order, so the shape says which is which.
    wide, tall = (
        np.isin(named, ("horizontal-ellipse", "arch")),
        np.isin(named, ("vertical-ellipse", "egg")),
    )
    turned = paired & ((wide & (width < up)) | (tall & (width > up)))
    width, up = np.where(turned, up, width), np.where(turned, width, up)
    is_rise = by_rise | _headed_as(reader, "diameter", "rise")
    width = np.where((named == "egg") & is_rise & np.isnan(width), up / EGG_RISE, width)
    named = np.where(
        named == "ellipse", np.where(width < up, "vertical-ellipse", "horizontal-ellipse"), named
    )
    lacking = ~round_ & ~((width > 0) & (up > 0)) & ~(np.isnan(width) & np.isnan(up)) & ~faults.any
    faults.add(
        lacking, "its shape is ", named[lacking].astype(object), ", and it lacks a span or a rise"
    )
    differs = (
        round_ & (named != "filled") & (np.abs(width / np.where(up > 0, up, np.nan) - 1) > 0.02)
    )
    unshaped = differs & (paired | ((named == "") & _headed_as(reader, "span", "span")))
    faults.add(
        unshaped & ~faults.any, "its span is not its diameter; give its shape, with --column shape="
    )
    sediment, doubts = _sediment(reader, up, faults)
    sediment = np.where(named == "filled", np.nan_to_num(width), sediment)
    for name, other, where in (
        ("span", width, differs),
        ("rise", height, round_ & (height < 0.98 * up)),
    ):
        if name in reader.columns:
            what = f"if its size is that in {reader.label(reader.columns[name])}"
            doubts.append(
                Doubt(
                    where,
                    {"span": other, "rise": other},
                    what,
                    f"give its shape, or --column {name}=none",
                )
            )
    if "rise" in reader.columns and "span" in reader.columns:  # a diameter beside two unlike sides
        unlike = round_ & (np.abs(width / height - 1) > 0.02)
        doubts.append(
            Doubt(
                unlike,
                _as_oval(width, height),
                "if it is an oval of its span and rise",
                "give its shape",
            )
        )
    turning = "if its two sides are the other way round"
    doubts.append(
        Doubt(
            paired & (named == "box"),
            {"span": up, "rise": width},
            turning,
            "give a column for each",
        )
    )
    for index, these in doubtful.items():
        what = f"if it is not round, as {reader.label(index)} suggests"
        sides = _as_oval(np.where(np.abs(width / up - 1) > 0.02, width, up / EGG_RISE), up)
        doubts.append(
            Doubt(round_ & these, sides, what, "give --column shape= for its column, or none")
        )
    shape = each_text(named.astype(object), lambda name: CODES.get(name, CIRCULAR)).astype(float)
    return Sections(shape, np.where(round_, up, width), up, sediment, doubts)


def _as_oval(span: Array, rise: Array) -> dict[str, Array]:
    shape = np.where(span < rise, CODES["vertical-ellipse"], CODES["horizontal-ellipse"])
    return {"shape": shape.astype(float), "span": span, "rise": rise}


def _positive(column: Column) -> Array:
    return np.where(column.values > 0, column.values, np.nan)


def _headed_as(reader: Reader, name: str, role: str) -> bool:
    """Whether a role's column is plainly headed as another's, or was named for it."""
    heading = reader.body.headings[reader.columns[name]] if name in reader.columns else ""
    plainly = match(heading, reader.roles[role], words.ROLES) is Match.SURE
    return plainly or (name == role and name in reader.named)


def _two_sides(reader: Reader) -> tuple[Texts, Texts]:
    """Cells like 24x36in as their two figures, each with the unit; others as nothing and one."""
    cells = reader.cells("diameter")

    def side(text: str, which: int) -> str:
        parts = BY.split(text)
        if len(parts) != 2 or not parts[0].strip():
            return text * which
        unit = parts[1].lstrip("0123456789., ")
        return parts[which] + unit * (not which and parts[0].strip()[-1].isdigit())

    return each_text(cells, lambda text: side(text, 0)), each_text(
        cells, lambda text: side(text, 1)
    )


def _shapes(reader: Reader, faults: Remarks) -> tuple[Texts, dict[int, Mask]]:
    """The shape that each row names, or ""; and the rows that other columns put in doubt."""

    def stated(text: str) -> str:
        blank = normalised(text) in BLANKS or words.stands_for_round(text)
        return words.shape_named(text) or ("" if blank else "other")

    cells = reader.cells("shape")
    named, doubtful = each_text(cells, stated), {}
    own = [reader.columns["material"]] if "material" in reader.columns else []
    held = holding(reader, words.shape_named)
    for index in [*own, *reader.free()] if "shape" not in reader.named else ():
        said = set(reader.heading(index).words)
        if not reader.holds_words(index) and not said & words.MAY_NAME_A_SHAPE:
            continue
        if not about_the_pipe(reader, index):
            continue
        texts = reader.cells_at(index)
        found = each_text(texts, lambda text: words.shape_named(text) or "")
        other = (found != "") & (found != "circular") & ((named == "") | (named == "circular"))
        headed = (
            said & words.MAY_NAME_A_SHAPE and said <= words.MAY_NAME_A_SHAPE | words.OTHER_NAMES
        )
        if headed or index in (*own, *held):
            if index in held and "shape" not in reader.columns and index not in own:
                reader.columns["shape"] = index
            if other.any() or reader.columns.get("shape") == index:
                reader.taken.setdefault("shape", f"column {reader.label(index)}")
            named, cells = (
                np.where(other | (named == ""), found, named),
                np.where(other, texts, cells),
            )
        elif other.any():
            doubtful[index] = other
    unknown = (named == "other") & ~faults.any
    known = f"; only these closed shapes are computed: {listed(SHAPES)}"
    faults.add(unknown, "its shape is ", each_text(cells[unknown], quoted), known)
    return named, doubtful


def _sediment(reader: Reader, rise: Array, faults: Remarks) -> tuple[Array, list[Doubt]]:
    def depths(column: Column, shares: bool) -> Array:
        shares = shares or PERCENT in column.own_units
        return np.asarray(np.nan_to_num(column.values * (rise if shares else 1)))

    column = reader.numbers("sediment")
    reader.require_units({"sediment": column})
    faults.extend(column.faults, ~faults.any)
    faults.add(column.values < 0, "sediment is below zero")
    doubts = []
    for index in reader.matching("sediment") if "sediment" not in reader.named else ():
        unit = reader.heading(index).unit or reader.units.get("diameter")
        other = depths(reader.read(reader.cells_at(index), "sediment", unit), unit is PERCENT)
        what = f"if {reader.label(index)} is sediment in it"
        doubts.append(
            Doubt(other > 0, {"sediment": other}, what, "give --column sediment= for it, or none")
        )
    if "sediment" in reader.columns or "sediment" not in reader.named:
        doubts += _remarks_of_silt(reader, rise, np.isnan(column.values))
    return depths(column, reader.unit("sediment") is PERCENT), doubts


def _remarks_of_silt(reader: Reader, rise: Array, unmeasured: Mask) -> Iterator[Doubt]:
    mend = "give its depth in a column headed sediment, or --column sediment=none"
    worded = {*reader.free(), *(reader.columns.get(name, -1) for name in ("material", "shape"))}
    for index in sorted(worded - {-1}):
        if not reader.holds_words(index) or not about_the_pipe(reader, index):
            continue
        shares = each_text(reader.cells_at(index), words.silt_share).astype(float) * unmeasured
        for share in np.unique(shares[shares > 0]):
            what = (
                f"if it is silted to {share:.0%} of its height, as {reader.label(index)} suggests"
            )
            yield Doubt(shares == share, {"sediment": share * rise}, what, mend)
