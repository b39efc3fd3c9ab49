"""`curves culvert`."""

from pathlib import Path
from typing import Any

import click

from curves.cli import options
from curves.cli.calculators import say_material
from curves.cli.charts import check_drawn, inputs, save_drawing
from curves.cli.terminal import ANSWER_IS_NO, print_json, show, warn
from curves.files import refuse_overwrite


@click.command(short_help="Check or size a culvert, by FHWA HDS-5.")
@options.section
@click.option("--product", metavar="PRODUCT", help="Find its smallest size that will do.")
@options.sizes
@click.option("--inlet", metavar="NAME", required=True, help="From `curves table inlets`.")
@click.option("--flow", metavar="Q", help="For all barrels together.")
@click.option("--slope", metavar="S", required=True, help="Of the barrel. It may be 0.")
@click.option("--length", metavar="L", required=True, help="Of the barrel, like 100ft.")
@options.roughness
@click.option("--tailwater", metavar="DEPTH", help="Above the outlet's invert. Default: none.")
@click.option("--barrels", metavar="COUNT", help="Default: 1.")
@click.option("--max-headwater", metavar="HW", help="Above the inlet's invert, like 8ft or 1.5D.")
@options.units
@options.as_json
@options.output("Draw its performance curve: .pdf, .svg, .png or .eps.", required=False)
@options.page
def culvert(output: Path | None, as_json: bool, **given: Any) -> None:
    """Find a culvert's headwater under inlet and outlet control.

    With --product and --max-headwater, find the smallest size. With no --flow, find the flow at
    that headwater.

    \b
    Examples:
      curves culvert --diameter 48in --inlet concrete-headwall --flow 90cfs --slope 1% --length 80ft
      curves culvert --span 6ft --rise 4ft --shape box --inlet box-headwall --slope 0 \\
          --length 60ft --max-headwater 1.5D -o rating.pdf
    """
    from curves.catalog.chart_options import ChartOptions
    from curves.cli.reports import culvert_report
    from curves.design import culverts

    page = options.page_options(given, bool(output), "-o")
    found = culverts.culvert(**given)
    if output:
        from curves.charts.rating import rating_drawing

        check_drawn(output)
        drawing = rating_drawing(found, ChartOptions().updated(page))
        refuse_overwrite(output, inputs([given["product"]], page))
        save_drawing(output, drawing, not as_json)
    say_material(given["material"])
    print_json(found.as_dict()) if as_json else show(culvert_report(found, given["flow"] is None))
    warn(found.warnings)
    if found.ok is False:
        raise SystemExit(ANSWER_IS_NO)
