import pytest

from curves.units.columns import aligned
from curves.units.printing import figures, percent_text


@pytest.mark.parametrize(
    ("value", "text"), [(9.996, "10.0"), (0.000012345, "0.0000123"), (123456, "123500"), (0, "0")]
)
def test_figures_never_use_an_exponent(value, text):
    assert figures(value) == text


def test_a_share_just_over_capacity_does_not_print_as_100_percent():
    assert [percent_text(share) for share in (0.9999, 1, 1.0001)] == ["99.99%", "100%", "100.1%"]


def test_numbers_align_on_their_points():
    assert aligned([("a", "1.25"), ("bb", "100.5")]) == "a     1.25\nbb  100.5"
