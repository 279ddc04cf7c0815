"""Files of notes: their addresses, their faults, and what the commands make of them."""

import json
import subprocess
import sys

import pytest

from derive.errors import DeriveError
from tests.argument.checking import checked
from tests.pipeline.command import Command

PAPER = r"""\newcommand{\rate}{\lambda}
\begin{document}
\begin{equation} A(x) = 1 - e^{-\rate x^2}, \quad x > 0 \label{start} \end{equation}
Zorp:
\[ B(x) = 2 \rate x e^{-\rate x}, \qquad C(x) = 2 \rate x \]
\begin{equation}
  D = \frac{1}{2} \sqrt{\pi / \rate}
\end{equation}
\end{document}
"""
NOTES = r"""format 1
assume \rate > 0
line 5, formula 1: = \frac{d}{dx} (eq 1)  # the density
line 5, C: = (line 5, B) / (1 - \eqref{start})
eq 2: = \int_0^\infty (1 - (label start)) dx
"""


def findings(folder, notes, paper=PAPER, name="paper.tex"):
    (folder / "paper.notes").write_text(notes, encoding="utf-8")
    found = checked(folder, paper, name)
    return [f for f in found if f.kind != "note"], [f for f in found if f.kind == "note"]


def test_a_finding_says_what_was_checked_and_who_said_so(tmp_path):
    (_, pair, mean), faults = findings(tmp_path, NOTES)
    assert (faults, mean.verdict.verified) == ([], True)
    assert pair.correction == r"B(x) = 2 \rate x e^{-\rate x^2}, \qquad C(x) = 2 \rate x"
    assert pair.evidence["checked"] == r"$B(x) = \frac{d}{dx} \left[A(x) \text{ of } \text{eq 1}\right]$"
    assert pair.evidence["note"] == {
        "says": r"= \frac{d}{dx} (eq 1)",
        "standing": "written",
        "place": f"{tmp_path / 'paper.notes'}:3",
    }


@pytest.mark.parametrize(
    ("note", "hint"),
    [
        ("eq 2: varience of X", "did you mean `variance`"),
        ("eq 9: holds", "the nearest is"),
        ("line 5: = 1", "has 2 formulas"),
        ("eq 2: = (line 5)", "has 2 formulas"),
        ("eq 2: solves (eq 1) = u", "for what"),
        ("eq 2: dismiss", "with a reason"),
        ("= (eq 1)", "of which formula"),
        ("assume", "not complete"),
        ("page 2: holds", "no pages"),
        ("__import__('os').remove('paper.tex')", "no claim that is known"),
        ("eq 2: = " + "x + " * 2000, "longer than"),
    ],
)
def test_a_bad_note_gets_its_line_and_spares_the_others(note, hint, tmp_path):
    (_, pair, _), (fault,) = findings(tmp_path, f"{NOTES}{note}\n")
    assert (fault.line, fault.verdict, pair.verdict.flagged) == (6, "unreadable", True)
    assert hint in fault.reason


def test_a_circle_of_notes_verifies_nothing(tmp_path):
    paper = "$$a = x^2 + 1 \\tag{1}$$\n$$b = x^2 + 2 \\tag{2}$$\n"
    found, (fault,) = findings(tmp_path, "eq 1: = (eq 2) - 1\neq 2: = (eq 1) + 1\n", paper, "paper.md")
    assert (found[0].verdict, fault.line) == ("stated", 1)


@pytest.mark.parametrize("version", ["2", "one", "0"])
def test_another_format_is_refused(version, tmp_path):
    with pytest.raises(DeriveError, match=r"paper\.notes:1: .*format"):
        findings(tmp_path, f"format {version}\n")


def test_a_page_is_an_address(tmp_path):
    paper = "$$F(x) = x^3$$\n\f\n$$f(x) = 2 x^2$$\n"
    (_, slope), _ = findings(tmp_path, r"page 2: = \frac{d}{dx} (page 1)", paper, "paper.md")
    assert slope.correction == "f(x) = 3 x^2"


