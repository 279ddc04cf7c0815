"""Each kind of claim that a script can state, once as it should be printed and once with a slip."""

import pytest
import sympy as sp

from derive import NATURAL, POSITIVE, PROBABILITY, DeriveError, Paper
from derive.models import Exponential, Gamma, SampleSum, Weibull, fgm, log_likelihood, reliability
from derive.script import load

x, a, b, n, u, v, theta = sp.symbols(r"x a b n u v \theta")
y = sp.IndexedBase("y")
R = reliability(Exponential(a), Exponential(b))

CLAIMS = {
    "identity": (lambda p, text: p.identity("eq 1", text, R), r"\frac{a}{a+b}", r"\frac{b}{a+b}"),
    "number": (lambda p, text: p.number("eq 1", text, R, where={a: 2, b: 1}), "0.667", "0.676"),
    "inequality": (lambda p, text: p.inequality("eq 1", text), r"\ln x \le x - 1", r"\ln x \le x - 2"),
    "density": (lambda p, text: p.density("eq 1", text, x), "a^2 x e^{-ax}", "a^3 x e^{-ax}"),
    "distribution function": (
        lambda p, text: p.distribution_function("eq 1", text, x),
        r"\frac{x}{a+x}",
        r"\frac{a}{a+x}",
    ),
    "copula": (lambda p, text: p.copula("eq 1", text, (u, v)), "uv(1+(1-u)(1-v))", "uv(1+2(1-u)(1-v))"),
    "range": (
        lambda p, text: p.admissible("eq 1", text, theta, fgm(theta)(u, v).diff(u, v) >= 0),
        r"-1 \le \theta \le 1",
        r"-1 \le \theta \le 2",
    ),
    "stationary point": (
        lambda p, text: p.stationary("eq 1", text, log_likelihood(Exponential(a), y, n), a),
        r"n / \sum_{j=1}^n y_j",
        r"n / \sum_{j=1}^n y_j^2",
    ),
    "law": (
        lambda p, text: p.law("eq 1", Gamma, text, SampleSum(lambda t: t, Exponential(a), n)),
        "(n, 1/a)",
        "(n, 2/a)",
    ),
    "monotonicity": (
        lambda p, text: p.monotone("eq 1", "increasing", x + 1 / x, x, over=text),
        "x > 1",
        "x > 0",
    ),
    "extremum": (lambda p, text: p.extremum("eq 1", "minimum", x + 4 / x, x, text), "2", "3"),
    "equation": (lambda p, text: p.equation("eq 1", text, sp.Eq(a * x, b * x**2)), "a = bx", "a = b/x"),
}


def judged(state, text):
    paper = Paper("test", "A test")
    paper.symbols("x a b", POSITIVE)
    paper.symbols("u v", PROBABILITY)
    paper.symbol(r"\theta")
    paper.sample("y", paper.symbol("n", NATURAL), POSITIVE)
    state(paper, text)
    return paper._claims[-1].judge()


@pytest.mark.parametrize("kind", CLAIMS)
def test_the_verdict_follows_the_printed_text(kind):
    state, right, wrong = CLAIMS[kind]
    assert judged(state, right).verdict.verified
    finding = judged(state, wrong)
    assert finding.verdict == "refuted"
    if kind != "monotonicity":
        assert judged(state, finding.correction).verdict.verified


def test_the_last_digit_alone_is_only_suspect():
    finding = judged(CLAIMS["number"][0], "0.666")
    assert (finding.verdict, finding.severity, finding.correction) == ("suspect", "digit", "0.667")


@pytest.mark.parametrize("option", ["guess", "reading"])
def test_a_mismatch_under_a_guess_accuses_nobody(option):
    assert judged(lambda p, text: p.identity("eq 1", text, R, **{option: "so"}), "a").verdict == "suspect"


def test_a_line_that_only_follows_from_a_wrong_one_names_it():
    lines = [r"1 - \frac{a}{a+b}", r"\frac{b}{a+b}"]
    assert judged(lambda p, text: p.derivation("eq 1", text, R), lines).cause == "eq 1, line 1"


def test_an_undeclared_symbol_is_unreadable_at_its_place():
    finding = judged(CLAIMS["identity"][0], r"\frac{a}{a+q}")
    assert (finding.verdict, finding.marks) == ("unreadable", ((11, 12),))


def test_text_is_never_evaluated_as_the_derived_side():
    with pytest.raises(DeriveError, match="SymPy expression"):
        Paper("test", "A test").identity("eq 1", "1", "1 + 0")


