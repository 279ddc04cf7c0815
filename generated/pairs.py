# Written by `derive build` as pairs.py. Do not edit.
"""Verified results of:

Stress/strength models to estimate systems reliability R(t) = P(x < y)
M. Baro-Tijerina and G. Duran-Medrano
"""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from . import _apply, _careful, _check, _quadrature, _solver
from ._check import Array, Real

__all__ = [
    "exponential_confidence_interval",
    "exponential_estimated_failure",
    "exponential_estimated_reliability",
    "exponential_failure",
    "exponential_reliability",
    "gamma_failure",
    "gamma_reliability",
    "generalised_exponential_failure",
    "generalised_exponential_reliability",
    "lognormal_failure",
    "lognormal_mean",
    "lognormal_reliability",
    "lognormal_variance",
    "lognormal_weibull_failure",
    "lognormal_weibull_reliability",
    "normal_confidence_interval",
    "normal_estimated_failure",
    "normal_estimated_reliability",
    "normal_failure",
    "normal_reliability",
    "safety_factor",
    "safety_index",
    "shifted_weibull_failure",
    "shifted_weibull_reliability",
    "weibull_failure",
    "weibull_reliability",
]


def exponential_reliability(stress_mean: ArrayLike, strength_mean: ArrayLike) -> Real:
    """Reliability for exponential stress and strength.

    Model
    -----
    One stress meets one strength. They are independent, and the part fails if the stress is the
    greater.

    Formula
    -------
    η_2/(η_1 + η_2)

    Definition
    ----------
    ∫_0^∞ ((1 - e^(-x/η_1)) e^(-x/η_2))/η_2 dx

    Parameters
    ----------
    stress_mean : array_like
        The paper's η_1: a real number in (0, inf).
    strength_mean : array_like
        The paper's η_2: a real number in (0, inf).

    Erratum
    -------
    In eq 26 the paper prints η_1/(η_1 + η_2) for η_2/(η_1 + η_2).

    Accuracy
    --------
    At 240 seeded points, with arguments from 1e-294 to 1e267 in size, the relative error is at most
    1e-14 × max(1, condition number).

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

    return _apply.value(formula, stress_mean, strength_mean, probability=True, light=True)


def exponential_failure(stress_mean: ArrayLike, strength_mean: ArrayLike) -> Real:
    """Failure probability for exponential stress and strength.

    Model
    -----
    One stress meets one strength. They are independent, and the part fails if the stress is the
    greater.

    Formula
    -------
    η_1/(η_1 + η_2)

    Definition
    ----------
    ∫_0^∞ ((1 - e^(-x/η_2)) e^(-x/η_1))/η_1 dx

    Parameters
    ----------
    stress_mean : array_like
        The paper's η_1: a real number in (0, inf).
    strength_mean : array_like
        The paper's η_2: a real number in (0, inf).

    Erratum
    -------
    In eq 26 the paper prints η_1/(η_1 + η_2) for η_2/(η_1 + η_2).

    Accuracy
    --------
    At 240 seeded points, with arguments from 1e-294 to 1e267 in size, the relative error is at most
    1e-14 × max(1, condition number).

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

    return _apply.value(formula, stress_mean, strength_mean, probability=True, light=True)


def generalised_exponential_reliability(stress_shape: ArrayLike, strength_shape: ArrayLike) -> Real:
    """Reliability for generalised exponential stress and strength with any common rate.

    Model
    -----
    One stress meets one strength. They are independent, and the part fails if the stress is the
    greater.

    Formula
    -------
    β/(α + β)

    Definition
    ----------
    ∫_0^∞ β (1 - e^(-x))^α (1 - e^(-x))^(β - 1) e^(-x) dx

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
    At 240 seeded points, with arguments from 1e-294 to 1e267 in size, the relative error is at most
    1e-14 × max(1, condition number).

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

    return _apply.value(formula, stress_shape, strength_shape, probability=True, light=True)


def generalised_exponential_failure(stress_shape: ArrayLike, strength_shape: ArrayLike) -> Real:
    """Failure probability for generalised exponential stress and strength with any common rate.

    Model
    -----
    One stress meets one strength. They are independent, and the part fails if the stress is the
    greater.

    Formula
    -------
    α/(α + β)

    Definition
    ----------
    ∫_0^∞ α (1 - e^(-x))^β (1 - e^(-x))^(α - 1) e^(-x) dx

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
    At 240 seeded points, with arguments from 1e-294 to 1e267 in size, the relative error is at most
    1e-14 × max(1, condition number).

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

    return _apply.value(formula, stress_shape, strength_shape, probability=True, light=True)


