"""Vectors and matrices of a fixed size, as unevaluated operations.

To SymPy each is a plain function, so it reorders and expands nothing. Sums and multiples are its own.
"""

import sympy as sp


class Linear(sp.Function):
    """An operation that takes or gives an array."""

    @classmethod
    def _should_evalf(cls, arg: sp.Basic) -> int:
        return -1

    def _eval_evalf(self, prec: int) -> None:
        return None

    @property
    def is_number(self) -> bool:
        return False


class Grid(Linear):
    """`Grid(columns, *entries)`: an array, row by row."""


class Times(Linear):
    """The product of two arrays."""


class Kronecker(Linear):
    """The Kronecker product of two arrays."""


class Hadamard(Linear):
    """The product of two arrays, entry by entry."""


class Transposed(Linear):
    pass


class Inverted(Linear):
    pass


class Det(Linear):
    pass


class DiagonalSum(Linear):
    """The trace. SymPy's printers would take that name for their own class."""


class Entry(Linear):
    """`Entry(array, row, column)`, counted from 1."""


class Probe(Linear):
    """A sum of an array's entries with unrelated weights: one number that tells two arrays apart."""
