"""XML and HTML to trees, with no network, no other file, and no entity that grows."""

import re
from html.entities import html5
from typing import Any

from lxml import etree

from derive.errors import DeriveError

Element = Any  # of lxml

MAX_DEPTH = 256  # libxml2's own limit
MAX_ENTITY = 100  # characters


def xml_tree(name: str, data: bytes, encoding: str | None = None) -> Element:
    parser = etree.XMLParser(encoding=encoding, resolve_entities=False, no_network=True, load_dtd=False)
    try:
        root = etree.fromstring(data, parser)
    except etree.XMLSyntaxError as error:
        raise _refusal(name, error.lineno or 1, error.msg) from None
    declarations: Any = root.getroottree().docinfo.internalDTD
    own = {entity.name: entity.content for entity in declarations.entities()} if declarations else {}
    for entity in list(root.iter(etree.Entity)):
        entity.tail = _meaning(name, entity, own) + (entity.tail or "")
    etree.strip_elements(root, etree.Entity, etree.ProcessingInstruction, with_tail=False)
    return root


def html_tree(name: str, text: str) -> Element:
    parser = etree.HTMLParser(encoding="utf-8", no_network=True)
    root = etree.fromstring(text.encode() + b"<p>", parser)
    log: Any = parser.error_log
    if fatal := log.filter_from_fatals():
        raise _refusal(name, fatal[0].line, fatal[0].message)
    return root if root is not None else etree.Element("html")


def tag(element: Element) -> str:
    """Without its namespace or its prefix. A comment has none."""
    return element.tag.rpartition("}")[2].rpartition(":")[2] if isinstance(element.tag, str) else ""


def children(element: Element) -> list[Element]:
    return [child for child in element if tag(child)]


def first(element: Element, *tags: str) -> Element | None:
    """The first of its descendants that has one of these tags."""
    return next((inner for inner in element.iter() if tag(inner) in tags), None)


def text_of(element: Element | None) -> str:
    return "" if element is None else "".join(element.itertext(etree.Element))


def _meaning(name: str, entity: Element, own: dict[str, str | None]) -> str:
    text = own.get(entity.name) if entity.name in own else html5.get(f"{entity.name};", "…")
    if text is None or len(text) > MAX_ENTITY or (entity.name in own and re.search("[&<]", text)):
        limit = f"an entity must be plain text of at most {MAX_ENTITY} characters"
        raise DeriveError(f"{name}:{entity.getparent().sourceline}: &{entity.name}; is refused: {limit}")
    return text


def _refusal(name: str, line: int, message: str) -> DeriveError:
    """libxml2 tells its limits apart from faults only in words."""
    if "depth" in message and "ntity" not in message:
        return DeriveError(f"{name}:{line}: elements are nested more than {MAX_DEPTH} deep")
    cause = re.sub(
        r",? (?:line \d+, column \d+|see xml\w+.*|(?:use|try) XML_PARSE_HUGE.*)", "", message
    ).strip()
    return DeriveError(f"{name}:{line}: the markup cannot be read: {cause}")
