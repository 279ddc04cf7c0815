"""Functions of decimal numbers, to the precision of the current context. Where one gives up, it is NaN."""

import math
from collections.abc import Callable, Sequence
from decimal import Decimal, getcontext, localcontext
from functools import cache
from typing import Any

Function = Callable[..., Decimal]

ONE, HALF, NAN = Decimal(1), Decimal("0.5"), Decimal("nan")
_MOST_TERMS, _MOST_DIGITS = 100_000, 6000
# The exponential saturates. It is lopsided, so that y exp(-y) is tiny however large y is.
_LEAST_POWER, _GREATEST_POWER = Decimal("-1e17"), Decimal("1e14")
TINY, HUGE = Decimal("1e-40000000000000000"), Decimal("1e40000000000000")


def _more(digits: int) -> Any:
    return localcontext(prec=min(getcontext().prec + max(digits, 0), _MOST_DIGITS))


def _unit() -> Decimal:
    return ONE.scaleb(-getcontext().prec)


def _is_pole(x: Decimal) -> bool:
    return x <= 0 and x == x.to_integral_value()


def _series(top: Sequence[Any], bottom: Sequence[Any], z: Decimal) -> Decimal:
    """A hypergeometric series, with as many more digits as cancel in it."""
    extra, last_turn = 5, max([0, *(-b for b in bottom)])
    while extra < _MOST_DIGITS // 2:
        with _more(extra):
            total = term = largest = ONE
            for k in range(_MOST_TERMS):
                ratio = math.prod((a + k for a in top), start=z) / math.prod(b + k for b in (*bottom, ONE))
                term *= ratio
                total, largest = total + term, max(largest, abs(term))
                if not term or (k > last_turn and abs(term) < largest * _unit() * (1 - abs(ratio))):
                    break
            else:
                return NAN
        if (lost := largest.adjusted() - total.adjusted()) < extra:
            return total
        extra = 2 * lost + 5
    return NAN


def _exp(x: Decimal) -> Decimal:
    return min(max(x, _LEAST_POWER), _GREATEST_POWER).exp()


def _log1p(x: Decimal) -> Decimal:
    return x * _series([1, 1], [2], -x) if abs(x) < 0.01 else (1 + x).ln()


def _expm1(x: Decimal) -> Decimal:
    return x * _series([1], [2], x) if abs(x) < 0.01 else _exp(x) - 1


def _power(x: Decimal, y: Decimal) -> Decimal:
    if x > 0 and (y != y.to_integral_value() or abs(y) * (abs(x.adjusted()) + 1) > 1e12):
        with _more(20):
            return _exp(y * x.ln())
    return x**y if y else ONE


def _atan(x: Decimal) -> Decimal:
    for _ in range(5):  # each halves the angle
        x /= 1 + (1 + x * x).sqrt()
    return 32 * x * _series([HALF, 1], [3 * HALF], -x * x)


@cache
def _pi_to(digits: int) -> Decimal:
    with localcontext(prec=digits + 5):
        return 4 * _atan(ONE)


def _pi() -> Decimal:
    return _pi_to(getcontext().prec)


def _atan2(y: Decimal, x: Decimal) -> Decimal:
    if not x:
        return _pi() / 2 * y.compare(0)
    return _atan(y / x) + (_pi().copy_sign(y) if x < 0 else 0)


def _sin(x: Decimal, quarters: int = 0) -> Decimal:
    if x.adjusted() > 400:
        return NAN
    with _more(x.adjusted() + 20):
        x = (x + quarters * _pi() / 2).remainder_near(2 * _pi())
        return x * _series([], [3 * HALF], -x * x / 4)


