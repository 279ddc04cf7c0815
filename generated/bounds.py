# Written by `derive build` as bounds.py. Do not edit.
"""Verified results of:

A. Barbiero, UNCECOMP 2017, ECCOMAS Proceedia
"""

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from . import _runtime
from ._runtime import Real

# fmt: off


def normal_bounds(
    stress_mean: ArrayLike,
    stress_sd: ArrayLike,
    strength_mean: ArrayLike,
    strength_sd: ArrayLike,
) -> tuple[Real, Real]:
    r"""The sharp bounds on the reliability of normal stress and strength under any dependence.

    Formula
    -------
    (\begin{cases} \begin{cases} 0 & μ_x - μ_y ≥ 0 \\ 2 Φ((μ_y - μ_x)/(2 σ_x)) - 1 & μ_x - μ_y ≤ 0
    \end{cases} & σ_x = σ_y \\ Φ((σ_y √(μ_x^2 - 2 μ_x μ_y + μ_y^2 + 2 σ_x^2 log(σ_x) - 2 σ_x^2 log(σ_y)
    - 2 σ_y^2 log(σ_x) + 2 σ_y^2 log(σ_y)) - σ_x · (μ_y - μ_x))/(σ_y^2 - σ_x^2)) + Φ((σ_y · (μ_y - μ_x)
    - σ_x √(μ_x^2 - 2 μ_x μ_y + μ_y^2 + 2 σ_x^2 log(σ_x) - 2 σ_x^2 log(σ_y) - 2 σ_y^2 log(σ_x) + 2 σ_y^2
    log(σ_y)))/(σ_y^2 - σ_x^2)) - 1 & otherwise \end{cases}, \begin{cases} \begin{cases} 2 Φ((μ_y -
    μ_x)/(2 σ_x)) & μ_x - μ_y ≥ 0 \\ 1 & μ_x - μ_y ≤ 0 \end{cases} & σ_x = σ_y \\ Φ((-σ_x · (μ_y - μ_x)
    - σ_y √(μ_x^2 - 2 μ_x μ_y + μ_y^2 + 2 σ_x^2 log(σ_x) - 2 σ_x^2 log(σ_y) - 2 σ_y^2 log(σ_x) + 2 σ_y^2
    log(σ_y)))/(σ_y^2 - σ_x^2)) + Φ((σ_x √(μ_x^2 - 2 μ_x μ_y + μ_y^2 + 2 σ_x^2 log(σ_x) - 2 σ_x^2
    log(σ_y) - 2 σ_y^2 log(σ_x) + 2 σ_y^2 log(σ_y)) + σ_y · (μ_y - μ_x))/(σ_y^2 - σ_x^2)) & otherwise
    \end{cases})

    Parameters
    ----------
    stress_mean : array_like
        The paper's μ_x, a real number.
    stress_sd : array_like
        The paper's σ_x, in (0, inf).
    strength_mean : array_like
        The paper's μ_y, a real number.
    strength_sd : array_like
        The paper's σ_y, in (0, inf).

    Erratum
    -------
    In eq 23 the paper prints Φ((-σ_xη - σ_yφ)/(σ_y^2 - σ_x^2)) + Φ((σ_yη - σ_xφ)/(σ_y^2 - σ_x^2)) - 1
    for Φ((-σ_xη + σ_yφ)/(σ_y^2 - σ_x^2)) + Φ((σ_yη - σ_xφ)/(σ_y^2 - σ_x^2)) - 1. In eq 24 the paper
    prints Φ((-σ_x η + σ_y φ)/(σ_y^2 - σ_x^2)) + Φ((σ_y η + σ_x φ)/(σ_y^2 - σ_x^2)) for Φ((-σ_x η - σ_y
    φ)/(σ_y^2 - σ_x^2)) + Φ((σ_y η + σ_x φ)/(σ_y^2 - σ_x^2)). In eq 24, φ the paper prints [η^2 +
    2(σ_y^2 - σ_x^2) log(σ_x / σ_x)]^(1/2) for [η^2 + 2(σ_y^2 - σ_x^2) log(σ_y / σ_x)]^(1/2).

    Source
    ------
    A. Barbiero, UNCECOMP 2017, ECCOMAS Proceedia
    Confirmed; eq 24, φ.
    """
    stress_mean = _runtime.floats("stress_mean", stress_mean)
    stress_sd = _runtime.floats("stress_sd", stress_sd)
    strength_mean = _runtime.floats("strength_mean", strength_mean)
    strength_sd = _runtime.floats("strength_sd", strength_sd)
    _runtime.require(stress_sd > 0, "stress_sd must be in (0, inf)")
    _runtime.require(strength_sd > 0, "strength_sd must be in (0, inf)")
    with np.errstate(all="ignore"):
        return (
            _runtime.probability(
                np.where(strength_sd == stress_sd, np.where(strength_mean - stress_mean <= 0, 0,
                np.where(strength_mean - stress_mean >= 0, 2*special.ndtr((strength_mean - stress_mean)
                /(2*stress_sd)) - 1, np.nan)), special.ndtr((strength_sd*(strength_mean - stress_mean)
                - stress_sd*np.sqrt(strength_mean**2 - 2*strength_mean*stress_mean + 2*strength_sd**2
                *np.log(strength_sd) - 2*strength_sd**2*np.log(stress_sd) + stress_mean**2 - 2
                *stress_sd**2*np.log(strength_sd) + 2*stress_sd**2*np.log(stress_sd)))/(strength_sd**2
                - stress_sd**2)) + special.ndtr((strength_sd*np.sqrt(strength_mean**2 - 2*strength_mean
                *stress_mean + 2*strength_sd**2*np.log(strength_sd) - 2*strength_sd**2*np.log(stress_sd)
                + stress_mean**2 - 2*stress_sd**2*np.log(strength_sd) + 2*stress_sd**2
                *np.log(stress_sd)) - stress_sd*(strength_mean - stress_mean))/(strength_sd**2
                - stress_sd**2)) - 1),
                stress_mean,
                stress_sd,
                strength_mean,
                strength_sd,
            ),
            _runtime.probability(
                np.where(strength_sd == stress_sd, np.where(strength_mean - stress_mean <= 0, 2
                *special.ndtr((strength_mean - stress_mean)/(2*stress_sd)), np.where(strength_mean
                - stress_mean >= 0, 1, np.nan)), special.ndtr((strength_sd*(strength_mean - stress_mean)
                + stress_sd*np.sqrt(strength_mean**2 - 2*strength_mean*stress_mean + 2*strength_sd**2
                *np.log(strength_sd) - 2*strength_sd**2*np.log(stress_sd) + stress_mean**2 - 2
                *stress_sd**2*np.log(strength_sd) + 2*stress_sd**2*np.log(stress_sd)))/(strength_sd**2
                - stress_sd**2)) + special.ndtr((-strength_sd*np.sqrt(strength_mean**2 - 2*strength_mean
                *stress_mean + 2*strength_sd**2*np.log(strength_sd) - 2*strength_sd**2*np.log(stress_sd)
                + stress_mean**2 - 2*stress_sd**2*np.log(strength_sd) + 2*stress_sd**2
                *np.log(stress_sd)) - stress_sd*(strength_mean - stress_mean))/(strength_sd**2
                - stress_sd**2))),
                stress_mean,
                stress_sd,
                strength_mean,
                strength_sd,
            ),
        )


