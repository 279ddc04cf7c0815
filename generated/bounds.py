# Written by `derive build` as bounds.py. Do not edit.
"""Verified results of:

Assessing how the dependence structure affects the reliability parameter of the strength-stress
model
A. Barbiero, UNCECOMP 2017, ECCOMAS Proceedia
"""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from . import _apply, _check
from ._check import Array, Real

__all__ = [
    "cauchy_bounds",
    "cauchy_comonotone_failure",
    "cauchy_comonotone_reliability",
    "cauchy_countermonotone_failure",
    "cauchy_countermonotone_reliability",
    "cauchy_independent_failure",
    "cauchy_independent_reliability",
    "normal_bounds",
    "normal_comonotone_failure",
    "normal_comonotone_reliability",
    "normal_countermonotone_failure",
    "normal_countermonotone_reliability",
    "normal_independent_failure",
    "normal_independent_reliability",
]


def normal_bounds(
    stress_mean: ArrayLike, stress_sd: ArrayLike, strength_mean: ArrayLike, strength_sd: ArrayLike
) -> tuple[Real, Real]:
    """The sharp bounds on the reliability of normal stress and strength under any dependence.

    Model
    -----
    The laws of stress and strength are known, each by itself. The name of the function says how they
    are joined.

    Formula
    -------
    ({{0 if μ_x - μ_y ≥ 0;
    B - 1 if μ_x - μ_y ≤ 0} if σ_x = σ_y;
    Φ((σ_y · (μ_y - μ_x) - A σ_x)/(σ_y^2 - σ_x^2)) + Φ((A σ_y - σ_x · (μ_y - μ_x))/(σ_y^2 - σ_x^2)) - 1
    otherwise}, {{B if μ_x - μ_y ≥ 0;
    1 if μ_x - μ_y ≤ 0} if σ_x = σ_y;
    Φ((A σ_x + σ_y · (μ_y - μ_x))/(σ_y^2 - σ_x^2)) + Φ((-A σ_y - σ_x · (μ_y - μ_x))/(σ_y^2 - σ_x^2))
    otherwise})
    where A = √(μ_x^2 - 2 μ_x μ_y + μ_y^2 + 2 σ_x^2 log(σ_x) - 2 σ_x^2 log(σ_y) - 2 σ_y^2 log(σ_x) + 2
    σ_y^2 log(σ_y))
    where B = 2 Φ((μ_y - μ_x)/(2 σ_x))
    Φ is the standard normal distribution function.

    Definition
    ----------
    (sup_(-∞ < x < ∞) max(0, Φ((x - μ_x)/σ_x) - Φ((x - μ_y)/σ_y)), inf_(-∞ < x < ∞) min(1, Φ((x -
    μ_x)/σ_x) - Φ((x - μ_y)/σ_y) + 1))

    Parameters
    ----------
    stress_mean : array_like
        The paper's μ_x: a real number in (-inf, inf).
    stress_sd : array_like
        The paper's σ_x: a real number in (0, inf).
    strength_mean : array_like
        The paper's μ_y: a real number in (-inf, inf).
    strength_sd : array_like
        The paper's σ_y: a real number in (0, inf).

    Erratum
    -------
    In eq 23 the paper prints Φ((-σ_xη - σ_yφ)/(σ_y^2 - σ_x^2)) + Φ((σ_yη - σ_xφ)/(σ_y^2 - σ_x^2)) - 1
    for Φ((-σ_xη + σ_yφ)/(σ_y^2 - σ_x^2)) + Φ((σ_yη - σ_xφ)/(σ_y^2 - σ_x^2)) - 1. In eq 24 the paper
    prints Φ((-σ_x η + σ_y φ)/(σ_y^2 - σ_x^2)) + Φ((σ_y η + σ_x φ)/(σ_y^2 - σ_x^2)) for Φ((-σ_x η - σ_y
    φ)/(σ_y^2 - σ_x^2)) + Φ((σ_y η + σ_x φ)/(σ_y^2 - σ_x^2)).

    Accuracy
    --------
    At 240 seeded points, with arguments from 1e-289 to 1e295 in size, the relative error is at most
    1e-14 × max(1, condition number).

    Source
    ------
    Assessing how the dependence structure affects the reliability parameter of the strength-stress
    model
    A. Barbiero, UNCECOMP 2017, ECCOMAS Proceedia
    See eq 23. This formula is proved.

    Examples
    --------
    >>> lower, upper = normal_bounds(stress_mean=0.5, stress_sd=5, strength_mean=10, strength_sd=0.5)
    >>> print(f"{lower:.6g}, {upper:.6g}")
    0.944983, 0.987413
    """
    stress_mean = _check.real("stress_mean", stress_mean, "(-inf, inf)")
    stress_sd = _check.real("stress_sd", stress_sd, "(0, inf)")
    strength_mean = _check.real("strength_mean", strength_mean, "(-inf, inf)")
    strength_sd = _check.real("strength_sd", strength_sd, "(0, inf)")

    def formula(
        stress_mean: Array, stress_sd: Array, strength_mean: Array, strength_sd: Array
    ) -> tuple[Array, Array]:
        mean_above = strength_mean > stress_mean
        log_sd_ratio = np.log(strength_sd / stress_sd)
        mean_gap = strength_mean - stress_mean
        mean_gap_squared = mean_gap**2
        total = 2 * strength_sd**2 * log_sd_ratio + mean_gap_squared
        sd_gap = strength_sd - stress_sd
        sd_total = strength_sd + stress_sd
        root = np.sqrt(2 * sd_gap * sd_total * log_sd_ratio + mean_gap_squared)
        abs_mean_gap = np.abs(mean_gap)
        denominator = strength_sd * root + stress_sd * abs_mean_gap
        sd_product = 2 * stress_sd**2 * log_sd_ratio
        second_denominator = strength_sd * abs_mean_gap + stress_sd * root
        sd_equal = strength_sd == stress_sd
        sd_gap_times_sd_total = sd_gap * sd_total
        z = -denominator / sd_gap_times_sd_total
        second_z = -second_denominator / sd_gap_times_sd_total
        lower_tail_z = special.ndtr(z)
        sd_denominator = (stress_sd - strength_sd) * sd_total
        lower_tail = special.ndtr(-second_denominator / sd_denominator)
        erf = special.erf(np.sqrt(2) * (mean_gap_squared - sd_product) / (2 * second_denominator))
        chosen = special.erf(np.sqrt(2) * total / (2 * denominator)) / 2 + erf / 2
        otherwise = special.ndtr(-denominator / sd_denominator) - lower_tail
        piece = np.where(z + second_z < 0, special.ndtr(second_z) - lower_tail_z, otherwise)
        lower = np.where(mean_above, chosen, np.where(sd_equal, 0, piece))
        second_lower_tail = special.ndtr((sd_product - mean_gap_squared) / second_denominator)
        second_otherwise = special.ndtr(-total / denominator) + second_lower_tail
        second_piece = np.where(mean_above, lower_tail_z + lower_tail, second_otherwise)
        upper = np.where(sd_equal & (strength_mean >= stress_mean), 1, second_piece)
        return lower, upper

    return _apply.values(formula, stress_mean, stress_sd, strength_mean, strength_sd, probability=True)


