# Written by `derive build` as chain.py. Do not edit.
"""Verified results of:

Reliability of a series chain for time dependent stress-strength models of Weibull distribution
A. I. Shawky and F. H. Al-Gashgari, Life Science Journal 9(3) (2012) 2319–2324
"""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from . import _apply, _check
from ._check import Array, Real

__all__ = [
    "deterministic_failure",
    "deterministic_reliability",
    "estimate_theta",
    "fixed_approximate_interval",
    "fixed_exact_interval",
    "fixed_failure",
    "fixed_reliability",
    "fixed_variance",
    "identical_approximate_interval",
    "identical_exact_interval",
    "identical_failure",
    "identical_reliability",
    "identical_variance",
    "independent_approximate_interval",
    "independent_conservative_interval",
    "independent_failure",
    "independent_reliability",
    "independent_variance",
]


def estimate_theta(strengths: ArrayLike, shape: ArrayLike) -> Real:
    """The maximum-likelihood estimate of `theta` from a sample of strengths.

    Model
    -----
    A chain of `links` independent links meets the same `stress` in every cycle, and fails with its
    weakest link. A link's strength has the distribution function 1 - e^(-y^p/θ): `theta` is the Weibull
    scale to the power `shape`, which is known.

    Formula
    -------
    1/n ∑_(j=1)^n y_j^p

    Parameters
    ----------
    strengths : array_like
        The paper's y: a sample, along the last axis, of real numbers in (0, inf). Their number is n.
    shape : array_like
        The paper's p: a real number in (0, inf).

    Accuracy
    --------
    At 96 seeded points, with arguments from 1e-284 to 1e287 in size, the relative error is at most
    1e-14 × max(1, condition number).

    Source
    ------
    Reliability of a series chain for time dependent stress-strength models of Weibull distribution
    A. I. Shawky and F. H. Al-Gashgari, Life Science Journal 9(3) (2012) 2319–2324
    See sec 4, estimate. This formula is proved.

    Examples
    --------
    >>> value = estimate_theta(strengths=[0.5, 5, 0.5], shape=5)
    >>> print(f"{value:.6g}")
    1041.69
    """
    strengths = _check.real("strengths", strengths, "(0, inf)")
    _check.sample("strengths", strengths)
    shape = _check.real("shape", shape, "(0, inf)")

    def formula(strengths: Array, shape: Array) -> Array:
        return np.sum(strengths**shape, axis=0) / len(strengths)

    return _apply.value(formula, _apply.Sample(strengths), shape)


def fixed_reliability(
    links: ArrayLike, stress: ArrayLike, wear: ArrayLike, shape: ArrayLike, theta: ArrayLike
) -> Real:
    """Reliability of a chain whose links wear by a known amount (model II).

    Model
    -----
    A chain of `links` independent links meets the same `stress` in every cycle, and fails with its
    weakest link. A link's strength has the distribution function 1 - e^(-y^p/θ): `theta` is the Weibull
    scale to the power `shape`, which is known.

    Formula
    -------
    exp(-(k (a_m + x_0)^p)/θ_0)

    Definition
    ----------
    ∏_(i=1)^k exp(-((a_m + x_0)^p)/θ_0)

    Parameters
    ----------
    links : array_like
        The paper's k: an integer in [1, inf).
    stress : array_like
        The paper's x_0: a real number in [0, inf).
    wear : array_like
        The paper's a_m: a real number in [0, inf).
    shape : array_like
        The paper's p: a real number in (0, inf).
    theta : array_like
        The paper's θ_0: a real number in (0, inf).

    Accuracy
    --------
    At 240 seeded points, with arguments from 1e-289 to 1e292 in size, the relative error is at most
    1e-14 × max(1, condition number).

    Source
    ------
    Reliability of a series chain for time dependent stress-strength models of Weibull distribution
    A. I. Shawky and F. H. Al-Gashgari, Life Science Journal 9(3) (2012) 2319–2324
    See eq 6, model II. This formula is proved.

    Examples
    --------
    >>> value = fixed_reliability(links=2, stress=0.5, wear=0.5, shape=20, theta=2)
    >>> print(f"{value:.6g}")
    0.367879
    """
    links = _check.integer("links", links, "[1, inf)")
    stress = _check.real("stress", stress, "[0, inf)")
    wear = _check.real("wear", wear, "[0, inf)")
    shape = _check.real("shape", shape, "(0, inf)")
    theta = _check.real("theta", theta, "(0, inf)")

    def formula(links: Array, stress: Array, wear: Array, shape: Array, theta: Array) -> Array:
        return _apply.last_exp(-links * (stress + wear) ** shape / theta)

    return _apply.value(formula, links, stress, wear, shape, theta, probability=True)


def fixed_failure(
    links: ArrayLike, stress: ArrayLike, wear: ArrayLike, shape: ArrayLike, theta: ArrayLike
) -> Real:
    """Failure probability of a chain whose links wear by a known amount (model II).

    Model
    -----
    A chain of `links` independent links meets the same `stress` in every cycle, and fails with its
    weakest link. A link's strength has the distribution function 1 - e^(-y^p/θ): `theta` is the Weibull
    scale to the power `shape`, which is known.

    Formula
    -------
    1 - exp(-(k (a_m + x_0)^p)/θ_0)

    Definition
    ----------
    1 - ∏_(i=1)^k exp(-((a_m + x_0)^p)/θ_0)

    Parameters
    ----------
    links : array_like
        The paper's k: an integer in [1, inf).
    stress : array_like
        The paper's x_0: a real number in [0, inf).
    wear : array_like
        The paper's a_m: a real number in [0, inf).
    shape : array_like
        The paper's p: a real number in (0, inf).
    theta : array_like
        The paper's θ_0: a real number in (0, inf).

    Accuracy
    --------
    At 240 seeded points, with arguments from 1e-289 to 1e292 in size, the relative error is at most
    1e-14 × max(1, condition number).

    Source
    ------
    Reliability of a series chain for time dependent stress-strength models of Weibull distribution
    A. I. Shawky and F. H. Al-Gashgari, Life Science Journal 9(3) (2012) 2319–2324
    See eq 6, model II. This formula is proved.

    Examples
    --------
    >>> value = fixed_failure(links=2, stress=0.5, wear=0.5, shape=20, theta=2)
    >>> print(f"{value:.6g}")
    0.632121
    """
    links = _check.integer("links", links, "[1, inf)")
    stress = _check.real("stress", stress, "[0, inf)")
    wear = _check.real("wear", wear, "[0, inf)")
    shape = _check.real("shape", shape, "(0, inf)")
    theta = _check.real("theta", theta, "(0, inf)")

    def formula(links: Array, stress: Array, wear: Array, shape: Array, theta: Array) -> Array:
        return -np.expm1(-links * (stress + wear) ** shape / theta)

    return _apply.value(formula, links, stress, wear, shape, theta, probability=True)