def normal_reliability(
    stress_mean: ArrayLike, stress_sd: ArrayLike, strength_mean: ArrayLike, strength_sd: ArrayLike
) -> Real:
    """Reliability for normal stress and strength.

    Model
    -----
    One stress meets one strength. They are independent, and the part fails if the stress is the
    greater.

    Formula
    -------
    Φ((μ_x - μ_y)/(√(σ_x^2 + σ_y^2)))
    Φ is the standard normal distribution function.

    Definition
    ----------
    ∫_(-∞)^∞ (√2 exp(-((x - μ_x)^2)/(2 σ_x^2)) Φ((x - μ_y)/σ_y))/(2 √π σ_x) dx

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
    At 240 seeded points, with arguments from 1e-289 to 1e295 in size, the relative error is at most
    1e-14 × max(1, condition number).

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

    Model
    -----
    One stress meets one strength. They are independent, and the part fails if the stress is the
    greater.

    Formula
    -------
    Φ((μ_y - μ_x)/(√(σ_x^2 + σ_y^2)))
    Φ is the standard normal distribution function.

    Definition
    ----------
    ∫_(-∞)^∞ (√2 exp(-((x - μ_y)^2)/(2 σ_y^2)) Φ((x - μ_x)/σ_x))/(2 √π σ_y) dx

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
    At 240 seeded points, with arguments from 1e-289 to 1e295 in size, the relative error is at most
    1e-14 × max(1, condition number).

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

    Model
    -----
    One stress meets one strength. They are independent, and the part fails if the stress is the
    greater.

    Formula
    -------
    Φ((μ_x - μ_y)/(√(σ_x^2 + σ_y^2)))
    Φ is the standard normal distribution function.

    Definition
    ----------
    ∫_0^∞ (√2 exp(-((log(x) - μ_x)^2)/(2 σ_x^2)) Φ((log(x) - μ_y)/σ_y))/(2 √π σ_x x) dx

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
    At 240 seeded points, with arguments from 1e-289 to 1e295 in size, the relative error is at most
    1e-14 × max(1, condition number).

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

    Model
    -----
    One stress meets one strength. They are independent, and the part fails if the stress is the
    greater.

    Formula
    -------
    Φ((μ_y - μ_x)/(√(σ_x^2 + σ_y^2)))
    Φ is the standard normal distribution function.

    Definition
    ----------
    ∫_0^∞ (√2 exp(-((log(x) - μ_y)^2)/(2 σ_y^2)) Φ((log(x) - μ_x)/σ_x))/(2 √π σ_y x) dx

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
    At 240 seeded points, with arguments from 1e-289 to 1e295 in size, the relative error is at most
    1e-14 × max(1, condition number).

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

    Model
    -----
    One stress meets one strength. They are independent, and the part fails if the stress is the
    greater.

    Formula
    -------
    ∫_0^∞ (β_2 · (x/η_2)^(β_2 - 1) (1 - exp(-(x/η_1)^β_1)) exp(-(x/η_2)^β_2))/η_2 dx

    Parameters
    ----------
    stress_scale : array_like
        The paper's η_1: a real number in (0, inf).
    stress_shape : array_like
        The paper's β_1: a real number in (0, inf).
    strength_scale : array_like
        The paper's η_2: a real number in (0, inf).
    strength_shape : array_like
        The paper's β_2: a real number in (0, inf).

    Erratum
    -------
    In eq 26 the paper prints η_1/(η_1 + η_2) for η_2/(η_1 + η_2).

    Accuracy
    --------
    At 16 seeded points, with arguments from 1e-2 to 1e2 in size, the relative error is at most 1e-12 ×
    max(1, condition number). It checks its own error, and warns if that is too large.

    Source
    ------
    Stress/strength models to estimate systems reliability R(t) = P(x < y)
    M. Baro-Tijerina and G. Duran-Medrano
    Not in the paper, which comes nearest at sec 6, integral. This formula is confirmed.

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
        product = strength_shape * np.log(strength_scale / stress_scale)
        shape_ratio = stress_shape / strength_shape

        def integrand(t: Array, product: Array, shape_ratio: Array) -> tuple[Array, Array]:
            exponent = t - np.exp(t)
            factor = -np.expm1(-np.exp((t + product) * shape_ratio))
            return exponent, factor

        return _quadrature.integral(integrand, product, shape_ratio)

    return _apply.value(formula, stress_scale, stress_shape, strength_scale, strength_shape, probability=True)


def weibull_failure(
    stress_scale: ArrayLike, stress_shape: ArrayLike, strength_scale: ArrayLike, strength_shape: ArrayLike
) -> Real:
    """Failure probability for Weibull stress and strength of any two shapes.

    Model
    -----
    One stress meets one strength. They are independent, and the part fails if the stress is the
    greater.

    Formula
    -------
    ∫_0^∞ (β_1 · (x/η_1)^(β_1 - 1) (1 - exp(-(x/η_2)^β_2)) exp(-(x/η_1)^β_1))/η_1 dx

    Parameters
    ----------
    stress_scale : array_like
        The paper's η_1: a real number in (0, inf).
    stress_shape : array_like
        The paper's β_1: a real number in (0, inf).
    strength_scale : array_like
        The paper's η_2: a real number in (0, inf).
    strength_shape : array_like
        The paper's β_2: a real number in (0, inf).

    Accuracy
    --------
    At 15 seeded points, with arguments from 1e-2 to 1e2 in size, the relative error is at most 1e-12 ×
    max(1, condition number). It checks its own error, and warns if that is too large.

    Source
    ------
    Stress/strength models to estimate systems reliability R(t) = P(x < y)
    M. Baro-Tijerina and G. Duran-Medrano
    Not in the paper, which comes nearest at sec 6, integral. This formula is a definition, and so was
    not verified.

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
        product = stress_shape * np.log(strength_scale / stress_scale)
        shape_ratio = strength_shape / stress_shape

        def integrand(t: Array, product: Array, shape_ratio: Array) -> tuple[Array, Array]:
            exponent = t - np.exp(t)
            factor = -np.expm1(-np.exp((t - product) * shape_ratio))
            return exponent, factor

        return _quadrature.integral(integrand, product, shape_ratio)

    return _apply.value(formula, stress_scale, stress_shape, strength_scale, strength_shape, probability=True)


def shifted_weibull_reliability(
    stress_scale: ArrayLike,
    stress_shape: ArrayLike,
    stress_location: ArrayLike,
    strength_scale: ArrayLike,
    strength_shape: ArrayLike,
    strength_location: ArrayLike,
) -> Real:
    """Reliability for Weibull stress and strength, each with a location below which it has no value.

    Model
    -----
    One stress meets one strength. They are independent, and the part fails if the stress is the
    greater.

    Formula
    -------
    ∫_c_2^∞ {0 if c_1 ≥ x;
    (β_2 · ((x - c_2)/η_2)^(β_2 - 1) (1 - exp(-((x - c_1)/η_1)^β_1)) exp(-((x - c_2)/η_2)^β_2))/η_2
    otherwise} dx

    Parameters
    ----------
    stress_scale : array_like
        The paper's η_1: a real number in (0, inf).
    stress_shape : array_like
        The paper's β_1: a real number in (0, inf).
    stress_location : array_like
        The paper's c_1: a real number in (-inf, inf).
    strength_scale : array_like
        The paper's η_2: a real number in (0, inf).
    strength_shape : array_like
        The paper's β_2: a real number in (0, inf).
    strength_location : array_like
        The paper's c_2: a real number in (-inf, inf).

    Accuracy
    --------
    At 15 seeded points, with arguments from 1e-1 to 1e2 in size, the relative error is at most 1e-12 ×
    max(1, condition number). It tracks its error, takes more digits where need be, and warns if that
    fails.

    Source
    ------
    Stress/strength models to estimate systems reliability R(t) = P(x < y)
    M. Baro-Tijerina and G. Duran-Medrano
    Not in the paper, which comes nearest at sec 6, integral. This formula is a definition, and so was
    not verified.

    Examples
    --------
    >>> value = shifted_weibull_reliability(
    ...     stress_scale=3,
    ...     stress_shape=1,
    ...     stress_location=3,
    ...     strength_scale=2,
    ...     strength_shape=5,
    ...     strength_location=3,
    ... )
    >>> print(f"{value:.6g}")
    0.452377
    """
    stress_scale = _check.real("stress_scale", stress_scale, "(0, inf)")
    stress_shape = _check.real("stress_shape", stress_shape, "(0, inf)")
    stress_location = _check.real("stress_location", stress_location, "(-inf, inf)")
    strength_scale = _check.real("strength_scale", strength_scale, "(0, inf)")
    strength_shape = _check.real("strength_shape", strength_shape, "(0, inf)")
    strength_location = _check.real("strength_location", strength_location, "(-inf, inf)")

    def formula(
        stress_scale: Array,
        stress_shape: Array,
        stress_location: Array,
        strength_scale: Array,
        strength_shape: Array,
        strength_location: Array,
    ) -> Array:
        abs_location_gap = np.abs(strength_location - stress_location)
        log_strength_scale = np.log(strength_scale)
        strength_product = strength_shape * log_strength_scale
        log_stress_scale = np.log(stress_scale)
        strength_gap = np.log(strength_shape) - strength_product

        def integrand(
            t: Array,
            strength_shape: Array,
            abs_location_gap: Array,
            log_strength_scale: Array,
            strength_gap: Array,
            stress_shape: Array,
            log_stress_scale: Array,
        ) -> tuple[Array, Array]:
            location_log = np.log(np.exp(t) + abs_location_gap)
            exponent = (
                t
                + strength_shape * location_log
                - np.exp(strength_shape * (location_log - log_strength_scale))
                - location_log
                + strength_gap
            )
            factor = -np.expm1(-np.exp(stress_shape * (t - log_stress_scale)))
            return exponent, factor

        location_below = strength_location < stress_location
        integral = _quadrature.integral(
            integrand,
            strength_shape,
            abs_location_gap,
            log_strength_scale,
            strength_gap,
            stress_shape,
            log_stress_scale,
            where=location_below,
        )

        def second_integrand(
            t: Array,
            strength_shape: Array,
            strength_product: Array,
            log_strength_scale: Array,
            stress_shape: Array,
            abs_location_gap: Array,
            log_stress_scale: Array,
        ) -> tuple[Array, Array]:
            exponent = (t + strength_product) / strength_shape
            gap = t - np.exp(strength_shape * (exponent - log_strength_scale))
            second_exponent = stress_shape * (np.log(np.exp(exponent) + abs_location_gap) - log_stress_scale)
            factor = -np.expm1(-np.exp(second_exponent))
            return gap, factor

        second_integral = _quadrature.integral(
            second_integrand,
            strength_shape,
            strength_product,
            log_strength_scale,
            stress_shape,
            abs_location_gap,
            log_stress_scale,
            where=~location_below,
        )
        return np.where(location_below, integral, second_integral)

    return _apply.value(
        formula,
        stress_scale,
        stress_shape,
        stress_location,
        strength_scale,
        strength_shape,
        strength_location,
        probability=True,
        careful=True,
    )


