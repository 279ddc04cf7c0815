# Written by `derive build` as pairs.py. Do not edit.
"""Verified results of:

Stress/strength models to estimate systems reliability R(t) = P(x < y)
M. Baro-Tijerina and G. Duran-Medrano
"""

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from . import _apply, _check, _quadrature
from ._check import Array, Real

__all__ = [
    "exponential_failure",
    "exponential_reliability",
    "generalised_exponential_failure",
    "generalised_exponential_reliability",
    "lognormal_failure",
    "lognormal_mean",
    "lognormal_reliability",
    "lognormal_variance",
    "lognormal_weibull_failure",
    "lognormal_weibull_reliability",
    "normal_failure",
    "normal_reliability",
    "safety_factor",
    "safety_index",
    "weibull_failure",
    "weibull_reliability",
]


def exponential_reliability(stress_mean: ArrayLike, strength_mean: ArrayLike) -> Real:
    """Reliability for exponential stress and strength.

    Formula
    -------
    η_1/(η_1 + η_2)

    Parameters
    ----------
    stress_mean : array_like
        The paper's η_2: a real number in (0, inf).
    strength_mean : array_like
        The paper's η_1: a real number in (0, inf).

    Accuracy
    --------
    The relative error is at most 1e-14 × max(1, condition number).

    Source
    ------
    Stress/strength models to estimate systems reliability R(t) = P(x < y)
    M. Baro-Tijerina and G. Duran-Medrano
    See eq 26. This formula is proved.

    Examples
    --------
    >>> value = exponential_reliability(stress_mean=0.5, strength_mean=5)
    >>> print(f"{value:.6g}")
    0.909091
    """
    stress_mean = _check.real("stress_mean", stress_mean, "(0, inf)")
    strength_mean = _check.real("strength_mean", strength_mean, "(0, inf)")

    def formula(stress_mean: Array, strength_mean: Array) -> Array:
        return strength_mean / (strength_mean + stress_mean)

    return _apply.value(formula, stress_mean, strength_mean, probability=True)


def exponential_failure(stress_mean: ArrayLike, strength_mean: ArrayLike) -> Real:
    """Failure probability for exponential stress and strength.

    Formula
    -------
    η_2/(η_1 + η_2)

    Parameters
    ----------
    stress_mean : array_like
        The paper's η_2: a real number in (0, inf).
    strength_mean : array_like
        The paper's η_1: a real number in (0, inf).

    Accuracy
    --------
    The relative error is at most 1e-14 × max(1, condition number).

    Source
    ------
    Stress/strength models to estimate systems reliability R(t) = P(x < y)
    M. Baro-Tijerina and G. Duran-Medrano
    See eq 26. This formula is proved.

    Examples
    --------
    >>> value = exponential_failure(stress_mean=0.5, strength_mean=5)
    >>> print(f"{value:.6g}")
    0.0909091
    """
    stress_mean = _check.real("stress_mean", stress_mean, "(0, inf)")
    strength_mean = _check.real("strength_mean", strength_mean, "(0, inf)")

    def formula(stress_mean: Array, strength_mean: Array) -> Array:
        return stress_mean / (strength_mean + stress_mean)

    return _apply.value(formula, stress_mean, strength_mean, probability=True)


def generalised_exponential_reliability(stress_shape: ArrayLike, strength_shape: ArrayLike) -> Real:
    """Reliability for generalised exponential stress and strength with any common rate.

    Formula
    -------
    β/(α + β)

    Parameters
    ----------
    stress_shape : array_like
        The paper's α: a real number in (0, inf).
    strength_shape : array_like
        The paper's β: a real number in (0, inf).

    Erratum
    -------
    In eq 9 the paper prints β/(λ+β) for β/(α+β).

    Accuracy
    --------
    The relative error is at most 1e-14 × max(1, condition number).

    Source
    ------
    Stress/strength models to estimate systems reliability R(t) = P(x < y)
    M. Baro-Tijerina and G. Duran-Medrano
    See eq 9. This formula is proved.

    Examples
    --------
    >>> value = generalised_exponential_reliability(stress_shape=0.5, strength_shape=5)
    >>> print(f"{value:.6g}")
    0.909091
    """
    stress_shape = _check.real("stress_shape", stress_shape, "(0, inf)")
    strength_shape = _check.real("strength_shape", strength_shape, "(0, inf)")

    def formula(stress_shape: Array, strength_shape: Array) -> Array:
        return strength_shape / (strength_shape + stress_shape)

    return _apply.value(formula, stress_shape, strength_shape, probability=True)


