"""Open a spreadsheet by what it holds, whatever its name ends in, and find its table."""

import io
import zipfile
from pathlib import Path

from curves.errors import InputError, quoted, unknown
from curves.files import MEGABYTE, read_bytes
from curves.spreadsheets.body import find_body
from curves.spreadsheets.columns import Reader
from curves.spreadsheets.delimited import read_delimited
from curves.spreadsheets.excel import Tab, xls_tabs, xlsx_tabs
from curves.spreadsheets.grid import MOST_BYTES, Grid, Progress, gather
from curves.spreadsheets.headings import Role
from curves.spreadsheets.hints import Hints
from curves.spreadsheets.ods import ods_tabs
from curves.units.printing import listed

_ZIP, _OLE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


def open_table(
    path: Path, roles: tuple[Role, ...], hints: Hints, least: int, progress: Progress
) -> Reader:
    """The file's one table. In a workbook that is the sheet whose headings name `least` roles."""
    named, units, decimal = hints.named(roles), hints.given_units(roles), hints.decimal_mark()
    grids = _grids(path, hints.sheet, hints.encoding, progress)
    bodies = [body for grid in grids if (body := find_body(grid, roles, named.values()))]
    if not bodies:
        raise InputError("found no row of headings. Put a row that names the columns above them.")
    tables = [body for body in bodies if body.start < len(body.grid.cells)] or bodies
    best = max(body.score for body in tables)
    likely = [body for body in tables if body.score >= min(least, best)]
    if len(likely) > 1:
        options = listed((f'--sheet "{body.grid.name}"' for body in likely), "or")
        raise InputError(f"the table could be on more than one sheet. Give {options}.")
    return Reader(likely[0], {role.name: role for role in roles}, named, units, decimal)


def _grids(path: Path, sheet: str | None, encoding: str | None, progress: Progress) -> list[Grid]:
    """The named sheet, or else every sheet that is not hidden."""
    content = read_bytes(path, MOST_BYTES)
    if not content.startswith((_ZIP, _OLE)):
        if sheet is not None:
            raise InputError(f"it is a text file and has no sheet {quoted(sheet)}. Drop --sheet.")
        return [read_delimited(content, encoding, progress)]
    try:
        form, tabs = _tabs(content)
        return [gather(tab.rows(), form, progress, tab.name) for tab in _chosen(tabs, sheet)]
    except (InputError, MemoryError):
        raise
    except Exception:  # the libraries raise errors of many kinds on a damaged file
        raise InputError(
            "it is damaged, locked with a password, or not a workbook. "
            "Open it, and save it again as xlsx or CSV without a password."
        ) from None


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
    return "xlsx workbook", xlsx_tabs(content, archive)


def _chosen(tabs: list[Tab], name: str | None) -> list[Tab]:
    if name is None:
        return [tab for tab in tabs if not tab.hidden] or tabs
    named = [tab for tab in tabs if tab.name.strip().casefold() == name.strip().casefold()]
    if not named:
        raise unknown("sheet", name, (tab.name for tab in tabs))
    return named[:1]
