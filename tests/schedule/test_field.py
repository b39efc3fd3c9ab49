"""Files in the forms in which public ones were misread. Each stands for a kind of fault."""

import io
import re
import shlex
import zipfile
from pathlib import Path

import pandas as pd
import pytest

import curves
from tests.oracle import CFS, INCH, manning
from tests.spreadsheets.books import ods

FIELD = Path(__file__).parents[1] / "samples" / "field"
GIS = [0.936, 0.854, 1.386, 2.108, 3.538]  # cfs
METRES = "--unit diameter=m --unit length=m --unit upstream-invert=m --unit downstream-invert=m"
LETTERS = {"ok": "o", "warning": "w", "fails": "f", "not-computed": "n"}


def _file(number):
    return shlex.quote(str(next(FIELD.glob(f"{number:02}-*"))))


def statuses(rows):
    return "".join(LETTERS[row["status"]] for row in rows)


@pytest.mark.parametrize(
    ("number", "options", "expected", "unit", "capacities"),
    [
        (1, "--n 0.013", "fffof", CFS, {0: 5.40, 2: 10.25, 4: 15.71}),
        (2, "--n 0.013", "ofoff", CFS, {1: 5.09, 3: 9.49, 4: 17.21}),
        (3, "--column diameter=D", "ofoof", CFS, {1: 49.3, 2: 205.6, 4: 103.9}),
        (4, "--ks 1.5mm", "offof", 0.001, [187.8, 622, 809, 433.3, 430]),
        (5, "", "offof", 1, {}),
        (7, "", "owownn", 1, {}),
        (10, "", "offof", 0.001, {1: 121, 2: 233, 4: 95.0}),
        (12, "", "wwwww", CFS, [2.76, 4.57, 4.57, 6.64]),
        (13, "", "wwwww", CFS, GIS),
        (14, METRES, "ooooo", 0.001, [74.9] * 5),
        (15, "", "ooooo", 0.001, [72.0, 95.6, 157.3, 260.3, 353.4]),
        (16, "--n 0.013 --unit diameter=in --unit flow=cfs", "ffwww", CFS, GIS),
        (17, f"--n 0.013 {METRES}", "ooooo", 0.001, [74.9] * 5),
        (18, "", "wwwww", CFS, GIS),
        (19, "", "wwwww", CFS, GIS),
        (20, "--n 0.013", "wwwww", CFS, GIS),
        (24, "", "fffff", CFS, {1: manning(6 * INCH, 0.012, 1 / 120) / CFS}),
        (25, "", "nnf", 1, {}),
        (26, "", "nn", 1, {}),
        (27, "--n 0.012", "ofoo", 1, {}),
        (29, "--depth 90%", "w", 1, {}),
        (31, "", "oo", 1, {}),
        (32, "", "ooo", 1, {}),
        (33, "", "f", 1, {}),
    ],
)
def test_each_file_gives_its_stated_result(run_json, number, options, expected, unit, capacities):
    rows = run_json(f"schedule {_file(number)} {options}", None)["rows"]
    right = dict(enumerate(capacities)) if isinstance(capacities, list) else capacities
    assert statuses(rows) == expected
    assert {i: rows[i]["full_flow_m3s"] / unit for i in right} == pytest.approx(right, rel=1.5e-3)


@pytest.mark.parametrize(
    ("number", "options", "expected", "figures", "mend"),
    [
        (6, "--ks 1.5mm", "wwowo", ["15.5", "32.2", "61.9"], "--column material=none"),
        (8, "--n 0.013", "owwow", ["0.3%", "0.4%", "0.25%"], "--column slope=none"),
        (9, "", "wwwwo", ["19.9", "29.5", "50.0", "78.3"], "--product"),
    ],
)
def test_a_doubt_gives_both_figures_and_the_option(
    run, run_json, number, options, expected, figures, mend
):
    rows = run_json(f"schedule {_file(number)} {options}")["rows"]
    assert statuses(rows) == expected
    for row, figure in zip((row for row in rows if row["warnings"]), figures, strict=True):
        assert (figure in row["reason"], mend in row["reason"]) == (True, True)
    run(f"schedule {_file(number)} {options} --strict", 1)


