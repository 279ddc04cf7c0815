"""Documents that would never end, or that reach outside their folder."""

import os

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from derive.documents import macros, project, stream
from derive.documents.library import read_documents
from derive.documents.placing import placed
from derive.errors import DeriveError
from derive.ledger.records import Finding, Verdict
from tests.documents.reading import formulas, passages


@pytest.mark.parametrize(
    ("definitions", "cause"),
    [
        (r"\def\a{\a}", "calls itself"),
        (r"\def\a{1+\b\b} \def\b{\a}", "calls itself"),
        (r"\def\b#1{\b{#1#1}} \def\a{\b x}", "expands to more"),
        (r"\def\b#1{#1#1#1#1} \def\a{\b{\b{\b{\b{\b{\b{\b{\b{\b x}}}}}}}}}", "expands to more"),
    ],
)
def test_a_runaway_macro_costs_only_its_formula(tmp_path, monkeypatch, definitions, cause):
    monkeypatch.setattr(macros, "MAX_EXPANSION", 5000)
    first, second = formulas(tmp_path, definitions + r"$x=\a$ and $y=1$")
    assert cause in first and second == "y=1"


def test_the_work_on_a_whole_document_is_bounded(tmp_path, monkeypatch):
    monkeypatch.setattr(stream, "SPARE_TOKENS", 1000)
    with pytest.raises(DeriveError, match=r"paper.tex:1: too much text"):
        passages(tmp_path, r"\def\a#1{}" + r"\a{" * 500)


def test_deep_braces_need_no_recursion(tmp_path):
    nested = "x=" + "{" * 10_000 + "1" + "}" * 10_000
    assert formulas(tmp_path, f"{{{{${nested}$}}}}") == [nested]


def test_files_that_include_each_other(tmp_path, monkeypatch):
    with pytest.raises(DeriveError, match=r"b.tex:2: .*paper.tex → .*b.tex → .*paper.tex"):
        passages(tmp_path, r"\input{b}", **{"b.tex": "\n\\input{paper}"})
    monkeypatch.setattr(project, "MAX_INPUTS", 50)
    doubling = {f"{n}.tex": rf"\input{{{n + 1}}}" * 2 for n in range(20)}
    with pytest.raises(DeriveError, match="includes more than 50 files"):
        passages(tmp_path, r"\input{0}", **doubling)


def test_nothing_outside_the_project_is_read(tmp_path):
    (tmp_path / "private.tex").write_text("$secret=1$")
    (folder := tmp_path / "project").mkdir()
    names = ["../private", (tmp_path / "private").as_posix()]
    if os.name == "posix":
        (folder / "link.tex").symlink_to(tmp_path / "private.tex")
        names.append("link")
    *refused, missing, last = formulas(folder, "".join(rf"\input{{{n}}}" for n in [*names, "gone"]) + "$a=1$")
    assert len(refused) == len(names) and all("outside the project" in fault for fault in refused)
    assert "gone.tex is missing" in missing and last == "a=1"
    assert [document.name for document in read_documents([str(folder)])] == [str(folder / "paper.tex")]
    (widened,) = read_documents([str(folder / "paper.tex")], tmp_path)
    assert widened.passages[0].printed == "secret=1"


WORDS = r"""
    $ $$ \[ \] \( \) { } [ ] & \\ % # #1 = + - , x ab 1 ^ _ ` > \a \b \def \let \newcommand \text
    \label \tag \eqno \intertext \lefteqn \left \right \quad \iffalse \else \fi \input \section
    \begin{align} \end{align} \begin{split} \end{split} \begin{array} \end{array} \ensuremath
"""
FRAGMENTS = [
    *WORDS.split(),
    *[" ", "\n", "\n\n", "(1)", "% derive: ignore\n", "% derive: assume ", "<!--", "-->", "```math\n"],
    *[r"\def\a#1{#1=#1}", r"\def\b{\a\b}", r"\def\b{$}", r"\def\b{}", "$x=1$", "$$=2$$"],
]


@settings(max_examples=300, deadline=None, derandomize=True, suppress_health_check=list(HealthCheck))
@given(st.lists(st.sampled_from(FRAGMENTS), max_size=30), st.sampled_from(["paper.tex", "paper.md"]))
def test_any_text_gives_passages_that_are_slices_of_it(tmp_path, fragments, name):
    text = "".join(fragments)
    for passage in passages(tmp_path, text, name):
        if not passage.fault:
            printed = passage.text
            assert "".join(piece.text for piece in passage.pieces) == printed
            finding = placed(
                Finding("", "", Verdict.REFUTED, printed, printed + "+1", marks=((0, 1),)), passage
            )
            assert finding.printed in text and 0 <= finding.marks[0][0] <= len(finding.printed)
