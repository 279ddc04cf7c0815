"""SymPy to LaTeX as a paper would print it, and as the reader reads it back without a guess."""

import re
from collections.abc import Iterable
from decimal import Decimal
from typing import Any

import sympy as sp
from sympy.core.function import AppliedUndef
from sympy.printing.latex import LatexPrinter

from derive.latex import vocabulary as v
from derive.latex.errors import Unreadable
from derive.latex.scanning.names import name
from derive.symbolic.abbreviation import abbreviated

_FUNCTIONS = {
    "Phi": r"\Phi", "PhiInverse": r"\Phi^{-1}", "gamma": r"\Gamma", "uppergamma": r"\Gamma",
    "lowergamma": r"\gamma", "zeta": r"\zeta", "beta": "B", "lerchphi": r"\Phi",
    "Min": r"\min", "Max": r"\max",
    **{command[1:]: command for command in v.commands("log sin cos tan cot sec csc sinh cosh tanh coth")},
    **{f"a{f}": rf"\arc{f}" for f in ("sin", "cos", "tan")},
    **{f"a{f}": rf"\operatorname{{arc{f}}}" for f in ("cot", "sec", "csc")},
    **{f"a{f}": rf"\operatorname{{ar{f}}}" for f in ("sinh", "cosh", "tanh", "coth")},
    **{f: rf"\operatorname{{{f}}}" for f in ("sech", "csch", "erf", "erfc", "erfi", "erfinv", "sinc")},
    **{f: rf"\operatorname{{{f}}}" for f in ("GammaP", "GammaQuantile")},
    "Size": r"\operatorname{size}", "sign": r"\operatorname{sgn}",
    "re": r"\operatorname{Re}", "im": r"\operatorname{Im}",
}  # fmt: skip
_TALL = re.compile(r"\\(frac|binom|sum|prod|int|begin|left)")
_OPEN_ENDED = (sp.Sum, sp.Product, sp.Limit, sp.Derivative)  # these reach to the end of the term


def to_latex(expression: sp.Basic) -> str:
    """Tidy LaTeX for an expression, a relation or a condition."""
    return str(_Printer().doprint(expression))


def to_short_latex(expression: sp.Basic, known: Iterable[tuple[sp.Basic, sp.Basic]] = ()) -> str:
    """With letters for the large parts that it repeats. Each is explained after it, as are the known ones."""
    short, letters = abbreviated(expression)
    meanings = (f"{to_latex(letter)} = {to_latex(value)}" for letter, value in (*letters.items(), *known))
    return r", \quad ".join([to_latex(short), *meanings])


def _symbol(text: str) -> str:
    try:
        name(text)
    except Unreadable:
        stem, _, subscript = text.partition("_")
        if "\\" + stem in v.LETTERS:
            return "\\" + stem + (f"_{{{_symbol(subscript)}}}" if subscript else "")
        if text.isdigit() or not re.fullmatch(r"\w+", text):
            return text
        return r"\mathrm{" + text.replace("_", r"\_") + "}"
    return text


def _fenced(text: str, left: str = "(", right: str = ")") -> str:
    return rf"\left{left}{text}\right{right}" if _TALL.search(text) else left + text + right


def _is_open_ended(e: sp.Basic) -> bool:
    return isinstance(e, _OPEN_ENDED) or type(e).__name__ in ("Supremum", "Infimum", "Root")


