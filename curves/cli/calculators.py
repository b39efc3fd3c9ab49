"""`curves solve`, `curves size` and `curves equivalent`."""

from typing import Any

import click

from curves.cli import options
from curves.cli.terminal import ANSWER_IS_NO, print_json, show, tell, warn


@click.command(short_help="Solve for diameter, n, slope, flow or depth.")
@options.section
@click.option("--sediment", metavar="DEPTH", help="A level bed in the pipe, like 6in.")
@options.roughness
@click.option("--slope", metavar="S", help="Like 0.5%, 0.005ft/ft or 1:200.")
@click.option("--flow", metavar="Q", help="Like 2.5cfs or 70L/s.")
@options.depth
@click.option("--variable-n", is_flag=True, help="Vary n with depth, by Camp's curve.")
@click.option("--entrance", metavar="NAME", help="Add a loss from `curves table entrance-loss`.")
@options.units
@options.as_json
def solve(units: str | None, as_json: bool, **given: Any) -> None:
    """From three of diameter, n, slope and flow, find the fourth; from all four, the depth.

    \b
    Examples:
      curves solve --diameter 12in --n 0.012 --slope 0.5%
      curves solve --diameter 600mm --material concrete --slope 1:200 --flow 300L/s
      curves solve --shape box --span 6ft --rise 4ft --sediment 6in --n 0.012 --slope 0.5%
    """
    from curves.cli.reports import pipe_report
    from curves.design import solving
    from curves.units.kinds import DIAMETER, FLOW
    from curves.units.reading import read_quantity, read_system, system_of

    pipe = solving.solve(**given)
    kinds = (("diameter", DIAMETER), ("span", DIAMETER), ("rise", DIAMETER), ("flow", FLOW))
    typed = [read_quantity(given[key], kind) for key, kind in kinds if given[key]]
    system = read_system(units) if units else system_of(*typed) or "si"
    say_material(given["material"])
    print_json(pipe.as_dict()) if as_json else show(pipe_report(pipe, system, given))
    warn(pipe.warnings)


@click.command(short_help="Find the smallest size that carries a flow.")
@click.option("--flow", metavar="Q", help="The design flow, like 2.5cfs or 70L/s.")
@click.option("--slope", metavar="S", required=True, help="Like 0.5%, 0.005ft/ft or 1:200.")
@click.option(
    "--product",
    "products",
    metavar="PRODUCT",
    multiple=True,
    help="Repeatable. Default: ten round ones.",
)
@options.roughness
@click.option("--shape", metavar="NAME|any", help="Try the bundled products of a shape, or of any.")
@click.option("--max-rise", metavar="LENGTH", help="The greatest inside height, like 30in.")
@options.sizes
@options.service
@options.depth
@click.option("--area", metavar="A", help="In place of a flow: the land drained, like 80ac.")
@click.option("--drainage-coefficient", metavar="RATE", help="With --area, like 0.5in/day.")
@options.units
@options.as_json
def size(as_json: bool, **given: Any) -> None:
    """Find the smallest size of each product that carries a flow, and recommend one.

    \b
    Examples:
      curves size --flow 2cfs --slope 0.5% --product ads-dual-wall --product ads-single-wall
      curves size --area 80ac --drainage-coefficient 0.5in/day --slope 0.2%
      curves size --flow 40cfs --slope 0.5% --shape any --max-rise 30in
    """
    from curves.cli.size_report import sizing_report, sizing_warnings
    from curves.design import sizing

    found = sizing.size(**given)
    say_material(given["material"])
    print_json(found.as_dict()) if as_json else show(sizing_report(found))
    warn(sizing_warnings(found))
    if found.recommended is None:
        raise SystemExit(ANSWER_IS_NO)


@click.command(short_help="Find the size of equal capacity at another n.")
@click.argument("diameter")
@click.argument("more_n", metavar="", nargs=-1)  # so that --to-n 0.016 0.024 works
@click.option("--n", metavar="N", required=True, help="The n of the given pipe.")
@options.repeatable("--to-n", "N...", "The n of the other pipe; one or several.")
@click.option("--to-product", metavar="PRODUCT", multiple=True, help="Or a product. Repeatable.")
@click.option(
    "--rule",
    metavar="strict|acpa",
    default="strict",
    help="acpa first rounds to a whole inch, and may pick a pipe that carries less.",
)
@options.sizes
@options.units
@options.as_json
def equivalent(
    more_n: tuple[str, ...], to_n: str | None, units: str | None, as_json: bool, **given: Any
) -> None:
    """Find the size that carries as much as a given pipe, at another n or in a product.

    \b
    Examples:
      curves equivalent 42in --n 0.012 --to-n 0.016 0.024
      curves equivalent 42in --n 0.012 --to-product concrete-elliptical
    """
    from curves.cli.reports import equivalence_report
    from curves.design import equivalence
    from curves.units.reading import read_system

    if to_n is None and (more_n or not given["to_product"]):
        raise click.UsageError("Missing option '--to-n', or one '--to-product' for each product.")
    found = equivalence.equivalent(to_n=to_n and ",".join((to_n, *more_n)), **given)
    system = read_system(units) if units else None
    print_json(found.as_dict()) if as_json else show(equivalence_report(found, system))
    warn(found.warnings)
    if any(option.nominal is None for option in found.options):
        raise SystemExit(ANSWER_IS_NO)


def say_material(name: str | None) -> None:
    """Tell the user which n a material's name stood for."""
    from curves.catalog.roughness import find_material
    from curves.units.printing import n_text

    if name is not None:
        material = find_material(name)
        tell(f"{material.title}: took n = {n_text(material.n)}. See `curves table roughness`.")
