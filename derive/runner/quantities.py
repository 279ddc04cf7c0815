"""The results for code of a checked document: the named quantities of its sound formulas."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from concurrent.futures import Future
from contextlib import suppress
from dataclasses import dataclass, replace

from derive.documents.document import Document
from derive.documents.locators import located, paper_id
from derive.ledger.records import Argument, Finding, Result
from derive.notes.language import Form, Note
from derive.notes.records import Case, with_changes
from derive.notes.review import Review
from derive.runner import tasks
from derive.runner.cache import Cache
from derive.runner.inputs import digest
from derive.runner.pool import Workers, answer, patience
from derive.theory.facts import CHANCES, Question, Sort


@dataclass(frozen=True)
class _Found:
    results: tuple[Result, ...] = ()
    marks: tuple[str, ...] = ()  # the same for results that have the same values


def document_results(
    document: Document,
    questions: Sequence[Question],
    findings: Mapping[int, Finding],
    review: Review,
    workers: Workers,
    cache: Cache,
    seconds: float,
) -> tuple[Result, ...]:
    """The questions are those of the corrected text. The findings, by block, are those of the print."""
    places = {passage.block: (locator, passage) for locator, passage in located(document)}
    pending: dict[int, _Found | Future[_Found]] = {}
    parameters: dict[str, Argument] = {}
    for question in (q for q in questions if q.block in findings and q.block in places):
        if _is_sound(findings[question.block]):
            given = question, tuple(parameters.values()), seconds, cache
            key = digest("quantities", repr(given[:2]))
            job = cache.get(_Found, key) or workers.submit(patience(seconds), _find, *given, key)
            pending[question.block] = job
            if any(fact.sort is Sort.ROLE and fact.role in CHANCES for fact in question.facts):
                parameters |= {a.symbol: a for result in _awaited(job).results for a in result.arguments[1:]}
    jobs = list(pending.items())
    for block, noted in _noted(review, findings):
        if block in places and not (block in pending and _awaited(pending[block]).results):
            key = digest("quantities", repr(noted))
            jobs.append(
                (
                    block,
                    cache.get(_Found, key)
                    or workers.submit(patience(seconds), _of_a_note, *noted, seconds, cache, key),
                )
            )
    results = []
    for block, job in sorted(jobs, key=lambda pair: pair[0]):
        (locator, passage), found = places[block], _awaited(job)
        place = f"{passage.file.name}:{passage.file.position(passage.span[0])[0]}"
        erratum = _erratum(findings[block], locator)
        for result, mark in zip(found.results, found.marks, strict=True):
            exact = ", ".join(filter(None, [locator, result.locator]))
            results.append((replace(result, locator=exact, erratum=erratum, place=place), mark))
    return _distinct(results, paper_id(document.name))


def _noted(review: Review, findings: Mapping[int, Finding]) -> Iterator[tuple[int, tuple[Case, Note]]]:
    """The sound formulas with a note: each with its block, as corrected, and a note to name it by."""
    given = {key: note for note, key in review.sheet.given if note.form is Form.QUANTITY}
    for n, case in sorted(review.cases.items()):
        block, outcome = review.formulas[case.key].block, review.outcome(n)
        finding, case = findings.get(block), replace(case, note=outcome.note or case.note)
        if (
            finding
            and _is_sound(finding)
            and finding.evidence.get("note", {}).get("standing") == case.note.standing
        ):
            naming = case.note if case.note.form is Form.QUANTITY else given.get(case.key, case.note)
            yield block, (with_changes(case, case.key, outcome.changes), naming)


def _of_a_note(case: Case, naming: Note, seconds: float, cache: Cache, key: str) -> _Found:
    from derive.judge.results import results
    from derive.judge.verdicts import judge

    tasks.reset_sympy()
    outcome = judge(case, seconds)
    named = tuple(results(case, outcome, naming)) if outcome.verdict.verified or outcome.passed else ()
    cache.put(key, found := _Found(named, tuple(map(_mark, named))))
    return found


def _is_sound(finding: Finding) -> bool:
    return finding.correction is not None if finding.verdict.flagged else finding.is_settled


def _awaited(job: _Found | Future[_Found]) -> _Found:
    with suppress(Exception):  # it was verified once, in the same time
        return job if isinstance(job, _Found) else answer(job)
    return _Found()


def _find(
    question: Question, parameters: Sequence[Argument], seconds: float, cache: Cache, key: str
) -> _Found:
    from derive.argument import results

    tasks.reset_sympy()
    named = tuple(results(question, seconds / 4, parameters))
    cache.put(key, found := _Found(named, tuple(map(_mark, named))))
    return found


def _mark(result: Result) -> str:
    """Its value at one point, which depends only on the names of its arguments."""
    import sympy as sp

    from derive.symbolic.encoding import decode
    from derive.witnesses.numerics import estimate

    names = sorted(argument.name for argument in result.arguments)
    if any(argument.sample for argument in result.arguments):
        return result.form
    value = estimate(
        decode(result.form), {sp.Symbol(x): sp.Rational(n + 17, n + 23) for n, x in enumerate(names)}
    )
    return f"{names} {value:.6g}" if value else result.form


def _erratum(finding: Finding, locator: str) -> str | None:
    texts = finding.evidence.get("expanded") or vars(finding)
    if not finding.verdict.flagged or texts["correction"] is None:
        return None
    printed, correction = (" ".join(texts[key].split()).rstrip(".,") for key in ("printed", "correction"))
    return f"In {locator} the paper prints ${printed}$ for ${correction}$."


def _distinct(results: list[tuple[Result, str]], module: str) -> tuple[Result, ...]:
    """A quantity that is printed twice counts once, in its shorter form. Namesakes are numbered."""
    once: dict[tuple[str, str], Result] = {}
    for result, mark in results:
        known = once.setdefault((result.name, mark), result)
        once[result.name, mark] = min(known, result, key=lambda r: ("Integral" in r.form, len(r.form)))
    counts, names = Counter[str](), {}
    for key in sorted(once, key=lambda key: once[key].about.partition("$")[2][:1] in ("G", "g")):
        name = key[0]  # G and g are a baseline's, so they come last
        counts[name] += 1
        names[key] = name + f"_{counts[name]}" * (counts[name] > 1)
    return tuple(replace(result, name=f"{module}.{names[key]}") for key, result in once.items())
