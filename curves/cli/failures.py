"""Turn whatever ends a command early into one message and its exit status."""

import signal
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from curves.cli.terminal import BAD_INPUT, MACHINE_FAILED, complain, is_closed_pipe, silence, tell
from curves.errors import InputError, MachineError

_NO_MEMORY = "the machine ran out of memory. Close other programs, or give less work at a time."
# How the loader and the threading library say that there is no memory left for them.
_MEMORY_WORDS = ("failed to map segment", "cannot allocate", "can't start new thread", "bad_alloc")
_BY_SIGNAL = 128  # shells add the signal's number to this


class _Terminated(KeyboardInterrupt):
    pass


@contextmanager
def reported() -> Iterator[None]:
    try:
        with _ending_on_sigterm():
            yield
    except InputError as error:
        _end(str(error), BAD_INPUT)
    except KeyboardInterrupt as stop:
        tell("stopped.")
        sys.exit(_BY_SIGNAL + (signal.SIGTERM if isinstance(stop, _Terminated) else signal.SIGINT))
    except MachineError as error:
        _end(str(error), MACHINE_FAILED)
    except OSError as error:
        silence(sys.stdout)
        if is_closed_pipe(error):
            sys.exit(0)
        _end(
            f"the machine failed ({error.strerror or error}). Check that the disk and the "
            "temporary folder have room, and try again.",
            MACHINE_FAILED,
        )
    except MemoryError:
        _end(_NO_MEMORY, MACHINE_FAILED)
    except (ImportError, RuntimeError) as error:
        if not any(words in str(error).lower() for words in _MEMORY_WORDS):
            raise
        _end(_NO_MEMORY, MACHINE_FAILED)


def _end(message: str, status: int) -> None:
    with suppress(OSError):  # standard error may be on the full disk too
        complain(message)
    sys.exit(status)


@contextmanager
def _ending_on_sigterm() -> Iterator[None]:
    """Unwind as Ctrl-C does, so that drafts are removed and workers ended."""

    def terminated(*_: object) -> None:
        raise _Terminated

    if threading.current_thread() is not threading.main_thread():
        yield
        return
    before = signal.signal(signal.SIGTERM, terminated)
    try:
        yield
    finally:
        signal.signal(signal.SIGTERM, before)
