"""An expression goes to another process as it stands. SymPy would work it out again, which may never end."""

import io
import pickle
from typing import Any

import sympy as sp
from sympy.core.function import AppliedUndef
from sympy.core.relational import Relational


def dumps(value: object) -> bytes:
    _Pickler(data := io.BytesIO()).dump(value)
    return data.getvalue()


class _Pickler(pickle.Pickler):
    def reducer_override(self, value: Any) -> Any:
        if type(value) in (sp.Add, sp.Mul, sp.Pow):
            return _as_it_stands, (type(value), value.args, value.is_commutative)
        if isinstance(value, Relational | sp.Function) and not isinstance(value, AppliedUndef):
            return _as_it_stands, (type(value), value.args, None)
        return NotImplemented


def _as_it_stands(kind: Any, args: tuple[sp.Basic, ...], is_commutative: bool | None) -> sp.Basic:
    expression = sp.Basic.__new__(kind, *args)
    if kind in (sp.Add, sp.Mul, sp.Pow):
        expression.is_commutative = is_commutative
    elif issubclass(kind, sp.Function):
        expression.nargs = kind.nargs
    return expression
