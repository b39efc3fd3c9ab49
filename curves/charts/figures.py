"""Charts as matplotlib Figures, for programs."""

import warnings
from typing import Any

from matplotlib.figure import Figure

from curves.catalog.library import Products
from curves.charts.discharge import discharge_sheet
from curves.charts.drawing import draw
from curves.charts.plots import plot_sheet
from curves.charts.sheet import Sheet
from curves.charts.subject import choose_subject
from curves.errors import CurvesWarning


def chart(products: Products = None, **options: Any) -> Figure:
    """The discharge chart of a product, of two or three compared, or of an `n` or `ks` alone.

    The options are those of `curves chart`, with _ for -.

    >>> figure = chart("ads-dual-wall", mark="2.5cfs@0.5%", page="a4")
    >>> [round(25.4 * float(side)) for side in figure.get_size_inches()]
    [210, 297]
    """
    return _figure(discharge_sheet(choose_subject(products, **options)))


def plot(kind: str, **options: object) -> Figure:
    """A diameter-vs-slope, flow-vs-diameter or part-full plot, with `curves plot`'s options."""
    return _figure(plot_sheet(kind, **options))


def _figure(sheet: Sheet) -> Figure:
    for warning in sheet.warnings:
        warnings.warn(warning, CurvesWarning, stacklevel=3)
    return draw(sheet)
