import random

import pytest

import curves
from curves.catalog.sections import make_section
from tests import polygons
from tests.oracle import CFS, FOOT, INCH, G, log_uniform, published

SHAPES = ("circular", "box", "horizontal-ellipse", "vertical-ellipse", "arch", "egg")


def _random(rng, shape):
    span = log_uniform(rng, 0.3, 4)
    if shape in ("circular", "egg"):
        return {"span": span}
    rise = span * rng.uniform(0.58, 0.75) ** (-1 if shape == "vertical-ellipse" else 1)
    if shape == "box":
        return {"span": span, "rise": rise, "haunch": rng.choice([0.0, 0.15 * rise])}
    if shape == "arch":
        return {
            "span": span,
            "rise": rise,
            "corner_radius": 0.37 * rise,
            "bottom_radius": span * rng.uniform(1, 2),
        }
    return {"span": span, "rise": rise, "corner_radius": rng.uniform(0.3, 0.45) * min(span, rise)}


def _given(shape, sides):
    return {"diameter": sides["span"]} if shape == "circular" else {"shape": shape, **sides}


@pytest.mark.parametrize("shape", SHAPES)
def test_geometry_agrees_with_a_polygon_and_every_solve_round_trips(shape):
    rng = random.Random(shape)
    for case in range(8):
        sides = _random(rng, shape)
        half = polygons.outline(shape, **sides)
        rise = half[-1, 1]
        bed = rng.uniform(0.05, 0.5) * rise * (case % 2)
        roughness = {"ks": 3e-4} if case % 4 > 1 else {"n": 0.013}
        pipe = {**_given(shape, sides), **roughness, "sediment": bed}
        for share in (0.004, rng.uniform(0.05, 0.45), rng.uniform(0.45, 0.7), 1.0):
            depth = bed + share * (rise - bed)
            found = curves.solve(
                **pipe, slope=0.02, depth=min(depth / rise, 1.0) if share < 1 else 1.0
            )
            area, perimeter, width = polygons.wetted(half, depth, bed)
            assert (found.flow_area_m2, found.flow_hydraulic_radius_m) == pytest.approx(
                (area, area / perimeter), rel=1e-6
            )
            back = curves.solve(**pipe, flow=found.flow_m3s, depth=found.depth_ratio)
            assert back.slope == pytest.approx(0.02, rel=1e-8)
            if share < 1:
                assert found.froude == pytest.approx(
                    found.velocity_m_s / (G * area / width) ** 0.5, rel=1e-6
                )
                assert curves.solve(
                    **pipe, slope=0.02, flow=found.flow_m3s
                ).depth_m == pytest.approx(depth, rel=1e-8)
            if found.critical_depth_m < 0.98 * rise and share > 0.01:
                area, _, width = polygons.wetted(half, found.critical_depth_m, bed)
                assert area**3 / width == pytest.approx(found.flow_m3s**2 / G, rel=1e-5)


@pytest.mark.parametrize("shape", ["egg", "arch", "horizontal-ellipse"])
def test_just_above_capacity_both_normal_depths_carry_the_flow(shape):
    sides = _random(random.Random(2), shape)
    half = polygons.outline(shape, **sides)
    flow = 1.03 * polygons.manning(half, 0.013, 0.01)
    pipe = curves.solve(shape=shape, **sides, n=0.013, slope=0.01, flow=flow)
    carried = [polygons.manning(half, 0.013, 0.01, y) for y in (pipe.depth_m, pipe.second_depth_m)]
    assert carried == pytest.approx([flow, flow], rel=1e-6)
    assert pipe.second_depth_m > 1.05 * pipe.depth_m


def test_a_box_loses_flow_as_its_roof_is_wetted_and_says_so():
    box = {"shape": "box", "span": "6ft", "rise": "4ft", "n": 0.012, "slope": "0.5%"}
    full, brim = curves.solve(**box), curves.solve(**box, depth=0.999999)
    assert full.flow_m3s / CFS == pytest.approx(
        1.486 / 0.012 * 24 * 1.2 ** (2 / 3) * 0.005**0.5, rel=1e-4
    )
    assert brim.flow_m3s / full.flow_m3s == pytest.approx(1.268, abs=5e-4)
    assert (full.diameter_m, "full value" in full.warnings[0]) == (None, True)


