# Written by `derive build` as __init__.py. Do not edit.
"""NumPy and SciPy functions, each written from a verified result in the ledger."""

from . import (
    bounds,
    chain,
    copula,
    flaws,
    historic,
    pairs,
)

__all__ = [
    "bounds",
    "chain",
    "copula",
    "flaws",
    "historic",
    "pairs",
]
