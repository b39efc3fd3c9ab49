"""A schedule's rows as they were read, and the slope and roughness that each is to take."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from curves.array_types import Array, Mask, Texts
from curves.catalog.product import Product
from curves.catalog.roughness import GREATEST_USUAL_KS, USUAL_N, ks_of, n_of
from curves.catalog.services import Service
from curves.design.pipe import STEEPEST_USUAL_SLOPE, steep_warning
from curves.hydraulics.colebrook import ColebrookWhite
from curves.hydraulics.friction import FrictionLaw
from curves.hydraulics.manning import Manning
from curves.schedule.remarks import Remarks, printed
from curves.units.kinds import BARRELS, DIAMETER, FLOW, KS, SLOPE, Kind, N, System
from curves.units.printing import plain, running_text, slope_text

FLATTEST_USUAL_SLOPE = 1e-4
LARGEST_USUAL_DIAMETER = 5.0  # m
_BLOCK = 16_384  # pipes at a time, so that the solvers' working arrays stay small
_AGREEMENT = 0.01  # slopes this close agree, however finely they are written


@dataclass(frozen=True)
class Basis:
    """What applies to every row."""

    product: Product | None
    law: FrictionLaw | None
    """For rows that have no roughness of their own."""
    viscosity: float
    service: Service
    depth_ratio: float
    system: System

    @property
    def running(self) -> str:
        return running_text(self.depth_ratio)


@dataclass(frozen=True, eq=False)
class Inverts:
    fall: Array
    length: Array
    fall_step: Array
    """How far rounding may have moved the fall."""
    length_step: Array
    faults: Texts


@dataclass(frozen=True, eq=False)
class Rows:
    """One value a row, in SI. NaN marks an empty cell."""

    diameter: Array
    slope: Array
    slope_step: Array
    inverts: Inverts | None
    flow: Array
    barrels: Array
    n: Array
    ks: Array
    material: Texts
    material_n: Array
    """NaN too where the material is not known."""
    faults: Texts
    """Why a row could not be read; "" if it could."""
    true_bores: bool = False
    """Whether the diameters are said to be inside diameters."""


@dataclass(eq=False)
class Roughness:
    """Each pipe has either n or ks, or as yet neither."""

    n: Array
    ks: Array
    source: Texts

    @property
    def missing(self) -> Mask:
        return np.asarray(np.isnan(self.n) & np.isnan(self.ks))

    def fill(self, where: Mask, law: FrictionLaw, source: str) -> None:
        where = where & self.missing
        self.n[where], self.ks[where] = n_of(law) or np.nan, ks_of(law) or np.nan
        self.source[where] = source


def check_ranges(rows: Rows, faults: Remarks, warnings: Remarks) -> None:
    warnings.add(rows.diameter > LARGEST_USUAL_DIAMETER, "the diameter is huge; check its unit")
    unread = faults.any.copy()  # such rows, a box of diameter 0 for one, need no second reason
    for kind, values in ((DIAMETER, rows.diameter), (FLOW, rows.flow), (N, rows.n), (KS, rows.ks)):
        wrong = _outside(values, kind) & ~unread
        if kind is FLOW:
            wrong &= values != 0
        faults.add(wrong & (values <= 0), f"{kind.name} is not above zero")
        mend = "; if it is ks, give it as that" if kind is N else "; check its unit"
        faults.add(wrong & (values > 0), f"{kind.name} is outside the range {kind.span}{mend}")
    odd = _outside(rows.barrels, BARRELS) | (rows.barrels % 1 > 0)
    faults.add(odd, f"barrels is not a whole number from {BARRELS.span}")
    both = ~np.isnan(rows.n + rows.ks)
    faults.add(both, "it has both n and ks; give --column n=none or --column ks=none")


def settle_slope(rows: Rows, faults: Remarks, warnings: Remarks) -> tuple[Array, Texts]:
    """The stated slope, or else that of the inverts; and which it is."""
    slope, stated = rows.slope.copy(), ~np.isnan(rows.slope)
    if inverts := rows.inverts:
        with np.errstate(all="ignore"):
            length = np.where(inverts.length > 0, inverts.length, np.nan)
            laid = inverts.fall / length
        faults.extend(inverts.faults, ~stated)
        faults.add(~stated & (inverts.length <= 0), "length is not above zero")
        slope = np.where(stated, slope, laid)
        _compare(rows, inverts, laid, length, warnings)
    faults.add(np.isnan(slope) & ~faults.any, "it has no slope" + " or inverts" * bool(inverts))
    faults.add(slope == 0, "it is flat, so it has no uniform flow")
    adverse = slope < 0
    faults.add(adverse, "its slope is adverse (", _slopes(slope[adverse]), "); water runs back")
    wild = (slope > 0) & _outside(slope, SLOPE)
    faults.add(wild, f"slope is outside the range {SLOPE.span}; check its unit")
    steep, level = slope > STEEPEST_USUAL_SLOPE, slope < FLATTEST_USUAL_SLOPE * (1 - 1e-9)
    warnings.add(steep, printed(slope[steep], lambda s: steep_warning(s).rstrip(".")))
    warnings.add(level, "a slope of ", _slopes(slope[level]), " is too flat to lay; check its unit")
    return slope, np.where(stated, "column", "inverts").astype(object)


def own_roughness(rows: Rows, law: FrictionLaw | None, warnings: Remarks) -> Roughness:
    """From the row's column, its material or the `law` given for all; the product comes later."""
    found = Roughness(rows.n.copy(), rows.ks.copy(), np.full(len(rows.n), "column", dtype=object))
    by_material = found.missing
    found.n[by_material], found.source[by_material] = rows.material_n[by_material], "material"
    if law:
        found.fill(found.missing, law, "option")
    unusual = (rows.n < USUAL_N[0]) | (rows.n > USUAL_N[1])
    usual = f" is unusual for a pipe; most lie from {USUAL_N[0]} to {USUAL_N[1]}"
    warnings.add(unusual, "n = ", printed(rows.n[unusual], plain), usual)
    warnings.add(rows.ks > GREATEST_USUAL_KS, "ks is unusually rough for a pipe; check its unit")
    return found


