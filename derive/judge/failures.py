"""The outcome of a step that fails: whether that is an error, and what a flag would rest on."""

import cmath
from dataclasses import replace

from derive.judge.counterexamples import counterexample, witness_of
from derive.judge.repair import Repair, Search
from derive.judge.trial import Result, Trial
from derive.judge.wording import lacking, part_of, unknown, unsettled, whole_of
from derive.judge.worlds import Guess
from derive.ledger.records import Verdict
from derive.notes.language import Form, Standing
from derive.notes.records import LONE, Outcome

_LARGE = 24  # parts; two edits mend a smaller formula by chance


def failed(result: Result) -> Outcome:
    trial, step, claim = result.trial, result.trial.step, result.trial.claim
    assert result.counterexample
    evidence = counterexample(trial, result.counterexample)
    if step.is_label:
        needs = (
            f"to be told why {part_of(claim, 0)}, by the paper's other formulas, is not what the note derives"
        )
        return replace(unsettled(needs), evidence=evidence)
    if idle := claim.idle_substitutions:
        return unsettled(f"a note in which `with` has something to act on: it finds no ${idle[0]}$")
    if any("which nothing defines" in guess for guess in claim.meanings.guesses) and any(trial.strays):
        return unsettled("the meaning of a macro that nothing defines")
    if step.other is not None and trial.strays[1] and not trial.term.free and "decimal" in trial.term.kinds:
        return unsettled("the values of the example: add `with n = …` to the note")
    if trial.term.kind == "number" and step.member > 1 and trial.strays[1]:
        return unsettled("to be told whether its last step is an equation to be solved")
    if step.is_sanity and set(trial.functions) - trial.laws.keys():
        return unsettled(f"a formula for ${trial.functions[0]}$")
    if claim.untied:
        return unsettled(f"an equation that can be solved, in place of ${claim.untied[0]}$")
    if step.relation == "~=" and (trial.world.names or not trial.decimals):
        return unsettled("an exact relation: an approximation is not checked")
    repair = next(Search(result).repairs(is_thorough=not lacking(trial)), None)
    is_slip = bool(repair and repair.edits)
    if not is_slip and (needs := _excuse(result)):
        return replace(unsettled(needs), evidence=evidence)
    guesses = _guesses(result, repair)
    comparison = witness_of(result.counterexample)
    how = (comparison and (comparison.method or comparison.reason)) or "floating point alone"
    what = "Their general terms differ" if trial.termwise else "The two sides differ"
    what = (
        f"It is not so that {step.says}"
        if step.says
        else "The inequality fails"
        if trial.relation != "="
        else what
    )
    what = "Put into its equation, it does not meet that" if claim.note.form is Form.SOLVES else what
    reason = (
        f"{what}: shown by {how}."
        if not comparison or comparison.left
        else f"As printed it has no value: {how}."
    )
    return Outcome(
        Verdict.SUSPECT if guesses else Verdict.REFUTED,
        reason + (f" This rests on a guess: {guesses[0]}." if guesses else ""),
        changes=tuple((step.member, *change) for change in repair.changes) if repair else (),
        edits=repair.edits if repair else 0,
        marked=whole_of(claim, step.member),
        steps=1,
        settled=1,
        guesses=tuple(guesses),
        evidence=evidence,
    )


def _special(trial: Trial) -> str:
    """The special case in which it holds, if a note asks for one."""
    texts = [tie.text for tie in trial.all_ties if tie.is_special]
    is_met = texts and Trial(trial.claim, trial.step, special=True, termwise=trial.termwise).glance()
    return ", ".join(texts) if is_met else ""


def _excuse(result: Result) -> str:
    """What must be known before a step that no edit mends is flagged."""
    trial = result.trial
    if special := _special(trial):
        return f"more than a special case: it holds for ${special}$, but not in general"
    lone = {premise.text for premise in trial.claim.formula.premises if premise.kind == LONE}
    if (needs := lacking(trial)) and not (lone.issuperset(unknown(trial)) and not trial.functions):
        return needs
    if trial.world.guessed and result.counterexample and not cmath.isfinite(result.counterexample.left):
        return "the range in which it has a value"
    if trial.step.is_sanity and any("support" in guess for guess in trial.claim.meanings.guesses):
        return "its support: add `on (a, b)` to the note"
    if trial.termwise and not trial.claim.choices.kept:
        return "the sums of the two series, whose terms differ"
    if trial.world.guessed and (trial.relation != "=" or result.is_partial):
        return "a condition: it holds for some values and not for others"
    if trial.claim.note.form is Form.SOLVES and "cases" in trial.open[0].kinds and result.is_partial:
        return "a continuous law: a quantile at an atom is no inverse"
    return ""


def _guesses(result: Result, repair: Repair | None) -> list[str]:
    """What a flag would rest on, besides the note and the print."""
    trial, claim = result.trial, result.trial.claim
    comparison = witness_of(result.counterexample) if result.counterexample else None
    is_slip, special = bool(repair and repair.edits), _special(trial)
    lacked = (
        sorted(x.rstrip("_(") for x in trial.strays[1])
        if not is_slip and trial.step.other is None and claim.note.form is not Form.SOLVES
        else []
    )
    is_near = repair and (repair.edits == 1 or (repair.edits and trial.term.size > _LARGE))
    is_far = not is_near and (
        claim.note.form not in (Form.HOLDS, Form.DEFINES) or claim.meanings.grounds.formulas
    )
    table = {
        "the note is only proposed": claim.note.standing is not Standing.WRITTEN,
        "no small slip explains it, so the note is taken to say what the paper means": is_far
        and claim.note.standing is Standing.WRITTEN,
        f"it is taken to be meant in general, and not only for ${special}$": special,
        **dict.fromkeys(claim.meanings.guesses, True),
        **dict.fromkeys(claim.meanings.grounds.chosen, not is_slip),  # it fails under the others too
        f"nothing more is taken to be meant by {lacking(trial).removeprefix('the meaning of ')}": lacking(
            trial
        )
        and not (repair and repair.dropped.issuperset(unknown(trial))),
        f"it is taken to be meant for every value of ${', '.join(lacked)}$": lacked
        and not trial.step.is_sanity,
        "the series are taken to agree term by term": trial.termwise,
        "only floating point gives the sides values": not (comparison and comparison.method),
        "it is taken to be meant to its last digit": trial.decimals or "decimal" in trial.open[1].kinds,
        "it is taken to be meant for every value": result.is_partial and trial.world.guessed,
        "the range of its variables is guessed": trial.world.guessed - trial.world.whole
        and not is_slip
        and result.guess is not Guess.POSITIVE,
        "it is taken to be the whole of a law": trial.step.is_sanity
        and ((result.counterexample and result.counterexample.left.real < 1) or not is_slip),
        "an operator is taken to act on all the factors after it": claim.meanings.grounds.has_wide_operator
        and not claim.choices.narrow,
        "it is taken to be exact": trial.step.relation == "~=",
    }
    return [says for says, applies in table.items() if applies]
