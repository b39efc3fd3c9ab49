"""`curves table`."""

from pathlib import Path
from typing import Any

import click

from curves.cli import options
from curves.cli.calculators import say_material
from curves.cli.charts import inputs
from curves.cli.terminal import encoding, save, show, warn
from curves.files import output_format, refuse_overwrite


@click.command(short_help="Print a design table.")
@click.argument(
    "kind", metavar="conveyance|capacity|min-slope|equivalent|roughness|entrance-loss|inlets"
)
@click.argument("product", required=False)
@options.output("Write .csv, .md, .xlsx or .txt instead of printing.", required=False)
@options.repeatable("--n", "LIST", "One n; or several, for conveyance and min-slope.")
@options.other_roughness
@options.shape
@options.sizes
@click.option("--slopes", metavar="LIST", help="For capacity, like 0.1,0.5,1%.")
@options.depth
@click.option("--velocity", metavar="V", help="For min-slope. Default: the service's minimum.")
@click.option("--service", metavar="NAME|FILE", help="For min-slope: the criteria to meet.")
@options.min_flow
@options.repeatable("--to-n", "LIST", "For equivalent.")
@click.option("--rule", metavar="strict|acpa", help="For equivalent.")
@options.units
def table(kind: str, output: Path | None, **given: Any) -> None:
    """Print a design table, for a product or for plain circular pipe.

    \b
    Examples:
      curves table conveyance --units si -o conveyance.xlsx
      curves table capacity ads-dual-wall --slopes 0.25,0.5,1%
    """
    from curves.tables.choose import make_table
    from curves.tables.writing import FORMATS, as_text, table_bytes

    made = make_table(kind, **given)
    say_material(given["material"])
    warn(made.warnings)
    if output is None:
        show(as_text(made, encoding()))
        return
    refuse_overwrite(output, inputs([given["product"]], given))
    save(output, table_bytes(made, output_format(output, FORMATS)))
