"""SymPy's functions in Arb, by name, with SymPy's conventions and principal branches."""

import math
from collections.abc import Callable
from functools import reduce

from flint import acb, arb, fmpq

from derive.witnesses.numerics.errors import Imprecise, NotConverged, Undefined, Unsupported
from derive.witnesses.numerics.scalars import (
    INFINITY,
    Number,
    exact_integer,
    integer,
    is_infinite,
    known_sign,
    order,
    real,
    sign,
)

_SMALL = 400  # the longest product that is worth keeping exact
_LARGEST_PARAMETER = 10**4  # of pFq: Arb may take a step for each unit, and cannot be stopped
_UP, _DOWN = INFINITY[1], INFINITY[-1]


def narrow(z: Number) -> Number:
    """A real ball where the imaginary part is exactly zero: those are faster, and ordered."""
    return z.real if z.imag.is_zero() else z


def _count(n: Number) -> int | None:
    k = exact_integer(n)
    return k if k is not None and 0 <= k <= _SMALL else None


def _exact_factorial(n: Number) -> Number:
    return None if (k := _count(n)) is None else fmpq(math.factorial(k))


def _exact_rising(x: Number, n: Number) -> Number:
    if type(x) is not fmpq or (k := _count(n)) is None:
        return None
    p, q = int(x.p), int(x.q)
    return fmpq(math.prod(range(p, p + k * q, q)), q**k)


def _exact_binomial(n: Number, k: Number) -> Number:
    top, bottom = exact_integer(n), exact_integer(k)
    if bottom is not None and bottom < 0:
        if top is not None and top < 0:
            raise Undefined("conventions differ on a binomial coefficient of two negative integers")
        return fmpq(0)
    if top is not None and bottom is not None and 0 <= top <= 4 * _SMALL:
        return fmpq(math.comb(top, bottom))
    product = _exact_rising(n - k + 1, k)
    return None if product is None else product / _exact_factorial(k)


def _binomial(n: acb, k: acb) -> acb:
    if exact_integer(k) is not None and n.real < 0:
        return (-n).rising(k) * (k + 1).rgamma() * k.cos_pi()
    return (n + 1).gamma() * (k + 1).rgamma() * (n - k + 1).rgamma()


def _rising(x: acb, n: acb) -> acb:
    return x.rising(n)


def _double_factorial(n: Number) -> Number:
    k = integer(n, "the argument of a double factorial")
    if k < -1:
        raise Undefined("a double factorial is taken below -1")
    if k <= _SMALL:
        return fmpq(math.prod(range(k, 0, -2)))
    half = arb(fmpq(k, 2))
    return 2**half * (half + 1).gamma() * ((2 / arb.pi()).sqrt() if k % 2 else 1)


def _floor(x: Number) -> Number:
    if type(x) is acb:
        return narrow(acb(_floor(x.real), _floor(x.imag)))
    if is_infinite(x):
        return x
    if (n := x.floor() if type(x) is fmpq else x.floor().unique_fmpz()) is None:
        raise Imprecise("cannot tell on which side of an integer a value lies")
    return fmpq(n)


def _mod(x: Number, y: Number) -> Number:
    if y == 0 or is_infinite(x) or is_infinite(y):
        raise Undefined("a remainder is taken of infinity or by zero")
    return x - y * _floor(x / y)


def _larger(x: Number, y: Number) -> Number:
    x, y = real(x), real(y)
    side = 0 if x is y else known_sign(x - y)
    return arb(x).max(arb(y)) if side is None else x if side >= 0 else y


def _sign(x: Number) -> Number:
    if type(x) is acb and not x.contains(0):
        return x.sgn()
    return fmpq(sign(x))


def _normal_quantile(p: Number) -> Number:
    p = real(p)
    if p == 0 or p == 1:
        return _UP if p == 1 else _DOWN
    if is_infinite(p) or p < 0 or p > 1:
        raise Undefined("a normal quantile is taken outside [0, 1]")
    if not (value := -arb(2).sqrt() * arb(2 * p).erfcinv()).is_finite():
        raise Imprecise("cannot tell a probability from 0 or 1")
    return value


