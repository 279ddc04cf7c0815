import io
import json
import re
from dataclasses import replace

import pytest
from rich.console import Console

from derive.claims.repair import Repair
from derive.errors import DeriveError
from derive.ledger.records import Audit
from derive.report.digest import at_locator
from derive.report.json_output import findings_json
from derive.report.markdown import errata_page
from derive.report.prose import readable
from derive.report.terminal import Terminal
from tests.pipeline.samples import AUDIT, HOLDS, SOURCE, TYPO


def shown(*findings, width=80, **options):
    screen = io.StringIO()
    Terminal(Console(file=screen, width=width)).audit(Audit(SOURCE, findings), **options)
    return screen.getvalue()


def underlined(text):
    lines = text.splitlines()
    pairs = [(lines[i - 1], line) for i, line in enumerate(lines) if set(line) == {" ", "^"}]
    return "".join(
        char for above, line in pairs for char, pen in zip(above, line, strict=False) if pen == "^"
    )


def test_a_finding_reads_like_a_compiler_message():
    assert shown(TYPO).splitlines() == [
        "refuted: toy, eq 9 (typo)",
        "  claim       The reliability for the rates α and β.",
        r"  printed     \frac{\beta}{\lambda+\beta}",
        "                           ^^^^^^^",
        r"  correction  \frac{\beta}{\alpha+\beta}",
        "                           ~~~~~~",
        "  values      at α = 1: printed 0.3333, derived 0.5",
        "",
    ]


@pytest.mark.parametrize("width", [40, 61, 200])
def test_a_long_formula_is_windowed_around_its_mark(width):
    filler = "a +\n b + " * 100
    long = replace(TYPO, printed=filler + r"\lambda" + filler, marks=((len(filler), len(filler) + 7),))
    text = shown(long, width=width)
    assert underlined(text) == r"\lambda"
    assert max(map(len, text.splitlines())) <= width
    assert len(text.splitlines()) < 20


def test_passing_findings_are_listed_on_request():
    assert "eq 13" not in shown(HOLDS)
    assert "proved: toy, eq 13, line 1" in shown(HOLDS, everything=True)


def test_a_papers_text_is_inert_on_the_terminal():
    odd = "[bold]x[/nope] :smile: \x1b[2J\x07"
    text = shown(replace(TYPO, printed=odd, about=odd, locator=odd))
    assert text.count("[bold]x[/nope] :smile:") == 3
    assert not {"\x1b", "\x07"} & set(text)


@pytest.mark.parametrize(
    ("prose", "plain"),
    [
        (r"at $\Lambda(\tau) \le \frac{1}{2}$", "at Λ(τ) ≤ 1/2"),
        (r"$\frac{\lambda_{x}}{a+b} x^{n-1}$", "(λ_x/(a+b)) x^(n-1)"),
        (r"$n \in \mathbb{N}$ costs $5", "n ∈ ℕ costs $5"),
        (r"$\unknown{x} \frac{$", r"\unknown{x} /"),
    ],
)
def test_prose_is_readable(prose, plain):
    assert readable(prose) == plain


def test_json_has_the_fixed_fields_first():
    data = json.loads("".join(findings_json([HOLDS])))
    assert data["format"] == 1
    assert list(data["findings"][0].items())[:7] == [
        ("source", "toy"),
        ("locator", "eq 13, line 1"),
        ("line", None),
        ("verdict", "proved"),
        ("printed", HOLDS.printed),
        ("correction", None),
        ("evidence", {}),
    ]


@pytest.mark.parametrize("locator", ["eq 13", "Eq. (13)", "equation 13, line 1"])
def test_a_locator_covers_its_details_but_not_longer_numbers(locator):
    assert at_locator(AUDIT, locator).findings == (HOLDS,)


def test_an_unknown_locator_gets_suggestions():
    with pytest.raises(DeriveError, match="nearest are 'eq 13'"):
        at_locator(AUDIT, "eq 14")


def test_the_errata_page_opens_with_what_matters():
    page = errata_page(AUDIT)
    assert re.findall(r"^(#{3,4} eq \d+)", page, re.MULTILINE) == [
        "### eq 130",
        "### eq 9",
        "### eq 2",
    ]
    assert "eq 131" in page.partition("### eq 9")[2].partition("### eq 2")[0]
    assert "check against the original" in page
    assert f"```math\n{TYPO.correction}\n```" in page
    assert r"$`\alpha`$" in page


def test_a_papers_text_stays_text_on_the_errata_page():
    odd = replace(TYPO, about="1. <b>x</b>\n# *y* [z](w)", printed="x\n```\n<b>")
    page = errata_page(Audit(SOURCE, (odd,)))
    assert r"1\. \<b\>x\</b\> \# \*y\* \[z\](w)" in page
    assert "````math\nx ``` <b>\n````" in page


@pytest.mark.parametrize(
    ("printed", "correction", "told"),
    [
        (r"1/\theta_j", r"1/\hat{\theta}_j", r"`\theta` becomes `\hat{\theta}`"),
        ("(1 - ax)^2 + b", "(1 - ax^2) + b", "becomes"),
        (r"e^{\lambda x}", r"e^{-\lambda x}", r"`-` is added before `\lambda x`"),
        (r"\sqrt{2\sigma}", r"\sqrt{2\sigma^2}", r"`^2` is added after `2\sigma`"),
        ("x + 14y", "x + 4y", "`14` becomes `4`"),
    ],
)
def test_a_change_in_the_source_is_told_whole_and_with_its_place(printed, correction, told):
    repair = Repair.between(printed, correction)
    marks = {"marks": repair.marks, "correction_marks": repair.new_marks}
    page = errata_page(Audit(SOURCE, (replace(TYPO, printed=printed, correction=correction, **marks),)))
    (line,) = re.findall(r"In the LaTeX:\*\* (.*)", page)
    assert told in line and ";" not in line


def test_an_empty_bracket_leaves_no_mark():
    assert readable(r"$\left. f \right|_{x=1}$") == "f |_(x=1)"
