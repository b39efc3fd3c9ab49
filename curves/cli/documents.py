"""`curves note`, `curves page` and `curves build`."""

from pathlib import Path

import click

from curves.cli.terminal import BAD_INPUT, complain, tell, warn


@click.command()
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
def build(
    products: tuple[str, ...], output: Path, formats: str, only: str | None, jobs: int | None
) -> None:
    """Build every chart in both unit systems, the handbook and the lookup page.

    With no PRODUCT, it builds the bundled ones. A bad spec is reported and the rest are built.

    \b
    Example:
      curves build ads-smoothwall --format pdf -o output
    """
    from curves.publish.build import build_all

    failed = False
    for step in build_all(products, output, formats, only, jobs):
        if step.error:
            failed = True
            complain(step.error)
        else:
            tell(f"[{step.number}/{step.total}] wrote {step.name}")
        warn(f"{step.name}: {warning}" for warning in step.warnings)
    if failed:
        raise SystemExit(BAD_INPUT)
