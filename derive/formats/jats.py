"""JATS, the XML in which journals publish."""

import re

from derive.formats import markdown, mathml, pages
from derive.formats.encoding import decode
from derive.formats.pages import Kind, Piece, Pieces
from derive.formats.tagged import Walk
from derive.formats.transcript import NoDocument, Transcript
from derive.formats.trees import Element, children, first, tag, text_of, xml_tree

_ROOT = re.compile(r"<(?:\w+:)?(?:article|book|book-part|book-part-wrapper)[\s>]")


def read(name: str, data: bytes) -> Transcript:
    if not _ROOT.search(text := decode(name, data).text):
        raise NoDocument(f"{name} is not JATS: it has no <article>")
    root = xml_tree(name, text.lstrip().encode(), "utf-8")
    return pages.transcript(
        Walk(_special, has_latex=False).pieces(root), text_of(first(root, "article-title"))
    )


def _special(walk: Walk, element: Element) -> Pieces | None:
    name, line = tag(element), element.sourceline or 0
    label = text_of(next((child for child in element if tag(child) == "label"), None))
    if name == "article-meta":
        return [piece for part in element if tag(part) == "abstract" for piece in walk.pieces(part)]
    if name == "label" or (name == "title" and tag(element.getparent()) in ("caption", "statement")):
        return [*walk.inside(element), pages.words(" ", line)] if name == "title" else []
    if name == "statement":
        kind = markdown.TITLED.search(f"{element.get('content-type', '')} {text_of(element)[:40]}".lower())
        return pages.titled(kind[0] if kind else "theorem", walk.inside(element))
    if name not in ("disp-formula", "inline-formula"):
        return None
    sources = [text_of(part) for part in element.iter() if tag(part) == "tex-math"]
    sources = sources or [mathml.latex(part) for part in element.iter() if tag(part) == "math"]
    if sources:
        line = first(element, "tex-math", "math").sourceline  # type: ignore[union-attr]
        return [
            pages.formula(source, line, display=name == "disp-formula", number=label) for source in sources
        ]
    is_picture = first(element, "graphic", "inline-graphic") is not None or not children(element)
    return [Piece(Kind.IMAGE, "", line)] if is_picture and not (element.text or "").strip() else None
