"""Open a table by what the file holds, whatever its name ends in."""

import io
import warnings
import zipfile
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
import pandas as pd

from curves.errors import CurvesWarning, InputError, quoted, unknown
from curves.files import MEGABYTE, read_bytes
from curves.spreadsheets import dbase, formats
from curves.spreadsheets.asking import Question, refusal
from curves.spreadsheets.body import Body, find_body
from curves.spreadsheets.columns import Reader
from curves.spreadsheets.delimited import read_delimited
from curves.spreadsheets.excel import Tab, xls_tabs, xlsx_tabs
from curves.spreadsheets.grid import (
    MOST_BYTES,
    MOST_COLUMNS,
    Grid,
    Made,
    Progress,
    check_size,
    gather,
)
from curves.spreadsheets.headings import Match, Role, match
from curves.spreadsheets.hints import Hints
from curves.spreadsheets.ods import ods_tabs
from curves.spreadsheets.shown import cell_text
from curves.units.printing import listed

Source = Path | pd.DataFrame
Converter = Callable[[bytes, str | None, Progress], Grid | None]
"""Makes a grid of a file of its own kind, given the content and any encoding."""
_ZIP, _OLE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


@dataclass(frozen=True)
class Wanted:
    """The kind of table that is looked for."""

    roles: tuple[Role, ...]
    least: int
    """A sheet whose headings name this many roles may be the one that is meant."""
    essential: Sequence[Sequence[str]]
    """It is the more likely if it has a role from each of these groups."""
    converters: Sequence[Converter] = ()
    may_run_sideways: bool = False


def open_table(
    source: Source, wanted: Wanted, hints: Hints, prepare: Callable[[Reader], None],
    progress: Progress,
) -> Reader:  # fmt: skip
    """The file's one table, with its columns found by `prepare`. Its questions are left open."""
    roles = {role.name: role for role in wanted.roles}
    named, units = hints.named(wanted.roles), hints.given_units(wanted.roles)
    grids, unread = _grids(source, wanted, hints, progress)

    def bodies_in(grids: Sequence[Grid]) -> list[Body]:
        return [body for grid in grids if (body := find_body(grid, wanted.roles, named.values()))]

    bodies = bodies_in(grids)
    if wanted.may_run_sideways and all(body.score < wanted.least for body in bodies):
        turned = bodies_in([_turned(grid) for grid in grids if len(grid.cells) <= MOST_COLUMNS])
        bodies = [
            body for body in turned if body.score > max([0, *(b.score for b in bodies)])
        ] or bodies
    bodies = [body for body in bodies if body.start < len(body.grid.cells)] or bodies
    whole = [body for body in bodies if _is_whole(body, wanted)]
    for name, error in unread.items():
        if not whole:
            raise error
        warnings.warn(f"sheet {quoted(name)} was not read: {error}", CurvesWarning, stacklevel=2)
    if not bodies:
        raise InputError("found no row of headings. Put a row that names the columns above them.")
    best = max(body.score for body in bodies)
    likely = whole or [body for body in bodies if body.score >= min(wanted.least, best)]
    readers = [Reader(body, roles, named, units, hints.decimal_mark()) for body in likely]
    if len(readers) > 1:
        raise _which_sheet(readers, prepare, hints)
    if others := [quoted(grid.name) for grid in grids if grid.name != likely[0].grid.name]:
        readers[0].taken["other sheets"] = f"{listed(others)}, not used"
    prepare(readers[0])
    return readers[0]


def _is_whole(body: Body, wanted: Wanted) -> bool:
    offered = {
        role.name
        for role in wanted.roles
        if any(match(text, role, wanted.roles) >= Match.MAYBE for text in body.headings)
    }
    return all(offered.intersection(group) for group in wanted.essential)


def _which_sheet(
    readers: list[Reader], prepare: Callable[[Reader], None], hints: Hints
) -> InputError:
    names = [str(reader.body.grid.name) for reader in readers]
    options = listed((f'--sheet "{name}"' for name in names), "or")
    text = f"the table could be on more than one sheet. Give {options}."
    questions = [Question(text, {"--sheet ": names})]
    for name, reader in zip(names, readers, strict=True):
        try:
            prepare(reader)
        except InputError as error:
            reader.ask(str(error))
        questions += [
            replace(q, text=q.text and f"on {quoted(name)}: {q.text}") for q in reader.questions
        ]
    return refusal(questions, hints.command)


