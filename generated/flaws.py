# Written by `derive build` as flaws.py. Do not edit.
"""Verified results of:

A note on a difficulty inherent in estimating reliability from stress-strength relationships
B. Harris and A. P. Soms, MRC Technical Summary Report 2123, University of Wisconsin–Madison (1980)
"""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from . import _apply, _check
from ._check import Array, Real

__all__ = [
    "contaminated_failure",
    "contaminated_reliability",
    "detection_size",
    "failure_lower_bound",
    "failure_upper_limit",
    "miss_probability",
]


def miss_probability(flaw_rate: ArrayLike, size: ArrayLike) -> Real:
    """The chance that a sample shows no flaw.

    Model
    -----
    Each device has a flaw by itself, with the probability `flaw_rate`. Stress and strength are
    independent.

    Formula
    -------
    (1 - ε)^N_X

    Definition
    ----------
    ∏_(i=1)^N_X (1 - ε)

    Parameters
    ----------
    flaw_rate : array_like
        The paper's ε: a real number in [0, 1].
    size : array_like
        The paper's N_X: an integer in [1, inf).

    Accuracy
    --------
    At 216 seeded points, with arguments from 1e-204 to 1e14 in size, the relative error is at most
    1e-14 × max(1, condition number).

    Source
    ------
    A note on a difficulty inherent in estimating reliability from stress-strength relationships
    B. Harris and A. P. Soms, MRC Technical Summary Report 2123, University of Wisconsin–Madison (1980)
    See eq 6. This formula is proved.

    Examples
    --------
    >>> value = miss_probability(flaw_rate=0.1, size=3)
    >>> print(f"{value:.6g}")
    0.729
    """
    flaw_rate = _check.real("flaw_rate", flaw_rate, "[0, 1]")
    size = _check.integer("size", size, "[1, inf)")

    def formula(flaw_rate: Array, size: Array) -> Array:
        return _apply.last_exp(size * np.log1p(-flaw_rate))

    return _apply.value(formula, flaw_rate, size, probability=True)


def contaminated_reliability(
    stress_mean: ArrayLike,
    stress_sd: ArrayLike,
    strength_mean: ArrayLike,
    strength_sd: ArrayLike,
    flaw_rate: ArrayLike,
    flawed_failure: ArrayLike,
) -> Real:
    """Reliability for normal stress and strength, when a share `flaw_rate` of the devices has a flaw and
    then fails with probability `flawed_failure`.

    Model
    -----
    Each device has a flaw by itself, with the probability `flaw_rate`. Stress and strength are
    independent.

    Formula
    -------
    ε · (1 - q_K) + (1 - ε) Φ((μ_X - μ_Y)/(√(σ_X^2 + σ_Y^2)))
    Φ is the standard normal distribution function.

    Definition
    ----------
    1 - ε q_K - (1 - ε) ∫_(-∞)^∞ (√2 exp(-((x - μ_Y)^2)/(2 σ_Y^2)) Φ((x - μ_X)/σ_X))/(2 √π σ_Y) dx

    Parameters
    ----------
    stress_mean : array_like
        The paper's μ_Y: a real number in (-inf, inf).
    stress_sd : array_like
        The paper's σ_Y: a real number in (0, inf).
    strength_mean : array_like
        The paper's μ_X: a real number in (-inf, inf).
    strength_sd : array_like
        The paper's σ_X: a real number in (0, inf).
    flaw_rate : array_like
        The paper's ε: a real number in [0, 1].
    flawed_failure : array_like
        The paper's q_K: a real number in [0, 1].

    Accuracy
    --------
    At 240 seeded points, with arguments from 1e-272 to 1e293 in size, the relative error is at most
    1e-14 × max(1, condition number).

    Source
    ------
    A note on a difficulty inherent in estimating reliability from stress-strength relationships
    B. Harris and A. P. Soms, MRC Technical Summary Report 2123, University of Wisconsin–Madison (1980)
    See eq 4. This formula is proved.

    Examples
    --------
    >>> value = contaminated_reliability(
    ...     stress_mean=0.5,
    ...     stress_sd=5,
    ...     strength_mean=10,
    ...     strength_sd=0.5,
    ...     flaw_rate=0.1,
    ...     flawed_failure=0.9,
    ... )
    >>> print(f"{value:.6g}")
    0.883593
    """
    stress_mean = _check.real("stress_mean", stress_mean, "(-inf, inf)")
    stress_sd = _check.real("stress_sd", stress_sd, "(0, inf)")
    strength_mean = _check.real("strength_mean", strength_mean, "(-inf, inf)")
    strength_sd = _check.real("strength_sd", strength_sd, "(0, inf)")
    flaw_rate = _check.real("flaw_rate", flaw_rate, "[0, 1]")
    flawed_failure = _check.real("flawed_failure", flawed_failure, "[0, 1]")

    def formula(
        stress_mean: Array,
        stress_sd: Array,
        strength_mean: Array,
        strength_sd: Array,
        flaw_rate: Array,
        flawed_failure: Array,
    ) -> Array:
        lower_tail = special.ndtr((strength_mean - stress_mean) / np.sqrt(strength_sd**2 + stress_sd**2))
        return flaw_rate * (1 - flawed_failure) + (1 - flaw_rate) * lower_tail

    return _apply.value(
        formula,
        stress_mean,
        stress_sd,
        strength_mean,
        strength_sd,
        flaw_rate,
        flawed_failure,
        probability=True,
    )


