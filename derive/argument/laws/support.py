"""Where a printed law lives: as its conditions or its cases say, or else on one of the usual ranges."""

import re
from dataclasses import dataclass
from itertools import product

import sympy as sp
from sympy.core.relational import Relational

from derive.argument.meaning.setting import condition
from derive.latex import Node, to_latex
from derive.latex.survey import survey
from derive.theory import terms


@dataclass(frozen=True)
class Support:
    low: str  # LaTeX
    high: str
    discrete: bool
    stated: bool


def supports(variable: str, body: Node, text: str, guards: tuple[str, ...], discrete: bool) -> list[Support]:
    """The likeliest first. There is none if a condition on the variable is not understood."""
    said, body = [guard for guard in guards if variable in survey(guard).names], terms.bare(body)
    if body.kind == "cases":
        pairs = zip(body.children[::2], body.children[1::2], strict=True)
        live = [when for value, when in pairs if value.text not in ("0", "1") or value.kind != "number"]
        if len(live) != 1:
            return [Support(r"-\infty", r"\infty", False, True)] * (not discrete)
        said.append(text[slice(*live[0].span)])
    x, ends = sp.Symbol(variable), dict[int, sp.Expr]()
    is_natural = any(re.search(r"\bN\}?[\s.,;]*$", text) for text in said)  # for some authors, ℕ has 0
    for whole in map(condition, said):
        if whole is None:
            return []
        for part in (part for part in sp.And.make_args(whole) if part.has(x)):
            if (bounds := _bounds(part, x)) is None:
                return []
            ends |= {
                n: end
                for n, end in enumerate(bounds)
                if end is not None and (n not in ends or end.is_finite is not False)
            }
            discrete |= isinstance(part, sp.Contains) and not isinstance(part.args[1], sp.Interval)
    if ends:
        lows, highs = [to_latex(ends[0])] if 0 in ends else ["0", r"-\infty"], [to_latex(ends.get(1, sp.oo))]
        lows = ["0", *lows] if is_natural and lows == ["1"] else lows
        return [Support(low, high, discrete, 0 in ends) for low, high in product(lows, highs)]
    if discrete:
        usual = [
            ("0", r"\infty"),
            ("1", r"\infty"),
            *(("0", n) for n in "nN" if n != variable and body.mentions(n)),
            ("0", "1"),
        ]
    else:
        usual = [("0", r"\infty"), *[(r"-\infty", r"\infty")] * (not _is_raised(variable, body)), ("0", "1")]
    return [Support(low, high, discrete, False) for low, high in usual]


def joint_supports(x: str, y: str, guards: tuple[str, ...]) -> list[tuple[Support, Support]]:
    """A rectangle, or the half of a square where one variable is the smaller. Then an end of y is x."""
    variables = sp.Symbol(x), sp.Symbol(y)
    said = [condition(guard) for guard in guards if {x, y} & set(survey(guard).names)]
    if None in said:
        return []
    ends: list[dict[int, sp.Expr]] = [{}, {}]
    order = 0
    for part in (part for whole in said for part in sp.And.make_args(whole) if part.has(*variables)):
        which = int(not part.has(variables[0]))
        if (bounds := _bounds(part, variables[which])) is None or (
            part.has(variables[1 - which]) and variables[1] not in bounds
        ):
            return []
        if variables[1 - which] in bounds:
            order = 1 if bounds[1] is not None else -1
        else:
            ends[which] |= {n: end for n, end in enumerate(bounds) if end is not None}
    ends = [ends[0] | ends[1]] * 2 if order else ends
    found = []
    for usual in [(0, sp.oo)] if any(ends) else [(0, sp.oo), (-sp.oo, sp.oo), (0, 1)]:
        first, second = ([to_latex(sp.S(own.get(n, usual[n]))) for n in (0, 1)] for own in ends)
        if order:
            second[order < 0] = x
        found.append(
            (Support(first[0], first[1], False, any(ends)), Support(second[0], second[1], False, any(ends)))
        )
    return found


def _bounds(part: sp.Basic, x: sp.Symbol) -> tuple[sp.Expr | None, sp.Expr | None] | None:
    if isinstance(part, sp.Contains) and part.args[0] == x:
        values = part.args[1]
        is_run = isinstance(values, sp.Interval) or values in (sp.S.Naturals, sp.S.Naturals0, sp.S.Integers)
        is_run = is_run or (isinstance(values, sp.Range) and values.step == 1)
        is_run = is_run or (isinstance(values, sp.FiniteSet) and values == sp.FiniteSet(0, 1))
        return (values.inf, values.sup) if is_run else None
    if isinstance(part, Relational) and part.rel_op in ("<", "<=", ">", ">="):
        if part.lts == x and not part.gts.has(x):
            return None, part.gts
        if part.gts == x and not part.lts.has(x):
            return part.lts, None
    return None


def _is_raised(variable: str, body: Node) -> bool:
    """Whether a parameter is its exponent, so that a negative value would have no real power."""
    powers = (node.children for node in body.walk() if node.kind == "power")
    return any(base.text == variable and exponent.free_names() for base, exponent in powers)
