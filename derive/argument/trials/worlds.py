"""The worlds in which a step is tried. This is the one owner of conditions, wherever they were stated.

What the text says binds: a name that it bounds takes its whole range. Only the rest is guessed.
"""

import re
from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property, lru_cache

import sympy as sp
from sympy.concrete.expr_with_limits import ExprWithLimits
from sympy.core.function import AppliedUndef
from sympy.core.relational import Relational
from sympy.logic.boolalg import Boolean

from derive.argument.meaning.chance import SAMPLE
from derive.argument.meaning.model import function
from derive.argument.meaning.setting import Condition, Setting
from derive.argument.meaning.sides import Sides, spelled
from derive.argument.trials.examples import counts, derivative, examples
from derive.latex.vocabulary import CHOICE
from derive.symbolic.linear import Entry, Linear
from derive.theory import terms
from derive.theory.facts import Cue, Fact, Reach, Standing
from derive.witnesses.domain import REALS, Domain, Unknown, variables
from derive.witnesses.sampling import Sampler

_POSITIVE, _NEGATIVE = sp.Interval.open(0, sp.oo), sp.Interval.open(-sp.oo, 0)
_UNIT, _LARGE = sp.Interval.open(0, 1), sp.Interval.open(1, sp.oo)
_NATURAL, _SEVERAL, _COUNTS = sp.Range(1, sp.oo), sp.Range(4, sp.oo), sp.Range(1, 6)
CUSTOMARY_INTEGER = re.compile(r"([ijklmnNM]|\\ell)(_.*|')?")
_COMPLEX = (sp.re, sp.im, sp.arg, sp.conjugate)
_SWITCHES = (sp.Abs, sp.sign, sp.Max, sp.Min)
_POLYNOMIALS = sp.functions.special.polynomials.OrthogonalPolynomial
_INDEXED_BY_FIRST = (
    sp.polygamma,
    sp.bernoulli,
    sp.factorial2,
    sp.fibonacci,
    sp.lucas,
    sp.harmonic,
    _POLYNOMIALS,
)
_COSTLY = (sp.Integral, sp.Sum, sp.Product, sp.Limit, sp.Derivative, AppliedUndef, sp.Indexed, sp.oo, -sp.oo)


