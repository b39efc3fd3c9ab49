"""Match a schedule's rows to a product's sizes, and size those that have none."""

from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from curves.array_types import Array, Mask, Texts
from curves.catalog.product import Product
from curves.catalog.roughness import ks_of, n_of
from curves.design.lookup import capacity, first_to_carry
from curves.errors import quoted
from curves.schedule.remarks import Remarks
from curves.schedule.rows import Basis, Roughness, Rows, blocks, laws


def sizes_named(
    rows: Rows, product: Product, roughness: Roughness, warnings: Remarks
) -> NDArray[np.intp]:
    """Which size of the product each diameter names. A pipe of another material names none."""
    size_index = np.full(len(rows.diameter), -1)
    for index, size in enumerate(product.sizes):
        if rows.true_bores:
            same = np.isclose(rows.diameter, size.inside_diameter, rtol=1e-4)
        else:
            same = np.isclose(rows.diameter, size.nominal_diameter)
            # 300 mm is 12 in only for a pipe known to be the product.
            same |= np.isclose(rows.diameter, size.metric_name) & roughness.missing
        alike = (rows.material == "") | (rows.material_n == n_of(size.law)) | roughness.missing
        size_index[same & alike] = index
    stray = roughness.missing & (size_index < 0) & ~np.isnan(rows.diameter)
    if len(product.laws) == 1:
        roughness.fill(stray, product.laws[0], "product")
        warnings.add(stray, f"{product.id} has no such size, so the diameter was taken as the bore")
    return size_index


def smallest_sizes(
    product: Product, basis: Basis, roughness: Roughness, slope: Array, flow: Array, where: Mask
) -> NDArray[np.intp]:
    """The smallest size that carries each flow, at the row's own roughness if it has one."""
    found = [np.zeros(0, np.intp)]
    for block in blocks(where):
        slopes = slope[block]
        own = list(laws(roughness.n[block], roughness.ks[block], basis.viscosity))
        capacities = []
        for size in product.sizes:
            carried = capacity(size, slopes, basis.depth_ratio)
            for some, law in own:
                carried[some] = capacity(replace(size, law=law), slopes[some], basis.depth_ratio)
            capacities.append(carried)
        found.append(first_to_carry(capacities, flow[block]))
    return np.concatenate(found)


def take_from_product(
    product: Product, rows: Rows, size_index: NDArray[np.intp], bore: Array, roughness: Roughness,
    warnings: Remarks,
) -> None:  # fmt: skip
    sized = np.isnan(rows.diameter) & (roughness.source != "option")
    for index, size in enumerate(product.sizes):
        these = size_index == index
        bore[these] = size.inside_diameter
        roughness.fill(these, size.law, "product")
        # "HDPE" in a row stands for smooth-lined pipe, whatever the product is.
        smoother = (roughness.n < (n_of(size.law) or 0)) | (roughness.ks < (ks_of(size.law) or 0))
        remark = f"it was sized on a roughness smoother than the product's {size.law.roughness}"
        warnings.add(these & sized & smoother, remark)
    unknown = (roughness.source == "product") & (rows.material != "")
    warnings.add(unknown, _unknown(rows.material[unknown]), ", so the product's roughness was used")


def fault_no_roughness(rows: Rows, roughness: Roughness, where: Mask, faults: Remarks) -> None:
    missing, named = roughness.missing & where, rows.material != ""
    faults.add(missing & named, _unknown(rows.material[missing & named]), "; give it an n")
    faults.add(missing & ~named, "it has no roughness; give it an n, or give --n")


def _unknown(materials: Texts) -> Texts:
    return np.array([f"material {quoted(name)} is not known" for name in materials], dtype=object)
