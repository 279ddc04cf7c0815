"""Judges the formulas of documents. Most take a millisecond, so a worker gets them in batches."""

from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from concurrent.futures import Future
from dataclasses import dataclass, field, replace
from time import monotonic

from derive.documents.blocks import Block
from derive.documents.document import Document
from derive.documents.library import Unread
from derive.ledger import from_data, to_data
from derive.ledger.records import MORE_TIME, NOTE, Audit, Finding, Result, Source, Verdict
from derive.notes.findings import Findings, flags_of
from derive.notes.listing import listing
from derive.notes.records import Sheet
from derive.notes.review import Review
from derive.runner import tasks
from derive.runner.cache import Cache
from derive.runner.inputs import digest
from derive.runner.interleaving import Work, interleaved
from derive.runner.merging import merged
from derive.runner.notes import Reviewer
from derive.runner.pool import Workers, answer, patience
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
    lists: bool = False,
) -> Iterator[Audit | Unread]:
    """Each audit as it is ready, perhaps with results for code, or with a list of its notes."""
    checks = (
        _Check(workers, cache, seconds, tally, lists).outcome(document, results) for document in documents
    )
    return interleaved(checks, workers.count)


def _key(question: Question) -> str:
    return digest("formula", repr(question))


def _shown(findings: Iterable[Finding], document: Document) -> Iterator[Finding]:
    for finding in findings:
        if document.shown is None or finding.source in document.shown or finding.kind == NOTE:
            yield replace(finding, source=(document.shown or {}).get(finding.source, finding.source))


@dataclass
class _Check:
    """Of one document."""

    workers: Workers
    cache: Cache
    seconds: float
    tally: Tally | None
    lists: bool
    theories: dict[str, Theory] = field(default_factory=dict)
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
        blame, noted = yield from self.judged(document)
        findings, named = merged(document, blame, noted), tuple[Result, ...]()
        if results:
            questions = yield from self.questions(blame.blocks)
            named = document_results(
                document, questions, dict(findings), noted.review, self.workers, self.cache, self.seconds
            )
        shown = tuple(_shown((finding for _, finding in findings), document))
        listed = "".join(listing(noted.review, dict(findings), document.notes)) if self.lists else ""
        ignored = document.ignored + len(noted.ignored())
        return Audit(Source(document.name, document.title), shown, named, ignored=ignored, notes=listed)

    def judged(self, document: Document) -> Work[tuple[Blame, Findings]]:
        """The written notes; then the other formulas; then the text's notes on what is left."""
        texts, blocks = [block.latex for block in document.blocks], document.blocks
        noted = Findings(Review(Sheet()), texts)
        if not (document.passages or document.tentative or document.remarks):
            return Blame(list(blocks)), noted
        reviewer = Reviewer(self.workers, self.cache, self.seconds, self.tally)
        given = blocks, document.sites(), (yield from self.questions(blocks)), document.remarks
        if document.remarks:
            noted = Findings((yield from reviewer.review((yield from reviewer.sheet(*given, ())), {})), texts)
        blame = yield from self.unnoted(blocks, noted)
        found, before = blame.findings(), noted.applied(blocks)
        left = [n for n, finding in found.items() if not finding.is_settled and not blocks[n].tentative]
        sheet = yield from reviewer.sheet(*given, left)
        flagged = {
            n: finding
            for n, finding in found.items()
            if finding.verdict.flagged and finding.printed == texts[n]
        }
        noted = Findings((yield from reviewer.review(sheet, flags_of(sheet, flagged))), texts)
        return (blame if noted.applied(blocks) == before else (yield from self.unnoted(blocks, noted))), noted

    def unnoted(self, blocks: Sequence[Block], noted: Findings) -> Work[Blame]:
        blame = Blame(noted.applied(blocks), noted=noted.written())
        for _ in range(_ROUNDS):
            questions = [
                noted.without_its_own(question) for question in (yield from self.questions(blame.blocks))
            ]
            yield from self.judge(questions)
            if not blame.weigh([Answer(question, self.found[_key(question)]) for question in questions]):
                break
        return blame

    def questions(self, blocks: Sequence[Block]) -> Work[Sequence[Question]]:
        key = digest("theory", repr(tuple(blocks)))
        if not (theory := self.theories.get(key) or self.cache.get(Theory, key)):
            future = self.workers.submit(_THEORY_SECONDS, _theory, blocks)
            yield [future]
            self.cache.put(key, theory := answer(future))
        self.theories[key] = theory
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
        limit = patience(self.seconds)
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
