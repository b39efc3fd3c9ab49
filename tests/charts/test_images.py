import pytest
from matplotlib.testing.compare import compare_images
from matplotlib.text import Text

import curves
from curves.catalog.chart_options import ChartOptions
from curves.charts.rating import rating_drawing
from curves.paper.figure import draw
from tests.paper.baselines import BASELINES, DPI, TOLERANCE, baseline

EXAMPLES = BASELINES.with_name("examples")
CHARTS = {
    "ads-figure-3-1": ("ads-dual-wall", {}),
    "ads-figure-3-2": ("ads-single-wall", {}),
    "ads-figure-3-3": ("ads-smoothwall", {}),
    "prinsco-figure-1": ("prinsco-dual-wall", {}),
    "prinsco-figure-2": ("prinsco-goldline", {}),
    "prinsco-figure-3": ("prinsco-dual-wall", {"mark": "2.5cfs@0.5%"}),
    "prinsco-figure-4": ("prinsco-goldline", {"mark": "2.5cfs@0.5%"}),
    "dense-si-mono": ("corrugated-metal", {"units": "si", "mono": True}),
    "transposed": ("ads-single-wall", {"transpose": True, "landscape": True}),
    "small-figure": ("pvc-sdr35", {"page": "120x90mm", "mark": "30L/s@1:200"}),
    "colebrook-white": ("generic-metric", {}),
    "comparison-mono": (["ads-dual-wall", "concrete", "corrugated-metal"], {"mono": True}),
    "design-depth": ("pvc-sdr35", {"depth": "75%", "service": "sanitary"}),
    "second-scales": ("ads-dual-wall", {"dual": True}),
    "farm-drainage": ("prinsco-goldline", {"drainage_coefficient": "0.25,0.375,0.5in/day"}),
    "other-n": ("concrete", {"also_n": "0.013,0.015"}),
    "ten-states-german": ("pvc-sdr35", {"service": "ten-states", "language": "de"}),
    "house-style-bare": (
        "pvc-en1401-sn8",
        {"config": EXAMPLES / "house-style.toml", "bare": True, "page": "170x140mm"},
    ),
    "concrete-elliptical": ("concrete-elliptical", {}),
    "concrete-elliptical-vertical": ("concrete-elliptical-vertical", {"units": "si"}),
    "concrete-arch": ("concrete-arch", {}),
    "metal-arch": ("metal-arch", {}),
    "concrete-box": ("concrete-box", {"mark": "200cfs@0.5%"}),
    "generic-egg": ("generic-egg", {}),
}
PLOTS = {
    **{
        kind: (kind, {})
        for kind in ("diameter-vs-slope", "flow-vs-diameter", "part-full", "self-cleansing")
    },
    "part-full-egg": ("part-full", {"product": "generic-egg"}),
    "headwater-inlet": ("headwater", {"product": "concrete", "inlet": "concrete-headwall"}),
    "headwater-governing": (
        "headwater",
        {
            "product": "ads-dual-wall",
            "inlet": "corrugated-projecting",
            "slope": "0.5%",
            "length": "100ft",
            "mark": "25cfs@4ft",
        },
    ),
}


def _compared(names):
    return [pytest.param(name, marks=baseline(name)) for name in names]


@pytest.mark.parametrize("name", _compared(CHARTS))
def test_chart(name):
    products, options = CHARTS[name]
    return curves.chart(products, **options)


@pytest.mark.parametrize("name", _compared(PLOTS))
def test_plot(name):
    kind, options = PLOTS[name]
    return curves.plot(kind, **options)


def rating(**options):
    found = curves.culvert(
        diameter="48in", inlet="corrugated-projecting", flow="80cfs", slope="1%", length="150ft",
        tailwater="2ft", max_headwater="6ft",
    )  # fmt: skip
    return draw(rating_drawing(found, ChartOptions().updated(options)))


@baseline("culvert-performance")
def test_performance_curve():
    return rating()


@pytest.mark.parametrize(("old", "new"), [("300", "800"), ("0.5", "0,5")])
def test_the_smallest_real_change_fails_the_comparison(tmp_path, old, new):
    figure, expected = curves.chart("ads-dual-wall"), str(BASELINES / "ads-figure-3-1.png")
    path = str(tmp_path / "chart.png")
    next(text for text in figure.findobj(Text) if text.get_text() == old).set_text(new)
    figure.savefig(path, dpi=DPI)
    assert TOLERANCE < compare_images(expected, path, tol=0, in_decorator=True)["rms"] < 1
