"""Spell text for a console or a pipe whose code page lacks some of its letters."""

import codecs

PLAIN = "curves-plain"
"""The name of an error handler for `str.encode` and for streams."""

_SIGNS = {
    "√": "sqrt ", "²": "^2", "³": "^3", "⁻": "^-", "⁶": "6", "₁": "1", "₂": "2", "·": "*",
    "×": "x", "–": "--", "−": "-", "‰": "o/oo", "°": " deg", "≥": ">=", "≤": "<=", "…": "...",
    "’": "'", "‘": "`", "“": '"', "”": '"', "\xa0": " ",
}  # fmt: skip


def _plainly(error: UnicodeError) -> tuple[str, int]:
    """Signs by their plain spellings, and letters by their numbers, so that no two print alike."""
    assert isinstance(error, UnicodeEncodeError)
    lacking = error.object[error.start : error.end]
    spelt = (_SIGNS.get(c) or c.encode("ascii", "backslashreplace").decode() for c in lacking)
    return "".join(spelt), error.end


codecs.register_error(PLAIN, _plainly)


def spelt(text: str, encoding: str) -> str:
    """The text as it will print.

    >>> spelt("k = Q/√S in m³/s", "cp437")
    'k = Q/√S in m^3/s'
    """
    return text if text.isascii() else text.encode(encoding, PLAIN).decode(encoding)
