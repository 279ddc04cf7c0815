# Written by `derive build` as historic.py. Do not edit.
"""Verified results of:

Stress-strength reliability for designs based on large historic values of stress
G. R. Dargahi-Noubary and A. Nanthakumar, Journal of Computational and Applied Mathematics 40 (1992)
43–53
"""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from . import _apply, _check, _solver
from ._check import Array, Real

__all__ = [
    "confidence_interval",
    "critical_value",
    "equivalent_past",
    "estimated_failure",
    "estimated_reliability",
    "exceedance_probability",
    "exponential_estimated_failure",
    "exponential_estimated_reliability",
    "exponential_omega_estimate",
    "history_needed",
    "j_divergence",
    "j_from_rho",
    "largest_failure",
    "largest_reliability",
    "normal_estimated_failure",
    "normal_estimated_reliability",
    "normal_omega_estimate",
    "omega_estimate",
    "p_value",
    "poisson_failure",
    "poisson_reliability",
    "power",
    "ranked_failure",
    "ranked_reliability",
    "shortest_interval",
    "weakest_link_failure",
    "weakest_link_reliability",
]


def largest_reliability(past: ArrayLike, future: ArrayLike) -> Real:
    """Reliability of a design on the largest of `past` stresses, under `future` more.

    Model
    -----
    All stresses, past and future, are independent and have one continuous law, which may be any.

    Formula
    -------
    k/(h + k)

    Definition
    ----------
    ∫_0^1 k x^h x^(k - 1) dx

    Parameters
    ----------
    past : array_like
        The paper's k: a real number in (0, inf).
    future : array_like
        The paper's h: a real number in (0, inf).

    Accuracy
    --------
    At 240 seeded points, with arguments from 1e-294 to 1e267 in size, the relative error is at most
    1e-14 × max(1, condition number).

    Source
    ------
    Stress-strength reliability for designs based on large historic values of stress
    G. R. Dargahi-Noubary and A. Nanthakumar, Journal of Computational and Applied Mathematics 40 (1992)
    43–53
    See eq 6. This formula is proved.

    Examples
    --------
    >>> value = largest_reliability(past=0.5, future=5)
    >>> print(f"{value:.6g}")
    0.0909091
    """
    past = _check.real("past", past, "(0, inf)")
    future = _check.real("future", future, "(0, inf)")

    def formula(past: Array, future: Array) -> Array:
        return past / (future + past)

    return _apply.value(formula, past, future, probability=True, light=True)


def largest_failure(past: ArrayLike, future: ArrayLike) -> Real:
    """Failure probability of a design on the largest of `past` stresses, under `future` more.

    Model
    -----
    All stresses, past and future, are independent and have one continuous law, which may be any.

    Formula
    -------
    h/(h + k)

    Definition
    ----------
    1 - ∫_0^1 k x^h x^(k - 1) dx

    Parameters
    ----------
    past : array_like
        The paper's k: a real number in (0, inf).
    future : array_like
        The paper's h: a real number in (0, inf).

    Accuracy
    --------
    At 240 seeded points, with arguments from 1e-294 to 1e267 in size, the relative error is at most
    1e-14 × max(1, condition number).

    Source
    ------
    Stress-strength reliability for designs based on large historic values of stress
    G. R. Dargahi-Noubary and A. Nanthakumar, Journal of Computational and Applied Mathematics 40 (1992)
    43–53
    See eq 6. This formula is proved.

    Examples
    --------
    >>> value = largest_failure(past=0.5, future=5)
    >>> print(f"{value:.6g}")
    0.909091
    """
    past = _check.real("past", past, "(0, inf)")
    future = _check.real("future", future, "(0, inf)")

    def formula(past: Array, future: Array) -> Array:
        return future / (future + past)

    return _apply.value(formula, past, future, probability=True, light=True)


def j_divergence(past: ArrayLike, future: ArrayLike) -> Real:
    """The J-divergence between the largest of `past` and the largest of `future` stresses.

    Model
    -----
    All stresses, past and future, are independent and have one continuous law, which may be any.

    Formula
    -------
    h/k - 2 + k/h

    Definition
    ----------
    ∫_0^1 h x^(h - 1) log((h x^(1 - k) x^(h - 1))/k) dx + ∫_0^1 k x^(k - 1) log((k x^(1 - h) x^(k -
    1))/h) dx

    Parameters
    ----------
    past : array_like
        The paper's k: a real number in (0, inf).
    future : array_like
        The paper's h: a real number in (0, inf).

    Accuracy
    --------
    At 240 seeded points, with arguments from 1e-294 to 1e267 in size, the relative error is at most
    1e-14 × max(1, condition number).

    Source
    ------
    Stress-strength reliability for designs based on large historic values of stress
    G. R. Dargahi-Noubary and A. Nanthakumar, Journal of Computational and Applied Mathematics 40 (1992)
    43–53
    See eq 10. This formula is proved.

    Examples
    --------
    >>> value = j_divergence(past=0.5, future=5)
    >>> print(f"{value:.6g}")
    8.1
    """
    past = _check.real("past", past, "(0, inf)")
    future = _check.real("future", future, "(0, inf)")

    def formula(past: Array, future: Array) -> Array:
        return (past - future) ** 2 / (future * past)

    return _apply.value(formula, past, future)


def j_from_rho(reliability: ArrayLike) -> Real:
    """The J-divergence of a design with this reliability.

    Model
    -----
    All stresses, past and future, are independent and have one continuous law, which may be any.

    Formula
    -------
    ((2 ρ - 1)^2)/(ρ (1 - ρ))

    Definition
    ----------
    ∫_0^1 ρ x^(ρ - 1) log((ρ x^ρ x^(ρ - 1))/(1 - ρ)) dx + ∫_0^1 x^(-ρ) (1 - ρ) log((x^(-ρ) x^(1 - ρ) (1
    - ρ))/ρ) dx

    Parameters
    ----------
    reliability : array_like
        The paper's ρ: a real number in (0, 1).

    Accuracy
    --------
    At 231 seeded points, with arguments from 1e-287 to 1e-1 in size, the relative error is at most
    1e-14 × max(1, condition number).

    Source
    ------
    Stress-strength reliability for designs based on large historic values of stress
    G. R. Dargahi-Noubary and A. Nanthakumar, Journal of Computational and Applied Mathematics 40 (1992)
    43–53
    See eq 11. This formula is proved.

    Examples
    --------
    >>> value = j_from_rho(reliability=0.1)
    >>> print(f"{value:.6g}")
    7.11111
    """
    reliability = _check.real("reliability", reliability, "(0, 1)")

    def formula(reliability: Array) -> Array:
        return (2 * reliability - 1) ** 2 / (reliability * (1 - reliability))

    return _apply.value(formula, reliability)


def equivalent_past(divergence: ArrayLike) -> Real:
    """The k ≥ 1 for which a design on the largest of k stresses has this J-divergence from one stress.

    Model
    -----
    All stresses, past and future, are independent and have one continuous law, which may be any.

    Formula
    -------
    J_0/2 + (√(J_0 · (J_0 + 4)))/2 + 1

    Definition
    ----------
    root_(1 < k < ∞) (k - J_0 - 2 + 1/k)

    Parameters
    ----------
    divergence : array_like
        The paper's J_0: a real number in [0, inf).

    Accuracy
    --------
    At 210 seeded points, with arguments from 1e-299 to 1e290 in size, the relative error is at most
    1e-14 × max(1, condition number).

    Source
    ------
    Stress-strength reliability for designs based on large historic values of stress
    G. R. Dargahi-Noubary and A. Nanthakumar, Journal of Computational and Applied Mathematics 40 (1992)
    43–53
    See sec 4, single divergence. This formula is proved.

    Examples
    --------
    >>> value = equivalent_past(divergence=0.5)
    >>> print(f"{value:.6g}")
    2
    """
    divergence = _check.real("divergence", divergence, "[0, inf)")

    def formula(divergence: Array) -> Array:
        return divergence / 2 + np.sqrt(divergence * (divergence + 4)) / 2 + 1

    return _apply.value(formula, divergence)


