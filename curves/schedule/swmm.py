"""Read the conduits of an EPA SWMM model, and the peak flows in its report."""

import io
import math
import re
from collections import defaultdict

from curves.catalog.library import STANDARD_SIZES, bundled_sizes
from curves.catalog.product import Size
from curves.errors import InputError, quoted
from curves.spreadsheets.delimited import decoded
from curves.spreadsheets.formats import opening_of
from curves.spreadsheets.grid import PROGRESS_ROWS, Grid, Made, Progress, check_size, gather
from curves.units.kinds import FT, M, Unit

_UNITS = {"CFS": FT, "GPM": FT, "MGD": FT, "CMS": M, "LPS": M, "MLD": M}
_NODES = ("JUNCTION", "OUTFALL", "STORAGE", "DIVIDER")
_OTHER_LINKS = {"PUMP": "a pump", "ORIFICE": "an orifice", "WEIR": "a weir", "OUTLET": "an outlet"}
_KEPT = ("OPTION", *_NODES, "CONDUIT", "XSECT", *_OTHER_LINKS)
_CODED = {"HORIZ_ELLIPSE": "horizontal-ellipse", "VERT_ELLIPSE": "vertical-ellipse", "ARCH": "arch"}
"""The shapes that may be given by a size code."""
_WITH_WIDTH = ("RECT_CLOSED", *_CODED)
_DEEP_CORRUGATED = (60, 66, 73, 81, 87, 95, 103, 112, 117, 128, 137, 142)  # spans, in inches
_TOKEN = re.compile(r'"([^"]*)"|(\S+)')

Lines = dict[str, list[tuple[int, list[str]]]]
"""By section, each line's number and its fields."""


def model_grid(content: bytes, encoding: str | None, progress: Progress) -> Grid | None:
    opening = re.sub(r"\r\n?", "\n", opening_of(content, 20_000))
    first = next(
        (line for line in opening.split("\n") if line.strip() and line.strip()[0] != ";"), ""
    )
    if not re.fullmatch(r"\s*\[[A-Za-z_]+\]\s*(?:;.*)?", first) or b"[PIPES]" in content:
        return None
    lines = _sections(decoded(content, encoding)[0], progress)
    if not lines["CONDUIT"]:
        raise InputError("it is a SWMM model with no [CONDUITS]. Check that it is the right file.")
    options = {fields[0].upper(): "".join(fields[1:2]).upper() for _, fields in lines["OPTION"]}
    if not (unit := _UNITS.get(options.get("FLOW_UNITS", "CFS"))):
        raise InputError(f"its FLOW_UNITS is not one of {', '.join(_UNITS)}. Mend it.")
    levels = options.get("LINK_OFFSETS", "").startswith("ELEV")
    nodes = {f[0].upper(): f[1:2] for name in _NODES for _, f in lines[name]}
    sections = {fields[0].upper(): fields[1:] for _, fields in lines["XSECT"]}
    rows, faults = [], []
    for _, fields in lines["CONDUIT"]:
        name, start, end, length, n, *offsets = [*fields, *[""] * 7][:7]
        row, fault = [name, start, end, n, length], ""
        try:
            row += [
                _invert(nodes, node, o, levels)
                for node, o in zip((start, end), offsets, strict=True)
            ]
            row += _section(sections.get(name.upper()), unit)
        except InputError as error:
            fault = str(error)
        rows.append(row)
        faults.append(fault)
    measured = (
        "3D length",
        "Upstream invert",
        "Downstream invert",
        "Inside rise",
        "Span",
        "Sediment",
    )
    headings = ["Conduit", "From node", "To node", "n", *(f"{h} ({unit.symbol})" for h in measured)]
    remarks = ["rows go by their lines in the file"]
    if options.get("MIN_SLOPE", "").strip("0."):
        remarks.append("MIN_SLOPE raises flatter slopes in SWMM's own results, but not here")
    others = {what: [n for n, _ in lines[key]] for key, what in _OTHER_LINKS.items() if lines[key]}
    made = Made([number for number, _ in lines["CONDUIT"]], others, faults, remarks, True)
    return gather([[*headings, "Shape", "Barrels"], *rows], "SWMM model", progress, made=made)


