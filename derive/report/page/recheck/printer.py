"""An expression as Python for mpmath.

No text of a document reaches the source: names are made afresh, and all else comes from the tables here.
"""

import builtins
import keyword
import re
import unicodedata
from collections.abc import Iterable, Mapping
from decimal import Decimal
from typing import Any

import sympy as sp
from sympy.printing.precedence import PRECEDENCE, precedence
from sympy.printing.str import StrPrinter

from derive.report.page.recheck import methods
from derive.report.page.recheck.methods import Inexpressible

_SAME = (
    "exp log sin cos tan cot sec csc sinh cosh tanh coth sech csch asin acos atan acot asec acsc asinh acosh "
    "atanh acoth atan2 erf erfc erfi erfinv gamma loggamma beta binomial factorial floor sign re im arg zeta "
    "besselj bessely besseli besselk harmonic sinc expint lerchphi polylog digamma"
)
_FUNCTIONS = {name: name for name in _SAME.split()} | {
    **{"Phi": "ncdf", "RisingFactorial": "rf", "FallingFactorial": "ff", "ceiling": "ceil", "Ei": "ei"},
    **{"polygamma": "psi", "uppergamma": "gammainc", "LambertW": "lambertw", "factorial2": "fac2"},
    **{"Abs": "abs", "Max": "max", "Min": "min", "Size": "len", "conjugate": "conj"},
}
_CONSTANTS = {sp.pi: "pi", sp.E: "e", sp.oo: "inf", -sp.oo: "-inf", sp.EulerGamma: "euler", sp.I: "j"}
_ATOM = PRECEDENCE["Atom"]


def _identifier(latex: str) -> str:
    spelled = (c if c.isascii() else f"_{unicodedata.name(c, 'x').split()[-1].lower()}_" for c in latex)
    words = re.findall(
        r"[A-Za-z0-9]+", re.sub(r"\\(text|math[a-z]+)", "", "".join(spelled).replace("'", "_prime"))
    )
    name = "_".join(words)[:30]
    return name if name[:1].isalpha() else "x" + name


