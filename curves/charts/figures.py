"""Charts as matplotlib Figures, for programs."""

import warnings
from typing import Any

from matplotlib.figure import Figure

from curves.catalog.library import ProductLike, Products
from curves.charts.discharge import discharge_drawing
from curves.charts.plots import plot_drawing
from curves.charts.subject import choose_subject
from curves.errors import CurvesWarning
from curves.paper.drawing import Drawing
from curves.paper.figure import draw


def chart(products: Products = None, **options: Any) -> Figure:
    """The discharge chart of a product, of two or three compared, or of an `n` or `ks` alone.

    The options are those of `curves chart`, with _ for -.

    >>> figure = chart("ads-dual-wall", mark="2.5cfs@0.5%", page="a4")
    >>> [round(25.4 * float(side)) for side in figure.get_size_inches()]
    [210, 297]
    """
    return _figure(discharge_drawing(choose_subject(products, **options)))


def plot(kind: str, product: ProductLike | None = None, **options: object) -> Figure:
    """A companion plot or a headwater chart, with the kinds and options of `curves plot`."""
    return _figure(plot_drawing(kind, product=product, **options))


def _figure(drawing: Drawing) -> Figure:
    for warning in drawing.warnings:
        warnings.warn(warning, CurvesWarning, stacklevel=3)
    return draw(drawing)
