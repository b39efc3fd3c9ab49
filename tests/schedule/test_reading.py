import csv
import datetime
import io
import zipfile
from pathlib import Path

import openpyxl
import pytest

from curves.spreadsheets import grid
from tests.spreadsheets.books import WRITERS, xlsx

SAMPLES = Path(__file__).parents[1] / "samples"
CLEAN = (SAMPLES / "clean.csv").read_text(encoding="utf-8")
ROWS = list(csv.reader(CLEAN.splitlines()))
TYPED = [ROWS[0], *([row[0], *map(float, row[1:])] for row in ROWS[1:])]
POLISH = (
    '--n 0.013 --column id=Odcinek --column "diameter=Średnica [m]" '
    '--column "slope=Spadek rury [‰]" --column "flow=Przepływ [l/s]"'
)


@pytest.fixture
def refusal(run, write):
    def refusal(content, options=""):
        write("pipes.csv", content)
        return run(f"schedule pipes.csv {options}", 2).stderr

    return refusal


def assert_clean(rows):
    expected = list(
        csv.DictReader((SAMPLES / "expected.csv").read_text(encoding="utf-8").splitlines())
    )
    assert [row["id"] for row in rows] == [row["id"] for row in expected]
    for row, right in zip(rows, expected, strict=True):
        assert 1000 * row["full_flow_m3s"] == pytest.approx(float(right["full_flow_l_s"]), abs=5e-3)
        depth = (
            pytest.approx(float(right["depth_ratio"]), abs=5e-5) if right["depth_ratio"] else None
        )
        assert row["depth_ratio"] == depth
        assert row["status"] == ("fails" if right["over_full_capacity"] == "yes" else "ok")
    assert [row["second_depth_m"] is not None for row in rows] == [False, False, True, False, False]


@pytest.mark.parametrize(
    ("name", "options"),
    [
        ("clean.csv", ""),
        ("title_and_units_row.csv", ""),
        ("inverts_only.csv", ""),
        ("one_in_n.csv", ""),
        ("units_in_cells.tsv", ""),
        ("cp1250_semicolons.csv", POLISH),
        ("no_units.csv", "--unit diameter=mm --unit slope=% --unit flow=L/s"),
    ],
)
def test_each_sample_gives_the_stated_result(rows_of, name, options):
    assert_clean(rows_of((SAMPLES / name).read_bytes(), options))


def test_unknown_headings_are_listed_as_they_were_written(refusal):
    message = refusal((SAMPLES / "cp1250_semicolons.csv").read_bytes(), "--n 0.013")
    for text in ("Średnica [m]", "Spadek rury [‰]", "Przepływ [l/s]", '--column "slope='):
        assert text in message


def test_a_unit_is_never_guessed(refusal):
    message = refusal((SAMPLES / "no_units.csv").read_bytes())
    assert all(f"--unit {name}=" in message for name in ("diameter", "slope", "flow"))


def test_what_was_taken_is_said_on_standard_error(run):
    said = " ".join(run(f"schedule {SAMPLES / 'title_and_units_row.csv'}", 1).stderr.split())
    assert "slope: column D 'Line Slope (m/m)', unit m/m" in said
    assert "left out: row 12 (a total)" in said


