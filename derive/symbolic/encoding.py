"""Expressions as readable, Python-like text, and back again without `eval`.

The text is canonical: it depends neither on the hash seed nor on how dummies were numbered. It omits
SymPy's assumptions, because a record states its domain apart; every decoded symbol is a plain one.
"""

import ast
import keyword
import re
from collections.abc import Callable, Iterable, Iterator
from typing import Any

import sympy as sp
from sympy.core.function import AppliedUndef
from sympy.core.operations import AssocOp, LatticeOp

from derive.errors import DeriveError
from derive.symbolic import special

_CONSTANTS: dict[str, sp.Basic] = {
    name: getattr(sp, name)
    for name in ("pi", "E", "I", "oo", "zoo", "nan", "EulerGamma", "Catalan", "GoldenRatio")
} | {
    name: getattr(sp.S, name)
    for name in ("Reals", "Integers", "Naturals", "Naturals0", "Rationals", "Complexes", "EmptySet")
}
_CONSTANT_NAMES = {value: name for name, value in _CONSTANTS.items()}
_INTERVALS = {
    (False, False): "Interval",
    (True, True): "Interval.open",
    (True, False): "Interval.Lopen",
    (False, True): "Interval.Ropen",
}
_RELATIONS = {"<": ast.Lt, "<=": ast.LtE, ">": ast.Gt, ">=": ast.GtE}
_OPERATORS = (
    *(sp.Integral, sp.Sum, sp.Product, sp.Limit, sp.Derivative, sp.Subs, sp.Lambda, sp.UnevaluatedExpr),
    *(sp.Mod, sp.And, sp.Or, sp.Not, sp.Xor, sp.Implies, sp.Equivalent, sp.ITE, sp.Contains),
    *(sp.Interval, sp.Range, sp.FiniteSet, sp.Union, sp.Intersection, sp.Complement, sp.ProductSet),
)
_CALLS: dict[str, Callable[..., sp.Basic]] = {
    value.__name__: value
    for value in (*vars(sp.functions).values(), *vars(special).values(), *_OPERATORS)
    if isinstance(value, type) and issubclass(value, sp.Basic)
} | {
    "sqrt": sp.sqrt,
    "Eq": sp.Eq,
    "Ne": sp.Ne,
    "Interval.open": sp.Interval.open,
    "Interval.Lopen": sp.Interval.Lopen,
    "Interval.Ropen": sp.Interval.Ropen,
}
# SymPy would `eval` a string given to anything else.
_NAMERS = {"Symbol": sp.Symbol, "IndexedBase": sp.IndexedBase}
_UNORDERED = (AssocOp, LatticeOp, sp.FiniteSet)
_LARGEST_POWER_BITS = 1_000_000

_RELATION, _SUM, _PRODUCT, _POWER, _ATOM = range(5)


def encode(expr: sp.Basic) -> str:
    """The canonical text of an expression, a condition or a set."""
    expr = sp.sympify(expr, strict=True)
    return _Writer(_fresh_names(expr)).text(expr)


def decode(text: str) -> sp.Basic:
    """The expression that `encode` wrote as `text`."""
    try:
        return _read(ast.parse(text.strip(), mode="eval").body)
    except Exception as error:  # SymPy's constructors refuse bad arguments with errors of every type
        shown = text if len(text) <= 80 else text[:77] + "..."
        raise DeriveError(f"damaged expression {shown!r}: {error}") from error


def _stem(symbol: sp.Symbol) -> str:
    return "t" if re.fullmatch(r"_?Dummy_\d+", symbol.name) else symbol.name


def _fresh_names(expr: sp.Basic) -> dict[sp.Symbol, str]:
    """Distinct names, by first appearance, for dummies and for bound symbols that share a name."""
    symbols = expr.atoms(sp.Symbol)
    plain = [symbol.name for symbol in symbols if not symbol.is_Dummy]
    loose = {s for s in symbols if s.is_Dummy or (plain.count(s.name) > 1 and s not in expr.free_symbols)}
    if not loose:
        return {}
    masked = _Writer({symbol: _stem(symbol) + "?" for symbol in loose})

    def walk(node: sp.Basic) -> Iterator[sp.Basic]:
        yield node
        for arg in sorted(node.args, key=masked.text) if isinstance(node, _UNORDERED) else node.args:
            yield from walk(arg)

    taken = {symbol.name for symbol in symbols - loose}
    names = {}
    for symbol in dict.fromkeys(node for node in walk(expr) if node in loose):
        candidates = (_stem(symbol) + (f"_{n}" if n else "") for n in range(len(symbols) + 1))
        names[symbol] = next(name for name in candidates if name not in taken)
        taken.add(names[symbol])
    return names


