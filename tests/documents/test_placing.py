"""Marks and corrections, from the expanded text back to the file."""

import pytest

from derive.documents.placing import placed
from derive.ledger.records import Finding, Verdict
from tests.documents.reading import formulas, passages

MACROS = r"""\def\half{\frac12} \def\sq#1{#1^2} \def\twice#1{#1+#1} \def\same#1{#1} \def\eq#1{\[#1\]}
\def\both#1{\[x=7#1\]} \def\p{\pi}
"""


def corrected(folder, text, wrong, right):
    """The finding that the last `wrong` of the expanded text should be `right`."""
    (passage,) = passages(folder, MACROS + text)
    before, _, after = passage.text.rpartition(wrong)
    finding = Finding(
        "",
        "",
        Verdict.REFUTED,
        passage.text,
        before + right + after,
        marks=((len(before), len(before + wrong)),),
    )
    return placed(finding, passage), "".join(finding.correction.split())


@pytest.mark.parametrize(
    ("text", "wrong", "right", "marked", "correction"),
    [
        (r"$\half = 3$", "3", "4", "3", r"\half = 4"),
        (r"$x = \half y$", "2", "3", r"\half", r"x = \frac13 y"),
        (r"$x = \sq{y+3}$", "3", "4", "3", r"x = \sq{y+4}"),
        (r"$x = \sq y$", "y", "(y+1)", r"\sq y", "x = (y+1)^2"),
        (r"$x = \twice{3}$", "3", "4", "3", "x = 3+4"),
        (r"$x = \sq{\half}$", "1", "5", r"\half", r"x = \frac52^2"),
        (r"$x = \same{3}$", "3", "3+1", "3", r"x = \same{3+1}"),
        (r"$x = \p3$", "3", " y", "3", r"x = \p y"),
        (r"$x = \half 3y$", "3", r"\pi ", "3", r"x = \half \pi y"),
        (r"$\half = \varphi + y$", r"\varphi", r"\varphi^2", r"\varphi", r"\half = \varphi^2 + y"),
        (r"$\half = \alpha y$", r"\alpha", r"\alpha z", r"\alpha", r"\half = \alpha z y"),
        (r"$\half = \alpha+y$", r"\alpha", r"\pi\beta", r"\alpha", r"\half = \pi\beta+y"),
        (r"$x = \same{\mu}$", r"\mu", r"\mu_1", r"\mu", r"x = \same{\mu_1}"),
        (r"\eq{x = 3}", "3", "4", "3", "x = 4"),
        ("$x = % three\n 3 − \\half$", "3", "4", "3", "x = % three\n 4 − \\half"),
        ("$$x = 1$$\n$$= 3$$", "3", "4", "3", "x = 1$$\n$$= 4"),
    ],
)
def test_a_correction_stands_in_place_of_the_source(tmp_path, text, wrong, right, marked, correction):
    finding, expanded = corrected(tmp_path, text, wrong, right)
    assert [finding.printed[start:end] for start, end in finding.marks] == [marked]
    assert finding.correction == correction
    assert formulas(tmp_path, MACROS + text.replace(finding.printed, finding.correction)) == [expanded]


def test_a_macro_that_also_writes_the_delimiters_is_not_replaced(tmp_path):
    finding, _ = corrected(tmp_path, r"\both{y}", "7", "8")
    assert finding.correction is None and finding.evidence["expanded"]["correction"] == "x=8y"


def test_a_finding_points_at_the_faulty_row(tmp_path):
    text = "\\begin{align}\n x &= \\half \\\\\n   &= 3 \\label{eq:last}\n\\end{align}"
    finding, _ = corrected(tmp_path, text, "3", "4")
    assert (finding.locator, finding.label) == ("eq 2", "eq:last")
    assert (finding.start, finding.line, finding.column) == ((4, 2), 5, 7)


def test_a_doubt_accuses_nobody(tmp_path):
    finding, _ = corrected(tmp_path, "\\begin{gather}a=1\\\\-b=3\\end{gather}", "3", "1")
    assert (finding.verdict, finding.correction) == (Verdict.SUSPECT, None)
