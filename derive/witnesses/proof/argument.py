"""The proof of a relation: remove the operators, split into cases, and settle each by algebra."""

from dataclasses import replace
from functools import lru_cache

import sympy as sp
from sympy.core.relational import Relational

from derive.symbolic.special import Root
from derive.witnesses.domain import Domain
from derive.witnesses.proof.algebra import canonical, is_zero
from derive.witnesses.proof.angles import angles_cancel
from derive.witnesses.proof.reduction import OPERATORS, Move, Reduction
from derive.witnesses.proof.signs import SATISFYING, Facts, undress
from derive.witnesses.proof.tidying import tidy

_DEEPEST_CASE = 3
_MOST_SWITCHES = 4


def closed_form(expression: sp.Expr, domain: Domain) -> tuple[sp.Expr, tuple[Move, ...]]:
    """An equal expression with as few operators as can be, and the way to it."""
    facts = Facts.of(domain, expression)
    value, moves = _reduced(expression, facts)
    reduction = Reduction(list(moves))
    if not value.has(*OPERATORS):
        shortest = min(tidy(value), tidy(canonical(value, facts)), key=sp.count_ops)
        if sp.count_ops(shortest) < sp.count_ops(value):
            reduction.note("Simplify", value := shortest)
    return undress(value), tuple(reduction.moves)


def prove(left: sp.Expr, relation: str, right: sp.Expr, domain: Domain) -> bool:
    """Whether `left relation right` was shown on the domain, wherever both sides have a value."""
    ties = {symbol: value for symbol, value in domain.ties.items() if sp.Tuple(left, right).has_free(symbol)}
    if not ties:
        return _shown(left, relation, right, domain)
    free = replace(domain, ties={})
    tied = replace(free, conditions=tuple(condition.subs(ties) for condition in domain.conditions))
    if _shown(_tied(left, ties), relation, _tied(right, ties), tied):
        return True
    left, right = (closed_form(side, free)[0] for side in (left, right))  # it may be easier in general
    return _shown(_tied(left, ties), relation, _tied(right, ties), tied)


def _shown(left: sp.Expr, relation: str, right: sp.Expr, domain: Domain) -> bool:
    facts = Facts.of(domain, left, right)
    left, right = (_reduced(side, Facts.of(domain, side))[0] for side in (left, right))
    if any(side.has(sp.oo, -sp.oo, sp.zoo) and side.is_infinite for side in (left, right)):
        return relation == "==" and left == right
    if relation == "==" and isinstance(right, Root):
        return _is_the_root(left, right, facts)
    return _by_cases(left - right, relation, facts, _DEEPEST_CASE)


def _is_the_root(value: sp.Expr, root: Root, facts: Facts) -> bool:
    """The function is strictly monotone between the ends, and vanishes at the value, which is among them."""
    variable, low, high = root.limits[0]
    inside, x = facts.between(variable.name, low, high)
    gaps = (gap for gap in (value - low, high - value) if not gap.has(sp.oo, -sp.oo))
    return (
        inside.signs(root.function.xreplace({variable: x}).diff(x)) in ({1}, {-1})
        and all(map(facts.nonnegative, gaps))
        and is_zero(root.function.xreplace({variable: value}), facts)
    )


@lru_cache(maxsize=64)  # the lines of a derivation share their derived side
def _reduced(expression: sp.Expr, facts: Facts) -> tuple[sp.Expr, tuple[Move, ...]]:
    reduction = Reduction()
    return reduction.reduce(facts.dress(expression), facts), tuple(reduction.moves)


def _tied(side: sp.Expr, ties: dict[sp.Symbol, sp.Expr]) -> sp.Expr:
    """A derivative is taken before its variable gets a value."""
    tied = {symbol: value for symbol, value in ties.items() if side.has_free(symbol)}
    return (
        sp.Subs(side, tuple(tied), tuple(tied.values()))
        if side.has(sp.Derivative) and tied
        else side.subs(tied)
    )


