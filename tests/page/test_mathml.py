import re
from xml.etree import ElementTree

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from derive.report.page.mathml import display, excerpt, inline, prose

ARITY = {"mfrac": 2, "mroot": 2, "msub": 2, "msup": 2, "munder": 2, "mover": 2, "msubsup": 3, "munderover": 3}
TAGS = {
    *ARITY,
    "span",
    "br",
    "math",
    "mrow",
    "mi",
    "mn",
    "mo",
    "mtext",
    "mspace",
    "mpadded",
    "msqrt",
    "mtable",
    "mtr",
    "mtd",
}


def tree(markup):
    return ElementTree.fromstring(f"<span>{markup}</span>".replace("<br>", "<br/>"))


def text(element):
    return "".join(element.itertext())


def shape(element):
    inside = " ".join(filter(None, map(shape, element))) or element.text or ""
    return f"{element.tag}({inside})" if element.tag in ARITY or element.tag in ("msqrt", "mtr") else inside


def marked(markup):
    return [text(element) for element in tree(markup).iter() if element.get("class") == "mark"]


@pytest.mark.parametrize(
    ("latex", "expected"),
    [
        (r"\frac12 x^23", "mfrac(1 2) msup(x 2) 3"),
        (r"\lambda_x^{0.5} - 10", "msubsup(λ x 0.5) − 10"),
        (r"\sum\limits_{j=1}^m \sqrt[3]{j}", "munderover(∑ j = 1 m) mroot(j 3)"),
        (r"\left. F \right|_0^1", "msubsup(F | 0 1)"),
        (r"\hat\omega \in \mathbb{R} \mathbf x", "mover(ω ˆ) ∈ ℝ 𝐱"),
        (r"{n \choose k}", "( mfrac(n k) )"),
        (r"\begin{cases} 0 & x<0 \\ 1 & \text{else} \\ \end{cases}", "{ mtr(0 x < 0) mtr(1 else)"),
        (r"\begin{aligned} a &= b \label{x} \\ &= c \end{aligned}", "a = b = c"),
        (r"\Var(X) \le \infty", "Var ( X ) ≤ ∞"),
        ("a % a remark\n + 5\\%", "a + 5 %"),
        (r"-\frac{1}{4} \le a = \frac{1}{10}", "− 1 / 4 ≤ a = 1 / 10"),
        (r"a = \frac{1}{2} b", "a = mfrac(1 2) b"),
        (r"\frac{a}{b", "mfrac(a b)"),
    ],
)
def test_a_formula_has_the_structure_that_tex_gives_it(latex, expected):
    assert shape(tree(inline(latex))) == expected


@pytest.mark.parametrize(
    ("latex", "part", "shown"),
    [
        (r"\frac{\beta}{\lambda+\beta}", r"\lambda", "λ"),
        (r"a - b", "-", "−"),
        (r"x^2 + 1", "2", "2"),
        (r"0.7667", "66", "66"),
        (r"\log(\sigma_x / y)", r"\sigma_x", "σx"),
        (r"\left(a + b\right)^2", r"\right)", ")"),
        (r"\frac{1}{\hat{\omega}}", r"\hat{\omega}", "ωˆ"),
    ],
)
def test_just_the_marked_span_is_marked(latex, part, shown):
    start = latex.index(part)
    assert marked(display(latex, [(start, start + len(part))])) == [shown]


def test_prose_typesets_formulas_and_bare_names_and_leaves_the_rest():
    markup = prose(r"$x \sim y$ costs \$5; \text{Bin} and \mu_x, but \foo <b>")
    assert [text(formula) for formula in tree(markup).iter("math")] == ["x∼y", "Bin", "μx"]
    assert text(tree(markup)).endswith(r"costs $5; Bin and μx, but \foo <b>")


def test_combining_hats_and_powers_of_ten_are_typeset():
    assert shape(tree(prose("p ≤ 2.1e-09."))) == "2.1 × msup(10 − 9)"
    assert shape(tree(prose("σ̂₁² of model I"))) == "msubsup(mover(σ ˆ) 1 2)"


def test_something_missing_is_marked_by_a_caret_in_its_place():
    assert shape(tree(display("w^{a} + 1", [(4, 4)]))) == "msup(w a ‸) + 1"


LONG = r"\left[" + " + ".join(rf"\frac{{w^{{{n}}}}}{{a + {n}}}" for n in range(10, 30)) + r"\right]_0^1"


def test_a_long_formula_can_break_inside_its_brackets_and_loses_nothing():
    pieces = list(tree(display(LONG)).iter("math"))
    assert len(pieces) == 20
    assert "".join(map(text, pieces)) == re.sub(r"\\[a-z]+|[{}^_ ]", "", LONG)


def test_an_excerpt_keeps_the_term_with_the_mark():
    start = LONG.index("17")
    assert text(tree(excerpt(LONG, [(start, start + 2)]))) == "⋯+w17a+17⋯"


FRAGMENTS = (
    r"{ } ^ _ & \\ \left \right ( ] . | \frac \sqrt [ \text \hat \big \begin{cases} \end{cases} "
    r"\begin{array} \limits "
    r"\over \not \operatorname \mathbb \overset \substack \label \lim \sum x 1 + < ' \ \, é ٣ \middle"
)


@settings(max_examples=300, deadline=None, derandomize=True, database=None)
@given(st.lists(st.sampled_from(FRAGMENTS.split()), max_size=40), st.integers(0, 60), st.integers(0, 9))
def test_any_text_gives_well_formed_mathml(fragments, start, length):
    for typeset in (display, inline, excerpt):
        for element in tree(typeset(" ".join(fragments), [(start, start + length)])).iter():
            assert element.tag in TAGS
            assert len(element) == ARITY.get(element.tag, len(element))


@pytest.mark.parametrize("opening", ["{", r"\frac", r"\left(", "x^{", r"\sqrt[", r"a \over {"])
def test_deep_nesting_is_still_shown(opening):
    assert "z" in text(tree(display(opening * 2000 + " z")))