def test_a_3d_length_is_not_the_run(run_json):
    slopes = [row["slope"] for row in run_json(f"schedule {_file(11)}")["rows"]]
    assert slopes == pytest.approx([0.02, 0.06, 0.2, 0.3, 0.5], rel=1e-4)


@pytest.mark.parametrize(
    ("number", "answers"), [(14, ["m"] * 4), (16, ["0.013", "in", "cfs"]), (17, ["0.013", *"mmmm"])]
)
def test_one_refusal_ends_in_a_command_that_works(run, number, answers):
    command, given = run(f"schedule {_file(number)}", 2).stderr.splitlines()[-1], iter(answers)
    assert "choice" in run(command.removeprefix("curves ").replace("<N>", "0.013"), 2).stderr
    assert run(re.sub("<.*?>", lambda _: next(given), command).removeprefix("curves "), None).stdout


@pytest.mark.parametrize(
    ("number", "sizes"),
    [(21, [4, 6, 8, 10]), (22, [110, 160, 200, 250, 315]), (23, [110, 160, 200, 250, 315])],
)
def test_makers_tables(run, number, sizes):
    said = run(f"new pipe.toml --from {_file(number)} --n 0.01").stderr
    assert [size.nominal for size in curves.load_product("pipe.toml").sizes] == sizes
    assert ("left out" in said) == (number == 21)


def test_the_slope_offered_passes_when_it_is_tried(run_json, rows_of):
    row = run_json(f"schedule {_file(28)} --depth 75%", 1)["rows"][0]
    printed = re.search(r"slope of ([\d.]+)%", row["reason"])[1]
    content = f"Diameter (in),Slope (%),n,Flow (cfs)\n12,{printed},0.012,3.9\n"
    content += f"12,{100 * row['mend_slope']!r},0.012,3.9"
    assert statuses(rows_of(content, "--depth 75%")) == "oo"


def test_a_value_at_its_limit_prints_apart_from_it(run):
    text = run(f"schedule {_file(30)}").stdout
    assert "0.9142 m/s, below the minimum of 0.9144 m/s" in text
    assert "3.659 m/s, above the maximum of 3.658 m/s" in text


# At n = 0.013 and 1%, a 12 in pipe carries 3.56 cfs.
@pytest.mark.parametrize(
    ("heading", "cell", "words"),
    [
        ("Material", "Orangeburg", "not known"),
        ("Material", "Corrugated HDPE", "corrugated inside"),
        ("Material,Liner", "PVC,Corrugated metal", "'Liner'"),
        ("Silt depth at last survey (in)", "5", "is sediment"),
        ("Condition", "40% silted", "silted to 40%"),
        ("Condition", "heavy sediment", "silted to 25%"),
        ("Condition", "50% silted - needs cleaning", "silted to 50%"),
        ("Condition", "heavily silted; not surveyed", "silted to 25%"),
        ("Condition", "half full of silt", "silted to 50%"),
        ("Silt (in),Condition", ",40% silted", "silted to 40%"),
        ("Peak factor", "2.5", "capacity 3.56 cfs, for a flow of 8 cfs"),
        ("Remarks,Width (in)", "was brick egg,0", "not round"),
        ("Inlet width (in)", "9", "'Inlet width (in)'"),
    ],
)
def test_a_doubt_is_raised_only_on_the_row_that_it_would_fail(rows_of, heading, cell, words):
    other = "," * heading.count(",")
    rows = f"12,1,3.2,{cell}\n12,1,0.6,{cell}\n" + f"12,1,1,{other}\n" * 3
    rows = rows.replace("12,1,1,,", "12,1,1,fine,") if "Remarks" in heading else rows
    found = rows_of(f"Diameter (in),Slope (%),Flow (cfs),{heading}\n{rows}", "--n 0.013")
    assert (statuses(found)[:2], words in found[0]["reason"]) == ("wo", True)


