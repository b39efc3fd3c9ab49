"""Options that several commands share. Values stay text here; the layers below read them."""

from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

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


def hints(given: dict[str, Any]) -> "Hints":
    """Take the `sheet` options out of a command's arguments."""
    from curves.spreadsheets.hints import Hints

    return Hints(*map(given.pop, SHEET_OPTIONS))


units = click.option(
    "--units", metavar="us|si", help="The unit system of the result. Default: that of the input."
)
as_json = click.option("--json", "as_json", is_flag=True, help="Print JSON, in SI.")
sizes = click.option("--sizes", metavar="LIST", help="Only these sizes, like 12,15,18in.")
depth = click.option("--depth", metavar="PERCENT", help="Design depth, like 75%. Default: full.")
other_roughness = together(
    click.option("--ks", metavar="LENGTH", help="Colebrook-White roughness, like 0.6mm."),
    click.option("--viscosity", metavar="NU", help="With ks. Default: 1.01e-6m2/s."),
    click.option("--material", metavar="NAME", help="Take n from `curves table roughness`."),
)
roughness = together(
    click.option("--n", metavar="N", help="Manning's n, like 0.012."), other_roughness
)
service = together(
    click.option("--service", metavar="NAME", help="storm, sanitary, tile or tile-silt."),
    click.option("--min-velocity", metavar="V", help="Replaces the service's minimum."),
    click.option("--max-velocity", metavar="V", help="Replaces the service's maximum."),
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
)
