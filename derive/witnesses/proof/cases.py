"""A relation to 0, settled by algebra in each of the cases that its conditions, maxima and moduli make."""

from dataclasses import replace

import sympy as sp
from sympy.core.relational import Relational

from derive.witnesses.proof.algebra import canonical, is_zero
from derive.witnesses.proof.angles import angles_cancel
from derive.witnesses.proof.gathering import gathered
from derive.witnesses.proof.reduction import Reduction
from derive.witnesses.proof.signs import SATISFYING, Facts

_DEEPEST_CASE = 3
_MOST_SWITCHES = 4


def by_cases(difference: sp.Expr, relation: str, facts: Facts, depth: int = _DEEPEST_CASE) -> bool:
    difference = _decided(difference, facts)
    if relation == "==":
        if angles_cancel(difference, facts) or is_zero(difference, facts):
            return True
        if (one := gathered(difference, facts)) and one.cancels():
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
            return all(by_cases(difference.subs(change), relation, case, depth - 1) for change, case in cases)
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