def normal_independent_reliability(
    stress_mean: ArrayLike, stress_sd: ArrayLike, strength_mean: ArrayLike, strength_sd: ArrayLike
) -> Real:
    """Reliability of independent normal stress and strength.

    Model
    -----
    The laws of stress and strength are known, each by itself. The name of the function says how they
    are joined.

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
        The paper's μ_x: a real number in (-inf, inf).
    stress_sd : array_like
        The paper's σ_x: a real number in (0, inf).
    strength_mean : array_like
        The paper's μ_y: a real number in (-inf, inf).
    strength_sd : array_like
        The paper's σ_y: a real number in (0, inf).

    Accuracy
    --------
    At 240 seeded points, with arguments from 1e-289 to 1e295 in size, the relative error is at most
    1e-14 × max(1, condition number).

    Source
    ------
    Assessing how the dependence structure affects the reliability parameter of the strength-stress
    model
    A. Barbiero, UNCECOMP 2017, ECCOMAS Proceedia
    See eq 25. This formula is proved.

    Examples
    --------
    >>> value = normal_independent_reliability(
    ...     stress_mean=0.5,
    ...     stress_sd=5,
    ...     strength_mean=10,
    ...     strength_sd=0.5,
    ... )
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


def normal_independent_failure(
    stress_mean: ArrayLike, stress_sd: ArrayLike, strength_mean: ArrayLike, strength_sd: ArrayLike
) -> Real:
    """Failure probability of independent normal stress and strength.

    Model
    -----
    The laws of stress and strength are known, each by itself. The name of the function says how they
    are joined.

    Formula
    -------
    1 - Φ((μ_y - μ_x)/(√(σ_x^2 + σ_y^2)))
    Φ is the standard normal distribution function.

    Definition
    ----------
    1 - ∫_(-∞)^∞ (√2 exp(-((x - μ_y)^2)/(2 σ_y^2)) Φ((x - μ_x)/σ_x))/(2 √π σ_y) dx

    Parameters
    ----------
    stress_mean : array_like
        The paper's μ_x: a real number in (-inf, inf).
    stress_sd : array_like
        The paper's σ_x: a real number in (0, inf).
    strength_mean : array_like
        The paper's μ_y: a real number in (-inf, inf).
    strength_sd : array_like
        The paper's σ_y: a real number in (0, inf).

    Accuracy
    --------
    At 240 seeded points, with arguments from 1e-289 to 1e295 in size, the relative error is at most
    1e-14 × max(1, condition number).

    Source
    ------
    Assessing how the dependence structure affects the reliability parameter of the strength-stress
    model
    A. Barbiero, UNCECOMP 2017, ECCOMAS Proceedia
    See eq 25. This formula is proved.

    Examples
    --------
    >>> value = normal_independent_failure(
    ...     stress_mean=0.5,
    ...     stress_sd=5,
    ...     strength_mean=10,
    ...     strength_sd=0.5,
    ... )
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


