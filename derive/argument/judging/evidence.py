"""Whether an edit mends a step beyond chance. Any short equation is one edit from `x = x`.

An edit is evidence if it undoes a slip that authors make, if no fact that was missed would do the same, and
if the mended step says something. The less that is known of a step, the plainer the slip must be.
"""

from dataclasses import dataclass
from functools import cached_property

import sympy as sp
from sympy.core.function import AppliedUndef

from derive.argument.judging.case import LONG, SHORT, Case
from derive.argument.judging.verdicts import Force
from derive.argument.laws.support import Support
from derive.argument.trials.link import Link
from derive.argument.trials.mending import FREE_EDIT, Mend
from derive.argument.trials.rounding import has_decimals
from derive.argument.trials.trial import State
from derive.latex import Edit
from derive.latex.survey import survey
from derive.theory import terms
from derive.theory.facts import CHANCES, OTHER, SAMPLED, Cue, Fact, Reach, Role, Sort, Standing, Tie

_PLAIN = frozenset({"sign", "digit", "exponent", "index", "prime", "transpose", "fraction"})
_AKIN = 1.2  # the cost below which an edit puts one of the formula's own letters for another
_MANY_NAMES = 6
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
        is_worked = (sides.closed and has_decimals(read)) or isinstance(sides.left, sp.Derivative)
        if read.nodes < LONG and not case.is_warranted and not (is_worked and not sides.opaque):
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
        return looks is False or case.trial.state is not State.OPEN or case.is_singular

    def affords(self, edit: Edit) -> bool:
        """Whether an edit could be evidence at all. The others are not tried."""
        if self._is_known_wrong or self.case.has_comments:
            return True
        if not self.case.is_warranted:
            return edit.kind in _PLAIN or edit.kind == "factor" or edit.cost < _AKIN
        if self.case.has_bold_guess:
            return edit.kind in _PLAIN or (edit.kind in _RENAMING and edit.cost < _AKIN)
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
            return is_slip and len(read.used) > 1 and case.is_near and not case.link.labels
        if mend.trivial:
            return self._is_meant_as_a_copy(mend)
        return read.nodes >= SHORT or case.worlds.covered or (sides.evaluates and not sides.opaque)

    @property
    def _is_known_wrong(self) -> bool:
        return self.force is Force.ASSERTS and not self.case.read.used

    def _is_natural(self, mend: Mend) -> bool:
        """A step that holds in part lacks a condition, unless the slip is a plain one."""
        case, sides = self.case, self.case.sides
        if not sides.closed and case.is_partly_true and not sides.has(sp.Piecewise):
            return mend.kinds <= {"sign", "limit", "digit"} and mend.cost < 1.4 and not mend.trivial
        if mend.empties and len(mend.kinds) > 1:  # as 1 - 1 in place of a term
            return False
        return sides.closed or case.worlds.covered or mend.cost < 2 * FREE_EDIT - 0.25

    def _may_have_a_reason(self, mend: Mend) -> bool:
        """Whether the edit does what a fact that was missed would: substitute, or make a part 0 or 1."""
        case, sides = self.case, self.case.sides
        is_telling = self.force >= Force.FOLLOWS or case.read.nodes >= LONG or sides.evaluates
        is_telling = is_telling or case.has_comments
        slips = set(case.statement.lone) if is_telling else set()  # names that are printed only once
        formulas = [d for d in case.read.used if not d.is_value and d.fact.tie is Tie.NONE]
        is_variant = bool(case.link.labels and formulas) and not case.ties
        has_rivals = len(formulas) > 1 or len(case.read.facts) > 2 or is_variant
        may_be_renamed = has_rivals or case.has_conditional_moment
        is_plain = not (sides.has_unknowns or sides.model.ranks or case.read.reading.constraint)
        is_firm = sides.evaluates or case.worlds.covered or case.ties & {Tie.PROOF, Tie.CITED}
        is_worked_out = is_plain and (is_firm or case.read.nodes >= LONG)
        return (
            bool(mend.dropped - slips)
            or (mend.empties and not case.has_comments)
            or (mend.fills and not (case.worlds.covered or case.evaluates))
            or ("term" in mend.kinds and mend.shortens and not case.worlds.covered)
            or ("factor" in mend.kinds and not is_worked_out)
            or (mend.kinds <= _RENAMING and (mend.recasts or may_be_renamed))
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
            is_repeated = (concludes and not case.position.chained) or bool(
                case.ties & {Tie.PROOF, Tie.CITED}
            )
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


@dataclass(frozen=True)
class LawEvidence(Evidence):
    """For a step that is held to a law."""

    role: Fact | None = None
    support: Support | None = None  # if the claim is that the mass is 1

    @cached_property
    def size(self) -> int:
        tree = self.case.read.trees[1]
        return sum(1 for _ in tree.walk()) if tree else 0

    @cached_property
    def is_said(self) -> bool:
        """Whether words, or notation that has one meaning, tell whose quantity it is."""
        role = self.role
        return (
            not role or self._is_ranked or (role.standing is not Standing.GUESSED and role.subject != OTHER)
        )

    @property
    def _is_ranked(self) -> bool:
        return bool(self.role) and ":" in (self.role.subject if self.role else "")

    @cached_property
    def is_firm(self) -> bool:
        """Whether it is wrong even if no small edit mends it."""
        case, role = self.case, self.role.role if self.role else Role.NONE
        if case.statement.cell:
            return case.sides.closed
        is_exact = (
            case.link.relation == "="
            and role not in SAMPLED
            and (role not in CHANCES or role is Role.SURVIVAL or self._is_ranked)
        )
        is_exact = is_exact and not case.read.reading.varying
        is_printed = bool(case.read.used) and not case.read.reading.says and not self._has_two_variables
        has_strays = (
            case.sides.strays & case.sides.names[1] if self._names_its_variable else case.sides.strays
        )
        is_alike = not has_strays and not case.sides.closed and case.trial.clean
        is_long = self.size >= (SHORT // 2 if self._names_its_variable else LONG)
        is_near = all(fact.reach is Reach.NEAR for fact in case.read.facts if fact.sort is Sort.LAW)
        is_plain = is_near and not case.statement.unknown and not case.has_bold_guess  # it means no other
        return is_exact and is_printed and self.is_said and (is_long or is_plain) and is_alike

    @property
    def _names_its_variable(self) -> bool:
        """As `Var(X)` does, just after `f_X`."""
        laws = [fact for fact in self.case.read.facts if fact.sort is Sort.LAW]
        is_own = bool(laws) and all(fact.subject and fact.reach is Reach.NEAR for fact in laws)
        return not self.role and is_own and len(self.case.sides.names[1]) > 1

    @property
    def _has_two_variables(self) -> bool:
        return any(node.kind in ("paired", "combined", "delta") for node in self.case.read.expanded[0].walk())

    @cached_property
    def most_edits(self) -> int:
        case = self.case
        is_near = all(fact.reach is Reach.NEAR for fact in case.read.facts if fact.sort is Sort.LAW)
        if self.support or case.statement.cell:
            return 1
        if case.sides.closed:
            return int(self.is_said and is_near and any(d.fact.role for d in case.read.used))
        is_telling = is_near or len(case.sides.names[1]) > 1
        least = 3 if self.is_said and is_telling else SHORT if self.is_said or is_near else LONG
        is_exact = case.link.relation != "~=" or bool(self.role and self.role.role is Role.DELTA_VARIANCE)
        return int(is_exact and self.size >= least and bool(case.sides.names[1]))

    @cached_property
    def is_sought(self) -> bool:
        case = self.case
        return bool(self.most_edits) and (
            bool(self.support) or case.sides.closed or not case.link.glanced(case.read)
        )

    def affords(self, edit: Edit) -> bool:
        return edit.cost < FREE_EDIT or self.size >= SHORT

    def convinces(self, mend: Mend) -> bool:
        """An edit that takes a parameter out may only make a special case, or move the support."""
        is_stray = mend.kinds == {"letter"} and len(mend.dropped) == 1 and not mend.empties
        is_stray = is_stray and (bool(self.support) or mend.dropped <= slips(self.case.link))
        is_weak = self.size < (SHORT if self.is_said else LONG)
        tree = self.case.read.trees[1]
        if mend.kinds & {"term", "limit"} and tree and any(node.kind == "integral" for node in tree.walk()):
            return False  # its range may only run past the support
        is_named = not self.support and not any(f.role and f.sort is Sort.LAW for f in self.case.read.facts)
        if is_named and mend.kinds & {"fraction", "letter", "term"}:  # as another parametrisation would
            return False
        return not mend.empties and (not mend.dropped or is_stray) and not (is_weak and mend.cost >= 1.5)


def slips(link: Link) -> set[str]:
    """The names of a result that may have slipped in: they are in it alone, or just once in a long one."""
    names = survey(link.texts[1]).names
    once = {name for name in names if names.count(name) == 1} if len(names) >= _MANY_NAMES else set()
    return once.union(link.setting.statement.lone)
