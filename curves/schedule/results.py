"""The columns that a schedule gains, and the assumptions behind them."""

from collections import Counter
from dataclasses import dataclass, replace
from functools import partial

import numpy as np
from numpy.typing import NDArray

from curves import __version__
from curves.array_types import Array, Texts
from curves.catalog.roughness import material_named
from curves.schedule.checking import Schedule
from curves.schedule.finding import FIRST_ADDED, LAST_ADDED
from curves.schedule.judging import STATUSES
from curves.schedule.pipes import CIRCULAR
from curves.schedule.remarks import each_case, printed
from curves.units.kinds import MM, PERCENT, Unit
from curves.units.printing import (
    DIAMETER_UNIT,
    VELOCITY_UNIT,
    counted,
    digits_apart,
    figures,
    listed,
    n_text,
    plain,
    running_text,
)

Some = NDArray[np.intp] | slice
_ALL = slice(None)


@dataclass(frozen=True, eq=False)
class Added:
    key: str
    title: str
    unit: str
    texts: Texts
    numeric: bool = True
    clashes: bool = False
    """Whether the user has a column of the same heading."""

    @property
    def heading(self) -> str:
        return self.title + f" ({self.unit})" * bool(self.unit) + " (new)" * self.clashes


def added_columns(schedule: Schedule, rows: Some = _ALL) -> list[Added]:
    """As every output prints them, for these rows."""
    checked, system = schedule.checked, schedule.basis.system
    numbers = {key: values[rows] for key, values in checked.numbers.items()}
    status, bore, speed = checked.status[rows], DIAMETER_UNIT[system], VELOCITY_UNIT[system]
    flow, running = schedule.flow_unit, running_of(schedule)
    capacity = "Capacity" if running == running_text(1) else f"Capacity {running}"

    def chosen(key: str, title: str, unit: Unit, digits: int = 4) -> Added:
        return Added(key, title, unit.symbol, printed(numbers[key] / unit.factor, plain, digits))

    def computed(key: str, title: str, unit: Unit, digits: int = 3) -> Added:
        values = numbers[key] / unit.factor
        texts = printed(values, partial(figures, digits=digits), digits)
        large = values >= 1000  # these keep four figures
        texts[large] = printed(values[large], partial(figures, digits=digits))
        return Added(key, title, unit.symbol, texts)

    def bearing_out(column: Added, unit: Unit, bounds: Array) -> Added:
        """With figures enough to show that a value near a bound is not on it."""
        values, bounds = numbers[column.key] / unit.factor, bounds / unit.factor
        near = np.abs(values / bounds - 1) < 0.011
        column.texts[near] = each_case(
            lambda value, bound: figures(value, digits_apart(value, bound, 4)),
            values[near],
            bounds[near],
        )
        return column

    broken = np.full(len(status), np.nan)
    for outcome in (o for rule, o in checked.checks.items() if rule.endswith("velocity")):
        broken = np.where(outcome.broken[rows], outcome.limit[rows], broken)
    exceeded = np.where(status == "fails", numbers["total_flow_m3s"], np.nan)
    roughness = []
    if np.isnan(numbers["ks_m"]).all() or not np.isnan(numbers["n"]).all():
        roughness.append(Added("n", "n used", "", printed(numbers["n"], n_text)))
    if not np.isnan(numbers["ks_m"]).all():
        roughness.append(chosen("ks_m", "ks used", MM))
    columns = [
        Added("size", FIRST_ADDED, "", size_labels(schedule, rows), False),
        chosen("diameter_m", "Bore used", bore, 6),
        chosen("slope", "Slope used", PERCENT),
        *([chosen("total_flow_m3s", "Flow used", flow, 6)] if schedule.joined else []),
        *roughness,
        Added("source", "Roughness from", "", checked.roughness_source[rows], False),
        bearing_out(computed("capacity_m3s", capacity, flow, 4), flow, exceeded),
        Added("share_used", "Share used", "%", _shares(numbers["share_used"], status)),
        computed("depth_m", "Depth", bore),
        Added("depth_ratio", "Depth ratio y/D", "", _fixed(numbers["depth_ratio"], 3)),
        bearing_out(computed("full_velocity_m_s", "Velocity flowing full", speed), speed, broken),
        bearing_out(computed("velocity_m_s", "Velocity at design flow", speed), speed, broken),
        Added("status", "Status", "", status, False),
        Added("reason", LAST_ADDED, "", schedule.reasons[rows], False),
    ]
    taken = {heading.casefold() for heading, _ in own_columns(schedule)}
    return [replace(column, clashes=column.heading.casefold() in taken) for column in columns]


def running_of(schedule: Schedule) -> str:
    depth = schedule.basis.criteria.depth
    return running_text(depth) if depth else "at the design depth"


def own_columns(schedule: Schedule) -> list[tuple[str, int]]:
    """The heading and place of each of the user's columns."""
    reader = schedule.reader
    body, cells = reader.body, reader.body.grid.cells
    typed = cells[body.first] if (cells[body.first + 1 : body.start] == "").all() else body.headings
    return [
        (str(heading), index)
        for index, heading in enumerate(typed)
        if index not in reader.ignored and (heading or cells[reader.rows, index].any())
    ]


def nominals(schedule: Schedule, rows: Some = _ALL) -> tuple[Array, Texts]:
    """Each pipe's nominal size, and its unit: the product's, or else the schedule's own."""
    product, index = schedule.basis.product, schedule.checked.size_index[rows]
    given = schedule.reader.units.get("diameter")
    unit = DIAMETER_UNIT[(given and given.system) or schedule.basis.system]
    numbers = np.round(schedule.checked.numbers["span_m"][rows] / unit.factor, 6)
    units = np.where(np.isnan(numbers), "", unit.symbol).astype(object)
    if product:
        some = index >= 0
        numbers[some] = np.array([size.nominal for size in product.sizes])[index[some]]
        units[some] = product.size_unit
    return numbers, units


