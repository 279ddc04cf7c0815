"""The outcome of one case: it holds, it fails with its cheapest repair, or it is open."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

from derive.judge import series
from derive.judge.choices import UNUSABLE, glance, likeliest, trials_of
from derive.judge.claims import Claim, unfolded
from derive.judge.counterexamples import counterexample
from derive.judge.definitions import Definitions
from derive.judge.expansion import Abstract, Choices
from derive.judge.failures import failed
from derive.judge.subject import Step
from derive.judge.successes import upheld
from derive.judge.terms import Open
from derive.judge.trial import Result, State, Trial
from derive.judge.variables import subjects
from derive.judge.wording import lacking, part_of, unsettled, what_it_states, whole_of
from derive.latex import Unreadable
from derive.latex.survey import survey
from derive.ledger.records import WORST_FIRST, Verdict
from derive.notes import quantities as q
from derive.notes.language import Form, Standing
from derive.notes.records import Case, Outcome, with_changes
from derive.witnesses.limits import OutOfTime, time_limit
from derive.witnesses.numerics import NumericsError


def judge(case: Case, seconds: float) -> Outcome:
    """Nothing that goes wrong here reaches another case."""
    try:
        with time_limit(seconds):
            return _judged(case)
    except Open as error:
        return replace(unsettled(str(error)), abstract=isinstance(error, Abstract))
    except Unreadable as error:
        return unsettled(f"a note that can be read: {error.reason}")
    except NumericsError as error:
        return unsettled(f"values for both sides ({error})")
    except RecursionError:
        return unsettled("definitions that are less deeply nested")
    except OutOfTime:
        stopped = unsettled("a larger --time-limit")
        return replace(stopped, reason=f"Stopped at the time limit of {seconds:g} s.", interrupted=True)


def seems_to_hold(case: Case, seconds: float) -> bool:
    """By floats alone."""
    with suppress(*UNUSABLE, OutOfTime, RecursionError), time_limit(seconds):
        return bool(glance(likeliest(case, Definitions(case))))
    return False


def _judged(case: Case) -> Outcome:
    definitions = Definitions(case)
    if case.note.standing is not Standing.WRITTEN and (other := _another_law(case, definitions)):
        return other
    claim = likeliest(case, definitions)
    outcome = _of_claim(claim)
    if (
        outcome.verdict is not Verdict.STATED
        and not outcome.verdict.verified
        and (anew := _anew(claim, outcome))
    ):
        return anew
    return _as_printed(case, outcome) if outcome.verdict.verified and outcome.readings else outcome


def _as_printed(case: Case, outcome: Outcome) -> Outcome:
    """A reading may mend what is plainly printed, and wrong."""
    with suppress(*UNUSABLE):
        plain = _of_claim(likeliest(case, Definitions(case, with_readings=False)))
        if plain.verdict.flagged:
            guess = "the print is taken as it stands, though it holds as a note reads it"
            return replace(plain, verdict=Verdict.SUSPECT, guesses=(guess,), readings=outcome.readings)
        if "counterexample" in plain.evidence and any(not survey(new).names for _, new in outcome.readings):
            return replace(plain, readings=outcome.readings)
    return outcome


def _of_claim(claim: Claim) -> Outcome:
    """That of its worst part."""
    results = [_result(claim, step) for step in claim.steps]
    outcomes = _of_a_chain(claim, results) or [_of_step(result) for result in results]
    outcomes += [_unchecked(claim, n, error) for n, error in claim.unchecked.items()]
    if claim.choices.anew and claim.note.form is Form.HOLDS:
        outcomes.append(
            unsettled(f"to be told what {part_of(claim, 0)} is here: write `defines` if it has a new meaning")
        )
    if not outcomes:
        is_asked = claim.note.form is Form.HOLDS
        needs = "a second formula for its name, or a note that says what it equals"
        outcomes = [
            unsettled(needs)
            if is_asked
            else Outcome(Verdict.STATED, what_it_states(claim), is_law=claim.gives_a_law)
        ]
    if (
        any(outcome.is_law for outcome in outcomes) or claim.note.form is Form.DEFINES
    ):  # what it defines is no claim
        outcomes = [o for o in outcomes if o.verdict is not Verdict.UNDECIDED or not o.abstract] or [
            Outcome(Verdict.STATED, what_it_states(claim))
        ]
    worst = min(outcomes, key=lambda outcome: (WORST_FIRST.index(outcome.verdict), not outcome.passed))
    flagged = [outcome for outcome in outcomes if outcome.verdict.flagged]
    is_mended = all(outcome.changes for outcome in flagged) and len(
        {c[0] for o in flagged for c in o.changes}
    ) == len(flagged)
    grounds = claim.meanings.grounds
    return replace(
        worst,
        changes=tuple(change for outcome in flagged for change in outcome.changes) * is_mended,
        marked=tuple(span for outcome in flagged for span in outcome.marked) or worst.marked,
        edits=min((outcome.edits for outcome in flagged), default=0),
        steps=sum(outcome.steps for outcome in outcomes),
        settled=sum(outcome.settled for outcome in outcomes),
        uses=tuple(key for key in grounds.formulas if key != claim.case.key),
        readings=tuple(pair for pair in grounds.readings if pair in claim.definitions.said),
        is_law=claim.gives_a_law,
        abstract=worst.abstract and not any(outcome.settled for outcome in outcomes),
    )


def _without_stray_bracket(claim: Claim, member: int, span: tuple[int, int]) -> Outcome | None:
    changes = ((member, *span, ""),)
    if claim.formula.members[member][slice(*span)] not in tuple("()[]") or not claim.note.parts:
        return None
    case = with_changes(claim.case, claim.case.key, changes)
    with suppress(*UNUSABLE):
        if not (other := likeliest(case, Definitions(case))).unchecked and _of_claim(other).verdict.verified:
            guess = "the bracket is taken to be a slip"
            reason = f"It has a bracket too many, and holds without it. This rests on a guess: {guess}."
            return Outcome(
                Verdict.SUSPECT, reason, changes=changes, edits=1, steps=1, settled=1, guesses=(guess,)
            )
    return None


def _unchecked(claim: Claim, member: int, error: Exception) -> Outcome:
    if isinstance(error, Unreadable) and (found := _without_stray_bracket(claim, member, error.span)):
        return found
    if isinstance(error, Unreadable):
        is_read = claim.definitions.text(claim.formula.members[member]).swaps
        marked = whole_of(claim, member) if is_read else ((member, *error.span),)
        return Outcome(
            Verdict.UNREADABLE,
            f"Cannot be read: {error.reason}.",
            "notation that can be read",
            marked=marked,
            steps=1,
        )
    reason = f"Not settled: for {part_of(claim, member)} it needs {error}."
    return replace(
        unsettled(str(error)),
        reason=reason,
        marked=whole_of(claim, member),
        abstract=isinstance(error, Abstract),
    )


def _result(claim: Claim, step: Step) -> Result:
    results = []
    for trial in trials_of(claim, step):
        results.append(trial.result())
        if results[-1].state is State.HOLDS:
            return results[-1]
    return min(reversed(results), key=lambda result: result.state is State.OPEN)


def _of_a_chain(claim: Claim, results: Sequence[Result]) -> list[Outcome] | None:
    """If every member differs from the first, and no edit of the second helps, the first may be wrong."""
    steps = [result.trial.step for result in results]
    if (
        not results
        or any(r.state is not State.FAILS for r in results)
        or {s.other for s in steps} != {steps[0].other}
    ):
        return None
    outcomes = [_of_step(result) for result in results]
    if (
        (first := steps[0].other) is None
        or outcomes[0].edits
        or steps[0].relation != "="
        or claim.is_a_name(first)
    ):
        return outcomes
    turned = [Step(first, claim.against(claim.term(step.member)), "=", step.member) for step in steps]
    found = _of_step(_result(claim, turned[0]))
    return (
        [replace(found, steps=len(steps), settled=len(steps))]
        if found.edits and found.verdict.flagged
        else outcomes
    )


def _of_step(result: Result) -> Outcome:
    trial, step = result.trial, result.trial.step
    if result.state is State.HOLDS:
        outcome = upheld(result)
    elif result.state is State.FAILS:
        outcome = failed(result)
    else:
        outcome = unsettled(lacking(trial) or result.needs)
        outcome = replace(
            outcome, evidence=counterexample(trial, result.counterexample) if result.counterexample else {}
        )
    if step.is_sanity and outcome.verdict is Verdict.UNDECIDED:
        return Outcome(
            Verdict.STATED,
            f"{what_it_states(trial.claim)} Whether {step.says} was not settled: it needs {outcome.needs}.",
            is_law=True,
        )
    if outcome.verdict is Verdict.UNDECIDED and len(trial.claim.steps) > 1:
        reason = outcome.reason.replace(
            "Not settled: it", f"Not settled: for {part_of(trial.claim, step.member)} it"
        )
        outcome = replace(outcome, reason=reason, marked=whole_of(trial.claim, step.member))
    with suppress(Open):
        outcome = replace(outcome, domain=trial.world.latex(result.guess))
    return replace(
        outcome, domain=(*outcome.domain, *(tie.text for tie in trial.ties if "⟨" not in tie.text))
    )


def _another_law(case: Case, definitions: Definitions) -> Outcome | None:
    """Where the text gives a law anew, or with new letters, and it differs, it has gone on to another."""
    claim = unfolded(case, definitions, Choices()) if subjects(case.note) else None
    if not claim or claim.gives_a_law or not claim.steps or glance(claim):
        return None
    if not _is_again(claim) and not Trial(claim, claim.steps[0]).strays[0]:
        return None
    if any(series.has_series(claim.term(step.member)) for step in claim.steps):  # an expansion of the same
        return None
    return replace(_of_claim(unfolded(case, definitions, Choices(anew=True))), anew=True)


def _is_again(claim: Claim) -> bool:
    sources = claim.meanings.random.sources(claim.note.parts[1])
    return any(note.parts[note.form is not Form.QUANTITY] == claim.note.parts[0] for note, _ in sources)


def _anew(claim: Claim, outcome: Outcome) -> Outcome | None:
    """A paper that gives X a second density has gone on to another law, unless a slip explains it."""
    if claim.gives_a_law or claim.note.form is not Form.QUANTITY or not claim.steps:
        return None
    sources = claim.meanings.random.sources(claim.note.parts[1])
    if claim.note.parts[0] not in q.FIXING or claim.note.parts[2] or not sources:
        return None
    is_again = _is_again(claim)
    has_strays = bool(Trial(claim, claim.steps[0]).strays[0])
    if not ((is_again and (has_strays or outcome.edits != 1)) or (has_strays and not outcome.edits)):
        return None
    found = _of_claim(unfolded(claim.case, claim.definitions, Choices(anew=True)))
    if found.verdict is Verdict.STATED and (is_again or found.passed):
        reason = f"It differs from the earlier law, and is taken for a new one. {found.reason}"
        return replace(found, reason=reason, anew=True)
    return replace(found, anew=True) if is_again and has_strays else None
