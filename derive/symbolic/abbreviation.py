"""A long expression with letters for the large parts that it repeats."""

from collections import Counter

import sympy as sp

_LONG, _LARGE = 40, 5  # operations: of the whole, and of a part


def abbreviated(expression: sp.Basic) -> tuple[sp.Basic, dict[sp.Symbol, sp.Expr]]:
    """The short expression, and what each new letter stands for."""
    taken = {symbol.name for symbol in expression.atoms(sp.Symbol)}
    meanings = {}
    for letter in (sp.Symbol(name) for name in "ABCD" if name not in taken):
        if sp.count_ops(expression) < _LONG:
            break
        free = expression.free_symbols  # a part with a bound variable cannot be taken out
        counts = Counter(part for part in sp.preorder_traversal(expression) if isinstance(part, sp.Expr))
        repeated = [
            part
            for part in sp.ordered(counts)
            if counts[part] > 1 and part.free_symbols <= free and sp.count_ops(part) >= _LARGE
        ]
        if not repeated:
            break
        meanings[letter] = max(repeated, key=lambda part: (counts[part] - 1) * sp.count_ops(part))
        expression = expression.xreplace({meanings[letter]: letter})
    return expression, meanings