def test_a_script_may_be_a_folder_of_parts(tmp_path):
    files = {
        "__init__": "from derive import Paper\npaper = Paper('toy', 'Toy')\npaper.include('one', 'two')",
        "one": "from . import paper\nx = paper.symbol('x')\n1 / 0\npaper.identity('eq 1', '2x', x + x)",
        "two": "from . import paper\nfrom .one import x\npaper.identity('eq 2', '3x', x + x)",
    }
    for name, text in files.items():
        (tmp_path / f"{name}.py").write_text(text)
    findings = [claim.judge() for claim in load(tmp_path / "__init__.py").claims]
    assert [f.verdict for f in findings] == ["undecided", "proved", "refuted"]
    assert findings[0].reason.startswith("one.py:3: ZeroDivisionError")


@pytest.mark.parametrize(
    ("printed", "is_right"),
    [
        ("n/a - b = 0", True),
        ("n = ab", True),
        ("n/a - 1 = b - 1", True),
        ("n/a + b = 0", False),
        ("b = b", False),
    ],
)
@pytest.mark.parametrize("derived", [sp.Eq(n / a - b, 0), sp.Eq(n / a, b)])
def test_an_equation_may_be_rearranged_or_set_to_zero(printed, is_right, derived):
    verdict = judged(lambda p, text: p.equation("eq 1", text, derived), printed).verdict
    assert (verdict.verified, verdict.flagged) == (is_right, not is_right)


def test_a_parameter_that_cancels_needs_no_value():
    def state(quantity):
        return lambda p, text: p.number("eq 1", text, quantity, where={a: 2, b: 2})

    assert judged(state(reliability(Weibull(a, x), Weibull(b, x))), "0.500").verdict.verified
    assert "x must be given a value" in judged(state(Weibull(a, x).mean()), "1.773").reason


def test_a_division_by_zero_is_a_finding():
    finding = judged(lambda p, text: p.identity("eq 1", text, 1 / (a + b)), r"\frac{1}{a-a}")
    assert finding.verdict.flagged and finding.correction


def test_a_wrong_estimate_is_shown_beside_the_right_one():
    state, _, _ = CLAIMS["stationary point"]
    example = judged(state, r"\sum_{j=1}^n y_j / n").evidence["counterexample"]
    assert float(example["printed"]) * float(example["derived"]) == pytest.approx(1, rel=1e-3)


@pytest.mark.parametrize(
    ("printed", "verdict"),
    [
        (r"-1 \le \theta \le 1", "proved"),
        (r"-1 \le \theta \le 0.9999", "confirmed"),  # too narrow by less than is tried
        (r"-1 < \theta \le 1", "confirmed"),
        (r"-1 \le \theta \le 0.9", "suspect"),
        (r"-1 \le \theta \le 1.01", "refuted"),
    ],
)
def test_a_range_is_proved_only_if_the_condition_fails_everywhere_outside_it(printed, verdict):
    assert judged(CLAIMS["range"][0], printed).verdict == verdict


def test_a_claim_in_words_names_its_sides():
    def state(sides):
        return lambda p, _: p.holds("sec 1", sp.Lt(R, sp.S.Half), "It is unlikely.", sides=sides)

    finding = judged(state(("the chance", "one half")), "")
    assert finding.evidence["sides"] == ["the chance", "one half"]
    assert finding.reason.startswith("The inequality fails")
    for sides in ("ab", ("one",), ("same", "same"), (1, 2)):
        with pytest.raises(DeriveError, match="two names"):
            judged(state(sides), "")


def test_a_misread_letter_is_named():
    finding = judged(lambda p, text: p.identity("eq 1", text, 1 / a, reading="The scan is poor."), "1/b")
    assert (finding.verdict, finding.correction) == ("suspect", "1/a")
    assert finding.reason == "The derived side does not depend on $b$, but on $a$."


@pytest.mark.parametrize(("printed", "is_right"), [("n a", True), ("(n + 1) a", False)])
def test_a_symbol_may_stand_for_a_statistic(printed, is_right):
    total = sp.Sum(y[sp.Symbol("j")], (sp.Symbol("j"), 1, n))
    verdict = judged(lambda p, text: p.identity("eq 1", text, total, where={a: total / n}), printed).verdict
    assert (verdict.verified, verdict.flagged) == (is_right, not is_right)


def test_arbitrary_distribution_functions_are_told_apart_without_examples():
    def state(p, text):
        F, _ = (p.arbitrary(name, distribution=True) for name in "FG")
        p.distribution_function("eq 1", text, x, F(x) ** 2)

    assert judged(state, "F(x)^2").verdict == "proved"
    assert judged(state, "F(x) G(x)").verdict == "refuted"
