"""Worker processes that start on first use, can be killed, and never outlive their parent."""

import gc
import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import BrokenExecutor, CancelledError, Future, wait
from contextlib import ExitStack, contextmanager, suppress
from importlib import import_module
from typing import Any, Self, TypeVar

# SymPy's answers can follow the order of a set, so the hash seed is fixed. There is a process for each
# core already, so the linear algebra libraries get no threads.
_ENVIRONMENT = {
    "PYTHONHASHSEED": "0",
    "OMP_NUM_THREADS": "1",
    "OPENBLAS_NUM_THREADS": "1",
    "SYMPY_CACHE_SIZE": "20000",
}


GLANCE = 0.1  # seconds of any one wait: Ctrl-C just before an endless one would go unheard
_MOST_TASKS = 400  # then a worker is replaced, and with it all that SymPy has kept
_LOST = "a worker process died while it was starting, or the workers were lost: is memory short?"

T = TypeVar("T")


class WorkersLost(BaseException):
    """No verdict may come of this, so nothing that handles a task's failure catches it."""


def patience(seconds: float) -> float:
    """How long to wait for a task that keeps to so much processor time, even on a busy machine."""
    return 8 * seconds + 5


def usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class Workers:
    def __init__(self, count: int | None = None, *preload: str) -> None:
        """Each worker imports the modules of `preload` before any task's clock starts."""
        self.count = count or usable_cores()
        self._preload = preload
        self._pool: Any = None
        self._cleanup = ExitStack()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        with _deaf_to_ctrl_c():
            self._cleanup.close()

    @property
    def started(self) -> bool:
        return self._pool is not None

    def submit(self, seconds: float, function: Callable[..., Any], *args: Any) -> Future[Any]:
        """Call `function` in a worker. The future raises TimeoutError if that takes over `seconds`."""
        if self._pool is None:
            self._begin()
        try:
            future: Future[Any] = self._pool.schedule(function, args, timeout=seconds)
        except RuntimeError:
            raise WorkersLost(_LOST) from None
        return future

    def _begin(self) -> None:
        from pebble import ProcessPool

        self._cleanup.enter_context(_environment())
        context = multiprocessing.get_context("spawn")
        self._pool = ProcessPool(
            self.count, _MOST_TASKS, initializer=_start, initargs=[self._preload], context=context
        )
        others = set(multiprocessing.active_children())
        self._cleanup.callback(_kill_workers, others)  # Pebble may replace a dead one while it stops
        self._cleanup.callback(self._pool.join)
        self._cleanup.callback(_kill_workers, others)  # one that is starting would find its locks gone
        self._cleanup.callback(self._pool.stop)
        with _deaf_to_ctrl_c():  # the workers inherit this, and so print no traceback while they start
            first = self._pool.schedule(int)
        # Pebble may never settle the tasks that it was given when a worker died at its start.
        while not wait([first], timeout=GLANCE).done and self._pool.active:
            pass
        if not first.done() or first.exception():
            raise WorkersLost(_LOST)


def answer(future: Future[T]) -> T:
    """A task's result. Its own failure is an Exception, and that of all the workers is not."""
    while not future.done():
        wait([future], timeout=GLANCE)
    try:
        return future.result()
    except (BrokenExecutor, CancelledError):
        raise WorkersLost(_LOST) from None


def _kill_workers(others: set[Any]) -> None:
    for child in set(multiprocessing.active_children()) - others:
        if child.name.startswith("pebble"):
            child.kill()


@contextmanager
def _environment() -> Iterator[None]:
    before = {name: os.environ[name] for name in _ENVIRONMENT if name in os.environ}
    os.environ.update(_ENVIRONMENT)
    try:
        yield
    finally:
        for name in _ENVIRONMENT:
            del os.environ[name]
        os.environ.update(before)


@contextmanager
def _deaf_to_ctrl_c() -> Iterator[None]:
    with ExitStack() as restore:
        if threading.current_thread() is threading.main_thread():
            restore.callback(signal.signal, signal.SIGINT, signal.signal(signal.SIGINT, signal.SIG_IGN))
        yield


def _start(preload: tuple[str, ...]) -> None:
    os.dup2(2, 1)  # standard output belongs to the report
    sys.stdout = sys.stderr
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)  # a handler in Python would wait for compiled code
    threading.Thread(target=_follow_parent, daemon=True).start()
    with suppress(Exception):  # the first task meets the same error, and can report it
        for module in preload:
            import_module(module)
    gc.freeze()
    gc.set_threshold(50_000)  # symbolic work makes many small objects and few cycles


def _follow_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)
