"""Drive the lookup page in a real browser."""

import io
import os
import random
import re
import shutil
from pathlib import Path

import pdfplumber
import pytest
from playwright.sync_api import expect, sync_playwright
from pypdf import PdfReader

import curves
from curves.catalog.library import bundled_paths
from curves.publish.edition import published_products
from curves.publish.page.document import page_html
from tests.oracle import CFS, FOOT, INCH, colebrook, log_uniform, manning, section

pytestmark = pytest.mark.xdist_group("browser")

DESKTOP, PHONE = {"width": 1280, "height": 1100}, {"width": 360, "height": 740}
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]


@pytest.fixture(scope="module")
def browser():
    names = ("chromium", "chromium-browser", "google-chrome", "chrome", "msedge")
    path = next(filter(None, map(shutil.which, names)), None)
    if not path:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("no Chromium was found on PATH")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=QUIET)


@pytest.fixture(scope="module")
def index(tmp_path_factory):
    path = tmp_path_factory.mktemp("page") / "index.html"
    path.write_bytes(page_html(published_products(None))[0])
    return path


@pytest.fixture
def visit(browser, index):
    """Open a page. Any network request or console error fails the test."""
    faults, contexts = [], []

    def visit(url="", viewport=DESKTOP, **options):
        contexts.append(browser.new_context(viewport=viewport, offline=True, **options))
        page = contexts[-1].new_page()
        page.on("request", lambda r: r.url.startswith(("file:", "data:")) or faults.append(r.url))
        page.on("console", lambda message: faults.append(message.text))
        page.on("pageerror", lambda error: faults.append(str(error)))
        page.goto(url if url.startswith("file:") else index.as_uri() + url)
        return page

    yield visit
    for context in contexts:
        context.close()
    assert faults == []


def _result(page):
    """The visible panel: its headline, its verdict, and each figure by name."""
    return page.evaluate("""() => {
        const panel = document.querySelector(".tool:not([hidden]) .result");
        const rows = [...panel.querySelectorAll(".figures div")];
        return {
            headline: panel.querySelector(".headline")?.textContent,
            verdict: panel.querySelector(".verdict")?.textContent,
            ...Object.fromEntries(rows.map((row) => [...row.children].map((c) => c.textContent))),
        };
    }""")


def _number(text):
    return float(text.split()[0])


def test_the_page_is_under_2_mb(index):
    assert index.stat().st_size < 2_000_000