def shifted_weibull_failure(
    stress_scale: ArrayLike,
    stress_shape: ArrayLike,
    stress_location: ArrayLike,
    strength_scale: ArrayLike,
    strength_shape: ArrayLike,
    strength_location: ArrayLike,
) -> Real:
    """Failure probability for Weibull stress and strength, each with a location below which it has no
    value.

    Model
    -----
    One stress meets one strength. They are independent, and the part fails if the stress is the
    greater.

    Formula
    -------
    ∫_c_1^∞ {0 if c_2 ≥ x;
    (β_1 · ((x - c_1)/η_1)^(β_1 - 1) (1 - exp(-((x - c_2)/η_2)^β_2)) exp(-((x - c_1)/η_1)^β_1))/η_1
    otherwise} dx

    Parameters
    ----------
    stress_scale : array_like
        The paper's η_1: a real number in (0, inf).
    stress_shape : array_like
        The paper's β_1: a real number in (0, inf).
    stress_location : array_like
        The paper's c_1: a real number in (-inf, inf).
    strength_scale : array_like
        The paper's η_2: a real number in (0, inf).
    strength_shape : array_like
        The paper's β_2: a real number in (0, inf).
    strength_location : array_like
        The paper's c_2: a real number in (-inf, inf).

    Accuracy
    --------
    At 15 seeded points, with arguments from 1e-1 to 1e2 in size, the relative error is at most 1e-12 ×
    max(1, condition number). It tracks its error, takes more digits where need be, and warns if that
    fails.

    Source
    ------
    Stress/strength models to estimate systems reliability R(t) = P(x < y)
    M. Baro-Tijerina and G. Duran-Medrano
    Not in the paper, which comes nearest at sec 6, integral. This formula is a definition, and so was
    not verified.

    Examples
    --------
    >>> value = shifted_weibull_failure(
    ...     stress_scale=3,
    ...     stress_shape=1,
    ...     stress_location=3,
    ...     strength_scale=2,
    ...     strength_shape=5,
    ...     strength_location=3,
    ... )
    >>> print(f"{value:.6g}")
    0.547623
    """
    stress_scale = _check.real("stress_scale", stress_scale, "(0, inf)")
    stress_shape = _check.real("stress_shape", stress_shape, "(0, inf)")
    stress_location = _check.real("stress_location", stress_location, "(-inf, inf)")
    strength_scale = _check.real("strength_scale", strength_scale, "(0, inf)")
    strength_shape = _check.real("strength_shape", strength_shape, "(0, inf)")
    strength_location = _check.real("strength_location", strength_location, "(-inf, inf)")

    def formula(
        stress_scale: Array,
        stress_shape: Array,
        stress_location: Array,
        strength_scale: Array,
        strength_shape: Array,
        strength_location: Array,
    ) -> Array:
        abs_location_gap = np.abs(strength_location - stress_location)
        log_stress_scale = np.log(stress_scale)
        stress_product = stress_shape * log_stress_scale
        log_strength_scale = np.log(strength_scale)
        stress_gap = np.log(stress_shape) - stress_product

        def integrand(
            t: Array,
            stress_shape: Array,
            abs_location_gap: Array,
            log_stress_scale: Array,
            stress_gap: Array,
            strength_shape: Array,
            log_strength_scale: Array,
        ) -> tuple[Array, Array]:
            location_log = np.log(np.exp(t) + abs_location_gap)
            exponent = (
                t
                + stress_shape * location_log
                - np.exp(stress_shape * (location_log - log_stress_scale))
                - location_log
                + stress_gap
            )
            factor = -np.expm1(-np.exp(strength_shape * (t - log_strength_scale)))
            return exponent, factor

        location_below = stress_location < strength_location
        integral = _quadrature.integral(
            integrand,
            stress_shape,
            abs_location_gap,
            log_stress_scale,
            stress_gap,
            strength_shape,
            log_strength_scale,
            where=location_below,
        )

        def second_integrand(
            t: Array,
            stress_shape: Array,
            stress_product: Array,
            log_stress_scale: Array,
            strength_shape: Array,
            abs_location_gap: Array,
            log_strength_scale: Array,
        ) -> tuple[Array, Array]:
            exponent = (t + stress_product) / stress_shape
            gap = t - np.exp(stress_shape * (exponent - log_stress_scale))
            second_gap = np.log(np.exp(exponent) + abs_location_gap) - log_strength_scale
            factor = -np.expm1(-np.exp(strength_shape * second_gap))
            return gap, factor

        second_integral = _quadrature.integral(
            second_integrand,
            stress_shape,
            stress_product,
            log_stress_scale,
            strength_shape,
            abs_location_gap,
            log_strength_scale,
            where=~location_below,
        )
        return np.where(location_below, integral, second_integral)

    return _apply.value(
        formula,
        stress_scale,
        stress_shape,
        stress_location,
        strength_scale,
        strength_shape,
        strength_location,
        probability=True,
        careful=True,
    )


