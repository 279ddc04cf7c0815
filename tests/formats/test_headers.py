"""Macros in the YAML header of a Markdown file."""

import pytest

from derive.documents.library import read_document
from derive.formats.markdown import masked

HEADERS = [
    r"""header-includes:
  - \usepackage{bm}
  - \newcommand{\scale}{\sigma}
  - '\newcommand\inv[1]{\frac{1}{#1}}'""",
    r"""header-includes: ["\\def\\scale{\\sigma}", "\\newcommand{\\inv}[1]{\\frac{1}{#1}}"]""",
    r"""header-includes: |
    ```{=latex}
    \def\scale{\sigma}
    \newcommand{\inv}[1]{
      \frac{1}{#1}}
    ```
# \renewcommand{\scale}{\tau}""",
    r"""format:
  pdf:
    include-in-header:
      text: |
        \providecommand{\scale}{\sigma} \def\inv#1{\frac{1}{#1}}""",
]


@pytest.mark.parametrize("header", HEADERS)
def test_a_header_defines_macros(tmp_path, header):
    text = f"---\ntitle: The $5 = 6$ paper\n{header}\n---\n\nSo $y = \\inv{{\\scale}}$.\n"
    path = tmp_path / "paper.Rmd"
    path.write_text(text)
    (block,) = (block for block in read_document(str(path)).blocks if block.latex)
    assert ("".join(block.latex.split()), block.prose.strip()) == (r"y=\frac{1}{\sigma}", "So")
    assert len(masked(text)) == len(text)
