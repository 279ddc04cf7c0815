"""A best-first search through rewrites of the verified forms, for the cheapest that meets the bound."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import reduce

import sympy as sp

from derive.codegen.accuracy import gammas, rewrites
from derive.codegen.accuracy.integrals import over_the_line
from derive.codegen.accuracy.measure import BOUND, HARD_BOUND, Miss, Reference
from derive.codegen.accuracy.points import Region, Span
from derive.codegen.accuracy.rewrites import Rule, everywhere
from derive.codegen.program import Node, lower
from derive.codegen.vocabulary import Line
from derive.symbolic.special import GammaP, GammaQuantile, Root

_RULES: tuple[Rule, ...] = (
    rewrites.factored,
    rewrites.multiplied_out,
    rewrites.differences,
    rewrites.powers,
    rewrites.near_one,
    rewrites.conjugate,
    rewrites.series,
    gammas.log_gammas,
    gammas.gamma_gap,
    gammas.stirling,
)
# These cost nothing and never do harm.
_ALWAYS: tuple[Rule, ...] = (
    rewrites.one_exponential,
    rewrites.into_branches,
    rewrites.logarithms,
    rewrites.quantiles,
)
_MARGIN = 4  # for the points that the sweep does not visit
_MOST_FORMS = 40
_WORTH_PAYING = 1.5  # in cost, for a form that keeps twelve digits even where the problem is ill-conditioned
_POINTS = 240
_FEWER_POINTS = {Root: 4, sp.Integral: 8, GammaQuantile: 24, sp.Indexed: 96}  # where true values are costly
_ANY, _MODERATE = (2, 5, 5, 10, 25, 60, 200, 996), (2, 4, 7)  # how many octaves from 1 the arguments lie
_LARGEST_SHAPE = 100  # of an incomplete gamma function: beyond it, true values take too long


@dataclass(frozen=True)
class Choice:
    program: Node
    bound: float
    worst: Miss | None  # None if the bound is met


@dataclass(frozen=True)
class _Candidate:
    form: sp.Expr
    program: Node
    used: frozenset[Rule]
    misses: list[Miss]

    @property
    def lost(self) -> int:
        """The digits lost beyond the bound, summed over the points."""
        return sum(math.ceil(math.log10(min(m.times_bound, 1e16))) for m in self.misses if m.times_bound > 1)

    @property
    def rough(self) -> int:
        """At how many points it has under twelve digits, whether the condition number excuses that or not."""
        return sum(miss.error > HARD_BOUND for miss in self.misses)

    @property
    def rank(self) -> tuple[int, bool, int, int]:
        return self.lost, self.rough > 0, self.program.cost, len(self.misses)


def choose(forms: Sequence[sp.Expr], region: Region) -> Choice:
    """The program for a quantity. The forms are equal, and the first is the reference."""
    shapes = sp.Tuple(*(call.args[0] for call in forms[0].atoms(GammaP, GammaQuantile)))
    spans = {
        variable: replace(span, high=min(span.high, _LARGEST_SHAPE)) if shapes.has(variable) else span
        for variable, span in region.spans.items()
    }
    best = _best(forms, replace(region, spans=spans))
    misses = [miss for miss in best.misses if miss.times_bound > _MARGIN]
    worst = max(misses, key=lambda miss: miss.times_bound, default=None)
    return Choice(best.program, _bound(best.program), worst)


def _bound(program: Node) -> float:
    return HARD_BOUND if program.hard else BOUND


def _best(forms: Sequence[sp.Expr], region: Region) -> _Candidate:
    slow = forms[0].has(sp.Integral, Root)
    count = next((count for kind, count in _FEWER_POINTS.items() if forms[0].has(kind)), _POINTS)
    reference = Reference(forms[0], region.sweep(count, _MODERATE if slow else _ANY))
    seen: set[Node] = set()
    candidates: list[_Candidate] = []

    def consider(form: sp.Expr, used: frozenset[Rule]) -> None:
        program = lower(form)
        budget = (
            other.program.cost * (_WORTH_PAYING if other.rough else 1)
            for other in candidates
            if not other.lost
        )
        if program not in seen and program.cost <= min(budget, default=math.inf):
            seen.add(program)
            misses = reference.misses(program, _bound(program) / _MARGIN)
            candidates.append(_Candidate(form, program, used, misses))

    for form in forms:
        form = reduce(lambda e, rule: everywhere(rule, e), _ALWAYS, gammas.as_gammas(form))
        form = form.replace(lambda e: isinstance(e, sp.Integral), lambda e: _line(e, region))
        for start in (form, rewrites.in_ratios(form)):
            consider(everywhere(rewrites.complement, start), frozenset())
    expanded = set()
    while len(seen) < (_MOST_FORMS // 4 if slow else _MOST_FORMS):
        waiting = [c for c in candidates if c.program not in expanded]
        best = min(waiting, key=lambda c: c.rank, default=None)
        if best is None or any(not c.lost and not c.rough and c.rank <= best.rank for c in candidates):
            break
        expanded.add(best.program)
        for rule in _RULES:
            if rule not in best.used and (form := everywhere(rule, best.form)) != best.form:
                # A split into regimes keeps the original inside, so no rule comes twice.
                consider(everywhere(rewrites.complement, form), best.used | {rule})
    return next(
        c
        for c in sorted(candidates, key=lambda c: c.rank)
        if c.form in forms or c.form.has(Line) or reference.agrees(c.form, 1 + count // 24)
    )


def _line(integral: sp.Integral, region: Region) -> Line:
    """The integral as the runtime takes it, with an integrand that has been through the search itself."""
    taken = {variable.name for variable in region.spans}
    t = sp.Symbol(next(name for name in ("t", "t_", "variable") if name not in taken), real=True)
    inner = Region({**region.spans, t: Span(-40, 40)}, region.conditions)
    exponent, factor = (_best([part], inner).form for part in over_the_line(integral, t))
    return Line(exponent, factor, t)
