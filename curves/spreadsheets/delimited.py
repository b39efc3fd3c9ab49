"""Read CSV and its relatives, whatever their encoding and separator."""

import csv
import io
import re
import warnings
from collections import Counter
from collections.abc import Iterator
from itertools import islice
from typing import Any

from curves.decoding import decode
from curves.errors import CurvesWarning, InputError, quoted
from curves.spreadsheets.grid import (
    DITTO,
    HEAD_ROWS,
    LONGEST_CELL,
    MOST_ROWS,
    Grid,
    Progress,
    gather,
    too_many_rows,
)

_SEPARATORS = {"\t": "tabs", ";": "semicolons", "|": "bars", ",": "commas"}
_SAMPLE = 200_000  # characters


def read_delimited(content: bytes, encoding: str | None, progress: Progress) -> Grid:
    text, encoding = decoded(content, encoding)
    if "\0" in text.rstrip("\0"):
        raise InputError("it holds binary data, not a table. Save it as CSV, xlsx, xls or ods.")
    text = text.rstrip("\0\x1a")
    if stated := re.match(r'"?sep=(.)"?[,;]*(?=[\r\n])', text, re.IGNORECASE):
        separator, text = stated[1], text[stated.end() :]
    else:
        separator = max(_SEPARATORS, key=lambda separator: _fit(text[:_SAMPLE], separator))
    filled = text.rstrip(f"\r\n {separator}")
    if max(filled.count("\n"), filled.count("\r")) > MOST_ROWS + HEAD_ROWS:
        raise too_many_rows()
    form = f"{encoding} text, separated by {_SEPARATORS.get(separator, quoted(separator))}"
    text = _with_dittos(text, separator)
    try:
        try:
            return gather(_rows(text, separator, True), form, progress, separator=separator)
        except csv.Error:
            return gather(_rows(text, separator, False), form, progress, separator=separator)
    except InputError:
        raise
    except (csv.Error, ValueError) as error:
        if "field limit" in str(error):
            raise InputError(
                f"a cell is longer than the limit of {LONGEST_CELL:,} characters. Delete any "
                "column of geometry or other long text."
            ) from None
        raise InputError(f"cannot split it into cells ({error}). Save it again as CSV.") from None


def _rows(text: str, separator: str, well_quoted: bool) -> Iterator[list[str]]:
    """Where quotes are amiss each line is a row, so that an open quote swallows no other."""
    lines = io.StringIO(text, newline="")
    if well_quoted:
        rows = csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=True)
        return _unswallowed(rows, separator) if '"' in text else rows
    return (
        next(csv.reader([line.rstrip("\r\n")], delimiter=separator, skipinitialspace=True), [])
        for line in lines
    )


def _unswallowed(rows: Any, separator: str) -> Iterator[list[str]]:
    """Two stray quotes make one cell of all between them. Its lines then each look like a row."""
    line = 0
    for row in rows:
        if rows.line_num > line + 1 and len(row) > 2:
            lines = separator.join(row).splitlines()
            if all(text.count(separator) >= len(row) - 1 for text in lines):
                raise csv.Error
        line = rows.line_num
        yield row


def _with_dittos(text: str, separator: str) -> str:
    """A quote alone in a cell of a full row is a ditto mark, and opens nothing."""
    sign = re.escape(separator)
    if '"' not in text or not re.search(rf'(?m)(?:^|{sign}) *" *(?:{sign}|\r?$)', text):
        return text
    parts = re.split(r"(\r\n?|\n)", text)
    usual = Counter(line.count(separator) for line in parts[::2] if line).most_common(1)[0][0]
    for index in range(0, len(parts), 2):
        cells = parts[index].split(separator)
        opening = {cell.strip() for cell in cells if cell.lstrip().startswith('"')}
        if opening == {'"'} and len(cells) == usual + 1:
            parts[index] = separator.join(DITTO if c.strip() == '"' else c for c in cells)
    return "".join(parts)


def _fit(sample: str, separator: str) -> int:
    """How many clean cells the separator gives. Commas may be decimal, so they soil no cell."""
    try:
        rows = list(islice(_rows(sample, separator, False), 2 * HEAD_ROWS))
    except csv.Error:
        return 0
    cells = (cell for row in rows if len(row) > 1 for cell in row)
    return sum(not re.search(r"[\t;|]", cell) for cell in cells)


def decoded(content: bytes, encoding: str | None) -> tuple[str, str]:
    if encoding:
        try:
            return content.decode(encoding).lstrip("\ufeff"), encoding
        except (LookupError, ValueError):
            raise InputError(
                f"it cannot be decoded as {quoted(encoding)}. Give a name such as utf-8 or "
                "cp1250, or leave --encoding out."
            ) from None
    text, guess = decode(content)
    if guess:
        warnings.warn(
            f"the file is not clean Unicode and was read as {guess}. If its letters come out "
            "wrong, give --encoding.",
            CurvesWarning,
            stacklevel=2,
        )
    return text, guess or "Unicode"