def normal_independent_reliability(
    stress_mean: ArrayLike,
    stress_sd: ArrayLike,
    strength_mean: ArrayLike,
    strength_sd: ArrayLike,
) -> Real:
    """Reliability of independent normal stress and strength.

    Formula
    -------
    1 - Φ((μ_x - μ_y)/(√(σ_x^2 + σ_y^2)))

    Parameters
    ----------
    stress_mean : array_like
        The paper's μ_x, a real number.
    stress_sd : array_like
        The paper's σ_x, in (0, inf).
    strength_mean : array_like
        The paper's μ_y, a real number.
    strength_sd : array_like
        The paper's σ_y, in (0, inf).

    Source
    ------
    A. Barbiero, UNCECOMP 2017, ECCOMAS Proceedia
    Proved; eq 25.
    """
    stress_mean = _runtime.floats("stress_mean", stress_mean)
    stress_sd = _runtime.floats("stress_sd", stress_sd)
    strength_mean = _runtime.floats("strength_mean", strength_mean)
    strength_sd = _runtime.floats("strength_sd", strength_sd)
    _runtime.require(stress_sd > 0, "stress_sd must be in (0, inf)")
    _runtime.require(strength_sd > 0, "strength_sd must be in (0, inf)")
    return _runtime.probability(
        1 - special.ndtr((-strength_mean + stress_mean)/np.sqrt(strength_sd**2 + stress_sd**2)),
        stress_mean,
        stress_sd,
        strength_mean,
        strength_sd,
    )


