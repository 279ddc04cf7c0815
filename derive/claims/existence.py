"""Claims that something exists or does not: the sum of a series, a value, a closed form."""

from dataclasses import dataclass

import sympy as sp

from derive.claims.base import Claim
from derive.latex import to_latex
from derive.ledger.records import Finding, Step, Verdict
from derive.witnesses.numerics import Outcome, compare, evaluate
from derive.witnesses.requirement import Requirement, effort
from derive.witnesses.sampling import Point, Sampler

_FAR = 10**4  # the index at which numerics look at a series
_POINTS = 6


@dataclass(frozen=True, kw_only=True)
class Converges(Claim):
    """By the ratio test: Stirling's formula gives the limit, and numerics must agree far out."""

    kind = "convergence"

    series: sp.Sum

    def decide(self) -> Finding:
        index = self.series.variables[-1]
        ratio = self.series.function.subs(index, index + 1) / self.series.function
        details = {"definition": to_latex(self.series), "domain": self.domain.latex(self.series)}
        settled, points = 0, Sampler(self.domain, (self.series,)).simple(_POINTS)
        for point in points:
            limit = _limiting_ratio(self.series.function.subs(point), index)
            far = abs(evaluate(ratio, {**point, index: sp.Integer(_FAR)}, 8).mid)
            if limit.is_comparable and limit > 1 and far > 1:
                example = {
                    "at": _at(point),
                    "printed": "convergent",
                    "derived": f"a ratio of {float(far):.4g} at term {_FAR:,}",
                }
                reason = f"It diverges: the ratio of successive terms tends to ${to_latex(limit)}$ in size."
                evidence = {
                    "method": "the ratio test, exactly and in ball arithmetic",
                    "counterexample": example,
                }
                return self.finding(Verdict.REFUTED, reason, evidence=evidence, **details)
            settled += bool(limit.is_comparable and limit < 1 and far < 1)
        if not points or settled < len(points):
            return self.unsettled(f"The ratio test settles {settled} of {len(points)} points.")
        reason = f"The ratio test shows convergence at each of {settled} points."
        return self.finding(Verdict.CONFIRMED, reason, evidence={"points": settled}, **details)


@dataclass(frozen=True, kw_only=True)
class Undefined(Claim):
    """A quantity is said to have no value. One value refutes that."""

    kind = "existence"

    quantity: sp.Expr

    def decide(self) -> Finding:
        for point in Sampler(self.domain, (self.quantity,)).simple(_POINTS):
            found = compare(self.quantity, sp.oo, point)
            if found.outcome is Outcome.LESS:
                value = evaluate(self.quantity, point).text(6)
                example = {"at": _at(point), "printed": "not defined", "derived": value}
                evidence = {"method": found.method, "counterexample": example}
                details = {"definition": to_latex(self.quantity), "domain": self.domain.latex(self.quantity)}
                return self.finding(
                    Verdict.REFUTED, f"It has a value, such as {value}.", evidence=evidence, **details
                )
        return self.unsettled("No value was found, which does not show that there is none.")


@dataclass(frozen=True, kw_only=True)
class Unsolvable(Claim):
    """It is said to have no closed form. One that verifies refutes that; nothing here can prove it."""

    kind = "closed form"

    quantity: sp.Expr
    form: sp.Expr | None = None

    def decide(self) -> Finding:
        form = self.derivation(self.quantity)[0] if self.form is None else self.form
        requirement = Requirement(form, "==", self.quantity, self.domain, total=True)
        if effort(form) or not (result := self.check(requirement)).verdict.verified:
            return self.unsettled("We found no closed form either, but that does not prove that none exists.")
        return self.finding(
            Verdict.REFUTED,
            f"A closed form exists. {result.reason}",
            definition=to_latex(self.quantity),
            domain=self.domain.latex(self.quantity),
            steps=(Step("This equals", to_latex(form)),),
            evidence=result.evidence(),
            interrupted=result.interrupted,
        )


def _limiting_ratio(term: sp.Expr, n: sp.Symbol) -> sp.Expr:
    """The limit of |term(n + 1)/term(n)|, for a product of powers, gammas and polynomials; else nan."""
    degree, constant = sp.S.Zero, sp.S.One  # the ratio is about constant · n^degree
    for factor in sp.Mul.make_args(term.rewrite([sp.factorial, sp.binomial], sp.gamma, piecewise=False)):
        base, power = factor.as_base_exp()
        if not base.has(n) and not power.diff(n).has(n):
            constant *= abs(base ** power.diff(n))
        elif (
            isinstance(base, sp.gamma)
            and power.is_number
            and (slope := base.args[0].diff(n)).is_positive
            and slope.is_number
        ):
            degree, constant = degree + slope * power, constant * slope ** (slope * power)
        elif not (base.is_polynomial(n) and power.is_number):
            return sp.nan
    return constant if degree == 0 or constant == 0 else sp.oo if degree > 0 else sp.S.Zero


def _at(point: Point) -> dict[str, str]:
    return {to_latex(symbol): to_latex(value) for symbol, value in point.items()}