def normal_comonotone_reliability(
    stress_mean: ArrayLike, stress_sd: ArrayLike, strength_mean: ArrayLike, strength_sd: ArrayLike
) -> Real:
    """Reliability of comonotone normal stress and strength.

    Model
    -----
    The laws of stress and strength are known, each by itself. The name of the function says how they
    are joined.

    Formula
    -------
    {Φ((μ_y - μ_x)/(σ_y - σ_x)) if σ_x - σ_y < 0;
    Φ((μ_x - μ_y)/(σ_y - σ_x)) if σ_x - σ_y > 0;
    1 if μ_x - μ_y < 0;
    0 otherwise}
    Φ is the standard normal distribution function.

    Definition
    ----------
    {∫_((μ_x - μ_y)/(σ_y - σ_x))^∞ (√2 e^(-x^2/2))/(2 √π) dx if σ_x - σ_y < 0;
    ∫_(-∞)^((μ_x - μ_y)/(σ_y - σ_x)) (√2 e^(-x^2/2))/(2 √π) dx if σ_x - σ_y > 0;
    1 if μ_x - μ_y < 0;
    0 otherwise}

    Parameters
    ----------
    stress_mean : array_like
        The paper's μ_x: a real number in (-inf, inf).
    stress_sd : array_like
        The paper's σ_x: a real number in (0, inf).
    strength_mean : array_like
        The paper's μ_y: a real number in (-inf, inf).
    strength_sd : array_like
        The paper's σ_y: a real number in (0, inf).

    Accuracy
    --------
    At 240 seeded points, with arguments from 1e-289 to 1e295 in size, the relative error is at most
    1e-14 × max(1, condition number).

    Source
    ------
    Assessing how the dependence structure affects the reliability parameter of the strength-stress
    model
    A. Barbiero, UNCECOMP 2017, ECCOMAS Proceedia
    See eq 26. This formula is proved.

    Examples
    --------
    >>> value = normal_comonotone_reliability(
    ...     stress_mean=0.5,
    ...     stress_sd=5,
    ...     strength_mean=10,
    ...     strength_sd=0.5,
    ... )
    >>> print(f"{value:.6g}")
    0.982619
    """
    stress_mean = _check.real("stress_mean", stress_mean, "(-inf, inf)")
    stress_sd = _check.real("stress_sd", stress_sd, "(0, inf)")
    strength_mean = _check.real("strength_mean", strength_mean, "(-inf, inf)")
    strength_sd = _check.real("strength_sd", strength_sd, "(0, inf)")

    def formula(stress_mean: Array, stress_sd: Array, strength_mean: Array, strength_sd: Array) -> Array:
        sd_gap = strength_sd - stress_sd
        mean_gap = strength_mean - stress_mean
        lower_tail_gap_ratio = special.ndtr((stress_mean - strength_mean) / sd_gap)
        piece = np.where(sd_gap < 0, lower_tail_gap_ratio, np.where(mean_gap > 0, 1, 0))
        return np.where(sd_gap > 0, special.ndtr(mean_gap / sd_gap), piece)

    return _apply.value(formula, stress_mean, stress_sd, strength_mean, strength_sd, probability=True)


def normal_comonotone_failure(
    stress_mean: ArrayLike, stress_sd: ArrayLike, strength_mean: ArrayLike, strength_sd: ArrayLike
) -> Real:
    """Failure probability of comonotone normal stress and strength.

    Model
    -----
    The laws of stress and strength are known, each by itself. The name of the function says how they
    are joined.

    Formula
    -------
    {Φ((μ_x - μ_y)/(σ_y - σ_x)) if σ_x - σ_y < 0;
    1 - Φ((μ_x - μ_y)/(σ_y - σ_x)) if σ_x - σ_y > 0;
    0 if μ_x - μ_y < 0;
    1 otherwise}
    Φ is the standard normal distribution function.

    Definition
    ----------
    1 - {∫_((μ_x - μ_y)/(σ_y - σ_x))^∞ (√2 e^(-x^2/2))/(2 √π) dx if σ_x - σ_y < 0;
    ∫_(-∞)^((μ_x - μ_y)/(σ_y - σ_x)) (√2 e^(-x^2/2))/(2 √π) dx if σ_x - σ_y > 0;
    1 if μ_x - μ_y < 0;
    0 otherwise}

    Parameters
    ----------
    stress_mean : array_like
        The paper's μ_x: a real number in (-inf, inf).
    stress_sd : array_like
        The paper's σ_x: a real number in (0, inf).
    strength_mean : array_like
        The paper's μ_y: a real number in (-inf, inf).
    strength_sd : array_like
        The paper's σ_y: a real number in (0, inf).

    Accuracy
    --------
    At 240 seeded points, with arguments from 1e-289 to 1e295 in size, the relative error is at most
    1e-14 × max(1, condition number).

    Source
    ------
    Assessing how the dependence structure affects the reliability parameter of the strength-stress
    model
    A. Barbiero, UNCECOMP 2017, ECCOMAS Proceedia
    See eq 26. This formula is proved.

    Examples
    --------
    >>> value = normal_comonotone_failure(
    ...     stress_mean=0.5,
    ...     stress_sd=5,
    ...     strength_mean=10,
    ...     strength_sd=0.5,
    ... )
    >>> print(f"{value:.6g}")
    0.0173814
    """
    stress_mean = _check.real("stress_mean", stress_mean, "(-inf, inf)")
    stress_sd = _check.real("stress_sd", stress_sd, "(0, inf)")
    strength_mean = _check.real("strength_mean", strength_mean, "(-inf, inf)")
    strength_sd = _check.real("strength_sd", strength_sd, "(0, inf)")

    def formula(stress_mean: Array, stress_sd: Array, strength_mean: Array, strength_sd: Array) -> Array:
        sd_gap = strength_sd - stress_sd
        mean_gap = strength_mean - stress_mean
        piece = np.where(sd_gap < 0, special.ndtr(mean_gap / sd_gap), np.where(mean_gap > 0, 0, 1))
        return np.where(sd_gap > 0, special.ndtr((stress_mean - strength_mean) / sd_gap), piece)

    return _apply.value(formula, stress_mean, stress_sd, strength_mean, strength_sd, probability=True)


