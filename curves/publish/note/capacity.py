"""The sections that tabulate capacity: conveyance, and equivalent sizes."""

from collections.abc import Iterator

from curves.catalog.product import Product, Size, span_text
from curves.design.lookup import capacity, smallest_size
from curves.design.pipe import FLAT_ROOF
from curves.publish.note.blocks import Block, equation, heading, paragraph, ref, say, table
from curves.publish.note.brief import SYSTEM_NAMES, Brief
from curves.publish.note.method import span_of
from curves.tables import hydraulic
from curves.tables.choose import make_table
from curves.tables.table import GAP
from curves.units.kinds import System
from curves.units.printing import CONVEYANCE_UNIT, FLOW_UNIT, running_text, sentence

_ANY_SLOPE = 0.01  # under Manning's equation, equivalence does not depend on it


def conveyance(brief: Brief) -> Iterator[Block]:
    pairs = [(product, system) for product in brief.products for system in brief.systems]
    general = brief.general_systems if brief.manning else ()
    tables = span_of([brief.label("capacity", *pair) for pair in pairs])
    yield heading("Conveyance and capacity" if brief.manning else "Capacity")
    if brief.manning:
        yield paragraph(
            say(
                "To size by conveyance, find the *k* that the design flow requires{see}, and take "
                "the smallest size with at least that *k*. One calculation serves every product, "
                "which makes them easy to compare. Each size’s *k* is in {tables}, with its "
                "capacity at common slopes. For pipe of any other *n*, use {general}.",
                see=brief.see("method", "required-conveyance"),
                tables=tables,
                general=span_of([f"general-{system}" for system in general]),
            )
        )
    else:
        yield paragraph(say("The capacity of each size at common slopes is in {t}.", t=tables))
    for product, system in pairs:
        yield _product_table(brief, product, system)
    for system in general:
        grid = make_table("conveyance", units=system)
        true_sizes = ["These are true metric bores."] if system == "si" else []
        yield table(
            f"general-{system}",
            f"Conveyance of any circular pipe flowing full, {SYSTEM_NAMES[system]}",
            grid.headings,
            grid.printed(),
            true_sizes,
            group=(f"Conveyance k ({CONVEYANCE_UNIT[system].symbol}), by Manning’s n", 2),
        )


def _product_table(brief: Brief, product: Product, system: System) -> Block:
    slopes = hydraulic.USUAL_SLOPES
    flows = hydraulic.capacity_table(product, system, slopes, brief.depth(product))
    headings, rows, first = flows.headings, flows.printed(), len(flows.headings) - len(slopes)
    notes = [hydraulic.LAMINAR_NOTE] * any(GAP in row[first:] for row in rows)
    notes += [sentence(FLAT_ROOF)] * product.sizes[0].section.flat_roof
    if product in brief.manning and brief.depth(product) == 1:
        factors = hydraulic.conveyance_table(product, system, None)
        headings[first:first] = factors.headings[first:]
        for row, more in zip(rows, factors.printed(), strict=True):
            row[first:first] = more[first:]
    units = f", {SYSTEM_NAMES[system]}" if len(brief.systems) > 1 else ""
    return table(
        brief.label("capacity", product, system),
        f"{product.name}, {running_text(brief.depth(product))}{units}",
        headings,
        rows,
        notes,
        group=(
            f"Capacity ({FLOW_UNIT[system].symbol}) at a slope of",
            len(headings) - len(slopes),
        ),
    )


def equivalents(brief: Brief) -> Iterator[Block]:
    kinds = {(law, product.shape) for product in brief.manning for law in product.laws}
    if len(kinds) < 2 or len(brief.manning) < 2:
        return
    base, *others = brief.manning

    def match(size: Size, other: Product, system: System) -> str:
        found = smallest_size(other, float(capacity(size, _ANY_SLOPE)), _ANY_SLOPE)
        return found.label(system) if found else GAP

    yield heading("Equivalent sizes")
    yield paragraph(
        say(
            "A rougher pipe must be larger to carry the same flow at the same slope. If pipe 1 is "
            "to be replaced by pipe 2, the inside diameter needed in round pipe is"
        ),
        sticky=True,
    )
    yield equation(
        "equivalent-diameter",
        "D 2 equals D 1 times the ratio of n 2 to n 1, to the power three eighths",
        say("*D*_(2) = *D*_(1) (*n*_(2) / *n*_(1))^(3/8)"),
    )
    yield paragraph(
        say(
            "For each size of {base}, {table} gives the smallest size of {others} that carries at "
            "least as much, on its true bore. Check the velocity again after any substitution.",
            base=base.name,
            table=ref(f"equivalents-{brief.systems[0]}"),
            others=others[0].name if len(others) == 1 else "each other product",
        ),
        say("Products with a roughness height are left out, since their match changes with slope.")
        if brief.colebrook
        else [],
    )
    for system in brief.systems:
        rows = [[s.label(system), *(match(s, p, system) for p in others)] for s in base.sizes]
        notes = ["A dash marks where no size is large enough."] * any(GAP in row for row in rows)
        unmatched = sum(set(row[1:]) == {GAP} for row in rows)
        if unmatched > 1:  # one row says it of them all
            rows[-unmatched:] = [[span_text(base.sizes[-unmatched:], system), *rows[-1][1:]]]
        yield table(
            f"equivalents-{system}",
            f"Sizes of at least equal capacity, {SYSTEM_NAMES[system]}",
            [product.name for product in brief.manning],
            rows,
            notes,
        )
