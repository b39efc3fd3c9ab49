import csv
import io
import json
import random
from pathlib import Path

import openpyxl
import pytest

import curves
from curves.paper.figure import draw
from curves.schedule.chart import schedule_drawing
from curves.schedule.checking import check_file
from curves.spreadsheets.hints import Hints
from tests.oracle import INCH, log_uniform, manning
from tests.paper.baselines import baseline
from tests.paper.collisions import faults

SAMPLES = Path(__file__).parents[1] / "samples"
AWKWARD = f"schedule {SAMPLES / 'awkward_rows.csv'} --product ads-dual-wall"


def _csv(path, **options):
    return list(csv.reader(io.StringIO(path.read_text(encoding="utf-8-sig")), **options))


def test_awkward_rows_each_get_their_own_reason_and_stop_nothing(run_json):
    good, twin, *lost, sized = run_json(AWKWARD, 1)["rows"]
    assert [good["depth_ratio"], twin["depth_ratio"]] == pytest.approx([0.636] * 2, abs=5e-4)
    assert twin["capacity_m3s"] == pytest.approx(2 * good["capacity_m3s"])
    assert (sized["nominal"], sized["sized"], sized["status"]) == (12, True, "ok")
    causes = ("flat", "adverse", "egg", "box", "no slope", "if it is ks")
    for number, (row, cause) in enumerate(zip(lost, causes, strict=True), 4):
        assert (row["status"], row["full_flow_m3s"]) == ("not-computed", None)
        assert row["reason"].startswith(f"row {number}: ")
        assert cause in row["reason"]


@pytest.mark.parametrize("product", ["ads-single-wall", "pvc-sdr35", "generic-metric"])
def test_sized_rows_agree_with_the_calculator(rows_of, product):
    rng = random.Random(6)
    cases = [(log_uniform(rng, 1e-3, 3), log_uniform(rng, 1e-3, 0.05)) for _ in range(25)]
    content = "flow (m3/s),slope (m/m)\n" + "".join(f"{q!r},{s!r}\n" for q, s in cases)
    rows = rows_of(content, f"--product {product} --depth 80%")
    for row, (flow, slope) in zip(rows, cases, strict=True):
        option = curves.size(flow=flow, slope=slope, products=product, depth="80%").recommended
        assert (row["status"] == "fails") == (option is None)
        if option:
            shared = {k: v for k, v in option.as_dict().items() if k in row}
            assert [(c["rule"], c["ok"]) for c in row["checks"]] == [
                (c["rule"], c["ok"]) for c in shared["checks"]
            ]
            if option.verdict == "too fast":  # the calculator may then go up a size
                del shared["mend_slope"]
            del shared["warnings"], shared["checks"]
            assert len(shared) > 20
            assert {key: row[key] for key in shared} == pytest.approx(shared)


def test_colebrook_white_rows_sit_beside_manning_rows(rows_of):
    content = "diameter (mm),slope (%),n,ks (mm)\n224,1,,0.06\n300,0.5,0.013,\n224,1,,\n"
    rows = rows_of(content, "--ks 0.06mm")
    assert [1000 * r["full_flow_m3s"] for r in rows] == pytest.approx([64.4, 68.38, 64.4], rel=1e-3)
    assert [(row["n"], row["flow_m3s"], row["status"]) for row in rows[:2]] == [
        (None, None, "ok"),
        (0.013, None, "ok"),
    ]


def test_roughness_comes_from_column_material_option_or_product_in_that_order(rows_of):
    content = (
        "diameter (in),slope (%),n,material\n15,1,0.011,VCP\n15,1,,VCP\n15,1,RCP,\n15,1,...,\n"
        "15,1,,moss\n"
    )

    def found(options):
        return [(row["n"], row["roughness_source"]) for row in rows_of(content, options)]

    own = [(0.011, "column"), (0.014, "material"), (0.012, "material")]
    assert found("--n 0.02 --product ads-single-wall") == [*own, *[(0.02, "option")] * 2]
    assert found("--product ads-single-wall") == [*own, *[(0.018, "product")] * 2]
    assert found("") == [*own, *[(None, None)] * 2]


