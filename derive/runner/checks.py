"""Judges the formulas of documents. Most take a millisecond, so a worker gets them in batches."""

from collections import deque
from collections.abc import Sequence
from concurrent.futures import FIRST_COMPLETED, Future, wait
from dataclasses import dataclass, field, replace
from heapq import merge
from time import monotonic

from derive.documents.blocks import Block
from derive.documents.document import Document
from derive.documents.placing import placed, unreadable
from derive.records import Audit, Finding, Source, Verdict
from derive.runner import tasks
from derive.runner.cache import Cache
from derive.runner.inputs import digest
from derive.runner.pool import Workers, usable_cores
from derive.runner.quantities import document_results
from derive.runner.schedule import Tally
from derive.theory.blame import Answer, Blame
from derive.theory.facts import Question, Theory

_ROUNDS = 4  # after each, the formulas that build on a corrected one are asked again
_THEORY_SECONDS = 600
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
    results: bool = False,
) -> list[Audit]:
    """The audit of each document, perhaps with its results for code. The cache may spare every worker."""
    size = sum(len(document.passages) + len(document.tentative) for document in documents)
    count = min(jobs or usable_cores(), 1 + size // 8)  # a worker takes a second to start
    blames = [Blame(list(document.blocks)) for document in documents]
    with Workers(count, preload="derive.argument") as workers:
        run, asking = _Run(workers, count, cache, seconds, tally), blames
        for _ in range(_ROUNDS):
            theories = run.theories([blame.blocks for blame in asking])
            run.judge([question for theory in theories for question in theory.questions])
            asking = [
                blame
                for blame, theory in zip(asking, theories, strict=True)
                if blame.weigh([Answer(question, run.found[_key(question)]) for question in theory.questions])
            ]
        audits = []
        for document, blame in zip(documents, blames, strict=True):
            findings = _findings(document, blame)
            audit = Audit(
                Source(document.name, document.title), tuple(f for _, f in findings), ignored=document.ignored
            )
            if results:
                questions = run.theories([blame.blocks])[0].questions
                audit = replace(
                    audit,
                    results=document_results(document, questions, dict(findings), workers, cache, seconds),
                )
            audits.append(audit)
    return audits


def _key(question: Question) -> str:
    return digest("formula", repr(question))


def _findings(document: Document, blame: Blame) -> list[tuple[int, Finding]]:
    """Each with its block."""
    found = blame.findings()
    settled = [
        p for p in document.tentative if found[p.block].verdict.verified or found[p.block].verdict.flagged
    ]
    passages = list(merge(document.passages, settled, key=lambda passage: passage.block))
    located = {p.block: placed(found[p.block], p) for p in passages if not p.fault}

    def explained(block: int) -> Finding:
        finding, facts = located[block], blame.answers[block].question.facts
        evidence = {
            key: value
            for key, value in finding.evidence.items()
            if key not in ("mends", "chooses", "disputed")
        }
        for key in evidence.keys() & {"uses", "understood"}:
            sources = (
                facts[use["fact"]].block if "fact" in use else use.get("block", -1) for use in evidence[key]
            )
            evidence[key] = [
                {
                    "says": use["says"],
                    "standing": use["standing"],
                    "place": document.places[n] if n >= 0 else "",
                }
                for use, n in zip(evidence[key], sources, strict=True)
            ]
        cause = located.get(blame.causes.get(block, -1))
        return replace(finding, evidence=evidence, cause=cause.locator if cause else None)

    return [(-1, unreadable(p)) if p.fault else (p.block, explained(p.block)) for p in passages]


@dataclass
class _Run:
    workers: Workers
    count: int
    cache: Cache
    seconds: float
    tally: Tally | None
    found: dict[str, Finding] = field(default_factory=dict)
    running: dict[Future[list[Finding]], list[_Keyed]] = field(default_factory=dict)

    def theories(self, documents: Sequence[Sequence[Block]]) -> list[Theory]:
        keys = [digest("theory", repr(blocks)) for blocks in documents]
        known = [self.cache.get(Theory, key) for key in keys]
        futures = [
            theory or self.workers.submit(_THEORY_SECONDS, _theory, blocks, self.cache, key)
            for theory, blocks, key in zip(known, documents, keys, strict=True)
        ]
        return [future if isinstance(future, Theory) else future.result() for future in futures]

    def judge(self, questions: Sequence[Question]) -> None:
        asked = {key: question for question in questions if (key := _key(question)) not in self.found}
        self.found |= {key: known for key in asked if (known := self.cache.get(Finding, key))}
        waiting, count = deque(item for item in asked.items() if item[0] not in self.found), self.count
        if self.tally and waiting:
            self.tally.expect(len(waiting))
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


def _theory(blocks: Sequence[Block], cache: Cache, key: str) -> Theory:
    from derive.theory.questions import theory

    cache.put(key, found := theory(blocks))
    return found


def _judge(batch: list[_Keyed], seconds: float, cache: Cache) -> list[Finding]:
    """In a worker: the findings of as many questions as fit in a short while, and at least of one."""
    from derive.argument import Formula

    findings: list[Finding] = []
    deadline = monotonic() + _BATCH_SECONDS
    for key, question in batch:
        if findings and monotonic() > deadline:
            break
        tasks.reset_sympy()
        findings.append(tasks.remember(Formula.of(question).judge(seconds), cache, key))
    return findings
