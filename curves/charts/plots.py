"""The companion plots, as diagrams for the same engine as the discharge chart."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from curves.array_types import Array
from curves.catalog.chart_options import ChartOptions
from curves.catalog.product import generic_product
from curves.catalog.roughness import read_law, roughness_warnings
from curves.charts import ranges
from curves.charts.subject import page_for
from curves.design.pipe import NOT_TURBULENT
from curves.errors import InputError, unknown
from curves.hydraulics.depth import peak
from curves.hydraulics.friction import FrictionLaw
from curves.hydraulics.manning import Manning
from curves.hydraulics.roots import summit
from curves.hydraulics.section import area_and_radius
from curves.hydraulics.uniform import UniformFlow
from curves.paper.diagram import Axis, Curve, Diagram, Dots, KeyEntry, Note
from curves.paper.drawing import Drawing
from curves.paper.layout import lay_out
from curves.paper.ticks import round_down, round_up
from curves.units.kinds import FLOW, KS, PERCENT, SLOPE, N, System
from curves.units.printing import DIAMETER_UNIT, FLOW_UNIT, chosen, listed, slope_text
from curves.units.reading import read_list, read_quantity, read_si, system_of

# What each plot takes, beyond the options of the page.
PLOTS = {
    "diameter-vs-slope": {"flow", "n", "ks", "slope_range"},
    "flow-vs-diameter": {"slope", "n", "ks"},
    "part-full": set(),
}
_PAGE_OPTIONS = {"units", "title", "notes", "page", "landscape", "mono"}
_USUAL_N = (0.009, 0.012, 0.016, 0.024)  # PVC, concrete or dual wall, spiral rib, corrugated metal
_MOST_LINES = 20
_ANY_N = Manning(1.0)  # n, diameter and slope all cancel out of the part-full ratios


def plot_drawing(kind: str, **given: object) -> Drawing:
    if kind not in PLOTS:
        raise unknown("plot", kind, PLOTS)
    given = {key: value for key, value in given.items() if value is not None}
    if stray := sorted(given.keys() - PLOTS[kind] - _PAGE_OPTIONS):
        raise InputError(f"the {kind} plot does not use {listed(stray)}. Leave that out.")
    flow, slope, n, ks = (given.pop(key, None) for key in ("flow", "slope", "n", "ks"))
    options = ChartOptions().updated(given)
    system = options.units or ("us" if ks is None else "si")
    if kind == "part-full":
        diagram = part_full_diagram(options.title, options.notes)
    elif kind == "flow-vs-diameter":
        fall = read_si("0.5%" if slope is None else slope, SLOPE)
        diagram = _flow_vs_diameter(fall, _laws(n, ks), system, options)
    else:
        usual = "3cfs" if system == "us" else "100L/s"
        design = read_quantity(usual if flow is None else flow, FLOW)
        system = options.units or system_of(design) or "si"
        diagram = _diameter_vs_slope(design.value, _laws(n, ks), system, options)
    return lay_out(diagram, page_for(options, system), options.mono)


def _laws(n: object, ks: object) -> list[FrictionLaw]:
    laws = [read_law(ks=each.value) for each in read_list(ks, KS)] if ks is not None else []
    if n is not None or not laws:
        laws += [read_law(n=each.value) for each in read_list(_USUAL_N if n is None else n, N)]
    if len(laws) > _MOST_LINES:
        raise InputError(f"{len(laws)} lines are too many. Give {_MOST_LINES} values at most.")
    return list({law.roughness: law for law in laws if law}.values())


def _curve(law: FrictionLaw, x: Array, y: Array) -> Curve:
    name = f"{law.symbol}-{law.number}{law.unit.symbol}"
    return Curve(name, np.column_stack([x, y]), "size", (law.roughness,), in_margin=True)


def _turbulent(law: FrictionLaw, diameter: Array, flow: Array | float) -> NDArray[np.bool_]:
    area, radius = area_and_radius(diameter)
    holds = flow / area >= law.least_velocity(radius)
    if holds.sum() < 2:
        raise InputError(f"{NOT_TURBULENT} Give a larger flow or a steeper slope.")
    return np.asarray(holds)


def _family(
    options: ChartOptions, title: str, subtitle: str, x: Axis, y: Axis, laws: Sequence[FrictionLaw],
    curves: Sequence[Curve], advice: str, dots: tuple[Dots, ...] = (),
) -> Diagram:  # fmt: skip
    """A plot with one line for each roughness."""
    equations = listed(dict.fromkeys(law.name for law in laws))
    water = (
        "" if all(law.power_law for law in laws) else " The water is at about 20 °C, and turbulent."
    )
    key = [
        KeyEntry("Pipes of one roughness", "size"),
        *(KeyEntry("Standard size", marker="size") for _ in dots),
    ]
    return Diagram(
        title=options.title or title,
        subtitle=subtitle,
        description=f"{title}: {subtitle}, for {listed(law.roughness for law in laws)}.",
        x=x,
        y=y,
        curves=tuple(curves),
        dots=dots,
        key=tuple(key),
        notes=(
            Note(f"Circular pipe flowing full under gravity, by {equations}.{water}"),
            Note(advice),
            *map(Note, options.notes),
        ),
        warnings=tuple(warning for law in laws for warning in roughness_warnings(law)),
    )


def _diameter_vs_slope(
    flow: float, laws: list[FrictionLaw], system: System, options: ChartOptions
) -> Diagram:
    unit = DIAMETER_UNIT[system]
    low, high = (end.value for end in options.slope_range) if options.slope_range else (1e-4, 0.1)
    slopes, curves = np.geomspace(low, high, 61), []
    for law in laws:
        diameters = UniformFlow(law).diameter_for_flow(slopes, flow)
        kept = _turbulent(law, diameters, flow)
        curves.append(_curve(law, slopes[kept] / PERCENT.factor, diameters[kept] / unit.factor))
    drawn = np.concatenate([curve.points[:, 1] for curve in curves])
    ends = (1, 1.5, 2, 3, 4, 5, 6, 8)
    least, most = round_down(drawn.min() / 1.02, ends), round_up(drawn.max(), ends)
    return _family(
        options,
        "Required diameter against slope",
        f"To carry {chosen(flow, FLOW_UNIT[system])} flowing full",
        Axis("slope", "Pipe slope (%)", low / PERCENT.factor, high / PERCENT.factor),
        Axis("diameter", f"Inside diameter ({unit.symbol})", least, most),
        laws,
        curves,
        "The diameter is the least that will do. Take the next larger size that is made.",
    )


def _flow_vs_diameter(
    slope: float, laws: list[FrictionLaw], system: System, options: ChartOptions
) -> Diagram:
    across, up = DIAMETER_UNIT[system], FLOW_UNIT[system]
    low, high = (3, 100) if system == "us" else (80, 2500)
    standard = np.array([size.inside_diameter for size in generic_product(laws[0], system).sizes])
    sampled = np.geomspace(low, high, 61) * across.factor

    def points(law: FrictionLaw, diameters: Array) -> tuple[Array, Array]:
        flows = UniformFlow(law).flow(diameters, slope)
        kept = _turbulent(law, diameters, flows)
        return diameters[kept] / across.factor, flows[kept] / up.factor

    curves = [_curve(law, *points(law, sampled)) for law in laws]
    marks = np.concatenate([np.column_stack(points(law, standard)) for law in laws])
    drawn = np.concatenate([curve.points[:, 1] for curve in curves])
    return _family(
        options,
        "Discharge against diameter",
        f"Flowing full at a slope of {slope_text(slope)}",
        Axis("diameter", f"Inside diameter ({across.symbol})", low, high),
        Axis(
            "flow",
            f"Discharge flowing full ({up.symbol})",
            *ranges.flow_range(drawn.min(), drawn.max()),
        ),
        laws,
        curves,
        "Use the true bore of the pipe, which may be less than its nominal size.",
        (Dots("standard-sizes", marks, "size"),),
    )


def part_full_peaks() -> str:
    law, full = _ANY_N, UniformFlow(_ANY_N)
    peak_depth, peak_flow = peak(law, 1, 1)
    fastest = summit(lambda depth: UniformFlow(law, depth).velocity(1, 1), 0.5, 0.99)
    speed = UniformFlow(law, fastest).velocity(1, 1) / full.velocity(1, 1)
    return (
        f"At constant n, flow peaks at {peak_flow / full.flow(1, 1):.3f} of full at y/D "
        f"{peak_depth:.3f}, and velocity at {speed:.3f} at y/D {fastest:.3f}."
    )


def part_full_diagram(title: str | None = None, own_notes: Sequence[str] = ()) -> Diagram:
    depths = np.sin(np.linspace(0.002, np.pi / 2, 181)) ** 2  # closer together where curves bend
    area, radius = area_and_radius(1.0, depths)
    constant, variable = (UniformFlow(_ANY_N, depths, varies) for varies in (False, True))
    ratios = (
        ("flow", "Flow", "size", constant.flow(1, 1)),
        ("velocity", "Velocity", "ratio", constant.velocity(1, 1)),
        ("flow-variable-n", "Flow, variable n", "variable", variable.flow(1, 1)),
        ("velocity-variable-n", "Velocity, variable n", "variable-ratio", variable.velocity(1, 1)),
        ("area", "Area", "geometry", area),
        ("radius", "Hydraulic radius", "geometry", radius),
    )
    curves = tuple(
        Curve(name, np.column_stack([values / values[-1], depths]), pen, (label,), ends_first=False)
        for name, label, pen, values in ratios
    )
    peaks = part_full_peaks()
    return Diagram(
        title=title or "Circular pipe flowing part full",
        subtitle="Flow, velocity, area and hydraulic radius as ratios of their full-flow values",
        description="Flow, velocity, area and hydraulic radius in a circular pipe, as ratios of "
        f"their full-flow values, against depth. {peaks}",
        x=Axis("ratio", "Ratio to the full-flow value", 0, 1.3, log=False),
        y=Axis("depth", "Depth over diameter, y/D", 0, 1, log=False),
        curves=curves,
        key=(
            KeyEntry("Constant n", "size"),
            KeyEntry("n varying with depth", "variable"),
            KeyEntry("Geometry, for any n", "geometry"),
        ),
        notes=(
            Note(
                "Divide the design flow by the full-flow capacity, and go up from that ratio to "
                "the flow curve for the depth. Go across to the velocity curve, and multiply the "
                "full-flow velocity by the ratio below it.",
                "Enter with flow over capacity.",
            ),
            Note(peaks, ""),
            Note("Above a flow ratio of 1 there are two depths, and the pipe may surcharge.", ""),
            Note(
                "By Manning’s equation. Variable n follows Camp’s curve, as fitted by "
                "Akgiray (2005).",
                "Variable n is Camp’s.",
            ),
            *map(Note, own_notes),
        ),
    )
