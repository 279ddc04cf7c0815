"""Why a step that holds under no reading gets its verdict. The table is `Case.verdict`.

Three things decide: how firmly the step is meant as a claim (its force), what its failure rests on
(its guesses), and whether a small edit mends it beyond chance.
"""

import cmath
from dataclasses import dataclass
from enum import IntEnum
from functools import cached_property

import sympy as sp
from sympy.core.function import AppliedUndef

from derive.argument.link import Link
from derive.argument.mending import Mend
from derive.argument.reading import Read
from derive.argument.rounding import has_decimals
from derive.argument.sides import Sides
from derive.argument.trial import State, Trial, has_no_solution, holds_in_part
from derive.argument.worlds import Worlds, quantifies
from derive.latex import Edit
from derive.latex.statement import unit_of
from derive.latex.vocabulary import PAIRED_SIGNS
from derive.records import Verdict
from derive.theory import terms
from derive.theory.facts import Cue, Sort, Standing, Tie
from derive.verify.numerics import estimate

_FREE_EDIT = 1.75  # the cost from which an edit can mend nearly anything
_SHORT, _LONG = 8, 16  # nodes in a step; two shorter members may be alike by chance
_PLAIN = frozenset({"sign", "digit", "exponent", "index", "prime", "transpose", "fraction"})
_RENAMING = frozenset({"letter", "subscript", "accent", "function"})


class Force(IntEnum):
    INTRODUCES = 0  # a definition, a supposition, or an equation to be solved
    UNSAID = 1  # it may be any of those, or a claim
    FOLLOWS = 2  # a claim, which may rest on something that was not understood
    ASSERTS = 3  # a claim in which everything has a meaning


@dataclass(frozen=True)
class Position:
    """Of a step in its chain."""

    first: bool  # it starts at the first member
    chained: bool
    reasoned: bool  # it cites something
    outvoted: bool  # the members on both sides of one of its own agree with each other


