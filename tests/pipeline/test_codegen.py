import importlib
import sys
from dataclasses import replace

import mpmath
import numpy as np
import pytest

from derive.build.code import generate
from derive.errors import DeriveError
from derive.ledger.records import Argument, Audit, Verdict
from derive.runner import Cache
from tests.pipeline.samples import POSITIVE, RATIO, SOURCE

pytestmark = pytest.mark.filterwarnings("error")

X_AND_Y = (Argument("x", "x", POSITIVE), Argument("y", "y", "Reals"))


def package_files(audits):
    return generate(audits, Cache()).files


@pytest.fixture
def compiled(tmp_path, monkeypatch):
    """Write a result's package under another name, and import its function."""

    def compile_result(**changes):
        (tmp_path / "renamed").mkdir()
        for name, text in package_files(
            [Audit(SOURCE, (), (replace(RATIO, **{"definition": ""} | changes),))]
        ).items():
            assert max(map(len, text.split("\n"))) <= 110
            (tmp_path / "renamed" / name).write_text(text, encoding="utf-8")
        monkeypatch.syspath_prepend(tmp_path)
        return importlib.import_module("renamed").toys.ratio

    yield compile_result
    for name in [name for name in sys.modules if name.startswith("renamed")]:
        del sys.modules[name]


def test_arguments_broadcast_and_take_keywords(compiled):
    ratio = compiled()
    assert isinstance(ratio(3, 1), float)
    assert ratio(future=[[1], [3]], past=[1, 3]).tolist() == [[0.5, 0.75], [0.25, 0.5]]


@pytest.mark.parametrize(
    ("past", "future", "message"),
    [
        (0, 1, r"past must be an integer in \[1, inf\)"),
        (1.5, 1, "past must be an integer"),
        (2, [1, 0], r"future must be a real number in \(0, inf\)"),
        (2, np.nan, "future must be a real number .* not nan"),
        (2, "1", "future must be a real number"),
        (2, 1j, "future must be a real number"),
        (2, 3, "must satisfy future <= past"),
    ],
)
def test_bad_arguments_are_named(compiled, past, future, message):
    with pytest.raises(ValueError, match=message):
        compiled(conditions=("future <= past",))(past, future)


@pytest.mark.parametrize(
    ("form", "exact"),
    [
        ("Phi(-y/sqrt(x))", mpmath.ncdf(-0.25 / mpmath.sqrt(3))),
        ("hyper((1, x), (x + 2,), y)", mpmath.hyp2f1(1, 3, 5, 0.25)),
        ("binomial(x + 2, 2)/gamma(y)**2", 10 / mpmath.gamma(0.25) ** 2),
        ("Max(x, y, 1)/sqrt(x) - atan(y)/pi", mpmath.sqrt(3) - mpmath.atan(0.25) / mpmath.pi),
        ("2**(1/sqrt(x)) + (1/sqrt(x))**y", 2 ** (3**-0.5) + 3**-0.125),
        ("*".join(f"(x + {n})**y" for n in range(30)), mpmath.rf(3, 30) ** 0.25),
    ],
    ids=range(6),
)
def test_values(compiled, form, exact):
    function = compiled(arguments=X_AND_Y, form=form, probability=False)
    assert function(3, 0.25) == pytest.approx(float(exact), rel=1e-13)


bessel_k = mpmath.workdps(30)(mpmath.besselk)  # a whole order is slow at more digits, and nothing cancels


