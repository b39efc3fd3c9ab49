"""SWMM models against the real engine; LandXML; and a shapefile's table."""

import random
import re
from itertools import pairwise
from pathlib import Path

import pytest
import shapefile
from swmm.toolkit import solver

from tests.oracle import CFS, FOOT, INCH, manning

FLOW_UNITS = {"CFS": CFS, "GPM": 231 * INCH**3 / 60, "CMS": 1.0, "LPS": 0.001}


def _model(rng, units, offsets, count=12):
    scale = 1 if units in ("CMS", "LPS") else 1 / FOOT
    nodes, conduits, sections, level = [], [], [], 100.0
    for index in range(count + 1):
        nodes.append((f"N{index}", round(level, 3)))
        level -= rng.uniform(0.9, 6) * scale
    for index, ((start, up), (end, down)) in enumerate(pairwise(nodes)):
        raised = [round(rng.choice([0, 0.3]) * scale, 3) for _ in range(2)]
        if offsets == "ELEVATION":
            raised = [
                f"{floor + by:.3f}" if by else "*"
                for floor, by in zip((up, down), raised, strict=True)
            ]
        rise = round(rng.uniform(0.4, 1.8) * scale, 2)
        shape = ("circular", "RECT_CLOSED", "EGG", "FILLED_CIRCULAR")[index % 4]
        second = {"RECT_CLOSED": 1.4 * rise, "FILLED_CIRCULAR": 0.2 * rise}.get(shape, 0)
        conduits.append(
            f"C{index} {start.lower()} {end} {rng.uniform(25, 120) * scale:.1f} 0.013 {raised[0]} {raised[1]} ; a remark"
        )
        sections.append(f"c{index} {shape} {rise} {second:.3f} 0 0 {1 + index % 2}")
    return "\n".join([
        "[TITLE]", "Test", "[OPTIONS]", f"FLOW_UNITS {units}", f"LINK_OFFSETS {offsets}",
        "FLOW_ROUTING KINWAVE", "END_TIME 00:30:00", "[REPORT]", "INPUT YES", "[JUNCTIONS]",
        *(f"{name} {level} 20" for name, level in nodes[:-1]), "[OUTFALLS]",
        f"{nodes[-1][0]} {nodes[-1][1]} FREE", "[CONDUITS]", *conduits, "[XSECTIONS]", *sections,
        "[INFLOWS]", f'N0 FLOW "" FLOW 1 1 {0.05 / FLOW_UNITS[units]}', "",
    ])  # fmt: skip


def _table(report, title):
    block = report.partition(title)[2]
    return {
        m[0]: m[1].split()
        for m in reversed(re.findall(r"(?m)^  (C\d+) (.*)", block.split("\n  \n  \n")[0]))
    }


@pytest.mark.parametrize("offsets", ["DEPTH", "ELEVATION"])
@pytest.mark.parametrize("units", FLOW_UNITS)
def test_slopes_and_full_flows_agree_with_the_engine(run_json, write, units, offsets):
    write("m.inp", _model(random.Random(units + offsets), units, offsets))
    solver.swmm_run("m.inp", "m.rpt", "m.out")
    report = Path("m.rpt").read_text(encoding="utf-8")
    links, sections, peaks = (
        _table(report, t) for t in ("Link Summary", "Cross Section Summary", "Link Flow Summary")
    )
    rows = run_json("schedule m.inp --flows m.rpt", None)["rows"]
    assert [row["id"] for row in rows] == [f"C{index}" for index in range(12)]
    for row in rows:
        assert f"{100 * row['slope']:.4f}" == links[row["id"]][4]
        assert row["total_flow_m3s"] / FLOW_UNITS[units] == pytest.approx(
            float(peaks[row["id"]][1])
        )
        shape, *_, printed = sections[row["id"]]
        # SWMM rounds its constants. With a bed it is 3% below the exact outline.
        within = {"EGG": 5e-3, "FILLED_CIRCULAR": 0.035}.get(shape, 2e-4)
        full = row["full_flow_m3s"] / FLOW_UNITS[units]
        assert full == pytest.approx(float(printed), abs=0.005 + within * full)


