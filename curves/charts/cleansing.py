"""The self-cleansing plot: the least slope against the minimum flow, a line for each size."""

from dataclasses import replace
from typing import Any

import numpy as np

from curves.array_types import Array
from curves.catalog.chart_options import ChartOptions
from curves.catalog.criteria import Criteria, Rules
from curves.catalog.criteria_file import CriteriaLike, find_criteria
from curves.catalog.library import ProductLike, select_products
from curves.catalog.product import Product, Size, roughness_range, span_text
from curves.charts import naming, selection
from curves.charts.setting import words_for
from curves.design.lookup import allowed
from curves.design.pipe import NOT_TURBULENT
from curves.design.verdict import under
from curves.errors import InputError
from curves.hydraulics.friction import GRAVITY, WATER_DENSITY
from curves.hydraulics.uniform import UniformFlow
from curves.paper.diagram import Axis, Diagram, Dots, KeyEntry, Note
from curves.paper.ticks import round_down, round_up
from curves.units.kinds import PERCENT, SHEAR, VELOCITY, System
from curves.units.printing import FLOW_UNIT, SHEAR_UNIT, VELOCITY_UNIT, chosen
from curves.units.reading import read_quantity, system_of

_USUAL_SHEAR = 0.867  # Pa: ASCE MOP 60's, for sand of 1 mm
_USUAL_N = 0.013
_USUAL_SIZES = (6, 8, 10, 12, 15, 18, 24, 30, 36, 48)  # inches; in millimetres, 25 times these
_DEEPEST = 0.5  # a minimum flow that fills more of a pipe leaves no room for the peak
_ENDS = (1, 1.5, 2, 3, 5, 7)
_SHALLOW = 0.15  # the depth ratio in the smallest size at which the plot may end


def cleansing_plot(
    options: ChartOptions, product: ProductLike | None = None, shear: object = None,
    velocity: object = None, service: CriteriaLike = None, **pipe: Any,
) -> tuple[Diagram, System]:  # fmt: skip
    if shear is not None and velocity is not None:
        raise InputError("the plot is for one rule. Give a shear or a velocity, not both.")
    given = None if velocity is None else read_quantity(velocity, VELOCITY)
    given = given if shear is None else read_quantity(shear, SHEAR)
    system = options.units or system_of(given)
    if not product and not pipe.keys() & {"n", "ks", "material"}:
        pipe["n"] = _USUAL_N
    stock = select_products(product, system=system, **pipe)[0]
    if not (product or stock.narrowed or stock.shape != "circular"):
        usual = [s for s in stock.sizes if s.figure(s.nominal, "si") / 25 in _USUAL_SIZES]
        stock = replace(stock, sizes=tuple(usual))
    criteria = find_criteria(service) if service else stock.limits
    sheared = criteria.sets_min_shear
    if given or not (service or sheared):
        sheared = velocity is None
        rule = (
            Rules(min_shear=given.value if given else _USUAL_SHEAR)
            if sheared
            else Rules(min_velocity=given.value if given else None)
        )
        steps = tuple((start, Rules(min_n=step.min_n)) for start, step in criteria.steps)
        criteria = replace(criteria, rules=replace(rule, min_n=criteria.rules.min_n), steps=steps)
    system = system or stock.system
    return _diagram(options, under(stock, criteria), criteria, sheared, system), system


def _line(size: Size, limit: float, sheared: bool) -> Array:
    """Rows of flow and slope from the deepest water up: at each depth, the slope that just does."""
    section, uniform = size.section, UniformFlow(size.law, np.geomspace(_DEEPEST, 1e-4, 140))
    area, radius = section.area_and_radius(uniform.depth_ratio)
    slope = (
        limit / (WATER_DENSITY * GRAVITY * radius)
        if sheared
        else uniform.slope_for_velocity(section, limit)
    )
    flow = uniform.flow(section, slope)
    holds = (flow > 0) & (flow / area >= size.law.least_velocity(radius))
    return np.column_stack([flow, slope])[holds]


