"""Take a unit that is not stated, only where the file itself shows it."""

import numpy as np

from curves.array_types import Array
from curves.schedule.finding import FALL
from curves.schedule.rows import Inverts
from curves.spreadsheets.columns import Reader, lacks_units
from curves.spreadsheets.headings import ONE_IN
from curves.units.kinds import FT, IN, LENGTH, MM, PERCENT, RATIO, SLOPE, M, Unit
from curves.units.printing import plain

_CM = LENGTH.units["cm"]
_BORES = (0.05, 5.0)  # m: gravity pipes lie between these
_SMALLEST_AT_MOST = {_CM: 0.99, IN: 3.66}  # m: and a network has some that are smaller than these
_AGREEING = 0.15  # the units of slope lie a factor of eight or more apart


def prove_diameter(reader: Reader) -> list[str]:
    """Returns the units that remain possible."""
    if "diameter" not in reader.columns or "diameter" in {*reader.undecided, *reader.given_units}:
        return []
    stated, heading = reader.unit("diameter"), reader.body.headings[reader.columns["diameter"]]
    cut_short = stated is M and len(heading) == 10 and heading.lower().endswith("_m")  # from _MM
    if not cut_short and not lacks_units(reader.read(reader.cells("diameter"), "diameter", stated)):
        return []
    column = reader.read(reader.cells("diameter"), "diameter", Unit("", 1.0))
    values = column.values[(column.values > 0) & (column.values != 9999)]
    if not values.size or column.own_units:
        return []
    low, high = (
        np.quantile(values, 0.02, method="lower"),
        np.quantile(values, 0.98, method="higher"),
    )
    systems = {unit.system for name in ("flow", *FALL) if (unit := reader.unit(name))} - {None}
    foreign = (M, _CM) if systems == {"us"} else (FT,) if systems == {"si"} else ()
    possible = [
        unit
        for unit in (MM, IN, M, FT, _CM)
        if _BORES[0] <= low * unit.factor <= _SMALLEST_AT_MOST.get(unit, np.inf)
        and high * unit.factor <= _BORES[1]
        and unit not in foreign
    ]
    if len(possible) == 1 and possible[0] is not stated:
        how = f"no other fits pipes of {plain(low)} to {plain(high)}"
        reader.proven["diameter"] = possible[0], how
    return [unit.symbol for unit in possible]


def prove_slope(reader: Reader, inverts: Inverts | None) -> None:
    if not inverts or "slope" not in reader.columns or "slope" in reader.undecided:
        return
    if not lacks_units(reader.read(reader.cells("slope"), "slope", reader.unit("slope"))):
        return

    def agrees(stated: Array) -> bool:
        with np.errstate(all="ignore"):
            ratios = np.abs(stated / inverts.slope)
        ratios = ratios[np.isfinite(ratios) & (ratios > 0) & ~inverts.suspect]
        return bool(ratios.size and np.mean(np.abs(ratios - 1) < _AGREEING) > 0.5)

    units = (PERCENT, RATIO, SLOPE.units["‰"], ONE_IN, SLOPE.units["in/ft"])
    found = [u for u in units if agrees(reader.read(reader.cells("slope"), "slope", u).values)]
    if len(found) == 1:
        reader.proven["slope"] = found[0], "in no other does it agree with the inverts"
