"""Whatever is assumed about a row has another plausible reading. `ok` must hold under both."""

import re
from collections.abc import Iterator, Sequence

import numpy as np

from curves.array_types import Array, Indices, Mask, Texts
from curves.catalog.criteria import TOLERANCE
from curves.catalog.library import bundled_sizes
from curves.catalog.roughness import ROUGHEST, find_material, material_named
from curves.errors import quoted
from curves.schedule.pipes import CIRCULAR, Basis, Doubt, Pipes, roughness_of, section_of
from curves.schedule.remarks import Remarks, beside, each_case, each_text, printed
from curves.schedule.rows import Rows
from curves.schedule.sizes import Stock, called, standard_sizes
from curves.units.kinds import INCH, Unit
from curves.units.printing import DIAMETER_UNIT, apart, chosen, n_text, with_unit

# Metric plastic pipe in these sizes is named by its outside (ISO 161-1), in mm.
_OUTSIDE_SERIES = (110, 125, 140, 160, 180, 200, 250, 280, 315, 355, 400, 450, 500, 560, 630, 710,
                   800, 900, 1000, 1200)  # fmt: skip
_ONLY_OUTSIDE = (110, 160, 315, 355, 630, 710)  # no pipe is sold by such a bore
_SN8_BORE = 32 / 34  # of the outside: solid PVC-U at SDR 34
_TWIN_WALL_BORE = 0.86  # of the outside: structured PE or PP
_THICK_BORE = 12 / 16  # of the outside: 12 in concrete pipe, with its 2 in wall
_LARGEST_SINGLE_WALL = 24.1 * INCH
_UNLINED = re.compile(r"(?i)(?!.*(?:smooth|dual|double|twin|lined|type s))(?=.*(?:corr|\bcp[pet]))")
_TRUE_BORE = "give its true bore in a column headed inside diameter, or give --product"


def assumptions(rows: Rows, stock: Stock, basis: Basis) -> Iterator[Doubt]:
    """The doubts about roughness and bore. Those about a column come with the rows."""
    yield from _roughness(rows, stock, basis)
    given = (stock.size_index < 0) & (not rows.true_bores)
    for size in standard_sizes(stock.pipes):
        what = f"on the true section of the standard size {size.label(basis.system)}"
        yield Doubt(given & called(stock.pipes, size), section_of(size), what, "give --product")
    if rows.outsides:  # unless the product knows the bore of a pipe of that name
        given = stock.pipes.rise > 0.999 * rows.pipes.rise
    yield from _bores(rows, stock.pipes, given & (stock.pipes.shape == CIRCULAR), basis)


def weigh(
    doubts: Sequence[Doubt], pipes: Pipes, capacity: Array, barrels: Array, basis: Basis, unit: Unit
) -> Remarks:
    """Remark on each pipe that carries its flow as it was read, but not under another reading."""
    found = Remarks(len(capacity))
    carries = (pipes.flow > 0) & (pipes.flow <= capacity * (1 + TOLERANCE))

    def remark(where: Mask, read: Pipes, less: Array, what: str | Texts, mend: str | Texts) -> None:
        def figures(other: float, flow: float, own: float) -> str:
            low, needed = apart(other, flow, unit)
            was = with_unit(own, unit)
            return f"capacity {low}{f', not {was}' * (was != low)}, for a flow of {needed}"

        flow, count = (read.flow * barrels)[where], barrels[where]
        less, own = beside(less[where] * count, flow, unit), capacity[where] * count
        found.add(
            where, "it would fail ", what, ": ", each_case(figures, less, flow, own), "; ", mend
        )

    worst, least = pipes, capacity
    whats, mends = (np.full(len(capacity), "", dtype=object) for _ in range(2))
    for doubt in doubts:
        if not (where := doubt.where & carries).any():
            continue
        read = pipes.changed(where, doubt.changes)
        less = read.capacity(where, basis)
        fails = read.flow > less * (1 + TOLERANCE)
        remark(fails, read, less, _said(doubt, np.flatnonzero(fails)), doubt.mend)
        both = worst.changed(where, doubt.changes)
        together = both.capacity(where & ~found.any, basis)
        worse = together * worst.flow < least * both.flow * (1 - TOLERANCE)
        worst, least = worst.changed(worse, doubt.changes), np.where(worse, together, least)
        at = np.flatnonzero(worse)
        whats[at] = np.where(whats[at] == "", "", whats[at] + " and ") + _said(doubt, at)
        mends[at] = np.where(mends[at] == "", "", mends[at] + "; ") + doubt.mend
    fails = carries & ~found.any & (worst.flow > least * (1 + TOLERANCE))
    remark(fails, worst, least, whats[fails], mends[fails])
    return found