def _hyper(top: list[Number], bottom: list[Number], z: Number, regularized: bool = False) -> acb:
    if any(abs(acb(parameter)) > _LARGEST_PARAMETER for parameter in (*top, *bottom)):
        raise NotConverged("a parameter of a hypergeometric function is too large")
    if (len(top), len(bottom)) != (2, 1):
        return acb(z).hypgeom([acb(a) for a in top], [acb(b) for b in bottom], regularized)
    (a, b), (c,) = top, bottom
    # Balls cannot show that two parameters differ by an integer, and the connection formulas need to know.
    gaps = {"ab": a - b, "ac": a - c, "bc": b - c, "abc": a + b - c}
    flags = {flag: exact_integer(gap) is not None for flag, gap in gaps.items()}
    return acb(z).hypgeom_2f1(acb(a), acb(b), acb(c), regularized, **flags)


def _hypergeometric(p: Number, *args: Number) -> Number:
    """The arguments are the number of upper parameters, all the parameters, and z."""
    count = integer(p, "a count")
    top, bottom, z = list(args[:count]), list(args[count:-1]), args[-1]
    if any(map(is_infinite, args)):
        return None
    stops = [n for n in map(exact_integer, top) if n is not None and n <= 0]
    poles = [n for n in map(exact_integer, bottom) if n is not None and n <= 0]
    if poles and (not stops or max(stops) < max(poles)):
        raise Undefined("a lower parameter of a hypergeometric function is a pole")
    if stops and max(stops) >= -_SMALL:
        total = term = fmpq(1)
        for k in range(-max(stops)):
            term = term * z * math.prod(a + k for a in top) / math.prod(b + k for b in [*bottom, 1])
            total += term
        value = total
    else:
        value = narrow(_hyper(top, bottom, z))
    if type(value) is not fmpq and not value.is_finite():
        raise Imprecise("a hypergeometric function is singular here")
    return value


def _regularized(p: Number, *args: Number) -> Number:
    count = integer(p, "a count")
    if any(map(is_infinite, args)):
        return None
    if not (value := _hyper(list(args[:count]), list(args[count:-1]), args[-1], True)).is_finite():
        raise Imprecise("a hypergeometric function is singular here")
    return narrow(value)


def _bernoulli_number(n: Number) -> Number:
    if not 0 <= (k := integer(n, "the index of a Bernoulli number")) <= 10**5:
        raise Undefined("this Bernoulli number is out of range")
    return fmpq.bernoulli(k) if k <= _SMALL else arb.bernoulli(k)


def _polygamma(n: acb, z: acb) -> acb:
    if (k := exact_integer(n)) is None or k < 0:
        raise Unsupported("conventions differ on polygamma of negative or fractional order")
    return z.polygamma(n) if k else z.digamma()


def _harmonic(n: acb, s: Number = 1) -> acb:
    return (n + 1).digamma() + arb.const_euler() if s == 1 else s.zeta() - s.zeta(n + 1)


def _bernoulli(n: acb, x: acb | None = None) -> acb:
    k = integer(n, "the index of a Bernoulli number")
    if not 0 <= k <= 10**5 or (k == 1 and x is None):
        raise Unsupported("this Bernoulli number is out of range, or depends on a convention")
    return acb(arb.bernoulli(k)) if x is None else x.bernoulli_poly(k)


def _fibonacci(n: acb, x: Number = 1) -> acb:
    root = acb(x * x + 4).sqrt()
    growth = ((x + root) / 2) ** n
    return (growth - n.cos_pi() / growth) / root


def _incomplete_beta(regularized: int) -> Callable[..., acb]:
    def up_to(x: acb, a: acb, b: acb) -> acb:
        """Near 1, from that end: Arb's own way there may never finish."""
        if not (x.imag == 0 and abs(x.real - 1) < 0.125 and a.real > 0 and b.real > 0) or x.real > 1:
            return x.beta_lower(a, b, regularized)
        whole = 1 if regularized else (a.lgamma() + b.lgamma() - (a + b).lgamma()).exp()
        return whole - (1 - x).beta_lower(b, a, regularized)

    return lambda a, b, x, y: up_to(y, a, b) - up_to(x, a, b)


