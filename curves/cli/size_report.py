"""What `curves size` prints: the answer, then the table, and each remark once."""

from collections.abc import Iterable

from curves.cli.reports import exact_text
from curves.cli.terminal import encoding
from curves.design.reasons import check_rows
from curves.design.sizing import Option, Sizing, velocity_figures
from curves.units.columns import aligned
from curves.units.kinds import MM, Unit
from curves.units.printing import (
    CONVEYANCE_UNIT,
    DIAMETER_UNIT,
    VELOCITY_UNIT,
    chosen,
    digits_against,
    figures,
    flow_unit,
    listed,
    n_text,
    percent_text,
    plain,
    running_text,
    slope_text,
    with_unit,
)


def sizing_report(sizing: Sizing) -> str:
    system, best = sizing.units, sizing.recommended
    flow = flow_unit(sizing.flow_m3s, system)
    asked = f"For {chosen(sizing.flow_m3s, flow, 6)} at {slope_text(sizing.slope)}"
    if len({option.design_depth_ratio for option in sizing.options}) > 1:
        asked += ", with k and capacity at each size's design depth"
    elif sizing.design_depth_ratio < 1:
        asked += f", with k and capacity {running_text(sizing.design_depth_ratio)}"
    if sizing.required_conveyance_m3s:
        k = with_unit(sizing.required_conveyance_m3s, CONVEYANCE_UNIT[system])
        asked += f", the conveyance required is k = Q/√S = {k}"
    parts = [f"{_answer(sizing)}\n{asked}."]
    if sizing.options:
        parts.append(_table(sizing, flow))
    if best and best.checks and not best._criteria.is_plain:
        rows = check_rows(best.checks, best.velocity_at, system)
        whose = f"{best.label} {best.product}" if sizing.options[1:] else best.label
        parts.append(
            f"{whose}, by the rules for {best._criteria.title}:\n{aligned(rows, 1, encoding())}"
        )
    return "\n\n".join(filter(None, [*parts, "\n".join(_remarks(sizing))]))


def sizing_warnings(sizing: Sizing) -> list[str]:
    """A warning that the table already bears out is given only for what is recommended."""
    pairs = (
        (o.product, text)
        for o in sizing.options
        for text in o.warnings
        if o.product in sizing.tied or text not in o._echoes
    )
    return [*sizing.warnings, *_grouped(pairs)]


def _answer(sizing: Sizing) -> str:
    if not sizing.recommended:
        return f"No recommendation: {sizing.reason}."
    names: dict[str, list[str]] = {}
    for option in sizing.options:
        if option.product in sizing.tied:
            names.setdefault(option.label, []).append(option.product_name)
    choices = listed((f"{label} {listed(own, 'or')}" for label, own in names.items()), "or")
    lead = "Recommended" if sizing.recommended.verdict == "ok" else "Nearest"
    return f"{lead}{', equally' * (len(sizing.tied) > 1)}: {choices}, as {sizing.reason}."


def _table(sizing: Sizing, flow: Unit) -> str:
    system = sizing.units
    bore, speed = DIAMETER_UNIT[system].symbol, VELOCITY_UNIT[system].symbol
    plain_rules = all(option._criteria.is_plain for option in sizing.options)
    headings = [
        ("", "Product"), ("", "n or ks"), ("Exact D", bore), ("", "Size"), ("Bore", bore),
        ("Rise", bore), ("k", CONVEYANCE_UNIT[system].symbol), ("Capacity", flow.symbol),
        ("", "Used"), ("V full", speed), ("V design", speed),
        ("", "Velocity" if plain_rules else "Rules"),
    ]  # fmt: skip
    rows = [_row(option, sizing, flow) for option in sizing.options]
    columns = [
        (*h, *c) for h, c in zip(headings, zip(*rows, strict=True), strict=True) if set(c) != {"–"}
    ]
    return aligned(list(zip(*columns, strict=True)), 2, encoding())


def _row(option: Option, sizing: Sizing, flow: Unit) -> tuple[str, ...]:
    bore, speed = DIAMETER_UNIT[sizing.units], VELOCITY_UNIT[sizing.units]
    conveyance = option.capacity_m3s / sizing.slope**0.5 / CONVEYANCE_UNIT[sizing.units].factor
    capacity = option.capacity_m3s / flow.factor
    return (
        option.product,
        n_text(option.n) if option.n else chosen(option.ks_m or 0, MM),
        exact_text(option.exact_diameter_m, option._size, bore) if option.exact_diameter_m else "–",
        option.label,
        plain(option.diameter_m / bore.factor, 5) if option.diameter_m else "–",
        "–" if option.diameter_m else plain(option.rise_m / bore.factor, 5),
        "–" if option.conveyance_m3s is None else figures(conveyance),
        figures(
            capacity, digits_against(capacity, float(plain(sizing.flow_m3s / flow.factor)), True)
        ),
        percent_text(option.share_used),
        velocity_figures(option, option.full_velocity_m_s, speed),
        velocity_figures(option, option.velocity_m_s, speed),
        option.verdict,
    )


def _remarks(sizing: Sizing) -> list[str]:
    options, system = sizing.options, sizing.units
    rules = dict.fromkeys(option._criteria for option in options)
    remarks = [
        f"Limits on full-flow velocity ({criteria.name}): {criteria.limits_text(system)}."
        for criteria in rules
        if criteria.is_plain
    ]
    remarks += [caution for criteria in rules for caution in criteria.cautions]
    remarks += _grouped((o.product, f"{o.mend}.") for o in options if o.mend)
    many = bool(options) and len(sizing.too_small) > 3
    if many:
        names = listed(short.product for short in sizing.too_small)
        remarks.append(f"Too small: {names}. Give one with --product to see what it would need.")
    for short in () if many else sizing.too_small:
        needed = (
            short.exact_diameter_m
            and f" for the {with_unit(short.exact_diameter_m, DIAMETER_UNIT[system], 4)} needed"
        )
        remarks.append(f"{short.product}: too small{needed or ''}; {short.mend}.")
    remarks += _grouped((left.product, f"{left.reason}.") for left in sizing.excluded)
    cautions = (
        (o.product, text) for o in options if o.product in sizing.tied for text in o.cautions
    )
    return remarks + [f"Caution, {text}" for text in _grouped(cautions)]


def _grouped(pairs: Iterable[tuple[str, str]]) -> list[str]:
    """Each text once, after the products of which it is said."""
    owners: dict[str, list[str]] = {}
    for product, text in pairs:
        owners.setdefault(text, []).append(product)
    return [f"{listed(products)}: {text}" for text, products in owners.items()]