def test_200_lookups_agree_with_the_size_command(visit):
    page, rng, sized = visit(), random.Random(5), 0
    names = list(bundled_paths())
    for case in range(200):
        units = ("us", "si")[case // 100]
        flow_unit, speed, length = (CFS, FOOT, INCH) if units == "us" else (0.001, 1, 0.001)
        product, service = names[case // 6 % len(names)], ("storm", "sanitary")[case // 3 % 2]
        flow = f"{log_uniform(rng, 1e-4, 5) / flow_unit:.5g}"
        slope = f"{log_uniform(rng, 0.02, 12):.4g}"
        _set(
            page,
            {
                **({f"[value={units}]": True} if case % 100 == 0 else {}),
                "#product": product,
                "#service": service,
                "#flow": flow,
                "#slope": slope,
            },
        )
        shown = _result(page)
        best = curves.size(
            flow=float(flow) * flow_unit, slope=f"{slope}%", products=product, service=service,
            units=units,
        ).recommended  # fmt: skip
        assert shown["headline"] == (best.label if best else "None")
        if best:
            sized += 1
            expected = {
                "Capacity, flowing full": best.full_flow_m3s / flow_unit,
                "Velocity, flowing full": best.full_velocity_m_s / speed,
                "Velocity at design flow": best.velocity_m_s / speed,
                "Depth at design flow": best.depth_m / length,
            }
            assert {k: _number(shown[k]) for k in expected} == pytest.approx(expected, rel=0.001)
            assert shown["verdict"].lower() == best.verdict.replace("ok", "velocity within limits")
    assert 120 < sized < 200


def _set(page, values):
    page.evaluate(
        """(values) => { for (const [selector, value] of Object.entries(values)) {
            const control = document.querySelector(selector);
            control[value === true ? "checked" : "value"] = value;
            if (value === true) control.dispatchEvent(new Event("input", { bubbles: true }));
        }
        document.querySelector("#flow").dispatchEvent(new Event("input", { bubbles: true })); }""",
        values,
    )


def test_verdicts_and_mends_agree_under_a_custom_criteria_file(visit, run, write):
    rules, rng = Path(__file__).parents[1] / "samples" / "criteria-format-1.toml", random.Random(3)
    names = ["ads-dual-wall", "generic-metric", "generic-egg", "concrete-box"]
    write("county.toml", rules.read_bytes())
    run(f"page {' '.join(names)} --service county.toml --units si -o county.html")
    page, seen = visit(Path("county.html").absolute().as_uri()), set()
    for case in range(60):
        flow, slope = f"{log_uniform(rng, 2, 900):.4g}", f"{log_uniform(rng, 0.03, 8):.3g}"
        name, n = names[case // 15], rng.choice([None, "0.011", "0.017"])
        _set(page, {"#product": name, "#flow": flow, "#slope": slope, "#n": n or ""})
        best = curves.size(
            flow=f"{flow}L/s", slope=f"{slope}%", products=name, n=n, service=rules
        ).recommended
        shown = _result(page)
        assert shown["headline"] == (best.label if best else "None")
        if best:
            seen.add(best.verdict)
            assert shown["verdict"].lower() == best.verdict.replace("ok", "meets every rule")
            assert _number(shown["Capacity, at 75% depth"]) == pytest.approx(
                1000 * best.capacity_m3s, rel=1e-3
            )
            if mend := re.search(r"passes at a slope of ([\d.]+)%", page.text_content(".remarks")):
                assert 1 - 1e-9 <= float(mend[1]) / 100 / best.mend_slope < 1.011
    assert seen == {"ok", "too slow", "too fast", "too flat"}


def test_the_chart_follows_the_criteria_and_the_readers_own_n(visit):
    page = visit("#units=si&product=ads-dual-wall&flow=100&slope=1")
    assert page.text_content("#label-limit-min") == "min. 0.914 m/s"
    page.select_option("#service", "sanitary")
    page.fill("#n", "0.02")
    assert (page.text_content("#label-limit-min"), _result(page)["Roughness"]) == (
        "min. 0.6 m/s",
        "n = 0.020",
    )

    def read(name):
        """Slope and flow at a line's first point, from the printed scales."""
        x, y = map(float, page.get_attribute(f"#{name} path", "d")[1:].split()[:2])
        (a, b), (c, d) = (
            [float(page.get_attribute(f"#chart [id='tick-{axis}-{v}'] text", key)) for v in (1, 10)]
            for axis, key in (("slope", "x"), ("flow", "y"))
        )
        return 10 ** ((x - a) / (b - a)) / 100, 10 ** ((y + 0.325 * 8.5 - c) / (d - c)) / 1000

    slope, flow = read("size-300")
    assert flow == pytest.approx(manning(12 * INCH, 0.02, slope), rel=0.002)
    slope, flow = read("limit-min")
    assert [flow, manning(4 * INCH, 0.02, slope)] == pytest.approx(
        [0.6 * section(4 * INCH)[0]] * 2, rel=0.002
    )


def _place(page, slope, flow):
    """Where the chart's own printed numbers put a point, in the window."""
    page.locator("#chart").scroll_into_view_if_needed()
    return page.evaluate(
        """([slope, flow]) => {
            const texts = [...document.querySelectorAll("#chart text")];
            const at = (words, anchor) => {
                const text = texts.find((each) =>
                    each.textContent === words && getComputedStyle(each).textAnchor === anchor);
                const lift = 0.325 * parseFloat(getComputedStyle(text).fontSize);
                const point = new DOMPoint(text.x.baseVal[0].value, text.y.baseVal[0].value - lift);
                return point.matrixTransform(text.getScreenCTM());
            };
            return [at(slope, "middle").x, at(flow, "end").y];
        }""",
        [slope, flow],
    )


def _point(page):
    return [float(page.input_value(field)) for field in ("#slope", "#flow")]


@pytest.mark.parametrize("viewport", [DESKTOP, PHONE])
def test_a_click_and_a_drag_read_the_chart(visit, viewport):
    page = visit(viewport=viewport)
    page.mouse.click(*_place(page, "0.5", "2"))
    assert _point(page) == pytest.approx([0.5, 2], rel=0.01)
    assert page.locator("#chart .picked").all_text_contents() == ["", "12 in"]
    page.mouse.down()
    page.mouse.move(*_place(page, "0.02", "100"), steps=5)
    assert _point(page) == pytest.approx([0.02, 100], rel=0.01)
    assert _result(page)["headline"] == "None"
    assert page.evaluate("document.documentElement.scrollWidth") == viewport["width"]


def test_a_tap_reads_the_chart(visit):
    page = visit("#units=si&product=generic-metric", PHONE, has_touch=True)
    page.touchscreen.tap(*_place(page, "1", "100"))
    assert _point(page) == pytest.approx([1, 100], rel=0.03)
    assert _result(page)["headline"] == "300 mm"


def test_switching_units_converts_and_comes_back(visit):
    page = visit()
    page.fill("#flow", "2,5")
    page.fill("#slope", "0.5")
    page.check("[value=si]")
    page.select_option("#slope-unit", "1 in N")
    assert _point(page) == [200, 70.7921]
    assert _result(page)["headline"] == "300 mm"
    page.select_option("#flow-unit", "m³/h")
    page.check("[value=us]")
    assert page.input_value("#flow") == "2.5"


def test_a_bad_value_gets_a_message_and_clears_the_result(visit):
    page = visit()
    for typed in ("", "0", "-1", "abc", "1,200", "1e99", "2 cfs", "0x10"):
        _set(page, {"#flow": "2"})
        assert _result(page)["headline"]
        page.fill("#flow", typed)
        assert page.text_content("#flow-error"), typed
        assert page.get_attribute("#flow", "aria-invalid") == "true"
        assert _result(page)["headline"] is None
        assert page.locator("#chart .picked, #chart .point, tbody tr").count() == 0


def test_the_calculators_give_the_corrected_published_examples(visit):
    page = visit("#units=si&tool=capacity")
    page.fill("#capacity-diameter", "600")
    page.fill("#capacity-slope", "0.5")
    page.select_option("#capacity-material", "pvc")
    assert page.input_value("#capacity-roughness") == "0.009"
    assert list(_result(page).values()) == ["627.1 L/s", None, "2.218 m/s", "0.2827 m²", "0.1500 m"]
    assert "627 at 600" in page.get_attribute("#capacity .plot svg", "aria-label")
    page.select_option("#capacity-roughness-unit", "ks, mm")
    flow = 1000 * colebrook(0.6, 0.0006, 0.005)
    assert _number(_result(page)["headline"]) == pytest.approx(flow, rel=2e-4)

    page.click("#tab-diameter")
    for field, value in (("flow", "250"), ("slope", "0.8"), ("roughness", "0.011")):
        page.fill(f"#diameter-{field}", value)
    shown = _result(page)
    assert (shown["headline"], shown["Next standard size"]) == ("419.5 mm", "450 mm")
    assert _number(shown["Its capacity"]) == pytest.approx(1000 * manning(0.45, 0.011, 0.008), 2e-4)


def test_copy_link_and_reset(visit):
    page = visit(permissions=["clipboard-read", "clipboard-write"])
    start = _result(page)
    page.select_option("#product", "prinsco-goldline")
    page.select_option("#flow-unit", "gpm")
    page.fill("#flow", "1122")
    page.fill("#slope", "0.5")
    page.select_option("#service", "tile")

    def copied(button):
        page.get_by_role("button", name=button).click()
        expect(page.locator("#lookup .actions p")).to_contain_text(
            button.split()[1], ignore_case=True
        )
        return page.evaluate("navigator.clipboard.readText()")

    assert re.search(r"(?s)GOLDLINE.*1122 gpm.*0\.5%.*15 in.*2\.688 ft/s", copied("Copy results"))
    again = visit(copied("Copy link"))
    assert _result(again) == _result(page) != start
    again.get_by_role("button", name="Reset").click()
    assert _result(again) == start


def test_it_works_by_keyboard_and_every_control_has_a_name(visit):
    page = visit()
    slope, flow = _point(page)
    page.focus("#chart")
    page.keyboard.press("Shift+ArrowUp")
    page.keyboard.press("ArrowRight")
    assert _point(page) == pytest.approx([1.03 * slope, 1.25 * flow], rel=0.005)
    page.focus("#tab-lookup")
    for tool in ("diameter", "capacity", "lookup"):
        page.keyboard.press("ArrowLeft")
        assert page.is_visible(f"#{tool}")
        unnamed = r"- (textbox|combobox|button|img|radio|tab)(?! \")\b"
        assert not re.search(unnamed, page.locator("body").aria_snapshot())


@pytest.mark.parametrize("paper", ["Letter", "A4"])
def test_it_prints_on_one_sheet(visit, paper):
    printed = io.BytesIO(visit("#units=si&flow=70&service=ten-states", PHONE).pdf(format=paper))
    with pdfplumber.open(printed) as pdf:
        assert min(letter["size"] for letter in pdf.chars if letter["matrix"][1] == 0) >= 6.99
    sheets = PdfReader(printed).pages
    text = " ".join(sheets[0].extract_text().split())
    assert (len(sheets), "70 L/s" in text, "Reset" in text) == (1, True, False)


def test_names_and_link_values_stay_text(visit, run, write):
    name = "</script><img src=x onerror=alert(1)> $title <!--"
    write("odd.toml", f'name = "{name}"\nsize_unit = "in"\nn = 0.012\nsizes = [12, 15]')
    run(f"page odd.toml ads-smoothwall --title '{name}' -o odd.html")
    url = write("here", "").with_name("odd.html").as_uri()
    page = visit(url)
    assert [page.title(), page.text_content("h1"), page.text_content("tbody button")] == [name] * 3
    assert name in page.text_content("#chart")
    page = visit(f"{url}#flow=<img src=x>&product=<b>&tool=constructor&service=__proto__")
    assert (page.input_value("#flow"), page.locator("img, b").count()) == ("<img src=x>", 0)
