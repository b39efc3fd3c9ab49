"""Find a schedule's columns by their headings and cells, and ask what they leave open."""

from collections.abc import Callable

import numpy as np

from curves.catalog.roughness import material_named
from curves.schedule import vocabulary as words
from curves.spreadsheets.columns import Reader
from curves.spreadsheets.headings import Match
from curves.units.kinds import FLOW, NONE

INVERTS = ("upstream-invert", "downstream-invert")
FALL = (*INVERTS, "length")
FIRST_ADDED, LAST_ADDED = "Size used", "Reason"
_STRICKLER = (30, 120)  # as a ks in millimetres, none of these would be a pipe's


def find_columns(reader: Reader, has_product: bool, has_roughness: bool, has_flows: bool) -> None:
    """`has_roughness` says that rows with none of their own will get one."""
    _ignore_earlier_results(reader)
    find_id(reader)
    _find_fall(reader)
    reader.find("slope")
    _find_sides(reader)
    if not has_flows:
        find_flow(reader)
    _find_roughness(reader)
    reader.find("barrels")
    _take_surest(reader, "sediment")
    _take_surest(reader, "shape")
    have = reader.columns.keys()
    if "slope" not in have and not have >= set(FALL):
        inverts = ". In place of slope, upstream-invert, downstream-invert and length will do"
        if have >= set(INVERTS):
            reader.ask_for("length, over which the inverts fall", "length")
        else:
            reader.ask_for("slope", "slope", otherwise=inverts)
    outside = [i for i in reader.free() if words.OUTSIDE & {*reader.heading(i).words}]
    if "diameter" not in {*have, *reader.named} and outside:
        beware = (
            " An outside diameter is not the bore: take it only for a pipe that is sold by it."
            " With none, every pipe is sized instead."
        )
        reader.ask_which("diameter", outside, beware)
    elif "diameter" not in have and not (has_product and ("flow" in have or has_flows)):
        sizing = ". To size the pipes instead, give --product and a flow for each"
        reader.ask_for("diameter", "diameter", otherwise=sizing)
    if not has_roughness and not have & {"n", "ks", "strickler"} and not _knows_a_material(reader):
        text = (
            "found no roughness. Give --n, --ks or --product, or name its column with --column n=."
        )
        reader.ask(text, {"--n ": ["N"]})
    reader.settle_rows(
        ("diameter", "rise") if "diameter" in have else ("flow",), ("slope", INVERTS[0])
    )
    for name, consequence in (
        ("id", "rows go by their numbers"),
        ("diameter", "every row is sized"),
        ("flow", "capacities alone are given"),
    ):
        reader.taken.setdefault(name, f"no column, so {consequence}")


def id_columns(reader: Reader) -> list[int]:
    """Those that may name the pipes, the likeliest first."""
    if "id" in reader.named:
        return list(reader.candidates("id"))
    others = [
        index
        for index in reader.free()
        if (heading := reader.heading(index)).words
        and words.OTHER_NAMES.issuperset(heading.words)
        and not heading.unit
        and not {"pipes", "value", "barrel", "de", "da"} & {*heading.words}
    ]

    def merit(index: int) -> tuple[bool, bool]:
        cells = reader.sample(index)
        return len(set(cells)) >= 0.9 * len(cells) > 0, not all(map(str.isdecimal, cells))

    found = [*reader.matching("id", Match.SURE), *others]
    return sorted(dict.fromkeys(found), key=merit, reverse=True)


def find_id(reader: Reader) -> None:
    """Which column names the pipes changes no number, so it is never asked."""
    # "ID (mm)" is a bore, and "ID" with no unit is a name.
    named = (i for i in reader.free() if "id" in reader.heading(i).words)
    reader.barred["diameter"] = {i for i in named if not reader.heading(i).unit}
    if found := id_columns(reader):
        reader.columns["id"] = found[0]


def find_flow(reader: Reader) -> None:
    found = reader.candidates("flow")
    if "flow" in reader.named:
        reader.find("flow")
    elif len(found) == 1 and not words.PART_OF_A_FLOW & {*reader.heading(min(found)).words}:
        # A column of nothing but zeros is one that was never filled in.
        if reader.holds_numbers(index := min(found)) or any(map(_is_text, reader.sample(index))):
            reader.columns["flow"] = index
    elif found:
        reader.ask_which("flow", list(found))


def holding(reader: Reader, named: Callable[[str], object]) -> list[int]:
    """The unused columns in which most cells are names of some kind."""
    return [
        index
        for index in reader.free()
        if (cells := reader.sample(index))
        and 2 * sum(cells.count(c) for c in set(cells) if named(c)) >= len(cells)
    ]


def about_the_pipe(reader: Reader, index: int) -> bool:
    said = " ".join(reader.sample(index)[:50]).lower()
    return words.ELSEWHERE.isdisjoint(reader.heading(index).words) or "culvert" in said


