"""The axes of a discharge chart, with their second scales."""

from dataclasses import replace

from curves.catalog.words import Said, Words
from curves.charts.ranges import Range
from curves.charts.subject import Subject
from curves.errors import InputError
from curves.paper.diagram import Axis, SecondScale
from curves.units.kinds import ACRES, CFS, CMS, HECTARES, LPS, PERCENT, System, Unit
from curves.units.printing import FLOW_UNIT, chosen, n_text
from curves.units.reading import Quantity


def flow_unit_for(
    system: System, least: float, most: float, given: tuple[Quantity, Quantity] | None = None
) -> Unit:
    """Cubic metres only for pipes so large that litres would run to six figures."""
    if system == "si" and given and given[0].unit in (LPS, CMS):
        return given[0].unit
    return CMS if system == "si" and least >= 0.002 and most > 20 else FLOW_UNIT[system]


def axes_of(subject: Subject, slopes: Range, flows: Range, unit: Unit) -> tuple[Axis, Axis]:
    options, us, say = subject.options, subject.system == "us", subject.say
    own, values = float(subject.products[0].laws[0].parameter), other_n(subject)

    def titled(key: str, n: float = own) -> str:
        return say("axis_for_n", title=say(key), n=n_text(n)) if values else say(key)

    gradients, others = [], []
    if options.dual:
        other = LPS if us else CFS
        gradients.append(SecondScale("gradient", titled("axis_gradient"), 100, reciprocal=True))
        title = say("axis_flow", unit=other.symbol)
        others.append(SecondScale("flow-2", title, unit.factor / other.factor))
    for index, n in enumerate(values, 2):
        gradients.append(SecondScale(f"slope-{index}", titled("axis_slope", n), (n / own) ** 2))
    land, key = (ACRES, "axis_acres") if us else (HECTARES, "axis_hectares")
    for index, rate in enumerate(options.drainage_coefficient, 1):
        factor = unit.factor / rate.value / land.factor
        others.append(SecondScale(f"area-{index}", say(key, rate=rate_text(rate, say)), factor))
    low, high = (Quantity(slope, PERCENT).number for slope in slopes)
    title = say("axis_discharge", running=subject.running, unit=unit.symbol)
    return (
        Axis("slope", titled("axis_slope"), low, high, True, tuple(gradients), PERCENT.factor),
        Axis("flow", title, *flows, True, tuple(others), unit.factor),
    )


def rate_text(rate: Quantity, say: Words) -> Said:
    length, _, time = rate.unit.symbol.partition("/")
    depth = chosen(rate.value, replace(rate.unit, symbol=length), 6)
    return say("per_day", depth=depth) if time else say.number(depth)


def other_n(subject: Subject) -> list[float]:
    """The values of n that get a slope scale. Flow and velocity both go as √S/n."""
    values = [quantity.value for quantity in subject.options.also_n]
    laws, criteria = {law for p in subject.drawn for law in p.laws}, subject.criteria
    least = max(rules.min_n or 0 for rules in criteria.bands)
    fault = ""
    if not all(law.power_law for law in laws):
        fault = "under Colebrook-White. Give --n"
    elif len(laws) > 1:
        fault = "where the lines have different n. Give one with --n, or choose --sizes"
    elif criteria.min_slopes or criteria.sets_min_shear:
        fault = "with a rule of least slope or shear, since the band would move. Draw each n"
    elif min(values, default=least) < least:
        fault = f"below the least n of the criteria, {n_text(least)}. Give a larger one"
    if values and fault:
        raise InputError(f"a scale for another n is not exact {fault}, or leave --also-n out.")
    own = n_text(float(laws.pop().parameter))
    return [n for n in values if n_text(n) != own]
