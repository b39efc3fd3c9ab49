"""A house style: the company, logo, colours, font and language that make a chart a publisher's."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path, PureWindowsPath

from curves.catalog.wording import LONGEST_NOTE, read_text
from curves.catalog.words import Words, find_words
from curves.errors import InputError, located, quoted, unknown
from curves.paper.colours import BLUE, Palette
from curves.paper.logo import Logo
from curves.paper.style import Look
from curves.paper.typeface import Typeface, open_face


@dataclass(frozen=True, eq=False)
class HouseStyle:
    company: str | None = None
    logo: Logo | None = None
    accent: str = BLUE
    colours: Mapping[str, str] = field(default_factory=dict)
    font: Typeface = field(default_factory=Typeface)
    language: str | None = None
    words: Mapping[str, object] = field(default_factory=dict)
    path: Path | None = None

    @property
    def look(self) -> Look:
        palette = replace(Palette.around(self.accent), **self.colours)
        return Look(palette, self.font, self.company, self.logo)

    @property
    def files(self) -> list[Path | None]:
        return [self.path, self.logo.path if self.logo else None, self.font.regular, self.font.bold]

    def in_language(self, language: str | None) -> "HouseStyle":
        """Its own phrases belong to its own language, if it names one."""
        other = language and self.language and language.lower()[:2] != self.language.lower()[:2]
        return replace(self, language=language or self.language, words={} if other else self.words)

    def words_in(self, language: str | None = None) -> Words:
        house = self.in_language(language)
        return find_words(house.language, house.words)


def read_colour(given: object) -> str:
    if not (match := re.fullmatch(r"#?((?:[0-9a-f]{3}){1,2})", str(given).strip().lower())):
        raise InputError(f'{quoted(given)} is not a colour. Write it like "{BLUE}".')
    return "#" + "".join(digit * (6 // len(match[1])) for digit in match[1])


def read_colours(given: object) -> dict[str, str]:
    parts = vars(Palette())
    for part in read_table(given):
        if part not in parts:
            raise unknown("part of a chart", part, parts)
    return {part: read_colour(colour) for part, colour in read_table(given).items()}


def read_table(given: object) -> dict[str, object]:
    if not isinstance(given, dict):
        raise InputError(
            "it must be a table. Write its name in [square brackets], above its lines."
        )
    return given


def read_font(folder: Path, given: object) -> Typeface:
    """Two paths, regular and bold, as a list or by those names. One alone serves for both."""
    if isinstance(given, dict) and given.keys() <= {"regular", "bold"}:
        given = [given[key] for key in ("regular", "bold") if key in given]
    names = given if isinstance(given, list) else [given]
    if not 1 <= len(names) <= 2 or not all(isinstance(name, str) for name in names):
        raise InputError('give a regular and a bold face, like ["Regular.ttf", "Bold.ttf"].')
    paths = [read_path(folder, name) for name in names]
    for path in paths:
        with located(str(path)):
            open_face(path)
    return Typeface(paths[0], paths[-1])


def read_path(folder: Path, given: object) -> Path:
    read_text(given, LONGEST_NOTE)
    return folder / PureWindowsPath(str(given)).as_posix()
