"""The calculators' results as short aligned tables."""

from collections.abc import Mapping

from curves.catalog.entrances import find_entrance
from curves.catalog.product import TRADE_MM_PER_INCH
from curves.cli.terminal import encoding
from curves.design.equivalence import Equivalence
from curves.design.pipe import Pipe
from curves.design.sizing import Option, Sizing
from curves.units.columns import aligned
from curves.units.kinds import FOOT, MM, PERCENT, POUND_FORCE, System, Unit
from curves.units.printing import (
    AREA_UNIT,
    CONVEYANCE_UNIT,
    DIAMETER_UNIT,
    LENGTH_UNIT,
    VELOCITY_UNIT,
    chosen,
    figures,
    flow_unit,
    limit_text,
    n_text,
    percent_text,
    plain,
    running_text,
    slope_text,
    with_unit,
)

_SHEAR_UNIT = {"us": Unit("lb/ft²", POUND_FORCE / FOOT**2), "si": Unit("Pa", 1.0)}
_BARE = Unit("", 1.0)

Row = tuple[str, str, str]


def pipe_report(pipe: Pipe, system: System, given: Mapping[str, object]) -> str:
    bore, flow = DIAMETER_UNIT[system], flow_unit(pipe.full_flow_m3s, system)
    speed, length, area = VELOCITY_UNIT[system], LENGTH_UNIT[system], AREA_UNIT[system]
    roughness = given["n"] or given["ks"] or given["material"]
    rows: list[Row] = []

    def add(name: str, value: float | None, unit: Unit = _BARE, remark: str = "") -> None:
        if value is not None:
            rows.append((name, figures(value / unit.factor, 4), f"{unit.symbol}  {remark}".strip()))

    def term(name: str, value: float | None, unit: Unit, typed: object) -> None:
        if typed and value is not None:
            rows.append((name, plain(value / unit.factor, 5), unit.symbol))
        else:
            add(name, value, unit, "(solved)")

    term("Inside diameter", pipe.diameter_m, bore, given["diameter"])
    term(
        "Manning's n, flowing full" if given["variable_n"] else "Manning's n",
        pipe.n,
        _BARE,
        roughness,
    )
    term("Roughness ks", pipe.ks_m, MM, roughness)
    term("Viscosity", pipe.viscosity_m2_s, Unit("mm²/s", 1e-6), roughness)
    term("Slope", pipe.slope, PERCENT, given["slope"])
    term("Flow", pipe.flow_m3s, flow, given["flow"])
    rows += [("", "", ""), ("Flowing full", "", "")]
    add("  Capacity", pipe.full_flow_m3s, flow)
    add("  Velocity", pipe.full_velocity_m_s, speed)
    add("  Area", pipe.area_m2, area)
    add("  Hydraulic radius", pipe.hydraulic_radius_m, length)
    add("  Conveyance k", pipe.conveyance_m3s, CONVEYANCE_UNIT[system])
    if pipe.conveyance_m3s is None:
        rows.append(("  Conveyance k", "", "none: under Colebrook-White it changes with slope"))
    if pipe.surcharged:
        rows += [("", "", ""), ("At this flow: surcharged", "", "")]
        add("  Velocity, Q/A", pipe.velocity_m_s, speed)
        add("  Friction slope needed", pipe.friction_slope, PERCENT)
    elif pipe.depth_ratio != 1:
        rows += [
            ("", "", ""),
            (f"At this flow{', variable n' if given['variable_n'] else ''}", "", ""),
        ]
        add("  Normal depth", pipe.depth_m, bore)
        add("  Depth ratio y/D", pipe.depth_ratio)
        add("  Second normal depth", pipe.second_depth_m, bore)
        add("  Velocity", pipe.velocity_m_s, speed)
        add("  Area", pipe.flow_area_m2, area)
        add("  Hydraulic radius", pipe.flow_hydraulic_radius_m, length)
        add("  Critical depth", pipe.critical_depth_m, bore)
        regime = "(supercritical)" if (pipe.froude or 0) > 1 else "(subcritical)"
        add("  Froude number", pipe.froude, remark=regime)
    add("  Wall shear", pipe.shear_pa, _SHEAR_UNIT[system])
    if given["entrance"]:
        ke = find_entrance(str(given["entrance"])).ke
        add("  Entrance loss", pipe.entrance_loss_m, length, f"(ke = {ke})")
    return aligned(rows, 0, encoding())


