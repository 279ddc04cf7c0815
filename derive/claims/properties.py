"""Printed formulas that are said to have a property: each kind lists what that requires."""

from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Any

import sympy as sp

from derive.claims.base import Claim, expressions, recheck
from derive.claims.identity import corrected, mended
from derive.latex import Statement, Unreadable, read, to_latex
from derive.ledger.records import Finding
from derive.symbolic.special import Root
from derive.witnesses.consequence import solution
from derive.witnesses.numerics import NumericsError
from derive.witnesses.requirement import Requirement, witness

UNIT = sp.Interval(0, 1)
_KINKS = (sp.Piecewise, sp.Max, sp.Min, sp.Abs)


@dataclass(frozen=True, kw_only=True)
class Property(Claim):
    def requirements(self, statement: Statement) -> list[Requirement]:
        raise NotImplementedError

    def derived_forms(self) -> list[sp.Expr]:
        """What may stand in place of the printed text when no small edit mends it."""
        return []

    def decide(self) -> Finding:
        requirements = self.requirements(self.read())
        checks = [self.check(requirement) for requirement in requirements]
        details: dict[str, Any] = {}
        shown, results = requirements, checks
        if any(check.verdict.flagged for check in checks):
            repair = mended(self, self.printed, self.requirements, checks, self.derived_forms())
            details |= corrected(self.printed, [((0, len(self.printed)), repair)])
            if repair:  # the derivation is that of the right formula
                shown = self.requirements(read(repair.text, replace(self.notation, closed=False)))
                results = [self.check(requirement) for requirement in shown]
        return self.concluded(requirements, checks, steps=self.argued(shown, results), **details)


@dataclass(frozen=True, kw_only=True)
class Inequality(Property):
    """Every link of a chain such as `a \\le b = c`."""

    kind = "inequality"

    def requirements(self, statement: Statement) -> list[Requirement]:
        if not statement.relations or set(statement.relations) - {"=", "<", "<=", ">", ">="}:
            raise Unreadable("a chain of inequalities is expected", (0, len(self.printed)))
        links = zip(pairwise(expressions(statement)), statement.relations, strict=True)
        return [Requirement(a, "==" if sign == "=" else sign, b, self.domain) for (a, b), sign in links]


@dataclass(frozen=True, kw_only=True)
class _OfVariable(Property):
    variable: sp.Symbol
    derived: sp.Expr | None = None

    @property
    def ends(self) -> tuple[sp.Expr, sp.Expr]:
        support = self.domain.set_of(self.variable)
        return support.inf, support.sup

    @property
    def inside(self) -> Any:
        support = self.domain.set_of(self.variable)
        interior = support if isinstance(support, sp.Range) else sp.Interval.open(*self.ends)
        return self.domain.having(self.variable, interior)

    def matching(self, printed: sp.Expr) -> list[Requirement]:
        return [] if self.derived is None else [Requirement(printed, "==", self.derived, self.inside)]

    def derived_forms(self) -> list[sp.Expr]:
        return [] if self.derived is None else [self.derivation(self.derived)[0]]


@dataclass(frozen=True, kw_only=True)
class Density(_OfVariable):
    """On the variable's set. Over integers it is a probability mass function."""

    kind = "density"

    def requirements(self, statement: Statement) -> list[Requirement]:
        (f,) = expressions(statement, 1)
        total = sp.Sum if isinstance(self.domain.set_of(self.variable), sp.Range) else sp.Integral
        return [
            *self.matching(f),
            Requirement(
                total(f, (self.variable, *self.ends)), "==", sp.S.One, self.domain, "its total mass is 1"
            ),
            Requirement(f, ">=", sp.S.Zero, self.inside, "it is nowhere negative"),
        ]


@dataclass(frozen=True, kw_only=True)
class DistributionFunction(_OfVariable):
    kind = "distribution function"

    def requirements(self, statement: Statement) -> list[Requirement]:
        (f,), x, (low, high) = expressions(statement, 1), self.variable, self.ends
        return [
            *self.matching(f),
            Requirement(sp.Limit(f, x, low, "+"), "==", sp.S.Zero, self.domain, "it starts at 0"),
            Requirement(sp.Limit(f, x, high, "-"), "==", sp.S.One, self.domain, "it ends at 1"),
            Requirement(sp.Derivative(f, x), ">=", sp.S.Zero, self.inside, "it never falls"),
        ]


@dataclass(frozen=True, kw_only=True)
class Copula(Property):
    kind = "copula"

    variables: tuple[sp.Symbol, sp.Symbol]
    derived: sp.Expr | None = None

    def requirements(self, statement: Statement) -> list[Requirement]:
        (c,), (u, v) = expressions(statement, 1), self.variables
        inside = self.domain.having(u, UNIT.interior).having(v, UNIT.interior)
        matching = [] if self.derived is None else [Requirement(c, "==", self.derived, inside)]
        margins = [
            Requirement(c.subs(x, end), "==", other * end, inside, says.format(u.name, v.name))
            for end, says in (
                (1, "it is ${1}$ at ${0} = 1$, and ${0}$ at ${1} = 1$"),
                (0, "it is 0 on the axes"),
            )
            for x, other in ((u, v), (v, u))
        ]
        if not c.has(*_KINKS):
            return [
                *matching,
                *margins,
                Requirement(
                    sp.Derivative(c, u, v), ">=", sp.S.Zero, inside, "its density is nowhere negative"
                ),
            ]
        s, t = (sp.Symbol(f"{x.name}'") for x in (u, v))
        mass = c.subs({u: s, v: t}) - c.subs(u, s) - c.subs(v, t) + c
        rectangles = inside.having(s, UNIT).having(t, UNIT).where(u < s, v < t)
        return [
            *matching,
            *margins,
            Requirement(mass, ">=", sp.S.Zero, rectangles, "no rectangle has negative mass"),
        ]

    def derived_forms(self) -> list[sp.Expr]:
        return [] if self.derived is None else [self.derived]


