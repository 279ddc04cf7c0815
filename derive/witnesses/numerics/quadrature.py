"""Two quadrature rules for a piece of the line on whose inside the integrand is smooth.

A piece is first stretched over the whole u-axis, so that an algebraic singularity at an end becomes an
exponential tail. The first rule is the trapezoid after u = sinh t; the second is adaptive Gauss-Legendre.
"""

import math
from functools import lru_cache
from itertools import pairwise

from flint import arb, ctx

from derive.witnesses.numerics.errors import Imprecise, NotConverged, Undefined
from derive.witnesses.numerics.growth import lasts
from derive.witnesses.numerics.landmarks import Place
from derive.witnesses.numerics.scalars import (
    INFINITY,
    Number,
    is_infinite,
    is_real,
    known_sign,
    middle,
    precision,
    radius,
    size,
    widen,
)
from derive.witnesses.numerics.scope import Arithmetic, Function, Run

_STEPS = 19  # of 1/2 in t: within exp(-20000) of an end, which is enough for x^(-0.99)


def integrate(f: Function, places: list[Place], run: Run) -> Number:
    """The integral of f from the first place to the last, f being smooth between neighbours."""
    pieces = [Piece(f, a, b, run) for a, b in pairwise(places)]
    if is_infinite(divergence := sum(piece.survey() for piece in pieces)):
        run.methods.add("growth at other points near the end" if run.second else "growth towards an end")
        return divergence
    mass = size(sum(piece.mass for piece in pieces) / 4)
    if mass == 0 and not run.arithmetic.adjustable:
        raise Imprecise("the integrand may have underflowed")
    run.methods.add("adaptive Gauss-Legendre quadrature" if run.second else "double-exponential quadrature")
    rule = gauss_legendre if run.second else double_exponential
    return sum(rule(piece, mass) for piece in pieces)


