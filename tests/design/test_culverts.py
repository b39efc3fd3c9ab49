import math
import random

import numpy as np
import pytest
from scipy.integrate import solve_ivp

import curves
from curves.catalog.inlets import find_inlet, inlet_constants, tabled_inlets
from curves.catalog.library import STANDARD_SIZES
from curves.design.culverts import Site
from tests.oracle import FOOT, G, log_uniform, published, section

EXAMPLE = "--inlet concrete-socket-headwall --slope 1% --length 200ft --tailwater 3.5ft"


def _run(row, span, flow):
    unit = FOOT if row["length_unit"] == "ft" else 1.0
    shape, rise = row["shape"].replace("_", "-"), float(row["rise_or_diameter"]) * unit
    barrel = (
        {"diameter": rise}
        if shape == "circular"
        else {"shape": shape, "span": float(row[span]) * unit, "rise": rise}
    )
    return unit, curves.culvert(
        **barrel, inlet=row["inlet"], flow=float(row[flow]) * unit**3, slope=float(row["slope"]),
        length=float(row["length"] or 30) * unit, n=float(row["n"] or 0.012),
        tailwater=float(row["tailwater_depth"] or 0) * unit,
    )  # fmt: skip


def test_governing_headwater_agrees_with_hy8():
    tested, by_outlet = 0, 0
    for row in published("hy8_runs"):
        if 0.5 <= float(row["hy8_hw_over_d"]) <= 3:
            unit, found = _run(row, "span", "flow_per_barrel")
            outlet = float(row["hy8_hw"]) > float(row["hy8_inlet_hw"] or 0)
            assert found.headwater_m / unit == pytest.approx(
                float(row["hy8_hw"]), rel=0.01 if outlet else 0.05
            ), row
            tested, by_outlet = tested + 1, by_outlet + outlet
    assert (tested, by_outlet) == (57, 34)


def test_published_inlet_headwaters_hold_within_6_percent():
    rows = [row for row in published("culvert_examples") if row["quantity"].startswith("inlet_hw")]
    assert len(rows) == 21
    for row in rows:
        unit, found = _run(row, "box_span", "flow")
        per = found.rise_m if row["quantity"].endswith("over_d") else unit
        assert found.inlet_headwater_m / per == pytest.approx(float(row["published"]), rel=0.06), (
            row
        )


def test_the_constants_are_those_of_table_9():
    rows = published("culvert_inlets")
    assert len(rows) == len(tabled_inlets())
    for row in rows:
        shape = row["shape"].replace("_", "-").replace("metal-", "").replace("pipe-", "")
        own = inlet_constants(find_inlet(row["inlet"]), shape)
        assert [*vars(own).values()] == [
            float(row[k]) for k in ("unsubmerged_form", "K", "M", "c", "Y", "Ks", "ke")
        ]


def test_a_drowned_barrel_by_hand_and_a_drawn_down_one_by_integration():
    pipe = {"diameter": 1.0, "inlet": "concrete-headwall", "n": 0.024, "length": 60.0, "flow": 0.8}
    head = (0.8 / (math.pi / 4)) ** 2 / (2 * G)
    friction = 2 * G * 0.024**2 * 60 / 0.25 ** (4 / 3)
    drowned = curves.culvert(**pipe, slope=0.002, tailwater=2.0)
    assert drowned.headwater_m == pytest.approx(2 + (1.5 + friction) * head - 0.12, rel=1e-6)

    def rise_upstream(_, y):
        area, radius = section(1.0, y[0])
        froude = 0.8**2 * 2 * math.sqrt(y[0] * (1 - y[0])) / (G * area**3)
        return [((0.024 * 0.8 / area) ** 2 / radius ** (4 / 3) - 0.002) / (1 - froude)]

    depth = solve_ivp(rise_upstream, (0, 60), [0.6], rtol=1e-9).y[0, -1]
    expected = depth + 1.5 * (0.8 / section(1.0, depth)[0]) ** 2 / (2 * G)
    found = curves.culvert(**pipe, slope=0.002, tailwater=0.6)
    assert (found.control, found.headwater_m) == ("outlet", pytest.approx(expected, rel=1e-4))


