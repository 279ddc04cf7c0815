"""An expression as the operations that compute it, in order. What is measured is what is printed."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import cache, cached_property, reduce
from typing import Any

import sympy as sp
from sympy.core.relational import Relational

from derive.codegen.operations import OPERATIONS
from derive.codegen.vocabulary import Below, Held, Helper, Line, Position
from derive.errors import DeriveError
from derive.symbolic.special import Root, Size

_LONGEST = 10**12  # of the two numbers of a fraction that is written as one
REDUCTIONS = {"sum": "np.sum", "product": "np.prod"}
# Each binds a variable in its first argument, and an integral in both. Any others are the ends of its range.
OPERATORS = {
    "integral": "_quadrature.integral",
    "root": "_solver.root",
    "total": "_series.total",
    "factors": "_series.product",
}
# What a program may ask of a sample, besides its items.
OF_A_SAMPLE = {"size": "len({})", "first": "{}[0]", "last": "{}[-1]", "position": "_apply.positions({})"}
_COSTS = {"name": 0, "number": 0, "/": 2, "where": 4, "helper": 300, "integral": 20_000, "root": 20_000}
_COSTS |= {"total": 2000, "factors": 2000}


@dataclass(frozen=True)
class Node:
    """An operator of Python, a key of OPERATIONS, or one of the kinds that `lower` makes."""

    kind: str
    args: tuple["Node", ...] = ()
    label: Any = None  # a name, a number, a bound variable, or a helper
    _hash: int = field(init=False, compare=False, repr=False)

    def __post_init__(self) -> None:
        object.__setattr__(self, "_hash", hash((self.kind, self.args, self.label)))

    def __hash__(self) -> int:
        return self._hash

    @cached_property
    def parts(self) -> tuple["Node", ...]:
        """Every distinct node, each after its arguments."""
        return (*dict.fromkeys(part for arg in self.args for part in arg.parts), self)

    @cached_property
    def names(self) -> frozenset[str]:
        """The free variables."""
        if self.kind in ("name", "item", *OF_A_SAMPLE):
            return frozenset([self.label])
        return frozenset().union(*(arg.names for arg in self.args)) - {self.label}

    @property
    def bodies(self) -> tuple["Node", ...]:
        """Of an operator."""
        return self.args[: 1 + (self.kind == "integral")]

    @property
    def ends(self) -> tuple["Node", ...]:
        return self.args[len(self.bodies) :]

    @cached_property
    def parameters(self) -> dict["Node", bool]:
        """The largest parts of an operator's bodies that lack its variable, and whether each is a sample."""

        def hoisted(part: Node, is_reduced: bool) -> Iterator[tuple[Node, bool]]:
            if self.label in part.names:
                inner = part.parameters if part.kind in OPERATORS else {}
                for arg in part.inputs:
                    yield from hoisted(arg, is_reduced or part.kind in REDUCTIONS or inner.get(arg, False))
            elif part.names:
                yield part.args[0] if part.kind == "neg" else part, is_reduced and part.has_items

        return dict(found for body in self.bodies for found in hoisted(body, False))

    @property
    def inputs(self) -> tuple["Node", ...]:
        """What must be computed before it."""
        return (*self.ends, *self.parameters) if self.kind in OPERATORS else self.args

    @property
    def has_items(self) -> bool:
        """Whether it has a value for each item of a sample."""
        is_item = self.kind in ("item", "position")
        return is_item or (self.kind not in REDUCTIONS and any(arg.has_items for arg in self.args))

    def has(self, *kinds: str) -> bool:
        return any(part.kind in kinds for part in self.parts)

    @property
    def cost(self) -> int:
        return sum(map(_own_cost, self.parts))

    @property
    def hard(self) -> bool:
        """Whether it needs quadrature, the solver, or one of the harder special functions."""
        kinds = {part.kind for part in self.parts}
        return bool(kinds & {*OPERATORS, "helper"}) or any(
            OPERATIONS[kind].hard for kind in kinds & OPERATIONS.keys()
        )


def _own_cost(node: Node) -> int:
    if node.kind == "**":
        return 1 if node.args[1] == number(2) else 30
    return OPERATIONS[node.kind].cost if node.kind in OPERATIONS else _COSTS.get(node.kind, 1)


def number(value: float) -> Node:
    return Node("neg", (number(-value),)) if value < 0 else Node("number", label=value)


_IRRATIONAL = {
    math.pi: Node("acos", (number(-1),)),
    math.e: Node("exp", (number(1),)),
    float(sp.EulerGamma): Node("neg", (Node("polygamma", (number(0), number(1))),)),
}


@cache
def helper_program(helper: type[Helper]) -> Node:
    return lower(helper(*(sp.Symbol(name, positive=True) for name in helper.parameters)).expansion())


