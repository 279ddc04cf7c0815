"""The outcome of one link: it holds, it fails, or no reading gives both its members a meaning."""

import re
from collections.abc import Callable, Sequence
from dataclasses import replace

from derive.argument.judging import doubts
from derive.argument.judging.case import Case, Position
from derive.argument.judging.evidence import Evidence
from derive.argument.judging.outcome import Outcome, flawed, stated, undecided
from derive.argument.judging.verdicts import Flaw, Force, force, verdict
from derive.argument.meaning.shapes import Misfit, is_of_square
from derive.argument.trials.link import Link
from derive.argument.trials.mending import Mend, derived_form, mending, patterned, refitted
from derive.argument.trials.trial import THRIFT
from derive.claims.repair import Repair
from derive.latex import Foreign, Malformed, Patternless, Unclear, Unreadable
from derive.ledger.records import Verdict
from derive.theory import terms
from derive.theory.facts import Cue, Reach, Role, Sort, Standing, Tie
from derive.witnesses.limits import attempt
from derive.witnesses.numerics import thrift

_WEIGHED = (Role.DENSITY, Role.MASS, Role.JOINT_DENSITY)  # its mass is 1, which a slip would have spoilt
_IRREGULAR = "The terms before the dots follow no pattern. One small edit gives them one, and the step holds."
_SINGULAR = "One side has values where the other has none. One small edit mends that, and the step holds."
_MARKED = re.compile(
    r"\s*\\?[A-Za-z]+(_\w|_\{[^{}]*\})?\^\{?T\}?[\s&]*"
)  # a name, whose T need not transpose it


def upheld(link: Link) -> Outcome:
    if not (found := link.holds):
        return Outcome(Verdict.STATED, link=link, read=link.repeated)
    trial = link.tried(found)
    if all(fact.cue.introduces or fact.cue is Cue.EXPLAINS for fact in found.facts):
        return Outcome(trial.check.verdict, trial.check.reason, link=link, read=found, trial=trial)
    reason = f"It follows from the formulas that it uses. {trial.check.reason}"  # which may be unproved
    return Outcome(Verdict.CONFIRMED, reason, link=link, read=found, trial=trial)


def failed(link: Link, position: Position, suspects: Callable[[Case], list[int]]) -> Outcome:
    """`suspects` tells which members may be wrong, the likelier first."""
    cases = [Case(link, accuser, position) for accuser in link.accusers]
    outcomes = []
    for evidence in sorted(
        (Evidence(case, force(case)) for case in cases), key=lambda e: e.force < Force.ASSERTS
    ):
        outcomes.append(weighed(evidence, suspects(evidence.case) if evidence.force else []))
        if outcomes[-1].verdict.flagged or outcomes[-1].needs:
            return outcomes[-1]
    return max(outcomes, key=lambda outcome: (bool(outcome.premise), outcome.verdict is Verdict.UNDECIDED))


def weighed(evidence: Evidence, ends: list[int]) -> Outcome:
    case, seconds = evidence.case, evidence.case.link.setting.seconds
    with thrift(1 if case.sides.closed else THRIFT):
        mend, late = attempt(lambda: _mend(evidence, ends), None, seconds)
        premise = None if late else attempt(lambda: _premise(evidence, mend), None, seconds)[0]
    found, is_asserted = verdict(case, evidence.force, mend), evidence.force is Force.ASSERTS
    outcome = Outcome(found, link=case.link, read=case.read, premise=premise, interrupted=late)
    if not found.flagged:
        needs = doubts.excuse(case, mend) if found is Verdict.UNDECIDED and (mend or is_asserted) else ""
        if premise and not doubts.excuse(case, premise):
            return replace(outcome, needs=needs, trial=case.trial)
        return replace(outcome, needs=needs, premise=None)
    guesses = tuple(doubts.guesses(case, mend, is_asserted))
    if not mend:
        mend = attempt(lambda: derived_form(case.link, case.read, ends[0]), None, seconds)[0]
    reason = _SINGULAR if case.is_singular else case.trial.check.reason
    return replace(outcome, reason=reason, trial=case.trial, guesses=guesses, mend=mend, blamed=ends[0])


def _mend(evidence: Evidence, ends: list[int]) -> Mend | None:
    case = evidence.case
    if not evidence.is_sought:
        return None
    if not case.sides.closed or case.trial.requirement:
        return mending(case.link, case.read, ends, evidence.most_edits, evidence)
    end, text = case.trial.correction or (0, "")  # decimals, for which some digit always fits
    old = case.link.texts[end]
    mend = Mend(end, Repair.of(old, [(0, len(old), text)], 1), frozenset({"digit"}), 1.2)
    return mend if text and (evidence.force is Force.ASSERTS or _is_slip(old, text)) else None


