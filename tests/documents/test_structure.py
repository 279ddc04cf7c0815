"""Which formulas a document holds, where they are and how they are numbered."""

import pytest

from derive.documents.library import read_documents
from tests.documents.reading import formulas, passages


def align(rows, name="align"):
    return rf"\begin{{{name}}}{rows}\end{{{name}}}"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (r"$a=1$, \(b=2\), $$c=3$$ \[d=4\] \begin{math}e=5\end{math} $x$ \$f=6\$", "a=1 b=2 c=3 d=4 e=5"),
        ("% $a=1$\n50\\% $b=2 % no\n+1$ \\verb|$c=3$| \\url{x%y$} $d=4$", "b=2+1 d=4"),
        (r"\begin{verbatim}$a=1$ \end{verbatim} \begin{comment}$b=1$\end{comment} \sout{$c=1$}", ""),
        (r"\iffalse $a=1$ \ifx\a\b \fi \else $b=2$ \fi \if0 $c=3$ \fi $p \iff q=1$", r"b=2 p\iffq=1"),
        (r"\newif\iflong \longtrue \iflong $a=1$ \else $b=2$ \fi \end{document} $c=3$", "a=1"),
        (r"$a=1 \text{ if $b$ is odd}$ and \ensuremath{c=2}", r"a=1\text{if$b$isodd} c=2"),
        (align(r"a&=1\\&=2\\b&=3\\"), r"a&=1\\&=2 b&=3"),
        (align(r"a&=&1\\&&+2\\-b&=&3", "eqnarray*"), r"a&=&1\\&&+2 -b&=&3"),
        (align(r"\lefteqn{a}\\&=&1", "eqnarray"), r"a\\&=&1"),
        (align(r"a+b\\-c=\\d", "multline"), r"a+b\\-c=\\d"),
        (align(r"a=1\\b=2", "gather"), "a=1 b=2"),
        (align(r"{2}a&=1&b&=2\\&=3&&=4", "alignat"), r"a&=1\\&=3 b&=2\\&&=4"),
        (align(r"a&=1&&\text{by $u=0$}\\&\overset{(3)}{=}2"), r"a&=1\\&\overset{(3)}{=}2"),
        (align(r"a&=1\\\intertext{so, with $n=2$,}&=2"), r"a&=1\\&=2 n=2"),
        (r"\[\begin{aligned}[t]a&=1,\\b&=2\end{aligned}\]", "a&=1, b&=2"),
        (r"\[f=\begin{cases}1&x=0\\y=2&x>0\end{cases}\]", r"f=\begin{cases}1&x=0\\y=2&x>0\end{cases}"),
        (r"\[\begin{array}{rcl}a&=&1\\b&=&2\end{array}\]", "a&=&1 b&=&2"),
        (r"\[a=1\] \[=2\] \[+3\] \[-b=4\] so $c=1$ $+2$", r"a=1\\=2\\+3 -b=4 c=1\\+2"),
    ],
)
def test_latex(tmp_path, text, expected):
    assert formulas(tmp_path, text) == expected.split()


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("---\ntitle: $a=1$\n---\n$b=2$ `$c=3$` <!-- $d=4$ --> ~~$e=5$~~ <code>$f=6$</code>", "b=2"),
        ("```tex\n$a=1$\n```\n\n    $b=2$\n\n```math\nc=3\n```\n$`d=4`$", "c=3 d=4"),
        ("It costs $5 or $6, so 1=2 and $ a = 1 $ is $7.", "a=1"),
        (r"See \[12\] and \[a=1\] or \\[b=2\\] or \\(c=3\\)", "a=1 b=2 c=3"),
        ("> $$\n> a\n> = 1\n> $$\n\n$$\nb\n> 2\n$$", "a=1 b>2"),
        ("$$\n\n    a=1\n\n$$", "a=1"),
        (r"$a\_{1} &lt; 5%$ $\newcommand{\f}{y}$ $b=\f % note$", r"a_{1}<5\% b=y"),
        ("$$a=1$$\n\n$$=2$$\n(7)\n\n| $b=1$ | $+2$ |", r"a=1\\=2 b=1"),
    ],
)
def test_markdown(tmp_path, text, expected):
    assert formulas(tmp_path, text, "paper.md") == expected.split()


def test_an_unclosed_formula_costs_only_itself(tmp_path):
    text = "$a=1 and so on\n\n\\[b=2\n\nWe now go on with it: \\[c=3\\] $$d=4\n\nand here it goes on $$e=5$$"
    found = formulas(tmp_path, text)
    assert [formula for formula in found if formula[0] != "!"] == ["c=3", "e=5"]
    assert sum("never closed" in formula for formula in found) == 3


def locators(*args):
    return [passage.locator(passage.span[0]) for passage in passages(*args)]


def test_equations_are_numbered_as_latex_does(tmp_path):
    text = "\n".join([
        r"\numberwithin{equation}{section} \section{One} \section*{Aside}",
        align(r"a&=1\nonumber\\&=2\\b&=3\tag{*}\\c&=4"),
        align(r"\begin{split}d&=1\\e&=2\end{split}", "equation"),
        align("f=1", "equation*"),
        r"\section{Two}" + align(align(r"g=1\\h=2", "gather"), "subequations") + align("i=1"),
        r"\appendix\section{Proofs}" + align("j=1", "equation") + r"$$k=1 \eqno(9)$$",
    ])  # fmt: skip
    expected = "eq 1.1,eq *,eq 1.2,eq 1.3,eq 1.3,line 4,eq 2.1a,eq 2.1b,eq 2.2,eq A.1,eq 9"
    assert locators(tmp_path, text) == expected.split(",")


