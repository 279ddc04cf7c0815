"""Formulas whose truth is known from tables, among them kinds that mislead parsers, SymPy or quadrature."""

import time

import mpmath
import pytest
import sympy as sp

from derive.claims.identity import Identity
from derive.latex import read_condition
from derive.witnesses import requirement
from derive.witnesses.domain import Domain


def judge(text, *conditions, seconds=60):
    domain = Domain().where(*map(read_condition, conditions))
    return Identity(source="test", locator="eq 1", printed=text, domain=domain).judge(seconds)


@pytest.mark.parametrize(
    "case",
    [
        [r"t(1-t) = t - t^2"],
        [r"\int_0^\infty x^{a-1} e^{-bx} dx = \Gamma(a) / b^a", "a > 0", "b > 0"],
        [r"\sum_{k=0}^\infty q^k = \frac{1}{1-q}", "0 < q < 1"],
        [r"\int_0^1 x^2 \ln x \, dx = -\frac19"],
        [r"\frac{d}{dx} x^x = x^x (1 + \ln x)", "x > 0"],
        [r"\Phi(-t) = 1 - \Phi(t)"],
    ],
)
def test_exact_arguments_prove(case):
    assert judge(*case).verdict == "proved"


@pytest.mark.parametrize(
    "case",
    [
        [r"\int_0^{2\pi} \frac{dt}{\sqrt{5}+\cos t} = \pi"],
        [r"\int_{30}^{35} e^{-t^2/2} dt = \sqrt{2\pi} (\Phi(-30) - \Phi(-35))"],
        [r"\int_0^\infty t^{-19/20} e^{-t} dt = \Gamma(1/20)"],
        [r"\int_0^1 \sqrt{3-t} \sqrt{\frac{1}{3-t}} dt = 1"],
        [r"\sum_{n=1}^\infty \frac{1}{n^4} = \frac{\pi^4}{90}"],
        [r"\sum_{k=0}^n \binom{n}{k}^2 = \binom{2n}{n}", r"n \in \mathbb{N}"],
    ],
)
def test_hard_truths_are_verified(case):
    assert judge(*case).verdict.verified


@pytest.mark.parametrize(
    "case",
    [
        [r"3^{-70} = 3^{-71}"],
        [r"\sqrt{t^2} = t"],
        [r"\int_0^{2\pi} \frac{dt}{\sqrt{5}+\cos t} = 0"],
        [r"\sum_{k=0}^n \binom{4}{k} k = 32", r"n \in \mathbb{N}"],
        [r"\ln(t^2) = 2 \ln t", "t < 0"],
        [r"\arctan t + \arctan(1/t) = \frac{\pi}{2}", r"t \ne 0"],
        [r"\max(t, 1000) = 1000", "t > 0"],
        [r"\begin{cases} 1 & t = 2 \\ t & t \ne 2 \end{cases} = t"],
        [r"\int_0^1 \frac{dt}{1 + t^2} = \frac{\pi}{4} + 10^{-25}"],
    ],
)
def test_falsehoods_are_refuted_in_whichever_branch_they_hide(case):
    assert judge(*case).verdict == "refuted"


@pytest.mark.parametrize(
    "case",
    [
        [r"\int_0^1 t^{a} dt = \frac{1}{a+1}", "a < -1"],
        [r"\sum_{k=0}^\infty q^k = \frac{1}{1-q}", "q > 1"],
        [r"\int_{-1}^1 \frac{dt}{t^2} = -2"],
    ],
)
def test_a_rule_is_not_used_where_its_integral_or_series_diverges(case):
    assert not judge(*case).verdict.verified


def test_the_counterexample_is_simple_and_its_values_are_right():
    example = judge(r"\int_0^a e^{-t} dt = 1 + e^{-a}", "a > 0").evidence["counterexample"]
    assert example["at"] == {"a": "1"}
    assert float(example["printed"]) == pytest.approx(1 + mpmath.exp(-1), rel=1e-3)
    assert float(example["derived"]) == pytest.approx(1 - mpmath.exp(-1), rel=1e-3)


@pytest.mark.parametrize(
    ("left", "wrong", "right"),
    [
        ("(a+b)^2", "a^2 - 2ab + b^2", "a^2 + 2ab + b^2"),
        ("(a+b)^2", "a^2 + 2aa + b^2", "a^2 + 2ab + b^2"),
        ("(a+b)^2", "a^2 + 3ab + b^2", "a^2 + 2ab + b^2"),
        ("(a+b)^2", "a^3 + 2ab + b^2", "a^2 + 2ab + b^2"),
        ("(a+b)^2", "a^3 - 2ab + b^2", "a^2 + 2ab + b^2"),
        ("x_1 x_2 + x_1^2", "x_1 (x_2 + x_2)", "x_1 (x_1 + x_2)"),
        ("a^2 + ab", "a a + b", "a (a + b)"),
        (r"\frac12", r"\int_0^2 t \, dt", r"\int_0^1 t \, dt"),
    ],
)
def test_the_smallest_edit_is_offered(left, wrong, right):
    finding = judge(f"{left} = {wrong}")
    assert finding.severity == "typo" and judge(finding.correction).verdict.verified
    assert sorted(finding.correction.replace(" ", "")) == sorted(f"{left}={right}".replace(" ", ""))


def test_in_a_chain_the_odd_member_is_blamed():
    text = "(t+1)^2 - 1 = t^2 + 3t = t(t+2) = (t+2)t"
    finding = judge(text)
    assert [text[start:end] for start, end in finding.marks] == ["3"]


def test_a_prover_that_hangs_costs_its_time_limit_and_leaves_the_numerics(monkeypatch):
    def hang(*_):
        while True:
            time.sleep(0.01)

    monkeypatch.setattr(requirement, "prove", hang)
    finding = judge(r"\sin^2 t = 1 - \cos^2 t", seconds=4)
    assert finding.verdict == "confirmed" and finding.interrupted


def test_a_proof_that_numerics_contradict_settles_nothing(monkeypatch):
    monkeypatch.setattr(requirement, "prove", lambda *_: True)
    monkeypatch.setattr(requirement, "_fails_at_a_glance", lambda _: False)
    assert judge("2t = t").verdict == "undecided"


def test_an_unknown_function_is_undecided():
    f, t = sp.Function("f"), sp.Symbol("t")
    assert requirement.check(requirement.Requirement(f(t), "==", f(2 * t), Domain())).verdict == "undecided"
