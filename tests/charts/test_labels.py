import random
from pathlib import Path

import matplotlib
import pytest
from matplotlib.text import Text

import curves
from curves.catalog.house import HouseStyle
from curves.catalog.library import bundled_paths
from curves.catalog.product import Product, Size
from curves.catalog.words import LANGUAGES
from curves.hydraulics.colebrook import ColebrookWhite
from curves.hydraulics.manning import Manning
from curves.paper.typeface import Typeface
from tests.charts.test_images import PLOTS, rating
from tests.oracle import INCH, log_uniform
from tests.paper.collisions import faults

pytestmark = pytest.mark.filterwarnings("ignore::curves.CurvesWarning")

_FONTS = Path(matplotlib.get_data_path()) / "fonts" / "ttf"
WIDE = HouseStyle(
    company="Example Pipe Co.",
    font=Typeface(_FONTS / "DejaVuSans.ttf", _FONTS / "DejaVuSans-Bold.ttf"),
)
PAGES = ("letter", "a4", "a5", "a3", "170x120mm", "120x90mm", "90x120mm")


def _texts(figure):
    return {text.get_gid(): text.get_text() for text in figure.findobj(Text) if text.get_gid()}


def _random_product(rng, name):
    unit, series = rng.choice([("in", range(2, 145)), ("mm", range(50, 3001, 25))])
    law, sizes = None, []
    stepped, colebrook = rng.random() < 0.4, rng.random() < 0.25
    for nominal in sorted(rng.sample(series, rng.choice([1, 2, 3, 6, 10, 14, 25, 50]))):
        if law is None or (stepped and rng.random() < 0.4):
            law = Manning(rng.randint(8, 34) / 1000)
            law = ColebrookWhite(rng.choice([6e-5, 6e-4, 3e-3])) if colebrook else law
        sizes.append(Size(nominal, unit, nominal * (INCH if unit == "in" else 0.001), law))
    return Product(
        name, f"Pipe {name} " + "with a long name " * rng.randint(0, 2), unit, tuple(sizes)
    )


def random_chart(seed):
    rng = random.Random(seed)
    products = [_random_product(rng, name) for name in "PQR"[: rng.choice([1, 1, 1, 1, 2, 3])]]
    page = rng.choice(PAGES)
    options = {
        "page": page,
        "units": rng.choice(["us", "si"]),
        "service": rng.choice(["storm", "sanitary", "tile", "tile-silt"]),
        **{flag: rng.random() < 0.25 for flag in ("transpose", "landscape", "mono")},
        "mark": rng.choice([None, (log_uniform(rng, 1e-3, 30), log_uniform(rng, 1e-4, 0.2))]),
        "depth": rng.choice([None, None, "75%", "50%"]),
    }
    if "x" not in page:
        options["dual"] = rng.random() < 0.3
        options["drainage_coefficient"] = rng.choice([None, None, "0.375in/day", "5,10,20mm/day"])
    if seed % 2:
        options |= {"language": LANGUAGES[seed // 2 % 5], "bare": rng.random() < 0.3}
        options["config"] = rng.choice([None, WIDE])
        options["service"] = rng.choice([options["service"], "ten-states"])
    if (
        "x" not in page
        and len({law for p in products for law in p.laws}) == 1
        and options["service"] != "ten-states"
    ):
        options["also_n"] = "0.011,0.035" if products[0].laws[0].power_law else None
    return products, options


@pytest.mark.parametrize("seed", range(80))
def test_no_label_collides_on_a_random_chart(seed):
    products, options = random_chart(seed)
    try:
        figure = curves.chart(products, **options)
    except curves.InputError as error:
        assert "too small" in str(error)
        assert options["page"] not in ("letter", "a4", "a3")
        return
    assert faults(figure) == []
    texts = _texts(figure)
    lines = [line.get_gid() for line in figure.axes[0].lines if "guide" not in line.get_gid()]
    unlabelled = {line.split("-")[0] for line in lines if f"label-{line}" not in texts}
    assert unlabelled == ({"size"} if figure.drawing.unlabelled else set())
    assert bool(unlabelled) == any("too small to label" in text for text in figure.drawing.warnings)


@pytest.mark.parametrize("units", ["us", "si"])
@pytest.mark.parametrize("name", bundled_paths())
def test_every_bundled_chart_labels_every_size_cleanly(name, units):
    figure = curves.chart(name, units=units)
    assert faults(figure) == []
    labelled = [key for key in _texts(figure) if key.startswith("label-size") and key[-1] != "n"]
    assert len(labelled) == {"concrete-box": 15, "metal-arch": 17}.get(
        name, len(curves.load_product(name).sizes)
    )


@pytest.mark.parametrize("page", ["letter", "120x90mm"])
@pytest.mark.parametrize("name", PLOTS)
def test_no_label_collides_on_a_plot(name, page):
    kind, options = PLOTS[name]
    assert faults(curves.plot(kind, page=page, **options)) == []


@pytest.mark.parametrize("language", LANGUAGES)
def test_no_label_collides_on_a_culvert_chart_in_a_wide_font(language):
    name, inlet = {
        "en": ("concrete-box", "box-headwall"),
        "de": ("metal-arch", "corrugated-mitered"),
    }.get(language, ("concrete-elliptical", "concrete-headwall"))
    page = {"language": language, "config": WIDE}
    assert faults(rating(**page)) == []
    assert (
        faults(
            curves.plot(
                "headwater",
                name,
                inlet=inlet,
                slope="0.4%",
                length="30m",
                mark="3m3/s@1.5D",
                **page,
            )
        )
        == []
    )


def test_every_size_is_named_along_its_line_and_a_comparison_names_every_line():
    assert sum(key.startswith("name-size") for key in _texts(curves.chart("concrete"))) == 27
    compared = curves.chart(["ads-dual-wall", "concrete", "corrugated-metal"], mono=True)
    assert (compared.drawing.unlabelled, _texts(compared)["label-size-12"]) == (0, "A, B 12 in")


def test_an_arch_too_long_in_name_goes_by_its_round_size_along_its_line():
    texts = _texts(curves.chart("concrete-arch"))
    names = [text for key, text in texts.items() if key.startswith("name-size")]
    assert (len(names), "≈ 132" in names) == (17, True)


def test_a_ratio_line_that_ends_at_a_glancing_angle_is_still_drawn():
    site = {"inlet": "concrete-socket-projecting", "slope": "1%", "length": "100ft"}
    figure = curves.plot("headwater", "concrete-elliptical", page="7x7.5in", **site)
    assert (faults(figure), "label-ratio-1" in _texts(figure)) == ([], True)
    assert not any("≈" in text for text in _texts(figure).values())


def test_a_metric_chart_has_its_1_m_s_line():
    assert _texts(curves.chart("ads-dual-wall", units="si"))["label-velocity-1"] == "1 m/s"


def test_the_fault_finder_finds_a_moved_label():
    figure = curves.chart("ads-dual-wall")
    label = next(text for text in figure.findobj(Text) if text.get_gid() == "label-size-12")
    label.set_x(label.get_position()[0] - 15)
    assert "size-12 strikes label-size-12 (12 in)" in faults(figure)


def test_a_page_too_small_for_every_label_says_so(run):
    assert "too small to label" in run("chart concrete --page 90x90mm -o c.svg").stderr
