"""What a finding shows of its grounds, and what is asked again after an edit."""

from unittest.mock import patch

from derive.argument import Formula
from derive.documents.blocks import Block
from derive.runner import Cache
from derive.theory.questions import MOST_ASSUMED, theory
from tests.argument.checking import checked
from tests.pipeline.command import Command

PAPER = r"""Let $a > 0$ and put
\begin{equation}\label{area} A = (a + b)^2 - b^2. \end{equation}
Hence
\begin{equation} A = a (a + 3b). \end{equation}
Also
\begin{equation} \int_0^1 x \, dx = \frac12, \end{equation}
\begin{equation} u^2 - v = 2 u v = u + v. \end{equation}
"""


def test_a_flag_names_its_domain_its_formulas_and_its_guess(tmp_path):
    wrong = checked(tmp_path, PAPER, "paper.tex")[2]
    assert (wrong.verdict, wrong.correction) == ("suspect", "A = a (a + 2b).")
    assert "a > 0" in wrong.domain and wrong.evidence["guesses"][0] in wrong.reason
    places = {use["says"]: use["place"].rpartition("paper.tex")[2] for use in wrong.evidence["uses"]}
    assert places == {"$A = (a + b)^2 - b^2$": ":2", "$a > 0$": ":1"}


def test_show_explains_an_unchecked_formula_and_its_comment_settles_it(tmp_path):
    derive = Command(tmp_path)
    derive.write("paper.tex", PAPER)
    assert "paper.tex:2" in derive("show", "paper.tex", "eq 2").stdout
    assert "define A" in derive("show", "paper.tex", "area").stdout
    shown = derive("show", "paper.tex", "line 7").stdout
    assert shown.startswith("undecided") and r"derive: assume u, v \in \mathbb{R}" in shown


def test_a_formula_that_carries_an_error_names_its_cause(tmp_path):
    text = "$$y = (x + 1)^2 = x^2 + 3x + 1$$\n\nHence $$2y - 2 = 2x^2 + 6x.$$"
    first, second = checked(tmp_path, text)
    assert first.verdict.flagged and not second.verdict.verified and second.cause == first.locator


def test_after_an_edit_only_what_depends_on_it_is_asked_again(tmp_path):
    cache, right = Cache(tmp_path / "cache"), PAPER.replace("3b", "2b")
    checked(tmp_path, right, "paper.tex", cache)
    with patch.object(Formula, "of", wraps=Formula.of) as asked:
        checked(
            tmp_path, "A new first line.\n\n" + right.replace("(a + b)^2", "(b + a)^2"), "paper.tex", cache
        )
    assert [call.args[0].printed[:5] for call in asked.call_args_list] == ["A = (", "A = a"]


def test_what_a_formula_is_told_does_not_grow_with_the_document():
    blocks = [Block("Then ", f"x = y + {n}", assumed=(f"x > -{n}",), judged=True) for n in range(300)]
    assert len(theory(blocks).questions[-1].facts) <= MOST_ASSUMED + 10


def test_a_document_without_mathematics_says_so(tmp_path):
    derive = Command(tmp_path)
    derive.write("notes.md", "Only words.")
    assert "no formula to check was found in notes.md" in derive("check", "notes.md").stdout


def test_a_package_that_programs_tex_does_not_swallow_the_document(tmp_path):
    (tmp_path / "tint.sty").write_text(r"\def\tint{\@ifnextchar[\t@nt\t@nt}\def\t@nt#1\relax{}\def\two{2}")
    (finding,) = checked(tmp_path, r"\usepackage{tint} \tint{so} \[ \two + \two = 5 \]", "paper.tex")
    assert finding.verdict == "refuted"
