"""Read users' files within a size limit, and write ours whole or not at all."""

import os
import stat
from collections.abc import Collection, Iterable
from contextlib import suppress
from pathlib import Path

from curves.errors import InputError, MachineError, is_machine_fault

MEGABYTE = 1_000_000


def read_bytes(path: Path, limit: int) -> bytes:
    """The file's content, refused if there is more than `limit` bytes of it."""
    try:
        too_large = path.stat().st_size > limit
        if not too_large:
            with path.open("rb") as file:
                content = file.read(limit + 1)
            too_large = len(content) > limit
    except OSError as error:
        if is_machine_fault(error):
            raise
        raise InputError(f"cannot read it ({error.strerror}). Check the name and folder.") from None
    if too_large:
        raise InputError(
            f"it is larger than the limit of {limit / MEGABYTE:g} MB. "
            "Check that it is the right file, or make it smaller."
        )
    return content


def output_format(path: Path, formats: Collection[str]) -> str:
    """The format that the file's ending asks for."""
    ending = path.suffix.lower().lstrip(".")
    if ending not in formats:
        endings = ", ".join(f".{name}" for name in formats)
        raise InputError(f"{path}: cannot write this kind of file. End its name in {endings}.")
    return ending


def refuse_overwrite(path: Path, inputs: Iterable[Path | None]) -> None:
    """Refuse an output file that is one of the inputs, under any name."""
    for source in inputs:
        if source and all(map(os.path.exists, (path, source))) and path.samefile(source):
            raise InputError(f"{path} is also an input. Choose another name for the output.")


def write_whole(path: Path, content: bytes) -> None:
    """Write beside the target and rename, so that a failure leaves an earlier file as it was."""
    target = Path(os.path.realpath(path))
    draft = target.parent / f".curves-{os.getpid()}.tmp"
    try:
        earlier = target.stat() if target.exists() else None
        if earlier and not stat.S_ISREG(earlier.st_mode):
            raise InputError(f"cannot write {path}: it is not a file. Give a file's name.")
        if earlier and not (earlier.st_mode & 0o222 and os.access(target, os.W_OK)):
            raise InputError(
                f"cannot write {path}: it is read-only. Allow writing, or choose another name."
            )
        target.parent.mkdir(parents=True, exist_ok=True)
        try:
            with draft.open("wb") as file:
                if earlier:  # first, so that a private file's content is never open to others
                    _take_rights(draft, earlier)
                file.write(content)
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        if is_machine_fault(error):
            raise MachineError(
                f"cannot write {path} ({error.strerror}). Free some space, and try again."
            ) from None
        raise InputError(
            f"cannot write {path} ({error.strerror}). Close it if it is open in another "
            "program, or choose another place."
        ) from None


def _take_rights(draft: Path, earlier: os.stat_result) -> None:
    if hasattr(os, "chown"):
        for owner in (-1, earlier.st_uid):  # anyone may keep the group; only root, the owner
            with suppress(OSError):
                os.chown(draft, owner, earlier.st_gid)
    with suppress(PermissionError):  # some network drives have no permissions to keep
        draft.chmod(stat.S_IMODE(earlier.st_mode))
