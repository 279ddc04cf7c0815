"""A best-first search through rewrites of some equal forms, for the cheapest that meets the bound."""

import math
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property, reduce

import sympy as sp

from derive.codegen.accuracy import gammas, rewrites
from derive.codegen.accuracy.measure import HARD_BOUND, Miss, Reference
from derive.codegen.accuracy.rewrites import Rule, everywhere
from derive.codegen.program import Node, lower
from derive.errors import DeriveError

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
_MOST_FORMS = 40
_WORTH_PAYING = 1.5  # in cost, for a form that keeps twelve digits even where the problem is ill-conditioned
_FOCUS = 24  # points that each full sweep adds to those on which forms are compared


@dataclass(frozen=True)
class Candidate:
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

    @cached_property
    def rank(self) -> tuple[int, bool, int, int]:
        return self.lost, self.rough > 0, self.program.cost, len(self.misses)


def tidied(form: sp.Expr) -> sp.Expr:
    return reduce(lambda e, rule: everywhere(rule, e), _ALWAYS, form)


def best(forms: Sequence[sp.Expr], reference: Reference) -> Candidate:
    """Forms are compared where others have failed. The winner is measured everywhere."""
    search = _Search(reference)
    for form in (tidied(gammas.as_gammas(form)) for form in forms):
        for start in (form, rewrites.in_ratios(form)):
            search.consider(start, frozenset())
    while search.widen() or search.expand():
        pass
    ranked = sorted(search.candidates, key=lambda c: c.rank)
    count = 1 + len(reference.points) // 24
    return search.swept(next((c for c in ranked if reference.agrees(c.form, count)), ranked[0]))


class _Search:
    def __init__(self, reference: Reference) -> None:
        self.reference = reference
        self.focus: list[int] = []
        self.candidates: list[Candidate] = []
        self.seen: set[Node] = set()
        self.expanded: set[Node] = set()

    def consider(self, form: sp.Expr, used: frozenset[Rule]) -> None:
        program = lower(form := everywhere(rewrites.log_of_a_ratio, everywhere(rewrites.complement, form)))
        if program not in self.seen:
            self.seen.add(program)
            self.candidates.append(
                Candidate(form, program, used, self.reference.simulated(program, self.focus))
            )

    def swept(self, candidate: Candidate) -> Candidate:
        return replace(
            candidate, misses=self.reference.simulated(candidate.program, range(len(self.reference.points)))
        )

    def widen(self) -> bool:
        """If the best form seems sound, add to the focus the points where it is not."""
        leader = min(self.candidates, key=lambda c: c.rank)
        misses = [] if leader.lost else self.swept(leader).misses
        new = [m for m in misses if m.at not in self.focus and (m.times_bound > 1 or m.error > HARD_BOUND)]
        self.focus += [miss.at for miss in sorted(new, key=lambda miss: miss.times_bound <= 1)[:_FOCUS]]
        self.candidates = [
            replace(c, misses=self.reference.simulated(c.program, self.focus)) for c in self.candidates
        ]
        return bool(new)

    def expand(self) -> bool:
        sound = [c for c in self.candidates if not c.lost]
        budget = min((c.program.cost * (_WORTH_PAYING if c.rough else 1) for c in sound), default=math.inf)
        waiting = [c for c in self.candidates if c.program not in self.expanded and c.program.cost <= budget]
        parent = min(waiting, key=lambda c: c.rank, default=None)
        if (
            not parent
            or len(self.seen) >= _MOST_FORMS
            or any(not c.rough and c.rank <= parent.rank for c in sound)
        ):
            return False
        self.expanded.add(parent.program)
        for rule in _RULES:
            # A split into regimes keeps the original inside, so no rule comes twice.
            if rule not in parent.used and (form := everywhere(rule, parent.form)) != parent.form:
                with suppress(DeriveError):
                    self.consider(form, parent.used | {rule})
        return True
