"""How any chart names a size, a section and a roughness, in its own language."""

from collections.abc import Sequence

from curves.array_types import Array
from curves.catalog.product import Product, Size, roughness_range
from curves.catalog.sections import SHAPES
from curves.catalog.words import Said, Words
from curves.hydraulics.friction import FrictionLaw
from curves.paper.diagram import Curve, Inset, Note
from curves.units.kinds import System
from curves.units.printing import plain

_DENSE = 16  # sizes


def is_light(index: int, count: int) -> bool:
    """Among many sizes every other line is light, to guide the eye along them."""
    return count > _DENSE and (count - index) % 2 == 0


def size_label(size: Size, system: System, say: Words) -> Said:
    return Said(size.name) if size.name else say.number(size.label(system))


def size_curve(
    size: Size, points: Array, pen: str, system: System, say: Words, *, detail: str = "",
    in_margin: bool = True,
) -> Curve:  # fmt: skip
    """A size's line, named where it ends and along its way."""
    label, number = size_label(size, system, say), say.number(size.number(system))
    names = tuple(dict.fromkeys((label, number)))
    if size.equivalent and in_margin:
        round_size = f"≈ {plain(size.figure(size.equivalent, system))}"
        detail = say.joined(", ", filter(None, [f"{round_size} {size.label_unit(system)}", detail]))
        names += (say.number(round_size),)
    if size.section.shape == "egg" and not size.name:  # its span is enough
        names += (say.number(plain(size.figure(size.nominal, system))),)
    return Curve(
        f"size-{size.slug(system)}", points, pen, (label,) if in_margin else names[-1:], detail,
        in_margin, along=names, straight_on=not in_margin,
    )  # fmt: skip


def inset_of(product: Product, sizes: Sequence[Size], system: System, say: Words) -> Inset | None:
    """A middling size's outline, unless it is a circle."""
    size = sizes[len(sizes) // 2]
    if product.shape == "circular":
        return None
    return Inset(size.section.outline(), size_label(size, system, say))


def shape_name(shape: str, say: Words) -> Said:
    return say.own(SHAPES[shape])


def law_name(law: FrictionLaw, say: Words) -> Said:
    return say(f"law_{law.symbol}")


def roughness_text(product: Product, say: Words) -> Said:
    """ "Manning’s n = 0.012", and what that overrides."""
    text = say(f"roughness_{product.laws[0].symbol}", roughness=roughness_range(product.laws, say))
    if not product.own_laws:
        return text
    return say("overriding", roughness=text, own=roughness_range(product.own_laws, say))


def closing_notes(products: Sequence[Product], own: Sequence[str], say: Words) -> list[Note]:
    """The user's own notes, and the sources."""
    found = [Note(say.own(text)) for text in own]
    sources = dict.fromkeys(Said(say.own(p.source).rstrip(".")) for p in products if p.source)
    if sources:
        text = say.joined("; ", sources)
        found.append(Note(say("source", source=text), say("source_brief", source=text)))
    return found


def shape_notes(
    product: Product, sizes: Sequence[Size], say: Words, in_margin: bool = True
) -> list[Note]:
    """What the reader of a chart of other than round pipe must know."""
    if product.shape == "circular":
        return []
    has_round = in_margin and any(size.equivalent for size in sizes)
    named = say("named_by_sides") + f" {say('named_round')}" * has_round
    true = all(size.has_nominal_bore for size in sizes)
    return [Note(named if true else f"{named} {say('true_sections')}", say("named_by_sides"))]
