"""A rule's outcome in words, with figures enough to bear it out."""

from curves.design.verdict import Check
from curves.units.kinds import NONE, PERCENT, System, Unit
from curves.units.printing import DIAMETER_UNIT, SHEAR_UNIT, VELOCITY_UNIT, apart, chosen, with_unit

RUNNING = {
    "full": "flowing full",
    "design-flow": "at the design flow",
    "min-flow": "at the minimum flow",
}
_TITLES = {
    "min_size": "Size",
    "min_n": "Manning’s n",
    "max_depth": "Depth at the design flow",
    "min_velocity": "Velocity {at}",
    "max_velocity": "Velocity flowing full",
    "min_shear": "Shear at the minimum flow",
    "min_slope": "Slope",
}
_BROKEN = {
    "min_size": "its size is {value}",
    "max_depth": "its depth is {value}",
    "min_velocity": "{at} it runs at {value}",
    "max_velocity": "flowing full it runs at {value}",
    "min_shear": "at the minimum flow its shear is {value}",
    "min_slope": "its slope is {value}",
}


def unit_of(rule: str, system: System) -> Unit:
    units = {"size": DIAMETER_UNIT, "velocity": VELOCITY_UNIT, "shear": SHEAR_UNIT}
    kind = rule[4:]
    return units[kind][system] if kind in units else NONE if kind == "n" else PERCENT


def figures_of(check: Check, system: System) -> tuple[str, str]:
    """The value and the limit as they are printed."""
    unit = unit_of(check.rule, system)
    if check.value is None:
        return "–", chosen(check.limit, unit, 3)
    if check.rule == "min_size" and check.ok:  # 200 mm meets 8 in, which is called 200 mm
        return chosen(check.value, unit), chosen(min(check.limit, check.value), unit)
    if check.rule in ("min_size", "min_n"):
        return chosen(check.value, unit), chosen(check.limit, unit)
    if check.ok:
        return with_unit(check.value, unit), chosen(check.limit, unit, 3)
    return apart(check.value, check.limit, unit)


def broken_text(check: Check, at: str, system: System) -> str:
    """ "flowing full it runs at 2.69 ft/s, below the minimum of 3 ft/s"."""
    if check.value is None:
        return f"it does not carry the flow at which {check.rule} is checked"
    value, limit = figures_of(check, system)
    side = "below the minimum" if check.rule.startswith("min") else "above the maximum"
    return f"{_BROKEN[check.rule].format(at=RUNNING[at], value=value)}, {side} of {limit}"


def check_rows(checks: tuple[Check, ...], at: str, system: System) -> list[tuple[str, ...]]:
    """A heading, and each rule with its value, its limit and whether it is met."""
    rows: list[tuple[str, ...]] = [("Rule", "Value", "Limit", "Met")]
    for check in checks:
        value, limit = figures_of(check, system)
        side = "at least" if check.rule.startswith("min") else "at most"
        title = _TITLES[check.rule].format(at=RUNNING[at])
        rows.append((title, value, f"{side} {limit}", "yes" if check.ok else "NO"))
    return rows
