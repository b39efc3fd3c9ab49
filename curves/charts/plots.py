"""Draw the companion plot that a name and its options ask for."""

from collections.abc import Callable
from typing import Any, NamedTuple

from curves.catalog.chart_options import PAGE_OPTIONS, ChartOptions
from curves.charts import cleansing, families, headwater, part_full
from curves.charts.setting import on_page
from curves.errors import InputError, unknown
from curves.paper.diagram import Diagram
from curves.paper.drawing import Drawing
from curves.units.kinds import System
from curves.units.printing import listed

_PIPES = "product n ks viscosity material sizes shape"


class _Plot(NamedTuple):
    make: Callable[..., tuple[Diagram, System]]
    takes: str
    """Beyond the units and the options of the page."""


PLOTS = {
    "diameter-vs-slope": _Plot(families.diameter_vs_slope, "flow n ks slope_range"),
    "flow-vs-diameter": _Plot(families.flow_vs_diameter, "slope n ks"),
    "part-full": _Plot(part_full.part_full_plot, "product shape sizes"),
    "self-cleansing": _Plot(cleansing.cleansing_plot, f"{_PIPES} shear velocity service"),
    "headwater": _Plot(headwater.headwater_plot, f"{_PIPES} inlet slope length tailwater mark"),
}


def plot_drawing(kind: str, **given: Any) -> Drawing:
    if kind not in PLOTS:
        raise unknown("plot", kind, PLOTS)
    given = {key: value for key, value in given.items() if value is not None}
    page = {key: given.pop(key) for key in (*PAGE_OPTIONS, "units") if key in given}
    if stray := sorted(given.keys() - set(PLOTS[kind].takes.split())):
        raise InputError(f"the {kind} plot does not use {listed(stray)}. Leave that out.")
    options = ChartOptions().updated(page)
    diagram, system = PLOTS[kind].make(options, **given)
    return on_page(diagram, options, system)
