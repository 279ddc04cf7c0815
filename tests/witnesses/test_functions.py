"""Arb's functions against SymPy's own evaluation by mpmath, on and off the branch cuts."""

import pytest
import sympy as sp
from sympy import I
from sympy import Rational as R

from derive.witnesses.numerics import estimate, evaluate

z = sp.Symbol("z")
a, b = R(2, 7), R(5, 3)

PLAIN = (
    "exp log sqrt sin cos tan cot sec csc sinh cosh tanh coth csch asin acos atan acot asec acsc asinh "
    "acosh atanh acoth asech acsch sinc Abs re im arg conjugate sign floor ceiling gamma loggamma digamma "
    "trigamma factorial erf erfc erfi Ei li Si Ci Shi Chi fresnels fresnelc airyai airybi airyaiprime "
    "airybiprime zeta dirichlet_eta LambertW elliptic_k elliptic_e harmonic catalan"
)
WITH_PARAMETER = (
    "besselj bessely besseli besselk hankel1 hankel2 lowergamma uppergamma expint beta binomial rf ff"
)
CASES = [
    *[getattr(sp, name)(z) for name in PLAIN.split()],
    *[getattr(sp, name)(a, z) for name in WITH_PARAMETER.split()],
    *[f(5, z, evaluate=False) for f in (sp.legendre, sp.chebyshevt, sp.chebyshevu, sp.hermite, sp.laguerre)],
    *[f(4, a, z, evaluate=False) for f in (sp.gegenbauer, sp.assoc_laguerre)],
    sp.jacobi(3, a, b, z, evaluate=False),
    sp.polygamma(2, z),
    sp.polylog(3, z),
    sp.zeta(z, b),
    sp.LambertW(z, -1),
    sp.binomial(z, 3),
    sp.elliptic_f(a, z),
    sp.elliptic_e(a, z),
    sp.hyper([a], [b], z),
    sp.hyper([a, a + 1], [a + 3], z),
    sp.hyper([R(1, 3), R(2, 3)], [2], z),
    sp.hyper([-3, a], [b], z),
]


@pytest.mark.parametrize("expr", CASES, ids=str)
def test_function(expr):
    for value in (R(3, 7), R(-12, 5), R(13, 6), R(-1, 3) + 6 * I / 5):
        expected = sp.N(expr.doit().subs(z, value), 40)
        found = evaluate(expr, {z: value})
        assert found.rigorous
        assert abs(
            sp.N(sp.sympify(found.text(32).replace("i", "*I"), rational=True) - expected, 40)
        ) <= 1e-29 * abs(expected)
        assert estimate(expr, {z: value}) == pytest.approx(complex(expected), rel=1e-9)
