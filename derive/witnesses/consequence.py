"""An equation as a constraint on worlds: it is solved for one of its parts."""

import sympy as sp
from sympy.core.function import AppliedUndef

from derive.symbolic.linear import Linear

_WHOLE = (AppliedUndef, sp.Indexed, sp.Sum, sp.Product, sp.Integral, sp.Derivative, sp.Subs, sp.Limit, Linear)
_LARGEST = 400


def solution(gap: sp.Expr, wanted: sp.Basic) -> dict[sp.Expr, sp.Expr] | None:
    """A part of `wanted` in which the equation `gap = 0` is linear, with its value."""
    parts = _parts(gap)
    if len(parts) < 1 or sum(1 for _ in sp.preorder_traversal(gap)) > _LARGEST * (1 + 9 * gap.has(Linear)):
        return None
    masks = {part: sp.Dummy() for part in parts}
    numerator = gap.xreplace(masks).as_numer_denom()[0]
    shared = _parts(wanted)
    compound = sp.Tuple(*(part for part in (*parts, *shared) if not part.is_Symbol))
    for part in sorted(parts, key=lambda part: part.is_Symbol):
        if part in shared and not (part.is_Symbol and compound.has(part)):
            slope = numerator.diff(masks[part])
            if slope != 0 and not slope.has(masks[part]):
                value = -numerator.xreplace({masks[part]: sp.S.Zero}) / slope
                return {part: value.xreplace({mask: part for part, mask in masks.items()})}
    return None


def _parts(e: sp.Basic) -> list[sp.Expr]:
    """The largest subexpressions that algebra cannot look into."""
    if e.is_Symbol or isinstance(e, _WHOLE):
        return [e]
    return list(dict.fromkeys(part for arg in e.args for part in _parts(arg)))
