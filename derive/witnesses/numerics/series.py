"""Sums and products. A series is added up if it decays fast, and accelerated only if it surely converges."""

import math
from collections.abc import Callable
from contextlib import suppress
from functools import cache, partial
from itertools import pairwise

import sympy as sp
from flint import acb, arb, ctx, fmpq

from derive.witnesses.numerics.acceleration import euler, gregory, levin
from derive.witnesses.numerics.errors import Divergent, Imprecise, NotConverged, Undefined
from derive.witnesses.numerics.growth import lasts
from derive.witnesses.numerics.landmarks import is_affine
from derive.witnesses.numerics.quadrature import integrate
from derive.witnesses.numerics.scalars import (
    INFINITY,
    Number,
    integer,
    is_infinite,
    is_real,
    known_sign,
    precision,
    radius,
    size,
    widen,
)
from derive.witnesses.numerics.scope import (
    Arithmetic,
    Code,
    Compile,
    Function,
    Run,
    Scope,
    free_names,
    has_breaks,
    insist,
)

_LONGEST = 40_000
_NEAR, _MOST_WAVES = 20, 12
_EXACT = 300  # longer sums of rationals have unwieldy denominators


def compile_sum(
    body: sp.Expr, variable: str, lower: Code, upper: Code, arithmetic: Arithmetic, compiled: Compile
) -> Code:
    code, smooth = compiled(body, arithmetic, variable), not has_breaks(body, variable)
    cheap = not body.has(sp.Sum, sp.Product, sp.Integral, sp.Derivative)

    @cache
    def waves() -> list[Code]:
        return [compiled(wave, arithmetic, variable) for wave in _waves(body, variable)]

    def total(scope: Scope) -> Number:
        a, b = lower(scope), upper(scope)
        if not (is_infinite(a) or is_infinite(b)):
            return sum(_items(scope, code, variable, a, b), arithmetic.rational(0))
        try:
            return _unbounded(scope.finite_function(code, variable), a, b, smooth, scope.run, cheap)
        except NotConverged:
            if not (smooth and arithmetic.adjustable and waves()):
                raise
        # Far from 0, where no wave has a pole that their sum lacks, each is summed alone.
        low = fmpq(-_NEAR) if is_infinite(a) else a
        high = fmpq(_NEAR + abs(integer(low, "a lower limit"))) if is_infinite(b) else b
        ranges = [(a, low - 1)] * is_infinite(a) + [(high + 1, b)] * is_infinite(b)
        head = sum(_items(scope, code, variable, low, high))
        with suppress(Undefined):
            tails = [
                _unbounded(scope.finite_function(wave, variable), *ends, True, scope.run)
                for ends in ranges
                for wave in waves()
            ]
            if not any(map(is_infinite, tails)):
                return head + (sum(tails).real if is_real(head) else sum(tails))
        raise NotConverged("the series converges too slowly, if at all")

    return total


def _waves(body: sp.Expr, variable: str) -> list[sp.Expr]:
    """A Fourier term as a sum of terms with one frequency each. Only such a term can be extrapolated."""
    calls = [f for f in body.atoms(sp.sin, sp.cos, sp.sinc) if is_affine(f.args[0], variable)]
    forms = {f: _exponential(f) for f in calls if variable in free_names(f)}
    if not forms or any(power.exp.is_Integer and power.exp > _MOST_WAVES for power in body.atoms(sp.Pow)):
        return []
    terms = sp.Add.make_args(sp.expand(body.xreplace(forms)))
    return [sp.powsimp(term) for term in terms] if 1 < len(terms) <= _MOST_WAVES else []


def _exponential(f: sp.Function) -> sp.Expr:
    (x,) = f.args
    up, down = sp.exp(sp.I * x), sp.exp(-sp.I * x)
    return (up + down) / 2 if f.func is sp.cos else (up - down) / (2 * sp.I * (x if f.func is sp.sinc else 1))


def compile_product(
    body: sp.Expr, variable: str, lower: Code, upper: Code, arithmetic: Arithmetic, compiled: Compile
) -> Code:
    code, smooth = compiled(body, arithmetic, variable), not has_breaks(body, variable)
    log, exp = arithmetic.function("log"), arithmetic.function("exp")

    def product(scope: Scope) -> Number:
        a, b, result = lower(scope), upper(scope), arithmetic.rational(1)
        if not (is_infinite(a) or is_infinite(b)):
            for factor in _items(scope, code, variable, a, b):
                result = result * factor
            return result
        f = scope.finite_function(code, variable)

        def logarithm(k: Number) -> Number:
            nonlocal result
            with precision(2 * ctx.prec):  # the factors tend to 1
                if (factor := f(k)) == 0:
                    result, factor = factor, factor + 1
                return log(factor)

        value = exp(_unbounded(logarithm, a, b, smooth, scope.run))
        return result * value

    return product


