"""The edits undo the usual slips, and leave valid LaTeX."""

import pytest

from derive.latex import Notation, edits, read, read_expression


@pytest.mark.parametrize(
    ("slip", "mended"),
    [
        ("a + b", "a - b"),
        ("e^{-x}", "e^{x}"),
        ("x^2", "x^{-2}"),
        (r"\frac{a}{c+b}", r"\frac{a}{a+b}"),
        (r"\log(\mu_x/\mu_x) + \mu_y", r"\log(\mu_y/\mu_x) + \mu_y"),
        ("n + n^2 + k", "k + k^2 + k"),
        ("bx", r"\beta x"),
        ("14x", "4x"),
        ("N(N+1)", "2(N+1)"),
        (r"\cos(x)", r"\cos^2(x)"),
        ("x^{n}", "x^{n+1}"),
        ("x^n", "x^{n-1}"),
        ("x^{n+1}", "x^{n}"),
        ("x^3 + 1", "x + 1"),
        (r"\sigma_2", r"\sigma^2"),
        (r"\sum_{k=1}^n k", r"\sum_{k=1}^{n-1} k"),
        (r"\int_0^1 x\,dx", r"\int_0^\infty x\,dx"),
        ("2ab", "2a"),
        ("a + b", "a + 2b"),
        (r"\Gamma(n)", r"\Gamma(n/2)"),
        (r"\frac12", r"\frac1{-2}"),
        ("a + b + c", "a + c"),
        ("a(b + c) + x", "a(b + c + x)"),
        (r"a\left(b + c + x\right)^2", r"a\left(b + c\right)^2 + x"),
        ("a + (b + c)x", "(a + b + c)x"),
        ("ab + c", "a(b + c)"),
        ("a - (b + c)", "a - b + c"),
        ("-1^n", "(-1)^n"),
        (r"\sqrt{2\pi s}", r"\sqrt{2\pi} s"),
        ("e^x y", "e^{x y}"),
        (r"\hat{\mu} + 1", r"\mu + 1"),
        ("x_1", r"\bar{x}_1"),
        (r"\frac{a}{b+1}", r"\frac{b+1}{a}"),
        (r"\min(a, b)", r"\max(a, b)"),
        (r"a \leq b", r"a \ge b"),
        ("(a + b))^2", "(a + b)^2"),
    ],
)
def test_a_slip_is_undone(slip: str, mended: str) -> None:
    assert mended in [edit.apply(slip) for edit in edits(slip, letters=[r"\beta"])]


def test_edits_stay_inside_the_span_and_come_cheapest_first() -> None:
    text = r"a + b = \frac{x - 1}{2} = c"
    found = edits(text, Notation(), within=read(text).members[1].span)
    results = [edit.apply(text) for edit in found]
    assert all(result.startswith("a + b = ") and result.endswith(" = c") for result in results)
    assert len(set(results)) == len(results)
    assert text not in results
    assert [edit.cost for edit in found] == sorted(edit.cost for edit in found)
    assert found[0].kind == "sign"


def test_an_undeclared_letter_is_mended() -> None:
    table = Notation(values={"a": read_expression("a")}, closed=True)
    assert "a + 1" in [edit.apply("q + 1") for edit in edits("q + 1", table, letters=["a"])]


def test_edited_text_is_valid() -> None:
    text = (
        r"\frac\alpha2 \left(1 - e^{-\lambda_x t}\right)^n + \sqrt x \sigma^2_1 - \sum_{k=0}^n \binom nk R^*"
    )
    for edit in edits(text, letters=[r"\hat{\mu}_1", "Y^*"]):
        result = edit.apply(text)
        assert result.count(r"\left") == result.count(r"\right")
        for member in read(result).members:
            assert not member.error or "cannot read" not in member.error.reason, result
