"""SciPy's functions that are no ufuncs, or are not real, in a form that tracked numbers pass through."""

from collections.abc import Callable
from functools import wraps
from typing import Any

import numpy as np
from scipy import special

from ._tracked import Tracked, applied


def _elementwise(function: Callable[..., Any]) -> Callable[..., Any]:
    @wraps(function)
    def value(*arguments: Any) -> Any:
        if any(isinstance(x, Tracked) for x in arguments):
            return applied(function, *arguments)
        return function(*map(np.asarray, arguments))

    return value


@_elementwise
def lambert_w(x: Any, branch: Any) -> Any:
    value = special.lambertw(x, branch.astype(int), tol=1e-14)
    return np.where((value.imag == 0) & (abs(value + 1) > 1e-2), value.real, np.nan)  # SciPy's fails near -1


@_elementwise
def upper_gamma(a: Any, x: Any) -> Any:
    tail = special.gammaincc(a, x)
    return np.where(a == 0, special.exp1(x), np.where(tail > 1e-300, special.gamma(a) * tail, np.nan))


@_elementwise
def polygamma(order: Any, x: Any) -> Any:
    return special.polygamma(order, x)


@_elementwise
def zeta(*arguments: Any) -> Any:
    return special.zeta(*arguments)


@_elementwise
def sine_integral(x: Any) -> Any:
    return special.sici(x)[0]


@_elementwise
def cosine_integral(x: Any) -> Any:
    return special.sici(x)[1]


@_elementwise
def airy_ai(x: Any) -> Any:
    return special.airy(x)[0]


@_elementwise
def airy_bi(x: Any) -> Any:
    return special.airy(x)[2]
