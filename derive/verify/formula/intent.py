"""Whether a step that fails is an error, or was never meant as an identity."""

import cmath
import re
from dataclasses import dataclass
from functools import cached_property

import sympy as sp
from sympy.core.function import AppliedUndef

from derive.latex.calculus import DIFFERENTIAL
from derive.latex.vocabulary import CHOICE
from derive.records import Verdict
from derive.symbolic.special import Bracket
from derive.verify.formula.liberties import excuse, gives_value, may_define
from derive.verify.formula.link import Link, relating
from derive.verify.formula.readings import Basis
from derive.verify.formula.setting import Setting
from derive.verify.formula.sides import Sides
from derive.verify.formula.trial import State, Trial
from derive.verify.numerics import estimate
from derive.verify.sampling import numbers

_OPERATORS = (sp.Integral, sp.Sum, sp.Product, sp.Limit, sp.Derivative, Bracket)
_ELEMENTARY = ("sympy.functions.elementary", "sympy.core")
# Guesses of the reader that are seldom wrong. An exact repair, or a known domain, bears them out.
_MILD = re.compile(
    r"imaginary unit|since it is a number elsewhere|\\(zeta|psi|Gamma|Phi) is taken for the special"
    r"|applied to the function's value|the braces, which do not print|rising factorial"
)
_LOST_TERM = 1.75  # the cost from which an edit is so free that it bears out no guess
_LONG = 16  # nodes; two shorter members may be alike by chance


@dataclass(frozen=True)
class Mend:
    """What matters here about a repair."""

    edits: int
    trivial: bool  # it makes the members the same, but for their order and simple arithmetic
    renames: bool  # it changes a letter
    cost: float  # how unnatural a slip it undoes
    fills: bool  # it puts a symbol into a side that had none
    drops: bool  # it gets rid of a symbol, as a substitution would


