"""The dashed lines of a discharge chart: equal velocities, and the heavy edges of its band."""

import math
from collections.abc import Sequence

import numpy as np

from curves.array_types import Array
from curves.charts import lines, ranges
from curves.charts.ranges import Range
from curves.charts.setting import look_for
from curves.charts.subject import Subject
from curves.paper.diagram import Curve, Need
from curves.paper.style import Style
from curves.units.printing import VELOCITY_UNIT, plain


def speed_curves(
    subject: Subject, slopes: Range, traces: Sequence[Array], per_unit: Array
) -> tuple[list[Curve], Array | None]:
    """The first product's limits and velocity lines, and the outline of its band."""
    sizes, unit, say = subject.drawn[0].sizes, VELOCITY_UNIT[subject.system], subject.say
    band = lines.band(sizes, subject.criteria, slopes)
    curves, limits, shown = [], [], {}
    for end, edge in (("min", band.low), ("max", band.high)):
        if len(edge) < 2:
            continue
        name, labels = f"limit-{end}", [say(f"edge_{end}")]
        velocity = _full_velocity(subject, end)
        if velocity:
            number = _limit_number(subject, velocity)
            text = say.number(f"{number} {unit.symbol}")
            if subject.depth == 1:
                name, shown[number] = f"velocity-{number}", velocity / unit.factor
                labels = [say(f"limit_{end}", velocity=text), text, say.number(number)]
            else:
                labels.insert(0, say(f"limit_{end}", velocity=say("when_full", velocity=text)))
        limits.append(_speed_at(subject, edge) / unit.factor)
        curves.append(Curve(name, edge / per_unit, "limit", tuple(labels), need="wanted"))
    asked = [velocity.value / unit.factor for velocity in subject.options.velocities or ()]
    numbers: dict[str, float] = {}
    for velocity in asked or _round_velocities(subject, slopes, traces, limits):
        if not any(math.isclose(velocity, v, rel_tol=2e-3) for v in (shown | numbers).values()):
            numbers.setdefault(plain(velocity, 4), velocity)
    found = lines.velocity_lines(sizes, [v * unit.factor for v in numbers.values()], subject.depths)
    for number, line in zip(numbers, found, strict=True):
        texts = (say.number(f"{number} {unit.symbol}"), say.number(number))
        need: Need = "asked" if asked else "optional"
        if len(line) > 1:
            curves.append(
                Curve(f"velocity-{number}", line / per_unit, "velocity", texts, need=need)
            )
    return curves, None if band.outline is None else band.outline / per_unit


def _full_velocity(subject: Subject, end: str) -> float | None:
    """The criteria's velocity, if the edge is where every size reaches that flowing full."""
    criteria = subject.criteria
    rule = f"{end}_velocity"
    velocities = {getattr(rules, rule) for rules in criteria.bands}
    others = criteria.min_slopes or any(
        rules.min_shear or rules.velocity_at not in (None, "full") for rules in criteria.bands
    )
    return None if len(velocities) > 1 or (end == "min" and others) else velocities.pop()


def _limit_number(subject: Subject, velocity: float) -> str:
    """To three figures, as limits are everywhere else, unless the two would then read alike."""
    factor, criteria = VELOCITY_UNIT[subject.system].factor, subject.criteria
    both = {plain((v or 0) / factor, 3) for v in (criteria.min_velocity, criteria.max_velocity)}
    return plain(velocity / factor, 3 if len(both) > 1 else 12)


def _speed_at(subject: Subject, edge: Array) -> float:
    """About the velocity that the chart reads at an edge's largest size, where its label is."""
    sizes = subject.drawn[0].sizes
    flow = edge[0 if len(edge) <= len(sizes) else 1, 1]
    return float(
        np.round(flow / sizes[-1].section.area_and_radius(subject.depths[sizes[-1]])[0], 9)
    )


def _round_velocities(
    subject: Subject, slopes: Range, traces: Sequence[Array], limits: list[float]
) -> list[float]:
    options, page, unit = subject.options, subject.page, VELOCITY_UNIT[subject.system]
    speeds = [
        flow / float(size.section.area_and_radius(subject.depths[size])[0]) / unit.factor
        for size, line in zip(subject.drawn[0].sizes, traces, strict=True)
        for flow in line[[0, -1] if len(line) else [], 1].tolist()
    ]
    if not speeds:
        return []
    length = 0.55 * page[1] if options.transpose else 0.72 * page[0]
    decade = length / math.log10(slopes[1] / slopes[0])
    gap = 2.3 * Style.for_page(page, look_for(options)).text
    # Metric readers look for 1 m/s first, so it is kept however near a limit stands.
    kept = [1.0] if subject.system == "si" and min(speeds) < 1 < max(speeds) else []
    return ranges.velocities((min(speeds), max(speeds)), limits, decade, gap, kept)
