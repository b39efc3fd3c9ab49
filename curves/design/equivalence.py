"""Pipes of another roughness or product that carry the same flow (ACPA Design Data 18)."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from curves.catalog.criteria import TOLERANCE
from curves.catalog.library import Products, select_products
from curves.catalog.product import Product, Size, generic_product
from curves.catalog.roughness import roughness_warnings
from curves.design.lookup import capacity, smallest_size
from curves.design.pipe import as_json
from curves.errors import InputError, unknown
from curves.hydraulics.manning import Manning
from curves.hydraulics.section import Circle
from curves.hydraulics.uniform import UniformFlow
from curves.units.kinds import DIAMETER, N
from curves.units.reading import read_list, read_quantity, read_si, system_of

RULES = ("strict", "acpa")

# Design Data 18's sizes, in inches; in millimetres, 25 times these.
ACPA_SERIES = (*range(12, 36, 3), *range(36, 145, 6))
SERIES = (3, 4, 6, 8, 10, *ACPA_SERIES)
NO_CONSTANT_MATCH = (
    "under Colebrook-White the equivalent size changes with slope. "
    "Use `curves size` at your slope, or give n."
)


@dataclass(frozen=True)
class Equivalent:
    n: float
    exact_diameter_m: float | None
    """None for a product that is not round."""
    diameter_ratio: float | None
    nominal: float | None
    """The next available size; None if none is large enough."""
    size_unit: str
    capacity_ratio: float | None
    """Of that size to the given pipe."""
    product: str | None = None
    shape: str = "circular"
    span_m: float | None = None
    rise_m: float | None = None
    label: str | None = None
    _size: Size | None = field(default=None, repr=False)


@dataclass(frozen=True)
class Equivalence:
    diameter_m: float
    n: float
    rule: str
    options: tuple[Equivalent, ...]
    warnings: tuple[str, ...]

    def as_dict(self) -> dict[str, Any]:
        """The object that `--json` prints."""
        return dict(as_json(self))


def equivalent(
    diameter: float | str,
    *,
    n: float | str,
    to_n: float | str | Sequence[float | str] | None = None,
    rule: str = "strict",
    sizes: object = None,
    to_product: Products = None,
) -> Equivalence:
    """D₂ = D₁·(n₂/n₁)^(3/8), and the next available size, for each of `to_n` and `to_product`.

    The "acpa" rule first rounds D₂ to a whole inch, so it may pick a pipe that carries less.

    >>> equivalent("42 in", n=0.012, to_n=0.024).options[0].nominal
    60.0
    >>> equivalent("42 in", n=0.012, to_n=0.024, rule="acpa").options[0].nominal
    54.0
    """
    if rule not in RULES:
        raise unknown("rule", rule, RULES)
    if to_n is None and not to_product:
        raise InputError("there is nothing to compare with. Give another n, or a product.")
    if to_product and rule != "strict":
        raise InputError("the acpa rule is for plain round sizes. Leave it out, or give another n.")
    given = read_quantity(diameter, DIAMETER)
    law = Manning(read_si(n, N))
    available = None if sizes is None or to_n is None else read_list(sizes, DIAMETER)
    others = [
        generic_product(Manning(other.value), system_of(given) or "si", available, SERIES)
        for other in (() if to_n is None else read_list(to_n, N))
    ]
    named = select_products(to_product, sizes=sizes if to_n is None else None)
    options, warnings = [], list(roughness_warnings(law))
    for product in (*others, *named):
        option = equivalent_in(product, given.value, law, rule)
        options.append(replace(option, product=product.id) if product in named else option)
        warnings += product.warnings
        if option._size and (ratio := option.capacity_ratio or 1) < 1 - 3 * TOLERANCE:
            warnings.append(
                f"{option.label} at {option._size.law.roughness} carries "
                f"{100 * (1 - ratio):.2g}% less than the given pipe."
            )
    return Equivalence(given.value, float(law.n), rule, tuple(options), tuple(warnings))


def equivalent_in(product: Product, diameter: float, law: Manning, rule: str) -> Equivalent:
    """The product's size of least area that carries as much as a round pipe, at any slope."""
    if not all(own.power_law for own in product.laws):
        raise InputError(NO_CONSTANT_MATCH)
    flow = float(UniformFlow(law).flow(Circle(diameter), 1.0))
    size = smallest_size(product, flow, 1.0)
    other = UniformFlow((size or product.sizes[-1]).law)
    exact = float(other.diameter_for_flow(1.0, flow)) if product.shape == "circular" else None
    if exact and rule == "acpa":
        inch = 0.0254 if product.size_unit == "in" else 0.025
        needed = math.floor(exact / inch + 0.5) * inch / (1 + TOLERANCE)
        size = next((s for s in product.sizes if s.inside_diameter >= needed), None)
    found = Equivalent(
        float(other.law.parameter), exact, exact and exact / diameter, None, product.size_unit,
        None, shape=product.shape,
    )  # fmt: skip
    if size is None:
        return found
    span, rise = map(float, size.section.sides)
    return replace(
        found, nominal=size.nominal, capacity_ratio=float(capacity(size, 1.0)) / flow,
        span_m=span, rise_m=rise, label=str(size.label(product.system)), _size=size,
    )  # fmt: skip
