"""`curves schedule`."""

from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from curves.cli import options
from curves.cli.charts import check_drawn, inputs, save_drawing
from curves.cli.terminal import ANSWER_IS_NO, encoding, save, show, tell, tell_pairs, warn
from curves.files import output_format, refuse_overwrite

if TYPE_CHECKING:
    from curves.schedule.checking import Schedule

_FORMATS = ("csv", "tsv", "xlsx", "json")
_LISTED, _LISTED_BESIDE_A_FILE = 500, 20


@click.command(short_help="Check and size the pipes in a spreadsheet.")
@click.argument("file", type=click.Path(path_type=Path))
@options.output("Write the rows with their results: .csv, .tsv, .xlsx or .json.", required=False)
@click.option(
    "--flows",
    type=click.Path(path_type=Path),
    metavar="FILE",
    help="Join design flows by id, from a table or a SWMM report.",
)
@click.option("--strict", is_flag=True, help="Make a warning exit 1.")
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
    help="Plot the pipes on a discharge chart: .pdf, .svg, .png or .eps.",
)
@options.page
@options.units
@options.as_json
def schedule(
    file: Path, output: Path | None, chart: Path | None, as_json: bool, strict: bool, **given: Any
) -> None:
    """Check and size every pipe in a table (CSV, xlsx, xls, ods or dbf), a SWMM model or LandXML.

    A roughness option serves the rows that have no roughness of their own. --column takes id,
    diameter, slope, flow, n, ks, strickler, material, barrels, shape, span, rise, sediment, length,
    upstream-invert and downstream-invert.

    \b
    Examples:
      curves schedule pipes.csv -o checked.xlsx
      curves schedule pipes.csv --product ads-dual-wall --chart pipes.pdf
    """
    from curves.schedule import writing
    from curves.schedule.checking import check_file
    from curves.schedule.results import basis_lines

    table_format = output_format(output, _FORMATS) if output else ""
    page = options.page_options(given, bool(chart), "--chart")
    if chart:
        check_drawn(chart)
    found = check_file(file, options.hints(given), tell, **given)
    parts = [file.with_suffix(ending) for ending in (".dbf", ".cpg") if file.name]
    read = [file, *parts, given["flows"], *inputs([given["product"]], given | page)]
    for path in filter(None, (output, chart)):
        refuse_overwrite(path, read)
    tell_pairs([*found.reader.account(), *basis_lines(found)])
    warn(found.warnings)

    drawing = None
    if chart:
        from curves.schedule.chart import schedule_drawing

        drawing = schedule_drawing(found, page)
    if output:
        save(output, _table(found, table_format))
    if chart and drawing:
        save_drawing(chart, drawing, not as_json)
    if as_json:
        for part in writing.json_parts(found):
            show(part, end="")
    else:
        tell("")
        show(writing.summary(found, _LISTED_BESIDE_A_FILE if output else _LISTED, encoding()))
    if any(map(found.checked.count, ["fails", "not-computed", *["warning"] * strict])):
        raise SystemExit(ANSWER_IS_NO)


def _table(found: "Schedule", file_format: str) -> bytes:
    from curves.schedule import workbook, writing

    if file_format == "json":
        return b"".join(part.encode() for part in writing.json_parts(found))
    if file_format == "xlsx":
        return workbook.workbook_file(found, tell)
    return writing.csv_file(found, file_format == "tsv", tell)