def normal_countermonotone_reliability(
    stress_mean: ArrayLike, stress_sd: ArrayLike, strength_mean: ArrayLike, strength_sd: ArrayLike
) -> Real:
    """Reliability of countermonotone normal stress and strength.

    Model
    -----
    The laws of stress and strength are known, each by itself. The name of the function says how they
    are joined.

    Formula
    -------
    Φ((μ_y - μ_x)/(σ_x + σ_y))
    Φ is the standard normal distribution function.

    Definition
    ----------
    ∫_(-∞)^((μ_x - μ_y)/(-σ_x - σ_y)) (√2 e^(-x^2/2))/(2 √π) dx

    Parameters
    ----------
    stress_mean : array_like
        The paper's μ_x: a real number in (-inf, inf).
    stress_sd : array_like
        The paper's σ_x: a real number in (0, inf).
    strength_mean : array_like
        The paper's μ_y: a real number in (-inf, inf).
    strength_sd : array_like
        The paper's σ_y: a real number in (0, inf).

    Accuracy
    --------
    At 240 seeded points, with arguments from 1e-289 to 1e295 in size, the relative error is at most
    1e-14 × max(1, condition number).

    Source
    ------
    Assessing how the dependence structure affects the reliability parameter of the strength-stress
    model
    A. Barbiero, UNCECOMP 2017, ECCOMAS Proceedia
    See eq 27. This formula is proved.

    Examples
    --------
    >>> value = normal_countermonotone_reliability(
    ...     stress_mean=0.5,
    ...     stress_sd=5,
    ...     strength_mean=10,
    ...     strength_sd=0.5,
    ... )
    >>> print(f"{value:.6g}")
    0.957941
    """
    stress_mean = _check.real("stress_mean", stress_mean, "(-inf, inf)")
    stress_sd = _check.real("stress_sd", stress_sd, "(0, inf)")
    strength_mean = _check.real("strength_mean", strength_mean, "(-inf, inf)")
    strength_sd = _check.real("strength_sd", strength_sd, "(0, inf)")

    def formula(stress_mean: Array, stress_sd: Array, strength_mean: Array, strength_sd: Array) -> Array:
        return special.ndtr((strength_mean - stress_mean) / (strength_sd + stress_sd))

    return _apply.value(formula, stress_mean, stress_sd, strength_mean, strength_sd, probability=True)


def normal_countermonotone_failure(
    stress_mean: ArrayLike, stress_sd: ArrayLike, strength_mean: ArrayLike, strength_sd: ArrayLike
) -> Real:
    """Failure probability of countermonotone normal stress and strength.

    Model
    -----
    The laws of stress and strength are known, each by itself. The name of the function says how they
    are joined.

    Formula
    -------
    1 - Φ((μ_y - μ_x)/(σ_x + σ_y))
    Φ is the standard normal distribution function.

    Definition
    ----------
    1 - ∫_(-∞)^((μ_x - μ_y)/(-σ_x - σ_y)) (√2 e^(-x^2/2))/(2 √π) dx

    Parameters
    ----------
    stress_mean : array_like
        The paper's μ_x: a real number in (-inf, inf).
    stress_sd : array_like
        The paper's σ_x: a real number in (0, inf).
    strength_mean : array_like
        The paper's μ_y: a real number in (-inf, inf).
    strength_sd : array_like
        The paper's σ_y: a real number in (0, inf).

    Accuracy
    --------
    At 240 seeded points, with arguments from 1e-289 to 1e295 in size, the relative error is at most
    1e-14 × max(1, condition number).

    Source
    ------
    Assessing how the dependence structure affects the reliability parameter of the strength-stress
    model
    A. Barbiero, UNCECOMP 2017, ECCOMAS Proceedia
    See eq 27. This formula is proved.

    Examples
    --------
    >>> value = normal_countermonotone_failure(
    ...     stress_mean=0.5,
    ...     stress_sd=5,
    ...     strength_mean=10,
    ...     strength_sd=0.5,
    ... )
    >>> print(f"{value:.6g}")
    0.0420593
    """
    stress_mean = _check.real("stress_mean", stress_mean, "(-inf, inf)")
    stress_sd = _check.real("stress_sd", stress_sd, "(0, inf)")
    strength_mean = _check.real("strength_mean", strength_mean, "(-inf, inf)")
    strength_sd = _check.real("strength_sd", strength_sd, "(0, inf)")

    def formula(stress_mean: Array, stress_sd: Array, strength_mean: Array, strength_sd: Array) -> Array:
        return special.ndtr((stress_mean - strength_mean) / (strength_sd + stress_sd))

    return _apply.value(formula, stress_mean, stress_sd, strength_mean, strength_sd, probability=True)