def test_a_column_of_outside_diameters_is_doubted_unless_the_product_goes_by_them(rows_of):
    content = "OD (in),Slope (%),Flow (cfs),n\n16,1,5,0.013\n16,1,3,0.013"  # a 12 in bore
    rows = rows_of(content, "--column diameter=A")
    assert (statuses(rows), "bore of 12 in: capacity 3.56 cfs" in rows[0]["reason"]) == ("wo", True)
    content = "OD (mm),Slope (%),Flow (L/s),n\n315,1,90,0.013\n315,1,100,0.013"
    assert statuses(rows_of(content, "--column diameter=A --product pvc-en1401-sn8")) == "of"


@pytest.mark.parametrize("remark", ["no silt", "silty clay above", "sediment removed 2019"])
def test_a_remark_that_denies_silt_raises_no_doubt(rows_of, remark):
    content = f"Diameter (in),Slope (%),Flow (cfs),n,Notes\n12,1,3.5,0.013,{remark}"
    assert statuses(rows_of(content)) == "o"


def test_a_shape_is_seen_in_a_remark_that_opens_with_a_figure(rows_of):
    rows = "".join(f"36,1,60,0.013,{remark}\n" for remark in ("24x36 egg", "1954", "1960"))
    assert statuses(rows_of(f"Diameter (in),Slope (%),Flow (cfs),n,Remarks\n{rows}")) == "woo"


def test_a_flow_is_doubted_only_where_it_may_be_less_than_the_whole(rows_of):
    def status(headings, cells):
        return statuses(rows_of(f"Diameter (in),Slope (%),n,{headings}\n12,1,0.013,{cells}"))

    assert status("Flow per barrel (cfs),Barrels", "5,2") == "w"
    assert status("Flow (cfs),Barrels", "5,2") == "o"
    assert status("Peak flow (cfs),Peak factor", "3,2.5") == "o"


@pytest.mark.parametrize(
    ("cell", "status"),
    [("Main Street crossing", "o"), ("open cut", "o"), ("Street", "n"), ("open box", "n")],
)
def test_an_address_or_a_way_of_laying_is_not_a_shape(rows_of, cell, status):
    content = f"Diameter (in),Slope (%),Flow (cfs),n,Description\n12,1,3,0.013,{cell}"
    assert statuses(rows_of(content)) == status


def test_two_doubts_that_fail_a_pipe_only_together(rows_of):
    flow = 1000 * manning(0.2, 0.01, 0.01) * 0.9
    (row,) = rows_of(f"DN (mm),Slope (%),Flow (L/s),Material\n200,1,{flow},PVC", "--n 0.01")
    assert (
        "that was typed, which its material overrides and if its size is its outside"
        in row["reason"]
    )


def test_a_unit_is_taken_only_where_the_file_proves_it(run, write, rows_of):
    content = "Dia,Slope,Invert up (m),Invert down (m),Length (m)\n"
    content += "225,5,10.5,10.25,50\n600,2,10.2,10.1,50"
    assert [(r["diameter_m"], r["slope"]) for r in rows_of(content, "--n 0.013")] == [
        (0.225, 0.005),
        (0.6, 0.002),
    ]
    assert "agree with the inverts" in run("schedule pipes.csv --n 0.013").stderr
    write("pipes.csv", content.replace("225,5", "15,7").replace("600,2", "30,9"))
    assert re.search("diameter=<in.cm>.*slope=<", run("schedule pipes.csv --n 0.013", 2).stderr)


def test_every_line_and_every_telling_column_is_accounted_for(run, run_json, write):
    write(
        "p.csv", "Job 4\n\nid,DN,slope (%),Capacity (L/s)\na,300,1,97\n\nb,300,1,97\nTotal,,,194\n"
    )
    found = run_json("schedule p.csv --n 0.013")
    assert sorted(row["row"] for row in found["rows"] + found["left_out"]) == [1, 2, 4, 5, 6, 7]
    result = run("schedule p.csv --n 0.013 --viscosity 1.3e-6m2/s")
    assert "'Capacity (L/s)' (as flow)" in result.stderr
    assert "viscosity is not used" in result.stderr
    assert (result.stdout.count("capacity only"), "ok" in result.stdout) == (3, False)


