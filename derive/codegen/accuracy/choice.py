"""How a quantity is computed: by which form, whether with care, and to what bound that was measured."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace

import sympy as sp
from sympy.concrete.expr_with_limits import ExprWithLimits

from derive.codegen.accuracy import gammas, rewrites
from derive.codegen.accuracy.integrals import as_it_stands, in_pieces, over_the_line
from derive.codegen.accuracy.measure import HARD_BOUND, MARGIN, Miss, Reference, bound_of
from derive.codegen.accuracy.points import Point, Region, Span
from derive.codegen.accuracy.search import best, tidied
from derive.codegen.program import OPERATORS, Node, exactly, lower
from derive.codegen.spelling import fresh, spelled
from derive.codegen.vocabulary import Distance, Line, defined
from derive.errors import DeriveError
from derive.symbolic.special import GammaP, GammaQuantile, Root, Size

_POINTS, _EXECUTED, _OF_AN_INTEGRAND = 240, 40, 96
_FEWER_POINTS = {GammaQuantile: 24, sp.Indexed: 96}  # where true values are costly
_OF_OPERATORS = {"integral": 16, "root": 12, "total": 32, "factors": 32}
_ANY, _MODERATE = (2, 5, 5, 10, 25, 60, 200, 996), (2, 4, 7, 12)  # how many octaves from 1 the arguments lie
# Beyond these, true values take too long.
_LARGEST_SHAPE, _LONGEST_SUM = 100, 40
_SHAPED = (
    GammaP, GammaQuantile, sp.uppergamma, sp.lowergamma, sp.polygamma, sp.zeta, sp.betainc, sp.hyper,
    sp.betainc_regularized, sp.functions.special.bessel.BesselBase, sp.expint, sp.polylog,
)  # fmt: skip
_QUANTILES = ("GammaQuantile", "GammaUpperQuantile")


@dataclass(frozen=True)
class Choice:
    program: Node
    careful: bool  # it tracks its own error, and takes more digits where it needs them
    bound: float
    points: list[Point]  # at which it was measured
    misses: list[Miss]

    @property
    def worst(self) -> Miss | None:
        """Of the misses that came with no warning."""
        return max((m for m in self.misses if not m.warned), key=lambda m: m.times_bound, default=None)

    @property
    def rank(self) -> tuple[bool, int]:
        return bool(self.worst), len(self.misses)


class _Lossy(Exception):
    """No form of an integrand keeps its digits in floats."""


def choose(forms: Sequence[sp.Expr], region: Region, careful: bool = False) -> Choice:
    """The forms are equal, and the first is the reference. With `careful`, the choice is a careful one."""
    names = frozenset(variable.name for variable in region.spans)
    written, refusals = {}, []
    for form in forms:
        try:
            written[form := spelled(form, names)] = lower(_with_lines(form, region, names, searched=False))
        except DeriveError as refusal:
            refusals.append(refusal)
    if not written:
        raise refusals[0]
    reference = _reference(forms[0], region, next(iter(written.values())))
    choices = []
    for choice in _choices(written, reference, region, careful):
        choices.append(choice)
        if not choice.worst and 8 * len(choice.misses) <= len(choice.points) * choice.careful:
            break
    return min(choices, key=lambda choice: choice.rank)


def _choices(
    written: dict[sp.Expr, Node], reference: Reference, region: Region, careful: bool
) -> Iterator[Choice]:
    """The quickest first: closed forms in floats, then with care, then each of the others likewise."""
    names = frozenset(variable.name for variable in region.spans)
    closed = [form for form, program in written.items() if not program.has(*OPERATORS)]
    known = [
        point for point, value in zip(reference.points, reference.values, strict=True) if value is not None
    ]
    if not known:
        raise DeriveError("no true value was found to measure it against")

    def executed(program: Node, careful: bool) -> Choice:
        misses = reference.executed(program, _EXECUTED, careful)
        return Choice(program, careful, HARD_BOUND, known[:_EXECUTED], misses)

    if closed and not careful:
        found = best(closed, reference)
        misses = [miss for miss in found.misses if miss.times_bound > MARGIN]
        if not misses and not (found.program.hard and reference.executed(found.program, _EXECUTED, False)):
            yield Choice(found.program, False, bound_of(found.program), known, [])
    for form in sorted(written, key=lambda form: (form not in closed, written[form].cost)):
        plain = lower(_plain(_with_lines(form, region, names, searched=False)))
        with suppress(_Lossy):
            if form not in closed and not careful and not _needs_care(plain):
                yield executed(lower(_plain(_with_lines(form, region, names, searched=True))), False)
        # A ratio of gamma functions may be modest although each of them is beyond any range.
        logarithmic = lower(rewrites.everywhere(gammas.log_gammas, form)) if form in closed else plain
        for program in dict.fromkeys([*[logarithmic] * (logarithmic != written[form]), plain, written[form]]):
            yield executed(exactly(program), True)


def _needs_care(program: Node) -> bool:
    """Whether digits may cancel in it or around it, at places that a few costly points would not find."""
    roots = [part for part in program.parts if part.kind == "root"]
    around = [part for part in program.parts if part.kind in ("-", "log", "Log1p", *OPERATORS)]
    return (
        program.has("total", "factors")
        or any(not root.has(*_QUANTILES) for root in roots)
        or any(arg.has("integral") for part in around for arg in part.args)
    )


def _reference(form: sp.Expr, region: Region, program: Node, most: int = _POINTS) -> Reference:
    form = defined(form)
    shapes = sp.Tuple(*(arg for call in form.atoms(*_SHAPED) for arg in call.args[:-1]))
    lengths = sp.Tuple(*(end for total in form.atoms(sp.Sum, sp.Product) for end in total.limits))
    spans = dict(region.spans)
    for parts, cap in ((shapes, _LARGEST_SHAPE), (lengths, _LONGEST_SUM)):
        for variable, span in spans.items():
            if parts.replace(Size, lambda _: sp.S.One).has(variable) and span.low < cap < span.high:
                spans[variable] = replace(span, low=max(span.low, -cap), high=cap, capped=True)
    counts = [count for kind, count in _FEWER_POINTS.items() if form.has(kind)]
    counts += [count for kind, count in _OF_OPERATORS.items() if program.has(kind)]
    is_slow = form.has(sp.Integral) or any(total.has(sp.oo) for total in form.atoms(sp.Sum, sp.Product))
    is_slow = is_slow or (form.has(Root) and form.has(GammaQuantile))
    count = min([most, *counts]) // (3 if is_slow and _depth(form) + form.has(GammaQuantile) > 1 else 1)
    return Reference(form, replace(region, spans=spans).sweep(count, _MODERATE if is_slow else _ANY))


def _depth(e: sp.Basic) -> int:
    own = len(e.limits) if isinstance(e, sp.Integral | Root) else 0
    return own + max(map(_depth, e.args), default=0)


def _with_lines(e: sp.Basic, region: Region, taken: frozenset[str], searched: bool) -> sp.Basic:
    """Its integrals as the runtime takes them. If `searched`, each integrand goes through the search."""
    if not e.has(sp.Integral):
        return e
    if isinstance(e, sp.Integral) and (pieces := in_pieces(e)) != e:
        return _with_lines(pieces, region, taken, searched)
    taken |= {x.name for x in e.variables} if isinstance(e, ExprWithLimits) else set()
    if not isinstance(e, sp.Integral):
        return e.func(*(_with_lines(arg, region, taken, searched) for arg in e.args))
    t = sp.Symbol(fresh("t", taken - {e.variables[0].name}), real=True)
    inner = [_with_lines(arg, region, taken | {t.name}, searched) for arg in e.args]
    parts = over_the_line(as_it_stands(*inner), t)
    within = Region({**region.spans, t: Span(-40, 40)}, region.conditions)
    return Line(*(_integrand(part, within) if searched else _plain(part) for part in parts), t)


def _plain(part: sp.Expr) -> sp.Expr:
    return rewrites.everywhere(
        rewrites.log_of_the_rest, rewrites.everywhere(rewrites.complement, tidied(part))
    )


def _integrand(part: sp.Expr, region: Region) -> sp.Expr:
    if part.has(Line, ExprWithLimits) or not part.free_symbols <= set(region.spans):
        raise _Lossy
    apart = (sp.Ne(distance.args[0], 0) for distance in sp.ordered(part.atoms(Distance)))
    region = replace(region, conditions=(*region.conditions, *apart))
    forms = [rewrites.everywhere(rewrites.differences, part), part]
    found = best(forms, _reference(part, region, lower(part), _OF_AN_INTEGRAND))
    if any(miss.times_bound > MARGIN for miss in found.misses):
        raise _Lossy
    return found.form
