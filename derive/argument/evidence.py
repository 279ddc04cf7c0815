"""Whether an edit mends a step beyond chance. Any short equation is one edit from `x = x`."""

from dataclasses import dataclass
from functools import cached_property

import sympy as sp
from sympy.core.function import AppliedUndef

from derive.argument.case import LONG, SHORT, Case
from derive.argument.mending import FREE_EDIT, Mend
from derive.argument.trial import State
from derive.argument.verdicts import Force
from derive.latex import Edit
from derive.theory import terms
from derive.theory.facts import Cue, Standing, Tie

_PLAIN = frozenset({"sign", "digit", "exponent", "index", "prime", "transpose", "fraction"})
_RENAMING = frozenset({"letter", "subscript", "accent", "function"})


@dataclass(frozen=True)
class Evidence:
    case: Case
    force: Force

    @cached_property
    def most_edits(self) -> int:
        """How many edits are worth searching. The more there are, the likelier a repair by chance."""
        case, sides, read = self.case, self.case.sides, self.case.read
        if self.force is Force.INTRODUCES or not case.is_equation or self._is_costly:
            return 0
        if self.force is Force.ASSERTS:
            return 2 if not read.used and (not sides.closed or read.nodes >= LONG) else 1
        if (read.strays > 2 and (sides.opaque or not sides.has_constant_side)) or self._may_rename:
            return 0
        if read.used and any(
            len(call.args) > 1 for d in sides.atoms(sp.Derivative) for call in d.atoms(AppliedUndef)
        ):
            return 0  # a derivative may be total or partial
        is_likened = case.link.relation == "∝" and 1 in case.link.labels  # perhaps with other parameters
        if is_likened or len(case.link.labels) > 1 or (sides.model.ranks and len(read.used) > 3):
            return 0
        if read.nodes < LONG and not self._is_warranted:
            return 0
        if self.force is Force.UNSAID and case.link.labels and (sides.strays or not all(sides.names)):
            return int(bool(read.reading.choices.values) and sides.evaluates and len(sides.strays) < 2)
        is_roomy = read.nodes >= 3 * LONG // 2 and not sides.opaque and not read.facts
        return 1 + (is_roomy and case.has_comments)

    @cached_property
    def is_sought(self) -> bool:
        """Floats are enough to tell that a search for an edit is called for."""
        case = self.case
        if not self.most_edits:
            return False
        looks = True if case.sides.closed or self.force is Force.ASSERTS else case.link.glanced(case.read)
        if looks is None and case.sides.opaque:
            return False
        return looks is False or case.trial.state is not State.OPEN

    def affords(self, edit: Edit) -> bool:
        """Whether an edit could be evidence at all. The others are not tried."""
        if self._is_known_wrong or self.case.has_comments:
            return True
        if self.case.has_bold_guess:
            return edit.kind in _PLAIN or (edit.kind in _RENAMING and edit.cost < 1.2)
        return edit.kind == "factor" or edit.cost < FREE_EDIT

    def convinces(self, mend: Mend) -> bool:
        case, sides, read = self.case, self.case.sides, self.case.read
        if self._is_known_wrong and isinstance(mend.target, int):
            return self._is_natural(mend)
        if sides.unbounded:
            return mend.kinds <= _RENAMING and not mend.empties and not read.used
        if self._may_have_a_reason(mend):
            return False
        if sides.closed and read.reading.says:
            return not (sides.left.is_Rational or sides.right.is_Rational) and read.nodes >= SHORT
        if sides.closed:  # values were put in, and some digit always fits
            is_slip = isinstance(mend.target, int) and mend.kinds <= {"digit", "sign"}
            return is_slip and len(read.used) > 1 and not case.link.labels
        if mend.trivial:
            return self._is_meant_as_a_copy(mend)
        return read.nodes >= SHORT or case.worlds.covered or (sides.evaluates and not sides.opaque)

    @property
    def _is_warranted(self) -> bool:
        """Whether words call for each formula that it uses. A short step fits some nearby one by chance."""
        concludes = self.case.statement.cue is Cue.CONCLUDES
        return all(
            fact.cue.introduces
            or fact.cue is Cue.EXPLAINS
            or fact.standing is not Standing.PRINTED
            or fact.tie in (Tie.CITED, Tie.PROOF)
            or (concludes and fact.tie is Tie.PREVIOUS)
            for fact in self.case.read.facts
        )

    @property
    def _is_known_wrong(self) -> bool:
        return self.force is Force.ASSERTS and not self.case.read.used

    def _is_natural(self, mend: Mend) -> bool:
        """A step that holds in part lacks a condition, unless the slip is a plain one."""
        case, sides = self.case, self.case.sides
        if not sides.closed and case.is_partly_true and not sides.has(sp.Piecewise):
            return mend.kinds <= {"sign", "limit", "digit"} and mend.cost < 1.4 and not mend.trivial
        return sides.closed or case.worlds.covered or mend.cost < 2 * FREE_EDIT - 0.25

    def _may_have_a_reason(self, mend: Mend) -> bool:
        """Whether the edit does what a fact that was missed would: substitute, or make a part 0 or 1."""
        case, sides = self.case, self.case.sides
        is_telling = self.force >= Force.FOLLOWS or case.read.nodes >= LONG or sides.evaluates
        is_telling = is_telling or case.has_comments
        slips = set(case.statement.lone) if is_telling else set()  # names that are printed only once
        formulas = [d for d in case.read.used if not d.is_value and d.fact.tie is Tie.NONE]
        is_variant = bool(case.link.labels and formulas) and not case.ties
        is_plain = not (sides.has_unknowns or sides.model.ranks or case.read.reading.constraint)
        is_firm = sides.evaluates or case.worlds.covered or case.ties & {Tie.PROOF, Tie.CITED}
        is_worked_out = is_plain and (is_firm or case.read.nodes >= LONG)
        return (
            bool(mend.dropped - slips)
            or (mend.empties and not case.has_comments)
            or (mend.fills and not (case.worlds.covered or case.evaluates))
            or ("term" in mend.kinds and mend.shortens and not case.worlds.covered)
            or ("factor" in mend.kinds and not is_worked_out)
            or (mend.kinds <= _RENAMING and (len(formulas) > 1 or len(case.read.facts) > 2 or is_variant))
            or (
                mend.leaves
                and not (case.read.reading.constraint or case.has_comments or (sides.evaluates and is_plain))
            )
            or ("bracket" in mend.kinds and not isinstance(mend.target, int))
            or ("bracket" in mend.kinds and sides.has_unknowns and sides.evaluates)
        )

    def _is_meant_as_a_copy(self, mend: Mend) -> bool:
        """An edit that only makes two texts alike counts where one was to be copied from the other."""
        case, read = self.case, self.case.read
        if mend.inside:  # the function may have a symmetry
            return False
        is_slip = isinstance(mend.target, int) and mend.cost < FREE_EDIT and not mend.shortens
        if self.force < Force.FOLLOWS or not is_slip:
            return read.nodes >= LONG and not read.facts and not case.sides.opaque and case.has_comments
        if case.names_a_result or read.reading.constraint:
            concludes = case.statement.cue is Cue.CONCLUDES and bool(case.ties or read.nodes >= LONG)
            is_repeated = concludes or bool(case.ties & {Tie.PROOF, Tie.CITED})
            return is_repeated and read.nodes >= SHORT and not mend.kinds & _RENAMING
        return read.nodes >= (LONG if case.sides.opaque or case.position.reasoned else SHORT)

    @property
    def _is_costly(self) -> bool:
        """Integrals of arbitrary functions are, unless the text says what kind of function each is."""
        sides, setting = self.case.sides, self.case.link.setting
        is_vague = any(len(setting.kinds(call.func.__name__)) < 2 for call in sides.atoms(AppliedUndef))
        return sides.is_out_of_reach or (
            not sides.closed and (sides.cost >= 3 or bool(sides.cost and is_vague))
        )

    @property
    def _may_rename(self) -> bool:
        """Whether a name that is customary, had a value or had several formulas may be getting a new one."""
        case, read, first = self.case, self.case.read, self.case.link.plain.trees[0]
        had_value = any(d.is_value for d in read.used) and any(not read.names[n] for n in case.link.labels)
        is_customary = bool(read.reading.habits) and terms.is_head(first) and not case.worlds.covered
        return is_customary or (had_value and not case.sides.closed) or case.is_reused
