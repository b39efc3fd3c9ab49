"""The plots with a line for each roughness: diameter against slope, and flow against diameter."""

from collections.abc import Sequence

import numpy as np

from curves.array_types import Array, Mask, Numbers
from curves.catalog.chart_options import ChartOptions
from curves.catalog.product import generic_product
from curves.catalog.roughness import read_law, roughness_warnings
from curves.catalog.words import Words
from curves.charts import naming, ranges
from curves.charts.setting import words_for
from curves.design.pipe import NOT_TURBULENT
from curves.errors import InputError
from curves.hydraulics.friction import FrictionLaw
from curves.hydraulics.section import Circle
from curves.hydraulics.uniform import UniformFlow
from curves.paper.diagram import Axis, Curve, Diagram, Dots, KeyEntry, Note
from curves.paper.ticks import round_down, round_up
from curves.units.kinds import FLOW, KS, PERCENT, SLOPE, N, System
from curves.units.printing import DIAMETER_UNIT, FLOW_UNIT, chosen, slope_text
from curves.units.reading import read_list, read_quantity, read_si, system_of

_USUAL_N = (0.009, 0.012, 0.016, 0.024)  # PVC, concrete or dual wall, spiral rib, corrugated metal
_MOST_LINES = 20


def diameter_vs_slope(
    options: ChartOptions, flow: object = None, n: object = None, ks: object = None,
    slope_range: object = None,
) -> tuple[Diagram, System]:  # fmt: skip
    system = options.units or ("us" if ks is None else "si")
    design = read_quantity(
        flow if flow is not None else "3cfs" if system == "us" else "100L/s", FLOW
    )
    system = options.units or system_of(design) or "si"
    unit, say, laws = DIAMETER_UNIT[system], words_for(options), _laws(n, ks)
    span = options.updated({"slope_range": slope_range}).slope_range
    low, high = (end.value for end in span) if span else (1e-4, 0.1)
    slopes, curves = np.geomspace(low, high, 61), []
    for law in laws:
        diameters = UniformFlow(law).diameter_for_flow(slopes, design.value)
        kept = _turbulent(law, diameters, design.value)
        curves.append(
            _curve(law, slopes[kept] / PERCENT.factor, diameters[kept] / unit.factor, say)
        )
    drawn = np.concatenate([curve.points[:, 1] for curve in curves])
    ends = (1, 1.5, 2, 3, 4, 5, 6, 8)
    least, most = round_down(drawn.min() / 1.02, ends), round_up(drawn.max(), ends)
    x = Axis("slope", say("axis_slope"), low / PERCENT.factor, high / PERCENT.factor)
    y = Axis("diameter", say("axis_diameter", unit=unit.symbol), least, most)
    subtitle = say("diameter_subtitle", flow=chosen(design.value, FLOW_UNIT[system]))
    return _family(options, "diameter", subtitle, x, y, laws, curves), system


def flow_vs_diameter(
    options: ChartOptions, slope: object = "0.5%", n: object = None, ks: object = None
) -> tuple[Diagram, System]:
    system = options.units or ("us" if ks is None else "si")
    fall, say, laws = read_si(slope, SLOPE), words_for(options), _laws(n, ks)
    across, up = DIAMETER_UNIT[system], FLOW_UNIT[system]
    low, high = (3, 100) if system == "us" else (80, 2500)
    standard = np.array([size.inside_diameter for size in generic_product(laws[0], system).sizes])
    sampled = np.geomspace(low, high, 61) * across.factor

    def points(law: FrictionLaw, diameters: Array) -> tuple[Array, Array]:
        flows = UniformFlow(law).flow(Circle(diameters), fall)
        kept = _turbulent(law, diameters, flows)
        return diameters[kept] / across.factor, flows[kept] / up.factor

    curves = [_curve(law, *points(law, sampled), say) for law in laws]
    marks = np.concatenate([np.column_stack(points(law, standard)) for law in laws])
    drawn = np.concatenate([curve.points[:, 1] for curve in curves])
    x = Axis("diameter", say("axis_diameter", unit=across.symbol), low, high)
    title = say("axis_discharge", running=say("at_full"), unit=up.symbol)
    y = Axis("flow", title, *ranges.flow_range(drawn.min(), drawn.max()))
    subtitle, dots = (
        say("flow_subtitle", slope=slope_text(fall)),
        Dots("standard-sizes", marks, "size"),
    )
    return _family(options, "flow", subtitle, x, y, laws, curves, (dots,)), system


def _laws(n: object, ks: object) -> list[FrictionLaw]:
    laws = [read_law(ks=each.value) for each in read_list(ks, KS)] if ks is not None else []
    if n is not None or not laws:
        laws += [read_law(n=each.value) for each in read_list(_USUAL_N if n is None else n, N)]
    if len(laws) > _MOST_LINES:
        raise InputError(f"{len(laws)} lines are too many. Give {_MOST_LINES} values at most.")
    return list({law.roughness: law for law in laws if law}.values())


def _curve(law: FrictionLaw, x: Array, y: Array, say: Words) -> Curve:
    name = f"{law.symbol}-{law.number}{law.unit.symbol}"
    return Curve(
        name, np.column_stack([x, y]), "size", (say.number(law.roughness),), in_margin=True
    )


def _turbulent(law: FrictionLaw, diameter: Array, flow: Numbers) -> Mask:
    area, radius = Circle(diameter).area_and_radius()
    holds = flow / area >= law.least_velocity(radius)
    if holds.sum() < 2:
        raise InputError(f"{NOT_TURBULENT} Give a larger flow or a steeper slope.")
    return np.asarray(holds)


def _family(
    options: ChartOptions, name: str, subtitle: str, x: Axis, y: Axis, laws: Sequence[FrictionLaw],
    curves: Sequence[Curve], dots: tuple[Dots, ...] = (),
) -> Diagram:  # fmt: skip
    say = words_for(options)
    title, equations = (
        say(f"{name}_title"),
        say.listed(dict.fromkeys(naming.law_name(law, say) for law in laws)),
    )
    method = say(
        "method", shape=naming.shape_name("circular", say), running=say("at_full"), method=equations
    )
    water = "" if all(law.power_law for law in laws) else f" {say('water')}"
    key = [
        KeyEntry(say("key_roughness"), "size"),
        *(KeyEntry(say("key_standard"), marker="size") for _ in dots),
    ]
    return Diagram(
        title=options.title or title,
        subtitle=subtitle,
        description=f"{title}. {subtitle}: {say.listed(law.roughness for law in laws)}.",
        x=x,
        y=y,
        curves=tuple(curves),
        dots=dots,
        key=tuple(key),
        notes=(Note(method + water), Note(say(f"{name}_advice")), *map(Note, options.notes)),
        words=say,
        warnings=tuple(warning for law in laws for warning in roughness_warnings(law)),
    )
