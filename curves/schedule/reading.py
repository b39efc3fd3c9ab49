"""Take a schedule's columns as rows of pipes."""

from collections.abc import Iterator

import numpy as np

from curves.array_types import Array, Texts
from curves.catalog.roughness import material_named
from curves.errors import quoted
from curves.schedule import proofs
from curves.schedule import vocabulary as words
from curves.schedule.finding import about_the_pipe, holding
from curves.schedule.levels import read_inverts
from curves.schedule.pipes import Doubt, Pipes
from curves.schedule.remarks import Remarks, each_text
from curves.schedule.rows import Rows
from curves.schedule.sections import read_sections
from curves.spreadsheets.columns import Reader
from curves.spreadsheets.headings import Match, match
from curves.spreadsheets.numbers import BLANKS
from curves.units.kinds import NONE, N
from curves.units.reading import normalised


def read_rows(reader: Reader) -> Rows:
    faults = Remarks(len(reader.rows))
    made = reader.body.grid.made
    if made and made.faults:
        faults.extend(np.array(["", *made.faults], dtype=object)[reader.rows])
    fault_split_cells(reader, faults)
    sections = read_sections(reader, proofs.prove_diameter(reader), faults)
    inverts = read_inverts(reader)
    proofs.prove_slope(reader, inverts)
    # A material's code may stand in the column for n.
    n_cells, material = reader.cells("n"), each_text(reader.cells("material"), _tidy)
    coded = ~np.isnan(_material_n(n_cells))
    material = np.where(coded, n_cells, material)
    columns = {
        name: reader.numbers(name) for name in ("slope", "flow", "barrels", "ks", "strickler")
    }
    reader.require_units(columns)
    columns["n"] = reader.numbers("n", cells=np.where(coded, "", n_cells))
    misread = faults.any.copy()
    for column in columns.values():
        faults.extend(column.faults, ~misread)
    _fault_second_table(reader, faults)
    n, k = columns["n"].values, columns["strickler"].values
    with np.errstate(all="ignore"):  # under "Manning-Strickler" either may stand
        n = np.fmax(n, np.where(k > N.high, 1 / k, k))
    doubts = [
        *sections.doubts,
        *_more_flow(reader, columns["flow"].values, columns["barrels"].values),
    ]
    for index in holding(reader, material_named) if "material" not in reader.named else ():
        if about_the_pipe(reader, index):
            other = _material_n(reader.cells_at(index))
            where = ~np.isnan(other) & np.isnan(n) & np.isnan(columns["ks"].values)
            what = f"if its material is that in {reader.label(index)}"
            mend = "give --column material= for the right one"
            doubts.append(Doubt(where, {"n": other, "ks": np.nan}, what, mend))
    said, unit = reader.words("diameter"), reader.units.get("diameter")
    return Rows(
        pipes=Pipes.of(
            shape=sections.shape,
            span=sections.span,
            rise=sections.rise,
            sediment=sections.sediment,
            n=n,
            ks=columns["ks"].values,
            slope=columns["slope"].values,
            flow=columns["flow"].values,
        ),
        slope_step=columns["slope"].steps,
        inverts=inverts,
        barrels=columns["barrels"].values,
        material=material,
        material_n=_material_n(material),
        faults=faults.texts,
        warnings=np.full(len(n), "", dtype=object),
        doubts=doubts,
        true_bores=not words.TRUE_BORE.isdisjoint(said) and "dn" not in said,
        outsides=not words.OUTSIDE.isdisjoint(said),
        metric=bool(unit and unit.system == "si"),
    )


def names(reader: Reader) -> Texts:
    """What to call each pipe: its id, or its two ends, or "" if it has neither."""
    if "id" in reader.columns:
        return np.array([cell.strip() for cell in reader.cells("id")], dtype=object)
    headings = list(enumerate(reader.body.headings))
    ends = [
        [i for i, text in headings if match(text, end, words.ROLES) is Match.SURE]
        for end in words.ENDS
    ]
    if any(len(found) != 1 for found in ends):
        return reader.cells("id")
    (start,), (stop,) = ends
    reader.taken["id"] = f"columns {reader.label(start)} and {reader.label(stop)}"
    return np.asarray(reader.cells_at(start) + " to " + reader.cells_at(stop))


def fault_split_cells(reader: Reader, faults: Remarks) -> None:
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


def _more_flow(reader: Reader, flow: Array, barrels: Array) -> Iterator[Doubt]:
    """The flow is taken as the peak, and as that of all barrels."""
    said, count = reader.words("flow"), np.fmax(barrels, 1)
    if said & {"per", "each"} and said & {"barrel", "cell", "pipe", "each"}:
        what = "if its flow is that of each barrel"
        yield Doubt(count > 1, {"flow": flow}, what, "give the flow of all barrels together")
    for index in reader.free() if not said & words.PEAKED else ():
        own = set(reader.heading(index).words)
        if own == {"pf"} or ("factor" in own and own & {"peak", "peaking"}):
            factor = reader.read(reader.cells_at(index), "barrels", NONE).values
            what = f"if its flow is yet to be multiplied by {reader.label(index)}"
            mend = "give the peak flow, in a column so headed"
            yield Doubt(factor > 1, {"flow": flow * factor / count}, what, mend)


def _fault_second_table(reader: Reader, faults: Remarks) -> None:
    """Under other headings, the same columns may hold other things or other units."""
    roles = [role for role in words.ROLES if role.kind]
    for place in np.flatnonzero(faults.any)[:200].tolist():
        texts = [cell for cell in reader.body.grid.cells[reader.rows[place]] if cell]
        wordy = not any(text.lstrip("-.")[:1].isdigit() for text in texts)
        if (
            wordy
            and sum(any(match(t, r, words.ROLES) >= Match.MAYBE for t in texts) for r in roles) > 1
        ):
            below = (np.arange(len(reader.rows)) > place) & ~faults.any
            where = f"it stands under other headings, in row {reader.rows[place] + 1}"
            faults.add(below, f"{where}; give that table a sheet of its own")
            return


def _material_n(cells: Texts) -> Array:
    def n(text: str) -> float:
        material = material_named(text) if any(map(str.isalpha, text[:200])) else None
        return material.n if material else np.nan

    return each_text(cells, n).astype(float)


def _tidy(text: str) -> str:
    return "" if normalised(text) in BLANKS else text.strip()
