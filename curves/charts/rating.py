"""One culvert's performance curve: headwater against flow under both controls."""

import math

import numpy as np

from curves.catalog.chart_options import ChartOptions
from curves.charts import naming
from curves.charts.culvert_lines import runs, site_facts, site_notes, traced
from curves.charts.marking import marked
from curves.charts.setting import on_page, words_for
from curves.design.culverts import TESTED_RATIOS, Culvert, headwater_text
from curves.paper.diagram import Axis, Curve, Diagram, KeyEntry, Note
from curves.paper.drawing import Drawing
from curves.paper.ticks import round_up
from curves.units.kinds import CMS
from curves.units.printing import (
    FLOW_UNIT,
    LENGTH_UNIT,
    chosen,
    figures,
    plain,
    velocity_text,
)

_ENDS = (1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8)


def rating_drawing(found: Culvert, options: ChartOptions) -> Drawing:
    return on_page(rating_diagram(found, options), options, found.units)


def rating_diagram(found: Culvert, options: ChartOptions) -> Diagram:
    say, system, site, product = words_for(options), found.units, found._site, found._product
    laid, allowed = site.laid(product, product.sizes), found.max_headwater_m
    reach = float(laid.flow_at(allowed)[0]) * site.barrels if allowed else math.nan
    most = float(np.fmax(1.5 * found.flow_m3s, 1.1 * reach))
    across, up = CMS if system == "si" and most >= 1 else FLOW_UNIT[system], LENGTH_UNIT[system]
    right = round_up(most / across.factor, _ENDS)
    flows = np.append(np.linspace(1e-4, 1, 80) * right * across.factor, found.flow_m3s)
    lines = traced(laid, flows[:, None] / site.barrels)
    x = lines.flow[:, 0] * site.barrels / across.factor
    inlet, outlet, head = (
        y[:, 0] / up.factor for y in (lines.inlet, lines.outlet, lines.governing)
    )
    top = round_up(
        1.03 * max(head.max(), (allowed or 0) / up.factor, found.rise_m / up.factor), _ENDS
    )

    def level(name: str, height: float, pen: str, label: str) -> Curve:
        points = np.array([(0, height / up.factor), (right, height / up.factor)])
        return Curve(name, points, pen, (label,), ends_first=False)

    stretches = runs(~np.isnan(outlet))
    curves = [
        level("crown", found.rise_m, "tie", say("crown")),
        *(
            [level("allowed", allowed, "allowed", say("allowed", headwater=chosen(allowed, up)))]
            if allowed
            else []
        ),
        Curve("inlet", np.column_stack([x, inlet]), "variable-ratio", along=(say("key_inlet"),)),
        *(
            Curve(
                "outlet" + f"-{i}" * (i > 1),
                np.column_stack([x, outlet])[run],
                "geometry",
                along=(say("key_outlet"),),
            )
            for i, run in enumerate(stretches, 1)
        ),
        Curve("governing", np.column_stack([x, head]), "governing"),
    ]
    key = [
        ("key_governing", "governing"),
        ("key_inlet", "variable-ratio"),
        *[("key_outlet", "geometry")] * bool(stretches),
    ]
    size = naming.size_label(product.sizes[0], system, say)
    barrels = say("barrels", count=site.barrels, size=size) if site.barrels > 1 else size
    title = say("rating_title", size=barrels, name=say.own(product.name))
    facts = [*site_facts(site, system, say), naming.roughness_text(product, say)]
    notes = [
        Note(say("rating_use")),
        Note(say("rating_range", low=plain(TESTED_RATIOS[0]), high=plain(TESTED_RATIOS[1])), ""),
        *site_notes(site, product, say),
        *naming.closing_notes([product], options.notes, say),
    ]
    diagram = Diagram(
        title=options.title or title,
        subtitle=" · ".join([title] * bool(options.title) + facts),
        description=f"{title}. {', '.join(facts)}.",
        x=Axis(
            "flow", say("axis_flow", unit=across.symbol), 0, right, log=False, factor=across.factor
        ),
        y=Axis(
            "headwater", say("axis_headwater", unit=up.symbol), 0, top, log=False, factor=up.factor
        ),
        curves=tuple(curves),
        key=tuple(KeyEntry(say(text), pen) for text, pen in key),
        notes=tuple(notes),
        words=say,
        inset=naming.inset_of(product, product.sizes, system, say),
    )
    callout = [
        say.number(chosen(found.flow_m3s, across)),
        say("headwater", headwater=headwater_text(found), ratio=figures(found.headwater_ratio)),
        say(f"{found.control}_governs"),
        say("outlet_velocity", velocity=velocity_text(found.outlet_velocity_m_s, system)),
        *[say("above", limit=chosen(allowed or 0, up, 6))] * (found.ok is False),
    ]
    return marked(
        diagram, say, found.flow_m3s / across.factor, found.headwater_m / up.factor, [], callout
    )
