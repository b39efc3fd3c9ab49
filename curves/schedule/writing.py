"""A checked schedule as a terminal summary, CSV or JSON."""

import json
from collections.abc import Iterator
from typing import Any

import numpy as np

from curves.schedule.checking import NO_FLOW, Schedule
from curves.schedule.judging import STATUSES
from curves.schedule.pipes import NAMES
from curves.schedule.results import added_columns, nominals, own_columns, tally
from curves.spreadsheets.grid import PROGRESS_ROWS, Progress, Stored
from curves.spreadsheets.saving import PLAIN_SIGNS, csv_bytes, defused, defused_all
from curves.units.columns import aligned
from curves.units.printing import distinctly_shortened

_SUMMARY = {
    "size": "Size",
    "slope": "Slope",
    "capacity_m3s": "Capacity",
    "share_used": "Used",
    "depth_ratio": "y/D",
    "full_velocity_m_s": "V full",
    "status": "Status",
}


def summary(schedule: Schedule, most: int, encoding: str) -> str:
    """The worst pipes first, up to `most` of them, and then the reasons."""
    checked = schedule.checked
    rank = np.select([checked.status == status for status in STATUSES], range(len(STATUSES)))
    order = np.argsort(rank, kind="stable")[:most]
    columns = [c for c in added_columns(schedule, order) if c.key in _SUMMARY]
    names = distinctly_shortened([schedule.name(index) for index in order.tolist()], 30)
    status = np.where(checked.capacity_only, "capacity only", checked.status)[order]
    cells = [status if column.key == "status" else column.texts for column in columns]
    table = [["Pipe", *(_SUMMARY[c.key] for c in columns)], ["", *(c.unit for c in columns)]]
    table += [[name, *(texts[i] or "–" for texts in cells)] for i, name in enumerate(names)]
    reasons = [
        (f"{name}:" * (not place), reason)
        for name, index in zip(names, order, strict=True)
        if checked.status[index] != "ok"
        for place, reason in enumerate(schedule.reason_lines[index].split("\n"))
        if reason != NO_FLOW
    ]
    left = len(rank) - len(order)
    more = f" {left:,} are not listed here; -o FILE writes every row." if left else ""
    parts = (
        aligned(table, 2, encoding),
        aligned(reasons, 0, encoding),
        f"{tally(schedule)}.{more}",
    )
    return "\n\n".join(filter(None, parts))


def csv_file(schedule: Schedule, tabs: bool, progress: Progress) -> bytes:
    """With the input's semicolons and decimal commas, so that it opens as the input does."""
    reader = schedule.reader
    semicolons = reader.body.grid.separator == ";"
    comma = reader.decimal_comma and (semicolons or tabs)
    headings, columns = [], []
    for heading, index in own_columns(schedule):
        cells = reader.body.grid.cells[reader.rows, index].tolist()
        if comma:
            cells = [cell.replace(".", ",") if type(cell) is Stored else cell for cell in cells]
        headings.append(defused(heading))
        columns.append(defused_all(cells))
    for column in added_columns(schedule):
        texts = column.texts.tolist()
        headings.append(column.heading.translate(PLAIN_SIGNS))
        if column.numeric:
            columns.append([t.replace(".", ",") for t in texts] if comma else texts)
        else:
            columns.append(defused_all(texts))

    def rows() -> Iterator[tuple[str, ...]]:
        yield tuple(headings)
        for start in range(0, len(reader.rows), PROGRESS_ROWS):
            if start:
                progress(f"wrote {start:,} rows")
            yield from zip(*(c[start : start + PROGRESS_ROWS] for c in columns), strict=True)

    return csv_bytes(rows(), "\t" if tabs else ";" if semicolons else ",")


def json_parts(schedule: Schedule) -> Iterator[str]:
    """The JSON, in pieces that follow one another. Each row has a line of its own."""
    encode = json.JSONEncoder(allow_nan=False).encode
    yield '{"rows": ['
    for index, values in enumerate(result_columns(schedule, 5000)):
        rows = (dict(zip(values, row, strict=True)) for row in zip(*values.values(), strict=True))
        yield ("," if index else "") + ",".join(f"\n  {encode(row)}" for row in rows)
    yield f'\n], "left_out": {encode(left_out(schedule))}, '
    yield f'"warnings": {encode(schedule.warnings)}}}\n'


def left_out(schedule: Schedule) -> list[dict[str, object]]:
    pairs = sorted((row, why) for why, rows in schedule.reader.left_out.items() for row in rows)
    return [{"row": row, "reason": why} for row, why in pairs]


def result_columns(schedule: Schedule, at_once: int) -> Iterator[dict[str, list[Any]]]:
    """Each of the JSON's keys with its values, for so many rows at a time."""
    checked, product = schedule.checked, schedule.basis.product
    numbers = checked.numbers
    nominal, size_unit = nominals(schedule)
    shapes = np.array(NAMES, dtype=object)[checked.pipes.shape.astype(int)]
    columns = {
        "id": schedule.names,
        "row": schedule.row_numbers,
        "status": checked.status,
        "reason": schedule.reasons,
        "product": np.where(checked.size_index >= 0, product.id if product else "", ""),
        "nominal": nominal,
        "size_unit": size_unit,
        "sized": checked.sized,
        "shape": np.where(np.isnan(numbers["rise_m"]), "", shapes),
        **numbers,
        "surcharged": np.where(np.isnan(numbers["share_used"]), None, checked.surcharged),  # type: ignore[call-overload]
        "slope_source": checked.slope_source,
        "roughness_source": checked.roughness_source,
    }
    for start in range(0, len(nominal), at_once):
        part = slice(start, start + at_once)
        values: dict[str, list[Any]] = {
            key: [None if v == "" or v != v else v for v in column[part].tolist()]
            for key, column in columns.items()
        }
        values["barrels"] = [count and int(count) for count in values["barrels"]]
        values["checks"] = [[] for _ in values["row"]]
        for rule, outcome in checked.checks.items():
            each = (column[part].tolist() for column in (outcome.value, outcome.limit, outcome.met))
            for checks, value, limit, ok in zip(values["checks"], *each, strict=True):
                if limit == limit:
                    value = None if value != value else value
                    checks.append({"rule": rule, "value": value, "limit": limit, "ok": ok})
        values["warnings"] = [text.split("\n") if text else [] for text in checked.warnings[part]]
        yield values
