"""TeX's lexemes. A reader may add idioms of its own, which come first."""

import re
from collections.abc import Iterable

Span = tuple[int, int]

_LEXEMES = r"""
    (?P<row>\\\\\*?(?:\[\s*-?[\d.]*\s*(?:pt|e[xm]|[mc]m|in|\\[a-z]+)\])?)
  | (?P<edge>\\(?P<side>begin|end)\s*\{\s*(?P<environment>[A-Za-z]+)\*?\s*\})
  | \\[A-Za-z]+ | \\. | .
"""


def lexer(*idioms: str) -> re.Pattern[str]:
    """A match's `lastgroup` is an idiom's, `row` for a line break, `edge` for an environment's, or None."""
    return re.compile("\n|".join([*idioms, _LEXEMES]), re.VERBOSE | re.DOTALL)


LEXEME = lexer()


def lexemes(text: str) -> list[str]:
    return [match[0] for match in LEXEME.finditer(text)]


def glued(left: str, right: str) -> bool:
    """Whether a command at the end of `left` would swallow the letter that `right` begins with."""
    return right[:1].isalpha() and left[-1:].isalpha() and bool(re.search(r"\\[A-Za-z]+\Z", left[-40:]))


def spliced(
    text: str, changes: Iterable[tuple[int, int, str]]
) -> tuple[str, tuple[Span, ...], tuple[Span, ...]]:
    """The text with these spans replaced, the spans, and where their replacements stand."""
    pieces, marks, new_marks, done = "", [], [], 0
    for start, end, replacement in sorted(changes):
        pieces += text[done:start]
        replacement = " " * glued(pieces, replacement or text[end:]) + replacement
        replacement += " " * glued(replacement, text[end:])
        marks.append((start, end))
        new_marks.append((len(pieces), len(pieces) + len(replacement)))
        pieces, done = pieces + replacement, end
    return pieces + text[done:], tuple(marks), tuple(new_marks)
