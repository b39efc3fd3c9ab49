"""The slope that a schedule's inverts and lengths give."""

import re

import numpy as np

from curves.array_types import Array, Mask
from curves.schedule.finding import FALL, INVERTS
from curves.schedule.remarks import Remarks
from curves.schedule.rows import Inverts
from curves.spreadsheets.columns import Reader, lacks_units
from curves.units.kinds import FOOT, M

_NO_VALUE = (-99, -999, -9999, -99999, -999999, -8888, 9999, 99999, 999999, -99.99, -999.9, -999.99,
             -9999.9, -9999.99, 9999.9, 9999.99)  # fmt: skip
_MAY_BE_NO_VALUE = (0, -1, 99, 999, 99.99, 999.9, 999.99)
_ALONG_THE_PIPE = re.compile(r"3 ?d|true|slant|inclined", re.IGNORECASE)


def read_inverts(reader: Reader) -> Inverts | None:
    """Asks for their units only if there is no column of slopes."""
    if not reader.columns.keys() >= set(FALL):
        for name in FALL:
            reader.taken.pop(name, None)
        return None
    shared = reader.unit(INVERTS[0]) or reader.unit(INVERTS[1])
    columns = {name: reader.numbers(name, shared if name in INVERTS else None) for name in FALL}
    lacking = [name for name in FALL if lacks_units(columns[name])]
    if "slope" not in reader.columns:
        reader.require_units(columns)
    for name in lacking:
        known = next(
            (
                reader.units[other]
                for other in FALL
                if other not in lacking and other in reader.units
            ),
            M,
        )
        columns[name] = reader.numbers(name, known)
        reader.taken[name] = (
            f"column {reader.label(reader.columns[name])} has no unit, so it only checks the "
            f"slope, with levels and lengths taken as in one unit; give --unit {name}=UNIT"
        )
    up, down, length = columns.values()
    faults = Remarks(len(reader.rows))
    for column in columns.values():
        faults.extend(column.faults)
    made = reader.body.grid.made
    model = bool(made and made.is_model)
    typed = np.array(
        [c.values / reader.units.get(n, M).factor for n, c in zip(INVERTS, (up, down), strict=True)]
    )
    typed = np.round(typed, 6)
    missing = (np.isin(typed, _NO_VALUE).any(axis=0) | (typed == 0).all(axis=0)) & (not model)
    faults.add(
        missing, "it lacks an invert: 0 at both ends, or a number like -9999, stands for none"
    )
    fall = np.where(missing, np.nan, np.round(up.values - down.values, 10))
    run = _run(reader, reader.columns["length"], length.values, fall)
    faults.add(length.values <= 0, "length is not above zero")
    faults.add(
        np.isnan(run) & (length.values > 0) & ~np.isnan(fall), "it falls by more than its length"
    )
    longest = run
    for index in reader.matching("length") if "length" not in reader.named else ():
        if unit := reader.heading(index).unit:
            other = reader.read(reader.cells_at(index), "length", unit).values
            longest = np.fmax(longest, _run(reader, index, other, fall))
    # A column of whole numbers may be exact, so no step counts for more than a tenth of a unit.
    coarsest = 0.1 * (FOOT if reader.units.get(INVERTS[0], M).system == "us" else 1)
    step = np.minimum(np.minimum(up.steps, down.steps), coarsest)
    return Inverts(
        slope=fall / run,
        rounding=(step + np.abs(fall / run) * length.steps / 2) / run,
        flattest=fall / longest,
        suspect=_suspect(typed, fall / run) & (not model),
        has_units=not lacking,
        faults=faults.texts,
    )


def _run(reader: Reader, index: int, length: Array, fall: Array) -> Array:
    """The length on plan."""
    length = np.where(length > 0, length, np.nan)
    if not _ALONG_THE_PIPE.search(reader.body.headings[index]):
        return length
    return np.sqrt(np.where(length > np.abs(fall), length**2 - fall**2, np.nan))


def _suspect(typed: Array, slope: Array) -> Mask:
    """A level such as 0 is believed if the others come near it, and its slope is like theirs."""
    odd = np.isin(typed, _MAY_BE_NO_VALUE)
    sound = ~odd.any(axis=0) & (slope > 0)
    if not sound.any():
        return np.asarray(odd.any(axis=0) & ((typed == 0).any(axis=0) | (slope > 0.1)))
    levels, reach = typed[:, sound], 2 * np.max(typed[0, sound] - typed[1, sound])
    far = (typed < levels.min() - reach) | (typed > levels.max() + reach)
    return np.asarray(
        odd.any(axis=0) & (slope > slope[sound].max() * np.where((odd & far).any(axis=0), 1, 2))
    )
