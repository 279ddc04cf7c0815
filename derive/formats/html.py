"""HTML with MathML, or with LaTeX as MathJax, KaTeX, Sphinx, pandoc, LaTeXML and Wikipedia leave it."""

import re

from derive.formats import markdown, mathml, pages
from derive.formats.encoding import decode
from derive.formats.pages import Kind, Piece, Pieces
from derive.formats.tagged import Walk
from derive.formats.transcript import NoDocument, Transcript
from derive.formats.trees import Element, first, html_tree, tag, text_of

_COPIES = {
    "katex-html",
    "MathJax_Preview",
    "headerlink",
    "mwe-math-fallback-image-inline",
    "mwe-math-fallback-image-display",
}
_NUMBERS = {"eqno", "eqn-number", "equation-number", "eqnum"}
_FORMULA = re.compile(r"math|equation|formula|latex|\btex\b|\beqn?\d*\b", re.IGNORECASE)
_OURS = '<meta name="generator" content="derive">'


def read(name: str, data: bytes) -> Transcript:
    if _OURS in (text := decode(name, data).text)[:1000]:
        raise NoDocument(f"{name} is a review page: check the document that it was made from")
    root = html_tree(name, text)
    return pages.transcript(Walk(_special, has_latex=True).pieces(root), text_of(first(root, "title")))


def _special(walk: Walk, element: Element) -> Pieces | None:
    name, line, classes = tag(element), element.sourceline or 0, element.get("class", "").split()
    if _COPIES.intersection(classes):
        return []
    if name == "script" and element.get("type", "").startswith("math/tex"):
        return [pages.formula(element.text or "", line, display="display" in element.get("type"))]
    if name == "img":
        marks = [element.get("src", "")[:300], *classes, element.getparent().get("class", "")]
        if not _FORMULA.search(" ".join(marks)):
            return []
        source = element.get("alt", "")
        is_latex = re.search(r"[\\^_=]", source) or ("math" in classes and source)
        return [pages.formula(source, line, display=False) if is_latex else Piece(Kind.IMAGE, "", line)]
    if name == "mjx-container":
        math, is_block = first(element, "math"), element.get("display") == "true"
        return [
            Piece(Kind.IMAGE, "", line)
            if math is None
            else pages.formula(mathml.latex(math), line, display=is_block)
        ]
    if numbers := [
        part for part in element if tag(part) and _NUMBERS.intersection(part.get("class", "").split())
    ]:
        return _numbered(walk, element, numbers[0])
    title = next(
        filter(None, (markdown.TITLED.fullmatch(word.rpartition("_")[2]) for word in classes[::-1])), None
    )
    if title and name == "div":
        inside = [
            p._replace(text=p.text.replace("# ", "")) if p.kind is Kind.MARKUP else p
            for p in walk.inside(element)
        ]
        return pages.titled(title[0], inside)
    return None


def _numbered(walk: Walk, element: Element, number: Element) -> Pieces:
    """Sphinx puts the number before the formula, and a number is looked for after it."""
    text = re.sub(r"[^\w.]", "", text_of(number))
    number.clear(keep_tail=True)
    return [*pages.in_text(walk.inside(element)), pages.markup(f" ({text})\n\n")]
