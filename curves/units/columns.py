"""Align text in columns for a terminal or a calculation sheet."""

import re
import unicodedata
from collections.abc import Sequence

from curves.units.spelling import spelt

_NUMBER = re.compile(r"(-?\d+)((?:\.\d+)?%?(?: (?:in|mm))?)")


def split_at_point(cells: Sequence[str]) -> list[tuple[str, str]] | None:
    """Each cell's whole part and the rest, if the column holds nothing but numbers and gaps."""
    matches = [_NUMBER.fullmatch(cell) for cell in cells]
    if not any(matches) or any(
        not m and c not in ("", "–", "--") for m, c in zip(matches, cells, strict=True)
    ):
        return None
    return [(m[1], m[2]) if m else (c, "") for m, c in zip(matches, cells, strict=True)]


def aligned(rows: Sequence[Sequence[str]], headings: int = 0, encoding: str = "utf-8") -> str:
    """Text flush left and numbers on their decimal points. The first rows may be headings."""
    columns = []
    for column in zip(*rows, strict=True):
        # A control character in a user's text could rewrite the terminal.
        cells = ["".join(c if c.isprintable() else " " for c in cell) for cell in column]
        cells = [spelt(cell, encoding) for cell in cells]
        if parts := split_at_point(cells[headings:]):
            after = max(len(rest) for _, rest in parts)
            cells[headings:] = [whole + rest.ljust(after) for whole, rest in parts]
        widest = max(map(_width, cells))
        padding = [" " * (widest - _width(cell)) for cell in cells]
        padded = [pad + c if parts else c + pad for c, pad in zip(cells, padding, strict=True)]
        columns.append([*padded[:headings], *["-" * widest] * bool(headings), *padded[headings:]])
    return "\n".join("  ".join(row).rstrip() for row in zip(*columns, strict=True))


def _width(text: str) -> int:
    return len(text) + sum(unicodedata.east_asian_width(letter) in "WF" for letter in text)
