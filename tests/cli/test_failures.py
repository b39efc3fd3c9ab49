"""When the machine fails, or is not the one that we test on."""

import contextlib
import errno
import os
import signal
import stat
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import openpyxl
import pytest
from click.testing import CliRunner

from curves.cli import main

linux = pytest.mark.skipif(sys.platform != "linux", reason="uses Linux's signals and limits")
HEADINGS = "id,diameter (mm),slope (%),n,flow (L/s)\n"


def _start(line, **options):
    command = [sys.executable, "-m", "curves", *line.split()]
    return subprocess.Popen(command, stderr=subprocess.PIPE, text=True, **options)


def _one_message(stderr):
    assert "Traceback" not in stderr
    (message,) = (line for line in stderr.splitlines() if line.startswith("error: "))
    return message


@linux
@pytest.mark.parametrize("line", ["table conveyance -o old.csv", "table conveyance -o old.xlsx"])
def test_a_full_disk_is_exit_3_and_keeps_the_earlier_file(write, tmp_path, line):
    import resource

    earlier = write(line.split()[-1], "earlier")
    process = _start(
        line, cwd=tmp_path, env=os.environ | {"PYTHONDONTWRITEBYTECODE": "1"},
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (500, 500)),
    )  # fmt: skip
    assert "try again" in _one_message(process.communicate()[1])
    assert (process.returncode, earlier.read_text(encoding="utf-8")) == (3, "earlier")
    assert list(tmp_path.iterdir()) == [earlier]


@linux
def test_a_full_disk_under_standard_output_is_exit_3():
    with Path("/dev/full").open("w") as full:
        process = _start("size --flow 2cfs --slope 1%", stdout=full)
        assert "disk" in _one_message(process.communicate()[1])
    assert process.returncode == 3


@pytest.mark.parametrize("line", ["note pvc-sdr35 -o n.pdf", "table conveyance -o t.xlsx"])
def test_a_full_temporary_folder_is_exit_3(run, monkeypatch, line):
    def full(*_, **__):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(tempfile, "mkdtemp", full)
    assert "temporary folder" in _one_message(run(line, 3).stderr)


@pytest.mark.parametrize("error", [MemoryError(), ImportError("x.so: failed to map segment")])
def test_running_out_of_memory_is_exit_3(run, monkeypatch, error):
    def fail(**_):
        raise error

    monkeypatch.setattr("curves.design.sizing.size", fail)
    assert "out of memory" in _one_message(run("size --flow 2cfs --slope 1%", 3).stderr)


@linux
@pytest.mark.parametrize(
    ("line", "status"),
    [("--help", 0), ("products", 0), ("size --flow 90cfs --slope 1% --product pvc-sdr35", 1)],
)
def test_a_closed_pipe_changes_no_exit_status(line, status):
    reading, writing = os.pipe()
    os.close(reading)
    process = _start(line, stdout=writing)
    os.close(writing)
    assert (process.communicate()[1], process.returncode) == ("", status)


def _workers(group):
    found = []
    for folder in Path("/proc").glob("[0-9]*"):
        with contextlib.suppress(OSError):
            ours = os.getpgid(int(folder.name)) == group
            if ours and b"spawn_main" in (folder / "cmdline").read_bytes():
                found.append(int(folder.name))
    return found


@linux
@pytest.mark.parametrize(("how", "status"), [("ctrl-c", 130), ("sigterm", 143), ("worker", 3)])
def test_a_stopped_build_leaves_no_worker_no_traceback_and_no_draft(tmp_path, how, status):
    scratch = tmp_path / "scratch"
    scratch.mkdir()
    process = _start(
        "build --jobs 2", cwd=tmp_path, env=os.environ | {"TMPDIR": str(scratch)},
        start_new_session=True, preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )  # fmt: skip
    while len(_workers(process.pid)) < 2 and process.poll() is None:
        time.sleep(0.05)
    if how == "ctrl-c":
        os.killpg(process.pid, signal.SIGINT)
    elif how == "sigterm":
        process.terminate()
    else:
        os.kill(_workers(process.pid)[0], signal.SIGKILL)
    said = process.communicate()[1]
    assert (process.returncode, "Traceback" in said, _workers(process.pid)) == (status, False, [])
    assert [*tmp_path.glob("output/.*"), *scratch.iterdir()] == []


@linux
def test_writing_over_a_file_keeps_its_permissions(run, write):
    path = write("t.csv", "earlier")
    path.chmod(0o600)
    run("table roughness -o t.csv")
    assert (stat.S_IMODE(path.stat().st_mode), path.read_bytes() == b"earlier") == (0o600, False)


def test_a_read_only_file_is_refused(run, write):
    path = write("t.csv", "earlier")
    path.chmod(0o444)
    assert "read-only" in run("table roughness -o t.csv", 2).stderr
    assert path.read_text(encoding="utf-8") == "earlier"


@pytest.mark.parametrize(("page", "sign"), [("cp1252", "Q/sqrt S"), ("cp437", "m^3/s")])
def test_a_legacy_console_gets_plain_spellings_and_loses_no_distinction(write, page, sign):
    def printed(*words):
        return CliRunner(charset=page).invoke(main, words).stdout_bytes.decode(page)

    sized = printed("size", "--flow", "70L/s", "--slope", "1%")
    assert (sign in sized, "?" in sized) == (True, False)
    path = write("p.csv", f"{HEADINGS}管一,300,1,0.013,9\n管二,300,1,0.013,9\n")
    rule, first, second = printed("schedule", str(path)).splitlines()[2:5]
    assert first != second
    assert first.index("300 mm") == rule.index("  ") + 2


def test_text_that_looks_like_markup_is_written_as_valid_xml(run, write, tmp_path):
    write("p.csv", f"{HEADINGS}<r>a & b</r>,300,1,0.013,9\n")
    run("schedule p.csv -o p.xlsx")
    assert openpyxl.load_workbook(tmp_path / "p.xlsx").active["A2"].value == "<r>a & b</r>"