@dataclass(frozen=True, kw_only=True)
class Stationary(Property):
    """The printed estimate makes the derivative of a (log-)likelihood vanish."""

    kind = "stationary point"

    function: sp.Expr
    parameter: sp.Symbol

    def requirements(self, statement: Statement) -> list[Requirement]:
        score = sp.Subs(
            sp.Derivative(self.function, self.parameter), self.parameter, *expressions(statement, 1)
        )
        return [Requirement(score, "==", sp.S.Zero, self.domain, "the derivative vanishes there")]

    def decide(self) -> Finding:
        """A wrong estimate is shown beside the right one, which says more than a score that is not 0."""
        finding = super().decide()
        if not finding.verdict.flagged:
            return finding
        values = self.domain.set_of(self.parameter)
        right = Root(self.function.diff(self.parameter), (self.parameter, values.inf, values.sup))
        if finding.correction:
            (right,) = expressions(read(finding.correction, replace(self.notation, closed=False)), 1)
        pair = Requirement(expressions(self.read(), 1)[0], "==", right, self.domain)
        if not (found := witness(pair)).counterexample:
            return finding
        shown = found.evidence() | recheck(*pair.sides_at(found.counterexample.point))
        return replace(finding, evidence=finding.evidence | shown)

    def derived_forms(self) -> list[sp.Expr]:
        """The root of the score, where that is linear in the parameter."""
        score = self.derivation(sp.Derivative(self.function, self.parameter))[0]
        numerator = sp.together(score).as_numer_denom()[0]
        slope = numerator.diff(self.parameter)
        return [] if slope == 0 or slope.has(self.parameter) else [-numerator.subs(self.parameter, 0) / slope]


@dataclass(frozen=True, kw_only=True)
class Distributed(Property):
    """A statistic follows a law with the printed parameters: their Laplace transforms are equal."""

    kind = "law"

    family: sp.Lambda  # from the parameters to the transform
    transform: sp.Expr  # the statistic's own

    def requirements(self, statement: Statement) -> list[Requirement]:
        claimed = self.family(*expressions(statement, len(self.family.variables)))
        return [Requirement(claimed, "==", self.transform, self.domain, "the Laplace transforms are equal")]


@dataclass(frozen=True, kw_only=True)
class Equivalent(Property):
    """A printed equation is a derived one, rearranged or with both sides multiplied by the same factor."""

    kind = "equation"
    derived: sp.Eq

    def requirements(self, statement: Statement) -> list[Requirement]:
        left, right = expressions(statement, 2)
        if statement.relations != ("=",):
            raise Unreadable("an equation is expected", (0, len(self.printed)))
        gap = self.derived.lhs - self.derived.rhs
        if sp.expand(left - right) == 0:  # it holds everywhere, and so says nothing
            return [Requirement(sp.S.Zero, "==", gap, self.domain, "it says what the derived one does")]
        if not gap.has(sp.Derivative) and (solved := solution(gap, sp.Tuple(left, right))):
            ((part, value),) = solved.items()
            says = f"its sides agree at ${to_latex(part)} = {to_latex(value)}$, as the derived ones do"
            return [Requirement(left.xreplace(solved), "==", right.xreplace(solved), self.domain, says)]
        if 0 in (left, right, *self.derived.args):
            raise NumericsError("the derived equation cannot be solved for a part of the printed one")
        says = "its sides are in the ratio of the derived ones"
        return [Requirement(left / right, "==", self.derived.lhs / self.derived.rhs, self.domain, says)]


@dataclass(frozen=True, kw_only=True)
class Extremum(Property):
    """The printed text is where a function of one variable is least or greatest."""

    kind = "extremum"

    function: sp.Expr
    variable: sp.Symbol
    greatest: bool

    def requirements(self, statement: Statement) -> list[Requirement]:
        place, f, x = expressions(statement)[-1], self.function, self.variable
        values = self.domain.set_of(x)
        outside = place.is_number and values.closure.contains(place) is sp.false
        if outside:
            low, high = (sp.Max(place, values.inf), sp.Min(place, values.sup))
            return [
                Requirement(place, "==", low if low != place else high, self.domain, "it is in the range")
            ]
        at_open_end = place in (values.inf, values.sup) and values.contains(place) is not sp.true
        value = (
            sp.Limit(f, x, place, "+" if place == values.inf else "-") if at_open_end else f.subs(x, place)
        )
        says = f"no value is {'greater' if self.greatest else 'less'} than the one there"
        return [Requirement(value, ">=" if self.greatest else "<=", f, self.domain, says)]
