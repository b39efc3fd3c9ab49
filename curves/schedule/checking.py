"""From a schedule's file to its checked rows."""

from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from curves.array_types import Texts
from curves.catalog.criteria_file import CriteriaLike, find_criteria
from curves.catalog.library import ProductLike, select_products
from curves.catalog.product import Product
from curves.catalog.roughness import read_law, roughness_warnings, viscosity_of
from curves.design.sizing import idle_options
from curves.design.solving import Given
from curves.errors import InputError, located
from curves.hydraulics.colebrook import WATER_VISCOSITY
from curves.schedule import finding, reading
from curves.schedule.flows import join_flows, open_flows, split_hints
from curves.schedule.judging import Checked, check_schedule
from curves.schedule.landxml import landxml_grid
from curves.schedule.pipes import Basis
from curves.schedule.remarks import Remarks
from curves.schedule.rows import Rows
from curves.schedule.swmm import model_grid
from curves.schedule.vocabulary import ROLES
from curves.spreadsheets.columns import Reader
from curves.spreadsheets.grid import PROGRESS_ROWS, Progress
from curves.spreadsheets.hints import Hints
from curves.spreadsheets.opening import Source, Wanted, open_table
from curves.units.kinds import VISCOSITY, System, Unit
from curves.units.printing import FLOW_UNIT, listed, shortened
from curves.units.reading import read_si, read_system

NO_FLOW = "capacity only: no flow is given to check it against"
_WANTED = Wanted(
    ROLES, 3, [("diameter", "rise", "span", "flow"), ("slope", "upstream-invert")],
    [model_grid, landxml_grid],
)  # fmt: skip


@dataclass(frozen=True, eq=False)
class Schedule:
    file_name: str
    reader: Reader
    basis: Basis
    rows: Rows
    names: Texts
    checked: Checked
    flow_unit: Unit
    warnings: tuple[str, ...]
    joined: bool
    """Whether the flows came from another file."""

    @cached_property
    def row_numbers(self) -> NDArray[np.intp]:
        return self.reader.body.grid.numbers(self.reader.rows)

    def name(self, index: int) -> str:
        return " ".join(self.names[index].split()) or f"row {self.row_numbers[index]}"

    @cached_property
    def reasons(self) -> Texts:
        return np.array([text.replace("\n", "; ") for text in self.reason_lines], dtype=object)

    @cached_property
    def reason_lines(self) -> Texts:
        checked, reasons = self.checked, Remarks(len(self.names))
        lost = checked.status == "not-computed"
        numbers = self.row_numbers[lost].astype(str).astype(object)
        reasons.add(lost, "row ", numbers, ": ", checked.cause[lost])
        reasons.extend(checked.cause, ~lost)
        reasons.extend(checked.warnings)
        reasons.add(checked.sized, "sized from the product")
        flow = checked.numbers["flow_m3s"]
        unchecked = ~lost & np.isnan(flow) & (not self.joined)
        reasons.add(unchecked, NO_FLOW)
        reasons.add(flow == 0, "its flow is zero")
        rules = (
            "within the velocity limits" if self.basis.criteria.is_plain else "and meets every rule"
        )
        reasons.add(~reasons.any, f"it carries the flow {rules}")
        return reasons.texts


def check_file(
    source: Source,
    hints: Hints,
    progress: Progress,
    *,
    flows: Source | None = None,
    product: ProductLike | None = None,
    sizes: object = None,
    n: Given = None,
    ks: Given = None,
    material: str | None = None,
    viscosity: Given = None,
    service: CriteriaLike = None,
    min_velocity: Given = None,
    max_velocity: Given = None,
    min_flow: Given = None,
    depth: Given = None,
    units: str | None = None,
) -> Schedule:
    law = read_law(n, ks, None if ks is None else viscosity, material)
    stock = _product(product, sizes, viscosity)
    service = service or (stock.service if stock else None)
    criteria = find_criteria(service, min_velocity, max_velocity, min_flow, depth)
    nu = (
        read_si(viscosity, VISCOSITY)
        if viscosity
        else viscosity_of(stock.laws[0])
        if stock
        else None
    )
    system = read_system(units) if units else None
    warnings = [*(roughness_warnings(law) if law else ()), *(stock.warnings if stock else ())]
    warnings += idle_options(criteria, min_flow, depth)

    joined, read = None, list[Rows]()
    if flows is not None:
        hints, for_flows = split_hints(hints)
        with located(_place(flows)):
            joined = open_flows(flows, _name(flows), for_flows, progress)

    def prepare(reader: Reader) -> None:
        finding.find_columns(reader, bool(stock), bool(stock or law), bool(joined))
        read.append(reading.read_rows(reader))

    with located(_place(source)):
        reader = open_table(source, _WANTED, hints, prepare, progress)
        reader.settle(hints.command, joined.reader.questions if joined else ())
    rows = read[0]
    if joined:
        rows, unmatched = join_flows(rows, reader, joined)
        warnings += unmatched
    names = reading.names(reader)
    if unused := finding.unused_columns(reader):
        reader.taken["not used"] = f"{listed(unused)}; to use one, name it with --column"
    if len(names) >= PROGRESS_ROWS:
        progress(f"checking {len(names):,} pipes")
    system = system or _system(reader, stock)
    basis = Basis(stock, law, material or "", nu or WATER_VISCOSITY, criteria, system)
    unit = reader.units.get("flow")
    unit = unit if unit and unit.system == system else FLOW_UNIT[system]
    checked = check_schedule(rows, basis, unit)
    if viscosity is not None and np.isnan(checked.numbers["ks_m"]).all():
        warnings.append("no row has a ks, so the viscosity is not used.")
    return Schedule(
        _name(source), reader, basis, rows, names, checked, unit, tuple(warnings), bool(joined)
    )


def _name(source: Source) -> str:
    return shortened(source.name, 80) if isinstance(source, Path) else "the DataFrame"


def _place(source: Source) -> str:
    return str(source) if isinstance(source, Path) else _name(source)


def _product(name: ProductLike | None, sizes: object, viscosity: Given) -> Product | None:
    if name is None:
        if sizes is not None:
            raise InputError("--sizes chooses among a product's sizes. Give --product too.")
        return None
    product = select_products(name, sizes=sizes)[0]
    uses_it = viscosity_of(product.laws[0]) is not None
    return select_products(product, viscosity=viscosity if uses_it else None)[0]


def _system(reader: Reader, product: Product | None) -> System:
    units = (reader.units.get(name) for name in ("flow", "diameter"))
    found = next((unit.system for unit in units if unit and unit.system), None)
    return found or (product.system if product else "si")