def fixed_variance(
    links: ArrayLike, stress: ArrayLike, wear: ArrayLike, shape: ArrayLike, theta: ArrayLike, size: ArrayLike
) -> Real:
    """The delta-method variance of the estimated reliability of a chain whose links wear by a known amount
    (model II).

    Model
    -----
    A chain of `links` independent links meets the same `stress` in every cycle, and fails with its
    weakest link. A link's strength has the distribution function 1 - e^(-y^p/θ): `theta` is the Weibull
    scale to the power `shape`, which is known.

    Formula
    -------
    (k^2 (a_m + x_0)^(2 p) exp(-(2 k (a_m + x_0)^p)/θ_0))/(θ_0^2 n_0)

    Definition
    ----------
    (θ_0^2 · (∂/(∂ θ_0) ∏_(i=1)^k exp(-((a_m + x_0)^p)/θ_0))^2)/n_0

    Parameters
    ----------
    links : array_like
        The paper's k: an integer in [1, inf).
    stress : array_like
        The paper's x_0: a real number in [0, inf).
    wear : array_like
        The paper's a_m: a real number in [0, inf).
    shape : array_like
        The paper's p: a real number in (0, inf).
    theta : array_like
        The paper's θ_0: a real number in (0, inf).
    size : array_like
        The paper's n_0: an integer in [1, inf).

    Accuracy
    --------
    At 240 seeded points, with arguments from 1e-292 to 1e273 in size, the relative error is at most
    1e-14 × max(1, condition number).

    Source
    ------
    Reliability of a series chain for time dependent stress-strength models of Weibull distribution
    A. I. Shawky and F. H. Al-Gashgari, Life Science Journal 9(3) (2012) 2319–2324
    See eq 10, model II. This formula is proved.

    Examples
    --------
    >>> value = fixed_variance(links=5, stress=1, wear=1, shape=2, theta=5, size=1)
    >>> print(f"{value:.6g}")
    0.0053674
    """
    links = _check.integer("links", links, "[1, inf)")
    stress = _check.real("stress", stress, "[0, inf)")
    wear = _check.real("wear", wear, "[0, inf)")
    shape = _check.real("shape", shape, "(0, inf)")
    theta = _check.real("theta", theta, "(0, inf)")
    size = _check.integer("size", size, "[1, inf)")

    def formula(links: Array, stress: Array, wear: Array, shape: Array, theta: Array, size: Array) -> Array:
        stress_plus_wear = stress + wear
        links_over_theta = links / theta
        exp = np.exp(-2 * stress_plus_wear**shape * links_over_theta)
        return stress_plus_wear ** (2 * shape) * links_over_theta**2 * exp / size

    return _apply.value(formula, links, stress, wear, shape, theta, size)


def fixed_approximate_interval(
    links: ArrayLike,
    stress: ArrayLike,
    wear: ArrayLike,
    shape: ArrayLike,
    theta: ArrayLike,
    size: ArrayLike,
    level: ArrayLike,
) -> tuple[Real, Real]:
    """The asymptotic interval for the reliability of a chain whose links wear by a known amount (model
    II); `theta` is the estimate. Unlike the paper's, it is cut to [0, 1].

    Model
    -----
    A chain of `links` independent links meets the same `stress` in every cycle, and fails with its
    weakest link. A link's strength has the distribution function 1 - e^(-y^p/θ): `theta` is the Weibull
    scale to the power `shape`, which is known.

    Formula
    -------
    (max(0, (exp(-((a_m + x_0)^p)/θ_0))^k - A Φ^(-1)(γ/2 + 1/2)), min(1, A Φ^(-1)(γ/2 + 1/2) +
    (exp(-((a_m + x_0)^p)/θ_0))^k))
    where A = √((k^2 (a_m + x_0)^(2 p) (exp(-((a_m + x_0)^p)/θ_0))^(2 k))/(θ_0^2 n_0))
    Φ^(-1) is the standard normal quantile.

    Parameters
    ----------
    links : array_like
        The paper's k: an integer in [1, inf).
    stress : array_like
        The paper's x_0: a real number in [0, inf).
    wear : array_like
        The paper's a_m: a real number in [0, inf).
    shape : array_like
        The paper's p: a real number in (0, inf).
    theta : array_like
        The paper's θ_0: a real number in (0, inf).
    size : array_like
        The paper's n_0: an integer in [1, inf).
    level : array_like
        The paper's γ: a real number in (0, 1).

    Accuracy
    --------
    At 240 seeded points, with arguments from 1e-293 to 1e278 in size, the relative error is at most
    1e-14 × max(1, condition number).

    Source
    ------
    Reliability of a series chain for time dependent stress-strength models of Weibull distribution
    A. I. Shawky and F. H. Al-Gashgari, Life Science Journal 9(3) (2012) 2319–2324
    See eq 11, model II. This formula is a definition, and so was not verified.

    Examples
    --------
    >>> lower, upper = fixed_approximate_interval(
    ...     links=3,
    ...     stress=1,
    ...     wear=3,
    ...     shape=1,
    ...     theta=3,
    ...     size=2,
    ...     level=0.1,
    ... )
    >>> print(f"{lower:.6g}, {upper:.6g}")
    0.0118058, 0.0248255
    """
    links = _check.integer("links", links, "[1, inf)")
    stress = _check.real("stress", stress, "[0, inf)")
    wear = _check.real("wear", wear, "[0, inf)")
    shape = _check.real("shape", shape, "(0, inf)")
    theta = _check.real("theta", theta, "(0, inf)")
    size = _check.integer("size", size, "[1, inf)")
    level = _check.real("level", level, "(0, 1)")

    def formula(
        links: Array, stress: Array, wear: Array, shape: Array, theta: Array, size: Array, level: Array
    ) -> tuple[Array, Array]:
        power = (stress + wear) ** shape
        links_over_theta = links / theta
        exp = np.exp(-power * links_over_theta)
        ratio = np.sqrt(2) * power * links_over_theta * exp * special.erfinv(level) / np.sqrt(size)
        lower = np.maximum(0, exp - ratio)
        upper = np.minimum(1, ratio + exp)
        return lower, upper

    return _apply.values(formula, links, stress, wear, shape, theta, size, level, probability=True)