def test_sizing_on_a_smoother_roughness_than_the_products_is_warned_of(rows_of):
    content = "slope (%),flow (cfs),material\n1,2,HDPE\n1,2,\n1,2,CMP\n"
    rows = rows_of(content, "--product ads-single-wall --service tile")
    assert [row["status"] for row in rows] == ["warning", "ok", "ok"]
    assert "smoother than the product's n = 0.017" in rows[0]["reason"]


def test_a_size_of_the_product_gets_its_true_bore(rows_of):
    content = "size (in),slope (%),material\n15,1,\n15,1,PVC\n15,1,RCP\n14,1,\n"
    rows = rows_of(content, "--product pvc-sdr35")
    assert [row["diameter_m"] / INCH for row in rows] == pytest.approx([14.374, 14.374, 15, 14])
    assert "no such size" in rows[3]["warnings"][0]


@pytest.mark.parametrize(
    ("cells", "slope", "warning"),
    [
        ("0.50,20,10.00,9.89", 0.005, None),  # 10% off, but within the rounding
        ("0.50,200,10.00,8.90", 0.005, "slope of 0.55%"),
        ("0.50,20,9.90,10.00", 0.005, "inverts rise"),
        (",20,10.00,9.80", 0.01, None),
    ],
)
def test_inverts_give_or_check_the_slope(rows_of, cells, slope, warning):
    headings = "diameter (mm),slope (%),length (m),UPSTREAM_IL (m),Invert Elev Dn (m)"
    (row,) = rows_of(f"{headings}\n400,{cells}\n", "--n 0.012")
    assert row["slope"] == pytest.approx(slope)
    assert row["status"] == ("warning" if warning else "ok")
    assert not warning or warning in row["warnings"][0]


@pytest.mark.parametrize(
    ("headings", "cells"),
    [
        ("Rise (in),Span (in),Shape", "24,36,Trapezoidal"),
        ("Rise (in),Span (in),Type", "24,36,Rectangular channel"),
        ("Rise (in),Span (in)", "24,36"),
        ("Size (in),Type", "24,Box culvert"),
        ("Size,x", "24x36in,"),
    ],
)
def test_other_shapes_are_never_computed_as_circles(rows_of, headings, cells):
    (row,) = rows_of(f"{headings},slope (%)\n{cells},1\n", "--n 0.012")
    assert (row["status"], "shape" in row["reason"]) == ("not-computed", True)


def test_the_summary_puts_failures_first_and_the_status_says_so(run, write):
    lines = run(f"schedule {SAMPLES / 'clean.csv'}", 1).stdout.splitlines()
    assert [line.split()[0] for line in lines[3:8]] == ["3-4", "4-OUT", "1-2", "2-3", "007"]
    write("slow.csv", "diameter (mm),slope (%),n,flow (L/s)\n300,0.1,0.013,5\n")
    assert "below the minimum" in run("schedule slow.csv", 0).stdout


def test_csv_keeps_the_rows_as_typed_and_can_be_checked_again(run, tmp_path):
    run(f"schedule {SAMPLES / 'clean.csv'} -o once.csv", 1)
    run("schedule once.csv -o twice.csv", 1)
    rows = _csv(tmp_path / "once.csv")
    assert [row[:5] for row in rows] == _csv(SAMPLES / "clean.csv")
    first = dict(zip(*rows[:2], strict=True))
    assert (first["Capacity (L/s)"], first["Depth ratio y/D"]) == ("68.38", "0.592")
    assert _csv(tmp_path / "twice.csv") == rows


def test_csv_keeps_semicolons_and_decimal_commas(run, write, tmp_path):
    write("in.csv", "id;diameter (m);slope (%);n\n1.000;0,3;0,5;0,013\n")
    run("schedule in.csv -o out.csv")
    row = _csv(tmp_path / "out.csv", delimiter=";")[1]
    assert row[:2] == ["1.000", "0,3"]
    assert "68,38" in row


