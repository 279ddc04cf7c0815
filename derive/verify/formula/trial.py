"""Whether a step holds on any plausible domain."""

import cmath
from dataclasses import dataclass, replace
from enum import Enum, auto

import mpmath
import sympy as sp
from sympy.core.function import AppliedUndef

from derive.records import Verdict
from derive.symbolic.special import Phi
from derive.verify.formula.domains import Domains
from derive.verify.formula.setting import Setting
from derive.verify.formula.sides import Sides
from derive.verify.numerics import Comparison, Outcome, compare, estimate, thrift
from derive.verify.requirement import Check, Counterexample, Requirement, check, effort, separates, witness

_MOST_UNSETTLED = 2  # domains on which numerics give no answer; each costs the most work
THRIFT = 8  # a document has many formulas, and each is tried at many points
_PROVABLE = 100  # nodes
_ALGEBRA = (sp.Add, sp.Mul, sp.Pow, sp.Atom, sp.Tuple, AppliedUndef, sp.Derivative, sp.factorial, sp.binomial)
_TRIGONOMETRY = (sp.sin, sp.cos, sp.tan, sp.cot, sp.sec, sp.csc, sp.sinh, sp.cosh, sp.tanh)
_WITH_RULES = (*_ALGEBRA, *_TRIGONOMETRY, sp.exp, sp.log, sp.erf, sp.erfc, Phi)


class State(Enum):
    HOLDS = auto()
    FAILS = auto()
    PARTLY = auto()  # it holds at many points, and fails at others
    VALUELESS = auto()  # one side has a value, and the other has none
    OPEN = auto()


@dataclass(frozen=True)
class Trial:
    state: State
    requirement: Requirement
    domains: Domains
    check: Check

    @property
    def diverges(self) -> bool:
        found = self.check.counterexample
        values = (found.comparison.left, found.comparison.right) if found else ()
        return any(x is not None and mpmath.isinf(x.mid) for x in values)

    @property
    def clean(self) -> bool:
        """Whether both sides are real and finite where they differ."""
        found = self.check.counterexample
        values = (found.comparison.left, found.comparison.right) if found else (None,)
        return all(
            x is not None and not isinstance(x.mid, mpmath.mpc) and mpmath.isfinite(x.mid) for x in values
        )


def trial(sides: Sides, relation: str, setting: Setting, brief: bool = False) -> Trial:
    """A brief trial looks only at the first domain that has a point."""
    with thrift(THRIFT if not sides.closed else 1 if sides.cost < 3 else 3):
        return _trial(sides, relation, setting, brief or sides.cost >= 3)


def _trial(sides: Sides, relation: str, setting: Setting, brief: bool) -> Trial:
    domains = Domains(sides, setting)
    tried: list[Trial] = []
    unsettled = 0
    for domain in domains.plausible():
        requirement = Requirement(sides.left, relation, sides.right, domain)
        state, found = _on_domain(requirement, sides, setting)
        tried.append(Trial(state, requirement, domains, found))
        if state is State.HOLDS:
            return tried[-1]
        unsettled += state is State.OPEN and found is not _EMPTY
        if unsettled >= _MOST_UNSETTLED or (brief and found is not _EMPTY):
            break
    failures = [t for t in tried if t.state is State.FAILS]
    if not failures:
        return min(tried, key=lambda t: (t.state is not State.VALUELESS, t.check is _EMPTY))
    failure = min(failures, key=lambda t: not t.clean)
    if not brief and sides.free and _holds_often(failure):
        return replace(failure, state=State.PARTLY)
    return failure


_EMPTY = Check(Verdict.UNDECIDED, "No point was found that meets all the conditions.")


def _on_domain(requirement: Requirement, sides: Sides, setting: Setting) -> tuple[State, Check]:
    points = requirement.sampler.ordinary(1)
    if not points:
        return State.OPEN, _EMPTY
    left, right, values = requirement.sides_at(points[0])
    digits = 150 if sides.cost == 0 else 45 if sides.closed and sides.cost == 1 else 30  # for near misses
    if sides.cost >= 3:  # floats show, at a hundredth of the cost, whether many digits are worth having
        a, b = estimate(left, values), estimate(right, values)
        if (a is None and effort(left) >= 3) or (b is None and effort(right) >= 3):
            return State.OPEN, Check(Verdict.UNDECIDED, "No value was found for the nested operators.")
        if requirement.relation == "==" and _far_apart(a, b):
            digits = 4
    first = compare(left, right, values, digits)
    if first.outcome is Outcome.UNKNOWN and digits > 30:
        first = compare(left, right, values)
    if separates(requirement, points[0], first):  # most steps that fail do so at once
        reason = f"The two sides differ: shown by {first.method or 'exact equality'}."
        return State.FAILS, Check(Verdict.REFUTED, reason, counterexample=Counterexample(points[0], first))
    if first.outcome is Outcome.UNKNOWN and sides.cost >= 3:
        return State.OPEN, Check(Verdict.UNDECIDED, f"No numerical value: {first.reason}.")
    provable = first.outcome is Outcome.EQUAL and _is_provable(sides)
    found = check(requirement, setting.seconds) if provable else witness(requirement)
    if found.verdict is Verdict.UNDECIDED and _only_right_undefined(first):
        swapped = witness(replace(requirement, left=sides.right, right=sides.left))
        found = swapped if swapped.verdict is Verdict.SUSPECT else found
    states = {Verdict.REFUTED: State.FAILS, Verdict.SUSPECT: State.VALUELESS, Verdict.UNDECIDED: State.OPEN}
    return states.get(found.verdict, State.HOLDS), found


def _far_apart(a: complex | None, b: complex | None) -> bool:
    return a is not None and b is not None and not cmath.isclose(a, b, rel_tol=1e-2, abs_tol=1e-6)


def _only_right_undefined(comparison: Comparison) -> bool:
    return comparison.outcome is Outcome.UNDEFINED and comparison.left is not None


def _is_provable(sides: Sides) -> bool:
    """Whether a proof is likely and quick: SymPy takes far longer than the numerics to give up."""
    if sides.left == sides.right:
        return True
    parts = [part for side in (sides.left, sides.right) for part in sp.preorder_traversal(side)]
    return len(parts) <= _PROVABLE and all(isinstance(part, _WITH_RULES) for part in parts)


def _holds_often(failure: Trial) -> bool:
    """Whether the step holds on a part of its widest domain. An equation holds only at special points."""
    domains, cost = failure.domains, failure.domains.sides.cost
    widest = replace(failure.requirement, domain=domains.widest())
    count = 24 if cost == 0 else 8
    points = widest.sampler.ordinary(count) if not cost else failure.requirement.sampler.ordinary(count)
    distinct = {tuple(point.items()): point for point in points}.values()
    agreeing = sum(_agrees(widest, point) for point in distinct)
    discrete = any(isinstance(widest.domain.set_of(x), sp.Range) for x in domains.variables)
    return agreeing >= (max(3, len(distinct) // 3) if discrete else 2 if cost == 0 else 1)


def _agrees(requirement: Requirement, point: dict) -> bool:
    comparison = compare(*requirement.sides_at(point))
    unsettled = comparison.outcome in (Outcome.UNKNOWN, Outcome.UNDEFINED)
    return not unsettled and not separates(requirement, point, comparison)