def cauchy_bounds(
    stress_location: ArrayLike,
    stress_scale: ArrayLike,
    strength_location: ArrayLike,
    strength_scale: ArrayLike,
) -> tuple[Real, Real]:
    """The sharp bounds on the reliability of Cauchy stress and strength under any dependence.

    Model
    -----
    The laws of stress and strength are known, each by itself. The name of the function says how they
    are joined.

    Formula
    -------
    ({{0 if α_x - α_y ≥ 0;
    B if α_x - α_y ≤ 0} if β_x = β_y;
    (arctan((α_y - A β_x - α_x)/(β_y - β_x)) + arctan((A β_y + α_x - α_y)/(β_y - β_x)))/π otherwise},
    {{B + 1 if α_x - α_y ≥ 0;
    1 if α_x - α_y ≤ 0} if β_x = β_y;
    (arctan((A β_x - α_x + α_y)/(β_y - β_x)) + arctan((α_x - A β_y - α_y)/(β_y - β_x)))/π + 1
    otherwise})
    where A = √((α_x^2 - 2 α_x α_y + α_y^2 + β_x^2 - 2 β_x β_y + β_y^2)/(β_x β_y))
    where B = (2 arctan((α_y - α_x)/(2 β_x)))/π

    Definition
    ----------
    (sup_(-∞ < x < ∞) max(0, (arctan((x - α_x)/β_x))/π - (arctan((x - α_y)/β_y))/π), inf_(-∞ < x < ∞)
    min(1, (arctan((x - α_x)/β_x))/π - (arctan((x - α_y)/β_y))/π + 1))

    Parameters
    ----------
    stress_location : array_like
        The paper's α_x: a real number in (-inf, inf).
    stress_scale : array_like
        The paper's β_x: a real number in (0, inf).
    strength_location : array_like
        The paper's α_y: a real number in (-inf, inf).
    strength_scale : array_like
        The paper's β_y: a real number in (0, inf).

    Accuracy
    --------
    At 240 seeded points, with arguments from 1e-289 to 1e295 in size, the relative error is at most
    1e-14 × max(1, condition number).

    Source
    ------
    Assessing how the dependence structure affects the reliability parameter of the strength-stress
    model
    A. Barbiero, UNCECOMP 2017, ECCOMAS Proceedia
    See eq 32. This formula is proved.

    Examples
    --------
    >>> lower, upper = cauchy_bounds(
    ...     stress_location=0.5,
    ...     stress_scale=5,
    ...     strength_location=10,
    ...     strength_scale=0.5,
    ... )
    >>> print(f"{lower:.6g}, {upper:.6g}")
    0.739937, 0.925968
    """
    stress_location = _check.real("stress_location", stress_location, "(-inf, inf)")
    stress_scale = _check.real("stress_scale", stress_scale, "(0, inf)")
    strength_location = _check.real("strength_location", strength_location, "(-inf, inf)")
    strength_scale = _check.real("strength_scale", strength_scale, "(0, inf)")

    def formula(
        stress_location: Array, stress_scale: Array, strength_location: Array, strength_scale: Array
    ) -> tuple[Array, Array]:
        equal_in_regime = (strength_location == stress_location) & (strength_scale == stress_scale)
        location_above = strength_location > stress_location
        scale_total = strength_scale + stress_scale
        scale_gap_squared = (strength_scale - stress_scale) ** 2
        location_gap = strength_location - stress_location
        location_gap_squared = location_gap**2
        scale_total_squared = scale_total**2
        total = location_gap_squared + scale_total_squared
        scale_denominator = 4 * strength_scale * stress_scale
        root = np.sqrt(scale_gap_squared * total / scale_denominator + location_gap_squared)
        abs_location_gap = np.abs(location_gap)
        root_plus_abs_location_gap = root + abs_location_gap
        rise = scale_total * root_plus_abs_location_gap
        root_times_abs_location_gap = root * abs_location_gap
        denominator = scale_denominator * root_plus_abs_location_gap
        second_rise = scale_gap_squared * scale_total * total / denominator
        otherwise = np.arctan2(second_rise, root_times_abs_location_gap + scale_total_squared) / np.pi
        chosen = np.arctan2(rise, scale_total_squared - root_times_abs_location_gap) / np.pi
        lower = np.where(equal_in_regime, 0, np.where(location_above, chosen, otherwise))
        second_otherwise = np.arctan2(rise, root_times_abs_location_gap - scale_total_squared) / np.pi
        upper = np.where(equal_in_regime, 1, np.where(location_above, 1 - otherwise, second_otherwise))
        return lower, upper

    return _apply.values(
        formula, stress_location, stress_scale, strength_location, strength_scale, probability=True
    )


