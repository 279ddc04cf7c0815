# Written by `derive build` as copula.py. Do not edit.
"""Verified results of:

Assessing how the dependence structure affects the reliability parameter of the strength-stress
model
A. Barbiero, UNCECOMP 2017, ECCOMAS Proceedia
"""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from . import _apply, _check, _quadrature
from ._check import Array, Real

__all__ = [
    "amh_failure",
    "amh_reliability",
    "fgm_failure",
    "fgm_reliability",
    "huang_kotz_failure",
    "huang_kotz_reliability",
    "lai_xie_failure",
    "lai_xie_reliability",
]


def fgm_reliability(stress_rate: ArrayLike, strength_rate: ArrayLike, theta: ArrayLike) -> Real:
    """Reliability for exponential margins and the FGM copula.

    Model
    -----
    Stress and strength are exponential. A copula with the parameter `theta` joins their distribution
    functions.

    Formula
    -------
    1/(α + 1) - (α θ (α - 1))/((α + 1) (α + 2) (2 α + 1))
    where α = λ_y/λ_x

    Definition
    ----------
    1 - ∫_0^1 ((1 - w^α) (θ w w^α + 1) - θ w^α (1 - w) (1 - w^α)) dw

    Parameters
    ----------
    stress_rate : array_like
        The paper's λ_x: a real number in (0, inf).
    strength_rate : array_like
        The paper's λ_y: a real number in (0, inf).
    theta : array_like
        The paper's θ: a real number in [-1, 1].

    Accuracy
    --------
    At 240 seeded points, with arguments from 1e-323 to 1e272 in size, the relative error is at most
    1e-14 × max(1, condition number).

    Source
    ------
    Assessing how the dependence structure affects the reliability parameter of the strength-stress
    model
    A. Barbiero, UNCECOMP 2017, ECCOMAS Proceedia
    See eq 7. This formula is proved.

    Examples
    --------
    >>> value = fgm_reliability(stress_rate=0.5, strength_rate=5, theta=0.5)
    >>> print(f"{value:.6g}")
    0.0746753
    """
    stress_rate = _check.real("stress_rate", stress_rate, "(0, inf)")
    strength_rate = _check.real("strength_rate", strength_rate, "(0, inf)")
    theta = _check.real("theta", theta, "[-1, 1]")

    def formula(stress_rate: Array, strength_rate: Array, theta: Array) -> Array:
        rate_ratio = strength_rate / stress_rate
        rate_ratio_plus_1 = rate_ratio + 1
        rate_denominator = rate_ratio_plus_1 * (rate_ratio + 2) * (2 * rate_ratio + 1)
        ratio = theta * (rate_ratio - 1) * rate_ratio / rate_denominator
        return 1 / rate_ratio_plus_1 - ratio

    return _apply.value(formula, stress_rate, strength_rate, theta, probability=True)


def fgm_failure(stress_rate: ArrayLike, strength_rate: ArrayLike, theta: ArrayLike) -> Real:
    """Failure probability for exponential margins and the FGM copula.

    Model
    -----
    Stress and strength are exponential. A copula with the parameter `theta` joins their distribution
    functions.

    Formula
    -------
    (α θ (α - 1))/((α + 1) (α + 2) (2 α + 1)) + α/(α + 1)
    where α = λ_y/λ_x

    Definition
    ----------
    ∫_0^1 ((1 - w^α) (θ w w^α + 1) - θ w^α (1 - w) (1 - w^α)) dw

    Parameters
    ----------
    stress_rate : array_like
        The paper's λ_x: a real number in (0, inf).
    strength_rate : array_like
        The paper's λ_y: a real number in (0, inf).
    theta : array_like
        The paper's θ: a real number in [-1, 1].

    Accuracy
    --------
    At 240 seeded points, with arguments from 1e-323 to 1e272 in size, the relative error is at most
    1e-14 × max(1, condition number).

    Source
    ------
    Assessing how the dependence structure affects the reliability parameter of the strength-stress
    model
    A. Barbiero, UNCECOMP 2017, ECCOMAS Proceedia
    See eq 7. This formula is proved.

    Examples
    --------
    >>> value = fgm_failure(stress_rate=0.5, strength_rate=5, theta=0.5)
    >>> print(f"{value:.6g}")
    0.925325
    """
    stress_rate = _check.real("stress_rate", stress_rate, "(0, inf)")
    strength_rate = _check.real("strength_rate", strength_rate, "(0, inf)")
    theta = _check.real("theta", theta, "[-1, 1]")

    def formula(stress_rate: Array, strength_rate: Array, theta: Array) -> Array:
        rate_ratio = strength_rate / stress_rate
        rate_ratio_plus_1 = rate_ratio + 1
        rate_denominator = rate_ratio_plus_1 * (rate_ratio + 2) * (2 * rate_ratio + 1)
        ratio = theta * (rate_ratio - 1) * rate_ratio / rate_denominator
        return rate_ratio / rate_ratio_plus_1 + ratio

    return _apply.value(formula, stress_rate, strength_rate, theta, probability=True)


