"""From a schedule's file to its checked rows."""

from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from curves.array_types import Texts
from curves.catalog.library import select_products
from curves.catalog.product import Product
from curves.catalog.roughness import read_law, roughness_warnings, viscosity_of
from curves.catalog.services import find_service
from curves.errors import InputError, located
from curves.hydraulics.colebrook import WATER_VISCOSITY
from curves.schedule import reading
from curves.schedule.judging import Checked, check_schedule
from curves.schedule.remarks import Remarks
from curves.schedule.rows import Basis, Rows
from curves.schedule.vocabulary import ROLES
from curves.spreadsheets.columns import Reader
from curves.spreadsheets.grid import PROGRESS_ROWS, Progress
from curves.spreadsheets.hints import Hints
from curves.spreadsheets.opening import open_table
from curves.units.kinds import DEPTH, VISCOSITY, System
from curves.units.printing import shortened
from curves.units.reading import read_si, read_system

_ROLES_OF_A_SCHEDULE = 3  # a sheet whose headings name this many may be the one that is meant


@dataclass(frozen=True, eq=False)
class Schedule:
    path: Path
    reader: Reader
    basis: Basis
    rows: Rows
    names: Texts
    checked: Checked

    @cached_property
    def row_numbers(self) -> NDArray[np.intp]:
        return self.reader.rows + 1

    @property
    def title(self) -> str:
        return shortened([*self.reader.body.titles, f"Pipe schedule: {self.path.name}"][0], 80)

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
        reasons.add(
            ~lost & np.isnan(self.rows.flow), "no flow is given, so capacity is not checked"
        )
        reasons.add(~reasons.any, "it carries the flow within the velocity limits")
        return reasons.texts

    @property
    def warnings(self) -> tuple[str, ...]:
        law, product = self.basis.law, self.basis.product
        return (*(roughness_warnings(law) if law else ()), *(product.warnings if product else ()))


def check_file(
    path: Path,
    hints: Hints,
    progress: Progress,
    *,
    product: str | None = None,
    sizes: str | None = None,
    n: str | None = None,
    ks: str | None = None,
    material: str | None = None,
    viscosity: str | None = None,
    service: str | None = None,
    min_velocity: str | None = None,
    max_velocity: str | None = None,
    depth: str | None = None,
    units: str | None = None,
) -> Schedule:
    law = read_law(n, ks, viscosity if ks else None, material)
    stock = _product(product, sizes, viscosity)
    limits = find_service(service or (stock.service if stock else None), min_velocity, max_velocity)
    nu = read_si(viscosity, VISCOSITY) if viscosity else stock and viscosity_of(stock.laws[0])
    depth_ratio = read_si(depth, DEPTH) if depth else 1.0
    system = read_system(units) if units else None

    with located(str(path)):
        reader = open_table(path, ROLES, hints, _ROLES_OF_A_SCHEDULE, progress)
        reading.find_columns(reader, bool(stock), bool(stock or law))
        rows, names = reading.read_rows(reader), reading.names(reader)
    if len(names) >= PROGRESS_ROWS:
        progress(f"checking {len(names):,} pipes")
    system = system or _system(reader, stock)
    basis = Basis(stock, law, nu or WATER_VISCOSITY, limits, depth_ratio, system)
    return Schedule(path, reader, basis, rows, names, check_schedule(rows, basis))


def _product(name: str | None, sizes: str | None, viscosity: str | None) -> Product | None:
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