def lognormal_weibull_reliability(
    stress_mu: ArrayLike, stress_sigma: ArrayLike, strength_scale: ArrayLike, strength_shape: ArrayLike
) -> Real:
    """Reliability for a lognormal stress and a Weibull strength.

    Model
    -----
    One stress meets one strength. They are independent, and the part fails if the stress is the
    greater.

    Formula
    -------
    ∫_0^∞ (β_2 · (x/η_2)^(β_2 - 1) exp(-(x/η_2)^β_2) Φ((log(x) - μ_y)/σ_y))/η_2 dx
    Φ is the standard normal distribution function.

    Parameters
    ----------
    stress_mu : array_like
        The paper's μ_y: a real number in (-inf, inf).
    stress_sigma : array_like
        The paper's σ_y: a real number in (0, inf).
    strength_scale : array_like
        The paper's η_2: a real number in (0, inf).
    strength_shape : array_like
        The paper's β_2: a real number in (0, inf).

    Erratum
    -------
    In eq 2 the paper prints ∫_(-∞)^x f(y, x) dx for ∫_(-∞)^y f(y, x) dx.

    Accuracy
    --------
    At 16 seeded points, with arguments from 1e-3 to 1e2 in size, the relative error is at most 1e-12 ×
    max(1, condition number). It checks its own error, and warns if that is too large.

    Source
    ------
    Stress/strength models to estimate systems reliability R(t) = P(x < y)
    M. Baro-Tijerina and G. Duran-Medrano
    Not in the paper, which comes nearest at eq 2. This formula is a definition, and so was not
    verified.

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
        strength_product = strength_shape * np.log(strength_scale)

        def integrand(
            t: Array, strength_product: Array, strength_shape: Array, stress_mu: Array, stress_sigma: Array
        ) -> tuple[Array, Array]:
            exponent = t - np.exp(t)
            factor = special.ndtr(((t + strength_product) / strength_shape - stress_mu) / stress_sigma)
            return exponent, factor

        return _quadrature.integral(integrand, strength_product, strength_shape, stress_mu, stress_sigma)

    return _apply.value(formula, stress_mu, stress_sigma, strength_scale, strength_shape, probability=True)


def lognormal_weibull_failure(
    stress_mu: ArrayLike, stress_sigma: ArrayLike, strength_scale: ArrayLike, strength_shape: ArrayLike
) -> Real:
    """Failure probability for a lognormal stress and a Weibull strength.

    Model
    -----
    One stress meets one strength. They are independent, and the part fails if the stress is the
    greater.

    Formula
    -------
    ∫_0^∞ (√2 (1 - exp(-(x/η_2)^β_2)) exp(-((log(x) - μ_y)^2)/(2 σ_y^2)))/(2 √π σ_y x) dx

    Parameters
    ----------
    stress_mu : array_like
        The paper's μ_y: a real number in (-inf, inf).
    stress_sigma : array_like
        The paper's σ_y: a real number in (0, inf).
    strength_scale : array_like
        The paper's η_2: a real number in (0, inf).
    strength_shape : array_like
        The paper's β_2: a real number in (0, inf).

    Erratum
    -------
    In eq 2 the paper prints ∫_(-∞)^x f(y, x) dx for ∫_(-∞)^y f(y, x) dx.

    Accuracy
    --------
    At 15 seeded points, with arguments from 1e-3 to 1e2 in size, the relative error is at most 1e-12 ×
    max(1, condition number). It checks its own error, and warns if that is too large.

    Source
    ------
    Stress/strength models to estimate systems reliability R(t) = P(x < y)
    M. Baro-Tijerina and G. Duran-Medrano
    Not in the paper, which comes nearest at eq 2. This formula is a definition, and so was not
    verified.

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


def gamma_reliability(
    stress_shape: ArrayLike, stress_scale: ArrayLike, strength_shape: ArrayLike, strength_scale: ArrayLike
) -> Real:
    """Reliability for gamma stress and strength.

    Model
    -----
    One stress meets one strength. They are independent, and the part fails if the stress is the
    greater.

    Formula
    -------
    I_((0, η_2/(η_1 + η_2)))(β_1, β_2)
    I_x(a, b) is the distribution function of the beta law.

    Definition
    ----------
    ∫_0^∞ (η_2^(-β_2) x^(β_2 - 1) e^(-x/η_2) GammaP(β_1, x/η_1))/(Γ(β_2)) dx

    Parameters
    ----------
    stress_shape : array_like
        The paper's β_1: a real number in (0, inf).
    stress_scale : array_like
        The paper's η_1: a real number in (0, inf).
    strength_shape : array_like
        The paper's β_2: a real number in (0, inf).
    strength_scale : array_like
        The paper's η_2: a real number in (0, inf).

    Erratum
    -------
    In eq 2 the paper prints ∫_(-∞)^x f(y, x) dx for ∫_(-∞)^y f(y, x) dx.

    Accuracy
    --------
    At 40 seeded points, with arguments from 1e-205 to 1e276 in size, the relative error is at most
    1e-12 × max(1, condition number). It tracks its error, takes more digits where need be, and warns if
    that fails.

    Source
    ------
    Stress/strength models to estimate systems reliability R(t) = P(x < y)
    M. Baro-Tijerina and G. Duran-Medrano
    Not in the paper, which comes nearest at eq 2. This formula is proved.

    Examples
    --------
    >>> value = gamma_reliability(
    ...     stress_shape=0.5,
    ...     stress_scale=5,
    ...     strength_shape=10,
    ...     strength_scale=0.5,
    ... )
    >>> print(f"{value:.6g}")
    0.827322
    """
    stress_shape = _check.real("stress_shape", stress_shape, "(0, inf)")
    stress_scale = _check.real("stress_scale", stress_scale, "(0, inf)")
    strength_shape = _check.real("strength_shape", strength_shape, "(0, inf)")
    strength_scale = _check.real("strength_scale", strength_scale, "(0, inf)")

    def formula(
        stress_shape: Array, stress_scale: Array, strength_shape: Array, strength_scale: Array
    ) -> Array:
        return special.betainc(stress_shape, strength_shape, strength_scale / (strength_scale + stress_scale))

    return _apply.value(
        formula, stress_shape, stress_scale, strength_shape, strength_scale, probability=True, careful=True
    )