def generalised_exponential_failure(stress_shape: ArrayLike, strength_shape: ArrayLike) -> Real:
    """Failure probability for generalised exponential stress and strength with any common rate.

    Formula
    -------
    α/(α + β)

    Parameters
    ----------
    stress_shape : array_like
        The paper's α: a real number in (0, inf).
    strength_shape : array_like
        The paper's β: a real number in (0, inf).

    Erratum
    -------
    In eq 9 the paper prints β/(λ+β) for β/(α+β).

    Accuracy
    --------
    The relative error is at most 1e-14 × max(1, condition number).

    Source
    ------
    Stress/strength models to estimate systems reliability R(t) = P(x < y)
    M. Baro-Tijerina and G. Duran-Medrano
    See eq 9. This formula is proved.

    Examples
    --------
    >>> value = generalised_exponential_failure(stress_shape=0.5, strength_shape=5)
    >>> print(f"{value:.6g}")
    0.0909091
    """
    stress_shape = _check.real("stress_shape", stress_shape, "(0, inf)")
    strength_shape = _check.real("strength_shape", strength_shape, "(0, inf)")

    def formula(stress_shape: Array, strength_shape: Array) -> Array:
        return stress_shape / (strength_shape + stress_shape)

    return _apply.value(formula, stress_shape, strength_shape, probability=True)


def normal_reliability(
    stress_mean: ArrayLike, stress_sd: ArrayLike, strength_mean: ArrayLike, strength_sd: ArrayLike
) -> Real:
    """Reliability for normal stress and strength.

    Formula
    -------
    Φ((μ_x - μ_y)/(√(σ_x^2 + σ_y^2)))

    Parameters
    ----------
    stress_mean : array_like
        The paper's μ_y: a real number in (-inf, inf).
    stress_sd : array_like
        The paper's σ_y: a real number in (0, inf).
    strength_mean : array_like
        The paper's μ_x: a real number in (-inf, inf).
    strength_sd : array_like
        The paper's σ_x: a real number in (0, inf).

    Accuracy
    --------
    The relative error is at most 1e-14 × max(1, condition number).

    Source
    ------
    Stress/strength models to estimate systems reliability R(t) = P(x < y)
    M. Baro-Tijerina and G. Duran-Medrano
    See eq 13. This formula is proved.

    Examples
    --------
    >>> value = normal_reliability(stress_mean=0.5, stress_sd=5, strength_mean=10, strength_sd=0.5)
    >>> print(f"{value:.6g}")
    0.970659
    """
    stress_mean = _check.real("stress_mean", stress_mean, "(-inf, inf)")
    stress_sd = _check.real("stress_sd", stress_sd, "(0, inf)")
    strength_mean = _check.real("strength_mean", strength_mean, "(-inf, inf)")
    strength_sd = _check.real("strength_sd", strength_sd, "(0, inf)")

    def formula(stress_mean: Array, stress_sd: Array, strength_mean: Array, strength_sd: Array) -> Array:
        return special.ndtr((strength_mean - stress_mean) / np.sqrt(strength_sd**2 + stress_sd**2))

    return _apply.value(formula, stress_mean, stress_sd, strength_mean, strength_sd, probability=True)


