"""Tables of a user's script: recomputed cells, simulated averages, and the names of slips."""

import math

import numpy as np
import pytest

from derive.script import assemble, load

HEAD = """
from sympy import Rational, Symbol, exp, sqrt
from derive import Paper
from derive.models import Gamma
paper = Paper("toy", "Toy")
table = paper.table("table 1", "table.csv")
n, g = Symbol("n"), Symbol("g")
"""
ROOTS = 'paper.cells("table 1", table, {"root": 1000 * sqrt(n)}, where={n: table["n"]}%s)'
AVERAGES = """paper.averages("table 1", table, {"R": exp(-1 / g)}, laws={g: Gamma(n, 1 / n)}, runs=1000,
    given={table["mean"]: g}, where={n: table["n"]})"""


@pytest.fixture
def audit(tmp_path):
    def run(claims, *rows):
        (tmp_path / "table.csv").write_text("\n".join(",".join(map(str, row)) for row in rows))
        (tmp_path / "toy.py").write_text(HEAD + claims)
        script = load(tmp_path / "toy.py")
        return assemble(script.source, [claim.judge() for claim in script.claims], []).findings

    return run


def roots(factor=1, **printed):
    return ("n", "root"), *(
        (n, printed.get(f"n{n}", f"{factor * 1000 * math.sqrt(n):.0f}")) for n in (2, 3, 5, 7)
    )


def test_a_right_table_is_confirmed(audit):
    assert [f.verdict for f in audit(ROOTS % "", *roots())] == ["confirmed"]


@pytest.mark.parametrize(
    ("printed", "verdict", "slip"),
    [
        ("226", "refuted", "a lost digit"),
        ("22.36", "refuted", "a power of ten"),
        ("2326", "refuted", "two digits exchanged"),
        ("2235", "suspect", "the last digit"),
        ("2900", "refuted", ""),
    ],
)
def test_a_slip_is_named_and_mended(audit, printed, verdict, slip):
    whole, cell = audit(ROOTS % "", *roots(n5=printed))
    assert (whole.verdict, cell.verdict, cell.locator) == ("confirmed", verdict, "table 1, row 3, root")
    assert cell.evidence["cells"] == [
        {"row": 2, "column": 1, "printed": printed, "derived": "2236", "slip": slip}
    ]


def test_one_factor_in_every_cell_is_one_finding(audit):
    (finding,) = audit(ROOTS % "", *roots(factor=2))
    assert (
        finding.verdict == "refuted"
        and "factor of 2" in finding.reason
        and len(finding.evidence["cells"]) == 4
    )


def test_the_reading_that_reproduces_the_print_is_found_and_a_slip_beside_it_too(audit):
    readings = ', readings={"n itself": {"root": 1000 * n}, "twice n": {"root": 1000 * sqrt(2 * n)}}'
    whole, cell = audit(ROOTS % readings, *roots(factor=math.sqrt(2), n7="374.2"))
    assert [r["says"] for r in whole.evidence["readings"] if r["reproduces"]] == ["twice n"]
    assert (len(whole.evidence["cells"]), cell.correction) == (4, "3742")


def test_the_rounding_of_other_cells_accuses_nobody(audit):
    claim = 'paper.cells("table 1", table, {"D": table["b"] - table["a"]})'
    findings = audit(claim, ("a", "b", "D"), ("0.11", "0.35", "0.23"), ("0.11", "0.35", "0.29"))
    assert [[cell["row"] for cell in f.evidence["cells"]] for f in findings] == [[], [1]]


def simulated(seed, shift=0):
    rng = np.random.default_rng(seed)
    draws = {n: rng.gamma(n, 1 / n, 1000) for n in (5, 15, 50, 250)}
    rows = [
        (n, f"{g.mean():.4f}", f"{np.exp(-1 / g).mean() + shift * (n == 50):.5f}") for n, g in draws.items()
    ]
    return ("n", "mean", "R"), *rows


def test_chance_flags_no_honest_simulation(audit):
    assert {f.verdict for seed in range(40) for f in audit(AVERAGES, *simulated(seed))} == {"confirmed"}


def test_the_given_average_exposes_an_error_within_the_plain_sampling_error(audit):
    _, cell = audit(AVERAGES, *simulated(0, shift=0.002))  # the plain standard error is 0.0016
    assert (cell.verdict, cell.locator) == ("refuted", "table 1, row 3, R")


def test_a_cell_that_is_no_number_is_named(audit):
    (finding,) = audit(ROOTS % "", *roots(n3="17x2"))
    assert "table.csv: row 2 of 'root' is '17x2'" in finding.reason