@pytest.mark.parametrize(
    ("form", "exact", "x"),
    [
        ("1 - exp(-x)", lambda x: 1 - mpmath.exp(-x), 1e-200),
        ("1 - Phi(x)", lambda x: 1 - mpmath.ncdf(x), 9.0),
        ("x + 1/x - 2", lambda x: x + 1 / x - 2, 1 + 2**-30),
        ("sqrt(x + 1) - sqrt(x)", lambda x: mpmath.sqrt(x + 1) - mpmath.sqrt(x), 1e40),
        ("(exp(x) - 1 - x)/x**2", lambda x: (mpmath.exp(x) - 1 - x) / x**2, 1e-7),
        ("x - log(1 + x)", lambda x: x - mpmath.log(1 + x), 1e-9),
        ("(1 - cos(x))/x", lambda x: (1 - mpmath.cos(x)) / x, 1e-9),
        ("log(x + 1) - log(x)", lambda x: mpmath.log(x + 1) - mpmath.log(x), 1e30),
        ("atan(x + 1) - atan(x)", lambda x: mpmath.atan(x + 1) - mpmath.atan(x), 1e9),
        ("(1 + 1/x)**x", lambda x: (1 + 1 / x) ** x, 1e20),
        ("log(1 - exp(-x))", lambda x: mpmath.log(1 - mpmath.exp(-x)), 50.0),
        ("x**3/(1 + x**2)", lambda x: x**3 / (1 + x**2), 1e250),
        (
            "gamma(2*x)/(4**x*gamma(x)**2)",
            lambda x: mpmath.gamma(2 * x) / (4**x * mpmath.gamma(x) ** 2),
            900.0,
        ),
        ("Integral(exp(-u**2/2), (u, x, oo))", lambda x: mpmath.sqrt(2 * mpmath.pi) * mpmath.ncdf(-x), 20.0),
        ("Integral(exp(-u/x)*(1 - u), (u, 0, oo))", lambda x: x - x**2, 1e50),
        ("Integral(u**(x - 1), (u, 0, 1))", lambda x: 1 / x, 1e-3),
        ("Integral(1/(u**2 + x**2), (u, -oo, oo))", lambda x: mpmath.pi / x, 1e-20),
        ("Root(u*exp(u) - x, (u, 0, oo))", mpmath.lambertw, 1e-200),
        ("Root(u**3 + x, (u, -oo, oo))", lambda x: -mpmath.cbrt(x), 1e200),
        ("cosh(x) - sinh(x)", lambda x: mpmath.exp(-x), 200.0),
        ("Sum((-1)**i*binomial(30, i)/(x + i), (i, 0, 30))", lambda x: mpmath.beta(x, 31), 1e3),
        ("Sum(Sum(x**(i + j), (j, 0, i)), (i, 0, 2))", lambda x: 1 + x + 2 * x**2 + x**3 + x**4, 1e9),
        ("Product(exp(-x), (i, 0, 9))", lambda x: mpmath.exp(-10 * x), 0.3),
        ("Sum(exp(-x), (i, 0, 9))", lambda x: 10 * mpmath.exp(-x), 0.3),
        ("Product(x + i, (i, 0, 9))", lambda x: mpmath.rf(x, 10), 0.3),
        ("Sum(1/(x + i)**2, (i, 0, oo))", lambda x: mpmath.psi(1, x), 0.7),
        ("Sum((-x)**i/factorial(i), (i, 0, oo))", lambda x: mpmath.exp(-x), 60.0),
        ("-1 - LambertW(-exp(-1 - x), -1)", lambda x: -1 - mpmath.lambertw(-mpmath.exp(-1 - x), -1), 1e-30),
        ("polygamma(0, x + 1) - log(x)", lambda x: mpmath.psi(0, x + 1) - mpmath.log(x), 1e25),
        ("besselk(2, x)/besseli(1, x)", lambda x: bessel_k(2, x) / mpmath.besseli(1, x), 300.0),
        ("hyper((1,), (3,), -x)", lambda x: mpmath.hyp1f1(1, 3, -x), 1e6),
        ("Integral(Abs(u - x)*exp(-u), (u, 0, oo))", lambda x: x - 1 + 2 * mpmath.exp(-x), 3.0),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_formulas_that_no_paper_has_keep_their_digits(compiled, form, exact, x):
    function = compiled(arguments=X_AND_Y[:1], form=form, probability=False)
    with mpmath.workdps(300):
        assert function(x) == pytest.approx(float(exact(mpmath.mpf(x))), rel=1e-12, abs=0)
    assert "error is at most" in function.__doc__


def test_a_suggested_form_is_used_where_it_is_better(compiled):
    options = {"arguments": X_AND_Y[:1], "form": "cosh(x) - sinh(x)", "probability": False}
    assert compiled(**options, alternatives=("exp(-x)",))(40) == pytest.approx(np.exp(-40), rel=1e-15, abs=0)


def test_an_unused_branch_gives_no_warning(compiled):
    form = "Piecewise((1, Eq(y, 0)), (0, And(y < 0, x > 1)), (log(y + 1)/y, True))"
    assert compiled(arguments=X_AND_Y, form=form)(2, [0, -1, 1]).tolist() == [1, 0, np.log(2)]


def test_each_end_of_an_interval_has_the_full_shape(compiled):
    lower, upper = compiled(arguments=X_AND_Y, form="(0, 1/(x + 1))")([1, 3], 0)
    assert (lower.tolist(), upper.tolist()) == ([0, 0], [0.5, 0.25])


def test_the_docstring_keeps_text_as_text(compiled):
    text = compiled(erratum='It has """ and \\N and ends in \\', about='"').__doc__
    for part in ("k/(k+h)", "The paper's k: an integer", SOURCE.citation, "eq 13", "and \\N and ends in \\"):
        assert part in text


def test_only_verified_results_get_in():
    assert "toys.py" not in package_files([Audit(SOURCE, (), (replace(RATIO, verdict=Verdict.UNDECIDED),))])


@pytest.mark.parametrize(
    ("name", "message"), [("toys.ratio", "exported twice"), ("ratio", "module.function")]
)
def test_names_that_clash_or_lack_a_module(name, message):
    with pytest.raises(DeriveError, match=message):
        package_files([Audit(SOURCE, (), (RATIO, replace(RATIO, name=name)))])


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"name": "a/b.f"}, "cannot be a name"),
        ({"name": "toys.lambda"}, "cannot be a name"),
        ({"name": "toys.f", "form": "z"}, "z is not among its arguments"),
    ],
)
def test_what_cannot_be_code_is_refused(changes, message):
    package = generate([Audit(SOURCE, (), (RATIO, replace(RATIO, **changes)))], Cache())
    assert message in package.refusals[changes["name"]] and "def ratio" in package.files["toys.py"]


def test_the_definition_stands_in_for_a_form_that_cannot_be_written(compiled):
    assert compiled(definition=RATIO.definition, form="Supremum(past/(future + past + y), (y, 0, 1))")(
        3, 1
    ) == pytest.approx(0.75, rel=1e-13)


def test_a_matrix_has_its_entries_on_the_last_axes(compiled):
    matrix = compiled(arguments=X_AND_Y, form="((x, y), (0, x*y))", probability=False)
    assert matrix([2, 3], 5).tolist() == [[[2, 5], [0, 10]], [[3, 5], [0, 15]]]


def test_a_heavy_tail_is_followed_up_to_where_its_integral_diverges(compiled):
    moment = compiled(arguments=X_AND_Y[:1], form="Integral(u**x/(1 + u)**3, (u, 0, oo))", probability=False)
    for x in (1, 1.9, 1.99):
        assert moment(x) == pytest.approx(float(mpmath.beta(x + 1, 2 - x)), rel=1e-12)
    for x in (2, 2.01, 2.5):
        with pytest.warns(RuntimeWarning, match="quadrature may have left"):
            moment(x)
