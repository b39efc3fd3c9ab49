"""A pipe product: its sizes, each with one section and one friction law."""

import math
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import groupby, pairwise
from pathlib import Path

from curves.catalog.chart_options import ChartOptions
from curves.catalog.criteria import Criteria
from curves.catalog.criteria_file import DEFAULT_SERVICE, find_criteria
from curves.catalog.roughness import roughness_warnings
from curves.catalog.sections import SHAPES, make_section
from curves.catalog.words import Said, Words, find_words
from curves.errors import InputError
from curves.hydraulics.friction import FrictionLaw, parameter_text
from curves.hydraulics.section import Circle, Section
from curves.units.kinds import FT, IN, MM, SYSTEMS, System, Unit
from curves.units.printing import DIAMETER_UNIT, as_given, listed, plain
from curves.units.reading import Quantity

MOST_SIZES = 200
TRADE_MM_PER_INCH = 25  # the trade calls a 12 in pipe 300 mm

# The sizes in common use; in millimetres, 25 times these.
STANDARD_SERIES = (4, 6, 8, 10, 12, 15, 18, 21, 24, 27, 30, 36, 42, 48, 54, 60, 72, 84, 96)


@dataclass(frozen=True)
class Size:
    nominal: float
    """In the product's size unit: the diameter, or the span of another shape."""
    size_unit: str
    inside_diameter: float
    """In metres. Of another shape, the diameter of a circle with the same area."""
    law: FrictionLaw
    outline: Section | None = None
    """None for a circle."""
    nominal_rise: float | None = None
    equivalent: float | None = None
    """The round size that the trade sells it for, in the product's size unit."""
    name: str | None = None

    @classmethod
    def shaped(
        cls, section: Section, sides: tuple[float, float], size_unit: str, law: FrictionLaw,
        equivalent: float | None = None, name: str | None = None,
    ) -> "Size":  # fmt: skip
        bore = float(section.round_diameter)
        return cls(sides[0], size_unit, bore, law, section, sides[1], equivalent, name)

    @property
    def section(self) -> Section:
        return self.outline or Circle(self.inside_diameter)

    @property
    def nominal_sides(self) -> tuple[float, ...]:
        return (self.nominal,) if self.nominal_rise is None else (self.nominal, self.nominal_rise)

    def number(self, system: System) -> str:
        """The figures that name this size. Metric sizes keep their names in US units."""
        if self.name:
            return Said(self.name)
        return " × ".join(plain(self.figure(side, system)) for side in self.nominal_sides)

    def figure(self, nominal: float, system: System) -> float:
        """A nominal dimension in the unit of the label."""
        if system == "us" or self.size_unit == "mm":
            return nominal
        millimetres = nominal * TRADE_MM_PER_INCH * (12 if self.size_unit == "ft" else 1)
        return round(millimetres) if self.outline else millimetres

    def label(self, system: System) -> str:
        return (
            self.number(system) if self.name else f"{self.number(system)} {self.label_unit(system)}"
        )

    def slug(self, system: System) -> str:
        """Its number, as part of an id: "12", or "6x4"."""
        return re.sub(r"[^\w.]+", "-", self.number(system).replace(" × ", "x"))

    def label_unit(self, system: System) -> str:
        return "mm" if system == "si" else self.size_unit

    @property
    def rule_size(self) -> float:
        """In metres, the size by which criteria go: the nominal, or the equivalent round size."""
        if self.equivalent:
            return self.equivalent * unit_named(self.size_unit).factor
        return self.inside_diameter if self.outline else self.nominal_diameter

    @property
    def nominal_diameter(self) -> float:
        """The nominal size in metres."""
        return self.nominal * unit_named(self.size_unit).factor

    @property
    def metric_name(self) -> float:
        """In metres, the size that it is called in SI: 0.3 for 12 in."""
        return self.figure(self.nominal, "si") * MM.factor

    @property
    def has_nominal_bore(self) -> bool:
        factor = unit_named(self.size_unit).factor
        pairs = zip(self.section.sides, self.nominal_sides, strict=False)
        return all(math.isclose(true, nominal * factor) for true, nominal in pairs)


