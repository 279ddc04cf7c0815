# Written by `derive build` as copula.py. Do not edit.
"""Verified results of:

A. Barbiero, UNCECOMP 2017, ECCOMAS Proceedia
"""

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from . import _runtime
from ._runtime import Real

# fmt: off


def fgm_reliability(
    stress_rate: ArrayLike,
    strength_rate: ArrayLike,
    theta: ArrayLike,
) -> Real:
    """Reliability for exponential margins and the FGM copula.

    Formula
    -------
    1/(α + 1) - (α θ (α - 1))/((α + 1) (α + 2) (2 α + 1)), α = λ_y/λ_x

    Parameters
    ----------
    stress_rate : array_like
        The paper's λ_x, in (0, inf).
    strength_rate : array_like
        The paper's λ_y, in (0, inf).
    theta : array_like
        The paper's θ, in [-1, 1].

    Source
    ------
    A. Barbiero, UNCECOMP 2017, ECCOMAS Proceedia
    Proved; eq 7.
    """
    stress_rate = _runtime.floats("stress_rate", stress_rate)
    strength_rate = _runtime.floats("strength_rate", strength_rate)
    theta = _runtime.floats("theta", theta)
    _runtime.require(stress_rate > 0, "stress_rate must be in (0, inf)")
    _runtime.require(strength_rate > 0, "strength_rate must be in (0, inf)")
    _runtime.require((theta <= 1) & (theta >= -1), "theta must be in [-1, 1]")
    return _runtime.probability(
        -strength_rate*theta*(strength_rate/stress_rate - 1)/(stress_rate*(strength_rate
        /stress_rate + 1)*(strength_rate/stress_rate + 2)*(2*strength_rate/stress_rate + 1)) + 1
        /(strength_rate/stress_rate + 1),
        stress_rate,
        strength_rate,
        theta,
    )


def fgm_failure(
    stress_rate: ArrayLike,
    strength_rate: ArrayLike,
    theta: ArrayLike,
) -> Real:
    """Failure probability for exponential margins and the FGM copula.

    Formula
    -------
    (α θ (α - 1))/((α + 1) (α + 2) (2 α + 1)) + α/(α + 1), α = λ_y/λ_x

    Parameters
    ----------
    stress_rate : array_like
        The paper's λ_x, in (0, inf).
    strength_rate : array_like
        The paper's λ_y, in (0, inf).
    theta : array_like
        The paper's θ, in [-1, 1].

    Source
    ------
    A. Barbiero, UNCECOMP 2017, ECCOMAS Proceedia
    Proved; eq 7.
    """
    stress_rate = _runtime.floats("stress_rate", stress_rate)
    strength_rate = _runtime.floats("strength_rate", strength_rate)
    theta = _runtime.floats("theta", theta)
    _runtime.require(stress_rate > 0, "stress_rate must be in (0, inf)")
    _runtime.require(strength_rate > 0, "strength_rate must be in (0, inf)")
    _runtime.require((theta <= 1) & (theta >= -1), "theta must be in [-1, 1]")
    return _runtime.probability(
        strength_rate*theta*(strength_rate/stress_rate - 1)/(stress_rate*(strength_rate
        /stress_rate + 1)*(strength_rate/stress_rate + 2)*(2*strength_rate/stress_rate + 1))
        + strength_rate/(stress_rate*(strength_rate/stress_rate + 1)),
        stress_rate,
        strength_rate,
        theta,
    )


