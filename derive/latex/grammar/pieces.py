"""Notation for functions that are defined in pieces: indicators and positive parts."""

from __future__ import annotations

from dataclasses import replace

from derive.latex import vocabulary as v
from derive.latex.errors import Span
from derive.latex.grammar import conditions
from derive.latex.grammar.cursor import Rules
from derive.latex.scanning.names import Spelling, attach, spell
from derive.latex.tree import Node, implied

_ONES = frozenset(["1", r"\mathbf{1}", r"\mathbb{1}", r"\boldsymbol{1}", r"\mathsf{1}", r"\mathbb{I}"])
_LETTERS = frozenset(
    ["I", r"\chi", r"\mathbf{I}", r"\mathcal{I}", r"\mathsf{I}", r"\text{Ind}", r"\text{ind}"]
)
_BOLD = (r"\mathbf", r"\boldsymbol", r"\top")


def indicator(p: Rules) -> Node | None:
    """`1_{(0,1)}(x)`, `1_{x>0}` or `I(x>0)`, as the cases 1 and 0."""
    lo = p.at
    found = Spelling("1", lo + 1) if p.key == "1" else spell(p.tokens, lo, p.hi)
    if not found or (found.stem not in _ONES and found.stem not in _LETTERS):
        return None
    if p.keys[found.end] == "_":
        attach(p.tokens, found, p.hi)
    if found.exponent or found.mark or found.primes:
        return None
    if not (when := p.attempt(lambda: _event(p, found))):
        p.at = lo
        return None
    if found.stem in _LETTERS:
        p.guess(lo, f"${found.stem}$ is taken for an indicator", mild=True)
    start, end = p.tokens.span(lo, p.at)
    return p.node("cases", lo, implied("1", start), when, implied("0", end), Node("otherwise", end, end))


def _event(p: Rules, found: Spelling) -> Node | None:
    p.at = found.end
    if not found.subscript:
        return conditions.condition(p, p.bracketed()) if p.key in v.PARENTHESES else None
    if conditions.VERBS.isdisjoint(p.keys[slice(*found.subscript)]):
        if p.key not in v.PARENTHESES:
            return None
        where = conditions.set_of(p, *found.subscript)
        return p.node("in", found.subscript[0], p.part(p.bracketed()), where)
    when = conditions.condition(p, found.subscript)
    if p.key == "(":  # the variable may be named again, as in 1_{x>0}(x)
        places = p.tokens.split(p.at + 1, p.tokens.partner[p.at], ",")
        if all(p.is_single(place) and when.mentions(p.part(place).text) for place in places):
            p.bracketed()
    return when


def is_plus(p: Rules, script: Span | None) -> bool:
    return script is not None and p.keys[slice(*script)] == ["+"]


def at_positive_part(p: Rules) -> bool:
    """Whether the bracket that opens here has a plus sign as its first script."""
    after = p.tokens.partner[p.at] + 1
    return after < p.hi and p.keys[after] in ("_", "^") and is_plus(p, p.tokens.script(after)[:2])


def positive_part(p: Rules, lo: int, base: Node, below: Span | None, above: Span | None) -> Node | None:
    """`[z]_+` with any power, or `(z)^+`. The scripts have been read."""
    if base.kind != "group":
        return None
    if not is_plus(p, below):
        if below or not is_plus(p, above) or _is_matrix(base.children[0]):
            return None
        p.guess(lo, "the plus sign is taken for the positive part", mild=True)
    node = p.node("apply", lo, base.children[0], implied("0", base.end), text=r"\max")
    if not (below and above):
        return node
    if below < above:
        node = replace(node, end=p.tokens.span(lo, below[1] + (p.keys[below[1]] == "}"))[1])
    return p.raised(lo, node, above)


def _is_matrix(node: Node) -> bool:
    """Then a raised plus sign makes a pseudoinverse."""
    if any(
        part.kind in ("transposed", "matrix") or any(s in part.text for s in _BOLD) for part in node.walk()
    ):
        return True
    bases = [part.children[0] if part.kind == "power" else part for part in node.children]
    return node.kind == "mul" and sum(base.text[:1].isupper() for base in bases) > 1
