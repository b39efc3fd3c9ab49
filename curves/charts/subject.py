"""What a discharge chart is of: its products and options, with every default settled."""

from dataclasses import dataclass
from functools import cached_property

from curves.catalog.chart_options import ChartOptions
from curves.catalog.library import Products, select_products
from curves.catalog.product import Product, Size
from curves.catalog.services import Service, find_service
from curves.design.lookup import smallest_size
from curves.errors import InputError
from curves.paper.page import Page, read_page
from curves.units.kinds import System
from curves.units.printing import running_text
from curves.units.reading import system_of

LETTERS = "ABC"


@dataclass(frozen=True)
class Subject:
    products: tuple[Product, ...]
    options: ChartOptions

    @property
    def system(self) -> System:
        return _system(self.options) or self.products[0].system

    @property
    def page(self) -> Page:
        return page_for(self.options, self.system)

    @cached_property
    def service(self) -> Service:
        options, first = self.options, self.products[0]
        drained = options.drainage_coefficient and first.service == "storm"
        name = options.service or ("tile" if drained else first.service)
        return find_service(name, options.min_velocity, options.max_velocity)

    @cached_property
    def picks(self) -> tuple[Size | None, ...]:
        """For each product, the size that carries the marked flow."""
        mark = self.options.mark
        return tuple(
            smallest_size(product, mark.flow.value, mark.slope, self.options.depth)
            if mark
            else None
            for product in self.products
        )

    @property
    def nothing_fits(self) -> bool:
        return bool(self.options.mark) and not any(self.picks)

    @property
    def running(self) -> str:
        return running_text(self.options.depth)

    def prefix(self, index: int) -> str:
        """The letter that tells compared products apart, with a space after it."""
        return f"{LETTERS[index]} " if len(self.products) > 1 else ""


def choose_subject(
    products: Products,
    *,
    n: object = None,
    ks: object = None,
    material: str | None = None,
    viscosity: object = None,
    sizes: object = None,
    **given: object,
) -> Subject:
    """The first product's own chart options apply, and those given here override them."""
    chosen = select_products(
        products, n=n, ks=ks, material=material, viscosity=viscosity, sizes=sizes,
        system=_system(ChartOptions().updated(given)),
    )  # fmt: skip
    if not chosen:
        raise InputError("there is nothing to draw. Name a product, or give n or ks.")
    if len(chosen) > len(LETTERS):
        raise InputError(
            f"{len(chosen)} products cannot be told apart on one chart. Compare {len(LETTERS)} "
            "at most, or draw each on its own with `curves build`."
        )
    options = chosen[0].chart
    if len(chosen) > 1:  # one product's title and ranges would not suit the others
        options = ChartOptions(notes=tuple(dict.fromkeys(n for p in chosen for n in p.chart.notes)))
    return Subject(chosen, options.updated(given))


def page_for(options: ChartOptions, system: System) -> Page:
    page = options.page or read_page("letter" if system == "us" else "a4")
    return (max(page), min(page)) if options.landscape else page


def _system(options: ChartOptions) -> System | None:
    mark = [options.mark.flow] if options.mark else []
    return options.units or system_of(
        *mark,
        *(options.flow_range or ()),
        *(options.velocities or ()),
        *options.drainage_coefficient,
    )
