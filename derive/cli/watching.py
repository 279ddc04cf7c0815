"""Does a command's work again when a file that it read is saved. The workers stay warm."""

import os
import sys
import time
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from pathlib import Path

from derive.cli.console import complain
from derive.cli.run import Run
from derive.errors import DeriveError

_PAUSE = 0.05  # seconds


def repeated(work: Callable[[], int], run: Run, names: Sequence[str], watch: bool) -> int:
    """The exit status of the work. With `watch`, only Ctrl-C ends it."""
    if not watch:
        return work()
    run.workers.submit(60, int)  # so that they start now, and not at the first edit
    while True:
        before = _stamps(names, run.read)
        try:
            work()
        except DeriveError as error:
            complain(str(error))
        sys.stdout.flush()
        seen = _stamps(names, run.read) | before  # a file may have been saved meanwhile
        print("watching for changes; Ctrl-C stops", file=sys.stderr, flush=True)
        now = _changed(seen, lambda: _stamps(names, run.read))
        while now != (now := _after_a_pause(lambda: _stamps(names, run.read))):
            pass  # an editor may save in several steps
        print(f"\n{time.strftime('%H:%M:%S')}", file=sys.stderr, flush=True)


Stamps = dict[str, tuple[int, ...]]


def _changed(seen: Stamps, look: Callable[[], Stamps]) -> Stamps:
    while (now := _after_a_pause(look)) == seen:
        pass
    return now


def _after_a_pause(look: Callable[[], Stamps]) -> Stamps:
    """Among many files, looking takes no more than a fifth of the time."""
    start = time.monotonic()
    stamps = look()
    time.sleep(max(_PAUSE, 4 * (time.monotonic() - start)))
    return stamps


def _stamps(names: Sequence[str], read: Iterable[Path]) -> Stamps:
    from derive.documents.library import walk

    files = {
        *map(str, read),
        *(file for name in names for file in (walk(name) if Path(name).is_dir() else [name])),
    }
    stamps: Stamps = dict.fromkeys(files, ())
    for file in files:
        with suppress(OSError):
            status = os.stat(file)  # noqa: PTH116
            stamps[file] = status.st_mtime_ns, status.st_size, status.st_ino
    return stamps
