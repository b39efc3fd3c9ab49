"""Tell the rows that hold data from totals, remarks and repeated headings."""

import re
from collections.abc import Collection, Sequence

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from curves.array_types import Texts
from curves.spreadsheets.body import Body

_TOTAL = re.compile(
    r"\W*(?:(?:grand |sub[- ]?)?totals?|sum|summe|suma|gesamt|razem|totaal|totale|average|mean"
    r"|somme|soma)"
    r"(?:\W*|( .*))",
    re.IGNORECASE,
)
_HAS_NUMBER = re.compile(r"\D{0,4}\d")
_REMARK = re.compile(r"(?:# |\*|notes?\b|source\b)|.*:(?: |$)", re.IGNORECASE)
_RULE = re.compile(r"[-=_:`]{3,}")


def data_rows(
    body: Body, essential: Sequence[Sequence[int]]
) -> tuple[NDArray[np.intp], dict[str, list[int]]]:
    """The indices of the rows that hold data, and of the others by what they are.

    A row with a number in each group of `essential` columns is data, unless it sums the others.
    """
    cells = body.grid.cells[body.start :]
    filled = cells != ""
    keep = np.asarray(filled.any(axis=1))
    if not keep.any() or not essential or (body.grid.made and body.grid.made.is_model):
        return body.start + np.flatnonzero(keep), {}
    numbered = np.array([_has_number(cells[:, group]) for group in essential])
    whole = np.asarray(numbered.all(axis=0))
    first, last = np.flatnonzero(keep)[0], np.flatnonzero(whole)[-1:]
    whole[first] &= not _numbers_the_columns(_texts(cells[first]))
    for index in last:
        if any(map(_TOTAL.fullmatch, cells[index])):
            whole[index] = not any(_sums_the_others(cells[whole, c]) for c in essential[0])

    longest = max(map(len, cells[whole, filled.any(axis=0).argmax()]), default=0)
    headings = {_texts(row) for row in body.grid.cells[: body.start]}
    passed: dict[str, list[int]] = {}
    for index in np.flatnonzero(keep & ~whole).tolist():
        texts = _texts(cells[index])
        what = _what(texts, headings, longest, any(numbered[:, index])) if texts else None
        keep[index] = bool(texts) and not what
        if what:
            passed.setdefault(what, []).append(body.start + index)
    return body.start + np.flatnonzero(keep), passed


def _has_number(cells: Texts) -> NDArray[np.bool_]:
    found = np.array(list(map(bool, map(_HAS_NUMBER.match, cells.ravel().tolist()))))
    return np.asarray(found.reshape(cells.shape).any(axis=1))


def _texts(row: Texts) -> tuple[str, ...]:
    return tuple(text for cell in row if (text := cell.strip()))


def _numbers_the_columns(texts: Sequence[str]) -> bool:
    counted = [str(number) for number in range(1, len(texts) + 1)]
    return len(texts) > 3 and [text.strip("()[]") for text in texts] == counted


def _sums_the_others(column: Texts) -> bool:
    numbers = pd.to_numeric([cell.replace(",", ".") for cell in column], errors="coerce")
    return bool(np.isclose(numbers[-1], np.nansum(numbers[:-1]), rtol=1e-3))


def _what(
    texts: tuple[str, ...], headings: Collection[tuple[str, ...]], longest: int, numbered: bool
) -> str | None:
    """What a row is, if it is not data. `longest` is the length of the longest name."""
    if texts in headings or _numbers_the_columns(texts):
        return "headings"
    # "Total" is a total, but "Sum Street 4" with a slope is a pipe.
    if any((total := _TOTAL.fullmatch(text)) and not (total[1] and numbered) for text in texts):
        return "a total"
    if all(map(_RULE.fullmatch, texts)):
        return "a ruled line"
    sentence = " " in texts[0] and len(texts[0]) > 1.5 * longest > 0
    return "a remark" if len(texts) == 1 and (sentence or _REMARK.match(texts[0])) else None
