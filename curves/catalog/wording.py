"""Check the free text that users put on charts and pages."""

import re
import unicodedata

from curves.errors import InputError, quoted

LONGEST_NAME = 200
LONGEST_NOTE = 2000

# Characters that XML and PDF/A forbid, and that nobody types on purpose.
_UNPRINTABLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


def read_text(given: object, longest: int = LONGEST_NAME) -> str:
    """One line of text, with accents composed and white space tidied."""
    if not isinstance(given, str):
        raise InputError(f"{quoted(given)} is not text. Put it in quotes.")
    if found := _UNPRINTABLE.search(given):
        raise InputError(
            f"the text holds the control character U+{ord(found[0]):04X}. If a backslash was "
            "meant, double it or put the text in 'single quotes'."
        )
    visible = re.sub("[\u200b\ufeff\xad]", "", unicodedata.normalize("NFC", given))
    text = " ".join(visible.split())
    if not text:
        raise InputError("the text is empty. Write something, or leave it out.")
    if len(text) > longest:
        raise InputError(f"the text is {len(text)} characters long. Shorten it to {longest}.")
    return text


def read_paragraphs(given: object) -> tuple[str, ...]:
    """A list of notes; one alone need not be in a list."""
    items = given if isinstance(given, list | tuple) else [given]
    return tuple(read_text(item, LONGEST_NOTE) for item in items)
