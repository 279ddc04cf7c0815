"""The divergence of section 4."""

from sympy import Symbol

from derive.models import Uniform, divergence

from . import paper

omega = Symbol(r"\omega")
stress, strength = Uniform().largest(omega), Uniform()

paper.plot(
    "sec 4, monotone in ω",
    {"$J$": divergence(stress, strength) + divergence(strength, stress)},
    (omega, 0.2, 4),
    r"The divergence of eq 10 falls up to $\omega = 1$, and rises only beyond it.",
)
