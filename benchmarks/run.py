"""Take each speed ratio in one run, ours and the baseline in turn. Usage: run.py [NAME ...]

Every figure is the median of the ratios of its pairs. Memory is measured on Linux and macOS only.
"""

import compileall
import contextlib
import math
import random
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

import numpy as np
from plain_chart import plain_chart
from scipy.optimize import brentq

import curves
from curves.catalog.library import USUAL_PRODUCTS, spec_path

HERE = Path(__file__).resolve().parent
CURVES = str(Path(sys.executable).with_name("curves"))
Work = Callable[[], object]
Result = tuple[str, str, float, float]
"""What was measured, the two measures, their ratio, and the most that it should be."""


def process(*command: str) -> None:
    done = subprocess.run(command, capture_output=True, text=True)
    if done.returncode not in (0, 1) or "Traceback" in done.stderr:
        raise SystemExit(f"{' '.join(command)} failed:\n{done.stderr}")


def peak_memory(*command: str) -> float:
    """In MB. It is started from a small process, because a child's peak counts its parent's."""
    script = (
        "import resource, subprocess, sys; subprocess.run(sys.argv[1:], capture_output=True); "
        "print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)"
    )
    peak = int(subprocess.check_output([sys.executable, "-c", script, *command]))
    return peak / (1e6 if sys.platform == "darwin" else 1e3)


def paired(ours: Work, baseline: Work, pairs: int, warm_up: bool = True) -> tuple[str, float]:
    def seconds(work: Work) -> float:
        start = time.perf_counter()
        work()
        return time.perf_counter() - start

    times = [(seconds(ours), seconds(baseline)) for _ in range(pairs + warm_up)][warm_up:]
    a, b = map(statistics.median, zip(*times, strict=True))
    return f"{a:.3g} s against {b:.3g} s", statistics.median(a / b for a, b in times)


def chart() -> Iterator[Result]:
    whole = paired(
        lambda: process(CURVES, "chart", "ads-dual-wall", "-o", "ours.pdf"),
        lambda: process(sys.executable, str(HERE / "plain_chart.py"), "plain.pdf"),
        15,
    )
    yield "one chart, whole process", *whole, 0.8
    further = paired(
        lambda: curves.chart("ads-dual-wall").savefig("ours.pdf"),
        lambda: plain_chart("plain.pdf"),
        30,
    )
    yield "each further chart", *further, 0.5


def documents() -> Iterator[Result]:
    def plain() -> None:
        process(sys.executable, str(HERE / "plain_chart.py"), "plain.pdf")

    for title, line, most in (
        ("a note for one product", "note ads-dual-wall -o note.pdf", 1.6),
        ("the page for ten products", f"page {' '.join(USUAL_PRODUCTS)} -o page.html", 2.5),
    ):
        yield title, *paired(partial(process, CURVES, *line.split()), plain, 7), most


def headwater() -> Iterator[Result]:
    line = "plot headwater concrete --inlet concrete-headwall -o ours.pdf"
    for title, more in (("inlet control", ""), ("both controls", "--slope 0.5% --length 100ft")):
        measures = paired(
            partial(process, CURVES, *f"{line} {more}".split()),
            partial(process, CURVES, "chart", "concrete", "-o", "plain.pdf"),
            7,
        )
        yield f"headwater, {title}", *measures, 1.5


def size() -> Iterator[Result]:
    measures = paired(
        lambda: process(CURVES, "size", "--flow", "2cfs", "--slope", "0.5%"),
        lambda: process(sys.executable, "-c", "import matplotlib.pyplot"),
        15,
    )
    yield "curves size, whole process", *measures, 0.7


def depth() -> Iterator[Result]:
    rng, count, sample = np.random.default_rng(7), 1_000_000, 20_000
    diameter, slope = rng.uniform(0.15, 2, count), rng.uniform(0.001, 0.05, count)
    flow = curves.capacity(diameter=diameter, slope=slope, n=0.013) * rng.uniform(0.01, 1, count)

    def miss(y: float, d: float, s: float, q: float) -> float:
        angle = 2 * math.acos(1 - 2 * y / d)
        area = d * d * (angle - math.sin(angle)) / 8
        return area * (2 * area / (angle * d)) ** (2 / 3) * math.sqrt(s) / 0.013 - q

    def ours() -> np.ndarray:
        return curves.normal_depth(diameter=diameter, slope=slope, flow=flow, n=0.013)

    def one_by_one() -> list[float]:
        pipes = zip(*(a[:sample].tolist() for a in (diameter, slope, flow)), strict=True)
        return [brentq(miss, 1e-6 * pipe[0], 0.938 * pipe[0], args=pipe) for pipe in pipes]

    np.testing.assert_allclose(ours()[:sample], one_by_one(), rtol=1e-9)
    measures, ratio = paired(ours, one_by_one, 9)
    yield "normal depth, per pipe", f"{measures} for {sample:,}", ratio * sample / count, 1 / 40


