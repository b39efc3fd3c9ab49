"""Remarks on many pipes at once."""

from collections.abc import Callable

import numpy as np
import pandas as pd

from curves.array_types import Array, Mask, Texts
from curves.units.kinds import Unit


class Remarks:
    """For each pipe, its remarks on lines of their own; "" if there are none."""

    def __init__(self, count: int) -> None:
        self.texts: Texts = np.full(count, "", dtype=object)
        self.any: Mask = np.zeros(count, dtype=bool)

    def add(self, where: Mask, *parts: str | Texts) -> None:
        """Remark on some pipes. A part is one text for them all, or an array of one for each."""
        text = np.where(self.any[where], self.texts[where] + "\n", "")
        for part in parts:
            text = text + part
        self.texts[where] = text
        self.any = self.any | where

    def extend(self, texts: Texts, where: Mask | bool = True) -> None:
        """Add the texts that are not empty, from an array of one for every pipe."""
        some = (texts != "") & where
        self.add(some, texts[some])


def to_figures(values: Array, digits: int, how: Callable[[Array], Array] = np.round) -> Array:
    with np.errstate(all="ignore"):
        scale = 10.0 ** (digits - 1 - np.floor(np.log10(np.abs(values))))
        usable = np.isfinite(scale) & (scale > 0)
        return np.where(usable, how(np.round(values * scale, 8)) / scale, values)


def beside(values: Array, bounds: Array, unit: Unit) -> Array:
    """Rounded as the unit prints them, but whole so near a bound that it would matter."""
    shown = values / unit.factor
    rounded = np.where(shown < 1000, to_figures(shown, 3), to_figures(shown, 4)) * unit.factor
    with np.errstate(all="ignore"):
        return np.where(np.abs(values / bounds - 1) < 0.011, values, rounded)


def each_text(cells: Texts, function: Callable[[str], object]) -> Texts:
    """The function of each cell, called once for each distinct one."""
    codes, distinct = pd.factorize(cells)
    return np.array([function(text) for text in distinct], dtype=object)[codes]


def each_case(form: Callable[..., str], *columns: Array) -> Texts:
    """The text for each row of numbers, made once for each distinct one."""
    known: dict[tuple[float, ...], str] = {}
    cases = zip(*(column.tolist() for column in columns), strict=True)
    return np.array([known.get(c) or known.setdefault(c, form(*c)) for c in cases], dtype=object)


def printed(values: Array, form: Callable[[float], str], digits: int = 4) -> Texts:
    """Values as text, or "" for NaN. They are rounded first, so that few are left to print."""
    rounded = to_figures(values, digits)
    distinct, codes = np.unique(rounded, return_inverse=True)
    texts = [form(value) if np.isfinite(value) else "" for value in distinct.tolist()]
    return np.array(texts, dtype=object)[codes]
