import csv
from pathlib import Path

import pytest

import curves
from tests.oracle import INCH
from tests.spreadsheets.books import WRITERS

SIZE_TABLE = (Path(__file__).parents[2] / "examples" / "catalogue.csv").read_text(encoding="utf-8")


@pytest.fixture
def sizes_of(run, write, tmp_path):
    def sizes_of(content, options="--n 0.011"):
        write("table.xlsx", content)
        run(f"new pipe.toml --from table.xlsx {options}")
        product = curves.load_product(tmp_path / "pipe.toml")
        return {size.nominal: round(size.inside_diameter, 9) for size in product.sizes}

    return sizes_of


@pytest.mark.parametrize("save", WRITERS)
def test_a_catalogue_becomes_a_spec_with_its_true_bores(sizes_of, tmp_path, save):
    content = save({"Sizes": list(csv.reader(SIZE_TABLE.splitlines()))})
    assert sizes_of(content) == {150: 0.148, 225: 0.2215, 300: 0.296}
    spec = (tmp_path / "pipe.toml").read_text(encoding="utf-8")
    for text in ('"Example twin wall pipe"', "n = 0.011", "bores of 221.5 and 224 mm"):
        assert text in spec


@pytest.mark.parametrize(
    ("content", "sizes"),
    [
        ("Nominal size (in),Avg. O.D. (in),Avg. I.D. (in)\n12,14.45,12.15", {12: 12.15 * INCH}),
        ('Nominal Diameter,Inside Diameter,Outside Diameter\n12",12.2",14.5"', {12: 12.2 * INCH}),
        ("Size;Min ID (mm)\nØ 160;148,6\n;151\nØ 200;186", {160: 0.1486, 200: 0.186}),
        ("DN/OD,Min ID\n160,139", {160: 0.139}),
        ("Size (mm),Weight (kg/m)\n150,2\n300,5", {150: 0.15, 300: 0.3}),
    ],
)
def test_catalogues_come_in_many_forms(sizes_of, content, sizes):
    assert sizes_of(content) == pytest.approx(sizes)


@pytest.mark.parametrize(
    ("content", "options", "cause"),
    [
        ("DN,Outside diameter (mm),Wall (mm)\n160,160,4", "--n 0.011", "never taken"),
        ("DN/OD,Weight\n160,4", "--n 0.011", "never taken"),
        ("DN,Min ID (mm),Avg ID (mm)\n150,148,150", "--n 0.011", '--column "inside=Min ID (mm)"'),
        ("Size,ID\n150,148", "--n 0.011", "--unit nominal="),
        ("Size (in),ID\n12,300", "--n 0.011", "row 2: 300 in cannot be the bore"),
        ("DN,ID (mm)\n150,148\n225,ask us", "--n 0.011", "row 3"),
        (SIZE_TABLE, "", "--n"),
    ],
)
def test_a_doubtful_catalogue_writes_nothing(run, write, tmp_path, content, options, cause):
    write("table.csv", content)
    assert cause in run(f"new pipe.toml --from table.csv {options}", 2).stderr
    assert not (tmp_path / "pipe.toml").exists()