def _build(count: int, jobs: int, *more: str) -> tuple[str, ...]:
    """The command that builds so many specs, which it first writes."""
    specs = list(map(spec_path, USUAL_PRODUCTS))
    Path(f"specs-{count}").mkdir(exist_ok=True)
    for index in range(count):
        text = specs[index % len(specs)].read_text(encoding="utf-8")
        named = text.replace('name = "', f'name = "No. {index} ', 1)
        Path(f"specs-{count}/pipe-{index}.toml").write_text(named, encoding="utf-8")
    return CURVES, "build", f"specs-{count}", "--jobs", str(jobs), *more


def build() -> Iterator[Result]:
    two, one = (partial(process, *_build(100, jobs)) for jobs in (2, 1))
    yield "build of 100 specs, two cores", *paired(two, one, 1, False), 0.65
    many, few = (peak_memory(*_build(count, 1, "--only", "charts")) for count in (100, 10))
    yield "memory, 100 specs: charts", f"{many:.0f} MB against {few:.0f} MB", many / few, 1.1


def memory() -> Iterator[Result]:
    for part in ("page", "handbook"):
        peak = peak_memory(*_build(100, 1, "--only", part))
        yield f"memory, 100 specs: {part}", f"{peak:.0f} MB against 700 MB", peak / 700, 1


def schedule() -> Iterator[Result]:
    rng = random.Random(7)
    for count in (100_000, 1_000_000):
        with Path(f"{count}.csv").open("w") as file:
            file.write("id,diameter (mm),slope (%),n,flow (L/s)\n")
            for index in range(count):
                bore, slope = rng.randrange(225, 1201, 75), 10 ** rng.uniform(-0.8, 0.5)
                flow = 2400 * (bore / 1000) ** (8 / 3) * slope**0.5 * rng.uniform(0.05, 1.2)
                file.write(f"P{index},{bore},{slope:.3f},0.013,{flow:.2f}\n")

    def command(count: int) -> tuple[str, ...]:
        return CURVES, "schedule", f"{count}.csv", "-o", f"checked-{count}.csv"

    rewrite = "import pandas; pandas.read_csv('checked-100000.csv').to_csv('x.csv', index=False)"
    small, large = command(100_000), command(1_000_000)
    measures = paired(lambda: process(*small), lambda: process(sys.executable, "-c", rewrite), 7)
    yield "schedule of 100,000 rows", *measures, 3
    peak = peak_memory(*small)
    yield "its memory", f"{peak:.0f} MB against 1 GB", peak / 1000, 1
    to_xlsx = partial(process, *small[:-1], "checked.xlsx")
    yield "the same, to xlsx", *paired(to_xlsx, partial(process, *small), 5), 3
    shapes = {"circular": 1, "box": 1.5, "horizontal-ellipse": 1.56, "arch": 1.6, "egg": 1 / 1.5}
    with Path("100000.csv").open() as source, Path("shapes.csv").open("w") as file:
        file.write(f"{next(source).strip()},shape,span (mm)\n")
        for line in source:
            shape = rng.choice(list(shapes))
            file.write(f"{line.strip()},{shape},{shapes[shape] * int(line.split(',')[1]):.0f}\n")
    mixed = partial(process, CURVES, "schedule", "shapes.csv", "-o", "checked-shapes.csv")
    yield "the same, in mixed shapes", *paired(mixed, partial(process, *small), 5), 2
    yield (
        "ten times the rows",
        *paired(lambda: process(*large), lambda: process(*small), 3, False),
        12,
    )


def main() -> None:
    benchmarks = {
        work.__name__: work
        for work in (chart, documents, headwater, size, depth, schedule, memory, build)
    }
    names = sys.argv[1:] or list(benchmarks)
    if not benchmarks.keys() >= set(names):
        raise SystemExit(f"Choose from: {', '.join(benchmarks)}.")
    compileall.compile_dir(Path(curves.__file__).parent, quiet=1)  # as an install would
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        for name in names:
            for title, measures, ratio, most in benchmarks[name]():
                verdict = "holds" if ratio <= most else "MISSED"
                print(
                    f"{title:32} {ratio:7.3g}  at most {most:<5g} {verdict:6}  {measures}",
                    flush=True,
                )


if __name__ == "__main__":
    main()