def unused_columns(reader: Reader) -> list[str]:
    """Those that look as if they matter, and how to use each."""
    found: dict[int, str] = {}
    for index in reader.free():
        if reader.heading(index).kind is FLOW:
            found[index] = "flow"
    fall = FALL if "length" in reader.columns else INVERTS
    for name in ("flow", "diameter", "slope", "n", "ks", "sediment", "span", *fall):
        found |= {index: name for index in reader.matching(name) if reader.sample(index)}
    found |= dict.fromkeys(holding(reader, material_named), "material")
    found |= dict.fromkeys(holding(reader, words.shape_named), "shape")
    return [f"{reader.label(index)} (as {name})" for index, name in sorted(found.items())]


def _is_text(cell: str) -> bool:
    return bool(cell.strip("0.,- "))


def _take_surest(reader: Reader, name: str) -> None:
    """Any rival becomes a doubt, which is raised only on a row that it would fail."""
    sure = [index for index, level in reader.candidates(name).items() if level is Match.SURE]
    if sure:
        reader.columns[name] = sure[0]


def _find_sides(reader: Reader) -> None:
    """A rise alone, or a width alone, is a diameter."""
    if (
        "diameter" in reader.named
        or max(reader.candidates("diameter").values(), default=0) > Match.HINT
    ):
        reader.find("diameter")
        _take_surest(reader, "rise")
    elif (
        found := reader.candidates("rise") or _sure(reader, "span") or reader.candidates("diameter")
    ):
        if len(found) == 1 and max(found.values()) > Match.HINT:
            reader.columns["diameter"] = min(found)
        else:
            reader.ask_which("diameter", list(found))
    if spans := _sure(reader, "span") or reader.candidates("span"):
        reader.columns["span"] = min(spans)


def _sure(reader: Reader, name: str) -> dict[int, Match]:
    return {i: level for i, level in reader.candidates(name).items() if level is Match.SURE}


def _find_fall(reader: Reader) -> None:
    """Where a slope is stated the inverts only check it, and nothing is asked about them."""
    needed = not reader.candidates("slope")
    ends = {name: list(reader.candidates(name)) for name in INVERTS}
    if not all(ends.values()):
        return
    for name, found in ends.items():
        plain = [i for i in found if {*reader.heading(i).words} & {*words.INVERT, "in", "out"}]
        sure = [i for i in plain if i in _sure(reader, name)]
        found = sure or plain or found
        if needed and name not in reader.named and (found[1:] or not plain):
            reader.ask_which(name, found)
        else:
            reader.columns[name] = found[0]

    def merit(index: int) -> tuple[bool, ...]:
        heading = reader.heading(index)
        return bool(heading.unit), "shape" not in heading.words, lengths[index] is Match.SURE

    lengths = reader.candidates("length")
    if lengths:
        best = [i for i in lengths if merit(i) == max(map(merit, lengths))]
        if needed and best[1:] and not reader.heading(best[0]).unit:
            reader.ask_which("length", best)
        else:
            reader.columns["length"] = best[0]


def _find_roughness(reader: Reader) -> None:
    for index in reader.free() if not {"ks", "strickler"} & reader.named.keys() else ():
        heading = reader.heading(index)
        if (
            heading.words in (("k",), ("ks",))
            and not heading.unit
            and "ks" not in reader.given_units
        ):
            values = reader.read(np.array(reader.sample(index), object), "n", NONE).values
            if values.size and ((values >= _STRICKLER[0]) & (values <= _STRICKLER[1])).all():
                reader.columns["strickler"] = index
    reader.find("n", "ks", *["strickler"] * ("strickler" not in reader.columns))
    for name in ("ks", "strickler"):  # one that is empty says nothing
        if name in reader.columns and not reader.sample(reader.columns[name]):
            del reader.columns[name]
    if "material" in reader.named:
        reader.find("material")
        return
    held = holding(reader, material_named)
    headed = sorted(reader.candidates("material").items(), key=lambda c: (c[0] not in held, -c[1]))
    found = [i for i, level in headed if i in held or level is Match.SURE]
    found = sorted(
        [*found, *(i for i in held if about_the_pipe(reader, i))], key=lambda i: i not in held
    )
    if found:
        reader.columns["material"] = found[0]


def _knows_a_material(reader: Reader) -> bool:
    index = reader.columns.get("material")
    return index is not None and any(map(material_named, set(reader.sample(index))))


def _ignore_earlier_results(reader: Reader) -> None:
    headings = [text.removesuffix(" (new)") for text in reader.body.headings]
    if FIRST_ADDED in headings and LAST_ADDED in headings[headings.index(FIRST_ADDED) :]:
        first = headings.index(FIRST_ADDED)
        last = headings.index(LAST_ADDED, first)
        reader.ignored = range(first, last + 1)
        reader.taken["replaced"] = f"earlier results, {reader.label(first)} to {reader.label(last)}"