def _last(method: str) -> Callable[..., acb]:
    """Arb takes the argument first and the parameters after it; SymPy puts the argument last."""
    return lambda *args: getattr(args[-1], method)(*args[:-1])


# These take numbers as they come. None passes the arguments on to the table of analytic functions.
EXACT: dict[str, Callable[..., Number]] = {
    "Abs": abs,
    "re": lambda z: z.real if type(z) is acb else z,
    "im": lambda z: z.imag if type(z) is acb else fmpq(0),
    "conjugate": lambda z: z.conjugate() if type(z) is acb else z,
    "sign": _sign,
    "floor": _floor,
    "ceiling": lambda x: -_floor(-x),
    "frac": lambda x: x - _floor(x),
    "Mod": _mod,
    "Max": lambda *args: reduce(_larger, args),
    "Min": lambda *args: -reduce(_larger, [-x for x in args]),
    "Heaviside": lambda x, tie=fmpq(1, 2): (tie, fmpq(1), fmpq(0))[sign(x)],  # noqa: B008
    "KroneckerDelta": lambda i, j: fmpq(int(order(i, j) == 0)),
    "factorial": _exact_factorial,
    "factorial2": _double_factorial,
    "gamma": lambda x: _exact_factorial(x - 1),
    "binomial": _exact_binomial,
    "RisingFactorial": _exact_rising,
    "FallingFactorial": lambda x, n: _exact_rising(x - n + 1, n),
    "PhiInverse": _normal_quantile,
    "erfinv": lambda y: _normal_quantile((1 + y) * fmpq(1, 2)) * arb(2).rsqrt(),
    "erfcinv": lambda y: -_normal_quantile(y * fmpq(1, 2)) * arb(2).rsqrt(),
    "hyper": _hypergeometric,
    "RegularizedHyper": _regularized,
    "Bernoulli": _bernoulli_number,
    "GCD": lambda *args: fmpq(math.gcd(*(integer(n, "an argument of gcd") for n in args))),
}

_SAME = (
    "exp sin cos tan cot sec csc sinh cosh tanh coth sech csch asin acos atan asinh acosh atanh sinc arg "
    "expm1 gamma rgamma digamma erf erfc erfi li elliptic_k dirichlet_eta"
)
_RENAMED = {
    "loggamma": "lgamma",
    "lowergamma": "gamma_lower",
    "uppergamma": "gamma_upper",
    "besselj": "bessel_j",
    "bessely": "bessel_y",
    "besseli": "bessel_i",
    "besselk": "bessel_k",
    "airyai": "airy_ai",
    "airybi": "airy_bi",
    "Ei": "ei",
    "Si": "si",
    "Ci": "ci",
    "Shi": "shi",
    "Chi": "chi",
    "expint": "expint",
    "fresnels": "fresnel_s",
    "fresnelc": "fresnel_c",
    "polylog": "polylog",
    "legendre": "legendre_p",
    "assoc_legendre": "legendre_p",
    "chebyshevt": "chebyshev_t",
    "chebyshevu": "chebyshev_u",
    "hermite": "hermite_h",
    "laguerre": "laguerre_l",
    "assoc_laguerre": "laguerre_l",
    "gegenbauer": "gegenbauer_c",
    "jacobi": "jacobi_p",
    "TricomiU": "hypgeom_u",
    "BarnesG": "barnes_g",
    "AGM": "agm",
}

