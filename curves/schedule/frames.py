"""A schedule for programs: a file or a DataFrame in, and a DataFrame out."""

import os
import warnings
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import pandas as pd

from curves.errors import CurvesWarning, InputError, quoted
from curves.schedule.checking import check_file
from curves.schedule.results import basis_lines, tally
from curves.schedule.writing import left_out, result_columns
from curves.spreadsheets.hints import Hints
from curves.spreadsheets.opening import Source

Table = str | os.PathLike[str] | pd.DataFrame
Pairs = Mapping[str, str] | Sequence[str] | str


def schedule(
    source: Table,
    *,
    flows: Table | None = None,
    sheet: str | None = None,
    column: Pairs = (),
    unit: Pairs = (),
    encoding: str | None = None,
    decimal: str | None = None,
    **options: Any,
) -> pd.DataFrame:
    """Check and size the pipes in a file or a DataFrame, with the options of `curves schedule`.

    The columns are the JSON's keys. Its `attrs` say how the input was read.

    >>> pipes = pd.DataFrame({"Dia": [12, 12], "Slope (%)": 0.5, "Flow (cfs)": [2, 3]})
    >>> schedule(pipes, n=0.012, unit={"diameter": "in"})["status"].tolist()
    ['ok', 'fails']
    """
    hints = Hints(sheet, _pairs(column), _pairs(unit), encoding, decimal)
    other = None if flows is None else _source(flows)
    found = check_file(_source(source), hints, lambda _: None, flows=other, **options)
    for warning in found.warnings:
        warnings.warn(warning, CurvesWarning, stacklevel=2)
    frame = pd.DataFrame(next(result_columns(found, len(found.names))))
    frame = frame.astype(dict.fromkeys(("nominal", *found.checked.numbers), float))
    if isinstance(source, pd.DataFrame):
        frame.index = source.index[found.row_numbers - 1]
    frame.attrs = {
        "summary": tally(found),
        "read": dict([*found.reader.account(), *basis_lines(found)]),
        "left_out": left_out(found),
    }
    return frame


def _source(given: object) -> Source:
    if isinstance(given, pd.DataFrame):
        return given
    if isinstance(given, str | os.PathLike):
        return Path(given)
    raise InputError(f"{quoted(given)} is not a table. Give a path or a DataFrame.")


def _pairs(given: Pairs) -> list[str]:
    if isinstance(given, Mapping):
        return [f"{name}={value}" for name, value in given.items()]
    return [given] if isinstance(given, str) else list(given)
