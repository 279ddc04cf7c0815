# Written by `derive build` as historic.py. Do not edit.
"""Verified results of:

G. R. Dargahi-Noubary and A. Nanthakumar, Journal of Computational and Applied Mathematics 40 (1992)
43–53
"""

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from . import _runtime
from ._runtime import Real

# fmt: off


def largest_reliability(past: ArrayLike, future: ArrayLike) -> Real:
    """Reliability of a design on the largest of `past` stresses, under `future` more.

    Formula
    -------
    k/(h + k)

    Parameters
    ----------
    past : array_like
        The paper's k, in (0, inf).
    future : array_like
        The paper's h, in (0, inf).

    Source
    ------
    G. R. Dargahi-Noubary and A. Nanthakumar, Journal of Computational and Applied Mathematics 40 (1992)
    43–53
    Proved; eq 6.
    """
    past = _runtime.floats("past", past)
    future = _runtime.floats("future", future)
    _runtime.require(past > 0, "past must be in (0, inf)")
    _runtime.require(future > 0, "future must be in (0, inf)")
    return _runtime.probability(past/(future + past), past, future)


def largest_failure(past: ArrayLike, future: ArrayLike) -> Real:
    """Failure probability of a design on the largest of `past` stresses, under `future` more.

    Formula
    -------
    h/(h + k)

    Parameters
    ----------
    past : array_like
        The paper's k, in (0, inf).
    future : array_like
        The paper's h, in (0, inf).

    Source
    ------
    G. R. Dargahi-Noubary and A. Nanthakumar, Journal of Computational and Applied Mathematics 40 (1992)
    43–53
    Proved; eq 6.
    """
    past = _runtime.floats("past", past)
    future = _runtime.floats("future", future)
    _runtime.require(past > 0, "past must be in (0, inf)")
    _runtime.require(future > 0, "future must be in (0, inf)")
    return _runtime.probability(future/(future + past), past, future)


def j_divergence(past: ArrayLike, future: ArrayLike) -> Real:
    """The J-divergence between the largest of `past` and the largest of `future` stresses.

    Formula
    -------
    h/k - 2 + k/h

    Parameters
    ----------
    past : array_like
        The paper's k, in (0, inf).
    future : array_like
        The paper's h, in (0, inf).

    Source
    ------
    G. R. Dargahi-Noubary and A. Nanthakumar, Journal of Computational and Applied Mathematics 40 (1992)
    43–53
    Proved; eq 10.
    """
    past = _runtime.floats("past", past)
    future = _runtime.floats("future", future)
    _runtime.require(past > 0, "past must be in (0, inf)")
    _runtime.require(future > 0, "future must be in (0, inf)")
    return _runtime.shaped(future/past - 2 + past/future, past, future)


def j_from_reliability(reliability: ArrayLike) -> Real:
    """The J-divergence of a design with this reliability.

    Formula
    -------
    -((2 ρ - 1)^2)/(ρ (ρ - 1))

    Parameters
    ----------
    reliability : array_like
        The paper's ρ, in (0, 1).

    Source
    ------
    G. R. Dargahi-Noubary and A. Nanthakumar, Journal of Computational and Applied Mathematics 40 (1992)
    43–53
    Proved; eq 11.
    """
    reliability = _runtime.floats("reliability", reliability)
    _runtime.require((reliability < 1) & (reliability > 0), "reliability must be in (0, 1)")
    return _runtime.shaped(-(2*reliability - 1)**2/(reliability*(reliability - 1)), reliability)


def weakest_link_reliability(links: ArrayLike, future: ArrayLike) -> Real:
    """Reliability under `future` stresses, each distributed as the least of `links` strengths.

    Formula
    -------
    (Γ(1/n) Γ(h + 1))/(n Γ(h + 1 + 1/n))

    Parameters
    ----------
    links : array_like
        The paper's n, an integer with links >= 1.
    future : array_like
        The paper's h, in (0, inf).

    Source
    ------
    G. R. Dargahi-Noubary and A. Nanthakumar, Journal of Computational and Applied Mathematics 40 (1992)
    43–53
    Proved; example 4.
    """
    links = _runtime.floats("links", links)
    future = _runtime.floats("future", future)
    _runtime.require(
        (links >= 1) & (np.mod(links, 1) == 0),
        "links must be an integer with links >= 1",
    )
    _runtime.require(future > 0, "future must be in (0, inf)")
    return _runtime.probability(
        special.gamma(1/links)*special.gamma(future + 1)/(links*special.gamma(future + 1 + 1
        /links)),
        links,
        future,
    )


