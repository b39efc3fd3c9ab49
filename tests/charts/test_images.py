from pathlib import Path

import pytest
from matplotlib.testing.compare import compare_images
from matplotlib.text import Text

import curves

BASELINES = Path(__file__).parents[2] / "baseline_images"
DPI = 100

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
    return [
        pytest.param(
            name,
            marks=pytest.mark.mpl_image_compare(
                baseline_dir=str(BASELINES),
                filename=f"{name}.png",
                tolerance=0,
                style="default",
                savefig_kwargs={"dpi": DPI},
            ),
        )
        for name in names
    ]


@pytest.mark.parametrize("name", _compared(CHARTS))
def test_chart(name):
    products, options = CHARTS[name]
    return curves.chart(products, **options)


@pytest.mark.parametrize("kind", _compared(["diameter-vs-slope", "flow-vs-diameter", "part-full"]))
def test_plot(kind):
    return curves.plot(kind)


def test_one_changed_digit_fails_the_comparison(tmp_path):
    figure, baseline = curves.chart("ads-dual-wall"), str(BASELINES / "ads-figure-3-1.png")
    path = str(tmp_path / "chart.png")
    figure.savefig(path, dpi=DPI)
    assert compare_images(baseline, path, tol=0) is None
    next(text for text in figure.findobj(Text) if text.get_text() == "300").set_text("800")
    figure.savefig(path, dpi=DPI)
    assert compare_images(baseline, path, tol=0) is not None
