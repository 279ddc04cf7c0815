"""Whether a step holds on any of its worlds."""

import cmath
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from enum import Enum, auto
from itertools import islice
from typing import Any

import mpmath
import sympy as sp
from sympy.core.function import AppliedUndef

from derive.argument.meaning.sides import Sides
from derive.argument.trials.worlds import Worlds
from derive.claims.repair import extremity
from derive.ledger.records import Verdict
from derive.symbolic.special import Phi
from derive.witnesses.domain import Domain
from derive.witnesses.numerics import Comparison, Outcome, Value, compare, estimate, thrift
from derive.witnesses.requirement import Check, Counterexample, Requirement, check, effort, separates, witness

_MOST_UNSETTLED = 2  # domains on which numerics give no answer; each costs the most work
THRIFT = 8  # a document has many formulas, and each is tried at many points
_NESTED_DIGITS = 10  # more would take seconds at each point
_PROVABLE = 100  # nodes
_ALGEBRA = (sp.Add, sp.Mul, sp.Pow, sp.Atom, sp.Tuple, AppliedUndef, sp.Derivative, sp.factorial, sp.binomial)
_TRIGONOMETRY = (sp.sin, sp.cos, sp.tan, sp.cot, sp.sec, sp.csc, sp.sinh, sp.cosh, sp.tanh)
_WITH_RULES = (*_ALGEBRA, *_TRIGONOMETRY, sp.exp, sp.log, sp.erf, sp.erfc, Phi)


class State(Enum):
    HOLDS = auto()
    FAILS = auto()
    VALUELESS = auto()  # one side has a value, and the other has none
    OPEN = auto()


@dataclass(frozen=True)
class Trial:
    state: State
    check: Check
    requirement: Requirement | None = None
    worlds: Worlds | None = None
    evidence: dict[str, Any] = field(default_factory=dict)
    correction: tuple[int, str] | None = None  # which member is a wrong number, and the right one
    guess: str = ""  # prose: what a failure rests on

    @property
    def values(self) -> tuple[Value | None, ...]:
        """Of the two sides, where they differ."""
        found = self.check.counterexample
        return (found.comparison.left, found.comparison.right) if found else ()

    @property
    def diverges(self) -> bool:
        found = self.check.counterexample
        return any(x is not None and mpmath.isinf(x.mid) for x in self.values) or bool(
            found and found.comparison.divergent
        )

    @property
    def clean(self) -> bool:
        """Whether both sides are real and finite where they differ."""
        return all(
            x is not None and not isinstance(x.mid, mpmath.mpc) and mpmath.isfinite(x.mid)
            for x in self.values
        )


def glance(worlds: Worlds, domains: Iterable[Domain] | None = None) -> bool | None:
    """Whether floats find the sides equal at a point of some domain. None if they find no values."""
    sides, seen = worlds.sides, None
    if sides.model.lawful and not domains:
        return _glance_at_a_law(worlds)
    with thrift(THRIFT):
        for domain in islice(domains or worlds.plausible(), 1 if sides.cost >= 3 else 5):
            requirement = Requirement(sides.left, worlds.relation, sides.right, domain)
            for point in requirement.sampler.ordinary(1):
                left, right, values = requirement.sides_at(point)
                a = estimate(left, values)
                b = None if a is None else estimate(right, values)
                if a is None or b is None:
                    if sides.cost or not sides.opaque:
                        return None
                elif _looks_met(a, worlds.relation, b, sides.opaque):
                    return True
                else:
                    seen = False
                    if sides.opaque and not sides.cost and not (a.imag or b.imag):
                        return False
    return seen


def _glance_at_a_law(worlds: Worlds) -> bool | None:
    """Its quantities exist only for some parameters, and are slow to compute at extreme ones."""
    sides, seen = worlds.sides, None
    with thrift(THRIFT):
        for domain in islice(worlds.plausible(), 1 if sides.cost >= 3 else 3):
            requirement = Requirement(sides.left, worlds.relation, sides.right, domain)
            for point in sorted(requirement.sampler.ordinary(8), key=lambda p: (_has_ties(p), extremity(p)))[
                :2
            ]:
                left, right, values = requirement.sides_at(point)
                if (b := estimate(right, values)) is not None and (a := estimate(left, values)) is not None:
                    has_underflowed = seen is False and not (a and b)
                    seen = _looks_met(a, worlds.relation, b, True) and not has_underflowed
                    if not seen or sides.cost or cmath.isclose(a, b):  # else a small term may be lost
                        break
            if seen:
                return True
    return seen


def _looks_met(a: complex, relation: str, b: complex, may_be_tiny: bool) -> bool:
    is_close = cmath.isclose(a, b, rel_tol=1e-4, abs_tol=0 if a and b and may_be_tiny else 1e-9)
    return is_close or (relation != "==" and (a.real > b.real) == (">" in relation))


def _has_ties(point: dict) -> bool:
    """Whether two counts are equal, which hides a slip of one for the other."""
    counts = [value for value in point.values() if isinstance(value, sp.Integer)]
    return len(set(counts)) < len(counts)


def trial(worlds: Worlds, domains: Iterable[Domain] | None = None, brief: bool = False) -> Trial:
    """A brief trial looks only at the first domain that has a point."""
    sides = worlds.sides
    tried: list[Trial] = []
    unsettled = 0
    with thrift(THRIFT if not sides.closed else 1 if sides.cost < 3 else 3):
        for domain in domains or worlds.plausible():
            digits = _NESTED_DIGITS if sides.cost >= 3 and not sides.closed else 30
            requirement = Requirement(sides.left, worlds.relation, sides.right, domain, digits=digits)
            state, found = _on_domain(requirement, worlds)
            tried.append(Trial(state, found, requirement, worlds))
            if state is State.HOLDS:
                return tried[-1]
            unsettled += state is State.OPEN and found is not _EMPTY
            if unsettled >= _MOST_UNSETTLED or ((brief or sides.cost >= 3) and found is not _EMPTY):
                break
    return min(
        tried,
        key=lambda t: (t.state is not State.FAILS, t.state is State.OPEN, not t.clean, t.check is _EMPTY),
    )