def _is_slip(old: str, new: str) -> bool:
    """Whether two numbers of several digits differ in one digit, or by two that changed places."""
    a, b = (re.sub(r"\D", "", text).lstrip("0") for text in (old, new))
    wrong = [n for n, (x, y) in enumerate(zip(a, b, strict=False)) if x != y]
    is_swap = len(wrong) == 2 and wrong[1] - wrong[0] == 1 and sorted(a) == sorted(b)
    return len(a) == len(b) >= 4 and (is_swap or (len(wrong) == 1 and wrong[0] < len(a) - 2))


def _premise(evidence: Evidence, mend: Mend | None) -> Mend | None:
    """An edit of another formula that mends the step. `theory.blame` weighs it against the step's own."""
    case = evidence.case
    printed = [
        d for d in case.read.used if d.fact.standing is Standing.PRINTED and d.fact.spans and not d.is_value
    ]
    is_tied = case.ties & {Tie.PROOF, Tie.CITED} or case.read.reading.cast or case.sides.evaluates
    if not is_tied:  # a variant accuses no earlier one
        heads = [terms.literal(tree) for n in case.link.labels if (tree := case.read.trees[n])]
        printed = [d for d in printed if terms.literal(d.head) not in heads]
    printed = [d for d in printed if d.fact.role not in _WEIGHED]
    is_cheap = not (case.read.reading.cast and case.sides.cost and mend) and case.sides.cost < 3
    is_plain = not case.sides.closed and not case.sides.opaque and is_cheap
    if printed and is_plain and (mend or evidence.force >= Force.FOLLOWS) and evidence.is_sought:
        return mending(case.link, case.read, printed[:2], 1, evidence)
    return None


def unjudged(link: Link, inner: Sequence[bool]) -> Outcome:
    """`inner` tells of each member whether it stands in the middle of its chain."""
    error, end = link.plain.error, link.plain.faulty
    is_step = link.relation in ("=", "∝") and link.is_asked
    is_step = is_step and (not link.labels or (end is not None and inner[end]))
    if isinstance(error, Misfit) and link.relation == "=" and not link.setting.statement.doubt:
        return _misfit(link, error)
    is_series = isinstance(error, Patternless) and is_step and not link.labels
    if is_series and end is not None and (mend := patterned(link, end)):
        return flawed(Flaw.PATTERN, _IRREGULAR, link=link, mend=mend)
    if isinstance(error, Foreign) and is_step:
        reason = f"It is about {error.subject}, which derive does not check."
        return undecided(link, "mathematics of another kind", reason)
    if isinstance(error, Foreign | Unclear):
        return undecided(link, error.needs) if is_step and isinstance(error, Unclear) else stated(link)
    if isinstance(error, Unreadable) and end is not None and (is_step or isinstance(error, Malformed)):
        return Outcome(Verdict.UNREADABLE, blamed=end)
    if isinstance(error, Unreadable) and end is not None and link.setting.facts(Sort.ROLE):
        return Outcome(Verdict.UNREADABLE, blamed=end)  # a quantity of a law, which would have been checked
    return undecided(link, "a meaning for each of its parts") if is_step and not link.labels else stated(link)


def _misfit(link: Link, misfit: Misfit) -> Outcome:
    """Shapes that were only guessed are no evidence, unless an edit makes the step hold."""
    calls = [n for tree in link.plain.trees if tree for n in tree.walk() if n.kind == "call"]
    is_known = all(terms.moment(n) or is_of_square(n) or n is link.plain.trees[0] for n in calls)
    is_known = is_known and not any(
        re.search(r"\\(bullet|cdot)\b", name) for name in link.setting.survey.names
    )
    is_claim = link.is_asked and not link.labels
    is_claim &= not _MARKED.fullmatch(link.texts[0])
    mend = refitted(link, [1, 0]) if is_known and (misfit.declared or is_claim) else None
    is_near = all(fact.reach is Reach.NEAR for fact in link.setting.facts(Sort.KIND) if fact.parts[1:])
    if not mend and not (misfit.declared and is_known and is_near and len(link.labels) < 2):
        return undecided(link, "the shapes of its arrays") if is_claim else stated(link)
    flaw = Flaw.STATED_SHAPES if misfit.declared else Flaw.GUESSED_SHAPES
    return flawed(flaw, f"The shapes do not fit: {misfit}.", link=link, mend=mend)
