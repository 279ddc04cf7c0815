"""Has the notes of a document judged, each as soon as those that it rests on are."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from concurrent.futures import Future
from dataclasses import dataclass, field
from typing import Any, TypeVar

from derive.documents.blocks import Block, Remark, Site
from derive.ledger import from_data, to_data
from derive.ledger.records import Verdict
from derive.notes.language import Standing
from derive.notes.records import Amendment, Case, Change, Dispute, Outcome, Sheet
from derive.notes.review import Review
from derive.runner import tasks
from derive.runner.cache import Cache
from derive.runner.inputs import digest
from derive.runner.interleaving import Work
from derive.runner.pool import Workers, answer, patience
from derive.runner.schedule import Tally
from derive.theory.facts import Question

_ROUNDS = 3  # after each, what rests on a formula that took the blame is judged again
_SHEET_SECONDS = 600

Key = TypeVar("Key")
Answer = TypeVar("Answer", Outcome, Amendment)


@dataclass
class Reviewer:
    """Of one document."""

    workers: Workers
    cache: Cache
    seconds: float
    tally: Tally | None = None
    known: dict[str, Any] = field(default_factory=dict)

    def sheet(
        self,
        blocks: Sequence[Block],
        sites: Mapping[int, Site],
        questions: Sequence[Question],
        remarks: Sequence[Remark],
        asked: Sequence[int],
    ) -> Work[Sheet]:
        key = digest("sheet", repr((blocks, sites, remarks, asked)))
        if not (sheet := self.cache.get(Sheet, key)):
            future = self.workers.submit(_SHEET_SECONDS, _sheet, blocks, sites, questions, remarks, asked)
            yield [future]
            self.cache.put(key, sheet := answer(future))
        return sheet

    def review(self, sheet: Sheet, flagged: Mapping[int, tuple[Change, ...]]) -> Work[Review]:
        review = Review(sheet, flagged)
        for turn in reversed(range(_ROUNDS)):
            yield from self._answer(_judge, Outcome, review.ready, review.outcomes)
            amendments: dict[tuple[int, tuple[int, ...]], Amendment] = {}
            yield from self._answer(
                _amend, Amendment, _once(review.disputes().items() if turn else ()), amendments
            )
            if not review.amend(amendments):
                break
        carried: dict[tuple[int, int], Outcome] = {}
        yield from self._answer(_glance, Outcome, _once(review.carrying()), carried)
        review.causes = dict(pair for pair, outcome in carried.items() if outcome.verdict.verified)
        return review

    def _answer(
        self,
        task: Callable[[Any, float], Answer],
        kind: type[Answer],
        ready: Callable[[], Mapping[Key, Any]],
        answers: dict[Key, Answer],
    ) -> Work[None]:
        running: dict[Future[Answer], tuple[Key, str]] = {}
        while (fresh := ready()) or running:
            for name, given in fresh.items():
                key = digest(task.__name__, repr(given))
                if found := self.known.get(key) or self.cache.get(kind, key):
                    answers[name] = found
                else:
                    running[self.workers.submit(patience(self.seconds), task, given, self.seconds)] = (
                        name,
                        key,
                    )
                    self.tally.expect(1) if self.tally else None
            if running and not fresh:
                yield list(running)
            for future in [future for future in running if future.done()]:
                name, key = running.pop(future)
                answers[name] = self.known[key] = self._kept(future, kind, key)

    def _kept(self, future: Future[Answer], kind: type[Answer], key: str) -> Answer:
        self.tally.advance() if self.tally else None
        try:
            found = answer(future)
        except TimeoutError:
            return kind.lost(f"Stopped at the time limit of {self.seconds:g} s.", "a larger --time-limit")
        except Exception as error:
            return kind.lost(f"The work on it failed ({type(error).__name__}: {error}).", "")
        if not found.interrupted:
            self.cache.put(key, found)
        return found


def _once(items: Iterable[tuple[Key, Any]]) -> Callable[[], dict[Key, Any]]:
    waiting = iter(items)
    return lambda: dict(waiting)


def _sheet(
    blocks: Sequence[Block],
    sites: Mapping[int, Site],
    questions: Sequence[Question],
    remarks: Sequence[Remark],
    asked: Sequence[int],
) -> Sheet:
    from derive.notes.formulas import formulas_of, with_relations
    from derive.notes.proposals import proposals
    from derive.notes.sheet import sheet_of

    placed = formulas_of(with_relations(blocks, remarks), sites, questions)
    return sheet_of(placed, remarks, list(proposals(placed, questions)), set(asked))


def _judge(case: Case, seconds: float) -> Outcome:
    from derive.judge.verdicts import judge
    from derive.search.selection import searched

    tasks.reset_sympy()
    found = judge(case, seconds) if case.note.standing is Standing.WRITTEN else searched(case, seconds)
    return from_data(Outcome, to_data(found))


def _glance(case: Case, seconds: float) -> Outcome:
    from derive.judge.verdicts import seems_to_hold

    return Outcome(Verdict.CONFIRMED if seems_to_hold(case, seconds) else Verdict.UNDECIDED)


def _amend(dispute: Dispute, seconds: float) -> Amendment:
    from derive.judge.blame import amendment

    tasks.reset_sympy()
    return amendment(dispute, seconds)
