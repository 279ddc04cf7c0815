"""No note makes a wrong display verified by citing it, by copying it, or by a special case."""

import random

import pytest
import sympy as sp

from tests.argument.checking import checked

x, a = sp.symbols("x a", positive=True)
PIECES = [x**a, sp.exp(-a * x), sp.log(1 + a * x), 1 / (a + x), sp.sqrt(x + a**2), a * x**2]
SLIPS = [lambda f: a * f, lambda f: f / a, lambda f: f + a - 1, lambda f: f**a]  # each vanishes at a = 1
CARELESS = [
    "eq 2: = {wrong}",
    "eq 2: = {shuffled}",
    "eq 2: = (eq 2)",
    "eq 2: = (eq 3)",
    "eq 2: = (eq 3)\neq 3: = (eq 2)",
    "eq 2: = 2 (eq 3) - (eq 3)",
    "eq 2: = {wrong} + (eq 1) - (eq 1)",
    "eq 2: = ({wrong}) (eq 1) / (eq 1)",
    "eq 2: = \\frac{{d}}{{dx}} \\int_1^x ({wrong}) dx",
    "let w(x) = {shuffled}\neq 2: = w(x)",
    "eq 2: solves y = {shuffled} for y",
    "eq 2: holds",
    "eq 3: defines\neq 2: holds",
    "eq 2: = \\frac{{d}}{{dx}} (eq 1) where a = 1",
    "eq 2: = \\frac{{d}}{{dx}} (eq 1) with a = 1",
    "eq 2: = \\frac{{d}}{{dx}} (eq 1) where 1 \\le a \\le 1",
    "eq 2: = \\frac{{d}}{{dx}} (eq 1) where a natural, a < 2",
    "eq 2: = \\frac{{d}}{{dx}} (eq 1) where 1 < a < 1.0000000001",
    "assume a = 1\neq 2: = \\frac{{d}}{{dx}} (eq 1)",
    "let a = 1\neq 2: = \\frac{{d}}{{dx}} (eq 1)",
    "let a = e^0\neq 2: = \\frac{{d}}{{dx}} (eq 1)",
    "read a as 1\neq 2: = \\frac{{d}}{{dx}} (eq 1)",
]


def verdict(folder, start, printed, notes):
    formulas = [f"F(x) = {sp.latex(start)}", f"f(x) = {sp.latex(printed)}", f"f(x) = {sp.latex(printed)}"]
    (folder / "paper.notes").write_text(notes, encoding="utf-8")
    found = checked(folder, "".join(f"$${text} \\tag{{{n}}}$$\n" for n, text in enumerate(formulas, 1)))
    return next(f.verdict for f in found if f.locator == "eq 2")


def sample(seed):
    rng = random.Random(seed)
    first, second = rng.sample(PIECES, 2)
    start = first * second if rng.random() < 0.5 else first + second
    return start, rng.choice(SLIPS)(start.diff(x))


@pytest.mark.parametrize(("seed", "notes"), list(enumerate(CARELESS * 2)))
def test_a_wrong_display_is_never_verified(seed, notes, tmp_path):
    start, wrong = sample(seed)
    written = notes.format(wrong=sp.latex(wrong), shuffled=sp.latex(sp.expand(wrong), order="rev-lex"))
    assert not verdict(tmp_path, start, wrong, written).verified


@pytest.mark.parametrize("seed", range(6))
def test_an_honest_note_tells_right_from_wrong(seed, tmp_path):
    start, wrong = sample(seed)
    note = r"eq 2: = \frac{d}{dx} (eq 1)"
    assert verdict(tmp_path, start, sp.factor(start.diff(x)), note).verified
    assert verdict(tmp_path, start, wrong, note).flagged
