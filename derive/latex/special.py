"""Special functions that SymPy lacks. The numerical witness knows them by name."""

import sympy as sp


class TricomiU(sp.Function):
    """`TricomiU(a, b, z)`: the confluent hypergeometric function of the second kind."""

    def fdiff(self, argindex: int = 3) -> sp.Expr:
        a, b, z = self.args
        return -a * TricomiU(a + 1, b + 1, z) if argindex == 3 else super().fdiff(argindex)


class RegularizedHyper(sp.Function):
    """`RegularizedHyper(p, *upper, *lower, z)`: pFq over the gamma function of each lower parameter."""

    def fdiff(self, argindex: int = 1) -> sp.Expr:
        if argindex != len(self.args):
            return super().fdiff(argindex)
        p, *parameters, z = self.args
        return sp.Mul(*parameters[: int(p)]) * RegularizedHyper(p, *(a + 1 for a in parameters), z)


class BarnesG(sp.Function):
    """The Barnes G-function."""


class AGM(sp.Function):
    """The arithmetic-geometric mean."""


class GCD(sp.Function):
    """The greatest common divisor of two integers. SymPy's `gcd` would take symbols for polynomials."""


class Bernoulli(sp.Function):
    """The Bernoulli numbers, with B₁ = -1/2."""


def hypergeometric(p: int, regularized: bool, *arguments: sp.Expr) -> sp.Expr:
    if regularized:
        return RegularizedHyper(p, *arguments)
    return sp.hyper(arguments[:p], arguments[p:-1], arguments[-1])


def complex_sign(z: sp.Expr) -> sp.Expr:
    return sp.Piecewise((sp.sign(sp.im(z)), sp.Eq(sp.re(z), 0)), (sp.sign(sp.re(z)), True))
