"""Edits of what a bracket, a radical or an exponent encloses."""

from collections.abc import Iterator
from itertools import pairwise

from derive.latex import vocabulary as v
from derive.latex.editing.rewriting import Changes, Edit, Parsed
from derive.latex.scanning.tokens import scan
from derive.latex.tree import Node


def unsigned(term: Node) -> Node:
    return term.children[0] if term.kind == "sign" else term


def factors(term: Node) -> tuple[Node, ...]:
    term = unsigned(term)
    return term.children if term.kind == "mul" else (term,)


def brackets(f: Parsed) -> Iterator[Edit]:
    yield from (Edit("bracket", changes, 1.6) for changes in _moved(f))
    for node in f.nodes:
        if node.kind == "group" and node.text in v.PARENTHESES:
            inner = node.children[0]
            yield Edit("bracket", ((node.start, inner.start, ""), (inner.end, node.end, "")), 1.7)
        for start, end in _groupings(node):
            yield Edit("bracket", ((start, start, "("), (end, end, ")")), 1.7)


def _groupings(node: Node) -> Iterator[tuple[int, int]]:
    """The spans where a new pair of brackets changes the meaning."""
    parts = node.children
    if node.kind == "add":
        for n, term in enumerate(parts[:-1]):
            first = factors(term)
            for last in dict.fromkeys((parts[n + 1], parts[-1])):
                if len(first) > 1:  # a b + c -> a (b + c)
                    yield _operand_start(first[-1]), last.end
                if term.kind == "sign" and term.text == "-":  # -a + b -> -(a + b)
                    yield first[0].start, last.end
        for n, term in enumerate(parts[1:], 1):
            head = factors(term)[0]
            for opening in dict.fromkeys((parts[0].start, unsigned(parts[n - 1]).start)):
                if len(factors(term)) > 1:  # a + b c -> (a + b) c
                    yield opening, head.end
                if head.kind == "power" and head.children[0].end < head.end:  # a + b^2 -> (a + b)^2
                    yield opening, head.children[0].end
    elif node.kind == "mul":
        for left, right in pairwise(parts):
            if left.kind == "over":  # a/b c -> a/(b c)
                yield left.children[0].start, right.end
                yield left.children[0].start, node.end
            elif right.kind == "power" and right.children[0].end < right.end:  # a b^2 -> (a b)^2
                yield left.start, right.children[0].end
    elif node.kind == "sign":  # -1^n -> (-1)^n
        head = factors(node)[0]
        if head.kind == "power" and head.children[0].kind == "number":
            yield node.start, head.children[0].end


def _operand_start(factor: Node) -> int:
    return factor.children[0].start if factor.kind == "over" else factor.start


def _moved(f: Parsed) -> Iterator[Changes]:
    """Either end of a pair, moved in or out by one factor or one term."""
    tokens, items = f.tokens, f.tokens.items
    terms = [term for node in f.nodes if node.kind == "add" for term in node.children] + f.roots
    parts = terms + [factor for node in f.nodes if node.kind == "mul" for factor in node.children]
    ends = [{node.end for node in nodes} for nodes in (parts, terms)]
    starts = [{unsigned(n).start for n in nodes if n.kind != "over"} for nodes in (parts, terms)]
    groups = {node.start for node in f.nodes if node.kind == "group"}
    scripts = {node.children[1].start for node in f.nodes if node.kind == "power"}
    opener = {hi: lo for lo, hi in tokens.partner.items()}

    def nearest(offsets: list[int], stops: list[set[int]]) -> list[int]:
        return list(dict.fromkeys(x for s in stops for x in [x for x in offsets if x in s][:1]))

    def beyond(at: int) -> list[int]:
        offsets = []
        while tokens.keys[at] and tokens.keys[at] not in v.CLOSERS and tokens.keys[at] not in v.RELATIONS:
            at = tokens.partner.get(at, at) + 1
            offsets.append(items[at - 1].end)
        return offsets

    def before(at: int) -> list[int]:
        offsets = []
        while at >= 0 and tokens.keys[at] not in v.BRACKETS and tokens.keys[at] not in v.RELATIONS:
            at = opener.get(at, at) - 1
            offsets.append(items[at + 1].start)
        return offsets

    for lo, hi in sorted(tokens.partner.items()):
        radical = tokens.keys[lo - 1] == r"\sqrt" and tokens.keys[lo] == "{"
        exponent = tokens.keys[lo - 1] == "^" and items[lo + 1].start in scripts
        if not (tokens.keys[lo] in v.PARENTHESES or radical or exponent):
            continue
        inside = list(tokens.outer(lo + 1, hi))
        after = hi + 1
        if tokens.keys[after] == "^" and not exponent and tokens.keys[after + 1] not in ("", *v.CLOSERS):
            after = tokens.partner.get(after + 1, after + 1) + 1  # the power goes with its bracket
        start, end = items[hi].start, items[after - 1].end
        inward = [items[at - 1].end for at in reversed(inside[1:])]
        for stop in nearest(inward, ends) + nearest(beyond(after), ends):
            yield tuple(sorted([(start, end, ""), (stop, stop, f.text[start:end])]))
        if after > hi + 1:  # (a + b)^2 -> (a + b^2)
            yield (start, items[hi].end, ""), (end, end, f.text[start : items[hi].end])
        if radical or items[lo].start in groups:
            first = lo - radical
            start, end = items[first].start, items[lo].end
            inward = [items[at].start for at in inside[1:]]
            for stop in nearest(inward, starts) + nearest(before(first - 1), starts):
                yield tuple(sorted([(start, end, ""), (stop, stop, f.text[start:end])]))
    for at, token in enumerate(items):
        if (token.start, token.end) in f.bare and (token.start in scripts or tokens.keys[at - 1] == r"\sqrt"):
            for stop in nearest(beyond(at + 1), ends):
                yield (token.start, token.start, "{"), (stop, stop, "}")


def balancing(text: str) -> Iterator[Edit]:
    """For a text whose brackets do not balance: drop one, or add the partner of one."""
    items = scan(text)
    for token in items:
        if token.key in ("(", ")", "[", "]", r"\{", r"\}"):
            yield Edit("bracket", ((token.start, token.end, ""),), 1.0)
    stops = {*v.RELATIONS, *v.SIGNS, *v.CLOSERS}
    for left, right in ("()", "[]"):
        excess = sum((token.key == left) - (token.key == right) for token in items)
        for last, first in pairwise([None, *items, None]):
            if excess > 0 and last and (first is None or first.key in stops):
                yield Edit("bracket", ((last.end, last.end, right),), 1.1)
            if excess < 0 and first and (last is None or last.key in (*stops, *v.BRACKETS)):
                yield Edit("bracket", ((first.start, first.start, left),), 1.1)