def laws(n: Array, ks: Array, viscosity: float) -> Iterator[tuple[Mask, FrictionLaw]]:
    """The pipes that each law serves, with their roughnesses."""
    if (some := ~np.isnan(n)).any():
        yield some, Manning(n[some])
    if (some := ~np.isnan(ks)).any():
        yield some, ColebrookWhite(ks[some], viscosity)


def blocks(where: Mask) -> Iterator[NDArray[np.intp]]:
    indices = np.flatnonzero(where)
    return (indices[start : start + _BLOCK] for start in range(0, len(indices), _BLOCK))


def _compare(rows: Rows, inverts: Inverts, laid: Array, length: Array, warnings: Remarks) -> None:
    rounding = (inverts.fall_step + np.abs(laid) * inverts.length_step / 2) / length
    allowed = rounding + np.minimum(rows.slope_step, 0.001) / 2
    rising = (rows.slope > 0) & (inverts.fall < 0)
    differs = np.abs(rows.slope - laid) > np.maximum(allowed, _AGREEMENT * rows.slope) * (1 + 1e-9)
    differs &= ~rising
    warnings.add(rising, "the inverts rise, against the stated slope that was used")
    warnings.add(
        differs, "the inverts give a slope of ", _slopes(laid[differs]), ", not the stated ",
        _slopes(rows.slope[differs]), " that was used",
    )  # fmt: skip


def _slopes(slopes: Array) -> Texts:
    return printed(slopes, slope_text, 3)


def _outside(values: Array, kind: Kind) -> Mask:
    low, high = kind.bounds
    return (values < low) | (values > high)
