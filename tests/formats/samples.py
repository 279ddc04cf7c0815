"""One short paper in every format. Its second moment has λ³ for λ²."""

import io
import json
import tarfile
import zipfile

DENSITY = r"f(x) = \lambda e^{-\lambda x}, \quad x > 0"
MOMENT = r"E(X^2) = \frac{2}{\lambda^3}"
BEFORE, BETWEEN = "The density of the lifetime is", "Its second moment is"

LATEX = rf"""\documentclass{{article}}
\begin{{document}}
{BEFORE} \begin{{equation}} {DENSITY}. \end{{equation}}
{BETWEEN} \begin{{equation}} {MOMENT}. \end{{equation}}
\end{{document}}
"""
MARKDOWN = f"{BEFORE}\n\n$$ {DENSITY}. $$\n\n{BETWEEN}\n\n$$\n{MOMENT}.\n$$\n"
RST = f"""Lifetimes
=========

{BEFORE}

.. math:: {DENSITY}.

.. code-block:: text

   $1 = 2$

{BETWEEN}

.. math::
   :label: moment

   {MOMENT}.
"""


def notebook(*cells):
    listed = [{"cell_type": kind, "metadata": {}, "source": text.splitlines(True)} for kind, text in cells]
    return json.dumps({"cells": listed, "nbformat": 4}, indent=1)


def docstring(prefix, text):
    body = "".join(f"    {line}" for line in text.splitlines(True))
    return f'raise SystemExit("it was run")\n\n\nclass Life:\n    {prefix}"""\n{body}    """\n'


def tags(name, *parts):
    return f"<{name}>{''.join(parts)}</{name}>"


def letters(text):
    return "".join(
        tags("mi" if c.isalpha() else "mn" if c.isdigit() else "mo", c.replace(">", "&gt;")) for c in text
    )


MATHML = [
    letters("f(x)=λ")
    + tags("msup", letters("e"), tags("mrow", letters("−λx")))
    + letters(",")
    + '<mspace width="1em"/>'
    + letters("x>0"),
    letters("E")
    + tags("mfenced", tags("msup", letters("X2")))
    + letters("=")
    + tags("mfrac", letters("2"), tags("msup", letters("λ3"))),
]


def jats(*formulas, doctype=""):
    displays = [tags("disp-formula", tags("label", f"({n})"), text) for n, text in enumerate(formulas, 1)]
    body = (
        tags("p", words, "\n", display) for words, display in zip((BEFORE, BETWEEN), displays, strict=False)
    )
    return f'<?xml version="1.0"?>{doctype}\n<article><body>{tags("sec", *body)}</body></article>'


def html(*displays):
    return "<!doctype html><title>Life</title>" + "".join(
        f"<p>{words}\n{display}" for words, display in zip((BEFORE, BETWEEN), displays, strict=False)
    )


def run(text):
    return tags("m:r", tags("m:t", text.replace(">", "&gt;")))


def power(base, exponent):
    return tags("m:sSup", tags("m:e", run(base)), tags("m:sup", run(exponent)))


def words(text):
    return tags("w:r", tags("w:t", text))


def docx(*blocks):
    spaces = 'xmlns:w="urn:w" xmlns:m="urn:m" xmlns:o="urn:o"'
    return zipped({"word/document.xml": f"<w:document {spaces}>{tags('w:body', *blocks)}</w:document>"})


OMML = [
    tags("m:oMath", run("f(x)=λ"), power("e", "-λx"), run(",    x>0")),
    tags(
        "m:oMath",
        run("E"),
        tags("m:d", tags("m:e", power("X", "2"))),
        run("="),
        tags("m:f", tags("m:num", run("2")), tags("m:den", power("λ", "3"))),
    ),
]


def zipped(members):
    with zipfile.ZipFile(data := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in members.items():
            archive.writestr(name, text)
    return data.getvalue()


def tarred(members, *others):
    with tarfile.open(fileobj=(data := io.BytesIO()), mode="w:gz") as archive:
        for name, text in members.items():
            (item := tarfile.TarInfo(name)).size = len(text.encode())
            archive.addfile(item, io.BytesIO(text.encode()))
        for item in others:
            archive.addfile(item)
    return data.getvalue()


HEAD, _, BODY = LATEX.partition("\\begin{document}\n")
SPLIT = {"a/body.tex": BODY, "a/paper.tex": HEAD + r"\begin{document}\input{body}", "a/figure.pdf": "%PDF-"}

TEXTS = {  # a patch can change these
    "paper.tex": LATEX,
    "paper.Rnw": LATEX.replace(BETWEEN, f"\n<<fit, echo=FALSE>>=\nx$a = y$b\n@\n{BETWEEN}"),
    "paper.md": MARKDOWN,
    "myst.md": f"{BEFORE}\n\n:::{{math}}\n{DENSITY}.\n:::\n\n{BETWEEN} {{math}}`{MOMENT}`.\n",
    "paper.qmd": f"::: {{#thm-life}}\n## Lifetimes\n{MARKDOWN}:::\n\n```{{r}}\nx$a = y$b\n```\n",
    "paper.rst": RST,
    "raw.py": docstring("r", RST),
    "escaped.py": docstring("", RST.replace("\\", "\\\\")),
    "paper.ipynb": notebook(("code", "$1 = 2$"), ("markdown", f"Fréchet 😀\n\n{MARKDOWN}")),
}
OTHERS = {
    "paper.tar.gz": tarred(SPLIT),
    "paper.zip": zipped(SPLIT),
    "mathml.xml": jats(*(tags("math", text) for text in MATHML)),
    "tex.xml": jats(
        *(
            tags(
                "tex-math", rf"<![CDATA[\documentclass{{minimal}}\begin{{document}}$${x}$$\end{{document}}]]>"
            )
            for x in (DENSITY, MOMENT)
        )
    ),
    "mathml.html": html(
        *(f"<table><tr><td>{tags('math', text)}<td>({n})</table>" for n, text in enumerate(MATHML, 1))
    ),
    "sphinx.html": html(
        *(
            rf'<div class="math"><span class="eqno">({n})</span>\[{x}\]</div>'
            for n, x in enumerate((DENSITY, MOMENT), 1)
        )
    ),
    "paper.docx": docx(
        tags("w:p", words(BEFORE)),
        tags("w:p", OMML[0], tags("w:r", "<w:tab/>"), words("(1)")),
        tags("w:p", words(BETWEEN), tags("w:del", OMML[0])),
        tags(
            "w:tbl", tags("w:tr", tags("w:tc", tags("w:p", OMML[1])), tags("w:tc", tags("w:p", words("(2)"))))
        ),
    ),
}
PAPERS = TEXTS | OTHERS


def saved(folder, name, content=None):
    content = PAPERS[name] if content is None else content
    (folder / name).parent.mkdir(parents=True, exist_ok=True)
    (folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
    return folder / name
