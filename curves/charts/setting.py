"""What every kind of chart does with the options of its page: size, words and house style."""

from dataclasses import replace

from curves.catalog.chart_options import ChartOptions
from curves.catalog.words import Words
from curves.paper.diagram import Diagram
from curves.paper.drawing import Drawing
from curves.paper.layout import lay_out
from curves.paper.page import Page, read_page
from curves.paper.style import Look
from curves.units.kinds import System


def page_for(options: ChartOptions, system: System) -> Page:
    page = options.page or read_page("letter" if system == "us" else "a4")
    return (max(page), min(page)) if options.landscape else page


def words_for(options: ChartOptions) -> Words:
    return options.config.words_in(options.language)


def on_page(diagram: Diagram, options: ChartOptions, system: System) -> Drawing:
    """As a file of its own, which a program may open without our font."""
    look = look_for(options)
    look = replace(look, font=replace(look.font, roomy=True))
    warnings = [*words_for(options).warnings, *([] if look.mono else look.palette.warnings)]
    # PDF and PostScript writers cannot embed the other kind of outline as TrueType.
    if not all(look.font.face_for("", bold).truetype for bold in (False, True)):
        look = replace(look, outlines=True)
        warnings += ["the font is not TrueType, so text is drawn as outlines."] * (
            not options.outlines
        )
    diagram = replace(diagram, warnings=(*diagram.warnings, *warnings))
    diagram = diagram.transposed() if options.transpose else diagram
    return lay_out(diagram, page_for(options, system), look, "bare" if options.bare else "all")


def in_document(diagram: Diagram, options: ChartOptions, page: Page) -> Drawing:
    """For a note or a web page, which has the font and sets the title."""
    diagram = diagram.transposed() if options.transpose else diagram
    return lay_out(diagram, page, look_for(options), "bare" if options.bare else "untitled")


def look_for(options: ChartOptions) -> Look:
    return replace(options.config.look, mono=options.mono, outlines=options.outlines)