@dataclass(frozen=True)
class Case:
    link: Link
    read: Read
    position: Position

    def verdict(self, mend: Mend | None) -> Verdict:
        if self.force is Force.INTRODUCES:
            return Verdict.STATED
        if not (mend or self.force is Force.ASSERTS):
            return Verdict.STATED if self.force is Force.UNSAID and not self._invites else Verdict.UNDECIDED
        if self.excuse(mend):
            return Verdict.UNDECIDED
        return Verdict.SUSPECT if self.guesses(mend) else Verdict.REFUTED

    @cached_property
    def force(self) -> Force:
        link, sides, cue = self.link, self.sides, self.link.setting.statement.cue
        is_listing = (
            len({any(n.text in PAIRED_SIGNS for n in tree.walk()) for tree in self.read.expanded}) > 1
        )  # x = ±2
        if cue is Cue.DENIES or link.relation == ":=" or is_listing or self._has("differential"):
            return Force.INTRODUCES
        if link.relation == "~=" and not sides.closed:
            return Force.INTRODUCES
        if sides.closed and not self.read.facts and not link.labels:
            if (
                any(
                    terms.index_letters(part) or part.text[0].isupper()
                    for tree in self.read.expanded
                    for part in terms.symbols(tree)
                )
                and not sides.evaluates
                and not self.read.reading.says
            ):
                return Force.UNSAID  # capitals that cancel, as in U⁰, are no numbers
            return self._of_arithmetic()
        if not link.is_asked and not (sides.antiderivatives and not link.labels):
            return Force.INTRODUCES
        if link.relation not in ("=", "~=", "∝"):
            return (
                Force.ASSERTS
                if (self._is_quantified
                and not self.read.facts
                and not sides.has_constant_side)
                or self._is_bound
                else Force.INTRODUCES
            )
        if not link.labels and self._is_plain and (self._evaluates or self._is_general or self._is_outvoted):
            return Force.ASSERTS
        is_tied = any(fact.tie is not Tie.NONE for fact in self.read.facts)
        if link.labels and self.position.first:
            is_said = (is_tied and cue is not Cue.EXPLAINS) or cue is Cue.CONCLUDES
            return Force.FOLLOWS if is_said and self.read.facts and self.read.strays <= 2 else Force.UNSAID
        if self._differentiates:
            return Force.ASSERTS
        return (
            Force.FOLLOWS
            if self.position.chained or (cue is Cue.CONCLUDES and self.read.facts) or is_tied
            else Force.UNSAID
        )

    def _of_arithmetic(self) -> Force:
        """`0 = 1` is a contradiction on purpose, and in `1 - π = 0.4` the letter is a variable."""
        is_bare = all(tree and unit_of(tree) for tree in self.read.trees)
        first = self.read.expanded[0]
        if first.text == "(" and first.children[0].kind == "frac" and abs(self.sides.right) == 1:
            return Force.UNSAID  # a Legendre symbol
        is_posed = not self.link.is_asked and self.read.nodes <= 6
        if (
            (is_bare and (not self.position.chained or self.link.relation == "~="))
            or is_posed
            or self._gives_value
        ):
            return Force.INTRODUCES
        is_rough = has_decimals(self.read) and any(not guess.mild for guess in self.read.guesses)
        return Force.UNSAID if self.read.reading.says or is_rough else Force.ASSERTS

    @property
    def most_edits(self) -> int:
        """How many edits are worth searching. The more there are, the likelier a repair by chance."""
        sides = self.sides
        if self.force is Force.INTRODUCES or (
            sides.cost
            and not sides.closed
            and (sides.cost >= 3 or sides.has(AppliedUndef))
            and not self._is_posed_function
        ):
            return 0
        if self.link.relation not in ("=", "~=", "∝"):
            return 0
        if self.force is Force.ASSERTS:
            return 2 if not self.read.used and (not sides.closed or self.read.nodes >= _LONG) else 1
        if self.read.strays > 2 and not (sides.has_constant_side and not sides.opaque):
            return 0
        first = self.link.plain.trees[0]
        if self.read.reading.habits and first and terms.is_head(first) and not self.worlds.covered:
            return 0  # a customary name may well get a meaning of the document's own
        if (
            self.link.labels
            and not sides.closed
            and any(d.is_value and not self.read.names[n] for d in self.read.used for n in self.link.labels)
        ):
            return 0  # a name that once had a value is given a formula
        if (
            self.force is Force.UNSAID
            and self.link.labels
            and (sides.strays or sides.has_constant_side or sides.closed)
        ):
            return int(bool(self.read.reading.choices.values) and sides.evaluates and len(sides.strays) < 2)
        is_roomy = self.read.nodes >= 3 * _LONG // 2 and not sides.opaque and not self.read.facts
        return 1 + (is_roomy and self._has_comments)

    @cached_property
    def is_searched(self) -> bool:
        """Floats are enough to tell that a search for an edit is called for."""
        if not self.most_edits or self.sides.is_out_of_reach:
            return False
        looks = True if self.sides.closed or self.force is Force.ASSERTS else self.link.glanced(self.read)
        if looks is None and self.sides.opaque:
            return False
        return looks is False or self.trial.state is not State.OPEN

    def affords(self, edit: Edit) -> bool:
        """Whether an edit could be evidence at all. The others are not tried."""
        if (self.force is Force.ASSERTS and not self.read.used) or self._has_comments:
            return True
        if any(not guess.mild for guess in self.read.guesses):
            return edit.kind in _PLAIN or (edit.kind in _RENAMING and edit.cost < 1.2)
        return edit.kind == "factor" or edit.cost < _FREE_EDIT

    def convinces(self, mend: Mend) -> bool:
        """Whether an edit is evidence. Any short equation is one edit from `x = x`."""
        sides, is_own = self.sides, isinstance(mend.target, int)
        if self.force is Force.ASSERTS and is_own and not self.read.used:
            if (
                not sides.closed and self._is_partly_true and not sides.has(sp.Piecewise)
            ):  # it lacks a condition, unless the slip is a plain one
                return mend.kinds <= {"sign", "limit", "digit"} and mend.cost < 1.4 and not mend.trivial
            return sides.closed or self.worlds.covered or mend.cost < 2 * _FREE_EDIT - 0.25
        if mend.empties and not self._has_comments:
            return False
        if sides.unbounded:
            return mend.kinds <= _RENAMING
        if mend.dropped - self._slips or (mend.fills and not (self.worlds.covered or self._evaluates)):
            return False
        if "bracket" in mend.kinds and sides.has(AppliedUndef) and sides.evaluates:  # a sum of them may be 1
            return False
        if "term" in mend.kinds and mend.shortens and not self.worlds.covered:  # it may vanish for a reason
            return False
        if sides.closed and self.read.reading.says:
            return not (sides.left.is_Rational or sides.right.is_Rational) and self.read.nodes >= _SHORT
        if sides.closed:  # values were put in, and some digit always fits
            return (
                is_own
                and mend.kinds <= {"digit", "sign"}
                and len(self.read.used) > 1
                and not self.link.labels
            )
        if not mend.trivial:
            return self.read.nodes >= _SHORT or self.worlds.covered or (sides.evaluates and not sides.opaque)
        if mend.inside:  # the function may have a symmetry
            return False
        if self.force is not Force.FOLLOWS or not is_own or mend.cost >= _FREE_EDIT or mend.shortens:
            return (
                self.read.nodes >= _LONG and not self.read.facts and not sides.opaque and self._has_comments
            )
        if (self.link.labels and self.position.first) or self.read.reading.constraint:
            ties = {fact.tie for fact in self.read.facts}
            is_repeated = ties & {Tie.PROOF, Tie.CITED} or (
                Tie.PREVIOUS in ties and self.link.setting.statement.cue is Cue.CONCLUDES
            )
            return bool(is_repeated) and self.read.nodes >= _SHORT and not mend.kinds & _RENAMING
        return self.read.nodes >= (_LONG if sides.opaque or self.position.reasoned else _SHORT)

    def excuse(self, mend: Mend | None) -> str:
        """What must be known before the step is flagged; prose."""
        setting, trial = self.link.setting, self.trial
        if trial.state is State.OPEN or (trial.state is State.VALUELESS and not (mend or trial.diverges)):
            return "a value for each side" if trial.requirement else "a bound on the error"
        if trial.state is State.HOLDS or setting.statement.doubt:
            return f"to be sure that it is meant as it stands: {setting.statement.doubt}"
        if unread := [fact for fact in setting.unread if fact.standing is Standing.DECLARED or not mend]:
            return f"a condition that can be read in place of ${unread[0].parts[0]}$"
        if other := self.link.excuse(self.read):
            premises = [
                f"${fact.parts[0]} = {fact.parts[-1]}$" for fact in other.facts if fact not in self.read.facts
            ]
            return f"to be told {other.reading.says if not premises else 'that ' + ' and '.join(premises)}: then it holds"
        if self._is_partly_true and not self._is_quantified and not (mend and self.sides.has(sp.Piecewise)):
            return "a condition: it holds for some values and not for others"
        if self._is_near_miss:
            return "a sign that it is rounded"
        if trial.diverges and self.sides.right == 0 and self.sides.has(sp.Integral):
            return "a convergent integral in place of a principal value"
        return ""

    def guesses(self, mend: Mend | None) -> list[str]:
        """What the failure rests on, besides the printed text; prose."""
        read, sides, trial = self.read, self.sides, self.trial
        is_borne_out = (
            bool(mend and mend.kinds and mend.cost < _FREE_EDIT) or sides.closed or self.worlds.covered
        )
        found = [guess.says for guess in read.guesses if not (guess.mild and is_borne_out)]
        found += [f"it takes {read.reading.says}"] * bool(read.reading.says) + [trial.guess] * bool(
            trial.guess
        )
        found += [
            f"${f.parts[0]} = {f.parts[-1]}$ is taken to hold here" for f in read.facts if not quantifies(f)
        ]
        if self.force is not Force.ASSERTS and not self._is_borne_out(mend):
            found.append(
                "it is taken to be meant as an identity, with nothing else tying its symbols together"
            )
        if sides.opaque and not self._is_quantified:
            found.append("nothing more is taken to be known of its functions, data or matrices")
        if self._is_partly_true and not (self.worlds.declared or self._is_quantified):
            found.append("it is taken to be meant for every value")
        if (
            sides.has(sp.Derivative)
            and not sides.antiderivatives
            and len(sides.free) > 1
            and not is_borne_out
        ):
            found.append("its other letters are taken for constants")
        if sides.unbounded:
            found.append("the integral is taken to be indefinite")
        if (
            not self.worlds.covered
            and not sides.closed
            and (sides.cost >= 3 or not (trial.clean or (mend and trial.state is State.FAILS)))
        ):
            found.append(
                "its variables are taken to range over values at which a side is no finite real number"
            )
        if self.worlds.loose and not (mend and mend.kinds) and not sides.antiderivatives:
            found.append("the range of its variables is guessed")
        if self._may_define:
            found.append("its first letter is taken for the special function of that name")
        if not sides.closed and has_decimals(read):
            found.append("its decimals are taken to be exact")
        return found

    @property
    def sides(self) -> Sides:
        assert self.read.sides
        return self.read.sides

    @property
    def trial(self) -> Trial:
        return self.link.tried(self.read)

    @cached_property
    def worlds(self) -> Worlds:
        return self.link.worlds(self.read)

    def _has(self, kind: str) -> bool:
        return any(node.kind == kind for tree in self.read.trees if tree for node in tree.walk())

    @property
    def _has_comments(self) -> bool:
        """Whether a comment speaks of its symbols, and so asks for it to be checked."""
        return any(c.fact.standing is Standing.DECLARED for c in self.worlds.binding)

    @property
    def _invites(self) -> bool:
        """Whether an equation that may be a definition looks enough like a claim to be counted as unchecked."""
        return (
            not self.link.labels
            and (self.sides.evaluates or self.sides.opaque)
            and not self.sides.has_constant_side
        )

    @property
    def _is_plain(self) -> bool:
        """Whether it is read without a bold guess, and rests on no other formula."""
        is_bold = any(not guess.mild for guess in self.read.guesses) or bool(self.read.reading.says)
        is_given = all(map(quantifies, self.read.facts))
        return is_given and not self._may_define and (not is_bold or self.worlds.covered or self._is_outvoted)

    @property
    def _is_outvoted(self) -> bool:
        return self.position.outvoted and not self.sides.opaque and not self.sides.strays

    @property
    def _evaluates(self) -> bool:
        """Whether it works out an integral, a sum or the like, in the same letters."""
        sides = self.sides
        bound = {x.name for part in sides.atoms(sp.Integral) for x in part.variables}
        return (
            sides.works_out
            and (sides.antiderivatives or not self.position.reasoned)
            and sides.strays <= (set() if sides.antiderivatives else bound)
        )

    @property
    def _differentiates(self) -> bool:
        """Whether it is the derivative of something that the document defines, in no other letters."""
        tree, sides = self.read.trees[0], self.sides
        is_defined = (
            bool(tree and tree.kind == "derivative" and self.read.used) and not self.read.reading.constraint
        )
        is_known = not sides.has(AppliedUndef) and not sides.model.random
        return is_defined and is_known and not sides.strays and all(g.mild for g in self.read.guesses)

    @property
    def _is_general(self) -> bool:
        """Whether the text gives every variable its range, and the step is no equation to be solved there."""
        if self.sides.closed:
            return bool(self.read.facts)
        if self.link.setting.statement.universal and self._is_quantified:
            return True
        if not self.worlds.covered or self.trial.state not in (State.FAILS, State.VALUELESS):
            return False
        return (
            self.trial.diverges
            or self._is_partly_true
            or bool(self.sides.model.ranks)
            or has_no_solution(self.trial)
        )

    @cached_property
    def _is_quantified(self) -> bool:
        """Whether its own sentence, or a comment, says of every name what it ranges over."""
        setting, sides = self.link.setting, self.sides
        if self.worlds.declared or (
            self.worlds.covered
            and all(
                c.fact.cue in (Cue.RESTRICTS, Cue.NONE) or c.fact.standing is Standing.DECLARED
                for c in self.worlds.binding
            )
        ):
            return True
        said = {f.parts[0] for f in setting.facts(Sort.KIND) if quantifies(f)}
        return setting.statement.universal and bool(said) and sides.names[0] | sides.names[1] <= said

    @property
    def _is_bound(self) -> bool:
        """Whether an inequality bounds a function for all values, and is no mere condition on them."""
        is_function = self.sides.has(sp.Function, sp.Integral, sp.Sum) and not self.sides.has(
            sp.Abs, sp.re, sp.im
        )
        return (
            self._is_quantified
            and not self.read.facts
            and (self.link.setting.statement.universal or is_function)
        )

    @cached_property
    def _is_partly_true(self) -> bool:
        return holds_in_part(self.trial)

    def _is_borne_out(self, mend: Mend | None) -> bool:
        """Whether a natural edit that is no substitution makes a step of plain algebra or calculus exact."""
        if not mend or len(mend.kinds) != 1 or self.read.facts or self.link.labels:
            return False
        is_meant = self.sides.evaluates or self.position.chained
        is_natural = mend.cost < _FREE_EDIT and not mend.dropped and not self.sides.has_constant_side
        is_free = not self.position.reasoned and not self.link.setting.facts(Sort.EQUATION)
        return self.worlds.declared or (is_meant and is_natural and is_free and not self.sides.strays)

    @property
    def _slips(self) -> set[str]:
        """The names that an edit may get rid of: those printed only once, and items that lost their index."""
        lone = set(self.link.setting.statement.lone)
        return (
            lone if self.force is Force.FOLLOWS or self.read.nodes >= _LONG or self.sides.evaluates else set()
        )

    @property
    def _is_posed_function(self) -> bool:
        """Whether the text says enough of its functions that their integrals are cheap to try."""
        calls = self.sides.atoms(AppliedUndef)
        return self.sides.cost < 3 and all(
            len(self.link.setting.kinds(call.func.__name__)) > 1 for call in calls
        )

    @property
    def _may_define(self) -> bool:
        """Whether the chain starts like `Φ(x) = …`, which may give the letter a meaning of the document's own."""
        tree = self.read.trees[0]
        is_head = bool(
            tree and terms.is_call(tree) and tree.kind == "apply" and tree.children[-1].kind == "name"
        )
        return is_head and self.position.first and not self.worlds.declared

    @property
    def _is_near_miss(self) -> bool:
        """As 100/7 = 14 is, or a formula whose decimals were rounded."""
        left, right = self.sides.left, self.sides.right
        if self.sides.closed or not has_decimals(self.read):
            is_count = left.is_Rational and right.is_Integer and abs(right) > 1 and abs(left - right) < 1
            return bool(is_count and self.read.trees[1] and unit_of(self.read.trees[1]))
        found = self.trial.check.counterexample
        a, b = (found.comparison.left, found.comparison.right) if found else (None, None)
        return bool(a and b and abs(a.mid - b.mid) < abs(a.mid) / 20)

    @property
    def _gives_value(self) -> bool:
        """Whether e, π or i is a variable here: its usual value is far from fitting."""
        for own, other in ((0, 1), (1, 0)):
            tree, rest = self.read.expanded[own], self.read.expanded[other]
            used = {node.text for node in terms.symbols(tree)}
            is_arithmetic = all(
                node.kind not in ("apply", "integral", "operator", "limit") for node in tree.walk()
            )
            value, target = ((self.sides.left, self.sides.right)[n] for n in (own, other))
            if (
                used
                and is_arithmetic
                and not used & {node.text for node in terms.symbols(rest)}
                and target.is_Rational
            ):
                a = estimate(value, {})
                return not value.is_Rational and not (
                    a and cmath.isclose(a, target, rel_tol=0.2 if has_decimals(self.read) else 0.04)
                )
        return False