def _items(scope: Scope, code: Code, variable: str, a: Number, b: Number) -> list[Number]:
    """The terms from a to b; none if b < a, as papers mean it."""
    if known_sign(b - a - _LONGEST) != -1:
        raise NotConverged("a sum or product has too many terms")
    indices = range(integer(a, "a lower limit"), integer(b, "an upper limit") + 1)
    f = (scope.function if len(indices) <= _EXACT else scope.finite_function)(code, variable)
    return [f(scope.run.arithmetic.rational(k)) for k in indices]


def _unbounded(f: Function, a: Number, b: Number, smooth: bool, run: Run, cheap: bool = False) -> Number:
    if a is INFINITY[1] or b is INFINITY[-1]:
        raise Undefined("a sum or product starts at infinity")

    def half(start: int, step: int) -> Number:
        origin = run.arithmetic.rational(start)
        return sum_series(lambda n: f(origin + step * n), run, smooth, cheap)

    if is_infinite(a) and is_infinite(b):
        return half(0, 1) + half(-1, -1)
    return half(integer(b, "an upper limit"), -1) if is_infinite(a) else half(integer(a, "a lower limit"), 1)


def sum_series(term: Function, run: Run, smooth: bool = True, cheap: bool = False) -> Number:
    """The sum of term(n) for n = 0, 1, 2, ... Only a term without cases is smooth.

    A cheap term costs no more far out, so the far ones are always probed.
    """
    return _Series(term, run, cheap).total(smooth)


def _direction(y: Number) -> int | None:
    """The sign of a term that is real, or as good as real."""
    if is_real(y):
        return known_sign(y)
    return known_sign(y.real) if size(y.imag) < 1e-6 * size(y.real) else None