def fixed_exact_interval(
    links: ArrayLike,
    stress: ArrayLike,
    wear: ArrayLike,
    shape: ArrayLike,
    theta: ArrayLike,
    size: ArrayLike,
    level: ArrayLike,
) -> tuple[Real, Real]:
    """The exact, equal-tailed interval for the reliability of a chain whose links wear by a known amount
    (model II); `theta` is the estimate.

    Model
    -----
    A chain of `links` independent links meets the same `stress` in every cycle, and fails with its
    weakest link. A link's strength has the distribution function 1 - e^(-y^p/θ): `theta` is the Weibull
    scale to the power `shape`, which is known.

    Formula
    -------
    (exp(-(k (a_m + x_0)^p GammaQuantile(n_0, γ/2 + 1/2))/(θ_0 n_0)), exp(-(k (a_m + x_0)^p
    GammaQuantile(n_0, 1/2 - γ/2))/(θ_0 n_0)))
    GammaQuantile(a, p) is the quantile of the gamma law of shape a and scale 1.

    Definition
    ----------
    (∏_(i=1)^k exp(-((a_m + x_0)^p GammaQuantile(n_0, γ/2 + 1/2))/(θ_0 n_0)), ∏_(i=1)^k exp(-((a_m +
    x_0)^p GammaQuantile(n_0, 1/2 - γ/2))/(θ_0 n_0)))

    Parameters
    ----------
    links : array_like
        The paper's k: an integer in [1, inf).
    stress : array_like
        The paper's x_0: a real number in [0, inf).
    wear : array_like
        The paper's a_m: a real number in [0, inf).
    shape : array_like
        The paper's p: a real number in (0, inf).
    theta : array_like
        The paper's θ_0: a real number in (0, inf).
    size : array_like
        The paper's n_0: an integer in [1, inf).
    level : array_like
        The paper's γ: a real number in (0, 1).

    Erratum
    -------
    In eq 14, line 2 the paper prints exp (-k (x_0 + a_m)^p (χ_((2n_0, 1-α))^2)/(2n_0 θ_0)) < R_(k,m) <
    exp (-k (x_0 + a_m)^p (χ_((2n_0, α))^2)/(2n_0 θ_0)) for exp (-k (x_0 + a_m)^p (χ_((2n_0,
    1-α/2))^2)/(2n_0 θ̂_0)) < R_(k,m) < exp (-k (x_0 + a_m)^p (χ_((2n_0, α/2))^2)/(2n_0 θ̂_0)).

    Accuracy
    --------
    At 24 seeded points, with arguments from 1e-194 to 1e131 in size, the relative error is at most
    1e-12 × max(1, condition number).

    Source
    ------
    Reliability of a series chain for time dependent stress-strength models of Weibull distribution
    A. I. Shawky and F. H. Al-Gashgari, Life Science Journal 9(3) (2012) 2319–2324
    See eq 14, line 2. This formula is proved.

    Examples
    --------
    >>> lower, upper = fixed_exact_interval(
    ...     links=3,
    ...     stress=1,
    ...     wear=3,
    ...     shape=1,
    ...     theta=3,
    ...     size=2,
    ...     level=0.1,
    ... )
    >>> print(f"{lower:.6g}, {upper:.6g}")
    0.0250437, 0.0475038
    """
    links = _check.integer("links", links, "[1, inf)")
    stress = _check.real("stress", stress, "[0, inf)")
    wear = _check.real("wear", wear, "[0, inf)")
    shape = _check.real("shape", shape, "(0, inf)")
    theta = _check.real("theta", theta, "(0, inf)")
    size = _check.integer("size", size, "[1, inf)")
    level = _check.real("level", level, "(0, 1)")

    def formula(
        links: Array, stress: Array, wear: Array, shape: Array, theta: Array, size: Array, level: Array
    ) -> tuple[Array, Array]:
        product = -links * (stress + wear) ** shape
        gap_scaled_level = 1 / 2 - level / 2
        size_times_theta = size * theta
        lower = _apply.last_exp(product * special.gammainccinv(size, gap_scaled_level) / size_times_theta)
        upper = _apply.last_exp(product * special.gammaincinv(size, gap_scaled_level) / size_times_theta)
        return lower, upper

    return _apply.values(formula, links, stress, wear, shape, theta, size, level, probability=True)


def identical_reliability(
    links: ArrayLike, stress: ArrayLike, cycles: ArrayLike, shape: ArrayLike, theta: ArrayLike
) -> Real:
    """Reliability of a chain whose strengths are drawn anew from one law in each cycle.

    Model
    -----
    A chain of `links` independent links meets the same `stress` in every cycle, and fails with its
    weakest link. A link's strength has the distribution function 1 - e^(-y^p/θ): `theta` is the Weibull
    scale to the power `shape`, which is known.

    Formula
    -------
    e^(-k m x_0^p/θ)

    Definition
    ----------
    (∏_(i=1)^k e^(-x_0^p/θ))^m

    Parameters
    ----------
    links : array_like
        The paper's k: an integer in [1, inf).
    stress : array_like
        The paper's x_0: a real number in [0, inf).
    cycles : array_like
        The paper's m: an integer in [1, inf).
    shape : array_like
        The paper's p: a real number in (0, inf).
    theta : array_like
        The paper's θ: a real number in (0, inf).

    Accuracy
    --------
    At 240 seeded points, with arguments from 1e-293 to 1e282 in size, the relative error is at most
    1e-14 × max(1, condition number).

    Source
    ------
    Reliability of a series chain for time dependent stress-strength models of Weibull distribution
    A. I. Shawky and F. H. Al-Gashgari, Life Science Journal 9(3) (2012) 2319–2324
    See eq 16. This formula is proved.

    Examples
    --------
    >>> value = identical_reliability(links=2, stress=0.5, cycles=20, shape=3, theta=1)
    >>> print(f"{value:.6g}")
    0.00673795
    """
    links = _check.integer("links", links, "[1, inf)")
    stress = _check.real("stress", stress, "[0, inf)")
    cycles = _check.integer("cycles", cycles, "[1, inf)")
    shape = _check.real("shape", shape, "(0, inf)")
    theta = _check.real("theta", theta, "(0, inf)")

    def formula(links: Array, stress: Array, cycles: Array, shape: Array, theta: Array) -> Array:
        return _apply.last_exp(-cycles * links * stress**shape / theta)

    return _apply.value(formula, links, stress, cycles, shape, theta, probability=True)