def normal_independent_failure(
    stress_mean: ArrayLike,
    stress_sd: ArrayLike,
    strength_mean: ArrayLike,
    strength_sd: ArrayLike,
) -> Real:
    """Failure probability of independent normal stress and strength.

    Formula
    -------
    Φ((μ_x - μ_y)/(√(σ_x^2 + σ_y^2)))

    Parameters
    ----------
    stress_mean : array_like
        The paper's μ_x, a real number.
    stress_sd : array_like
        The paper's σ_x, in (0, inf).
    strength_mean : array_like
        The paper's μ_y, a real number.
    strength_sd : array_like
        The paper's σ_y, in (0, inf).

    Source
    ------
    A. Barbiero, UNCECOMP 2017, ECCOMAS Proceedia
    Proved; eq 25.
    """
    stress_mean = _runtime.floats("stress_mean", stress_mean)
    stress_sd = _runtime.floats("stress_sd", stress_sd)
    strength_mean = _runtime.floats("strength_mean", strength_mean)
    strength_sd = _runtime.floats("strength_sd", strength_sd)
    _runtime.require(stress_sd > 0, "stress_sd must be in (0, inf)")
    _runtime.require(strength_sd > 0, "strength_sd must be in (0, inf)")
    return _runtime.probability(
        special.ndtr((-strength_mean + stress_mean)/np.sqrt(strength_sd**2 + stress_sd**2)),
        stress_mean,
        stress_sd,
        strength_mean,
        strength_sd,
    )


def normal_comonotone_reliability(
    stress_mean: ArrayLike,
    stress_sd: ArrayLike,
    strength_mean: ArrayLike,
    strength_sd: ArrayLike,
) -> Real:
    r"""Reliability of comonotone normal stress and strength.

    Formula
    -------
    \begin{cases} Φ((μ_y - μ_x)/(σ_y - σ_x)) & σ_x - σ_y < 0 \\ Φ((μ_x - μ_y)/(σ_y - σ_x)) & σ_x - σ_y >
    0 \\ 1 & μ_x - μ_y < 0 \\ 0 & otherwise \end{cases}

    Parameters
    ----------
    stress_mean : array_like
        The paper's μ_x, a real number.
    stress_sd : array_like
        The paper's σ_x, in (0, inf).
    strength_mean : array_like
        The paper's μ_y, a real number.
    strength_sd : array_like
        The paper's σ_y, in (0, inf).

    Source
    ------
    A. Barbiero, UNCECOMP 2017, ECCOMAS Proceedia
    Proved; eq 26.
    """
    stress_mean = _runtime.floats("stress_mean", stress_mean)
    stress_sd = _runtime.floats("stress_sd", stress_sd)
    strength_mean = _runtime.floats("strength_mean", strength_mean)
    strength_sd = _runtime.floats("strength_sd", strength_sd)
    _runtime.require(stress_sd > 0, "stress_sd must be in (0, inf)")
    _runtime.require(strength_sd > 0, "strength_sd must be in (0, inf)")
    with np.errstate(all="ignore"):
        return _runtime.probability(
            np.where(strength_sd - stress_sd > 0, special.ndtr((strength_mean - stress_mean)
            /(strength_sd - stress_sd)), np.where(strength_sd - stress_sd < 0,
            special.ndtr((-strength_mean + stress_mean)/(strength_sd - stress_sd)),
            np.where(strength_mean - stress_mean > 0, 1, 0))),
            stress_mean,
            stress_sd,
            strength_mean,
            strength_sd,
        )