def contaminated_failure(
    stress_mean: ArrayLike,
    stress_sd: ArrayLike,
    strength_mean: ArrayLike,
    strength_sd: ArrayLike,
    flaw_rate: ArrayLike,
    flawed_failure: ArrayLike,
) -> Real:
    """Failure probability for normal stress and strength, when a share `flaw_rate` of the devices has a
    flaw and then fails with probability `flawed_failure`.

    Model
    -----
    Each device has a flaw by itself, with the probability `flaw_rate`. Stress and strength are
    independent.

    Formula
    -------
    ε q_K + (1 - ε) Φ((μ_Y - μ_X)/(√(σ_X^2 + σ_Y^2)))
    Φ is the standard normal distribution function.

    Definition
    ----------
    ε q_K + (1 - ε) ∫_(-∞)^∞ (√2 exp(-((x - μ_Y)^2)/(2 σ_Y^2)) Φ((x - μ_X)/σ_X))/(2 √π σ_Y) dx

    Parameters
    ----------
    stress_mean : array_like
        The paper's μ_Y: a real number in (-inf, inf).
    stress_sd : array_like
        The paper's σ_Y: a real number in (0, inf).
    strength_mean : array_like
        The paper's μ_X: a real number in (-inf, inf).
    strength_sd : array_like
        The paper's σ_X: a real number in (0, inf).
    flaw_rate : array_like
        The paper's ε: a real number in [0, 1].
    flawed_failure : array_like
        The paper's q_K: a real number in [0, 1].

    Accuracy
    --------
    At 240 seeded points, with arguments from 1e-272 to 1e293 in size, the relative error is at most
    1e-14 × max(1, condition number).

    Source
    ------
    A note on a difficulty inherent in estimating reliability from stress-strength relationships
    B. Harris and A. P. Soms, MRC Technical Summary Report 2123, University of Wisconsin–Madison (1980)
    See eq 4. This formula is proved.

    Examples
    --------
    >>> value = contaminated_failure(
    ...     stress_mean=0.5,
    ...     stress_sd=5,
    ...     strength_mean=10,
    ...     strength_sd=0.5,
    ...     flaw_rate=0.1,
    ...     flawed_failure=0.9,
    ... )
    >>> print(f"{value:.6g}")
    0.116407
    """
    stress_mean = _check.real("stress_mean", stress_mean, "(-inf, inf)")
    stress_sd = _check.real("stress_sd", stress_sd, "(0, inf)")
    strength_mean = _check.real("strength_mean", strength_mean, "(-inf, inf)")
    strength_sd = _check.real("strength_sd", strength_sd, "(0, inf)")
    flaw_rate = _check.real("flaw_rate", flaw_rate, "[0, 1]")
    flawed_failure = _check.real("flawed_failure", flawed_failure, "[0, 1]")

    def formula(
        stress_mean: Array,
        stress_sd: Array,
        strength_mean: Array,
        strength_sd: Array,
        flaw_rate: Array,
        flawed_failure: Array,
    ) -> Array:
        lower_tail = special.ndtr((stress_mean - strength_mean) / np.sqrt(strength_sd**2 + stress_sd**2))
        return flaw_rate * flawed_failure + (1 - flaw_rate) * lower_tail

    return _apply.value(
        formula,
        stress_mean,
        stress_sd,
        strength_mean,
        strength_sd,
        flaw_rate,
        flawed_failure,
        probability=True,
    )


