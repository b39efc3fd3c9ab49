"""Options that several commands share. Values stay text here; the layers below read them."""

from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from curves.errors import InputError

if TYPE_CHECKING:
    from curves.spreadsheets.hints import Hints

Decorator = Callable[[Any], Any]
SHEET_OPTIONS = ("sheet", "columns", "column_units", "encoding", "decimal")


def together(*decorators: Decorator) -> Decorator:
    def apply(command: Any) -> Any:
        for decorator in reversed(decorators):
            command = decorator(command)
        return command

    return apply


def flag(name: str, text: str) -> Decorator:
    """A switch that is None when it is not given, so that a spec's own setting stands."""
    return click.option(f"--{name}/--no-{name}", default=None, help=text)


def repeatable(name: str, metavar: str, text: str) -> Decorator:
    """A list, given with commas, by repeating the option, or both."""

    def joined(_: click.Context, __: click.Parameter, values: tuple[str, ...]) -> str | None:
        return ",".join(values) or None

    return click.option(name, metavar=metavar, multiple=True, callback=joined, help=text)


def output(text: str, required: bool = True) -> Decorator:
    return click.option(
        "-o",
        "--output",
        type=click.Path(path_type=Path),
        metavar="FILE",
        required=required,
        help=text,
    )


def page_options(given: dict[str, Any], drawn: bool, option: str) -> dict[str, Any]:
    """Take the `page` options out of the arguments of a command that may draw nothing."""
    from curves.catalog.chart_options import PAGE_OPTIONS

    found = {key: value for key in PAGE_OPTIONS if (value := given.pop(key, None)) is not None}
    if found and not drawn:
        raise InputError(f"--{next(iter(found))} is for a chart. Give {option}, or leave it out.")
    return found


def hints(given: dict[str, Any]) -> "Hints":
    """Take the `sheet` options out of a command's arguments."""
    from curves.spreadsheets.hints import Hints

    return Hints(*map(given.pop, SHEET_OPTIONS), command=_command_so_far())  # type: ignore[misc]


def _command_so_far() -> str:
    from curves.spreadsheets.asking import shell_word

    context = click.get_current_context()
    words = ["curves", str(context.info_name)]
    for parameter in context.command.params:
        given = context.params.get(parameter.name or "")
        for value in given if isinstance(given, tuple) else [] if given is None else [given]:
            name = parameter.opts[:1] * isinstance(parameter, click.Option)
            if isinstance(value, bool):
                words += name if value else parameter.secondary_opts
            else:
                words += [*name, shell_word(str(value))]
    return " ".join(words)


units = click.option(
    "--units", metavar="us|si", help="The unit system of the result. Default: that of the input."
)
as_json = click.option("--json", "as_json", is_flag=True, help="Print JSON, in SI.")
sizes = click.option(
    "--sizes", metavar="LIST", help="Only these sizes, like 12,15,18in or 4x2,6x4ft."
)
depth = click.option("--depth", metavar="PERCENT", help="Design depth, like 75%. Default: full.")
shape = click.option(
    "--shape",
    metavar="NAME",
    help="circular, box, horizontal-ellipse, vertical-ellipse, arch or egg.",
)
min_flow = click.option(
    "--min-flow",
    metavar="Q|PERCENT",
    help="Replaces the criteria's minimum flow, like 1.5L/s or 33%.",
)
section = together(
    click.option("--diameter", metavar="D", help="Inside diameter, like 12in or 300mm."),
    shape,
    click.option("--span", metavar="LENGTH", help="Inside width of another shape."),
    click.option("--rise", metavar="LENGTH", help="Its inside height. An egg needs only one."),
    click.option("--haunch", metavar="LENGTH", help="Of a box: the fillet in each corner."),
    click.option("--corner-radius", metavar="LENGTH", help="Of an ellipse or an arch."),
    click.option("--bottom-radius", metavar="LENGTH", help="Of an arch."),
)
house = together(
    click.option(
        "--config",
        type=click.Path(path_type=Path),
        metavar="FILE",
        help="A house style or note config.",
    ),
    click.option("--language", metavar="CODE", help="Of a chart's words: en, de, fr, es or pt."),
)
other_roughness = together(
    click.option("--ks", metavar="LENGTH", help="Colebrook-White roughness, like 0.6mm."),
    click.option("--viscosity", metavar="NU", help="With ks. Default: 1.01e-6m2/s."),
    click.option("--material", metavar="NAME", help="Take n from `curves table roughness`."),
)
roughness = together(
    click.option("--n", metavar="N", help="Manning's n, like 0.012."), other_roughness
)
service = together(
    click.option(
        "--service",
        metavar="NAME|FILE",
        help="storm, sanitary, tile, tile-silt, ten-states, or a criteria file.",
    ),
    click.option("--min-velocity", metavar="V", help="Replaces the service's minimum."),
    click.option("--max-velocity", metavar="V", help="Replaces the service's maximum."),
    min_flow,
)
sheet = together(
    click.option("--sheet", metavar="NAME", help="Which sheet of a workbook to read."),
    click.option(
        "--column",
        "columns",
        metavar="NAME=HEADING",
        multiple=True,
        help="The column for NAME, by heading or letter, or none. Repeatable.",
    ),
    click.option(
        "--unit",
        "column_units",
        metavar="NAME=UNIT",
        multiple=True,
        help="The unit of a column's bare numbers, like slope=m/m. Repeatable.",
    ),
    click.option("--encoding", metavar="NAME", help="Of a text file, like cp1250."),
    click.option("--decimal", metavar="point|comma", help="The file's decimal mark."),
)
page = together(
    click.option("--page", metavar="SIZE", help="letter, legal, tabloid, a3, a4, a5 or 120x90mm."),
    flag("landscape", "Turn the page."),
    flag("mono", "Black and grey only."),
    click.option("--title", metavar="TEXT", help="Replaces the title."),
    flag("bare", "The plot, scales and key alone. The notes are printed."),
    flag("outlines", "Draw text as paths."),
    house,
)