def cauchy_independent_reliability(
    stress_location: ArrayLike,
    stress_scale: ArrayLike,
    strength_location: ArrayLike,
    strength_scale: ArrayLike,
) -> Real:
    """Reliability of independent Cauchy stress and strength.

    Model
    -----
    The laws of stress and strength are known, each by itself. The name of the function says how they
    are joined.

    Formula
    -------
    1/2 - (arctan((α_x - α_y)/(β_x + β_y)))/π

    Definition
    ----------
    ∫_(-∞)^∞ (β_y · ((arctan((x - α_x)/β_x))/π + 1/2))/(π (β_y^2 + (x - α_y)^2)) dx

    Parameters
    ----------
    stress_location : array_like
        The paper's α_x: a real number in (-inf, inf).
    stress_scale : array_like
        The paper's β_x: a real number in (0, inf).
    strength_location : array_like
        The paper's α_y: a real number in (-inf, inf).
    strength_scale : array_like
        The paper's β_y: a real number in (0, inf).

    Accuracy
    --------
    At 240 seeded points, with arguments from 1e-289 to 1e295 in size, the relative error is at most
    1e-14 × max(1, condition number).

    Source
    ------
    Assessing how the dependence structure affects the reliability parameter of the strength-stress
    model
    A. Barbiero, UNCECOMP 2017, ECCOMAS Proceedia
    See sec 4.2, independent. This formula is proved.

    Examples
    --------
    >>> value = cauchy_independent_reliability(
    ...     stress_location=0.5,
    ...     stress_scale=5,
    ...     strength_location=10,
    ...     strength_scale=0.5,
    ... )
    >>> print(f"{value:.6g}")
    0.832952
    """
    stress_location = _check.real("stress_location", stress_location, "(-inf, inf)")
    stress_scale = _check.real("stress_scale", stress_scale, "(0, inf)")
    strength_location = _check.real("strength_location", strength_location, "(-inf, inf)")
    strength_scale = _check.real("strength_scale", strength_scale, "(0, inf)")

    def formula(
        stress_location: Array, stress_scale: Array, strength_location: Array, strength_scale: Array
    ) -> Array:
        return np.arctan2(1, (stress_location - strength_location) / (strength_scale + stress_scale)) / np.pi

    return _apply.value(
        formula, stress_location, stress_scale, strength_location, strength_scale, probability=True
    )


def cauchy_independent_failure(
    stress_location: ArrayLike,
    stress_scale: ArrayLike,
    strength_location: ArrayLike,
    strength_scale: ArrayLike,
) -> Real:
    """Failure probability of independent Cauchy stress and strength.

    Model
    -----
    The laws of stress and strength are known, each by itself. The name of the function says how they
    are joined.

    Formula
    -------
    (arctan((α_x - α_y)/(β_x + β_y)))/π + 1/2

    Definition
    ----------
    1 - ∫_(-∞)^∞ (β_y · ((arctan((x - α_x)/β_x))/π + 1/2))/(π (β_y^2 + (x - α_y)^2)) dx

    Parameters
    ----------
    stress_location : array_like
        The paper's α_x: a real number in (-inf, inf).
    stress_scale : array_like
        The paper's β_x: a real number in (0, inf).
    strength_location : array_like
        The paper's α_y: a real number in (-inf, inf).
    strength_scale : array_like
        The paper's β_y: a real number in (0, inf).

    Accuracy
    --------
    At 240 seeded points, with arguments from 1e-289 to 1e295 in size, the relative error is at most
    1e-14 × max(1, condition number).

    Source
    ------
    Assessing how the dependence structure affects the reliability parameter of the strength-stress
    model
    A. Barbiero, UNCECOMP 2017, ECCOMAS Proceedia
    See sec 4.2, independent. This formula is proved.

    Examples
    --------
    >>> value = cauchy_independent_failure(
    ...     stress_location=0.5,
    ...     stress_scale=5,
    ...     strength_location=10,
    ...     strength_scale=0.5,
    ... )
    >>> print(f"{value:.6g}")
    0.167048
    """
    stress_location = _check.real("stress_location", stress_location, "(-inf, inf)")
    stress_scale = _check.real("stress_scale", stress_scale, "(0, inf)")
    strength_location = _check.real("strength_location", strength_location, "(-inf, inf)")
    strength_scale = _check.real("strength_scale", strength_scale, "(0, inf)")

    def formula(
        stress_location: Array, stress_scale: Array, strength_location: Array, strength_scale: Array
    ) -> Array:
        return np.arctan2(1, (strength_location - stress_location) / (strength_scale + stress_scale)) / np.pi

    return _apply.value(
        formula, stress_location, stress_scale, strength_location, strength_scale, probability=True
    )


