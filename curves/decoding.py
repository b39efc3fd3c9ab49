"""Decode a user's text file, in whichever encoding it was saved."""

import codecs
import io
import re
from itertools import islice

# UTF-32's marks come first, because the little-endian one begins with UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
# The code pages in which spreadsheets save text, the likeliest first.
_CODE_PAGES = (
    "cp1252", "cp1250", "cp1251", "cp1254", "cp1253", "cp1257", "mac_roman", "cp850", "cp932",
    "gb18030", "cp949", "cp950",
)  # fmt: skip
_ODD = re.compile(
    "\ufffd|[\u2500-\u25ff\ue000-\uf8ff\uff61-\uff9f]"  # undefined, boxes, private, half-width
    r"|[^\W\d_][¡-¬®-´¶-¿×÷†-‰][^\W\d_]"  # a sign inside a word
    r"|[¡-¬®¯¶-¹¼-¿†‡](?=[^\W\d_]{2})|(?<=[^\W\d_]{2})[¡-¬¯¶-¹¼-¿]"  # or against one
    r"|[À-ÖØ-öø-ž]{3}|[a-z][À-ÖØ-Þ]"  # a run of accents, or a capital after a small letter
    r"|ƒ|[À-ž][•†‡‹›ˆ˜]"  # what the lead bytes of Japanese become
    r"|[A-Za-z][\u0370-\u04ff\u3000-\ud7af]|[\u0370-\u04ff\u3000-\ud7af][a-z]"  # mixed scripts
    r"|m[^\x00-\x7f²³]/[shd]|[(\[][^\x00-\x7f‰°][)\]]"  # a unit that is none
)
_SAMPLE = 200_000  # bytes


def decode(content: bytes) -> tuple[str, str | None]:
    """The text; and if its encoding had to be judged from its letters, what was taken."""
    if (text := _unicode(content)) is not None:
        return text, None
    text = content.decode("utf-8-sig", errors="replace")
    if len(text) - len(text.encode("ascii", errors="ignore")) > 3 * text.count("\ufffd"):
        return text, "UTF-8 with some bytes lost"
    encoding = _code_page(content)
    return content.decode(encoding, errors="replace"), encoding


def _unicode(content: bytes) -> str | None:
    """The text of a file in any Unicode encoding; None if it is in a legacy code page."""
    encoding = next((name for mark, name in _MARKS if content.startswith(mark)), "utf-8")
    head = content[:400]
    if encoding == "utf-8" and head.count(0) > len(head) / 4:
        encoding = "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    try:
        return content.decode(encoding).lstrip("\ufeff")
    except UnicodeDecodeError:
        return None


def _code_page(content: bytes) -> str:
    """The code page in which the words that are not ASCII look most like words."""
    lines = islice((line for line in io.BytesIO(content) if not line.isascii()), 200)
    sample = b"".join(lines)[:_SAMPLE]
    if not _ODD.search(sample.decode(_CODE_PAGES[0], errors="replace")):
        return _CODE_PAGES[0]

    from charset_normalizer import from_bytes

    found = from_bytes(sample, cp_isolation=list(_CODE_PAGES), threshold=1.0)
    chaos = {name: match.chaos for match in found for name in match.could_be_from_charset}

    def oddness(name: str) -> tuple[int, float]:
        text = sample.decode(name, errors="replace")
        # These files have few words, so that the library's measure alone often ties or errs.
        return len(_ODD.findall(text)), round(chaos.get(name, 1.0), 1)

    return min(_CODE_PAGES, key=oddness)