def tally(schedule: Schedule) -> str:
    """ "5 pipes: 2 fail and 3 are ok"."""
    phrases = {
        "fails": ("fails", "fail"),
        "not-computed": ("is not computed", "are not computed"),
        "warning": ("has a warning", "have warnings"),
        "ok": ("is ok", "are ok"),
        "unchecked": ("has no flow (capacity only)", "have no flow (capacity only)"),
    }
    counts = {status: schedule.checked.count(status) for status in STATUSES}
    total, unchecked = sum(counts.values()), int(schedule.checked.capacity_only.sum())
    counts |= {"ok": counts["ok"] - unchecked, "unchecked": unchecked}
    if unchecked == total:
        return f"{_pipes(total)}: capacity only, with no flow to check"
    if counts["ok"] == total > 1:
        return f"{_pipes(total)}: all are ok"
    parts = (f"{n:,} {phrases[status][n > 1]}" for status, n in counts.items() if n)
    flowless = np.isnan(schedule.rows.pipes.flow).all() and not unchecked
    return f"{_pipes(total)}{', capacity only' * bool(flowless)}: {listed(parts)}"


def basis_lines(schedule: Schedule) -> list[tuple[str, str]]:
    """Where roughness, bores and limits came from."""
    basis, checked, rows = schedule.basis, schedule.checked, schedule.rows
    product, sources = basis.product, Counter(checked.roughness_source.tolist())
    codes = sorted(set(rows.material[checked.roughness_source == "material"]))
    materials = (f"{code} n = {n_text(m.n)}" for code in codes[:12] if (m := material_named(code)))
    said = {
        "column": "their own column",
        "material": f"their material ({', '.join(materials)})",
        "option": f"the option given ({basis.law.roughness if basis.law else ''})",
        "product": f"the product ({product.roughness if product else ''})",
    }
    shares = [f"{_pipes(sources[key])} from {text}" for key, text in said.items() if sources[key]]
    lines = [("roughness", "; ".join(shares))] if shares else []
    if from_inverts := np.count_nonzero(checked.slope_source == "inverts"):
        lines.append(("slopes", f"{_pipes(from_inverts)} from inverts and length"))
    if product:
        sized = np.count_nonzero(checked.sized)
        known = np.count_nonzero(checked.size_index >= 0) - sized
        uses = f"{_pipes(sized)} sized from it, and {_pipes(known)} checked on its bores"
        lines.append(("product", f"{product.name}: {uses}"))
    criteria = basis.criteria
    limits = criteria.limits_text(basis.system) + " flowing full" * criteria.is_plain
    lines.append(("limits", f"{limits}, for {criteria.title}"))
    return [*lines, *(("caution", caution) for caution in criteria.cautions)]


def assumptions(schedule: Schedule) -> list[tuple[str, str]]:
    basis, numbers = schedule.basis, schedule.checked.numbers
    laws = ["Manning's equation, with n constant over depth"] * (not np.isnan(numbers["n"]).all())
    if not np.isnan(numbers["ks_m"]).all():
        laws.append(f"the Colebrook-White equation, at a viscosity of {basis.viscosity:.4g} m²/s")
    method = "Steady uniform flow" + (f", by {listed(laws)}" if laws else "")
    source = basis.product and basis.product.source
    return [
        ("Schedule", schedule.file_name),
        ("Result", tally(schedule)),
        ("Method", f"{method}. Backwater, inlet control and local losses are not considered."),
        (
            "Capacity",
            f"Of all barrels together, {running_of(schedule)}. Barrels share the flow equally.",
        ),
        ("Bore", "The product's true bore for a size of the product; else the diameter as given."),
        ("Depth", "Normal depth; the lower, where there are two. A surcharged pipe has none."),
        ("fails", "The flow is more than the capacity, or no size of the product carries it."),
        ("warning", "The pipe breaks a rule, or would fail under another reading of its row."),
        ("ok", "None of these. Where the reason says capacity only, there was no flow to check."),
        ("not-computed", "The row is flat, adverse, an open channel, incomplete or unreadable."),
        *((name.capitalize(), text) for name, text in basis_lines(schedule)),
        *([("Product source", source)] if source else []),
        *(("Warning", text) for text in schedule.warnings),
        *((f"Input: {name}", text) for name, text in schedule.reader.account()),
        ("Made with", f"discharge-curves {__version__}"),
    ]


def size_labels(schedule: Schedule, rows: Some = _ALL) -> Texts:
    numbers, units = nominals(schedule, rows)
    found, shaped = schedule.checked.numbers, schedule.checked.pipes.shape[rows] != CIRCULAR
    rises = np.where(shaped, numbers * found["rise_m"][rows] / found["span_m"][rows], np.nan)
    sides = printed(numbers, plain) + printed(rises, lambda rise: f" × {plain(rise)}")
    labels = np.where(units == "", "", sides + " " + units)
    product, index = schedule.basis.product, schedule.checked.size_index[rows]
    if product:
        named = np.array([size.label(schedule.basis.system) for size in product.sizes], object)
        labels[index >= 0] = named[index[index >= 0]]
    return labels


def _shares(shares: Array, status: Texts) -> Texts:
    """A pipe that fails never shows 100.0."""
    return _fixed(np.where(status == "fails", np.maximum(100 * shares, 100.1), 100 * shares), 1)


def _fixed(values: Array, places: int) -> Texts:
    return printed(np.round(values, places), f"{{:.{places}f}}".format, 12)


def _pipes(count: int | np.intp) -> str:
    return counted(int(count), "pipe")
