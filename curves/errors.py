"""The two errors and the one warning that the package raises on purpose."""

import errno
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from difflib import get_close_matches

_MACHINE_FAULTS = (
    errno.ENOSPC, errno.EDQUOT, errno.EFBIG, errno.EIO, errno.ENOMEM, errno.EMFILE, errno.ENFILE,
)  # fmt: skip


class InputError(ValueError):
    """Input that cannot be used. The message gives the cause and the mend."""


class MachineError(OSError):
    """The machine failed, not the input: its disk or memory is full, or a process was killed."""


def is_machine_fault(error: OSError) -> bool:
    """Whether an error of the system says nothing about the file that was named."""
    return error.errno in _MACHINE_FAULTS


class CurvesWarning(UserWarning):
    """A result was produced, but something about it deserves a second look."""


@contextmanager
def located(place: str) -> Iterator[None]:
    """Put `place` in front of the message of any InputError raised inside."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{place}: {error}") from None


def unknown(what: str, name: str, known: Iterable[str]) -> InputError:
    """The error for a name that is not one of `known`, with the nearest that is."""
    choices = list(known)
    hint = suggestion(name, choices)
    return InputError(f"unknown {what} {quoted(name)}. {hint}Choose from: {', '.join(choices)}.")


def suggestion(name: str, known: Iterable[str]) -> str:
    nearest = get_close_matches(name.lower(), list(known), n=1, cutoff=0.5)
    return f"Did you mean '{nearest[0]}'? " if nearest else ""


def quoted(text: object) -> str:
    """A user's value as it is shown in a message: one line, and not too long."""
    shown = " ".join(str(text).split())
    return f"'{shown}'" if len(shown) <= 60 else f"'{shown[:57]}...'"
