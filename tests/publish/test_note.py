import ctypes
import io
import math
import re
from pathlib import Path

import pdfplumber
import pypdfium2 as pdfium
import pytest
from PIL import Image
from pypdf import PdfReader
from pypdfium2 import raw

from curves.catalog.config import SECTIONS
from curves.catalog.library import USUAL_PRODUCTS
from tests.oracle import CFS, FOOT, INCH, colebrook, manning, published, section

CONFIG = Path(__file__).parents[1] / "samples" / "note-format-1.toml"
SPEC = 'name = "{name}"\nsize_unit = "in"\nn = {n}\nsizes = [10, 12, 15, 18]\n'


def _pages(path):
    return pdfium.PdfDocument(Path(path).read_bytes())


def _letters(page):
    """Each letter that is not a space: its text, size, font, left, foot and right."""
    text, matrix, name = page.get_textpage(), raw.FS_MATRIX(), ctypes.create_string_buffer(99)
    for index in range(text.count_chars()):
        if (letter := chr(raw.FPDFText_GetUnicode(text, index))).strip():
            raw.FPDFText_GetMatrix(text, index, matrix)
            raw.FPDFText_GetFontInfo(text, index, name, len(name), None)
            size = raw.FPDFText_GetFontSize(text, index) * math.hypot(matrix.a, matrix.b)
            yield letter, size, name.value.decode(), *text.get_charbox(index)[:3]


@pytest.fixture
def note(run):
    """Typeset a note, and return its text on one line."""

    def note(options):
        run(f"note {options} -o note.pdf")
        pages = [page.get_textpage().get_text_range() for page in _pages("note.pdf")]
        return " ".join(" ".join(pages).split())

    return note


def _missing(text, *phrases):
    return [phrase for phrase in phrases if phrase not in text]


def test_prinscos_guide_with_its_example_tables_and_four_figures(note):
    text = note("prinsco-dual-wall prinsco-goldline --example 2.5cfs@0.5%")
    assert not _missing(
        text, "= 35.4 cfs", "12 in, which has k = 38.6 cfs", "15 in, which has k = 46.7 cfs",
        "between the 10 in and 12 in lines", "between the 12 in and 15 in lines",
        "Use 12 in Prinsco dual wall pipe", "1.486", "0.5 ft/s", "1.4 ft/s", "Culverts", "Pressure",
        "Prinsco dual wall pipe: finding the size", "GOLDLINE single wall pipe: finding the size",
        "Prinsco dual wall pipe. Discharge flowing full", "GOLDLINE single wall pipe. Discharge",
    )  # fmt: skip
    for units, size in (("us", "27"), ("si", "600")):
        row = next(r for r in published(f"conveyance_{units}") if size in r.values())
        cells = list(row.values())
        assert not _missing(text, " ".join(cells[2:10]), " ".join(cells[10:]))


def test_the_ads_chapter_has_the_corrected_example(note):
    text = note("ads-dual-wall ads-single-wall ads-smoothwall --example 2cfs@0.5%")
    assert not _missing(
        text, "= 28.3 cfs", "runs at 3.47 ft/s", "runs at 2.69 ft/s, which is below the minimum",
        "No size of ADS TripleWall and Smoothwall pipe is large enough", "5 psi",
        "Equivalent sizes", "Mitered to the fill slope 0.7",
    )  # fmt: skip


def test_every_dependent_number_follows_a_change_of_n(note, write):
    def numbers(n):
        flow = manning(15 * INCH, n, 0.005)
        velocity = flow / section(15 * INCH)[0] / FOOT
        k = 1.486 / n * 1.2272 * 0.3125 ** (2 / 3)
        return [
            f"k = {k:.1f} cfs", f"15 {n} 1.23 {k:.1f}", f"reads {flow / CFS:.2f} cfs",
            f"Capacity {flow / CFS:.2f} cfs", f"runs at {velocity:.2f} ft/s", f"n = {n}",
            f"15 in {k:.1f} {flow / CFS:.2f} {3.5 * CFS / flow:.0%} {velocity:.2f}",
        ]  # fmt: skip

    for n, other in ((0.011, 0.014), (0.014, 0.011)):
        write("mine.toml", SPEC.format(name="Mine", n=n))
        text = note("mine.toml --example 3.5cfs@0.5%")
        assert _missing(text, *numbers(n), *numbers(other)) == numbers(other)


