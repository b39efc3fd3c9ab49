from pathlib import Path

import pytest

import curves
from curves.catalog.library import bundled_paths

SAMPLE = Path(__file__).parents[1] / "samples" / "spec-format-1.toml"
TEXT = SAMPLE.read_text(encoding="utf-8")


def test_a_format_1_spec_opens_whole():
    product = curves.load_product(SAMPLE)
    assert (product.name, product.service) == ("Tubería single wall", "tile")
    assert (product.source, product.cautions) == (
        "Maker's catalogue, 2026, table 4",
        ("For gravity flow only.",),
    )
    assert [(size.nominal, size.law.n) for size in product.sizes] == [
        (3, 0.015), (4, 0.015), (6, 0.015), (8, 0.016), (10, 0.017),
    ]  # fmt: skip
    assert product.sizes[-1].inside_diameter == pytest.approx(0.25146)
    assert [end.value for end in product.chart.slope_range] == [0.0002, 0.1]
    assert product.chart.title == "Discharge, single wall pipe"
    assert product.chart.notes == ("Not every size is stocked.",)


@pytest.mark.filterwarnings("ignore:.*not clean Unicode")
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "utf-16-le", "cp1252"])
def test_a_spec_saved_by_notepad_is_the_same_product(write, encoding):
    path = write(SAMPLE.name, TEXT.replace("\n", "\r\n").encode(encoding))
    assert curves.load_product(path) == curves.load_product(SAMPLE)


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ("size_unit", "size_units", ["line 4", "'size_units'", "Did you mean 'size_unit'"]),
        ("slope_range", "slop_range", ["line 16", "Did you mean 'slope_range'"]),
        ("inside", "insde", ["entry 5", "Did you mean 'inside'"]),
        ("3, 4, 6", "3, 4, 4", ["4 in is listed twice"]),
        ("3, 4, 6", "0, 4, 6", ["entry 1", "above zero"]),
        ("3, 4, 6", "3, -4, 6", ["entry 2", "above zero"]),
        ("n = 0.015", "n = nan", ["not a number"]),
        ("n = 0.015", "n = 12", ["outside the range", "0.012"]),
        ("n = 0.015", "n = 0,015", ["decimals with a point"]),
        ("n = 0.015", "ks = 0.6", ["no unit"]),
        ("n = 0.015\n", "", ["no roughness"]),
        ('size_unit = "in"\n', "", ["'size_unit' is missing"]),
        ('"0.02%"', "0.02", ["no unit", "0.02%"]),
        ("inside = 9.9", "inside = 251", ["cannot be the bore"]),
        ('"tile"', "“tile”", ["curly quotes"]),
        ("format = 1", "format = 2", ["upgrade"]),
        ("3, 4, 6", ", ".join(map(str, range(11, 211))), ["202 sizes", "1 to 200"]),
        ("[chart]", "#" * 1_000_000, ["limit of 1 MB"]),
    ],
    ids=lambda value: str(value)[:20],
)
def test_a_bad_spec_gets_one_message_with_the_place_and_the_mend(run, write, old, new, said):
    write("bad.toml", TEXT.replace(old, new))
    error = run("chart bad.toml -o chart.pdf", 2).stderr
    assert error.startswith("error: bad.toml")
    assert error.count("\n") == 1
    assert [words for words in said if words not in error] == []
    assert not Path("chart.pdf").exists()


def test_an_unusual_n_gets_a_warning(run, write):
    write("odd.toml", TEXT.replace("n = 0.015", "n = 0.12"))
    assert "Was 0.012 meant?" in run("products odd.toml").stderr


def test_an_unknown_product_names_the_nearest(run):
    assert "Did you mean 'ads-dual-wall'" in run("products ads-dualwall", 2).stderr


@pytest.mark.parametrize("name", bundled_paths())
def test_every_bundled_product_has_a_source_and_survives_being_rewritten(write, name):
    from curves.catalog.template import spec_text

    product = curves.load_product(name)
    assert product.source
    assert curves.load_product(write("copy.toml", spec_text(product))).sizes == product.sizes


def test_new_writes_a_spec_that_opens_and_never_overwrites(run, run_json):
    run("new mine.toml --n 0.011")
    assert {size["n"] for size in run_json("products mine.toml")["sizes"]} == {0.011}
    before = Path("mine.toml").read_bytes()
    assert "already exists" in run("new mine.toml --from concrete", 2).stderr
    assert Path("mine.toml").read_bytes() == before