def normal_failure(
    stress_mean: ArrayLike, stress_sd: ArrayLike, strength_mean: ArrayLike, strength_sd: ArrayLike
) -> Real:
    """Failure probability for normal stress and strength.

    Formula
    -------
    Φ((μ_y - μ_x)/(√(σ_x^2 + σ_y^2)))

    Parameters
    ----------
    stress_mean : array_like
        The paper's μ_y: a real number in (-inf, inf).
    stress_sd : array_like
        The paper's σ_y: a real number in (0, inf).
    strength_mean : array_like
        The paper's μ_x: a real number in (-inf, inf).
    strength_sd : array_like
        The paper's σ_x: a real number in (0, inf).

    Accuracy
    --------
    The relative error is at most 1e-14 × max(1, condition number).

    Source
    ------
    Stress/strength models to estimate systems reliability R(t) = P(x < y)
    M. Baro-Tijerina and G. Duran-Medrano
    See eq 13. This formula is proved.

    Examples
    --------
    >>> value = normal_failure(stress_mean=0.5, stress_sd=5, strength_mean=10, strength_sd=0.5)
    >>> print(f"{value:.6g}")
    0.0293408
    """
    stress_mean = _check.real("stress_mean", stress_mean, "(-inf, inf)")
    stress_sd = _check.real("stress_sd", stress_sd, "(0, inf)")
    strength_mean = _check.real("strength_mean", strength_mean, "(-inf, inf)")
    strength_sd = _check.real("strength_sd", strength_sd, "(0, inf)")

    def formula(stress_mean: Array, stress_sd: Array, strength_mean: Array, strength_sd: Array) -> Array:
        return special.ndtr((stress_mean - strength_mean) / np.sqrt(strength_sd**2 + stress_sd**2))

    return _apply.value(formula, stress_mean, stress_sd, strength_mean, strength_sd, probability=True)


def lognormal_reliability(
    stress_mu: ArrayLike, stress_sigma: ArrayLike, strength_mu: ArrayLike, strength_sigma: ArrayLike
) -> Real:
    """Reliability for lognormal stress and strength.

    Formula
    -------
    Φ((μ_x - μ_y)/(√(σ_x^2 + σ_y^2)))

    Parameters
    ----------
    stress_mu : array_like
        The paper's μ_y: a real number in (-inf, inf).
    stress_sigma : array_like
        The paper's σ_y: a real number in (0, inf).
    strength_mu : array_like
        The paper's μ_x: a real number in (-inf, inf).
    strength_sigma : array_like
        The paper's σ_x: a real number in (0, inf).

    Accuracy
    --------
    The relative error is at most 1e-14 × max(1, condition number).

    Source
    ------
    Stress/strength models to estimate systems reliability R(t) = P(x < y)
    M. Baro-Tijerina and G. Duran-Medrano
    See eq 21. This formula is proved.

    Examples
    --------
    >>> value = lognormal_reliability(stress_mu=0.5, stress_sigma=5, strength_mu=10, strength_sigma=0.5)
    >>> print(f"{value:.6g}")
    0.970659
    """
    stress_mu = _check.real("stress_mu", stress_mu, "(-inf, inf)")
    stress_sigma = _check.real("stress_sigma", stress_sigma, "(0, inf)")
    strength_mu = _check.real("strength_mu", strength_mu, "(-inf, inf)")
    strength_sigma = _check.real("strength_sigma", strength_sigma, "(0, inf)")

    def formula(stress_mu: Array, stress_sigma: Array, strength_mu: Array, strength_sigma: Array) -> Array:
        return special.ndtr((strength_mu - stress_mu) / np.sqrt(strength_sigma**2 + stress_sigma**2))

    return _apply.value(formula, stress_mu, stress_sigma, strength_mu, strength_sigma, probability=True)


def lognormal_failure(
    stress_mu: ArrayLike, stress_sigma: ArrayLike, strength_mu: ArrayLike, strength_sigma: ArrayLike
) -> Real:
    """Failure probability for lognormal stress and strength.

    Formula
    -------
    Φ((μ_y - μ_x)/(√(σ_x^2 + σ_y^2)))

    Parameters
    ----------
    stress_mu : array_like
        The paper's μ_y: a real number in (-inf, inf).
    stress_sigma : array_like
        The paper's σ_y: a real number in (0, inf).
    strength_mu : array_like
        The paper's μ_x: a real number in (-inf, inf).
    strength_sigma : array_like
        The paper's σ_x: a real number in (0, inf).

    Accuracy
    --------
    The relative error is at most 1e-14 × max(1, condition number).

    Source
    ------
    Stress/strength models to estimate systems reliability R(t) = P(x < y)
    M. Baro-Tijerina and G. Duran-Medrano
    See eq 21. This formula is proved.

    Examples
    --------
    >>> value = lognormal_failure(stress_mu=0.5, stress_sigma=5, strength_mu=10, strength_sigma=0.5)
    >>> print(f"{value:.6g}")
    0.0293408
    """
    stress_mu = _check.real("stress_mu", stress_mu, "(-inf, inf)")
    stress_sigma = _check.real("stress_sigma", stress_sigma, "(0, inf)")
    strength_mu = _check.real("strength_mu", strength_mu, "(-inf, inf)")
    strength_sigma = _check.real("strength_sigma", strength_sigma, "(0, inf)")

    def formula(stress_mu: Array, stress_sigma: Array, strength_mu: Array, strength_sigma: Array) -> Array:
        return special.ndtr((stress_mu - strength_mu) / np.sqrt(strength_sigma**2 + stress_sigma**2))

    return _apply.value(formula, stress_mu, stress_sigma, strength_mu, strength_sigma, probability=True)


