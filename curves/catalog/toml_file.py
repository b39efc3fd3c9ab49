"""Read a TOML file as people save it, and point to the line of whatever is wrong in it."""

import re
import tomllib
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeVar, get_args

from pydantic import BaseModel, ConfigDict, ValidationError

from curves.decoding import decode
from curves.errors import CurvesWarning, InputError, located, quoted, unknown
from curves.files import MEGABYTE, read_bytes

LARGEST_FILE = MEGABYTE
FORMAT = 1

_EXPECTED = {
    "string_type": "text in quotes",
    "float_type": "a number, without quotes",
    "int_type": "a whole number, without quotes",
    "list_type": "a list in [square brackets]",
    "dict_type": "a table",
    "model_type": "a table",
}


class Table(BaseModel):
    """The shape of one TOML table. Unknown keys are errors."""

    model_config = ConfigDict(extra="forbid", strict=True, defer_build=True)


Shape = TypeVar("Shape", bound=Table)


@dataclass(frozen=True)
class TomlFile:
    path: Path
    text: str
    content: dict[str, Any]

    @contextmanager
    def at(self, key: str, within: str = "") -> Iterator[None]:
        """Name this file, and the line of `key` if only one has it, in errors raised inside."""
        pattern = re.compile(rf"^[^#]*?(?<![\w-]){re.escape(key)}[\"']?\s*[=\]]")
        lines = [i for i, line in enumerate(self.text.split("\n"), 1) if pattern.match(line)]
        place = f"{self.path}, line {lines[0]}" if len(lines) == 1 else str(self.path)
        with located(f"{place}, {within}" if within else place):
            yield

    def shaped(self, shape: type[Shape], content: object, within: str = "") -> Shape:
        """`content` as a `shape`, or an error about its first fault."""
        try:
            return shape.model_validate(content)
        except ValidationError as error:
            # A misspelt key is also a missing one; the misspelling is the cause.
            fault = min(error.errors(), key=lambda fault: fault["type"] != "extra_forbidden")
        key = str(fault["loc"][0]) if fault["loc"] else within
        with self.at(key, within):
            if fault["type"] == "extra_forbidden":
                raise unknown("key", key, shape.model_fields)
            if fault["type"] == "missing":
                example = get_args(shape.__annotations__[key])[1]
                raise InputError(f"'{key}' is missing. Add a line like {key} = {example}.")
            expected = _EXPECTED.get(fault["type"], "of another kind")
            raise InputError(f"'{key}' is {quoted(fault['input'])}. It must be {expected}.")


def read_toml(path: Path) -> TomlFile:
    with located(str(path)):
        text = re.sub("\r\n?", "\n", _decoded(path)).rstrip("\x1a")
        # Text pasted from a web page is often spaced with no-break spaces.
        text = text.replace("\xa0", " ")
        try:
            content = tomllib.loads(text)
        except (ValueError, RecursionError) as error:
            raise InputError(_syntax_message(error, text)) from None
    file = TomlFile(path, text, content)
    with file.at("format"):
        version = content.get("format", FORMAT)
        if str(version).strip() != str(FORMAT):
            raise InputError(
                f"format {quoted(version)} is not one that this release reads. "
                f"Write format = {FORMAT}, or upgrade discharge-curves."
            )
    return file


def _decoded(path: Path) -> str:
    text, guess = decode(read_bytes(path, LARGEST_FILE))
    if "\0" in text:
        raise InputError("this is not a text file. Give a .toml file saved as plain text.")
    if guess:
        warnings.warn(
            f"{path} is not clean Unicode and was read as {guess}. If its letters come out "
            "wrong, save it as UTF-8.",
            CurvesWarning,
            stacklevel=2,
        )
    return text


def _syntax_message(error: Exception, text: str) -> str:
    lines = text.split("\n")
    found = re.search(r"at line (\d+)", str(error))
    line = lines[int(found[1]) - 1] if found else ""
    if re.search("[“”„‘’]", line):
        mend = 'Replace the curly quotes with straight ones (").'
    elif "\\" in line:
        mend = "Double each backslash, or put the text in 'single quotes'."
    elif re.search(r"=\s*\d+,\d", line):
        mend = "Write decimals with a point."
    elif re.search(r"=\s*\.\d", line):
        mend = "Write a zero before the decimal point."
    elif "overwrite" in str(error):
        mend = "Give each key once."
    else:
        mend = 'Write key = value, with text and units in "quotes", and close every bracket.'
    shown = f" in {quoted(line)}" if line else ""
    return f"not valid TOML: {str(error)[:120]}{shown}. {mend}"