def history_needed(reliability: ArrayLike, future: ArrayLike) -> Real:
    """How many past stresses a design on the largest needs, for this reliability under `future` more. Not
    rounded.

    Model
    -----
    All stresses, past and future, are independent and have one continuous law, which may be any.

    Formula
    -------
    (ρ h)/(1 - ρ)

    Definition
    ----------
    root_(0 < k < ∞) (k/(h + k) - ρ)

    Parameters
    ----------
    reliability : array_like
        The paper's ρ: a real number in (0, 1).
    future : array_like
        The paper's h: a real number in (0, inf).

    Accuracy
    --------
    At 240 seeded points, with arguments from 1e-284 to 1e294 in size, the relative error is at most
    1e-14 × max(1, condition number).

    Source
    ------
    Stress-strength reliability for designs based on large historic values of stress
    G. R. Dargahi-Noubary and A. Nanthakumar, Journal of Computational and Applied Mathematics 40 (1992)
    43–53
    See eq 9. This formula is proved.

    Examples
    --------
    >>> value = history_needed(reliability=0.1, future=3)
    >>> print(f"{value:.6g}")
    0.333333
    """
    reliability = _check.real("reliability", reliability, "(0, 1)")
    future = _check.real("future", future, "(0, inf)")

    def formula(reliability: Array, future: Array) -> Array:
        return future * reliability / (1 - reliability)

    return _apply.value(formula, reliability, future)


def weakest_link_reliability(links: ArrayLike, future: ArrayLike) -> Real:
    """Reliability under `future` stresses, each distributed as the least of `links` strengths.

    Model
    -----
    All stresses, past and future, are independent and have one continuous law, which may be any.

    Formula
    -------
    (Γ(1/n) Γ(h + 1))/(n Γ(h + 1 + 1/n))

    Definition
    ----------
    ∫_0^1 (x^h (1 - x)^(1/n - 1))/n dx

    Parameters
    ----------
    links : array_like
        The paper's n: an integer in [1, inf).
    future : array_like
        The paper's h: a real number in (0, inf).

    Accuracy
    --------
    At 240 seeded points, with arguments from 1e-251 to 1e291 in size, the relative error is at most
    1e-12 × max(1, condition number).

    Source
    ------
    Stress-strength reliability for designs based on large historic values of stress
    G. R. Dargahi-Noubary and A. Nanthakumar, Journal of Computational and Applied Mathematics 40 (1992)
    43–53
    See example 4. This formula is proved.

    Examples
    --------
    >>> value = weakest_link_reliability(links=5, future=3)
    >>> print(f"{value:.6g}")
    0.710227
    """
    links = _check.integer("links", links, "[1, inf)")
    future = _check.real("future", future, "(0, inf)")

    def formula(links: Array, future: Array) -> Array:
        return _apply.last_exp(-_log_gamma_gap(1, future, 1 / links))

    return _apply.value(formula, links, future, probability=True)


def weakest_link_failure(links: ArrayLike, future: ArrayLike) -> Real:
    """Failure probability under `future` stresses, each distributed as the least of `links` strengths.

    Model
    -----
    All stresses, past and future, are independent and have one continuous law, which may be any.

    Formula
    -------
    1 - (Γ(1/n) Γ(h + 1))/(n Γ(h + 1 + 1/n))

    Definition
    ----------
    1 - ∫_0^1 (x^h (1 - x)^(1/n - 1))/n dx

    Parameters
    ----------
    links : array_like
        The paper's n: an integer in [1, inf).
    future : array_like
        The paper's h: a real number in (0, inf).

    Accuracy
    --------
    At 240 seeded points, with arguments from 1e-251 to 1e291 in size, the relative error is at most
    1e-12 × max(1, condition number).

    Source
    ------
    Stress-strength reliability for designs based on large historic values of stress
    G. R. Dargahi-Noubary and A. Nanthakumar, Journal of Computational and Applied Mathematics 40 (1992)
    43–53
    See example 4. This formula is proved.

    Examples
    --------
    >>> value = weakest_link_failure(links=5, future=3)
    >>> print(f"{value:.6g}")
    0.289773
    """
    links = _check.integer("links", links, "[1, inf)")
    future = _check.real("future", future, "(0, inf)")

    def formula(links: Array, future: Array) -> Array:
        return -np.expm1(-_log_gamma_gap(1, future, 1 / links))

    return _apply.value(formula, links, future, probability=True)


def poisson_reliability(past_exposure: ArrayLike, future_exposure: ArrayLike) -> Real:
    """Reliability of a design on the largest past stress, when stresses are a Poisson process with these
    expected counts.

    Model
    -----
    All stresses, past and future, are independent and have one continuous law, which may be any.

    Formula
    -------
    (Λ_t e^(-Λ_t - Λ_τ) + Λ_τ)/(Λ_t + Λ_τ)

    Definition
    ----------
    ∫_0^1 e^(-Λ_t · (1 - y)) (∂/(∂ y)) e^(-Λ_τ · (1 - y)) dy + e^(-Λ_t) e^(-Λ_τ)

    Parameters
    ----------
    past_exposure : array_like
        The paper's Λ_τ: a real number in (0, inf).
    future_exposure : array_like
        The paper's Λ_t: a real number in (0, inf).

    Erratum
    -------
    In eq 7 the paper prints Λ(τ) (1 - exp(-[Λ(τ) + Λ(t)]))/(Λ(τ) + Λ(t)) for (Λ(τ) + Λ(t) e^(-Λ(τ) -
    Λ(t)))/(Λ(τ) + Λ(t)).

    Accuracy
    --------
    At 240 seeded points, with arguments from 1e-294 to 1e267 in size, the relative error is at most
    1e-14 × max(1, condition number).

    Source
    ------
    Stress-strength reliability for designs based on large historic values of stress
    G. R. Dargahi-Noubary and A. Nanthakumar, Journal of Computational and Applied Mathematics 40 (1992)
    43–53
    See eq 7. This formula is proved.

    Examples
    --------
    >>> value = poisson_reliability(past_exposure=0.5, future_exposure=5)
    >>> print(f"{value:.6g}")
    0.0946243
    """
    past_exposure = _check.real("past_exposure", past_exposure, "(0, inf)")
    future_exposure = _check.real("future_exposure", future_exposure, "(0, inf)")

    def formula(past_exposure: Array, future_exposure: Array) -> Array:
        exposure_total = future_exposure + past_exposure
        return (past_exposure + future_exposure * np.exp(-exposure_total)) / exposure_total

    return _apply.value(formula, past_exposure, future_exposure, probability=True)


