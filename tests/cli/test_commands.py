import re
import subprocess
import sys
from pathlib import Path

import pytest

from curves.cli import main

PIPE_KEYS = {
    "diameter_m", "n", "ks_m", "slope", "area_m2", "hydraulic_radius_m", "full_flow_m3s",
    "full_velocity_m_s", "flow_m3s", "depth_m", "depth_ratio", "second_depth_m", "velocity_m_s",
    "critical_depth_m", "froude", "shear_pa", "surcharged", "warnings",
}  # fmt: skip
SAMPLES = Path(__file__).parents[1] / "samples"


@pytest.mark.parametrize("name", main.commands)
def test_the_examples_in_the_help_work(run, write, name):
    examples = re.findall(
        r"^ +curves (.+)", run(f"{name} --help").stdout.replace("\\\n", ""), re.MULTILINE
    )
    assert examples
    write("pipes.csv", (SAMPLES / "clean.csv").read_bytes().partition(b"3-4")[0])
    write("catalogue.csv", (SAMPLES.parents[1] / "examples" / "catalogue.csv").read_bytes())
    for example in examples:
        assert run(example).output


@pytest.mark.parametrize(
    "line",
    [
        "--help",
        "solve --diameter 12in --n 0.012 --slope 0.5%",
        "size --flow 2cfs --slope 0.5%",
        "equivalent 42in --n 0.012 --to-n 0.024",
    ],
)
def test_the_calculators_load_neither_matplotlib_nor_pandas(line):
    command = [sys.executable, "-X", "importtime", "-m", "curves", *line.split()]
    imports = subprocess.run(command, capture_output=True, text=True, check=True).stderr
    assert "curves.cli" in imports
    assert not re.search("matplotlib|pandas", imports)


def test_json_has_its_fixed_keys(run_json):
    assert run_json("solve --diameter 12in --n 0.012 --slope 0.5%").keys() >= PIPE_KEYS
    sizing = run_json("size --flow 2cfs --slope 0.5% --product ads-dual-wall")
    assert sizing["options"][0].keys() >= PIPE_KEYS | {"product", "nominal", "velocity_ok"}
    assert sizing["recommended"] == sizing["options"][0]
    option = run_json("equivalent 42in --n 0.012 --to-n 0.024")["options"][0]
    assert option.keys() >= {"n", "exact_diameter_m", "nominal", "capacity_ratio"}


def test_results_print_in_the_system_of_the_input(run):
    line = "solve --diameter 12in --n 0.012 --slope 0.5%"
    assert re.search(r"Capacity +2\.729 +cfs", run(line).stdout)
    assert re.search(r"Capacity +77\.28 +L/s", run(f"{line} --units si").stdout)


def test_a_material_says_which_n_it_took(run):
    assert "n = 0.009" in run("solve --diameter 0.6m --material pvc --slope 1:200").stderr


def test_size_prints_the_products_cautions(run):
    assert "5 psi" in run("size --flow 2cfs --slope 0.5% --product ads-dual-wall").stdout


def test_the_answer_no_is_exit_1(run):
    assert "barrels" in run("size --flow 2cfs --slope 1% --product ads-smoothwall", 1).stdout
    assert "none large enough" in run("equivalent 144in --n 0.012 --to-n 0.024", 1).stdout


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("solve --diameter 12in --n 0.012 --slope 0.5", "0.5ft/ft"),
        ("solve --diameter 12in --n 0.012", "at least three"),
        ("solve --diameter 12in --n 0.012 --ks 1mm --slope 1%", "just one"),
        ("size --flow 2cfs --slope 1% --service sewer", "sanitary"),
        ("chart -o chart.pdf", "Name a product"),
        ("chart concrete -o chart.jpg", ".pdf, .svg, .png"),
        ("chart concrete --page 10x10mm -o chart.pdf", "50 to 1200 mm"),
        ("chart concrete --sizes 13in -o chart.pdf", "no size 13 in"),
        ("plot part-full --flow 2cfs -o plot.pdf", "does not use flow"),
    ],
)
def test_bad_input_is_exit_2_and_writes_nothing(run, line, words):
    result = run(line, 2)
    assert (result.stdout, words in result.stderr) == ("", True)
    assert list(Path().iterdir()) == []


def test_an_input_is_never_written_over(run, write):
    content = (SAMPLES / "spec-format-1.toml").read_bytes()
    path = write("spec.svg", content)
    assert "also an input" in run("chart spec.svg -o ./spec.svg", 2).stderr
    assert path.read_bytes() == content
