"""The notation of real papers, against plainer ways to write the same."""

import pytest

from derive.documents.library import read_document
from derive.latex import Habit, Node, Notation, Unreadable, clauses, edits, name, parse, read_condition

INFORMAL = Notation(habits=frozenset({Habit.INFORMAL}))


def shape(node: Node) -> str:
    if node.kind == "group":
        return shape(node.children[0])
    return f"{node.kind}:{node.text}({','.join(map(shape, node.children))})"


def tree(text: str, notation: Notation = INFORMAL) -> Node:
    return parse(text, notation)[0]


@pytest.mark.parametrize(
    ("text", "when"),
    [
        (r"\mathbf{1}_{(0,1)}(y)", r"y \in (0,1)"),
        (r"1\!\!1_{[0,1[}(y)", r"y \in [0,1)"),
        (r"1\!{\rm I}_{\left]0;a\right]}(y - b)", r"y - b \in (0,a]"),
        (r"{\bf 1}_{]0,1[ \cup ]2,3[}(y)", r"y \in (0,1) \cup (2,3)"),
        (r"I_{(0,\infty)}(y)", r"y \in (0,\infty)"),
        (r"\chi_{\{0,1\}}(y)", r"y \in \{0,1\}"),
        (r"\mathbbm 1_{\mathbb{R}_+}(y)", r"y \in \mathbb{R}_+"),
        ("I(y>0)", "y>0"),
        (r"\mathbb{1}\{0 < y \le a\}", r"0 < y \le a"),
        ("1_{y>0}", "y>0"),
        (r"1_{\{y>0\}}(y)", "y>0"),
        (r"\mathbb{I}[y = 0, z > 1]", "y = 0, z > 1"),
    ],
)
def test_an_indicator_is_cases(text: str, when: str) -> None:
    cases = rf"\begin{{cases}} 1 & {when} \\ 0 & \text{{otherwise}} \end{{cases}}"
    assert shape(tree(f"2 a {text} b")) == shape(tree(f"2 a {cases} b"))


@pytest.mark.parametrize(
    "text", ["I(X;Y)", r"I(\theta)", "I_0(x)", r"\mathbf{1}_n", "1_A(x)", "1(a+b)", r"\chi^2_{(1)}", "10(a)"]
)
def test_what_is_no_indicator(text: str) -> None:
    assert all(node.kind != "cases" for node in tree(text).walk())


@pytest.mark.parametrize(
    ("text", "plain"),
    [
        ("[a-y]_+", r"\max(a-y, 0)"),
        ("C(y-a)^{+}", r"C \max(y-a, 0)"),
        (r"\left[1+y\right]_+^{-1/a}", r"\max(1+y, 0)^{-1/a}"),
        (r"(1+y)^{a}_{+}", r"\max(1+y, 0)^a"),
        ("E(Y-a)_+", r"E[\max(Y-a, 0)]"),
        ("1_{y>0}(1-y)", "1_{y>0} {(1-y)}"),
        (r"\sum_{i,j=0}^\infty a_{i,j}", r"\sum_{i=0}^\infty \sum_{j=0}^\infty a_{i,j}"),
        (r"\underset{t\to 0}{\lim} t^t", r"\lim_{t\to 0} t^t"),
        (r"\underset{t\to 0}{\mathop{\lim }}\, t^t", r"\lim_{t\to 0} t^t"),
        (r"\mathop{\sup}\limits_{t>0} t", r"\sup_{t>0} t"),
        (r"\underset{t}{\max} f(t)", r"\max_t f(t)"),
        (r"\underset{t}{\arg\max} f(t)", r"\arg\max_t f(t)"),
        (r"\overset{n}{\underset{k=1}{\sum}} k", r"\sum_{k=1}^n k"),
        (r"\underset{\text{two terms}}{\underbrace{a b}} + c", "a b + c"),
        (r"\underset{\text{all}}{\prod_{k=1}^n k}", r"\prod_{k=1}^n k"),
        (r"a \\ & {\times b c}", r"a \times b c"),
        (r"K_{1 \slash 2}(y)", "K_{1/2}(y)"),
        (r"\frac{a}{b}\cdot", r"\frac{a}{b}"),
        (r"\frac{a}{b}\raisebox{2pt}{\textrm{,}}", r"\frac{a}{b}"),
        (r"\left(a \rule{0pt}{1em} \vphantom{\Big\}} + b\right)", "a + b"),
        (r"E\left[|X| \middle\vert Y\right]", r"E[|X| \mid Y]"),
        (r"\int_0^1 \rm{e}^{-y} \rm{d}y", r"\int_0^1 e^{-y} dy"),
        (r"\gamma_1[a, y]", r"\gamma_1(a, y)"),
        (r"\bm{H_0(t)}", "H_0(t)"),
        (r"{\bf AB} {\cal R}_0", r"(\mathbf{A} \mathbf{B}) \mathcal{R}_0"),
        (r"\theta^{1/2}_{_{\textrm{GIG}}}", r"\theta_{\text{GIG}}^{1/2}"),
        (r"a &\left\{ b \right. \\ & \left. (c + 1) \right\}", r"a \{b (c+1)\}"),
        (r"\left[ a \right. \\ \left. + b \right]^2", "[a+b]^2"),
        (r"\frac{d^2 g}{d y^2}(y; a)", r"\frac{d^2 g(y, a)}{d y^2}"),
    ],
)
def test_the_same_tree(text: str, plain: str) -> None:
    assert shape(tree(text)) == shape(tree(plain))