def weakest_link_failure(links: ArrayLike, future: ArrayLike) -> Real:
    """Failure probability under `future` stresses, each distributed as the least of `links` strengths.

    Formula
    -------
    1 - (Γ(1/n) Γ(h + 1))/(n Γ(h + 1 + 1/n))

    Parameters
    ----------
    links : array_like
        The paper's n, an integer with links >= 1.
    future : array_like
        The paper's h, in (0, inf).

    Source
    ------
    G. R. Dargahi-Noubary and A. Nanthakumar, Journal of Computational and Applied Mathematics 40 (1992)
    43–53
    Proved; example 4.
    """
    links = _runtime.floats("links", links)
    future = _runtime.floats("future", future)
    _runtime.require(
        (links >= 1) & (np.mod(links, 1) == 0),
        "links must be an integer with links >= 1",
    )
    _runtime.require(future > 0, "future must be in (0, inf)")
    return _runtime.probability(
        1 - special.gamma(1/links)*special.gamma(future + 1)/(links*special.gamma(future + 1 + 1
        /links)),
        links,
        future,
    )


def poisson_reliability(past_exposure: ArrayLike, future_exposure: ArrayLike) -> Real:
    """Reliability of a design on the largest past stress, when stresses are a Poisson process with these
    expected counts.

    Formula
    -------
    (Λ_t e^(-Λ_t - Λ_τ) + Λ_τ)/(Λ_t + Λ_τ)

    Parameters
    ----------
    past_exposure : array_like
        The paper's Λ_τ, in (0, inf).
    future_exposure : array_like
        The paper's Λ_t, in (0, inf).

    Erratum
    -------
    In eq 7 the paper prints Λ(τ) (1 - exp(-[Λ(τ) + Λ(t)]))/(Λ(τ) + Λ(t)) for (Λ(τ) + Λ(t) e^(-Λ(τ) -
    Λ(t)))/(Λ(τ) + Λ(t)).

    Source
    ------
    G. R. Dargahi-Noubary and A. Nanthakumar, Journal of Computational and Applied Mathematics 40 (1992)
    43–53
    Proved; eq 7.
    """
    past_exposure = _runtime.floats("past_exposure", past_exposure)
    future_exposure = _runtime.floats("future_exposure", future_exposure)
    _runtime.require(past_exposure > 0, "past_exposure must be in (0, inf)")
    _runtime.require(future_exposure > 0, "future_exposure must be in (0, inf)")
    return _runtime.probability(
        (future_exposure*np.exp(-future_exposure - past_exposure) + past_exposure)
        /(future_exposure + past_exposure),
        past_exposure,
        future_exposure,
    )


def poisson_failure(past_exposure: ArrayLike, future_exposure: ArrayLike) -> Real:
    """Failure probability of a design on the largest past stress, when stresses are a Poisson process with
    these expected counts.

    Formula
    -------
    (Λ_t · (1 - e^(-Λ_t - Λ_τ)))/(Λ_t + Λ_τ)

    Parameters
    ----------
    past_exposure : array_like
        The paper's Λ_τ, in (0, inf).
    future_exposure : array_like
        The paper's Λ_t, in (0, inf).

    Erratum
    -------
    In eq 7 the paper prints Λ(τ) (1 - exp(-[Λ(τ) + Λ(t)]))/(Λ(τ) + Λ(t)) for (Λ(τ) + Λ(t) e^(-Λ(τ) -
    Λ(t)))/(Λ(τ) + Λ(t)).

    Source
    ------
    G. R. Dargahi-Noubary and A. Nanthakumar, Journal of Computational and Applied Mathematics 40 (1992)
    43–53
    Proved; eq 7.
    """
    past_exposure = _runtime.floats("past_exposure", past_exposure)
    future_exposure = _runtime.floats("future_exposure", future_exposure)
    _runtime.require(past_exposure > 0, "past_exposure must be in (0, inf)")
    _runtime.require(future_exposure > 0, "future_exposure must be in (0, inf)")
    return _runtime.probability(
        future_exposure*(1 - np.exp(-future_exposure - past_exposure))/(future_exposure
        + past_exposure),
        past_exposure,
        future_exposure,
    )


