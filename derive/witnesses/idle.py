"""A parameter that cancels needs no value, as the common shape does in P(X < Y) of two Weibull laws."""

from collections.abc import Iterable

import sympy as sp

from derive.witnesses.domain import Domain
from derive.witnesses.requirement import Requirement, witness


def without_idle(quantity: sp.Expr, symbols: Iterable[sp.Basic], domain: Domain) -> sp.Expr:
    """With a simple value for each of these symbols that the quantity is found not to depend on."""
    constant, quantity = quantity.as_coeff_Add()  # with it, the value may be 0, which is slow to show
    for x in (x for x in sp.ordered(symbols) if x.is_Symbol and not isinstance(x, sp.IndexedBase)):
        for point in Requirement(x, "==", x, domain).sampler.simple(1):
            pinned = quantity.subs(x, point[x])
            if witness(Requirement(pinned, "==", quantity, domain), brief=True).verdict.verified:
                quantity = pinned
    return constant + quantity
