"""Sums and products with dots. The pattern of the printed items gives the general one."""

from __future__ import annotations

from dataclasses import replace
from itertools import pairwise

import sympy as sp

from derive.latex.errors import Patternless, Unclear
from derive.latex.notation import Guess
from derive.latex.semantics.whole import Whole
from derive.latex.tree import Node

_Path = tuple[int, ...]
UNKNOWN = "the terms that the dots stand for are not known"


def continued(meaning: Whole, node: Node) -> sp.Expr:
    """The value of an `add` or a `mul` that has `dots` among its children."""
    adding = node.kind == "add"
    items = [_signed(child) if adding else (1, child) for child in node.children]
    gaps = [n for n, (_, item) in enumerate(items) if item.kind == "dots"]
    head, tail = items[: gaps[0]], items[gaps[0] + 1 :]
    endless = not tail or gaps[1:] == [gaps[0] + 2] == [len(items) - 1]
    if not head or (len(gaps) > 1 and not endless):
        raise Patternless(UNKNOWN, node.span)
    if (
        len({_value(meaning, item) for item in (*head, *tail) if item[1].kind != "dots"})
        == 1
        < len(items) - 1
    ):
        raise Unclear("the number of its terms", node.span)
    index = _fresh(node)
    with meaning.binding(index.name):
        found = _general(meaning, tail[0], head, adding) if tail and endless else None
        found = found or _pattern(meaning, head, [] if endless else tail, index)
        found = found or (None if endless else _progression(meaning, head, tail, index))
    if not found:
        raise Patternless(UNKNOWN, node.span)
    series, rest = found
    meaning.guesses.append(Guess("the dots are taken to continue the pattern of the printed terms"))
    values = [sign * meaning.value(item) for sign, item in rest]
    return sp.Add(sp.Sum(*series), *values) if adding else sp.Mul(sp.Product(*series), *values)


_Item = tuple[int, Node]
_Found = tuple[tuple[sp.Expr, tuple[sp.Expr, ...]], list[_Item]]  # a term with its range, and the other items


def _signed(term: Node) -> _Item:
    if term.kind == "sign" and term.text in "+-":
        return 1 if term.text == "+" else -1, term.children[0]
    return 1, term


def _fresh(node: Node) -> sp.Symbol:
    name = "k"
    while node.mentions(name):
        name += "'"
    return sp.Symbol(name)


def _general(meaning: Whole, last: _Item, head: list[_Item], adding: bool) -> _Found | None:
    """`… + x^n/n! + …`: the printed general term, from the place where it gives the term before the dots."""
    term, before = (sign * meaning.value(item) for sign, item in (last, head[-1]))
    for index in sp.ordered(term.free_symbols - before.free_symbols):
        for place in range(len(head) + 3):
            if index.is_Symbol and term.subs(index, place) == before:
                return (term, (index, place + 1, sp.oo)), head
    return None


def _pattern(meaning: Whole, head: list[_Item], tail: list[_Item], k: sp.Symbol) -> _Found | None:
    """The last items before the dots differ only in their numbers. Item k = 0 is the last of them."""
    model = head[-1][1]
    run = 1
    while run < len(head) and _shape(head[-run - 1][1]) == _shape(model):
        run += 1
    columns = {path: [_whole(_at(item, path)) for _, item in head[-run:]] for path in _numbers(model)}
    closing = _closing(model, tail, columns)
    if run == 1 and closing:  # `x_1 + … + x_n`: what differs goes up or down by one
        ends = {path: meaning.value(part) for path, part in closing[1].items()}
        step = {path: -1 if end.could_extract_minus_sign() else 1 for path, end in ends.items()}
        rules = {path: columns[path][0] + k * step[path] for path in ends}
    elif run == 1:  # `1 + x + x^2 + …`: a step back must give the item before
        rules = {path: column[0] + k for path, column in columns.items()}
    else:
        rules = {path: _rule(column, k) for path, column in columns.items() if len(set(column)) > 1}
    signs = [sign for sign, _ in head[-max(run, 2) :]]
    alternating = len(set(signs)) > 1
    irregular = alternating and any(a == b for a, b in pairwise(signs))
    if not rules or None in rules.values() or irregular or (tail and not closing):
        return None
    term = signs[-1] * (-1) ** (k if alternating else 0) * meaning.filled(_holed(model, rules), rules)
    if closing is None:
        fits = run > 1 or (len(head) > 1 and term.subs(k, -1) == _value(meaning, head[-2]))
        return ((term, (k, 1, sp.oo)), head) if fits else None
    position, parts = closing
    counts = {_solved(rules.get(path), meaning.value(part), k) for path, part in parts.items()}
    if len(counts) != 1 or None in counts:
        return None
    # The range takes in the printed items, so that it is right for small n too.
    first = 1 - run
    while len(head) + first > 1 and term.subs(k, first - 1) == _value(meaning, head[first - 2]):
        first -= 1
    return (term, (k, first, counts.pop())), head[: len(head) + first - 1] + tail[position + 1 :]


