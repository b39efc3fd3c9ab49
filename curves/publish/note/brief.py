"""What a note is about, with every default settled, and the units in which it speaks."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

from curves.catalog.config import NoteConfig
from curves.catalog.product import Product, Size, span_text
from curves.paper.page import Page, read_page
from curves.publish.edition import typical_point
from curves.publish.note.blocks import Runs, ref
from curves.units.kinds import SYSTEMS, System
from curves.units.printing import chosen, flow_text, flow_unit, limit_text, velocity_text
from curves.units.reading import DesignPoint, system_of

FEW = 3  # products that the running text can discuss one by one
SYSTEM_NAMES: dict[System, str] = {"us": "US units", "si": "SI units"}


@dataclass(frozen=True)
class Brief:
    products: tuple[Product, ...]
    config: NoteConfig

    @cached_property
    def systems(self) -> tuple[System, ...]:
        """Those asked for; else the example's; else the products' own."""
        example = self.config.example and system_of(self.config.example.flow)
        own = tuple(system for system in SYSTEMS if any(p.system == system for p in self.products))
        return self.config.units or ((example,) if example else own)

    @property
    def system(self) -> System:
        """The one that comes first, and in which the example is worked."""
        example = self.config.example and system_of(self.config.example.flow)
        return example if example and example in self.systems else self.systems[0]

    @property
    def general_systems(self) -> tuple[System, ...]:
        """For the equations and the general conveyance table: both, unless one was asked for."""
        return self.config.units or (self.system, *(s for s in SYSTEMS if s != self.system))

    @property
    def manning(self) -> list[Product]:
        return [product for product in self.products if all(law.power_law for law in product.laws)]

    @property
    def colebrook(self) -> list[Product]:
        return [product for product in self.products if product not in self.manning]

    @property
    def page(self) -> Page:
        return self.config.page or read_page("letter" if self.system == "us" else "a4")

    @property
    def margins(self) -> tuple[float, float, float]:
        """At the sides, top and foot, in points."""
        return (56, 68, 60) if self.page[0] > 500 else (32, 52, 46)

    @property
    def body(self) -> Page:
        side, top, foot = self.margins
        return self.page[0] - 2 * side, self.page[1] - top - foot

    @cached_property
    def example(self) -> DesignPoint:
        return self.config.example or typical_point(self.products, self.system)

    @property
    def all_round(self) -> bool:
        return all(product.shape == "circular" for product in self.products)

    def depth(self, product: Product) -> float:
        """The depth ratio at which a product is tabulated: its criteria's, if they have but one."""
        return product.limits.depth or 1.0

    def has(self, section: str) -> bool:
        return section in self.config.sections and (
            section != "culverts" or bool(self.config.culverts.inlets)
        )

    def see(self, section: str, label: str) -> Runs:
        """ " (Table 2)", or nothing if the publisher left its section out."""
        return [" (", *ref(label), ")"] if self.has(section) else []

    def label(self, kind: str, product: Product, system: System) -> str:
        return f"{kind}-{list(map(id, self.products)).index(id(product))}-{system}"

    def each(self, text: Callable[[System], str]) -> str:
        """ "12 in", or "12 in (300 mm)" in a note that has both systems."""
        first, *others = dict.fromkeys(text(system) for system in (self.system, *self.systems))
        return f"{first} ({others[0]})" if others else first

    def size(self, size: Size) -> str:
        return self.each(size.label)

    def span(self, sizes: Sequence[Size]) -> str:
        return self.each(lambda system: span_text(sizes, system))

    def flow(self, flow: float) -> str:
        return self.each(lambda system: flow_text(flow, system))

    def chosen_flow(self, flow: float) -> str:
        return self.each(lambda system: chosen(flow, flow_unit(flow, system)))

    def velocity(self, velocity: float) -> str:
        return self.each(lambda system: velocity_text(velocity, system))

    def limit(self, velocity: float) -> str:
        return self.each(lambda system: limit_text(velocity, system))
