"""A time limit that works on every platform. It is a safety net: the work is bounded by counts.

It counts processor time, so that a busy machine gives the same verdicts as an idle one.
"""

import ctypes
import io
import sys
import threading
import time
import weakref
from collections.abc import Callable
from functools import cache, partial
from queue import SimpleQueue
from typing import TypeVar

T = TypeVar("T")

_TICK = 0.02  # seconds between looks at the clocks
_AGAIN = 0.25  # seconds until it is raised again, in case a bare `except` caught it
_WAITING = 20  # work that only waits, and so uses no processor, ends after so many times its limit


class OutOfTime(BaseException):
    """Not an Exception, so that no `except Exception` inside SymPy swallows it."""


class Limit(io.IOBase):
    """It is a stream for the sake of `__exit__` and `closed`. They run in C, which nothing interrupts."""

    def __init__(self, seconds: float) -> None:
        self.thread, self.clock = ctypes.c_ulong(threading.get_ident()), _own_clock()
        self.due, self.latest = self.clock() + seconds, time.monotonic() + _WAITING * seconds
        self.expired = False

    def enforce(self) -> None:
        if self.clock() < self.due and time.monotonic() < self.latest:
            return
        self.due, self.latest, self.expired = self.clock() + _AGAIN, time.monotonic() + _AGAIN, True
        interrupt, error = ctypes.pythonapi.PyThreadState_SetAsyncExc, ctypes.py_object(OutOfTime)
        if not self.closed:  # no call stands between this test and the next line, so no other thread runs
            interrupt(self.thread, error)


def time_limit(seconds: float) -> Limit:
    """In a `with` block, raise OutOfTime once the time is up, and never after the block. Limits may nest."""
    limit = Limit(seconds)
    _watched().put(weakref.ref(limit))  # one that is never entered is dropped
    return limit


def attempt(work: Callable[[], T], fallback: T, seconds: float) -> tuple[T, bool]:
    """What symbolic work gives, or the fallback if SymPy gives up; and whether it was time that ran out."""
    limit = None
    try:
        with time_limit(seconds) as limit:
            return work(), False
    except OutOfTime:
        if limit is not None and not limit.expired:  # it is that of a limit around this one
            raise
        return fallback, True
    except Exception:  # SymPy declines with a dozen kinds of error; none of them is an answer
        return fallback, False


def _own_clock() -> Callable[[], float]:
    """The processor time of this thread, as another can read it; failing that, of the process."""
    if hasattr(time, "pthread_getcpuclockid"):
        return partial(time.clock_gettime, time.pthread_getcpuclockid(threading.get_ident()))
    return time.process_time


@cache
def _watched() -> SimpleQueue[weakref.ref[Limit]]:
    """The way to the one thread that enforces all limits."""
    arrivals, report = SimpleQueue[weakref.ref[Limit]](), sys.unraisablehook
    # Python prints an exception that lands in a finaliser, and drops it. Ours is raised again.
    sys.unraisablehook = lambda lost: None if lost.exc_type is OutOfTime else report(lost)
    threading.Thread(target=_watch, args=(arrivals,), daemon=True).start()
    return arrivals


def _watch(arrivals: SimpleQueue[weakref.ref[Limit]]) -> None:
    limits: list[weakref.ref[Limit]] = []
    while True:
        limits = limits or [arrivals.get()]
        time.sleep(_TICK)
        limits += [arrivals.get() for _ in range(arrivals.qsize())]
        limits = [limit for limit in limits if _enforced(limit())]


def _enforced(limit: Limit | None) -> bool:
    """Whether it is still open."""
    if limit is None or limit.closed:
        return False
    try:
        limit.enforce()
    except OSError:  # its thread has just ended, and its clock with it
        return False
    return True