def _diagram(
    options: ChartOptions, product: Product, criteria: Criteria, sheared: bool, system: System
) -> Diagram:
    say, unit, rule = words_for(options), FLOW_UNIT[system], "shear" if sheared else "velocity"
    sizes = [size for size in selection.usual_sizes(product) if allowed(size, criteria)]
    limits = {size: float(getattr(criteria.at(size.rule_size), f"min_{rule}")) for size in sizes}
    limits = {size: limit for size, limit in limits.items() if limit > 0}
    if not limits:
        raise InputError(
            f"the rules for {criteria.title} set no least shear or velocity for these sizes. "
            "Give --shear or --velocity."
        )
    lines = {
        s: _line(s, limit, sheared) / (unit.factor, PERCENT.factor) for s, limit in limits.items()
    }
    lines = {size: line for size, line in lines.items() if len(line) > 1}
    if not lines:
        raise InputError(f"{NOT_TURBULENT} Give a greater shear or velocity.")
    sizes, first = list(lines), next(iter(lines.values()))
    shallow = min(int(139 * np.log(_DEEPEST / _SHALLOW) / np.log(_DEEPEST / 1e-4)), len(first) - 1)
    top = min(round_up(first[shallow, 1]), *(round_down(line[-1, 1]) for line in lines.values()))
    top = max(top, *(round_up(1.2 * line[0, 1]) for line in lines.values()))
    drawn = np.concatenate([line[line[:, 1] <= 1.1 * top] for line in lines.values()])
    ends = np.array([line[0] for line in lines.values()])
    limit_unit = (SHEAR_UNIT if sheared else VELOCITY_UNIT)[system]
    values = say.listed(dict.fromkeys(chosen(limits[size], limit_unit, 3) for size in sizes))
    aim, law = say(f"cleansing_{rule}", value=values), naming.law_name(product.laws[0], say)
    method = say("law_with", law=law, roughness=roughness_range(product.laws, say))
    facts = [
        say.own(product.name),
        span_text(sizes, system, say),
        naming.roughness_text(product, say),
    ]
    notes = [
        Note(say("cleansing_use"), say("cleansing_use_brief")),
        Note(say(f"cleansing_{rule}_method", method=method), ""),
        Note(say("cleansing_only")),
        *[Note(say("cleansing_steps", rules=criteria.limits_text(system, say)))]
        * (len(set(limits.values())) > 1),
        *[Note(say("water"), "")] * (not product.laws[0].power_law),
        *[Note(say("some_sizes"))] * (len(sizes) < len(product.sizes)),
        *naming.shape_notes(product, sizes, say),
        *naming.closing_notes([product], options.notes, say),
    ]
    title = say("cleansing_title", aim=aim)
    return Diagram(
        title=options.title or title,
        subtitle=" · ".join([title] * bool(options.title) + facts),
        description=f"{title}. {', '.join(facts)}.",
        x=Axis(
            "flow",
            say("axis_min_flow", unit=unit.symbol),
            round_down(drawn[:, 0].min(), _ENDS),
            round_up(1.1 * drawn[:, 0].max(), _ENDS),
            factor=unit.factor,
        ),
        y=Axis(
            "slope",
            say("axis_least_slope"),
            round_down(drawn[:, 1].min() / 1.05, _ENDS),
            top,
            factor=PERCENT.factor,
        ),
        curves=tuple(
            naming.size_curve(
                size, line, "size-light" if (len(sizes) - i) % 2 == 0 else "size", system, say
            )
            for i, (size, line) in enumerate(lines.items())
        ),
        dots=(Dots("half-full", ends, "size"),),
        key=(KeyEntry(say("key_size"), "size"), KeyEntry(say("key_half_full"), marker="size")),
        notes=tuple(notes),
        words=say,
        warnings=product.warnings,
        inset=naming.inset_of(product, sizes, system, say),
    )