def poisson_failure(past_exposure: ArrayLike, future_exposure: ArrayLike) -> Real:
    """Failure probability of a design on the largest past stress, when stresses are a Poisson process with
    these expected counts.

    Model
    -----
    All stresses, past and future, are independent and have one continuous law, which may be any.

    Formula
    -------
    (Λ_t · (1 - e^(-Λ_t - Λ_τ)))/(Λ_t + Λ_τ)

    Definition
    ----------
    1 - ∫_0^1 e^(-Λ_t · (1 - y)) (∂/(∂ y)) e^(-Λ_τ · (1 - y)) dy - e^(-Λ_t) e^(-Λ_τ)

    Parameters
    ----------
    past_exposure : array_like
        The paper's Λ_τ: a real number in (0, inf).
    future_exposure : array_like
        The paper's Λ_t: a real number in (0, inf).

    Erratum
    -------
    In eq 7 the paper prints Λ(τ) (1 - exp(-[Λ(τ) + Λ(t)]))/(Λ(τ) + Λ(t)) for (Λ(τ) + Λ(t) e^(-Λ(τ) -
    Λ(t)))/(Λ(τ) + Λ(t)).

    Accuracy
    --------
    At 240 seeded points, with arguments from 1e-294 to 1e267 in size, the relative error is at most
    1e-14 × max(1, condition number).

    Source
    ------
    Stress-strength reliability for designs based on large historic values of stress
    G. R. Dargahi-Noubary and A. Nanthakumar, Journal of Computational and Applied Mathematics 40 (1992)
    43–53
    See eq 7. This formula is proved.

    Examples
    --------
    >>> value = poisson_failure(past_exposure=0.5, future_exposure=5)
    >>> print(f"{value:.6g}")
    0.905376
    """
    past_exposure = _check.real("past_exposure", past_exposure, "(0, inf)")
    future_exposure = _check.real("future_exposure", future_exposure, "(0, inf)")

    def formula(past_exposure: Array, future_exposure: Array) -> Array:
        exposure_total = future_exposure + past_exposure
        return -future_exposure * np.expm1(-exposure_total) / exposure_total

    return _apply.value(formula, past_exposure, future_exposure, probability=True)


def ranked_reliability(past: ArrayLike, future: ArrayLike, rank: ArrayLike) -> Real:
    """Reliability of a design on the `rank`-th largest of `past` stresses, under `future` more.

    Model
    -----
    All stresses, past and future, are independent and have one continuous law, which may be any.

    Formula
    -------
    (k! (h + k - m)!)/((h + k)! (k - m)!)

    Definition
    ----------
    ∫_0^1 (x^h x^(k - m) (1 - x)^(m - 1) k!)/((k - m)! (m - 1)!) dx

    Parameters
    ----------
    past : array_like
        The paper's k: an integer in [1, inf).
    future : array_like
        The paper's h: an integer in [1, inf).
    rank : array_like
        The paper's m: an integer in [1, inf).

    Conditions
    ----------
    rank <= past

    Accuracy
    --------
    At 202 seeded points, with arguments from 1e0 to 1e14 in size, the relative error is at most 1e-12 ×
    max(1, condition number).

    Source
    ------
    Stress-strength reliability for designs based on large historic values of stress
    G. R. Dargahi-Noubary and A. Nanthakumar, Journal of Computational and Applied Mathematics 40 (1992)
    43–53
    See example 3. This formula is proved.

    Examples
    --------
    >>> value = ranked_reliability(past=5, future=3, rank=5)
    >>> print(f"{value:.6g}")
    0.0178571
    """
    past = _check.integer("past", past, "[1, inf)")
    future = _check.integer("future", future, "[1, inf)")
    rank = _check.integer("rank", rank, "[1, inf)")
    _check.that(rank <= past, "rank <= past")

    def formula(past: Array, future: Array, rank: Array) -> Array:
        return _apply.last_exp(-_log_gamma_gap(past - rank + 1, rank, future))

    return _apply.value(formula, past, future, rank, probability=True)


def ranked_failure(past: ArrayLike, future: ArrayLike, rank: ArrayLike) -> Real:
    """Failure probability of a design on the `rank`-th largest of `past` stresses, under `future` more.

    Model
    -----
    All stresses, past and future, are independent and have one continuous law, which may be any.

    Formula
    -------
    ((h + k)! (k - m)! - k! (h + k - m)!)/((h + k)! (k - m)!)

    Definition
    ----------
    1 - ∫_0^1 (x^h x^(k - m) (1 - x)^(m - 1) k!)/((k - m)! (m - 1)!) dx

    Parameters
    ----------
    past : array_like
        The paper's k: an integer in [1, inf).
    future : array_like
        The paper's h: an integer in [1, inf).
    rank : array_like
        The paper's m: an integer in [1, inf).

    Conditions
    ----------
    rank <= past

    Accuracy
    --------
    At 202 seeded points, with arguments from 1e0 to 1e14 in size, the relative error is at most 1e-12 ×
    max(1, condition number).

    Source
    ------
    Stress-strength reliability for designs based on large historic values of stress
    G. R. Dargahi-Noubary and A. Nanthakumar, Journal of Computational and Applied Mathematics 40 (1992)
    43–53
    See example 3. This formula is proved.

    Examples
    --------
    >>> value = ranked_failure(past=5, future=3, rank=5)
    >>> print(f"{value:.6g}")
    0.982143
    """
    past = _check.integer("past", past, "[1, inf)")
    future = _check.integer("future", future, "[1, inf)")
    rank = _check.integer("rank", rank, "[1, inf)")
    _check.that(rank <= past, "rank <= past")

    def formula(past: Array, future: Array, rank: Array) -> Array:
        return -np.expm1(-_log_gamma_gap(past - rank + 1, rank, future))

    return _apply.value(formula, past, future, rank, probability=True)


def exceedance_probability(past: ArrayLike, future: ArrayLike, rank: ArrayLike, excesses: ArrayLike) -> Real:
    """The chance that exactly `excesses` of `future` stresses exceed the `rank`-th largest of `past`.

    Model
    -----
    All stresses, past and future, are independent and have one continuous law, which may be any.

    Formula
    -------
    (C(h, x) k! (m + x - 1)! (h + k - m - x)!)/((h + k)! (k - m)! (m - 1)!)

    Definition
    ----------
    ∫_0^1 (y^(h - x) y^(k - m) (1 - y)^x (1 - y)^(m - 1) C(h, x) k!)/((k - m)! (m - 1)!) dy

    Parameters
    ----------
    past : array_like
        The paper's k: an integer in [1, inf).
    future : array_like
        The paper's h: an integer in [1, inf).
    rank : array_like
        The paper's m: an integer in [1, inf).
    excesses : array_like
        The paper's x: an integer in [0, inf).

    Conditions
    ----------
    rank <= past
    excesses <= future

    Accuracy
    --------
    At 236 seeded points, with arguments from 1e0 to 1e14 in size, the relative error is at most 1e-12 ×
    max(1, condition number).

    Source
    ------
    Stress-strength reliability for designs based on large historic values of stress
    G. R. Dargahi-Noubary and A. Nanthakumar, Journal of Computational and Applied Mathematics 40 (1992)
    43–53
    See eq 8. This formula is proved.

    Examples
    --------
    >>> value = exceedance_probability(past=5, future=3, rank=5, excesses=3)
    >>> print(f"{value:.6g}")
    0.625
    """
    past = _check.integer("past", past, "[1, inf)")
    future = _check.integer("future", future, "[1, inf)")
    rank = _check.integer("rank", rank, "[1, inf)")
    excesses = _check.integer("excesses", excesses, "[0, inf)")
    _check.that(rank <= past, "rank <= past")
    _check.that(excesses <= future, "excesses <= future")

    def formula(past: Array, future: Array, rank: Array, excesses: Array) -> Array:
        future_minus_excesses = future - excesses
        future_minus_excesses_plus_1 = future_minus_excesses + 1
        future_plus_past = future + past
        past_minus_rank_plus_1 = past - rank + 1
        past_plus_1 = past + 1
        excesses_plus_rank = excesses + rank
        excesses_plus_rank_plus_1 = excesses_plus_rank + 1
        future_plus_past_plus_3 = future_plus_past + 3
        denominator = rank * future_plus_past_plus_3
        ratio = past_plus_1 * excesses_plus_rank_plus_1 / denominator
        excesses_plus_1 = excesses + 1
        product = excesses_plus_1 * past_minus_rank_plus_1
        second_product = rank * future_minus_excesses_plus_1
        product_minus_second_product = product - second_product
        future_plus_2 = future + 2
        second_denominator = excesses_plus_1 * future_plus_past_plus_3
        second_ratio = future_plus_2 * excesses_plus_rank_plus_1 / second_denominator
        second_product_minus_product = second_product - product
        gap = future_minus_excesses + past - rank
        gap_plus_2 = gap + 2
        third_denominator = future_minus_excesses_plus_1 * future_plus_past_plus_3
        third_ratio = future_plus_2 * gap_plus_2 / third_denominator
        fourth_denominator = future_plus_past_plus_3 * past_minus_rank_plus_1
        fourth_ratio = past_plus_1 * gap_plus_2 / fourth_denominator
        log = np.log1p(product_minus_second_product / denominator)
        second_log = np.log1p(second_product_minus_product / second_denominator)
        third_log = np.log1p(product_minus_second_product / third_denominator)
        fourth_log = np.log1p(second_product_minus_product / fourth_denominator)
        second_gap = (
            _stirling_rest(future_plus_2)
            - _stirling_rest(rank)
            - _stirling_rest(excesses_plus_1)
            + _stirling_rest(past_plus_1)
            - _stirling_rest(future_minus_excesses_plus_1)
            + _stirling_rest(excesses_plus_rank_plus_1)
            - _stirling_rest(future_plus_past_plus_3)
            - _stirling_rest(past_minus_rank_plus_1)
        )
        exponent = (
            rank * np.where(ratio < 1 / 2, np.log(ratio), log)
            + excesses_plus_1 * np.where(second_ratio < 1 / 2, np.log(second_ratio), second_log)
            + future_minus_excesses_plus_1 * np.where(third_ratio < 1 / 2, np.log(third_ratio), third_log)
            + past_minus_rank_plus_1 * np.where(fourth_ratio < 1 / 2, np.log(fourth_ratio), fourth_log)
            + (second_gap + _stirling_rest(gap_plus_2))
        )
        fifth_denominator = future_plus_2 * past_plus_1 * excesses_plus_rank_plus_1
        radicand = rank * excesses_plus_1 * future_plus_past_plus_3 / fifth_denominator
        numerator = (
            np.sqrt(future_minus_excesses_plus_1)
            * (future_plus_past + 1)
            * (future_plus_past + 2)
            * np.sqrt(past_minus_rank_plus_1)
            * np.exp(exponent)
            * np.sqrt(radicand)
        )
        return numerator / (excesses_plus_rank * (future + 1) * (gap + 1) * np.sqrt(gap_plus_2))

    return _apply.value(formula, past, future, rank, excesses, probability=True)