def identical_failure(
    links: ArrayLike, stress: ArrayLike, cycles: ArrayLike, shape: ArrayLike, theta: ArrayLike
) -> Real:
    """Failure probability of a chain whose strengths are drawn anew from one law in each cycle.

    Model
    -----
    A chain of `links` independent links meets the same `stress` in every cycle, and fails with its
    weakest link. A link's strength has the distribution function 1 - e^(-y^p/θ): `theta` is the Weibull
    scale to the power `shape`, which is known.

    Formula
    -------
    1 - e^(-k m x_0^p/θ)

    Definition
    ----------
    1 - (∏_(i=1)^k e^(-x_0^p/θ))^m

    Parameters
    ----------
    links : array_like
        The paper's k: an integer in [1, inf).
    stress : array_like
        The paper's x_0: a real number in [0, inf).
    cycles : array_like
        The paper's m: an integer in [1, inf).
    shape : array_like
        The paper's p: a real number in (0, inf).
    theta : array_like
        The paper's θ: a real number in (0, inf).

    Accuracy
    --------
    At 240 seeded points, with arguments from 1e-293 to 1e282 in size, the relative error is at most
    1e-14 × max(1, condition number).

    Source
    ------
    Reliability of a series chain for time dependent stress-strength models of Weibull distribution
    A. I. Shawky and F. H. Al-Gashgari, Life Science Journal 9(3) (2012) 2319–2324
    See eq 16. This formula is proved.

    Examples
    --------
    >>> value = identical_failure(links=2, stress=0.5, cycles=20, shape=3, theta=1)
    >>> print(f"{value:.6g}")
    0.993262
    """
    links = _check.integer("links", links, "[1, inf)")
    stress = _check.real("stress", stress, "[0, inf)")
    cycles = _check.integer("cycles", cycles, "[1, inf)")
    shape = _check.real("shape", shape, "(0, inf)")
    theta = _check.real("theta", theta, "(0, inf)")

    def formula(links: Array, stress: Array, cycles: Array, shape: Array, theta: Array) -> Array:
        return -np.expm1(-cycles * links * stress**shape / theta)

    return _apply.value(formula, links, stress, cycles, shape, theta, probability=True)


def identical_variance(
    links: ArrayLike,
    stress: ArrayLike,
    cycles: ArrayLike,
    shape: ArrayLike,
    theta: ArrayLike,
    size: ArrayLike,
) -> Real:
    """The delta-method variance of the estimated reliability of a chain whose strengths are drawn anew
    from one law in each cycle.

    Model
    -----
    A chain of `links` independent links meets the same `stress` in every cycle, and fails with its
    weakest link. A link's strength has the distribution function 1 - e^(-y^p/θ): `theta` is the Weibull
    scale to the power `shape`, which is known.

    Formula
    -------
    (k^2 m^2 x_0^(2 p) e^(-2 k m x_0^p/θ))/(θ^2 n)

    Definition
    ----------
    (θ^2 ((∂/(∂ θ)) (∏_(i=1)^k e^(-x_0^p/θ))^m)^2)/n

    Parameters
    ----------
    links : array_like
        The paper's k: an integer in [1, inf).
    stress : array_like
        The paper's x_0: a real number in [0, inf).
    cycles : array_like
        The paper's m: an integer in [1, inf).
    shape : array_like
        The paper's p: a real number in (0, inf).
    theta : array_like
        The paper's θ: a real number in (0, inf).
    size : array_like
        The paper's n: an integer in [1, inf).

    Accuracy
    --------
    At 240 seeded points, with arguments from 1e-297 to 1e283 in size, the relative error is at most
    1e-14 × max(1, condition number).

    Source
    ------
    Reliability of a series chain for time dependent stress-strength models of Weibull distribution
    A. I. Shawky and F. H. Al-Gashgari, Life Science Journal 9(3) (2012) 2319–2324
    See eq 18. This formula is proved.

    Examples
    --------
    >>> value = identical_variance(links=3, stress=0.5, cycles=3, shape=1, theta=3, size=1)
    >>> print(f"{value:.6g}")
    0.112021
    """
    links = _check.integer("links", links, "[1, inf)")
    stress = _check.real("stress", stress, "[0, inf)")
    cycles = _check.integer("cycles", cycles, "[1, inf)")
    shape = _check.real("shape", shape, "(0, inf)")
    theta = _check.real("theta", theta, "(0, inf)")
    size = _check.integer("size", size, "[1, inf)")

    def formula(links: Array, stress: Array, cycles: Array, shape: Array, theta: Array, size: Array) -> Array:
        cycles_over_theta = cycles / theta
        numerator = (
            links**2
            * stress ** (2 * shape)
            * cycles_over_theta**2
            * np.exp(-2 * links * stress**shape * cycles_over_theta)
        )
        return numerator / size

    return _apply.value(formula, links, stress, cycles, shape, theta, size)