def normal_comonotone_failure(
    stress_mean: ArrayLike,
    stress_sd: ArrayLike,
    strength_mean: ArrayLike,
    strength_sd: ArrayLike,
) -> Real:
    r"""Failure probability of comonotone normal stress and strength.

    Formula
    -------
    \begin{cases} Φ(μ_x/(σ_y - σ_x) - μ_y/(σ_y - σ_x)) & σ_x - σ_y < 0 \\ 1 - Φ((μ_x - μ_y)/(σ_y - σ_x))
    & σ_x - σ_y > 0 \\ 0 & μ_x - μ_y < 0 \\ 1 & otherwise \end{cases}

    Parameters
    ----------
    stress_mean : array_like
        The paper's μ_x, a real number.
    stress_sd : array_like
        The paper's σ_x, in (0, inf).
    strength_mean : array_like
        The paper's μ_y, a real number.
    strength_sd : array_like
        The paper's σ_y, in (0, inf).

    Source
    ------
    A. Barbiero, UNCECOMP 2017, ECCOMAS Proceedia
    Proved; eq 26.
    """
    stress_mean = _runtime.floats("stress_mean", stress_mean)
    stress_sd = _runtime.floats("stress_sd", stress_sd)
    strength_mean = _runtime.floats("strength_mean", strength_mean)
    strength_sd = _runtime.floats("strength_sd", strength_sd)
    _runtime.require(stress_sd > 0, "stress_sd must be in (0, inf)")
    _runtime.require(strength_sd > 0, "strength_sd must be in (0, inf)")
    with np.errstate(all="ignore"):
        return _runtime.probability(
            np.where(strength_sd - stress_sd > 0, special.ndtr(-strength_mean/(strength_sd
            - stress_sd) + stress_mean/(strength_sd - stress_sd)), np.where(strength_sd
            - stress_sd < 0, 1 - special.ndtr((-strength_mean + stress_mean)/(strength_sd
            - stress_sd)), np.where(strength_mean - stress_mean > 0, 0, 1))),
            stress_mean,
            stress_sd,
            strength_mean,
            strength_sd,
        )


def normal_countermonotone_reliability(
    stress_mean: ArrayLike,
    stress_sd: ArrayLike,
    strength_mean: ArrayLike,
    strength_sd: ArrayLike,
) -> Real:
    """Reliability of countermonotone normal stress and strength.

    Formula
    -------
    Φ((μ_y - μ_x)/(σ_x + σ_y))

    Parameters
    ----------
    stress_mean : array_like
        The paper's μ_x, a real number.
    stress_sd : array_like
        The paper's σ_x, in (0, inf).
    strength_mean : array_like
        The paper's μ_y, a real number.
    strength_sd : array_like
        The paper's σ_y, in (0, inf).

    Source
    ------
    A. Barbiero, UNCECOMP 2017, ECCOMAS Proceedia
    Proved; eq 27.
    """
    stress_mean = _runtime.floats("stress_mean", stress_mean)
    stress_sd = _runtime.floats("stress_sd", stress_sd)
    strength_mean = _runtime.floats("strength_mean", strength_mean)
    strength_sd = _runtime.floats("strength_sd", strength_sd)
    _runtime.require(stress_sd > 0, "stress_sd must be in (0, inf)")
    _runtime.require(strength_sd > 0, "strength_sd must be in (0, inf)")
    return _runtime.probability(
        special.ndtr((strength_mean - stress_mean)/(strength_sd + stress_sd)),
        stress_mean,
        stress_sd,
        strength_mean,
        strength_sd,
    )