_SEMICOLONS = CLEAN.replace(",", ";")
SAVED = {
    **{name: CLEAN.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-be", "utf-32")},
    "old mac lines": CLEAN.replace("\n", "\r"),
    "semicolons with points": _SEMICOLONS,
    "decimal commas": _SEMICOLONS.replace(".", ","),
    "quoted decimal commas": "\n".join(
        ",".join(f'"{cell.replace(".", ",")}"' for cell in row) for row in ROWS
    ),
    "stated separator": "sep=;\n" + _SEMICOLONS,
    "bars": CLEAN.replace(",", " | "),
    "capitals": CLEAN.upper(),
    "titles": "Job 12, pipe flow and slope check\nManning's n,0.013\n\n" + CLEAN,
    "empty rows and columns": "".join(f",{line},,\n\n , ,\n" for line in CLEAN.splitlines()),
    "headings again": CLEAN.replace("007", CLEAN.splitlines()[0] + "\n007"),
    "totals and notes": CLEAN + "Total,,,,712\nNote: flows are for 10 years\nChecked on 3 May\n",
    "a total of every column": CLEAN + "TOTAL,1950,2.6,0.065,712\n",
    "a title right above": "Survey report,,,,\n" + CLEAN,
    "idle group names": "Details,Values,,,\n" + CLEAN,
    "column numbers": CLEAN.replace("1-2", "(1),(2),(3),(4),(5)\n1-2"),
    "group names": CLEAN.replace(
        CLEAN.splitlines()[0], ",Pipe,,,Design\nName,Dia,Slope,n,flow\n,mm,%,-,L/s"
    ),
}


@pytest.mark.parametrize("form", SAVED)
def test_a_file_saved_another_way_gives_the_same(rows_of, form):
    assert_clean(rows_of(SAVED[form]))


@pytest.mark.parametrize(
    "headings",
    [
        "facilityid,PIPE SIZE (mm),%Slope,MANNING,Flow [l/s]",
        'Line ID,"Diameter, mm","Slope of Sewer, percentage",Roughness,"Total runoff, l/s"',
        "Name,PIPE_WIDTH_MM,GRADE %,N-Value,Q10 (L/s)",
        "Label,Rise (mm),slope_pct,ManningsN,design_flow_l_s",
        "Pipe No.,DN,S (%),Manning’s n,Q l/s",
        "ID,I.D. (mm),Gradient in %,n,Peak discharge (lps)",
    ],
)
def test_headings_are_known_in_many_spellings(rows_of, headings):
    assert_clean(rows_of(CLEAN.replace(CLEAN.splitlines()[0], headings)))


def _with_column(heading, value="9"):
    first, *others = CLEAN.splitlines()
    return "\n".join([f"{heading},{first}", *(f"{value},{line}" for line in others)])


@pytest.mark.parametrize(
    "heading",
    ["Full Flow (L/s)", "Capacity (L/s)", "Qfull (L/s)", "Ground Slope (%)", "Flow time (min)",
     "Outside diameter (mm)", "O.D. (mm)", "Manhole diameter (mm)", "Flow velocity (m/s)",
     "Min slope (%)", "Flow / Capacity (%)", "From ID", "Trench width (m)"],
)  # fmt: skip
def test_a_column_of_something_else_is_passed_over(rows_of, heading):
    assert_clean(rows_of(_with_column(heading)))


@pytest.mark.parametrize(
    ("heading", "option"),
    [
        ("Grade (%)", '--column "slope=slope (%)"'),
        ("Proposed size (mm)", '--column "diameter=diameter (mm)"'),
        ("Infiltration (L/s)", '--column "flow=flow (L/s)"'),
        ("flow (L/s)", "--column flow=F"),
    ],
)
def test_two_candidates_are_refused_with_the_option_that_settles_it(
    rows_of, refusal, heading, option
):
    assert option in refusal(_with_column(heading))
    assert_clean(rows_of(_with_column(heading), option))


def test_pipes_given_by_outside_diameter_are_neither_checked_nor_sized_unasked(refusal):
    content = CLEAN.replace("diameter (mm)", "OD (mm)")
    assert "--column diameter=none" in refusal(content, "--product ads-dual-wall")


def test_a_gis_geometry_column_is_not_a_section(rows_of):
    assert_clean(rows_of(_with_column("Shape", "Polyline Z")))


def test_a_multiplier_in_a_heading_is_not_overlooked(refusal):
    content = CLEAN.replace("flow (L/s)", "flow x10 (L/s)")
    assert "--unit flow=" in refusal(content, "--column flow=E")


@pytest.mark.parametrize("save", WRITERS)
def test_a_workbook_is_known_by_its_content_and_its_sheet_by_its_headings(rows_of, save):
    sheets = {"Cover": [["Pipe flow report"]], "Nodes": [["id", "rim (m)"], ["A", 3]], "P": TYPED}
    assert_clean(rows_of(save(sheets), name="named-wrongly.csv"))
    assert_clean(rows_of(save({"Numbers as text": ROWS})))


@pytest.mark.parametrize("save", WRITERS)
def test_two_likely_sheets_are_refused(rows_of, refusal, save):
    content = save({"Old": TYPED[:2], "New": TYPED})
    assert '--sheet "Old" or --sheet "New"' in refusal(content)
    assert_clean(rows_of(content, "--sheet new"))


@pytest.mark.parametrize("save", WRITERS)
@pytest.mark.parametrize("heading", ["slope (%)", "slope (m/m)", "slope (1 in N)", "slope"])
def test_a_cell_is_read_as_it_is_shown(rows_of, save, heading):
    cells = [
        [(7, "000", "007"), 300, (0.00853, "0.00%", "0.85%")],
        [(1, "0.000", "1.000"), 300, (0.85, '0.00"%"', "0.85%")],
        ["c", (12, '0" in"', "12 in"), (200, '"1 in "0', "1 in 200")],
        ["d", 300, (0.004, "?/???", "1/250")],
    ]
    rows = rows_of(save({"P": [["id", "diameter (mm)", heading], *cells]}), "--n 0.013")
    assert [row["id"] for row in rows] == ["007", "1.000", "c", "d"]
    assert [row["slope"] for row in rows] == pytest.approx([0.00853, 0.0085, 0.005, 0.004])
    assert rows[2]["diameter_m"] == pytest.approx(0.3048)


@pytest.mark.parametrize("save", WRITERS)
def test_a_gradient_that_became_a_time_or_a_date_is_named(rows_of, save):
    slopes = [
        (datetime.time(1, 50), "h:mm", "1:50"),
        (datetime.date(1950, 1, 1), "mmm-yy", "Jan-50"),
        "4:20", "Jan-80", "01:50:00", "1:50",
    ]  # fmt: skip
    sheet = [["diameter (mm)", "slope (m/m)"], *([300, slope] for slope in slopes)]
    *lost, typed = rows_of(save({"P": sheet}), "--n 0.013")
    for row, what in zip(lost, ["time", "date", "time", "date", "time"], strict=True):
        assert row["status"] == "not-computed"
        assert f"is a {what}" in row["reason"]
    assert typed["slope"] == 0.02


def test_a_time_left_as_a_bare_number_is_named(rows_of):
    rows = rows_of("diameter (mm),slope\n300,1:50\n300,0.180555556\n", "--n 0.013")
    assert "time that a spreadsheet makes of 1:200" in rows[1]["reason"]


def test_merged_cells_and_formulas_without_results_do_not_pass_for_empty(rows_of):
    book, buffer = openpyxl.Workbook(), io.BytesIO()
    for row in (
        ROWS[0],
        ["a", 300, 0.5, 0.013, 45],
        ["b", None, 0.5, 0.013, 5],
        ["c", "=B2", 0.5, 0.013, 5],
    ):
        book.active.append(row)
    book.active.merge_cells("B2:B3")
    book.save(buffer)
    _, merged, formula = rows_of(buffer.getvalue(), "--product ads-dual-wall")
    assert (merged["diameter_m"], merged["sized"]) == (0.3, False)
    assert "formula with no saved result" in formula["reason"]


@pytest.mark.parametrize(
    ("row", "options", "flow"),
    [
        ("300;0,5;1.200", "", 1.2),
        ("300;0,5;1,200", "", 0.0012),
        ("300;0.5;1,200", "", 1.2),
        ("300;0.5;1.200", "", 0.0012),
        ("300;0,5;1 200,5", "", 1.2005),
        ("300;1;1,200", "", None),
        ("300;1;1.200", "", None),
        ("300;1;1,200", "--decimal comma", 0.0012),
    ],
)
def test_thousands_and_decimals_are_told_apart_or_not_read(rows_of, row, options, flow):
    (found,) = rows_of(f"diameter (mm);slope (%);flow (L/s)\n{row}\n", f"--n 0.013 {options}")
    assert found["flow_m3s"] == (flow and pytest.approx(flow))
    assert flow or "--decimal" in found["reason"]


@pytest.mark.parametrize(
    ("heading", "slope"), [("slope (in/ft)", 1 / 96), ("slope (m/m)", 1 / 8), ("slope (%)", None)]
)
def test_one_eighth_depends_on_its_heading(rows_of, heading, slope):
    (row,) = rows_of(f"diameter (in),{heading}\n6,1/8\n", "--n 0.013")
    assert row["slope"] == (slope and pytest.approx(slope))


def test_a_pipe_is_not_dropped_for_its_name(rows_of):
    content = CLEAN + "Sum Street 4,,1,0.013,20\nP9,,,,\nTotal,300,1,0.013,20\n"
    rows = rows_of(content, "--product ads-dual-wall")[5:]
    assert [row["status"] for row in rows] == ["ok", "not-computed", "ok"]


def test_negative_levels_may_be_written_as_accountants_do(rows_of):
    content = (SAMPLES / "inverts_only.csv").read_text(encoding="utf-8")
    assert_clean(rows_of(content.replace("-0.200", "(0.200)").replace("-0.100", "0.100-")))


def test_a_stray_comma_or_quote_harms_its_own_row_alone(rows_of):
    rows = rows_of(CLEAN.replace("0.013,150", "0.013,1,500").replace("2-3,", '"2-3,'))
    assert [row["status"] for row in rows] == ["ok", "not-computed", "not-computed", "ok", "fails"]
    assert "more cells than the headings" in rows[2]["reason"]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "no row of headings"),
        (CLEAN.splitlines()[0], "no rows under"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\1" + bytes(range(256)), "not a table"),
        (xlsx({"P": TYPED})[:900], "damaged"),
        (b"\xd0\xcf\x11\xe0" + bytes(600), "damaged"),
        (CLEAN.replace(",n,", ",x,"), "--n"),
        ("id,slope (%),n,flow (L/s)\na,1,0.013,4", "--product"),
        (CLEAN + "a,1,1,1,1\n" * (grid.MOST_ROWS + grid.HEAD_ROWS), "limit of 1,000,000"),
        (CLEAN + "a," * 1001, "1,000 columns"),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 20 else "",
)
def test_a_file_that_cannot_serve_is_refused_with_its_cause(refusal, content, cause):
    assert cause in refusal(content)


def test_the_size_limit_is_on_the_unpacked_file(refusal):
    buffer = io.BytesIO(xlsx({"P": TYPED}))
    with zipfile.ZipFile(buffer, "a", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("xl/large.xml", bytes(201_000_000))
    assert "limit of 200 MB" in refusal(buffer.getvalue())
