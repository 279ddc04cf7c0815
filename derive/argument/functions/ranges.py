"""Where the function of a verified formula may be called. Its trial ran in a narrower, guessed world."""

import cmath
from collections.abc import Mapping
from dataclasses import replace

import sympy as sp

from derive.argument.trials.worlds import CUSTOMARY_INTEGER, Worlds
from derive.claims.repair import extremity
from derive.theory import terms
from derive.theory.facts import Reach, Role
from derive.witnesses.domain import REALS, Domain, variables
from derive.witnesses.numerics import estimate
from derive.witnesses.requirement import Requirement
from derive.witnesses.sampling import Sampler

_TRANSFORMS = (Role.MGF, Role.LAPLACE)


def uncapped(domain: Domain, worlds: Worlds) -> Domain:
    """Counts were tried only up to a small bound."""
    sets = dict(domain.sets)
    for x, values in domain.sets.items():
        if isinstance(values, sp.Range) and x not in worlds.own:
            wider = sp.Range(min(values.inf, int(not isinstance(x, sp.IndexedBase))), sp.oo)
            wider &= worlds.stated.sets.get(x, wider)
            sets[x] = wider if isinstance(wider, sp.Range) else values
    return replace(domain, sets=sets)


def widened(requirement: Requirement, worlds: Worlds, role: Role, of_laws: Mapping[str, sp.Set]) -> Domain:
    """A parameter takes the range that its law has, or else the whole line, as far as the law agrees."""
    domain, sides = uncapped(requirement.domain, worlds), worlds.sides
    near = Domain().where(*(c.holds for c in worlds.conditions if c.fact.reach is Reach.NEAR))
    for x in worlds.variables:
        guess, is_argument = domain.set_of(x), x in sides.model.ranges
        known = of_laws.get(x.name, of_laws.get(terms.family_of(x.name))) if not is_argument else None
        if not x.is_Symbol or not isinstance(guess, sp.Interval) or (is_argument and role not in _TRANSFORMS):
            continue
        if known is None and x in worlds.stated.sets:
            continue
        is_count = known is None and guess == REALS and CUSTOMARY_INTEGER.fullmatch(x.name)
        wanted = (sp.Range(1, sp.oo) if is_count else REALS if known is None else known) & near.set_of(x)
        if not isinstance(wanted & guess, sp.Interval | sp.Range):
            continue
        wider = domain.having(x, wanted).where(*(_poles(sides.right, x) if is_argument else ()))
        beyond = wider.where(x < guess.inf if wanted.inf < guess.inf else x > guess.sup)
        is_within = wanted.inf >= guess.inf and wanted.sup <= guess.sup
        can_try = (sides.model.lawful or known is not None) and sides.cost < 3 and not sides.opaque
        holds = is_within or (can_try and _agree(replace(requirement, domain=beyond)))
        domain = wider if holds else domain.having(x, wanted & guess)
    return domain


def _poles(value: sp.Expr, x: sp.Symbol) -> list[sp.Basic]:
    """A transform exists from 0 as far as its first pole."""
    bases = (p.base for p in sp.ordered(value.atoms(sp.Pow)) if p.base.has(x) and not p.exp.is_positive)
    return [base * base.subs(x, 0) > 0 for base in bases if base.subs(x, 0) != 0]


def _agree(requirement: Requirement) -> bool:
    points = sorted(requirement.sampler.ordinary(8), key=extremity)[:3]
    values = [(estimate(requirement.left, p), estimate(requirement.right, p)) for p in points]
    return bool(values) and all(
        a is not None and b is not None and not (a.imag or b.imag) and cmath.isclose(a, b, rel_tol=1e-6)
        for a, b in values
    )


def restricted(domain: Domain, symbols: set[sp.Basic]) -> Domain:
    """To these symbols, with each condition in its plainest form, and none that the others imply."""
    own = Domain({x: domain.set_of(x) for x in symbols})
    own = own.where(*(_two_sided(c) for c in domain.conditions if variables([c]) <= symbols))
    kept = list(dict.fromkeys(_plain(c, own) for c in own.conditions))
    for condition in sorted(kept, key=lambda c: (-sp.count_ops(c), str(c))):
        others = [c for c in kept if c is not condition]
        broken = replace(own, conditions=(*others, ~condition))
        is_bound = condition.is_Relational and condition.rel_op != "!="
        if condition is sp.true or (is_bound and not Sampler(broken, (condition,)).survey(4)):
            kept = others
    return Domain(own.sets).where(*kept)


def _two_sided(condition: sp.Basic) -> sp.Basic:
    if isinstance(condition, sp.Lt | sp.Le) and isinstance(condition.lhs, sp.Abs):
        inner = condition.lhs.args[0]
        return sp.And(condition.func(-condition.rhs, inner), condition.func(inner, condition.rhs))
    return condition


def _plain(condition: sp.Basic, domain: Domain) -> sp.Basic:
    """θ(θ - t) > 0 is t < θ, for a positive θ."""
    if not isinstance(condition, sp.Gt) or condition.rhs != 0:
        return condition.func(*condition.args) if condition.is_Relational else condition
    positive = {x for x in domain.sets if domain.set_of(x).inf >= 0 and 0 not in domain.set_of(x)}
    factors = sp.Mul.make_args(sp.together(condition.lhs))
    rest = sp.Mul(*(f for f in factors if not (f.is_positive or f.as_base_exp()[0] in positive)))
    less = sp.Add(*(term for term in sp.Add.make_args(rest) if term.could_extract_minus_sign()))
    return -less < rest - less


def with_samples(domain: Domain, value: sp.Expr) -> Domain:
    """Data that are summed from 1 to n are a sample of size n."""
    sizes = {
        item.base: last
        for total in sp.ordered(value.atoms(sp.Sum, sp.Product))
        for index, first, last in total.limits
        for item in total.function.atoms(sp.Indexed)
        if item.indices == (index,) and first == 1 and last.is_Symbol
    }
    return replace(domain, sizes=sizes)
