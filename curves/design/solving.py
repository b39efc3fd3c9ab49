"""Any three of diameter, roughness, slope and flow give the fourth."""

from dataclasses import replace

from curves.catalog.entrances import CULVERT_CAUTION, find_entrance
from curves.catalog.roughness import read_law
from curves.design.pipe import Pipe, describe_pipe
from curves.errors import InputError, located
from curves.hydraulics.friction import GRAVITY, FrictionLaw
from curves.hydraulics.manning import Manning
from curves.hydraulics.uniform import UniformFlow
from curves.units.kinds import DEPTH, DIAMETER, FLOW, LENGTH, SLOPE, Kind, N
from curves.units.printing import listed, plain
from curves.units.reading import checked, read_si

Given = float | str | None


def solve(
    *,
    diameter: Given = None,
    n: Given = None,
    slope: Given = None,
    flow: Given = None,
    depth: Given = None,
    ks: Given = None,
    viscosity: Given = None,
    material: str | None = None,
    variable_n: bool = False,
    entrance: str | None = None,
) -> Pipe:
    """Find whichever of diameter, n, slope and flow is left out; given all four, the depth.

    Each value is text with its unit, or a number in SI (slope and depth as ratios).

    >>> round(solve(flow="0.25 m3/s", slope="0.8%", n=0.011).diameter_m, 4)
    0.4195
    """
    law = read_law(n, ks, viscosity, material)
    bore, fall, discharge = (
        None if value is None else read_si(value, kind)
        for value, kind in ((diameter, DIAMETER), (slope, SLOPE), (flow, FLOW))
    )
    if variable_n and law and not law.power_law:
        raise InputError("Camp's curve varies Manning's n. Give n rather than ks, or leave it out.")
    given = {"diameter": bore, "n": law, "slope": fall, "flow": discharge}
    missing = [name for name, value in given.items() if value is None]
    if not missing and depth is not None:
        raise InputError("diameter, n, slope and flow already fix the depth. Leave one out.")
    ratio = _depth_ratio(depth, bore) if missing else None

    def uniform(law: FrictionLaw) -> UniformFlow:
        return UniformFlow(law, ratio or 1.0, variable_n)

    if bore and fall and discharge:
        law = law or Manning(_answer(uniform(Manning(1)).flow(bore, fall) / discharge, N))
    elif law and bore and fall:
        discharge = float(uniform(law).flow(bore, fall))
    elif law and bore and discharge:
        fall = _answer(uniform(law).slope_for_flow(bore, discharge), SLOPE)
    elif law and fall and discharge:
        bore = _answer(uniform(law).diameter_for_flow(fall, discharge), DIAMETER)
    else:
        raise InputError(
            f"{listed(missing)} are missing. Give at least three of diameter, n, slope and flow."
        )
    pipe = describe_pipe(law, bore, fall, discharge, variable_n, ratio)
    if entrance is None:
        return pipe
    loss = find_entrance(entrance).ke * pipe.velocity_m_s**2 / (2 * GRAVITY)
    return replace(pipe, entrance_loss_m=loss, warnings=(*pipe.warnings, CULVERT_CAUTION))


def _depth_ratio(depth: Given, diameter: float | None) -> float:
    if depth is None:
        return 1.0
    if isinstance(depth, str) and diameter and any(map(str.isalpha, depth)):
        return checked(read_si(depth, LENGTH) / diameter, DEPTH, depth)
    return read_si(depth, DEPTH)


def _answer(value: object, kind: Kind) -> float:
    number = float(value)  # type: ignore[arg-type]
    try:
        return checked(number, kind, "")
    except InputError:
        shown = {SLOPE: f"{plain(100 * number, 3)}%", DIAMETER: f"{plain(number, 3)} m"}
        with located("no real pipe fits these values"):
            raise InputError(
                f"they need a {kind.name} of {shown.get(kind, plain(number, 3))}, outside "
                f"{kind.span}. Check each value and its unit."
            ) from None
