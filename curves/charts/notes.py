"""The words of a discharge chart, written from its data."""

from collections.abc import Sequence

from curves.catalog.product import Product, roughness_range, span_text
from curves.catalog.roughness import viscosity_of
from curves.catalog.words import Said, Words
from curves.charts import naming, selection
from curves.charts.axes import other_n, rate_text
from curves.charts.subject import LETTERS, Subject
from curves.hydraulics.colebrook import TURBULENT_REYNOLDS
from curves.hydraulics.friction import parameter_text
from curves.paper.diagram import Note
from curves.units.kinds import CFS, CMS, FOOT, MM, PERCENT, US_GALLON, System, Unit
from curves.units.printing import DIAMETER_UNIT, chosen, figures, limit_text, plain

_MOST_LISTED = 8


def title(subject: Subject) -> str:
    return subject.options.title or _names(subject)


def subtitle(subject: Subject) -> str:
    return " · ".join([*([_names(subject)] if subject.options.title else []), *facts(subject)])


def facts(subject: Subject) -> list[str]:
    """What is drawn, in a few phrases, for a subtitle or a caption."""
    say, product = subject.say, subject.drawn[0]
    parts: list[str] = [say("discharge", running=subject.running)]
    if not subject.compares:
        parts += [_span(product, subject), naming.roughness_text(product, say)]
    return parts


def description(subject: Subject, slopes: str, flows: str) -> str:
    say = subject.say
    each = (
        say.joined(", ", [say.own(p.name), _span(p, subject), roughness_range(p.laws, say)])
        for p in subject.drawn
    )
    products = say.joined("; ", each)
    return say(
        "description", running=subject.running, flows=flows, slopes=slopes, products=products
    )


def notes(subject: Subject, flow_unit: Unit, more: Sequence[Note] = ()) -> tuple[Note, ...]:
    system, say = subject.system, subject.say
    rates = [rate_text(rate, say) for rate in subject.options.drainage_coefficient]
    shapes = (note for p in subject.drawn for note in naming.shape_notes(p, p.sizes, say))
    return (
        method_note(subject),
        Note(say("choose_rising" if subject.compares else "choose_solid"), ""),
        Note(say("read_velocity", running=subject.running), say("read_velocity_brief")),
        Note(say(f"slope_{system}"), ""),
        *[Note(say("other_n"), say("other_n_brief"))] * bool(other_n(subject)),
        *_selection(subject),
        *more,
        *dict.fromkeys(shapes),
        *[Note(say("flat_roof"), "")] * any(p.sizes[0].section.flat_roof for p in subject.drawn),
        *_depth(subject),
        *_rules(subject),
        *(note for index in range(len(subject.drawn)) for note in _bores(subject, index)),
        *([Note(say("drainage", rates=say.listed(rates, "or")), "")] if rates else []),
        Note(_conversions(system, flow_unit, say), ""),
        *naming.closing_notes(subject.products, subject.options.notes, say),
    )


def _names(subject: Subject) -> str:
    return subject.say.listed(subject.say.own(product.name) for product in subject.products)


def _span(product: Product, subject: Subject) -> Said:
    return span_text(
        sorted(product.sizes, key=lambda s: s.inside_diameter), subject.system, subject.say
    )


def method_note(subject: Subject) -> Note:
    say, clauses = subject.say, []
    for letter, product in zip(LETTERS, subject.drawn, strict=False):
        groups, law = product.roughness_groups(), product.laws[0]
        roughness = roughness_range(product.laws, say)
        if 1 < len(groups) <= _MOST_LISTED and not subject.compares:
            values = (say.number(parameter_text(run[0].law)) for run in groups)
            spans = (span_text(run, subject.system, say) for run in groups)
            steps = (Said(f"{value} ({span})") for value, span in zip(values, spans, strict=True))
            roughness = Said(f"{law.symbol} = {say.listed(steps)}")
        if product.own_laws:
            roughness = say(
                "which_overrides", roughness=roughness, own=roughness_range(product.own_laws, say)
            )
        clause = say("law_with", law=naming.law_name(law, say), roughness=roughness)
        clauses.append(
            say("for_letter", letter=letter, text=clause) if subject.compares else clause
        )
    shapes = {product.shape for product in subject.products}
    shape = naming.shape_name(shapes.pop(), say) if len(shapes) == 1 else say("pipes")
    key = "method_compared" if subject.compares else "method"
    text = say(key, shape=shape, running=subject.running, method=say.joined("; ", clauses))
    viscosities = {viscosity_of(product.laws[0]) for product in subject.products} - {None}
    if not viscosities:
        return Note(text, "")
    stated = say.listed(
        f"{plain(1e6 * nu)} × 10⁻⁶ m²/s" for nu in sorted(filter(None, viscosities))
    )
    more = say("viscosity", viscosity=stated, reynolds=TURBULENT_REYNOLDS)
    return Note(f"{text} {more}", say("viscosity_brief", viscosity=stated))


