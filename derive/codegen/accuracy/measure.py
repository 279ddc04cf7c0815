"""How far a program is from a verified form, over a sweep of points."""

import math
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

import mpmath
import sympy as sp

from derive.codegen.accuracy.execution import execute
from derive.codegen.accuracy.points import Point, items
from derive.codegen.accuracy.simulation import simulator
from derive.codegen.program import Node
from derive.codegen.vocabulary import defined
from derive.witnesses.numerics import NumericsError, evaluate

BOUND, HARD_BOUND = 1e-14, 1e-12
MARGIN = 4  # for the points that a sweep does not visit
_SMALLEST = 1e-300  # below it, errors count as absolute
_NUDGE = sp.Rational(1, 2**42)


@dataclass(frozen=True)
class Miss:
    at: int  # which point
    error: float  # relative
    times_bound: float  # with the bound × max(1, condition number); exact only above 1
    warned: bool = False


class Reference:
    """A verified form's true values and condition numbers. Each is computed when it is first needed."""

    def __init__(self, form: sp.Expr, points: list[Point]) -> None:
        self.form, self.points = form, points
        self.values = [true_value(form, point) for point in points]
        self.conditions = [1.0] * len(points)
        self.untried = [iter(_nudged(point)) for point in points]
        self.named = [{variable.name: value for variable, value in point.items()} for point in points]
        self.simulators = [simulator(values) for values in self.named]
        self.known: dict[tuple[Node, int], Miss | None] = {}

    def simulated(self, program: Node, among: Iterable[int]) -> list[Miss]:
        """The points where the relative error is above the bound. The condition number may excuse them."""
        found = []
        for n in among:
            if (program, n) not in self.known:
                self.known[program, n] = self._miss(
                    n, self.simulators[n](program), bound_of(program) / MARGIN
                )
            found.append(self.known[program, n])
        return [miss for miss in found if miss]

    def executed(self, program: Node, count: int, careful: bool) -> list[Miss]:
        """The same by the real runtime, at the first points that have a value, and counted among those."""
        found = []
        for place, n in enumerate([n for n, value in enumerate(self.values) if value is not None][:count]):
            computed, warned = execute(program, self.named[n], careful)
            if miss := Miss(n, 0, math.inf, True) if warned else self._miss(n, computed, HARD_BOUND):
                found.append(replace(miss, at=place))
        return [miss for miss in found if miss.times_bound > 1]

    def _miss(self, n: int, computed: float, bound: float) -> Miss | None:
        if self.values[n] is None:
            error = math.inf if math.isnan(computed) else 0.0
        else:
            error = _distance(computed, self.values[n])
        if error <= bound:
            return None
        return Miss(
            n, error, error / (bound * self._condition(n, error / bound)) if error < math.inf else error
        )

    def agrees(self, other: sp.Expr, count: int) -> bool:
        """Whether another form has the same values, to 30 digits, at so many of the points."""
        other = defined(other)
        pairs = ((true_value(self.form, p, 32), true_value(other, p, 32)) for p in self.points[:count])
        return all(a is None or b is None or _distance(b, a) < 1e-30 for a, b in pairs)

    def _condition(self, n: int, enough: float) -> float:
        """The largest |∂ log f / ∂ log x| over the arguments, or any that is large enough."""
        while self.conditions[n] < enough < math.inf and (moved := next(self.untried[n], None)):
            if (value := true_value(self.form, moved)) is not None:
                self.conditions[n] = max(self.conditions[n], _distance(value, self.values[n]) / float(_NUDGE))
        return self.conditions[n]


def bound_of(program: Node) -> float:
    return HARD_BOUND if program.hard else BOUND


def true_value(form: sp.Expr, point: Point, digits: int = 18) -> Any:
    """The real value as an mpmath number, or None if the numerics find none."""
    with suppress(NumericsError):
        value = evaluate(form, point, digits, underflow=True)
        real = isinstance(value.mid, mpmath.mpf) and mpmath.isfinite(value.mid)
        if real and (value.mid or value.radius < _SMALLEST * 1e-20):
            return value.mid
    return None


def _distance(computed: Any, true: Any) -> float:
    if abs(true) > 1.7e308 and computed * mpmath.sign(true) > 1.7e308:
        return 0.0
    if mpmath.isnan(computed):
        return math.inf
    return float(abs(mpmath.fsub(computed, true, prec=160)) / max(abs(true), _SMALLEST))


def _nudged(point: Point) -> Any:
    """The point with one number changed a little: down first, and then up, as it may be on a jump."""
    for factor in (1 - _NUDGE, 1 + _NUDGE):
        for variable, value in point.items():
            for n, x in enumerate(numbers := items(value)):
                moved = sp.Rational(x) * factor
                whole = (*numbers[:n], moved, *numbers[n + 1 :]) if isinstance(value, tuple) else moved
                yield {**point, variable: whole}
