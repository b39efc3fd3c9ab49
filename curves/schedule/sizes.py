"""Give each row its roughness and its true section, and size those that have none."""

from dataclasses import dataclass

import numpy as np

from curves.array_types import Indices, Mask, Texts
from curves.catalog.library import STANDARD_SIZES, bundled_sizes
from curves.catalog.product import Product, Size, unit_named
from curves.catalog.roughness import ks_of, n_of
from curves.design.lookup import first_to_carry
from curves.errors import quoted
from curves.hydraulics.friction import FrictionLaw
from curves.schedule.pipes import CIRCULAR, CODES, NAMES, Basis, Pipes, roughness_of, section_of
from curves.schedule.remarks import Remarks, each_text
from curves.schedule.rows import Rows

STANDARD = {
    "horizontal-ellipse": (STANDARD_SIZES["horizontal-ellipse"],),
    "vertical-ellipse": (STANDARD_SIZES["vertical-ellipse"],),
    "arch": (STANDARD_SIZES["arch"], "metal-arch"),
}


@dataclass(eq=False)
class Stock:
    """The pipes as they are to be computed, and where that came from."""

    pipes: Pipes
    source: Texts
    """Of each roughness."""
    size_index: Indices
    """Which of the product's sizes each is, or −1."""
    sized: Mask

    def fill(self, where: Mask, law: FrictionLaw, source: str) -> None:
        where = where & ~self.pipes.has_roughness
        self.pipes = self.pipes.changed(where, roughness_of(law))
        self.source[where] = source


def stock_of(
    rows: Rows, pipes: Pipes, basis: Basis, faults: Remarks, failures: Remarks, warnings: Remarks
) -> Stock:
    """Roughness comes from the row's column, its material, the option, and then the product."""
    source = np.where(pipes.has_roughness, "column", "material").astype(object)
    pipes = _with_standard_radii(pipes.changed(~pipes.has_roughness, {"n": rows.material_n}))
    unsized = np.isnan(pipes.rise) & ~faults.any
    stock = Stock(pipes, source, np.full(len(source), -1), unsized)
    if basis.law:
        stock.fill(~faults.any, basis.law, "option")
    faults.add(
        unsized & np.isnan(pipes.flow), "it has no diameter to check and no flow to size for"
    )
    if product := basis.product:
        other = unsized & ~faults.any & ~np.isin(pipes.shape, (CIRCULAR, CODES[product.shape]))
        faults.add(other, f"it has no size, and {product.id} is of another shape")
        _name_sizes(stock, rows, product, warnings)
        to_size = np.flatnonzero(unsized & ~faults.any)
        stock.size_index[to_size] = _smallest(stock.pipes.only(to_size), product, basis)
        _take_from_product(stock, product, warnings)
        largest = product.sizes[-1].label(basis.system)
        too_small = unsized & ~faults.any & (stock.size_index < 0)
        failures.add(too_small, f"no size carries the flow; the largest is {largest}")
    else:
        faults.add(unsized & ~faults.any, "it has no diameter; give --product to size it")
    missing, named = ~stock.pipes.has_roughness & ~faults.any & ~failures.any, rows.material != ""
    unknown = each_text(rows.material[missing & named], quoted)
    faults.add(missing & named, "material ", unknown, " is not known; give it an n")
    faults.add(missing & ~named, "it has no roughness; give it an n, or give --n")
    stock.size_index[faults.any] = -1
    stock.sized = unsized & (stock.size_index >= 0)
    return stock


def standard_sizes(pipes: Pipes) -> list[Size]:
    """Those of the ellipses and arches that the schedule has."""
    shapes = (NAMES[int(code)] for code in np.unique(pipes.shape))
    return [s for shape in shapes for name in STANDARD.get(shape, ()) for s in bundled_sizes(name)]


def called(pipes: Pipes, size: Size) -> Mask:
    """Which pipes have a size's nominal sides."""
    factor = unit_named(size.size_unit).factor
    return _measuring(pipes, size, size.nominal * factor, size.nominal_sides[-1] * factor)


def _measuring(pipes: Pipes, size: Size, span: float, rise: float, within: float = 1e-4) -> Mask:
    alike = (np.abs(pipes.span / span - 1) < within) & (np.abs(pipes.rise / rise - 1) < within)
    return np.asarray(alike & (pipes.shape == CODES[size.section.shape]))


def _with_standard_radii(pipes: Pipes) -> Pipes:
    for size in standard_sizes(pipes):
        span, rise = map(float, size.section.sides)
        true = _measuring(pipes, size, span, rise, 1e-3)
        pipes = pipes.changed(true, section_of(size))
    return pipes


def _name_sizes(stock: Stock, rows: Rows, product: Product, warnings: Remarks) -> None:
    """Which size of the product each row names. A pipe of another material names none."""
    pipes, missing = stock.pipes, ~stock.pipes.has_roughness
    for index, size in enumerate(product.sizes):
        span, rise = map(float, size.section.sides)
        same = _measuring(pipes, size, span, rise)
        if not rows.true_bores:
            # 300 mm is 12 in only for a pipe known to be the product.
            metric = [size.figure(side, "si") / 1000 for side in size.nominal_sides]
            trade = _measuring(pipes, size, metric[0], metric[-1]) & missing
            same = called(pipes, size) | trade | (same & bool(size.outline))
        own = rows.material_n == n_of(size.law)
        stock.size_index[same & ((rows.material == "") | own | missing)] = index
    stray = missing & (stock.size_index < 0) & ~np.isnan(pipes.rise)
    if len(product.laws) == 1:
        stock.fill(stray, product.laws[0], "product")
        warnings.add(stray, f"{product.id} has no such size, so the diameter was taken as the bore")


def _smallest(pipes: Pipes, product: Product, basis: Basis) -> Indices:
    """The smallest size that carries each flow, at the row's own roughness if it has one."""
    every, carried = np.ones(len(pipes.flow), bool), []
    for size in product.sizes:
        trial = pipes.changed(every, {**section_of(size), "rule_size": size.rule_size})
        trial = trial.changed(~pipes.has_roughness, roughness_of(size.law))
        usable = basis.criteria.at(size.rule_size).large_enough
        carried.append(trial.capacity(every, basis) if usable else np.full(len(every), -1.0))
    return first_to_carry(carried, pipes.flow)


def _take_from_product(stock: Stock, product: Product, warnings: Remarks) -> None:
    own = stock.sized & (stock.source != "option")
    for index, size in enumerate(product.sizes):
        these = stock.size_index == index
        stock.pipes = stock.pipes.changed(these, {**section_of(size), "rule_size": size.rule_size})
        stock.fill(these, size.law, "product")
        # "HDPE" in a row stands for smooth-lined pipe, whatever the product is.
        smoother = (stock.pipes.n < (n_of(size.law) or 0)) | (
            stock.pipes.ks < (ks_of(size.law) or 0)
        )
        remark = f"it was sized on a roughness smoother than the product's {size.law.roughness}"
        warnings.add(these & own & smoother, remark)