def weibull_reliability(
    stress_scale: ArrayLike, stress_shape: ArrayLike, strength_scale: ArrayLike, strength_shape: ArrayLike
) -> Real:
    """Reliability for Weibull stress and strength of any two shapes.

    Formula
    -------
    ∫_0^∞ (β_1 · (x/η_1)^(β_1 - 1) (1 - exp(-(x/η_2)^β_2)) exp(-(x/η_1)^β_1))/η_1 dx

    Parameters
    ----------
    stress_scale : array_like
        The paper's η_2: a real number in (0, inf).
    stress_shape : array_like
        The paper's β_2: a real number in (0, inf).
    strength_scale : array_like
        The paper's η_1: a real number in (0, inf).
    strength_shape : array_like
        The paper's β_1: a real number in (0, inf).

    Erratum
    -------
    In sec 6, equal shapes the paper prints η_1/(η_1 + η_2) for (η_1^β)/(η_1^β + η_2^β).

    Accuracy
    --------
    The relative error is at most 1e-12 × max(1, condition number).

    Source
    ------
    Stress/strength models to estimate systems reliability R(t) = P(x < y)
    M. Baro-Tijerina and G. Duran-Medrano
    Not in the paper, which comes nearest at sec 6, integral. This formula is proved.

    Examples
    --------
    >>> value = weibull_reliability(
    ...     stress_scale=0.5,
    ...     stress_shape=5,
    ...     strength_scale=10,
    ...     strength_shape=0.5,
    ... )
    >>> print(f"{value:.6g}")
    0.808642
    """
    stress_scale = _check.real("stress_scale", stress_scale, "(0, inf)")
    stress_shape = _check.real("stress_shape", stress_shape, "(0, inf)")
    strength_scale = _check.real("strength_scale", strength_scale, "(0, inf)")
    strength_shape = _check.real("strength_shape", strength_shape, "(0, inf)")

    def formula(
        stress_scale: Array, stress_shape: Array, strength_scale: Array, strength_shape: Array
    ) -> Array:
        shape_ratio = stress_shape / strength_shape
        product = stress_shape * np.log(strength_scale / stress_scale)

        def integrand(t: Array, shape_ratio: Array, product: Array) -> tuple[Array, Array]:
            exponent = t - np.exp(t)
            factor = -np.expm1(-np.exp(t * shape_ratio + product))
            return exponent, factor

        return _quadrature.integral(integrand, shape_ratio, product)

    return _apply.value(formula, stress_scale, stress_shape, strength_scale, strength_shape, probability=True)


