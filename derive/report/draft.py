"""The audit script that `derive init` writes. A document's text goes only into literals and comments."""

import re
import textwrap
import unicodedata
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

from derive.documents.document import Document
from derive.documents.passage import Passage
from derive.report.prose import inert

_WIDTH = 100
_EQUATION = re.compile(r"=|≈|\\approx")
_SETTING = re.compile(r"[^=]{1,20}=[\s\d.,+-]+")  # such as `n = 5`
_OPENING = '''\
"""An audit, to be filled in. `derive audit FILE` judges it; `derive build FILE --root DIR` records it.

Each formula starts as `stated`, which checks nothing. Declare the symbols, derive a quantity from its
definition, and say which formula claims to be that quantity:

    from sympy import exp
    from derive import POSITIVE
    from derive.models import Law

    x, rate = paper.symbols("x a", POSITIVE)
    law = Law.from_density(rate * exp(-rate * x), x)
    paper.identity("eq 2", "1/a", law.mean())
    paper.result("mine.mean", "eq 2", law.mean(), {"rate": rate}, "The mean.")
"""

from derive import Paper
'''


def paper_id(name: str) -> str:
    plain = unicodedata.normalize("NFKD", Path(name).stem).encode("ascii", "ignore").decode()
    return re.sub(r"[^A-Za-z0-9]+", "_", plain).strip("_").lower() or "paper"


def quoted(document: Document) -> list[Passage]:
    """The displays, and the inline equations that do more than give a letter a value."""
    return [
        passage
        for passage in document.passages
        if not passage.fault
        if not passage.inline or (_EQUATION.search(text := passage.text) and not _SETTING.fullmatch(text))
    ]


def draft(document: Document) -> str:
    lines = [_OPENING, f"paper = Paper({_literal(paper_id(document.name))}, {_literal(document.title)})"]
    for locator, passage in _located(quoted(document)):
        line = passage.file.position(passage.span[0])[0]
        remarks = [f"{Path(passage.file.name).name}:{line}", passage.numbered(0).label]
        remarks += document.blocks[passage.block].assumed
        lines += ["", "# " + inert(", ".join(filter(None, remarks)))]
        lines += _call("stated", _literal(locator), passage.text)
    return "\n".join(lines) + "\n"


def _located(passages: list[Passage]) -> Iterator[tuple[str, Passage]]:
    """Each with a locator of its own. If the document numbers nothing, the displays are counted."""
    unnumbered = not any(passage.numbered(0).number for passage in passages)
    displays, seen = 0, Counter[str]()
    for passage in passages:
        displays += not passage.inline
        locator = f"eq {displays}" if unnumbered and not passage.inline else passage.locator(passage.span[0])
        seen[locator] += 1
        yield locator if seen[locator] == 1 else f"{locator}, part {seen[locator]}", passage


def _call(method: str, locator: str, latex: str) -> list[str]:
    latex = " ".join(latex.split())
    if len(line := f"paper.{method}({locator}, {_literal(latex)})") <= _WIDTH:
        return [line]
    wrapped = textwrap.wrap(latex, _WIDTH - 8, drop_whitespace=False, break_long_words=False)
    rows = [f"    {_literal(row)}" for row in wrapped]
    return [f"paper.{method}(", f"    {locator},", *rows[:-1], rows[-1] + ",", ")"]


def _literal(text: str) -> str:
    if '"' in text or text.endswith("\\") or not text.isprintable():
        return repr(text)
    return f'r"{text}"' if "\\" in text else f'"{text}"'