def omega_estimate(stress_cdf: ArrayLike) -> Real:
    """The maximum-likelihood estimate of ω from the known distribution function of stress at each
    strength.

    Model
    -----
    The strength has the distribution function F_S^(1/ω), where F_S is that of the stress, so that the
    reliability is 1/(1 + ω). The strength is not of the stress's family: for two normal or two
    exponential samples, use `pairs`.

    Formula
    -------
    -1/m ∑_(j=1)^m log(u_j)

    Parameters
    ----------
    stress_cdf : array_like
        The paper's u: a sample, along the last axis, of real numbers in (0, 1]. Their number is m.

    Accuracy
    --------
    At 91 seeded points, with arguments from 1e-278 to 1e0 in size, the relative error is at most 1e-14
    × max(1, condition number).

    Source
    ------
    Stress-strength reliability for designs based on large historic values of stress
    G. R. Dargahi-Noubary and A. Nanthakumar, Journal of Computational and Applied Mathematics 40 (1992)
    43–53
    See eq 13. This formula is proved.

    Examples
    --------
    >>> value = omega_estimate(stress_cdf=[0.1, 0.1, 0.95])
    >>> print(f"{value:.6g}")
    1.55215
    """
    stress_cdf = _check.real("stress_cdf", stress_cdf, "(0, 1]")
    _check.sample("stress_cdf", stress_cdf)

    def formula(stress_cdf: Array) -> Array:
        return -np.sum(np.log(stress_cdf), axis=0) / len(stress_cdf)

    return _apply.value(formula, _apply.Sample(stress_cdf))


def estimated_reliability(stress_cdf: ArrayLike) -> Real:
    """Reliability at the estimate of ω from the known distribution function of stress at each strength.

    Model
    -----
    The strength has the distribution function F_S^(1/ω), where F_S is that of the stress, so that the
    reliability is 1/(1 + ω). The strength is not of the stress's family: for two normal or two
    exponential samples, use `pairs`.

    Formula
    -------
    1/(1 - 1/m ∑_(j=1)^m log(u_j))

    Parameters
    ----------
    stress_cdf : array_like
        The paper's u: a sample, along the last axis, of real numbers in (0, 1]. Their number is m.

    Accuracy
    --------
    At 91 seeded points, with arguments from 1e-278 to 1e0 in size, the relative error is at most 1e-14
    × max(1, condition number).

    Source
    ------
    Stress-strength reliability for designs based on large historic values of stress
    G. R. Dargahi-Noubary and A. Nanthakumar, Journal of Computational and Applied Mathematics 40 (1992)
    43–53
    See eq 13. This formula is a definition, and so was not verified.

    Examples
    --------
    >>> value = estimated_reliability(stress_cdf=[0.1, 0.1, 0.95])
    >>> print(f"{value:.6g}")
    0.391826
    """
    stress_cdf = _check.real("stress_cdf", stress_cdf, "(0, 1]")
    _check.sample("stress_cdf", stress_cdf)

    def formula(stress_cdf: Array) -> Array:
        return 1 / (1 - np.sum(np.log(stress_cdf), axis=0) / len(stress_cdf))

    return _apply.value(formula, _apply.Sample(stress_cdf), probability=True)


def estimated_failure(stress_cdf: ArrayLike) -> Real:
    """Failure probability at the estimate of ω from the known distribution function of stress at each
    strength.

    Model
    -----
    The strength has the distribution function F_S^(1/ω), where F_S is that of the stress, so that the
    reliability is 1/(1 + ω). The strength is not of the stress's family: for two normal or two
    exponential samples, use `pairs`.

    Formula
    -------
    -1/(m (1 - 1/m ∑_(j=1)^m log(u_j))) ∑_(j=1)^m log(u_j)

    Parameters
    ----------
    stress_cdf : array_like
        The paper's u: a sample, along the last axis, of real numbers in (0, 1]. Their number is m.

    Accuracy
    --------
    At 91 seeded points, with arguments from 1e-278 to 1e0 in size, the relative error is at most 1e-14
    × max(1, condition number).

    Source
    ------
    Stress-strength reliability for designs based on large historic values of stress
    G. R. Dargahi-Noubary and A. Nanthakumar, Journal of Computational and Applied Mathematics 40 (1992)
    43–53
    See eq 13. This formula is a definition, and so was not verified.

    Examples
    --------
    >>> value = estimated_failure(stress_cdf=[0.1, 0.1, 0.95])
    >>> print(f"{value:.6g}")
    0.608174
    """
    stress_cdf = _check.real("stress_cdf", stress_cdf, "(0, 1]")
    _check.sample("stress_cdf", stress_cdf)

    def formula(stress_cdf: Array) -> Array:
        total_log_stress_cdf = np.sum(np.log(stress_cdf), axis=0)
        return total_log_stress_cdf / ((total_log_stress_cdf / len(stress_cdf) - 1) * len(stress_cdf))

    return _apply.value(formula, _apply.Sample(stress_cdf), probability=True)


