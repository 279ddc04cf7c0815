"""The same workers, on Dask. Each of its workers passes its tasks to processes that a time limit can kill."""

import logging
import multiprocessing
import threading
from collections.abc import Callable
from concurrent.futures import Future
from typing import Any

from derive.errors import DeriveError
from derive.runner.inputs import source_digest
from derive.runner.pool import Workers, WorkersLost

_PATIENCE = 15  # seconds, for the scheduler and for its first worker
_JUDGING = (
    "argument",
    "claims",
    "judge",
    "latex",
    "models",
    "notes",
    "search",
    "symbolic",
    "theory",
    "witnesses",
)

_own: dict[str, Workers] = {}
_lock = threading.Lock()


class Cluster(Workers):
    def __init__(self, address: str) -> None:
        try:
            from distributed import Client
        except ImportError:
            raise DeriveError("--scheduler needs Dask: pip install 'derive-audit[cluster]'") from None
        super().__init__()
        logging.getLogger("distributed").setLevel(logging.CRITICAL)
        try:
            client = Client(address, timeout=_PATIENCE, set_as_default=False)
            self._cleanup.callback(client.close)
            client.wait_for_workers(1, timeout=_PATIENCE)
            versions = set(client.run(source_digest, *_JUDGING).values())
        except Exception as error:
            self._cleanup.close()
            raise DeriveError(f"no worker with derive installed answers at {address}: {error}") from None
        if versions != {source_digest(*_JUDGING)}:
            self._cleanup.close()
            raise DeriveError(f"a worker at {address} has another version of derive: install this one there")
        self.count = sum(client.nthreads().values())
        self._pool = client.get_executor(pure=False)

    def submit(self, seconds: float, function: Callable[..., Any], *args: Any) -> Future[Any]:
        try:
            future: Future[Any] = self._pool.submit(_relayed, _Task(seconds, function, args))
        except Exception as error:
            raise WorkersLost(f"the scheduler was lost: {error}") from None
        return future


class _Task:
    """Dask would take tuples and dataclasses apart, in search of its own tasks."""

    def __init__(self, seconds: float, function: Callable[..., Any], args: tuple[Any, ...]) -> None:
        self.seconds, self.function, self.args = seconds, function, args


def _relayed(task: _Task) -> Any:
    from distributed import get_worker

    worker = get_worker()
    with _lock:
        multiprocessing.current_process().daemon = False  # a daemon may have no children; ours end with it
        workers = _own.setdefault(worker.address, Workers(worker.state.nthreads, "derive.argument"))
        future = workers.submit(task.seconds, task.function, *task.args)
    return future.result()