@dataclass(frozen=True)
class Product:
    """A range of pipe sizes. Get one from `curves.load_product`."""

    id: str
    """The spec file's stem."""
    name: str
    size_unit: str
    sizes: tuple[Size, ...]
    """From the smallest up."""
    source: str | None = None
    service: str = DEFAULT_SERVICE
    cautions: tuple[str, ...] = ()
    chart: ChartOptions = field(default_factory=ChartOptions, repr=False)
    path: Path | None = field(default=None, compare=False, repr=False)
    overridden: str | None = None
    """The spec's own roughness, if another has replaced it."""
    own_laws: tuple[FrictionLaw, ...] = field(default=(), repr=False)
    """The laws that `overridden` names."""
    material: str | None = None
    narrowed: bool = field(default=False, repr=False)
    """Whether the user chose its sizes."""

    @property
    def system(self) -> System:
        return "si" if self.size_unit == "mm" else "us"

    @property
    def shape(self) -> str:
        return self.sizes[0].section.shape

    @cached_property
    def limits(self) -> Criteria:
        return find_criteria(self.service)

    @property
    def laws(self) -> tuple[FrictionLaw, ...]:
        return tuple(dict.fromkeys(size.law for size in self.sizes))

    @property
    def roughness(self) -> str:
        """ "n = 0.012", or "n = 0.015 to 0.020" where it varies with size."""
        return str(roughness_range(self.laws, find_words()))

    @property
    def warnings(self) -> tuple[str, ...]:
        found = [warning for law in self.laws for warning in roughness_warnings(law)][:3]
        for size in (size for size in self.sizes if not size.outline):
            ratio = size.inside_diameter / size.nominal_diameter
            if not 0.75 <= ratio <= 1.15:
                found.append(
                    f"the bore of size {size.label(self.system)} is {ratio:.0%} of its nominal "
                    "size. Check it."
                )
        return tuple(found)

    def roughness_groups(self) -> list[tuple[Size, ...]]:
        """Runs of neighbouring sizes that share a roughness."""
        return [tuple(run) for _, run in groupby(self.sizes, key=lambda size: size.law)]

    def with_law(self, law: FrictionLaw) -> "Product":
        return self.with_laws([law] * len(self.sizes))

    def with_laws(self, laws: Sequence[FrictionLaw]) -> "Product":
        sizes = tuple(replace(size, law=law) for size, law in zip(self.sizes, laws, strict=True))
        if sizes == self.sizes:
            return self
        overridden, own = self.overridden or self.roughness, self.own_laws or self.laws
        return replace(self, sizes=sizes, overridden=overridden, own_laws=own)

    def find_size(self, wanted: Quantity | Sequence[Quantity]) -> Size | None:
        """The size that goes by this name, in its own unit or as the trade converts it.

        A size that is not round goes by its span and rise; or by one figure, if that is its
        equivalent round size or the span of an egg.
        """
        sides = [wanted] if isinstance(wanted, Quantity) else wanted
        factor = unit_named(self.size_unit).factor

        def named(size: Size, nominal: float, side: Quantity) -> bool:
            names = [nominal * factor]
            if side.unit.system == "si":
                names.append(size.figure(nominal, "si") * MM.factor)
            return any(math.isclose(name, side.value, rel_tol=1e-6) for name in names)

        for size in self.sizes:
            alone = size.nominal if self.shape == "egg" else size.equivalent
            nominals = (alone,) if len(sides) == 1 and alone else size.nominal_sides
            if len(nominals) == len(sides) and all(map(named, [size] * 2, nominals, sides)):
                return size
        return None

    def with_sizes(self, wanted: Iterable[Quantity | Sequence[Quantity]]) -> "Product":
        kept = set()
        for one in wanted:
            if not (size := self.find_size(one)):
                numbers = listed("x".join(map(plain, size.nominal_sides)) for size in self.sizes)
                sides = [one] if isinstance(one, Quantity) else one
                raise InputError(
                    f"{self.id} has no size {' × '.join(map(as_given, sides))}. "
                    f"Choose from {numbers} {self.size_unit}."
                )
            kept.add(size)
        sizes = tuple(size for size in self.sizes if size in kept)
        return replace(self, sizes=sizes, narrowed=True)


