"""Sums that are computed in another way, because no affordable precision outlasts their cancellation."""

import sympy as sp
from flint import arb, fmpq

from derive.symbolic.special import Phi
from derive.witnesses.numerics.scalars import Number, is_real, known_sign
from derive.witnesses.numerics.scope import Arithmetic, Code, Part, Scope

_FAR = 60


def stable_sum(expr: sp.Add, arithmetic: Arithmetic, part: Part) -> Code | None:
    """Code for the sum, if it has one of the known forms."""
    return _exp_less_one(expr, arithmetic, part) or _normal_tails(expr, arithmetic, part)


def _signed(term: sp.Expr) -> tuple[int, sp.Expr]:
    negated = term.is_Mul and len(term.args) == 2 and term.args[0] == -1
    return (-1, term.args[1]) if negated else (1, term)


def _exp_less_one(expr: sp.Add, arithmetic: Arithmetic, part: Part) -> Code | None:
    """±(exp(u) - 1). Quadrature takes u down to 1e-5000, where the plain form needs 17000 bits."""
    if len(expr.args) != 2:
        return None
    one, other = expr.args if expr.args[0].is_Number else expr.args[::-1]
    sign, power = _signed(other)
    if one != -sign or not (isinstance(power, sp.exp) or (power.is_Pow and power.base is sp.E)):
        return None
    expm1, exponent = arithmetic.function("expm1"), part(power.args[-1])
    inward, tower = _signed(power.args[-1])
    height = part(tower.exp) if inward < 0 and isinstance(tower, sp.exp) and arithmetic.adjustable else None

    def value(scope: Scope) -> Number:
        """In exp(-exp(u)), a large u would need as many digits as it has."""
        if height and type(u := height(scope)) in (arb, fmpq) and u > _FAR:
            return sign * arb(-1, arb(2) ** -(2**_FAR))
        return sign * expm1(exponent(scope))

    return value if height else lambda scope: sign * expm1(exponent(scope))


def _normal_tails(expr: sp.Add, arithmetic: Arithmetic, part: Part) -> Code | None:
    """With Φ(z) = 1 - Φ(-z) for z > 0, the ones cancel exactly and the tails keep their digits."""
    terms = [_signed(term) for term in expr.args]
    normals = [(sign, part(e.args[0])) for sign, e in terms if isinstance(e, Phi)]
    if not normals:
        return None
    others = [(sign, part(e)) for sign, e in terms if not isinstance(e, Phi)]
    phi, zero = arithmetic.function("Phi"), arithmetic.rational(0)

    def total(scope: Scope) -> Number:
        whole, tails = sum((sign * code(scope) for sign, code in others), zero), zero
        for sign, argument in normals:
            z = argument(scope)
            if is_real(z) and known_sign(z) == 1:
                whole, tails = whole + sign, tails - sign * phi(-z)
            else:
                tails = tails + sign * phi(z)
        return whole + tails

    return total
