"""Where a step may be meant to hold: what is stated, completed in each of the plausible ways."""

import re
from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property, lru_cache

import sympy as sp
from sympy.concrete.expr_with_limits import ExprWithLimits
from sympy.core.function import AppliedUndef
from sympy.core.relational import Relational
from sympy.logic.boolalg import Boolean

from derive.latex.vocabulary import CHOICE
from derive.verify.domain import REALS, Domain, Unknown, variables
from derive.verify.formula.setting import Setting
from derive.verify.formula.sides import Sides

_POSITIVE, _NEGATIVE = sp.Interval.open(0, sp.oo), sp.Interval.open(-sp.oo, 0)
_UNIT, _LARGE = sp.Interval.open(0, 1), sp.Interval.open(1, sp.oo)
_NATURAL, _SEVERAL, _COUNTS = sp.Range(1, sp.oo), sp.Range(3, sp.oo), sp.Range(1, 6)
_CUSTOMARY_INTEGER = re.compile(r"([ijklmnNM]|\\ell)(_.*|')?")
_COMPLEX = (sp.re, sp.im, sp.arg, sp.conjugate)
_POLYNOMIALS = sp.functions.special.polynomials.OrthogonalPolynomial
_INDEXED_BY_FIRST = (
    sp.polygamma,
    sp.bernoulli,
    sp.factorial2,
    sp.fibonacci,
    sp.lucas,
    sp.harmonic,
    _POLYNOMIALS,
)


class Domains:
    def __init__(self, sides: Sides, setting: Setting) -> None:
        self.sides, self.setting = sides, setting
        stated = _narrowed(setting.stated)
        self.variables = stated.variables(sides.left, sides.right)
        self.firm = {CHOICE}.union(*map(_subjects, setting.stated))
        self.loose = [x for x in self.variables if x not in self.firm]
        self.integers = _integers(sides)
        self.stated = replace(stated, unknowns=_unknowns(sides)).having(CHOICE, sp.Range(2))
        self.typed = {s for c in setting.stated for m in c.atoms(sp.Contains) for s in m.args[0].free_symbols}
        self.complex = {s for c in setting.stated for f in c.atoms(*_COMPLEX) for s in f.free_symbols}

    @property
    def covered(self) -> bool:
        """Whether the stated conditions give the range of every variable."""
        return not self.loose and bool(self.sides.free - {CHOICE})

    def plausible(self) -> Iterator[Domain]:
        seen = []
        for domain in self._ladder():
            if domain not in seen:
                seen.append(domain)
                yield domain

    def widest(self) -> Domain:
        """For finding out whether the step holds anywhere. Small integers would make it hold by chance."""
        return self._completed(REALS, _SEVERAL, customary=True)

    def _ladder(self) -> Iterator[Domain]:
        symbols = {s for x in self.variables for s in x.free_symbols}
        hints = tuple(hint for hint in self.setting.hints if hint.free_symbols <= symbols - self.firm)
        if hints:
            yield self._completed(_POSITIVE, _NATURAL, customary=True, hints=hints)
        if self.loose and self.sides.has(*_COMPLEX):
            yield self._completed(sp.S.Complexes, _NATURAL, customary=True)
        if self.loose and _is_rational(self.sides.left) and _is_rational(self.sides.right):
            yield self._completed(REALS, _NATURAL, customary=False)
            return
        if not self.loose:
            yield self._completed(REALS, _NATURAL, customary=False)
        for reals in (_POSITIVE, _UNIT, _LARGE):
            yield self._completed(reals, _NATURAL, customary=True)
        yield self._completed(_POSITIVE, _SEVERAL, customary=True)
        if self.sides.cost:
            yield self._completed(_NEGATIVE, _NATURAL, customary=True)

    def _completed(self, reals: sp.Set, whole: sp.Set, customary: bool, hints: tuple = ()) -> Domain:
        domain = self.stated.where(*hints)
        guessed = {}
        for x in self.variables:
            is_integer = x in self.integers or (
                customary and x.is_Symbol and _CUSTOMARY_INTEGER.fullmatch(x.name)
            )
            if x in self.typed or x == CHOICE or x in domain.ties:
                continue
            if x in self.complex:
                guessed[x] = sp.S.Complexes
            elif is_integer and x in domain.sets:
                guessed[x] = _whole_part(domain.sets[x])
            elif x in self._thresholds and x not in domain.sets:
                guessed[x] = _reaching(self._thresholds[x], whole=bool(is_integer))
            elif is_integer:
                guessed[x] = whole if x.is_Symbol else _COUNTS
            elif x not in domain.sets:
                guessed[x] = reals if x not in self.firm else REALS
        domain = replace(domain, sets={**domain.sets, **guessed})
        if sp.S.Complexes in map(domain.set_of, self.variables) or self.sides.has(sp.I):
            return domain
        positive = {x for x in self.variables if domain.set_of(x).inf.is_nonnegative}
        needed = [g for g in self._positive_parts if not _plainly_positive(g, positive)]
        return replace(
            domain, conditions=(*domain.conditions, *(sp.Gt(g, 0, evaluate=False) for g in needed))
        )

    @cached_property
    def _thresholds(self) -> dict[sp.Basic, sp.Expr]:
        """The least number that the cases compare each variable with. No guess may hide one of the cases."""
        conditions = sp.Tuple(*(when for cases in self.sides.atoms(sp.Piecewise) for _, when in cases.args))
        pairs = [pair for r in conditions.atoms(Relational) for pair in (r.args, r.args[::-1])]
        bounds = [(x, bound) for x, bound in pairs if x.is_Symbol and bound.is_Rational]
        return dict(sorted(bounds, key=lambda pair: -pair[1]))

    @cached_property
    def _positive_parts(self) -> list[sp.Expr]:
        """What must be positive for both sides to be real, and for each range to run upwards."""
        found = [part for side in (self.sides.left, self.sides.right) for part in _positive_parts(side)]
        loose = set(self.loose)
        return [g for g in dict.fromkeys(found) if g.free_symbols & loose and not g.has(*_COSTLY)]


