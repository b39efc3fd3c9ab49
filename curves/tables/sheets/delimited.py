"""Read CSV and its relatives, whatever their encoding and separator."""

import csv
import io
import re
from collections.abc import Iterator
from itertools import islice

from curves.errors import InputError, quoted
from curves.files import decode_unicode
from curves.tables.sheets.grid import HEAD_ROWS, MOST_ROWS, Grid, Progress, gather, too_many_rows

_SEPARATORS = {"\t": "tabs", ";": "semicolons", "|": "bars", ",": "commas"}
# The code pages in which spreadsheets save text, the likeliest first.
_CODE_PAGES = (
    "cp1252", "cp1250", "cp1251", "cp1254", "cp1253", "cp1257", "mac_roman", "cp850", "cp932",
    "gb18030", "cp949", "cp950",
)  # fmt: skip
_SAMPLE = 200_000  # characters


def read_delimited(content: bytes, encoding: str | None, progress: Progress) -> Grid:
    text, encoding = _decode(content, encoding)
    if "\0" in text.rstrip("\0") or text.lstrip().lower().startswith(("<?xml", "<html", "<!doc")):
        raise InputError(
            "it holds binary data or markup, not a table. Save it as CSV, xlsx, xls or ods."
        )
    text = text.rstrip("\0\x1a")
    if stated := re.match(r'"?sep=(.)"?[,;]*(?=[\r\n])', text, re.IGNORECASE):
        separator, text = stated[1], text[stated.end() :]
    else:
        separator = max(_SEPARATORS, key=lambda separator: _fit(text[:_SAMPLE], separator))
    filled = text.rstrip(f"\r\n {separator}")
    if max(filled.count("\n"), filled.count("\r")) > MOST_ROWS + HEAD_ROWS:
        raise too_many_rows()
    form = f"{encoding} text, separated by {_SEPARATORS.get(separator, quoted(separator))}"
    try:
        try:
            return gather(_rows(text, separator, True), form, progress, separator=separator)
        except csv.Error:
            return gather(_rows(text, separator, False), form, progress, separator=separator)
    except (csv.Error, ValueError) as error:
        if isinstance(error, InputError):
            raise
        raise InputError(f"cannot split it into cells ({error}). Save it again as CSV.") from None


def _rows(text: str, separator: str, well_quoted: bool) -> Iterator[list[str]]:
    """Where quotes are amiss each line is a row, so that an open quote swallows no other."""
    lines = io.StringIO(text, newline="")
    if well_quoted:
        return csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=True)
    return (
        next(csv.reader([line.rstrip("\r\n")], delimiter=separator, skipinitialspace=True), [])
        for line in lines
    )


def _fit(sample: str, separator: str) -> int:
    """How many clean cells the separator gives. Commas may be decimal, so they soil no cell."""
    try:
        rows = list(islice(_rows(sample, separator, False), 2 * HEAD_ROWS))
    except csv.Error:
        return 0
    cells = (cell for row in rows if len(row) > 1 for cell in row)
    return sum(not re.search(r"[\t;|]", cell) for cell in cells)


def _decode(content: bytes, encoding: str | None) -> tuple[str, str]:
    if encoding:
        try:
            return content.decode(encoding).lstrip("\ufeff"), encoding
        except (LookupError, ValueError):
            raise InputError(
                f"it cannot be decoded as {quoted(encoding)}. Give a name such as utf-8 or "
                "cp1250, or leave --encoding out."
            ) from None
    if (text := decode_unicode(content)) is not None:
        return text, "Unicode"
    text = content.decode("utf-8-sig", errors="replace")
    if len(text) - len(text.encode("ascii", errors="ignore")) > 3 * text.count("\ufffd"):
        return text, "damaged Unicode"
    encoding = _code_page(content)
    return content.decode(encoding, errors="replace"), f"{encoding} (or give --encoding)"


def _code_page(content: bytes) -> str:
    """The code page in which the words that are not ASCII look most like words."""
    from charset_normalizer import from_bytes

    lines = islice((line for line in io.BytesIO(content) if not line.isascii()), 200)
    sample = b"".join(lines)[:_SAMPLE]
    found = from_bytes(sample, cp_isolation=list(_CODE_PAGES), threshold=1.0)
    chaos = {name: match.chaos for match in found for name in match.could_be_from_charset}

    def oddness(name: str) -> tuple[int, float]:
        text = sample.decode(name, errors="replace")
        # A sheet has few words, so that the library's measure alone often ties or errs.
        return len(_ODD.findall(text)), round(chaos.get(name, 1.0), 1)

    return min(_CODE_PAGES, key=oddness)


_ODD = re.compile(
    "\ufffd|[\u2500-\u25ff\ue000-\uf8ff\uff61-\uff9f]"  # undefined, boxes, private, half-width
    r"|[^\W\d_][¡-¬®-´¶-¿×÷†-‰][^\W\d_]"  # a sign inside a word
    r"|[¡-¬®¯¶-¹¼-¿†‡](?=[^\W\d_]{2})|(?<=[^\W\d_]{2})[¡-¬¯¶-¹¼-¿]"  # or against one
    r"|[À-ÖØ-öø-ž]{3}|[a-z][À-ÖØ-Þ]"  # a run of accents, or a capital after a small letter
    r"|[A-Za-z][\u0370-\u04ff\u3000-\ud7af]|[\u0370-\u04ff\u3000-\ud7af][a-z]"  # mixed scripts
    r"|m[^\x00-\x7f²³]/[shd]|[(\[][^\x00-\x7f‰°][)\]]"  # a unit that is none
)