def gamma_failure(
    stress_shape: ArrayLike, stress_scale: ArrayLike, strength_shape: ArrayLike, strength_scale: ArrayLike
) -> Real:
    """Failure probability for gamma stress and strength.

    Model
    -----
    One stress meets one strength. They are independent, and the part fails if the stress is the
    greater.

    Formula
    -------
    I_((0, η_1/(η_1 + η_2)))(β_2, β_1)
    I_x(a, b) is the distribution function of the beta law.

    Definition
    ----------
    ∫_0^∞ (η_1^(-β_1) x^(β_1 - 1) e^(-x/η_1) GammaP(β_2, x/η_2))/(Γ(β_1)) dx

    Parameters
    ----------
    stress_shape : array_like
        The paper's β_1: a real number in (0, inf).
    stress_scale : array_like
        The paper's η_1: a real number in (0, inf).
    strength_shape : array_like
        The paper's β_2: a real number in (0, inf).
    strength_scale : array_like
        The paper's η_2: a real number in (0, inf).

    Erratum
    -------
    In eq 2 the paper prints ∫_(-∞)^x f(y, x) dx for ∫_(-∞)^y f(y, x) dx.

    Accuracy
    --------
    At 40 seeded points, with arguments from 1e-205 to 1e276 in size, the relative error is at most
    1e-12 × max(1, condition number). It tracks its error, takes more digits where need be, and warns if
    that fails.

    Source
    ------
    Stress/strength models to estimate systems reliability R(t) = P(x < y)
    M. Baro-Tijerina and G. Duran-Medrano
    Not in the paper, which comes nearest at eq 2. This formula is proved.

    Examples
    --------
    >>> value = gamma_failure(stress_shape=0.5, stress_scale=5, strength_shape=10, strength_scale=0.5)
    >>> print(f"{value:.6g}")
    0.172678
    """
    stress_shape = _check.real("stress_shape", stress_shape, "(0, inf)")
    stress_scale = _check.real("stress_scale", stress_scale, "(0, inf)")
    strength_shape = _check.real("strength_shape", strength_shape, "(0, inf)")
    strength_scale = _check.real("strength_scale", strength_scale, "(0, inf)")

    def formula(
        stress_shape: Array, stress_scale: Array, strength_shape: Array, strength_scale: Array
    ) -> Array:
        return special.betainc(strength_shape, stress_shape, stress_scale / (strength_scale + stress_scale))

    return _apply.value(
        formula, stress_shape, stress_scale, strength_shape, strength_scale, probability=True, careful=True
    )


def safety_index(
    stress_mean: ArrayLike, stress_sd: ArrayLike, strength_mean: ArrayLike, strength_sd: ArrayLike
) -> Real:
    """The mean margin of strength over stress, in standard deviations. For normal laws, R is Φ of it.

    Model
    -----
    One stress meets one strength. They are independent, and the part fails if the stress is the
    greater.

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
    At 240 seeded points, with arguments from 1e-289 to 1e295 in size, the relative error is at most
    1e-14 × max(1, condition number).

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

    Model
    -----
    One stress meets one strength. They are independent, and the part fails if the stress is the
    greater.

    Formula
    -------
    η_2/η_1

    Parameters
    ----------
    stress_mean : array_like
        The paper's η_1: a real number in (0, inf).
    strength_mean : array_like
        The paper's η_2: a real number in (0, inf).

    Accuracy
    --------
    At 240 seeded points, with arguments from 1e-294 to 1e267 in size, the relative error is at most
    1e-14 × max(1, condition number).

    Source
    ------
    Stress/strength models to estimate systems reliability R(t) = P(x < y)
    M. Baro-Tijerina and G. Duran-Medrano
    See eq 3. This formula is a definition, and so was not verified.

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

    return _apply.value(formula, stress_mean, strength_mean, light=True)


def lognormal_mean(mu: ArrayLike, sigma: ArrayLike) -> Real:
    """The mean of a lognormal law.

    Model
    -----
    The logarithm of the variable is normal, with mean μ and standard deviation σ.

    Formula
    -------
    exp(μ + (σ^2)/2)

    Definition
    ----------
    ∫_0^∞ (√2 exp(-((log(x) - μ)^2)/(2 σ^2)))/(2 √π σ) dx

    Parameters
    ----------
    mu : array_like
        The paper's μ: a real number in (-inf, inf).
    sigma : array_like
        The paper's σ: a real number in (0, inf).

    Accuracy
    --------
    At 240 seeded points, with arguments from 1e-293 to 1e272 in size, the relative error is at most
    1e-14 × max(1, condition number).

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

    Model
    -----
    The logarithm of the variable is normal, with mean μ and standard deviation σ.

    Formula
    -------
    e^(2 μ + 2 σ^2) - e^(2 μ + σ^2)

    Definition
    ----------
    ∫_0^∞ (√2 x exp(-((log(x) - μ)^2)/(2 σ^2)))/(2 √π σ) dx - (∫_0^∞ (√2 exp(-((log(x) - μ)^2)/(2
    σ^2)))/(2 √π σ) dx)^2

    Parameters
    ----------
    mu : array_like
        The paper's μ: a real number in (-inf, inf).
    sigma : array_like
        The paper's σ: a real number in (0, inf).

    Erratum
    -------
    In eq 17 the paper prints E(x) = e^(μ + σ_2/2) for var(x) = e^(2μ + σ^2) (e^(σ^2) - 1).

    Accuracy
    --------
    At 240 seeded points, with arguments from 1e-293 to 1e272 in size, the relative error is at most
    1e-14 × max(1, condition number).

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


