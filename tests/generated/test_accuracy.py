"""Seeded sweeps of every generated function against mpmath, at points that the generator has not seen."""

import pytest

from tests.generated.laws import errors
from tests.generated.references import CAREFUL, CLOSED, NUMERICAL, SPECIAL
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
    assert set(FUNCTIONS) == {*CLOSED, *SPECIAL, *NUMERICAL, *CAREFUL}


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


@pytest.mark.parametrize("name", CAREFUL)
def test_functions_that_track_their_error(name):
    arguments = (
        cases(name, 4, decades=(0.3, 0.6)) if "weibull" in name else cases(name, 12, decades=(0.3, 1, 2))
    )
    assert_within(1e-12, name, CAREFUL[name], arguments, lambda _: 25 if "weibull" in name else 200)


@pytest.mark.parametrize(
    "case",
    ["failure exponential generalised", "failure cauchy cauchy", "failure exponential exponential shifted",
     "moment weibull", "quantile gamma shifted"],
)  # fmt: skip
def test_a_sample_of_the_sweep_over_laws(case, tmp_path):
    assert [
        (true, error) for true, error, warned in errors(case, tmp_path, 4) if error > 1e-12 or warned
    ] == []
