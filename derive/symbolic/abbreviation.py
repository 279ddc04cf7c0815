"""A long expression with letters for the large parts that it repeats."""

from collections import Counter

import sympy as sp

from derive.symbolic.special import Root

_LONG, _LARGE = 40, 5  # operations: of the whole, and of a part


def abbreviated(expression: sp.Basic) -> tuple[sp.Basic, dict[sp.Expr, sp.Expr]]:
    """The short expression, and what each new letter stands for. A bound variable becomes its argument."""
    taken, free = {symbol.name for symbol in expression.atoms(sp.Symbol)}, expression.free_symbols
    meanings: dict[sp.Expr, sp.Expr] = {}
    for name in (name for name in "ABCDGH" if name not in taken):
        wholes = [expression, *meanings.values()]
        counts = Counter(
            part
            for whole in wholes
            if sp.count_ops(whole) >= (_LONG if whole is expression else _LONG // 2)
            for part in sp.preorder_traversal(whole)
            if isinstance(part, sp.Expr)
        )
        repeated = [part for part in sp.ordered(counts) if counts[part] > 1 and sp.count_ops(part) >= _LARGE]
        # A row of cases cannot break, so an equation to solve is taken out of it too.
        cases = sp.Tuple(*sp.Tuple(*wholes).atoms(sp.Piecewise))
        repeated += sp.ordered(cases.atoms(Root))
        if not repeated:
            break
        part = max(repeated, key=lambda part: (counts[part] - 1) * sp.count_ops(part))
        bound = list(sp.ordered(part.free_symbols - free))
        letter = sp.Function(name)(*bound) if bound else sp.Symbol(name)
        expression, *shorter = (whole.xreplace({part: letter}) for whole in wholes)
        meanings = dict(zip(meanings, shorter, strict=True)) | {letter: part}
        free = free if bound else free | {letter}
    return expression, meanings