def exponential_estimated_reliability(stresses: ArrayLike, strengths: ArrayLike) -> Real:
    """The maximum-likelihood estimate of the reliability, from two exponential samples.

    Model
    -----
    The stresses and the strengths are independent samples from two exponential laws.

    Formula
    -------
    1/(m (1/n ∑_(i=1)^n x_i + 1/m ∑_(i=1)^m y_i)) ∑_(i=1)^m y_i

    Parameters
    ----------
    stresses : array_like
        The paper's x: a sample, along the last axis, of real numbers in (0, inf). Their number is n.
    strengths : array_like
        The paper's y: a sample, along the last axis, of real numbers in (0, inf). Their number is m.

    Erratum
    -------
    In eq 26 the paper prints η_1/(η_1 + η_2) for η_2/(η_1 + η_2).

    Accuracy
    --------
    At 96 seeded points, with arguments from 1e-277 to 1e290 in size, the relative error is at most
    1e-14 × max(1, condition number).

    Source
    ------
    Stress/strength models to estimate systems reliability R(t) = P(x < y)
    M. Baro-Tijerina and G. Duran-Medrano
    Not in the paper, which comes nearest at eq 26. This formula is proved.

    Examples
    --------
    >>> value = exponential_estimated_reliability(stresses=[0.5, 5, 0.5], strengths=[5, 1, 3])
    >>> print(f"{value:.6g}")
    0.6
    """
    stresses = _check.real("stresses", stresses, "(0, inf)")
    _check.sample("stresses", stresses)
    strengths = _check.real("strengths", strengths, "(0, inf)")
    _check.sample("strengths", strengths)

    def formula(stresses: Array, strengths: Array) -> Array:
        total_strengths = np.sum(strengths, axis=0)
        strengths_stresses_total = total_strengths / len(strengths) + np.sum(stresses, axis=0) / len(stresses)
        return total_strengths / (strengths_stresses_total * len(strengths))

    return _apply.value(formula, _apply.Sample(stresses), _apply.Sample(strengths), probability=True)


def exponential_estimated_failure(stresses: ArrayLike, strengths: ArrayLike) -> Real:
    """The maximum-likelihood estimate of the failure probability, from two exponential samples.

    Model
    -----
    The stresses and the strengths are independent samples from two exponential laws.

    Formula
    -------
    1/(n (1/n ∑_(i=1)^n x_i + 1/m ∑_(i=1)^m y_i)) ∑_(i=1)^n x_i

    Parameters
    ----------
    stresses : array_like
        The paper's x: a sample, along the last axis, of real numbers in (0, inf). Their number is n.
    strengths : array_like
        The paper's y: a sample, along the last axis, of real numbers in (0, inf). Their number is m.

    Erratum
    -------
    In eq 26 the paper prints η_1/(η_1 + η_2) for η_2/(η_1 + η_2).

    Accuracy
    --------
    At 96 seeded points, with arguments from 1e-277 to 1e290 in size, the relative error is at most
    1e-14 × max(1, condition number).

    Source
    ------
    Stress/strength models to estimate systems reliability R(t) = P(x < y)
    M. Baro-Tijerina and G. Duran-Medrano
    Not in the paper, which comes nearest at eq 26. This formula is proved.

    Examples
    --------
    >>> value = exponential_estimated_failure(stresses=[0.5, 5, 0.5], strengths=[5, 1, 3])
    >>> print(f"{value:.6g}")
    0.4
    """
    stresses = _check.real("stresses", stresses, "(0, inf)")
    _check.sample("stresses", stresses)
    strengths = _check.real("strengths", strengths, "(0, inf)")
    _check.sample("strengths", strengths)

    def formula(stresses: Array, strengths: Array) -> Array:
        total_stresses = np.sum(stresses, axis=0)
        strengths_stresses_total = np.sum(strengths, axis=0) / len(strengths) + total_stresses / len(stresses)
        return total_stresses / (strengths_stresses_total * len(stresses))

    return _apply.value(formula, _apply.Sample(stresses), _apply.Sample(strengths), probability=True)


def exponential_confidence_interval(
    stresses: ArrayLike, strengths: ArrayLike, level: ArrayLike
) -> tuple[Real, Real]:
    """The exact, equal-tailed confidence interval for the reliability, from two exponential samples. For
    the failure probability, exchange the two samples.

    Model
    -----
    The stresses and the strengths are independent samples from two exponential laws.

    Formula
    -------
    ((1/((root_(0 < b < 1) (I_((0, b))(m, n) - γ/2 - 1/2)) ∑_(i=1)^n x_i + (root_(0 < b < 1) (γ/2 +
    I_((0, b))(n, m) - 1/2)) ∑_(i=1)^m y_i)) (root_(0 < b < 1) (γ/2 + I_((0, b))(n, m) - 1/2)) ∑_(i=1)^m
    y_i, (1/((root_(0 < b < 1) (γ/2 + I_((0, b))(m, n) - 1/2)) ∑_(i=1)^n x_i + (root_(0 < b < 1) A(b))
    ∑_(i=1)^m y_i)) (root_(0 < b < 1) A(b)) ∑_(i=1)^m y_i)
    where A(b) = I_((0, b))(n, m) - γ/2 - 1/2
    I_x(a, b) is the distribution function of the beta law.

    Parameters
    ----------
    stresses : array_like
        The paper's x: a sample, along the last axis, of real numbers in (0, inf). Their number is n.
    strengths : array_like
        The paper's y: a sample, along the last axis, of real numbers in (0, inf). Their number is m.
    level : array_like
        The paper's γ: a real number in (0, 1).

    Erratum
    -------
    In eq 26 the paper prints η_1/(η_1 + η_2) for η_2/(η_1 + η_2).

    Accuracy
    --------
    At 12 seeded points, with arguments from 1e-12 to 1e55 in size, the relative error is at most 1e-12
    × max(1, condition number). It tracks its error, takes more digits where need be, and warns if that
    fails.

    Source
    ------
    Stress/strength models to estimate systems reliability R(t) = P(x < y)
    M. Baro-Tijerina and G. Duran-Medrano
    Not in the paper, which comes nearest at eq 26. This formula is confirmed.

    Examples
    --------
    >>> lower, upper = exponential_confidence_interval(
    ...     stresses=[0.5, 5, 0.5],
    ...     strengths=[5, 1, 3],
    ...     level=0.1,
    ... )
    >>> print(f"{lower:.6g}, {upper:.6g}")
    0.574074, 0.625378
    """
    stresses = _check.real("stresses", stresses, "(0, inf)")
    _check.sample("stresses", stresses)
    strengths = _check.real("strengths", strengths, "(0, inf)")
    _check.sample("strengths", strengths)
    level = _check.real("level", level, "(0, 1)")

    def formula(stresses: Array, strengths: Array, level: Array) -> tuple[Array, Array]:
        scaled_level = level / 2
        gap_scaled_level = scaled_level - _careful.exact(1) / 2
        stresses_count = len(stresses)
        strengths_count = len(strengths)

        def equation(
            b: Array, stresses_count: Array, strengths_count: Array, gap_scaled_level: Array
        ) -> Array:
            return special.betainc(stresses_count, strengths_count, b) + gap_scaled_level

        solution = _solver.root(equation, 0, 1, stresses_count, strengths_count, gap_scaled_level)
        total_strengths = np.sum(strengths, axis=0)
        numerator = solution * total_strengths
        total_scaled_level = scaled_level + _careful.exact(1) / 2

        def second_equation(
            b: Array, strengths_count: Array, stresses_count: Array, total_scaled_level: Array
        ) -> Array:
            return special.betainc(strengths_count, stresses_count, b) - total_scaled_level

        second_solution = _solver.root(
            second_equation, 0, 1, strengths_count, stresses_count, total_scaled_level
        )
        total_stresses = np.sum(stresses, axis=0)

        def third_equation(
            b: Array, stresses_count: Array, strengths_count: Array, total_scaled_level: Array
        ) -> Array:
            return special.betainc(stresses_count, strengths_count, b) - total_scaled_level

        third_solution = _solver.root(
            third_equation, 0, 1, stresses_count, strengths_count, total_scaled_level
        )
        second_numerator = third_solution * total_strengths

        def fourth_equation(
            b: Array, strengths_count: Array, stresses_count: Array, gap_scaled_level: Array
        ) -> Array:
            return special.betainc(strengths_count, stresses_count, b) + gap_scaled_level

        fourth_solution = _solver.root(
            fourth_equation, 0, 1, strengths_count, stresses_count, gap_scaled_level
        )
        lower = numerator / (second_solution * total_stresses + numerator)
        upper = second_numerator / (second_numerator + fourth_solution * total_stresses)
        return lower, upper

    return _apply.values(
        formula, _apply.Sample(stresses), _apply.Sample(strengths), level, probability=True, careful=True
    )


