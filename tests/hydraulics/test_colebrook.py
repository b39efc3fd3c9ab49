import pytest

import curves
from tests.oracle import colebrook, published


@pytest.mark.parametrize("row", published("colebrook_white"))
def test_published_capacities_hold_within_a_tenth_of_a_percent(row):
    pipe = curves.solve(
        diameter=f"{row['diameter_mm']}mm", ks=f"{row['ks_mm']}mm", slope=f"1:{row['one_in']}"
    )
    assert 1000 * pipe.full_flow_m3s == pytest.approx(float(row["flow_l_s"]), rel=0.001)
    assert pipe.conveyance_m3s is None


def test_viscosity_counts():
    pipe = curves.solve(diameter=0.224, ks="0.06mm", slope="1%", viscosity="1.31e-6m2/s")
    assert pipe.full_flow_m3s == pytest.approx(colebrook(0.224, 6e-5, 0.01, 1, 1.31e-6), rel=1e-9)


def test_flow_that_is_not_turbulent_is_flagged():
    pipe = curves.solve(diameter="100mm", ks="0.6mm", slope="0.1%", flow="0.01L/s")
    assert any("not turbulent" in warning for warning in pipe.warnings)
    with pytest.warns(curves.CurvesWarning, match="in 1 of the pipes"):
        curves.normal_depth(diameter=0.1, ks=0.0006, slope=0.001, flow=[1e-5, 1e-3])


def test_where_the_equation_gives_no_flow_at_all_the_pipe_is_refused():
    with pytest.raises(curves.InputError, match="not turbulent"):
        curves.solve(diameter="10mm", ks="100mm", slope="1%", flow="1L/s")
