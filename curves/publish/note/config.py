"""Read a note.toml (format 1): what makes a note its publisher's own."""

import datetime
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path, PureWindowsPath
from typing import Annotated, Any

from curves.catalog.toml_file import Table, TomlFile, read_toml
from curves.catalog.wording import LONGEST_NOTE, read_paragraphs, read_text
from curves.errors import InputError, located, quoted, unknown
from curves.files import MEGABYTE, read_bytes
from curves.paper.page import Page, read_page
from curves.paper.style import BLUE
from curves.units.kinds import SYSTEMS, System
from curves.units.reading import DesignPoint, read_design_point

SECTIONS = (
    "introduction", "method", "roughness", "charts", "conveyance", "example", "velocity",
    "part-full", "equivalents", "cautions", "references",
)  # fmt: skip
LARGEST_LOGO = 10 * MEGABYTE
_LONGEST_TAG = 40  # of what must fit in a running header
_SIGNATURES = {
    "png": rb"\x89PNG",
    "jpg": rb"\xff\xd8\xff",
    "gif": rb"GIF8",
    "webp": rb"RIFF....WEBP",
    "svg": rb"\W*<.*?svg",
}


@dataclass(frozen=True)
class Logo:
    path: Path
    format: str
    content: bytes = field(repr=False)


@dataclass(frozen=True)
class OwnSection:
    heading: str
    paragraphs: tuple[str, ...]


@dataclass(frozen=True)
class NoteConfig:
    title: str | None = None
    subtitle: str | None = None
    company: str | None = None
    logo: Logo | None = None
    accent: str = BLUE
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
        return replace(self, **read)


class _OwnSection(Table):
    heading: Annotated[str, '"Installation"']
    paragraphs: Annotated[Any, '["Bed the pipe on..."]']


def read_config(path: Path) -> NoteConfig:
    file = read_toml(path)
    readers = _READERS | {
        "logo": lambda given: _logo(path.parent, given),
        "own_sections": lambda given: _own_sections(file, given),
    }
    values: dict[str, Any] = {}
    for key, given in file.content.items():
        with file.at(key, key if key in readers else ""):
            if key != "format" and key not in readers:
                raise unknown("key", key, readers)
            if key != "format" and given != "":
                values[key] = readers[key](given)
    config = NoteConfig(**values)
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


def _accent(given: object) -> str:
    if not (match := re.fullmatch(r"#?((?:[0-9a-f]{3}){1,2})", str(given).strip().lower())):
        raise InputError(f'{quoted(given)} is not a colour. Write it like "{BLUE}".')
    return "#" + "".join(digit * (6 // len(match[1])) for digit in match[1])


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
    if misplaced := sorted(by_section.keys() & {*_READERS, "logo"} - set(SECTIONS)):
        raise InputError(f"'{misplaced[0]}' is not a section. Move it above [paragraphs].")
    return {_section_name(name): read_paragraphs(texts) for name, texts in by_section.items()}


def _own_sections(file: TomlFile, given: object) -> tuple[OwnSection, ...]:
    tables = [file.shaped(_OwnSection, t) for t in (given if isinstance(given, list) else [given])]
    return tuple(OwnSection(read_text(t.heading), read_paragraphs(t.paragraphs)) for t in tables)


def _logo(folder: Path, given: object) -> Logo:
    read_text(given, LONGEST_NOTE)
    path = folder / PureWindowsPath(str(given)).as_posix()
    with located(str(path)):
        content = read_bytes(path, LARGEST_LOGO)
        for name, signature in _SIGNATURES.items():
            if re.match(signature, content[:4000], re.DOTALL):
                return Logo(path, name, content)
        raise InputError("it is not a picture that PDF/A can hold. Save it as PNG, JPEG or SVG.")


_READERS: dict[str, Callable[[object], object]] = {
    "title": read_text,
    "subtitle": read_text,
    "company": read_text,
    "accent": _accent,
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
