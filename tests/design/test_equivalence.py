import pytest

import curves
from tests.oracle import published

TO_N = (0.012, 0.016, 0.018, 0.024, 0.029, 0.034)


def _misses(rule):
    found = {}
    for row in published("equivalent_sizes"):
        size, n, to_n = int(row["concrete_in"]), float(row["concrete_n"]), float(row["other_n"])
        ours = curves.equivalent(f"{size}in", n=n, to_n=to_n, rule=rule).options[0].nominal
        if ours != int(row["printed_in"]):
            found[n, size, to_n] = (int(row["printed_in"]), ours)
    return found


def test_design_data_18_holds_in_266_of_270_cells_by_its_own_rule():
    assert len(published("equivalent_sizes")) == 270
    assert _misses("acpa") == {
        (0.013, 15, 0.034): (23, 24),  # no such size
        (0.013, 120, 0.018): (137, 138),  # no such size
        (0.013, 24, 0.034): (33, 36),  # 34.4 in is needed
        (0.013, 27, 0.029): (42, 36),  # 36.47 in rounds to 36
    }


def test_the_strict_rule_agrees_in_247_and_never_picks_less_capacity():
    assert len(_misses("strict")) == 270 - 247
    for size in range(4, 80):
        options = curves.equivalent(f"{size}in", n=0.013, to_n=TO_N).options
        assert min(option.capacity_ratio for option in options) >= 1


@pytest.mark.parametrize(
    ("n", "ratios"),
    [
        (0.012, [1.000, 1.114, 1.164, 1.297, 1.392, 1.478]),
        (0.013, [0.970, 1.081, 1.130, 1.258, 1.351, 1.434]),
    ],
)
def test_design_data_18_ratios(n, ratios):
    options = curves.equivalent("42in", n=n, to_n=TO_N).options
    assert [round(option.diameter_ratio, 3) for option in options] == ratios


def test_design_data_18_example_and_its_shortfall():
    found = curves.equivalent("42in", n=0.012, to_n=[0.012, 0.024, 0.029, 0.034], rule="acpa")
    assert [option.nominal for option in found.options] == [42, 54, 60, 66]
    assert found.options[1].capacity_ratio == pytest.approx((54 / 42) ** (8 / 3) / 2)
    assert found.warnings == ("54 in at n = 0.024 carries 2.3% less than the given pipe.",)
