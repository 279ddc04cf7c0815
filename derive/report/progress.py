"""A progress bar on standard error, shown only on a terminal and only once there is work to do."""

from typing import Self

from rich.console import Console
from rich.progress import BarColumn, MofNCompleteColumn, Progress, TextColumn, TimeElapsedColumn


class ProgressBar:
    def __init__(self) -> None:
        self._console = Console(stderr=True)
        columns = TextColumn("{task.description}"), BarColumn(), MofNCompleteColumn(), TimeElapsedColumn()
        self._bar = Progress(*columns, console=self._console, transient=True, redirect_stdout=False)
        self._task = self._bar.add_task("reading", total=None)
        self._total = 0

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.hide()

    def hide(self) -> None:
        """Until more is expected."""
        if self._bar.live.is_started:
            self._bar.stop()

    def expect(self, jobs: int) -> None:
        if jobs:
            self._total += jobs
            self._bar.update(self._task, description="judging", total=self._total)
        if self._console.is_interactive:
            self._bar.start()

    def advance(self) -> None:
        self._bar.advance(self._task)