@pytest.mark.parametrize("seed", range(25))
def test_headwater_rises_with_flow_and_tailwater_and_capacity_round_trips(seed):
    rng = random.Random(seed)
    shape, inlet = tabled_inlets()[seed]
    product = curves.load_product({**STANDARD_SIZES, "arch": "metal-arch"}.get(shape, "concrete"))
    size = rng.choice(product.sizes)
    rise, slope, length = (
        float(size.section.height),
        rng.choice([0, log_uniform(rng, 1e-3, 0.1)]),
        log_uniform(rng, 5, 150),
    )
    tailwater = rng.choice([0, rng.uniform(0, 1.6)]) * rise
    laid, deeper = (
        Site(inlet, slope, length, tailwater + more * rise).laid(product, [size])
        for more in (0, 0.25)
    )
    flows = np.geomspace(1e-3, 9, 300)[:, None] * laid.unit_flow
    heads = laid.heads(flows)
    head = heads.governing
    assert (head > 0).all()
    assert (np.diff(head, axis=0) >= -1e-7 * rise).all()
    assert (deeper.heads(flows).governing >= head - 1e-4 * rise).all()
    joints = np.multiply.outer([3.5, 4], [1 - 1e-9, 1 + 1e-9])[..., None] * laid.unit_flow
    assert np.ptp(laid.inlet_headwater(joints), axis=1).max() < 1e-7 * rise
    assert laid.flow_at(head[250::12]) == pytest.approx(flows[250::12], rel=1e-6)


def test_sizing_shows_the_size_below_and_barrels_share_the_flow(run, run_json):
    line = f"culvert --product concrete {EXAMPLE} --max-headwater 8ft"
    found = run_json(f"{line} --flow 200cfs")  # HDS-5's Design Guideline 1.3
    assert (found["nominal"], found["control"], found["smaller"]["nominal"]) == (54, "inlet", 48)
    assert found["smaller"]["headwater_m"] > 8 * FOOT >= found["headwater_m"]
    assert run_json(f"{line} --flow 400cfs --barrels 2")["headwater_m"] == pytest.approx(
        found["headwater_m"]
    )
    assert "The size below, 48 in, needs" in run(f"{line} --flow 200cfs").stdout
    assert "No size will do" in run(f"{line} --flow 20000cfs", 1).stdout


def test_with_no_flow_it_gives_the_capacity(run_json):
    line = f"culvert --diameter 54in {EXAMPLE}"
    flow = run_json(f"{line} --max-headwater 1.5D")["flow_m3s"]
    assert run_json(f"{line} --flow {flow}m3/s")["headwater_m"] == pytest.approx(1.5 * 4.5 * FOOT)


@pytest.mark.parametrize(
    ("options", "status", "words"),
    [
        ("--diameter 48in --inlet box-headwall --flow 50cfs", 2, "concrete-headwall"),
        ("--shape egg --span 2ft --inlet concrete-headwall --flow 5cfs", 2, "no inlet constants"),
        ("--diameter 48in --inlet concrete-headwall --flow 2cfs", 0, "outside the 0.5 to 3"),
        ("--diameter 48in --inlet concrete-headwall --flow 150cfs", 0, "may scour"),
        (
            "--product ads-dual-wall --sizes 24in --inlet corrugated-headwall --flow 12cfs",
            0,
            "metal",
        ),
        (
            "--diameter 48in --inlet concrete-headwall --flow 150cfs --max-headwater 4ft",
            1,
            "above the 4 ft",
        ),
    ],
)
def test_refusals_and_warnings(run, options, status, words):
    assert words in run(f"culvert {options} --slope 1% --length 80ft", status).output