def exponential_omega_estimate(stresses: ArrayLike, strengths: ArrayLike) -> Real:
    """The maximum-likelihood estimate of ω for a fitted exponential stress.

    Model
    -----
    The strength has the distribution function F_S^(1/ω), where F_S is that of the stress, so that the
    reliability is 1/(1 + ω). The strength is not of the stress's family: for two normal or two
    exponential samples, use `pairs`.

    Formula
    -------
    -1/m ∑_(j=1)^m log(1 - exp(-(n y_j)/(∑_(i=1)^n x_i)))

    Parameters
    ----------
    stresses : array_like
        The paper's x: a sample, along the last axis, of real numbers in (0, inf). Their number is n.
    strengths : array_like
        The paper's y: a sample, along the last axis, of real numbers in (0, inf). Their number is m.

    Accuracy
    --------
    At 96 seeded points, with arguments from 1e-277 to 1e290 in size, the relative error is at most
    1e-14 × max(1, condition number).

    Source
    ------
    Stress-strength reliability for designs based on large historic values of stress
    G. R. Dargahi-Noubary and A. Nanthakumar, Journal of Computational and Applied Mathematics 40 (1992)
    43–53
    See eq 13. This formula is proved.

    Examples
    --------
    >>> value = exponential_omega_estimate(stresses=[0.5, 5, 0.5], strengths=[5, 1, 3])
    >>> print(f"{value:.6g}")
    0.423628
    """
    stresses = _check.real("stresses", stresses, "(0, inf)")
    _check.sample("stresses", stresses)
    strengths = _check.real("strengths", strengths, "(0, inf)")
    _check.sample("strengths", strengths)

    def formula(stresses: Array, strengths: Array) -> Array:
        exponent = -len(stresses) * strengths / np.sum(stresses, axis=0)
        expm1_exponent = -np.expm1(exponent)
        log_exp_exponent = np.log1p(-np.exp(exponent))
        strengths_stresses_piece = np.where(expm1_exponent < 1 / 2, np.log(expm1_exponent), log_exp_exponent)
        return -np.sum(strengths_stresses_piece, axis=0) / len(strengths)

    return _apply.value(formula, _apply.Sample(stresses), _apply.Sample(strengths))


def exponential_estimated_reliability(stresses: ArrayLike, strengths: ArrayLike) -> Real:
    """Reliability at the estimate of ω for a fitted exponential stress.

    Model
    -----
    The strength has the distribution function F_S^(1/ω), where F_S is that of the stress, so that the
    reliability is 1/(1 + ω). The strength is not of the stress's family: for two normal or two
    exponential samples, use `pairs`.

    Formula
    -------
    1/(1 - 1/m ∑_(j=1)^m log(1 - exp(-(n y_j)/(∑_(i=1)^n x_i))))

    Parameters
    ----------
    stresses : array_like
        The paper's x: a sample, along the last axis, of real numbers in (0, inf). Their number is n.
    strengths : array_like
        The paper's y: a sample, along the last axis, of real numbers in (0, inf). Their number is m.

    Accuracy
    --------
    At 96 seeded points, with arguments from 1e-277 to 1e290 in size, the relative error is at most
    1e-14 × max(1, condition number).

    Source
    ------
    Stress-strength reliability for designs based on large historic values of stress
    G. R. Dargahi-Noubary and A. Nanthakumar, Journal of Computational and Applied Mathematics 40 (1992)
    43–53
    See eq 13. This formula is a definition, and so was not verified.

    Examples
    --------
    >>> value = exponential_estimated_reliability(stresses=[0.5, 5, 0.5], strengths=[5, 1, 3])
    >>> print(f"{value:.6g}")
    0.702431
    """
    stresses = _check.real("stresses", stresses, "(0, inf)")
    _check.sample("stresses", stresses)
    strengths = _check.real("strengths", strengths, "(0, inf)")
    _check.sample("strengths", strengths)

    def formula(stresses: Array, strengths: Array) -> Array:
        exponent = -len(stresses) * strengths / np.sum(stresses, axis=0)
        expm1_exponent = -np.expm1(exponent)
        log_exp_exponent = np.log1p(-np.exp(exponent))
        strengths_stresses_piece = np.where(expm1_exponent < 1 / 2, np.log(expm1_exponent), log_exp_exponent)
        return 1 / (1 - np.sum(strengths_stresses_piece, axis=0) / len(strengths))

    return _apply.value(formula, _apply.Sample(stresses), _apply.Sample(strengths), probability=True)


def exponential_estimated_failure(stresses: ArrayLike, strengths: ArrayLike) -> Real:
    """Failure probability at the estimate of ω for a fitted exponential stress.

    Model
    -----
    The strength has the distribution function F_S^(1/ω), where F_S is that of the stress, so that the
    reliability is 1/(1 + ω). The strength is not of the stress's family: for two normal or two
    exponential samples, use `pairs`.

    Formula
    -------
    1/(1 - m/(∑_(j=1)^m log(1 - exp(-(n y_j)/(∑_(i=1)^n x_i)))))

    Parameters
    ----------
    stresses : array_like
        The paper's x: a sample, along the last axis, of real numbers in (0, inf). Their number is n.
    strengths : array_like
        The paper's y: a sample, along the last axis, of real numbers in (0, inf). Their number is m.

    Accuracy
    --------
    At 92 seeded points, with arguments from 1e-277 to 1e290 in size, the relative error is at most
    1e-14 × max(1, condition number).

    Source
    ------
    Stress-strength reliability for designs based on large historic values of stress
    G. R. Dargahi-Noubary and A. Nanthakumar, Journal of Computational and Applied Mathematics 40 (1992)
    43–53
    See eq 13. This formula is a definition, and so was not verified.

    Examples
    --------
    >>> value = exponential_estimated_failure(stresses=[0.5, 5, 0.5], strengths=[5, 1, 3])
    >>> print(f"{value:.6g}")
    0.297569
    """
    stresses = _check.real("stresses", stresses, "(0, inf)")
    _check.sample("stresses", stresses)
    strengths = _check.real("strengths", strengths, "(0, inf)")
    _check.sample("strengths", strengths)

    def formula(stresses: Array, strengths: Array) -> Array:
        exponent = -len(stresses) * strengths / np.sum(stresses, axis=0)
        expm1_exponent = -np.expm1(exponent)
        log_exp_exponent = np.log1p(-np.exp(exponent))
        strengths_stresses_piece = np.where(expm1_exponent < 1 / 2, np.log(expm1_exponent), log_exp_exponent)
        return 1 / (1 - len(strengths) / np.sum(strengths_stresses_piece, axis=0))

    return _apply.value(formula, _apply.Sample(stresses), _apply.Sample(strengths), probability=True)


def normal_omega_estimate(stresses: ArrayLike, strengths: ArrayLike) -> Real:
    """The maximum-likelihood estimate of ω for a normal stress with the sample's mean and standard
    deviation (divisor n - 1).

    Model
    -----
    The strength has the distribution function F_S^(1/ω), where F_S is that of the stress, so that the
    reliability is 1/(1 + ω). The strength is not of the stress's family: for two normal or two
    exponential samples, use `pairs`.

    Formula
    -------
    -1/m ∑_(j=1)^m log(Φ((y_j - 1/n ∑_(i=1)^n x_i)/(√(1/(n - 1) ∑_(k=1)^n (x_k - 1/n ∑_(i=1)^n
    x_i)^2))))
    Φ is the standard normal distribution function.

    Parameters
    ----------
    stresses : array_like
        The paper's x: a sample, along the last axis, of real numbers in (-inf, inf). Their number is n.
    strengths : array_like
        The paper's y: a sample, along the last axis, of real numbers in (-inf, inf). Their number is m.

    Conditions
    ----------
    sum((stresses - stresses[0]) ** 2) > 0

    Accuracy
    --------
    At 90 seeded points, with arguments from 1e-296 to 1e284 in size, the relative error is at most
    1e-14 × max(1, condition number).

    Source
    ------
    Stress-strength reliability for designs based on large historic values of stress
    G. R. Dargahi-Noubary and A. Nanthakumar, Journal of Computational and Applied Mathematics 40 (1992)
    43–53
    See eq 13. This formula is proved.

    Examples
    --------
    >>> value = normal_omega_estimate(stresses=[0.5, 5, 0.5], strengths=[5, 1, 3])
    >>> print(f"{value:.6g}")
    0.537637
    """
    stresses = _check.real("stresses", stresses, "(-inf, inf)")
    _check.sample("stresses", stresses)
    strengths = _check.real("strengths", strengths, "(-inf, inf)")
    _check.sample("strengths", strengths)

    def condition_1(stresses: Array) -> Array:
        return np.sum((stresses - stresses[0]) ** 2, axis=0) > 0

    _check.that(_apply.value(condition_1, _apply.Sample(stresses)), "sum((stresses - stresses[0]) ** 2) > 0")

    def formula(stresses: Array, strengths: Array) -> Array:
        stresses_ratio = np.sum(stresses, axis=0) / len(stresses)
        stresses_root = np.sqrt((len(stresses) - 1) / np.sum((stresses - stresses_ratio) ** 2, axis=0))
        strengths_stresses_log = special.log_ndtr((strengths - stresses_ratio) * stresses_root)
        strengths_stresses_total = np.sum(strengths_stresses_log, axis=0)
        return -strengths_stresses_total / len(strengths)

    return _apply.value(formula, _apply.Sample(stresses), _apply.Sample(strengths))