def weibull_failure(
    stress_scale: ArrayLike, stress_shape: ArrayLike, strength_scale: ArrayLike, strength_shape: ArrayLike
) -> Real:
    """Failure probability for Weibull stress and strength of any two shapes.

    Formula
    -------
    ∫_0^∞ (β_2 · (x/η_2)^(β_2 - 1) (1 - exp(-(x/η_1)^β_1)) exp(-(x/η_2)^β_2))/η_2 dx

    Parameters
    ----------
    stress_scale : array_like
        The paper's η_2: a real number in (0, inf).
    stress_shape : array_like
        The paper's β_2: a real number in (0, inf).
    strength_scale : array_like
        The paper's η_1: a real number in (0, inf).
    strength_shape : array_like
        The paper's β_1: a real number in (0, inf).

    Accuracy
    --------
    The relative error is at most 1e-12 × max(1, condition number).

    Source
    ------
    Stress/strength models to estimate systems reliability R(t) = P(x < y)
    M. Baro-Tijerina and G. Duran-Medrano
    Not in the paper, which comes nearest at sec 6, integral. This formula is proved.

    Examples
    --------
    >>> value = weibull_failure(stress_scale=0.5, stress_shape=5, strength_scale=10, strength_shape=0.5)
    >>> print(f"{value:.6g}")
    0.191358
    """
    stress_scale = _check.real("stress_scale", stress_scale, "(0, inf)")
    stress_shape = _check.real("stress_shape", stress_shape, "(0, inf)")
    strength_scale = _check.real("strength_scale", strength_scale, "(0, inf)")
    strength_shape = _check.real("strength_shape", strength_shape, "(0, inf)")

    def formula(
        stress_scale: Array, stress_shape: Array, strength_scale: Array, strength_shape: Array
    ) -> Array:
        product = stress_shape * np.log(stress_scale / strength_scale)
        shape_ratio = strength_shape / stress_shape

        def integrand(t: Array, product: Array, shape_ratio: Array) -> tuple[Array, Array]:
            exponent = t - np.exp(t)
            factor = -np.expm1(-np.exp((t + product) * shape_ratio))
            return exponent, factor

        return _quadrature.integral(integrand, product, shape_ratio)

    return _apply.value(formula, stress_scale, stress_shape, strength_scale, strength_shape, probability=True)


def lognormal_weibull_reliability(
    stress_mu: ArrayLike, stress_sigma: ArrayLike, strength_scale: ArrayLike, strength_shape: ArrayLike
) -> Real:
    """Reliability for a lognormal stress and a Weibull strength.

    Formula
    -------
    ∫_0^∞ (β_1 · (x/η_1)^(β_1 - 1) exp(-(x/η_1)^β_1) Φ((log(x) - μ_y)/σ_y))/η_1 dx

    Parameters
    ----------
    stress_mu : array_like
        The paper's μ_y: a real number in (-inf, inf).
    stress_sigma : array_like
        The paper's σ_y: a real number in (0, inf).
    strength_scale : array_like
        The paper's η_1: a real number in (0, inf).
    strength_shape : array_like
        The paper's β_1: a real number in (0, inf).

    Erratum
    -------
    In eq 2 the paper prints ∫_(-∞)^x f(y, x) dx for ∫_(-∞)^y f(y, x) dx.

    Accuracy
    --------
    The relative error is at most 1e-12 × max(1, condition number).

    Source
    ------
    Stress/strength models to estimate systems reliability R(t) = P(x < y)
    M. Baro-Tijerina and G. Duran-Medrano
    Not in the paper, which comes nearest at eq 2. This formula is proved.

    Examples
    --------
    >>> value = lognormal_weibull_reliability(
    ...     stress_mu=0.5,
    ...     stress_sigma=5,
    ...     strength_scale=10,
    ...     strength_shape=0.5,
    ... )
    >>> print(f"{value:.6g}")
    0.552599
    """
    stress_mu = _check.real("stress_mu", stress_mu, "(-inf, inf)")
    stress_sigma = _check.real("stress_sigma", stress_sigma, "(0, inf)")
    strength_scale = _check.real("strength_scale", strength_scale, "(0, inf)")
    strength_shape = _check.real("strength_shape", strength_shape, "(0, inf)")

    def formula(stress_mu: Array, stress_sigma: Array, strength_scale: Array, strength_shape: Array) -> Array:
        product = strength_shape * np.log(strength_scale)

        def integrand(
            t: Array, product: Array, strength_shape: Array, stress_mu: Array, stress_sigma: Array
        ) -> tuple[Array, Array]:
            exponent = t - np.exp(t)
            factor = special.ndtr(((t + product) / strength_shape - stress_mu) / stress_sigma)
            return exponent, factor

        return _quadrature.integral(integrand, product, strength_shape, stress_mu, stress_sigma)

    return _apply.value(formula, stress_mu, stress_sigma, strength_scale, strength_shape, probability=True)