def report_grid(content: bytes, encoding: str | None, progress: Progress) -> Grid | None:
    if "STORM WATER MANAGEMENT MODEL" not in opening_of(content):
        return None
    lines = enumerate(io.StringIO(decoded(content, encoding)[0], newline=None), 1)
    if not any(line.strip() == "Link Flow Summary" for _, line in lines):
        raise InputError("the SWMM report has no Link Flow Summary. Run the model to its end.")
    rows, numbers, unit = [], [], ""
    for number, line in lines:
        if heading := re.match(r"\s*Link\s+Type\s+(\w+)", line):
            unit = heading[1]
        elif link := re.match(
            r"\s*(\S.*?)\s+(CONDUIT|CHANNEL|DUMMY|PUMP|ORIFICE|WEIR|OUTLET)\s+(\S+)(.*)", line
        ):
            if link[2] in ("CONDUIT", "CHANNEL", "DUMMY"):
                rows.append([link[1], link[3], "".join(link[4].split()[4:5])])
                numbers.append(number)
        elif unit and line.lstrip().startswith("*"):
            break
    made = Made(numbers, is_model=True)
    return gather(
        [["Name", f"Peak flow ({unit})", "Filled"], *rows], "SWMM report", progress, made=made
    )


def _sections(text: str, progress: Progress) -> Lines:
    found: Lines = defaultdict(list)
    section = None
    for number, line in enumerate(io.StringIO(text, newline=None), 1):
        line = line.partition(";")[0].strip()
        if line.startswith("["):
            section = next((name for name in _KEPT if line[1:].upper().startswith(name)), None)
        elif line and section:
            fields = [a or b for a, b in _TOKEN.findall(line)] if '"' in line else line.split()
            found[section].append((number, fields))
            check_size(len(found[section]), 1)
        if number % (4 * PROGRESS_ROWS) == 0:
            progress(f"read {number:,} lines")
    return found


def _number(text: str, what: str) -> float:
    try:
        if math.isfinite(value := float(text)):
            return value
    except ValueError:
        pass
    raise InputError(f"its {what} {quoted(text)} is not a number")


def _invert(nodes: dict[str, list[str]], node: str, offset: str, levels: bool) -> str:
    """As in SWMM, a conduit never lies below its node."""
    if node.upper() not in nodes:
        raise InputError(f"its node {quoted(node)} is not in the model")
    floor = _number("".join(nodes[node.upper()]), "node's invert")
    given = floor * levels if offset == "*" else _number(offset, "offset")
    return f"{max(given if levels else floor + given, floor):.12g}"


def _section(fields: list[str] | None, unit: Unit) -> list[str]:
    """Rise, span, sediment, shape and barrels."""
    if not fields:
        raise InputError("it has no line in [XSECTIONS]")
    shape, first, second, third, _, barrels = [*fields, *[""] * 6][:6]
    shape = shape.upper()
    if shape not in (*_WITH_WIDTH, "CIRCULAR", "FILLED_CIRCULAR", "EGG"):
        return ["", "", "", shape, ""]
    if shape in _CODED:
        code = (
            _number(third or "0", "size code")
            if _number(second or "0", "width")
            else _number(first, "size code")
        )
        if code > 0:
            second, first = (
                f"{side / unit.factor:.9g}" for side in _standard(shape, int(code)).section.sides
            )
    if shape == "FILLED_CIRCULAR":
        return [first, "", second, "CIRCULAR", barrels]
    return [first, second * (shape in _WITH_WIDTH), "", shape, barrels]


def _standard(shape: str, code: int) -> Size:
    """SWMM's codes run through the standard sizes, from the smallest of each series up."""
    sizes = dict(enumerate(bundled_sizes(STANDARD_SIZES[_CODED[shape]]), 1))
    if shape == "ARCH":
        metal = bundled_sizes("metal-arch")
        sizes |= enumerate((s for s in metal if s.nominal not in _DEEP_CORRUGATED), 18)
        sizes |= enumerate((s for s in metal if s.nominal in _DEEP_CORRUGATED), 33)
    if code not in sizes:
        raise InputError(
            f"its size code {code} is not one that is known; give its height and width"
        )
    return sizes[code]