class _Writer:
    def __init__(self, names: dict[sp.Symbol, str]) -> None:
        self.names = names

    def text(self, expr: sp.Basic, at_least: int = _RELATION) -> str:
        text, precedence = self.write(expr)
        return text if precedence >= at_least else f"({text})"

    def listed(self, items: Iterable[sp.Basic]) -> str:
        return ", ".join(self.text(item) for item in items)

    def write(self, expr: sp.Basic) -> tuple[str, int]:
        if expr.is_Add:
            return self.sum(expr), _SUM
        if expr.is_Integer or expr is sp.S.NegativeInfinity:
            return str(expr), _SUM if expr < 0 else _ATOM
        if expr.is_Mul or expr.is_Rational or _is_reciprocal(expr):
            text = self.product(expr)
            return text, _SUM if text.startswith("-") else _PRODUCT
        if expr.is_Pow and expr.exp is not sp.S.Half:
            return f"{self.text(expr.base, _ATOM)}**{self.text(expr.exp, _ATOM)}", _POWER
        if expr.is_Relational and expr.rel_op in _RELATIONS:
            return f"{self.text(expr.lhs, _SUM)} {expr.rel_op} {self.text(expr.rhs, _SUM)}", _RELATION
        return self.atom(expr), _ATOM

    def sum(self, expr: sp.Add) -> str:
        terms = [(self.text(term, _SUM), term.is_Number) for term in expr.args]
        first, *rest = (text for text, _ in sorted(terms, key=lambda t: (t[0][0] == "-", t[1], t[0])))
        return first + "".join(f" - {text[1:]}" if text[0] == "-" else f" + {text}" for text in rest)

    def product(self, expr: sp.Expr) -> str:
        sign = 1
        above: list[sp.Expr] = []
        below: list[sp.Expr] = []
        for factor in sp.Mul.make_args(expr):
            if factor.is_Number and factor.is_extended_negative:
                sign, factor = -sign, -factor
            if factor.is_Rational:
                above.append(sp.Integer(factor.p))
                below.append(sp.Integer(factor.q))
            elif _is_reciprocal(factor):
                below.append(factor.base if factor.exp == -1 else sp.Pow(factor.base, -factor.exp, False))
            else:
                above.append(factor)
        top, bottom = self.factors(above), self.factors(below)
        text = ("-" if sign < 0 else "") + ("*".join(top) or "1")
        if len(bottom) > 1:
            return f"{text}/({'*'.join(bottom)})"
        return "/".join([text, *bottom])

    def factors(self, factors: list[sp.Expr]) -> list[str]:
        keyed = [(not f.is_Number, not f.is_Atom, self.text(f, _POWER)) for f in factors if f is not sp.S.One]
        return [text for *_, text in sorted(keyed)]

    def atom(self, expr: sp.Basic) -> str:
        if isinstance(expr, sp.Symbol):
            name = self.names.get(expr, expr.name)
            return name if _is_bare(name) else f"Symbol({name!r})"
        if expr in _CONSTANT_NAMES:
            return _CONSTANT_NAMES[expr]
        if expr is sp.true or expr is sp.false:
            return str(expr)
        if expr.is_Float:
            return sp.srepr(expr)
        if expr.is_Pow:
            return f"sqrt({self.text(expr.base)})"
        if expr.is_Relational:
            return f"{'Eq' if expr.rel_op == '==' else 'Ne'}({self.listed(expr.args)})"
        if isinstance(expr, sp.Tuple):
            return f"({self.listed(expr)}{',' if len(expr) == 1 else ''})"
        if isinstance(expr, sp.Idx):
            return self.text(expr.label, _ATOM)
        if isinstance(expr, sp.IndexedBase):
            return f"IndexedBase({expr.name!r})"
        if isinstance(expr, sp.Indexed):
            base = expr.base.name if _is_bare(expr.base.name) else self.text(expr.base)
            return f"{base}[{self.listed(expr.indices)}]"
        if isinstance(expr, AppliedUndef):
            return f"Function({expr.name!r})({self.listed(expr.args)})"
        if isinstance(expr, sp.Interval):
            name = _INTERVALS[bool(expr.left_open), bool(expr.right_open)]
            return f"{name}({self.listed(expr.args[:2])})"
        if isinstance(expr, _UNORDERED):
            return f"{type(expr).__name__}({', '.join(sorted(map(self.text, expr.args)))})"
        return f"{type(expr).__name__}({self.listed(expr.args)})"