def test_a_models_other_links_and_sections_are_accounted_for(run_json, write):
    write(
        "m.inp",
        '[Junctions]\n"a 1" 0\nb -1\n[CONDUITS]\n'
        + "".join(f'{name} "A 1" b 100 0.013 0 0\n' for name in "pqrst")
        + "u a9 b 100 0.013 0 0\n[WEIRS]\nw a b\n[XSECTIONS]\np ARCH 1 1 23 0\nq HORIZ_ELLIPSE 9 0 0 0\n"
        "r TRAPEZOIDAL 2 3 1 1\ns FORCE_MAIN 1 130\nw RECT_OPEN 1 1\n",
    )
    found = run_json("schedule m.inp", 1)
    arch, ellipse, *others = found["rows"]
    assert (arch["span_m"] / INCH, ellipse["rise_m"] / INCH) == pytest.approx(
        (42.25, 38.4), rel=0.01
    )
    for row, words in zip(
        others, ("TRAPEZOIDAL", "FORCE_MAIN", "[XSECTIONS]", "'a9'"), strict=True
    ):
        assert (row["status"], words in row["reason"]) == ("not-computed", True)
    assert found["left_out"] == [{"row": 12, "reason": "a weir"}]


LANDXML = """<?xml version="1.0"?>
<LandXML xmlns="http://www.landxml.org/schema/LandXML-1.1"><Units><Imperial linearUnit="USSurveyFoot"/></Units>
<Surfaces><Surface><P id="1">1 2 3</P></Surface></Surfaces>
<PipeNetworks><PipeNetwork name="A"><Structs>
<Struct name="1"><Center>0 0</Center><Invert refPipe="p" elev="51" flowDir="out"/></Struct>
<Struct name="2"><Center>120 160</Center><Invert refPipe="p" elev="50" flowDir="in"/></Struct>
</Structs><Pipes>
<Pipe name="p" refStart="2" refEnd="1"><CircPipe diameter="18" material="Corrugated Steel"/></Pipe>
<Pipe name="b" slope="0.01"><RectPipe height="24" width="48" material="Concrete"/></Pipe>
<Pipe name="c" slope="0.01"><Channel height="24"/></Pipe>
</Pipes></PipeNetwork></PipeNetworks></LandXML>"""


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_landxml_takes_its_slope_from_the_structures_and_proves_its_unit(run_json, write, encoding):
    write("n.xml", LANDXML.encode(encoding))
    pipe, box, channel = run_json("schedule n.xml", 1)["rows"]
    assert pipe["full_flow_m3s"] == pytest.approx(manning(18 * INCH, 0.024, 0.005))
    assert (box["shape"], box["area_m2"]) == ("box", pytest.approx(8 * FOOT**2))
    assert channel["status"] == "not-computed"


@pytest.mark.parametrize(("encoding", "cpg"), [("cp1250", "ANSI 1250"), ("utf-8", None)])
def test_a_shapefile_with_its_code_page_and_its_ten_letter_names(
    run, run_json, write, encoding, cpg
):
    with shapefile.Writer("pipes", encoding=encoding) as layer:
        for name, kind in (
            ("NAME", "C"),
            ("DIAMETER_M", "N"),
            ("SLOPE_PMIL", "N"),
            ("PIPE_MATER", "C"),
            ("Shape_Leng", "N"),
        ):
            layer.field(name, kind, 19, 8 * (kind == "N"))
        layer.line([[(0, 0), (1, 1)]])
        layer.record("Łódź 1", 300, 5, "VCP", 1.41)
    if cpg:
        write("pipes.cpg", cpg)
    (row,) = run_json("schedule pipes.shp")["rows"]
    assert (row["id"], row["full_flow_m3s"]) == (
        "Łódź 1",
        pytest.approx(manning(0.3, 0.014, 0.005)),
    )
    write("cut.dbf", Path("pipes.dbf").read_bytes()[:-30])
    assert "cut short" in run("schedule cut.dbf", 2).stderr