def lognormal_weibull_failure(
    stress_mu: ArrayLike, stress_sigma: ArrayLike, strength_scale: ArrayLike, strength_shape: ArrayLike
) -> Real:
    """Failure probability for a lognormal stress and a Weibull strength.

    Formula
    -------
    ∫_0^∞ (√2 (1 - exp(-(x/η_1)^β_1)) exp(-((log(x) - μ_y)^2)/(2 σ_y^2)))/(2 √π σ_y x) dx

    Parameters
    ----------
    stress_mu : array_like
        The paper's μ_y: a real number in (-inf, inf).
    stress_sigma : array_like
        The paper's σ_y: a real number in (0, inf).
    strength_scale : array_like
        The paper's η_1: a real number in (0, inf).
    strength_shape : array_like
        The paper's β_1: a real number in (0, inf).

    Erratum
    -------
    In eq 2 the paper prints ∫_(-∞)^x f(y, x) dx for ∫_(-∞)^y f(y, x) dx.

    Accuracy
    --------
    The relative error is at most 1e-12 × max(1, condition number).

    Source
    ------
    Stress/strength models to estimate systems reliability R(t) = P(x < y)
    M. Baro-Tijerina and G. Duran-Medrano
    Not in the paper, which comes nearest at eq 2. This formula is proved.

    Examples
    --------
    >>> value = lognormal_weibull_failure(
    ...     stress_mu=0.5,
    ...     stress_sigma=5,
    ...     strength_scale=10,
    ...     strength_shape=0.5,
    ... )
    >>> print(f"{value:.6g}")
    0.447401
    """
    stress_mu = _check.real("stress_mu", stress_mu, "(-inf, inf)")
    stress_sigma = _check.real("stress_sigma", stress_sigma, "(0, inf)")
    strength_scale = _check.real("strength_scale", strength_scale, "(0, inf)")
    strength_shape = _check.real("strength_shape", strength_shape, "(0, inf)")

    def formula(stress_mu: Array, stress_sigma: Array, strength_scale: Array, strength_shape: Array) -> Array:
        stress_ratio = stress_mu / stress_sigma
        log_strength_scale = np.log(strength_scale)

        def integrand(
            t: Array,
            strength_shape: Array,
            stress_sigma: Array,
            stress_ratio: Array,
            log_strength_scale: Array,
        ) -> tuple[Array, Array]:
            exponent = -(t**2) / 2
            exp = np.exp(strength_shape * (stress_sigma * (t + stress_ratio) - log_strength_scale))
            factor = -(np.sqrt(2) / (2 * np.sqrt(np.pi))) * np.expm1(-exp)
            return exponent, factor

        return _quadrature.integral(integrand, strength_shape, stress_sigma, stress_ratio, log_strength_scale)

    return _apply.value(formula, stress_mu, stress_sigma, strength_scale, strength_shape, probability=True)


def lognormal_mean(mu: ArrayLike, sigma: ArrayLike) -> Real:
    """The mean of a lognormal law.

    Formula
    -------
    exp(μ + (σ^2)/2)

    Parameters
    ----------
    mu : array_like
        The paper's μ: a real number in (-inf, inf).
    sigma : array_like
        The paper's σ: a real number in (0, inf).

    Accuracy
    --------
    The relative error is at most 1e-14 × max(1, condition number).

    Source
    ------
    Stress/strength models to estimate systems reliability R(t) = P(x < y)
    M. Baro-Tijerina and G. Duran-Medrano
    See eq 16. This formula is proved.

    Examples
    --------
    >>> value = lognormal_mean(mu=5, sigma=2)
    >>> print(f"{value:.6g}")
    1096.63
    """
    mu = _check.real("mu", mu, "(-inf, inf)")
    sigma = _check.real("sigma", sigma, "(0, inf)")

    def formula(mu: Array, sigma: Array) -> Array:
        return _apply.last_exp(mu + sigma**2 / 2)

    return _apply.value(formula, mu, sigma)


