"""What holds for every generated function: its edges, its arguments and its documentation."""

import ast
import doctest
import inspect
import sys
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import generated
from generated import chain, copula, historic, pairs
from tests.generated.references import CAREFUL
from tests.generated.sweep import FUNCTIONS, SAMPLES, cases

pytestmark = pytest.mark.filterwarnings("error")
each_function = pytest.mark.parametrize("name", FUNCTIONS)


def batch(name, count, **options):
    """Many cases as arrays. Samples are cut to one length."""
    if name in CAREFUL:  # far out, they are slow, and may warn
        count, options = min(count, 24), {"decades": (0.3, 1)}
    rows = list(cases(name, count, **options))
    if name == "historic.shortest_interval":  # it warns nearer to 1
        rows = [row for row in rows if row["level"] < 0.9999]
    rows = [row for row in rows if all(len(row[k]) == len(rows[0][k]) for k in SAMPLES & set(row))]
    return rows, {argument: np.array([row[argument] for row in rows]) for argument in rows[0]}


def test_a_root_that_rounding_hides_gives_a_warning():
    with pytest.warns(RuntimeWarning, match="the search for a root"):
        historic.shortest_interval(omega=1.5, size=11, level=1 - 1e-16)


@each_function
def test_valid_arguments_give_a_number_and_probabilities_stay_in_range(name):
    _, arrays = batch(name, 1000)
    values = np.array(FUNCTIONS[name](**arrays))
    assert not np.isnan(values).any()
    if "probability=True" in inspect.getsource(FUNCTIONS[name]):
        assert values.min() >= 0 and values.max() <= 1
    if values.ndim == 2:
        assert np.all(values[0] <= values[1] * (1 + 1e-12))


@each_function
def test_a_case_has_the_same_value_alone_as_in_a_batch(name):
    rows, arrays = batch(name, 16)
    alone = [FUNCTIONS[name](**row) for row in rows]
    assert all(isinstance(value, float | tuple) for value in alone)
    np.testing.assert_allclose(np.transpose(FUNCTIONS[name](**arrays)), alone, rtol=1e-13, atol=1e-300)


@pytest.mark.parametrize("name", [name for name in FUNCTIONS if name.endswith(("_reliability", "_failure"))])
def test_twins_add_up_to_one(name):
    stem = name.rpartition("_")[0]
    _, arrays = batch(name, 300, decades=(0.3, 1, 3, 9))
    total = FUNCTIONS[f"{stem}_reliability"](**arrays) + FUNCTIONS[f"{stem}_failure"](**arrays)
    np.testing.assert_allclose(total, 1, rtol=1e-12)


@each_function
@pytest.mark.parametrize("bad", [np.nan, np.inf, "1", None, 1j])
def test_what_is_no_finite_number_is_refused_by_name(name, bad):
    case = next(cases(name, 1))
    for argument, value in case.items():
        with pytest.raises(ValueError, match=f"^{argument} must be"):
            FUNCTIONS[name](**case | {argument: [*value[1:], bad] if argument in SAMPLES else bad})


@pytest.mark.parametrize(
    ("function", "arguments", "message"),
    [
        (pairs.normal_failure, (0, [1, -2], 0, 1), r"stress_sd must be a real number in \(0, inf\), not -2"),
        (copula.huang_kotz_failure, (1, 1, 0.6), r"theta must be a real number in \[-0.25, 0.5\]"),
        (chain.fixed_failure, (1.5, 1, 0, 1, 1), r"links must be an integer in \[1, inf\), not 1.5"),
        (chain.estimate_theta, ([], 2), "strengths must be a sample"),
        (chain.estimate_theta, (3.0, 2), "strengths must be a sample"),
        (chain.estimate_theta, (pd.Series([1, None], dtype="Float64"), 2), "strengths must be"),
        (chain.estimate_theta, (np.ma.masked_equal([1, 2], 2), 2), "strengths must be"),
        (chain.independent_variance, (1, 1, 1, [1, 2], [5]), "sizes and thetas must have the same number"),
        (historic.ranked_failure, (3, 1, 4), "rank <= past"),
        (historic.normal_omega_estimate, ([0.1, 0.1, 0.1], [1]), "stresses"),
    ],
)
def test_arguments_outside_the_domain(function, arguments, message):
    with pytest.raises(ValueError, match=message):
        function(*arguments)


def test_samples_may_be_lists_columns_or_rows_of_an_array():
    column = pd.Series([1, 2, 3], index=[7, 5, 9])
    assert chain.estimate_theta(column, 2) == chain.estimate_theta([1, 2, 3], 2) == 14 / 3
    assert chain.estimate_theta([[1, 3], [2, 4]], [[1], [2]]).tolist() == [[2, 3], [5, 10]]


def test_a_long_sample_is_summed_accurately():
    assert chain.estimate_theta(np.full((2, 10**6), 0.1), 1) == pytest.approx(0.1, rel=1e-15)


def test_whole_numbers_do_not_overflow():
    large = np.array([2**31 - 1], dtype=np.int32)
    assert historic.largest_reliability(large, large) == 0.5
    assert historic.j_divergence(10**30, 2 * 10**30) == 0.5


def test_no_cases_give_no_values():
    assert pairs.weibull_failure([], 1, 2, 3).shape == (0,)
    assert historic.shortest_interval(np.ones((0, 2)), 3, 0.9)[0].shape == (0, 2)


@pytest.mark.parametrize("unit", [2.0**-1000, 1e-9, 1e9, 2.0**1000])
def test_units_do_not_matter(unit):
    assert pairs.weibull_failure(20 * unit, 4, 200 * unit, 20) == pytest.approx(1.2e-18, rel=1e-12, abs=0)
    scaled = pairs.normal_failure(0, 3 * unit, 50 * unit, 4 * unit)
    assert scaled == pytest.approx(7.619853024160526e-24, rel=1e-13, abs=0)


@pytest.mark.parametrize("module", generated.__all__)
def test_the_examples_run(module):
    outcome = doctest.testmod(getattr(generated, module))
    assert outcome.failed == 0 and outcome.attempted == 2 * len(getattr(generated, module).__all__)


def test_every_function_met_its_bound_in_the_generator():
    assert [name for name, function in FUNCTIONS.items() if "error is at most" not in function.__doc__] == []


def test_only_numpy_and_scipy_are_imported():
    nodes = [
        n
        for path in Path(generated.__file__).parent.glob("*.py")
        for n in ast.walk(ast.parse(path.read_bytes()))
    ]
    modules = {alias.name for node in nodes if isinstance(node, ast.Import) for alias in node.names}
    modules |= {node.module for node in nodes if isinstance(node, ast.ImportFrom) and not node.level}
    assert {module.partition(".")[0] for module in modules} - sys.stdlib_module_names == {"numpy", "scipy"}
