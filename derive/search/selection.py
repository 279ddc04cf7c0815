"""Of the notes that are tried on a formula, the one that holds, or else the one that a slip would mend."""

import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import islice

from derive.judge.choices import glance
from derive.judge.claims import unfolded
from derive.judge.definitions import Definitions
from derive.judge.expansion import Choices
from derive.judge.terms import Open
from derive.judge.trial import Trial
from derive.judge.verdicts import judge
from derive.latex import Unreadable
from derive.ledger.records import Verdict
from derive.notes.language import BadNote, Form, Note, Standing, parse
from derive.notes.records import Case, Outcome
from derive.search.operations import OF_THE_TEXT, OTHERS, TELLING, Operation, Reach
from derive.witnesses.limits import OutOfTime, time_limit

_MOST_TRIED, _MOST_MENDED = 24, 2
_TELLING_SIZE = 10  # parts; a smaller formula is one edit away from too many things


def searched(case: Case, seconds: float) -> Outcome:
    """What the words say comes first: a formula that they call the variance is not the second moment."""
    formula = next(formula for formula in case.formulas if formula.key == case.key)
    if formula.members[-1].count(r"\infty") > 1 or re.search(r"\\sum_\{\w,", formula.members[-1]):
        return Outcome(Verdict.STATED)  # nested series take too long to try on a guess
    if case.note.form not in OF_THE_TEXT and (own := judge(case, seconds)).verdict is not Verdict.STATED:
        return own
    own = own if case.note.form not in OF_THE_TEXT else Outcome(Verdict.STATED)
    try:
        with time_limit(seconds):
            found = _best(case, seconds)
    except OutOfTime:
        return replace(own, interrupted=True)
    return replace(found, anew=own.anew) if found else own


def _best(case: Case, seconds: float) -> Outcome | None:
    definitions = Definitions(case)
    reach = Reach.of(case, definitions)
    if reach.target.formula.is_conditional:
        return None
    is_claimed = case.note.form is not Form.DEFINES
    own = [case] * (case.note.form is Form.HOLDS and _is_worked_out(reach, case))
    telling = list(islice(_cases(case, reach, TELLING), _MOST_TRIED))
    others = list(
        islice(_cases(case, reach, OTHERS[: 2 if case.note.form in OF_THE_TEXT else 1]), _MOST_TRIED)
    )
    near: list[Case] = []
    if any(c.note.conditions for c in telling) and _look(replace(case, note=Note(Form.HOLDS)))[0]:
        telling = [c for c in telling if not c.note.conditions]  # it holds by definitions alone
    for candidate in (*own, *telling, *others):
        holds, is_near = _look(candidate)
        if holds and (found := judge(candidate, seconds)).verdict.verified:
            return replace(found, note=candidate.note)
        near += [candidate] * (holds is False and (candidate in own or (is_near and candidate in telling)))
    for candidate in near[:_MOST_MENDED] * is_claimed:
        if (found := judge(candidate, seconds)).verdict.flagged and (found.edits == 1 or candidate in own):
            return replace(found, note=candidate.note)
    return None


def _is_worked_out(reach: Reach, case: Case) -> bool:
    """Whether its own relations take a law or a derivative of something that another formula gives."""
    first = reach.target.formula.members[0]
    is_of_the_law = reach.variable and reach.variable in first and re.match(r"\W*(?:\w+\{)?[EPV]", first)
    has_a_law = is_of_the_law or (
        reach.target.functions and any(n.form is Form.ARBITRARY for n, _ in case.scope)
    )
    return bool(has_a_law) or (
        r"\partial" in first and not any(mark in first for mark in ("^T", r"\top", "'"))
    )


def _cases(case: Case, reach: Reach, operations: Iterable[Operation]) -> Iterator[Case]:
    keys = {str(seen): f"⟨{seen.formula.key}.{len(seen.formula.members) - 1}⟩" for seen in reach.earlier}

    def resolved(text: str) -> str:
        for address, key in keys.items():
            text = text.replace(address, key)
        return text

    for text in dict.fromkeys(text for operation in operations for text in operation(reach)):
        with suppress(BadNote):
            (note,) = parse(text)
            yield replace(case, note=replace(note.mapped(resolved), standing=Standing.PROPOSED))


def _look(case: Case) -> tuple[bool | None, bool]:
    """Whether floats find that it holds; and whether it is large, with the same letters on both sides."""
    with suppress(Open, Unreadable, RecursionError):
        claim = unfolded(case, Definitions(case), Choices())
        if claim.steps and not claim.unchecked:
            trial = Trial(claim, claim.steps[-1])
            is_alike = sum(map(len, trial.strays)) < 2 and trial.term.size >= _TELLING_SIZE
            is_fit = trial.effort < 2 and (trial.term.size > 3 or claim.note.form is Form.HOLDS)
            return glance(claim) if is_fit else None, is_alike
    return None, False
