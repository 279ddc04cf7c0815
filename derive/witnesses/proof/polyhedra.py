"""Relations between piecewise linear functions, decided on each polyhedron on which they are linear."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import product

import sympy as sp
from sympy.core.relational import Relational

from derive.witnesses.proof.signs import ANY, SATISFYING, Facts, Signs

Form = tuple[Fraction, ...]  # the coefficient of each variable, and then the constant
Region = frozenset[tuple[Form, bool]]  # forms that are not negative there, and whether each is positive

_MOST_VARIABLES = 6
_MOST_WORK = 400_000  # pairs of constraints that are combined


class _Declined(Exception):
    """It is not piecewise linear with rational coefficients, or there are too many pieces."""


def holds_on_each_piece(difference: sp.Expr, relation: str, facts: Facts) -> bool:
    if len(facts.bounds) > _MOST_VARIABLES:
        return False
    space, wrong = _Space(list(facts.bounds)), ANY - SATISFYING[relation]
    try:
        return not any(
            any(space.where(form, wrong, piece))
            for region in space.regions(facts)
            for form, piece in space.pieces(difference, region)
        )
    except _Declined:
        return False


class _Space:
    def __init__(self, variables: list[sp.Symbol]) -> None:
        self._variables, self._work = variables, 0

    def regions(self, facts: Facts) -> list[Region]:
        """They cover the domain. A condition that is not linear is left out, which only widens them."""
        known = list(facts.known)
        for x, b in facts.bounds.items():
            gaps = (x - b.low, b.low_closed), (b.high - x, b.high_closed)
            known += [(gap, SATISFYING[">=" if closed else ">"]) for gap, closed in gaps]
        regions: list[Region] = [frozenset()]
        for quantity, signs in known:
            try:
                pieces = [piece for region in regions for piece in self.pieces(quantity, region)]
                regions = [part for form, piece in pieces for part in self.where(form, signs, piece)]
            except _Declined:
                continue
        return regions

    def pieces(self, e: sp.Expr, region: Region) -> Iterator[tuple[Form, Region]]:
        """The linear forms that the expression takes, each with its part of the region."""
        factor, rest = e.as_coeff_Mul(rational=True)
        if rest == 1 or rest in self._variables:
            size = Fraction(factor.p, factor.q)
            yield tuple(size * (rest == x) for x in (*self._variables, sp.S.One)), region
        elif factor != 1:
            for form, piece in self.pieces(rest, region):
                yield _scaled(form, Fraction(factor.p, factor.q)), piece
        elif isinstance(e, sp.Add | sp.Max | sp.Min):
            yield from self._joined(e.func, e.args, region)
        elif isinstance(e, sp.Abs):
            yield from self._joined(sp.Max, (e.args[0], -e.args[0]), region)
        elif isinstance(e, sp.Piecewise):
            yield from self._branches(e.args, region)
        else:
            raise _Declined

    def where(self, form: Form, signs: Signs, region: Region) -> Iterator[Region]:
        """The parts of the region in which the form has one of the signs. None is empty."""
        sides = [{(_scaled(form, side), 0 not in signs)} for side in (1, -1) if side in signs]
        for constraints in sides or [{(form, False), (_scaled(form, -1), False)}]:
            if self._is_inhabited(part := region | constraints):
                yield part

    def _joined(self, kind: type, args: tuple[sp.Expr, ...], region: Region) -> Iterator[tuple[Form, Region]]:
        if len(args) == 1:
            yield from self.pieces(args[0], region)
            return
        for a, outer in self.pieces(args[0], region):
            for b, piece in self._joined(kind, args[1:], outer):
                if kind is sp.Add:
                    yield _added(a, b), piece
                    continue
                gap = _scaled(_added(a, _scaled(b, -1)), 1 if kind is sp.Max else -1)
                for form, relation in ((a, ">="), (b, "<")):
                    yield from ((form, part) for part in self.where(gap, SATISFYING[relation], piece))

    def _branches(self, branches: tuple[sp.Basic, ...], region: Region) -> Iterator[tuple[Form, Region]]:
        if not branches:
            raise _Declined
        value, condition = branches[0].args
        for holds, part in self._truths(condition, region):
            yield from self.pieces(value, part) if holds else self._branches(branches[1:], part)

    def _truths(self, condition: sp.Basic, region: Region) -> Iterator[tuple[bool, Region]]:
        if condition in (sp.true, sp.false):
            yield bool(condition), region
        elif isinstance(condition, Relational):
            wanted = SATISFYING[condition.rel_op]
            for form, piece in self.pieces(condition.lhs - condition.rhs, region):
                for holds, signs in ((True, wanted), (False, ANY - wanted)):
                    yield from ((holds, part) for part in self.where(form, signs, piece))
        elif isinstance(condition, sp.And | sp.Or):
            for holds, part in self._truths(condition.args[0], region):
                is_settled = holds == isinstance(condition, sp.Or)
                yield from (
                    [(holds, part)] if is_settled else self._truths(condition.func(*condition.args[1:]), part)
                )
        else:
            raise _Declined

    def _is_inhabited(self, region: Region) -> bool:
        """By Fourier and Motzkin's elimination of one variable after another."""
        for n in range(len(self._variables)):
            above, below = (
                {(_scaled(f, 1 / abs(f[n])), strict) for f, strict in region if f[n] * side > 0}
                for side in (1, -1)
            )
            self._work += len(above) * len(below) + 1
            if self._work > _MOST_WORK:
                raise _Declined
            joined = ((_added(f, g), first or second) for (f, first), (g, second) in product(above, below))
            region = frozenset({*joined, *(constraint for constraint in region if not constraint[0][n])})
        return all(form[-1] > 0 if strict else form[-1] >= 0 for form, strict in region)


def _scaled(form: Form, factor: Fraction | int) -> Form:
    return tuple(c * factor for c in form)


def _added(first: Form, second: Form) -> Form:
    return tuple(a + b for a, b in zip(first, second, strict=True))
