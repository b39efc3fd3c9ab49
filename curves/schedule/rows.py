"""A schedule's rows as they were read, and the slope that each is to take."""

from dataclasses import dataclass

import numpy as np

from curves.array_types import Array, Mask, Texts
from curves.catalog.roughness import GREATEST_USUAL_KS, USUAL_N
from curves.catalog.sections import DEEPEST_SEDIMENT, why_not
from curves.design.pipe import STEEPEST_USUAL_SLOPE, steep_warning
from curves.schedule.pipes import CIRCULAR, NAMES, Doubt, Pipes
from curves.schedule.remarks import Remarks, printed
from curves.units.kinds import BARRELS, DIAMETER, FLOW, KS, SLOPE, Kind, N
from curves.units.printing import plain, slope_text

FLATTEST_USUAL_SLOPE = 1e-4
LARGEST_USUAL_DIAMETER = 5.0  # m
_AGREEMENT = 0.01  # slopes this close agree, however finely they are written


@dataclass(frozen=True, eq=False)
class Inverts:
    slope: Array
    rounding: Array
    """How far the rounding of the levels and the length may have moved it."""
    flattest: Array
    """On the longest length that any column gives."""
    suspect: Mask
    """Whether a level may stand for a missing one."""
    has_units: bool
    faults: Texts


@dataclass(frozen=True, eq=False)
class Rows:
    """One value a row, in SI. NaN marks an empty cell."""

    pipes: Pipes
    """With the stated slope, and the flow of all barrels."""
    slope_step: Array
    inverts: Inverts | None
    barrels: Array
    material: Texts
    material_n: Array
    """NaN too where the material is not known."""
    faults: Texts
    """Why a row could not be read; "" if it could."""
    warnings: Texts
    doubts: list[Doubt]
    true_bores: bool
    """Whether the diameters are said to be inside diameters."""
    outsides: bool
    """Whether they are said to be outside diameters."""
    metric: bool


@dataclass(frozen=True, eq=False)
class Laid:
    slope: Array
    source: Texts
    other: Array
    """The slope of the inverts, where it is not the stated one."""
    doubts: list[Doubt]


def check_ranges(rows: Rows, faults: Remarks, warnings: Remarks) -> None:
    pipes = rows.pipes
    warnings.add(pipes.rise > LARGEST_USUAL_DIAMETER, "the diameter is huge; check its unit")
    unread = faults.any.copy()  # such rows, a box of diameter 0 for one, need no second reason
    spans = np.where(pipes.shape == CIRCULAR, np.nan, pipes.span)
    for kind, values in (
        (DIAMETER, pipes.rise),
        (DIAMETER, spans),
        (FLOW, pipes.flow),
        (N, pipes.n),
        (KS, pipes.ks),
    ):
        wrong = _outside(values, kind) & ~unread
        if kind is FLOW:
            wrong &= values != 0
        faults.add(wrong & (values <= 0), f"{kind.name} is not above zero")
        mend = (
            "; if it is ks or Strickler's K, give it as that" if kind is N else "; check its unit"
        )
        faults.add(wrong & (values > 0), f"{kind.name} is outside the range {kind.span}{mend}")
    odd = _outside(rows.barrels, BARRELS) | (rows.barrels % 1 > 0)
    faults.add(odd, f"barrels is not a whole number from {BARRELS.span}")
    both = ~np.isnan(pipes.n + pipes.ks)
    faults.add(both, "it has both n and ks; give --column n=none or --column ks=none")
    filled = (pipes.sediment > DEEPEST_SEDIMENT * pipes.rise) & ~faults.any
    faults.add(filled, "the sediment fills it; check its depth and its unit")
    for at, _, closes in pipes.built(~faults.any & (pipes.rise > 0) & (pipes.shape != CIRCULAR)):
        wrong = np.zeros(len(filled), bool)
        wrong[at] = ~closes
        name = NAMES[int(pipes.shape[at[0]])]
        faults.add(wrong, why_not(name).rstrip("."))
    unusual = (pipes.n < USUAL_N[0]) | (pipes.n > USUAL_N[1])
    usual = f" is unusual for a pipe; most lie from {USUAL_N[0]} to {USUAL_N[1]}"
    warnings.add(unusual, "n = ", printed(pipes.n[unusual], plain), usual)
    warnings.add(pipes.ks > GREATEST_USUAL_KS, "ks is unusually rough for a pipe; check its unit")


def settle_slope(rows: Rows, faults: Remarks, warnings: Remarks) -> Laid:
    """The stated slope, or else that of the inverts."""
    slope = rows.pipes.slope
    stated, other, doubts = ~np.isnan(slope), np.full(len(slope), np.nan), []
    if inverts := rows.inverts:
        laid, sound = inverts.slope, ~inverts.suspect
        falls = (laid > 0) & sound
        unfilled = (slope == 0) & falls & inverts.has_units
        warnings.add(
            unfilled, "its slope is given as 0 though its inverts fall, so theirs was used"
        )
        backwards = (slope < 0) & falls
        warnings.add(
            backwards, "its slope has a minus sign though its inverts fall, so the sign was dropped"
        )
        stated &= ~unfilled
        slope = np.where(
            stated, np.where(backwards, -slope, slope), laid if inverts.has_units else np.nan
        )
        faults.extend(inverts.faults, ~stated)
        warnings.add(
            ~stated & inverts.suspect,
            "a level such as 0 may stand for a missing invert, and then its slope is not known; "
            "if the level is true, give the slope in a column, with --column slope=",
        )
        rising = stated & (slope > 0) & (laid < 0) & sound
        warnings.add(rising, "the inverts rise, against the stated slope that was used")
        allowed = np.maximum(
            inverts.rounding + np.minimum(rows.slope_step, 0.001) / 2, _AGREEMENT * slope
        )
        differs = stated & sound & ~rising & (np.abs(slope - laid) > allowed * (1 + 1e-9))
        other = np.where(differs & inverts.has_units, laid, np.nan)
        doubts = [
            Doubt(
                differs, {"slope": laid},
                lambda at: "at its inverts' slope of " + slopes(laid[at])
                + ", not the stated " + slopes(slope[at]),
                "mend one, or give --column slope=none to use the inverts",
            ),
            Doubt(
                ~stated & (inverts.flattest < laid * (1 - _AGREEMENT)), {"slope": inverts.flattest},
                "on the longer of its lengths", "give --column length= for the right one",
            ),
        ]  # fmt: skip
    faults.add(np.isnan(slope) & ~faults.any, "it has no slope" + " or inverts" * bool(inverts))
    faults.add(slope == 0, "it is flat, so it has no uniform flow")
    adverse = slope < 0
    faults.add(adverse, "its slope is adverse (", slopes(slope[adverse]), "); water runs back")
    wild = (slope > 0) & _outside(slope, SLOPE)
    faults.add(wild, f"slope is outside the range {SLOPE.span}; check its unit")
    steep, level = slope > STEEPEST_USUAL_SLOPE, slope < FLATTEST_USUAL_SLOPE * (1 - 1e-9)
    warnings.add(steep, printed(slope[steep], lambda s: steep_warning(s).rstrip(".")))
    warnings.add(level, "a slope of ", slopes(slope[level]), " is too flat to lay; check its unit")
    return Laid(slope, np.where(stated, "column", "inverts").astype(object), other, doubts)


def slopes(values: Array) -> Texts:
    return printed(values, slope_text, 3)


def _outside(values: Array, kind: Kind) -> Mask:
    low, high = kind.bounds
    return (values < low) | (values > high)
