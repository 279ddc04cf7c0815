"""A time limit that works on every platform. It is a safety net: the work is bounded by counts."""

import ctypes
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TypeVar

T = TypeVar("T")


class OutOfTime(BaseException):
    """Not an Exception, so that no `except Exception` inside SymPy swallows it."""


@contextmanager
def time_limit(seconds: float) -> Iterator[None]:
    """Raise OutOfTime in the block once the time is up. Limits may nest."""
    thread = ctypes.c_ulong(threading.get_ident())
    finished, lock = threading.Event(), threading.Lock()

    def watch() -> None:
        wait = seconds
        while not finished.wait(wait):
            with lock:
                if not finished.is_set():
                    ctypes.pythonapi.PyThreadState_SetAsyncExc(thread, ctypes.py_object(OutOfTime))
            wait = 0.5  # again, in case a bare `except` caught it

    threading.Thread(target=watch, daemon=True).start()
    try:
        yield
    finally:
        with lock:
            finished.set()


def attempt(work: Callable[[], T], fallback: T, seconds: float) -> tuple[T, bool]:
    """What symbolic work gives, or the fallback if SymPy gives up; and whether it was time that ran out."""
    try:
        with time_limit(seconds):
            return work(), False
    except OutOfTime:
        return fallback, True
    except Exception:  # SymPy declines with a dozen kinds of error; none of them is an answer
        return fallback, False
