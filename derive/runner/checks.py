"""Judges the formulas of documents. Most take a millisecond, so a worker gets them in batches."""

from collections import deque
from collections.abc import Sequence
from concurrent.futures import FIRST_COMPLETED, Future, wait
from dataclasses import dataclass, field
from time import monotonic

from derive.documents.document import Document
from derive.documents.passage import Question
from derive.documents.placing import placed, unreadable
from derive.records import Audit, Finding, Source, Verdict
from derive.runner import tasks
from derive.runner.cache import Cache
from derive.runner.inputs import digest
from derive.runner.pool import Workers, usable_cores
from derive.runner.schedule import Tally

_BATCH = 32
_BATCH_SECONDS = 0.5  # after which a worker hands the rest of its batch back

_Keyed = tuple[str, Question]


def run_checks(
    documents: Sequence[Document],
    cache: Cache,
    *,
    jobs: int | None = None,
    seconds: float,
    tally: Tally | None = None,
) -> list[Audit]:
    """The audit of each document. No worker is started if the cache has every verdict."""
    questions = (
        passage.question for document in documents for passage in document.passages if not passage.fault
    )
    keys = {question: digest("formula", repr(question)) for question in questions}
    found = {key: known for key in keys.values() if (known := cache.get(Finding, key))}
    if missing := [(key, question) for question, key in keys.items() if key not in found]:
        if tally:
            tally.expect(len(missing))
        count = min(jobs or usable_cores(), 1 + len(missing) // 8)  # a worker takes a second to start
        with Workers(count, preload="derive.verify.formula") as workers:
            _Run(workers, cache, seconds, tally, found).judge(missing, count)
    return [
        Audit(
            Source(document.name, document.title),
            tuple(
                unreadable(p) if p.fault else placed(found[keys[p.question]], p) for p in document.passages
            ),
            ignored=document.ignored,
        )
        for document in documents
    ]


@dataclass
class _Run:
    workers: Workers
    cache: Cache
    seconds: float
    tally: Tally | None
    found: dict[str, Finding]
    running: dict[Future[list[Finding]], list[_Keyed]] = field(default_factory=dict)

    def judge(self, questions: list[_Keyed], count: int) -> None:
        waiting = deque(questions)
        while waiting or self.running:
            while waiting and len(self.running) < 2 * count:
                size = min(_BATCH, 1 + len(waiting) // (2 * count))
                self.start([waiting.popleft() for _ in range(min(size, len(waiting)))])
            for future in wait(self.running, return_when=FIRST_COMPLETED).done:
                waiting.extendleft(reversed(self.finish(future, self.running.pop(future))))

    def start(self, batch: list[_Keyed]) -> None:
        # A formula keeps to its time by itself where it can; the kill is for one that cannot.
        limit = 2 * self.seconds + 1 + _BATCH_SECONDS
        self.running[self.workers.submit(limit, _judge, batch, self.seconds, self.cache)] = batch

    def finish(self, future: Future[list[Finding]], batch: list[_Keyed]) -> list[_Keyed]:
        """Keep a batch's findings, and give the questions that the worker did not reach."""
        try:
            findings = future.result()
        except Exception as error:
            if len(batch) > 1:  # one at a time, to find the culprit
                for item in batch:
                    self.start([item])
                return []
            reason = f"The process that worked on it died ({type(error).__name__}: {error})."
            if isinstance(error, TimeoutError):
                reason = f"Stopped at the time limit of {self.seconds:g} s."
            printed = batch[0][1].printed
            findings = [
                Finding("", "", Verdict.UNDECIDED, printed, kind="formula", reason=reason, interrupted=True)
            ]
        for (key, _), finding in zip(batch, findings, strict=False):
            self.found[key] = finding
            if self.tally:
                self.tally.advance()
        return batch[len(findings) :]


def _judge(batch: list[_Keyed], seconds: float, cache: Cache) -> list[Finding]:
    """In a worker: the findings of as many questions as fit in a short while, and at least of one."""
    from derive.verify.formula import Formula

    findings: list[Finding] = []
    deadline = monotonic() + _BATCH_SECONDS
    for key, question in batch:
        if findings and monotonic() > deadline:
            break
        tasks.reset_sympy()
        findings.append(
            tasks.remember(Formula(source="", locator="", **vars(question)).judge(seconds), cache, key)
        )
    return findings