def holds_in_part(failure: Trial) -> bool:
    """Whether the step holds on a region. An equation that is to be solved holds only at special points."""
    worlds, requirement = failure.worlds, failure.requirement
    if not worlds or not requirement or not worlds.sides.free or worlds.sides.cost >= 3:
        return False
    if glance(worlds, worlds.lenient()) and trial(worlds, worlds.lenient()).state is State.HOLDS:
        return True
    cost = worlds.sides.cost
    widest = requirement if cost else replace(requirement, domain=worlds.widest())
    points = {tuple(point.items()): point for point in widest.sampler.ordinary(8 if cost else 24)}.values()
    distinct = [point for point in points if not _has_ties(point)]
    discrete = any(isinstance(widest.domain.set_of(x), sp.Range) for x in worlds.variables)
    if worlds.sides.model.lawful and not discrete:  # far out in a tail, many a term is too small to tell
        distinct = sorted(distinct, key=extremity)[: len(distinct) // 2 + 1]
    with thrift(THRIFT):
        agreeing = sum(_agrees(widest, point) for point in distinct)
    return agreeing >= (max(3, len(distinct) // 3) if discrete else 1 if cost else 2)


def has_no_solution(failure: Trial) -> bool:
    """Whether one side stays above the other. Then it is no equation to be solved either."""
    assert failure.requirement and failure.worlds
    points = failure.requirement.sampler.survey(8 if failure.worlds.sides.cost else 40)
    places = (failure.requirement.sides_at(point) for point in points)
    values = [(estimate(left, at), estimate(right, at)) for left, right, at in places]
    pairs = [(a, b) for a, b in values if a is not None and b is not None]
    if len(pairs) < 4 or any(cmath.isclose(a, b) or (a - b).imag for a, b in pairs):
        return False
    return len({a.real > b.real for a, b in pairs}) == 1


def is_singular(unsettled: Trial) -> bool:
    """Whether the second side, in closed form, has no value at any point where the first has one."""
    requirement = unsettled.requirement
    if unsettled.state is not State.OPEN or not requirement or effort(requirement.right):
        return False
    places = [requirement.sides_at(p) for p in sorted(requirement.sampler.ordinary(8), key=extremity)[:4]]
    is_valueless = bool(places) and all(estimate(right, at) is None for _, right, at in places)
    return is_valueless and all(estimate(left, at) is not None for left, _, at in places[:2])


_EMPTY = Check(Verdict.UNDECIDED, "No point was found that meets all the conditions.")


def _on_domain(requirement: Requirement, worlds: Worlds) -> tuple[State, Check]:
    sides, setting = worlds.sides, worlds.setting
    points = requirement.sampler.ordinary(1)
    if not points:
        return State.OPEN, _EMPTY
    left, right, values = requirement.sides_at(points[0])
    digits = (
        30 if sides.opaque else 150 if sides.cost == 0 else 45 if sides.closed and sides.cost == 1 else 30
    )  # for near misses
    if sides.cost >= 3:  # floats show, at a hundredth of the cost, whether many digits are worth having
        a, b = estimate(left, values), estimate(right, values)
        if (a is None and effort(left) >= 3) or (b is None and effort(right) >= 3):
            return State.OPEN, Check(Verdict.UNDECIDED, "No value was found for the nested operators.")
        digits = 4 if requirement.relation == "==" and _far_apart(a, b) else requirement.digits
    first = compare(left, right, values, digits)
    if first.outcome is Outcome.UNKNOWN and digits > 30:
        first = compare(left, right, values)
    if separates(requirement, points[0], first):  # most steps that fail do so at once
        reason = f"The two sides differ: shown by {first.method or 'exact equality'}."
        return State.FAILS, Check(Verdict.REFUTED, reason, counterexample=Counterexample(points[0], first))
    if first.outcome is Outcome.UNKNOWN and sides.cost >= 3:
        return State.OPEN, Check(Verdict.UNDECIDED, f"No numerical value: {first.reason}.")
    is_smooth = sides.cost >= 3 and not sides.has(sp.Piecewise, sp.Abs, sp.Max, sp.Min)
    is_brief = (is_smooth and sides.model.lawful) or (
        sides.opaque and not sides.cost and not worlds.has_signs
    )
    provable = first.outcome is Outcome.EQUAL and _is_provable(sides)
    found = check(requirement, setting.seconds) if provable else witness(requirement, is_brief)
    is_divergent = found.counterexample and found.counterexample.comparison.divergent
    if found.verdict is Verdict.UNDECIDED and (is_divergent or _only_right_undefined(first)):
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
    if sides.left == sides.right or sides.model.ranks or sides.model.random:
        return sides.left == sides.right
    parts = [part for side in (sides.left, sides.right) for part in sp.preorder_traversal(side)]
    return len(parts) <= _PROVABLE and all(isinstance(part, _WITH_RULES) for part in parts)


def _agrees(requirement: Requirement, point: dict) -> bool:
    comparison = compare(*requirement.sides_at(point))
    unsettled = comparison.outcome in (Outcome.UNKNOWN, Outcome.UNDEFINED)
    return not unsettled and not separates(requirement, point, comparison)
