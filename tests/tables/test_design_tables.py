import csv
from pathlib import Path

import openpyxl
import pytest

import curves
from tests.oracle import colebrook, published


def test_ads_conveyance_tables_hold_in_679_of_680_cells():
    cells, misses = 0, {}
    for units, step in (("us", 0.1), ("si", 0.01)):
        ours = curves.table("conveyance", units=units).to_dict("records")
        for row, printed in zip(ours, published(f"conveyance_{units}"), strict=True):
            size = next(iter(printed.values()))
            assert next(iter(row.values())) == int(size)
            for n in list(printed)[2:]:
                cells += 1
                if abs(round(row[n] / step) - round(float(printed[n]) / step)) > 1:
                    misses[size, n] = (printed[n], f"{row[n]:.2f}")
    assert cells == 680
    assert misses == {("1800", "0.016"): ("93.62", "93.39")}


def test_hec_22_minimum_slopes_hold_in_50_of_51_cells():
    ours = curves.table("min-slope").set_index("Size (in)")
    rows, misses = published("min_slope_3fps"), {}
    for row in rows:
        slope = f"{ours.loc[int(row['diameter_in']), row['n']] / 100:.4f}"
        if slope != f"{float(row['printed_slope']):.4f}":
            misses[row["diameter_in"], row["n"]] = (row["printed_slope"], slope)
    assert len(rows) == 51
    assert misses == {("18", "0.013"): ("0.0026", "0.0025")}


def test_capacity_table_under_colebrook_white():
    row = curves.table("capacity", "generic-metric", slopes="0.5%").set_index("Size (mm)").loc[300]
    assert row["0.5%"] == pytest.approx(1000 * colebrook(0.3, 0.0006, 0.005))


@pytest.mark.parametrize("kind", ["conveyance", "equivalent"])
def test_tables_without_meaning_under_colebrook_white_say_so(run, kind):
    assert "changes with slope" in run(f"table {kind} generic-metric", 2).stderr


def test_every_format_prints_the_same_figure(run):
    command = "table conveyance prinsco-goldline"
    assert "46.7" in run(command).stdout
    for ending in ("csv", "md", "xlsx"):
        run(f"{command} -o k.{ending}")
    assert (
        list(csv.reader(Path("k.csv").read_text(encoding="utf-8").splitlines()))[-1][-1] == "46.7"
    )
    assert "| 46.7 |" in Path("k.md").read_text(encoding="utf-8")
    assert list(openpyxl.load_workbook("k.xlsx")["Table"].values)[-1][-1] == 46.7


def test_a_name_never_becomes_a_formula(run, write):
    write("p.toml", 'name = "=1+1"\nsize_unit = "in"\nn = 0.012\nsizes = [12]')
    run("table capacity p.toml -o t.xlsx")
    title = openpyxl.load_workbook("t.xlsx")["Notes"]["A1"]
    assert (title.data_type, title.value[:4]) == ("s", "=1+1")


def test_reference_tables_hold_their_sources_values():
    metal = curves.table("roughness").set_index("Name").loc["corrugated-metal"]
    assert (metal["ACPA"], metal["Flow calculator"]) == ("0.029–0.034", "0.021–0.025")
    ke = curves.table("entrance-loss")["ke"].tolist()[:10]
    assert ke == [0.5, 0.5, 0.7, 0.2, 0.2, 0.9, 0.5, 0.7, 0.5, 0.2]  # ADS Table 3-3
