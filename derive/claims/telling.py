"""A derivation as a reader gets it: each move checked, and in the paper's own letters."""

import cmath
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

import sympy as sp

from derive.claims.repair import extremity
from derive.latex import to_latex, to_short_latex
from derive.ledger.records import Step
from derive.symbolic.special import Phi
from derive.witnesses.domain import Domain
from derive.witnesses.numerics import NumericsError, Outcome, compare, estimate
from derive.witnesses.proof import Move, Proof
from derive.witnesses.proof.algebra import factored
from derive.witnesses.proof.reduction import OPERATORS
from derive.witnesses.requirement import Requirement, effort
from derive.witnesses.sampling import Sampler

Names = Mapping[sp.Symbol, sp.Expr]  # the paper's abbreviations, such as η for μ_y - μ_x

Worked = tuple[sp.Expr, Sequence[Step]]  # a side in closed form, and the way to it

_SIGNS = {"==": "=", "<=": r"\le", ">=": r"\ge"}


def told(start: sp.Expr, moves: Sequence[Move], domain: Domain, names: Names) -> tuple[Step, ...]:
    """A rule that is used twice running is one step. Raises `NumericsError` if a move changes the value."""
    steps: list[Step] = []
    for move in moves:
        _check(start, move, domain)
        latex = written(move.form, names)
        if latex != (steps[-1].latex if steps else written(start, names)):
            step = Step(move.says + (":" if move.form.is_Relational else "."), latex)
            steps = [*(steps[:-1] if steps and steps[-1].says == step.says else steps), step]
    return tuple(steps)


def opened(words: str, steps: Sequence[Step]) -> list[Step]:
    """The steps, with these words before the first."""
    return [Step(f"{words}, {s.says[0].lower()}{s.says[1:]}", s.latex) for s in steps[:1]] + list(steps[1:])


def argument(r: Requirement, sides: Sequence[Worked], proof: Proof | None, names: Names) -> list[Step]:
    """There are no sides to work out if they are the same as they stand."""
    if not sides:
        return [Step(f"As it stands, {r.says}.")] * bool(r.says)
    (left, first), (right, second) = sides
    way = [*(opened("On the left", first) if second else first), *opened("On the right", second)]
    if proof and r.says and len(way) == 1 and left == r.right:
        return [Step(f"{r.says[0].upper()}{r.says[1:]}. {way[0].says}", stated(r, names))]
    goal = Step(f"To show: {r.says}." if r.says else "To show:", stated(r, names))
    return [goal, *way, *(settled(replace(r, left=left, right=right), proof, names) if proof else ())]


def settled(r: Requirement, proof: Proof | None, names: Names) -> list[Step]:
    """The end of a proof, unless the sides have come to the same form."""
    if proof and proof.says:
        way = opened(proof.where, told(r.left, proof.way, r.domain, names))
        return [*way, Step(proof.says, stated(r, names))]
    gap = (r.left - r.right).subs(r.domain.ties)
    if r.relation != "==":
        product = factored(gap) if gap.is_Add and not gap.has(sp.exp, *OPERATORS) else gap
        if product != gap and product.is_Mul:
            return [
                Step(
                    "Factor, and use the ranges of the variables.",
                    stated(replace(r, left=product, right=sp.S.Zero), names),
                )
            ]
        given = "conditions and the " * bool(r.domain.conditions_on(r.domain.variables(gap)))
        opening = "Case by case, the" if gap.has(sp.Piecewise, sp.Max, sp.Min, sp.Abs) else "The"
        return [Step(f"{opening} {given}ranges of the variables give that sign.")]
    if written(r.left, names) == written(r.right, names):
        return []
    if gap.has(sp.Integral):
        return [Step("Gathered under one integral sign, the two sides cancel.")]
    used = [f"${to_latex(s)} = {to_latex(v)}$" for s, v in r.domain.ties.items() if (r.left - r.right).has(s)]
    used += [r"$\Phi(-z) = 1 - \Phi(z)$"] * (r.left.atoms(Phi) != r.right.atoms(Phi))
    used += [r"$\psi(z + 1) = \psi(z) + 1/z$"] * gap.has(sp.polygamma)
    how = "Case by case" if gap.has(sp.Piecewise, sp.Max, sp.Min) else "By algebra"
    return [Step(f"{how}, with {' and '.join(used)}," if used else f"{how},", stated(r, names))]


def stated(r: Requirement, names: Names) -> str:
    return f"{written(r.left, names)} {_SIGNS.get(r.relation, r.relation)} {written(r.right, names)}"


def mismatch(subject: str, strays: Iterable[sp.Basic], lacking: Iterable[sp.Basic]) -> str:
    """The print has letters that it should not, perhaps in the place of others."""
    first, second = (" and ".join(f"${to_latex(x)}$" for x in sp.ordered(xs)) for xs in (strays, lacking))
    return f"{subject} does not depend on {first}" + (f", but on {second}." if second else ".")


def written(form: sp.Basic, names: Names) -> str:
    for name, value in sorted(names.items(), key=lambda item: -sp.count_ops(item[1])):
        form = _named(form, name, value)
    return to_short_latex(form) if form.has(sp.Piecewise) else to_latex(form)


def _check(start: sp.Expr, move: Move, domain: Domain) -> None:
    if move.form.is_Relational or max(effort(start), effort(move.form)) > 1:
        return
    pair = Requirement(move.form, "==", start, domain)
    for point in sorted(Sampler(domain, (start,)).ordinary(6), key=extremity)[:1]:
        left, right, values = pair.sides_at(point)
        a, b = estimate(left, values), estimate(right, values)
        differs = a is not None and b is not None and not cmath.isclose(a, b, rel_tol=1e-6)
        if differs and compare(left, right, values, 10).outcome in (Outcome.LESS, Outcome.GREATER):
            raise NumericsError(f'the step "{move.says}" changes the value')


def _named(form: sp.Basic, name: sp.Symbol, value: sp.Expr) -> sp.Basic:
    """With the name for a root that it stands for, and wherever it shortens a sum."""
    linear = [x for x in sp.ordered(value.free_symbols) if value.diff(x) == 1] if value.is_Add else []

    def shortened(part: sp.Expr) -> sp.Expr:
        if part.is_Pow and value.is_Pow and part.exp is value.exp is sp.S.Half and part.base.is_Add:
            ratio = factored(sp.expand_log(part.base / value.base, force=True))
            return part if ratio.has(sp.Add) else name * sp.expand_power_base(sp.sqrt(ratio), force=True)
        if not part.is_Add or effort(part) or not part.has(name, *linear[:1]):
            return part
        other = part.subs(linear[0], name - value + linear[0]) if linear else part
        return min(other, other if other.has(sp.Function) else factored(other), part, key=sp.count_ops)

    return form.xreplace({value: name}).replace(lambda part: part.is_Pow or part.is_Add, shortened)
