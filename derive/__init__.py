"""Re-derive the formulas of a paper and judge what it printed.

The public names load on first use, so that the command line starts without SymPy.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from derive.api.precise import precisely
    from derive.errors import DeriveError
    from derive.script.paper import Paper
    from derive.script.symbols import COUNT, NATURAL, NONNEGATIVE, POSITIVE, PROBABILITY, REAL

__all__ = [
    "COUNT",
    "NATURAL",
    "NONNEGATIVE",
    "POSITIVE",
    "PROBABILITY",
    "REAL",
    "DeriveError",
    "Paper",
    "audit",
    "precisely",
]

_HOMES = {
    "DeriveError": "derive.errors",
    "Paper": "derive.script.paper",
    "audit": "derive.api.notebook",
    "precisely": "derive.api.precise",
}


def __getattr__(name: str) -> Any:
    if name not in __all__:
        raise AttributeError(f"module 'derive' has no attribute {name!r}")
    return getattr(import_module(_HOMES.get(name, "derive.script.symbols")), name)
