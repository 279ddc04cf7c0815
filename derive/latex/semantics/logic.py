"""The tree of a condition to a SymPy Boolean. Membership stays an unevaluated `Contains`."""

from __future__ import annotations

import sympy as sp
from sympy.logic.boolalg import Boolean

from derive.latex.errors import Unreadable
from derive.latex.semantics.whole import Whole
from derive.latex.tree import Node

_RELATIONS = {"=": sp.Eq, "!=": sp.Ne, "<": sp.Lt, "<=": sp.Le, ">": sp.Gt, ">=": sp.Ge}
_CONNECTIVES = {"and": sp.And, "or": sp.Or, "not": sp.Not}
_NUMBERS = {"N": sp.S.Naturals, "Z": sp.S.Integers, "Q": sp.S.Rationals, "R": sp.S.Reals, "C": sp.S.Complexes}


def truth(meaning: Whole, node: Node) -> Boolean:
    if node.kind in _CONNECTIVES:
        return _CONNECTIVES[node.kind](*map(meaning.condition, node.children))
    if node.kind == "relation":
        return _compare(node.text, *map(meaning.value, node.children))
    if node.kind == "in":
        return _member(meaning, meaning.value(node.children[0]), node.children[1])
    if node.kind == "otherwise":
        return sp.true
    value = meaning.in_scope(sp.sympify(meaning.notation.phrases[node.text], strict=True))
    if not isinstance(value, Boolean):
        raise Unreadable("a condition is expected here, not a value", node.span)
    return value


def _compare(relation: str, left: sp.Expr, right: sp.Expr) -> Boolean:
    return _RELATIONS[relation](left, right, evaluate=left.is_Number and right.is_Number)


def _contains(x: sp.Expr, where: sp.Set) -> Boolean:
    return sp.Contains(x, where, evaluate=False)


def _member(meaning: Whole, x: sp.Expr, node: Node) -> Boolean:
    if node.kind in ("union", "without"):
        left, right = (_member(meaning, x, side) for side in node.children)
        return sp.Or(left, right) if node.kind == "union" else sp.And(left, sp.Not(right))
    if node.kind == "progression":
        return _progression(meaning, x, node)
    values = [meaning.value(child) for child in node.children]
    if node.kind == "finite":
        return _contains(x, sp.FiniteSet(*values))
    if node.kind == "interval":
        return _contains(x, sp.Interval(*values, node.text[0] == "(", node.text[1] == ")"))
    letter, relation = node.text[0], node.text[1:]
    if not relation:
        return _contains(x, _NUMBERS[letter])
    bound = values[0]
    if letter == "R" and relation[0] in "<>":
        ends = (bound, sp.oo) if relation[0] == ">" else (-sp.oo, bound)
        return _contains(x, sp.Interval(*ends, relation == ">", relation == "<"))
    if letter == "Z" and relation[0] == ">" and bound.is_Integer:
        return _integers_from(x, bound + int(relation == ">"))
    return sp.And(_contains(x, _NUMBERS[letter]), _compare(relation, x, bound))


def _integers_from(x: sp.Expr, first: sp.Expr) -> Boolean:
    if first in (0, 1):
        return _contains(x, sp.S.Naturals if first else sp.S.Naturals0)
    return sp.And(_contains(x, sp.S.Integers), _compare(">=", x, first))


def _progression(meaning: Whole, x: sp.Expr, node: Node) -> Boolean:
    """`1, 2, \\dots` or `0, -1, \\dots, -n`: integers in steps of one."""
    head = [meaning.value(item) for item in node.children[0].children]
    step = head[1] - head[0] if len(head) > 1 else sp.S.One
    if (
        not head[0].is_Integer
        or step not in (1, -1)
        or head != [head[0] + n * step for n in range(len(head))]
    ):
        raise Unreadable("the items that the dots stand for are not known", node.span)
    ends = [_compare("<=" if step == 1 else ">=", x, meaning.value(last)) for last in node.children[1:]]
    if step == 1:
        return sp.And(_integers_from(x, head[0]), *ends)
    return sp.And(_contains(x, sp.S.Integers), _compare("<=", x, head[0]), *ends)