def _grids(
    source: Source, wanted: Wanted, hints: Hints, progress: Progress
) -> tuple[list[Grid], dict[str, InputError]]:
    """The named sheet, or else every sheet that is not hidden; and why any could not be read."""
    content = read_bytes(source, MOST_BYTES) if isinstance(source, Path) else b""
    if not content.startswith((_ZIP, _OLE)):
        if hints.sheet is not None:
            raise InputError(
                f"it is no workbook, and has no sheet {quoted(hints.sheet)}. Drop --sheet."
            )
        if isinstance(source, Path):
            return [_only_grid(source, content, wanted, hints.encoding, progress)], {}
        return [_from_frame(source, progress)], {}
    grids, unread = [], {}
    try:
        form, tabs = _tabs(content)
        for tab in _chosen(tabs, hints.sheet):
            try:
                grids.append(gather(tab.rows(), form, progress, tab.name))
            except InputError as error:
                unread[tab.name] = error
    except (InputError, MemoryError):
        raise
    except Exception:  # the libraries raise errors of many kinds on a damaged file
        raise InputError(
            "it is damaged, locked with a password, or not a workbook. "
            "Open it, and save it again as xlsx or CSV without a password."
        ) from None
    return grids, unread


def _only_grid(
    path: Path, content: bytes, wanted: Wanted, encoding: str | None, progress: Progress
) -> Grid:
    if content.startswith(dbase.SHAPEFILE):
        content = dbase.table_of_shapefile(path)
    if dbase.is_dbase(content):
        if not encoding and (cpg := dbase.beside(path, ".cpg")):
            encoding = dbase.stated_encoding(read_bytes(cpg, MEGABYTE))
        return dbase.read_dbase(content, encoding, progress)
    for convert in wanted.converters:
        if grid := convert(content, encoding, progress):
            return grid
    formats.refuse_by_name(content)
    return read_delimited(content, encoding, progress)


def _from_frame(frame: pd.DataFrame, progress: Progress) -> Grid:
    check_size(*frame.shape)
    if any(frame.index.names):
        frame = frame.reset_index(allow_duplicates=True)
    headings = [" ".join(map(str, c)) if isinstance(c, tuple) else str(c) for c in frame.columns]
    values = frame.astype(object).where(frame.notna(), None).to_numpy().tolist()
    rows = (
        [cell_text(v.item() if isinstance(v, np.generic) else v) for v in row] for row in values
    )
    return gather([headings, *rows], "DataFrame", progress, made=Made(range(1, len(frame) + 1)))


def _turned(grid: Grid) -> Grid:
    widths = np.full(grid.cells.shape[1], len(grid.cells))
    return Grid(grid.cells.T, widths, f"{grid.form}, with its columns taken as rows", grid.name)


def _tabs(content: bytes) -> tuple[str, list[Tab]]:
    if content.startswith(_OLE):
        return "xls workbook", xls_tabs(content)
    archive = zipfile.ZipFile(io.BytesIO(content))
    if sum(member.file_size for member in archive.infolist()) > MOST_BYTES:
        raise InputError(
            f"unpacked, it is larger than the limit of {MOST_BYTES // MEGABYTE} MB. "
            "Save the sheet alone as CSV, or split it into parts."
        )
    if "content.xml" in archive.namelist():
        return "ods workbook", ods_tabs(archive)
    formats.refuse_archive(archive.namelist())
    return "xlsx workbook", xlsx_tabs(content, archive)


def _chosen(tabs: list[Tab], name: str | None) -> list[Tab]:
    if name is None:
        return [tab for tab in tabs if not tab.hidden] or tabs
    named = [tab for tab in tabs if tab.name.strip().casefold() == name.strip().casefold()]
    if not named:
        raise unknown("sheet", name, (tab.name for tab in tabs))
    return named[:1]
