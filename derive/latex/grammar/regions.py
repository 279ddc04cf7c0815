"""The sets that stand under an integral or a sum."""

from __future__ import annotations

from derive.latex import vocabulary as v
from derive.latex.errors import Span
from derive.latex.grammar.cursor import Rules
from derive.latex.scanning.names import spellings
from derive.latex.tree import Node

UNSAID = "an arbitrary range stands in for the one that is not spelled out"
COUNT, LOW, HIGH = r"\#_", r"\inf_", r"\sup_"  # how the names for the ends of such a range begin

Range = tuple[Node, list[Node]]  # an index and its limits


def whole_line(p: Rules) -> list[Node]:
    infinity = Node("name", *p.one().span, text=r"\infty")
    return [Node("sign", *infinity.span, (infinity,), "-"), infinity]


def spelled(p: Rules, place: Span) -> str:
    return "".join(key for key in p.keys[slice(*place)] if key not in ("{", "}"))


def interval(p: Rules, place: Span) -> list[Node] | None:
    """The ends of ℝ, ℝ⁺ or [a, b]."""
    lo, hi = place
    if spelled(p, place) == r"\mathbbR":
        return whole_line(p)
    if spelled(p, place) in (r"\mathbbR^+", r"\mathbbR_+"):
        return [Node("number", *p.one().span, text="0"), whole_line(p)[1]]
    if p.keys[lo] in ("(", "[") and p.tokens.partner[lo] == hi - 1:
        ends = p.tokens.split(lo + 1, hi - 1, ",")
        return [p.part(end) for end in ends] if len(ends) == 2 else None
    return None


def rectangle(p: Rules, place: Span) -> list[list[Node]] | None:
    """The two sides of a square such as [0, 1]², or of a product of intervals."""
    sides = p.tokens.split(*place, [r"\times"])
    if len(sides) == 1 and len(power := p.tokens.split(*place, "^")) == 2 and spelled(p, power[1]) == "2":
        sides = [power[0]] * 2
    ranges = [ends for side in sides if (ends := interval(p, side))]
    return ranges if len(ranges) == len(sides) == 2 else None


def unnamed(p: Rules, lo: int, place: Span | None) -> list[Node] | None:
    """Two symbols for the ends of a set that is only named. What holds for any ends holds for it."""
    if not p.informal or (place and spelled(p, place).isdigit()):
        return None
    p.guess(lo, UNSAID, mild=True)
    name = spelled(p, place) if place else ""
    return [Node("name", *p.one().span, text=f"{end}{{{name}}}") for end in (LOW, HIGH)]


def indices(p: Rules, lo: int, below: Span | None, above: Span | None) -> tuple[list[Range], Node | None]:
    """The ranges of `n \\in \\mathbb{Z}` or `i, j = 1`, and of a sum that leaves its range unsaid.

    A range such as `i \\ne j` is not worked out: it becomes an unknown weight on the terms.
    """
    sides = p.tokens.split(*below, [r"\in", "="]) if below else []
    index, rest = sides[0] if sides else None, sides[1:]
    if index and rest and spelled(p, rest[0]) == r"\mathbbZ":
        return [(p.variable(index), whole_line(p))], None
    if not p.informal:
        return [], None
    places = p.tokens.split(*index, ",") if index else []
    starts = bool(rest) and p.keys[rest[0][0] - 1] == "="
    is_plain = all(map(p.is_single, places)) and len(rest) < 2
    if not (is_plain and starts and above):
        p.guess(lo, UNSAID, mild=True)
    if below is None:
        names = _running(p)[:1]
    elif is_plain:
        names = [p.variable(place).text for place in places]
    else:
        return _weighted(p, below)
    if rest and p.keys[rest[0][0]] == r"\mathbb":
        return [], None
    low = p.part(rest[0]) if starts else p.one()
    collection = spelled(p, rest[0]) if rest and not starts else ""
    return [
        (_named(p, name), [low, p.part(above) if above else _named(p, f"{COUNT}{{{collection or name}}}")])
        for name in names
    ], None


def _named(p: Rules, name: str) -> Node:
    return Node("name", *p.one().span, text=name)


def _running(p: Rules) -> list[str]:
    """The letters that may be the index of a bare `\\sum`: those in the subscripts that follow."""
    labels = (found.subscript for _, found in spellings(p.tokens, p.at, p.hi) if found.subscript)
    return [key for place in labels for key in p.keys[slice(*place)] if key in v.INDICES - set(p.indices)]


def _weighted(p: Rules, below: Span) -> tuple[list[Range], Node | None]:
    names = list(dict.fromkeys(found.name for _, found in spellings(p.tokens, *below)))
    free = [name for name in names if name not in p.indices]
    if not free:
        return [], None
    own = [free[0], *(name for name in free[1:2] if name in "ij" and free[0] in "ij")]
    weight = Node("call", *p.one().span, tuple(_named(p, name) for name in names), f"[{spelled(p, below)}]")
    return [(_named(p, name), [p.one(), _named(p, f"{COUNT}{{{name}}}")]) for name in own], weight
