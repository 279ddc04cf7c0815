"""Why a step gets its verdict. One that holds is verified; for any other, `verdict` is the whole table.

Three things decide: how firmly the step is meant as a claim (`force`, here), whether a small edit mends it
beyond chance (`evidence`), and what its failure rests on (`doubts`). A formula with a `Flaw` is suspect
whatever it claims.
"""

from enum import IntEnum, StrEnum

from derive.argument.judging import doubts
from derive.argument.judging.case import Case
from derive.argument.trials.mending import Mend
from derive.argument.trials.rounding import has_decimals
from derive.latex.statement import unit_of
from derive.latex.vocabulary import PAIRED_SIGNS
from derive.ledger.records import Verdict
from derive.theory import terms
from derive.theory.facts import Cue


class Force(IntEnum):
    INTRODUCES = 0  # a definition, a supposition, or an equation to be solved
    UNSAID = 1  # it may be any of those, or a claim
    FOLLOWS = 2  # a claim, which may rest on something that was not understood
    ASSERTS = 3  # a claim in which everything has a meaning


class Flaw(StrEnum):
    """A fault of form, with the guess that keeps it from being refuted."""

    INDEX = "the letters are taken for indices"
    PATTERN = "the dots are taken to continue a pattern"
    STATED_SHAPES = "the sizes in the text are taken to hold here"
    GUESSED_SHAPES = "the shapes are guessed"
    REVERSED_ORDER = "its letters are taken to be positive"
    VARIABLE = "the two letters are taken to mean one variable"
    RANGE = "it is taken to be meant on all of that range"
    EXTREMUM = "it is taken to be meant as the point that its words name"
    NEGATIVE_CHANCE = "nothing more is taken to be demanded of its parameters"


def verdict(case: Case, strength: Force, mend: Mend | None) -> Verdict:
    if strength is Force.INTRODUCES:
        return Verdict.STATED
    if not mend and strength is Force.UNSAID:
        return Verdict.UNDECIDED if _looks_like_a_claim(case) else Verdict.STATED
    if (not mend and strength is Force.FOLLOWS) or doubts.excuse(case, mend):
        return Verdict.UNDECIDED
    return Verdict.SUSPECT if doubts.guesses(case, mend, strength is Force.ASSERTS) else Verdict.REFUTED


def force(case: Case) -> Force:
    link, sides, cue = case.link, case.sides, case.statement.cue
    if cue is Cue.DENIES or link.relation == ":=" or _is_no_equality(case):
        return Force.INTRODUCES
    if case.statement.cell:  # `theory.blame` holds it to the rest of its column
        return Force.ASSERTS if sides.closed else Force.INTRODUCES
    if sides.closed and not case.read.facts and not link.labels:
        return _of_arithmetic(case)
    if not link.is_asked and (link.labels or not sides.antiderivatives):
        return Force.INTRODUCES
    if (
        link.labels
        and sides.closed
        and [d.is_value for d in case.read.used] == [True]
        and unit_of(case.read.expanded[1])
    ):
        return Force.INTRODUCES  # a name gets another value
    if not case.is_equation:
        return Force.ASSERTS if case.is_bound else Force.INTRODUCES
    if not link.labels and case.is_plain and (case.evaluates or case.is_general or case.is_outvoted):
        return Force.ASSERTS
    if case.names_a_result:
        is_said = (case.ties and cue is not Cue.EXPLAINS) or cue is Cue.CONCLUDES
        return Force.FOLLOWS if is_said and case.read.facts and case.read.strays <= 2 else Force.UNSAID
    if case.differentiates:
        return Force.ASSERTS
    follows = case.position.chained or case.ties or (cue is Cue.CONCLUDES and case.read.facts)
    return Force.FOLLOWS if follows else Force.UNSAID


def _is_no_equality(case: Case) -> bool:
    """A list of roots such as x = ±2, a change of variable such as du = 2x dx, or an approximation."""
    paired = {any(node.text in PAIRED_SIGNS for node in tree.walk()) for tree in case.read.expanded}
    is_rough = case.link.relation == "~=" and not case.sides.closed
    return len(paired) > 1 or is_rough or any(node.kind == "differential" for node in case.parts)


def _of_arithmetic(case: Case) -> Force:
    read, link = case.read, case.link
    is_bare = all(tree and unit_of(tree) for tree in read.trees)  # `0 = 1` is a contradiction on purpose
    is_posed = not link.is_asked and read.nodes <= 6
    first = read.expanded[0]
    is_assigned = case.gives_value or (first.kind == "name" and read.expanded[1].mentions(first.text))
    if (is_bare and (not case.position.chained or link.relation == "~=")) or is_posed or is_assigned:
        return Force.INTRODUCES
    is_residue = first.text == "(" and first.children[0].kind == "frac" and abs(case.sides.right) == 1
    has_objects = not case.sides.evaluates and any(  # capitals that cancel, as in U⁰, are no numbers
        terms.is_symbol(node) and (node.text[0].isupper() or terms.index_letters(node)) for node in case.parts
    )
    is_rough = has_decimals(read) and case.has_bold_guess
    return Force.UNSAID if read.reading.says or is_residue or has_objects or is_rough else Force.ASSERTS


def _looks_like_a_claim(case: Case) -> bool:
    """Then it is counted as unchecked, and not as a definition."""
    sides = case.sides
    is_worked = (sides.evaluates or sides.opaque) and not sides.has_constant_side
    return not case.link.labels and (is_worked or bool(case.worlds.ranging))