@sp.cacheit
def lower(expr: sp.Basic, bound: sp.Symbol | None = None) -> Node:
    """The program of an expression. What does not depend on the bound variable is grouped, to be hoisted."""

    def each(parts: Iterable[sp.Basic]) -> tuple[Node, ...]:
        return tuple(lower(part, bound) for part in parts)

    name = type(expr).__name__
    if expr.is_Symbol and not isinstance(expr, sp.Indexed):
        return Node("name", label=expr.name)
    if expr.is_Number or expr.is_NumberSymbol:
        return _constant(expr)
    if expr is sp.I:
        raise DeriveError("no code can be written for a complex number")
    if expr.is_Add:
        return _sum(expr, bound)
    if expr.is_Mul or (expr.is_Pow and expr.exp.is_Rational and expr.exp < 0):
        return _product(expr, bound)
    if expr.is_Pow:
        return _power(expr.exp, *each(expr.args))
    if isinstance(expr, Relational):
        return Node(expr.rel_op, each(expr.args))
    if isinstance(expr, sp.And | sp.Or | sp.Min | sp.Max):
        return _chain({"And": "&", "Or": "|"}.get(name, name), each(sp.ordered(expr.args)))
    if isinstance(expr, sp.Piecewise):
        # The form was verified to have a value everywhere, so the last case needs no test.
        *cases, (last, _) = expr.args
        return reduce(lambda rest, c: Node("where", (*each(c[::-1]), rest)), cases[::-1], lower(last, bound))
    if isinstance(expr, Held):
        return lower(expr.args[0], bound)
    if isinstance(expr, Below):
        return Node("where", (Node("<", each(expr.args[:2])), *each(expr.args[2:])))
    if isinstance(expr, Helper):
        return Node("helper", each(expr.args), type(expr))
    if isinstance(expr, Line):
        *integrand, t = expr.args
        return Node("integral", tuple(lower(part, t) for part in integrand), t.name)
    if isinstance(expr, Root):
        x, *ends = expr.args[1]
        return Node("root", (lower(expr.args[0], x), *each(ends)), x.name)
    if isinstance(expr, Size):
        return Node("size", label=expr.args[0].name)
    if isinstance(expr, sp.Indexed):
        return _item(expr)
    if isinstance(expr, Position):
        return Node("position", label=expr.args[0].name)
    if isinstance(expr, sp.Sum | sp.Product):
        return _over_a_range(expr, bound)
    if isinstance(expr, sp.factorial):
        return Node("gamma", each([expr.args[0] + 1]))
    if isinstance(expr, sp.hyper):
        name = f"hyp{len(expr.ap)}f{len(expr.bq)}"
        expr = sp.Tuple(*expr.ap, *expr.bq, expr.argument)
    elif isinstance(expr, sp.betainc_regularized) and expr.args[2] == 0:
        name, expr = "betainc", sp.Tuple(*expr.args[:2], expr.args[3])
    if name not in OPERATIONS or (name == "elliptic_e" and len(expr.args) > 1):
        raise DeriveError(f"no code can be written for {name}")
    return Node(name, each(expr.args))


def _constant(value: sp.Expr) -> Node:
    if not value.is_extended_real:
        raise DeriveError(f"no code can be written for {value}")
    if value.is_Rational and max(abs(value.p), value.q) < _LONGEST:
        return number(value.p) if value.q == 1 else _product(value, None)
    return number(float(value))


def _item(item: sp.Indexed) -> Node:
    index = item.indices[0]
    kinds = {sp.S.Zero: "first", Size(item.base) - 1: "last"}
    if len(item.indices) > 1 or not (isinstance(index, Position) or index in kinds):
        raise DeriveError(f"no code can be written for a single item, or a part, of the sample {item.base}")
    return Node(kinds.get(index, "item"), label=item.base.name)


def _over_a_range(expr: sp.Sum | sp.Product, bound: sp.Symbol | None) -> Node:
    """Over all the items of a sample, or else between two whole numbers."""
    *inner, (j, first, last) = expr.limits
    body, is_sum = expr.func(expr.function, *inner) if inner else expr.function, isinstance(expr, sp.Sum)
    if isinstance(size := last - first + 1, Size) and any(item.has(j) for item in body.atoms(sp.Indexed)):
        if any(part.has(j) for part in body.atoms(sp.Sum, sp.Product) if part.limits[-1][2].has(Size)):
            raise DeriveError("no code can be written for a sum over pairs of items")
        item = lower(body.xreplace({j: Position(size.args[0]) + first}), bound)
        return Node("sum" if is_sum else "product", (item,))
    return Node(
        "total" if is_sum else "factors", (lower(body, j), lower(first, bound), lower(last, bound)), j.name
    )


