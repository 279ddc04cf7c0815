"""What stands in for an arbitrary function: unlike examples, with just the properties that the text gives."""

from collections.abc import Collection
from functools import lru_cache

import sympy as sp

from derive.theory.facts import Kind

_DEGREES = {Kind.AFFINE: 1, Kind.QUADRATIC: 2, Kind.CUBIC: 3}


def counts(arity: int) -> tuple[sp.Lambda, ...]:
    """For a function that gives the number of terms in a sum."""
    return tuple(sp.Lambda(sp.symbols(f"t_1:{arity + 1}"), n) for n in (3, 5))


@lru_cache(maxsize=512)
def derivative(example: sp.Lambda, order: int) -> sp.Lambda:
    return sp.Lambda(example.variables, example.expr.diff(example.variables[0], order)) if order else example


def examples(arity: int, seed: int, kinds: Collection[Kind], signed: bool) -> tuple[sp.Lambda, ...]:
    """Smooth, integrable, and without symmetry. Unless they are `signed`, they are positive."""
    degree = min((_DEGREES[kind] for kind in kinds if kind in _DEGREES), default=0)
    parity = (Kind.EVEN in kinds) - (Kind.ODD in kinds)
    return tuple(
        _example(arity, 4 * seed + turn, degree, parity, turn > 1) for turn in range(4 if signed else 2)
    )


@lru_cache(maxsize=512)
def _example(arity: int, seed: int, degree: int, parity: int, signed: bool) -> sp.Lambda:
    xs = sp.symbols(f"t_1:{arity + 1}")
    mixed = sum(x / (n + 1) for n, x in enumerate(xs))
    if degree:
        body = sum(
            (-1) ** (k * seed) * sp.Rational(seed + k + 2, 2 * k + 3) * mixed**k for k in range(degree + 1)
        )
    else:
        spread = sum(
            (x - sp.Rational(seed % 11 + 2 * n + 1, 3)) ** 2 / (11 + 3 * n + seed) for n, x in enumerate(xs)
        )
        body = sp.Rational(seed + 2, seed + 7) / (1 + spread) ** 3
        if signed:  # it changes sign inside the usual intervals, and is not small
            roots = (
                (sp.Rational(2, 5), -sp.Rational(4, 3))
                if seed % 2
                else (sp.Rational(5, 3), sp.Rational(17, 4))
            )
            body *= (-7) ** (seed % 2) * (mixed - roots[0]) * (mixed - roots[1]) / (1 + spread)
    return sp.Lambda(xs, body + parity * body.xreplace({x: -x for x in xs}))
