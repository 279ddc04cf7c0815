"""Printed formulas, taken from the document itself."""

import re
from dataclasses import dataclass, replace
from difflib import get_close_matches

from derive.documents.document import Document
from derive.documents.locators import located
from derive.errors import DeriveError
from derive.latex import Notation, Unreadable, clauses, read, unwrapped
from derive.ledger.records import Span
from derive.theory import terms


@dataclass(frozen=True)
class Quotation:
    """A formula as it stands in the document, with its left side and its conditions."""

    text: str
    chain: int = 0  # of those in the display
    only_last: bool = False

    @property
    def last(self) -> "Quotation":
        """Only its last member is judged."""
        return replace(self, only_last=True)

    def members(self) -> tuple[list[Span], list[str]]:
        """Of its chain, with their relations."""
        try:
            chains = clauses(self.text).chains
        except Unreadable:
            chains = []
        if self.chain >= len(chains):
            return [(0, len(self.text))], []
        return chains[self.chain].members, chains[self.chain].relations

    def whole(self) -> Span:
        spans = self.members()[0]
        return spans[0][0], spans[-1][1]

    def values(self, notation: Notation) -> list[Span]:
        """The members that give a value. A name on the left is none, unless the script defines it."""
        spans, relations = self.members()
        count = next((n for n, sign in enumerate(relations) if sign not in ("=", ":=", "~=")), len(relations))
        spans = spans[: count + 1]
        if len(spans) > 2 and self.text[slice(*spans[-1])] == "0" and self._is_name(spans[0], notation, True):
            spans = spans[:-1]  # the quantity is set to 0
        names = 0
        while names < len(spans) - 1 and self._is_name(spans[names], notation, not names):
            names += 1
        return spans[-1 if self.only_last else names :]

    def _is_name(self, span: Span, notation: Notation, is_first: bool) -> bool:
        text = self.text[slice(*span)]
        is_head = terms.is_head(terms.parsed(text, terms.Style()).tree)
        try:
            value = read(text, notation).members[0].expression
        except Unreadable:
            value = None
        return (is_head or is_first) if value is None else is_head and value.as_base_exp()[0].is_Symbol


class Quotations:
    """`printed["eq 3"]`, `printed[3]` or `printed["a label"]`."""

    def __init__(self, document: Document) -> None:
        self._name, self._passages = document.name, dict(located(document))
        self._aliases = {
            alias: locator
            for locator, passage in reversed(self._passages.items())
            for row in passage.numbers
            for alias in (row.label, row.number and f"eq {row.number}")
            if alias
        }
        self._asked: set[str] = set()

    def __getitem__(self, key: str | int) -> Quotation:
        found = re.fullmatch(
            r"(?s)(.*?)(?:, formula ([1-9]\d*))?", f"eq {key}" if isinstance(key, int) else key
        )
        assert found
        locator = found[1] if found[1] in self._passages else self._aliases.get(found[1])
        if locator is None:
            near = get_close_matches(found[1], [*self._passages, *self._aliases], n=3, cutoff=0.5)
            hint = f"; the nearest are {', '.join(map(repr, near))}" if near else ""
            raise DeriveError(f"{self._name} has no formula {key!r}{hint}")
        self._asked.add(locator)
        return Quotation(unwrapped(self._passages[locator].text), int(found[2] or 1) - 1)

    def _uncovered(self) -> dict[str, str]:
        """The text of each display that nothing has asked for, by its locator."""
        return {key: p.text for key, p in self._passages.items() if not p.inline and key not in self._asked}