def lai_xie_reliability(stress_rate: ArrayLike, strength_rate: ArrayLike, theta: ArrayLike) -> Real:
    """Reliability for exponential margins and Lai and Xie's extended FGM copula with a = 2, b = 1.

    Model
    -----
    Stress and strength are exponential. A copula with the parameter `theta` joins their distribution
    functions.

    Formula
    -------
    1/(α + 1) - (α θ (α - 1))/((α + 1) (2 α + 3) (3 α + 2))
    where α = λ_y/λ_x

    Definition
    ----------
    1 - ∫_0^1 (θ w^2 w^(2 α) (1 - w^α) - 2 θ w w^(2 α) (1 - w) (1 - w^α) - w^α + 1) dw

    Parameters
    ----------
    stress_rate : array_like
        The paper's λ_x: a real number in (0, inf).
    strength_rate : array_like
        The paper's λ_y: a real number in (0, inf).
    theta : array_like
        The paper's θ: a real number in [-1, 3].

    Accuracy
    --------
    At 240 seeded points, with arguments from 1e-323 to 1e272 in size, the relative error is at most
    1e-14 × max(1, condition number).

    Source
    ------
    Assessing how the dependence structure affects the reliability parameter of the strength-stress
    model
    A. Barbiero, UNCECOMP 2017, ECCOMAS Proceedia
    See eq 10. This formula is proved.

    Examples
    --------
    >>> value = lai_xie_reliability(stress_rate=0.5, strength_rate=5, theta=0.5)
    >>> print(f"{value:.6g}")
    0.0853508
    """
    stress_rate = _check.real("stress_rate", stress_rate, "(0, inf)")
    strength_rate = _check.real("strength_rate", strength_rate, "(0, inf)")
    theta = _check.real("theta", theta, "[-1, 3]")

    def formula(stress_rate: Array, strength_rate: Array, theta: Array) -> Array:
        rate_ratio = strength_rate / stress_rate
        rate_ratio_plus_1 = rate_ratio + 1
        rate_denominator = rate_ratio_plus_1 * (2 * rate_ratio + 3) * (3 * rate_ratio + 2)
        ratio = theta * (rate_ratio - 1) * rate_ratio / rate_denominator
        return 1 / rate_ratio_plus_1 - ratio

    return _apply.value(formula, stress_rate, strength_rate, theta, probability=True)


