"""The `curves` command. Each subcommand imports what it needs when it runs."""

import io
import sys
import warnings
from typing import Any

import click

from curves import __version__
from curves.cli import calculators, charts, documents, products, schedule, tables
from curves.cli.terminal import BAD_INPUT, complain, warn
from curves.errors import CurvesWarning, InputError


class _Commands(click.Group):
    def invoke(self, ctx: click.Context) -> Any:
        for stream in (sys.stdout, sys.stderr):
            if isinstance(stream, io.TextIOWrapper):  # a legacy console may lack ³ or √
                stream.reconfigure(errors="replace")
        with warnings.catch_warnings():
            warnings.simplefilter("default", CurvesWarning)
            warnings.showwarning = lambda message, *_, **__: warn([str(message)])
            try:
                return super().invoke(ctx)
            except InputError as error:
                complain(str(error))
                ctx.exit(BAD_INPUT)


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
    tables.table,
    schedule.schedule,
    documents.note,
    documents.page,
    documents.build,
):
    main.add_command(_command)
