import math

import numpy as np
import pytest
from scipy.integrate import quad
from scipy.optimize import brentq

import curves
from curves.hydraulics.depth import peak
from curves.hydraulics.manning import Manning
from curves.hydraulics.section import Circle
from tests.oracle import CFS, FOOT, G, colebrook, manning, published, section

PIPE = {"diameter": 0.6, "slope": 0.005, "n": 0.013}


def test_flow_peaks_where_the_textbooks_say():
    depth, flow = peak(Manning(0.013), Circle(0.6), 0.005)
    assert depth == pytest.approx(0.938, abs=5e-4)
    assert flow / manning(0.6, 0.013, 0.005) == pytest.approx(1.0757, abs=5e-5)


def test_normal_depth_is_right_to_1e_9_from_a_trickle_upwards():
    depths = np.concatenate([np.geomspace(1e-5, 0.01, 100), np.linspace(0.01, 0.936, 900)])
    flows = [manning(0.6, 0.013, 0.005, depth) for depth in depths]
    assert curves.normal_depth(**PIPE, flow=flows) / 0.6 == pytest.approx(depths, abs=1e-9)


def test_close_to_the_peak_the_depth_carries_the_flow_to_1e_9():
    flows = np.array([manning(0.6, 0.013, 0.005, y) for y in np.linspace(0.93, 0.9381812, 300)])
    found = curves.normal_depth(**PIPE, flow=flows) / 0.6
    assert [manning(0.6, 0.013, 0.005, y) for y in found] == pytest.approx(flows, rel=1e-9)
    assert found.max() < 0.93819


def test_normal_depth_under_colebrook_white_uses_4r_for_d():
    depths = np.linspace(0.04, 0.92, 40)
    flows = [colebrook(0.3, 0.0006, 0.01, depth) for depth in depths]
    found = curves.normal_depth(diameter=0.3, slope=0.01, ks=0.0006, flow=flows)
    assert found / 0.3 == pytest.approx(depths, abs=1e-9)


def test_variable_n_follows_akgirays_polynomial():
    factor = 1 + 0.8057 / 2 - 1.02 / 4 + 0.7626 / 8 + 0.4281 / 16 - 0.8627 / 32
    flow = manning(0.6, 0.013 * factor, 0.005, 0.5)
    assert curves.normal_depth(**PIPE, flow=flow, variable_n=True) == pytest.approx(0.3, abs=1e-9)


@pytest.mark.parametrize("flow", [1e-5, 0.01, 0.3, 1.5])
def test_critical_depth_agrees_with_brentq(flow):
    def miss(y):
        return section(0.6, y)[0] ** 3 / (1.2 * math.sqrt(y * (1 - y))) - flow**2 / G

    expected = brentq(miss, 1e-6, 1 - 1e-12, xtol=1e-14)
    assert curves.critical_depth(diameter=0.6, flow=flow) / 0.6 == pytest.approx(expected, abs=1e-9)


def test_flow_area_is_the_integral_of_the_width():
    area = quad(lambda y: 2 * math.sqrt(y * (0.6 - y)), 0, 0.18)[0]
    assert curves.solve(**PIPE, depth=0.3).flow_area_m2 == pytest.approx(area, rel=1e-8)


@pytest.mark.parametrize("row", published("part_full"), ids=lambda r: r["case"] + r["quantity"])
def test_fhwa_part_full_examples(row):
    given = {
        "diameter": float(row["diameter_ft"]) * FOOT,
        "n": float(row["n"]),
        "slope": float(row["slope"]) if row["slope"] else None,
        "flow": float(row["flow_cfs"]) * CFS if row["flow_cfs"] else None,
        "depth": f"{row['depth_ft']}ft" if row["depth_ft"] else None,
    }
    pipe = curves.solve(**given)
    found = {
        "normal_depth": pipe.depth_m / FOOT,
        "critical_depth": pipe.critical_depth_m / FOOT,
        "V": pipe.velocity_m_s / FOOT,
        "Q": pipe.flow_m3s / CFS,
        "friction_slope": pipe.slope,
    }[row["quantity"]]
    assert found == pytest.approx(float(row["published"]), 0.003 if row["case"] == "HY-8" else 0.02)
