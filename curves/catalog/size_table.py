"""Turn a maker's table of sizes into a product, with true bores."""

from collections import defaultdict
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import numpy as np

from curves.array_types import Array
from curves.catalog.product import Product, Size, check_size_count, could_be_bore, in_order
from curves.catalog.wording import LONGEST_NAME
from curves.errors import InputError, located
from curves.hydraulics.friction import FrictionLaw
from curves.hydraulics.manning import Manning
from curves.hydraulics.uniform import UniformFlow
from curves.spreadsheets.columns import Reader
from curves.spreadsheets.headings import Role, read_heading
from curves.spreadsheets.hints import Hints
from curves.spreadsheets.numbers import Column
from curves.spreadsheets.opening import Wanted, open_table
from curves.units.kinds import DIAMETER, N, Unit
from curves.units.printing import DIAMETER_UNIT, listed, plain, shortened
from curves.units.reading import Quantity, checked

_ANY = "pipe diameter dia diam size ø d of durchmesser diametre diametro"
_MEASURE = "min minimum avg average mean max maximum approx actual typical"
_INSIDE = "inside internal inner int bore id di innen interieur interior interno"
_OUTSIDE = "outside outer external ext od de da aussen exterieur exterior externo"
_OTHER = "bell socket spigot wall thickness tolerance coupler coupling length product part"

# "DN/ID" and "DN/OD" are nominal sizes, which say only from which face they are reckoned.
ROLES = (
    Role("nominal", DIAMETER, core="dn nps nennweite", weak="nominal nom size diameter dia diam ø",
         neutral=f"{_ANY} id od", never=f"{_OTHER} {_MEASURE}"),
    Role("inside", DIAMETER, core="inside internal inner bore", weak=_INSIDE,
         neutral=f"{_ANY} {_MEASURE} nominal nom", never=_OTHER),
    Role("outside", DIAMETER, core="outside outer external", weak=_OUTSIDE,
         neutral=f"{_ANY} {_MEASURE} nominal nom", never=_OTHER),
    Role("n", N, core="manning mannings", weak="n", neutral="roughness value coefficient s design"),
)  # fmt: skip
_WANTED = Wanted(ROLES, 2, [("nominal",), ("inside",)], may_run_sideways=True)
_NO_BORES = "the table gives no inside diameters, so the nominal sizes stand for the bores."
_MOST_ROWS = 5000


@dataclass(frozen=True)
class SizeTable:
    product: Product
    account: list[tuple[str, str]]
    remarks: list[str]
    """What the user should check, to be kept in the spec as comments."""


def read_size_table(path: Path, hints: Hints, law: FrictionLaw | None) -> SizeTable:
    """`law` serves the sizes for which the table gives no n."""
    with located(str(path)):
        reader = open_table(path, _WANTED, hints, partial(_find_columns, law=law), lambda _: None)
        reader.settle(hints.command)
        nominals, bores, unit = _diameters(reader)
        remarks = [_NO_BORES] * ("inside" not in reader.columns)
        choices: dict[float, list[Size]] = defaultdict(list)
        roughness = _whole(reader, reader.numbers("n"))
        for row, nominal, bore, n in zip(reader.rows + 1, nominals, bores, roughness, strict=True):
            if 0 < min(nominal, bore) < DIAMETER.low and could_be_bore(bore, nominal):
                tiny = f"{plain(nominal / unit.factor)} {unit.symbol}"
                remarks.append(f"size {tiny} (row {row}) is below 10 mm, and was left out.")
                continue
            with located(f"row {row}"):
                size = _size(
                    nominal, bore, unit, law if np.isnan(n) else Manning(checked(n, N, plain(n)))
                )
            choices[size.nominal].append(size)
        check_size_count(len(choices))
        sizes = in_order([_least(sizes, unit, remarks) for sizes in choices.values()])
    name = shortened([*reader.body.titles, path.stem][0], LONGEST_NAME) or "My pipe"
    source = shortened(path.name, LONGEST_NAME)
    return SizeTable(
        Product(path.stem, name, unit.symbol, sizes, source), reader.account(), remarks
    )