def _log_gamma(x: Decimal) -> Decimal:
    """Of the absolute value, by Stirling's series."""
    if x <= 0:
        return (_pi() / abs(_sin(_pi() * x))).ln() - _log_gamma(1 - x)
    digits, product = getcontext().prec, ONE
    while x < digits:
        product, x = product * x, x + 1
    total = (x - HALF) * x.ln() - x + ((2 * _pi()).sqrt() / product).ln()
    for k, tangent in enumerate(_tangent_numbers(digits // 2 + 1), 1):
        total -= (-1) ** k * tangent / (4**k * (4**k - 1) * (2 * k - 1) * x ** (2 * k - 1))
    return total


@cache
def _tangent_numbers(count: int) -> list[int]:
    numbers = [math.factorial(k) for k in range(count)]
    for k in range(1, count):
        for j in range(k, count):
            numbers[j] = (j - k) * numbers[j - 1] + (j - k + 2) * numbers[j]
    return numbers


def _gamma(x: Decimal) -> Decimal:
    if x < 1000 and x == x.to_integral_value():
        return +Decimal(math.factorial(int(x) - 1)) if x > 0 else Decimal("inf")
    with _more(min(x.adjusted(), 20) + 5):
        return _exp(_log_gamma(x)) * (-1 if x < 0 and math.floor(x) % 2 else 1)


def _polygamma(order: Decimal, x: Decimal) -> Decimal:
    """A central difference of log Γ, with the digits that it takes."""
    n, half = int(order) + 1, getcontext().prec // 2 + 2
    with _more(n * (half + 2) + 10):
        step = abs(x).scaleb(-half)
        terms = ((-1) ** k * math.comb(n, k) * _log_gamma(x + (n * HALF - k) * step) for k in range(n + 1))
        return sum(terms) / step**n


def _rising(x: Decimal, n: Decimal) -> Decimal:
    if 0 <= n < 10_000 and n == int(n):
        return math.prod((x + k for k in range(int(n))), start=ONE)
    return _gamma_ratio([x + n], [x])


def _gamma_ratio(above: Sequence[Decimal], below: Sequence[Decimal]) -> Decimal:
    if min(*above, *below) <= 0:
        return math.prod(map(_gamma, above), start=ONE) / math.prod(map(_gamma, below))
    with _more(max(*above, *below).adjusted() + 5):
        return _exp(sum(map(_log_gamma, above), -sum(map(_log_gamma, below), 0 * ONE)))


def _binomial(n: Decimal, k: Decimal) -> Decimal:
    if 0 <= k < 10_000 and k == int(k):
        return _rising(n - k + 1, k) / _gamma(k + 1)
    return _gamma_ratio([n + 1], [k + 1, n - k + 1])


def _is_far(a: Decimal, x: Decimal) -> bool:
    return x > a + 1 and 8 * x > getcontext().prec


def _upper_gamma(a: Decimal, x: Decimal) -> Decimal:
    if _is_far(a, x):  # Legendre's continued fraction, by Lentz's method
        b, c = x + 1 - a, Decimal("inf")
        value = d = 1 / b
        for i in range(1, _MOST_TERMS):
            b += 2
            d, c = 1 / (b - i * (i - a) * d), b - i * (i - a) / c
            value *= c * d
            if abs(c * d - 1) < 100 * _unit():
                return value * _exp(a * x.ln() - x)
        return NAN
    nudge = _unit() * _is_pole(a)
    with _more(getcontext().prec // 8 + 5 - 2 * min((nudge or a).adjusted(), 0)):
        a += nudge
        return _gamma(a) - _power(x, a) * _exp(-x) / a * _series([1], [a + 1], x)


def _gamma_tail(a: Decimal, x: Decimal) -> Decimal:
    return _upper_gamma(a, x) / _gamma(a)


def _gamma_head(a: Decimal, x: Decimal) -> Decimal:
    if _is_far(a, x):
        return 1 - _gamma_tail(a, x)
    return x and _exp(a * x.ln() - x - _log_gamma(a + 1)) * _series([1], [a + 1], x)


def _erfc(x: Decimal) -> Decimal:
    tail = _gamma_tail(HALF, x * x)
    return tail if x > 0 else 2 - tail


def _normal(z: Decimal) -> Decimal:
    return _erfc(-z / Decimal(2).sqrt()) / 2


def _gauss(a: Decimal, b: Decimal, c: Decimal, z: Decimal) -> Decimal:
    if _is_pole(a) or _is_pole(b) or -HALF <= z <= 0.9:
        return _series([a, b], [c], z)
    if z < 0:
        with _more(z.adjusted()):
            return _power(1 - z, -a) * _gauss(a, c - b, c, z / (z - 1))
    if z >= 1:
        return _gamma_ratio([c, c - a - b], [c - a, c - b]) if z == 1 and c > a + b else NAN
    nudge = _unit()  # off the poles that the two terms have where c - a - b is whole
    with _more(2 * getcontext().prec + min(int(abs(a) + abs(b) + abs(c)), 1000)):
        c += nudge
        gap = c - a - b
        near = _gamma_ratio([c, gap], [c - a, c - b]) * _series([a, b], [1 - gap], 1 - z)
        far = _gamma_ratio([c, -gap], [a, b]) * _series([c - a, c - b], [1 + gap], 1 - z)
        return near + far * _power(1 - z, gap)


def _kummer(a: Decimal, b: Decimal, z: Decimal) -> Decimal:
    return _exp(z) * _series([b - a], [b], -z) if z < 0 else _series([a], [b], z)


def _beta_head(a: Decimal, b: Decimal, x: Decimal) -> Decimal:
    if x > (a + 1) / (a + b + 2):
        return 1 - _beta_head(b, a, 1 - x)
    size = _power(x, a) * _power(1 - x, b) * _gamma_ratio([a + b], [a + 1, b])
    return size * _gauss(a + b, ONE, a + 1, x)


def _bessel(order: Decimal, x: Decimal, sign: int) -> Decimal:
    return _power(x / 2, order) / _gamma(order + 1) * _series([], [order + 1], sign * x * x / 4)


def _is_asymptotic(order: Decimal, x: Decimal) -> bool:
    return x > 2 * getcontext().prec + order**2


def _bessel_i(order: Decimal, x: Decimal) -> Decimal:
    if _is_asymptotic(order, x):
        return _exp(x) / (2 * _pi() * x).sqrt() * _series([HALF + order, HALF - order], [], 1 / (2 * x))
    return _bessel(abs(order) if _is_pole(order) else order, x, 1)


def _bessel_k(order: Decimal, x: Decimal) -> Decimal:
    if _is_asymptotic(order, x):
        return _exp(-x) * (_pi() / (2 * x)).sqrt() * _series([HALF + order, HALF - order], [], -1 / (2 * x))
    nudge = _unit()
    with _more(2 * getcontext().prec + int(x) + 5):
        order += nudge
        return _pi() / 2 * (_bessel(-order, x, 1) - _bessel(order, x, 1)) / _sin(_pi() * order)


def _lambert_w(x: Decimal, branch: Decimal) -> Decimal:
    """By Iacono and Boyd's iteration, with twice the digits for the sake of the branch point."""
    unit = _unit()
    with _more(getcontext().prec):
        gap = 2 * (1 + x * ONE.exp())
        if gap < HALF:
            w = gap.sqrt() * (-1 if branch else 1) - 1
        else:
            w = (-x).ln() - (-(-x).ln()).ln() if branch else _log1p(x)
        for _ in range(100 * bool(x)):
            w, last = w / (1 + w) * (1 + (x / w).ln()), w
            if not abs(w - last) > unit * abs(w):
                break
        return w


def _guarded(function: Function) -> Function:
    def value(*arguments: Decimal) -> Decimal:
        if any(x.is_nan() for x in arguments):
            return NAN
        with _more(10):
            return function(*(min(max(x, -HUGE), HUGE) if x.is_infinite() else x for x in arguments))

    return value


_UNGUARDED: dict[str, Function] = {
    "exp": _exp,
    "expm1": _expm1,
    "log": Decimal.ln,
    "log1p": _log1p,
    "sqrt": Decimal.sqrt,
    "power": _power,
    "floor": lambda x: x.to_integral_value("ROUND_FLOOR"),
    "ceil": lambda x: x.to_integral_value("ROUND_CEILING"),
    "sign": lambda x: x.compare(0),
    "sin": _sin,
    "cos": lambda x: _sin(x, 1),
    "tan": lambda x: _sin(x) / _sin(x, 1),
    "arctan": _atan,
    "arctan2": _atan2,
    "arcsin": lambda x: _atan2(x, ((1 - x) * (1 + x)).sqrt()),
    "arccos": lambda x: _atan2(((1 - x) * (1 + x)).sqrt(), x),
    "sinh": lambda x: (_expm1(x) - _expm1(-x)) / 2,
    "cosh": lambda x: (_exp(x) + _exp(-x)) / 2,
    "tanh": lambda x: (-_expm1(-2 * abs(x)) / (1 + _exp(-2 * abs(x)))).copy_sign(x),
    "arcsinh": lambda x: _log1p(abs(x) + x * x / (1 + (1 + x * x).sqrt())).copy_sign(x),
    "arccosh": lambda x: _log1p(x - 1 + ((x - 1) * (x + 1)).sqrt()),
    "arctanh": lambda x: (_log1p(x) - _log1p(-x)) / 2,
    "gamma": _gamma,
    "gammaln": lambda x: _gamma(x).ln() if 0 < x < 3 else _log_gamma(x),
    "polygamma": _polygamma,
    "poch": _rising,
    "binom": _binomial,
    "beta": lambda a, b: _gamma_ratio([a, b], [a + b]),
    "betainc": _beta_head,
    "gammainc": _gamma_head,
    "gammaincc": _gamma_tail,
    "upper_gamma": _upper_gamma,
    "erf": lambda x: _gamma_head(HALF, x * x).copy_sign(x),
    "erfc": _erfc,
    "ndtr": _normal,
    "log_ndtr": lambda z: _normal(z).ln() if z < 0 else _log1p(-_normal(-z)),
    "expi": lambda x: (
        -_upper_gamma(0 * ONE, -x)
        if x < 0
        else x.ln() - _polygamma(0 * ONE, ONE) + x * _series([1, 1], [2, 2], x)
    ),
    "hyp0f1": lambda b, z: _series([], [b], z),
    "hyp1f1": _kummer,
    "hyp2f1": _gauss,
    "jv": lambda order, x: _bessel(order, x, -1),
    "iv": _bessel_i,
    "kv": _bessel_k,
    "lambert_w": _lambert_w,
}
# By the name that NumPy, SciPy or `_functions` gives each.
FUNCTIONS = {name: _guarded(function) for name, function in _UNGUARDED.items()}