class Worlds:
    def __init__(self, sides: Sides, setting: Setting, relation: str = "==") -> None:
        self.sides, self.setting, self.relation = sides, setting, relation
        self.own: dict[sp.Basic, sp.Set] = sides.model.sets | {CHOICE: sp.Range(2)}
        self.tables = frozenset(x for x in sides.free if isinstance(x, sp.IndexedBase))
        self.conditions = self._relevant([c for c in setting.conditions if self._binds(c)])
        self.stated = _narrowed(tuple(c.holds for c in self.conditions))
        self.variables = self.stated.variables(sides.left, sides.right)
        self.bounded = self._subjects(self.conditions)
        near = [c for c in self.conditions if c.fact.reach is Reach.NEAR]
        self.firm = self.bounded.union(self.own, *(_compared(c.holds) for c in near))
        self.loose = [x for x in self.variables if x not in self.firm]
        self.ranging = {x for x in self.loose if x.is_Symbol and x.name in setting.statement.ranging}
        self.integers = _integers(sides)

    def _binds(self, condition: Condition) -> bool:
        """A "for all x > 0" leaves behind the support that was printed with a law."""
        names = {x.name for x in condition.holds.free_symbols}
        is_left = self.sides.model.lawful and names & self.setting.spanned
        return condition.fact.reach >= (Reach.NEAR if is_left else Reach.SCOPE)

    def _relevant(self, conditions: list[Condition]) -> list[Condition]:
        """Those on the symbols of the sides. One on a distant name would only bring that name in."""
        known = set(self.sides.free) | {
            s for c in conditions if c.fact.reach is Reach.NEAR for s in c.holds.free_symbols
        }
        known -= {x for x in known if x.name in self.sides.model.arrays}
        families = {spelled(table) for table in self.tables}
        return [
            c
            for c in conditions
            if c.holds.free_symbols <= known
            or all(terms.family_of(s.name) in families for s in c.holds.free_symbols)
        ]

    def _subjects(self, conditions: list[Condition]) -> set[sp.Basic]:
        named = set().union(*(_subjects(c.holds) for c in conditions))
        families = {terms.family_of(x.name) for x in named if "_" in x.name}
        return named | {table for table in self.tables if spelled(table) in families}

    @property
    def binding(self) -> list[Condition]:
        """The conditions that the worlds are held to."""
        return [c for c in self.conditions if c.holds.free_symbols & set(self.variables)]

    @cached_property
    def covered(self) -> bool:
        """Whether the statement's own sentence, or a comment, gives the range of every variable."""
        near = [c for c in self.conditions if c.fact.reach is Reach.NEAR]
        return self._covers(near) and _is_inhabited(Domain().where(*(c.holds for c in near)))

    @cached_property
    def declared(self) -> bool:
        return self._covers([c for c in self.conditions if c.fact.standing is Standing.DECLARED])

    def _covers(self, conditions: list[Condition]) -> bool:
        known = self._subjects(conditions).union(*(_compared(c.holds) for c in conditions))
        ranked = (x for x in self.own if spelled(x) in self.sides.model.ranks)
        arrays = {x for x in ranked if any(map(quantifies, self.setting.kinds(spelled(x)).values()))}
        if self.sides.strays & (set(self.sides.model.arrays) - set(map(spelled, arrays))):
            return False
        free = self.sides.free - (set(self.own) - arrays)
        functions = (
            (self.setting.kinds(spelled(call.func)).values()) for call in self.sides.atoms(AppliedUndef)
        )
        return (
            bool(free) and free <= known | arrays and all(any(map(quantifies, facts)) for facts in functions)
        )

    @property
    def has_signs(self) -> bool:
        """Whether the sign of an arbitrary function, or of an item of data, chooses a case."""
        return self.sides.opaque and self.sides.has(*_SWITCHES, sp.Piecewise)

    def plausible(self) -> Iterator[Domain]:
        """A step that holds on one of these is verified there."""
        seen = []
        for domain in self._ladder():
            if domain not in seen:
                seen.append(domain)
                yield domain

    def lenient(self) -> Iterator[Domain]:
        """Narrower than the text allows, or without its distant conditions. These can only excuse."""
        near = _narrowed(tuple(c.holds for c in self.conditions if c.fact.reach is Reach.NEAR))
        hints = [c.holds for c in self.setting.conditions if c.fact.reach < Reach.SCOPE]
        hints = [hint for hint in hints if hint.free_symbols <= set(self.loose)]
        for stated in (near, *[_narrowed((*(c.holds for c in self.conditions), *hints))] * bool(hints)):
            for reals in (_POSITIVE, _UNIT):
                yield self._completed(reals, _SEVERAL, stated=stated, lenient=True)

    def widest(self) -> Domain:
        """For finding out whether the step holds anywhere. Small integers would make it hold by chance."""
        return self._completed(REALS, _SEVERAL)

    def _ladder(self) -> Iterator[Domain]:
        sides = self.sides
        if self.loose and sides.has(*_COMPLEX):
            yield self._completed(sp.S.Complexes, _NATURAL)
        is_rational = _is_rational(sides.left) and _is_rational(sides.right)
        if is_rational or not self.loose or self.setting.statement.universal:
            yield self._completed(REALS, _NATURAL, customary=not is_rational)
            if not self.loose or (is_rational and self.relation == "=="):
                return
        if self.setting.statement.universal and (self._switched or self.has_signs):
            return
        for reals in (_POSITIVE, _UNIT, _LARGE)[: 3 if self.relation == "==" and not self.has_signs else 1]:
            yield self._completed(reals, _NATURAL)
        if self.relation == "==" and not self.has_signs:
            yield self._completed(_POSITIVE, _SEVERAL)
            if sides.cost and not sides.model.lawful:
                yield self._completed(_NEGATIVE, _NATURAL)

    def _completed(
        self,
        reals: sp.Set,
        whole: sp.Set,
        customary: bool = True,
        stated: Domain | None = None,
        lenient: bool = False,
    ) -> Domain:
        domain = self.stated if stated is None else stated
        sets = dict(self.own)
        if self.sides.model.sample:
            whole = sp.Range(2, SAMPLE + 1)
        elif self.sides.model.ranks:
            whole = sp.Range(5, 7)  # so that a sum of outer products has an inverse
        elif self.sides.opaque and (depth := _nesting(sp.Tuple(self.sides.left, self.sides.right))):
            whole = sp.Range(min(whole.inf, 3) + (depth > 1), (9, 6, 5)[min(depth, 3) - 1])
        for x in (x for x in self.variables if x not in self.own and x not in domain.ties):
            given = domain.sets.get(x) if x.is_Symbol else self._of_items(x, domain)
            is_count = customary and x.is_Symbol and bool(CUSTOMARY_INTEGER.fullmatch(x.name))
            if (natural := self.sides.model.ranges.get(x)) is not None:
                natural = self._past_switches(natural)
                sets[x] = natural if given is None else _common(given, natural)
            elif given is not None:
                is_whole = x in self.integers or (is_count and (lenient or self._counts(x, given)))
                sets[x] = _whole_part(given) if is_whole else given
                if isinstance(sets[x], sp.Range) and (
                    whole.sup.is_finite
                    or lenient
                    or (x in self.integers and not sets[x].inf.is_finite and not self.covered)
                ):
                    sets[x] = _common(sets[x], whole)
                elif lenient and not is_whole:
                    sets[x] = _common(given, reals)
            elif x in self._complex:
                sets[x] = sp.S.Complexes
            elif x in self.integers or is_count:
                sets[x] = _COUNTS if not x.is_Symbol else self._reaching(x, whole)
            elif not lenient and (x in self.firm or x in self._switched or x in self.ranging):
                sets[x] = REALS
            else:
                sets[x] = reals if x.is_Symbol or reals != sp.S.Complexes else REALS
        domain = replace(
            domain, sets={**domain.sets, **sets}, tables=self.tables, unknowns=self._unknowns(lenient)
        )
        needed = [
            *self._within_sums,
            *(c for c in self.sides.model.limits if c.free_symbols <= self.sides.free),
        ]
        if sp.S.Complexes not in map(domain.set_of, self.variables) and not self.sides.has(sp.I):
            positive = {x for x in self.variables if domain.set_of(x).inf.is_nonnegative}
            needed += [
                sp.Gt(g, 0, evaluate=False)
                for g in self._positive_parts
                if not _plainly_positive(g, positive) and (lenient or not g.free_symbols <= self._whole_line)
            ]
        return replace(domain, conditions=(*domain.conditions, *needed))

    @cached_property
    def _whole_line(self) -> set[sp.Basic]:
        return {x for x in self.ranging if x not in self.integers and not CUSTOMARY_INTEGER.fullmatch(x.name)}

    def _past_switches(self, values: sp.Set) -> sp.Set:
        """Counts are kept small, but not so small as to hide a case, as that of min(k, 20)."""
        parts = [*self.sides.atoms(sp.Max, sp.Min), *self._relations] if isinstance(values, sp.Range) else []
        last = max((n for part in parts for n in part.args if n.is_Integer and n < 1000), default=None)
        return sp.Range(values.inf, last + 4) if last and last >= values.sup else values

    def _of_items(self, table: sp.IndexedBase, domain: Domain) -> sp.Set | None:
        items = (
            v for x, v in domain.sets.items() if "_" in x.name and terms.family_of(x.name) == spelled(table)
        )
        return next((values for values in items if values != sp.S.Complexes), None)

    def _counts(self, x: sp.Symbol, given: sp.Set) -> bool:
        """In prose, `n ≥ 2` speaks of whole numbers; a comment says what it means."""
        is_declared = any(c.fact.standing is Standing.DECLARED and c.holds.has(x) for c in self.conditions)
        return (
            not is_declared
            and isinstance(given, sp.Interval)
            and given.inf.is_Integer
            and not given.left_open
        )

    def _reaching(self, x: sp.Symbol, whole: sp.Set) -> sp.Set:
        """No guess may hide one of the cases of the formula."""
        pairs = (pair for r in self._relations for pair in (r.args, r.args[::-1]))
        least = min((bound for y, bound in pairs if y == x and bound.is_Rational), default=1)
        return whole if least > 0 else sp.Range(0 if least == 0 else -sp.oo, sp.oo)

    @cached_property
    def _relations(self) -> list[Relational]:
        return self.sides.atoms(Relational) if self.sides.has(sp.Piecewise) else []

    @cached_property
    def _switched(self) -> set[sp.Basic]:
        """The variables of an absolute value or a case that positive values would leave idle."""
        gaps = [side for r in self._relations for side in (r.lhs - r.rhs, r.rhs - r.lhs)]
        for call in self.sides.atoms(*_SWITCHES):
            gaps += (
                [call.args[0]]
                if len(call.args) == 1
                else [a - b for a in call.args for b in call.args if a != b]
            )
        everything = set(self.variables)
        return variables(gap for gap in gaps if _plainly_positive(gap, everything))

    @cached_property
    def _complex(self) -> set[sp.Basic]:
        return {s for c in self.conditions for f in c.holds.atoms(*_COMPLEX) for s in f.free_symbols}

    @cached_property
    def _positive_parts(self) -> list[sp.Expr]:
        """What must be positive for both sides to be real, and for each range to run upwards."""
        found = [part for side in (self.sides.left, self.sides.right) for part in _positive_parts(side)]
        unbounded = set(self.variables) - self.bounded
        return [g for g in dict.fromkeys(found) if g.free_symbols & unbounded and not g.has(*_COSTLY)]

    @cached_property
    def _within_sums(self) -> list[Boolean]:
        """An item that stands outside a sum is one of those that the sum adds up."""
        found = []
        for total in self.sides.atoms(sp.Sum, sp.Product) if self.tables else ():
            index, low, high = total.limits[0]
            summed = {item.base for item in total.function.atoms(sp.Indexed) if item.indices[:1] == (index,)}
            for item in self.sides.atoms(sp.Indexed) if high.is_Symbol and high in self.sides.free else ():
                place = item.indices[0]
                if item.base in summed and place != high and (place.is_Integer or place in self.sides.free):
                    found += [place <= high] + [low <= place] * (place.is_Symbol and low.is_Integer)
        return list(dict.fromkeys(found))

    def _unknowns(self, lenient: bool) -> dict[sp.Basic, Unknown]:
        arities = {call.func: len(call.args) for call in self.sides.atoms(AppliedUndef)}
        for base, _ in list(self.sides.model.slopes.values()):  # an edit may add or drop a prime
            self.sides.model.slopes |= {function(base.name + "′" * n): (base, n) for n in range(4)}
        arities |= dict.fromkeys(self.sides.model.slopes, 1)
        matters = (
            self.sides.has(*_SWITCHES, sp.Piecewise)
            or self.relation != "=="
            or self.setting.statement.universal
        )
        limits = sp.Tuple(*(total.limits[0] for total in self.sides.atoms(sp.Sum, sp.Product)))
        unknowns, called = {}, not self.sides.has(sp.Derivative, sp.Integral, sp.Limit)
        bases = {f: self.sides.model.slopes.get(f, (f, 0)) for f in arities}
        seeds = list(dict.fromkeys(base for base, _ in bases.values()))
        for f, arity in arities.items():
            signed = matters and not lenient and f not in self.sides.model.positive
            kinds = self.setting.kinds(spelled(f))
            some = (
                counts(arity) if limits.has(f) else examples(arity, seeds.index(bases[f][0]), kinds, signed)
            )
            unknowns[f] = Unknown(tuple(derivative(example, bases[f][1]) for example in some), called=called)
        return unknowns