def lai_xie_reliability(
    stress_rate: ArrayLike,
    strength_rate: ArrayLike,
    theta: ArrayLike,
) -> Real:
    """Reliability for exponential margins and Lai and Xie's extended FGM copula with a = 2, b = 1.

    Formula
    -------
    1/(α + 1) - (α θ (α - 1))/((α + 1) (2 α + 3) (3 α + 2)), α = λ_y/λ_x

    Parameters
    ----------
    stress_rate : array_like
        The paper's λ_x, in (0, inf).
    strength_rate : array_like
        The paper's λ_y, in (0, inf).
    theta : array_like
        The paper's θ, in [-1, 3].

    Source
    ------
    A. Barbiero, UNCECOMP 2017, ECCOMAS Proceedia
    Proved; eq 10.
    """
    stress_rate = _runtime.floats("stress_rate", stress_rate)
    strength_rate = _runtime.floats("strength_rate", strength_rate)
    theta = _runtime.floats("theta", theta)
    _runtime.require(stress_rate > 0, "stress_rate must be in (0, inf)")
    _runtime.require(strength_rate > 0, "strength_rate must be in (0, inf)")
    _runtime.require((theta <= 3) & (theta >= -1), "theta must be in [-1, 3]")
    return _runtime.probability(
        -strength_rate*theta*(strength_rate/stress_rate - 1)/(stress_rate*(strength_rate
        /stress_rate + 1)*(2*strength_rate/stress_rate + 3)*(3*strength_rate/stress_rate + 2))
        + 1/(strength_rate/stress_rate + 1),
        stress_rate,
        strength_rate,
        theta,
    )


def lai_xie_failure(
    stress_rate: ArrayLike,
    strength_rate: ArrayLike,
    theta: ArrayLike,
) -> Real:
    """Failure probability for exponential margins and Lai and Xie's extended FGM copula with a = 2, b = 1.

    Formula
    -------
    (α θ (α - 1))/((α + 1) (2 α + 3) (3 α + 2)) + α/(α + 1), α = λ_y/λ_x

    Parameters
    ----------
    stress_rate : array_like
        The paper's λ_x, in (0, inf).
    strength_rate : array_like
        The paper's λ_y, in (0, inf).
    theta : array_like
        The paper's θ, in [-1, 3].

    Source
    ------
    A. Barbiero, UNCECOMP 2017, ECCOMAS Proceedia
    Proved; eq 10.
    """
    stress_rate = _runtime.floats("stress_rate", stress_rate)
    strength_rate = _runtime.floats("strength_rate", strength_rate)
    theta = _runtime.floats("theta", theta)
    _runtime.require(stress_rate > 0, "stress_rate must be in (0, inf)")
    _runtime.require(strength_rate > 0, "strength_rate must be in (0, inf)")
    _runtime.require((theta <= 3) & (theta >= -1), "theta must be in [-1, 3]")
    return _runtime.probability(
        strength_rate*theta*(strength_rate/stress_rate - 1)/(stress_rate*(strength_rate
        /stress_rate + 1)*(2*strength_rate/stress_rate + 3)*(3*strength_rate/stress_rate + 2))
        + strength_rate/(stress_rate*(strength_rate/stress_rate + 1)),
        stress_rate,
        strength_rate,
        theta,
    )


def huang_kotz_reliability(
    stress_rate: ArrayLike,
    strength_rate: ArrayLike,
    theta: ArrayLike,
) -> Real:
    """Reliability for exponential margins and Huang and Kotz's extended FGM copula with p = 2.

    Formula
    -------
    1/(α + 1) - (α θ (α - 1) (30 α^4 + 251 α^3 + 470 α^2 + 251 α + 30))/((α + 1) (α + 2) (α + 3) (2 α +
    1) (2 α + 3) (3 α + 1) (3 α + 2)), α = λ_y/λ_x

    Parameters
    ----------
    stress_rate : array_like
        The paper's λ_x, in (0, inf).
    strength_rate : array_like
        The paper's λ_y, in (0, inf).
    theta : array_like
        The paper's θ, in [-1/4, 1/2].

    Source
    ------
    A. Barbiero, UNCECOMP 2017, ECCOMAS Proceedia
    Proved; eq 13.
    """
    stress_rate = _runtime.floats("stress_rate", stress_rate)
    strength_rate = _runtime.floats("strength_rate", strength_rate)
    theta = _runtime.floats("theta", theta)
    _runtime.require(stress_rate > 0, "stress_rate must be in (0, inf)")
    _runtime.require(strength_rate > 0, "strength_rate must be in (0, inf)")
    _runtime.require((theta <= 1/2) & (theta >= -1/4), "theta must be in [-1/4, 1/2]")
    return _runtime.probability(
        -strength_rate*theta*(strength_rate/stress_rate - 1)*(30*strength_rate**4/stress_rate**4
        + 251*strength_rate**3/stress_rate**3 + 470*strength_rate**2/stress_rate**2 + 251
        *strength_rate/stress_rate + 30)/(stress_rate*(strength_rate/stress_rate + 1)
        *(strength_rate/stress_rate + 2)*(strength_rate/stress_rate + 3)*(2*strength_rate
        /stress_rate + 1)*(2*strength_rate/stress_rate + 3)*(3*strength_rate/stress_rate + 1)*(3
        *strength_rate/stress_rate + 2)) + 1/(strength_rate/stress_rate + 1),
        stress_rate,
        strength_rate,
        theta,
    )