class Printer(StrPrinter):
    def __init__(self, point: Mapping[sp.Basic, Any], reserved: Iterable[str] = ()) -> None:
        super().__init__()
        self.point = point
        self.used: set[str] = set()  # the functions and constants that the source needs
        self.names: dict[str, str] = {}
        self.taken = {*reserved, *keyword.kwlist, *dir(builtins)}
        self.integrating = 0

    def name(self, latex: str) -> str:
        if latex not in self.names:
            name = _identifier(latex)
            while name in self.taken:
                name += "_"
            self.taken.add(name)
            self.names[latex] = name
        return self.names[latex]

    def call(self, function: str, *arguments: object) -> str:
        self.used.add(function)
        return f"{function}({', '.join(a if isinstance(a, str) else self._print(a) for a in arguments)})"

    def number(self, e: sp.Basic) -> str:
        return self.call("mpf", e) if e.is_Integer else str(self._print(e))

    def value(self, value: sp.Basic | tuple[sp.Basic, ...]) -> str:
        return self.listed(map(self.number, value)) if isinstance(value, tuple) else self.number(value)

    def listed(self, items: Iterable[object]) -> str:
        return f"[{', '.join(item if isinstance(item, str) else self._print(item) for item in items)}]"

    def function(self, variable: sp.Symbol, body: sp.Basic) -> str:
        return f"lambda {self._print(variable)}: {self._print(body)}"

    def _print(self, e: sp.Basic, **_: object) -> str:
        kind = type(e).__name__
        if e in _CONSTANTS:
            self.used.add(_CONSTANTS[e].lstrip("-"))
            return _CONSTANTS[e]
        if e.is_Symbol or isinstance(e, sp.IndexedBase):
            return self.name(e.name)
        if e.is_Integer or e is sp.true or e is sp.false:
            return str(e)
        if e.is_Rational:
            return self.rational(e)
        if e.is_Float:
            return self.call("mpf", repr(str(e)))
        if e.is_Add or e.is_Mul:
            return self._print_Add(e) if e.is_Add else self._print_Mul(e)
        if isinstance(e, sp.core.function.AppliedUndef):
            raise Inexpressible
        if kind in _FUNCTIONS:
            return self.call(_FUNCTIONS[kind], *e.args)
        if e.is_Relational:
            return f"({self._print(e.lhs)} {e.rel_op} {self._print(e.rhs)})"
        return self.operator(kind, e)

    def rational(self, e: sp.Rational) -> str:
        if e.q > 8 and 10**12 % e.q == 0 and abs(e.p) < 10**15:
            return "-" * (e.p < 0) + self.call("mpf", f'"{Decimal(abs(e.p)) / e.q:g}"')
        return "-" * (e.p < 0) + f"{self.call('mpf', str(abs(e.p)))}/{e.q}"

    def _as_ordered_terms(self, e: sp.Add, order: str | None = None) -> list[sp.Expr]:
        terms = e.as_ordered_terms()
        lead = next((term for term in terms if not term.could_extract_minus_sign()), terms[0])
        return [lead, *(term for term in terms if term is not lead)]

    def parenthesize(self, item: sp.Basic, level: int, strict: bool = False) -> str:
        loose = item.is_Add or item.is_Mul or item.is_Pow or item.is_Number
        binding = precedence(item) if loose else _ATOM
        text = self._print(item)
        return f"({text})" if binding < level or (binding == level and not strict) else text

    def operator(self, kind: str, e: sp.Basic) -> str:
        match kind, e.args:
            case "Pow", (base, sp.S.Half):
                return self.call("sqrt", base)
            case "Pow", (base, sp.S.NegativeOne):
                return f"1/{self.parenthesize(base, PRECEDENCE['Mul'])}"
            case "Pow", (base, exponent):
                return "**".join(self.parenthesize(part, PRECEDENCE["Pow"]) for part in (base, exponent))
            case "Indexed", (base, index):
                return self._print(base) + self.listed(
                    [index if index.is_Integer else self.call("int", index)]
                )
            case "Piecewise", pieces:
                *cases, (last, _) = pieces
                return (
                    "("
                    + "".join(f"{self._print(v)} if {self._print(c)} else " for v, c in cases)
                    + f"{self._print(last)})"
                )
            case "And" | "Or", parts:
                return f"({f' {kind.lower()} '.join(map(self._print, parts))})"
            case "Not", (condition,):
                return f"(not {self._print(condition)})"
            case "hyper", (above, below, z):
                return self.call("hyper", self.listed(above), self.listed(below), z)
            case "PhiInverse", (p,):
                return self.call("Phi_inverse", p)
            case "GammaP" | "lowergamma", arguments:
                return self.call("gamma_cdf" if kind == "GammaP" else "lower_gamma", *arguments)
            case "GammaQuantile", (a, p):
                x = sp.Symbol("quantile")
                return self.call(
                    "root",
                    f"lambda {self._print(x)}: {self.call('gamma_cdf', a, x)} - ({self._print(p)})",
                    sp.S.Zero,
                    sp.oo,
                )
            case "UnevaluatedExpr", (inside,):
                return f"({self._print(inside)})"
            case "Subs", (body, variables, values):
                names, numbers = ", ".join(map(self._print, variables)), ", ".join(map(self.number, values))
                return f"(lambda {names}: {self._print(body)})({numbers})"
            case "Derivative", _:
                return self.derivative(e)
            case "Limit", (body, x, place, side):
                if methods.is_plain(e, body, self.point):
                    methods.check_a_limit(e, self.point)
                return self.call("near", self.function(x, body), place, "-1" if side.name == "-" else "1")
            case _, (body, *inner, sp.Tuple(args=(x, low, high))) if isinstance(
                e, sp.concrete.expr_with_limits.ExprWithLimits
            ):
                return self.over(kind, e.func(body, *inner) if inner else body, x, low, high)
        raise Inexpressible

    def derivative(self, e: sp.Derivative) -> str:
        # Quadrature comes closer to an end of its range than a difference quotient may.
        if self.integrating and not (exact := e.doit(deep=False)).has(sp.Derivative):
            return f"({self._print(exact)})"
        *inner, (x, order) = e.variable_count
        body = sp.Derivative(e.expr, *inner) if inner else e.expr
        if isinstance(x, sp.Indexed):
            body, x, place = body.xreplace({x: sp.Symbol("item")}), sp.Symbol("item"), x
            return self.call("diff", self.function(x, body), place, *[order] * (order != 1))
        return self.call("diff", self.function(x, body), x, *[order] * (order != 1))

    def over(self, kind: str, body: sp.Expr, x: sp.Symbol, low: sp.Expr, high: sp.Expr) -> str:
        match kind:
            case "Integral":
                self.integrating += 1
                integrand = self.function(x, body)
                self.integrating -= 1
                whole = sp.Integral(body, (x, low, high))
                is_plain = methods.is_plain(whole, body, self.point) and isinstance(whole, sp.Integral)
                peaks, omega = methods.for_an_integral(whole, self.point) if is_plain else ([], None)
                wave = [f"omega={self._print(omega)}"] if omega else []
                return self.call(
                    "quadosc" if wave else "quad", integrand, self.listed([low, *peaks, high]), *wave
                )
            case "Sum" | "Product":
                whole = sp.Sum(body, (x, low, high))
                is_series = (
                    kind == "Sum" and (high - low).is_infinite and methods.is_plain(whole, body, self.point)
                )
                name = methods.for_a_series(whole, self.point) if is_series else ""
                given = self.function(x, body), self.listed([low, high]), *[f'method="{name}"'] * bool(name)
                return self.call("nsum" if kind == "Sum" else "nprod", *given)
            case "Supremum" | "Root":
                return self.call("sup" if kind == "Supremum" else "root", self.function(x, body), low, high)
            case "Infimum":
                return f"(-{self.call('sup', self.function(x, -body), low, high)})"
            case "Bracket":
                ends = (
                    sp.Limit(body, x, end) if end.is_infinite else sp.Subs(body, x, end)
                    for end in (high, low)
                )
                return "({} - {})".format(*map(self._print, ends))
        raise Inexpressible