def identical_approximate_interval(
    links: ArrayLike,
    stress: ArrayLike,
    cycles: ArrayLike,
    shape: ArrayLike,
    theta: ArrayLike,
    size: ArrayLike,
    level: ArrayLike,
) -> tuple[Real, Real]:
    """The asymptotic interval for the reliability of a chain whose strengths are drawn anew from one law
    in each cycle; `theta` is the estimate. Unlike the paper's, it is cut to [0, 1].

    Model
    -----
    A chain of `links` independent links meets the same `stress` in every cycle, and fails with its
    weakest link. A link's strength has the distribution function 1 - e^(-y^p/θ): `theta` is the Weibull
    scale to the power `shape`, which is known.

    Formula
    -------
    (max(0, ((e^(-x_0^p/θ))^k)^m - A Φ^(-1)(γ/2 + 1/2)), min(1, A Φ^(-1)(γ/2 + 1/2) +
    ((e^(-x_0^p/θ))^k)^m))
    where A = √((k^2 m^2 x_0^(2 p) · ((e^(-x_0^p/θ))^k)^(2 m))/(θ^2 n))
    Φ^(-1) is the standard normal quantile.

    Parameters
    ----------
    links : array_like
        The paper's k: an integer in [1, inf).
    stress : array_like
        The paper's x_0: a real number in [0, inf).
    cycles : array_like
        The paper's m: an integer in [1, inf).
    shape : array_like
        The paper's p: a real number in (0, inf).
    theta : array_like
        The paper's θ: a real number in (0, inf).
    size : array_like
        The paper's n: an integer in [1, inf).
    level : array_like
        The paper's γ: a real number in (0, 1).

    Accuracy
    --------
    At 240 seeded points, with arguments from 1e-298 to 1e298 in size, the relative error is at most
    1e-14 × max(1, condition number).

    Source
    ------
    Reliability of a series chain for time dependent stress-strength models of Weibull distribution
    A. I. Shawky and F. H. Al-Gashgari, Life Science Journal 9(3) (2012) 2319–2324
    See eq 18. This formula is a definition, and so was not verified.

    Examples
    --------
    >>> lower, upper = identical_approximate_interval(
    ...     links=1,
    ...     stress=0.5,
    ...     cycles=5,
    ...     shape=3,
    ...     theta=10,
    ...     size=10,
    ...     level=0.5,
    ... )
    >>> print(f"{lower:.6g}, {upper:.6g}")
    0.92689, 0.951936
    """
    links = _check.integer("links", links, "[1, inf)")
    stress = _check.real("stress", stress, "[0, inf)")
    cycles = _check.integer("cycles", cycles, "[1, inf)")
    shape = _check.real("shape", shape, "(0, inf)")
    theta = _check.real("theta", theta, "(0, inf)")
    size = _check.integer("size", size, "[1, inf)")
    level = _check.real("level", level, "(0, 1)")

    def formula(
        links: Array, stress: Array, cycles: Array, shape: Array, theta: Array, size: Array, level: Array
    ) -> tuple[Array, Array]:
        shape_stress_power = stress**shape
        cycles_over_theta = cycles / theta
        exp = np.exp(-links * shape_stress_power * cycles_over_theta)
        numerator = np.sqrt(2) * links * shape_stress_power * cycles_over_theta * exp * special.erfinv(level)
        ratio = numerator / np.sqrt(size)
        lower = np.maximum(0, exp - ratio)
        upper = np.minimum(1, ratio + exp)
        return lower, upper

    return _apply.values(formula, links, stress, cycles, shape, theta, size, level, probability=True)


def identical_exact_interval(
    links: ArrayLike,
    stress: ArrayLike,
    cycles: ArrayLike,
    shape: ArrayLike,
    theta: ArrayLike,
    size: ArrayLike,
    level: ArrayLike,
) -> tuple[Real, Real]:
    """The exact, equal-tailed interval for the reliability of a chain whose strengths are drawn anew from
    one law in each cycle; `theta` is the estimate.

    Model
    -----
    A chain of `links` independent links meets the same `stress` in every cycle, and fails with its
    weakest link. A link's strength has the distribution function 1 - e^(-y^p/θ): `theta` is the Weibull
    scale to the power `shape`, which is known.

    Formula
    -------
    (exp(-(k m x_0^p GammaQuantile(n, γ/2 + 1/2))/(θ n)), exp(-(k m x_0^p GammaQuantile(n, 1/2 -
    γ/2))/(θ n)))
    GammaQuantile(a, p) is the quantile of the gamma law of shape a and scale 1.

    Definition
    ----------
    ((∏_(i=1)^k exp(-(x_0^p GammaQuantile(n, γ/2 + 1/2))/(θ n)))^m, (∏_(i=1)^k exp(-(x_0^p
    GammaQuantile(n, 1/2 - γ/2))/(θ n)))^m)

    Parameters
    ----------
    links : array_like
        The paper's k: an integer in [1, inf).
    stress : array_like
        The paper's x_0: a real number in [0, inf).
    cycles : array_like
        The paper's m: an integer in [1, inf).
    shape : array_like
        The paper's p: a real number in (0, inf).
    theta : array_like
        The paper's θ: a real number in (0, inf).
    size : array_like
        The paper's n: an integer in [1, inf).
    level : array_like
        The paper's γ: a real number in (0, 1).

    Erratum
    -------
    In eq 19 the paper prints exp (- km x_0^p (χ_((2n, 1-α))^2)/(2n θ̂)) < R_(k,m) < exp (- km x_0^p
    (χ_((2n, α))^2)/(2n θ̂)) for exp (- km x_0^p (χ_((2n, 1-α/2))^2)/(2n θ̂)) < R_(k,m) < exp (- km
    x_0^p (χ_((2n, α/2))^2)/(2n θ̂)).

    Accuracy
    --------
    At 24 seeded points, with arguments from 1e-54 to 1e131 in size, the relative error is at most 1e-12
    × max(1, condition number).

    Source
    ------
    Reliability of a series chain for time dependent stress-strength models of Weibull distribution
    A. I. Shawky and F. H. Al-Gashgari, Life Science Journal 9(3) (2012) 2319–2324
    See eq 19. This formula is proved.

    Examples
    --------
    >>> lower, upper = identical_exact_interval(
    ...     links=1,
    ...     stress=0.5,
    ...     cycles=5,
    ...     shape=3,
    ...     theta=10,
    ...     size=10,
    ...     level=0.5,
    ... )
    >>> print(f"{lower:.6g}, {upper:.6g}")
    0.928243, 0.95286
    """
    links = _check.integer("links", links, "[1, inf)")
    stress = _check.real("stress", stress, "[0, inf)")
    cycles = _check.integer("cycles", cycles, "[1, inf)")
    shape = _check.real("shape", shape, "(0, inf)")
    theta = _check.real("theta", theta, "(0, inf)")
    size = _check.integer("size", size, "[1, inf)")
    level = _check.real("level", level, "(0, 1)")

    def formula(
        links: Array, stress: Array, cycles: Array, shape: Array, theta: Array, size: Array, level: Array
    ) -> tuple[Array, Array]:
        product = -cycles * links * stress**shape
        gap_scaled_level = 1 / 2 - level / 2
        size_times_theta = size * theta
        lower = _apply.last_exp(product * special.gammainccinv(size, gap_scaled_level) / size_times_theta)
        upper = _apply.last_exp(product * special.gammaincinv(size, gap_scaled_level) / size_times_theta)
        return lower, upper

    return _apply.values(formula, links, stress, cycles, shape, theta, size, level, probability=True)


