"""Coverage, fit, readings and claims of existence, against SciPy and the textbooks."""

import numpy as np
import pytest
import sympy as sp
from scipy import stats

from derive import NATURAL, POSITIVE, Paper
from derive.models import Exponential, Gamma, Normal, Phi, PhiInverse


@pytest.fixture
def paper():
    return Paper("test", "A test")


def judged(paper):
    return paper._claims[-1].judge()


@pytest.mark.parametrize(("quantile", "verdict"), [("z", "confirmed"), ("1.645", "refuted")])
def test_coverage_through_a_pivot_is_exact(paper, quantile, verdict):
    mean, mu = paper.symbols(r"m \mu")
    z = paper.define("z", PhiInverse(sp.Rational(39, 40)))
    printed, laws = rf"m - {quantile} < \mu < m + {quantile}", {mean: Normal(mu, 1)}
    paper.coverage("eq 1", printed, 0.95, laws, at=[{mu: 3}], derived=[mean - z, mu, mean + z])
    finding = judged(paper)
    assert finding.verdict == verdict
    if verdict == "refuted":
        assert finding.evidence["actual"] == round(2 * stats.norm.cdf(1.645) - 1, 4) and finding.correction


def test_coverage_with_two_estimates_is_simulated_with_its_error(paper):
    paper.symbols("a b")
    laws = {sp.Symbol("a"): Normal(0, 1), sp.Symbol("b"): Normal(0, 1)}
    paper.coverage("eq 1", "-1.96 < a + b < 1.96", 0.95, laws)
    finding = judged(paper)
    (setting,) = finding.evidence["settings"]
    assert finding.verdict == "refuted"
    assert setting["actual"] == pytest.approx(2 * stats.norm.cdf(1.96 / 2**0.5) - 1, abs=4 * setting["error"])


@pytest.mark.parametrize(("sense", "verdict"), [("asymptotic", "confirmed"), ("exact", "refuted")])
def test_an_approximate_interval_is_judged_in_the_limit(paper, sense, verdict):
    g, n = paper.symbol("g", POSITIVE), paper.symbol("n", NATURAL)
    printed = r"g - 1.96 g/\sqrt{n} < 1 < g + 1.96 g/\sqrt{n}"
    paper.coverage("eq 1", printed, 0.95, {g: Gamma(n, 1 / n)}, at=[{n: 9}, {n: 10**6}], sense=sense)
    finding = judged(paper)
    true = np.diff(stats.gamma(9, scale=1 / 9).cdf([1 / (1 + 1.96 / 3), 1 / (1 - 1.96 / 3)]))[0]
    assert (finding.verdict, finding.evidence["actual"]) == (verdict, round(true, 4))


@pytest.mark.parametrize(("rate", "verdict"), [(1, "confirmed"), (4, "refuted")])
def test_fit(paper, rate, verdict):
    data = np.random.default_rng(1).exponential(1, 40).round(3).tolist()
    paper.fits("example 1", data, Exponential(rate), "The data are exponential.")
    finding = judged(paper)
    assert finding.verdict == verdict
    assert finding.evidence["p"] == pytest.approx(stats.kstest(data, "expon", (0, 1 / rate)).pvalue, rel=0.3)


def test_the_reading_that_reproduces_a_number_is_named(paper):
    paper.number(
        "example 1", "0.0455", Phi(-2), readings={"the other tail": Phi(2), "both tails": 2 * Phi(-2)}
    )
    finding = judged(paper)
    assert finding.correction == "0.0228"
    assert [r["says"] for r in finding.evidence["readings"] if r["reproduces"]] == ["both tails"]


@pytest.mark.parametrize(
    ("term", "verdict"),
    [
        (lambda x, n: x**n / sp.factorial(n), "confirmed"),
        (lambda x, n: n * (x / (1 + x)) ** n, "confirmed"),
        (lambda x, n: sp.factorial(n) / (1 + x) ** n, "refuted"),
        (lambda x, n: sp.binomial(2 * n, n) * x**n, "refuted"),
        (lambda x, n: x / n**2, "undecided"),
    ],
)
def test_the_ratio_test(paper, term, verdict):
    n = sp.Symbol("n")
    paper.converges("eq 1", sp.Sum(term(paper.symbol("x", POSITIVE), n), (n, 1, sp.oo)), "It converges.")
    assert judged(paper).verdict == verdict


@pytest.mark.parametrize(("power", "verdict"), [(sp.Rational(-1, 2), "refuted"), (-2, "undecided")])
def test_a_quantity_said_to_be_undefined(paper, power, verdict):
    t = sp.Symbol("t")
    paper.undefined("sec 1", sp.Integral(t**power, (t, 0, 1)), "It has no value.")
    assert judged(paper).verdict == verdict


@pytest.mark.parametrize(("form", "verdict"), [(sp.pi**2 / 12, "refuted"), (sp.pi**2 / 6, "undecided")])
def test_only_a_closed_form_that_verifies_shows_that_there_is_one(paper, form, verdict):
    t = sp.Symbol("t")
    paper.unsolvable("sec 1", sp.Integral(sp.log(1 + t) / t, (t, 0, 1)), "It cannot be solved.", form=form)
    assert judged(paper).verdict == verdict
