"""Changes to printed text that keep it valid LaTeX, and the parsed formula that they are made to."""

import re
from dataclasses import dataclass

from derive.latex import vocabulary as v
from derive.latex.errors import Span, Unreadable, shallow
from derive.latex.grammar.parser import Parser
from derive.latex.notation import Notation, find_phrases
from derive.latex.scanning.layout import tokenize
from derive.latex.statement import split
from derive.latex.tree import Node
from derive.tex.lexer import glued

Change = tuple[int, int, str]
Changes = tuple[Change, ...]

_ONE_TOKEN = re.compile(r"\\[a-zA-Z]+|\w")
_ARITY = dict.fromkeys([*v.DECORATIONS, "^", "_", r"\sqrt"], 1) | {r"\frac": 2, r"\binom": 2}


@dataclass(frozen=True)
class Edit:
    """One small slip undone. Each change is `(start, end, replacement)`, in order and apart."""

    kind: str
    changes: Changes
    cost: float

    def apply(self, text: str) -> str:
        result, at = "", 0
        for start, end, replacement in sorted(self.changes, key=lambda change: change[:2]):
            result = _glue(_glue(result, text[at:start]), replacement)
            at = end
        return _glue(result, text[at:])


def _glue(left: str, right: str) -> str:
    """Join two pieces without letting a command swallow the letter after it."""
    return left + " " * glued(left, right) + right


class Parsed:
    """A text with the trees of its members, as far as they parse."""

    def __init__(self, text: str, notation: Notation) -> None:
        self.text = text
        self.notation = notation
        self.tokens = tokenize(text, notation.words)
        phrases = find_phrases(self.tokens, notation)
        self.roots: list[Node] = []
        for place in split(self.tokens, phrases)[0]:
            try:
                with shallow((0, 0)):
                    self.roots.append(Parser(self.tokens, notation, phrases).part(place))
            except Unreadable:
                continue  # edits of single tokens still apply, and may mend it
        self.nodes = [node for root in self.roots for node in root.walk() if node.end > node.start]
        self.bare = set(self._bare_arguments())

    def _bare_arguments(self) -> list[Span]:
        """The arguments that have no braces, such as the 2 of `x^2`."""
        spans = []
        for at, key in enumerate(self.tokens.keys):
            end = at + 1
            if key == r"\sqrt" and self.tokens.keys[end] == "[":
                end = self.tokens.partner[end] + 1
            for _ in range(_ARITY.get(key, 0)):
                try:
                    lo, hi, end = self.tokens.argument(end)
                except Unreadable:
                    break
                if hi == end:
                    spans.append(self.tokens.span(lo, hi))
        return spans

    def source(self, node: Node) -> str:
        return self.text[node.start : node.end]

    def put(self, span: Span, new: str) -> Changes:
        following = self.text[span[1] :].lstrip()[:1]
        doubled = following in ("^", "_") and following in new
        braced = doubled or (span in self.bare and not _ONE_TOKEN.fullmatch(new))
        return ((*span, f"{{{new}}}" if braced else new),)

    def around(self, span: Span, before: str, after: str) -> Changes:
        if span in self.bare:
            before, after = "{" + before, after + "}"
        return tuple((at, at, new) for at, new in zip(span, (before, after), strict=True) if new)

    def cut(self, start: int, end: int) -> Changes:
        """Remove a span and the blanks after it."""
        return ((start, end + len(self.text[end:]) - len(self.text[end:].lstrip()), ""),)
