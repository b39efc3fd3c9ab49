"""What a column's heading says: its words, its unit, and so the role that it may play."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from enum import IntEnum
from functools import lru_cache

from curves.units.kinds import FLOW, LAND_AREA, LENGTH, MM, SLOPE, VELOCITY, Kind, Unit
from curves.units.reading import find_unit, normalised, unaccented

ONE_IN = Unit("1 in N", 1.0)
"""The unit of a slope column in which 200 means 1 in 200."""

_KINDS = (FLOW, SLOPE, LENGTH, VELOCITY, LAND_AREA)
_ONE_IN = re.compile(r"(?<![\w.])(?:1|one) ?(?:in|on|:|/) ?(?:[nxsgl?]|\.+|_+)?(?![\w/])")
_BRACKETS = re.compile(r"[(\[{]([^()\[\]{}]*)[)\]}]")
_MULTIPLIER = re.compile(r"[x×*/] ?10|10 ?[\^e-]|\b1000+\b(?! ?(?:y|ft))|thousand|million")
_IN_AND_OUT = re.compile(r"\b(?:inv|invert|il|ie|elev|elevation|level|z|junc|node|offset)\b.*\bin$")
_LONGEST = 200
_DBASE_NAME = 10  # letters, to which a shapefile cuts the name of a field


class Match(IntEnum):
    NO = 0
    HINT = 1
    """Only the unit suits. It matters where no column is named for the role."""
    MAYBE = 2
    """It has the role's word among others that may change the meaning."""
    SURE = 3


@dataclass(frozen=True)
class Heading:
    words: tuple[str, ...]
    unit: Unit | None
    kind: Kind | None


@dataclass(frozen=True, eq=False)
class Role:
    """A column that a reader looks for. Each vocabulary is words with spaces between."""

    name: str
    kind: Kind | None = None
    core: str = ""
    """Words that name it."""
    weak: str = ""
    """Words that name it only among neutral ones."""
    neutral: str = ""
    """Words that leave its meaning as it is."""
    never: str = ""
    """Words that make the column something else."""
    needs: str = ""
    """Words of which the heading must have one."""
    hint_units: tuple[Unit, ...] = ()
    bare: bool = False
    """Whether a weak word names it only in a heading that has a unit."""


def match(text: str, role: Role, roles: tuple[Role, ...]) -> Match:
    heading = read_heading(text, roles)
    words, core = set(heading.words), set(role.core.split())
    own = core | set(f"{role.weak} {role.neutral} {role.needs}".split())
    others = {word for other in roles for word in other.core.split()} - own
    suits = heading.unit is None or (role.kind is not None and fits(heading.unit, role.kind))
    if not suits or words & (others | set(role.never.split())):
        return Match.NO
    if role.needs and not words & set(role.needs.split()):
        return Match.NO
    plain = all(word in own or word.isdecimal() for word in words)
    if words & core:
        return Match.SURE if plain else Match.MAYBE
    if plain and words & set(role.weak.split()) and (heading.unit or not role.bare):
        return Match.SURE
    if heading.unit and heading.kind is role.kind is FLOW:
        return Match.MAYBE
    return Match.HINT if heading.unit in role.hint_units else Match.NO


def fits(unit: Unit, kind: Kind) -> bool:
    return unit in kind.units.values() or (unit is ONE_IN and kind is SLOPE)


def unit_in(text: str) -> tuple[Unit, Kind] | None:
    """The unit that the text is, and nothing more."""
    text = normalised(text).strip("()[]{} ")
    if _ONE_IN.fullmatch(text):
        return ONE_IN, SLOPE
    for spelling in (text, text.removeprefix("in "), text.replace(" per ", "/")):
        for kind in _KINDS:
            if unit := find_unit(spelling, kind):
                return unit, kind
    return None


