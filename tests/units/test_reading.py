import pytest

from curves import InputError
from curves.units.kinds import DIAMETER, FLOW, SLOPE, VELOCITY, N
from curves.units.reading import read_list, read_range, read_si


@pytest.mark.parametrize(
    "text",
    ["0.5%", "0,5 %", "5‰", "5mm/m", "0.005ft/ft", "0.005 M/M", "1:200", "1/200", "1 in 200",
     "0.5ft/100ft", ".5 percent", "0.06in/ft", "5e-1%"],
)  # fmt: skip
def test_every_way_to_write_a_slope_gives_the_same_ratio(text):
    assert read_si(text, SLOPE) == pytest.approx(0.005, rel=1e-14)


@pytest.mark.parametrize(
    ("text", "kind", "si"),
    [
        ("1/8in/ft", SLOPE, 1 / 96),
        ("1 CFS", FLOW, 0.028316846592),  # NIST SP 811
        ("1ft³/s", FLOW, 0.028316846592),
        ("1gpm", FLOW, 6.30901964e-5),
        ("1mgd", FLOW, 0.0438126364),
        ("1,200.5 L/s", FLOW, 1.2005),
        ("1 200 lps", FLOW, 1.2),
        ("3600m3/h", FLOW, 1),
        ("86.4MLD", FLOW, 1),
        ("2cms", FLOW, 2),
        ('12"', DIAMETER, 0.3048),
        ("1.5ft", DIAMETER, 0.4572),
        ("1½ in", DIAMETER, 0.0381),
        ("DN300", DIAMETER, 0.3),
        ("Ø 30cm", DIAMETER, 0.3),
        ("1,200 mm", DIAMETER, 1.2),  # 1.2 mm is no pipe, which settles the comma
        ("3fps", VELOCITY, 0.9144),
        ("0,013", N, 0.013),
    ],
)
def test_units_convert_exactly(text, kind, si):
    assert read_si(text, kind) == pytest.approx(si, rel=1e-9)


@pytest.mark.parametrize(
    ("given", "kind", "message"),
    [
        ("0.5", SLOPE, r"0\.5% .* 0\.5ft/ft"),
        ("1,200 gpm", FLOW, "1200 gpm or 1.200 gpm"),
        ("12", DIAMETER, "no unit"),
        ("12 cfs", DIAMETER, "not a unit of diameter"),
        ("0%", SLOPE, "above zero"),
        ("-1:200", SLOPE, "above zero"),
        ("1:0", SLOPE, "outside the range"),
        ("12", N, "outside the range"),
        ("nan", N, "cannot read"),
        (float("nan"), N, "not a number"),
        (float("inf"), FLOW, "outside the range"),
        (True, N, "is not a"),
        ("1.2.3cfs", FLOW, "cannot read"),
    ],
)
def test_doubtful_quantities_are_refused_with_the_cause(given, kind, message):
    with pytest.raises(InputError, match=message):
        read_si(given, kind)


def test_a_list_and_a_range_share_their_last_unit():
    assert [q.number for q in read_list("12,15,18in", DIAMETER)] == [12, 15, 18]
    assert [q.value for q in read_list("0,6;1,5m/s", VELOCITY)] == [0.6, 1.5]
    assert [q.value for q in read_range("10..0.1%", SLOPE)] == [0.001, 0.1]


def test_a_thousands_mark_in_a_list_is_not_taken_for_two_values():
    with pytest.raises(InputError, match="commas separate"):
        read_list("900,1,050mm", DIAMETER)


def test_trade_spellings_on_the_command_line():
    assert read_si("1/8 inch per foot", SLOPE) == pytest.approx(1 / 96)
    assert [read_si(text, DIAMETER) for text in ("D110", '3"1/2')] == pytest.approx([0.11, 0.0889])