def normal_estimated_reliability(stresses: ArrayLike, strengths: ArrayLike) -> Real:
    """Reliability at the estimate of ω for a normal stress with the sample's mean and standard deviation
    (divisor n - 1).

    Model
    -----
    The strength has the distribution function F_S^(1/ω), where F_S is that of the stress, so that the
    reliability is 1/(1 + ω). The strength is not of the stress's family: for two normal or two
    exponential samples, use `pairs`.

    Formula
    -------
    1/(1 - 1/m ∑_(j=1)^m log(Φ((y_j - 1/n ∑_(i=1)^n x_i)/(√(1/(n - 1) ∑_(k=1)^n (x_k - 1/n ∑_(i=1)^n
    x_i)^2)))))
    Φ is the standard normal distribution function.

    Parameters
    ----------
    stresses : array_like
        The paper's x: a sample, along the last axis, of real numbers in (-inf, inf). Their number is n.
    strengths : array_like
        The paper's y: a sample, along the last axis, of real numbers in (-inf, inf). Their number is m.

    Conditions
    ----------
    sum((stresses - stresses[0]) ** 2) > 0

    Accuracy
    --------
    At 90 seeded points, with arguments from 1e-296 to 1e284 in size, the relative error is at most
    1e-14 × max(1, condition number).

    Source
    ------
    Stress-strength reliability for designs based on large historic values of stress
    G. R. Dargahi-Noubary and A. Nanthakumar, Journal of Computational and Applied Mathematics 40 (1992)
    43–53
    See eq 13. This formula is a definition, and so was not verified.

    Examples
    --------
    >>> value = normal_estimated_reliability(stresses=[0.5, 5, 0.5], strengths=[5, 1, 3])
    >>> print(f"{value:.6g}")
    0.650349
    """
    stresses = _check.real("stresses", stresses, "(-inf, inf)")
    _check.sample("stresses", stresses)
    strengths = _check.real("strengths", strengths, "(-inf, inf)")
    _check.sample("strengths", strengths)

    def condition_1(stresses: Array) -> Array:
        return np.sum((stresses - stresses[0]) ** 2, axis=0) > 0

    _check.that(_apply.value(condition_1, _apply.Sample(stresses)), "sum((stresses - stresses[0]) ** 2) > 0")

    def formula(stresses: Array, strengths: Array) -> Array:
        stresses_ratio = np.sum(stresses, axis=0) / len(stresses)
        stresses_root = np.sqrt((len(stresses) - 1) / np.sum((stresses - stresses_ratio) ** 2, axis=0))
        strengths_stresses_log = special.log_ndtr((strengths - stresses_ratio) * stresses_root)
        strengths_stresses_total = np.sum(strengths_stresses_log, axis=0)
        return 1 / (1 - strengths_stresses_total / len(strengths))

    return _apply.value(formula, _apply.Sample(stresses), _apply.Sample(strengths), probability=True)


def normal_estimated_failure(stresses: ArrayLike, strengths: ArrayLike) -> Real:
    """Failure probability at the estimate of ω for a normal stress with the sample's mean and standard
    deviation (divisor n - 1).

    Model
    -----
    The strength has the distribution function F_S^(1/ω), where F_S is that of the stress, so that the
    reliability is 1/(1 + ω). The strength is not of the stress's family: for two normal or two
    exponential samples, use `pairs`.

    Formula
    -------
    1/(1 - m/(∑_(j=1)^m log(Φ((y_j - 1/n ∑_(i=1)^n x_i)/(√(1/(n - 1) ∑_(k=1)^n (x_k - 1/n ∑_(i=1)^n
    x_i)^2))))))
    Φ is the standard normal distribution function.

    Parameters
    ----------
    stresses : array_like
        The paper's x: a sample, along the last axis, of real numbers in (-inf, inf). Their number is n.
    strengths : array_like
        The paper's y: a sample, along the last axis, of real numbers in (-inf, inf). Their number is m.

    Conditions
    ----------
    sum((stresses - stresses[0]) ** 2) > 0

    Accuracy
    --------
    At 86 seeded points, with arguments from 1e-296 to 1e284 in size, the relative error is at most
    1e-14 × max(1, condition number).

    Source
    ------
    Stress-strength reliability for designs based on large historic values of stress
    G. R. Dargahi-Noubary and A. Nanthakumar, Journal of Computational and Applied Mathematics 40 (1992)
    43–53
    See eq 13. This formula is a definition, and so was not verified.

    Examples
    --------
    >>> value = normal_estimated_failure(stresses=[0.5, 5, 0.5], strengths=[5, 1, 3])
    >>> print(f"{value:.6g}")
    0.349651
    """
    stresses = _check.real("stresses", stresses, "(-inf, inf)")
    _check.sample("stresses", stresses)
    strengths = _check.real("strengths", strengths, "(-inf, inf)")
    _check.sample("strengths", strengths)

    def condition_1(stresses: Array) -> Array:
        return np.sum((stresses - stresses[0]) ** 2, axis=0) > 0

    _check.that(_apply.value(condition_1, _apply.Sample(stresses)), "sum((stresses - stresses[0]) ** 2) > 0")

    def formula(stresses: Array, strengths: Array) -> Array:
        stresses_ratio = np.sum(stresses, axis=0) / len(stresses)
        stresses_root = np.sqrt((len(stresses) - 1) / np.sum((stresses - stresses_ratio) ** 2, axis=0))
        strengths_stresses_log = special.log_ndtr((strengths - stresses_ratio) * stresses_root)
        strengths_stresses_total = np.sum(strengths_stresses_log, axis=0)
        return 1 / (1 - len(strengths) / strengths_stresses_total)

    return _apply.value(formula, _apply.Sample(stresses), _apply.Sample(strengths), probability=True)