def ranked_reliability(past: ArrayLike, future: ArrayLike, rank: ArrayLike) -> Real:
    """Reliability of a design on the `rank`-th largest of `past` stresses, under `future` more.

    Formula
    -------
    (k! (h + k - m)!)/((h + k)! (k - m)!)

    Parameters
    ----------
    past : array_like
        The paper's k, an integer with past >= 1.
    future : array_like
        The paper's h, an integer with future >= 1.
    rank : array_like
        The paper's m, an integer with rank >= 1.

    Conditions
    ----------
    rank <= past

    Source
    ------
    G. R. Dargahi-Noubary and A. Nanthakumar, Journal of Computational and Applied Mathematics 40 (1992)
    43–53
    Proved; example 3.
    """
    past = _runtime.floats("past", past)
    future = _runtime.floats("future", future)
    rank = _runtime.floats("rank", rank)
    _runtime.require(
        (np.mod(past, 1) == 0) & (past >= 1),
        "past must be an integer with past >= 1",
    )
    _runtime.require(
        (future >= 1) & (np.mod(future, 1) == 0),
        "future must be an integer with future >= 1",
    )
    _runtime.require(
        (np.mod(rank, 1) == 0) & (rank >= 1),
        "rank must be an integer with rank >= 1",
    )
    _runtime.require(rank <= past, "the arguments must satisfy rank <= past")
    return _runtime.probability(
        special.factorial(past)*special.factorial(future + past - rank)
        /(special.factorial(future + past)*special.factorial(past - rank)),
        past,
        future,
        rank,
    )


def ranked_failure(past: ArrayLike, future: ArrayLike, rank: ArrayLike) -> Real:
    """Failure probability of a design on the `rank`-th largest of `past` stresses, under `future` more.

    Formula
    -------
    ((h + k)! (k - m)! - k! (h + k - m)!)/((h + k)! (k - m)!)

    Parameters
    ----------
    past : array_like
        The paper's k, an integer with past >= 1.
    future : array_like
        The paper's h, an integer with future >= 1.
    rank : array_like
        The paper's m, an integer with rank >= 1.

    Conditions
    ----------
    rank <= past

    Source
    ------
    G. R. Dargahi-Noubary and A. Nanthakumar, Journal of Computational and Applied Mathematics 40 (1992)
    43–53
    Proved; example 3.
    """
    past = _runtime.floats("past", past)
    future = _runtime.floats("future", future)
    rank = _runtime.floats("rank", rank)
    _runtime.require(
        (np.mod(past, 1) == 0) & (past >= 1),
        "past must be an integer with past >= 1",
    )
    _runtime.require(
        (future >= 1) & (np.mod(future, 1) == 0),
        "future must be an integer with future >= 1",
    )
    _runtime.require(
        (np.mod(rank, 1) == 0) & (rank >= 1),
        "rank must be an integer with rank >= 1",
    )
    _runtime.require(rank <= past, "the arguments must satisfy rank <= past")
    return _runtime.probability(
        (-special.factorial(past)*special.factorial(future + past - rank)
        + special.factorial(future + past)*special.factorial(past - rank))
        /(special.factorial(future + past)*special.factorial(past - rank)),
        past,
        future,
        rank,
    )


def exceedance_probability(
    past: ArrayLike,
    future: ArrayLike,
    rank: ArrayLike,
    excesses: ArrayLike,
) -> Real:
    """The chance that exactly `excesses` of `future` stresses exceed the `rank`-th largest of `past`.

    Formula
    -------
    (C(h, x) k! (m + x - 1)! (h + k - m - x)!)/((h + k)! (k - m)! (m - 1)!)

    Parameters
    ----------
    past : array_like
        The paper's k, an integer with past >= 1.
    future : array_like
        The paper's h, an integer with future >= 1.
    rank : array_like
        The paper's m, an integer with rank >= 1.
    excesses : array_like
        The paper's x, an integer with excesses >= 0.

    Conditions
    ----------
    rank <= past
    excesses <= future

    Source
    ------
    G. R. Dargahi-Noubary and A. Nanthakumar, Journal of Computational and Applied Mathematics 40 (1992)
    43–53
    Proved; eq 8.
    """
    past = _runtime.floats("past", past)
    future = _runtime.floats("future", future)
    rank = _runtime.floats("rank", rank)
    excesses = _runtime.floats("excesses", excesses)
    _runtime.require(
        (np.mod(past, 1) == 0) & (past >= 1),
        "past must be an integer with past >= 1",
    )
    _runtime.require(
        (future >= 1) & (np.mod(future, 1) == 0),
        "future must be an integer with future >= 1",
    )
    _runtime.require(
        (np.mod(rank, 1) == 0) & (rank >= 1),
        "rank must be an integer with rank >= 1",
    )
    _runtime.require(
        (excesses >= 0) & (np.mod(excesses, 1) == 0),
        "excesses must be an integer with excesses >= 0",
    )
    _runtime.require(rank <= past, "the arguments must satisfy rank <= past")
    _runtime.require(excesses <= future, "the arguments must satisfy excesses <= future")
    return _runtime.probability(
        special.binom(future, excesses)*special.factorial(past)*special.factorial(excesses
        + rank - 1)*special.factorial(-excesses + future + past - rank)
        /(special.factorial(future + past)*special.factorial(past - rank)*special.factorial(rank
        - 1)),
        past,
        future,
        rank,
        excesses,
    )