@pytest.mark.parametrize("text", [r"(A^\top A)^+", "(AB)^+", r"\overset{\circ}{y}", r"a \cdot + \cdot"])
def test_refusals(text: str) -> None:
    with pytest.raises(Unreadable):
        tree(text)


@pytest.mark.parametrize("text", ["[y]_+", "1_{y>0}", r"\frac{a}{b}\cdot"])
def test_an_audit_guesses_none_of_it(text: str) -> None:
    with pytest.raises(Unreadable):
        tree(text, Notation())


def test_a_closing_dot_is_sure_only_after_a_fraction() -> None:
    assert [parse(text, INFORMAL)[1][0].mild for text in (r"\frac1a \cdot", r"2 \cdot")] == [True, False]
    assert len(clauses(r"y = \frac1a \cdot \qquad a > 0").conditions) == 1


def test_reversed_brackets() -> None:
    assert read_condition(r"y \in ]0, f(1,2)[ \cup [2;3[") == read_condition(r"y \in (0, f(1,2)) \cup [2,3)")
    assert tree("[a, E[X]]").kind == "list"


@pytest.mark.parametrize(
    ("text", "key"),
    [("I_y(a,b)", "I_"), (r"B_{1-y^c}(a,b+1)", "B_"), (r"I_{\frac12}[a,b]", "I_"), ("I_{G(y)}(a,b)", "I_")],
)
def test_incomplete_beta_functions(text: str, key: str) -> None:
    node, guesses = parse(text, INFORMAL)
    assert (node.kind, node.text, len(node.children), guesses[-1].mild) == ("apply", key, 3, True)


@pytest.mark.parametrize("text", ["I_{12}(a,b)", "I_n(a,b)", r"I_{\text{obs}}(a,b)", "I_p(X;Y)"])
def test_a_label_makes_no_beta_function(text: str) -> None:
    assert tree(text).kind == "call"


@pytest.mark.parametrize("mark", [r"\text{A-B}", r"\Gamma\text{-B}", r"\text{AB}-\Gamma", r"\text{new one}"])
def test_words_in_a_superscript_are_part_of_the_name(mark: str) -> None:
    item = tree(rf"\sum_{{i=0}}^n w_i^{{{mark}}}").children[0]
    assert (item.kind, item.children[0].text) == ("indexed", name(f"w^{{{mark}}}"))
    assert name(item.text) == item.text


def test_a_hyphen_inside_or_outside_a_word() -> None:
    assert name(r"w^{\text{AB}-\Gamma}") == name(r"w^{\text{AB-}\Gamma}")
    assert tree(r"y^{\text{df}-1}").kind == "power"


def test_several_indices_with_both_limits_need_no_guess() -> None:
    assert not parse(r"\sum_{i,j,m=0}^\infty a^{i+j+m}", INFORMAL)[1]


def test_a_parameter_with_several_arguments_is_called() -> None:
    power, call = tree(r"y^\gamma \gamma(a, y)").children
    assert (power.children[1].kind, call.kind, call.text) == ("name", "apply", r"\gamma")
    assert tree(r"\pi(a, y)").kind == "call"
    assert tree(r"\pi(a, y)^\top").kind == "mul"


def test_a_remark_between_the_rows_of_a_chain(tmp_path) -> None:
    rows = r"a &= b \\ & \text{(put } u = y^2) \\ &= c \\ & (\text{by parts}) \\ &= \frac1d \cdot \\ p &= q"
    path = tmp_path / "paper.tex"
    path.write_text(rf"\begin{{align}} {rows} \end{{align}}")
    first, second = (block for block in read_document(str(path)).blocks if block.latex)
    assert (clauses(first.latex).chains[0].relations, len(first.notes)) == (["="] * 3, 2)
    assert second.latex == "p &= q"


def test_a_call_in_the_subscript_of_a_beta_function() -> None:
    assert tree("I_{w(y)}(a, b)").children[0].kind == "call"


@pytest.mark.parametrize(
    ("text", "names"),
    [
        (r"2\rate y", {r"\rate", "y"}),
        (r"\frac\rate{y}", {r"\rate", "y"}),
        (r"\hat\etn_1^2 e^{-\rate}", {r"\hat{\etn}_1", "e", r"\rate"}),
        (r"\cdf(y)", {"y"}),
    ],
)
def test_an_undefined_macro_is_a_name_and_a_bold_guess(text: str, names: set[str]) -> None:
    node, guesses = parse(text, INFORMAL)
    assert node.free_names() == names
    assert any("nothing defines" in guess.says and not guess.mild for guess in guesses)
    with pytest.raises(Unreadable):
        parse(text, Notation())


@pytest.mark.parametrize(
    "command",
    r"\vect{y} \boxplus \lessapprox \Longmapsto \medskip \over\over \eqdef \iiint \pmod \quad".split(),
)
def test_what_cannot_be_a_name(command: str) -> None:
    with pytest.raises(Unreadable):
        tree(f"a {command} b")


def test_a_lost_power_goes_after_a_whole_command() -> None:
    text = r"\operatorname{erf}(y) + \left[y\right]_+"
    changed = {edit.apply(text) for edit in edits(text, INFORMAL)}
    assert {text.replace("}(", "}^2("), text + "^2"} <= changed
    assert not any(r"\left^" in each or r"\operatorname^" in each for each in changed)
