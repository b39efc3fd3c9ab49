"""Name the kinds of file that are not read, so that a refusal can say what to do."""

import re
from collections.abc import Collection

from curves.errors import InputError

_SIGNATURES = {
    rb"%PDF": "a PDF",
    rb"\x89PNG|\xff\xd8\xff|GIF8|II\*\0|MM\0\*": "a picture",
    rb"SQLite format": "a GeoPackage or other SQLite database",
    rb"\0\x01\0\0Standard (?:Jet|ACE)": "an Access database",
    rb"AC10\d\d": "an AutoCAD drawing (DWG)",
    rb"PAR1": "a Parquet file",
    rb"\x1f\x8b|7z\xbc\xaf|Rar!": "a packed archive",
    rb"\x03\0\0\0.{8}\x05\0\0\0": "part of a file geodatabase",
}
_OPENINGS = {
    r"(?:999\s.*?)?0\s+SECTION\s": "a CAD drawing (DXF)",
    r"ISO-10303": "an IFC model",
    r"\{\\rtf": "a text document",
    r'\{.*"(?:FeatureCollection|features)"': "GeoJSON",
    r'\[?\s*\{\s*"': "JSON",
    r"<.*<kml": "KML",
    r"<.*urn:schemas-microsoft-com:office:spreadsheet": "an Excel 2003 XML workbook",
    r"<.*<office:document": "a flat OpenDocument file",
    r"<(?:.*<)?(?:html|!doctype html|table)": "a web page (HTML)",
    r"<.*ISYBAU": "ISYBAU XML",
    r"<.*opengis\.net/gml": "GML",
    r"<(?:\?xml|!doc)": "XML of a kind that is not read",
    r".{0,200}STORM WATER MANAGEMENT MODEL": "a SWMM report, which serves for --flows",
    r".*^\[PIPES\]": "an EPANET model of pressure pipes",
}
_MEMBERS = {
    "xl/workbook.bin": "a binary workbook (xlsb)",
    "word/document.xml": "a Word document",
    "Index/Document.iwa": "an Apple Numbers file",
    "doc.kml": "a KMZ file",
}


def opening_of(content: bytes, length: int = 4000) -> str:
    """The first letters of a text file in any encoding, enough to tell its kind."""
    return content[:length].replace(b"\0", b"").decode("ascii", "ignore").lstrip()


def refuse_by_name(content: bytes) -> None:
    for signature, name in _SIGNATURES.items():
        if re.match(signature, content[:100], re.DOTALL):
            raise _not_read(name)
    for pattern, name in _OPENINGS.items():
        if re.match(pattern, opening_of(content), re.DOTALL | re.IGNORECASE | re.MULTILINE):
            raise _not_read(name)


def refuse_archive(members: Collection[str]) -> None:
    """Unless it is an xlsx workbook."""
    if not any(name.endswith("workbook.xml") for name in members):
        named = (name for member, name in _MEMBERS.items() if member in members)
        raise _not_read(next(named, "a zip archive (unpack it first)"))


def _not_read(name: str) -> InputError:
    return InputError(f"it is {name}, not a table. Export the table as CSV or xlsx.")
