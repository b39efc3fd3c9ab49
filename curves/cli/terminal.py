"""Results to standard output; everything else to standard error."""

import json
from collections.abc import Iterable, Sequence
from pathlib import Path

import click

from curves.files import write_whole

ANSWER_IS_NO = 1
BAD_INPUT = 2


def tell(message: str) -> None:
    # A control character from a user's file could rewrite the terminal.
    click.echo("".join(c if c.isprintable() or c == "\n" else " " for c in message), err=True)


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
    click.echo(json.dumps(content, indent=2, allow_nan=False))


def save(path: Path, content: bytes) -> None:
    write_whole(path, content)
    tell(f"wrote {path}")
