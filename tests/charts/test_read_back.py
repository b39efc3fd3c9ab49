"""Read finished files as a person with a ruler would: from the printed ticks and numbers."""

import re

import numpy as np
import pdfplumber
import pytest
from scipy.optimize import brentq

import curves
from tests import polygons
from tests.charts.ruler import Drawing
from tests.oracle import CFS, FOOT, INCH, colebrook, manning, section

DUAL = dict.fromkeys((4, 6, 8, 10, 12, 15, 18, 24, 30, 36, 42, 48, 60), 0.012)
SINGLE = dict.fromkeys((3, 4, 6), 0.015) | {8: 0.016, 10: 0.017}
SINGLE |= {12: 0.018, 15: 0.018, 18: 0.02, 24: 0.02}
METRIC = (150, 225, 300, 375, 450, 525, 600, 675, 750, 825, 900, 1050, 1200)


def _check_velocities(drawing, pipes, flow_unit, speed_unit, depth):
    """Where each dashed line meets each size line, Q/A must be the velocity on its label."""
    crossings = 0
    for name in (name for name in drawing.groups if name.startswith("velocity-")):
        velocity = float(re.search(r"\d[\d.]*", drawing.text(f"label-{name}"))[0]) * speed_unit
        slopes, flows = np.log(drawing.line(name))
        for size, bore in pipes.items():
            along, carried = np.log(drawing.line(size))
            gap = flows - np.interp(slopes, along, carried)
            gap[np.abs(gap) < 1e-4] = 0
            if gap.min() <= 0 <= gap.max():
                order = gap.argsort()
                flow = np.exp(np.interp(0, gap[order], flows[order])) * flow_unit
                assert flow / section(bore, depth)[0] == pytest.approx(velocity, rel=0.003)
                crossings += 1
    assert crossings > 4 * len(pipes)


@pytest.mark.parametrize(
    ("product", "sizes"), [("ads-dual-wall", DUAL), ("ads-single-wall", SINGLE)]
)
@pytest.mark.parametrize(
    "options", ["", "--units si", "--transpose --mono", "--depth 75%", "--dual --page a5"]
)
def test_manning_lines_and_velocity_crossings(run, product, sizes, options):
    run(f"chart {product} {options} -o chart.svg")
    drawing, si, depth = Drawing("chart.svg"), "si" in options, 0.75 if "depth" in options else 1
    flow_unit, speed_unit = (0.001, 1) if si else (CFS, FOOT)
    pipes = {f"size-{size * (25 if si else 1)}": size * INCH for size in sizes}
    for (name, bore), n in zip(pipes.items(), sizes.values(), strict=True):
        slopes, flows = drawing.line(name, between=True)
        expected = [manning(bore, n, slope, depth) for slope in slopes]
        assert flows * flow_unit == pytest.approx(expected, rel=0.001)
        assert drawing.text(f"label-{name}") == f"{name[5:]} {'mm' if si else 'in'}"
    _check_velocities(drawing, pipes, flow_unit, speed_unit, depth)


@pytest.mark.parametrize("depth", [1, 0.5])
def test_curved_colebrook_white_lines(run, depth):
    run(f"chart generic-metric --depth {100 * depth}% -o chart.svg")
    drawing, pipes = Drawing("chart.svg"), {f"size-{size}": size / 1000 for size in METRIC}
    for name, bore in pipes.items():
        slopes, flows = drawing.line(name, between=True)
        expected = [1000 * colebrook(bore, 0.0006, slope, depth) for slope in slopes]
        assert flows == pytest.approx(expected, rel=0.002)
    _check_velocities(drawing, pipes, 0.001, 1, depth)


def test_colebrook_white_lines_stop_where_turbulence_does(run):
    run("chart --ks 0.06mm --sizes 50,100mm --slope-range 0.001%..1% -o chart.svg")
    flow = Drawing("chart.svg").line("size-50")[1].min() / 1000
    assert flow / section(0.05)[0] * 0.05 / 1.01e-6 == pytest.approx(4000, rel=0.002)


def test_compared_products_keep_their_own_lines(run):
    run("chart ads-dual-wall ads-single-wall pvc-sdr35 -o chart.svg")
    drawing = Drawing("chart.svg")
    for name, inches, n in (("", 12, 0.012), ("-b", 12, 0.018), ("-c", 11.737, 0.009)):
        slopes, flows = drawing.line(f"size-12{name}")
        expected = [manning(inches * INCH, n, slope) for slope in slopes]
        assert flows * CFS == pytest.approx(expected, rel=0.001)


def test_the_mark_and_the_second_scales_read_true(run):
    run("chart ads-dual-wall --dual --drainage-coefficient 0.5in/day --mark 1.68cfs@0.5% -o c.svg")
    drawing = Drawing("c.svg")
    point = drawing.points("guide-flow")[-1:]
    readings = {"slope": 0.5, "flow": 1.68, "gradient": 200, "flow-2": 47.57, "area-1": 80}
    assert {s: drawing.scale(s)(point)[0] for s in readings} == pytest.approx(readings, rel=0.001)


