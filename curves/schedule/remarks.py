"""Remarks on many pipes at once."""

from collections.abc import Callable

import numpy as np

from curves.array_types import Array, Mask, Texts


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


def printed(values: Array, form: Callable[[float], str], digits: int = 4) -> Texts:
    """Values as text, or "" for NaN. They are rounded first, so that few are left to print."""
    with np.errstate(all="ignore"):
        scale = 10.0 ** (digits - 1 - np.floor(np.log10(np.abs(values))))
        rounded = np.where(
            np.isfinite(scale) & (scale > 0), np.round(values * scale) / scale, values
        )
    distinct, codes = np.unique(rounded, return_inverse=True)
    texts = [form(value) if np.isfinite(value) else "" for value in distinct.tolist()]
    return np.array(texts, dtype=object)[codes]