def _nesting(e: sp.Basic) -> int:
    """How deep its finite sums go. The work grows as that power of their length."""
    own = len(e.limits) if isinstance(e, sp.Sum | sp.Product) else 0
    return own + max(map(_nesting, e.args), default=0) if not isinstance(e, sp.Indexed) else 0


def quantifies(fact: Fact) -> bool:
    """Whether a fact says what a name ranges over in this very statement, as "for a matrix A" does."""
    return fact.standing is Standing.DECLARED or (fact.reach is Reach.NEAR and fact.cue is Cue.RESTRICTS)


@lru_cache(maxsize=512)
def _narrowed(conditions: tuple[Boolean, ...]) -> Domain:
    """A condition that contradicts a nearer one is shadowed by it."""
    domain = Domain().where(*conditions)
    if len(conditions) < 2 or not domain.conditions or _is_inhabited(domain):
        return domain
    domain = Domain()
    for condition in reversed(conditions):
        domain = narrower if _is_inhabited(narrower := domain.where(condition)) else domain
    return domain


def _is_inhabited(domain: Domain) -> bool:
    whole = not domain.conditions or any(
        c.has(sp.Contains, sp.Eq) for c in domain.conditions
    )  # which few draws would meet
    return whole or bool(Sampler(domain, tuple(domain.conditions)).ordinary(1))