class _Printer(LatexPrinter):
    def _print(self, e: Any, **settings: Any) -> str:
        head = _symbol(e.func.__name__) if isinstance(e, AppliedUndef) else _FUNCTIONS.get(type(e).__name__)
        if head:
            return head + _fenced(", ".join(map(self._print, e.args)))
        return str(super()._print(e, **settings))

    def _print_Symbol(self, e: sp.Symbol, style: str = "plain") -> str:
        return _symbol(e.name)

    _print_Dummy = _print_Symbol

    def _print_Indexed(self, e: sp.Indexed) -> str:
        indices = ",".join(map(self._print, e.indices))
        return f"{self._print(e.base.label)}_" + (indices if len(indices) == 1 else f"{{{indices}}}")

    def _print_Rational(self, e: sp.Rational) -> str:
        top, bottom = Decimal(abs(e.p)), Decimal(e.q)  # unlike an int, a Decimal prints at any length
        return "-" * (e.p < 0) + (str(top) if e.q == 1 else rf"\frac{{{top}}}{{{bottom}}}")

    def _print_Add(self, e: sp.Add, order: str | None = None) -> str:
        terms = e.as_ordered_terms()
        lead = next((term for term in terms if not _is_negative(term)), terms[0])
        terms.remove(lead)
        text = self._term(lead)
        for term in terms:
            text += f" - {self._term(-term)}" if _is_negative(term) else f" + {self._term(term)}"
        return text

    def _term(self, e: sp.Expr) -> str:
        return _fenced(self._print(e)) if e.is_Add else self._print(e)

    def _print_Mul(self, e: sp.Expr) -> str:
        above, below, negative = [], [], False
        for factor in e.as_ordered_factors():
            if factor.is_Number and factor.is_extended_negative:
                factor, negative = -factor, not negative
            if factor.is_Rational:
                above += [sp.Integer(factor.p)] * (factor.p != 1)
                below += [sp.Integer(factor.q)] * (factor.q != 1)
            elif factor.is_Pow and factor.exp.is_Rational and factor.exp < 0:
                below.append(
                    factor.base if factor.exp == -1 else sp.Pow(factor.base, -factor.exp, evaluate=False)
                )
            else:
                above.append(factor)
        if not below:
            return "-" * negative + self._factors(above)
        large = [factor for factor in above if _is_open_ended(factor) or isinstance(factor, sp.Integral)]
        above = [factor for factor in above if factor not in large]
        top, bottom = (self._print(f[0]) if len(f) == 1 else self._factors(f) for f in (above, below))
        return "-" * negative + rf"\frac{{{top}}}{{{bottom}}}" + (" " + self._factors(large) if large else "")

    def _factors(self, factors: list[sp.Expr]) -> str:
        factors = sorted(factors, key=lambda f: _is_open_ended(f) or isinstance(f, sp.Integral))
        text = ""
        for n, factor in enumerate(factors):
            part = self._print(factor)
            reaches_on = _is_open_ended(factor) and n + 1 < len(factors)
            if factor.is_Add or factor.is_Mul or reaches_on:
                part = _fenced(part)
            if text:
                text += r" \cdot " if _needs_dot(factors[n - 1], part) else " "
            text += part
        return text or "1"

    def _print_Pow(self, e: sp.Pow) -> str:
        if e.exp.is_Rational and e.exp < 0:
            return self._print_Mul(e)
        if e.exp is sp.S.Half:
            return rf"\sqrt{{{self._print(e.base)}}}"
        exponent = self._script(e.exp)
        head = _FUNCTIONS.get(type(e.base).__name__, "")
        if head in v.TRIGONOMETRIC and e.exp.is_Integer:
            return f"{head}^{exponent}{_fenced(self._print(e.base.args[0]))}"
        return f"{self._tight(e.base)}^{exponent}"

    def _script(self, e: sp.Expr) -> str:
        top, bottom = e.as_numer_denom() if e.is_Mul or e.is_Rational or e.is_Pow else (e, sp.S.One)
        inline = bottom != 1 and bottom.is_Atom and not e.has(sp.Add, sp.Function)
        text = f"{self._print(top)}/{self._print(bottom)}" if inline else self._print(e)
        return text if len(text) == 1 else f"{{{text}}}"

    def _tight(self, e: sp.Expr) -> str:
        """The operand of a power or a factorial."""
        text = self._print(e)
        plain = e.is_Symbol or e.is_NumberSymbol or isinstance(e, sp.Indexed) or (e.is_Integer and e >= 0)
        if plain and ("^" in text or "'" in text):
            return _fenced(text)
        return (
            text if plain or isinstance(e, sp.Abs | sp.binomial | sp.gamma | AppliedUndef) else _fenced(text)
        )

    def _print_ExpBase(self, e: sp.exp, exp: str | None = None) -> str:
        script = self._script(e.args[0])
        shadowed = any(str(symbol) == "e" for symbol in e.free_symbols)
        return (
            r"\exp" + _fenced(self._print(e.args[0])) if shadowed or _TALL.search(script) else f"e^{script}"
        )

    def _print_factorial(self, e: sp.factorial, exp: str | None = None) -> str:
        return self._tight(e.args[0]) + "!"

    def _print_binomial(self, e: sp.binomial, exp: str | None = None) -> str:
        return rf"\binom{{{self._print(e.args[0])}}}{{{self._print(e.args[1])}}}"

    def _print_RisingFactorial(self, e: sp.Expr, exp: str | None = None) -> str:
        return f"{_fenced(self._print(e.args[0]))}_{self._script(e.args[1])}"

    def _print_Abs(self, e: sp.Abs, exp: str | None = None) -> str:
        return rf"\left|{self._print(e.args[0])}\right|"

    def _print_polygamma(self, e: sp.polygamma, exp: str | None = None) -> str:
        order = "" if e.args[0] == 0 else f"^{{({self._print(e.args[0])})}}"
        return rf"\psi{order}{_fenced(self._print(e.args[1]))}"

    def _print_hyper(self, e: sp.hyper, exp: str | None = None) -> str:
        groups = [", ".join(map(self._print, group)) for group in (e.ap, e.bq, [e.argument]) if group]
        return f"{{}}_{len(e.ap)}F_{len(e.bq)}{_fenced('; '.join(groups))}"

    def _print_Integral(self, e: sp.Integral) -> str:
        text = self._term(e.function)
        for variable, *ends in e.limits:
            signs = "_^" if len(ends) == 2 else "^"
            limits = "".join(sign + self._script(end) for sign, end in zip(signs, ends, strict=False))
            text = rf"\int{limits} {text} \, d{self._print(variable)}"
        return text

    def _repeated(self, command: str, e: sp.Expr) -> str:
        text = self._term(e.function)
        if command == r"\prod" and e.function.is_Mul:
            text = _fenced(text)
        for index, first, last in e.limits:
            text = f"{command}_{{{self._print(index)}={self._print(first)}}}^{self._script(last)} {text}"
        return text

    def _print_Sum(self, e: sp.Sum) -> str:
        return self._repeated(r"\sum", e)

    def _print_Product(self, e: sp.Product) -> str:
        return self._repeated(r"\prod", e)

    def _print_Limit(self, e: sp.Limit) -> str:
        body, variable, point, side = e.args
        sided = str(side) != "+-" and not point.is_infinite
        target = f"{self._tight(point)}^{side}" if sided else self._print(point)
        return rf"\lim_{{{self._print(variable)} \to {target}}} {self._term(body)}"

    def _print_Derivative(self, e: sp.Derivative) -> str:
        d = r"\partial " if len(e.expr.free_symbols) > 1 else "d"
        powers = [(self._print(x), "" if n == 1 else "^" + self._script(n)) for x, n in e.variable_count]
        total = sp.Add(*(n for _, n in e.variable_count))
        top = d.strip() + ("" if total == 1 else "^" + self._script(total))
        body = self._print(e.expr)
        body = _fenced(body) if e.expr.is_Add or e.expr.is_Mul else body
        return rf"\frac{{{top}}}{{{' '.join(d + x + n for x, n in powers)}}} {body}"

    def _print_Subs(self, e: sp.Subs) -> str:
        text = self._print(e.expr)
        for variable, point in zip(e.variables, e.point, strict=True):
            text = rf"\left. {text} \right|_{{{self._print(variable)}={self._print(point)}}}"
        return text

    def _over_interval(self, command: str, e: sp.Expr) -> str:
        variable, low, high = map(self._print, e.args[1])
        return f"{command}_{{{low} < {variable} < {high}}} {self._term(e.args[0])}"

    def _print_Supremum(self, e: sp.Expr) -> str:
        return self._over_interval(r"\sup", e)

    def _print_Infimum(self, e: sp.Expr) -> str:
        return self._over_interval(r"\inf", e)

    def _print_Root(self, e: sp.Expr) -> str:
        return self._over_interval(r"\operatorname*{root}", e)

    def _print_Bracket(self, e: sp.Expr) -> str:
        variable, low, high = e.args[1]
        limits = f"_{{{self._print(variable)}={self._print(low)}}}^{self._script(high)}"
        return rf"\left[{self._print(e.args[0])}\right]{limits}"

    def _print_Piecewise(self, e: sp.Piecewise) -> str:
        rows = [
            f"{self._print(value)} & " + (r"\text{otherwise}" if when is sp.true else self._print(when))
            for value, when in e.args
        ]
        return r"\begin{cases} " + r" \\ ".join(rows) + r" \end{cases}"

    def _print_Relational(self, e: sp.Rel) -> str:
        sign = {"==": "=", "!=": r"\ne", "<=": r"\le", ">=": r"\ge"}.get(e.rel_op, e.rel_op)
        return f"{self._print(e.lhs)} {sign} {self._print(e.rhs)}"

    def _connected(self, word: str, e: sp.Basic) -> str:
        parts = sorted(e.args, key=sp.default_sort_key)
        texts = (_fenced(self._print(a)) if isinstance(a, sp.And | sp.Or) else self._print(a) for a in parts)
        return rf" \text{{ {word} }} ".join(texts)

    def _print_And(self, e: sp.And) -> str:
        return self._connected("and", e)

    def _print_Or(self, e: sp.Or) -> str:
        return self._connected("or", e)

    def _print_Not(self, e: sp.Not) -> str:
        if isinstance(e.args[0], sp.Contains):
            return r" \notin ".join(map(self._print, e.args[0].args))
        return r"\text{not } " + _fenced(self._print(e.args[0]))


def _is_negative(term: sp.Expr) -> bool:
    return bool(term.as_coeff_Mul()[0].is_extended_negative)


def _needs_dot(before: sp.Expr, text: str) -> bool:
    """Whether juxtaposition would read as something else: one number, a call or a differential."""
    if text[0].isdigit() or (before.is_Number and text.startswith(r"\frac")):
        return True
    base = before.base if before.is_Pow else before
    if not (base.is_Symbol or isinstance(base, sp.Indexed)):
        return False
    if str(base) == "d":
        return True
    bracket = re.match(r"(\\left)?[(\[]", text)
    if not bracket:
        return False
    lone = re.match(r"(\\left)?\([^-+ ]*\)", text)
    return bool(lone) or not re.fullmatch(
        r"[a-ehk-z]|\\(alpha|beta|theta|lambda|mu|sigma|omega|rho)", str(base)
    )
