"""TeX's lexemes. A reader may add idioms of its own, which come first."""

import re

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
