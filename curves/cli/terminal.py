"""Results to standard output; everything else to standard error."""

import errno
import json
import os
import sys
from collections.abc import Iterable, Sequence
from contextlib import suppress
from pathlib import Path
from typing import TextIO

import click

from curves.files import write_whole

ANSWER_IS_NO = 1
BAD_INPUT = 2
MACHINE_FAILED = 3


def encoding() -> str:
    """That of standard output, for text that must be spelt before it is aligned."""
    return sys.stdout.encoding or "utf-8"


def show(text: str, end: str = "\n", err: bool = False) -> None:
    """Print. If the reader has gone, as `head` does, the work and its exit status go on."""
    try:
        click.echo(text + end, nl=False, err=err)
    except OSError as error:
        silence(sys.stderr if err else sys.stdout)
        if not is_closed_pipe(error):
            raise


def is_closed_pipe(error: OSError) -> bool:
    return error.errno == errno.EPIPE or (os.name == "nt" and error.errno == errno.EINVAL)


def silence(stream: TextIO) -> None:
    """Send what is left for a stream to nowhere, so that Python does not fail on it at exit."""
    with suppress(OSError):
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


def tell(message: str) -> None:
    # A control character from a user's file could rewrite the terminal.
    show("".join(c if c.isprintable() or c == "\n" else " " for c in message), err=True)


def tell_pairs(pairs: Sequence[tuple[str, str]]) -> None:
    widest = max(len(name) for name, _ in pairs) + 1
    for name, text in pairs:
        tell(f"{name + ':':{widest}} {text}")


def warn(messages: Iterable[str]) -> None:
    for message in dict.fromkeys(messages):
        tell(f"warning: {message}")


def complain(message: str) -> None:
    tell(f"error: {message}")


def print_json(content: object) -> None:
    show(json.dumps(content, indent=2, allow_nan=False))


def save(path: Path, content: bytes) -> None:
    write_whole(path, content)
    tell(f"wrote {path}")
