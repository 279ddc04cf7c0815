"""The names by which a script asks for a document's formulas, and by which a build calls the document."""

import keyword
import re
import unicodedata
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

from derive.documents.document import Document
from derive.documents.passage import Passage
from derive.formats.archives import without_suffix


def paper_id(name: str) -> str:
    """It can name a module."""
    plain = unicodedata.normalize("NFKD", Path(without_suffix(name)).name).encode("ascii", "ignore").decode()
    word = re.sub(r"[^A-Za-z0-9]+", "_", plain).strip("_").lower()[:80] or "paper"
    return (
        f"paper_{word}" if word[0].isdigit() or keyword.iskeyword(word) or word in ("np", "special") else word
    )


def located(document: Document) -> Iterator[tuple[str, Passage]]:
    """Each formula under a locator of its own. Displays without a number are counted."""
    passages = sorted(
        (p for p in (*document.passages, *document.tentative) if not p.fault), key=lambda p: p.block
    )
    noun = "display" if any(passage.numbered(0).number for passage in passages) else "eq"
    displays, seen = 0, Counter[str]()
    for passage in passages:
        is_counted = not passage.inline and not passage.numbered(0).number
        displays += is_counted
        locator = f"{noun} {displays}" if is_counted else passage.locator(passage.span[0])
        seen[locator] += 1
        yield locator if seen[locator] == 1 else f"{locator}, part {seen[locator]}", passage