def roughness_range(laws: Sequence[FrictionLaw], say: Words) -> Said:
    smooth, *_, rough = sorted([*laws, *laws], key=lambda law: float(law.parameter))
    if smooth.number == rough.number:
        return say.number(smooth.roughness)
    return say("range", low=smooth.roughness, high=parameter_text(rough))


def unit_named(size_unit: str) -> Unit:
    return {"in": IN, "ft": FT, "mm": MM}[size_unit]


def span_text(sizes: Sequence[Size], system: System, words: Words | None = None) -> Said:
    """ "4 to 60 in"."""
    say, first, last = words or find_words(), sizes[0].number(system), sizes[-1].label(system)
    if len(sizes) < 3:
        return say.listed([first, last][-len(sizes) :])
    return say("range", low=first, high=last)


def could_be_bore(inside: float, nominal: float) -> bool:
    """Beyond this, one of the two is in the wrong unit or the wrong column."""
    return 0.5 <= inside / nominal <= 1.5


def check_size_count(count: int) -> None:
    if not 1 <= count <= MOST_SIZES:
        raise InputError(f"there are {count} sizes. Give from 1 to {MOST_SIZES}.")


def in_order(sizes: Sequence[Size]) -> tuple[Size, ...]:
    """The sizes from the smallest up, refused if any is doubled or out of step."""
    ordered = tuple(
        sorted(
            sizes,
            key=lambda s: (round(s.inside_diameter, 9) if s.outline else 0, s.nominal_sides[::-1]),
        )
    )
    for system in SYSTEMS:
        slugs = [size.slug(system) for size in ordered]
        for size in (s for s, slug in zip(ordered, slugs, strict=True) if slugs.count(slug) > 1):
            raise InputError(f"size {size.label(system)} is listed twice. Remove one of them.")
    for small, large in pairwise(ordered):
        if not large.outline and large.nominal == small.nominal:
            raise InputError(f"size {plain(small.nominal)} is listed twice. Remove one of them.")
        if not large.outline and large.inside_diameter <= small.inside_diameter:
            raise InputError(
                f"the bore of size {large.label('us')} is no larger than that of "
                f"{small.label('us')}. Check both inside diameters."
            )
    return ordered


def generic_product(
    law: FrictionLaw,
    system: System,
    diameters: Sequence[Quantity] | None = None,
    series: Sequence[float] = STANDARD_SERIES,
) -> Product:
    """Plain circular pipe, in the given diameters or else in a series of inch sizes."""
    unit = DIAMETER_UNIT[(diameters[0].unit.system if diameters else None) or system]
    if diameters:
        check_size_count(len(diameters))
        nominals = [Quantity(diameter.value, unit).number for diameter in diameters]
    else:
        nominals = [inches * (1 if unit is IN else TRADE_MM_PER_INCH) for inches in series]
    sizes = in_order([Size(float(size), unit.symbol, size * unit.factor, law) for size in nominals])
    return Product(
        "standard-sizes", SHAPES["circular"], unit.symbol, sizes, narrowed=bool(diameters)
    )


def shaped_product(shape: str, law: FrictionLaw, sizes: Sequence[Sequence[Quantity]]) -> Product:
    """Plain sections of one shape, each by its span and rise."""
    check_size_count(len(sizes))
    given = sizes[0][0].unit
    unit = FT if given is FT else DIAMETER_UNIT[given.system or "si"]
    made = []
    for span, *rise in sizes:
        section = make_section(shape, span.value, rise[0].value if rise else None)
        across, up = (Quantity(float(side), unit).number for side in section.sides)
        made.append(Size.shaped(section, (across, up), unit.symbol, law))
    return Product(f"standard-{shape}", SHAPES[shape], unit.symbol, in_order(made), narrowed=True)
