"""Expressions, sets and calls as the Python that a person would write."""

import ast
from collections.abc import Iterable

import sympy as sp
from sympy.printing.str import StrPrinter

import derive
from derive import models
from derive.report.prose import inert

_WIDTH = 110
_SETS = ("REAL", "POSITIVE", "NONNEGATIVE", "PROBABILITY", "NATURAL", "COUNT")
_HOMES = {"sympy": sp.__all__, "derive": derive.__all__, "derive.models": models.__all__}


class _Printer(StrPrinter):
    def _print_Rational(self, number: sp.Rational) -> str:
        return f"Rational({number.p}, {number.q})" if number.q > 1 else str(number.p)

    def _print_And(self, condition: sp.And) -> str:
        return f"And({', '.join(map(self._print, sp.ordered(condition.args)))})"

    def _print_Or(self, condition: sp.Or) -> str:
        return f"Or({', '.join(map(self._print, sp.ordered(condition.args)))})"


def source(expression: sp.Basic) -> str:
    """Its symbols must be identifiers."""
    return next(
        (name for name in _SETS if expression == getattr(derive, name)), _Printer().doprint(expression)
    )


def literal(text: str) -> str:
    if '"' in text or text.endswith("\\") or not text.isprintable():
        return repr(text)
    return f'r"{text}"' if "\\" in text else f'"{text}"'


def call(head: str, arguments: Iterable[str]) -> list[str]:
    arguments = list(arguments)
    if len(line := f"{head}({', '.join(arguments)})") <= _WIDTH:
        return [line]
    row = f"    {', '.join(arguments)}"
    return [f"{head}(", *([row] if len(row) <= _WIDTH else (f"    {item}," for item in arguments)), ")"]


def comment(text: str) -> str:
    text = " ".join(inert(text).split())
    return "# " + (text if len(text) < _WIDTH - 2 else text[: _WIDTH - 4] + " …")


def imports(code: str) -> list[str]:
    """Of the names that the code uses and does not set."""
    names = [node for node in ast.walk(ast.parse(code)) if isinstance(node, ast.Name)]
    needed = {node.id for node in names} - {node.id for node in names if isinstance(node.ctx, ast.Store)}
    lines = []
    for module, known in reversed(_HOMES.items()):
        if own := sorted(needed.intersection(known), key=lambda name: (not name.isupper(), name)):
            lines.append(f"from {module} import {', '.join(own)}" + "\n" * (module == "sympy"))
        needed -= set(own)
    return lines[::-1]


def is_taken(name: str) -> bool:
    """Whether a variable of this name could hide something that a script needs."""
    own = ("paper", "printed", "law", "strength", "stress", "Paper")
    functions = ("E", "I", "pi", "oo", "exp", "log", "gamma", "beta", "zeta", "sqrt", "Phi", "Lambda")
    return name in own or name in functions or name in _SETS or name in models.__all__