def lognormal_variance(mu: ArrayLike, sigma: ArrayLike) -> Real:
    """The variance of a lognormal law.

    Formula
    -------
    (e^(σ^2) - 1) e^(2 μ + σ^2)

    Parameters
    ----------
    mu : array_like
        The paper's μ: a real number in (-inf, inf).
    sigma : array_like
        The paper's σ: a real number in (0, inf).

    Erratum
    -------
    In eq 17 the paper prints e^(μ + (σ^2)/2) for (e^(σ^2) - 1) e^(2 μ + σ^2).

    Accuracy
    --------
    The relative error is at most 1e-14 × max(1, condition number).

    Source
    ------
    Stress/strength models to estimate systems reliability R(t) = P(x < y)
    M. Baro-Tijerina and G. Duran-Medrano
    See eq 17. This formula is proved.

    Examples
    --------
    >>> value = lognormal_variance(mu=3, sigma=1)
    >>> print(f"{value:.6g}")
    1884.32
    """
    mu = _check.real("mu", mu, "(-inf, inf)")
    sigma = _check.real("sigma", sigma, "(0, inf)")

    def formula(mu: Array, sigma: Array) -> Array:
        sigma_squared = sigma**2
        return np.expm1(sigma_squared) * np.exp(2 * mu + sigma_squared)

    return _apply.value(formula, mu, sigma)


def safety_index(
    stress_mean: ArrayLike, stress_sd: ArrayLike, strength_mean: ArrayLike, strength_sd: ArrayLike
) -> Real:
    """The mean margin of strength over stress, in standard deviations.

    Formula
    -------
    (μ_x - μ_y)/(√(σ_x^2 + σ_y^2))

    Parameters
    ----------
    stress_mean : array_like
        The paper's μ_y: a real number in (-inf, inf).
    stress_sd : array_like
        The paper's σ_y: a real number in (0, inf).
    strength_mean : array_like
        The paper's μ_x: a real number in (-inf, inf).
    strength_sd : array_like
        The paper's σ_x: a real number in (0, inf).

    Accuracy
    --------
    The relative error is at most 1e-14 × max(1, condition number).

    Source
    ------
    Stress/strength models to estimate systems reliability R(t) = P(x < y)
    M. Baro-Tijerina and G. Duran-Medrano
    See eq 21. This formula is proved.

    Examples
    --------
    >>> value = safety_index(stress_mean=0.5, stress_sd=5, strength_mean=10, strength_sd=0.5)
    >>> print(f"{value:.6g}")
    1.89057
    """
    stress_mean = _check.real("stress_mean", stress_mean, "(-inf, inf)")
    stress_sd = _check.real("stress_sd", stress_sd, "(0, inf)")
    strength_mean = _check.real("strength_mean", strength_mean, "(-inf, inf)")
    strength_sd = _check.real("strength_sd", strength_sd, "(0, inf)")

    def formula(stress_mean: Array, stress_sd: Array, strength_mean: Array, strength_sd: Array) -> Array:
        return (strength_mean - stress_mean) / np.sqrt(strength_sd**2 + stress_sd**2)

    return _apply.value(formula, stress_mean, stress_sd, strength_mean, strength_sd)


def safety_factor(stress_mean: ArrayLike, strength_mean: ArrayLike) -> Real:
    """The mean strength over the mean stress.

    Formula
    -------
    η_1/η_2

    Parameters
    ----------
    stress_mean : array_like
        The paper's η_2: a real number in (0, inf).
    strength_mean : array_like
        The paper's η_1: a real number in (0, inf).

    Accuracy
    --------
    The relative error is at most 1e-14 × max(1, condition number).

    Source
    ------
    Stress/strength models to estimate systems reliability R(t) = P(x < y)
    M. Baro-Tijerina and G. Duran-Medrano
    See eq 3. This formula is proved.

    Examples
    --------
    >>> value = safety_factor(stress_mean=0.5, strength_mean=5)
    >>> print(f"{value:.6g}")
    10
    """
    stress_mean = _check.real("stress_mean", stress_mean, "(0, inf)")
    strength_mean = _check.real("strength_mean", strength_mean, "(0, inf)")

    def formula(stress_mean: Array, strength_mean: Array) -> Array:
        return strength_mean / stress_mean

    return _apply.value(formula, stress_mean, strength_mean)
