import random
from pathlib import Path

import pytest
from matplotlib.path import Path as Outline

import curves
from curves.catalog.criteria_file import read_criteria
from curves.charts.subject import choose_subject
from curves.design.lookup import allowed, capacity
from tests.charts.ruler import Drawing
from tests.oracle import CFS, FOOT, INCH, published

SAMPLE = Path(__file__).parents[1] / "samples" / "criteria-format-1.toml"
TEXT = SAMPLE.read_text(encoding="utf-8")


def test_a_format_1_criteria_file_opens_whole():
    criteria = read_criteria(SAMPLE)
    assert (criteria.title, criteria.source, criteria.cautions) == (
        "Example County sanitary sewers",
        "Design manual, 2026, section 4",
        ("Cover is not checked.",),
    )
    limits = criteria.at([6 * INCH, 9 * INCH, 12 * INCH, 48 * INCH])
    assert limits.large_enough.tolist() == [False, True, True, True]
    assert limits.min_slope.tolist()[1:3] == pytest.approx([0.004, 0.0028])
    assert limits.min_velocity / FOOT == pytest.approx([2, 2, 2, 3])
    rest = (limits.min_n, limits.max_depth, limits.max_velocity, limits.min_shear, limits.min_share)
    assert [each[3] for each in rest] == pytest.approx([0.013, 0.75, 3.048, 0.867, 0.33])
    assert criteria.rules.velocity_at == "design-flow"


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("min_n", "min_m", "Did you mean 'min_n'"),
        ('"2ft/s"', "2", "no unit"),
        ('"2ft/s"', '"20ft/s"', "wrong way round"),
        ('"design-flow"', '"half"', "Choose from"),
        ('from = "48in"', "", "'from' is missing"),
        ('"10in"', '"203.2mm"', "twice"),
        ("format = 1", "format = 2", "upgrade"),
    ],
)
def test_a_bad_file_gets_one_message(run, write, old, new, words):
    write("bad.toml", TEXT.replace(old, new))
    error = run("size --flow 2cfs --slope 1% --service bad.toml", 2).stderr
    assert (words in error, error.count("\n")) == (True, 1)


def test_the_ten_states_table_comes_out_as_published():
    ours = curves.table("min-slope", service="ten-states").set_index("Size (in)")["Slope (%)"]
    rows = published("ten_states_min_slope")
    assert [ours[float(row["nominal_in"])] for row in rows] == pytest.approx(
        [float(row["min_slope_pct"]) for row in rows]
    )
    assert ours.index.min() == 8


@pytest.mark.parametrize("shear", ["1Pa", "0.867Pa"])
def test_tractive_slopes_agree_with_the_reference(write, shear):
    rules = write("shear.toml", f'name = "shear"\nmin_shear = "{shear}"')
    for row in published("tractive_min_slope"):
        table = curves.table(
            "min-slope",
            service=rules,
            min_flow=f"{row['flow_Lps']}L/s",
            n=row["n"],
            sizes=f"{row['diameter_mm']}mm",
        )
        assert table["Slope (%)"][0] == pytest.approx(
            float(row[f"calc_slope_for_{shear}_pct"]), rel=0.005
        )


def test_a_flatter_slope_never_buys_a_larger_size():
    best = curves.size(
        flow="0.3cfs", slope="0.3%", products="pvc-sdr35", service="ten-states"
    ).recommended
    assert (best.nominal, best.n, best.verdict != "ok") == (8, 0.013, True)
    assert best.mend_slope == pytest.approx(0.004)
    assert {c.rule: c.ok for c in best.checks}["min_slope"] is False


def test_products_that_tie_are_all_named_first(run, run_json):
    line = "size --flow 2.5cfs --slope 0.5%"
    first = run(line).stdout.splitlines()[0]
    assert all(name in first for name in ("ADS dual wall", "Concrete", "Prinsco dual wall"))
    assert run_json(line)["recommended"]["product"] == "ads-dual-wall"


def _random_criteria(rng):
    rules = {
        "min_size": rng.choice(["8in", "300mm"]),
        "min_n": 0.013,
        "max_depth": rng.choice(["50%", "75%"]),
        "min_velocity": f"{rng.uniform(0.5, 1):.2f}m/s",
        "max_velocity": f"{rng.uniform(2.5, 4):.1f}m/s",
        "velocity_at": rng.choice(["full", "design-flow", "min-flow"]),
        "min_shear": f"{rng.uniform(0.8, 3):.1f}Pa",
        "min_flow": rng.choice(["20%", "50%", "1.5L/s"]),
    }
    lines = [
        f"{key} = {value!r}"
        for key, value in rules.items()
        if key == "min_velocity" or rng.random() < 0.55
    ]
    lines += ['[min_slope]\n"8in" = "0.5%"\n"24in" = "0.1%"'] * (rng.random() < 0.4)
    lines += ['[[sizes]]\nfrom = "30in"\nmin_velocity = "1.1m/s"'] * (rng.random() < 0.4)
    return "\n".join(['name = "random"', *lines])


@pytest.mark.parametrize("seed", range(12))
def test_the_band_is_just_where_the_calculator_and_the_schedule_pass_a_pipe(run, write, seed):
    rng = random.Random(seed)
    name = rng.choice(
        [
            "ads-single-wall",
            "pvc-sdr35",
            "generic-metric",
            "concrete-arch",
            "generic-egg",
            "concrete-box",
        ]
    )
    service = str(write("rules.toml", _random_criteria(rng))) if seed > 1 else "sanitary"
    depth = rng.choice(["100%", "60%", "80%"]) if seed else "50%"
    run(f"chart {name} --service {Path(service).name} --depth {depth} --units us -o c.svg")
    drawing, subject = (
        Drawing("c.svg"),
        choose_subject(name, service=service, depth=depth, units="us"),
    )
    band = Outline(drawing.points("within-limits")) if "within-limits" in drawing.groups else None
    for size in rng.sample(subject.drawn[0].sizes, 4):
        own = {
            "products": name,
            "sizes": [[f"{side}{size.size_unit}" for side in size.nominal_sides]],
            "service": service,
            "depth": depth,
        }
        for point in drawing.along(
            f"size-{size.slug('us')}", [rng.uniform(0.03, 0.97) for _ in range(5)]
        ):
            slope = drawing.scale("slope")(point[None])[0] / 100
            flow = float(capacity(size, slope, subject.depths[size]))
            assert drawing.scale("flow")(point[None])[0] * CFS == pytest.approx(flow, rel=0.002)
            option = curves.size(flow=flow, slope=slope, **own).recommended
            assert bool(option) == allowed(size, subject.criteria)
            assert bool(band and band.contains_point(point)) == bool(
                option and option.verdict == "ok"
            )
            if not option:
                continue
            if option.mend_slope:
                assert (
                    curves.size(flow=flow, slope=option.mend_slope, **own).recommended.verdict
                    == "ok"
                )
    pipes = write("p.csv", f"slope (m/m),flow (m3/s)\n{slope},{flow}")
    row = curves.schedule(
        pipes, product=name, sizes=own["sizes"], service=service, depth=depth
    ).iloc[0]
    assert [(c["rule"], c["ok"]) for c in row["checks"]] == [
        (c.rule, c.ok) for c in (option.checks if option else ())
    ]
