"""Rows, alignment marks, wide gaps and equation numbers: which separate, and which only decorate."""

import re
from collections.abc import Collection
from itertools import accumulate, groupby

from derive.latex import vocabulary as v
from derive.latex.scanning.tokens import Token, Tokens, scan

_GAPS = frozenset([r"\\", "&", r"\quad"])
_GRIDS = {r"\begin{cases}": 1, r"\end{cases}": -1, r"\begin{matrix}": 1, r"\end{matrix}": -1}
_STOPS = frozenset(",.;")
_RELATIONS = frozenset([*v.RELATIONS, *v.commands("in notin to propto sim equiv")])
_WORDS = frozenset(v.WORDS.values())
_INFIX = _RELATIONS | v.TIMES | _WORDS | {"/", ",", ";"}
_BROKEN = re.compile(r"\\right\s*\.")  # a pair of brackets goes on in the next row
_EQUATION_NUMBER = re.compile(r"\(\d+(\.\d+)*[a-z]?\)[.,;]?")


def tokenize(text: str, words: Collection[str] = ()) -> Tokens:
    """The tokens of a formula on one line. A gap that starts a new statement becomes a comma."""
    items = _worded(scan(text), words) if any(word in text for word in words) else scan(text)
    if any(token.key in _GAPS for token in items):
        items = _unfold(items, text)
    while items and items[-1].key in _STOPS:
        items.pop()
    return Tokens(text, items)


def _worded(items: list[Token], words: Collection[str]) -> list[Token]:
    """With one token for each of these runs of letters."""
    runs = groupby(enumerate(items), lambda pair: pair[1].key.isalpha() and (pair[1].start - pair[0],))
    merged: list[Token] = []
    for _, pairs in runs:
        run = [token for _, token in pairs]
        word = "".join(token.key for token in run)
        merged += [run[0]._replace(key=rf"\text{{{word}}}", end=run[-1].end)] if word in words else run
    return merged


def _unfold(items: list[Token], text: str) -> list[Token]:
    pieces: list[tuple[list[Token], list[Token]]] = [([], [])]  # a run of gaps, and what follows it
    grids = 0
    for token in items:
        grids += _GRIDS.get(token.key, 0)
        if token.key not in _GAPS or grids:
            pieces[-1][1].append(token)
        elif pieces[-1][1]:
            pieces.append(([token], []))
        else:
            pieces[-1][0].append(token)
    line: list[Token] = []
    for (gaps, piece), (next_gaps, following) in zip(pieces, [*pieces[1:], ([], [])], strict=True):
        kinds = {gap.key for gap in gaps}
        ends_row = not following or next_gaps[0].key == r"\\"
        keys = [token.key for token in piece]
        if line and r"\quad" in kinds and ends_row and _EQUATION_NUMBER.fullmatch("".join(keys)):
            continue
        if line and piece:
            aligned = not ends_row and following[0].key in _RELATIONS
            if keys[0] in _RELATIONS and line[-1].key in _STOPS:
                line.pop()
            elif keys[0] in _RELATIONS and keys[0] == line[-1].key:  # repeated across the break
                piece = piece[1:]
            elif line[-1].key == ".":
                line[-1] = line[-1]._replace(key=",")
            elif line[-1].key == r"\cdot" and kinds == {r"\quad"} and _relates(line) and _relates(piece):
                line.append(Token(",", gaps[0].start, gaps[-1].end))  # the dot is a raised stop
            elif key := _meaning(line[-1].key, kinds, piece, aligned):
                is_broken = _BROKEN.search(text, line[-1].end, piece[0].start) and line[-1].key not in v.SIGNS
                if not (key == r"\gap" and is_broken and _unclosed(line)):
                    line.append(Token(key, gaps[0].start, gaps[-1].end))
        line += piece
    return line


def _relates(items: list[Token]) -> bool:
    """The limits of a sum relate nothing."""
    depths = accumulate((token.key == "{") - (token.key == "}") for token in items)
    return any(token.key in _RELATIONS and depth <= 0 for token, depth in zip(items, depths, strict=True))


def _unclosed(items: list[Token]) -> bool:
    return sum((token.key in v.BRACKETS) - (token.key in v.CLOSERS) for token in items) > 0


def _meaning(before: str, gaps: set[str], piece: list[Token], aligned: bool) -> str:
    """Nothing where the formula runs on, a comma where another starts, `\\gap` where it is unclear."""
    after = [token.key for token in piece]
    if before in v.SIGNS and after[0] in v.SIGNS and r"\\" in gaps:
        return r"\gap"  # some authors repeat the sign on the new row
    if before in _INFIX or before in v.SIGNS or before in v.BRACKETS:
        return ""
    if after[0] in _INFIX or after[0] in v.CLOSERS or after[0] == r"\dd":
        return ""
    related = _relates(piece)
    if gaps == {"&"} and after[0] in v.PARENTHESES and _unclosed(piece) and not related:
        return ""  # the rows are aligned on a bracket that spans them
    if after[0] in v.SIGNS:
        if "&" in gaps and (r"\\" in gaps or not related):
            return ""
        return r"\gap" if related or (aligned and r"\\" in gaps) else ""
    return "," if related or aligned or after[0].startswith((r"\prose", r"\text")) else r"\gap"