def failure_lower_bound(flaw_rate: ArrayLike, flawed_survival: ArrayLike) -> Real:
    """The least failure probability when a flawed device survives with probability `flawed_survival` at
    most.

    Model
    -----
    Each device has a flaw by itself, with the probability `flaw_rate`. Stress and strength are
    independent.

    Formula
    -------
    ε · (1 - η)

    Parameters
    ----------
    flaw_rate : array_like
        The paper's ε: a real number in [0, 1].
    flawed_survival : array_like
        The paper's η: a real number in [0, 1].

    Accuracy
    --------
    At 228 seeded points, with arguments from 1e-268 to 1e0 in size, the relative error is at most 1e-14
    × max(1, condition number).

    Source
    ------
    A note on a difficulty inherent in estimating reliability from stress-strength relationships
    B. Harris and A. P. Soms, MRC Technical Summary Report 2123, University of Wisconsin–Madison (1980)
    See eq 7. This formula is a definition, and so was not verified.

    Examples
    --------
    >>> value = failure_lower_bound(flaw_rate=0.1, flawed_survival=0.5)
    >>> print(f"{value:.6g}")
    0.05
    """
    flaw_rate = _check.real("flaw_rate", flaw_rate, "[0, 1]")
    flawed_survival = _check.real("flawed_survival", flawed_survival, "[0, 1]")

    def formula(flaw_rate: Array, flawed_survival: Array) -> Array:
        return flaw_rate * (1 - flawed_survival)

    return _apply.value(formula, flaw_rate, flawed_survival, probability=True, light=True)


def detection_size(flaw_rate: ArrayLike, level: ArrayLike) -> Real:
    """The smallest sample that shows a flaw with probability `level`.

    Model
    -----
    Each device has a flaw by itself, with the probability `flaw_rate`. Stress and strength are
    independent.

    Formula
    -------
    ⌈(log(1 - γ))/(log(1 - ε))⌉

    Parameters
    ----------
    flaw_rate : array_like
        The paper's ε: a real number in (0, 1).
    level : array_like
        The paper's γ: a real number in (0, 1).

    Accuracy
    --------
    At 224 seeded points, with arguments from 1e-199 to 1e-1 in size, the relative error is at most
    1e-14 × max(1, condition number).

    Source
    ------
    A note on a difficulty inherent in estimating reliability from stress-strength relationships
    B. Harris and A. P. Soms, MRC Technical Summary Report 2123, University of Wisconsin–Madison (1980)
    Not in the paper, which comes nearest at eq 6. This formula is proved.

    Examples
    --------
    >>> value = detection_size(flaw_rate=0.1, level=0.5)
    >>> print(f"{value:.6g}")
    7
    """
    flaw_rate = _check.real("flaw_rate", flaw_rate, "(0, 1)")
    level = _check.real("level", level, "(0, 1)")

    def formula(flaw_rate: Array, level: Array) -> Array:
        return np.ceil(np.log1p(-level) / np.log1p(-flaw_rate))

    return _apply.value(formula, flaw_rate, level)


