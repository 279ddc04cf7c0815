"""Conditions, as code that returns True or False and raises when it cannot tell."""

import operator

import sympy as sp
from flint import acb, arb

from derive.witnesses.numerics.errors import Imprecise, Undefined, Unsupported
from derive.witnesses.numerics.scalars import Number, exact_integer, is_infinite, is_real, order, real
from derive.witnesses.numerics.scope import Code, Part, Scope

_ORDERS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge}
_LEAST = {sp.S.Integers: -sp.oo, sp.S.Naturals0: sp.S.Zero, sp.S.Naturals: sp.S.One}


def compile_condition(condition: sp.Basic, part: Part) -> Code:
    if condition.is_Relational:
        return _relation(part(condition.lhs), condition.rel_op, part(condition.rhs))
    if isinstance(condition, sp.Contains):
        return _member(part(condition.args[0]), condition.args[1], part)
    clauses = [part(clause) for clause in condition.args]
    if isinstance(condition, sp.And | sp.Or):
        return _junction(clauses, decisive=isinstance(condition, sp.Or))
    if isinstance(condition, sp.Not):
        return _negation(clauses[0])
    if isinstance(condition, sp.Implies):
        return _junction([_negation(clauses[0]), clauses[1]], decisive=True)
    if isinstance(condition, sp.ITE):
        return lambda scope: clauses[1 if clauses[0](scope) else 2](scope)
    raise Unsupported(f"the condition {condition} cannot be evaluated numerically")


def _negation(clause: Code) -> Code:
    return lambda scope: not clause(scope)


def _junction(clauses: list[Code], decisive: bool) -> Code:
    """One decisive clause settles it, even if another is undefined or too close to call."""

    def test(scope: Scope) -> bool:
        doubt = None
        for clause in clauses:
            try:
                if bool(clause(scope)) == decisive:
                    return decisive
            except (Imprecise, Undefined) as error:
                doubt = error
        if doubt:
            raise doubt
        return not decisive

    return test


def _equal(x: Number, y: Number) -> bool:
    if is_infinite(x) or is_infinite(y):
        return x is y
    gap = x - y
    if type(gap) in (arb, acb) and gap.contains(0) and not gap.is_zero():
        raise Imprecise("cannot tell whether two values are equal")
    return bool(gap == 0)


def _relation(left: Code, relation: str, right: Code) -> Code:
    if relation in _ORDERS:
        test = _ORDERS[relation]
        return lambda scope: test(order(left(scope), right(scope)), 0)
    wanted = relation == "=="
    return lambda scope: _equal(left(scope), right(scope)) == wanted


def _is_integer(x: Number) -> bool:
    if exact_integer(x) is not None:
        return True
    if type(x) in (arb, acb) and x.contains_integer():
        raise Imprecise("cannot tell whether a value is an integer")
    return False


def _member(item: Code, collection: sp.Set, part: Part) -> Code:
    def within(members: sp.Set) -> Code:
        return _member(item, members, part)

    def on_real_line(*tests: Code) -> Code:
        rest = _junction(list(tests), decisive=False)
        return lambda scope: not is_infinite(x := item(scope)) and is_real(x) and rest(scope)

    if collection is sp.S.Complexes:
        return lambda scope: not is_infinite(item(scope))
    if collection is sp.S.EmptySet or isinstance(collection, sp.FiniteSet):
        return _junction([_relation(item, "==", part(e)) for e in collection.args], decisive=True)
    if collection in _LEAST:
        whole = _relation(item, ">=", part(_LEAST[collection]))
        return on_real_line(whole, lambda scope: _is_integer(real(item(scope))))
    if isinstance(collection, sp.Interval):
        return on_real_line(
            _relation(item, ">" if collection.left_open else ">=", part(collection.start)),
            _relation(item, "<" if collection.right_open else "<=", part(collection.end)),
        )
    if isinstance(collection, sp.Range):
        start, stop, step = collection.args
        anchor = next((end for end in (start, stop) if not end.is_infinite), sp.S.Zero)
        offset, stride = part(anchor), part(step)
        return on_real_line(
            _relation(item, "<=" if step.is_negative else ">=", part(start)),
            _relation(item, ">" if step.is_negative else "<", part(stop)),
            lambda scope: _is_integer((real(item(scope)) - offset(scope)) / stride(scope)),
        )
    if isinstance(collection, sp.Union | sp.Intersection):
        return _junction([within(e) for e in collection.args], decisive=isinstance(collection, sp.Union))
    if isinstance(collection, sp.Complement):
        kept, removed = collection.args
        return _junction([within(kept), _negation(within(removed))], decisive=False)
    raise Unsupported(f"membership of {collection} cannot be evaluated numerically")
