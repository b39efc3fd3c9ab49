"""Join design flows to a schedule by id, from another table or a SWMM report."""

import re
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from curves.array_types import Texts
from curves.errors import quoted
from curves.schedule import finding, reading
from curves.schedule.remarks import Remarks, each_text
from curves.schedule.rows import Rows
from curves.schedule.swmm import report_grid
from curves.schedule.vocabulary import ROLES
from curves.spreadsheets.columns import Reader
from curves.spreadsheets.grid import Progress
from curves.spreadsheets.hints import Hints
from curves.spreadsheets.opening import Source, Wanted, open_table
from curves.units.printing import counted, listed

_WANTED = Wanted(ROLES, 2, [("flow",)], [report_grid])
_MOST_NAMED = 20


@dataclass(frozen=True, eq=False)
class Flows:
    reader: Reader
    name: str


def split_hints(hints: Hints) -> tuple[Hints, Hints]:
    """Those for the schedule, and those for its flows."""

    def of_flow(text: str) -> bool:
        return text.partition("=")[0].strip().lower() == "flow"

    def kept(wanted: Callable[[str], bool]) -> Hints:
        return replace(
            hints, columns=[*filter(wanted, hints.columns)], units=[*filter(wanted, hints.units)]
        )

    return kept(lambda text: not of_flow(text)), replace(kept(of_flow), sheet=None)


def open_flows(source: Source, name: str, hints: Hints, progress: Progress) -> Flows:
    def prepare(reader: Reader) -> None:
        finding.find_flow(reader)
        if "flow" not in reader.columns:
            reader.ask_for("flow", "flow")
        reader.settle_rows(("flow",))
        reader.require_units({"flow": reader.numbers("flow")})
        reader.questions[:] = [replace(q, text=f"in {name}, {q.text}") for q in reader.questions]

    return Flows(open_table(source, _WANTED, hints, prepare, progress), name)


def join_flows(rows: Rows, reader: Reader, flows: Flows) -> tuple[Rows, list[str]]:
    """The rows with their flows, and warnings. The ids are the two columns that match best."""
    theirs = flows.reader
    own = reader.columns.pop("id", None)
    ours = {index: _keys(reader.cells_at(index)) for index in finding.id_columns(reader)}
    ours = ours or {-1: _keys(reading.names(reader))}
    others = {
        i: _keys(theirs.cells_at(i)) for i in [*finding.id_columns(theirs), *theirs.free()[:1]]
    }
    others = others or {-1: np.full(len(theirs.rows), "", dtype=object)}
    pairs = [(i, j) for i in ours for j in others]
    mine, other = max(pairs, key=lambda p: len({*ours[p[0]]} & {*others[p[1]]} - {""}))
    if own is not None:
        reader.columns["id"], reader.taken["id"] = mine, f"column {reader.label(mine)}"
    column, split = theirs.numbers("flow"), Remarks(len(theirs.rows))
    reading.fault_split_cells(theirs, split)
    split.extend(column.faults)
    # Of several flows under one id, a faulty one comes first, and then the largest.
    order = np.lexsort((-np.nan_to_num(column.values, nan=-np.inf), ~split.any))
    keys = pd.Index(others[other][order])
    first = ~keys.duplicated() & (keys != "")
    place = keys[first].get_indexer(pd.Index(ours[mine]))
    matched, at = place >= 0, np.append(order[first], 0)[place]
    flow = np.where(matched, column.values[at], np.nan)

    faults, warnings = Remarks(len(flow)), Remarks(len(flow))
    faults.extend(rows.faults)
    faulty = matched & split.any[at]
    faults.add(faulty, f"in {flows.name}, ", split.texts[at][faulty])
    warnings.add(np.isnan(flow), f"{flows.name} has no flow for it, so its capacity is not checked")
    if theirs.body.grid.form == "SWMM report":
        filled = pd.to_numeric(theirs.cells_at(2), errors="coerce")[at] >= 1
        warnings.add(
            matched & filled, "it ran full in the model, which may have held back its flow"
        )
    if "flow" in theirs.units:
        reader.units["flow"] = theirs.units["flow"]
    reader.taken["flow"] = (
        f"{flows.name}, {theirs.taken['flow']}, for {counted(int(matched.sum()), 'pipe')}"
    )
    said = []
    names = theirs.cells_at(other) if other >= 0 else others[other]
    for ids, what in (
        (reading.names(reader)[~matched], f"pipes that have no flow in {flows.name}"),
        (
            names[~pd.Index(others[other]).isin(ours[mine])],
            f"ids in {flows.name} that match no pipe",
        ),
        (
            names[order][keys.duplicated() & (keys != "")],
            "ids with several flows, of which the largest was taken",
        ),
    ):
        if len(ids):
            more = [f"{len(ids) - _MOST_NAMED:,} more"] * (len(ids) > _MOST_NAMED)
            said.append(f"{what}: {listed([*map(quoted, ids[:_MOST_NAMED]), *more])}.")
    pipes = replace(rows.pipes, flow=flow)
    return replace(rows, pipes=pipes, faults=faults.texts, warnings=warnings.texts), said


def _keys(cells: Texts) -> Texts:
    """Ids match in any case, and 12.0 from a database is 12. But 1.000 is not 1.00."""
    return each_text(
        cells, lambda text: re.sub(r"^(\d+)\.0$", r"\1", " ".join(text.split()).casefold())
    )
