"""Integrals over one range that no rule closes, taken under one sign."""

from dataclasses import dataclass

import sympy as sp

from derive.witnesses.proof.algebra import is_zero
from derive.witnesses.proof.integrals import limit_at
from derive.witnesses.proof.signs import Facts


@dataclass(frozen=True)
class Gathered:
    """`rest` plus the integral of `integrand`, over the range in which `facts` places x."""

    rest: sp.Expr
    integrand: sp.Expr
    x: sp.Symbol
    facts: Facts

    def cancels(self) -> bool:
        return is_zero(self.rest, self.facts) and is_zero(self.integrand, self.facts)

    def antiderivative(self) -> sp.Expr | None:
        """A product whose slope is the integrand and whose growth cancels the rest, as in parts."""
        span = self.facts.bounds[self.x]
        for term in sp.Add.make_args(self.integrand):
            slopes = {d: d.expr for d in term.atoms(sp.Derivative) if d.variables == (self.x,)}
            product = term.xreplace(slopes)
            if len(slopes) == 1 and is_zero(product.diff(self.x) - self.integrand, self.facts):
                start = limit_at(product, self.x, span.low, "+", self.facts)
                end = limit_at(product, self.x, span.high, "-", self.facts)
                if start is not None and end is not None and is_zero(self.rest + end - start, self.facts):
                    return product
        return None


def gathered(e: sp.Expr, facts: Facts) -> Gathered | None:
    """None unless the expression is linear in integrals over one range."""
    integrals = list(sp.ordered(e.atoms(sp.Integral)))
    ranges = {tuple(limits[1:] for limits in integral.limits) for integral in integrals}
    if len(ranges) != 1 or len(integrals[0].limits) != 1 or len(integrals[0].limits[0]) != 3:
        return None
    if any(not integral.free_symbols <= e.free_symbols for integral in integrals):
        return None
    marks = [sp.Dummy() for _ in integrals]
    marked = e.xreplace(dict(zip(integrals, marks, strict=True)))
    weights = [marked.diff(mark) for mark in marks]
    low, high = integrals[0].limits[0][1:]
    if any(weight.has(*marks) for weight in weights) or not facts.nonnegative(high - low):
        return None
    inside, x = facts.between("x", low, high)
    parts = (w * i.function.xreplace({i.variables[0]: x}) for w, i in zip(weights, integrals, strict=True))
    return Gathered(marked.subs(dict.fromkeys(marks, 0)), sp.Add(*parts), x, inside)