def critical_value(null_omega: ArrayLike, size: ArrayLike, significance: ArrayLike) -> Real:
    """The c of the test that rejects ω = ω_0, in favour of a higher reliability, if mω̂ < c.

    Model
    -----
    The strength has the distribution function F_S^(1/ω), where F_S is that of the stress, so that the
    reliability is 1/(1 + ω). The strength is not of the stress's family: for two normal or two
    exponential samples, use `pairs`.

    Formula
    -------
    ω_0 GammaQuantile(m, α)
    GammaQuantile(a, p) is the quantile of the gamma law of shape a and scale 1.

    Parameters
    ----------
    null_omega : array_like
        The paper's ω_0: a real number in (0, inf).
    size : array_like
        The paper's m: an integer in [1, inf).
    significance : array_like
        The paper's α: a real number in (0, 1).

    Accuracy
    --------
    At 24 seeded points, with arguments from 1e-114 to 1e14 in size, the relative error is at most 1e-12
    × max(1, condition number).

    Source
    ------
    Stress-strength reliability for designs based on large historic values of stress
    G. R. Dargahi-Noubary and A. Nanthakumar, Journal of Computational and Applied Mathematics 40 (1992)
    43–53
    See sec 5, size. This formula is proved.

    Examples
    --------
    >>> value = critical_value(null_omega=0.5, size=5, significance=0.1)
    >>> print(f"{value:.6g}")
    1.2163
    """
    null_omega = _check.real("null_omega", null_omega, "(0, inf)")
    size = _check.integer("size", size, "[1, inf)")
    significance = _check.real("significance", significance, "(0, 1)")

    def formula(null_omega: Array, size: Array, significance: Array) -> Array:
        return null_omega * special.gammaincinv(size, significance)

    return _apply.value(formula, null_omega, size, significance)


def p_value(omega: ArrayLike, null_omega: ArrayLike, size: ArrayLike) -> Real:
    """The p-value of the estimate `omega` from `size` strengths, for ω = ω_0 against a smaller ω.

    Model
    -----
    The strength has the distribution function F_S^(1/ω), where F_S is that of the stress, so that the
    reliability is 1/(1 + ω). The strength is not of the stress's family: for two normal or two
    exponential samples, use `pairs`.

    Formula
    -------
    GammaP(m, (ω̂ m)/ω_0)
    GammaP(a, x) is the distribution function of the gamma law of shape a and scale 1.

    Parameters
    ----------
    omega : array_like
        The paper's ω̂: a real number in [0, inf).
    null_omega : array_like
        The paper's ω_0: a real number in (0, inf).
    size : array_like
        The paper's m: an integer in [1, inf).

    Accuracy
    --------
    At 240 seeded points, with arguments from 1e-273 to 1e292 in size, the relative error is at most
    1e-12 × max(1, condition number).

    Source
    ------
    Stress-strength reliability for designs based on large historic values of stress
    G. R. Dargahi-Noubary and A. Nanthakumar, Journal of Computational and Applied Mathematics 40 (1992)
    43–53
    See lemma 5. This formula is a definition, and so was not verified.

    Examples
    --------
    >>> value = p_value(omega=0.5, null_omega=5, size=2)
    >>> print(f"{value:.6g}")
    0.0175231
    """
    omega = _check.real("omega", omega, "[0, inf)")
    null_omega = _check.real("null_omega", null_omega, "(0, inf)")
    size = _check.integer("size", size, "[1, inf)")

    def formula(omega: Array, null_omega: Array, size: Array) -> Array:
        return special.gammainc(size, omega * size / null_omega)

    return _apply.value(formula, omega, null_omega, size, probability=True)


def power(omega: ArrayLike, null_omega: ArrayLike, size: ArrayLike, significance: ArrayLike) -> Real:
    """The chance that the test rejects ω = ω_0 when the true value is `omega`.

    Model
    -----
    The strength has the distribution function F_S^(1/ω), where F_S is that of the stress, so that the
    reliability is 1/(1 + ω). The strength is not of the stress's family: for two normal or two
    exponential samples, use `pairs`.

    Formula
    -------
    GammaP(m, (ω_0 GammaQuantile(m, α))/ω)
    GammaP(a, x) is the distribution function of the gamma law of shape a and scale 1.
    GammaQuantile(a, p) is the quantile of the gamma law of shape a and scale 1.

    Parameters
    ----------
    omega : array_like
        The paper's ω: a real number in (0, inf).
    null_omega : array_like
        The paper's ω_0: a real number in (0, inf).
    size : array_like
        The paper's m: an integer in [1, inf).
    significance : array_like
        The paper's α: a real number in (0, 1).

    Accuracy
    --------
    At 24 seeded points, with arguments from 1e-277 to 1e186 in size, the relative error is at most
    1e-12 × max(1, condition number).

    Source
    ------
    Stress-strength reliability for designs based on large historic values of stress
    G. R. Dargahi-Noubary and A. Nanthakumar, Journal of Computational and Applied Mathematics 40 (1992)
    43–53
    See sec 5, power. This formula is a definition, and so was not verified.

    Examples
    --------
    >>> value = power(omega=10, null_omega=2, size=1, significance=0.9)
    >>> print(f"{value:.6g}")
    0.369043
    """
    omega = _check.real("omega", omega, "(0, inf)")
    null_omega = _check.real("null_omega", null_omega, "(0, inf)")
    size = _check.integer("size", size, "[1, inf)")
    significance = _check.real("significance", significance, "(0, 1)")

    def formula(omega: Array, null_omega: Array, size: Array, significance: Array) -> Array:
        return special.gammainc(size, null_omega * special.gammaincinv(size, significance) / omega)

    return _apply.value(formula, omega, null_omega, size, significance, probability=True)


def confidence_interval(omega: ArrayLike, size: ArrayLike, level: ArrayLike) -> tuple[Real, Real]:
    """The exact equal-tailed confidence interval for the reliability, from the estimate `omega` and a
    known stress law.

    Model
    -----
    The strength has the distribution function F_S^(1/ω), where F_S is that of the stress, so that the
    reliability is 1/(1 + ω). The strength is not of the stress's family: for two normal or two
    exponential samples, use `pairs`.

    Formula
    -------
    (1/((ω̂ m)/(GammaQuantile(m, 1/2 - γ/2)) + 1), 1/((ω̂ m)/(GammaQuantile(m, γ/2 + 1/2)) + 1))
    GammaQuantile(a, p) is the quantile of the gamma law of shape a and scale 1.

    Parameters
    ----------
    omega : array_like
        The paper's ω̂: a real number in [0, inf).
    size : array_like
        The paper's m: an integer in [1, inf).
    level : array_like
        The paper's γ: a real number in (0, 1).

    Accuracy
    --------
    At 24 seeded points, with arguments from 1e-140 to 1e5 in size, the relative error is at most 1e-12
    × max(1, condition number).

    Source
    ------
    Stress-strength reliability for designs based on large historic values of stress
    G. R. Dargahi-Noubary and A. Nanthakumar, Journal of Computational and Applied Mathematics 40 (1992)
    43–53
    Not in the paper, which comes nearest at lemma 7. This formula is proved.

    Examples
    --------
    >>> lower, upper = confidence_interval(omega=0.5, size=5, level=0.1)
    >>> print(f"{lower:.6g}, {upper:.6g}")
    0.638005, 0.664254
    """
    omega = _check.real("omega", omega, "[0, inf)")
    size = _check.integer("size", size, "[1, inf)")
    level = _check.real("level", level, "(0, 1)")

    def formula(omega: Array, size: Array, level: Array) -> tuple[Array, Array]:
        omega_times_size = omega * size
        gap_scaled_level = 1 / 2 - level / 2
        lower = 1 / (omega_times_size / special.gammaincinv(size, gap_scaled_level) + 1)
        upper = 1 / (omega_times_size / special.gammainccinv(size, gap_scaled_level) + 1)
        return lower, upper

    return _apply.values(formula, omega, size, level, probability=True)


