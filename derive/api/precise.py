"""Any verified result to as many digits as asked, from its ledger."""

from collections.abc import Iterable
from fractions import Fraction
from pathlib import Path
from typing import Any

import mpmath
import sympy as sp

from derive import ledger
from derive.ledger.records import Argument, Result
from derive.symbolic.encoding import decode
from derive.symbolic.special import parts, rows_of
from derive.witnesses.numerics import NumericsError, evaluate, holds

_NOTHING = -(10**9)  # a binary exponent: what lies below it is given as 0
_PACKAGE = Path(__file__).resolve().parents[1]
# A wheel carries the ledgers inside the package; a checkout has them beside it.
_BUILT_IN = (_PACKAGE if (_PACKAGE / "verified").is_dir() else _PACKAGE.parent) / "verified"


def precisely(name: str, /, *, digits: int = 50, root: str | Path | None = None, **arguments: Any) -> Any:
    """The value of the generated function `name` ("module.function") as an mpmath number, or a tuple of them.

    A float stands for its exact binary value; text such as "0.1" or "1/3" is exact as written. `root` is the
    folder that holds the `verified/` of your own papers.

    >>> value = precisely("historic.largest_reliability", past=2, future=1, digits=30)
    >>> mpmath.nstr(value, 30)
    '0.666666666666666666666666666667'
    """
    if not isinstance(digits, int) or digits < 1:
        raise ValueError(f"digits must be a positive integer, not {digits!r}")
    result = _find(name, _BUILT_IN if root is None else Path(root) / "verified")
    if set(arguments) != {argument.name for argument in result.arguments}:
        raise TypeError(f"{name} takes the arguments {', '.join(a.name for a in result.arguments)}")
    point = dict(_bound(argument, arguments[argument.name]) for argument in result.arguments)
    for condition in result.conditions:
        if not holds(decode(condition), point):
            raise ValueError(f"the arguments must satisfy {condition}")
    form = decode(result.form)
    values = tuple(_value(part, point, digits) for part in parts(form))
    if rows := rows_of(form):
        return mpmath.matrix(
            [values[n : n + len(form[0])] for n in range(0, rows * len(form[0]), len(form[0]))]
        )
    return values if isinstance(form, sp.Tuple) else values[0]


def _find(name: str, folder: Path) -> Result:
    for path in sorted(folder.glob("*.json")):
        if f'"{name}"' in (text := path.read_text(encoding="utf-8")):
            for result in ledger.loads(text, str(path)).results:
                if result.name == name and result.usable:
                    return result
    raise ValueError(f"no ledger in {folder} has a verified result named {name!r}")


def _bound(argument: Argument, value: Any) -> tuple[sp.Basic, Any]:
    if not argument.sample:
        return sp.Symbol(argument.name), _exact(argument, value)
    if isinstance(value, str) or not isinstance(value, Iterable) or not (items := list(value)):
        raise ValueError(f"{argument.name} must be a sample: a sequence of one or more numbers")
    return sp.IndexedBase(argument.name), tuple(_exact(argument, item) for item in items)


def _exact(argument: Argument, value: Any) -> sp.Rational:
    complaint = f"{argument.name} must be a number in {argument.domain}, not {value!r}"
    try:
        if isinstance(value, mpmath.mpf) and mpmath.isfinite(value):
            ratio = mpmath.libmp.to_rational(value._mpf_)
        else:
            plain = value.item() if hasattr(value, "item") else value  # a NumPy scalar
            ratio = Fraction(plain).as_integer_ratio()
    except (TypeError, ValueError, OverflowError, ZeroDivisionError) as error:
        raise ValueError(complaint) from error
    if (number := sp.Rational(*map(int, ratio))) not in decode(argument.domain):
        raise ValueError(complaint)
    return number


def _value(form: sp.Expr, point: dict[sp.Basic, Any], digits: int) -> Any:
    """A sum that cancels to nothing is tried again with more digits, until the digits are known."""
    try:
        for working in (digits + 2, 2 * digits + 400):
            value = evaluate(form, point, working)
            if value.mid or not value.radius:
                break
    except NumericsError as error:
        raise ArithmeticError(f"the value was not found to {digits} digits: {error}") from error
    if not value.mid and mpmath.mag(value.radius) > _NOTHING:
        raise ArithmeticError(f"the value cannot be told from 0: it is below {mpmath.nstr(value.radius, 2)}")
    return value.mid
