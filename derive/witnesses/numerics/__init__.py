"""The numerical witness: the value of an unevaluated SymPy expression at an exact point.

SymPy supplies the tree and its derivatives, never a value, so the witness is independent of the prover.
"""

from derive.witnesses.numerics.arrays import Table
from derive.witnesses.numerics.comparison import Comparison, Outcome, compare
from derive.witnesses.numerics.errors import NotConverged, NumericsError, Undefined, Unsupported
from derive.witnesses.numerics.evaluation import Point, estimate, evaluate, holds, is_plainly_nonzero, thrift
from derive.witnesses.numerics.scope import Example
from derive.witnesses.numerics.value import Value

__all__ = [
    "Comparison",
    "Example",
    "NotConverged",
    "NumericsError",
    "Outcome",
    "Point",
    "Table",
    "Undefined",
    "Unsupported",
    "Value",
    "compare",
    "estimate",
    "evaluate",
    "holds",
    "is_plainly_nonzero",
    "thrift",
]
