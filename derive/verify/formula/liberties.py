"""Liberties that authors take, which look like errors to the letter."""

import cmath
import re

import sympy as sp

from derive.latex import Member, Node
from derive.latex.vocabulary import CUSTOMARY
from derive.verify.formula.definitions import names
from derive.verify.formula.link import Link
from derive.verify.formula.sides import Sides
from derive.verify.formula.trial import State, Trial
from derive.verify.numerics import estimate
from derive.verify.proof.reduction import OPERATORS


def excuse(link: Link, sides: Sides, trial: Trial) -> str:
    """What to ask for, if the mismatch is of a kind that authors allow themselves."""
    left, right = sides.left, sides.right
    rounds = left.is_Rational and right.is_Integer and abs(right) > 1 and abs(left - right) < 1
    if rounds and link.members[1].unit:
        return "a sign that the result is rounded"
    if trial.state is State.VALUELESS and right == 0 and left.has(sp.Integral):
        return "a convergent integral in place of a principal value"
    if trial.state is State.VALUELESS and "not an integer" in trial.check.reason:
        return "a range that ends at a whole number"
    if trial.state is State.VALUELESS and "has no item" in trial.check.reason:
        return "a smaller sample"
    rates = [x.name for x in sp.ordered(sides.free) if re.search(r"'|\\d+ot", x.name)]
    return f"the definition of ${rates[0]}$" if rates and sides.has(sp.Derivative) else ""


def may_define(link: Link) -> bool:
    """Whether a chain starts like `Φ(x) = …`, which may give the letter a meaning of the document's own."""
    tree = link.members[0].tree
    if link.ends[0] or not tree or tree.kind != "apply":
        return False
    return tree.text in CUSTOMARY and tree.children[-1].kind == "name"


def gives_value(members: tuple[Member, Member]) -> bool:
    """Whether e, π or i may be a variable, as in `1 - π = 0.4`: the constant is far from fitting."""
    for own, other in (members, members[::-1]):
        used = names(own.tree)
        if not own.tree or not used or not used <= {"e", r"\pi", "i"} or used & names(other.tree):
            continue
        if own.tree.kind == "name":
            if other.expression.is_number and other.expression.has(*OPERATORS, sp.Function):
                continue
        elif not (all(map(_is_arithmetic, own.tree.walk())) and other.expression.is_Rational):
            continue
        constant, value = (
            estimate(m.expression, {}) if m.expression.is_number else None for m in (own, other)
        )
        if constant is None or value is None:
            return True
        return not own.expression.is_Rational and not cmath.isclose(
            constant, value, rel_tol=0.2 if other.rounded else 0.05
        )
    return False


def _is_arithmetic(node: Node) -> bool:
    if node.kind == "power":
        return node.children[1].text.isdigit()
    return node.kind in ("name", "number", "add", "mul", "sign", "frac", "over", "group")
