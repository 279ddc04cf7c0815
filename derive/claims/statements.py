"""Claims made in words: a relation that is said to hold, a trend, the range of a parameter."""

from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import product

import sympy as sp
from sympy.core.relational import Relational

from derive.claims.base import Claim, expressions
from derive.claims.identity import corrected
from derive.claims.repair import Repair
from derive.latex import Statement, Unreadable, read, read_condition, to_latex
from derive.ledger.records import Finding, Step, Verdict
from derive.witnesses.domain import Domain
from derive.witnesses.proof import prove
from derive.witnesses.requirement import Check, Requirement, witness

TRENDS = {  # the order of the derivative, and its relation to 0
    "increasing": (1, ">="),
    "decreasing": (1, "<="),
    "constant": (1, "=="),
    "linear": (2, "=="),
    "convex": (2, ">="),
    "concave": (2, "<="),
}
_BEYOND = sp.Rational(1, 1000)
_SHARES = [sp.Rational(n, 12) for n in (0, 12, 6, 4, 8, 3, 9)]  # of a range: where to look for a failure


@dataclass(frozen=True, kw_only=True)
class Holds(Claim):
    """The script paraphrases a sentence as relations."""

    kind = "assertion"

    relations: tuple[Relational, ...]
    sides: tuple[str, ...] = ()  # what the left and the right side are, in words

    def decide(self) -> Finding:
        requirements = [Requirement(r.lhs, r.rel_op, r.rhs, self.domain) for r in self.relations]
        checks = [self.check(r) for r in requirements]
        evidence = {"sides": list(self.sides)} if self.sides else {}
        return self.concluded(
            requirements, checks, steps=self.argued(requirements, checks), evidence=evidence
        )


@dataclass(frozen=True, kw_only=True)
class Monotone(Claim):
    """A function has a trend on the range that is printed, or else on its whole domain."""

    kind = "monotonicity"

    function: sp.Expr
    variable: sp.Symbol
    trends: tuple[str, ...]

    def decide(self) -> Finding:
        domain = (
            self.domain.where(read_condition(self.printed, self.notation)) if self.printed else self.domain
        )
        values = domain.set_of(self.variable)
        domain = domain.having(self.variable, sp.Interval.open(values.inf, values.sup))
        requirements = []
        for trend in self.trends:
            order, relation = TRENDS[trend]
            slope = sp.Derivative(self.function, (self.variable, order))
            requirements.append(Requirement(slope, relation, sp.S.Zero, domain, f"it is {trend} throughout"))
        narrowed, checks = replace(self, domain=domain), [self.check(r) for r in requirements]
        return narrowed.concluded(requirements, checks, steps=narrowed.argued(requirements, checks))


