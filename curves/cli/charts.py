"""`curves chart` and `curves plot`."""

from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from curves.cli import options
from curves.cli.terminal import ANSWER_IS_NO, save, show, tell, warn
from curves.files import output_format, refuse_overwrite

if TYPE_CHECKING:
    from curves.paper.drawing import Drawing

_OUTPUT = "The file to write: .pdf, .svg, .png or .eps."


@click.command(short_help="Draw a discharge chart.")
@click.argument("products", metavar="[PRODUCT]...", nargs=-1)
@options.output(_OUTPUT)
@options.roughness
@options.shape
@options.sizes
@options.units
@click.option("--mark", metavar="Q@S", help="Draw a worked lookup, like 2.5cfs@0.5%.")
@click.option("--slope-range", metavar="A..B", help="Like 0.01%..10%.")
@click.option("--flow-range", metavar="A..B", help="Like 0.01cfs..1000cfs.")
@click.option("--velocities", metavar="LIST", help="Lines besides the limits, like 2,5,8fps.")
@options.service
@options.depth
@options.repeatable("--drainage-coefficient", "LIST", "Scales of area drained, like 0.375in/day.")
@options.repeatable("--also-n", "LIST", "Slope scales for up to three other n, like 0.013,0.015.")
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

    check_drawn(output)
    subject = choose_subject(products, **given)
    refuse_overwrite(output, inputs(products, given))
    _finish(output, discharge_drawing(subject))


@click.command(short_help="Draw a companion plot or a culvert's headwater chart.")
@click.argument(
    "kind", metavar="diameter-vs-slope|flow-vs-diameter|part-full|self-cleansing|headwater"
)
@click.argument("product", required=False)
@options.output(_OUTPUT)
@click.option("--flow", metavar="Q", help="For diameter-vs-slope. Default: 3cfs or 100L/s.")
@click.option("--slope-range", metavar="A..B", help="For diameter-vs-slope.")
@click.option("--slope", metavar="S", help="For flow-vs-diameter (0.5%) and headwater (2%).")
@options.repeatable("--n", "LIST", "Manning's n. The first two plots draw a line for each.")
@options.repeatable("--ks", "LIST", "Colebrook-White roughness, like 0.06,0.6mm.")
@click.option("--material", metavar="NAME", help="Take n from `curves table roughness`.")
@options.shape
@options.sizes
@click.option("--shear", metavar="SHEAR", help="For self-cleansing. Default: 0.867Pa.")
@click.option("--velocity", metavar="V", help="For self-cleansing, in place of a shear.")
@click.option(
    "--service", metavar="NAME|FILE", help="For self-cleansing: take its shear or velocity."
)
@click.option("--inlet", metavar="NAME", help="For headwater, from `curves table inlets`.")
@click.option("--length", metavar="L", help="For headwater. Without it, inlet control alone.")
@click.option("--tailwater", metavar="DEPTH", help="For headwater: above the outlet's invert.")
@click.option("--mark", metavar="Q@HW", help="For headwater: a worked lookup, like 200cfs@8ft.")
@options.units
@options.page
def plot(kind: str, output: Path, **given: Any) -> None:
    """Plot required diameter, discharge by diameter, the part-full ratios, self-cleansing slopes
    or culvert headwater. The last three take a PRODUCT.

    \b
    Examples:
      curves plot diameter-vs-slope --flow 100L/s --n 0.009,0.013,0.024 -o plot.pdf
      curves plot self-cleansing pvc-sdr35 --shear 1Pa -o slopes.pdf
      curves plot headwater concrete --inlet concrete-headwall --mark 200cfs@8ft -o culverts.pdf
    """
    from curves.charts.plots import plot_drawing

    check_drawn(output)
    drawing = plot_drawing(kind, **given)
    refuse_overwrite(output, inputs([given["product"]], given))
    _finish(output, drawing)


def check_drawn(path: Path) -> str:
    from curves.paper.page import FORMATS

    return output_format(path, FORMATS)


def inputs(products: Iterable[str | None], given: Mapping[str, Any]) -> list[Path | None]:
    """The files that a command has read, which it must not write over."""
    from curves.catalog.config import read_config
    from curves.catalog.library import spec_path

    files = read_config(given["config"]).house.files if given.get("config") else []
    service = Path(given["service"]) if given.get("service") else None
    return [*files, service, *(spec_path(name) for name in products if name)]


def save_drawing(path: Path, drawing: "Drawing", output_is_free: bool = True) -> None:
    """The notes of a bare chart are printed: as a result, unless the command has another."""
    from curves.paper.figure import draw  # last, so that bad input need not wait for it

    warn(drawing.warnings)
    save(path, draw(drawing).as_bytes(check_drawn(path)))
    for note in drawing.notes if drawing.bare else ():
        (show if output_is_free else tell)(note)


def _finish(path: Path, drawing: "Drawing") -> None:
    save_drawing(path, drawing)
    if not drawing.diagram.answered:
        raise SystemExit(ANSWER_IS_NO)