_COSTLY = (sp.Integral, sp.Sum, sp.Product, sp.Limit, sp.Derivative, AppliedUndef, sp.Indexed, sp.oo, -sp.oo)


def _reaching(threshold: sp.Expr, whole: bool) -> sp.Set:
    if threshold > 0:
        return _NATURAL if whole else _POSITIVE
    return sp.Range(0 if threshold == 0 else -sp.oo, sp.oo) if whole else REALS


def _positive_parts(e: sp.Basic) -> list[sp.Expr]:
    if e.is_Piecewise or not e.args:
        return []
    found = [part for arg in e.args for part in _positive_parts(arg)]
    if isinstance(e, ExprWithLimits | sp.Limit | sp.Subs):
        bound = set(e.variables) if isinstance(e, ExprWithLimits) else e.args[1].free_symbols
        found = [part for part in found if not part.free_symbols & bound]
        ranges = [ends for ends in getattr(e, "limits", ()) if len(ends) == 3]
        whole = isinstance(e, sp.Sum | sp.Product)
        return found + [
            g for _, low, high in ranges if not (g := high - low + int(whole)).free_symbols & bound
        ]
    if isinstance(e, sp.log | sp.gamma) or (e.is_Pow and not e.exp.is_Integer and not e.base.is_number):
        found.append(e.args[0])
    elif isinstance(e, sp.factorial):
        found.append(e.args[0] + 1)
    elif isinstance(e, sp.asin | sp.acos | sp.atanh):
        found.append(1 - e.args[0] ** 2)
    elif isinstance(e, sp.acosh | sp.asec | sp.acsc | sp.acoth):
        found.append(e.args[0] ** 2 - 1)
    return found


def _plainly_positive(e: sp.Expr, positive: set[sp.Basic]) -> bool:
    if e.is_Add or e.is_Mul:
        return all(_plainly_positive(arg, positive) for arg in e.args)
    if e.is_Pow:
        return _plainly_positive(e.base, positive)
    return e in positive or isinstance(e, sp.exp) or bool(e.is_Atom and e.is_positive)


def _is_rational(e: sp.Expr) -> bool:
    if e.is_Pow:
        return bool(e.exp.is_Integer) and _is_rational(e.base)
    return all(map(_is_rational, e.args)) if e.is_Add or e.is_Mul else bool(e.is_Atom)


@lru_cache(maxsize=512)
def _narrowed(conditions: tuple[Boolean, ...]) -> Domain:
    return Domain().where(*conditions)


@lru_cache(maxsize=256)
def _whole_part(values: sp.Set) -> sp.Set:
    """The integers of an interval, if it has many."""
    whole = values & sp.Range(-sp.oo, sp.oo) if values != sp.S.Complexes else values
    return whole if isinstance(whole, sp.Range) and whole.size > 2 else values


def _subjects(condition: Boolean) -> set[sp.Basic]:
    """The symbols whose range a condition gives. `a ≠ 0` and `4ac > b²` leave much unsaid."""
    if isinstance(condition, sp.Contains):
        sides = condition.args[:1]
    elif isinstance(condition, Relational) and condition.rel_op != "!=":
        sides = [side.args[0] if isinstance(side, (sp.Abs, *_COMPLEX)) else side for side in condition.args]
    elif isinstance(condition, sp.Or | sp.And):
        return set().union(*map(_subjects, condition.args))
    else:
        sides = []
    return {side for side in sides if side.is_Symbol}


def _integers(sides: Sides) -> set[sp.Basic]:
    """The variables that count something."""
    places: list[sp.Basic] = []
    for side in (sides.left, sides.right):
        for part in sp.preorder_traversal(side):
            if isinstance(part, sp.Sum | sp.Product):
                places += [end for ends in part.limits for end in ends[1:] if not end.has(sp.floor)]
            elif isinstance(part, sp.Indexed):
                places += part.indices
            elif isinstance(part, sp.Derivative):
                places += [count for _, count in part.variable_count]
            elif isinstance(part, _INDEXED_BY_FIRST) or type(part).__name__ == "Bernoulli":
                places.append(part.args[0])
            elif type(part).__name__ in ("GCD", "KroneckerDelta"):
                places += part.args
            elif part.is_Pow and part.base == -1:
                places.append(part.exp)
    return variables(places)


def _unknowns(sides: Sides) -> dict[sp.Basic, Unknown]:
    """Examples for each arbitrary function: positive, smooth and integrable, and with no symmetry."""
    arities = {call.func: len(call.args) for call in sides.atoms(AppliedUndef)}
    return {
        function: Unknown(tuple(_example(arity, 2 * n + turn) for turn in (0, 1)))
        for n, (function, arity) in enumerate(arities.items())
    }


@lru_cache(maxsize=128)
def _example(arity: int, seed: int) -> sp.Lambda:
    xs = sp.symbols(f"t_1:{arity + 1}")
    spread = sum((x - sp.Rational(seed + 2 * n + 1, 3)) ** 2 / (11 + 3 * n + seed) for n, x in enumerate(xs))
    return sp.Lambda(xs, sp.Rational(seed + 2, seed + 7) / (1 + spread) ** 3)
