"""The words of a chart, as data: one file a language, any of which a publisher may replace."""

import re
import tomllib
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from curves.catalog.wording import LONGEST_NOTE, read_text
from curves.errors import InputError, located, quoted, suggestion, unknown

LANGUAGES = ("en", "de", "fr", "es", "pt")
_FOLDER = Path(__file__).with_name("languages")
_BLANK = re.compile(r"\{(\w+)\}")
_POINT = re.compile(r"(?<=\d)\.(?=\d)")


class Said(str):
    """Finished text, or a user's own. Its numbers are left as they are."""

    __slots__ = ()


@dataclass(frozen=True, eq=False)
class Words:
    language: str
    phrases: Mapping[str, str]
    texts: Mapping[str, str]
    """Names, sources and notes from the bundled files, by their English."""
    warnings: tuple[str, ...] = ()

    def __call__(self, key: str, /, **values: object) -> Said:
        """A phrase with its blanks filled.

        >>> find_words("de")("range", low=0.5, high="1.5 m/s")
        '0,5 bis 1,5 m/s'
        """
        return Said(_BLANK.sub(lambda blank: self.number(values[blank[1]]), self.phrases[key]))

    def number(self, text: object) -> Said:
        """Our own figures, with this language's decimal mark."""
        if isinstance(text, Said):
            return text
        return Said(_POINT.sub(lambda _: self.phrases["decimal_mark"], str(text)))

    def own(self, text: str) -> Said:
        """A name or a note: translated if it is a bundled one, and else untouched."""
        return Said(self.texts.get(text, text))

    def joined(self, between: str, items: Iterable[object]) -> Said:
        return Said(between.join(map(self.number, items)))

    def listed(self, items: Iterable[object], conjunction: str = "and") -> Said:
        """ "a, b and c". Where the decimal mark is a comma, figures stand between semicolons."""
        *others, last = map(self.number, items)
        between = "; " if any(re.search(r"\d,\d", item) for item in (*others, last)) else ", "
        return self(conjunction, first=self.joined(between, others), last=last) if others else last

    @property
    def english(self) -> "Words":
        """For warnings, which are in the language of the command."""
        return find_words()


@cache
def _bundled(language: str) -> Words:
    phrases = tomllib.loads((_FOLDER / f"{language}.toml").read_text(encoding="utf-8"))
    texts = phrases.pop("texts", {})
    return Words(language, phrases, texts)


def find_words(language: str | None = None, own: Mapping[str, object] | None = None) -> Words:
    """A bundled language with any phrases replaced; or another, from those phrases alone."""
    name = re.split("[-_]", (language or "en").strip().lower())[0]
    if name not in LANGUAGES and not own:
        raise InputError(
            f"{unknown('language', name, LANGUAGES)} Or supply it, under [words] in a config."
        )
    base = _bundled(name if name in LANGUAGES else "en")
    if not own:
        return base
    given = dict(own)
    texts = given.pop("texts", {})
    if not isinstance(texts, dict):
        raise InputError("texts must be a table. Write [words.texts] above its lines.")
    phrases = {key: _phrase(key, text) for key, text in given.items()}
    lacking = 0 if name in LANGUAGES else len(base.phrases.keys() - phrases.keys())
    warning = f"[words] lacks {lacking} of the {len(base.phrases)} phrases; they stay in English."
    return Words(
        name,
        {**base.phrases, **phrases},
        {**base.texts, **{key: read_text(text, LONGEST_NOTE) for key, text in texts.items()}},
        (warning,) if lacking else (),
    )


def _phrase(key: str, given: object) -> str:
    english = _bundled("en").phrases
    if key not in english:
        raise InputError(
            f"unknown phrase {quoted(key)}. {suggestion(key, english)}"
            "`curves new FILE --house-style` lists them all."
        )
    with located(key):
        text = read_text(given, LONGEST_NOTE)
        if key == "decimal_mark" and text not in (".", ","):
            raise InputError(f'{quoted(text)} is not a decimal mark. Write "." or ",".')
        blanks, wanted = set(_BLANK.findall(text)), set(_BLANK.findall(english[key]))
        if blanks != wanted:
            raise InputError(f"it must have the same {{blanks}} as {quoted(english[key])}.")
    return text


def english_file() -> str:
    return (_FOLDER / "en.toml").read_text(encoding="utf-8")
