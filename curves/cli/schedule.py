"""`curves schedule`."""

from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from curves.cli import options
from curves.cli.terminal import ANSWER_IS_NO, encoding, save, show, tell, tell_pairs, warn
from curves.files import output_format, refuse_overwrite

if TYPE_CHECKING:
    from curves.schedule.checking import Schedule

_FORMATS = ("csv", "tsv", "xlsx", "json")
_LISTED, _LISTED_BESIDE_A_FILE = 500, 20


@click.command(short_help="Check and size the pipes in a spreadsheet.")
@click.argument("file", type=click.Path(path_type=Path))
@options.output("Write the rows with their results: .csv, .tsv, .xlsx or .json.", required=False)
@click.option("--product", metavar="PRODUCT", help="Size rows that have no diameter from it.")
@options.sizes
@options.roughness
@options.service
@options.depth
@options.sheet
@click.option(
    "--chart",
    type=click.Path(path_type=Path),
    metavar="FILE",
    help="Plot the pipes on a discharge chart: .pdf, .svg or .png.",
)
@options.units
@options.as_json
def schedule(
    file: Path, output: Path | None, chart: Path | None, as_json: bool, **given: Any
) -> None:
    """Check and size every pipe in a spreadsheet: CSV, TSV, xlsx, xls or ods.

    A roughness option serves the rows that have no roughness of their own. --column takes id,
    diameter, slope, flow, n, ks, material, barrels, shape, span, length, upstream-invert and
    downstream-invert.

    \b
    Examples:
      curves schedule pipes.csv -o checked.xlsx
      curves schedule pipes.csv --product ads-dual-wall --chart pipes.pdf
    """
    from curves.paper.page import FORMATS
    from curves.schedule import writing
    from curves.schedule.checking import check_file
    from curves.schedule.results import basis_lines

    table_format = output_format(output, _FORMATS) if output else ""
    chart_format = output_format(chart, FORMATS) if chart else ""
    found = check_file(file, options.hints(given), tell, **given)
    product = found.basis.product
    for path in filter(None, (output, chart)):
        refuse_overwrite(path, [file, product.path if product else None])
    tell_pairs([*found.reader.account(), *basis_lines(found)])
    warn(found.warnings)

    picture = _chart(found, chart_format) if chart else b""
    if output:
        save(output, _table(found, table_format))
    if chart:
        save(chart, picture)
    if as_json:
        for part in writing.json_parts(found):
            show(part, end="")
    else:
        tell("")
        show(writing.summary(found, _LISTED_BESIDE_A_FILE if output else _LISTED, encoding()))
    if found.checked.count("fails") or found.checked.count("not-computed"):
        raise SystemExit(ANSWER_IS_NO)


def _table(found: "Schedule", file_format: str) -> bytes:
    from curves.schedule import workbook, writing

    if file_format == "json":
        return b"".join(part.encode() for part in writing.json_parts(found))
    if file_format == "xlsx":
        return workbook.workbook_file(found, tell)
    return writing.csv_file(found, file_format == "tsv", tell)


def _chart(found: "Schedule", file_format: str) -> bytes:
    from curves.paper.export import export
    from curves.schedule.chart import schedule_drawing
    from curves.schedule.results import size_labels

    drawing = schedule_drawing(
        found.checked, found.basis, found.name, size_labels(found), found.title
    )
    warn(drawing.warnings)
    return export(drawing, file_format)
