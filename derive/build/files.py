"""The files that a build owns, and how to change them all or none."""

import shutil
import signal
import tempfile
import threading
from collections.abc import Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from pathlib import Path, PurePosixPath

from derive.errors import DeriveError

FOLDERS = ("verified", "generated")


@dataclass(frozen=True)
class Change:
    name: str  # relative to the root
    content: bytes | None  # None removes the file
    existed: bool


def marker(name: str) -> str:
    """The words that open each file. They name it, so a copy that a user makes is the user's."""
    return f"Written by `derive build` as {PurePosixPath(name).name}. Do not edit."


def owned_files(root: Path) -> dict[str, bytes]:
    """What earlier builds wrote under the root."""
    files = {}
    for path in sorted(path for folder in FOLDERS for path in (root / folder).glob("*") if path.is_file()):
        with path.open("rb") as file:
            if marker(path.name).encode(errors="replace") in file.read(512):
                files[path.relative_to(root).as_posix()] = path.read_bytes()
    return files


def compare(root: Path, owned: Mapping[str, bytes], wanted: Mapping[str, str]) -> list[Change]:
    """The changes that turn the owned files into the wanted ones."""
    changes = []
    for name in sorted({*owned, *wanted}):
        path = root / name
        if name not in owned and (path.exists() or path.is_symlink()):
            raise DeriveError(f"{path} was not written by derive build: move it away, or use another --root")
        content = wanted[name].encode() if name in wanted else None
        if content != owned.get(name):
            changes.append(Change(name, content, name in owned))
    return changes


def commit(root: Path, changes: Sequence[Change]) -> None:
    """Make every change or, after an error or an interruption, none."""
    if not changes:
        return
    with _held_signals() as received, ExitStack() as cleanup, ExitStack() as undo:
        staging: dict[Path, Path] = {}
        moves = []
        for change in changes:
            path = root / change.name
            if path.parent not in staging:
                _make_folder(path.parent, undo)
                # Inside the folder itself, so that a rename never crosses file systems.
                staging[path.parent] = Path(tempfile.mkdtemp(prefix=".building-", dir=path.parent))
                for stack in (cleanup, undo):
                    stack.callback(shutil.rmtree, staging[path.parent], ignore_errors=True)
            new, old = (staging[path.parent] / f"{path.name}.{age}" for age in ("new", "old"))
            if change.existed:
                moves.append((path, old))
            if change.content is not None:
                new.write_bytes(change.content)
                moves.append((new, path))
        for origin, target in moves:
            origin.replace(target)
            undo.callback(target.replace, origin)
        if received:
            raise KeyboardInterrupt
        undo.pop_all()


def _make_folder(folder: Path, undo: ExitStack) -> None:
    if not folder.is_dir():
        _make_folder(folder.parent, undo)
        folder.mkdir()
        undo.callback(folder.rmdir)


@contextmanager
def _held_signals() -> Iterator[list[int]]:
    """Collect requests to stop, which could otherwise land between a step and the record of it."""
    received: list[int] = []
    with ExitStack() as restore:
        if threading.current_thread() is threading.main_thread():
            for number in (signal.SIGINT, signal.SIGTERM):
                previous = signal.signal(number, lambda number, _: received.append(number))
                restore.callback(signal.signal, number, previous)
        yield received