def normal_countermonotone_failure(
    stress_mean: ArrayLike,
    stress_sd: ArrayLike,
    strength_mean: ArrayLike,
    strength_sd: ArrayLike,
) -> Real:
    """Failure probability of countermonotone normal stress and strength.

    Formula
    -------
    Φ((μ_x - μ_y)/(σ_x + σ_y))

    Parameters
    ----------
    stress_mean : array_like
        The paper's μ_x, a real number.
    stress_sd : array_like
        The paper's σ_x, in (0, inf).
    strength_mean : array_like
        The paper's μ_y, a real number.
    strength_sd : array_like
        The paper's σ_y, in (0, inf).

    Source
    ------
    A. Barbiero, UNCECOMP 2017, ECCOMAS Proceedia
    Proved; eq 27.
    """
    stress_mean = _runtime.floats("stress_mean", stress_mean)
    stress_sd = _runtime.floats("stress_sd", stress_sd)
    strength_mean = _runtime.floats("strength_mean", strength_mean)
    strength_sd = _runtime.floats("strength_sd", strength_sd)
    _runtime.require(stress_sd > 0, "stress_sd must be in (0, inf)")
    _runtime.require(strength_sd > 0, "strength_sd must be in (0, inf)")
    return _runtime.probability(
        special.ndtr((-strength_mean + stress_mean)/(strength_sd + stress_sd)),
        stress_mean,
        stress_sd,
        strength_mean,
        strength_sd,
    )


def cauchy_bounds(
    stress_location: ArrayLike,
    stress_scale: ArrayLike,
    strength_location: ArrayLike,
    strength_scale: ArrayLike,
) -> tuple[Real, Real]:
    r"""The sharp bounds on the reliability of Cauchy stress and strength under any dependence.

    Formula
    -------
    (\begin{cases} \begin{cases} 0 & α_x - α_y ≥ 0 \\ (2 arctan((α_y - α_x)/(2 β_x)))/π & α_x - α_y ≤ 0
    \end{cases} & β_x = β_y \\ (arctan((α_y - α_x - (√β_x √(α_x^2 - 2 α_x α_y + α_y^2 + β_x^2 - 2 β_x
    β_y + β_y^2))/(√β_y))/(β_y - β_x)) + arctan((α_x - α_y + (√β_y √(α_x^2 - 2 α_x α_y + α_y^2 + β_x^2 -
    2 β_x β_y + β_y^2))/(√β_x))/(β_y - β_x)))/π & otherwise \end{cases}, \begin{cases} \begin{cases} (2
    arctan((α_y - α_x)/(2 β_x)))/π + 1 & α_x - α_y ≥ 0 \\ 1 & α_x - α_y ≤ 0 \end{cases} & β_x = β_y \\
    (arctan((α_y - α_x + (√β_x √(α_x^2 - 2 α_x α_y + α_y^2 + β_x^2 - 2 β_x β_y + β_y^2))/(√β_y))/(β_y -
    β_x)) + arctan((α_x - α_y - (√β_y √(α_x^2 - 2 α_x α_y + α_y^2 + β_x^2 - 2 β_x β_y +
    β_y^2))/(√β_x))/(β_y - β_x)))/π + 1 & otherwise \end{cases})

    Parameters
    ----------
    stress_location : array_like
        The paper's α_x, a real number.
    stress_scale : array_like
        The paper's β_x, in (0, inf).
    strength_location : array_like
        The paper's α_y, a real number.
    strength_scale : array_like
        The paper's β_y, in (0, inf).

    Source
    ------
    A. Barbiero, UNCECOMP 2017, ECCOMAS Proceedia
    Confirmed; eq 32.
    """
    stress_location = _runtime.floats("stress_location", stress_location)
    stress_scale = _runtime.floats("stress_scale", stress_scale)
    strength_location = _runtime.floats("strength_location", strength_location)
    strength_scale = _runtime.floats("strength_scale", strength_scale)
    _runtime.require(stress_scale > 0, "stress_scale must be in (0, inf)")
    _runtime.require(strength_scale > 0, "strength_scale must be in (0, inf)")
    with np.errstate(all="ignore"):
        return (
            _runtime.probability(
                np.where(strength_scale == stress_scale, np.where(strength_location
                - stress_location <= 0, 0, np.where(strength_location - stress_location >= 0, 2
                *np.arctan((strength_location - stress_location)/(2*stress_scale))/np.pi, np.nan)),
                (np.arctan((-strength_location + np.sqrt(strength_scale)*np.sqrt(strength_location**2
                - 2*strength_location*stress_location + strength_scale**2 - 2*strength_scale
                *stress_scale + stress_location**2 + stress_scale**2)/np.sqrt(stress_scale)
                + stress_location)/(strength_scale - stress_scale)) + np.arctan((strength_location
                - stress_location - np.sqrt(stress_scale)*np.sqrt(strength_location**2 - 2
                *strength_location*stress_location + strength_scale**2 - 2*strength_scale*stress_scale
                + stress_location**2 + stress_scale**2)/np.sqrt(strength_scale))/(strength_scale
                - stress_scale)))/np.pi),
                stress_location,
                stress_scale,
                strength_location,
                strength_scale,
            ),
            _runtime.probability(
                np.where(strength_scale == stress_scale, np.where(strength_location
                - stress_location <= 0, 2*np.arctan((strength_location - stress_location)/(2
                *stress_scale))/np.pi + 1, np.where(strength_location - stress_location >= 0, 1,
                np.nan)), (np.arctan((-strength_location - np.sqrt(strength_scale)
                *np.sqrt(strength_location**2 - 2*strength_location*stress_location + strength_scale**2
                - 2*strength_scale*stress_scale + stress_location**2 + stress_scale**2)
                /np.sqrt(stress_scale) + stress_location)/(strength_scale - stress_scale))
                + np.arctan((strength_location - stress_location + np.sqrt(stress_scale)
                *np.sqrt(strength_location**2 - 2*strength_location*stress_location + strength_scale**2
                - 2*strength_scale*stress_scale + stress_location**2 + stress_scale**2)
                /np.sqrt(strength_scale))/(strength_scale - stress_scale)))/np.pi + 1),
                stress_location,
                stress_scale,
                strength_location,
                strength_scale,
            ),
        )


