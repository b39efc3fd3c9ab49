"""The calculators' results as short aligned tables."""

from collections.abc import Mapping

from curves.catalog.inlets import CULVERT_LIMITS, find_inlet
from curves.catalog.product import Size
from curves.cli.terminal import encoding
from curves.design.culverts import Culvert, headwater_text
from curves.design.equivalence import Equivalence
from curves.design.pipe import Pipe
from curves.units.columns import aligned
from curves.units.kinds import MM, PERCENT, System, Unit
from curves.units.printing import (
    AREA_UNIT,
    CONVEYANCE_UNIT,
    DIAMETER_UNIT,
    LENGTH_UNIT,
    SHEAR_UNIT,
    VELOCITY_UNIT,
    chosen,
    digits_against,
    figures,
    flow_unit,
    n_text,
    plain,
    slope_text,
    with_unit,
)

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
    if pipe.diameter_m is None:
        term(f"Span of the {pipe.shape}", pipe.span_m, bore, True)
        term("Rise", pipe.rise_m, bore, True)
    term("Sediment", pipe.sediment_m or None, bore, True)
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
    add("  Wall shear", pipe.shear_pa, SHEAR_UNIT[system])
    if given["entrance"]:
        ke = find_inlet(str(given["entrance"])).ke
        add("  Entrance loss", pipe.entrance_loss_m, length, f"(ke = {ke})")
    return aligned(rows, 0, encoding())


def equivalence_report(found: Equivalence, system: System | None) -> str:
    own: System = "si" if found.options[0].size_unit == "mm" else "us"
    unit = DIAMETER_UNIT[system or own]
    rows = [
        [
            "Product",
            "n",
            "Diameter ratio",
            f"Exact D ({unit.symbol})",
            "Next size",
            "Capacity ratio",
        ]
    ]
    for option in found.options:
        size, ratio, exact = "none large enough", "", ["–", "–"]
        if option._size and option.capacity_ratio:
            size, ratio = (
                option._size.label(system or own),
                figures(option.capacity_ratio, 4, "down"),
            )
            size += bore_remark(option._size, system or own, option.exact_diameter_m)
        if option.exact_diameter_m:
            exact = [
                f"{option.diameter_ratio:.3f}",
                exact_text(option.exact_diameter_m, option._size, unit, 4),
            ]
        rows.append([option.product or "–", n_text(option.n), *exact, size, ratio])
    kept = [i for i, column in enumerate(zip(*rows[1:], strict=True)) if set(column) != {"–"}]
    table = aligned([[row[i] for i in kept] for row in rows], 1, encoding())
    given = f"{chosen(found.diameter_m, unit)} at n = {n_text(found.n)}"
    return f"Equivalent to {given}, flowing full ({found.rule} rule)\n\n{table}"


def exact_text(exact: float, size: Size | None, unit: Unit, least: int = 3) -> str:
    """A diameter needed, with figures enough to show that the chosen bore has it."""
    bore = float(plain(size.inside_diameter / unit.factor, 5)) if size else 0.0
    return figures(exact / unit.factor, digits_against(exact / unit.factor, bore, True, least))


def bore_remark(size: Size, system: System, exact: float | None) -> str:
    """The true bore of a size whose name is less than the diameter needed."""
    unit = DIAMETER_UNIT[system]
    named = size.metric_name if system == "si" else size.nominal_diameter
    needs_it = exact and named < exact <= size.inside_diameter * (1 + 1e-9)
    return f" (bore {chosen(size.inside_diameter, unit, 5)})" if needs_it else ""


def culvert_report(found: Culvert, flow_was_found: bool) -> str:
    system, product = found.units, found._product
    length, flow = LENGTH_UNIT[system], flow_unit(found.flow_m3s, system)

    def verdict(one: Culvert) -> str:
        side = "within" if one.ok else "above"
        return (
            f", {side} the {chosen(one.max_headwater_m, length, 6)} allowed"
            if one.max_headwater_m
            else ""
        )

    def level(height: float | None, otherwise: str = "") -> str:
        return otherwise if height is None else with_unit(height, length)

    barrels = f"{found.barrels} barrels of " * (found.barrels > 1)
    name = f"{barrels}{found.label}, {product.name}"
    carried = chosen(found.flow_m3s, flow, 6)
    lead = [f"{name}: headwater {headwater_text(found)} at {carried}{verdict(found)}."]
    if flow_was_found:  # rounded down, so that the flow printed keeps within the headwater
        carried = f"{figures(found.flow_m3s / flow.factor, 4, 'down')} {flow.symbol}"
        lead = [f"{name}: carries {carried} at a headwater of {headwater_text(found)}."]
    if found.product and found.nominal is None:
        lead.insert(0, "No size will do. The nearest is:")
    if less := found.smaller:
        lead.append(
            f"The size below, {less.label}, needs {headwater_text(less)} "
            f"under {less.control} control{verdict(less)}."
        )
    governs = {found.control: "  (governs)"}
    rows = [
        ("Headwater, inlet control", level(found.inlet_headwater_m) + governs.get("inlet", "")),
        (
            "Headwater, outlet control",
            level(found.outlet_headwater_m, "none: the outlet has no control")
            + governs.get("outlet", ""),
        ),
        ("HW/D", f"{figures(found.headwater_ratio)} "),
        ("Critical depth", level(found.critical_depth_m)),
        (
            "Normal depth",
            level(
                found.normal_depth_m,
                "none: the barrel is flat"
                if not found.slope
                else "none: the flow fills the barrel",
            ),
        ),
        ("Outlet velocity", with_unit(found.outlet_velocity_m_s, VELOCITY_UNIT[system])),
        ("Inlet", f"{find_inlet(found.inlet).end}; ke = {found.ke}"),
        (
            "Barrel",
            f"{chosen(found.length_m or 0, length)} at {slope_text(found.slope)}; "
            f"{product.roughness}",
        ),
        ("Tailwater", chosen(found.tailwater_m, length)),
    ]
    return "\n\n".join(["\n".join(lead), aligned(rows, 0, encoding()), CULVERT_LIMITS])
