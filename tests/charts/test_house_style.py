import io
import re
from pathlib import Path
from xml.etree import ElementTree

import matplotlib
import pytest
from matplotlib.backends.backend_pdf import PdfPages
from PIL import Image
from pypdf import PdfReader

import curves
from curves.catalog.chart_options import ChartOptions
from curves.catalog.library import bundled_paths
from curves.catalog.words import LANGUAGES, find_words
from curves.charts.discharge import discharge_diagram
from curves.charts.plots import PLOTS as MAKERS
from curves.charts.subject import choose_subject
from tests.charts.ruler import SVG, Drawing
from tests.charts.test_images import PLOTS

FONTS = Path(matplotlib.get_data_path()) / "fonts" / "ttf"
ENGLISH = re.compile(
    r"(?i)\b(?:the|and|with|for|of|is|are|to|at|by|than|from|pipes?|flow|flowing|slope|size|sizes|"
    r"velocity|discharge|full|depth|wall|concrete|inlet|outlet|headwater|limits|storm|design|each)\b"
)


def _words_of(diagram):
    axes = [diagram.x, diagram.y, *diagram.x.second_scales, *diagram.y.second_scales]
    yield from (
        diagram.title,
        diagram.subtitle,
        diagram.description,
        *(axis.title for axis in axes),
    )
    yield from (
        text for curve in diagram.curves for text in (*curve.labels, curve.detail, *curve.along)
    )
    yield from (text for note in diagram.notes for text in (note.text, note.brief or ""))
    yield from (
        *(entry.text for entry in diagram.key),
        *(text for tag in diagram.tags for text in tag.lines),
    )


@pytest.mark.parametrize("language", LANGUAGES[1:])
def test_no_english_and_no_decimal_point_is_left_on_a_translated_chart(language):
    cases = [(name, {"units": "si", "mark": "70.5L/s@0.5%"}) for name in bundled_paths()] + [
        (["ads-dual-wall", "concrete", "generic-metric"], {"mark": "9000cfs@1%", "depth": "75%"}),
        ("pvc-sdr35", {"service": "ten-states", "mark": "0.3cfs@0.1%", "dual": True}),
        (None, {"n": 0.012, "also_n": "0.013", "drainage_coefficient": "10mm/day"}),
    ]
    diagrams = [
        discharge_diagram(choose_subject(p, language=language, **options)) for p, options in cases
    ]
    diagrams += [
        MAKERS[kind].make(ChartOptions(language=language), **own)[0] for kind, own in PLOTS.values()
    ]
    texts = {text for diagram in diagrams for text in _words_of(diagram)}
    # The title of a publication, and the number of one of its clauses, stay as they are.
    kept = r"Design Data 18|Recommended Standards for Wastewater Facilities|33\.\d+"
    assert [
        t for t in texts if ENGLISH.search(own := re.sub(kept, "", t)) or re.search(r"\d\.\d", own)
    ] == []
    assert len(texts) > 500
    assert ENGLISH.search(" ".join(_words_of(discharge_diagram(choose_subject("concrete")))))


@pytest.mark.parametrize("language", LANGUAGES[1:])
def test_each_language_has_every_phrase_with_the_same_blanks(language):
    def blanks(words):
        return {key: set(re.findall(r"{\w+}", text)) for key, text in words.phrases.items()}

    assert blanks(find_words(language)) == blanks(find_words())


def test_a_house_style_gives_its_company_logo_colour_font_and_words(run, write):
    logo = io.BytesIO()
    Image.new("CMYK", (90, 30), (0, 200, 200, 0)).save(logo, "JPEG")
    write("logo.jpg", logo.getvalue())
    for name in ("DejaVuSerif.ttf", "DejaVuSerif-Bold.ttf"):
        write(name, (FONTS / name).read_bytes())
    write(
        "house.toml",
        'company = "Acme & Co"\nlogo = "logo.jpg"\naccent = "#7a1f5c"\nlanguage = "de"\n'
        'font = ["DejaVuSerif.ttf", "DejaVuSerif-Bold.ttf"]\n'
        'sections = ["charts"]\n[words]\nkey_size = "Rohr"',
    )
    run("chart ads-smoothwall --config house.toml -o c.svg")
    drawing, svg = Drawing("c.svg"), Path("c.svg").read_text(encoding="utf-8")
    assert (drawing.text("company"), drawing.text("key-1"), drawing.text("tick-slope-0.5")) == (
        "Acme & Co",
        "Rohr",
        "0,5",
    )
    assert [text in svg for text in ("#7a1f5c", "#0a62a6", "<image", "'DejaVu Serif'")] == [
        True,
        False,
        True,
        True,
    ]
    assert "English only" in run("note ads-smoothwall --config house.toml -o n.pdf").stderr
    fonts = {
        font["/BaseFont"].split("+")[1]
        for page in PdfReader("n.pdf").pages
        for font in (f.get_object() for f in page["/Resources"]["/Font"].values())
    }
    assert {name.split("-")[0] for name in fonts} == {"DejaVuSerif"}
    assert "English only" in run("page ads-smoothwall --config house.toml -o p.html").stderr
    assert "--velocity:#7a1f5c" in Path("p.html").read_text(encoding="utf-8")


def test_a_pale_colour_is_warned_of(run, write):
    write("house.toml", 'accent = "#ffee88"')
    assert "too pale" in run("chart ads-smoothwall --config house.toml -o c.svg").stderr


def test_a_bare_chart_prints_its_notes_and_outlines_leave_no_text(run):
    notes = run("chart ads-smoothwall --bare -o c.svg").stdout
    assert "Manning’s equation" in notes
    assert {"title", "note-1", "key-1"} & Drawing("c.svg").groups.keys() == {"key-1"}
    run("chart ads-smoothwall --outlines --title '$5 or $6' -o c.svg")
    assert list(ElementTree.parse("c.svg").iter(f"{SVG}text")) == []
    run("chart ads-smoothwall -o c.eps")
    assert Path("c.eps").read_bytes().startswith(b"%!PS-Adobe-3.0 EPSF")


def test_a_figure_saves_as_the_command_does(run):
    run("chart ads-smoothwall -o command.svg")
    figure = curves.chart("ads-smoothwall")
    figure.savefig("program.svg")
    assert Path("program.svg").read_bytes() == Path("command.svg").read_bytes()
    with PdfPages("pages.pdf") as pages:
        pages.savefig(figure)
    fonts = PdfReader("pages.pdf").pages[0]["/Resources"]["/Font"].values()
    assert {font.get_object()["/Subtype"] for font in fonts} == {"/Type0"}
    assert figure._repr_png_().startswith(b"\x89PNG")