def cauchy_comonotone_reliability(
    stress_location: ArrayLike,
    stress_scale: ArrayLike,
    strength_location: ArrayLike,
    strength_scale: ArrayLike,
) -> Real:
    """Reliability of comonotone Cauchy stress and strength.

    Model
    -----
    The laws of stress and strength are known, each by itself. The name of the function says how they
    are joined.

    Formula
    -------
    {(π/2 - arctan((α_x - α_y)/(β_y - β_x)))/π if β_x - β_y < 0;
    (arctan((α_x - α_y)/(β_y - β_x)) + π/2)/π if β_x - β_y > 0;
    1 if α_x - α_y < 0;
    0 otherwise}

    Definition
    ----------
    {∫_((α_x - α_y)/(β_y - β_x))^∞ 1/(π (x^2 + 1)) dx if β_x - β_y < 0;
    ∫_(-∞)^((α_x - α_y)/(β_y - β_x)) 1/(π (x^2 + 1)) dx if β_x - β_y > 0;
    1 if α_x - α_y < 0;
    0 otherwise}

    Parameters
    ----------
    stress_location : array_like
        The paper's α_x: a real number in (-inf, inf).
    stress_scale : array_like
        The paper's β_x: a real number in (0, inf).
    strength_location : array_like
        The paper's α_y: a real number in (-inf, inf).
    strength_scale : array_like
        The paper's β_y: a real number in (0, inf).

    Accuracy
    --------
    At 240 seeded points, with arguments from 1e-289 to 1e295 in size, the relative error is at most
    1e-14 × max(1, condition number).

    Source
    ------
    Assessing how the dependence structure affects the reliability parameter of the strength-stress
    model
    A. Barbiero, UNCECOMP 2017, ECCOMAS Proceedia
    See sec 4.2, comonotone. This formula is proved.

    Examples
    --------
    >>> value = cauchy_comonotone_reliability(
    ...     stress_location=0.5,
    ...     stress_scale=5,
    ...     strength_location=10,
    ...     strength_scale=0.5,
    ... )
    >>> print(f"{value:.6g}")
    0.859188
    """
    stress_location = _check.real("stress_location", stress_location, "(-inf, inf)")
    stress_scale = _check.real("stress_scale", stress_scale, "(0, inf)")
    strength_location = _check.real("strength_location", strength_location, "(-inf, inf)")
    strength_scale = _check.real("strength_scale", strength_scale, "(0, inf)")

    def formula(
        stress_location: Array, stress_scale: Array, strength_location: Array, strength_scale: Array
    ) -> Array:
        scale_gap = strength_scale - stress_scale
        location_gap = strength_location - stress_location
        scaled_angle_gap_ratio = np.arctan2(1, (stress_location - strength_location) / scale_gap) / np.pi
        chosen = np.arctan2(1, location_gap / scale_gap) / np.pi
        piece = np.where(scale_gap < 0, chosen, np.where(location_gap > 0, 1, 0))
        return np.where(scale_gap > 0, scaled_angle_gap_ratio, piece)

    return _apply.value(
        formula, stress_location, stress_scale, strength_location, strength_scale, probability=True
    )


def cauchy_comonotone_failure(
    stress_location: ArrayLike,
    stress_scale: ArrayLike,
    strength_location: ArrayLike,
    strength_scale: ArrayLike,
) -> Real:
    """Failure probability of comonotone Cauchy stress and strength.

    Model
    -----
    The laws of stress and strength are known, each by itself. The name of the function says how they
    are joined.

    Formula
    -------
    {(arctan((α_x - α_y)/(β_y - β_x)))/π + 1/2 if β_x - β_y < 0;
    1/2 - (arctan((α_x - α_y)/(β_y - β_x)))/π if β_x - β_y > 0;
    0 if α_x - α_y < 0;
    1 otherwise}

    Definition
    ----------
    1 - {∫_((α_x - α_y)/(β_y - β_x))^∞ 1/(π (x^2 + 1)) dx if β_x - β_y < 0;
    ∫_(-∞)^((α_x - α_y)/(β_y - β_x)) 1/(π (x^2 + 1)) dx if β_x - β_y > 0;
    1 if α_x - α_y < 0;
    0 otherwise}

    Parameters
    ----------
    stress_location : array_like
        The paper's α_x: a real number in (-inf, inf).
    stress_scale : array_like
        The paper's β_x: a real number in (0, inf).
    strength_location : array_like
        The paper's α_y: a real number in (-inf, inf).
    strength_scale : array_like
        The paper's β_y: a real number in (0, inf).

    Accuracy
    --------
    At 240 seeded points, with arguments from 1e-289 to 1e295 in size, the relative error is at most
    1e-14 × max(1, condition number).

    Source
    ------
    Assessing how the dependence structure affects the reliability parameter of the strength-stress
    model
    A. Barbiero, UNCECOMP 2017, ECCOMAS Proceedia
    See sec 4.2, comonotone. This formula is proved.

    Examples
    --------
    >>> value = cauchy_comonotone_failure(
    ...     stress_location=0.5,
    ...     stress_scale=5,
    ...     strength_location=10,
    ...     strength_scale=0.5,
    ... )
    >>> print(f"{value:.6g}")
    0.140812
    """
    stress_location = _check.real("stress_location", stress_location, "(-inf, inf)")
    stress_scale = _check.real("stress_scale", stress_scale, "(0, inf)")
    strength_location = _check.real("strength_location", strength_location, "(-inf, inf)")
    strength_scale = _check.real("strength_scale", strength_scale, "(0, inf)")

    def formula(
        stress_location: Array, stress_scale: Array, strength_location: Array, strength_scale: Array
    ) -> Array:
        scale_gap = strength_scale - stress_scale
        location_gap = strength_location - stress_location
        scaled_angle_gap_ratio = np.arctan2(1, (stress_location - strength_location) / scale_gap) / np.pi
        piece = np.where(scale_gap < 0, scaled_angle_gap_ratio, np.where(location_gap > 0, 0, 1))
        return np.where(scale_gap > 0, np.arctan2(1, location_gap / scale_gap) / np.pi, piece)

    return _apply.value(
        formula, stress_location, stress_scale, strength_location, strength_scale, probability=True
    )