def test_text_never_becomes_a_formula(run, write, tmp_path):
    texts = ["=1+1", "+A1", "-B2", "@SUM(A1)", " =1"]
    rows = "".join(f'"{text}",300,0.5,0.013,-1.25,"{text}"\n' for text in texts)
    write("in.csv", f"id,diameter (mm),slope (%),n,level,=HEADING\n{rows}")
    for name in ("out.csv", "out.xlsx", "out.json"):
        run(f"schedule in.csv -o {name}")
    headings, *written = _csv(tmp_path / "out.csv")
    assert headings[5] == "'=HEADING"
    assert [(r[0], r[4], r[5]) for r in written] == [(f"'{t}", "-1.25", f"'{t}") for t in texts]
    book = openpyxl.load_workbook(tmp_path / "out.xlsx")
    assert all(cell.data_type != "f" for sheet in book for row in sheet.rows for cell in row)
    assert [(r[0], r[4], r[5]) for r in book.active.values][1:] == [(t, -1.25, t) for t in texts]
    assert [
        r["id"] for r in json.loads((tmp_path / "out.json").read_text(encoding="utf-8"))["rows"]
    ][:4] == texts[:4]


def test_the_workbook_is_ready_to_hand_in(run, tmp_path):
    run(f"schedule {SAMPLES / 'clean.csv'} -o out.xlsx", 1)
    sheet, assumptions = openpyxl.load_workbook(tmp_path / "out.xlsx").worksheets
    assert sheet.freeze_panes == "B2"
    assert [cell.value for cell in sheet["A"]][1:] == ["1-2", "2-3", "3-4", "007", "4-OUT"]
    capacity = next(column for column in sheet.columns if column[0].value == "Capacity (L/s)")
    assert (capacity[4].value, capacity[4].number_format) == (50.2, "0.00")
    assert [bool(cell.fill.fill_type) for cell in capacity[1:]] == [False, False, True, False, True]
    assert "Manning" in dict(assumptions.values)["Method"]
    assert len(json.loads(run("schedule out.xlsx --json", 1).stdout)["rows"]) == 5


def test_the_input_is_never_overwritten(run, write):
    content = (SAMPLES / "clean.csv").read_bytes()
    path = write("pipes.csv", content)
    assert "also an input" in run("schedule pipes.csv -o ./pipes.csv", 2).stderr
    assert path.read_bytes() == content


def test_a_long_file_shows_progress(run, write):
    write("long.csv", "diameter (mm),slope (%),n\n" + "300,0.5,0.013\n" * 50_001)
    result = run("schedule long.csv")
    assert "read 50,000 rows" in result.stderr
    assert (
        "50,001 pipes: capacity only, with no flow to check. 49,501 are not listed" in result.stdout
    )


def chart_of(path, **options):
    return draw(schedule_drawing(check_file(path, Hints(), print, **options), {}))


def test_the_chart_numbers_each_pipe_and_ties_it_to_its_own_size():
    figure = chart_of(SAMPLES / "clean.csv", product="generic-metric")
    found = {artist.get_gid(): artist for artist in figure.findobj() if artist.get_gid()}
    assert [found[f"pipe-{i}-line-1"].get_text() for i in range(1, 6)] == list("12345")
    assert found["list-5"].get_text() == "4-OUT · 600 mm · 149%"
    assert found["tie-5"].get_xydata().ravel() == pytest.approx(
        [0.2, 410, 0.2, 1000 * manning(0.6, 0.013, 0.002)]
    )
    lines = [name for name in found if name.startswith(("size-", "velocity-"))]
    sizes = [f"size-{size}" for size in (225, 300, 375, 450, 600)]
    assert lines == ["velocity-0.914", "velocity-3.66"][: len(lines) - 5] + sizes
    marks = found["pipes-fails"]
    to_data = marks.get_transform() - figure.axes[0].transData
    assert to_data.transform(marks.get_xydata()).ravel() == pytest.approx([0.25, 150, 0.2, 410])
    assert len(found["pipes-ok"].get_xdata()) == 3


@pytest.mark.parametrize(("seed", "count"), list(enumerate([5, 20, 60, 60, 400, 3000])))
def test_no_label_collides_on_a_schedule_chart(write, seed, count):
    rng = random.Random(seed)
    rows = (
        f"P-{i},{rng.choice([12, 15, 18, 24])},{log_uniform(rng, 0.1, 5):.2f},"
        f"{log_uniform(rng, 0.5, 12):.2f}\n"
        for i in range(count)
    )
    path = write("pipes.csv", "id,size (in),slope (%),flow (cfs)\n" + "".join(rows))
    assert faults(chart_of(path, product="ads-dual-wall")) == []


@baseline("schedule")
def test_schedule_chart_image():
    return chart_of(SAMPLES / "clean.csv")