def normal_estimated_reliability(stresses: ArrayLike, strengths: ArrayLike) -> Real:
    """The estimate of the reliability, from two normal samples.

    Model
    -----
    The stresses and the strengths are independent samples from two normal laws, whose variances may
    differ. Each law is fitted by its sample's mean and standard deviation, with the divisor n - 1.

    Formula
    -------
    Φ((μ_y - μ_x)/(√(v_x + v_y)))
    where μ_x = 1/n ∑_(i=1)^n x_i
    where μ_y = 1/m ∑_(i=1)^m y_i
    where v_x = 1/(n - 1) ∑_(j=1)^n (x_j - 1/n ∑_(i=1)^n x_i)^2
    where v_y = 1/(m - 1) ∑_(j=1)^m (y_j - 1/m ∑_(i=1)^m y_i)^2
    Φ is the standard normal distribution function.

    Parameters
    ----------
    stresses : array_like
        The paper's x: a sample, along the last axis, of real numbers in (-inf, inf). Their number is n.
    strengths : array_like
        The paper's y: a sample, along the last axis, of real numbers in (-inf, inf). Their number is m.

    Conditions
    ----------
    sum((strengths - strengths[0]) ** 2) + sum((stresses - stresses[0]) ** 2) > 0

    Accuracy
    --------
    At 96 seeded points, with arguments from 1e-296 to 1e284 in size, the relative error is at most
    1e-14 × max(1, condition number).

    Source
    ------
    Stress/strength models to estimate systems reliability R(t) = P(x < y)
    M. Baro-Tijerina and G. Duran-Medrano
    Not in the paper, which comes nearest at eq 13. This formula is proved.

    Examples
    --------
    >>> value = normal_estimated_reliability(stresses=[0.5, 5, 0.5], strengths=[5, 1, 3])
    >>> print(f"{value:.6g}")
    0.619816
    """
    stresses = _check.real("stresses", stresses, "(-inf, inf)")
    _check.sample("stresses", stresses)
    strengths = _check.real("strengths", strengths, "(-inf, inf)")
    _check.sample("strengths", strengths)

    def condition_1(stresses: Array, strengths: Array) -> Array:
        strengths_total = np.sum((strengths - strengths[0]) ** 2, axis=0)
        return strengths_total + np.sum((stresses - stresses[0]) ** 2, axis=0) > 0

    _check.that(
        _apply.value(condition_1, _apply.Sample(stresses), _apply.Sample(strengths)),
        "sum((strengths - strengths[0]) ** 2) + sum((stresses - stresses[0]) ** 2) > 0",
    )

    def formula(stresses: Array, strengths: Array) -> Array:
        strengths_ratio = np.sum(strengths, axis=0) / len(strengths)
        stresses_ratio = np.sum(stresses, axis=0) / len(stresses)
        ratio = np.sum((strengths - strengths_ratio) ** 2, axis=0) / (len(strengths) - 1)
        second_ratio = np.sum((stresses - stresses_ratio) ** 2, axis=0) / (len(stresses) - 1)
        strengths_stresses_radicand = ratio + second_ratio
        return special.ndtr((strengths_ratio - stresses_ratio) / np.sqrt(strengths_stresses_radicand))

    return _apply.value(formula, _apply.Sample(stresses), _apply.Sample(strengths), probability=True)


def normal_estimated_failure(stresses: ArrayLike, strengths: ArrayLike) -> Real:
    """The estimate of the failure probability, from two normal samples.

    Model
    -----
    The stresses and the strengths are independent samples from two normal laws, whose variances may
    differ. Each law is fitted by its sample's mean and standard deviation, with the divisor n - 1.

    Formula
    -------
    Φ(-(μ_y - μ_x)/(√(v_x + v_y)))
    where μ_x = 1/n ∑_(i=1)^n x_i
    where μ_y = 1/m ∑_(i=1)^m y_i
    where v_x = 1/(n - 1) ∑_(j=1)^n (x_j - 1/n ∑_(i=1)^n x_i)^2
    where v_y = 1/(m - 1) ∑_(j=1)^m (y_j - 1/m ∑_(i=1)^m y_i)^2
    Φ is the standard normal distribution function.

    Parameters
    ----------
    stresses : array_like
        The paper's x: a sample, along the last axis, of real numbers in (-inf, inf). Their number is n.
    strengths : array_like
        The paper's y: a sample, along the last axis, of real numbers in (-inf, inf). Their number is m.

    Conditions
    ----------
    sum((strengths - strengths[0]) ** 2) + sum((stresses - stresses[0]) ** 2) > 0

    Accuracy
    --------
    At 96 seeded points, with arguments from 1e-296 to 1e284 in size, the relative error is at most
    1e-14 × max(1, condition number).

    Source
    ------
    Stress/strength models to estimate systems reliability R(t) = P(x < y)
    M. Baro-Tijerina and G. Duran-Medrano
    Not in the paper, which comes nearest at eq 13. This formula is proved.

    Examples
    --------
    >>> value = normal_estimated_failure(stresses=[0.5, 5, 0.5], strengths=[5, 1, 3])
    >>> print(f"{value:.6g}")
    0.380184
    """
    stresses = _check.real("stresses", stresses, "(-inf, inf)")
    _check.sample("stresses", stresses)
    strengths = _check.real("strengths", strengths, "(-inf, inf)")
    _check.sample("strengths", strengths)

    def condition_1(stresses: Array, strengths: Array) -> Array:
        strengths_total = np.sum((strengths - strengths[0]) ** 2, axis=0)
        return strengths_total + np.sum((stresses - stresses[0]) ** 2, axis=0) > 0

    _check.that(
        _apply.value(condition_1, _apply.Sample(stresses), _apply.Sample(strengths)),
        "sum((strengths - strengths[0]) ** 2) + sum((stresses - stresses[0]) ** 2) > 0",
    )

    def formula(stresses: Array, strengths: Array) -> Array:
        stresses_ratio = np.sum(stresses, axis=0) / len(stresses)
        strengths_ratio = np.sum(strengths, axis=0) / len(strengths)
        ratio = np.sum((strengths - strengths_ratio) ** 2, axis=0) / (len(strengths) - 1)
        second_ratio = np.sum((stresses - stresses_ratio) ** 2, axis=0) / (len(stresses) - 1)
        strengths_stresses_radicand = ratio + second_ratio
        return special.ndtr((stresses_ratio - strengths_ratio) / np.sqrt(strengths_stresses_radicand))

    return _apply.value(formula, _apply.Sample(stresses), _apply.Sample(strengths), probability=True)


