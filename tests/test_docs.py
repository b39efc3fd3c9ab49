"""Follow the README and each page of the manual to the letter."""

import doctest
import re
import shutil
from pathlib import Path

import pytest

import curves
from curves.catalog.config import read_config
from curves.catalog.criteria_file import read_criteria

ROOT = Path(__file__).parents[1]
PAGES = {path.name: path for path in (ROOT / "README.md", *sorted(ROOT.glob("docs/*.md")))}


def _blocks(name, language):
    return re.findall(rf"(?ms)^```{language}\n(.*?)^```", PAGES[name].read_text(encoding="utf-8"))


@pytest.mark.parametrize("name", [n for n in PAGES if _blocks(n, "(?:sh|console)")])
def test_the_commands_work_and_print_what_is_shown(run, tmp_path, name):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    for line in re.findall(r"(?m)^curves (.*?)(?: +#.*)?$", "".join(_blocks(name, "sh"))):
        assert run(line).output
    for block in _blocks(name, "console"):
        line, _, shown = block.removeprefix("$ curves ").partition("\n")
        assert run(line, None).stdout == shown


def test_the_python_examples_print_what_is_shown(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    failed, tried = doctest.testfile(str(PAGES["python.md"]), False, encoding="utf-8")
    assert (failed, tried > 0) == (0, True)


def test_the_example_files_open(write):
    assert len(curves.load_product(write("a.toml", *_blocks("specs.md", "toml"))).sizes) == 5
    assert read_config(write("note.toml", *_blocks("publishing.md", "toml"))).revision == "B"
    assert curves.load_product(write("b.toml", *_blocks("shapes.md", "toml"))).shape == "box"
    assert read_criteria(write("c.toml", *_blocks("criteria.md", "toml"))).rules.min_n == 0.013


def test_every_link_leads_somewhere():
    for path in PAGES.values():
        for link in re.findall(r'(?:\]\(|src=")([^)"]+)', path.read_text(encoding="utf-8")):
            file, _, anchor = link.partition("#")
            file = file or path.name
            assert (path.parent / file).exists(), f"{path.name}: {link}"
            if anchor:
                text = (path.parent / file).read_text(encoding="utf-8").lower().replace(".", "")
                assert f"# {anchor.replace('-', ' ')}\n" in text.replace("-", " "), link