# These take and return complex balls.
ANALYTIC: dict[str, Callable[..., acb]] = {
    **{name: getattr(acb, name) for name in _SAME.split()},
    **{name: _last(method) for name, method in _RENAMED.items()},
    "Pi": acb.pi,
    "Exp1": lambda: acb(1).exp(),
    "EulerGamma": lambda: acb(arb.const_euler()),
    "Catalan": lambda: acb(arb.const_catalan()),
    "GoldenRatio": lambda: (1 + acb(5).sqrt()) / 2,
    "ImaginaryUnit": lambda: acb(0, 1),
    "log": lambda z, base=None: z.log() if base is None else z.log() / base.log(),
    "acot": lambda z: acb.pi() / 2 if z == 0 else (1 / z).atan(),
    "asec": lambda z: (1 / z).acos(),
    "acsc": lambda z: (1 / z).asin(),
    "acoth": lambda z: (1 / z).atanh(),
    "asech": lambda z: (1 / z).acosh(),
    "acsch": lambda z: (1 / z).asinh(),
    "atan2": lambda y, x: acb(arb.atan2(real(y), real(x))),
    "factorial": lambda n: (n + 1).gamma(),
    "binomial": _binomial,
    "RisingFactorial": _rising,
    "FallingFactorial": lambda x, n: _rising(x - n + 1, n),
    "beta": lambda a, b: a.gamma() * b.gamma() * (a + b).rgamma(),
    "betainc": _incomplete_beta(0),
    "betainc_regularized": _incomplete_beta(1),
    "polygamma": _polygamma,
    "trigamma": lambda z: z.polygamma(acb(1)),
    "harmonic": _harmonic,
    "bernoulli": _bernoulli,
    "fibonacci": _fibonacci,
    "lucas": lambda n: _fibonacci(n - 1) + _fibonacci(n + 1),
    "catalan": lambda n: _binomial(2 * n, n) / (n + 1),
    "Phi": lambda z: (-z * arb(2).rsqrt()).erfc() / 2,
    "GammaP": lambda a, x: x.gamma_lower(a, 1),
    "zeta": lambda s, a=None: s.zeta() if a is None else s.zeta(a),
    "lerchphi": lambda z, s, a: z.lerch_phi(s, a),
    "LambertW": lambda z, k=None: z.lambertw(0 if k is None else integer(k, "a branch number")),
    "Li": lambda z: z.li() - acb(2).li(),
    "hankel1": lambda n, z: z.bessel_j(n) + acb(0, 1) * z.bessel_y(n),
    "hankel2": lambda n, z: z.bessel_j(n) - acb(0, 1) * z.bessel_y(n),
    "airyaiprime": lambda z: z.airy_ai(derivative=1),
    "airybiprime": lambda z: z.airy_bi(derivative=1),
    "elliptic_e": lambda z, m=None: z.elliptic_e() if m is None else acb.elliptic_e_inc(z, m),
    "elliptic_f": acb.elliptic_f,
    "elliptic_pi": lambda *args: (acb.elliptic_pi if len(args) == 2 else acb.elliptic_pi_inc)(*args),
}

# Arb fails on these at an integer only where they are singular.
POLES = {"log", "cot", "csc", "coth", "csch", "atanh", "gamma", "loggamma", "factorial", "digamma"}
POLES |= {"polygamma", "trigamma", "zeta", "Ei", "Ci", "Chi", "li", "elliptic_k"}

# The limits at -oo and at +oo in the last argument, given the others.
AT_INFINITY: dict[str, Callable[..., tuple[Number, Number]]] = {
    "exp": lambda: (0, _UP),
    "expm1": lambda: (-1, _UP),
    "log": lambda: (None, _UP),
    "sinh": lambda: (_DOWN, _UP),
    "cosh": lambda: (_UP, _UP),
    "tanh": lambda: (-1, 1),
    "atan": lambda: (-arb.pi() / 2, arb.pi() / 2),
    "acot": lambda: (0, 0),
    "asinh": lambda: (_DOWN, _UP),
    "erf": lambda: (-1, 1),
    "erfc": lambda: (2, 0),
    "Phi": lambda: (0, 1),
    "Ei": lambda: (0, _UP),
    "Si": lambda: (-arb.pi() / 2, arb.pi() / 2),
    "gamma": lambda: (None, _UP),
    "factorial": lambda: (None, _UP),
    "GammaP": lambda a: (None, 1),
    "uppergamma": lambda a: (None, 0),
    "lowergamma": lambda a: (None, narrow(acb(a).gamma()) if acb(a).real > 0 else None),
}