def failure_upper_limit(
    stress_mean: ArrayLike,
    stress_sd: ArrayLike,
    strength_mean: ArrayLike,
    strength_sd: ArrayLike,
    stress_size: ArrayLike,
    strength_size: ArrayLike,
    level: ArrayLike,
) -> Real:
    """An asymptotic upper confidence limit for the normal failure probability, from the means and standard
    deviations of two samples.

    Model
    -----
    Stress and strength are independent and normal, and no device has a flaw.

    Formula
    -------
    Φ(√((A σ_X^4 · (μ_X - μ_Y)^2)/(2 N_X - 2) + (A σ_Y^4 · (μ_X - μ_Y)^2)/(2 N_Y - 2) + (σ_Y^2)/(N_Y ·
    (σ_X^2 + σ_Y^2)) + (σ_X^2)/(N_X · (σ_X^2 + σ_Y^2))) Φ^(-1)(γ) - (μ_X - μ_Y)/(√(σ_X^2 + σ_Y^2)))
    where A = 1/((σ_X^2 + σ_Y^2)^3)
    Φ is the standard normal distribution function.
    Φ^(-1) is the standard normal quantile.

    Parameters
    ----------
    stress_mean : array_like
        The paper's μ_Y: a real number in (-inf, inf).
    stress_sd : array_like
        The paper's σ_Y: a real number in (0, inf).
    strength_mean : array_like
        The paper's μ_X: a real number in (-inf, inf).
    strength_sd : array_like
        The paper's σ_X: a real number in (0, inf).
    stress_size : array_like
        The paper's N_Y: an integer in [2, inf).
    strength_size : array_like
        The paper's N_X: an integer in [2, inf).
    level : array_like
        The paper's γ: a real number in (0, 1).

    Erratum
    -------
    In sec 4, confidence limit the paper prints 7 × 10^(-7) for 27 × 10^(-7).

    Accuracy
    --------
    At 240 seeded points, with arguments from 1e-299 to 1e294 in size, the relative error is at most
    1e-14 × max(1, condition number).

    Source
    ------
    A note on a difficulty inherent in estimating reliability from stress-strength relationships
    B. Harris and A. P. Soms, MRC Technical Summary Report 2123, University of Wisconsin–Madison (1980)
    See sec 4, confidence limit. This formula is a definition, and so was not verified.

    Examples
    --------
    >>> value = failure_upper_limit(
    ...     stress_mean=0.5,
    ...     stress_sd=5,
    ...     strength_mean=10,
    ...     strength_sd=0.5,
    ...     stress_size=10,
    ...     strength_size=3,
    ...     level=0.5,
    ... )
    >>> print(f"{value:.6g}")
    0.0293408
    """
    stress_mean = _check.real("stress_mean", stress_mean, "(-inf, inf)")
    stress_sd = _check.real("stress_sd", stress_sd, "(0, inf)")
    strength_mean = _check.real("strength_mean", strength_mean, "(-inf, inf)")
    strength_sd = _check.real("strength_sd", strength_sd, "(0, inf)")
    stress_size = _check.integer("stress_size", stress_size, "[2, inf)")
    strength_size = _check.integer("strength_size", strength_size, "[2, inf)")
    level = _check.real("level", level, "(0, 1)")

    def formula(
        stress_mean: Array,
        stress_sd: Array,
        strength_mean: Array,
        strength_sd: Array,
        stress_size: Array,
        strength_size: Array,
        level: Array,
    ) -> Array:
        strength_sd_squared = strength_sd**2
        stress_sd_squared = stress_sd**2
        sd_radicand = strength_sd_squared + stress_sd_squared
        mean_gap = strength_mean - stress_mean
        mean_gap_squared = mean_gap**2
        sd_product = sd_radicand**2 * sd_radicand
        radicand = (
            strength_sd_squared / (strength_size * sd_radicand)
            + stress_sd_squared / (stress_size * sd_radicand)
            + strength_sd_squared**2 * mean_gap_squared / (sd_product * (2 * strength_size - 2))
            + stress_sd_squared**2 * mean_gap_squared / (sd_product * (2 * stress_size - 2))
        )
        return special.ndtr(np.sqrt(radicand) * special.ndtri(level) - mean_gap / np.sqrt(sd_radicand))

    return _apply.value(
        formula,
        stress_mean,
        stress_sd,
        strength_mean,
        strength_sd,
        stress_size,
        strength_size,
        level,
        probability=True,
    )
