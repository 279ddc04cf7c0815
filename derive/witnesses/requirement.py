"""One relation on one domain, judged by two witnesses: numerics of the unevaluated sides, and proof."""

from collections import Counter
from dataclasses import dataclass, replace
from typing import Any

import mpmath
import sympy as sp

from derive.latex import to_latex
from derive.ledger.records import Verdict
from derive.symbolic.special import Infimum, Root, Supremum
from derive.witnesses.domain import Domain
from derive.witnesses.limits import attempt
from derive.witnesses.numerics import (
    Comparison,
    Example,
    NumericsError,
    Outcome,
    Table,
    Value,
    compare,
    estimate,
    evaluate,
    holds,
)
from derive.witnesses.proof import Proof, prove
from derive.witnesses.sampling import Point, Sampler, instance, numbers
from derive.witnesses.search import least_slack

PROOF_SECONDS = 15.0
_SEPARATING = {
    "==": {Outcome.LESS, Outcome.GREATER, Outcome.DIFFERENT},
    "<=": {Outcome.GREATER},
    "<": {Outcome.GREATER},
    ">=": {Outcome.LESS},
    ">": {Outcome.LESS},
}


@dataclass(frozen=True)
class Requirement:
    """`left relation right` everywhere on the domain. The printed side is on the left."""

    left: sp.Expr
    relation: str
    right: sp.Expr
    domain: Domain
    says: str = ""  # prose, such as "it integrates to 1"
    total: bool = False  # the left side must have a value wherever the right one has
    digits: int = 30  # to which numerics must agree

    @property
    def sampler(self) -> Sampler:
        return Sampler(self.domain, (self.left, self.right))

    def sides_at(self, point: Point) -> tuple[sp.Expr, sp.Expr, Point]:
        return instance(self.left, point), instance(self.right, point), numbers(point)


@dataclass(frozen=True)
class Counterexample:
    point: Point
    comparison: Comparison

    def evidence(self) -> dict[str, Any]:
        printed, derived = distinguished(self.comparison.left, self.comparison.right)
        at = dict(_assignment(key, value) for key, value in self.point.items())
        return {"at": at, "printed": printed, "derived": derived}


@dataclass(frozen=True)
class Check:
    verdict: Verdict
    reason: str
    points: int = 0
    counterexample: Counterexample | None = None
    interrupted: bool = False
    proof: Proof | None = None

    def evidence(self) -> dict[str, Any]:
        if self.counterexample is None:
            return {"points": self.points} if self.points else {}
        found = self.counterexample.comparison
        method = f"{found.method} ({found.reason})" if found.method and found.reason else found.method
        return {"method": method or found.reason, "counterexample": self.counterexample.evidence()}


def check(requirement: Requirement, proof_seconds: float = PROOF_SECONDS, brief: bool = False) -> Check:
    """Ask both witnesses. Where they disagree, neither is trusted."""
    r = requirement
    if _fails_at_a_glance(r) and (numerical := witness(r)).verdict is Verdict.REFUTED:
        return numerical
    proof, late = attempt(lambda: prove(r.left, r.relation, r.right, r.domain), None, proof_seconds)
    numerical = replace(witness(requirement, brief or bool(proof)), interrupted=late)
    found = numerical.counterexample and numerical.counterexample.comparison
    if not proof or (found and (found.left is None or found.divergent)):
        return numerical
    if numerical.verdict.flagged:
        reason = "The witnesses disagree: algebra says that it holds, numerics that it does not."
        return replace(numerical, verdict=Verdict.UNDECIDED, reason=reason)
    if not numerical.points:
        return replace(
            numerical, reason=f"Algebra says that it holds, with no second witness. {numerical.reason}"
        )
    reason = f"Shown exactly; numerics agree at {_points(numerical.points)}."
    return Check(Verdict.PROVED, reason, numerical.points, proof=proof)


def _fails_at_a_glance(r: Requirement) -> bool:
    """Closed forms are separated by ball enclosures, which no proof could outweigh."""
    if any(side.has(sp.Derivative, sp.Sum, sp.Product) or effort(side) for side in (r.left, r.right)):
        return False
    return any(separates(r, point, compare(*r.sides_at(point), 8)) for point in r.sampler.ordinary(1))


