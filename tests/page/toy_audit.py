"""A user's script with a typo, a wrong number, two plots and a function."""

from sympy import Integral, Piecewise, Rational

from derive import POSITIVE, PROBABILITY, Paper

paper = Paper("toy", "A toy paper", "A. Author (2001)")
h, k = paper.symbols("h k", POSITIVE)
y = paper.symbol("y", PROBABILITY)
survival = Integral(k * y ** (h + k - 1), (y, 0, 1))
paper.derivation("eq 1", [r"\frac{k}{k+h}", r"\frac{1}{1+h/k}"], survival, "The chance of survival.", of="R")
paper.identity("eq 2", r"\frac{h}{k+2h}", 1 - survival, "The chance of failure.")
paper.number("example 1", "0.76", survival, where={h: 1, k: 2})
paper.identity("eq 3", "y^3", Integral(2 * y, y).doit(), "A power.")
paper.stated("eq 4", "h > 0")
paper.plot("eq 1", {"survival": survival}, (h, 0.01, 100), "Survival falls.", where={k: 1}, log="x")
paper.plot("eq 4", {"a step": Piecewise((y, y < Rational(1, 3)), (1 - y, True))}, (y, 0, 1), square=True)
paper.result("toys.survival", "eq 1, line 1", survival, {"past": k, "future": h}, "Survival.")
