"""What the failure of a step rests on. An excuse keeps it from being flagged; a guess, from being refuted."""

import mpmath
import sympy as sp

from derive.argument.judging.case import Case
from derive.argument.judging.wording import said
from derive.argument.trials.mending import FREE_EDIT, Mend
from derive.argument.trials.rounding import has_decimals
from derive.argument.trials.trial import State
from derive.argument.trials.worlds import quantifies
from derive.latex.statement import unit_of
from derive.theory.facts import Fact, Sort, Standing

_AMBIGUOUS = (sp.uppergamma, sp.lowergamma)  # authors differ in the order, the tail and the scale


def excuse(case: Case, mend: Mend | None) -> str:
    """What must be known before the step is flagged, as prose; empty if nothing."""
    setting, trial, sides = case.link.setting, case.trial, case.sides
    is_open = trial.state is State.OPEN and not (mend and mend.cost < FREE_EDIT and case.is_singular)
    if is_open or (trial.state is State.VALUELESS and not (mend or trial.diverges)):
        return f"values that settle it ({trial.check.reason[0].lower()}{trial.check.reason[1:].rstrip('.')})"
    if trial.state is State.HOLDS or case.statement.doubt:
        return f"to be sure that it is meant as it stands: {case.statement.doubt or 'one reading holds'}"
    if (provisos := case.statement.provisos) and case.link.labels and sides.has_unknowns:
        return f"its condition as a formula: {_quoted(provisos)} may make it a special case"
    own = (f for f in setting.unread if not (sides.model.lawful and f.parts[0].lstrip("{ ")[:1].isupper()))
    if unread := [fact for fact in own if fact.standing is Standing.DECLARED or not mend]:
        return f"a condition that can be read in place of ${unread[0].parts[0]}$"
    if other := case.link.excuse(case.read):
        premises = " and ".join(said(fact) for fact in other.facts if fact not in case.read.facts)
        return f"to be told {f'that {premises}' if premises else other.reading.says}: then it holds"
    if case.is_partly_true and not case.is_quantified and not (mend and sides.has(sp.Piecewise)):
        return "a condition: it holds for some values and not for others"
    bold = [guess for guess in case.read.guesses if not guess.mild]
    if bold and not (mend and mend.kinds) and not sides.closed and sides.has(*_AMBIGUOUS):
        return f"to be sure of its notation: {bold[0].says}"
    if _has_no_finite_side(case):
        return "a side that has a value"
    if _is_near_miss(case):
        return "a sign that it is rounded"
    if trial.diverges and sides.right == 0 and sides.has(sp.Integral):
        return "a convergent integral in place of a principal value"
    return ""


def guesses(case: Case, mend: Mend | None, is_asserted: bool) -> list[str]:
    """What a flag would rest on, besides the printed text, as prose."""
    read, sides, trial, worlds = case.read, case.sides, case.trial, case.worlds
    is_edited = bool(mend and mend.kinds)
    is_fixed = sides.closed or worlds.covered
    is_borne_out = is_fixed or bool(mend and is_edited and mend.cost < FREE_EDIT)
    is_wild = sides.cost >= 3 or not (trial.clean or (mend and trial.state is State.FAILS))
    has_slopes = sides.has(sp.Derivative) and not sides.antiderivatives and len(sides.free) > 1
    table = {
        **{guess.says: not (guess.mild and is_borne_out) for guess in read.guesses},
        f"it takes {read.reading.says}": bool(read.reading.says),
        trial.guess: bool(trial.guess),
        **{_taken(fact): not quantifies(fact) for fact in read.facts},
        "it is taken to be meant as an identity": not (is_asserted or _is_exact_slip(case, mend)),
        "nothing more is taken to be known of its functions, data or matrices": (
            sides.opaque and not case.is_quantified
        ),
        "the side for which no value was found is taken to have none": trial.state is State.OPEN,
        "it is taken to be meant for every value": case.is_partly_true and not case.is_quantified,
        "its other letters are taken for constants": has_slopes and not is_borne_out,
        "the integral is taken to be indefinite": sides.unbounded,
        "its variables are taken to range where a side is no finite real number": is_wild and not is_fixed,
        "the range of its variables is guessed": bool(worlds.loose)
        and not (is_edited or sides.antiderivatives),
        "its first letter is taken for the special function of that name": case.may_define,
        "its decimals are taken to be exact": not sides.closed and has_decimals(read),
        f"nothing is taken to hang on {_quoted(case.statement.unknown)}": bool(case.statement.unknown),
    }
    return [says for says, applies in table.items() if applies]


def _quoted(words: tuple[str, ...]) -> str:
    return f"the word{'s' * (len(words) > 1)} " + ", ".join(f'"{word}"' for word in words)


def _taken(fact: Fact) -> str:
    is_formula = fact.sort is not Sort.ROLE and (fact.sort is not Sort.LAW or fact.role)
    return f"{said(fact)} is taken to hold here" if is_formula else f"it is taken that {said(fact)}"


def _is_exact_slip(case: Case, mend: Mend | None) -> bool:
    """Whether one natural edit makes exact a step of plain algebra, on whose letters nothing else bears."""
    sides = case.sides
    if not mend or len(mend.kinds) != 1 or case.read.facts or case.link.labels:
        return False
    is_meant = (sides.evaluates or case.position.chained) and not sides.strays
    is_natural = mend.cost < FREE_EDIT and not mend.dropped and not sides.has_constant_side
    is_free = not case.position.reasoned and not case.link.setting.facts(Sort.EQUATION)
    return case.worlds.declared or (is_meant and is_natural and is_free)


def _has_no_finite_side(case: Case) -> bool:
    """As where an author shows that an integral diverges."""
    values = case.trial.values
    return case.trial.diverges and bool(values) and all(x is None or mpmath.isinf(x.mid) for x in values)


def _is_near_miss(case: Case) -> bool:
    """As 100/7 = 14 is, or a formula whose decimals were rounded."""
    left, right, result = case.sides.left, case.sides.right, case.read.trees[1]
    if case.sides.closed or not has_decimals(case.read):
        is_count = left.is_Rational and right.is_Integer and abs(right) > 1 and abs(left - right) < 1
        return bool(is_count and result and unit_of(result))
    a, b = case.trial.values or (None, None)
    return bool(a and b and abs(a.mid - b.mid) < abs(a.mid) / 20)