def shortest_interval(omega: ArrayLike, size: ArrayLike, level: ArrayLike) -> tuple[Real, Real]:
    """The shortest interval that holds the estimate of the reliability with probability `level`, if
    `omega` is true. It is not a confidence interval: see `confidence_interval`.

    Model
    -----
    The strength has the distribution function F_S^(1/ω), where F_S is that of the stress, so that the
    reliability is 1/(1 + ω). The strength is not of the stress's family: for two normal or two
    exponential samples, use `pairs`.

    Formula
    -------
    (1/((ω GammaQuantile(m, γ + GammaP(m, A)))/m + 1), 1/((A ω)/m + 1))
    where A = {0 if m = 1 and log(1 - γ) ≤ -2 log(1 - ω log(1 - γ)); C otherwise}
    where B(t) = max(γ, GammaQuantile(m, γ + GammaP(m, t)) - t)
    where C = root_(0 < t < GammaQuantile(m, 1 - γ)) ((m - 1) log(1 + (B(t))/t) - B(t) + 2 log((ω
    B(t))/(ω t + m) + 1))
    GammaP(a, x) is the distribution function of the gamma law of shape a and scale 1.
    GammaQuantile(a, p) is the quantile of the gamma law of shape a and scale 1.

    Parameters
    ----------
    omega : array_like
        The paper's ω: a real number in (0, inf).
    size : array_like
        The paper's m: an integer in [1, inf).
    level : array_like
        The paper's γ: a real number in (0, 1).

    Accuracy
    --------
    At 4 seeded points, with arguments from 1e0 to 1e1 in size, the relative error is at most 1e-12 ×
    max(1, condition number). It checks its own error, and warns if that is too large.

    Source
    ------
    Stress-strength reliability for designs based on large historic values of stress
    G. R. Dargahi-Noubary and A. Nanthakumar, Journal of Computational and Applied Mathematics 40 (1992)
    43–53
    See lemma 9. This formula is confirmed.

    Examples
    --------
    >>> lower, upper = shortest_interval(omega=0.5, size=5, level=0.1)
    >>> print(f"{lower:.6g}, {upper:.6g}")
    0.670835, 0.695907
    """
    omega = _check.real("omega", omega, "(0, inf)")
    size = _check.integer("size", size, "[1, inf)")
    level = _check.real("level", level, "(0, 1)")

    def formula(omega: Array, size: Array, level: Array) -> tuple[Array, Array]:
        level_log = np.log1p(-level)
        in_regime = (size == 1) & (level_log <= -2 * np.log1p(-omega * level_log))
        size_minus_1 = size - 1

        def equation(t: Array, size_minus_1: Array, level: Array, size: Array, omega: Array) -> Array:
            level_size_total = special.gammainc(size, t) + level
            level_size_upper_quantile = special.gammainccinv(size, special.gammaincc(size, t) - level)
            level_size_quantile = special.gammaincinv(size, level_size_total)
            level_size_total_below = level_size_total < 1 / 2
            level_size_piece = (
                np.where(level_size_total_below, level_size_quantile, level_size_upper_quantile)
            )
            level_size_greatest = np.maximum(level, level_size_piece - t)
            product = 2 * np.log1p(omega * level_size_greatest / (omega * t + size))
            return size_minus_1 * np.log1p(level_size_greatest / t) + product - level_size_greatest

        solution = _solver.root(
            equation, 0, special.gammainccinv(size, level), size_minus_1, level, size, omega, where=~in_regime
        )
        piece = np.where(in_regime, 0, solution)
        total = level + special.gammainc(size, piece)
        upper_quantile = special.gammainccinv(size, special.gammaincc(size, piece) - level)
        numerator = omega * np.where(total < 1 / 2, special.gammaincinv(size, total), upper_quantile)
        lower = 1 / (numerator / size + 1)
        upper = np.where(in_regime, 1, 1 / (omega * solution / size + 1))
        return lower, upper

    return _apply.values(formula, omega, size, level, probability=True)


def _log_gamma_gap(a: Array | float, p: Array | float, q: Array | float) -> Array:
    """log Γ(a + p + q) - log Γ(a + p) - log Γ(a + q) + log Γ(a), to full relative accuracy."""
    a_plus_p = a + p
    total_a = a + 43 / 2
    p_times_q = p * q
    a_plus_p_plus_q = a_plus_p + q
    gap = (
        np.log1p(p_times_q / (a * a_plus_p_plus_q))
        + np.log1p(p_times_q / ((a + 1) * (a_plus_p_plus_q + 1)))
        + np.log1p(p_times_q / ((a + 2) * (a_plus_p_plus_q + 2)))
        + np.log1p(p_times_q / ((a + 3) * (a_plus_p_plus_q + 3)))
        + np.log1p(p_times_q / ((a + 4) * (a_plus_p_plus_q + 4)))
        + np.log1p(p_times_q / ((a + 5) * (a_plus_p_plus_q + 5)))
        + np.log1p(p_times_q / ((a + 6) * (a_plus_p_plus_q + 6)))
        + np.log1p(p_times_q / ((a + 7) * (a_plus_p_plus_q + 7)))
        + np.log1p(p_times_q / ((a + 8) * (a_plus_p_plus_q + 8)))
        + np.log1p(p_times_q / ((a + 9) * (a_plus_p_plus_q + 9)))
        + np.log1p(p_times_q / ((a + 10) * (a_plus_p_plus_q + 10)))
        + np.log1p(p_times_q / ((a + 11) * (a_plus_p_plus_q + 11)))
        + np.log1p(p_times_q / ((a + 12) * (a_plus_p_plus_q + 12)))
        + np.log1p(p_times_q / ((a + 13) * (a_plus_p_plus_q + 13)))
        + np.log1p(p_times_q / ((a + 14) * (a_plus_p_plus_q + 14)))
        + 0.9999996079512811 * np.log1p(p_times_q / ((a + 15) * (a_plus_p_plus_q + 15)))
        + 1.0000070865548525 * np.log1p(p_times_q / ((a + 16) * (a_plus_p_plus_q + 16)))
        + 0.9999369638116561 * np.log1p(p_times_q / ((a + 17) * (a_plus_p_plus_q + 17)))
        + 1.0003766549564375 * np.log1p(p_times_q / ((a + 18) * (a_plus_p_plus_q + 18)))
        + 0.9982118229275951 * np.log1p(p_times_q / ((a + 19) * (a_plus_p_plus_q + 19)))
        + 1.008156106427635 * np.log1p(p_times_q / ((a + 20) * (a_plus_p_plus_q + 20)))
        + 0.940663784942453 * np.log1p(p_times_q / ((a + 21) * (a_plus_p_plus_q + 21)))
        + 0.05933621505754703 * np.log1p(p_times_q / ((a + 22) * (a_plus_p_plus_q + 22)))
        - 0.008156106427634993 * np.log1p(p_times_q / ((a + 23) * (a_plus_p_plus_q + 23)))
        + 0.0017881770724048275 * np.log1p(p_times_q / ((a + 24) * (a_plus_p_plus_q + 24)))
        - 0.00037665495643750713 * np.log1p(p_times_q / ((a + 25) * (a_plus_p_plus_q + 25)))
        + 6.303618834393501e-05 * np.log1p(p_times_q / ((a + 26) * (a_plus_p_plus_q + 26)))
        - 7.086554852531811e-06 * np.log1p(p_times_q / ((a + 27) * (a_plus_p_plus_q + 27)))
    )
    return (
        p * np.log1p(q / (a_plus_p + 43 / 2))
        + q * np.log1p(p / (a + q + 43 / 2))
        - total_a * np.log1p(p_times_q / (total_a * (a_plus_p_plus_q + 43 / 2)))
        + (gap + 3.9204871888204694e-07 * np.log1p(p_times_q / ((a + 28) * (a_plus_p_plus_q + 28))))
    )


def _stirling_rest(x: Array | float) -> Array:
    """log Γ(x) - (x - 1/2) log x + x, by Stirling's series where that would cancel."""
    x_squared = x**2
    numerator = ((1 / (156 * x_squared) - 691 / 360360) / x_squared + 1 / 1188) / x_squared - 1 / 1680
    ratio = (((numerator / x_squared + 1 / 1260) / x_squared - 1 / 360) / x_squared + 1 / 12) / x
    return np.where(x < 10, x - (x - 1 / 2) * np.log(x) + special.gammaln(x), ratio + np.log(2 * np.pi) / 2)
