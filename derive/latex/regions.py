"""The sets that stand under an integral or a sum."""

from __future__ import annotations

from typing import TYPE_CHECKING

from derive.latex.errors import Span
from derive.latex.tree import Node

if TYPE_CHECKING:
    from derive.latex.parser import Parser

UNSAID = "an arbitrary range stands in for the one that is not spelled out"


def whole_line(p: Parser) -> list[Node]:
    infinity = Node("name", *p.one().span, text=r"\infty")
    return [Node("sign", *infinity.span, (infinity,), "-"), infinity]


def _spelled(p: Parser, place: Span) -> str:
    return "".join(key for key in p.keys[slice(*place)] if key not in ("{", "}"))


def interval(p: Parser, place: Span) -> list[Node] | None:
    """The ends of ℝ, ℝ⁺ or [a, b]."""
    lo, hi = place
    if _spelled(p, place) == r"\mathbbR":
        return whole_line(p)
    if _spelled(p, place) in (r"\mathbbR^+", r"\mathbbR_+"):
        return [Node("number", *p.one().span, text="0"), whole_line(p)[1]]
    if p.keys[lo] in ("(", "[") and p.tokens.partner[lo] == hi - 1:
        ends = p.tokens.split(lo + 1, hi - 1, ",")
        return [p.part(end) for end in ends] if len(ends) == 2 else None
    return None


def rectangle(p: Parser, place: Span) -> list[list[Node]] | None:
    """The two sides of a square such as [0, 1]², or of a product of intervals."""
    sides = p.tokens.split(*place, [r"\times"])
    if len(sides) == 1 and len(power := p.tokens.split(*place, "^")) == 2 and _spelled(p, power[1]) == "2":
        sides = [power[0]] * 2
    ranges = [ends for side in sides if (ends := interval(p, side))]
    return ranges if len(ranges) == len(sides) == 2 else None


def unnamed(p: Parser, lo: int, place: Span) -> list[Node] | None:
    """Two symbols for the ends of a set that is only named. What holds for any ends holds for it."""
    if not p.informal or not p.is_single(place) or p.keys[place[0]].isdigit():
        return None
    p.guess(lo, UNSAID)
    name = p.variable(place).text
    return [Node("name", *p.one().span, text=f"{end}_{{{name}}}") for end in (r"\inf", r"\sup")]


def indices(p: Parser, lo: int, place: Span) -> tuple[Node, list[Node]] | None:
    """The index and the range of `n \\in \\mathbb{Z}`; or of `i` or `x \\in S`, from 1 to a symbol."""
    index, *rest = p.tokens.split(*place, [r"\in"])
    if rest and _spelled(p, rest[0]) == r"\mathbbZ":
        return p.variable(index), whole_line(p)
    if not p.informal or len(rest) > 1 or not all(map(p.is_single, (index, *rest))):
        return None
    if rest and p.keys[rest[0][0]] == r"\mathbb":
        return None
    p.guess(lo, UNSAID)
    name = p.variable(rest[0] if rest else index).text
    return p.variable(index), [p.one(), Node("name", *p.one().span, text=rf"\#_{{{name}}}")]
