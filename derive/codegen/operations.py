"""What generated code can call: its name there, its exact value, and its cost in additions."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass

from flint import arb, ctx, fmpq
from scipy import special

from derive.witnesses.numerics import NumericsError
from derive.witnesses.numerics.balls import BALLS

_SMALL, _LARGE = arb(1e-300), arb(1e300)


@dataclass(frozen=True)
class Operation:
    source: str
    exact: Callable[..., arb]
    cost: int = 15
    hard: bool = False  # SciPy computes it to about twelve digits


def _normal(z: arb) -> arb:
    return (-z / arb(2).sqrt()).erfc() / 2


def _log_normal(z: arb) -> arb:
    if z < -1000:  # Arb gives only a bound there
        return -(z**2) / 2 - (-z * (2 * arb.pi()).sqrt()).log() - z**-2
    return _normal(z).log() if z < 0 else (-_normal(-z)).log1p()


def _gamma_tail(a: arb, x: arb, upper: bool) -> arb:
    if not x < 1e12:
        return arb(not upper)
    return x.gamma_upper(a, 1) if upper else x.gamma_lower(a, 1)


def _gamma_quantile(a: arb, p: arb, upper: bool) -> arb:
    """Newton's method from SciPy's value, so that no digit depends on the machine."""
    x = arb((special.gammainccinv if upper else special.gammaincinv)(float(a), float(p)))
    if not (x > 0 and x.is_finite()):
        return x
    density = ((a - 1) * x.log() - x - a.lgamma()).exp()
    return x + (_gamma_tail(a, x, upper) - p) / (density if upper else -density)


def _hypergeometric(upper: int) -> Callable[..., arb]:
    return lambda *args: args[-1].hypgeom(list(args[:upper]), list(args[upper:-1]))


def _gauss(a: arb, b: arb, c: arb, z: arb) -> arb:
    # Near 1, and for large parameters, SciPy's value can lose most of its digits.
    return z.hypgeom_2f1(a, b, c) if z <= 0.9 and max(map(abs, (a, b, c))) < 1e4 else arb("nan")


def _as_verified(name: str) -> Callable[..., arb]:
    def value(*args: arb) -> arb:
        with suppress(NumericsError):
            if type(found := BALLS.function(name)(*args)) in (arb, fmpq):
                return arb(found)
        return arb("nan")

    return value


def _exp(x: arb) -> arb:
    """It saturates as the runtime's does."""
    return x.min(arb(1e12)).max(arb(-1e15)).exp() if x.is_finite() else x.exp()


def nearest(x: arb) -> arb:
    """The nearest number of 53 bits."""
    if _SMALL < abs(x := x.mid()) < _LARGE:
        return arb(float(x))
    with ctx.workprec(53):
        return (+x).mid()


def rounded(operation: Operation, *args: arb) -> arb:
    """The exact value rounded to 53 bits, or nan if it is not to be had."""
    for bits in (80, 320, 1280):
        with ctx.workprec(bits):
            value = operation.exact(*args)
        if value.rel_accuracy_bits() > 60 or value.is_exact() or abs(value) < arb(2) ** -1100:
            return nearest(value)
    return arb("nan")


_SPECIAL = {
    **{"binomial": "special.binom", "RisingFactorial": "special.poch", "beta": "special.beta"},
    **{"besselj": "special.jv", "bessely": "special.yv", "besseli": "special.iv", "besselk": "special.kv"},
    **{"Ei": "special.expi", "erfi": "special.erfi", "Si": "_functions.sine_integral"},
    **{"Ci": "_functions.cosine_integral", "airyai": "_functions.airy_ai", "airybi": "_functions.airy_bi"},
    **{"polygamma": "_functions.polygamma", "zeta": "_functions.zeta", "LambertW": "_functions.lambert_w"},
    **{
        "uppergamma": "_functions.upper_gamma",
        "elliptic_k": "special.ellipk",
        "elliptic_f": "special.ellipkinc",
    },
    **{"elliptic_e": "special.ellipe", "assoc_laguerre": "special.eval_genlaguerre"},
    **{f"chebyshev{kind}": f"special.eval_cheby{kind}" for kind in "tu"},
    **{name: f"special.eval_{name}" for name in ("legendre", "laguerre", "gegenbauer", "jacobi")},
}
# By the name of the SymPy function.
OPERATIONS = {
    **{name: Operation(f"np.{name}", getattr(arb, name)) for name in ("sin", "cos", "tan", "sinh", "cosh")},
    **{
        f"a{name}": Operation(f"np.arc{name}", getattr(arb, f"a{name}"))
        for name in ("sin", "cos", "tan", "tan2", "sinh", "cosh", "tanh")
    },
    **{name: Operation(f"special.{name}", getattr(arb, name), 30) for name in ("erf", "erfc", "erfinv")},
    "tanh": Operation("np.tanh", arb.tanh),
    "exp": Operation("np.exp", _exp),
    "last_exp": Operation("_apply.last_exp", _exp),
    "Expm1": Operation("np.expm1", lambda x: x.expm1() if abs(x) < 1 else _exp(x) - 1),
    "log": Operation("np.log", arb.log),
    "Log1p": Operation("np.log1p", arb.log1p),
    "sqrt": Operation("np.sqrt", arb.sqrt, 3),
    "Abs": Operation("np.abs", abs, 1),
    "sign": Operation("np.sign", arb.sgn, 1),
    "floor": Operation("np.floor", arb.floor, 1),
    "ceiling": Operation("np.ceil", arb.ceil, 1),
    "Min": Operation("np.minimum", min, 1),
    "Max": Operation("np.maximum", max, 1),
    "erfcinv": Operation("special.erfcinv", arb.erfcinv, 30),
    "Phi": Operation("special.ndtr", _normal, 30),
    "LogPhi": Operation("special.log_ndtr", _log_normal, 45),
    "PhiInverse": Operation("special.ndtri", lambda p: -(2 * p).erfcinv() * arb(2).sqrt(), 30),
    "gamma": Operation("special.gamma", arb.gamma, 40, True),
    "loggamma": Operation("special.gammaln", arb.lgamma, 40, True),
    "GammaP": Operation("special.gammainc", lambda a, x: _gamma_tail(a, x, False), 200, True),
    "GammaQ": Operation("special.gammaincc", lambda a, x: _gamma_tail(a, x, True), 200, True),
    "GammaQuantile": Operation("special.gammaincinv", lambda a, p: _gamma_quantile(a, p, False), 900, True),
    "GammaUpperQuantile": Operation(
        "special.gammainccinv", lambda a, p: _gamma_quantile(a, p, True), 900, True
    ),
    "betainc": Operation("special.betainc", lambda a, b, x: x.beta_lower(a, b, 1), 400, True),
    "hyp0f1": Operation("special.hyp0f1", _hypergeometric(0), 400, True),
    "hyp1f1": Operation("special.hyp1f1", _hypergeometric(1), 400, True),
    "hyp2f1": Operation("special.hyp2f1", _gauss, 400, True),
    "exact": Operation("_careful.exact", arb, 0),
    **{name: Operation(source, _as_verified(name), 200, True) for name, source in _SPECIAL.items()},
}
