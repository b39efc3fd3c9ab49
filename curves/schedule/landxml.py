"""Read the pipe networks of a LandXML file, as a stream: it may hold whole ground surfaces."""

import io
import math
import re
from collections.abc import Iterator
from xml.etree.ElementTree import Element, ParseError

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import iterparse

from curves.errors import InputError
from curves.spreadsheets.delimited import decoded
from curves.spreadsheets.formats import opening_of
from curves.spreadsheets.grid import Grid, Made, Progress, check_size, gather

_SHAPES = {"CircPipe": "circular", "RectPipe": "box", "ElliPipe": "ellipse", "EggPipe": "egg"}
_WANTED = ("Units", "Struct", "Pipe")
_PROGRESS_ELEMENTS = 1_000_000


def landxml_grid(content: bytes, encoding: str | None, progress: Progress) -> Grid | None:
    opening = opening_of(content, 20_000)
    if not opening.startswith("<") or "LandXML" not in opening:
        return None
    units: dict[str, str] = {}
    structs: dict[tuple[str, str], Element] = {}
    pipes: list[tuple[Element, Element]] = []
    for network, element in _elements(content, encoding, progress):
        if element.tag == "Units":
            units = units or next((system.attrib for system in element), {})
        elif element.tag == "Struct":
            structs[network.get("name", ""), element.get("name", "")] = element
        else:
            pipes.append((network, element))
            check_size(len(pipes), 1)
    if not pipes:
        raise InputError("it is LandXML with no pipes. Export it again, with its pipe networks.")
    bore, length = units.get("diameterUnit"), units.get("linearUnit")
    level = units.get("elevationUnit", length)
    columns = {
        "Pipe": None, "Network": None, "From node": None, "To node": None, "Shape": None,
        "Diameter": bore, "Rise": units.get("heightUnit", bore),
        "Span": units.get("widthUnit", bore), "Material": None, "n": None, "Slope": "m/m",
        "Length": length, "Upstream invert": level, "Downstream invert": level, "Description": None,
    }  # fmt: skip
    rows, numbers, pressed = [], [], []
    for number, (network, pipe) in enumerate(pipes, 1):
        if network.get("pipeNetType") == "water":
            pressed.append(number)
        else:
            ends = (
                structs.get((network.get("name", ""), pipe.get(key, "")))
                for key in ("refStart", "refEnd")
            )
            rows.append(_row(network, pipe, *ends))
            numbers.append(number)
    headings = [f"{name} ({unit})" if unit else name for name, unit in columns.items()]
    kept = [i for i in range(len(headings)) if any(row[i] for row in rows)]
    left_out = {"in a water network": pressed} if pressed else {}
    made = Made(
        numbers, left_out, remarks=["rows go by the order of the pipes in the file"], is_model=True
    )
    return gather(
        ([row[i] for i in kept] for row in (headings, *rows)), "LandXML", progress, made=made
    )


def _elements(
    content: bytes, encoding: str | None, progress: Progress
) -> Iterator[tuple[Element, Element]]:
    """Each wanted element, after its network. All others are dropped as they end."""
    opened: list[Element] = []
    network, inside = Element("PipeNetwork"), 0
    stream = io.StringIO(decoded(content, encoding or _declared(content))[0].lstrip())
    try:
        for count, (event, element) in enumerate(iterparse(stream, ("start", "end")), 1):
            if event == "start":
                element.tag = element.tag.rpartition("}")[2]
                opened.append(element)
                inside += element.tag in _WANTED
                network = element if element.tag == "PipeNetwork" else network
                continue
            opened.pop()
            if element.tag in _WANTED:
                inside -= 1
                yield network, element
            if opened and not inside:
                opened[-1].remove(element)
            if count % (2 * _PROGRESS_ELEMENTS) < 2:
                progress(f"read {count // 2:,} elements")
    except DefusedXmlException:
        raise InputError(
            "it declares XML entities, which are not expanded. Export it again."
        ) from None
    except ParseError as error:
        raise InputError(f"its XML is damaged ({error}). Export it again.") from None


def _declared(content: bytes) -> str | None:
    """A legacy encoding that the file states. Programs often state a Unicode one wrongly."""
    stated = re.match(
        rb"""<\?xml[^>]*encoding=["']((?:iso|windows)[\w-]+)""", content[:200], re.IGNORECASE
    )
    if stated and not content.isascii():
        try:
            content.decode()
        except UnicodeDecodeError:
            return stated[1].decode()
    return None


def _row(network: Element, pipe: Element, start: Element | None, end: Element | None) -> list[str]:
    name = pipe.get("name", "")
    body = next((part for part in pipe if part.tag.endswith(("Pipe", "Channel"))), Element("none"))
    up, down = (
        next((i for i in s.iter("Invert") if i.get("refPipe") == name), Element(""))
        if s is not None
        else Element("")
        for s in (start, end)
    )
    slope = pipe.get("slope", "")
    if (up.get("flowDir"), down.get("flowDir")) == ("in", "out"):  # drawn against its flow
        up, down, slope = down, up, slope.removeprefix("-")
    return [
        name, network.get("name", ""), pipe.get("refStart", ""), pipe.get("refEnd", ""),
        _SHAPES.get(body.tag, f"other ({body.tag})"), body.get("diameter", ""),
        body.get("height", ""), body.get("span", body.get("width", "")), body.get("material", ""),
        body.get("mannings", ""), slope, pipe.get("length") or _between(start, end),
        up.get("elev", ""), down.get("elev", ""), pipe.get("desc", ""),
    ]  # fmt: skip


def _between(start: Element | None, end: Element | None) -> str:
    try:
        a, b = (
            [float(x) for x in (s.findtext("Center") or "").split()[:2]]
            for s in (start, end)
            if s is not None
        )
        return f"{math.dist(a, b):.10g}" if len(a) == 2 else ""
    except ValueError:
        return ""
