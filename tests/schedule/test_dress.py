"""Known pipes in random real-world dress: none that fails is ok, and no file is refused twice."""

import csv
import io
import json
import random
import re

import pytest
import shapefile

from tests import polygons
from tests.oracle import CFS, FOOT, INCH, log_uniform, manning
from tests.spreadsheets.books import WRITERS

HEADINGS = {
    "id": ["Pipe", "Name", "FACILITYID", "Haltung", "Label"],
    "diameter": [
        "Diameter",
        "DIA",
        "PIPE_SIZE",
        "Durchmesser",
        "Diamètre",
        "Diámetro",
        "Geom1",
        "Rurka",
    ],
    "slope": ["Slope", "GRADE", "Gefälle", "Pente", "Pendiente", "Declividade", "Spadek"],
    "flow": ["Flow", "Q", "QPEAK", "PWWF", "Débit", "Caudal", "Vazão", "Abfluss"],
    "upstream-invert": ["INV_UP", "US Invert", "Sohle oben", "Radier amont"],
    "downstream-invert": ["INV_DN", "DS Invert", "Sohle unten", "Radier aval"],
    "length": ["Length", "LEN", "Länge", "Longitud"],
    "material": ["Material", "Conduit Type", "Werkstoff", "CLASS"],
}
UNITS = {
    "us": {
        "diameter": {"in": INCH, "ft": FOOT},
        "flow": {"cfs": CFS, "gpm": 231 * INCH**3 / 60},
        "length": {"ft": FOOT},
    },
    "si": {
        "diameter": {"mm": 0.001, "m": 1},
        "flow": {"L/s": 0.001, "m3/s": 1},
        "length": {"m": 1},
    },
}
MATERIALS = {
    "RCP": 0.012,
    "Vitrified Clay Pipe": 0.014,
    "Corrugated Steel": 0.024,
    "CMP": 0.024,
    "Stahlbeton": 0.012,
    "Armco Hel-Cor": 0.024,
}
DECOYS = {
    "Shape_Leng": 81.5,
    "FlowDir": 1,
    "Full Flow (cfs)": 900,
    "Ground slope (%)": 9,
    "Manhole diameter (mm)": 1200,
    "height": 0,
    "Street": "High St",
}


def _dress(rng):
    """The table, whether each pipe fails, and the true answer to each question."""
    system = UNITS[rng.choice(["us", "si"])]
    units = {name: rng.choice(list(own.items())) for name, own in system.items()}
    units["slope"] = rng.choice([("%", 0.01), ("m/m", 1), ("permil", 0.001)])
    units["upstream-invert"] = units["downstream-invert"] = units["length"]
    fall = ["upstream-invert", "downstream-invert", "length"]
    roles = ["id", "diameter", "flow", *rng.choice([["slope"], fall, ["slope", *fall]])]
    roles += rng.choice([["n"], ["material"], []]) + rng.choice(
        [[], [], ["Sediment (mm)"], ["Shape", "Width"]]
    )
    rows, failing = [], []
    for index in range(rng.randint(4, 9)):
        bore, slope, length = (
            rng.choice([12, 15, 18, 24, 36]) * INCH,
            round(log_uniform(rng, 0.003, 0.02), 4),
            rng.randint(30, 90),
        )
        material = "RCP" if index < 3 else rng.choice(list(MATERIALS))
        n = MATERIALS[material] if "material" in roles else 0.013
        bed = rng.choice([0, 0.09]) * ("Sediment (mm)" in roles)
        box = "Shape" in roles and rng.random() < 0.5
        half = (
            polygons.outline("box", 0.6 * bore, bore)
            if box
            else polygons.outline("circular", bore)
            if bed
            else None
        )
        capacity = (
            manning(bore, n, slope)
            if half is None
            else polygons.manning(half, n, slope, sediment=bed)
        )
        failing.append(rng.random() < 0.5)
        values = {
            "id": f"P-{index}",
            "diameter": bore,
            "slope": slope,
            "flow": capacity * (rng.uniform(1.02, 1.5) if failing[-1] else 0.5),
            "upstream-invert": 40 + slope * length,
            "downstream-invert": 40,
            "length": length,
            "n": n,
            "material": material,
            "Sediment (mm)": 1000 * bed,
            "Shape": "Box" if box else "Round",
            "Width": round(0.6 * bore * box / units["diameter"][1], 5),
        }
        rows.append([round(values[r] / units[r][1], 5) if r in units else values[r] for r in roles])
    headings, answers = [], {"--n ": "0.013"}
    for role in roles:
        heading = rng.choice(HEADINGS.get(role, [role]))
        if role in units:
            answers[f'--unit "{role}='] = units[role][0]
            heading += rng.choice(
                [f" ({units[role][0]})", f" [{units[role][0]}]", f"_{units[role][0]}", ""]
            )
        headings.append(heading)
        answers[f'--column "{role}='] = heading
    for decoy in rng.sample(list(DECOYS), rng.randint(0, 4)):
        place = rng.randint(0, len(headings))
        for row, cell in zip([headings, *rows], [decoy, *[DECOYS[decoy]] * len(rows)], strict=True):
            row.insert(place, cell)
    return [headings, *rows], failing, answers


def _saved(rng, table):
    form = rng.choice(["csv", "semicolons", "workbook", "dbf"])
    if form == "workbook":
        return rng.choice(WRITERS)({"Notes": [["Read me"]], "Pipes": [["Job 7"], [], *table]})
    if form == "dbf" and all(
        len(heading.encode()) <= 10 and " " not in heading for heading in table[0]
    ):
        with shapefile.Writer(dbf=(buffer := io.BytesIO())) as layer:
            for heading, cell in zip(*table[:2], strict=True):
                layer.field(heading, *(("C", 30) if isinstance(cell, str) else ("N", 19, 8)))
            for row in table[1:]:
                layer.record(*row)
        return buffer.getvalue()
    text, comma = io.StringIO(), form == "semicolons"
    cells = [[str(cell).replace(".", "," if comma else ".") for cell in row] for row in table]
    csv.writer(text, delimiter=";" if comma else ",").writerows(cells)
    return text.getvalue().encode(rng.choice(["utf-8", "utf-8-sig", "utf-16"]))


@pytest.mark.parametrize("seed", range(100))
def test_no_failing_pipe_is_ok_and_no_file_is_refused_twice(run, write, seed):
    rng = random.Random(seed)
    table, failing, answers = _dress(rng)
    write("pipes.dat", _saved(rng, table))
    result = run("schedule pipes.dat --json" + rng.choice(["", " --n 0.013"]), None)
    if result.exit_code == 2:
        command = result.stderr.splitlines()[-1].removeprefix("curves ").replace('"<N>"', "0.013")
        result = run(
            re.sub(r'(--\w+ "[\w-]+=)<.*?>', lambda asked: asked[1] + answers[asked[1]], command),
            None,
        )
    assert result.exit_code < 2, result.stderr
    for row, fails in zip(json.loads(result.stdout)["rows"], failing, strict=True):
        if (
            fails and row["flow_m3s"] is None and row["status"] == "ok"
        ):  # a flow with no unit, under no known name
            assert "capacity only" in row["reason"]
        elif fails:
            assert row["status"] != "ok", (table, row)
        else:
            assert row["status"] != "fails", (table, row)