def cauchy_countermonotone_reliability(
    stress_location: ArrayLike,
    stress_scale: ArrayLike,
    strength_location: ArrayLike,
    strength_scale: ArrayLike,
) -> Real:
    """Reliability of countermonotone Cauchy stress and strength.

    Model
    -----
    The laws of stress and strength are known, each by itself. The name of the function says how they
    are joined.

    Formula
    -------
    (arctan((α_y - α_x)/(β_x + β_y)))/π + 1/2

    Definition
    ----------
    ∫_(-∞)^((α_x - α_y)/(-β_x - β_y)) 1/(π (x^2 + 1)) dx

    Parameters
    ----------
    stress_location : array_like
        The paper's α_x: a real number in (-inf, inf).
    stress_scale : array_like
        The paper's β_x: a real number in (0, inf).
    strength_location : array_like
        The paper's α_y: a real number in (-inf, inf).
    strength_scale : array_like
        The paper's β_y: a real number in (0, inf).

    Accuracy
    --------
    At 240 seeded points, with arguments from 1e-289 to 1e295 in size, the relative error is at most
    1e-14 × max(1, condition number).

    Source
    ------
    Assessing how the dependence structure affects the reliability parameter of the strength-stress
    model
    A. Barbiero, UNCECOMP 2017, ECCOMAS Proceedia
    See sec 4.2, countermonotone. This formula is proved.

    Examples
    --------
    >>> value = cauchy_countermonotone_reliability(
    ...     stress_location=0.5,
    ...     stress_scale=5,
    ...     strength_location=10,
    ...     strength_scale=0.5,
    ... )
    >>> print(f"{value:.6g}")
    0.832952
    """
    stress_location = _check.real("stress_location", stress_location, "(-inf, inf)")
    stress_scale = _check.real("stress_scale", stress_scale, "(0, inf)")
    strength_location = _check.real("strength_location", strength_location, "(-inf, inf)")
    strength_scale = _check.real("strength_scale", strength_scale, "(0, inf)")

    def formula(
        stress_location: Array, stress_scale: Array, strength_location: Array, strength_scale: Array
    ) -> Array:
        return np.arctan2(1, (stress_location - strength_location) / (strength_scale + stress_scale)) / np.pi

    return _apply.value(
        formula, stress_location, stress_scale, strength_location, strength_scale, probability=True
    )


def cauchy_countermonotone_failure(
    stress_location: ArrayLike,
    stress_scale: ArrayLike,
    strength_location: ArrayLike,
    strength_scale: ArrayLike,
) -> Real:
    """Failure probability of countermonotone Cauchy stress and strength.

    Model
    -----
    The laws of stress and strength are known, each by itself. The name of the function says how they
    are joined.

    Formula
    -------
    1/2 - (arctan((α_y - α_x)/(β_x + β_y)))/π

    Definition
    ----------
    1 - ∫_(-∞)^((α_x - α_y)/(-β_x - β_y)) 1/(π (x^2 + 1)) dx

    Parameters
    ----------
    stress_location : array_like
        The paper's α_x: a real number in (-inf, inf).
    stress_scale : array_like
        The paper's β_x: a real number in (0, inf).
    strength_location : array_like
        The paper's α_y: a real number in (-inf, inf).
    strength_scale : array_like
        The paper's β_y: a real number in (0, inf).

    Accuracy
    --------
    At 240 seeded points, with arguments from 1e-289 to 1e295 in size, the relative error is at most
    1e-14 × max(1, condition number).

    Source
    ------
    Assessing how the dependence structure affects the reliability parameter of the strength-stress
    model
    A. Barbiero, UNCECOMP 2017, ECCOMAS Proceedia
    See sec 4.2, countermonotone. This formula is proved.

    Examples
    --------
    >>> value = cauchy_countermonotone_failure(
    ...     stress_location=0.5,
    ...     stress_scale=5,
    ...     strength_location=10,
    ...     strength_scale=0.5,
    ... )
    >>> print(f"{value:.6g}")
    0.167048
    """
    stress_location = _check.real("stress_location", stress_location, "(-inf, inf)")
    stress_scale = _check.real("stress_scale", stress_scale, "(0, inf)")
    strength_location = _check.real("strength_location", strength_location, "(-inf, inf)")
    strength_scale = _check.real("strength_scale", strength_scale, "(0, inf)")

    def formula(
        stress_location: Array, stress_scale: Array, strength_location: Array, strength_scale: Array
    ) -> Array:
        return np.arctan2(1, (strength_location - stress_location) / (strength_scale + stress_scale)) / np.pi

    return _apply.value(
        formula, stress_location, stress_scale, strength_location, strength_scale, probability=True
    )