def test_numbers_that_a_converter_typed(tmp_path):
    text = "$$a=1$$\n(1)\n\n$$b=2, \\quad (2)$$\n\n$$c=3\\tag{3a}$$\n\n$$d=4 (5)$$ (6) is wrong"
    assert locators(tmp_path, text, "paper.md") == ["eq 1", "eq 2", "eq 3a", "line 8"]
    assert formulas(tmp_path, text, "paper.md") == ["a=1", "b=2,", "c=3", "d=4(5)"]


@pytest.mark.parametrize(
    ("text", "expanded"),
    [
        (r"\newcommand{\p}[2][2]{#2^{#1}} $\p x=\p[3]{y}$", "x^{2}=y^{3}"),
        (r"\def\f(#1,#2){#1+#2} \def\h{\frac12} $\f(a,{b,c})=\h$", r"a+{b,c}=\frac12"),
        (r"\DeclareMathOperator*{\erf}{erf} $\erf x=1$", r"\operatorname{erf}x=1"),
        (r"\DeclarePairedDelimiter\abs{|}{|} $\abs*{x}=\abs[\big]y$", r"\left|x\right|=\left|y\right|"),
        (r"\NewDocumentCommand{\p}{O{2} m}{#2^#1} $\p{x}=1$", "x^2=1"),
        (r"\let\old\sqrt \renewcommand\sqrt[1]{\old{#1}} $\sqrt2=1$", r"\sqrt{2}=1"),
        (r"\def\a{1} \providecommand\a{2} {\def\a{3}} $x=\a$", "x=1"),
        (r"\def\be{\begin{equation}} \def\ee{\end{equation}} \be a=1 \ee", "a=1"),
        (r"\newenvironment{eq}{\begin{equation}}{\end{equation}} \begin{eq}a=1\end{eq}", "a=1"),
        (r"\newcommand\R{\ifmmode r\else$r$\fi\xspace} \R\ has $\R=1$", "r=1"),
    ],
)
def test_macros(tmp_path, text, expanded):
    assert formulas(tmp_path, text) == [expanded]


PROJECT = {
    "defs.sty": r"\def\one{1} \newcommand\unused{$u=0$} \RequirePackage{defs}",
    "parts/a.tex": "% !TeX root = ../paper.tex\n\\begin{equation}a=\\one\\end{equation} \\input parts/b \n",
    "parts/b.tex": r"\begin{equation}b=\one\end{equation} \endinput $no=0$",
    "parts/c.tex": r"\documentclass[../paper]{subfiles}\begin{document}$c=\one$\end{document}",
}
MAIN = r"\usepackage{amsmath,defs}\begin{document}\include{parts/a}\subfile{parts/c}$d=\one$\end{document}"


def test_included_files_keep_their_own_names(tmp_path, monkeypatch):
    assert formulas(tmp_path, MAIN, **PROJECT) == ["a=1", "b=1", "c=1", "d=1"]
    monkeypatch.chdir(tmp_path)
    for names in (["."], ["parts/b.tex", "paper.tex"]):
        (document,) = read_documents(names)
        places = [(p.file.name.replace("\\", "/"), p.locator(p.span[0])) for p in document.passages[:2]]
        assert places == [("parts/a.tex", "eq 1"), ("parts/b.tex", "eq 2")]


@pytest.mark.parametrize("part", ["parts/a.tex", "parts/c.tex"])
def test_a_part_by_itself_takes_the_macros_of_its_main_document(tmp_path, part):
    passages(tmp_path, MAIN, **PROJECT)
    (document,) = read_documents([str(tmp_path / part)], tmp_path)
    assert {passage.text[1:] for passage in document.passages} == {"=1"}


def test_ignore_inside_a_display_skips_one_statement(tmp_path):
    text = "\\begin{align}a&=1\\\\\n% derive: ignore\nb&=2\\\\c&=3\\end{align}"
    assert formulas(tmp_path, text) == ["a&=1", "c&=3"]


def test_ignore_passes_over_a_condition_to_the_formula_that_is_meant(tmp_path):
    text = "<!-- derive: ignore -->\nFor $x>0$ and $y$, $$a=2$$ $$=3$$ and $$a=4$$"
    assert formulas(tmp_path, text, "paper.md") == ["x>0", "a=4"]


def test_a_misspelt_comment_is_reported(tmp_path):
    (fault,) = formulas(tmp_path, "% derive: asume a > 0\n% derive: the next one from (3)\n")
    assert "derive: assume CONDITION" in fault


def test_a_row_that_may_be_a_new_statement_is_doubted(tmp_path):
    (doubted,) = passages(tmp_path, r"\begin{gather}a=1\\-b=2\end{gather}")
    (plain,) = passages(tmp_path, r"\begin{align}a&=1\\&\quad-b=2\end{align}")
    assert doubted.doubt and not plain.doubt


def test_quarto_includes_a_file(tmp_path):
    text = "{{< include _macros.qmd >}}\n\n$$\\two = 2$$"
    assert formulas(tmp_path, text, "paper.qmd", **{"_macros.qmd": r"$$\newcommand{\two}{1+1}$$"}) == [
        "1+1=2"
    ]