def normal_confidence_interval(
    stresses: ArrayLike, strengths: ArrayLike, level: ArrayLike
) -> tuple[Real, Real]:
    """A confidence interval for the reliability, from two normal samples, by the delta method on the
    safety index (Church and Harris, 1970). Its level is exact only in large samples. For the failure
    probability, exchange the two samples.

    Model
    -----
    The stresses and the strengths are independent samples from two normal laws, whose variances may
    differ. Each law is fitted by its sample's mean and standard deviation, with the divisor n - 1.

    Formula
    -------
    (Φ((1/m ∑_(i=1)^m y_i - 1/n ∑_(i=1)^n x_i)/(√A) - B Φ^(-1)(γ/2 + 1/2)), Φ(B Φ^(-1)(γ/2 + 1/2) + (1/m
    ∑_(i=1)^m y_i - 1/n ∑_(i=1)^n x_i)/(√A)))
    where A = D/(n - 1) + G/(m - 1)
    where B = √(D/(A n (n - 1)) + G/(A m (m - 1)) + (C D^2)/(2 A^3 · (n - 1)^3) + (C G^2)/(2 A^3 · (m -
    1)^3))
    where C = (1/m ∑_(i=1)^m y_i - 1/n ∑_(i=1)^n x_i)^2
    where D = ∑_(j=1)^n (x_j - 1/n ∑_(i=1)^n x_i)^2
    where G = ∑_(j=1)^m (y_j - 1/m ∑_(i=1)^m y_i)^2
    Φ is the standard normal distribution function.
    Φ^(-1) is the standard normal quantile.

    Parameters
    ----------
    stresses : array_like
        The paper's x: a sample, along the last axis, of real numbers in (-inf, inf). Their number is n.
    strengths : array_like
        The paper's y: a sample, along the last axis, of real numbers in (-inf, inf). Their number is m.
    level : array_like
        The paper's γ: a real number in (0, 1).

    Conditions
    ----------
    sum((strengths - strengths[0]) ** 2) + sum((stresses - stresses[0]) ** 2) > 0

    Accuracy
    --------
    At 96 seeded points, with arguments from 1e-295 to 1e281 in size, the relative error is at most
    1e-14 × max(1, condition number).

    Source
    ------
    Stress/strength models to estimate systems reliability R(t) = P(x < y)
    M. Baro-Tijerina and G. Duran-Medrano
    Not in the paper, which comes nearest at eq 13. This formula is a definition, and so was not
    verified.

    Examples
    --------
    >>> lower, upper = normal_confidence_interval(
    ...     stresses=[0.5, 5, 0.5],
    ...     strengths=[5, 1, 3],
    ...     level=0.1,
    ... )
    >>> print(f"{lower:.6g}, {upper:.6g}")
    0.591386, 0.647613
    """
    stresses = _check.real("stresses", stresses, "(-inf, inf)")
    _check.sample("stresses", stresses)
    strengths = _check.real("strengths", strengths, "(-inf, inf)")
    _check.sample("strengths", strengths)
    level = _check.real("level", level, "(0, 1)")

    def condition_1(stresses: Array, strengths: Array) -> Array:
        strengths_total = np.sum((strengths - strengths[0]) ** 2, axis=0)
        return strengths_total + np.sum((stresses - stresses[0]) ** 2, axis=0) > 0

    _check.that(
        _apply.value(condition_1, _apply.Sample(stresses), _apply.Sample(strengths)),
        "sum((strengths - strengths[0]) ** 2) + sum((stresses - stresses[0]) ** 2) > 0",
    )

    def formula(stresses: Array, strengths: Array, level: Array) -> tuple[Array, Array]:
        strengths_ratio = np.sum(strengths, axis=0) / len(strengths)
        stresses_ratio = np.sum(stresses, axis=0) / len(stresses)
        ratio_gap = strengths_ratio - stresses_ratio
        strengths_total = np.sum((strengths - strengths_ratio) ** 2, axis=0)
        strengths_denominator = len(strengths) - 1
        stresses_total = np.sum((stresses - stresses_ratio) ** 2, axis=0)
        stresses_denominator = len(stresses) - 1
        ratio_total = strengths_total / strengths_denominator + stresses_total / stresses_denominator
        strengths_stresses_ratio = ratio_gap / np.sqrt(ratio_total)
        ratio_gap_squared = ratio_gap**2
        strengths_stresses_product = 2 * (ratio_total**2 * ratio_total)
        strengths_product = strengths_denominator**2 * strengths_denominator
        strengths_stresses_denominator = strengths_stresses_product * strengths_product
        denominator = strengths_stresses_product * (stresses_denominator**2 * stresses_denominator)
        strengths_stresses_radicand = (
            ratio_gap_squared * strengths_total**2 / strengths_stresses_denominator
            + ratio_gap_squared * stresses_total**2 / denominator
            + strengths_total / (ratio_total * strengths_denominator * len(strengths))
            + stresses_total / (ratio_total * stresses_denominator * len(stresses))
        )
        product = np.sqrt(2) * np.sqrt(strengths_stresses_radicand) * special.erfinv(level)
        lower = special.ndtr(strengths_stresses_ratio - product)
        upper = special.ndtr(strengths_stresses_ratio + product)
        return lower, upper

    return _apply.values(formula, _apply.Sample(stresses), _apply.Sample(strengths), level, probability=True)
