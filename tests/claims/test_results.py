"""A result is verified against something other than itself, or else is called a definition."""

import pytest
from sympy import Eq, sqrt

from derive import POSITIVE, Paper
from derive.models import Normal, Phi, reliability


def verdict(index, has_a_property):
    paper = Paper("toy", "A toy")
    a, b = paper.symbols("a b", POSITIVE)
    chance = reliability(Normal(0, 1), Normal(a, b))
    satisfies = (lambda z: Eq(Phi(z), chance)) if has_a_property else None
    paper.result("toys.index", "eq 1", index(a, b), {"a": a, "b": b}, "An index.", satisfies=satisfies)
    return paper._exports[0].verify([]).verdict


@pytest.mark.parametrize(
    ("index", "has_a_property", "expected"),
    [
        (lambda a, b: a / sqrt(1 + b**2), True, "proved"),
        (lambda a, b: 7 * (a + b), True, "refuted"),
        (lambda a, b: 7 * (a + b), False, "stated"),
    ],
)
def test_a_defining_property(index, has_a_property, expected):
    assert verdict(index, has_a_property) == expected
