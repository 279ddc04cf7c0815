"""Where a function may break, or do something that sampling would miss, as read from its tree."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from functools import cache, partial
from itertools import combinations, pairwise
from typing import TypeAlias

import sympy as sp
from flint import ctx
from sympy.concrete.expr_with_limits import ExprWithLimits

from derive.witnesses.numerics.errors import NotConverged, Undefined
from derive.witnesses.numerics.scalars import Number, is_infinite, known_sign, middle, precision, size
from derive.witnesses.numerics.scope import Arithmetic, Compile, Function, Run, Scope, free_names
from derive.witnesses.numerics.search import climb, grid, inside, sign_change

# A place is computed on demand, because a singularity there is approached with ever more precision.
Place: TypeAlias = Callable[[], Number]

_COARSE = [1.0371 * 4.0**k for k in range(-8, 13)]
_FINE = [1.0371 * 2.0 ** (k / 2) for k in range(-40, 50)]
_MOST = 64


def place(compute: Place) -> Place:
    """Remember a place at a few precisions, each at least the one asked for."""

    @cache
    def at(bits: int) -> Number:
        with precision(bits):
            return compute()

    return lambda: at(1 << (ctx.prec - 1).bit_length())


def _switches(e: sp.Basic) -> Iterator[tuple[sp.Expr, bool]]:
    """Expressions whose zeros matter to the node, and whether it breaks there."""
    if e.is_Relational:
        yield e.lhs - e.rhs, True
    elif isinstance(e, sp.Contains):
        ends = [end for s in e.args[1].atoms(sp.Interval) for end in s.args[:2] if not end.is_infinite]
        yield from ((e.args[0] - end, True) for end in ends)
    elif isinstance(e, sp.Max | sp.Min):
        yield from ((p - q, True) for p, q in combinations(e.args, 2))
    elif isinstance(e, sp.Abs | sp.sign | sp.Heaviside):
        yield e.args[0], True
    elif isinstance(e, sp.floor | sp.ceiling | sp.frac | sp.Mod):
        yield sp.sin(sp.pi * e.args[0] / (e.args[1] if isinstance(e, sp.Mod) else 1), evaluate=False), True
    elif e.is_Pow:
        if not (e.exp.is_Integer and e.exp > 0 and not e.base.is_Add):
            yield e.base, False
    elif e.is_Function and not isinstance(e, sp.exp | sp.sin | sp.cos | sp.Piecewise | sp.hyper):
        yield from ((arg, False) for arg in e.args if isinstance(arg, sp.Expr))


def is_affine(e: sp.Basic, variable: str) -> bool:
    moving = [arg for arg in e.args if variable in free_names(arg)]
    linear = e.is_Symbol or e.is_Add or (e.is_Mul and len(moving) == 1)
    return linear and all(is_affine(arg, variable) for arg in moving)


def _nodes(e: sp.Basic, variable: str) -> Iterator[sp.Basic]:
    """The parts that depend on the variable, innermost first."""
    if variable in free_names(e):
        for arg in e.args:
            yield from _nodes(arg, variable)
        yield e


def hidden_kinks(body: sp.Expr, variable: str) -> list[sp.Expr]:
    """The slopes of what stands under a root or a logarithm, which may only touch 0, as 1 - cos²x does."""
    nodes = list(_nodes(body, variable))
    inner = [
        e.args[0] for e in nodes if isinstance(e, sp.log) or (e.is_Pow and e.exp.is_Rational and e.exp.q > 1)
    ]
    symbols = [e for e in nodes if e.is_Symbol]
    return [e.diff(symbols[0]) for e in inner if not is_affine(e, variable) and not e.has(ExprWithLimits)]


def _may_peak(term: sp.Expr, variable: str) -> bool:
    factors = [e for e in sp.Mul.make_args(term) if variable in free_names(e)]
    return any(isinstance(e, sp.exp) or (e.is_Pow and not e.exp.is_Number) for e in factors) and (
        len(factors) > 1 or not is_affine(factors[0].args[-1], variable)
    )


class Landmarks:
    """Kinks, jumps, poles, the centres of shifted arguments, and the peaks of single terms."""

    def __init__(
        self,
        body: sp.Expr,
        variable: str,
        arithmetic: Arithmetic,
        compiled: Compile,
        kinks: Iterable[sp.Expr] = (),
    ) -> None:
        """`kinks` are more expressions at whose zeros the function may break."""
        nodes, known = list(_nodes(body, variable)), free_names(body)
        switches = dict.fromkeys(kinks, True)
        for node in nodes:
            for switch, breaks in _switches(node):
                switches[switch] = breaks or switches.get(switch, False)
        self.variable = variable
        self.switches = [
            (compiled(e, arithmetic, variable), is_affine(e, variable), breaks)
            for e, breaks in switches.items()
            if variable in free_names(e) and free_names(e) <= known and (breaks or not e.has(ExprWithLimits))
        ]
        terms = [term for node in nodes if node.is_Add for term in node.args if _may_peak(term, variable)]
        self.humps = [
            compiled(e, arithmetic, variable)
            for e in dict.fromkeys([*terms, body])
            if free_names(e) <= known and not e.has(ExprWithLimits)
        ]

    def find(self, scope: Scope, a: Number, b: Number) -> list[Place]:
        """The landmarks strictly between a < b, in order."""
        run, found = scope.run, list[Place]()
        coarse = grid(a, b, run, _COARSE, 8)

        def points(base: list[Number]) -> list[Number]:
            # Inner landmarks join the scan: |x - c| < 1/1000 holds at c, if at no point of a grid.
            return inside(base + [run.arithmetic.inexact(at()) for at in found], a, b) if found else base

        def add(at: Place) -> None:
            x = at()
            distinct = all(known_sign(x - other()) for other in found)
            if distinct and known_sign(x - a) == 1 and known_sign(b - x) == 1:
                found.append(at)

        add(partial(run.arithmetic.rational, 0))  # whatever is not shifted is centred here
        for code, affine, breaks in self.switches:
            g = scope.finite_function(code, self.variable)
            if affine:
                with suppress(Undefined, NotConverged):
                    add(place(partial(_affine_zero, scope.function(code, self.variable), run.arithmetic)))
                continue
            for at in _zeros(g, points(grid(a, b, run, _FINE, 96) if breaks else coarse), run, breaks):
                with suppress(Undefined, NotConverged):
                    add(at)
        for code in self.humps:
            with suppress(Undefined, NotConverged):
                for x in _spikes(scope.finite_function(code, self.variable), points(coarse), found):
                    add(partial(middle, x))
        return sorted(found, key=lambda at: middle(run.arithmetic.inexact(at())))


def _affine_zero(g: Function, arithmetic: Arithmetic) -> Number:
    at_zero, at_one = g(arithmetic.rational(0)), g(arithmetic.rational(1))
    zero = at_zero * arithmetic.power(at_zero - at_one, arithmetic.rational(-1))
    if is_infinite(zero) or known_sign(zero) is None:
        return arithmetic.rational(0)
    return zero.real if hasattr(zero, "real") else zero


def _zeros(g: Function, points: list[Number], run: Run, breaks: bool) -> list[Place]:
    signs = []
    for x in points:
        try:
            if side := known_sign(g(x)):
                signs.append((x, side))
        except (Undefined, NotConverged):
            continue
    brackets = [(x, y) for (x, left), (y, right) in pairwise(signs) if left != right]
    if breaks and len(brackets) > _MOST:
        raise NotConverged("the function has too many kinks or jumps")
    if not breaks and len(brackets) > 4:
        return []
    return [place(partial(sign_change, g, x, y, run)) for x, y in brackets]


def _spikes(f: Function, points: list[Number], known: list[Place]) -> Iterator[Number]:
    """Tops that tower over the neighbouring points. Balls never underflow, so the flanks show the way."""
    heights = []
    for x in points:
        try:
            heights.append(size(f(x)))
        except (Undefined, NotConverged):
            heights.append(None)
    for k in range(1, len(points) - 1):
        left, top, right = heights[k - 1 : k + 2]
        if left is None or top is None or right is None or not left < top > right:
            continue
        if top > 1000 * min(left, right) and all(known_sign(points[k] - at()) for at in known):
            x, height = climb(lambda x: size(f(x)), points[k - 1], points[k], points[k + 1], 0.05, 100)
            if height > 1000 * max(left, right):
                yield x