def witness(requirement: Requirement, brief: bool = False) -> Check:
    """What numerics alone can say: confirmed, refuted, suspect or undecided. Beside a proof it is brief."""
    sampler = requirement.sampler
    cost = max(effort(requirement.left), effort(requirement.right))
    if brief:
        points = sampler.ordinary(2) if cost >= 3 else sampler.survey(8 if cost == 0 else 3)
    else:
        points = sampler.survey(24 if cost == 0 else 8 if cost < 3 else 3)
    if requirement.relation != "==" and cost == 0 and not brief:
        points += least_slack(requirement.left, requirement.relation, requirement.right, sampler)
    if not points:
        return Check(Verdict.UNDECIDED, "No point was found that meets all the conditions.")
    results: list[tuple[Point, Comparison]] = []
    for point in points:
        comparison = _compared(requirement, point)
        if separates(requirement, point, comparison):
            return _refuted(requirement, sampler, Counterexample(point, comparison))
        if comparison.divergent:
            verdict = Verdict.SUSPECT if comparison.left is None else Verdict.UNDECIDED
            reason = f"A side has no value on a part of the domain: {comparison.reason}."
            return Check(verdict, reason, counterexample=Counterexample(point, comparison))
        results.append((point, comparison))
        if len(results) == 4 and all(c.outcome is Outcome.UNKNOWN for _, c in results):
            break
    return _without_counterexample(requirement, sampler, results)


def _compared(requirement: Requirement, point: Point) -> Comparison:
    """Sides that agree to 30 digits do not show a strict inequality, but more digits may."""
    comparison = compare(*requirement.sides_at(point), requirement.digits)
    if comparison.outcome is Outcome.EQUAL and requirement.relation in ("<", ">"):
        closed = not effort(requirement.left) and not effort(requirement.right)
        sharper = compare(*requirement.sides_at(point), 1200 if closed else 60)
        return comparison if sharper.outcome is Outcome.UNKNOWN else sharper
    return comparison


def effort(e: sp.Basic) -> int:
    """Roughly what evaluating costs: 0 for a closed form, 1 for one integral, 3 or more for nested ones."""
    inner = max(map(effort, e.args), default=0)
    layers = (
        len(e.limits) if isinstance(e, sp.Integral | Supremum | Infimum | Root) else isinstance(e, sp.Limit)
    )
    if isinstance(e, sp.Sum | sp.Product):
        layers = sum(sp.Tuple(*limits).has(sp.oo, -sp.oo) for limits in e.limits)
    for _ in range(layers):
        inner = 2 * inner + 1
    return inner


def distinguished(left: Value | None, right: Value | None) -> tuple[str, str]:
    """Two values in as few digits, four at least, as show where they part."""
    if left is None or right is None:
        return tuple(value.text(4) if value else "undefined" for value in (left, right))  # type: ignore[return-value]
    digits = next((n for n in range(3, 30) if left.text(n) != right.text(n)), 3) + 1
    return left.text(digits), right.text(digits)


def separates(requirement: Requirement, point: Point, comparison: Comparison) -> bool:
    if comparison.outcome is Outcome.EQUAL and requirement.relation in ("<", ">"):
        left, right, values = requirement.sides_at(point)
        return effort(left - right) == 0 and holds(sp.Eq(left, right, evaluate=False), values) is True
    return comparison.outcome in _SEPARATING[requirement.relation] or (
        requirement.total and _only_left_undefined(comparison)
    )


def _only_left_undefined(comparison: Comparison) -> bool:
    return (
        comparison.outcome is Outcome.UNDEFINED and comparison.left is None and comparison.right is not None
    )