def exactly(node: Node) -> Node:
    """The program with no constant that is rounded before it meets a tracked number."""
    if node.kind == "number" and node.label in _IRRATIONAL:
        return exactly(_IRRATIONAL[node.label])
    args = tuple(map(exactly, node.args))
    if args and node.kind not in ("neg", *OPERATORS) and all(map(_is_plain, args)):
        args = (Node("exact", args[:1]), *args[1:])
    return Node(node.kind, args, node.label)


def _is_plain(node: Node) -> bool:
    """Whether it is a whole number, or an array of them, that is not tracked."""
    return node.kind in ("number", "size", "position") or (node.kind == "neg" and _is_plain(node.args[0]))


def _chain(kind: str, nodes: Iterable[Node]) -> Node:
    return reduce(lambda left, right: Node(kind, (left, right)), nodes)


def _power(exact: sp.Expr, base: Node, exponent: Node) -> Node:
    if exact is sp.S.Half:
        return Node("sqrt", (base,))
    square = Node("**", (base, number(2)))
    # NumPy's general power takes as long as twenty products.
    small = {3: Node("*", (square, base)), 4: Node("**", (square, number(2)))}
    return small.get(exact, Node("**", (base, exponent)))


def _product(expr: sp.Expr, bound: sp.Symbol | None) -> Node:
    if bound and expr.has(bound) and (split := expr.as_independent(bound, as_Add=False))[0].is_Mul:
        sign = -1 if split[0].could_extract_minus_sign() else 1
        expr = sign * Held(sign * split[0]) * split[1] if (sign * split[0]).is_Mul else expr
    coefficient, rest = expr.as_coeff_Mul()
    factors = sorted(sp.Mul.make_args(rest), key=lambda f: (bool(f.free_symbols), sp.default_sort_key(f)))
    roots = [
        f
        for f in factors
        if f.is_Pow and abs(f.exp) is sp.S.Half and f.base.is_nonnegative and not f.is_number
    ]
    if len(roots) > 1:
        merged = sp.Pow(Held(sp.Mul(*(root**2 for root in roots))), sp.S.Half, evaluate=False)
        factors = [*(f for f in factors if f not in roots), merged]
    reciprocal = [f for f in factors if f.is_Pow and f.exp.is_Rational and f.exp < 0]
    above = [lower(f, bound) for f in factors if f not in reciprocal and f != 1]
    below = [lower(f.base**-f.exp, bound) for f in reciprocal]
    if coefficient.is_Rational and max(abs(coefficient.p), coefficient.q) < _LONGEST:
        above = [number(abs(coefficient.p))] * (abs(coefficient.p) != 1 or not above) + above
        below = [number(coefficient.q)] * (coefficient.q != 1) + below
    else:
        above.insert(0, number(abs(float(coefficient))))
    if coefficient < 0:
        side, n = next(((s, n) for s in (above, below) for n, f in enumerate(s) if f.kind == "-"), (above, 0))
        side[n] = Node("-", side[n].args[::-1]) if side[n].kind == "-" else Node("neg", (side[n],))
    return Node("/", (_chain("*", above), _chain("*", below))) if below else _chain("*", above)


def _sum(expr: sp.Add, bound: sp.Symbol | None) -> Node:
    """Like terms meet first, since the difference of two near ones is exact."""
    terms = sorted(expr.args, key=lambda t: (t.is_number, sp.default_sort_key(t.as_coeff_Mul()[1])))
    inner = [term for term in terms if bound and term.has(bound)]
    outer = [term for term in terms if term not in inner]
    groups = [[(term.as_coeff_Mul()[0] < 0, term) for term in group] for group in _alike(inner or outer)]
    signed = [
        _added([(minus, lower(-term if minus else term, bound)) for minus, term in group]) for group in groups
    ]
    if inner and outer:
        minus = all(term.as_coeff_Mul()[0] < 0 for term in outer)
        signed.append((minus, lower(-sp.Add(*outer) if minus else sp.Add(*outer))))
    minus, total = _added(signed)
    return Node("neg", (total,)) if minus else total


def _alike(terms: list[sp.Expr]) -> Iterator[list[sp.Expr]]:
    groups: dict[Any, list[sp.Expr]] = {}
    for term in terms:
        groups.setdefault(type(term.as_coeff_Mul()[1]), []).append(term)
    for group in groups.values():
        mixed = len({term.as_coeff_Mul()[0] < 0 for term in group}) == 2
        yield from [group] if mixed else ([term] for term in group)


def _added(terms: list[tuple[bool, Node]]) -> tuple[bool, Node]:
    """The sum of signed terms, itself with a sign if all of them are negative."""
    first = next((n for n, (minus, _) in enumerate(terms) if not minus), 0)
    negated, total = terms[first]
    for minus, term in terms[:first] + terms[first + 1 :]:
        total = Node("+" if minus == negated else "-", (total, term))
    return negated, total
