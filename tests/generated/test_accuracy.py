"""Seeded sweeps of every generated function against mpmath, at points that the generator has not seen."""

import pytest

from tests.generated.references import CLOSED, NUMERICAL, SPECIAL
from tests.generated.sweep import FUNCTIONS, cases, excess

pytestmark = pytest.mark.filterwarnings("error")


def assert_within(bound, name, reference, arguments, digits):
    worst, case = max(
        ((excess(name, reference, c, bound, digits(c)), c) for c in arguments), key=lambda p: p[0]
    )
    assert worst <= 1, f"{worst:.2g} times the bound at {case}"


def enough_digits(case):
    """A complement may be as small as 1e-300, and extreme arguments cancel further digits."""
    numbers = [x for value in case.values() for x in (value if isinstance(value, list) else [value])]
    return 360 if all(1e-31 < abs(x) < 1e31 for x in numbers if x) else 1600


def test_every_function_has_a_reference():
    assert set(FUNCTIONS) == {*CLOSED, *SPECIAL, *NUMERICAL}


@pytest.mark.parametrize("name", CLOSED)
def test_closed_forms(name):
    assert_within(1e-14, name, CLOSED[name], cases(name, 64), enough_digits)


@pytest.mark.parametrize("name", SPECIAL)
def test_gamma_functions(name):
    assert_within(1e-12, name, SPECIAL[name], cases(name, 96), lambda case: 700 if "links" in case else 80)


@pytest.mark.parametrize("name", NUMERICAL)
def test_quadrature_quantiles_and_the_solver(name):
    few = "weibull" in name or "shortest" in name
    arguments = cases(name, 6 if few else 20, decades=(0.3, 1, 2, 4, 9), largest_size=300 if few else 1e5)
    assert_within(1e-12, name, NUMERICAL[name], arguments, lambda _: 60)