def _refuted(requirement: Requirement, sampler: Sampler, found: Counterexample) -> Check:
    """Trade the counterexample for the simplest one at which the gap is plain to see."""
    costly = effort(requirement.left - requirement.right) >= 3
    for point in sampler.simple(3 if costly else 12):
        left, right, values = requirement.sides_at(point)
        if costly and None in (estimate(left, values), estimate(right, values)):
            continue  # where floats find no value, many digits would take minutes
        comparison = compare(left, right, values)
        if separates(requirement, point, comparison) and (_plain(comparison) or not _plain(found.comparison)):
            found = Counterexample(point, comparison)
            break
    claim = "The two sides differ" if requirement.relation == "==" else "The inequality fails"
    claim = f"It is not so that {requirement.says}" if requirement.says else claim
    how = found.comparison.method or found.comparison.reason
    if found.comparison.outcome is Outcome.EQUAL:
        how = "the exact equality of its sides"
    return Check(Verdict.REFUTED, f"{claim}: shown by {how}.", counterexample=found)


def _plain(comparison: Comparison) -> bool:
    if comparison.left is None or comparison.right is None:
        return False
    a, b = comparison.left.mid, comparison.right.mid
    return mpmath.isfinite(a - b) and abs(a - b) > max(abs(a), abs(b)) / 1000


def _without_counterexample(
    requirement: Requirement, sampler: Sampler, results: list[tuple[Point, Comparison]]
) -> Check:
    unsettled = (Outcome.UNKNOWN, Outcome.UNDEFINED, Outcome.DIFFERENT)
    agreeing = [point for point, comparison in results if comparison.outcome not in unsettled]
    failures = [comparison for _, comparison in results if comparison.outcome in unsettled]
    if not agreeing and all(map(_only_left_undefined, failures)):
        point = next(iter(sampler.simple(1)), results[0][0])
        found = Counterexample(point, compare(*requirement.sides_at(point)))
        found = found if _only_left_undefined(found.comparison) else Counterexample(*results[0])
        return Check(Verdict.SUSPECT, f"As printed it has no value: {found.comparison.reason}.", 0, found)
    if requirement.relation in ("<", ">") and any(c.outcome is Outcome.EQUAL for _, c in results):
        reason = "The sign is strict, but no difference between the sides was found at some point."
        return Check(Verdict.UNDECIDED, reason, len(agreeing))
    unknown = [point for point, comparison in results if comparison.outcome is Outcome.UNKNOWN]
    unvisited = set(map(sampler.branch, unknown)) - set(map(sampler.branch, agreeing))
    if len(agreeing) < 3 * len(unknown) or 2 * len(agreeing) < len(results) or unvisited:
        why = Counter(c.reason or "the sides are not real" for c in failures).most_common(1)[0][0]
        reason = f"Numerics settled {len(agreeing)} of {_points(len(results))}: {why}."
        return Check(Verdict.UNDECIDED, reason, len(agreeing))
    if requirement.relation != "==":
        reason = f"No proof, but it holds at {_points(len(agreeing))}, the edges and the tightest among them."
    else:
        reason = f"No proof, but the sides agree to {requirement.digits} digits at {_points(len(agreeing))}."
    if sampler.functions:
        reason += " Examples stand in for the arbitrary functions."
    return Check(Verdict.CONFIRMED, reason, len(agreeing))


def value_of(expression: sp.Expr, digits: int = 30) -> sp.Expr:
    """A constant as an exact number with that many right digits. Raises NumericsError if it is not real."""
    mid = evaluate(expression, {}, digits).mid
    if isinstance(mid, mpmath.mpc) or mpmath.isinf(mid):
        raise NumericsError("the value is not a finite real number")
    return sp.Rational(*mpmath.libmp.to_rational(mid._mpf_))


def _points(count: int) -> str:
    return f"{count} point{'s' * (count != 1)}"


def _assignment(key: Any, value: Any) -> tuple[str, str]:
    if isinstance(value, Example):
        value = value.function
    if isinstance(value, sp.Lambda):
        return f"{str(key).partition('(')[0]}({', '.join(map(to_latex, value.variables))})", to_latex(
            value.expr
        )
    if isinstance(value, Table):
        value = tuple(sp.Rational(*value.item(n)) for n in range(8))
    if isinstance(value, tuple):
        shown = [to_latex(item) for item in value[1:7]] + [r"\ldots"] * (len(value) > 7)
        return key.name, f"({', '.join(shown)})"
    return to_latex(key), to_latex(value)