def cauchy_independent_reliability(
    stress_location: ArrayLike,
    stress_scale: ArrayLike,
    strength_location: ArrayLike,
    strength_scale: ArrayLike,
) -> Real:
    """Reliability of independent Cauchy stress and strength.

    Formula
    -------
    (arctan((α_y - α_x)/(β_x + β_y)))/π + 1/2

    Parameters
    ----------
    stress_location : array_like
        The paper's α_x, a real number.
    stress_scale : array_like
        The paper's β_x, in (0, inf).
    strength_location : array_like
        The paper's α_y, a real number.
    strength_scale : array_like
        The paper's β_y, in (0, inf).

    Source
    ------
    A. Barbiero, UNCECOMP 2017, ECCOMAS Proceedia
    Confirmed; sec 4.2, independent.
    """
    stress_location = _runtime.floats("stress_location", stress_location)
    stress_scale = _runtime.floats("stress_scale", stress_scale)
    strength_location = _runtime.floats("strength_location", strength_location)
    strength_scale = _runtime.floats("strength_scale", strength_scale)
    _runtime.require(stress_scale > 0, "stress_scale must be in (0, inf)")
    _runtime.require(strength_scale > 0, "strength_scale must be in (0, inf)")
    return _runtime.probability(
        np.arctan((strength_location - stress_location)/(strength_scale + stress_scale))/np.pi
        + 1/2,
        stress_location,
        stress_scale,
        strength_location,
        strength_scale,
    )


