"""What the user says about a file: its sheet, columns, units, encoding and decimal mark."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass

from curves.errors import InputError, quoted, unknown
from curves.spreadsheets.asking import MARKED
from curves.spreadsheets.headings import Role, fits, unit_in
from curves.units.kinds import DIAMETER, FLOW, KS, LENGTH, SEDIMENT, SLOPE, Kind, Unit
from curves.units.printing import listed

_MARKS = {"point": ".", "comma": ",", ".": ".", ",": ","}
USUAL_UNITS = {
    DIAMETER: ("mm", "in", "m", "ft", "cm"),
    FLOW: ("L/s", "cfs", "m3/s", "gpm", "mgd"),
    SLOPE: ("%", "m/m", "permil", "1:N"),
    LENGTH: ("m", "ft"),
    KS: ("mm", "m", "ft"),
    SEDIMENT: ("mm", "in", "m", "ft", "%"),
}


@dataclass(frozen=True)
class Hints:
    """What the user has said about the file, as typed."""

    sheet: str | None = None
    columns: Sequence[str] = ()
    """Like slope=Grade."""
    units: Sequence[str] = ()
    """Like slope=m/m."""
    encoding: str | None = None
    decimal: str | None = None
    command: str = ""
    """The command so far, for a refusal to complete."""

    def named(self, roles: Iterable[Role]) -> dict[str, str]:
        """The heading given for each role."""
        return _pairs(self.columns, "--column", [role.name for role in roles])

    def given_units(self, roles: Iterable[Role]) -> dict[str, Unit]:
        kinds = {role.name: role.kind for role in roles if role.kind in USUAL_UNITS}
        given = _pairs(self.units, "--unit", kinds)
        return {
            name: _given_unit(given[name], name, kind)
            for name, kind in kinds.items()
            if kind and name in given
        }

    def decimal_mark(self) -> str | None:
        if self.decimal is not None and self.decimal.lower() not in _MARKS:
            raise unknown("decimal mark", self.decimal, ("point", "comma"))
        return self.decimal and _MARKS[self.decimal.lower()]


def _pairs(given: Iterable[str], option: str, known: Collection[str]) -> dict[str, str]:
    pairs: dict[str, str] = {}
    for text in given:
        name, equals, value = text.partition("=")
        name = name.strip().lower().replace("_", "-")
        if not equals:
            example = "slope=Grade" if option == "--column" else "diameter=mm"
            raise InputError(f"{option} {quoted(text)} has no =. Write it like {option} {example}.")
        if MARKED.fullmatch(value.strip()) and ("|" in value or "HEADING" in value):
            raise InputError(f"{option} {quoted(text)} has a choice to make. Put yours for <...>.")
        if name not in known:
            raise unknown(f"name in {option}", name, known)
        if pairs.setdefault(name, value.strip()) != value.strip():
            raise InputError(f"{option} is given twice for {name}. Keep one.")
    return pairs


def _given_unit(text: str, name: str, kind: Kind) -> Unit:
    found = unit_in(text)
    if not found or not fits(found[0], kind):
        raise InputError(
            f"{quoted(text)} is not a unit of {name}. "
            f"Give one such as {listed(USUAL_UNITS[kind], 'or')}."
        )
    return found[0]
