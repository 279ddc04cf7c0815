"""An expression as a ratio of polynomials in its other parts, which FLINT expands and factors quickly."""

import math
from collections import defaultdict
from functools import reduce
from typing import Any

import sympy as sp
from flint import fmpz_mpoly_ctx

Polynomial = Any  # of FLINT
Ratio = tuple[Polynomial, Polynomial]
# A base, and its exponent without the coefficient, or 0 for a whole one. Any other part has None.
Key = tuple[sp.Expr, sp.Expr | None]

_MOST_TERMS, _HIGHEST = 20_000, 400


class TooLarge(Exception):
    """FLINT cannot be interrupted, so it is not given what might take long."""


class Fraction:
    """exp(2x) is the square of the variable exp(x), and x^(3/2) the cube of the variable √x."""

    def __init__(self, e: sp.Expr) -> None:
        self._units: dict[Key, int] = defaultdict(lambda: 1)  # the common denominator of the coefficients
        self._done: dict[sp.Expr, Ratio] = {}
        self._survey(e, set())
        self._keys = sorted(self._units, key=_order)
        self._context = fmpz_mpoly_ctx.get(("x", max(len(self._keys), 1)), "lex")
        self._variables = dict(zip(self._keys, self._context.gens(), strict=False))
        self._one = self._context.constant(1)
        self.above, self.below = self._ratio(e)

    @property
    def parts(self) -> list[sp.Expr]:
        """What the variables stand for."""
        return [key[0] if key[1] is None else key[0] ** (key[1] / self._units[key]) for key in self._keys]

    def without_roots(self, p: Polynomial) -> Polynomial:
        """A multiple of p in which no root has a power that would remove it."""
        roots = (key for key in self._keys if key[1] == 1 and key[0] is not sp.E)
        for key in sorted(roots, key=lambda key: -len(key[0].atoms(sp.Pow))):  # the outer ones first
            at, order = self._keys.index(key), self._units[key]
            if (most := int(p.degrees()[at]) // order) > 0:
                groups: dict[int, dict[tuple[int, ...], Any]] = defaultdict(dict)
                for powers, coefficient in p.terms():
                    count, rest = divmod(int(powers[at]), order)
                    groups[count][(*powers[:at], rest, *powers[at + 1 :])] = coefficient
                top, bottom = self._ratio(key[0])
                terms = (
                    _times(self._context.from_dict(t), _times(_power(top, n), _power(bottom, most - n)))
                    for n, t in groups.items()
                )
                p = sum(terms, 0 * p)
        return p

    def expression(self, p: Polynomial) -> sp.Expr:
        parts = self.parts
        return sp.Add(
            *(
                sp.Mul(int(c), *(x ** int(n) for x, n in zip(parts, powers, strict=False) if n))
                for powers, c in p.terms()
            )
        )

    def _survey(self, e: sp.Expr, seen: set[sp.Expr]) -> None:
        if e.is_Rational or e in seen:
            return
        seen.add(e)
        if e.is_Add or e.is_Mul or (e.is_Pow and e.exp.is_Integer):
            for arg in e.args:
                self._survey(arg, seen)
            return
        if e.is_Float or e in (sp.oo, -sp.oo, sp.zoo, sp.nan) or not e.is_commutative:
            raise TooLarge
        for key, coefficient in _powers(e):
            if key[1] != 0:
                self._units[key] = math.lcm(self._units[key], coefficient.q)
            if key[1] in (0, 1) and key[0] is not sp.E:
                self._survey(key[0], seen)

    def _ratio(self, e: sp.Expr) -> Ratio:
        if e not in self._done:
            if e.is_Rational:
                ratio = e.p * self._one, e.q * self._one
            elif e.is_Add or e.is_Mul:
                ratio = reduce(_sum if e.is_Add else _product, map(self._ratio, e.args))
            elif e.is_Pow and e.exp.is_Integer:
                ratio = _raised(self._ratio(e.base), int(e.exp))
            else:
                factors = (self._monomial(key, coefficient) for key, coefficient in _powers(e))
                ratio = reduce(_product, factors, (self._one, self._one))
            self._done[e] = ratio
        return self._done[e]

    def _monomial(self, key: Key, coefficient: sp.Rational) -> Ratio:
        if key[1] == 0:
            return _raised(self._ratio(key[0]), int(coefficient))
        return _raised((self._variables[key], self._one), int(coefficient * self._units[key]))


def vanishes(e: sp.Expr) -> bool:
    """True is a proof that it is zero wherever it has a value."""
    try:
        fraction = Fraction(e)
        return (
            fraction.without_roots(fraction.above).is_zero()
            and not fraction.without_roots(fraction.below).is_zero()
        )
    except (TooLarge, ZeroDivisionError):
        return False


def factor(e: sp.Expr) -> sp.Expr:
    """As SymPy's, but the arguments of functions stay as they are."""
    number, rest = _factored(e)
    # SymPy would multiply the number into a sum again.
    return (
        sp.Mul(number, rest, evaluate=False) if rest.is_Add and abs(number) not in (0, 1) else number * rest
    )


@sp.cacheit
def _factored(e: sp.Expr) -> tuple[sp.Expr, sp.Expr]:
    """A number, and the rest."""
    if e.is_Mul:
        numbers, parts = zip(*map(_factored, e.args), strict=True)
        return sp.Mul(*numbers), sp.Mul(*parts)
    if e.is_Pow:
        number, base = _factored(e.base)
        return (number**e.exp, base**e.exp) if e.exp.is_Integer else (sp.S.One, factor(e.base) ** e.exp)
    if not e.is_Add:
        return (e, sp.S.One) if e.is_Rational else (sp.S.One, e)
    try:
        fraction = Fraction(e)
        has_roots = any(fraction.without_roots(p) is not p for p in (fraction.above, fraction.below))
    except (TooLarge, ZeroDivisionError):
        return sp.S.One, e
    if has_roots or any(part.is_Pow and part.exp.is_Add for part in fraction.parts):
        return sp.factor(e).as_coeff_Mul()
    (top, above), (bottom, below) = fraction.above.factor(), fraction.below.factor()
    signed = [*above, *((p, -n) for p, n in below)]
    return sp.Rational(int(top), int(bottom)), sp.Mul(*(fraction.expression(p) ** int(n) for p, n in signed))


@sp.cacheit
def _powers(e: sp.Expr) -> list[tuple[Key, sp.Rational]]:
    """The variables whose product it is, each with its exponent."""
    if not (e.is_Pow or isinstance(e, sp.exp)):
        return [((sp.E, sp.S.One) if e is sp.E else (e, None), sp.S.One)]
    factors = sp.Mul.make_args(factor(e.base))
    bases = [f.as_base_exp() for f in factors if f.is_positive]
    if not all(base.is_positive and n.is_real for base, n in bases):
        bases = [(f, sp.S.One) for f in factors if f.is_positive]
    if (rest := sp.Mul(*(f for f in factors if not f.is_positive))) != 1:
        bases.append((rest, sp.S.One))
    found = []
    for base, n in bases:
        terms = sp.Add.make_args(sp.expand_mul(n * e.exp)) if base.is_zero is False else [n * e.exp]
        pairs = (term.as_coeff_Mul(rational=True) for term in terms)
        for coefficient, rest in pairs:
            is_whole = rest == 1 and coefficient.is_Integer and base is not sp.E
            found.append(((base, sp.S.Zero if is_whole else rest), coefficient))
    return found


def _order(key: Key) -> tuple[Any, ...]:
    """The leading variable gets a positive coefficient: x before p before a, as is the custom."""
    base, exponent = key
    letter = base.name[0] if base.is_Symbol and exponent is None else ""
    rank = 0 if letter and letter in "xyz" else 1 if "p" <= letter <= "w" else 2 if letter else 3
    return rank, base.sort_key(), () if exponent is None else (exponent.sort_key(),)


def _times(p: Polynomial, q: Polynomial) -> Polynomial:
    if (
        len(p) * len(q) > 500 * _MOST_TERMS
        or len(product := p * q) > _MOST_TERMS
        or product.total_degree() > _HIGHEST
    ):
        raise TooLarge
    return product


def _power(p: Polynomial, n: int) -> Polynomial:
    if n > _HIGHEST:
        raise TooLarge
    return reduce(_times, [p] * n, p**0) if len(p) > 1 else p**n


def _raised(x: Ratio, n: int) -> Ratio:
    if n < 0 and x[0].is_zero():
        raise ZeroDivisionError
    top, bottom = x if n >= 0 else x[::-1]
    return _power(top, abs(n)), _power(bottom, abs(n))


def _product(x: Ratio, y: Ratio) -> Ratio:
    return _lowest(_times(x[0], y[0]), _times(x[1], y[1]))


def _sum(x: Ratio, y: Ratio) -> Ratio:
    mine, theirs = _lowest(x[1], y[1])
    return _lowest(_times(x[0], theirs) + _times(y[0], mine), _times(x[1], theirs))


def _lowest(p: Polynomial, q: Polynomial) -> Ratio:
    common = p.gcd(q)
    return p / common, q / common


@sp.cacheit
def size(e: sp.Basic) -> int:
    """Roughly SymPy's count of operations, in a fraction of its time."""
    own = len(e.args) - 1 if e.is_Add or e.is_Mul else bool(e.args) and not (e.is_Pow and e.exp == -1)
    return own + sum(map(size, e.args))
