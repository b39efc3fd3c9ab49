"""The solvers for programs: SI numbers or arrays in, checked; arrays out."""

import warnings

import numpy as np
from numpy.typing import ArrayLike

from curves.array_types import Array
from curves.design.pipe import NOT_TURBULENT
from curves.errors import CurvesWarning, InputError
from curves.hydraulics import depth
from curves.hydraulics.colebrook import WATER_VISCOSITY, ColebrookWhite
from curves.hydraulics.friction import FrictionLaw
from curves.hydraulics.manning import Manning
from curves.hydraulics.section import Circle
from curves.hydraulics.uniform import UniformFlow
from curves.units.kinds import DEPTH, DIAMETER, FLOW, KS, SLOPE, VISCOSITY, Kind, N
from curves.units.reading import checked


def capacity(
    *,
    diameter: ArrayLike,
    slope: ArrayLike,
    n: ArrayLike | None = None,
    ks: ArrayLike | None = None,
    viscosity: float = WATER_VISCOSITY,
    depth_ratio: ArrayLike = 1.0,
    variable_n: bool = False,
) -> Array:
    """The flow in m³/s, flowing full or at `depth_ratio`.

    >>> capacity(diameter=[0.3, 0.6], slope=0.005, n=0.009).round(4).tolist()
    [0.0988, 0.6271]
    """
    law = _law(n, ks, viscosity, variable_n, diameter, slope, depth_ratio)
    bore, ratio = _checked(diameter, DIAMETER), _checked(depth_ratio, DEPTH)
    flow = UniformFlow(law, ratio, variable_n).flow(Circle(bore), _checked(slope, SLOPE))
    _warn_unless_turbulent(law, bore, ratio, flow)
    return flow


def normal_depth(
    *,
    diameter: ArrayLike,
    slope: ArrayLike,
    flow: ArrayLike,
    n: ArrayLike | None = None,
    ks: ArrayLike | None = None,
    viscosity: float = WATER_VISCOSITY,
    variable_n: bool = False,
) -> Array:
    """The lower normal depth in metres. A surcharged pipe runs full, and gets its diameter.

    >>> normal_depth(diameter=0.6, slope=0.005, n=0.013, flow=[0.45588, 1]).round(4).tolist()
    [0.5244, 0.6]
    """
    law = _law(n, ks, viscosity, variable_n, diameter, slope, flow)
    bore, discharge = _checked(diameter, DIAMETER), _checked(flow, FLOW)
    ratio = depth.normal_depth_ratio(
        law, Circle(bore), _checked(slope, SLOPE), discharge, variable_n
    )
    ratio = np.fmin(ratio, 1.0)
    _warn_unless_turbulent(law, bore, ratio, discharge)
    return np.asarray(ratio * bore)


def critical_depth(*, diameter: ArrayLike, flow: ArrayLike) -> Array:
    """The depth in metres at which the Froude number is 1."""
    _check_shapes(diameter, flow)
    bore = _checked(diameter, DIAMETER)
    return depth.critical_depth_ratio(Circle(bore), _checked(flow, FLOW)) * bore


def _law(
    n: ArrayLike | None, ks: ArrayLike | None, viscosity: float, variable_n: bool, *rest: ArrayLike
) -> FrictionLaw:
    if n is not None and ks is None:
        _check_shapes(n, *rest)
        return Manning(_checked(n, N))
    if ks is not None and n is None and not variable_n:
        _check_shapes(ks, *rest)
        return ColebrookWhite(_checked(ks, KS), float(_checked(viscosity, VISCOSITY)))
    raise InputError("give either n or ks; variable_n needs n.")


def _warn_unless_turbulent(law: FrictionLaw, diameter: Array, ratio: Array, flow: Array) -> None:
    if not law.power_law:
        area, radius = Circle(diameter).area_and_radius(ratio)
        if count := np.count_nonzero(flow / area < law.least_velocity(radius)):
            warnings.warn(f"in {count} of the pipes {NOT_TURBULENT}", CurvesWarning, stacklevel=3)


def _check_shapes(*arrays: ArrayLike) -> None:
    try:
        np.broadcast_shapes(*(np.shape(array) for array in arrays))
    except ValueError:
        raise InputError("the arrays differ in shape. Give one value, or one a pipe.") from None


def _checked(given: ArrayLike, kind: Kind) -> Array:
    values = np.asarray(given)
    if values.dtype.kind not in "iuf":
        raise InputError(f"{kind.name} is not numeric. Give numbers in SI.")
    if values.size:
        for extreme in (float(values.min()), float(values.max())):  # NaN shows in both
            checked(extreme, kind, f"{extreme:g}")
    return values.astype(np.float64, copy=False)