def test_rows_under_a_second_table_are_not_read_in_the_first_ones_units(rows_of):
    content = "Size (in),Slope (%),Flow (cfs)\n12,1,2\n\nSize (mm),Slope (%),Flow (cfs)\n150,1,9"
    assert statuses(rows_of(content, "--n 0.013")) == "onn"


def test_flows_join_by_id_and_those_that_do_not_match_are_named(run, run_json, write):
    write(
        "p.csv", "ID,Name,DN,slope (%),n\n1,A-1,300,1,0.013\n2,A-2,300,1,0.013\n3,A-3,300,1,0.013"
    )
    write("q.csv", "Link;Q peak\na-2;120,5\nA-1;20\nA-1;30\nZ-9;1")
    assert run("schedule p.csv --flows q.csv", 2).stderr.endswith(
        '--unit "flow=<L/s|cfs|m3/s|gpm|mgd>"\n'
    )
    found = run_json("schedule p.csv --flows q.csv --unit flow=L/s", 1)
    assert [row["flow_m3s"] for row in found["rows"]] == [0.03, pytest.approx(0.1205), None]
    assert statuses(found["rows"]) == "ofw"
    assert [
        name in text
        for name, text in zip(("'A-3'", "'Z-9'", "'A-1'"), found["warnings"], strict=True)
    ] == [True] * 3


def test_a_dataframe_gives_what_the_command_does(run_json):
    path = next(FIELD.glob("04-*"))
    rows = run_json(f"schedule {_file(4)} --ks 1.5mm", 1)["rows"]
    given = pd.read_csv(path).set_index("Name")
    for frame in (curves.schedule(path, ks="1.5mm"), curves.schedule(given, ks=0.0015)):
        assert list(frame.columns) == list(rows[0])
        assert frame["capacity_m3s"].tolist() == pytest.approx(
            [row["capacity_m3s"] for row in rows]
        )
    assert frame.loc["H2", "shape"] == "egg"


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (b"%PDF-1.7 ...", "a PDF"),
        (b"SQLite format 3\0", "GeoPackage"),
        (b'{"type": "FeatureCollection", "features": []}', "GeoJSON"),
        (b"  0\r\nSECTION\r\n  2", "DXF"),
        (b"[TITLE]\n[PIPES]\n1 2 3", "EPANET"),
        (b'<!DOCTYPE x [<!ENTITY a "b">]><LandXML>&a;</LandXML>', "entities"),
        (b"a,b\n" + b"x" * 140_000 + b",1", "131,072"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_is_not_read_is_refused_by_its_name(run, write, content, words):
    write("p.csv", content)
    assert words in run("schedule p.csv", 2).stderr


def test_a_hidden_or_oversized_ods_sheet_does_not_block_the_good_one(rows_of):
    good = [["DN", "slope (%)", "n"], [300, 1, 0.013]]
    source = zipfile.ZipFile(io.BytesIO(ods({"Old": good, "Wide": [["x"] * 1001], "New": good})))
    style = (
        '<office:automatic-styles><s:style s:name="h" '
        'xmlns:s="urn:oasis:names:tc:opendocument:xmlns:style:1.0">'
        '<s:table-properties table:display="false"/></s:style></office:automatic-styles>'
    )
    xml = (
        source.read("content.xml").decode().replace('name="Old"', 'name="Old" table:style-name="h"')
    )
    with zipfile.ZipFile(buffer := io.BytesIO(), "w") as book:
        book.writestr("content.xml", xml.replace("<office:body>", style + "<office:body>"))
    assert statuses(rows_of(buffer.getvalue())) == "o"


def test_a_cell_too_long_for_a_workbook_is_not_cut_in_silence(run, write):
    write("p.csv", f"DN,slope (%),n,note\n300,1,0.013,{'x' * 40_000}")
    assert "32,767" in run("schedule p.csv -o out.xlsx").stderr