def _progression(meaning: Whole, head: list[_Item], tail: list[_Item], k: sp.Symbol) -> _Found | None:
    """`n (n - 1) ⋯ (n - m + 1)`: the values go in equal steps, whatever their form."""
    values = [_value(meaning, item) for item in head]
    steps = {sp.expand(b - a) for a, b in pairwise(values)}
    if len(steps) != 1 or (step := steps.pop()) == 0 or not (step.is_Integer or len(values) > 2):
        return None
    ends = [sp.expand((_value(meaning, item) - values[0]) / step) for item in tail]
    if any(b - a != 1 for a, b in pairwise(ends)) or not ends[-1].is_polynomial():
        return None
    return (values[0] + k * step, (k, 0, ends[-1])), []


def _value(meaning: Whole, item: _Item) -> sp.Expr:
    return item[0] * meaning.value(item[1])


def _closing(model: Node, tail: list[_Item], numbers: dict) -> tuple[int, dict[_Path, Node]] | None:
    """The last item after the dots that has the model's form, and what stands there for its numbers."""
    found = None
    for position, (_, item) in enumerate(tail):
        parts = _differences(model, item, ())
        if not parts or not parts.keys() <= numbers.keys():
            break
        found = position, parts
    return found


def _differences(model: Node, item: Node, path: _Path) -> dict[_Path, Node]:
    if model.kind == "number":
        return {} if (item.kind, item.text) == (model.kind, model.text) else {path: item}
    if _label(model) != _label(item):
        return {path: item}
    pairs = enumerate(zip(model.children, item.children, strict=True))
    return {key: part for n, (a, b) in pairs for key, part in _differences(a, b, (*path, n)).items()}


def _label(node: Node) -> tuple[str, str, int]:
    return node.kind, "" if node.kind in ("number", "indexed", "mul") else node.text, len(node.children)


def _shape(node: Node) -> list[tuple[str, str, int]]:
    return [_label(part) for part in node.walk()]


def _numbers(node: Node, path: _Path = ()) -> list[_Path]:
    if node.kind == "number":
        return [path]
    return [found for n, child in enumerate(node.children) for found in _numbers(child, (*path, n))]


def _at(node: Node, path: _Path) -> Node:
    return _at(node.children[path[0]], path[1:]) if path else node


def _whole(number: Node) -> sp.Integer:
    if not number.text.isdigit():
        raise Patternless(UNKNOWN, number.span)
    return sp.Integer(int(number.text))


def _holed(node: Node, rules: dict, path: _Path = ()) -> Node:
    if path in rules:
        return Node("hole", node.start, node.end, text=str(path))
    return replace(node, children=tuple(_holed(c, rules, (*path, n)) for n, c in enumerate(node.children)))


def _rule(column: list[sp.Integer], k: sp.Symbol) -> sp.Expr | None:
    """An arithmetic or geometric progression, powers of an arithmetic one, or factorials."""
    last = column[-1]
    if len(steps := {b - a for a, b in pairwise(column)}) == 1:
        return last + steps.pop() * k
    if 0 in column:
        return None
    if len(ratios := {b / a for a, b in pairwise(column)}) == 1:
        return last * ratios.pop() ** k
    factorials = {sp.factorial(n): sp.Integer(n) for n in range(1, 21)}
    inverses = [(lambda x, p=p: x**p, [_root(n, p) for n in column]) for p in (2, 3, 4)]
    for function, values in (*inverses, (sp.factorial, [factorials.get(n) for n in column])):
        known = [value for value in values if value is not None]
        if known == values and len(steps := {b - a for a, b in pairwise(known)}) == 1:
            return function(known[-1] + steps.pop() * k)
    return None


def _root(n: sp.Integer, power: int) -> sp.Integer | None:
    root, exact = sp.integer_nthroot(int(n), power)
    return sp.Integer(root) if exact else None


def _solved(rule: sp.Expr | None, value: sp.Expr, k: sp.Symbol) -> sp.Expr | None:
    """The k at which a progression reaches the value."""
    if rule is None:
        return None
    if (step := rule.diff(k)).is_number:
        return sp.expand((value - rule.subs(k, 0)) / step)
    if value.is_Integer:
        return next((sp.Integer(n) for n in range(100) if rule.subs(k, n) == value), None)
    base, exponent = value.as_base_exp()
    if rule.is_Pow and rule.exp == exponent:
        return _solved(rule.base, base, k)
    if base.is_Integer and base > 1 and rule.subs(k, 1) == base * rule.subs(k, 0):
        start = sp.multiplicity(base, rule.subs(k, 0))
        return exponent - start if base**start == rule.subs(k, 0) else None
    return None