def test_colebrook_white_has_its_own_equation_and_no_conveyance(note):
    text = note("generic-metric --example 70L/s@0.5%")
    flow = 1000 * colebrook(0.3, 0.0006, 0.005)
    assert not _missing(text, f"capacity of {flow:.1f} L/s", "no constant conveyance", "14.8")
    assert "1.486" not in text


def test_where_nothing_fits_the_text_says_so(note):
    assert "No single pipe in this range" in note("ads-smoothwall --example 50cfs@1%")


def test_markup_in_names_stays_text(note, write):
    name = "#strong[A] $x$ *b* <c> @d {e} _f_ // Труба"
    write("odd.toml", SPEC.format(name=name, n=0.012))
    write("note.toml", f"company = '{name} Ltd'\ndisclaimer = '= {name}?'")
    text = note("odd.toml --config note.toml")
    assert not _missing(text, f"{name} Ltd", f"= {name}?", f"{name} runs at", f"chart: {name}")


def test_a_format_1_config_opens_whole(note):
    text = note(f"ads-dual-wall --config {CONFIG}")
    assert not _missing(
        text, "Sizing our storm pipe", "Charts and tables", "Tubería Example Co.", "TN 2.01",
        "Revision B", "2026-03-01", "For guidance only.", "carry 70 L/s", "one plant",
        "Installation Bed the pipe well.",
    )  # fmt: skip
    assert "Velocity limits" not in text
    with pdfplumber.open("note.pdf") as pdf:
        assert round(pdf.pages[0].width) == 595
        colours = {tuple(round(255 * c) for c in ch["non_stroking_color"]) for ch in pdf.chars}
    assert (0, 0x71, 0x4F) in colours


@pytest.mark.parametrize("name", SECTIONS)
def test_each_section_can_stand_alone(note, write, name):
    write("note.toml", f'sections = ["{name}"]\n[culverts]\ninlets = ["corrugated-headwall"]')
    assert "Page 1 of" in note("ads-smoothwall pvc-sdr35 prinsco-goldline --config note.toml")


def test_it_is_archival_accessible_undated_and_the_same_every_time(run, note, write):
    logo = io.BytesIO()
    Image.new("RGB", (900, 60), "navy").save(logo, "JPEG")
    write("logo.png", logo.getvalue())
    write("note.toml", 'logo = "logo.png"')
    text = note("ads-smoothwall pvc-sdr35 --config note.toml")
    run("note ads-smoothwall pvc-sdr35 --config note.toml -o again.pdf")
    assert Path("note.pdf").read_bytes() == Path("again.pdf").read_bytes()
    assert not re.search(r"\d{4}-\d\d-\d\d", text)

    reader = PdfReader("note.pdf")
    metadata = reader.root_object["/Metadata"].get_data().decode()
    assert not _missing(metadata, "pdfaid:part>2", "pdfaid:conformance>A", "pdfuaid:part>1")
    assert "Discharge chart: SDR 35 PVC sewer pipe" in str(reader.outline)

    def alt_texts(element):
        element = element.get_object()
        if isinstance(element, list):
            return [alt for child in element for alt in alt_texts(child)]
        if not isinstance(element, dict):
            return []
        own = [element["/Alt"]] if "/Alt" in element else []
        return own + (alt_texts(element["/K"]) if "/K" in element else [])

    alts = alt_texts(reader.root_object["/StructTreeRoot"])
    assert sum(alt.startswith("Logarithmic chart") for alt in alts) == 4
    assert "Publisher’s logo" in alts