def lai_xie_failure(stress_rate: ArrayLike, strength_rate: ArrayLike, theta: ArrayLike) -> Real:
    """Failure probability for exponential margins and Lai and Xie's extended FGM copula with a = 2, b = 1.

    Model
    -----
    Stress and strength are exponential. A copula with the parameter `theta` joins their distribution
    functions.

    Formula
    -------
    (α θ (α - 1))/((α + 1) (2 α + 3) (3 α + 2)) + α/(α + 1)
    where α = λ_y/λ_x

    Definition
    ----------
    ∫_0^1 (θ w^2 w^(2 α) (1 - w^α) - 2 θ w w^(2 α) (1 - w) (1 - w^α) - w^α + 1) dw

    Parameters
    ----------
    stress_rate : array_like
        The paper's λ_x: a real number in (0, inf).
    strength_rate : array_like
        The paper's λ_y: a real number in (0, inf).
    theta : array_like
        The paper's θ: a real number in [-1, 3].

    Accuracy
    --------
    At 240 seeded points, with arguments from 1e-323 to 1e272 in size, the relative error is at most
    1e-14 × max(1, condition number).

    Source
    ------
    Assessing how the dependence structure affects the reliability parameter of the strength-stress
    model
    A. Barbiero, UNCECOMP 2017, ECCOMAS Proceedia
    See eq 10. This formula is proved.

    Examples
    --------
    >>> value = lai_xie_failure(stress_rate=0.5, strength_rate=5, theta=0.5)
    >>> print(f"{value:.6g}")
    0.914649
    """
    stress_rate = _check.real("stress_rate", stress_rate, "(0, inf)")
    strength_rate = _check.real("strength_rate", strength_rate, "(0, inf)")
    theta = _check.real("theta", theta, "[-1, 3]")

    def formula(stress_rate: Array, strength_rate: Array, theta: Array) -> Array:
        rate_ratio = strength_rate / stress_rate
        rate_ratio_plus_1 = rate_ratio + 1
        rate_denominator = rate_ratio_plus_1 * (2 * rate_ratio + 3) * (3 * rate_ratio + 2)
        ratio = theta * (rate_ratio - 1) * rate_ratio / rate_denominator
        return rate_ratio / rate_ratio_plus_1 + ratio

    return _apply.value(formula, stress_rate, strength_rate, theta, probability=True)


def huang_kotz_reliability(stress_rate: ArrayLike, strength_rate: ArrayLike, theta: ArrayLike) -> Real:
    """Reliability for exponential margins and Huang and Kotz's extended FGM copula with p = 2.

    Model
    -----
    Stress and strength are exponential. A copula with the parameter `theta` joins their distribution
    functions.

    Formula
    -------
    1/(α + 1) - (α θ (α - 1) (30 α^4 + 251 α^3 + 470 α^2 + 251 α + 30))/((α + 1) (α + 2) (α + 3) (2 α +
    1) (2 α + 3) (3 α + 1) (3 α + 2))
    where α = λ_y/λ_x

    Definition
    ----------
    1 - ∫_0^1 (1 - w^α) (3 θ (1 - w)^2 (1 - w^α)^2 - 3 θ (1 - w)^2 - θ (1 - w^α)^2 + θ + 1) dw

    Parameters
    ----------
    stress_rate : array_like
        The paper's λ_x: a real number in (0, inf).
    strength_rate : array_like
        The paper's λ_y: a real number in (0, inf).
    theta : array_like
        The paper's θ: a real number in [-0.25, 0.5].

    Accuracy
    --------
    At 240 seeded points, with arguments from 1e-323 to 1e272 in size, the relative error is at most
    1e-14 × max(1, condition number).

    Source
    ------
    Assessing how the dependence structure affects the reliability parameter of the strength-stress
    model
    A. Barbiero, UNCECOMP 2017, ECCOMAS Proceedia
    See eq 13. This formula is proved.

    Examples
    --------
    >>> value = huang_kotz_reliability(stress_rate=0.5, strength_rate=5, theta=0.5)
    >>> print(f"{value:.6g}")
    0.0580407
    """
    stress_rate = _check.real("stress_rate", stress_rate, "(0, inf)")
    strength_rate = _check.real("strength_rate", strength_rate, "(0, inf)")
    theta = _check.real("theta", theta, "[-0.25, 0.5]")

    def formula(stress_rate: Array, strength_rate: Array, theta: Array) -> Array:
        rate_ratio = strength_rate / stress_rate
        rate_ratio_plus_1 = rate_ratio + 1
        rate_ratio_squared = rate_ratio**2
        rate_total = (
            251 * rate_ratio
            + 470 * rate_ratio_squared
            + 251 * (rate_ratio_squared * rate_ratio)
            + 30 * rate_ratio_squared**2
        )
        numerator = theta * (rate_ratio - 1) * (rate_total + 30) * rate_ratio
        rate_denominator = (
            rate_ratio_plus_1
            * (rate_ratio + 2)
            * (rate_ratio + 3)
            * (2 * rate_ratio + 1)
            * (2 * rate_ratio + 3)
            * (3 * rate_ratio + 1)
            * (3 * rate_ratio + 2)
        )
        ratio = numerator / rate_denominator
        return 1 / rate_ratio_plus_1 - ratio

    return _apply.value(formula, stress_rate, strength_rate, theta, probability=True)


