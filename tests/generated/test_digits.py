"""The runtime's functions of decimal numbers, against mpmath."""

from decimal import Decimal

import mpmath as mp
import pytest

from derive.codegen.runtime._digits import FUNCTIONS
from derive.codegen.runtime._tracked import working

ANY, POSITIVE = ["-31.5", "-1e-30", "0.3", "7.25"], ["1e-30", "0.3", "7.25", "450.5"]
ONE_ARGUMENT = {
    **{
        name: (getattr(mp, name), ANY)
        for name in ("exp", "expm1", "sin", "cos", "tan", "sinh", "cosh", "tanh", "gamma", "erf", "erfc")
    },
    **{name: (getattr(mp, name), POSITIVE) for name in ("log", "log1p", "sqrt")},
    **{
        f"arc{name}": (getattr(mp, f"a{name}"), ["-0.999", "1e-30", "0.6"]) for name in ("sin", "cos", "tanh")
    },
    "arctan": (mp.atan, ANY),
    "arcsinh": (mp.asinh, ANY),
    "arccosh": (mp.acosh, ["1.000000000001", "50"]),
    "gammaln": (mp.loggamma, POSITIVE),
    "ndtr": (mp.ncdf, ANY),
    "log_ndtr": (lambda z: mp.log(mp.ncdf(z)), ANY),
    "expi": (mp.ei, ANY),
}
SHAPES = [("0.01", "3"), ("2", "1e-20"), ("7.5", "90"), ("80", "70")]
SEVERAL = {
    "power": (mp.power, SHAPES),
    "arctan2": (mp.atan2, [("1e-30", "-1"), ("-2", "3")]),
    "polygamma": (mp.psi, [("0", "0.2"), ("3", "1e9")]),
    "poch": (mp.rf, SHAPES),
    "binom": (mp.binomial, [("50", "20"), ("-2.5", "7")]),
    "beta": (mp.beta, SHAPES),
    "betainc": (lambda a, b, x: mp.betainc(a, b, 0, x, True), [("2.5", "40", "0.001"), ("0.1", "3", "0.99")]),
    "gammainc": (lambda a, x: mp.gammainc(a, 0, x, True), SHAPES),
    "gammaincc": (lambda a, x: mp.gammainc(a, x, mp.inf, True), SHAPES),
    "upper_gamma": (mp.gammainc, [("-2", "0.1"), ("-0.5", "40"), *SHAPES]),
    "hyp0f1": (mp.hyp0f1, [("1.5", "-400")]),
    "hyp1f1": (mp.hyp1f1, [("0.5", "2", "-300"), ("3", "1.5", "20")]),
    "hyp2f1": (mp.hyp2f1, [("1", "2", "3", "0.999"), ("0.5", "4", "2.5", "-70")]),
    "jv": (mp.besselj, SHAPES),
    "iv": (mp.besseli, SHAPES),
    "kv": (mp.besselk, SHAPES),
    "lambert_w": (lambda x, k: mp.lambertw(x, int(k)), [("1e40", "0"), ("-0.3678", "0"), ("-1e-50", "-1")]),
}
CASES = {name: (f, [(x,) for x in xs]) for name, (f, xs) in ONE_ARGUMENT.items()} | SEVERAL


@pytest.mark.parametrize("name", CASES)
def test_sixty_digits(name):
    reference, points = CASES[name]
    for point in points:
        with working(60), mp.workdps(120):
            value = mp.mpf(str(FUNCTIONS[name](*map(Decimal, point))))
            assert abs(value / reference(*map(mp.mpf, point)) - 1) < 1e-58, point
