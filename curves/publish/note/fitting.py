"""Fit a table to the width of the page: by its type size, or else in parts."""

from itertools import compress
from typing import Any

from curves.paper.typeface import Typeface
from curves.publish.note.blocks import Block
from curves.tables.table import GAP

_SIZES = (8.5, 8, 7.5, 7)  # points
_PADDING = 0.7  # ems between columns, at the least
_WIDEST_WORD = 9  # ems; a longer one is broken
_WIDEST_TEXT = 24  # ems; longer text wraps

Column = dict[str, Any]


def fitted(table: Block, measure: float, font: Typeface) -> list[Block]:
    """The table, or its parts, with a type size and the width of each column in points."""
    columns, lead = table["columns"], table["lead"]
    for size in _SIZES:
        if size * sum(_least(column, font) for column in columns) <= measure:
            return [_sized(table, columns, size, measure, font)]
    size, rest = _SIZES[1], columns[lead:]
    for count in range(2, len(rest) + 1):
        step = -(-len(rest) // count)
        parts = [columns[:lead] + rest[start : start + step] for start in range(0, len(rest), step)]
        if all(size * sum(_least(column, font) for column in part) <= measure for part in parts):
            break
    return [
        _sized(table, _filled(part, lead) if table.get("sparse") else part, size, measure, font)
        | {"continued": table["label"] if index else None}
        | {"notes": table["notes"] if part is parts[-1] else ""}
        for index, part in enumerate(parts)
    ]


def run_together(table: Block, font: Typeface) -> Block:
    """With the figures of each row as one cell, spaced to their columns.

    Typst holds some 30 kB for every cell, which a long handbook cannot afford.
    """
    columns, size = table["columns"], table["size"]
    if not all(column["indents"] for column in columns):
        return table
    rows = []
    for row in range(len(columns[0]["cells"])):
        runs, left = [], 0.0
        for column in columns:
            text, indent = column["cells"][row], column["indents"][row]
            runs.append((round(left + indent, 2), text))
            left = column["width"] - indent - font.width(text, size)
        rows.append(runs)
    headings = [column | {"cells": [], "indents": []} for column in columns]
    return table | {"columns": headings, "runs": rows}


def _filled(part: list[Column], lead: int) -> list[Column]:
    """Without the rows that are dashes throughout this part."""
    rows = zip(*(column["cells"] for column in part[lead:]), strict=True)
    kept = [set(row) != {GAP} for row in rows]
    keys = ("cells", "parts")
    return (
        [c | {key: list(compress(c[key], kept)) for key in keys if c[key]} for c in part]
        if any(kept)
        else part
    )


def _sized(
    table: Block, columns: list[Column], size: float, measure: float, font: Typeface
) -> Block:
    """Let text that would wrap have what room there is, and share out the rest evenly."""
    least = [size * _least(column, font) for column in columns]
    wants = [
        max(size * _natural(c, font) - width, 0) for c, width in zip(columns, least, strict=True)
    ]
    spare = measure - sum(least)
    share = min(1.0, 0.8 * spare / sum(wants)) if any(wants) else 0.0
    even = (spare - share * sum(wants)) / len(columns)
    sized = [
        _placed(column, width + share * want + even, size, font)
        for column, width, want in zip(columns, least, wants, strict=True)
    ]
    return table | {"columns": sized, "size": size, "continued": None, "runs": None}


def _placed(column: Column, width: float, size: float, font: Typeface) -> Column:
    """Indent numbers so that their points line up. In Typst, measuring each costs much memory."""
    indents = None
    if column["parts"]:
        before, after = _digits(column, font)
        point = (width + size * (before - after)) / 2
        indents = [round(point - font.width(whole, size), 2) for whole, _ in column["parts"]]
    return column | {"width": width, "indents": indents, "parts": None}


def _digits(column: Column, font: Typeface) -> list[float]:
    """The widths before and after the decimal point, in ems."""
    sides = zip(*column["parts"], strict=True) if column["parts"] else ()
    return [max(font.width(text, 1, True) for text in side) for side in sides]


def _least(column: Column, font: Typeface) -> float:
    texts = [column["heading"], *([] if column["parts"] else column["cells"])]
    word = max((font.width(w, 1, True) for text in texts for w in text.split()), default=0)
    return max(min(word, _WIDEST_WORD), sum(_digits(column, font))) + _PADDING


def _natural(column: Column, font: Typeface) -> float:
    texts = [] if column["parts"] else column["cells"]
    cells = max((font.width(text, 1) for text in texts), default=0)
    return min(cells, _WIDEST_TEXT) + 2 * _PADDING