def huang_kotz_failure(stress_rate: ArrayLike, strength_rate: ArrayLike, theta: ArrayLike) -> Real:
    """Failure probability for exponential margins and Huang and Kotz's extended FGM copula with p = 2.

    Model
    -----
    Stress and strength are exponential. A copula with the parameter `theta` joins their distribution
    functions.

    Formula
    -------
    (α θ (α - 1) (30 α^4 + 251 α^3 + 470 α^2 + 251 α + 30))/((α + 1) (α + 2) (α + 3) (2 α + 1) (2 α + 3)
    (3 α + 1) (3 α + 2)) + α/(α + 1)
    where α = λ_y/λ_x

    Definition
    ----------
    ∫_0^1 (1 - w^α) (3 θ (1 - w)^2 (1 - w^α)^2 - 3 θ (1 - w)^2 - θ (1 - w^α)^2 + θ + 1) dw

    Parameters
    ----------
    stress_rate : array_like
        The paper's λ_x: a real number in (0, inf).
    strength_rate : array_like
        The paper's λ_y: a real number in (0, inf).
    theta : array_like
        The paper's θ: a real number in [-0.25, 0.5].

    Accuracy
    --------
    At 240 seeded points, with arguments from 1e-323 to 1e272 in size, the relative error is at most
    1e-14 × max(1, condition number).

    Source
    ------
    Assessing how the dependence structure affects the reliability parameter of the strength-stress
    model
    A. Barbiero, UNCECOMP 2017, ECCOMAS Proceedia
    See eq 13. This formula is proved.

    Examples
    --------
    >>> value = huang_kotz_failure(stress_rate=0.5, strength_rate=5, theta=0.5)
    >>> print(f"{value:.6g}")
    0.941959
    """
    stress_rate = _check.real("stress_rate", stress_rate, "(0, inf)")
    strength_rate = _check.real("strength_rate", strength_rate, "(0, inf)")
    theta = _check.real("theta", theta, "[-0.25, 0.5]")

    def formula(stress_rate: Array, strength_rate: Array, theta: Array) -> Array:
        rate_ratio = strength_rate / stress_rate
        rate_ratio_plus_1 = rate_ratio + 1
        rate_ratio_squared = rate_ratio**2
        rate_total = (
            251 * rate_ratio
            + 470 * rate_ratio_squared
            + 251 * (rate_ratio_squared * rate_ratio)
            + 30 * rate_ratio_squared**2
        )
        numerator = theta * (rate_ratio - 1) * (rate_total + 30) * rate_ratio
        rate_denominator = (
            rate_ratio_plus_1
            * (rate_ratio + 2)
            * (rate_ratio + 3)
            * (2 * rate_ratio + 1)
            * (2 * rate_ratio + 3)
            * (3 * rate_ratio + 1)
            * (3 * rate_ratio + 2)
        )
        ratio = numerator / rate_denominator
        return rate_ratio / rate_ratio_plus_1 + ratio

    return _apply.value(formula, stress_rate, strength_rate, theta, probability=True)