@pytest.mark.parametrize(
    ("product", "sizes"), [("ads-dual-wall", DUAL), ("ads-single-wall", SINGLE)]
)
def test_the_pdf_reads_true_from_its_own_numbers(run, product, sizes):
    run(f"chart {product} -o chart.pdf")
    with pdfplumber.open("chart.pdf") as pdf:
        page = pdf.pages[0]
        words = [word for word in page.extract_words() if word["upright"]]
        strokes = page.lines
    assert (page.width, page.height) == (612, 792)
    ticks = [stroke for stroke in strokes if abs(stroke["width"] + stroke["height"] - 3.4) < 0.01]

    def scale(upright):
        along, places, logs = ("top" if upright else "x0"), [], []
        for tick in (tick for tick in ticks if (tick["height"] < 0.01) == upright):
            x, y = tick["x0"] - 6 * upright, tick["bottom"] + 7 * (not upright)
            for word in words:
                if word["x0"] - 1 < x < word["x1"] + 1 and word["top"] < y < word["bottom"]:
                    places.append(tick[along])
                    logs.append(np.log(float(word["text"])))
        assert len(places) > 10
        return lambda place: np.exp(np.polyval(np.polyfit(places, logs, 1), place))

    slope_at, flow_at = scale(False), scale(True)
    rising = [s for s in strokes if s["linewidth"] == 1.25 and s["height"] > 50]
    rising.sort(key=lambda stroke: -stroke["top"])
    for stroke, (size, n) in zip(rising, sizes.items(), strict=True):
        for x, y in stroke["pts"]:
            expected = manning(size * INCH, n, slope_at(x) / 100)
            assert flow_at(y) * CFS == pytest.approx(expected, rel=0.001)
        label = next(w for w in words if w["x0"] > x and w["top"] < y < w["bottom"])
        assert label["text"] == str(size)


def test_the_scales_for_other_n_read_true(run):
    run("chart ads-dual-wall --also-n 0.009,0.015,0.024 -o chart.svg")
    drawing = Drawing("chart.svg")
    for scale, n in (("slope", 0.012), ("slope-2", 0.009), ("slope-3", 0.015), ("slope-4", 0.024)):
        assert drawing.text(f"axis-{scale}").endswith(f"n = {n}")
        for size in DUAL:
            points = drawing.points(f"size-{size}")
            expected = [
                manning(size * INCH, n, slope / 100) for slope in drawing.scale(scale)(points)
            ]
            assert drawing.scale("flow")(points) * CFS == pytest.approx(expected, rel=0.001)


@pytest.mark.parametrize(
    "options", ["generic-metric", "ads-single-wall", "concrete --service ten-states"]
)
def test_a_scale_for_another_n_is_refused_where_it_would_not_be_exact(run, options):
    assert "not exact" in run(f"chart {options} --also-n 0.015 -o chart.svg", 2).stderr


@pytest.mark.parametrize(
    "name",
    [
        "concrete-box",
        "concrete-elliptical",
        "concrete-elliptical-vertical",
        "concrete-arch",
        "metal-arch",
        "generic-egg",
    ],
)
def test_the_lines_of_each_shape_read_true(run, name):
    run(f"chart {name} --n 0.013 --units us -o chart.svg")
    drawing, product = Drawing("chart.svg"), curves.load_product(name)
    drawn = [size for size in product.sizes if f"size-{size.slug('us')}" in drawing.groups]
    assert (len(drawn) > 8, "section" in drawing.groups) == (True, True)
    for size in drawn:
        sides = {key: value for key, value in vars(size.outline).items() if key[0] != "_"}
        k = polygons.manning(polygons.outline(product.shape, **sides), 0.013, 1)
        slopes, flows = drawing.line(f"size-{size.slug('us')}", between=True)
        assert flows * CFS == pytest.approx(k * np.sqrt(slopes), rel=0.001)


@pytest.mark.parametrize(
    ("name", "inlet", "site"),
    [
        ("concrete", "concrete-headwall", {"slope": "2%"}),
        (
            "corrugated-metal",
            "corrugated-projecting",
            {"slope": "0.5%", "length": "150ft", "tailwater": "2ft"},
        ),
        ("concrete-box", "box-wingwalls", {"slope": "0.3%", "length": "100ft"}),
    ],
)
def test_headwater_lines_read_within_0_3_percent_of_the_calculator(run, name, inlet, site):
    options = " ".join(f"--{key} {value}" for key, value in site.items())
    run(f"plot headwater {name} --inlet {inlet} {options} -o chart.svg")
    drawing, product = Drawing("chart.svg"), curves.load_product(name)
    drawn = [size for size in product.sizes if f"size-{size.slug('us')}" in drawing.groups]
    for size in drawn[::6]:
        points = drawing.along(f"size-{size.slug('us')}", [0.07, 0.31, 0.56, 0.74, 0.93])
        sizes = [[f"{side}{size.size_unit}" for side in size.nominal_sides]]
        for flow, head in zip(
            *(drawing.scale(axis)(points) for axis in ("flow", "headwater")), strict=True
        ):
            found = curves.culvert(
                product=product,
                sizes=sizes,
                inlet=inlet,
                flow=flow * CFS,
                **{"length": "1ft"} | site,
            )
            expected = found.headwater_m if "length" in site else found.inlet_headwater_m
            assert head * FOOT == pytest.approx(expected, rel=0.003)


def test_self_cleansing_lines_give_their_shear(run):
    run("plot self-cleansing --shear 1Pa --units si -o chart.svg")
    drawing = Drawing("chart.svg")
    for size in (150, 300, 900):
        points = drawing.points(f"size-{size}")[::4]
        for flow, slope in zip(
            *(drawing.scale(axis)(points) for axis in ("flow", "slope")), strict=True
        ):
            depth = brentq(
                lambda y, d=size, q=flow, s=slope: manning(d / 1000, 0.013, s / 100, y) - q / 1000,
                1e-6,
                0.9,
            )
            assert 998.2 * 9.80665 * section(size / 1000, depth)[1] * slope / 100 == pytest.approx(
                1, rel=0.002
            )