def huang_kotz_failure(
    stress_rate: ArrayLike,
    strength_rate: ArrayLike,
    theta: ArrayLike,
) -> Real:
    """Failure probability for exponential margins and Huang and Kotz's extended FGM copula with p = 2.

    Formula
    -------
    (α θ (α - 1) (30 α^4 + 251 α^3 + 470 α^2 + 251 α + 30))/((α + 1) (α + 2) (α + 3) (2 α + 1) (2 α + 3)
    (3 α + 1) (3 α + 2)) + α/(α + 1), α = λ_y/λ_x

    Parameters
    ----------
    stress_rate : array_like
        The paper's λ_x, in (0, inf).
    strength_rate : array_like
        The paper's λ_y, in (0, inf).
    theta : array_like
        The paper's θ, in [-1/4, 1/2].

    Source
    ------
    A. Barbiero, UNCECOMP 2017, ECCOMAS Proceedia
    Proved; eq 13.
    """
    stress_rate = _runtime.floats("stress_rate", stress_rate)
    strength_rate = _runtime.floats("strength_rate", strength_rate)
    theta = _runtime.floats("theta", theta)
    _runtime.require(stress_rate > 0, "stress_rate must be in (0, inf)")
    _runtime.require(strength_rate > 0, "strength_rate must be in (0, inf)")
    _runtime.require((theta <= 1/2) & (theta >= -1/4), "theta must be in [-1/4, 1/2]")
    return _runtime.probability(
        strength_rate*theta*(strength_rate/stress_rate - 1)*(30*strength_rate**4/stress_rate**4
        + 251*strength_rate**3/stress_rate**3 + 470*strength_rate**2/stress_rate**2 + 251
        *strength_rate/stress_rate + 30)/(stress_rate*(strength_rate/stress_rate + 1)
        *(strength_rate/stress_rate + 2)*(strength_rate/stress_rate + 3)*(2*strength_rate
        /stress_rate + 1)*(2*strength_rate/stress_rate + 3)*(3*strength_rate/stress_rate + 1)*(3
        *strength_rate/stress_rate + 2)) + strength_rate/(stress_rate*(strength_rate/stress_rate
        + 1)),
        stress_rate,
        strength_rate,
        theta,
    )