@lru_cache(maxsize=4096)
def read_heading(text: str, roles: tuple[Role, ...]) -> Heading:
    """Take the unit out of a heading, and split the rest into words.

    >>> heading = read_heading("Total runoff, ft3/s", ())
    >>> heading.words, heading.unit.symbol
    (('total', 'runoff'), 'cfs')
    """
    cut_short = len(text) == _DBASE_NAME and " " not in text
    text = normalised(re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", text[:_LONGEST]))
    text = _with_unit_apart(text, _vocabulary(roles))
    units = []

    def taken(found: re.Match[str]) -> str:
        unit = unit_in(found[found.lastindex or 0])
        units.append(unit)
        return " " if unit else found[0]

    rest = _BRACKETS.sub(taken, text)
    for pattern in (_ONE_IN, re.compile(r"[%‰]|\bpercent(?:age)?\b")):
        rest = rest if any(units) else pattern.sub(taken, rest)
    if not any(units):
        rest, last = _trailing_unit(rest)
        units.append(last)
    words = _words(rest, _vocabulary(roles))
    if cut_short and words and not any(units):
        words = (*words[:-1], *_completed(words[-1], roles))
    words = words[:-1] if any(units) and words[-1:] == ("in",) and "inv" not in rest else words
    distinct = {unit for unit in units if unit}
    if not distinct and "dn" in words and set(words) <= {"dn", "id", "od", "pipe", "size"}:
        distinct = {(MM, LENGTH)}
    if len(distinct) != 1 or _MULTIPLIER.search(rest):
        return Heading(words, None, None)
    return Heading(words, *distinct.pop())


def _trailing_unit(text: str) -> tuple[str, tuple[Unit, Kind] | None]:
    """As in "Diameter, in", "Flow l/s" and "slope_m_m"."""
    if _IN_AND_OUT.search(text.replace("_", " ")):
        return text, None
    starts = [found.end() for found in re.finditer(r"[\s,_:-]+|(?<=[a-z]{3})/|(?=[\"'])", text)]
    for start in starts:
        tail = text[start:]
        if text[-1] not in ")]}" and (unit := unit_in(re.sub(r"_(per_)?", "/", tail))):
            return text[:start], unit
    return text, None


@lru_cache
def _vocabulary(roles: tuple[Role, ...]) -> frozenset[str]:
    return frozenset(
        word for r in roles for word in f"{r.core} {r.weak} {r.neutral} {r.never} {r.needs}".split()
    )


def _words(text: str, known: frozenset[str]) -> tuple[str, ...]:
    text = re.sub(r"\b([io])[./] ?([dl])\b\.?", r"\1\2 ", unaccented(text).replace("'s", "s"))
    text = re.sub(r"\b([ud])/s\b", r"\1s", text).replace("#", " no ")
    text = re.sub("[⌀∅φ]", "ø", text).replace("flow line", "flowline")
    text = re.sub(r"\b(?:no|num|number)\W+of pipes", "barrels", text)
    text = re.sub("required capacity|capacity required", "demand", text)
    return tuple(
        part for w in re.findall(r"geom\d|[^\W\d_]+|\d+", text) for part in _unglued(w, known)
    )


def _with_unit_apart(text: str, known: frozenset[str]) -> str:
    """ "slopepct" as "slope pct"."""
    last = re.split(r"[\W_]+", text)[-1]
    for cut in range(1, len(last) - 1) if last not in known else ():
        word, unit = last[:cut], last[cut:]
        if word in known and unit not in known - {"in"} and unit_in(unit):
            return f"{text.removesuffix(unit)} {unit}"
    return text


def _completed(word: str, roles: tuple[Role, ...]) -> Iterable[str]:
    """The last word of a name that was cut short: "diame", or "pipemateri"."""
    known = _vocabulary(roles)
    telling = sorted(w for role in roles for w in f"{role.core} {role.never}".split())
    for cut in range(len(word) - 2) if word not in known else ():
        whole = next((w for w in telling if w.startswith(word[cut:])), None)
        if whole and (not cut or word[:cut] in known):
            return filter(None, (word[:cut], whole))
    return (word,)


def _unglued(word: str, known: frozenset[str]) -> Iterable[str]:
    """ "pipesize" as two words."""
    if word not in known:
        for cut in range(1, len(word) - 1):
            if word[:cut] in known and word[cut:] in known and (cut > 1 or word[0] in "qvz"):
                return word[:cut], word[cut:]
    return (word,)


def knows_a_word(text: str, roles: tuple[Role, ...]) -> bool:
    """Whether the text has a word that makes or mars a role."""
    telling = {word for role in roles for word in f"{role.core} {role.never} {role.needs}".split()}
    return bool(telling & set(read_heading(text, roles).words))
