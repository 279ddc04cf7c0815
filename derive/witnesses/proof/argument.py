"""The proof of a relation: remove the operators, and try the tactics on what is left."""

from dataclasses import dataclass, replace
from functools import lru_cache

import sympy as sp

from derive.latex import to_latex
from derive.symbolic.special import Root
from derive.witnesses.domain import Domain
from derive.witnesses.proof.algebra import canonical
from derive.witnesses.proof.reduction import OPERATORS, Move, Reduction
from derive.witnesses.proof.roots import is_the_root
from derive.witnesses.proof.signs import Facts, undress
from derive.witnesses.proof.tactics import TACTICS
from derive.witnesses.proof.tidying import tidy


@dataclass(frozen=True)
class Proof:
    """What leads from the two sides, each in its closed form, to the relation. Algebra needs no words."""

    says: str = ""
    way: tuple[Move, ...] = ()  # each is equal to both sides
    where: str = ""  # the part of the domain that the way is for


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


def prove(left: sp.Expr, relation: str, right: sp.Expr, domain: Domain) -> Proof | None:
    """How `left relation right` follows on the domain, wherever both sides have a value."""
    ties = {symbol: value for symbol, value in domain.ties.items() if sp.Tuple(left, right).has_free(symbol)}
    if not ties:
        return _shown(left, relation, right, domain)
    free = replace(domain, ties={})
    tied = replace(free, conditions=tuple(condition.subs(ties) for condition in domain.conditions))
    if proof := _shown(_tied(left, ties), relation, _tied(right, ties), tied):
        return proof
    left, right = (closed_form(side, free)[0] for side in (left, right))  # it may be easier in general
    return _shown(_tied(left, ties), relation, _tied(right, ties), tied)


def _shown(left: sp.Expr, relation: str, right: sp.Expr, domain: Domain) -> Proof | None:
    facts = Facts.of(domain, left, right)
    a, b = (_reduced(side, Facts.of(domain, side))[0] for side in (left, right))
    if any(side.has(sp.oo, -sp.oo, sp.zoo) and side.is_infinite for side in (a, b)):
        return Proof() if relation == "==" and a == b else None
    if relation == "==" and isinstance(b, Root):
        variable, low, high = b.limits[0]
        inside, x = facts.between(variable.name, low, high)
        is_root = is_the_root(a, b.function.xreplace({variable: x}), x, low, high, inside)
        return Proof("The function is strictly monotone, and vanishes there, so") if is_root else None
    a, b = _with_one_index(a), _with_one_index(b)
    for tactic in TACTICS:
        if (says := tactic(a, relation, b, facts)) is not None:
            return Proof(says)
    return _ends_apart(left, right, domain) if relation == "==" and (a - b).has(sp.Integral) else None


def _ends_apart(left: sp.Expr, right: sp.Expr, domain: Domain) -> Proof | None:
    """A rule for an integral may hold inside the range of a parameter, and others at its ends."""
    ranges = {x: domain.set_of(x) for x in domain.variables(left, right) if x.is_Symbol}
    closed = {x: r for x, r in ranges.items() if isinstance(r, sp.Interval) and r != r.interior}
    if len(closed) != 1:
        return None
    ((x, values),) = closed.items()
    inside, ends = domain.having(x, values.interior), list(sp.ordered(values - values.interior))
    if not _shown(left, "==", right, inside):
        return None
    at_ends = (replace(domain.having(x, sp.S.Reals), ties={x: end}) for end in ends)
    if not all(prove(left, "==", right, at_end) for at_end in at_ends):
        return None
    places = " and ".join(f"${to_latex(x)} = {to_latex(end)}$" for end in ends)
    moves = (move for side in (left, right) if side.has(sp.Integral) for move in closed_form(side, inside)[1])
    apart = f"At {places} the integral is worked out by itself, so"
    return Proof(f"Inside the range the sides agree by algebra. {apart}", tuple(moves), f"Away from {places}")


def _with_one_index(e: sp.Expr) -> sp.Expr:
    """Sums that differ only in the letter of their index are written alike."""

    def renamed(total: sp.Expr) -> sp.Expr:
        (index, *ends), depth = total.limits[0], len(total.function.atoms(sp.Sum, sp.Product))
        letter = sp.Symbol(f"index {depth}", integer=True)
        return total.func(total.function.xreplace({index: letter}), (letter, *ends))

    return e.replace(lambda part: isinstance(part, sp.Sum | sp.Product) and len(part.limits) == 1, renamed)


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