def independent_reliability(links: ArrayLike, stress: ArrayLike, shape: ArrayLike, thetas: ArrayLike) -> Real:
    """Reliability of a chain whose strengths are drawn anew in each cycle, each with its own `theta`
    (model I).

    Model
    -----
    A chain of `links` independent links meets the same `stress` in every cycle, and fails with its
    weakest link. A link's strength has the distribution function 1 - e^(-y^p/θ): `theta` is the Weibull
    scale to the power `shape`, which is known.

    Formula
    -------
    exp(-k x_0^p ∑_(j=1)^m 1/θ_j)

    Definition
    ----------
    ∏_(j=1)^m ∏_(i=1)^k e^(-x_0^p/θ_j)

    Parameters
    ----------
    links : array_like
        The paper's k: an integer in [1, inf).
    stress : array_like
        The paper's x_0: a real number in [0, inf).
    shape : array_like
        The paper's p: a real number in (0, inf).
    thetas : array_like
        The paper's θ: a sample, along the last axis, of real numbers in (0, inf). Their number is m.

    Accuracy
    --------
    At 96 seeded points, with arguments from 1e-276 to 1e261 in size, the relative error is at most
    1e-14 × max(1, condition number).

    Source
    ------
    Reliability of a series chain for time dependent stress-strength models of Weibull distribution
    A. I. Shawky and F. H. Al-Gashgari, Life Science Journal 9(3) (2012) 2319–2324
    See eq 6, model I. This formula is proved.

    Examples
    --------
    >>> value = independent_reliability(links=1, stress=0.5, shape=1, thetas=[20, 0.5, 10])
    >>> print(f"{value:.6g}")
    0.341298
    """
    links = _check.integer("links", links, "[1, inf)")
    stress = _check.real("stress", stress, "[0, inf)")
    shape = _check.real("shape", shape, "(0, inf)")
    thetas = _check.real("thetas", thetas, "(0, inf)")
    _check.sample("thetas", thetas)

    def formula(links: Array, stress: Array, shape: Array, thetas: Array) -> Array:
        return _apply.last_exp(-links * stress**shape * np.sum(1 / thetas, axis=0))

    return _apply.value(formula, links, stress, shape, _apply.Sample(thetas), probability=True)


def independent_failure(links: ArrayLike, stress: ArrayLike, shape: ArrayLike, thetas: ArrayLike) -> Real:
    """Failure probability of a chain whose strengths are drawn anew in each cycle, each with its own
    `theta` (model I).

    Model
    -----
    A chain of `links` independent links meets the same `stress` in every cycle, and fails with its
    weakest link. A link's strength has the distribution function 1 - e^(-y^p/θ): `theta` is the Weibull
    scale to the power `shape`, which is known.

    Formula
    -------
    1 - exp(-k x_0^p ∑_(j=1)^m 1/θ_j)

    Definition
    ----------
    1 - ∏_(j=1)^m ∏_(i=1)^k e^(-x_0^p/θ_j)

    Parameters
    ----------
    links : array_like
        The paper's k: an integer in [1, inf).
    stress : array_like
        The paper's x_0: a real number in [0, inf).
    shape : array_like
        The paper's p: a real number in (0, inf).
    thetas : array_like
        The paper's θ: a sample, along the last axis, of real numbers in (0, inf). Their number is m.

    Accuracy
    --------
    At 96 seeded points, with arguments from 1e-276 to 1e261 in size, the relative error is at most
    1e-14 × max(1, condition number).

    Source
    ------
    Reliability of a series chain for time dependent stress-strength models of Weibull distribution
    A. I. Shawky and F. H. Al-Gashgari, Life Science Journal 9(3) (2012) 2319–2324
    See eq 6, model I. This formula is proved.

    Examples
    --------
    >>> value = independent_failure(links=1, stress=0.5, shape=1, thetas=[20, 0.5, 10])
    >>> print(f"{value:.6g}")
    0.658702
    """
    links = _check.integer("links", links, "[1, inf)")
    stress = _check.real("stress", stress, "[0, inf)")
    shape = _check.real("shape", shape, "(0, inf)")
    thetas = _check.real("thetas", thetas, "(0, inf)")
    _check.sample("thetas", thetas)

    def formula(links: Array, stress: Array, shape: Array, thetas: Array) -> Array:
        return -np.expm1(-links * stress**shape * np.sum(1 / thetas, axis=0))

    return _apply.value(formula, links, stress, shape, _apply.Sample(thetas), probability=True)


def independent_variance(
    links: ArrayLike, stress: ArrayLike, shape: ArrayLike, thetas: ArrayLike, sizes: ArrayLike
) -> Real:
    """The delta-method variance of the estimated reliability of a chain whose strengths are drawn anew in
    each cycle, each with its own `theta` (model I).

    Model
    -----
    A chain of `links` independent links meets the same `stress` in every cycle, and fails with its
    weakest link. A link's strength has the distribution function 1 - e^(-y^p/θ): `theta` is the Weibull
    scale to the power `shape`, which is known.

    Formula
    -------
    k^2 x_0^(2 p) exp(-2 k x_0^p ∑_(j=1)^m 1/θ_j) ∑_(j=1)^m 1/(θ_j^2 n_j)

    Definition
    ----------
    (∏_(j=1)^m ∏_(i=1)^k e^(-x_0^p/θ_j))^2 ∑_(j=1)^m (k^2 x_0^(2 p))/(θ_j^2 n_j)

    Parameters
    ----------
    links : array_like
        The paper's k: an integer in [1, inf).
    stress : array_like
        The paper's x_0: a real number in [0, inf).
    shape : array_like
        The paper's p: a real number in (0, inf).
    thetas : array_like
        The paper's θ: a sample, along the last axis, of real numbers in (0, inf). Their number is m.
    sizes : array_like
        The paper's n: a sample, along the last axis, of integers in [1, inf). Their number is m.

    Conditions
    ----------
    sizes and thetas have the same number of items

    Accuracy
    --------
    At 96 seeded points, with arguments from 1e-294 to 1e284 in size, the relative error is at most
    1e-14 × max(1, condition number).

    Source
    ------
    Reliability of a series chain for time dependent stress-strength models of Weibull distribution
    A. I. Shawky and F. H. Al-Gashgari, Life Science Journal 9(3) (2012) 2319–2324
    See eq 10, model I. This formula is proved.

    Examples
    --------
    >>> value = independent_variance(
    ...     links=2,
    ...     stress=0.5,
    ...     shape=0.5,
    ...     thetas=[20, 0.5, 10],
    ...     sizes=[2, 3, 1],
    ... )
    >>> print(f"{value:.6g}")
    0.00614641
    """
    links = _check.integer("links", links, "[1, inf)")
    stress = _check.real("stress", stress, "[0, inf)")
    shape = _check.real("shape", shape, "(0, inf)")
    thetas = _check.real("thetas", thetas, "(0, inf)")
    _check.sample("thetas", thetas)
    sizes = _check.integer("sizes", sizes, "[1, inf)")
    _check.sample("sizes", sizes)
    _check.same_size(sizes=sizes, thetas=thetas)

    def formula(links: Array, stress: Array, shape: Array, thetas: Array, sizes: Array) -> Array:
        return (
            links**2
            * stress ** (2 * shape)
            * np.exp(-2 * links * stress**shape * np.sum(1 / thetas, axis=0))
            * np.sum(1 / (sizes * thetas**2), axis=0)
        )

    return _apply.value(formula, links, stress, shape, _apply.Sample(thetas), _apply.Sample(sizes))