def amh_reliability(stress_rate: ArrayLike, strength_rate: ArrayLike, theta: ArrayLike) -> Real:
    """Reliability for exponential margins and the Ali-Mikhail-Haq copula.

    Model
    -----
    Stress and strength are exponential. A copula with the parameter `theta` joins their distribution
    functions.

    Formula
    -------
    {(θ ((_2F_1(1, 1 + 1/(1 + 1/α);
    2 + 1/(1 + 1/α); θ))/(1 + 1/(1 + 1/α)) - (_2F_1(1, A;
    2 + 1/(α (1 + 1/α)); θ))/A))/(α (1 + 1/α)^2) + 1/(α (1 + 1/α)) if θ ≤ 7/8;
    ∫_0^1 ((1 - w^(1/α)) (θ (1 - w^(1/α)) - θ + 1))/((θ (1 - w^(1 + 1/α)) - θ + 1)^2) dw otherwise}
    where A = 1 + 1/(α (1 + 1/α))
    where α = λ_y/λ_x

    Definition
    ----------
    ∫_0^1 ((1 - w^(1/α)) (θ (1 - w^(1/α)) - θ + 1))/((θ (1 - w) (1 - w^(1/α)) - θ (1 - w) - θ (1 -
    w^(1/α)) + θ - 1)^2) dw

    Parameters
    ----------
    stress_rate : array_like
        The paper's λ_x: a real number in (0, inf).
    strength_rate : array_like
        The paper's λ_y: a real number in (0, inf).
    theta : array_like
        The paper's θ: a real number in [-1, 1].

    Accuracy
    --------
    At 16 seeded points, with arguments from 1e-323 to 1e1 in size, the relative error is at most 1e-12
    × max(1, condition number). It checks its own error, and warns if that is too large.

    Source
    ------
    Assessing how the dependence structure affects the reliability parameter of the strength-stress
    model
    A. Barbiero, UNCECOMP 2017, ECCOMAS Proceedia
    Not in the paper, which comes nearest at eq 16. This formula is proved.

    Examples
    --------
    >>> value = amh_reliability(stress_rate=0.5, strength_rate=5, theta=0.5)
    >>> print(f"{value:.6g}")
    0.0708753
    """
    stress_rate = _check.real("stress_rate", stress_rate, "(0, inf)")
    strength_rate = _check.real("strength_rate", strength_rate, "(0, inf)")
    theta = _check.real("theta", theta, "[-1, 1]")

    def formula(stress_rate: Array, strength_rate: Array, theta: Array) -> Array:
        rate_ratio = stress_rate / strength_rate
        rate_ratio_plus_1 = rate_ratio + 1
        ratio = stress_rate / (strength_rate * rate_ratio_plus_1)
        inverse_rate_ratio_plus_1 = 1 / rate_ratio_plus_1
        rate_denominator = inverse_rate_ratio_plus_1 + 1
        ratio_plus_1 = ratio + 1
        theta_complement = 1 - theta

        def integrand(
            t: Array, theta: Array, rate_ratio: Array, theta_complement: Array, rate_ratio_plus_1: Array
        ) -> tuple[Array, Array]:
            exp_t = np.exp(t)
            expm1_rate_ratio_times_exp_t = np.expm1(-rate_ratio * exp_t)
            exponent = t - exp_t
            square = (theta_complement - theta * np.expm1(-rate_ratio_plus_1 * exp_t)) ** 2
            gap = theta * expm1_rate_ratio_times_exp_t - theta_complement
            factor = gap * expm1_rate_ratio_times_exp_t / square
            return exponent, factor

        theta_at_most = theta <= 7 / 8
        integral = _quadrature.integral(
            integrand, theta, rate_ratio, theta_complement, rate_ratio_plus_1, where=~theta_at_most
        )
        series = special.hyp2f1(1, rate_denominator, inverse_rate_ratio_plus_1 + 2, theta)
        third_ratio = special.hyp2f1(1, ratio_plus_1, ratio + 2, theta) / ratio_plus_1
        numerator = stress_rate * theta * (series / rate_denominator - third_ratio)
        second_ratio = numerator / (strength_rate * rate_ratio_plus_1**2)
        return np.where(theta_at_most, ratio + second_ratio, integral)

    return _apply.value(formula, stress_rate, strength_rate, theta, probability=True)


