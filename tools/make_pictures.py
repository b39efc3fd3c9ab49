"""Draw the README's pictures into output/readme/. It needs chromium on the PATH."""

import io
import shutil
import tempfile
from pathlib import Path

import pdfplumber
from PIL import Image, ImageOps
from playwright.sync_api import sync_playwright

import curves
from curves.cli import main

FOLDER = Path(__file__).resolve().parents[1] / "output" / "readme"
EDGE = "#aab2ba"
SPREAD = (4, 5)  # pages of the note, from 0


def save(picture: Image.Image, name: str) -> None:
    framed = ImageOps.expand(picture.convert("RGB"), 1, EDGE)
    framed.save(FOLDER / name, optimize=True)


def chart() -> None:
    buffer = io.BytesIO()
    curves.chart("ads-dual-wall", mark="2.5cfs@0.5%").savefig(buffer, format="png", dpi=130)
    save(Image.open(buffer), "chart.png")


def gallery() -> None:
    house = FOLDER.parents[1] / "examples" / "house-style.toml"
    figures = (
        curves.chart("concrete-arch"),
        curves.plot("headwater", "concrete", inlet="concrete-headwall", mark="200cfs@8ft"),
        curves.chart("pvc-en1401-sn8", config=house, language="fr", page="letter"),
    )
    pictures = [Image.open(io.BytesIO(figure.as_bytes("png", dpi=80))) for figure in figures]
    width, height = pictures[0].size
    row = Image.new("RGB", (len(pictures) * (width + 1) - 1, height), EDGE)
    for index, picture in enumerate(pictures):
        row.paste(picture, (index * (width + 1), 0))
    save(row, "gallery.png")


def note(scratch: Path) -> None:
    path = scratch / "note.pdf"
    line = "note prinsco-dual-wall prinsco-goldline --example 2.5cfs@0.5% -o"
    main([*line.split(), str(path)], standalone_mode=False)
    with pdfplumber.open(path) as pdf:
        left, right = (pdf.pages[i].to_image(110, antialias=True).original for i in SPREAD)
    spread = Image.new("RGB", (2 * left.width + 1, left.height), EDGE)
    spread.paste(left, (0, 0))
    spread.paste(right, (left.width + 1, 0))
    save(spread, "note.png")


def page(scratch: Path) -> None:
    path = scratch / "index.html"
    main(["page", "-o", str(path)], standalone_mode=False)
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        context = browser.new_context(
            viewport={"width": 1280, "height": 1000}, device_scale_factor=1.4, offline=True
        )
        tab = context.new_page()
        tab.goto(path.as_uri())
        tab.evaluate("document.fonts.ready")
        save(Image.open(io.BytesIO(tab.screenshot())), "page.png")


if __name__ == "__main__":
    FOLDER.mkdir(parents=True, exist_ok=True)
    chart()
    gallery()
    with tempfile.TemporaryDirectory() as name:
        note(Path(name))
        page(Path(name))
