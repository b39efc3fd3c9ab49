"""`curves chart` and `curves plot`."""

from pathlib import Path
from typing import Any

import click

from curves.cli import options
from curves.cli.terminal import ANSWER_IS_NO, save, warn
from curves.files import output_format, refuse_overwrite

_OUTPUT = "The file to write: .pdf, .svg or .png."


@click.command(short_help="Draw a discharge chart.")
@click.argument("products", metavar="[PRODUCT]...", nargs=-1)
@options.output(_OUTPUT)
@options.roughness
@options.sizes
@options.units
@click.option("--mark", metavar="Q@S", help="Draw a worked lookup, like 2.5cfs@0.5%.")
@click.option("--slope-range", metavar="A..B", help="Like 0.01%..10%.")
@click.option("--flow-range", metavar="A..B", help="Like 0.01cfs..1000cfs.")
@click.option("--velocities", metavar="LIST", help="Lines besides the limits, like 2,5,8fps.")
@options.service
@options.depth
@options.repeatable("--drainage-coefficient", "LIST", "Scales of area drained, like 0.375in/day.")
@options.flag("dual", "Add the other system's discharge scale, and 1 in N.")
@options.flag("transpose", "Discharge across and slope up.")
@options.page
def chart(products: tuple[str, ...], output: Path, **given: Any) -> None:
    """Draw the discharge chart of a product or an n, or compare up to three products.

    \b
    Examples:
      curves chart ads-dual-wall --mark 2.5cfs@0.5% -o chart.pdf
      curves chart --n 0.013 --units si -o chart.svg
    """
    from curves.charts.discharge import discharge_drawing
    from curves.charts.subject import choose_subject
    from curves.paper.page import FORMATS

    file_format = output_format(output, FORMATS)
    subject = choose_subject(products, **given)
    refuse_overwrite(output, (product.path for product in subject.products))
    drawing = discharge_drawing(subject)

    from curves.paper.export import export  # last, so that bad input need not wait for it

    warn(drawing.warnings)
    save(output, export(drawing, file_format))
    if subject.nothing_fits:
        raise SystemExit(ANSWER_IS_NO)


@click.command(short_help="Draw a companion plot.")
@click.argument("kind", metavar="diameter-vs-slope|flow-vs-diameter|part-full")
@options.output(_OUTPUT)
@click.option("--flow", metavar="Q", help="For diameter-vs-slope. Default: 3cfs or 100L/s.")
@click.option("--slope-range", metavar="A..B", help="For diameter-vs-slope.")
@click.option("--slope", metavar="S", help="For flow-vs-diameter. Default: 0.5%.")
@options.repeatable("--n", "LIST", "A line for each n, like 0.009,0.012,0.024.")
@options.repeatable("--ks", "LIST", "A line for each ks, like 0.06,0.6mm.")
@options.units
@options.page
def plot(kind: str, output: Path, **given: Any) -> None:
    """Plot required diameter, discharge by diameter, or the part-full ratios.

    \b
    Examples:
      curves plot diameter-vs-slope --flow 100L/s --n 0.009,0.013,0.024 -o plot.pdf
      curves plot part-full -o part-full.png
    """
    from curves.charts.plots import plot_drawing
    from curves.paper.export import export
    from curves.paper.page import FORMATS

    file_format = output_format(output, FORMATS)
    drawing = plot_drawing(kind, **given)
    warn(drawing.warnings)
    save(output, export(drawing, file_format))
