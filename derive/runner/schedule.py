"""The order of work: load the scripts, judge their claims, verify their exports, assemble the audits."""

from collections.abc import Callable, Sequence
from concurrent.futures import Future
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, Generic, Protocol

from derive.errors import DeriveError
from derive.ledger import to_data
from derive.ledger.records import Audit, Finding, Result
from derive.runner import tasks
from derive.runner.cache import Cache
from derive.runner.inputs import Inputs, digest, unchanged
from derive.runner.locate import PAPERS
from derive.runner.pool import Workers, answer, patience
from derive.runner.tasks import Job, Outcome, Plan

TIME_LIMIT = 60.0


class Tally(Protocol):
    """Whoever watches the progress. `advance` is called from other threads too."""

    def expect(self, jobs: int) -> None:
        """That many more."""

    def advance(self) -> None: ...


@dataclass(frozen=True)
class _Remembered:
    """An audit, which holds for as long as the files that its script read stay the same."""

    inputs: Inputs
    audit: Audit


def run_audits(
    scripts: Sequence[Path],
    workers: Workers,
    cache: Cache,
    *,
    seconds: float = TIME_LIMIT,
    tally: Tally | None = None,
    results: bool = True,
    read: set[Path] | None = None,
) -> list[Audit]:
    """The audit of each script, with or without its results for code. The cache may spare every worker.

    `read` gains the files that the scripts depend on.
    """
    audits, read = {}, set() if read is None else read
    read.update(scripts)
    for script in scripts:
        for key in dict.fromkeys([_script_key(script, True), _script_key(script, results)]):
            if (known := cache.get(_Remembered, key)) and unchanged(known.inputs):
                audits[script] = known.audit
                read.update(map(Path, known.inputs))
    if missing := [script for script in scripts if script not in audits]:
        audits |= _Run(workers, cache, seconds, tally, results, read).audit(missing)
    return [audits[script] if results else replace(audits[script], results=()) for script in scripts]


def _script_key(script: Path, results: bool) -> str:
    # A user's script may open files by relative paths.
    folder = "" if script.is_relative_to(PAPERS) else str(Path.cwd())
    return digest("script" if results else "findings", str(script), folder)


@dataclass(frozen=True)
class _Pending(Generic[Outcome]):
    job: Job[Outcome]
    future: Future[Outcome]

    def wait(self) -> Outcome:
        try:
            return answer(self.future)
        except TimeoutError:
            return self.job.if_killed
        except Exception as error:
            crashed = self.job.if_crashed
            return replace(crashed, reason=f"{crashed.reason} ({type(error).__name__}: {error})")


@dataclass(frozen=True)
class _Run:
    workers: Workers
    cache: Cache
    seconds: float
    tally: Tally | None
    results: bool
    read: set[Path]

    def audit(self, scripts: list[Path]) -> dict[Path, Audit]:
        if self.tally:
            self.tally.expect(0)
        loading = {script: self.start(tasks.load, script, self.seconds) for script in scripts}
        plans: dict[Path, Plan] = {script: _answer(script, future) for script, future in loading.items()}
        self.read.update(Path(file) for plan in plans.values() for file in plan.inputs)
        if self.tally:
            self.tally.expect(sum(len(plan.claims) + len(plan.exports) for plan in plans.values()))

        # Jobs are told apart by identity: a script may state the same claim twice.
        claims = _largest_first([job for plan in plans.values() for job in plan.claims])
        judged = {id(job): self.settle(job, []) for job in claims}

        def used_by(export: Job[Result]) -> list[Finding]:
            own = plans[export.script].claims
            return [judged[id(job)].wait() for job in own if job.if_killed.locator in export.uses]

        exports = _largest_first([job for plan in plans.values() for job in plan.exports])
        verified = {id(job): self.settle(job, used_by(job)) for job in exports}

        audits = {}
        for script, plan in plans.items():
            findings = [judged[id(job)].wait() for job in plan.claims]
            results = [
                replace(_blame_clock(verified[id(job)].wait(), used_by(job)), place=job.if_killed.place)
                for job in plan.exports
            ]
            audit = _answer(script, self.start(tasks.assemble, plan.source, findings, results))
            if not any(f.interrupted for f in findings) and not any(r.interrupted for r in results):
                self.cache.put(_script_key(script, self.results), _Remembered(plan.inputs, audit))
            audits[script] = audit
        return audits

    def start(self, task: Callable[..., Any], *args: Any) -> Future[Any]:
        """Start a task that covers a whole script, in which several statements may use up their time."""
        return self.workers.submit(5 * self.seconds + 30, task, *args)

    def settle(self, job: Job[Outcome], findings: list[Finding]) -> _Pending[Outcome]:
        kind = type(job.if_killed)
        key = digest(kind.__name__, job.key, repr(to_data(findings)))
        future: Future[Outcome] = Future()
        if kind is Result and not self.results:
            future.set_result(replace(job.if_killed, interrupted=False))  # it still tells what it builds on
        elif known := self.cache.get(kind, key):
            future.set_result(known)
        else:
            # A job keeps to its time by itself where it can; the kill is for one that cannot.
            limit = patience(self.seconds)
            future = self.workers.submit(limit, tasks.settle, job, findings, self.seconds, self.cache, key)
        if tally := self.tally:
            future.add_done_callback(lambda _: tally.advance())
        return _Pending(job, future)


def _largest_first(jobs: list[Job[Outcome]]) -> list[Job[Outcome]]:
    return sorted(jobs, key=lambda job: -job.cost)


def _blame_clock(result: Result, used: list[Finding]) -> Result:
    """A result that failed for want of an interrupted finding might verify on a faster machine."""
    starved = not result.usable and any(finding.interrupted for finding in used)
    return replace(result, interrupted=True) if starved else result


def _answer(script: Path, future: Future[Any]) -> Any:
    try:
        return answer(future)
    except DeriveError:
        raise
    except TimeoutError:
        raise DeriveError(f"{script}: it did not finish running; try a larger --time-limit") from None
    except Exception as error:
        raise DeriveError(f"{script}: it could not be run ({type(error).__name__}: {error})") from error
