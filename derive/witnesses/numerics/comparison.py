"""Whether two expressions have the same value at a point, and what the evidence is if they do not."""

from dataclasses import dataclass
from enum import Enum

import sympy as sp
from flint import acb, arb, fmpq

from derive.witnesses.numerics.errors import Divergent, NumericsError, Undefined
from derive.witnesses.numerics.evaluation import Point, Result, settle
from derive.witnesses.numerics.scalars import Number, is_infinite, precision
from derive.witnesses.numerics.value import Value

ENCLOSURES = "disjoint ball enclosures"
TWO_METHODS = "two independent numerical methods"
_MARGIN = 10**5  # how much better than the gap two methods must agree


class Outcome(Enum):
    EQUAL = "equal"
    LESS = "less"
    GREATER = "greater"
    DIFFERENT = "different"  # apart, and not both real
    UNDEFINED = "undefined"
    UNKNOWN = "unknown"


@dataclass(frozen=True)
class Comparison:
    outcome: Outcome
    left: Value | None
    right: Value | None
    method: str = ""  # what established the outcome
    reason: str = ""  # why there is none, or the methods behind a separation
    divergent: bool = False  # one side is a series without a sum, and the other has a value


def compare(left: sp.Expr, right: sp.Expr, point: Point, digits: int = 30) -> Comparison:
    """Compare relatively. A difference is reported only if it is proved, or found in two ways."""
    sides = (left, right)
    results, errors = _settle_both(sides, point, digits + 2)
    if errors and digits > 12 and not any(isinstance(error, Undefined) for error in errors):
        # Digits that are too few for an agreement may be plenty for a separation.
        rough, failures = _settle_both(sides, point, 12)
        if not failures and (found := _judge(sides, rough, point, 10)).outcome is not Outcome.EQUAL:
            return found
    if not errors:
        return _judge(sides, results, point, digits)
    undefined = [error for error in errors if isinstance(error, Undefined)]
    a, b = (result and result.value for result in results)
    outcome = Outcome.UNDEFINED if undefined else Outcome.UNKNOWN
    divergent = len(errors) == 1 and isinstance(errors[0], Divergent)
    return Comparison(outcome, a, b, reason=str((undefined or errors)[0]), divergent=divergent)


def _settle_both(
    sides: tuple[sp.Expr, sp.Expr], point: Point, digits: int
) -> tuple[list, list[NumericsError]]:
    results: list[Result | None] = []
    errors = []
    for side in sides:
        try:
            results.append(settle(side, point, digits))
        except NumericsError as error:
            results.append(None)
            errors.append(error)
    return results, errors


def _judge(sides: tuple[sp.Expr, sp.Expr], results: list[Result], point: Point, digits: int) -> Comparison:
    a, b = results
    values = a.value, b.value
    with precision(max(a.bits, b.bits)):
        outcome = _outcome(a.number, b.number, digits)
        if outcome is Outcome.EQUAL:
            return Comparison(outcome, *values, f"agreement to {digits} significant digits")
        if outcome is Outcome.UNKNOWN:
            return Comparison(outcome, *values, reason="one side is too small to be told from the other")
        methods = sorted(a.methods | b.methods)
        if not methods:
            return Comparison(outcome, *values, ENCLOSURES)
        checks: set[str] = set()
        for side, result in zip(sides, results, strict=True):
            try:
                checks |= _second_opinion(side, result, point, a.number, b.number, digits)
            except NumericsError as error:
                reason = f"the sides seem to differ, but no second method confirms it: {error}"
                return Comparison(Outcome.UNKNOWN, *values, reason=reason)
    return Comparison(
        outcome, *values, TWO_METHODS, f"{', '.join(methods)} against {', '.join(sorted(checks))}"
    )


def _ball(x: Number) -> acb:
    return acb(arb(x)) if type(x) is fmpq else acb(x)


def _outcome(x: Number, y: Number, digits: int) -> Outcome:
    if is_infinite(x) or is_infinite(y):
        if x is y:
            return Outcome.EQUAL
        if any(not is_infinite(z) and not _ball(z).imag.contains(0) for z in (x, y)):
            return Outcome.DIFFERENT
        return Outcome.GREATER if (x - y).direction > 0 else Outcome.LESS
    x, y = _ball(x), _ball(y)
    gap = x - y
    if (x.contains(0) and y.contains(0)) or gap.abs_upper() * arb(10) ** digits <= max(
        x.abs_lower(), y.abs_lower()
    ):
        return Outcome.EQUAL
    if gap.contains(0):
        return Outcome.UNKNOWN
    if not (x.imag.contains(0) and y.imag.contains(0)):
        return Outcome.DIFFERENT
    return Outcome.GREATER if gap.real > 0 else Outcome.LESS


def _second_opinion(
    side: sp.Expr, first: Result, point: Point, x: Number, y: Number, digits: int
) -> frozenset[str]:
    """Recompute a side by other methods, to the digits that the gap x - y calls for, and name them."""
    if not first.methods:
        return frozenset()
    if first.unchecked:
        raise NumericsError("only one method applies")
    unbounded = is_infinite(x) or is_infinite(y)
    needed = 7
    if not unbounded:
        gap = (_ball(x) - _ball(y)).abs_lower()
        ratio = _ball(first.number).abs_upper() / gap
        needed += min(digits + 2, int(float(ratio.log()) / 2.3)) if ratio > 1 else 0
    second = settle(side, point, needed, second=True)
    if is_infinite(first.number) or is_infinite(second.number):
        agree = first.number is second.number
    else:
        agree = unbounded or (_ball(first.number) - _ball(second.number)).abs_upper() * _MARGIN <= gap
        if not agree:  # the first value may simply have too few digits for so narrow a gap
            sharper = settle(side, point, needed).number
            agree = not is_infinite(sharper) and (
                (_ball(sharper) - _ball(second.number)).abs_upper() * _MARGIN <= gap
                and (_ball(sharper) - _ball(first.number)).abs_upper() * 4 <= gap
            )
    if not agree or second.unchecked:
        raise NumericsError("the two methods disagree")
    return second.methods