def cauchy_independent_failure(
    stress_location: ArrayLike,
    stress_scale: ArrayLike,
    strength_location: ArrayLike,
    strength_scale: ArrayLike,
) -> Real:
    """Failure probability of independent Cauchy stress and strength.

    Formula
    -------
    1/2 - (arctan((α_y - α_x)/(β_x + β_y)))/π

    Parameters
    ----------
    stress_location : array_like
        The paper's α_x, a real number.
    stress_scale : array_like
        The paper's β_x, in (0, inf).
    strength_location : array_like
        The paper's α_y, a real number.
    strength_scale : array_like
        The paper's β_y, in (0, inf).

    Source
    ------
    A. Barbiero, UNCECOMP 2017, ECCOMAS Proceedia
    Confirmed; sec 4.2, independent.
    """
    stress_location = _runtime.floats("stress_location", stress_location)
    stress_scale = _runtime.floats("stress_scale", stress_scale)
    strength_location = _runtime.floats("strength_location", strength_location)
    strength_scale = _runtime.floats("strength_scale", strength_scale)
    _runtime.require(stress_scale > 0, "stress_scale must be in (0, inf)")
    _runtime.require(strength_scale > 0, "strength_scale must be in (0, inf)")
    return _runtime.probability(
        -np.arctan((strength_location - stress_location)/(strength_scale + stress_scale))/np.pi
        + 1/2,
        stress_location,
        stress_scale,
        strength_location,
        strength_scale,
    )


def cauchy_comonotone_reliability(
    stress_location: ArrayLike,
    stress_scale: ArrayLike,
    strength_location: ArrayLike,
    strength_scale: ArrayLike,
) -> Real:
    r"""Reliability of comonotone Cauchy stress and strength.

    Formula
    -------
    \begin{cases} (π/2 - arctan((α_x - α_y)/(β_y - β_x)))/π & β_x - β_y < 0 \\ (arctan((α_x - α_y)/(β_y
    - β_x)) + π/2)/π & β_x - β_y > 0 \\ 1 & α_x - α_y < 0 \\ 0 & otherwise \end{cases}

    Parameters
    ----------
    stress_location : array_like
        The paper's α_x, a real number.
    stress_scale : array_like
        The paper's β_x, in (0, inf).
    strength_location : array_like
        The paper's α_y, a real number.
    strength_scale : array_like
        The paper's β_y, in (0, inf).

    Source
    ------
    A. Barbiero, UNCECOMP 2017, ECCOMAS Proceedia
    Proved; sec 4.2, comonotone.
    """
    stress_location = _runtime.floats("stress_location", stress_location)
    stress_scale = _runtime.floats("stress_scale", stress_scale)
    strength_location = _runtime.floats("strength_location", strength_location)
    strength_scale = _runtime.floats("strength_scale", strength_scale)
    _runtime.require(stress_scale > 0, "stress_scale must be in (0, inf)")
    _runtime.require(strength_scale > 0, "strength_scale must be in (0, inf)")
    with np.errstate(all="ignore"):
        return _runtime.probability(
            np.where(strength_scale - stress_scale > 0, (-np.arctan((-strength_location
            + stress_location)/(strength_scale - stress_scale)) + np.pi/2)/np.pi,
            np.where(strength_scale - stress_scale < 0, (np.arctan((-strength_location
            + stress_location)/(strength_scale - stress_scale)) + np.pi/2)/np.pi,
            np.where(strength_location - stress_location > 0, 1, 0))),
            stress_location,
            stress_scale,
            strength_location,
            strength_scale,
        )


