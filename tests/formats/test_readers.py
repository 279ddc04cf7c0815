"""Every format gives the same findings, and what is not mathematics stays out."""

import re
import shutil
import subprocess

import pytest

from derive.documents.library import read_document
from derive.report.digest import as_read
from derive.report.patch import patch
from derive.runner import Cache
from tests.argument.checking import findings_of
from tests.formats import samples
from tests.formats.samples import OTHERS, PAPERS, TEXTS, letters, run, saved, tags


@pytest.fixture(scope="module")
def cache(tmp_path_factory):
    return Cache(tmp_path_factory.mktemp("cache"))


def formulas(folder, name, content):
    passages = read_document(str(saved(folder, name, content))).passages
    return [p.fault or "".join(p.text.split()) for p in passages]


@pytest.mark.parametrize("name", PAPERS)
def test_the_typo_is_found_in_every_format(tmp_path, cache, name):
    density, moment = findings_of(saved(tmp_path, name), cache)
    assert density.evidence["passed"] and moment.verdict.flagged
    assert re.search(r"lambda\^\{?2", as_read(moment).correction)
    if name in OTHERS:
        assert moment.locator == "eq 2"
    else:
        assert TEXTS[name].split("\n")[moment.line - 1][moment.column - 1] == "3"


@pytest.mark.skipif(not shutil.which("git"), reason="needs git")
@pytest.mark.parametrize("name", TEXTS)
def test_the_patch_changes_the_typo_alone(tmp_path, cache, monkeypatch, name):
    monkeypatch.chdir(tmp_path)
    data, refusals = patch(findings_of(saved(tmp_path, name), cache))
    subprocess.run(["git", "apply"], input=data, check=True)
    assert not refusals and (tmp_path / name).read_text("utf-8") == TEXTS[name].replace(
        "lambda^3", "lambda^2"
    )


def test_a_correction_is_escaped_as_its_notebook_needs(tmp_path, cache):
    text = samples.notebook(
        ("code", ""), ("markdown", r"$$\int_0^\alpha 2 x \, dx + \beta = \beta^2 + \beta$$")
    )
    (finding,) = findings_of(saved(tmp_path, "a.ipynb", text), cache)
    assert finding.printed in text and finding.label == "cell 2"
    (mended,) = findings_of(
        saved(tmp_path, "a.ipynb", text.replace(finding.printed, finding.correction)), cache
    )
    assert mended.verdict.verified


@pytest.mark.parametrize(
    ("mathml", "latex"),
    [
        (
            tags(
                "mrow", letters("("), '<mfrac linethickness="0">' + letters("nk") + "</mfrac>", letters(")")
            ),
            r"\binom{n}{k}",
        ),
        (
            tags("munderover", letters("∑"), tags("mrow", letters("i=1")), letters("n")) + letters("i"),
            r"\sum_{i=1}^{n}i",
        ),
        (tags("mover", letters("θ^")) + tags("mroot", letters("x3")), r"\hat{\theta}\sqrt[3]{x}"),
        (tags("mi", "exp") + letters("\u2061{𝐱ℝ}"), r"\operatorname{exp}\{\mathbf{x}\mathbb{R}\}"),
        (
            letters("{")
            + tags("mtable", *(tags("mtr", *(tags("mtd", letters(c)) for c in row)) for row in ("ab", "cd"))),
            r"\begin{cases}a&b\\c&d\end{cases}",
        ),
        (
            tags("mfenced", tags("mtable", tags("mtr", tags("mtd", letters("a"))))),
            r"(\begin{matrix}a\end{matrix})",
        ),
        (tags("mrow", letters("|a|")) + tags("mphantom", letters("b")), r"\left|a\right|"),
        (
            tags("mmultiscripts", letters("F1"), "<none/><mprescripts/>", letters("2"), "<none/>"),
            "{}_{2}F_{1}",
        ),
        (tags("apply", "<plus/>"), r"\apply"),
    ],
)
def test_mathml(tmp_path, mathml, latex):
    assert formulas(tmp_path, "a.xml", samples.jats(tags("math", letters("y=") + mathml))) == [f"y={latex}"]


def option(element, name, value):
    return tags(f"m:{element}Pr", f'<m:{name} m:val="{value}"/>')