@lru_cache(maxsize=256)
def _common(first: sp.Set, second: sp.Set) -> sp.Set:
    both = first & second if first != sp.S.Complexes else second
    return both if isinstance(both, sp.Interval | sp.Range) else first


def _compared(condition: Boolean) -> set[sp.Basic]:
    """The symbols of `x ≠ 0` or `a < b`, which say what is left out, and so leave the rest in."""
    is_plain = isinstance(condition, Relational) and all(side.is_Atom for side in condition.args)
    return set(condition.free_symbols) if is_plain else set()


def _positive_parts(e: sp.Basic) -> list[sp.Expr]:
    if e.is_Piecewise or not e.args:
        return []
    found = [part for arg in e.args for part in _positive_parts(arg)]
    if isinstance(e, ExprWithLimits | sp.Limit | sp.Subs):
        bound = set(e.variables) if isinstance(e, ExprWithLimits) else e.args[1].free_symbols
        found = [part for part in found if not part.free_symbols & bound]
        ranges = [ends for ends in getattr(e, "limits", ()) if len(ends) == 3]
        whole = isinstance(e, sp.Sum | sp.Product)
        return found + [
            g for _, low, high in ranges if not (g := high - low + int(whole)).free_symbols & bound
        ]
    if isinstance(e, sp.log | sp.gamma) or (e.is_Pow and not e.exp.is_Integer and not e.base.is_number):
        found.append(e.args[0])
    elif isinstance(e, sp.factorial):
        found.append(e.args[0] + 1)
    elif isinstance(e, sp.asin | sp.acos | sp.atanh):
        found.append(1 - e.args[0] ** 2)
    elif isinstance(e, sp.acosh | sp.asec | sp.acsc | sp.acoth):
        found.append(e.args[0] ** 2 - 1)
    return found


