"""Read a config (format 1): what makes notes, pages and charts their publisher's own."""

import datetime
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Annotated, Any

from curves.catalog.house import (
    HouseStyle,
    read_colour,
    read_colours,
    read_font,
    read_path,
    read_table,
)
from curves.catalog.inlets import find_inlet
from curves.catalog.toml_file import Table, TomlFile, read_toml
from curves.catalog.wording import read_paragraphs, read_text
from curves.errors import InputError, quoted, unknown
from curves.paper.logo import read_logo
from curves.paper.page import Page, read_page
from curves.units.kinds import FLOW, LENGTH, SLOPE, SYSTEMS, System
from curves.units.reading import DesignPoint, read_design_point, read_or_zero, read_si

SECTIONS = (
    "introduction", "method", "roughness", "charts", "conveyance", "example", "velocity",
    "part-full", "equivalents", "culverts", "cautions", "references",
)  # fmt: skip
_LONGEST_TAG = 40  # of what must fit in a running header
_HOUSE_KEYS = ("company", "logo", "accent", "colours", "font", "language", "words")
MOST_INLETS = 6


@dataclass(frozen=True)
class CulvertSection:
    """The inlets to chart, and the worked case. What is None is chosen to suit the products."""

    inlets: tuple[str, ...] = ()
    flow: float | None = None
    slope: float = 0.01
    length: float | None = None
    tailwater: float = 0.0
    max_headwater: str = "1.5D"


@dataclass(frozen=True)
class OwnSection:
    heading: str
    paragraphs: tuple[str, ...]


@dataclass(frozen=True)
class NoteConfig:
    title: str | None = None
    subtitle: str | None = None
    house: HouseStyle = field(default_factory=HouseStyle)
    culverts: CulvertSection = field(default_factory=CulvertSection)
    document_number: str | None = None
    revision: str | None = None
    date: str | None = None
    disclaimer: tuple[str, ...] = ()
    page: Page | None = None
    units: tuple[System, ...] | None = None
    example: DesignPoint | None = None
    sections: tuple[str, ...] = SECTIONS
    paragraphs: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    own_sections: tuple[OwnSection, ...] = ()

    def updated(self, **given: str | None) -> "NoteConfig":
        """This config, overridden by the options that are not None."""
        read: dict[str, Any] = {k: _READERS[k](v) for k, v in given.items() if v is not None}
        language = read.pop("language", self.house.language)
        return replace(self, house=self.house.in_language(language), **read)


class _OwnSection(Table):
    heading: Annotated[str, '"Installation"']
    paragraphs: Annotated[Any, '["Bed the pipe on..."]']


class _Culverts(Table):
    inlets: Annotated[list[str], '["concrete-headwall"]']
    flow: str | None = None
    slope: str = "1%"
    length: str | None = None
    tailwater: str = "0"
    max_headwater: str = "1.5D"


def read_config(path: Path) -> NoteConfig:
    file = read_toml(path)
    readers = _READERS | {
        "logo": lambda given: read_logo(read_path(path.parent, given)),
        "font": lambda given: read_font(path.parent, given),
        "culverts": lambda given: _culverts(file.shaped(_Culverts, given)),
        "own_sections": lambda given: _own_sections(file, given),
    }
    values: dict[str, Any] = {}
    for key, given in file.content.items():
        with file.at(key, key if key in readers else ""):
            if key != "format" and key not in readers:
                raise unknown("key", key, readers)
            if key != "format" and given != "":
                values[key] = readers[key](given)
    house = HouseStyle(**{key: values.pop(key) for key in _HOUSE_KEYS if key in values}, path=path)
    with file.at("words" if house.words else "language"):
        house.words_in()
    config = NoteConfig(house=house, **values)
    with file.at("sections"):
        if "culverts" in values.get("sections", ()) and not config.culverts.inlets:
            raise InputError('culverts needs inlets. Add [culverts] with inlets = ["..."].')
    with file.at("paragraphs"):
        for name in config.paragraphs.keys() - set(config.sections):
            raise InputError(
                f"there are paragraphs for '{name}', which sections leaves out. Add it."
            )
    return config


def _units(given: object) -> tuple[System, ...]:
    choices = {"us": SYSTEMS[:1], "si": SYSTEMS[1:], "both": SYSTEMS}
    name = str(given).strip().lower()
    if name not in choices:
        raise unknown("unit system", name, choices)
    return choices[name]


def _page(given: object) -> Page:
    page, least = read_page(given), read_page("a5")
    if page[0] < least[0] - 1 or page[1] < least[1] - 1:
        raise InputError(f"{quoted(given)} is too small for a note. Choose a5 or larger.")
    return page


def _tag(given: object) -> str:
    """A short text that people also write as a bare number or date."""
    if isinstance(given, float):
        raise InputError(f"as a number, {given} may have lost a zero. Put it in quotes.")
    bare = type(given) is int or isinstance(given, datetime.date)
    return read_text(str(given) if bare else given, _LONGEST_TAG)


def _culverts(given: _Culverts) -> CulvertSection:
    if not 1 <= len(given.inlets) <= MOST_INLETS:
        raise InputError(f"give from 1 to {MOST_INLETS} inlets. `curves table inlets` names them.")
    return CulvertSection(
        tuple(dict.fromkeys(find_inlet(name).name for name in given.inlets)),
        read_si(given.flow, FLOW) if given.flow else None,
        read_or_zero(given.slope, SLOPE),
        read_si(given.length, LENGTH) if given.length else None,
        read_or_zero(given.tailwater, LENGTH),
        given.max_headwater,
    )


def _section_name(given: object) -> str:
    name = read_text(given).lower().replace("_", "-")
    if name not in SECTIONS:
        raise unknown("section", name, SECTIONS)
    return name


def _sections(given: object) -> tuple[str, ...]:
    if not isinstance(given, list) or not given:
        raise InputError('it must list at least one section, like ["method", "charts"].')
    return tuple(dict.fromkeys(map(_section_name, given)))


def _paragraphs(given: object) -> dict[str, tuple[str, ...]]:
    by_section = given if isinstance(given, dict) else {"introduction": given}
    if misplaced := sorted(by_section.keys() & {*_READERS, *_HOUSE_KEYS} - set(SECTIONS)):
        raise InputError(f"'{misplaced[0]}' is not a section. Move it above [paragraphs].")
    return {_section_name(name): read_paragraphs(texts) for name, texts in by_section.items()}


def _own_sections(file: TomlFile, given: object) -> tuple[OwnSection, ...]:
    tables = [file.shaped(_OwnSection, t) for t in (given if isinstance(given, list) else [given])]
    return tuple(OwnSection(read_text(t.heading), read_paragraphs(t.paragraphs)) for t in tables)


_READERS: dict[str, Callable[[object], object]] = {
    "title": read_text,
    "subtitle": read_text,
    "company": read_text,
    "accent": read_colour,
    "colours": read_colours,
    "language": read_text,
    "words": read_table,
    "document_number": _tag,
    "revision": _tag,
    "date": _tag,
    "disclaimer": read_paragraphs,
    "page": _page,
    "units": _units,
    "example": lambda given: read_design_point(str(given)),
    "sections": _sections,
    "paragraphs": _paragraphs,
}
