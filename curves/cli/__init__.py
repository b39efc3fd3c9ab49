"""The `curves` command. Each subcommand imports what it needs when it runs."""

import io
import sys
import warnings
from typing import Any

import click

from curves import __version__
from curves.cli import calculators, charts, culverts, documents, products, schedule, tables
from curves.cli.failures import reported
from curves.cli.terminal import warn
from curves.errors import CurvesWarning
from curves.units.spelling import PLAIN


class _Commands(click.Group):
    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        for stream in (sys.stdout, sys.stderr):
            if isinstance(stream, io.TextIOWrapper):  # a legacy console may lack ³ or √
                stream.reconfigure(errors=PLAIN)
        with reported():
            return super().parse_args(ctx, args)

    def invoke(self, ctx: click.Context) -> Any:
        with warnings.catch_warnings(), reported():
            warnings.simplefilter("default", CurvesWarning)
            warnings.showwarning = lambda message, *_, **__: warn([str(message)])
            return super().invoke(ctx)


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, prog_name="discharge-curves")
def main() -> None:
    """Discharge charts, tables and calculators for gravity pipes.

    Every quantity carries its unit: 12in, 300mm, 2.5cfs, 70L/s, 0.5%, 1:200.
    A PRODUCT is a bundled name (see `curves products`) or the path of a spec file.
    """


for _command in (
    charts.chart,
    charts.plot,
    products.products,
    products.new,
    calculators.solve,
    calculators.size,
    calculators.equivalent,
    culverts.culvert,
    tables.table,
    schedule.schedule,
    documents.note,
    documents.page,
    documents.build,
):
    main.add_command(_command)
