"""What an interpretation takes for granted, and what it needs of a world."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import lru_cache

import sympy as sp

from derive.argument.meaning.chance import Law
from derive.argument.meaning.shapes import Rank
from derive.latex import Guess

POSITIVE = sp.Interval.open(0, sp.oo)

# SymPy is slow to make these, and the search for an edit asks for the same ones again and again.
function, table_of = lru_cache(1024)(sp.Function), lru_cache(1024)(sp.IndexedBase)


@lru_cache(8192)
def item_of(name: str, indices: tuple[sp.Expr | int, ...]) -> sp.Expr:
    return table_of(name)[indices]


@dataclass(frozen=True)
class Choices:
    """What an interpretation takes for granted."""

    values: tuple[tuple[str, sp.Expr], ...] = ()  # customary ones, and constants that are variables
    law: Law = Law.AS_STATED
    formal: bool = False  # an integral is any linear functional
    whole: bool = False  # an integral without limits is over the whole line
    matrices: bool = False  # capitals are matrices, though nothing says so
    symmetric: bool = False  # so are the square matrices that the author never transposes
    wide: bool = False
    convention: bool = False  # a word such as "kurtosis" has its second meaning
    decimals: bool = False  # each is a symbol, so that it can be varied


@dataclass
class Model:
    """What the expressions need of a world, besides numbers for their symbols."""

    sets: dict[sp.Basic, sp.Set] = field(default_factory=dict)  # of the symbols that are our own
    arrays: dict[str, sp.Expr] = field(default_factory=dict)  # by name
    positive: set[sp.Basic] = field(default_factory=set)  # the functions that are probabilities
    slopes: dict[sp.Basic, tuple[sp.Basic, int]] = field(default_factory=dict)  # f″ is of f, and of order 2
    decimals: dict[sp.Symbol, str] = field(default_factory=dict)
    ranges: dict[sp.Basic, sp.Set] = field(default_factory=dict)  # where the quantities of a law exist
    limits: list[sp.Basic] = field(default_factory=list)  # the same, as conditions
    guesses: list[Guess] = field(default_factory=list)
    ranks: Mapping[str, Rank] = field(default_factory=dict)
    sample: bool = False  # indices reach only a few independent items
    random: bool = False
    lawful: bool = False  # it holds a quantity of a law
    indefinite: bool = False  # an integral has no limits
