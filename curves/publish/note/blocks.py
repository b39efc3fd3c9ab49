"""The content of a note as plain data, which reaches Typst as JSON and is never evaluated."""

import re
from collections.abc import Iterable, Sequence
from typing import Any

from curves.paper.drawing import Drawing
from curves.units.columns import split_at_point

Block = dict[str, Any]
Runs = list[str | dict[str, Any]]
"""A line of text: plain strings, and {"italic" | "bold" | "super" | "sub" | "ref": ...}."""

_MARKUP = re.compile(r"\*\*(.+?)\*\*|\*(.+?)\*|\^\((.+?)\)|_\((.+?)\)|\{(\w+)\}")
_STYLES = ("bold", "italic", "super", "sub")
_BOUND = re.compile(r"(?<=\d) (?=(?:in|mm|ft|m|cfs|L|psi)\b)|(?<=\bn) (?==)|(?<==) ")


def say(template: str, **values: str | Runs) -> Runs:
    """Our own sentence, with **bold**, *italic*, ^(super), _(sub) and {values}.

    Only the template is markup: a value stays as it is.

    >>> say("*n* of {name}", name="*mine*")
    [{'italic': 'n'}, ' of ', '*mine*']
    """
    runs: Runs = []
    position = 0
    for match in _MARKUP.finditer(template):
        runs.append(template[position : match.start()])
        position = match.end()
        if name := match[5]:
            value = values[name]
            runs += [value] if isinstance(value, str) else value
        else:
            runs += [{s: text} for s, text in zip(_STYLES, match.groups(), strict=False) if text]
    runs.append(template[position:])
    return [_BOUND.sub("\xa0", run) if isinstance(run, str) else run for run in runs if run]


def ref(label: str) -> Runs:
    """A live "Table 2" or "Equation 1"."""
    return [{"ref": label}]


def joined(parts: Sequence[Runs], conjunction: str = "and") -> Runs:
    """Join as in a sentence: "a, b and c"."""
    runs = list(parts[0])
    for index, part in enumerate(parts[1:], 2):
        runs += [f" {conjunction} " if index == len(parts) else ", ", *part]
    return runs


def heading(text: str, level: int = 1, label: str | None = None) -> Block:
    return {"kind": "heading", "text": text, "level": level, "label": label}


def paragraph(*sentences: Runs, sticky: bool = False) -> Block:
    """A `sticky` paragraph stays on the page of what follows it."""
    runs = [run for sentence in sentences if sentence for run in (" ", *sentence)]
    return {"kind": "paragraph", "runs": runs[1:], "sticky": sticky}


def items(lines: Iterable[Runs], numbered: bool = False) -> Block:
    return {"kind": "items", "lines": list(lines), "numbered": numbered}


def equation(label: str | None, spoken: str, *terms: Runs | tuple[Runs, Runs] | str) -> Block:
    """Terms in a row. A pair is a fraction, and a bare string a tall bracket.

    With a label it is numbered.
    """
    kinds: dict[type, str] = {list: "runs", tuple: "fraction", str: "bracket"}
    parts = [{kinds[type(term)]: term} for term in terms]
    return {"kind": "equation", "label": label, "alt": spoken, "terms": parts}


def table(
    label: str,
    caption: str,
    headings: Sequence[str],
    rows: Sequence[Sequence[str]],
    notes: Iterable[str] = (),
    group: tuple[str, int] | None = None,
    lead: int = 1,
) -> Block:
    """`group` is a heading over the columns from an index on.

    If the table is too wide for the page, each part of it repeats the `lead` columns.
    """
    columns = [
        {"heading": title, "cells": list(cells), "parts": split_at_point(cells)}
        for title, cells in zip(headings, zip(*rows, strict=True), strict=True)
    ]
    for column in columns[group[1] :] if group else []:
        column["group"] = group[0] if group else None
    return {
        "kind": "table", "label": label, "caption": caption, "columns": columns, "lead": lead,
        "notes": " ".join(notes),
    }  # fmt: skip


def figure(label: str, caption: str, drawing: Drawing, title: str | None = None) -> Block:
    """A chart at its own size. With a `title` it is a plate: it has a page to itself."""
    return {
        "kind": "figure",
        "label": label,
        "caption": caption,
        "drawing": drawing,
        "title": title,
    }