def _selection(subject: Subject) -> list[Note]:
    say, pairs = subject.say, list(zip(subject.drawn, subject.products, strict=True))
    if all(len(drawn.sizes) == len(whole.sizes) for drawn, whole in pairs):
        return []
    if not subject.compares:
        count, total = (len(product.sizes) for product in pairs[0])
        return [Note(say("rising_series", count=count, total=total), say("some_sizes"))]
    whole = subject.shared and all(
        len(selection.thinned(own, subject.share)) == len(own) for own in subject.shared
    )
    return [Note(say("shared_sizes" if whole else "fewer_sizes"), say("some_sizes"))]


def _depth(subject: Subject) -> list[Note]:
    say, depth = subject.say, subject.depth
    if depth == 1:
        return []
    texts = [say("depth_share", depth=chosen(depth, PERCENT))] if depth else []
    checked = [say("limits_when_full")] * subject.criteria.is_plain
    return [Note(" ".join(texts + checked), "".join(checked))] if texts or checked else []


def _rules(subject: Subject) -> list[Note]:
    say, criteria, system = subject.say, subject.criteria, subject.system
    if criteria.is_plain:
        speeds = [v for v in (criteria.min_velocity, criteria.max_velocity) if v]
        odd = [
            v for v in speeds if system == "si" and round(v, 2) != round(v, 9) and _whole_in_feet(v)
        ]
        if not odd:
            return []
        pairs = (f"{limit_text(v, 'si')} = {limit_text(v, 'us')}" for v in odd)
        return [Note(say("converted_limits", limits=say.listed(pairs)), "")]
    rules = say("rules", title=say.own(criteria.title), rules=criteria.limits_text(system, say))
    found = [Note(f"{rules} {say('band')}", rules)]
    found += [Note(say("band_flow"))] * criteria.needs_flow
    if criteria.source:
        found.append(
            Note(say("rules_source", source=Said(say.own(criteria.source).rstrip("."))), "")
        )
    return found + [Note(say.own(caution), "") for caution in criteria.cautions]


def _whole_in_feet(velocity: float) -> bool:
    return round(velocity / FOOT, 2) == round(velocity / FOOT, 9)


def _bores(subject: Subject, index: int) -> list[Note]:
    system, product, say = subject.system, subject.drawn[index], subject.say
    opening = f"{LETTERS[index]}: " if subject.compares else ""
    unit = DIAMETER_UNIT["si" if system == "si" else product.system]
    if product.shape != "circular":
        return [Note(opening + say("trade_sections"), "")] * (system != product.system == "us")
    if not all(size.has_nominal_bore for size in product.sizes):
        brief = opening + say("true_bores_brief")
        if len(product.sizes) > 2 * _MOST_LISTED:
            return [Note(brief)]
        digits = 4 if unit is MM else 5
        bores = say.listed(plain(s.inside_diameter / unit.factor, digits) for s in product.sizes)
        return [Note(opening + say("true_bores", bores=bores, unit=unit.symbol), brief)]
    if system == "si" and product.system == "us":
        size = min(product.sizes, key=lambda size: round(abs(size.inside_diameter - FOOT), 6))
        example = say(
            "trade_example", metric=naming.size_label(size, "si", say),
            inch=naming.size_label(size, "us", say), bore=chosen(size.inside_diameter, MM, 5),
        )  # fmt: skip
        return [Note(opening + say("trade_names", example=example), f"{opening}{example}.")]
    return []


def _conversions(system: System, flow_unit: Unit, say: Words) -> str:
    if system == "us":
        return say.number(
            f"1 cfs = {figures(CFS.factor / US_GALLON * 60, 4)} gpm = "
            f"{figures(CFS.factor, 4)} m³/s; 1 ft/s = {FOOT} m/s; 1% = 0.01 ft/ft."
        )
    flow = "1 m³/s = 1000 L/s" if flow_unit is CMS else "1000 L/s = 1 m³/s"
    return say.number(
        f"{flow} = {figures(1 / CFS.factor, 4)} cfs; 1 m/s = {figures(1 / FOOT, 4)} ft/s; "
        f"1% = 0.01 m/m = {say('one_in_100')}."
    )
