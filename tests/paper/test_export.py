import os
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

import matplotlib
import numpy as np
import pytest
from PIL import Image
from pypdf import PdfReader

import curves


def _pdf_text(path):
    return " ".join(PdfReader(path).pages[0].extract_text().split())


@pytest.mark.parametrize("ending", ["pdf", "svg", "png"])
def test_another_process_with_a_wild_matplotlibrc_writes_the_same_bytes(run, write, ending):
    run(f"chart ads-single-wall --mark 2cfs@0.5% -o here.{ending}")
    settings = ("font.size: 30", "font.family: serif", "text.usetex: True", "savefig.bbox: tight",
                "figure.facecolor: red", "svg.fonttype: path", "lines.marker: x")  # fmt: skip
    environment = os.environ | {"MATPLOTLIBRC": str(write("rc", "\n".join(settings)))}
    command = f"-m curves chart ads-single-wall --mark 2cfs@0.5% -o there.{ending}"
    subprocess.run([sys.executable, *command.split()], env=environment, check=True)
    assert Path(f"here.{ending}").read_bytes() == Path(f"there.{ending}").read_bytes()


def test_drawing_leaves_matplotlibs_settings_alone(tmp_path):
    before = dict(dict.items(matplotlib.rcParams))
    curves.chart(n=0.013).savefig(tmp_path / "chart.pdf")
    assert dict(dict.items(matplotlib.rcParams)) == before


def test_a_title_stays_text(run):
    title = r"$5 & <b>\alpha$ Труба Ωμέγα"
    for ending in ("pdf", "svg"):
        run(f"chart --n 0.013 --title '{title}' -o chart.{ending}")
    assert title in _pdf_text("chart.pdf")
    texts = ElementTree.parse("chart.svg").iter("{http://www.w3.org/2000/svg}text")
    assert title in [text.text for text in texts]


def test_a_png_is_300_dpi_and_mono_has_no_colour(run):
    run("chart ads-smoothwall --mono --mark 0.2cfs@1% --page 5x4in -o chart.png")
    with Image.open("chart.png") as image:
        assert (image.size, round(image.info["dpi"][0])) == ((1500, 1200), 300)
        assert np.ptp(np.asarray(image)[..., :3], axis=-1).max() == 0


def test_the_mark_gives_prinscos_answer(run):
    run("chart prinsco-dual-wall --mark 2.5cfs@0.5% -o chart.pdf")
    callout = "12 in for 2.5 cfs at 0.5% Capacity 2.73 cfs flowing full Velocity 3.47 ft/s"
    assert callout in _pdf_text("chart.pdf")


def test_a_mark_beyond_the_largest_size_is_drawn_and_the_answer_is_no(run):
    run("chart ads-smoothwall --mark 50cfs@0.5% -o chart.pdf", 1)
    assert "No size is large enough" in _pdf_text("chart.pdf")


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ("ads-dual-wall --n 0.01", "overrides the product’s own n = 0.012"),
        ("ads-dual-wall --units si", "computed on 304.8 mm"),
        ("ads-dual-wall --depth 75%", "Discharge at 75% depth (cfs)"),
        ("generic-metric", "viscosity 1.01 × 10⁻⁶ m²/s"),
        ("corrugated-metal", "0.029 to 0.034"),
        ("ads-dual-wall pvc-sdr35", "Velocity (ft/s) in A only"),
    ],
)
def test_the_chart_states_its_assumptions(run, options, words):
    run(f"chart {options} -o chart.pdf")
    assert words in _pdf_text("chart.pdf")
