"""Inner products such as x_i^T β. A vector has three entries; elsewhere it stands for any one of them."""

import re
from collections.abc import Iterator, Sequence

from derive.judge.definitions import Symbol, symbol
from derive.judge.supports import within
from derive.judge.terms import ONE, Term, name, of
from derive.latex import Node
from derive.theory import terms as trees

SIZE = of(3)
BOLD = re.compile(r"\\(?:mathbf|boldsymbol|vec)\{((?:[^{}]|\{[^{}]*\})*)\}")
_COEFFICIENTS = (r"\beta", r"\gamma", r"\theta", r"\alpha")


def plain(node: Node) -> Symbol:
    """Without its bold face and its mark of transposition."""
    return symbol(BOLD.sub(r"\1", trees.unmarked(node.text)).replace("'", ""))


def row_of(factor: Node, after: Sequence[Node]) -> Node | None:
    """The vector that a factor transposes, if one vector follows it."""
    if not after or not trees.is_symbol(after[0]) or (after[1:] and BOLD.search(after[1].text)):
        return None
    is_vector = bool(BOLD.search(after[0].text)) or after[0].text in _COEFFICIENTS
    if factor.kind == "power" and factor.children[1].text in trees.TRANSPOSERS:
        row = factor.children[0] if is_vector or BOLD.search(factor.children[0].text) else None
    else:
        is_marked = trees.unmarked(factor.text) != factor.text or (
            is_vector and re.fullmatch(r"(\\\w+\{)?[xzw].*'.*", factor.text)
        )
        row = factor if is_marked else None
    is_small = row and not any(re.search(r"(?<![a-zA-Z\\])[A-Z]", plain(x).family) for x in (row, after[0]))
    return row if row and is_small and trees.is_symbol(row) else None


def vectors_in(tree: Node) -> Iterator[tuple[str, int]]:
    """Each with the number of its own indices."""
    for node in (node for node in tree.walk() if node.kind == "mul"):
        for n, factor in enumerate(node.children):
            if row := row_of(factor, node.children[n + 1 :]):
                yield from ((own.family, len(own.indices)) for own in map(plain, (row, node.children[n + 1])))


def entry(own: Symbol, indices: Sequence[Term], place: Term) -> Term:
    return Term("item", own.family, *indices, place)


def inner(row: Term, column: Term) -> Term:
    """Of two entries at the place `ENTRY`."""
    return Term("sum", ENTRY.value, row * column, ONE, SIZE)


def among_its_terms(value: Term, body: Term, x: Term) -> Term:
    """A derivative by an item of a family is meant for the items that the sums in the body run over."""
    for total in (part for part in body.parts() if part.kind in ("sum", "product")):
        items = (p for p in total.args[0].parts() if p.kind == "item" and p.value == x.value)
        places = (
            own for p in items for a, own in zip(p.args, x.args, strict=False) if a is name(total.value)
        )
        if place := next(places, None):
            return within(value, place, total.args[1], total.args[2], how="whole")
    return value


ENTRY, ANY = name(r"\text{entry}"), name("j")