def sizing_report(sizing: Sizing) -> str:
    system = sizing.units
    flow, k = flow_unit(sizing.flow_m3s, system), CONVEYANCE_UNIT[system]
    opening = f"Flow {chosen(sizing.flow_m3s, flow)} at {slope_text(sizing.slope)}"
    if sizing.design_depth_ratio < 1:
        opening += f", with k and capacity {running_text(sizing.design_depth_ratio)}"
    if sizing.required_conveyance_m3s:
        opening += (
            f"\nRequired conveyance k = Q/√S = {with_unit(sizing.required_conveyance_m3s, k)}"
        )
    parts = [opening]
    if sizing.options:
        bore, speed = DIAMETER_UNIT[system].symbol, VELOCITY_UNIT[system].symbol
        headings = [
            ("", "", "Exact D", "", "Bore", "k", "Capacity", "", "V full", "V design", ""),
            (
                "Product",
                "n or ks",
                bore,
                "Size",
                bore,
                k.symbol,
                flow.symbol,
                "Used",
                speed,
                speed,
                "Velocity",
            ),
        ]
        rows = [_option_row(option, sizing, flow) for option in sizing.options]
        parts.append(aligned([*headings, *rows], 2, encoding()))
    remarks = [
        f"Limits on full-flow velocity ({o.service}): {limit_text(o.min_velocity_m_s, system)} "
        f"to {limit_text(o.max_velocity_m_s, system)}."
        for o in sizing.options
    ]
    if any(option.conveyance_m3s is None for option in sizing.options):
        remarks.append("Under Colebrook-White (ks) there is no constant k.")
    remarks += [f"{o.product}: {o.mend}." for o in sizing.options if o.mend]
    remarks += [
        f"{short.product}: too small for the "
        f"{with_unit(short.exact_diameter_m, DIAMETER_UNIT[system])} needed; {short.mend}."
        for short in sizing.too_small
    ]
    remarks += [f"Caution, {o.product}: {text}" for o in sizing.options for text in o.cautions]
    parts.append("\n".join(dict.fromkeys(remarks)))
    best = sizing.recommended
    choice = f"Recommended: {best.label} {best.product_name}, as" if best else "No recommendation:"
    return "\n\n".join([*parts, f"{choice} {sizing.reason}."])


def equivalence_report(found: Equivalence, system: System | None) -> str:
    own: System = "us" if found.options[0].size_unit == "in" else "si"
    unit = DIAMETER_UNIT[system or own]
    relabelled = own == "us" and system == "si"
    rows = [("n", "Diameter ratio", f"Exact D ({unit.symbol})", "Next size", "Capacity ratio")]
    for option in found.options:
        size, ratio = "none large enough", ""
        if option.nominal and option.capacity_ratio:
            size = f"{plain(option.nominal)} {option.size_unit}"
            size = f"{plain(option.nominal * TRADE_MM_PER_INCH)} mm" if relabelled else size
            ratio = figures(option.capacity_ratio, 4, "down")
        exact = figures(option.exact_diameter_m / unit.factor, 4)
        rows.append((n_text(option.n), f"{option.diameter_ratio:.3f}", exact, size, ratio))
    given = f"{chosen(found.diameter_m, unit)} at n = {n_text(found.n)}"
    return (
        f"Equivalent to {given}, flowing full ({found.rule} rule)\n\n{aligned(rows, 1, encoding())}"
    )


def _option_row(option: Option, sizing: Sizing, flow: Unit) -> tuple[str, ...]:
    bore, speed = DIAMETER_UNIT[sizing.units].factor, VELOCITY_UNIT[sizing.units].factor
    conveyance = option.capacity_m3s / sizing.slope**0.5 / CONVEYANCE_UNIT[sizing.units].factor
    return (
        option.product,
        n_text(option.n) if option.n else chosen(option.ks_m or 0, MM),
        figures(option.exact_diameter_m / bore),
        option.label,
        plain(option.diameter_m / bore, 4),
        "–" if option.conveyance_m3s is None else figures(conveyance),
        figures(option.capacity_m3s / flow.factor),
        percent_text(option.share_used),
        figures(option.full_velocity_m_s / speed),
        figures(option.velocity_m_s / speed),
        option.verdict,
    )
