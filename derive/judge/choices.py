"""Of the ways to take what a note leaves open, the likeliest."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from derive.judge import series
from derive.judge.claims import Claim, unfolded
from derive.judge.definitions import Definitions, symbol
from derive.judge.expansion import Choices
from derive.judge.subject import Step
from derive.judge.terms import Open
from derive.judge.trial import Trial
from derive.latex import Unreadable
from derive.latex.survey import survey
from derive.notes import quantities as q
from derive.notes.language import Form
from derive.notes.records import Case

_MOST_RIVALS = 10


_MOST_WORK = 40_000  # of a glance, beyond which no other choices are tried


UNUSABLE = (Open, Unreadable)


def likeliest(case: Case, definitions: Definitions) -> Claim:
    """The plainest choices, unless floats find that it holds under others."""
    first = unfolded(case, definitions, Choices())
    weights = _shared_weights(first)
    if weights:
        with suppress(*UNUSABLE):
            kept = unfolded(case, definitions, Choices(kept=weights))
            if all(series.aligned(*step.sides(kept.term(step.member))) for step in kept.steps) and kept.steps:
                is_kept = glance(kept) or not all(
                    next(trials_of(first, step)).glance() for step in first.steps
                )
                return kept if is_kept else first
    if glance(first) is not False or first.work > _MOST_WORK:
        return first
    for choices, up_to in list(_rivals(first))[:_MOST_RIVALS]:
        with suppress(*UNUSABLE):
            other = unfolded(case, definitions, choices, up_to)
            if len(other.steps) >= len(first.steps) and (
                glance(other) or (choices.habits and glance(other) is None)
            ):
                return other
    return unfolded(case, definitions, Choices(anew=True)) if _is_renamed(first) else first


def _is_renamed(claim: Claim) -> bool:
    """Whether a chain starts with a name, and none of its members is what that name meant before."""
    is_named = claim.note.form is Form.HOLDS and claim.is_a_name(0) and len(claim.steps) > 1
    return is_named and all(step.other == 0 and Trial(claim, step).glance() is False for step in claim.steps)


def _shared_weights(claim: Claim) -> frozenset[str]:
    """The families that both sides of a step between series have. It may hold whatever their values."""
    if not any(series.has_series(claim.term(step.member)) for step in claim.steps):
        return frozenset()
    texts = [claim.formula.members[step.member] for step in claim.steps]
    others = [
        m
        for key in claim.meanings.grounds.formulas
        for m in claim.definitions.formulas[key].members[1:]
        if r"\sum" in m and r"\infty" in m
    ]
    others += [claim.formula.members[step.other] for step in claim.steps if step.other is not None]
    own, cited = (
        {symbol(x).family for text in side for x in survey(text).usage[0] if symbol(x).letters}
        for side in (texts, others)
    )
    return frozenset(family + "_" for family in own & cited & claim.meanings.grounds.families)


def _rivals(claim: Claim) -> Iterator[tuple[Choices, str]]:
    choices, grounds, formula = claim.choices, claim.meanings.grounds, claim.formula
    is_likelihood = claim.note.parts[:1] in ((q.LIKELIHOOD,), (q.LOG_LIKELIHOOD,))
    if (
        "∝" in formula.relations
        or claim.note.form is Form.PROPORTIONAL
        or claim.note.parts[:1] == (q.LOG_LIKELIHOOD,)
    ):
        yield choices, "a constant term"
    elif is_likelihood:
        yield choices, "a constant factor"
    if (
        len(formula.members) == 2
        and formula.members[1].strip(" &.,") == "0"
        and claim.note.form is Form.EQUALS
    ):
        yield choices, "its sign"
    if (
        far := {text for text in choices.unfolded if not claim.meanings.is_defined(text)}
        - grounds.differentiated
    ):
        yield replace(choices, unfolded=choices.unfolded - far, kept=choices.kept | far), ""
    if grounds.has_wide_operator:
        yield replace(choices, narrow=True), ""
    formulas = {text for text in grounds.folded if not claim.meanings.definition(text).is_value}
    if formulas:
        yield replace(choices, unfolded=choices.unfolded | formulas), ""
    if r"\gamma" in claim.printed_names:
        yield replace(choices, euler=True), ""
    for habit in dict.fromkeys(guess.rival for guess in grounds.guesses if guess.rival):
        yield replace(choices, habits=frozenset({habit})), ""
    for n in range(1, 5):
        yield from (
            (replace(choices, rivals=((text, n),)), "") for text, count in grounds.rivals.items() if n < count
        )


def glance(claim: Claim) -> bool | None:
    seen: list[bool | None] = []
    for step in claim.steps:
        looks = None
        for trial in trials_of(claim, step):
            looks = looks if (own := trial.glance()) is None else own
            if looks:
                break
        if looks is False:
            return False
        seen.append(looks)
    return all(seen) or None


def trials_of(claim: Claim, step: Step) -> Iterator[Trial]:
    """Two series are compared term by term first. With arbitrary weights they have no sums."""
    if is_aligned := bool(series.aligned(*step.sides(claim.term(step.member)))):
        yield Trial(claim, step, termwise=True)
    if not (is_aligned and any(x.endswith("_") for x in claim.choices.kept)):
        yield Trial(claim, step)
