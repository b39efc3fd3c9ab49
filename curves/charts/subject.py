"""What a discharge chart is of: its products and options, with every default settled."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from curves.catalog.chart_options import ChartOptions
from curves.catalog.criteria import Criteria
from curves.catalog.criteria_file import find_criteria
from curves.catalog.library import Products, select_products
from curves.catalog.product import Product, Size
from curves.catalog.words import Said, Words
from curves.charts import selection
from curves.charts.setting import page_for, words_for
from curves.design.lookup import capacity, smallest_size
from curves.design.verdict import under
from curves.errors import InputError
from curves.paper.page import Page
from curves.units.kinds import PERCENT, System
from curves.units.printing import chosen
from curves.units.reading import system_of

LETTERS = "ABC"


@dataclass(frozen=True)
class Subject:
    given: tuple[Product, ...]
    options: ChartOptions
    share: float = 1.0
    """Of the sizes that a comparison would draw, how many it has room for."""

    @property
    def system(self) -> System:
        return _system(self.options) or self.given[0].system

    @property
    def page(self) -> Page:
        return page_for(self.options, self.system)

    @cached_property
    def say(self) -> Words:
        return words_for(self.options)

    @cached_property
    def criteria(self) -> Criteria:
        options, first = self.options, self.given[0]
        drained = options.drainage_coefficient and first.service == "storm"
        name = options.service or ("tile" if drained else first.service)
        speeds = options.min_velocity, options.max_velocity
        return find_criteria(name, *speeds, options.min_flow, options.depth)

    @cached_property
    def products(self) -> tuple[Product, ...]:
        """As the criteria have them computed."""
        return tuple(under(product, self.criteria) for product in self.given)

    @property
    def compares(self) -> bool:
        return len(self.given) > 1

    @cached_property
    def picks(self) -> tuple[Size | None, ...]:
        """For each product, the size that carries the marked flow."""
        mark = self.options.mark
        return tuple(
            smallest_size(product, mark.flow.value, mark.slope, self.criteria) if mark else None
            for product in self.products
        )

    @cached_property
    def shared(self) -> list[tuple[Size, ...]] | None:
        """The sizes that compared products have in common, if the chart keeps to those."""
        free = self.compares and not any(product.narrowed for product in self.products)
        return selection.shared_sizes(self.products) if free else None

    @cached_property
    def drawn(self) -> tuple[Product, ...]:
        """Each product with the sizes that have a line, from the least capacity up."""
        found = []
        for index, (product, pick) in enumerate(zip(self.products, self.picks, strict=True)):
            own = replace(product, sizes=self.shared[index]) if self.shared else product
            sizes = {*selection.thinned(selection.usual_sizes(own), self.share), pick}
            kept = [size for size in product.sizes if size in sizes]
            kept.sort(key=lambda s: float(f"{capacity(s, 0.01, self.depths[s]):.8g}"))
            found.append(replace(product, sizes=tuple(kept)))
        return tuple(found)

    @cached_property
    def depths(self) -> dict[Size, float]:
        """The depth ratio at which each size's capacity is taken."""
        sizes = [size for product in self.products for size in product.sizes]
        limits = self.criteria.at(np.array([size.rule_size for size in sizes]))
        return dict(zip(sizes, limits.depth.tolist(), strict=True))

    @cached_property
    def depth(self) -> float | None:
        """That of every size; None if it changes with size."""
        found = set(self.depths.values())
        return found.pop() if len(found) == 1 else None

    @property
    def running(self) -> Said:
        return running_words(self.depth, self.say)

    def prefix(self, index: int) -> str:
        """The letter that tells compared products apart, with a space after it."""
        return f"{LETTERS[index]} " if self.compares else ""


def running_words(depth: float | None, say: Words) -> Said:
    if depth is None:
        return say("at_design_depth")
    return say("at_full") if depth == 1 else say("at_depth", depth=chosen(depth, PERCENT))


def choose_subject(
    products: Products,
    *,
    n: object = None,
    ks: object = None,
    material: str | None = None,
    viscosity: object = None,
    sizes: object = None,
    shape: str | None = None,
    **given: object,
) -> Subject:
    """The first product's own chart options apply, and those given here override them."""
    chosen = select_products(
        products, n=n, ks=ks, material=material, viscosity=viscosity, sizes=sizes, shape=shape,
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


def _system(options: ChartOptions) -> System | None:
    mark = [options.mark.flow] if options.mark else []
    return options.units or system_of(
        *mark,
        *(options.flow_range or ()),
        *(options.velocities or ()),
        *options.drainage_coefficient,
    )
