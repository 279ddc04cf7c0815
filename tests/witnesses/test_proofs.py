"""Rules of the prover, each with a false neighbour that it must not prove."""

import pytest
from sympy import (
    Integral,
    Interval,
    Max,
    Piecewise,
    S,
    atan,
    atan2,
    hyper,
    oo,
    pi,
    sqrt,
    symbols,
)

from derive import POSITIVE
from derive.models import Cauchy, Phi, Root, Supremum, reliability
from derive.witnesses.domain import Domain
from derive.witnesses.proof import prove

a, b, x, z = symbols("a b x z")
DOMAIN = Domain({a: POSITIVE, b: POSITIVE, z: Interval.open(-1, 1)})
GAP = Supremum(Max(Phi(x) - Phi(x - z), 0), (x, -oo, oo))


@pytest.mark.parametrize(
    ("right", "wrong", "derived"),
    [
        (Piecewise((2 * Phi(z / 2) - 1, z > 0), (0, True)), 2 * Phi(z / 2) - 1, GAP),
        (atan2(a + b, 1 - a * b), atan((a + b) / (1 - a * b)), atan(a) + atan(b)),
        (pi / 2 - atan(1 / a), -pi / 2 - atan(1 / a), atan(a)),
        (
            S.Half + atan(z / (a + b)) / pi,
            S.Half + atan(z / (a - b)) / pi,
            reliability(Cauchy(0, a), Cauchy(z, b)),
        ),
        (
            1 / a + z * hyper([1, a + 1], [a + 2], z) / (a + 1),
            1 / a - z * hyper([1, a + 1], [a + 2], z) / (a + 1),
            Integral(x ** (a - 1) / (1 - z * x), (x, 0, 1)),
        ),
        (sqrt(a), -sqrt(a), Root(x**2 - a, (x, 0, oo))),
    ],
)
def test_a_rule(right, wrong, derived):
    assert prove(right, "==", derived, DOMAIN) and not prove(wrong, "==", derived, DOMAIN)
