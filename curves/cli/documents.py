"""`curves note`, `curves page` and `curves build`."""

from contextlib import closing
from pathlib import Path
from typing import TYPE_CHECKING

import click

from curves.cli import options
from curves.cli.terminal import BAD_INPUT, complain, save, tell, warn
from curves.files import output_format, refuse_overwrite

if TYPE_CHECKING:
    from curves.catalog.config import NoteConfig

_service = click.option("--service", metavar="NAME|FILE", help="Criteria, in place of each spec's.")


@click.command(short_help="Typeset a technical note or handbook chapter.")
@click.argument("products", metavar="[PRODUCT]...", nargs=-1)
@options.output("The .pdf to write.")
@options.house
@_service
@click.option("--units", metavar="us|si|both", help="Default: the example's, or the products'.")
@click.option("--example", metavar="Q@S", help="The worked case, like 2.5cfs@0.5%.")
@click.option("--page", metavar="SIZE", help="Like letter or a4.")
@options.roughness
def note(
    products: tuple[str, ...], output: Path, config: Path | None, units: str | None,
    example: str | None, page: str | None, language: str | None, **given: str | None,
) -> None:  # fmt: skip
    """Typeset a technical note for one product, or a handbook chapter for several.

    With no PRODUCT, it covers the bundled ones.

    \b
    Example:
      curves note prinsco-dual-wall prinsco-goldline --example 2.5cfs@0.5% -o note.pdf
    """
    from curves.publish.edition import published_products
    from curves.publish.note.document import note_pdf

    output_format(output, ["pdf"])
    chosen = published_products(products, **given)
    own = _config(config, language).updated(units=units, example=example, page=page)
    refuse_overwrite(output, [*own.house.files, *(product.path for product in chosen)])
    pdf, warnings = note_pdf(chosen, own, tell)
    warn(warnings)
    save(output, pdf)


@click.command(short_help="Write the offline lookup page.")
@click.argument("products", metavar="[PRODUCT]...", nargs=-1)
@options.output("The .html to write.")
@click.option("--title", metavar="TEXT", help="Replaces the page's title.")
@click.option("--units", metavar="us|si", help="The system in which the page opens.")
@options.house
@_service
@options.roughness
def page(
    products: tuple[str, ...], output: Path, title: str | None, units: str | None,
    config: Path | None, language: str | None, **given: str | None,
) -> None:  # fmt: skip
    """Write the lookup page: the chart and two calculators in one offline HTML file.

    With no PRODUCT, it holds the bundled ones.

    \b
    Example:
      curves page ads-dual-wall ads-single-wall -o lookup.html
    """
    from curves.publish.edition import published_products
    from curves.publish.page.document import page_html

    output_format(output, ["html", "htm"])
    chosen, house = published_products(products, **given), _config(config, language).house
    refuse_overwrite(output, [*house.files, *(product.path for product in chosen)])
    html, warnings = page_html(chosen, title, units, house, tell)
    warn(warnings)
    save(output, html)


@click.command(short_help="Build every chart, the handbook and the lookup page.")
@click.argument("products", metavar="[PRODUCT|FOLDER]...", nargs=-1)
@click.option(
    "-o", "--output", type=click.Path(path_type=Path), default="output", metavar="FOLDER",
    help="Default: output.",
)  # fmt: skip
@click.option(
    "--format", "formats", metavar="LIST", default="pdf,svg,png", help="Default: pdf,svg,png."
)
@click.option("--only", type=click.Choice(["charts", "handbook", "page"]), help="Build one part.")
@click.option("--jobs", type=click.IntRange(1, 61), metavar="COUNT", help="Default: one a core.")
@options.house
def build(
    products: tuple[str, ...],
    output: Path,
    formats: str,
    only: str | None,
    jobs: int | None,
    config: Path | None,
    language: str | None,
) -> None:
    """Build every chart in both unit systems, the handbook and the lookup page.

    With no PRODUCT, it builds the bundled ones. A bad spec is reported and the rest are built.

    \b
    Example:
      curves build ads-smoothwall --format pdf -o output
    """
    from curves.publish.build import build_all

    failed = False
    with closing(
        build_all(products, output, formats, only, jobs, _config(config, language))
    ) as steps:
        for step in steps:
            if step.error:
                failed = True
                complain(step.error)
            else:
                tell(f"[{step.number}/{step.total}] wrote {step.name}")
            warn(f"{step.name}: {warning}" for warning in step.warnings)
    if failed:
        raise SystemExit(BAD_INPUT)


def _config(path: Path | None, language: str | None) -> "NoteConfig":
    from curves.catalog.config import NoteConfig, read_config

    config = (read_config(path) if path else NoteConfig()).updated(language=language)
    config.house.words_in()  # an unknown language is refused
    return config
