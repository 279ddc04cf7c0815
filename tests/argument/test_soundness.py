"""False statements near true ones. Each is false by its construction, and none may be verified."""

import tempfile
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from derive.claims.identity import Identity
from derive.latex import read_condition
from derive.witnesses.domain import Domain
from tests.argument.checking import checked

QUICK = settings(max_examples=12, derandomize=True, deadline=None, database=None)
LETTERS = st.sampled_from(["x", "t", "u", r"\theta", "y"])
PHRASINGS = st.sampled_from(
    [
        "For ${condition}$, $${formula}.$$",
        "Let ${condition}$. Then $${formula}.$$",
        "$${formula}$$ if ${condition}$.",
        r"$${formula} \quad ({condition})$$",
        r"$${formula}, \quad \text{{for }} {condition}$$",
        "<!-- derive: assume {condition} -->\n$${formula}$$",
    ]
)
# Each holds just where {u} is positive.
ON_POSITIVES = st.sampled_from(
    [
        r"|{u}| = {u}",
        r"\sqrt{{({u})^2}} = {u}",
        r"\max({u}, 0) = {u}",
        r"\arctan({u}) + \arctan\frac{{1}}{{{u}}} = \frac{{\pi}}{{2}}",
    ]
)


def verdict(text, formula):
    with tempfile.TemporaryDirectory() as folder:
        return next(f.verdict for f in checked(Path(folder), text) if f.printed.startswith(formula))


@QUICK
@given(LETTERS, st.integers(1, 40), ON_POSITIVES, PHRASINGS, st.sampled_from(["<", r"\ne", "wider"]))
def test_a_condition_that_is_reversed_or_widened(x, bound, identity, phrasing, change):
    formula = identity.format(u=f"{x} - {bound}")
    false = f"{x} > {bound - 1}" if change == "wider" else f"{x} {change} {bound}"
    assert verdict(phrasing.format(formula=formula, condition=f"{x} > {bound}"), formula).verified
    assert not verdict(phrasing.format(formula=formula, condition=false), formula).verified


@pytest.mark.parametrize(("last", "power"), [(3, 1), (40, 2)])
def test_a_script_whose_sum_is_cut_off(last, power):
    text = rf"\sum_{{k=0}}^{{{last}}} \binom{{n}}{{k}} {power}^k = {power + 1}^n"
    domain = Domain().where(read_condition(r"n \in \mathbb{N}"))
    assert Identity(source="", locator="", printed=text, domain=domain).judge().verdict == "refuted"


@QUICK
@given(st.integers(1, 6), st.integers(1, 5), st.sampled_from("<>"))
def test_a_strict_sign_between_equal_sides(power, end, sign):
    formula = rf"\int_0^{end} x^{power} dx {sign} \frac{{{end ** (power + 1)}}}{{{power + 1}}}"
    assert not verdict(f"$${formula}$$", formula).verified


@QUICK
@given(st.permutations("ABC"), st.sampled_from(["^T", "^{-1}", r"^\top"]))
def test_matrices_that_change_places(order, mark):
    formula = f"(ABC){mark} = " + " ".join(letter + mark for letter in order)
    found = verdict(f"For invertible matrices $A$, $B$ and $C$, $${formula}.$$", formula)
    assert found.verified == (order == list("CBA"))


@QUICK
@given(st.integers(2, 200), st.integers(1, 30), st.integers(1, 9), st.integers(2, 6))
def test_a_wrong_factor_beside_decimals(factor, error, digit, power):
    formula = rf"{factor + error} \cdot 0.{digit}^{power} = {factor} \cdot 0.{digit}^{power}"
    assert not verdict(f"$${formula}$$", formula).verified


@QUICK
@given(st.integers(1, 5), st.integers(1, 5), st.integers(-2, 2))
def test_the_variance_of_a_sum_needs_its_covariance(a, b, error):
    cross = rf" + {2 * a * b + error} \operatorname{{Cov}}(X, Y)" * bool(2 * a * b + error)
    formula = f"Var({a}X + {b}Y) = {a * a} Var(X) + {b * b} Var(Y){cross}"
    assert verdict(f"$${formula}$$", formula).verified == (error == 0)