def amh_reliability(
    stress_rate: ArrayLike,
    strength_rate: ArrayLike,
    theta: ArrayLike,
) -> Real:
    r"""Reliability for exponential margins and the Ali-Mikhail-Haq copula.

    Formula
    -------
    \begin{cases} (α (ψ(1 + 1/(α + 1)) - ψ(2 - 1/(α + 1))))/((α + 1)^2) + 1/(α + 1) & θ = 1 \\ (α - α
    _2F_1(1, 1/(α + 1); 1 + 1/(α + 1); θ) + _2F_1(1, 1 - 1/(α + 1); 2 - 1/(α + 1); θ))/(α + 1) &
    otherwise \end{cases}, α = λ_y/λ_x

    Parameters
    ----------
    stress_rate : array_like
        The paper's λ_x, in (0, inf).
    strength_rate : array_like
        The paper's λ_y, in (0, inf).
    theta : array_like
        The paper's θ, in [-1, 1].

    Source
    ------
    A. Barbiero, UNCECOMP 2017, ECCOMAS Proceedia
    Confirmed; not in the paper, which comes nearest at eq 16.
    """
    stress_rate = _runtime.floats("stress_rate", stress_rate)
    strength_rate = _runtime.floats("strength_rate", strength_rate)
    theta = _runtime.floats("theta", theta)
    _runtime.require(stress_rate > 0, "stress_rate must be in (0, inf)")
    _runtime.require(strength_rate > 0, "strength_rate must be in (0, inf)")
    _runtime.require((theta <= 1) & (theta >= -1), "theta must be in [-1, 1]")
    with np.errstate(all="ignore"):
        return _runtime.probability(
            np.where(theta == 1, strength_rate*(special.polygamma(0, 1 + 1/(strength_rate
            /stress_rate + 1)) - special.polygamma(0, 2 - 1/(strength_rate/stress_rate + 1)))
            /(stress_rate*(strength_rate/stress_rate + 1)**2) + 1/(strength_rate/stress_rate + 1),
            (-strength_rate*special.hyp2f1(1, 1/(strength_rate/stress_rate + 1), 1 + 1
            /(strength_rate/stress_rate + 1), theta)/stress_rate + strength_rate/stress_rate
            + special.hyp2f1(1, 1 - 1/(strength_rate/stress_rate + 1), 2 - 1/(strength_rate
            /stress_rate + 1), theta))/(strength_rate/stress_rate + 1)),
            stress_rate,
            strength_rate,
            theta,
        )


def amh_failure(
    stress_rate: ArrayLike,
    strength_rate: ArrayLike,
    theta: ArrayLike,
) -> Real:
    r"""Failure probability for exponential margins and the Ali-Mikhail-Haq copula.

    Formula
    -------
    1 - \begin{cases} (α (ψ(1 + 1/(α + 1)) - ψ(2 - 1/(α + 1))))/((α + 1)^2) + 1/(α + 1) & θ = 1 \\ (α -
    α _2F_1(1, 1/(α + 1); 1 + 1/(α + 1); θ) + _2F_1(1, 1 - 1/(α + 1); 2 - 1/(α + 1); θ))/(α + 1) &
    otherwise \end{cases}, α = λ_y/λ_x

    Parameters
    ----------
    stress_rate : array_like
        The paper's λ_x, in (0, inf).
    strength_rate : array_like
        The paper's λ_y, in (0, inf).
    theta : array_like
        The paper's θ, in [-1, 1].

    Source
    ------
    A. Barbiero, UNCECOMP 2017, ECCOMAS Proceedia
    Confirmed; not in the paper, which comes nearest at eq 16.
    """
    stress_rate = _runtime.floats("stress_rate", stress_rate)
    strength_rate = _runtime.floats("strength_rate", strength_rate)
    theta = _runtime.floats("theta", theta)
    _runtime.require(stress_rate > 0, "stress_rate must be in (0, inf)")
    _runtime.require(strength_rate > 0, "strength_rate must be in (0, inf)")
    _runtime.require((theta <= 1) & (theta >= -1), "theta must be in [-1, 1]")
    with np.errstate(all="ignore"):
        return _runtime.probability(
            1 - np.where(theta == 1, strength_rate*(special.polygamma(0, 1 + 1/(strength_rate
            /stress_rate + 1)) - special.polygamma(0, 2 - 1/(strength_rate/stress_rate + 1)))
            /(stress_rate*(strength_rate/stress_rate + 1)**2) + 1/(strength_rate/stress_rate + 1),
            (-strength_rate*special.hyp2f1(1, 1/(strength_rate/stress_rate + 1), 1 + 1
            /(strength_rate/stress_rate + 1), theta)/stress_rate + strength_rate/stress_rate
            + special.hyp2f1(1, 1 - 1/(strength_rate/stress_rate + 1), 2 - 1/(strength_rate
            /stress_rate + 1), theta))/(strength_rate/stress_rate + 1)),
            stress_rate,
            strength_rate,
            theta,
        )
