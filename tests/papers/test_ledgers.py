"""The committed ledgers, against each paper's own numbering and against values computed afresh."""

import re
from pathlib import Path

import mpmath as mp
import pytest

from derive.ledger import loads

AUDITS = {
    path.stem: loads(path.read_bytes(), path.name)
    for path in (Path(__file__).parents[2] / "verified").glob("*.json")
}
NUMBERED = {
    "barbiero": {"eq": range(1, 34), "example": range(1, 5)},
    "baro": {"eq": range(1, 27)},
    "dargahi": {
        "eq": range(1, 21),
        "table": (1, 2),
        "theorem": (1,),
        "example": (2, 3, 4),
        "lemma": (5, 7, 9),
    },
    "harris": {"eq": range(1, 8), "example": (1,)},
    "shawky": {"eq": range(1, 20), "table": range(1, 13), "example": (1, 2)},
}


def finding(paper, locator):
    return next(f for f in AUDITS[paper].findings if f.locator == locator)


@pytest.mark.parametrize("paper", NUMBERED)
def test_everything_numbered_has_a_finding(paper):
    places = {f.locator.split(",")[0] for f in AUDITS[paper].findings}
    numbered = {f"{kind} {number}" for kind, numbers in NUMBERED[paper].items() for number in numbers}
    assert {place for place in places if not re.fullmatch(r"sec \d(\.\d)?", place)} == numbered


@pytest.mark.parametrize("paper", NUMBERED)
def test_nothing_is_left_unsettled_but_that_an_integral_has_no_closed_form(paper):
    open_ones = [
        f for f in AUDITS[paper].findings if f.verdict in ("undecided", "unreadable") or f.interrupted
    ]
    assert {f.kind for f in open_ones} <= {"closed form"}


@pytest.mark.parametrize(("paper", "cells"), [("shawky", 491), ("dargahi", 8)])
def test_every_cell_is_checked(paper, cells):
    audit = AUDITS[paper]
    rows = {table.locator: len(table.rows) for table in audit.source.tables}
    columns = {
        (f.evidence["table"], c) for f in audit.findings if f.kind == "table" for c in f.evidence["columns"]
    }
    assert sum(rows[table] for table, _ in columns) == cells


@pytest.mark.parametrize(
    ("paper", "locator", "correction"),
    [
        ("baro", "eq 9", r"\frac{\beta}{\alpha+\beta}"),
        ("barbiero", "eq 24, φ", r"[\eta^2 + 2(\sigma_y^2 - \sigma_x^2) \log(\sigma_y / \sigma_x)]^{1/2}"),
        ("baro", "eq 26", r"\frac{\eta_2}{\eta_1 + \eta_2}"),
        ("shawky", "table 8, row 7", "0.7848, 0.8160, 0.0312"),
        ("shawky", "table 10, θ̂₀", "1704520"),
        ("shawky", "sec 4, degrees of freedom", "2n"),
    ],
)
def test_known_errata(paper, locator, correction):
    assert (finding(paper, locator).verdict, finding(paper, locator).correction) == ("refuted", correction)


def test_the_poisson_design_forgets_the_history_without_a_stress():
    example = finding("dargahi", "eq 7").evidence["counterexample"]
    assert float(example["printed"]) == pytest.approx(float((1 - mp.exp(-2)) / 2), abs=5e-5)
    assert float(example["derived"]) == pytest.approx(float((1 + mp.exp(-2)) / 2), abs=5e-5)


def test_harris_used_the_first_term_of_the_tail_series():
    example = finding("harris", "example 1")
    assert example.correction == rf"{float(mp.ncdf(-30.9 / mp.sqrt(38.25))) * 1e7:.3f} \times 10^{{-7}}"
    assert [r["value"] for r in example.evidence["readings"] if r["reproduces"]] == ["3.0359e-7"]
    assert float(mp.npdf(4.996) / 4.996) == pytest.approx(3.0359e-7, rel=2e-5)


@pytest.mark.parametrize(
    ("paper", "locator", "correction"),
    [
        ("shawky", "eq 7, η", r"\sum_{j=1}^m \frac{1}{\hat{\theta}_j}"),
        ("shawky", "table 1, centres, row 7, R̂", "0.7974"),
        ("baro", "eq 15, left side", r"f(x;\mu,\sigma)"),
    ],
)
def test_known_doubts(paper, locator, correction):
    assert (finding(paper, locator).verdict, finding(paper, locator).correction) == ("suspect", correction)


@pytest.mark.parametrize("paper", NUMBERED)
def test_no_step_says_nothing(paper):
    for f in (f for f in AUDITS[paper].findings if f.verdict == "proved"):
        sides = [step.latex.split(" = ") for step in f.steps]
        assert f.steps, f.locator
        assert not any(len(pair) == 2 and pair[0] == pair[1] for pair in sides), f.locator


@pytest.mark.parametrize("paper", NUMBERED)
def test_every_verified_closed_form_that_becomes_code_is_proved(paper):
    unproved = (r for r in AUDITS[paper].results if r.verdict == "confirmed")
    assert [r.name for r in unproved if not re.search(r"Integral\(|Root\(", r.form)] == []