def _is_reciprocal(expr: sp.Basic) -> bool:
    return bool(expr.is_Pow and expr.exp.is_Rational and expr.exp < 0)


def _is_bare(name: str) -> bool:
    known = name in _CONSTANTS or name in _CALLS or keyword.iskeyword(name)
    return name.isascii() and name.isidentifier() and not known


def _read(node: ast.expr) -> Any:
    match node:
        case ast.Constant(bool(value)):
            return sp.true if value else sp.false
        case ast.Constant(int(value)):
            return sp.Integer(value)
        case ast.Name(name) if name in _CONSTANTS:
            return _CONSTANTS[name]
        case ast.Name(name):
            return sp.Symbol(name)
        case ast.Tuple(items):
            return sp.Tuple(*map(_read, items))
        case ast.BinOp(op=ast.Add() | ast.Sub()):
            return sp.Add(*_terms(node))
        case ast.BinOp(op=ast.Mult() | ast.Div()) | ast.UnaryOp(op=ast.USub()):
            return sp.Mul(*_factors(node))
        case ast.BinOp(base, ast.Pow(), exponent):
            return _power(_read(base), _read(exponent))
        case ast.Compare(left, [op], [right]) if type(op) in _RELATIONS.values():
            sign = next(sign for sign, kind in _RELATIONS.items() if isinstance(op, kind))
            return sp.Rel(_read(left), _read(right), sign)
        case ast.Subscript(base, index):
            return sp.IndexedBase(_read(base).name)[_read(index)]
        case ast.Call(ast.Name(namer), [ast.Constant(str(name))], []) if namer in _NAMERS:
            return _NAMERS[namer](name)
        case ast.Call(
            ast.Name("Float"),
            [ast.Constant(str(digits))],
            [ast.keyword("precision", ast.Constant(int(bits)))],
        ):
            return sp.Float(digits, precision=bits)
        case ast.Call(ast.Call(ast.Name("Function"), [ast.Constant(str(name))], []), args, []):
            return sp.Function(name)(*map(_read, args))
        case ast.Call(function, args, []) if ast.unparse(function) in _CALLS:
            return _CALLS[ast.unparse(function)](*map(_read, args))
    raise ValueError(f"{ast.unparse(node)[:40]!r} is not known")


def _terms(node: ast.expr) -> Iterator[sp.Expr]:
    while isinstance(node, ast.BinOp) and isinstance(node.op, ast.Add | ast.Sub):
        yield sp.Mul(1 if isinstance(node.op, ast.Add) else -1, *_factors(node.right))
        node = node.left
    yield _read(node)


def _factors(node: ast.expr) -> list[sp.Expr]:
    """A product's factors all at once: taken in pairs, SymPy would multiply out 2*(a + b)*c."""
    match node:
        case ast.BinOp(left, ast.Mult(), right):
            return _factors(left) + _factors(right)
        case ast.BinOp(left, ast.Div(), right):
            return _factors(left) + [sp.Pow(factor, -1) for factor in _factors(right)]
        case ast.UnaryOp(ast.USub(), operand):
            return [sp.S.NegativeOne, *_factors(operand)]
    factor = _read(node)
    if not isinstance(factor, sp.Expr):
        raise ValueError(f"{factor} is not a number")
    return [factor]


def _power(base: sp.Expr, exponent: sp.Expr) -> sp.Expr:
    if base.is_Rational and exponent.is_Rational:
        bits = max(abs(base.p), base.q).bit_length() - 1
        if bits * abs(exponent) > _LARGEST_POWER_BITS:
            raise ValueError("a power is too large")
    return sp.Pow(base, exponent)
