"""Runs many pieces of work on one set of workers, with only a few of them in memory."""

from collections import deque
from collections.abc import Collection, Generator, Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, Future, wait
from typing import Any, Generic, TypeVar

from derive.runner.pool import GLANCE

T = TypeVar("T")
Work = Generator[Collection[Future[Any]], None, T]  # it yields the futures of which it needs any one

_AHEAD = 32  # pieces for each worker that may be done while an earlier one is not


class _Begun(Generic[T]):
    def __init__(self, work: Work[T]) -> None:
        self._work = work
        self.awaited: Collection[Future[Any]] = ()
        self.value: list[T] = []
        self.advance()

    def advance(self) -> None:
        try:
            self.awaited = next(self._work)
        except StopIteration as end:
            self.awaited, self.value = (), [end.value]


def interleaved(works: Iterable[Work[T]], workers: int) -> Iterator[T]:
    """Their values, in order. The next is begun only when a worker would otherwise be idle."""
    waiting, begun = iter(works), deque[_Begun[T]]()
    while True:
        while begun and begun[0].value:
            yield begun.popleft().value[0]
        futures = [future for work in begun for future in work.awaited]
        if len(futures) < 2 * workers and len(begun) < _AHEAD * workers and (new := next(waiting, None)):
            begun.append(_Begun(new))
        elif not begun:
            return
        else:
            done = wait(futures, GLANCE, FIRST_COMPLETED).done
            for work in (work for work in begun if not done.isdisjoint(work.awaited)):
                work.advance()