class Piece:
    """The integrand between two places, of which at most one is infinite, as a function of u."""

    def __init__(self, f: Function, a: Place, b: Place, run: Run) -> None:
        self.f, self.run, self.a, self.b = f, run, a, b
        self.finite = not (is_infinite(a()) or is_infinite(b()))
        self.pace = 3.0 if self.finite else 1.5  # u = pace * sinh t
        self.noise: Number = 0  # the rounding error that one sample may carry
        self.exactness = run.arithmetic.inexact(
            run.tolerance / 64
        )  # the relative error that an offset may have
        inexact = run.arithmetic.inexact
        with precision(2 * ctx.prec):
            self.ends = [end() if is_infinite(end()) else middle(inexact(end())) for end in (a, b)]
        self.downward = is_infinite(self.ends[0])
        self.scale = inexact(b() - a()) if self.finite else inexact(1)
        if not self.finite:
            self.scale = self._natural_scale()

    def _natural_scale(self) -> Number:
        """The distance from the finite end at which the mass lies, found by walking uphill."""
        best, height = 0, self._height(0)
        for step in (1, -1):
            while abs(best) < 30 and (further := self._height(best + step)) > height:
                if self.run.arithmetic.adjustable and best > 8 and further > height * arb(2) ** 10**7:
                    return self.scale  # still exploding: there is no mass to find
                best, height = best + step, further
            if not self.run.arithmetic.adjustable and step > 0 and self._leaves_floats(best):
                raise Undefined("the integrand grows beyond the range of floats")
        return self.run.arithmetic.inexact(math.exp(1.5 * best) if abs(best) < 30 else 1)

    def _leaves_floats(self, low: float) -> bool:
        """Whether the integrand itself overflows within the next step, and not only a part of it."""
        high = low + 1
        for _ in range(0 if self._height(high) else 12):
            if (height := self._height(between := (low + high) / 2)) > 1e100:
                return True
            low, high = (between, high) if height else (low, between)
        return False

    def _height(self, k: float) -> Number:
        try:
            return size(self(self.run.arithmetic.inexact(1.5 * k)))
        except (Undefined, NotConverged):
            return 0

    def __call__(self, u: Number) -> Number:
        """f(x) dx/du. The node x is an exact offset from the nearer end, however close to it."""
        return self._at(u, *_mapped(u, self.finite, self.run.arithmetic))

    def _at(self, u: Number, upper: bool, offset: Number, weight: Number) -> Number:
        upper = upper if self.finite else self.downward
        offset, weight, end = self.scale * offset, self.scale * weight, self.ends[upper]
        if upper:
            offset = -offset
        if not self.run.arithmetic.adjustable:
            return self._in_floats(end, offset) * weight
        x = end + offset
        if x.rad() < weight * self.exactness:
            try:
                y = self.f(x.mid()) * weight
                if y.rad() <= self.noise or y.rel_accuracy_bits() >= self.run.goal:
                    return y
            except Imprecise:
                pass
        return self._carefully(upper, offset, weight, abs(float(u)))

    def _in_floats(self, end: float, offset: float) -> Number:
        if end + offset == end:
            # The next float will do for the node, unless f is singular here.
            step = math.copysign(math.ulp(end), offset)
            if abs(y := self.f(end + 4 * step)) > 1.01 * abs(self.f(end + 16 * step)):
                raise Imprecise("floats cannot come this close to an end")
        else:
            y = self.f(end + offset)
        if not math.isfinite(abs(y)):
            raise Imprecise("the integrand is beyond the range of floats")
        return y

    def _carefully(self, upper: bool, offset: Number, weight: Number, depth: float) -> Number:
        """Near an end, 1 - x or 1 - exp(-x) cancels about as many bits as the offset has zeros."""
        bits, end = ctx.prec, self.b if upper else self.a
        with precision(2 * bits + int(1.5 * depth)):
            x = (end() + offset.mid()).mid()
        for extra in (0, bits + int(1.5 * depth)):
            try:
                with precision(bits + -(-extra // 64) * 64):
                    y = self.f(x) * weight
                if y.rad() <= self.noise or y.rel_accuracy_bits() >= self.run.goal:
                    return y
            except Imprecise:
                pass
        with precision(3 * bits + int(5 * depth)):
            return self.f(x) * weight

    def survey(self) -> Number:
        """Walk out to both ends to set `mass` and `reach`. Returns an infinity if the integral diverges."""
        self.coarse = {0: self.term(0, 1)}
        self.mass = size(self.coarse[0])
        self.reach: dict[int, int] = {}
        verdict: Number = 0
        for side in (-1, 1):
            verdict += self._walk(side)
        return verdict

    def term(self, k: int, level: int) -> Number:
        u, upper, offset, weight, slope = _node(
            k, level, self.pace, self.finite, self.run.arithmetic, ctx.prec
        )
        return self._at(u, upper, offset, weight) * slope

    def _walk(self, side: int) -> Number:
        """Step towards one end until the terms are negligible. Returns 0, or the infinity they sum to."""
        tolerance, quiet, last = self.run.tolerance / 16, 0, self.coarse[0]
        open_end = side > 0 and not self.finite
        for step in range(1, _STEPS + 1):
            self.noise = middle(self.mass * tolerance / 64)
            try:
                term = self.coarse[side * step] = self.term(side * step, 1)
            except (NotConverged, Undefined):
                if quiet:
                    break
                if step > 6 and (verdict := self._divergence(side, step - 1)):
                    return verdict
                raise
            if open_end and step == 6 and self._explodes(term, last):
                if verdict := self._divergence(side, step):
                    return verdict
                raise NotConverged(
                    "the integrand grows fast, but is not seen to keep its sign and its growth"
                )
            self.mass = size(self.mass + size(term))
            falls = size(term) <= size(last) or size(term) <= 2 * radius(term)  # or it is lost in rounding
            quiet = quiet + 1 if size(term) <= self.mass * tolerance and falls else 0
            last = term
            if quiet <= 1:
                self.reach[side] = step
            # At a finite end go on until no bounded boundary layer could matter.
            deep = self.pace * math.sinh(step / 2) > 0.6 * self.run.goal
            if quiet and (quiet > 1 and step > 3 if open_end else deep) and (self.mass > 0 or step > 7):
                break
        else:
            if not quiet:
                if verdict := self._divergence(side, _STEPS):
                    return verdict
                raise NotConverged("the integrand decays too slowly, or oscillates, at an end")
        return 0

    def _explodes(self, term: Number, last: Number) -> bool:
        """Exponential growth, a million times beyond the natural scale: going on would only be costly."""
        if not (self.run.arithmetic.adjustable and size(term) > size(last) * arb(2) ** 10_000 > 0):
            return False
        return not 0 < self._height(24) < size(term)  # unless it is seen to come down again

    def _divergence(self, side: int, step: int) -> Number:
        """An infinity if the integrand keeps one sign and is at least c/distance, far into the end."""
        far = self.pace * math.sinh(step / 2)
        if not self.run.arithmetic.adjustable or far < 15:
            return 0
        self.noise, ratio = 0, 0.957 if self.run.second else 0.96
        values = [self(arb(side * far * ratio**k)) for k in range(20)]
        signs = {known_sign(y) if is_real(y) else None for y in values}
        slack = 1 + arb(2) ** (-self.run.goal // 2)
        rises = all(abs(outer) * slack > abs(inner) for outer, inner in pairwise(values))
        if signs in ({1}, {-1}) and rises and self._keeps_rising(side, far, ratio, values):
            return INFINITY[1 if signs == {1} else -1]
        return 0

    def _keeps_rising(self, side: int, far: float, ratio: float, values: list[Number]) -> bool:
        """The values are those at u = far, and at its products with the powers of the ratio."""
        upper = side > 0 if self.finite else self.downward
        end, is_open = self.b if upper else self.a, side > 0 and not self.finite

        def height(n: Number) -> Number:
            offset = (self.scale * (n if is_open else 1 / n)).mid()
            return self.f(end() - offset if upper else end() + offset) * offset

        if not is_open and end() != 0:  # nothing remote can be told from it, so the rise must not slow down
            outer, inner = (abs(values[k] / values[k + 1]).log() / ratio**k for k in (0, 18))
            if inner > 1e-6 and outer < 0.99 * inner:
                return False
        return lasts(height, size(values[0]), far / math.log(2))


def _mapped(u: Number, finite: bool, arithmetic: Arithmetic) -> tuple[bool, Number, Number]:
    """On a piece of unit scale: whether the upper end is the nearer, the offset from that end, and dx/du."""
    if not finite:
        return False, (growth := arithmetic.exp(u)), growth
    small = arithmetic.exp(-u if (upper := bool(u > 0)) else u)
    share = 1 / (1 + small)
    return upper, small * share, small * share * share


@lru_cache(maxsize=1 << 16)
def _node(
    k: int, level: int, pace: float, finite: bool, arithmetic: Arithmetic, _bits: int
) -> tuple[Number, ...]:
    growth = arithmetic.exp(arithmetic.inexact(k / 2**level))
    u, slope = (middle((growth + side / growth) / 2) * pace for side in (-1, 1))
    return u, *_mapped(u, finite, arithmetic), slope


def double_exponential(piece: Piece, mass: Number) -> Number:
    """Halve the step until the sum stands still, relative to the mass of the whole integral."""
    run, low, high = piece.run, -piece.reach[-1], piece.reach[1]
    total = sum(piece.coarse[k] for k in range(low, high + 1)) / 2
    tolerance, previous = run.tolerance, None
    if piece.finite and not run.arithmetic.adjustable:  # a short piece holds only so many floats
        tolerance += 16 * math.ulp(piece.ends[1]) / piece.scale
    for level in range(2, run.goal.bit_length() + 4):
        low, high = 2 * low, 2 * high
        terms = [piece.term(k, level) for k in range(low + 1, high, 2)]
        coarser, total = total, total / 2 + sum(terms) / 2**level
        scale = max(mass, size(sum(map(abs, terms)) / 2 ** (level - 1)))
        if scale == 0:
            if level > 3:
                return total
            continue
        change = size(size(middle(total) - middle(coarser)) / scale)
        if previous is not None:
            # Each halving doubles the digits; once that is seen, a factor of 1.5 is counted on.
            error = size(change * change**0.5) if 0 < change < previous**1.7 else change
            if error <= tolerance or change * scale <= 4 * radius(total):
                return widen(total, (error + tolerance / 4) * scale)
        previous = change if change > 0 else tolerance
    raise NotConverged("the quadrature did not converge")


@lru_cache(maxsize=32)
def _legendre(order: int, _bits: int) -> list[tuple[arb, arb]]:
    return [arb.legendre_p_root(order, k, weight=True) for k in range(order)]


def gauss_legendre(piece: Piece, mass: Number) -> Number:
    """Bisect panels of the u-axis until each agrees with its halves."""
    rule, error = _legendre(4 + piece.run.goal // 6, ctx.prec), mass * piece.run.tolerance

    def panel(a: float, b: float) -> Number:
        centre, half = (arb(a) + b) / 2, (arb(b) - a) / 2
        return half * sum(w * piece((centre + half * x).mid()) for x, w in rule)

    cuts = {0.0}
    for side, steps in piece.reach.items():
        far = piece.pace * math.sinh(steps / 2)
        cuts |= {side * far / 3**k for k in range(1 + int(math.log(far, 3)))}
    pending = [(a, b, panel(a, b)) for a, b in pairwise(sorted(cuts))]
    total = widen(arb(0), error)
    for _ in range(600):
        if not pending:
            return total
        a, b, whole = pending.pop()
        c = (a + b) / 2
        left, right = panel(a, c), panel(c, b)
        change = size(middle(left + right) - middle(whole))
        # Halving a panel far more than squares a small error; the power 1.4 is counted on.
        left_over = size(change * (change / mass) ** 0.4) if 0 < change < mass else change
        if left_over <= error or change <= 4 * radius(whole):
            total += widen(left + right, left_over)
        else:
            pending += [(a, c, left), (c, b, right)]
    raise NotConverged("the quadrature did not converge")