def _find_columns(reader: Reader, law: FrictionLaw | None) -> None:
    for index, text in enumerate(reader.body.headings):
        words = set(read_heading(text, ROLES).words)
        # The nominal size shares words with both other diameters, and so is looked for last.
        if words & {"id", "od"} and not words & {"dn", "nps", "size"}:
            reader.barred.setdefault("nominal", set()).add(index)
    reader.find("inside", "nominal", "n", surely=True)
    if "nominal" not in reader.columns and "inside" not in reader.columns:
        reader.ask_for("the nominal size or the bore", "nominal", "inside")
    elif "inside" not in {*reader.columns, *reader.named} and (
        set(_OUTSIDE.split()) & reader.words("nominal") or reader.matching("outside")
    ):
        reader.ask_for(
            "the bore, and an outside diameter is never taken for it", "inside",
            otherwise=", or give --column inside=none if the nominal sizes are the bores",
        )  # fmt: skip
    if law is None and "n" not in reader.columns:
        reader.ask("found no roughness. Give --n, --ks or --material.", {"--n ": ["N"]})
    reader.settle_rows(("nominal", "inside"))
    if len(reader.rows) > _MOST_ROWS:
        raise InputError(f"it has more than {_MOST_ROWS} rows. Keep those of one product.")
    reader.require_units(_columns(reader)[0])


def _columns(reader: Reader) -> tuple[dict[str, Column], Unit | None]:
    """One of the two may take its unit from the other: `_size` checks that they agree."""
    present: list[str] = [name for name in ("nominal", "inside") if name in reader.columns]
    for name in present:
        reader.numbers(name)
    shared = next((reader.units[name] for name in present if name in reader.units), None)
    borrows = shared if len(present) == 2 else None
    return {name: reader.numbers(name, borrows) for name in present}, shared


def _diameters(reader: Reader) -> tuple[Array, Array, Unit]:
    columns, shared = _columns(reader)
    nominals, bores = (_whole(reader, [*columns.values()][end]) for end in (0, -1))
    for index in np.flatnonzero(np.isnan(nominals[1:])) + 1:  # another class of the size above
        nominals[index] = nominals[index - 1]
    return nominals, bores, DIAMETER_UNIT[(shared and shared.system) or "si"]


def _whole(reader: Reader, column: Column) -> Array:
    for row, fault in zip(reader.rows + 1, column.faults, strict=True):
        if fault:
            raise InputError(f"row {row}: {fault}.")
    return column.values.copy()


def _size(nominal: float, bore: float, unit: Unit, law: FrictionLaw | None) -> Size:
    if np.isnan(nominal) or np.isnan(bore):
        raise InputError("it lacks a size or a bore. Fill it in, or delete the row.")
    if law is None:
        raise InputError("it has no n. Fill it in, or give --n.")
    number, inside = Quantity(nominal, unit).number, plain(bore / unit.factor)
    checked(nominal, DIAMETER, f"{number:g} {unit.symbol}")
    if not could_be_bore(bore, nominal):
        raise InputError(
            f"{inside} {unit.symbol} cannot be the bore of size {number:g} {unit.symbol}. "
            "Check the columns, or give their units with --unit."
        )
    return Size(number, unit.symbol, float(bore), law)


def _least(sizes: list[Size], unit: Unit, remarks: list[str]) -> Size:
    """Of several classes under one nominal size, the one that carries least."""
    least = min(sizes, key=lambda size: float(UniformFlow(size.law).flow(size.section, 0.01)))
    bores = sorted({size.inside_diameter / unit.factor for size in sizes})
    if len(bores) > 1:
        remarks.append(
            f"size {plain(least.nominal)} has bores of {listed(map(plain, bores))} {unit.symbol}; "
            "the one that carries least was taken."
        )
    return least
