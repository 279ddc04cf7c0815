"""The reliability for Weibull laws of unequal shapes."""

from sympy import Rational, Symbol

from derive.models import Weibull, reliability

from . import paper

shape = Symbol(r"\beta_1")

paper.plot(
    "sec 6, unequal shapes",
    {rf"$\beta_2 = {other}$": reliability(Weibull(1, other), Weibull(2, shape)) for other in (Rational(1, 2), 1, 3)},
    (shape, 0.5, 5),
    r"The reliability is defined for any two shapes. The strength has shape $\beta_1$ and scale 2, the stress shape $\beta_2$ and scale 1.",
    y="$R$",
)