@dataclass(frozen=True)
class Failure:
    """A step that holds under no reading."""

    link: Link
    sides: Sides
    trial: Trial
    setting: Setting
    chained: bool  # it is one of several steps
    excused: bool  # it may rest on an equation that it cites, or follow from a hypothesis
    outvoted: bool  # the members on both sides of one of its own agree with each other

    @cached_property
    def size(self) -> int:
        return sum(1 for member in self.link.members if member.tree for _ in member.tree.walk())

    @property
    def covered(self) -> bool:
        return self.trial.domains.covered

    @property
    def evaluates(self) -> bool:
        return self.sides.antiderivatives or self.sides.has(*_OPERATORS)

    @property
    def has_constant_side(self) -> bool:
        return not self.sides.antiderivatives and bool(self.sides.free) and not all(self.sides.symbols)

    @property
    def normalises(self) -> bool:
        """Whether it says that a density adds up to 1. The 1 is then not the slip."""
        return self.evaluates and bool(self.sides.free) and self.sides.right == 1

    @cached_property
    def special(self) -> bool:
        calls = self.sides.atoms(sp.Function)
        return any(not type(f).__module__.startswith(_ELEMENTARY) for f in calls if type(f).__module__)

    @property
    def opaque(self) -> bool:
        """Whether it has parts that the document may tie together: unknown functions, means, estimates."""
        return self.sides.has(AppliedUndef) or bool(self.sides.statistics)

    @cached_property
    def is_no_claim(self) -> bool:
        link, sides = self.link, self.sides
        lists_roots = len({member.expression.has(CHOICE) for member in link.members}) > 1  # x = ±2
        if link.relation == ":=" or self.setting.denied or lists_roots:
            return True
        if DIFFERENTIAL in link.guesses:
            return True
        if sides.closed and not link.labelled and not (link.relation != "=" and link.reading.says):
            numbers_only = all(m.unit for m in link.members) and not self.chained  # `0 = 1`, a contradiction
            return numbers_only or (self.setting.posed and self.size <= 6 and not self.chained)
        if link.relation != "=":
            meant = self.covered and self.special and link.reading.basis is not Basis.DEFINED
            return not (meant and self.trial.state is State.FAILS)
        return self.setting.posed and not self.outvoted and not sides.antiderivatives and not self.chained

    @property
    def most_edits(self) -> int:
        """How many edits are worth searching. The more there are, the likelier a repair by chance."""
        if self.is_no_claim or self._excuse:
            return 0
        if self._lacks_condition:
            return int(self.sides.has(sp.Piecewise))  # one of its cases may be the wrong part
        if self.sides.cost and not self.sides.closed and (self.sides.cost >= 3 or self.opaque):
            return 0
        if self.link.labelled:
            by_number = self.link.reading.basis is Basis.DEFINED and not all(self.sides.symbols)
            own_sequence = self._by_custom and (
                bool(self.sides.symbols[self.link.labels[0]]) or self._is_rational
            )
            return 0 if by_number or own_sequence or any(m.unit for m in self.link.members) else 1
        if self.sides.closed:
            return 1 + (self.size >= _LONG)
        if self._unaided().flagged:
            return 2
        lost = [x for x in self.sides.strays if x in self.trial.domains.loose]
        if self.sides.unbounded:
            return 1
        if len(lost) > 1 and not (self.has_constant_side and not self.opaque):
            return 0
        if self.link.reading.basis is Basis.DEFINED or self.evaluates or self.has_constant_side:
            return 1
        return 1 + (
            self.size >= 3 * _LONG // 2 and bool(self.setting.stated or self.chained) and not self.opaque
        )

    def accepts(self, mend: Mend) -> bool:
        """Whether a repair is evidence. Any short equation is one edit from `x = x`."""
        if self.sides.closed or self._unaided().flagged:
            return self.sides.closed or self.covered or mend.cost < 2 * _LOST_TERM - 0.25
        if self.link.reading.basis is Basis.DEFINED and mend.cost >= _LOST_TERM:
            return False
        if self.sides.unbounded:
            return mend.renames
        if mend.fills and (self.link.guesses or not (self.evaluates or self.chained)) and not self.covered:
            return False
        if (mend.drops or mend.renames) and (self.excused or self.opaque):
            return False
        stepwise = self.chained and not (mend.drops or self.has_constant_side)
        return not mend.trivial or self.size >= _LONG or stepwise

    def verdict(self, mend: Mend | None) -> tuple[Verdict, str]:
        """The verdict, and what would settle it if that is `undecided`."""
        if self.is_no_claim:
            return Verdict.STATED, ""
        if need := self._excuse:
            return Verdict.UNDECIDED, need
        if self._lacks_condition and mend and not self.setting.doubt:
            return Verdict.SUSPECT, ""
        if self._lacks_condition:
            return Verdict.UNDECIDED, "a condition: it holds for some values and not for others"
        verdict = self._unaided()
        if mend and verdict is not Verdict.REFUTED:
            plainly = self.evaluates or self.covered or self.sides.closed or self.outvoted
            plainly = plainly or (self.chained and not self.has_constant_side)
            by_chance = mend.drops or mend.cost >= _LOST_TERM or (mend.trivial and not self.chained)
            by_chance = by_chance or (self.has_constant_side and not self.normalises)
            strong = plainly and mend.edits == 1 and (self.covered or self.sides.closed or not by_chance)
            verdict = Verdict.REFUTED if strong else Verdict.SUSPECT
        if verdict.flagged and self.setting.doubt:
            return Verdict.UNDECIDED, self.setting.doubt
        if verdict.flagged and self.guess(mend):
            verdict = Verdict.SUSPECT
        return verdict, relating(self.sides) if verdict is Verdict.UNDECIDED else ""

    def guess(self, mend: Mend | None) -> str:
        """What a mismatch rests on, besides the printed text."""
        link, trial = self.link, self.trial
        borne_out = mend is not None or self.sides.closed or self.covered
        if guesses := [guess for guess in link.guesses if not (borne_out and _MILD.search(guess))]:
            return guesses[0]
        if link.reading.says:
            return f"it takes {link.reading.says}"
        if link.special_case and not self.outvoted:
            return f"it is taken to be meant in general, not only for {link.special_case}"
        if self.sides.cost >= 3 and trial.domains.loose:
            return "its variables are taken to be positive"
        if self.opaque or self.excused:
            return "nothing is taken to tie its symbols together"
        slopes = self.sides.atoms(sp.Derivative) if not self.sides.antiderivatives else []
        held = [
            (x, d.variable_count[0][0])
            for d in slopes[:1]
            for x in sp.ordered(d.expr.free_symbols - set(dict(d.variable_count)))
        ]
        if held and mend and mend.cost >= _LOST_TERM:
            return "${}$ is taken not to depend on ${}$".format(*held[0])
        if self.sides.unbounded:
            return "the integral is taken to be indefinite"
        if self._may_define:
            return "its first letter is taken for the special function of that name"
        if gives_value(link.members):
            return "the letter is taken for the constant"
        if any(m.rounded for m in link.members):
            return "its decimals are taken to be exact"
        explicit = self.sides.has(sp.I) or (self.covered and self.setting.assumed)
        explicit = explicit or (self.sides.closed and trial.diverges)
        if not trial.clean and not explicit and (self.sides.free or self.evaluates):
            return "" if mend and trial.state is State.FAILS else "a side is not a finite real number there"
        return "a side has no value" if trial.state is State.VALUELESS else ""

    def _unaided(self) -> Verdict:
        """The verdict if no repair is found."""
        link, sides, state = self.link, self.sides, self.trial.state
        if link.labelled or self._may_define:
            return Verdict.STATED
        if sides.unbounded:
            return Verdict.UNDECIDED
        unsure = Verdict.UNDECIDED if self.chained or self.evaluates or self.opaque else Verdict.STATED
        if sides.disjoint and not self.chained and not self.evaluates:
            return Verdict.STATED
        if link.reading.basis is Basis.DEFINED or (self.opaque and not self.outvoted):
            return Verdict.STATED if self.has_constant_side and not self.chained else unsure
        bold = [g for g in link.guesses if not (_MILD.search(g) or (self.evaluates and "looks like" in g))]
        if bold and not (self.covered or self.outvoted):
            return unsure if not sides.closed else Verdict.SUSPECT if self.special else Verdict.UNDECIDED
        if sides.closed:
            if gives_value(link.members) or (link.reading.says and not self.special):
                return Verdict.STATED
            return Verdict.UNDECIDED if state is State.VALUELESS and sides.has(sp.Limit) else Verdict.REFUTED
        if self.covered and state is State.PARTLY:
            return Verdict.REFUTED
        if self.excused or (self._by_custom and not self.outvoted):
            return unsure
        if self.outvoted and not sides.strays:
            return Verdict.REFUTED
        if self.has_constant_side:
            meant = self.covered and (self.special or self.evaluates) and not self._is_solvable
            meant = meant or sides.free <= {x for part in sides.atoms(sp.Integral) for x in part.variables}
            return Verdict.SUSPECT if meant else Verdict.STATED if not self.chained else unsure
        if self.evaluates:
            if sides.antiderivatives and not sides.strays:
                return Verdict.REFUTED
            if self.covered:
                return Verdict.REFUTED
            return Verdict.SUSPECT if sides.symbols[1] <= sides.symbols[0] and not self._has_data else unsure
        if self.covered and self.setting.assumed and not sides.strays:
            return Verdict.REFUTED if self._has_no_solution else Verdict.SUSPECT if self.special else unsure
        return Verdict.SUSPECT if self.chained and not sides.strays and self.size >= _LONG else unsure

    @cached_property
    def _excuse(self) -> str:
        return excuse(self.link, self.sides, self.trial)

    @property
    def _may_define(self) -> bool:
        return may_define(self.link) and bool(self.sides.free) and not self.covered

    @property
    def _lacks_condition(self) -> bool:
        return self.trial.state is State.PARTLY and not self.covered

    @property
    def _has_data(self) -> bool:
        """Whether it may be a recurrence, or tie the data to another symbol."""
        sides = self.sides
        summed = {item for part in sides.atoms(sp.Sum, sp.Product) for item in part.atoms(sp.Indexed)}
        items = set(sides.atoms(sp.Indexed))
        return bool(items and (sides.strays or (items - summed and not self.chained)))

    @property
    def _by_custom(self) -> bool:
        """Whether it takes a name in its customary sense, and the document may well have its own."""
        return self.link.reading.basis is Basis.CUSTOM and not self.covered

    @property
    def _is_rational(self) -> bool:
        """Whether a side is a small number, which some edit of the other is bound to reach."""
        return bool(self.sides.left.is_Rational or self.sides.right.is_Rational)

    @property
    def _is_solvable(self) -> bool:
        """Whether its one variable is only a factor or a limit, as the unknown of an exercise is."""
        side = self.sides.left if self.sides.symbols[0] else self.sides.right
        return any(side.count(x) == 1 for x in self.sides.free) and not self._has_no_solution

    @cached_property
    def _has_no_solution(self) -> bool:
        """Whether one side stays above the other. Then it is no equation to be solved either."""
        requirement = self.trial.requirement
        points = requirement.sampler.survey(8 if self.sides.cost else 40)
        values = [
            [estimate(side, numbers(p)) for side in (self.sides.left, self.sides.right)] for p in points
        ]
        pairs = [(a, b) for a, b in values if a is not None and b is not None]
        if len(pairs) < 4 or any(cmath.isclose(a, b) or (a - b).imag for a, b in pairs):
            return False
        return len({a.real > b.real for a, b in pairs}) == 1