def _measures(product):
    found = {}
    for size in curves.load_product(product).sizes:
        area, radius = size.section.area_and_radius()
        found[size.nominal_sides] = float(area) / FOOT**2, float(radius) / FOOT
    return found


def test_ellipses_agree_with_astm_and_acpa():
    lying, standing = _measures("concrete-elliptical"), _measures("concrete-elliptical-vertical")
    rows = [row for row in published("ellipse_concrete") if row["nominal_major_in"]]
    assert len(rows) == len(lying) == 23
    for row in rows:
        sides = float(row["nominal_major_in"]), float(row["nominal_minor_in"])
        area, radius = lying[sides]
        assert area == pytest.approx(float(row["astm_area_ft2"]), rel=0.006)
        conveyance = float(row["acpa_area_ft2"]) * float(row["acpa_hydraulic_radius_ft"]) ** (2 / 3)
        assert area * radius ** (2 / 3) == pytest.approx(conveyance, rel=0.012)
        assert standing.get(sides[::-1], (area, radius)) == pytest.approx((area, radius))


def test_concrete_arches_agree_with_hy8_and_but_for_the_three_smallest_with_swmm():
    ratios = []
    for row, (area, radius) in zip(
        published("arch_concrete"), _measures("concrete-arch").values(), strict=True
    ):
        assert area == pytest.approx(float(row["hy8_area_ft2"]), rel=0.002)
        theirs = float(row["swmm_area_ft2"]) * float(row["swmm_hydraulic_radius_ft"]) ** (2 / 3)
        ratios.append(area * radius ** (2 / 3) / theirs)
    assert ratios[3:] == pytest.approx([1] * 14, abs=0.03)
    assert ratios[:3] == pytest.approx([1.085] * 3, abs=0.016)


def test_metal_arches_agree_with_their_published_areas():
    ours = _measures("metal-arch")
    for place, row in enumerate(published("arch_metal")):
        area = ours[float(row["nominal_span_in"]), float(row["nominal_rise_in"])][0]
        assert area == pytest.approx(
            float(row["published_area_ft2"]), rel=0.045 if place < 3 else 0.007
        )


def test_the_egg_is_that_of_din_4263():
    area, radius = make_section("egg", 2.0, None).area_and_radius()
    assert (area, area / radius) == pytest.approx((4.594, 7.930), abs=5e-4)


def test_low_cover_and_an_equivalent_in_another_shape():
    found = curves.size(flow="40cfs", slope="0.5%", shape="any", max_rise="30in")
    assert max(option.rise_m for option in found.options) <= 30 * INCH * 1.0001
    assert {"box", "arch", "horizontal-ellipse"} <= {option.shape for option in found.options}
    assert min(option.capacity_m3s for option in found.options) >= 40 * CFS
    (match,) = curves.equivalent("42in", n=0.012, to_product="concrete-elliptical").options
    assert (match.label, match.capacity_ratio >= 1) == ("53 × 34 in", True)


def test_sizing_takes_the_box_of_least_area_that_carries_the_flow():
    boxes = [
        (s.nominal * FOOT, s.nominal_rise * FOOT) for s in curves.load_product("concrete-box").sizes
    ]
    for flow in (1, 4, 9, 15, 33):
        enough = [
            a * b
            for a, b in boxes
            if polygons.manning(polygons.outline("box", a, b), 0.012, 0.003) >= flow
        ]
        best = curves.size(flow=flow, slope=0.003, products="concrete-box").recommended
        assert best.area_m2 == pytest.approx(min(enough))


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ("--shape box --span 6ft --rise 4ft --variable-n", "circular pipe alone"),
        ("--shape box --span 6ft --rise 4ft --haunch 3ft", "haunches meet"),
        ("--shape box --span 6ft", "both its span and its rise"),
        ("--shape arch --span 6ft --rise 4ft --corner-radius 5ft", "do not close"),
        ("--shape horizontal-ellipse --span 3ft --rise 4ft", "wider than it is tall"),
        ("--shape egg --span 2ft --rise 4ft", "1.5 times"),
        ("--diameter 12in --sediment 12in", "fills the pipe"),
    ],
)
def test_what_has_no_meaning_is_refused(run, options, words):
    assert words in run(f"solve {options} --n 0.012 --slope 1%", 2).stderr
