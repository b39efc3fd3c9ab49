"""Many pipes as columns of numbers, and as the laws and sections that compute them."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, fields, replace
from typing import NamedTuple

import numpy as np

from curves.array_types import Array, Indices, Mask, Numbers, Texts
from curves.catalog.criteria import Criteria, Limits
from curves.catalog.product import Product, Size
from curves.catalog.roughness import ks_of, n_of
from curves.catalog.sections import DEEPEST_SEDIMENT, SHAPES, build
from curves.design.verdict import least_n
from curves.hydraulics.colebrook import ColebrookWhite
from curves.hydraulics.friction import FrictionLaw
from curves.hydraulics.manning import Manning
from curves.hydraulics.section import Section
from curves.hydraulics.shapes import Silted
from curves.hydraulics.uniform import UniformFlow
from curves.units.kinds import System

NAMES = tuple(SHAPES)
CODES = {name: code for code, name in enumerate(NAMES)}
CIRCULAR = CODES["circular"]
_BLOCK = 16_384  # pipes at a time, so that the solvers' working arrays stay small

Changes = Mapping[str, Numbers]
"""New values, by their names in `Pipes`."""


@dataclass(frozen=True)
class Basis:
    """What applies to every row."""

    product: Product | None
    law: FrictionLaw | None
    """For rows that have no roughness of their own."""
    material: str
    """That which gave the law, if one did."""
    viscosity: float
    criteria: Criteria
    system: System


@dataclass(frozen=True, eq=False)
class Doubt:
    """Another plausible reading of some rows."""

    where: Mask
    changes: Changes
    what: str | Callable[[Indices], Texts]
    """As it follows "it would fail"."""
    mend: str


class Group(NamedTuple):
    """Pipes of one shape and one law."""

    at: Indices
    law: FrictionLaw
    section: Section
    limits: Limits


@dataclass(frozen=True, eq=False)
class Pipes:
    """One value a barrel, in SI. NaN marks what is not known."""

    shape: Array
    """One of CODES."""
    span: Array
    rise: Array
    corner_radius: Array
    bottom_radius: Array
    haunch: Array
    sediment: Array
    rule_size: Array
    """NaN where criteria go by the section itself."""
    n: Array
    ks: Array
    slope: Array
    flow: Array

    @classmethod
    def of(cls, **given: Array) -> "Pipes":
        nothing = np.full(len(given["slope"]), np.nan)
        return cls(**{field.name: given.get(field.name, nothing) for field in fields(cls)})

    @property
    def has_roughness(self) -> Mask:
        return np.asarray(~np.isnan(self.n) | ~np.isnan(self.ks))

    def changed(self, where: Mask, changes: Changes) -> "Pipes":
        if not where.any():
            return self
        return replace(
            self, **{k: np.where(where, v, getattr(self, k)) for k, v in changes.items()}
        )

    def only(self, at: Indices) -> "Pipes":
        return Pipes(**{name: values[at] for name, values in vars(self).items()})

    def built(self, where: Mask) -> Iterator[tuple[Indices, Section, Mask]]:
        """The clean sections of each shape, and whether each can be drawn."""
        for code in np.unique(self.shape[where]).tolist():
            every = np.flatnonzero(where & (self.shape == code))
            for at in (every[start : start + _BLOCK] for start in range(0, len(every), _BLOCK)):
                sides = self.span[at], self.rise[at], self.corner_radius[at], self.bottom_radius[at]
                yield at, *build(NAMES[int(code)], *sides, np.nan_to_num(self.haunch[at]))

    def groups(self, where: Mask, basis: Basis) -> Iterator[Group]:
        silted = self.sediment > 0
        for manning, has in ((True, ~np.isnan(self.n)), (False, ~np.isnan(self.ks))):
            for these in (where & has & ~silted, where & has & silted):
                for at, section, _ in self.built(these):
                    law = (
                        Manning(self.n[at])
                        if manning
                        else ColebrookWhite(self.ks[at], basis.viscosity)
                    )
                    size = np.where(
                        np.isnan(self.rule_size[at]), section.round_diameter, self.rule_size[at]
                    )
                    if silted[at[0]]:
                        bed = np.minimum(self.sediment[at], DEEPEST_SEDIMENT * self.rise[at])
                        section = Silted(section, bed)
                    yield Group(at, law, section, basis.criteria.at(size))

    def under(self, where: Mask, basis: Basis) -> "Pipes":
        """As the criteria have them computed."""
        if not basis.criteria.sets_min_n:
            return self
        n = np.full(len(where), np.nan)
        for at, law, section, limits in self.groups(where, basis):
            n[at] = least_n(law, section, limits)
        return self.changed(~np.isnan(n), {"n": n, "ks": np.nan})

    def capacity(self, where: Mask, basis: Basis) -> Array:
        found = np.full(len(where), np.nan)
        for at, law, section, limits in self.under(where, basis).groups(where, basis):
            found[at] = UniformFlow(law, limits.depth).flow(section, self.slope[at])
        return found


def roughness_of(law: FrictionLaw) -> Changes:
    return {"n": n_of(law) or np.nan, "ks": ks_of(law) or np.nan}


def section_of(size: Size) -> Changes:
    section = size.section
    details = {k: getattr(section, k, np.nan) for k in ("corner_radius", "bottom_radius", "haunch")}
    return {
        "shape": CODES[section.shape],
        "span": section.sides[0],
        "rise": section.sides[1],
        **details,
    }
