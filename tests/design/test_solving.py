import json
import math
import random

import numpy as np
import pytest

import curves
from tests.oracle import CFS, FOOT, G, log_uniform, manning


@pytest.mark.parametrize(
    ("given", "key", "value", "velocity"),
    [  # The two web calculators' examples, corrected: each prints another answer.
        ({"flow": 0.25, "n": 0.011, "slope": 0.008}, "diameter_m", 0.4195, 1.808),
        ({"flow": 0.05, "n": 0.009, "slope": 0.015}, "diameter_m", 0.1891, 1.779),
        ({"diameter": 0.6, "n": 0.009, "slope": 0.005}, "flow_m3s", 0.6271, 2.218),
        ({"diameter": "2ft", "n": 0.015, "slope": "0.1%"}, "flow_m3s", 6.20 * CFS, 1.973 * FOOT),
    ],
)
def test_calculator_examples(given, key, value, velocity):
    pipe = curves.solve(**given)
    assert getattr(pipe, key) == pytest.approx(value, rel=3e-4)
    assert pipe.velocity_m_s == pytest.approx(velocity, rel=3e-4)


def test_between_capacity_and_the_peak_there_are_two_depths():
    pipe = curves.solve(diameter=0.6, slope=0.005, n=0.013, flow=0.45588)
    assert (pipe.depth_ratio, pipe.second_depth_m / 0.6) == pytest.approx((0.874, 0.9852), abs=1e-4)
    assert "two normal depths" in pipe.warnings[0]
    assert not pipe.surcharged


def test_above_the_peak_the_pipe_is_surcharged():
    flow = 2 * manning(0.6, 0.013, 0.005)
    pipe = curves.solve(diameter=0.6, slope=0.005, n=0.013, flow=flow)
    assert (pipe.surcharged, pipe.depth_m, pipe.froude) == (True, None, None)
    assert pipe.velocity_m_s == pytest.approx(flow / (math.pi * 0.09))
    assert pipe.friction_slope == pytest.approx(4 * 0.005)


def test_half_full_froude_shear_and_entrance_loss_by_hand():
    flow = manning(1, 0.013, 0.01) / 2
    pipe = curves.solve(diameter=1, slope=0.01, n=0.013, flow=flow, entrance="concrete-mitered")
    velocity = flow / (math.pi / 8)
    assert pipe.froude == pytest.approx(velocity / math.sqrt(G * math.pi / 8))
    assert pipe.shear_pa == pytest.approx(998.2 * G * 0.25 * 0.01)
    assert pipe.entrance_loss_m == pytest.approx(0.7 * velocity**2 / (2 * G))
    assert "culvert" in pipe.warnings[-1]


@pytest.mark.parametrize("seed", range(40))
def test_solving_for_each_unknown_round_trips(seed):
    rng = random.Random(seed)
    roughness = {"n": rng.uniform(0.008, 0.035)} if seed % 3 else {"ks": rng.uniform(1e-5, 6e-3)}
    known = {"diameter": log_uniform(rng, 0.1, 4), "slope": log_uniform(rng, 1e-4, 0.2)} | roughness
    how = {"depth": rng.choice([None, rng.uniform(0.1, 1)]), "variable_n": seed % 3 == 1}
    pipe = curves.solve(**known, **how)
    for name in known.keys() - {"ks"}:
        again = curves.solve(**known | {name: None}, flow=pipe.flow_m3s, **how)
        found = getattr(again, "diameter_m" if name == "diameter" else name)
        assert found == pytest.approx(known[name], rel=1e-9)


def test_one_pipe_has_one_answer_in_any_units():
    us = curves.solve(diameter="1ft", n=0.012, slope="0.06in/ft", flow="2cfs").as_dict()
    si = curves.solve(diameter="304.8mm", n="0,012", slope="1:200", flow=f"{2000 * CFS}L/s")
    numbers = {key: value for key, value in us.items() if isinstance(value, float)}
    assert {key: getattr(si, key) for key in numbers} == pytest.approx(numbers, rel=1e-12)


def test_no_valid_input_gives_nan():
    rng = random.Random(1)
    for _ in range(300):
        roughness = rng.choice(
            [{"n": log_uniform(rng, 0.005, 0.15)}, {"ks": log_uniform(rng, 1e-7, 0.03)}]
        )
        pipe = curves.solve(
            diameter=log_uniform(rng, 0.01, 20),
            slope=log_uniform(rng, 1e-7 if "n" in roughness else 1e-4, 1),
            flow=log_uniform(rng, 1e-12, 1e5),
            **roughness,
        )
        assert json.loads(json.dumps(pipe.as_dict(), allow_nan=False))["velocity_m_s"] > 0


@pytest.mark.parametrize("bad", [math.nan, math.inf, 0, -1])
@pytest.mark.parametrize("name", ["diameter", "n", "slope", "flow"])
def test_impossible_numbers_are_refused_by_every_entry_point(name, bad):
    good = {"diameter": 0.3, "n": 0.012, "slope": 0.005, "flow": 0.05}
    given = good | {name: bad}
    with pytest.raises(curves.InputError):
        curves.solve(**given)
    with pytest.raises(curves.InputError):
        curves.normal_depth(**good | {name: np.array([good[name], bad])})
    with pytest.raises(curves.InputError):
        curves.size(sizes=[given.pop("diameter")], **given)
