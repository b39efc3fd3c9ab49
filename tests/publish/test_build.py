from pathlib import Path

SPEC = 'name = "Mine"\nsize_unit = "mm"\nn = 0.011\nsizes = [150, 225]\n'


def _written(folder="output"):
    return {path.name: path.read_bytes() for path in Path(folder).iterdir()}


def test_a_bad_spec_is_reported_and_the_others_are_built(run, write):
    write("specs/good.toml", SPEC)
    write("specs/bad.toml", SPEC.replace("0.011", "11"))
    progress = run("build specs --format svg --jobs 1", 2).stderr
    assert "bad.toml, line 3" in progress
    assert "[4/4]" in progress
    assert _written().keys() == {"good-us.svg", "good-si.svg", "handbook.pdf", "index.html"}


def test_two_cores_write_what_one_does(run):
    for jobs in (1, 2):
        run(f"build ads-smoothwall pvc-sdr35 --only charts --format pdf --jobs {jobs} -o {jobs}")
    assert len(_written("1")) == 4
    assert _written("1") == _written("2")


def test_two_specs_with_one_stem_do_not_overwrite_each_other(run, write):
    write("a/pipe.toml", SPEC)
    write("b/pipe.toml", SPEC)
    assert "Rename one" in run("build a b --only page", 2).stderr


def test_a_build_ends_in_a_process_that_has_already_typeset(run, tmp_path):
    run("note pvc-sdr35 -o note.pdf")
    run("build pvc-sdr35 --format pdf --jobs 2")
    assert (tmp_path / "output" / "handbook.pdf").read_bytes().startswith(b"%PDF")