@pytest.mark.parametrize(
    ("omml", "latex"),
    [
        (
            tags("m:nary", tags("m:sub", run("0")), tags("m:sup", run("∞")), tags("m:e", run("xdx"))),
            r"\int_{0}^{\infty}xdx",
        ),
        (
            tags("m:rad", "<m:deg/>", tags("m:e", run("x"))) + tags("m:acc", tags("m:e", run("μ"))),
            r"\sqrt{x}\hat{\mu}",
        ),
        (
            tags(
                "m:d",
                tags(
                    "m:e",
                    tags(
                        "m:f", option("f", "type", "noBar"), tags("m:num", run("n")), tags("m:den", run("k"))
                    ),
                ),
            ),
            r"\binom{n}{k}",
        ),
        (
            tags(
                "m:func",
                tags("m:fName", tags("m:r", option("r", "sty", "p"), tags("m:t", "sin"))),
                tags("m:e", run("x")),
            ),
            r"\operatorname{sin}x",
        ),
    ],
)
def test_the_equations_of_word(tmp_path, omml, latex):
    content = samples.docx(tags("w:p", tags("m:oMath", run("y="), omml)))
    assert formulas(tmp_path, "a.docx", content) == [f"y={latex}"]


def test_word_numbers_an_equation_after_a_hash(tmp_path):
    array = tags("m:eqArr", tags("m:e", run("a=b#"), tags("m:d", tags("m:e", run("7")))))
    content = samples.docx(tags("w:p", tags("m:oMathPara", tags("m:oMath", array))))
    (passage,) = read_document(str(saved(tmp_path, "a.docx", content))).passages
    assert (passage.text, passage.locator(0)) == ("a=b", "eq 7")


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("a.xml", samples.jats("<graphic/>", "<graphic/>")),
        (
            "a.html",
            samples.html('<img src="eq1.png"><img src="cat.png">', '<img class="equation" src="2.gif">'),
        ),
        ("a.docx", samples.docx(tags("w:p", tags("w:r", '<o:OLEObject ProgID="Equation.DSMT4"/>') * 2))),
    ],
)
def test_formulas_that_are_pictures_are_counted(tmp_path, name, content):
    assert formulas(tmp_path, name, content) == ["2 formulas are only images"]


def test_a_bound_in_italics_binds(tmp_path, cache):
    page = r"<p>For <i>x</i> &lt; 0 we have \[ |x| = x \]"
    assert not findings_of(saved(tmp_path, "a.html", page), cache)[-1].verdict.verified


@pytest.mark.parametrize(
    ("name", "content"),
    [
        (
            "a.rst",
            "Run::\n\n  $1=2$\n\n>>> $1=2$\n\n``$1=2$``\n\n.. $1=2$\n\n"
            ".. derive: ignore\n\n:math:`1=2`\n\n.. note::\n\n   :math:`a=b`",
        ),
        (
            "a.html",
            "<script>$1=2$</script><pre>$1=2$</pre><!-- derive: ignore -->$1=2$ and "
            "<script type='math/tex'>a=b</script>",
        ),
        ("a.py", "x = '$1=2$'\n# $1=2$\ndef f():\n    '$a=b$'\nprint 'Python 2'"),
        ("a.xml", samples.jats(tags("math", letters("a=b"))).replace("The", "From $1=2$ the")),
    ],
)
def test_code_and_comments_are_no_mathematics(tmp_path, name, content):
    assert formulas(tmp_path, name, content) == ["a=b"]


def test_a_docstring_may_spell_a_formula_as_python_does(tmp_path):
    text = (
        "The hazard is\n\n  h(t) = rho/lambda*(t/lambda)**(rho-1)\n\nand in code\n\n  f(x) = numpy.exp(x)\n\n"
    )
    assert formulas(tmp_path, "a.py", samples.docstring("", text)) == [
        r"h(t)=\frac{\rho}{\lambda}\cdot(\frac{t}{\lambda})^{(\rho-1)}"
    ]


@pytest.mark.parametrize(
    ("name", "table"),
    [
        ("a.rst", "=========  ====\n:math:`a`  Mean\n=========  ====\n2          0.50\n=========  ====\n"),
        (
            "a.rst",
            "+-----------+------+\n| :math:`a` | Mean |\n"
            "+===========+======+\n| 2         | 0.50 |\n+-----------+------+\n",
        ),
        ("a.rst", ".. list-table::\n\n   * - :math:`a`\n     - Mean\n   * - 2\n     - 0.50\n"),
        ("a.md", "<table><tr><th>$a$</th><th>Mean</th></tr>\n<tr><td>2</td><td>0.50</td></tr></table>\n"),
        ("a.html", "<table><tr><th><i>a</i><th>Mean<tr><td>2<td>0.50</table>"),
    ],
)
def test_the_cells_of_a_table(tmp_path, name, table):
    (cell,) = read_document(str(saved(tmp_path, name, table))).tentative
    assert "".join(cell.text.split()) == r"\text{value}=0.50\quad\text{for}a=2"