class _Series:
    def __init__(self, term: Function, run: Run, cheap: bool) -> None:
        self.term, self.run, self.cheap = term, run, cheap
        self.count, self.quiet = 0, 0
        self.sum = self.mass = run.arithmetic.inexact(0)

    def total(self, smooth: bool) -> Number:
        run = self.run
        # A term with cases may wake up late, so it is given longer.
        if self._add_until(max(3 * run.goal, 260) if smooth else 3000, 6 if smooth else 1000):
            return self._added()
        if not run.arithmetic.adjustable:
            raise Imprecise("the series converges too slowly for floats")
        decay = self._decay()
        if is_infinite(decay):
            return decay
        if decay != "algebraic" and self._add_until(1000, 6):
            return self._added()
        if decay != "unknown" and smooth and (value := self._accelerated()) is not None:
            return value
        if decay == "fast" and self._add_until(_LONGEST, 6):
            return self._added()
        raise NotConverged("the series converges too slowly, if at all")

    def _add_until(self, limit: int, patience: int) -> bool:
        """Add terms until a stretch of them is negligible even when multiplied by their number."""
        run = self.run
        tolerance, rational, last = run.tolerance / 16, run.arithmetic.rational, 0
        while self.count < limit:
            term = self.term(rational(self.count))
            self.count += 1
            self.sum += term
            self.mass += (magnitude := size(term))
            if magnitude == 0 and last and not self.quiet and not run.arithmetic.adjustable:
                raise Imprecise("a term may have underflowed")
            lost = 2 * radius(term) >= magnitude  # a term such as zeta(n) - 1 sinks below the rounding
            small = magnitude * (1 if lost else self.count) <= tolerance * self.mass
            self.quiet = self.quiet + 1 if small else 0
            enough = patience + (self.count // 3 if run.second else 0)
            if self.quiet >= enough and (lost or magnitude <= last) and (self.mass > 0 or self.count > 250):
                return True
            last = magnitude
        return False

    def _added(self) -> Number:
        run = self.run
        run.methods.add("longer summation with far terms probed" if run.second else "direct summation")
        error = self.mass * run.tolerance / 4
        if run.second or (self.cheap and run.arithmetic.adjustable):
            for k in range(1, 13):
                far = 0
                with suppress(NotConverged, Undefined):
                    far = self.term(fmpq(int(self.count * 1.6**k)))
                if abs(far) > error:
                    raise NotConverged("terms of the series that had died away grow again")
        return widen(self.sum, error)

    def _decay(self) -> Number:
        """How the terms behave far out: "fast", "algebraic", "unknown", or the infinity that they sum to."""
        places = [10**9, 10**12, 10**15]
        try:
            with precision(ctx.prec + 192):
                rows = [[insist(self.term, fmpq(n + k), self.run) for k in range(12)] for n in places]
        except (NotConverged, Undefined):
            return "unknown"
        heights = [max(map(size, row)) for row in rows]
        if heights[2] <= heights[1] * arb(2) ** -2000:
            return "fast"
        if all(any(2 * radius(y) < size(y) for y in row) for row in rows):
            if all(later >= earlier * (1 - 1e-7) for earlier, later in pairwise(heights)):
                if not self._keeps_up(heights[2], 0):
                    return "unknown"
                raise Divergent("the terms of the series do not tend to 0")
            signs = {_direction(y) for row in rows for y in row}
            weighted = [height * n for height, n in zip(heights, places, strict=True)]
            if signs not in ({1}, {-1}):
                turning = size(rows[2][1] - rows[2][0]) > 1e-6 * heights[2]
                converges = heights[2] < heights[1] * 0.99 if turning else weighted[2] < weighted[1] * 0.99
                return "algebraic" if converges else "unknown"
            if weighted[2] >= weighted[1] * (1 - 1e-9) and self._keeps_up(weighted[2], 1):
                self.run.methods.add("comparison with the harmonic series")
                return INFINITY[1 if signs == {1} else -1]
            if weighted[2] < weighted[1] * 0.99:
                return "algebraic"
        return "unknown"

    def _keeps_up(self, last: Number, power: int) -> bool:
        """Whether n^power times the term stays as large as it was at the last place."""

        def height(n: Number) -> Number:
            return max((self.term(n + k) for k in range(3)), key=size) * n**power

        return lasts(height, last, math.log2(10**15))

    def _accelerated(self) -> Number:
        run = self.run
        for start in (self.count, 8 * self.count):
            if start <= _LONGEST and self._add_until(start, 6):
                return self._added()
            if not self._falls():
                continue
            if not run.second:
                with suppress(NotConverged):
                    return self._with_tail("Levin's transform", partial(levin, first=self.count + 1))
            with suppress(NotConverged):
                value = self._by_differences()
                run.unchecked |= not run.second
                return value
        return None

    def _falls(self) -> bool:
        """Whether the last hump is behind. Before it, an extrapolation settles firmly on a wrong value."""
        places = [int(self.count * 1.5**k) for k in range(24)]
        heights = [max(size(insist(self.term, fmpq(n + k), self.run)) for k in (0, 1)) for n in places]
        return all(later < earlier for earlier, later in pairwise(heights))

    def _by_differences(self) -> Number:
        run, start = self.run, self.count
        with precision(ctx.prec + 256):
            ratio = self.term(fmpq(2**80 + 1)) / self.term(fmpq(2**80))
        if not acb(ratio).is_finite():
            raise NotConverged("the terms of the series are irregular")
        if size(ratio - 1) > 1e-9:
            return self._with_tail("Euler's transform", partial(euler, ratio=ratio.mid()))
        value = self._with_tail("the Euler-Maclaurin formula", gregory)
        with precision(ctx.prec + 256):
            between = self.term(2**80 + fmpq(1, 3)) / self.term(fmpq(2**80))
        if not size(between - 1) < 1e-9:
            raise NotConverged("the terms of the series do not extend smoothly between the integers")
        return value + integrate(self.term, [lambda: fmpq(start), lambda: INFINITY[1]], run)

    def _with_tail(self, method: str, tail: Callable[[list[Number]], Number]) -> Number:
        """Extrapolate from the next terms, and again from fewer to see the error."""
        run, order = self.run, 10 + self.run.goal // 3
        with run.sharper(order * (self.count.bit_length() + 2)):
            terms = [self.term(fmpq(self.count + k)) for k in range(order)]
            value, rougher = tail(terms), tail(terms[:-3])
        if not (value - rougher).is_finite() or not size(value - rougher) <= run.tolerance * self.mass:
            raise NotConverged("the series converges too slowly")
        run.methods.add(method)
        return widen(self.sum + value, size(value - rougher) + run.tolerance * self.mass / 4)