def independent_approximate_interval(
    links: ArrayLike,
    stress: ArrayLike,
    shape: ArrayLike,
    thetas: ArrayLike,
    sizes: ArrayLike,
    level: ArrayLike,
) -> tuple[Real, Real]:
    """The asymptotic interval for the reliability of a chain whose strengths are drawn anew in each cycle,
    each with its own `theta` (model I). Unlike the paper's, it is cut to [0, 1].

    Model
    -----
    A chain of `links` independent links meets the same `stress` in every cycle, and fails with its
    weakest link. A link's strength has the distribution function 1 - e^(-y^p/θ): `theta` is the Weibull
    scale to the power `shape`, which is known.

    Formula
    -------
    (max(0, ∏_(j=1)^m (e^(-x_0^p/θ_j))^k - A Φ^(-1)(γ/2 + 1/2)), min(1, A Φ^(-1)(γ/2 + 1/2) + ∏_(j=1)^m
    (e^(-x_0^p/θ_j))^k))
    where A = √((∏_(j=1)^m (e^(-x_0^p/θ_j))^k)^2 ∑_(j=1)^m (k^2 x_0^(2 p))/(θ_j^2 n_j))
    Φ^(-1) is the standard normal quantile.

    Parameters
    ----------
    links : array_like
        The paper's k: an integer in [1, inf).
    stress : array_like
        The paper's x_0: a real number in [0, inf).
    shape : array_like
        The paper's p: a real number in (0, inf).
    thetas : array_like
        The paper's θ: a sample, along the last axis, of real numbers in (0, inf). Their number is m.
    sizes : array_like
        The paper's n: a sample, along the last axis, of integers in [1, inf). Their number is m.
    level : array_like
        The paper's γ: a real number in (0, 1).

    Conditions
    ----------
    sizes and thetas have the same number of items

    Accuracy
    --------
    At 96 seeded points, with arguments from 1e-296 to 1e282 in size, the relative error is at most
    1e-14 × max(1, condition number).

    Source
    ------
    Reliability of a series chain for time dependent stress-strength models of Weibull distribution
    A. I. Shawky and F. H. Al-Gashgari, Life Science Journal 9(3) (2012) 2319–2324
    See eq 11, model I. This formula is a definition, and so was not verified.

    Examples
    --------
    >>> lower, upper = independent_approximate_interval(
    ...     links=5,
    ...     stress=3,
    ...     shape=5,
    ...     thetas=[3, 5, 3],
    ...     sizes=[10, 2, 10],
    ...     level=0.9,
    ... )
    >>> print(f"{lower:.6g}, {upper:.6g}")
    0, 0
    """
    links = _check.integer("links", links, "[1, inf)")
    stress = _check.real("stress", stress, "[0, inf)")
    shape = _check.real("shape", shape, "(0, inf)")
    thetas = _check.real("thetas", thetas, "(0, inf)")
    _check.sample("thetas", thetas)
    sizes = _check.integer("sizes", sizes, "[1, inf)")
    _check.sample("sizes", sizes)
    level = _check.real("level", level, "(0, 1)")
    _check.same_size(sizes=sizes, thetas=thetas)

    def formula(
        links: Array, stress: Array, shape: Array, thetas: Array, sizes: Array, level: Array
    ) -> tuple[Array, Array]:
        shape_stress_power = stress**shape
        exp = np.exp(-links * shape_stress_power * np.sum(1 / thetas, axis=0))
        product = (
            np.sqrt(2)
            * links
            * shape_stress_power
            * exp
            * special.erfinv(level)
            * np.sqrt(np.sum(1 / (sizes * thetas**2), axis=0))
        )
        lower = np.maximum(0, exp - product)
        upper = np.minimum(1, product + exp)
        return lower, upper

    return _apply.values(
        formula, links, stress, shape, _apply.Sample(thetas), _apply.Sample(sizes), level, probability=True
    )