@dataclass(frozen=True, kw_only=True)
class Admissible(Claim):
    """A condition holds for the printed range of a parameter, and fails just outside it."""

    kind = "parameter range"

    parameter: sp.Symbol
    condition: Relational

    def decide(self) -> Finding:
        statement = self.read()
        requirement = self._within(self._range(statement))
        inside = self.check(requirement)
        steps = self.argued([requirement], [inside])
        if inside.verdict is Verdict.PROVED and (beyond := self._fails_beyond(self._range(statement))):
            result = replace(inside, reason=f"{inside.reason} It fails everywhere beyond either end.")
            steps += beyond
        else:
            result = self._sharpened(statement, inside)
        details = {}
        if result.verdict.flagged:
            details = corrected(self.printed, [((0, len(self.printed)), self._true_range(statement))])
        return replace(self, domain=requirement.domain).concluded(
            [requirement], [result], steps=steps, **details
        )

    def _range(self, statement: Statement) -> sp.Interval:
        low, middle, high = expressions(statement, 3)
        if middle != self.parameter or set(statement.relations) - {"<", "<="} or not (high - low).is_positive:
            raise Unreadable(
                f"a range of {self.parameter} between numbers is expected", (0, len(self.printed))
            )
        return sp.Interval(low, high, *(relation == "<" for relation in statement.relations))

    def _within(self, values: sp.Interval) -> Requirement:
        return self._on(self.domain.having(self.parameter, values))

    def _on(self, domain: Domain) -> Requirement:
        c = self.condition
        return Requirement(c.lhs, c.rel_op, c.rhs, domain, "every value in the range is admissible")

    def _admits(self, value: sp.Expr) -> bool:
        domain = self.domain.having(self.parameter, sp.S.Reals).where(sp.Eq(self.parameter, value))
        return witness(self._on(domain)).verdict.verified

    def _fails_beyond(self, values: sp.Interval) -> tuple[Step, ...]:
        """For each end, a point that shows it. There are no steps unless both have one."""
        c = self.condition
        if c.rel_op not in ("<=", ">=") or not values.measure.is_finite:
            return ()
        gap = self.derivation(c.lts - c.gts)[0]
        below, above = (self._fails_on(ray, gap) for ray in (sp.S.Reals - values).args)
        return (below, above) if below and above else ()

    def _fails_on(self, ray: sp.Interval, gap: sp.Expr) -> Step | None:
        """A rational function that is positive at a point of the closed box is so at points inside it."""
        others = [x for x in self.domain.variables(gap) if x != self.parameter]
        ranges = [self.domain.set_of(x) for x in others]
        is_box = all(isinstance(r, sp.Interval) and r.measure.is_finite for r in ranges)
        is_free = not self.domain.conditions_on([self.parameter, *others]) and not self.domain.ties
        if len(others) > 2 or not (is_box and is_free and gap.is_rational_function()):
            return None
        beyond, (end,) = self.domain.having(self.parameter, ray), ray.boundary
        above, below = gap.as_numer_denom()
        for shares in product(_SHARES, repeat=len(others)):
            point = {x: r.inf + r.measure * share for x, r, share in zip(others, ranges, shares, strict=True)}
            top, bottom = above.subs(point), below.subs(point)
            if top.subs(self.parameter, end) == 0 and prove(top * bottom, ">", sp.S.Zero, beyond):
                at = ", ".join(f"${to_latex(x)} = {to_latex(value)}$" for x, value in point.items())
                says = f"For ${beyond.latex(self.parameter)[0]}$ it fails{f' near {at}' if at else ''}, since"
                return Step(says, f"{to_latex(sp.factor(-top / bottom))} < 0")
        return None

    def _sharpened(self, statement: Statement, inside: Check) -> Check:
        if not inside.verdict.verified:
            return inside
        values = self._range(statement)
        for outside in (values.inf - _BEYOND, values.sup + _BEYOND):
            if self._admits(outside):
                reason = (
                    f"The range is too narrow: ${to_latex(self.parameter)} = {to_latex(outside)}$ passes too."
                )
                return Check(Verdict.SUSPECT, reason)
        reason = f"{inside.reason} It fails {float(_BEYOND)} beyond either end."
        return replace(inside, verdict=Verdict.CONFIRMED, reason=reason)

    def _true_range(self, statement: Statement) -> Repair | None:
        """Find the ends by bisection from an admissible value, and verify the simple fractions near them."""
        values = self._range(statement)
        inner = [sp.S.Zero, *(values.inf + values.measure * sp.Rational(n, 4) for n in (2, 1, 3))]
        start = next((value for value in inner if self._admits(value)), None)
        if start is None:
            return None
        changes = []
        for member, side in ((statement.members[0], -1), (statement.members[2], 1)):
            end = member.expression
            if not self._admits(end - side * _BEYOND) or self._admits(end + side * _BEYOND):
                changes.append((*member.span, to_latex(self._end(start, start + side * 16))))
        repair = Repair.of(self.printed, changes)
        mended = read(repair.text, self.notation)
        return (
            repair
            if self._sharpened(mended, witness(self._within(self._range(mended)))).verdict.verified
            else None
        )

    def _end(self, good: sp.Expr, bad: sp.Expr) -> sp.Rational:
        for _ in range(15):
            middle = (good + bad) / 2
            good, bad = (middle, bad) if self._admits(middle) else (good, middle)
        return sp.Rational(Fraction(float(good)).limit_denominator(24))
