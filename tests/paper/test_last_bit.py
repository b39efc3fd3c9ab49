"""Another machine rounds differently. That must move no label and drop no line."""

import random
from dataclasses import replace

import numpy as np
import pytest

from curves.catalog.library import bundled_paths
from curves.charts.discharge import discharge_drawing
from curves.charts.plots import plot_drawing
from curves.charts.subject import choose_subject
from curves.paper.drawing import Label
from curves.paper.layout import lay_out
from tests.charts.test_images import CHARTS, PLOTS

NUDGE = 1e-12
CASES = CHARTS | {f"{name}-si": (name, {"units": "si"}) for name in bundled_paths()}


def _assert_alike(first, second):
    assert [curve.id for curve in first.curves] == [curve.id for curve in second.curves]
    assert [item.id for item in first.over] == [item.id for item in second.over]
    for a, b in zip(first.over, second.over, strict=True):
        if isinstance(a, Label):
            assert a.text == b.text
            assert (a.x, a.y, a.angle) == pytest.approx((b.x, b.y, b.angle), abs=1e-3), a.id


def _shaken(diagram, seed):
    rng = np.random.default_rng(seed)
    curves = (
        replace(c, points=c.points * (1 + NUDGE * rng.uniform(-1, 1, c.points.shape)))
        for c in diagram.curves
    )
    return replace(diagram, curves=tuple(curves))


@pytest.mark.parametrize("name", CASES)
def test_a_nudge_to_the_inputs_or_to_every_point_leaves_a_chart_as_it_was(name):
    products, options = CASES[name]
    subject, rng = choose_subject(products, **options), random.Random(name)

    def nudged(size):
        factor = 1 + rng.choice([-1, 1]) * NUDGE
        outline = size.outline and size.outline.scaled(factor)
        return replace(size, inside_diameter=size.inside_diameter * factor, outline=outline)

    other = replace(
        subject, given=tuple(replace(p, sizes=tuple(map(nudged, p.sizes))) for p in subject.given)
    )
    first, second = map(discharge_drawing, (subject, other))
    _assert_alike(
        first,
        lay_out(
            _shaken(second.diagram, 1), second.page, second.look, "bare" if second.bare else "all"
        ),
    )


@pytest.mark.parametrize("name", PLOTS)
def test_a_nudge_to_every_point_leaves_a_plot_as_it_was(name):
    kind, options = PLOTS[name]
    drawing = plot_drawing(kind, **options)
    for seed in range(3):
        _assert_alike(drawing, lay_out(_shaken(drawing.diagram, seed), drawing.page, drawing.look))
