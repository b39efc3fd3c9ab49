import random

import pytest

import curves
from curves.catalog.library import bundled_paths
from curves.charts.discharge import discharge_diagram
from curves.charts.subject import choose_subject
from curves.design.lookup import capacity
from tests.oracle import CFS, FOOT, INCH, log_uniform, manning, section


def test_prinsco_example():
    found = curves.size(
        flow="2.5cfs", slope="0.5%", products=["prinsco-dual-wall", "prinsco-goldline"]
    )
    assert round(found.required_conveyance_m3s / CFS, 1) == 35.4
    assert [(o.nominal, round(o.conveyance_m3s / CFS, 1)) for o in found.options] == [
        (12, 38.6),
        (15, 46.7),
    ]


def test_ads_example_recommends_the_12_in_on_velocity():
    found = curves.size(flow="2cfs", slope="0.5%", products=["ads-single-wall", "ads-dual-wall"])
    single, dual = found.options
    assert round(found.required_conveyance_m3s / CFS, 1) == 28.3
    assert (single.nominal, round(single.full_velocity_m_s / FOOT, 2)) == (15, 2.69)
    assert (dual.nominal, round(dual.full_velocity_m_s / FOOT, 2)) == (12, 3.47)
    assert round(dual.velocity_m_s / FOOT, 2) == 3.80
    assert found.recommended is dual
    assert "velocity" in found.reason
    mended = manning(15 * INCH, 0.018, single.mend_slope) / section(15 * INCH)[0]
    assert mended == pytest.approx(3 * FOOT)


def test_sizing_is_on_the_true_bore():
    flow = 0.95 * manning(12 * INCH, 0.009, 0.01)  # more than the 11.737 in bore carries
    assert curves.size(flow=flow, slope=0.01, products="pvc-sdr35").recommended.nominal == 15


def test_where_nothing_fits_the_slope_and_barrels_that_would_are_given():
    found = curves.size(flow=2.5 * manning(6 * INCH, 0.009, 0.01), slope=0.01,
                        products="ads-smoothwall")  # fmt: skip
    assert (found.options, found.recommended) == ((), None)
    assert found.too_small[0].barrels == 3
    assert found.too_small[0].mend_slope == pytest.approx(0.01 * 2.5**2)


def test_a_fast_pipe_names_the_concerns_and_a_mend_that_still_carries_the_flow():
    option = curves.size(flow="30cfs", slope="8%", products="ads-dual-wall").recommended
    assert option.verdict == "too fast"
    assert "abrasion" in option.warnings[-1]
    bore = option.mend_nominal * INCH
    assert manning(bore, 0.012, option.mend_slope) >= 30 * CFS
    assert manning(bore, 0.012, option.mend_slope) / section(bore)[0] == pytest.approx(12 * FOOT)


def test_a_trickle_in_a_pipe_that_passes_full_is_warned_of():
    option = curves.size(flow="0.02cfs", slope="3%", products="ads-dual-wall").recommended
    assert option.velocity_ok
    assert "sediment" in option.warnings[0]


def test_a_design_depth_takes_a_larger_size():
    flow = 1.01 * manning(12 * INCH, 0.012, 0.005, 0.75)
    given = {"flow": flow, "slope": 0.005, "products": "ads-dual-wall"}
    assert [curves.size(**given, depth=d).recommended.nominal for d in (None, "75%")] == [12, 15]


def test_80_acres_at_half_an_inch_a_day():
    found = curves.size(area="80ac", drainage_coefficient="0.5in/day", slope="0.2%", n=0.012)
    assert found.flow_m3s / CFS == pytest.approx(40 * 0.042014, rel=1e-5)
    assert found.recommended.service == "tile"


@pytest.mark.parametrize("name", bundled_paths())
def test_size_and_the_marked_chart_pick_the_same_size(name):
    rng, product = random.Random(name), curves.load_product(name)
    for case in range(12):
        slope, flow = log_uniform(rng, 2e-4, 0.1), log_uniform(rng, 1e-3, 5)
        if case % 2:  # exactly on a line, or a hair above it
            flow = float(capacity(rng.choice(product.sizes), slope)) * rng.choice([1, 1 + 1e-7])
        best = curves.size(
            flow=flow, slope=slope, products=product, units=product.system
        ).recommended
        diagram = discharge_diagram(choose_subject(product, mark=(flow, slope)))
        picked = [curve.id for curve in diagram.curves if curve.pen == "picked"]
        assert picked == (
            [f"size-{best.label.rpartition(' ')[0].replace(' × ', 'x')}"] if best else []
        )