PINS = r"""pin eq 1 "A(x)=1-e^{-\lambdax^2}"
pin eq 2 "D=\frac{1}{2}\sqrt{\pi/\lambda}"
eq 2: = \int_0^\infty (1 - (eq 1)) dx
"""


def test_a_pinned_note_follows_its_formula(tmp_path):
    paper = PAPER.replace("\\begin{document}", "\\begin{document}\n\\begin{equation} z = y \\end{equation}")
    found, moves = findings(tmp_path, PINS, paper)
    assert (found[-1].locator, found[-1].verdict.verified) == ("eq 3", True)
    assert ["eq 2 is now eq 3" in move.reason for move in moves] == [True, False]


def test_a_note_whose_formula_is_gone_says_so(tmp_path):
    found, (fault,) = findings(
        tmp_path, PINS, PAPER.replace(r"D = \frac{1}{2} \sqrt{\pi / \rate}", "W = q^7")
    )
    assert "no longer fits" in fault.reason
    assert not found[-1].verdict.flagged


def test_notes_by_line_follow_a_shift_of_the_text(tmp_path):
    paper = "$$F(x) = x^4 + x$$\n\n\n$$f(x) = 4 x^3 + 1$$\n\n$$g(x) = 12 x^2 + 0$$\n"
    notes = "line 4: = \\frac{d}{dx} (line 1)\nline 6: = \\frac{d}{dx} (line 4)\n"
    found, moves = findings(tmp_path, notes, "New words.\n\n" * 5 + paper, "paper.md")
    assert [f.verdict.verified for f in found] == [False, True, True]
    assert all("follows it" in move.reason for move in moves) and moves


@pytest.fixture
def run(tmp_path):
    command = Command(tmp_path)
    command.write("paper.tex", PAPER)
    return command


def test_the_printed_notes_give_the_same_findings(run):
    run.write("paper.tex", PAPER.replace("Zorp:", "The density of $X$ is").replace("A(x)", "F(x)"))
    before = run("check", "paper.tex", "--format", "json", status=None).stdout
    run.write("paper.notes", listed := run("notes", "paper.tex").stdout)
    assert run("check", "paper.tex", "--format", "json", status=None).stdout == before
    assert listed.startswith("format 1\n") and "proposed" in listed
    assert [line for line in run("notes", "paper.tex").stdout.splitlines() if line[:1] not in "#"] == [
        line for line in listed.splitlines() if line[:1] not in "#"
    ]


def test_a_flag_that_is_set_aside_is_counted_and_fails_nothing(run):
    run.write("other.notes", NOTES + "line 5: dismiss because the erratum has it\n")
    assert "1 flag that a note sets aside" in run("check", "paper.tex", "--notes", "other.notes").stdout
    found = json.loads(run("check", "paper.tex", "--notes", "other.notes", "--format", "json").stdout)
    assert found["findings"][1]["evidence"]["dismissed"]["because"] == "the erratum has it"


def test_notes_are_for_one_document(run):
    run.write("second.tex", PAPER)
    run.write("n", NOTES)
    assert "one document" in run("check", "paper.tex", "second.tex", "--notes", "n", status=2).stderr
    assert "no such file" in run("check", "paper.tex", "--notes", "gone", status=2).stderr


def test_notes_lead_to_functions_and_to_the_page(run):
    run.write("paper.notes", "assume \\rate > 0\neq 1: cdf of X\nline 5, B: density of X\neq 2: mean of X\n")
    run("build", "paper.tex")
    code = "from generated.paper import *; print(pdf(1, 2), mean(2))"
    printed = subprocess.check_output([sys.executable, "-c", code], cwd=run.folder, text=True)
    assert list(map(float, printed.split())) == pytest.approx([0.5413411329464508, 0.6266570686577501])
    run("report", "paper.tex", "-o", "page.html")
    assert "by the note at paper.notes:3" in (run.folder / "page.html").read_text(encoding="utf-8")


def test_a_short_time_limit_ends_in_no_traceback(run):
    run.write("paper.notes", NOTES)
    assert "time limit" in run("check", "paper.tex", "--time-limit", "0.005", "--all", status=None).stdout