def cauchy_comonotone_failure(
    stress_location: ArrayLike,
    stress_scale: ArrayLike,
    strength_location: ArrayLike,
    strength_scale: ArrayLike,
) -> Real:
    r"""Failure probability of comonotone Cauchy stress and strength.

    Formula
    -------
    1 - \begin{cases} (π/2 - arctan((α_x - α_y)/(β_y - β_x)))/π & β_x - β_y < 0 \\ (arctan((α_x -
    α_y)/(β_y - β_x)) + π/2)/π & β_x - β_y > 0 \\ 1 & α_x - α_y < 0 \\ 0 & otherwise \end{cases}

    Parameters
    ----------
    stress_location : array_like
        The paper's α_x, a real number.
    stress_scale : array_like
        The paper's β_x, in (0, inf).
    strength_location : array_like
        The paper's α_y, a real number.
    strength_scale : array_like
        The paper's β_y, in (0, inf).

    Source
    ------
    A. Barbiero, UNCECOMP 2017, ECCOMAS Proceedia
    Proved; sec 4.2, comonotone.
    """
    stress_location = _runtime.floats("stress_location", stress_location)
    stress_scale = _runtime.floats("stress_scale", stress_scale)
    strength_location = _runtime.floats("strength_location", strength_location)
    strength_scale = _runtime.floats("strength_scale", strength_scale)
    _runtime.require(stress_scale > 0, "stress_scale must be in (0, inf)")
    _runtime.require(strength_scale > 0, "strength_scale must be in (0, inf)")
    with np.errstate(all="ignore"):
        return _runtime.probability(
            1 - np.where(strength_scale - stress_scale > 0, (-np.arctan((-strength_location
            + stress_location)/(strength_scale - stress_scale)) + np.pi/2)/np.pi,
            np.where(strength_scale - stress_scale < 0, (np.arctan((-strength_location
            + stress_location)/(strength_scale - stress_scale)) + np.pi/2)/np.pi,
            np.where(strength_location - stress_location > 0, 1, 0))),
            stress_location,
            stress_scale,
            strength_location,
            strength_scale,
        )


def cauchy_countermonotone_reliability(
    stress_location: ArrayLike,
    stress_scale: ArrayLike,
    strength_location: ArrayLike,
    strength_scale: ArrayLike,
) -> Real:
    """Reliability of countermonotone Cauchy stress and strength.

    Formula
    -------
    (arctan((α_y - α_x)/(β_x + β_y)))/π + 1/2

    Parameters
    ----------
    stress_location : array_like
        The paper's α_x, a real number.
    stress_scale : array_like
        The paper's β_x, in (0, inf).
    strength_location : array_like
        The paper's α_y, a real number.
    strength_scale : array_like
        The paper's β_y, in (0, inf).

    Source
    ------
    A. Barbiero, UNCECOMP 2017, ECCOMAS Proceedia
    Proved; sec 4.2, countermonotone.
    """
    stress_location = _runtime.floats("stress_location", stress_location)
    stress_scale = _runtime.floats("stress_scale", stress_scale)
    strength_location = _runtime.floats("strength_location", strength_location)
    strength_scale = _runtime.floats("strength_scale", strength_scale)
    _runtime.require(stress_scale > 0, "stress_scale must be in (0, inf)")
    _runtime.require(strength_scale > 0, "strength_scale must be in (0, inf)")
    return _runtime.probability(
        np.arctan((strength_location - stress_location)/(strength_scale + stress_scale))/np.pi
        + 1/2,
        stress_location,
        stress_scale,
        strength_location,
        strength_scale,
    )


def cauchy_countermonotone_failure(
    stress_location: ArrayLike,
    stress_scale: ArrayLike,
    strength_location: ArrayLike,
    strength_scale: ArrayLike,
) -> Real:
    """Failure probability of countermonotone Cauchy stress and strength.

    Formula
    -------
    (arctan((α_x - α_y)/(β_x + β_y)) - π/2)/π + 1

    Parameters
    ----------
    stress_location : array_like
        The paper's α_x, a real number.
    stress_scale : array_like
        The paper's β_x, in (0, inf).
    strength_location : array_like
        The paper's α_y, a real number.
    strength_scale : array_like
        The paper's β_y, in (0, inf).

    Source
    ------
    A. Barbiero, UNCECOMP 2017, ECCOMAS Proceedia
    Proved; sec 4.2, countermonotone.
    """
    stress_location = _runtime.floats("stress_location", stress_location)
    stress_scale = _runtime.floats("stress_scale", stress_scale)
    strength_location = _runtime.floats("strength_location", strength_location)
    strength_scale = _runtime.floats("strength_scale", strength_scale)
    _runtime.require(stress_scale > 0, "stress_scale must be in (0, inf)")
    _runtime.require(strength_scale > 0, "strength_scale must be in (0, inf)")
    return _runtime.probability(
        (np.arctan((-strength_location + stress_location)/(strength_scale + stress_scale))
        - np.pi/2)/np.pi + 1,
        stress_location,
        stress_scale,
        strength_location,
        strength_scale,
    )