def independent_conservative_interval(
    links: ArrayLike,
    stress: ArrayLike,
    shape: ArrayLike,
    thetas: ArrayLike,
    sizes: ArrayLike,
    level: ArrayLike,
) -> tuple[Real, Real]:
    """A conservative interval, by Bonferroni's inequality, for the reliability of a chain whose strengths
    are drawn anew in each cycle, each with its own `theta` (model I).

    Model
    -----
    A chain of `links` independent links meets the same `stress` in every cycle, and fails with its
    weakest link. A link's strength has the distribution function 1 - e^(-y^p/θ): `theta` is the Weibull
    scale to the power `shape`, which is known.

    Formula
    -------
    (∏_(j=1)^m (exp(-(x_0^p GammaQuantile(n_j, 1 - (1/2 - γ/2)/m))/(θ_j n_j)))^k, ∏_(j=1)^m (exp(-(x_0^p
    GammaQuantile(n_j, (1/2 - γ/2)/m))/(θ_j n_j)))^k)
    GammaQuantile(a, p) is the quantile of the gamma law of shape a and scale 1.

    Parameters
    ----------
    links : array_like
        The paper's k: an integer in [1, inf).
    stress : array_like
        The paper's x_0: a real number in [0, inf).
    shape : array_like
        The paper's p: a real number in (0, inf).
    thetas : array_like
        The paper's θ: a sample, along the last axis, of real numbers in (0, inf). Their number is m.
    sizes : array_like
        The paper's n: a sample, along the last axis, of integers in [1, inf). Their number is m.
    level : array_like
        The paper's γ: a real number in (0, 1).

    Conditions
    ----------
    sizes and thetas have the same number of items

    Erratum
    -------
    In eq 13, line 2 the paper prints exp (-k x_0^p ∑_(j=1)^m (χ_((2n_j, 1-α))^2)/(2n_j θ_j)) < R_(k,m)
    < exp (-k x_0^p ∑_(j=1)^m (χ_((2n_j, α))^2)/(2n_j θ_j)) for exp (-k x_0^p ∑_(j=1)^m (χ_((2n_j,
    1-α/(2m)))^2)/(2n_j θ̂_j)) < R_(k,m) < exp (-k x_0^p ∑_(j=1)^m (χ_((2n_j, α/(2m)))^2)/(2n_j θ̂_j)).

    Accuracy
    --------
    At 24 seeded points, with arguments from 1e-220 to 1e176 in size, the relative error is at most
    1e-12 × max(1, condition number).

    Source
    ------
    Reliability of a series chain for time dependent stress-strength models of Weibull distribution
    A. I. Shawky and F. H. Al-Gashgari, Life Science Journal 9(3) (2012) 2319–2324
    Not in the paper, which comes nearest at eq 13, line 2. This formula is a definition, and so was not
    verified.

    Examples
    --------
    >>> lower, upper = independent_conservative_interval(
    ...     links=5,
    ...     stress=3,
    ...     shape=5,
    ...     thetas=[3, 5, 3],
    ...     sizes=[10, 2, 10],
    ...     level=0.9,
    ... )
    >>> print(f"{lower:.6g}, {upper:.6g}")
    0, 1.19761e-168
    """
    links = _check.integer("links", links, "[1, inf)")
    stress = _check.real("stress", stress, "[0, inf)")
    shape = _check.real("shape", shape, "(0, inf)")
    thetas = _check.real("thetas", thetas, "(0, inf)")
    _check.sample("thetas", thetas)
    sizes = _check.integer("sizes", sizes, "[1, inf)")
    _check.sample("sizes", sizes)
    level = _check.real("level", level, "(0, 1)")
    _check.same_size(sizes=sizes, thetas=thetas)

    def formula(
        links: Array, stress: Array, shape: Array, thetas: Array, sizes: Array, level: Array
    ) -> tuple[Array, Array]:
        product = -links * stress**shape
        level_thetas_ratio = (1 / 2 - level / 2) / len(thetas)
        sizes_times_thetas = sizes * thetas
        total = np.sum(special.gammainccinv(sizes, level_thetas_ratio) / sizes_times_thetas, axis=0)
        lower = _apply.last_exp(product * total)
        second_total = np.sum(special.gammaincinv(sizes, level_thetas_ratio) / sizes_times_thetas, axis=0)
        upper = _apply.last_exp(product * second_total)
        return lower, upper

    return _apply.values(
        formula, links, stress, shape, _apply.Sample(thetas), _apply.Sample(sizes), level, probability=True
    )


def deterministic_reliability(strengths: ArrayLike, stress: ArrayLike) -> Real:
    """Reliability of a chain whose strengths are known, for every link and cycle (model III).

    Model
    -----
    The chain fails as soon as a link is no stronger than the stress.

    Formula
    -------
    ∏_(j=1)^n {1 if x_0 < y_j;
    0 otherwise}

    Parameters
    ----------
    strengths : array_like
        The paper's y: a sample, along the last axis, of real numbers in (0, inf). Their number is n.
    stress : array_like
        The paper's x_0: a real number in [0, inf).

    Accuracy
    --------
    At 96 seeded points, with arguments from 1e-287 to 1e284 in size, the relative error is at most
    1e-14 × max(1, condition number).

    Source
    ------
    Reliability of a series chain for time dependent stress-strength models of Weibull distribution
    A. I. Shawky and F. H. Al-Gashgari, Life Science Journal 9(3) (2012) 2319–2324
    See sec 3, model III. This formula is a definition, and so was not verified.

    Examples
    --------
    >>> value = deterministic_reliability(strengths=[0.5, 5, 0.5], stress=5)
    >>> print(f"{value:.6g}")
    0
    """
    strengths = _check.real("strengths", strengths, "(0, inf)")
    _check.sample("strengths", strengths)
    stress = _check.real("stress", stress, "[0, inf)")

    def formula(strengths: Array, stress: Array) -> Array:
        return np.prod(np.where(stress < strengths, 1, 0), axis=0)

    return _apply.value(formula, _apply.Sample(strengths), stress, probability=True)


def deterministic_failure(strengths: ArrayLike, stress: ArrayLike) -> Real:
    """Failure probability of a chain whose strengths are known, for every link and cycle (model III).

    Model
    -----
    The chain fails as soon as a link is no stronger than the stress.

    Formula
    -------
    1 - ∏_(j=1)^n {1 if x_0 < y_j;
    0 otherwise}

    Parameters
    ----------
    strengths : array_like
        The paper's y: a sample, along the last axis, of real numbers in (0, inf). Their number is n.
    stress : array_like
        The paper's x_0: a real number in [0, inf).

    Accuracy
    --------
    At 96 seeded points, with arguments from 1e-287 to 1e284 in size, the relative error is at most
    1e-14 × max(1, condition number).

    Source
    ------
    Reliability of a series chain for time dependent stress-strength models of Weibull distribution
    A. I. Shawky and F. H. Al-Gashgari, Life Science Journal 9(3) (2012) 2319–2324
    See sec 3, model III. This formula is a definition, and so was not verified.

    Examples
    --------
    >>> value = deterministic_failure(strengths=[0.5, 5, 0.5], stress=5)
    >>> print(f"{value:.6g}")
    1
    """
    strengths = _check.real("strengths", strengths, "(0, inf)")
    _check.sample("strengths", strengths)
    stress = _check.real("stress", stress, "[0, inf)")

    def formula(strengths: Array, stress: Array) -> Array:
        return 1 - np.prod(np.where(stress < strengths, 1, 0), axis=0)

    return _apply.value(formula, _apply.Sample(strengths), stress, probability=True)