@pytest.mark.parametrize(
    "options",
    [
        "concrete --units both",
        "pvc-sdr35 --units si",
        f"{' '.join(USUAL_PRODUCTS[:8])} concrete-box --units us --page a4",
        "ads-dual-wall long.toml --page a5",
    ],
)
def test_pages_are_well_set(run, write, options):
    write("long.toml", SPEC.format(name="Unbroken" * 12 + " and more" * 10, n=0.02))
    run(f"note {options} -o note.pdf")
    pages = _pages("note.pdf")
    for number, page in enumerate(pages, 1):
        (width, height), letters = page.get_size(), list(_letters(page))
        side, top, foot = (56, 68, 60) if width > 500 else (32, 52, 46)
        _, _, fonts, lefts, _, rights = zip(*letters, strict=True)
        assert side - 1 < min(lefts) < max(rights) < width - side + 1
        assert {font.split("+")[-1].split("-")[0] for font in set(fonts)} == {"CurvesSans"}
        assert f"Page {number} of {len(pages)}" in page.get_textpage().get_text_range()
        lowest, size = min((c[4], c[1]) for c in letters if foot - 4 < c[4] < height - top)
        assert height - lowest - top > 0.3 * (height - top - foot), "nearly empty"
        assert size < 10.2, "a stranded heading"
        sizes = {round(c[1], 1) for c in letters if c[0] == "%"}
        assert sizes <= {6, 6.5, 7, 7.5, 8, 8.2, 8.5, 9, 10, 7.2}, "a chart was scaled"


@pytest.mark.parametrize(
    ("config", "words"),
    [
        ('logo = "absent.png"', "absent.png: cannot read it"),
        ('logo = "note.toml"', "Save it as PNG"),
        ('logo = "broken.png"', "damaged"),
        ('titel = "x"', "Did you mean 'title'"),
        ('accent = "blue"', "not a colour"),
        ('sections = ["metod"]', "Did you mean 'method'"),
        ('sections = ["method"]\n[paragraphs]\nexample = "x"', "leaves out"),
        ('[paragraphs]\ntitle = "x"', "Move it above"),
        ("revision = 1.10", "in quotes"),
        ('page = "120x90mm"', "too small"),
        ('example = "2cfs@0.5"', "no unit"),
        ('title = "\\U0010FFFD"', "no font"),
    ],
)
def test_a_bad_config_is_exit_2_and_leaves_the_earlier_pdf(run, write, config, words):
    write("note.toml", config)
    write("broken.png", b"\x89PNG\r\n\x1a\n and no more")
    earlier = write("note.pdf", b"earlier")
    assert words in run("note ads-smoothwall --config note.toml -o note.pdf", 2).stderr
    assert earlier.read_bytes() == b"earlier"


def test_shapes_criteria_and_a_culvert_section(note, write):
    write(
        "note.toml",
        '[culverts]\ninlets = ["box-headwall"]\nflow = "300cfs"\nslope = "2%"\nlength = "250ft"\n'
        'tailwater = "4ft"\nmax_headwater = "8ft"',
    )
    text = note("concrete-box --service ten-states --config note.toml")
    assert not _missing(
        text,
        "rules for Ten States sanitary sewers",
        "own n = 0.012",
        "Box section flowing part full",
        "Headwater chart: Precast concrete box",
        "The inlet governs, at a headwater of",
        "The size below",
    )
    assert "cannot size" not in text


def test_in_a_long_handbook_a_rows_figures_keep_their_columns(run, write, monkeypatch):
    write("note.toml", 'sections = ["conveyance"]')

    def places(name):
        run(f"note pvc-sdr35 --config note.toml -o {name}")
        with pdfplumber.open(name) as pdf:
            return {word["text"]: word["x0"] for word in pdf.pages[0].extract_words()[:150]}

    apart = places("apart.pdf")
    monkeypatch.setattr("curves.publish.note.typesetting._MOST_CELLS", 0)
    assert places("together.pdf") == pytest.approx(apart, abs=0.2)
