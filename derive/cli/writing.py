"""Writes the one file that a command is asked for: all of it, or nothing."""

import os
from pathlib import Path

from derive.errors import DeriveError


def check_writable(path: Path) -> None:
    """Fail before the work rather than after it."""
    if path.exists() and not path.is_file():
        raise DeriveError(f"{path} is not a regular file: give the name of a file to write")
    if not path.parent.is_dir():
        raise DeriveError(f"{path}: the folder {path.parent} does not exist")


def write_whole(path: Path, text: str) -> None:
    target = path.resolve()  # a link stays a link
    draft = target.with_name(f".derive-{os.getpid()}.tmp")
    try:
        draft.write_bytes(text.encode(errors="replace"))
        draft.replace(target)
    except OSError as error:
        raise DeriveError(f"{path}: {error.strerror}") from None
    finally:
        draft.unlink(missing_ok=True)