def _by_cases(difference: sp.Expr, relation: str, facts: Facts, depth: int) -> bool:
    difference = _decided(difference, facts)
    if relation == "==":
        if (
            angles_cancel(difference, facts)
            or is_zero(difference, facts)
            or _integrands_cancel(difference, facts)
        ):
            return True
        if depth < _DEEPEST_CASE and difference.has(sp.Integral):  # a rule may apply in this case alone
            reduced = Reduction().reduce(difference, facts)
            if reduced != difference and is_zero(reduced, facts):
                return True
    elif facts.signs(difference) <= SATISFYING[relation] or (
        facts.signs(canonical(difference, facts)) <= SATISFYING[relation]
    ):
        return True
    switches = _switches(difference)
    for switch in switches if depth > 0 and len(switches) <= _MOST_SWITCHES else ():
        if cases := _cases(switch, facts):
            return all(
                _by_cases(difference.subs(change), relation, case, depth - 1) for change, case in cases
            )
    return False


def _decided(e: sp.Expr, facts: Facts) -> sp.Expr:
    """The expression with every condition that the facts settle replaced by its truth."""
    truths = {}
    for condition in e.atoms(Relational):
        signs, wanted = facts.signs(condition.lhs - condition.rhs), SATISFYING[condition.rel_op]
        if signs <= wanted or not signs & wanted:
            truths[condition] = sp.true if signs <= wanted else sp.false
    return e.xreplace(truths)


def _switches(e: sp.Expr) -> list[sp.Expr]:
    found = {condition.lhs - condition.rhs for condition in e.atoms(Relational)}
    found |= {node.args[0] for node in e.atoms(sp.Abs)}
    found |= {node.args[0] - node.args[1] for node in e.atoms(sp.Max, sp.Min)}
    return [s for s in sp.ordered(found) if s.free_symbols <= e.free_symbols]


def _cases(switch: sp.Expr, facts: Facts) -> list[tuple[dict[sp.Symbol, sp.Expr], Facts]]:
    """For each sign that a linear switch can take, a change of variable that shows it.

    The replaced symbol's own bounds are forgotten, so each case covers more than the domain does.
    """
    linear = [
        (symbol, slope)
        for symbol in sp.ordered(switch.free_symbols)
        if symbol in facts.bounds and (slope := switch.diff(symbol)).is_number and slope != 0
    ]
    if not linear or not switch.is_real:
        return []
    cases = []
    for sign in sorted(facts.signs(switch)):
        symbol, slope = max(linear, key=lambda pair: pair[1] * sign)  # a sum of positives stays positive
        inside, gap = facts.between("t", sp.S.Zero, sp.oo)
        change = {symbol: sp.expand(symbol + (sign * gap - switch) / slope)}
        bounds = {s: b for s, b in inside.bounds.items() if s != symbol}
        known = tuple((sp.expand(quantity.subs(change)), signs) for quantity, signs in facts.known)
        cases.append((change, replace(inside, bounds=bounds, known=known)))
    return cases


def _integrands_cancel(difference: sp.Expr, facts: Facts) -> bool:
    """Whether what is left is a combination of integrals over one range, whose integrands cancel."""
    integrals = list(sp.ordered(difference.atoms(sp.Integral)))
    ranges = {tuple(limits[1:] for limits in integral.limits) for integral in integrals}
    if len(ranges) != 1 or len(integrals[0].limits) != 1 or len(integrals[0].limits[0]) != 3:
        return False
    if any(not integral.free_symbols <= difference.free_symbols for integral in integrals):
        return False
    marks = [sp.Dummy() for _ in integrals]
    marked = difference.xreplace(dict(zip(integrals, marks, strict=True)))
    weights = [marked.diff(mark) for mark in marks]
    low, high = integrals[0].limits[0][1:]
    if any(weight.has(*marks) for weight in weights) or not facts.nonnegative(high - low):
        return False
    inside, x = facts.between("x", low, high)
    parts = (w * i.function.xreplace({i.variables[0]: x}) for w, i in zip(weights, integrals, strict=True))
    return is_zero(marked.subs(dict.fromkeys(marks, 0)), facts) and is_zero(sp.Add(*parts), inside)
