"""A few lines of Python that compute both sides of a finding again, with mpmath alone."""

import builtins
import re
import textwrap
from collections import Counter

import sympy as sp
from sympy.concrete.expr_with_limits import ExprWithLimits

from derive.report.page.recheck.helpers import HELPERS
from derive.report.page.recheck.methods import Inexpressible
from derive.report.page.recheck.printer import Printer
from derive.report.page.sides import Sides


def snippet(sides: Sides) -> str:
    """The source. There is none if both sides are the same expression, or if mpmath cannot do them."""
    if sides.printed == sides.derived:
        return ""
    parts = _parts(sides)
    try:
        _program(sides, parts, first := Printer(sides.point))
        # Now it is known which names the variables must avoid.
        return _program(sides, parts, Printer(sides.point, {*first.used, "printed", "derived"}))
    except Inexpressible:
        return ""


def _parts(sides: Sides) -> dict[sp.Symbol | str, sp.Expr]:
    """What to compute, in order. In a closed form, the largest term that comes twice gets a name."""
    parts = {"printed": sides.printed, "derived": sides.derived}
    if sides.printed.has(ExprWithLimits, sp.Derivative, sp.Limit, sp.Subs, sp.Piecewise):
        return parts
    counts = Counter(part for part in sp.preorder_traversal(sides.printed) if part.is_Pow or part.is_Function)
    if not (repeated := [part for part, count in counts.items() if count > 1 and sp.count_ops(part) > 8]):
        return parts
    name, common = sp.Symbol("common part"), max(repeated, key=sp.count_ops)
    return {name: common} | parts | {"printed": sides.printed.xreplace({common: name})}


def _program(sides: Sides, parts: dict[sp.Symbol | str, sp.Expr], printer: Printer) -> str:
    values = [
        f"{printer.name(symbol.name)} = {printer.value(value)}" for symbol, value in sides.point.items()
    ]
    results = [
        _assignment(name if isinstance(name, str) else printer.name(name.name), printer.number(part))
        for name, part in parts.items()
    ]
    helpers = [helper for name, helper in HELPERS.items() if name in printer.used]
    printer.used |= {"mp", "nstr", *(name for needs, _ in helpers for name in needs.split())}
    blocks = [
        f"from mpmath import {', '.join(sorted(printer.used - {*HELPERS, *dir(builtins)}))}",
        *(source for _, source in helpers),
        "\n".join(["mp.dps = 20", *values]),
        "\n".join([*results, "print(nstr(printed, 12), nstr(derived, 12))"]),
    ]
    return "\n\n".join(blocks)


def _assignment(name: str, source: str) -> str:
    if len(source) <= 76:
        return f"{name} = {source}"
    rows = textwrap.wrap(
        re.sub(r" ([-+]) ", " \\1\0", source), 82, break_long_words=False, break_on_hyphens=False
    )
    return f"{name} = (\n" + "".join(f"    {row}\n" for row in rows).replace("\0", " ") + ")"
