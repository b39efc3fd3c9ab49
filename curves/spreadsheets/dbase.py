"""Read a dBase table, such as the one in which a shapefile keeps its attributes."""

import codecs
import io
import re
import struct
from collections.abc import Iterator
from pathlib import Path

from curves.errors import InputError, located
from curves.files import read_bytes
from curves.spreadsheets.delimited import decoded
from curves.spreadsheets.grid import MOST_BYTES, Grid, Made, Progress, check_size, gather

SHAPEFILE = b"\0\0\x27\x0a"
_VERSIONS = b"\x03\x30\x31\x32\x83\x8b\xf5"
_FIELD = 32  # bytes: the header is one such block, and then one for each field


def is_dbase(content: bytes) -> bool:
    dated = len(content) > 2 * _FIELD and content[2] <= 12 and content[3] <= 31
    return (
        dated and content[0] in _VERSIONS and 0 in content[:_FIELD] and content[43] in b"CNFDLMIBYT"
    )


def beside(path: Path, ending: str) -> Path | None:
    """Another part of the same shapefile."""
    parts = (path.with_suffix(each) for each in (ending, ending.upper()))
    return next((part for part in parts if part.is_file()), None)


def table_of_shapefile(path: Path) -> bytes:
    if not (table := beside(path, ".dbf")):
        raise InputError(f"a shapefile keeps its table in {path.stem}.dbf. Put that beside it.")
    with located(table.name):
        return read_bytes(table, MOST_BYTES)


def stated_encoding(cpg: bytes) -> str | None:
    """That which a .cpg file names, as "UTF-8", "1252", "ANSI 1252" or "88591"."""
    name = re.sub(r"(?i)^(?:ansi|oem) ?", "", cpg.decode("utf-8-sig", "replace").strip())
    name = re.sub(r"^8859-?(\d+)$", r"iso8859-\1", name)
    try:
        found = codecs.lookup(f"cp{name}" if name.isdecimal() else name).name
        return found if b"a".decode(found) == "a" else None
    except (LookupError, ValueError):
        return None


def read_dbase(content: bytes, encoding: str | None, progress: Progress) -> Grid:
    import shapefile

    count, start, length = struct.unpack_from("<IHH", content, 4)
    check_size(count, start // _FIELD - 1)
    if not length or len(content) < start + count * length:
        raise InputError("the dBase table is cut short or damaged. Export it again.")
    # Numbers are taken as text, for the library passes one that it cannot read as an empty cell.
    table, numeric = bytearray(content), []
    for place in range(_FIELD, start - _FIELD, _FIELD):
        if table[place] == 0x0D:
            break
        numeric.append(table[place + 11] in b"NF")
        if table[place + 11] in b"IBY" and content[0] != 0x8B:
            raise InputError("it is a FoxPro table with binary numbers. Export it as CSV.")
        table[place + 11] = ord("C")
    try:
        reader = shapefile.Reader(dbf=io.BytesIO(table), encoding="latin-1")
        names = [field[0] for field in reader.fields[1:]]
        records = [(record.oid + 1, list(record)) for record in reader.iterRecords()]
    except (shapefile.ShapefileException, struct.error, ValueError):
        raise InputError("the dBase table is damaged. Export it again.") from None
    rows = [names, *(cells for _, cells in records)]
    foreign = [text for row in rows for text in row if not str(text).isascii()]
    # A field's width may cut a letter in two, so the encoding is judged on whole lines of them.
    if not encoding:
        encoding = decoded("\n".join(map(str, foreign)).encode("latin-1"), None)[1]
        encoding = "utf-8" if encoding.startswith(("Unicode", "UTF")) else encoding
    decoded(b"", encoding)

    def cells() -> Iterator[list[str]]:
        for row in rows:
            texts = (str(cell or "").strip() for cell in row)
            yield [
                _number(text) if number and row is not names
                else text.encode("latin-1").decode(encoding, "replace")
                for text, number in zip(texts, numeric, strict=False)
            ]  # fmt: skip

    numbers = [number for number, _ in records]
    deleted = sorted(set(range(1, count + 1)).difference(numbers))
    made = Made(numbers, {"deleted": deleted} if deleted else {})
    return gather(cells(), f"dBase table, {encoding}", progress, made=made)


def _number(text: str) -> str:
    """Without the zeros that pad it. Stars stand for no value."""
    padded = re.fullmatch(r"-?\d*\.\d*", text)
    return (text.rstrip("0").rstrip(".") or "0") if padded else text.strip("*")