def _plainly_positive(e: sp.Expr, positive: set[sp.Basic]) -> bool:
    if e.is_Add or e.is_Mul:
        return all(_plainly_positive(arg, positive) for arg in e.args)
    if e.is_Pow:
        return _plainly_positive(e.base, positive)
    return getattr(e, "base", e) in positive or isinstance(e, sp.exp) or bool(e.is_Atom and e.is_positive)


def _is_rational(e: sp.Expr) -> bool:
    if e.is_Pow:
        return bool(e.exp.is_Integer) and _is_rational(e.base)
    return all(map(_is_rational, e.args)) if e.is_Add or e.is_Mul else bool(e.is_Atom)


@lru_cache(maxsize=256)
def _whole_part(values: sp.Set) -> sp.Set:
    """The integers of an interval, if it has many."""
    whole = values & sp.Range(-sp.oo, sp.oo) if values != sp.S.Complexes else values
    return whole if isinstance(whole, sp.Range) and whole.size > 2 else values


def _subjects(condition: Boolean) -> set[sp.Basic]:
    """The symbols whose range a condition gives. `4ac > b²` leaves much unsaid."""
    if isinstance(condition, sp.Contains):
        sides = condition.args[:1]
    elif (
        isinstance(condition, Relational)
        and condition.rel_op != "!="
        and not all(a.is_Symbol for a in condition.args)
    ):
        sides = [side.args[0] if isinstance(side, (sp.Abs, *_COMPLEX)) else side for side in condition.args]
    elif isinstance(condition, sp.Or | sp.And):
        return set().union(*map(_subjects, condition.args))
    else:
        sides = []
    return {side for side in sides if side.is_Symbol}


def _integers(sides: Sides) -> set[sp.Basic]:
    """The variables that count something."""
    places: list[sp.Basic] = []
    for side in (sides.left, sides.right):
        for part in sp.preorder_traversal(side):
            if isinstance(part, sp.Sum | sp.Product):
                places += [end for ends in part.limits for end in ends[1:] if not end.has(sp.floor)]
            elif isinstance(part, sp.Indexed):
                places += part.indices
            elif isinstance(part, Entry):
                places += part.args[1:]
            elif isinstance(part, sp.Derivative):
                places += [count for _, count in part.variable_count]
            elif isinstance(part, _INDEXED_BY_FIRST) or type(part).__name__ == "Bernoulli":
                places.append(part.args[0])
            elif type(part).__name__ in ("GCD", "KroneckerDelta"):
                places += part.args
            elif part.is_Pow and part.base == -1:
                places.append(part.exp)
    return variables(place for place in places if not place.has(Linear, AppliedUndef))