def amh_failure(stress_rate: ArrayLike, strength_rate: ArrayLike, theta: ArrayLike) -> Real:
    """Failure probability for exponential margins and the Ali-Mikhail-Haq copula.

    Model
    -----
    Stress and strength are exponential. A copula with the parameter `theta` joins their distribution
    functions.

    Formula
    -------
    {(α θ ((_2F_1(1, 1 + 1/(α + 1);
    2 + 1/(α + 1); θ))/(1 + 1/(α + 1)) - (_2F_1(1, α/(α + 1) + 1;
    α/(α + 1) + 2; θ))/(α/(α + 1) + 1)))/((α + 1)^2) + α/(α + 1) if θ ≤ 7/8;
    ∫_0^1 ((1 - w^α) (θ (1 - w^α) - θ + 1))/((θ (1 - w^(α + 1)) - θ + 1)^2) dw otherwise}
    where α = λ_y/λ_x

    Definition
    ----------
    ∫_0^1 ((1 - w^α) (θ (1 - w^α) - θ + 1))/((θ (1 - w) (1 - w^α) - θ (1 - w) - θ (1 - w^α) + θ - 1)^2)
    dw

    Parameters
    ----------
    stress_rate : array_like
        The paper's λ_x: a real number in (0, inf).
    strength_rate : array_like
        The paper's λ_y: a real number in (0, inf).
    theta : array_like
        The paper's θ: a real number in [-1, 1].

    Accuracy
    --------
    At 16 seeded points, with arguments from 1e-323 to 1e1 in size, the relative error is at most 1e-12
    × max(1, condition number). It checks its own error, and warns if that is too large.

    Source
    ------
    Assessing how the dependence structure affects the reliability parameter of the strength-stress
    model
    A. Barbiero, UNCECOMP 2017, ECCOMAS Proceedia
    Not in the paper, which comes nearest at eq 16. This formula is proved.

    Examples
    --------
    >>> value = amh_failure(stress_rate=0.5, strength_rate=5, theta=0.5)
    >>> print(f"{value:.6g}")
    0.929125
    """
    stress_rate = _check.real("stress_rate", stress_rate, "(0, inf)")
    strength_rate = _check.real("strength_rate", strength_rate, "(0, inf)")
    theta = _check.real("theta", theta, "[-1, 1]")

    def formula(stress_rate: Array, strength_rate: Array, theta: Array) -> Array:
        rate_ratio = strength_rate / stress_rate
        rate_ratio_plus_1 = rate_ratio + 1
        ratio = strength_rate / (stress_rate * rate_ratio_plus_1)
        inverse_rate_ratio_plus_1 = 1 / rate_ratio_plus_1
        rate_denominator = inverse_rate_ratio_plus_1 + 1
        ratio_plus_1 = ratio + 1
        theta_complement = 1 - theta

        def integrand(
            t: Array, theta: Array, rate_ratio: Array, theta_complement: Array, rate_ratio_plus_1: Array
        ) -> tuple[Array, Array]:
            exp_t = np.exp(t)
            expm1_rate_ratio_times_exp_t = np.expm1(-rate_ratio * exp_t)
            exponent = t - exp_t
            square = (theta_complement - theta * np.expm1(-rate_ratio_plus_1 * exp_t)) ** 2
            gap = theta * expm1_rate_ratio_times_exp_t - theta_complement
            factor = gap * expm1_rate_ratio_times_exp_t / square
            return exponent, factor

        theta_at_most = theta <= 7 / 8
        integral = _quadrature.integral(
            integrand, theta, rate_ratio, theta_complement, rate_ratio_plus_1, where=~theta_at_most
        )
        series = special.hyp2f1(1, rate_denominator, inverse_rate_ratio_plus_1 + 2, theta)
        third_ratio = special.hyp2f1(1, ratio_plus_1, ratio + 2, theta) / ratio_plus_1
        numerator = strength_rate * theta * (series / rate_denominator - third_ratio)
        second_ratio = numerator / (stress_rate * rate_ratio_plus_1**2)
        return np.where(theta_at_most, ratio + second_ratio, integral)

    return _apply.value(formula, stress_rate, strength_rate, theta, probability=True)