def _said(doubt: Doubt, at: Indices) -> str | Texts:
    return doubt.what if isinstance(doubt.what, str) else doubt.what(at)


def _roughness(rows: Rows, stock: Stock, basis: Basis) -> Iterator[Doubt]:
    by_material, rough = stock.source == "material", f"n = {n_text(ROUGHEST.n)}"
    yield Doubt(
        (rows.material != "") & np.isnan(rows.material_n) & (stock.source != "column"),
        {"n": ROUGHEST.n, "ks": np.nan},
        lambda at: (
            "if "
            + each_text(rows.material[at], quoted)
            + f", a material that is not known, is as rough as {rough}"
        ),
        "give it an n, or give --column material=none",
    )
    overridden = "give --column material=none to use that, or give it an n"
    if basis.law:
        what = f"at the {basis.law.roughness} that was typed, which its material overrides"
        yield Doubt(by_material, roughness_of(basis.law), what, overridden)
    elif basis.product and basis.product.material == "plastic":
        plastic = _is(rows.material, "pvc", "hdpe", "hdpe-smooth")
        for size in basis.product.sizes:
            what = f"as the product's {size.label(basis.system)}, which its material overrides"
            changes = {**section_of(size), **roughness_of(size.law)}
            yield Doubt(
                by_material & plastic & called(stock.pipes, size), changes, what, overridden
            )
    single = find_material("hdpe-single-wall").n
    unlined = each_text(rows.material, lambda text: bool(_UNLINED.match(text[:200]))).astype(bool)
    yield Doubt(
        by_material
        & unlined
        & (stock.pipes.n < single)
        & (stock.pipes.rise < _LARGEST_SINGLE_WALL),
        {"n": single},
        f"if it is corrugated inside, at n = {n_text(single)}",
        "give it an n, or call it dual wall",
    )


def _bores(rows: Rows, pipes: Pipes, given: Mask, basis: Basis) -> Iterator[Doubt]:
    material = np.where(rows.material == "", basis.material, rows.material)
    pvc, other = _is(material, "pvc"), _is(material, "hdpe", "hdpe-smooth", "hdpe-single-wall")
    bore = np.full(len(given), np.nan)
    if rows.outsides:
        bore = rows.pipes.rise * np.select([pvc, other], [_SN8_BORE, _TWIN_WALL_BORE], _THICK_BORE)
    elif rows.metric:
        named = np.round(pipes.rise * 1000, 3)
        unknown = ~_is(material) & np.isin(named, _ONLY_OUTSIDE)
        share = np.select([pvc | unknown, other], [_SN8_BORE, _TWIN_WALL_BORE], np.nan)
        bore = np.where(np.isin(named, _OUTSIDE_SERIES), pipes.rise * share, np.nan)
    elif (given & pvc).any():
        for size in bundled_sizes("pvc-sdr35"):
            bore[pvc & called(pipes, size)] = size.inside_diameter
    unit = DIAMETER_UNIT[basis.system]
    by_outside = rows.metric or rows.outsides
    reading = "if its size is its outside diameter" if by_outside else "as SDR 35 pipe"
    yield Doubt(
        given & ~np.isnan(bore),
        {"span": bore, "rise": bore},
        lambda at: f"{reading}, with a bore of " + printed(bore[at], lambda b: chosen(b, unit), 6),
        _TRUE_BORE,
    )


def _is(materials: Texts, *names: str) -> Mask:
    """Whether each is one of the named materials; with none named, whether it is known."""

    def named(text: str) -> bool:
        material = material_named(text)
        return material is not None and (material.name in names or not names)

    return each_text(materials, named).astype(bool)
