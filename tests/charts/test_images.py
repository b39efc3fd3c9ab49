import pytest
from matplotlib.testing.compare import compare_images
from matplotlib.text import Text

import curves
from tests.paper.baselines import BASELINES, DPI, TOLERANCE, baseline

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
    "comparison-mono": (["ads-dual-wall", "ads-single-wall", "pvc-sdr35"], {"mono": True}),
    "design-depth": ("pvc-sdr35", {"depth": "75%", "service": "sanitary"}),
    "second-scales": ("ads-dual-wall", {"dual": True}),
    "farm-drainage": ("prinsco-goldline", {"drainage_coefficient": "0.25,0.375,0.5in/day"}),
}


def _compared(names):
    return [pytest.param(name, marks=baseline(name)) for name in names]


@pytest.mark.parametrize("name", _compared(CHARTS))
def test_chart(name):
    products, options = CHARTS[name]
    return curves.chart(products, **options)


@pytest.mark.parametrize("kind", _compared(["diameter-vs-slope", "flow-vs-diameter", "part-full"]))
def test_plot(kind):
    return curves.plot(kind)


@pytest.mark.parametrize(("old", "new"), [("300", "800"), ("0.5", "0,5")])
def test_the_smallest_real_change_fails_the_comparison(tmp_path, old, new):
    figure, expected = curves.chart("ads-dual-wall"), str(BASELINES / "ads-figure-3-1.png")
    path = str(tmp_path / "chart.png")
    next(text for text in figure.findobj(Text) if text.get_text() == old).set_text(new)
    figure.savefig(path, dpi=DPI)
    assert TOLERANCE < compare_images(expected, path, tol=0, in_decorator=True)["rms"] < 1
