"""Pipes of another roughness that carry the same flow (ACPA Design Data 18)."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from curves.catalog.product import generic_product
from curves.catalog.roughness import roughness_warnings
from curves.design.state import TOLERANCE
from curves.errors import unknown
from curves.hydraulics.manning import Manning
from curves.hydraulics.uniform import UniformFlow
from curves.units.kinds import DIAMETER, N
from curves.units.reading import read_list, read_quantity, read_si, system_of

RULES = ("strict", "acpa")

# Design Data 18's sizes, in inches; in millimetres, 25 times these.
ACPA_SERIES = (*range(12, 36, 3), *range(36, 145, 6))
_SMALL_SIZES = (3, 4, 6, 8, 10)


@dataclass(frozen=True)
class Equivalent:
    n: float
    exact_diameter_m: float
    diameter_ratio: float
    nominal: float | None
    """The next available size; None if none is large enough."""
    size_unit: str
    capacity_ratio: float | None
    """Of that size to the given pipe."""


@dataclass(frozen=True)
class Equivalence:
    diameter_m: float
    n: float
    rule: str
    options: tuple[Equivalent, ...]
    warnings: tuple[str, ...]

    def as_dict(self) -> dict[str, Any]:
        """The object that `--json` prints."""
        options = [dict(vars(option)) for option in self.options]
        return vars(self) | {"options": options, "warnings": list(self.warnings)}


def equivalent(
    diameter: float | str,
    *,
    n: float | str,
    to_n: float | str | Sequence[float | str],
    rule: str = "strict",
    sizes: object = None,
) -> Equivalence:
    """D₂ = D₁·(n₂/n₁)^(3/8), and the next available size, for each of `to_n`.

    The "acpa" rule first rounds D₂ to a whole inch, so it may pick a pipe that carries less.

    >>> equivalent("42 in", n=0.012, to_n=0.024).options[0].nominal
    60.0
    >>> equivalent("42 in", n=0.012, to_n=0.024, rule="acpa").options[0].nominal
    54.0
    """
    if rule not in RULES:
        raise unknown("rule", rule, RULES)
    given = read_quantity(diameter, DIAMETER)
    law = Manning(read_si(n, N))
    flow = UniformFlow(law).flow(given.value, 1.0)
    available = None if sizes is None else read_list(sizes, DIAMETER)
    options, warnings = [], list(roughness_warnings(law))
    for other_n in read_list(to_n, N):
        other = UniformFlow(Manning(other_n.value))
        warnings += roughness_warnings(other.law)
        exact = float(other.diameter_for_flow(1.0, flow))
        product = generic_product(
            other.law, system_of(given) or "si", available, (*_SMALL_SIZES, *ACPA_SERIES)
        )
        inch = 0.0254 if product.size_unit == "in" else 0.025
        needed = math.floor(exact / inch + 0.5) * inch if rule == "acpa" else exact
        size = next(
            (s for s in product.sizes if s.inside_diameter * (1 + TOLERANCE) >= needed), None
        )
        ratio = float(other.flow(size.inside_diameter, 1.0) / flow) if size else None
        if size and ratio and ratio < 1 - 3 * TOLERANCE:
            warnings.append(
                f"{size.label(product.system)} at {other.law.roughness} carries "
                f"{100 * (1 - ratio):.2g}% less than the given pipe."
            )
        nominal = size.nominal if size else None
        options.append(
            Equivalent(other_n.value, exact, exact / given.value, nominal, product.size_unit, ratio)
        )
    return Equivalence(given.value, float(law.n), rule, tuple(options), tuple(warnings))
