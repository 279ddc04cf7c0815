"""What a formula is told about its surroundings."""

import pytest

from tests.documents.reading import formulas, passages


def question(folder, text, name="paper.tex"):
    """About the last display."""
    return [passage for passage in passages(folder, text, name) if not passage.inline][-1].question


@pytest.mark.parametrize(("name", "comment"), [("paper.tex", "% {}\n"), ("paper.md", "<!-- {} -->\n")])
def test_comments_assume_and_ignore(tmp_path, name, comment):
    positive, other, ignore = (
        comment.format(f"derive: {d}") for d in ("assume $a > 0$", "assume z > 0", "ignore")
    )
    text = f"$$a=1$$\n{positive}{other}{ignore}For $x>0$ and $y$, $$a=2$$ $$=3$$ and $$a=4$$"
    found = {passage.printed: passage.question.assumed for passage in passages(tmp_path, text, name)}
    assert found == {"a=1": (), "x>0": (), "a=4": ("a > 0",)}


def test_a_condition_may_use_macros_and_reach_through_another(tmp_path):
    text = "\\def\\N{\\mathbb{N}}\n% derive: assume m \\in \\N\n% derive: assume α > m\n\\[\\alpha=1\\]"
    assert question(tmp_path, text).assumed == (r"m \in \mathbb{N}", "α > m")


def test_ignore_inside_a_display_skips_one_statement(tmp_path):
    assert formulas(tmp_path, "\\begin{align}a&=1\\\\\n% derive: ignore\nb&=2\\\\c&=3\\end{align}") == [
        "a&=1",
        "c&=3",
    ]


def test_a_misspelt_comment_is_reported(tmp_path):
    (fault,) = formulas(tmp_path, "% derive: asume a > 0\n% derive: the next one from (3)\n")
    assert "derive: assume CONDITION" in fault


def test_conditions_come_from_the_prose_on_both_sides(tmp_path):
    text = r"""Let $b > 1$. \section{Next} Let $n$ be a positive integer and $z < 0$. Then we have
        \[ a^n b = c \] where $c = a + d$, for real $a$. Later $a = 7$."""
    asked = question(tmp_path, text)
    assert set(asked.hinted) == {r"n \in \mathbb{Z}", "n > 0", "c = a + d", r"a \in \mathbb{R}"}
    assert (asked.definitions, asked.context) == (("c = a + d",), "Then we have")


def test_definitions_are_followed_through_one_another(tmp_path):
    text = r"\[ k = 2, \quad q = 5 \] \[ f(x) = k x \] \section{Next} So \[ f(1) = 2 \]"
    assert question(tmp_path, text).definitions == ("k = 2", "f(x) = k x")
    assert question(tmp_path, r"$u = x$ \begin{exercise} \[ 2u = 1 \] \end{exercise}").definitions == ()


def test_what_a_formula_is_told_does_not_grow_with_the_document(tmp_path):
    text = "".join(f"% derive: assume x > -{n}\nIf $x < {n}$ then \\[ x = {n} \\]" for n in range(200))
    asked = question(tmp_path, text)
    assert len(asked.hinted) <= 12 and len(asked.definitions) <= 12 and len(asked.assumed) == 64


@pytest.mark.parametrize(
    ("text", "doubted"),
    [
        ("Then $1=2$, which is a contradiction.", True),
        ("Hence $$1=2.$$ This is absurd.", True),
        ("It is false that $1=2$.", True),
        ("We have $7=2$ (mod 5).", True),
        (r"That is $1/2=50$\%.", True),
        ("$$a=1$$ and for small values $$=2$$", True),
        (r"\begin{gather}a=1\\-b=2\end{gather}", True),
        ("That was wrong. We have $1=2$. The next claim is false.", False),
        (r"\begin{align}a&=1\\&\quad-b=2\end{align}", False),
    ],
)
def test_what_may_be_meant_otherwise_is_doubted(tmp_path, text, doubted):
    (passage,) = passages(tmp_path, text)
    assert bool(passage.doubt) == doubted


def test_a_finite_ring_holds_for_the_arithmetic_of_its_section(tmp_path):
    ring = r"We work in $\mathbb{F}_7$. Some sums follow. "
    assert "modulo" in question(tmp_path, ring + "$$5 + 4 = 2$$").context
    assert "modulo" not in question(tmp_path, ring + r"$$\int_0^1 x \, dx = 2$$").context
    assert "modulo" not in question(tmp_path, ring + r"\section{Next} $$5 + 4 = 2$$").context
