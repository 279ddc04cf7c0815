"""An integral over the real line, mapped by t = sinh(s), in each kind of number."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from ._cases import Cases
from ._check import Array, warn_of
from ._rules import Sampled, Values, integrate
from ._tracked import FLOATS, Tracked, exact, is_long, working
from ._wide import Wide

Integrand = Callable[..., tuple[Any, Any]]

_CASES = 64  # at once, so that their values stay in the processor's cache


def integral(integrand: Integrand, *parameters: Any, where: Any = True) -> Any:
    """∫ factor × exp(exponent) dt, where `integrand(t, *parameters)` gives (exponent, factor)."""
    cases = Cases(parameters, where)
    every = np.arange(cases.count)
    with np.errstate(all="ignore"):
        if cases.tracked:
            scale, total, error = _in_blocks(partial(_tracked, integrand, cases), every)
            return cases.spread(Tracked(total, error) * np.exp(exact(scale)))
        found = _in_blocks(partial(_in_floats, integrand, cases), every)
        is_sure = np.count_nonzero(found[2] < 1e-12 * abs(found[1])) == cases.count
        if not is_sure and (is_lost := np.isinf(found[2])).any():
            found[:, is_lost] = _in_blocks(partial(_in_any_range, integrand, cases), every[is_lost])
        half = np.exp(found[0] / 2)
        value = found[1] * half * half
        if not is_sure:
            error = found[2] * half * half / np.maximum(abs(value), 1e-300)
            warn_of(np.where(np.isinf(value), found[2] / abs(found[1]), error), "quadrature")
    return cases.spread(value)


def _in_blocks(sampled: Sampled, cases: Any) -> Array:
    if 0 < len(cases) <= _CASES:
        return integrate(sampled, cases)
    found = np.empty((3, len(cases)))
    for start in range(0, len(cases), _CASES):
        found[:, start : start + _CASES] = integrate(sampled, cases[start : start + _CASES])
    return found


def _in_floats(integrand: Integrand, cases: Cases, s: Array, case: Any, _: Any) -> Values:
    """A zero may be an underflow, so it counts as no value."""
    exponent, factor = integrand(np.sinh(s), *cases.at(case))
    sizes = exponent + np.log(abs(factor) * np.cosh(s))
    sizes = sizes + (sizes - sizes)  # nan for an infinity
    return Values(sizes if sizes.shape[1] == len(case) else sizes.repeat(len(case), axis=1), factor)


def _in_any_range(integrand: Integrand, cases: Cases, s: Array, case: Any, _: Any) -> Values:
    """Far out, even these numbers run out of range, and a tail that falls would seem to soar."""
    s = np.broadcast_to(s, (len(s), len(case)))
    exponent, factor = integrand(Wide(np.sinh(s)), *cases.at(case))
    sizes = np.asarray(exponent + np.log(abs(factor))) + np.log(np.cosh(s))
    return Values(np.where((abs(s) > 25) & (sizes > 1000), np.nan, sizes), np.where(factor < 0, -1, 1))


def _tracked(integrand: Integrand, cases: Cases, s: Array, case: Any, scale: Any) -> Values:
    """In floats. If more digits are set, then with those at the nodes whose error matters."""
    s = np.broadcast_to(s, (len(s), len(case)))
    with working(FLOATS):
        found = _at_nodes(integrand, s, cases.at(case))
    if is_long():
        sizes, _, noise = found
        top = np.fmax(scale, np.where(noise < sizes - 2, sizes, -np.inf).max(axis=0))
        rows, columns = np.nonzero(~(noise < top - 32))
        if len(rows):
            found[:, rows, columns] = _at_nodes(integrand, s[None, rows, columns], cases.at(case[columns]))[
                :, 0
            ]
    return Values(*found)


def _at_nodes(integrand: Integrand, s: Array, parameters: list[Any]) -> Array:
    exponent, factor = map(exact, integrand(exact(np.sinh(s)), *map(exact, parameters)))
    power, shift = (x.astype(np.float64) for x in (exponent.value, exponent.error))
    size, error = (_logarithm(x) + power + np.log(np.cosh(s)) for x in (abs(factor.value), factor.error))
    # The exponent's error is a relative one of the value. So is the rounding of the logarithm.
    shift = shift + 2e-16 * np.where(np.isfinite(size), abs(size) + abs(power), 0)
    noise = np.logaddexp(error, size + np.where(shift < 1, np.log(2 * shift), shift + 1))
    is_void = np.isnan(noise) | (noise == np.inf)
    is_zero = is_long() & (power == -np.inf)
    size, noise = (np.where(is_zero, -np.inf, np.where(is_void, np.nan, x)) for x in (size, noise))
    return np.array(np.broadcast_arrays(size, np.where(factor.value < 0, -1.0, 1.0), noise))


def _logarithm(x: Any) -> Array:
    """As a float, also of a decimal that is beyond their range."""
    if (x := np.asarray(x)).dtype != object:
        return np.log(x)
    with working(FLOATS):
        return np.asarray(np.frompyfunc(lambda y: (+y).ln(), 1, 1)(x), dtype=np.float64)
