"""Judges the formulas of documents. Most take a millisecond, so a worker gets them in batches."""

from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from concurrent.futures import Future
from dataclasses import dataclass, field, replace
from heapq import merge
from time import monotonic

from derive.documents.blocks import Block
from derive.documents.document import Document
from derive.documents.library import Unread
from derive.documents.placing import placed, unreadable
from derive.ledger import from_data, to_data
from derive.ledger.records import MORE_TIME, Audit, Finding, Result, Source, Verdict
from derive.runner import tasks
from derive.runner.cache import Cache
from derive.runner.inputs import digest
from derive.runner.interleaving import Work, interleaved
from derive.runner.pool import Workers, answer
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
    documents: Iterable[Document | Unread],
    workers: Workers,
    cache: Cache,
    *,
    seconds: float,
    tally: Tally | None = None,
    results: bool = False,
) -> Iterator[Audit | Unread]:
    """Each audit as it is ready, perhaps with results for code. The cache may spare every worker."""
    checks = (_Check(workers, cache, seconds, tally).outcome(document, results) for document in documents)
    return interleaved(checks, workers.count)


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
            once = {
                use["says"]: (use["standing"], document.places[n] if n >= 0 else "")
                for use, n in zip(evidence[key], sources, strict=True)
            }
            evidence[key] = [
                {"says": says, "standing": standing, "place": place}
                for says, (standing, place) in once.items()
            ]
        cause = located.get(blame.causes.get(block, -1))
        return replace(finding, evidence=evidence, cause=cause.locator if cause else None)

    return [(-1, unreadable(p)) if p.fault else (p.block, explained(p.block)) for p in passages]


def _shown(findings: Iterable[Finding], document: Document) -> Iterator[Finding]:
    for finding in findings:
        if document.shown is None or finding.source in document.shown:
            yield replace(finding, source=(document.shown or {}).get(finding.source, finding.source))


@dataclass
class _Check:
    """Of one document."""

    workers: Workers
    cache: Cache
    seconds: float
    tally: Tally | None
    found: dict[str, Finding] = field(default_factory=dict)
    running: dict[Future[list[Finding]], list[_Keyed]] = field(default_factory=dict)

    def outcome(self, document: Document | Unread, results: bool) -> Work[Audit | Unread]:
        if isinstance(document, Unread):
            return document
        try:
            return (yield from self.audit(document, results))
        except Exception as error:  # which must not cost the other documents
            cause = (
                "it took too long" if isinstance(error, TimeoutError) else f"{type(error).__name__}: {error}"
            )
            return Unread(document.name, f"{document.name}: it could not be checked ({cause})")

    def audit(self, document: Document, results: bool) -> Work[Audit]:
        blame = Blame(list(document.blocks))
        for _ in range(_ROUNDS if document.passages or document.tentative else 0):
            questions = yield from self.questions(blame.blocks)
            yield from self.judge(questions)
            if not blame.weigh([Answer(question, self.found[_key(question)]) for question in questions]):
                break
        findings, named = _findings(document, blame), tuple[Result, ...]()
        if results:
            questions = yield from self.questions(blame.blocks)
            named = document_results(
                document, questions, dict(findings), self.workers, self.cache, self.seconds
            )
        shown = tuple(_shown((finding for _, finding in findings), document))
        return Audit(Source(document.name, document.title), shown, named, ignored=document.ignored)

    def questions(self, blocks: Sequence[Block]) -> Work[Sequence[Question]]:
        if not (theory := self.cache.get(Theory, key := digest("theory", repr(blocks)))):
            future = self.workers.submit(_THEORY_SECONDS, _theory, blocks)
            yield [future]
            self.cache.put(key, theory := answer(future))
        return theory.questions

    def judge(self, questions: Sequence[Question]) -> Work[None]:
        asked = {key: question for question in questions if (key := _key(question)) not in self.found}
        self.found |= {key: known for key in asked if (known := self.cache.get(Finding, key))}
        waiting, count = (
            deque(item for item in asked.items() if item[0] not in self.found),
            self.workers.count,
        )
        if self.tally and waiting:
            self.tally.expect(len(waiting))
        while waiting or self.running:
            while waiting and len(self.running) < 2 * count:
                size = min(_BATCH, 1 + len(waiting) // (2 * count))
                self.start([waiting.popleft() for _ in range(min(size, len(waiting)))])
            yield list(self.running)
            for future in [future for future in self.running if future.done()]:
                waiting.extendleft(reversed(self.finish(future, self.running.pop(future))))

    def start(self, batch: list[_Keyed]) -> None:
        # A formula keeps to its time by itself where it can; the kill is for one that cannot.
        limit = 2 * self.seconds + 1 + _BATCH_SECONDS
        self.running[self.workers.submit(limit, _judge, [item[1] for item in batch], self.seconds)] = batch

    def finish(self, future: Future[list[Finding]], batch: list[_Keyed]) -> list[_Keyed]:
        """Keep a batch's findings, and give the questions that the worker did not reach."""
        try:
            findings = answer(future)
        except Exception as error:
            if len(batch) > 1:  # one at a time, to find the culprit
                for item in batch:
                    self.start([item])
                return []
            reason = f"The process that worked on it died ({type(error).__name__}: {error})."
            lost = Finding("", "", Verdict.UNDECIDED, batch[0][1].printed, kind="formula", interrupted=True)
            findings = [replace(lost, reason=reason)]
            if isinstance(error, TimeoutError):
                reason = f"Stopped at the time limit of {self.seconds:g} s."
                findings = [replace(lost, reason=reason, evidence=MORE_TIME)]
        for (key, _), finding in zip(batch, findings, strict=False):
            self.found[key] = finding
            if not finding.interrupted:
                self.cache.put(key, finding)
            if self.tally:
                self.tally.advance()
        return batch[len(findings) :]


def _theory(blocks: Sequence[Block]) -> Theory:
    from derive.theory.questions import theory

    return theory(blocks)


def _judge(batch: list[Question], seconds: float) -> list[Finding]:
    """In a worker: the findings of as many questions as fit in a short while, and at least of one."""
    from derive.argument import Formula

    findings: list[Finding] = []
    deadline = monotonic() + _BATCH_SECONDS
    for question in batch:
        if findings and monotonic() > deadline:
            break
        tasks.reset_sympy()
        findings.append(from_data(Finding, to_data(Formula.of(question).judge(seconds))))
    return findings
