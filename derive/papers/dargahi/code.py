"""The results that go into `generated.historic`."""

from derive import COUNT, NATURAL, POSITIVE

from . import paper
from .designs import (
    J,
    J_of_rho,
    exceedance,
    future,
    largest,
    m,
    n,
    past,
    poisson_survival,
    ranked,
    rho,
    survives,
    uniform,
    weakest_link,
)

h, k = paper.symbols("h k", POSITIVE)
counts = {"past": k, "future": h}
paper.twins(
    "historic.largest", "eq 6", largest, counts, "of a design on the largest of `past` stresses, under `future` more."
)
paper.result(
    "historic.j_divergence",
    "eq 10",
    J,
    counts,
    "The J-divergence between the largest of `past` and the largest of `future` stresses.",
)
paper.result(
    "historic.j_from_reliability",
    "eq 11",
    J_of_rho,
    {"reliability": rho},
    "The J-divergence of a design with this reliability.",
)
paper.twins(
    "historic.weakest_link",
    "example 4",
    survives(uniform, weakest_link, h),
    {"links": n, "future": h},
    "under `future` stresses, each distributed as the least of `links` strengths.",
)
paper.twins(
    "historic.poisson",
    "eq 7",
    poisson_survival,
    {"past_exposure": past, "future_exposure": future},
    "of a design on the largest past stress, when stresses are a Poisson process with these expected counts.",
)
h, k = paper.symbols("h k", NATURAL)
paper.twins(
    "historic.ranked",
    "example 3",
    ranked,
    {**counts, "rank": m},
    "of a design on the `rank`-th largest of `past` stresses, under `future` more.",
    where=m <= k,
)
excesses = paper.symbol("x", COUNT)
paper.result(
    "historic.exceedance_probability",
    "eq 8",
    exceedance,
    {**counts, "rank": m, "excesses": excesses},
    "The chance that exactly `excesses` of `future` stresses exceed the `rank`-th largest of `past`.",
    where=[m <= k, excesses <= h],
    probability=True,
)
