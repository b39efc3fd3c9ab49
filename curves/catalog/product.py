"""A pipe product: its sizes, each with one bore and one friction law."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from itertools import groupby, pairwise
from pathlib import Path

from curves.catalog.chart_options import ChartOptions
from curves.catalog.roughness import roughness_warnings
from curves.catalog.services import DEFAULT_SERVICE, SERVICES, Service
from curves.errors import InputError
from curves.hydraulics.friction import FrictionLaw, parameter_text
from curves.units.kinds import IN, MM, System, Unit
from curves.units.printing import DIAMETER_UNIT, as_given, listed, plain
from curves.units.reading import Quantity

MOST_SIZES = 200
TRADE_MM_PER_INCH = 25  # the trade calls a 12 in pipe 300 mm

# The sizes in common use; in millimetres, 25 times these.
STANDARD_SERIES = (4, 6, 8, 10, 12, 15, 18, 21, 24, 27, 30, 36, 42, 48, 54, 60, 72, 84, 96)


@dataclass(frozen=True)
class Size:
    nominal: float
    """In the product's size unit."""
    size_unit: str
    inside_diameter: float
    """In metres."""
    law: FrictionLaw

    def number(self, system: System) -> str:
        """The figure that names this size. Metric sizes keep their names in US units."""
        relabelled = system == "si" and self.size_unit == "in"
        return plain(self.nominal * (TRADE_MM_PER_INCH if relabelled else 1))

    def label(self, system: System) -> str:
        return f"{self.number(system)} {self.label_unit(system)}"

    def label_unit(self, system: System) -> str:
        return "mm" if system == "si" else self.size_unit

    @property
    def nominal_diameter(self) -> float:
        """The nominal size in metres."""
        return self.nominal * unit_named(self.size_unit).factor

    @property
    def metric_name(self) -> float:
        """In metres, the size that it is called in SI: 0.3 for 12 in."""
        inches = self.size_unit == "in"
        return self.nominal * TRADE_MM_PER_INCH * MM.factor if inches else self.nominal_diameter

    @property
    def has_nominal_bore(self) -> bool:
        return math.isclose(self.inside_diameter, self.nominal_diameter)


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

    @property
    def system(self) -> System:
        return "us" if self.size_unit == "in" else "si"

    @property
    def limits(self) -> Service:
        return SERVICES[self.service]

    @property
    def laws(self) -> tuple[FrictionLaw, ...]:
        return tuple(dict.fromkeys(size.law for size in self.sizes))

    @property
    def roughness(self) -> str:
        """ "n = 0.012", or "n = 0.015 to 0.020" where it varies with size."""
        smooth, *_, rough = sorted(self.laws * 2, key=lambda law: float(law.parameter))
        same = smooth.number == rough.number
        return smooth.roughness if same else f"{smooth.roughness} to {parameter_text(rough)}"

    @property
    def warnings(self) -> tuple[str, ...]:
        found = [warning for law in self.laws for warning in roughness_warnings(law)][:3]
        for size in self.sizes:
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
        if self.laws == (law,):
            return self
        sizes = tuple(replace(size, law=law) for size in self.sizes)
        return replace(self, sizes=sizes, overridden=self.overridden or self.roughness)

    def find_size(self, wanted: Quantity) -> Size | None:
        """The size that goes by this name, in its own unit or as the trade converts it."""
        for size in self.sizes:
            names = [size.nominal_diameter]
            if wanted.unit.system == "si":
                names.append(size.metric_name)
            if any(math.isclose(name, wanted.value) for name in names):
                return size
        return None

    def with_sizes(self, wanted: Iterable[Quantity]) -> "Product":
        kept = set()
        for quantity in wanted:
            if not (size := self.find_size(quantity)):
                numbers = listed(size.number(self.system) for size in self.sizes)
                raise InputError(
                    f"{self.id} has no size {as_given(quantity)}. "
                    f"Choose from {numbers} {self.size_unit}."
                )
            kept.add(size)
        return replace(self, sizes=tuple(size for size in self.sizes if size in kept))


def unit_named(size_unit: str) -> Unit:
    return IN if size_unit == "in" else MM


def span_text(sizes: Sequence[Size], system: System) -> str:
    """ "4 to 60 in"."""
    last = sizes[-1].label(system)
    joint = "and" if len(sizes) == 2 else "to"
    return last if len(sizes) == 1 else f"{sizes[0].number(system)} {joint} {last}"


def could_be_bore(inside: float, nominal: float) -> bool:
    """Beyond this, one of the two is in the wrong unit or the wrong column."""
    return 0.5 <= inside / nominal <= 1.5


def check_size_count(count: int) -> None:
    if not 1 <= count <= MOST_SIZES:
        raise InputError(f"there are {count} sizes. Give from 1 to {MOST_SIZES}.")


def in_order(sizes: Sequence[Size]) -> tuple[Size, ...]:
    """The sizes from the smallest up, refused if any is doubled or out of step."""
    ordered = tuple(sorted(sizes, key=lambda size: size.nominal))
    for small, large in pairwise(ordered):
        if small.number("us") == large.number("us"):
            raise InputError(f"size {small.label('us')} is listed twice. Remove one of them.")
        if large.inside_diameter <= small.inside_diameter:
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
    return Product("standard-sizes", "Circular pipe", unit.symbol, sizes)
