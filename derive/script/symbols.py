"""A paper's symbol table, as a script builds it up from the top of the paper to the bottom."""

import re
from collections.abc import Iterable
from dataclasses import replace
from typing import Any, TypeAlias

import sympy as sp
from sympy.core.relational import Relational

from derive.errors import DeriveError
from derive.latex import Notation, Unreadable, name, read_condition
from derive.witnesses.domain import Domain, Unknown

REAL = sp.Interval(-sp.oo, sp.oo)
POSITIVE = sp.Interval.open(0, sp.oo)
NONNEGATIVE = sp.Interval(0, sp.oo)
PROBABILITY = sp.Interval.open(0, 1)
NATURAL = sp.Range(1, sp.oo)
COUNT = sp.Range(0, sp.oo)

Condition: TypeAlias = str | sp.Basic | bool
Where: TypeAlias = Condition | Iterable[Condition] | dict[sp.Symbol, Any]


class SymbolTable:
    """What each printed name means from here on. A later declaration replaces an earlier one."""

    def __init__(self) -> None:
        self._values: dict[str, sp.Expr] = {}
        self._functions: dict[str, Any] = {}
        self._phrases: dict[str, sp.Basic] = {}
        self._data: set[str] = set()
        self._domain = Domain()

    def symbol(self, latex: str, values: sp.Set = REAL) -> sp.Symbol:
        """Declare a symbol and its values: an `Interval`, a `Range` of integers or `Complexes`."""
        symbol = sp.Symbol(self._free(latex))
        self._domain = self._domain.having(symbol, _checked(values))
        self._values[symbol.name] = symbol
        return symbol

    def symbols(self, names: str, values: sp.Set = REAL) -> tuple[sp.Symbol, ...]:
        """Declare several symbols, separated by spaces."""
        return tuple(self.symbol(latex, values) for latex in names.split())

    def sample(self, latex: str, size: sp.Symbol, values: sp.Set = REAL) -> sp.IndexedBase:
        """Declare indexed data: `y[1]` to `y[size]`, printed `y_j`."""
        sample = sp.IndexedBase(name(latex))
        self._data.add(sample.name)
        self._domain = replace(
            self._domain.having(sample, _checked(values)), sizes={**self._domain.sizes, sample: size}
        )
        return sample

    def arbitrary(self, latex: str, *examples: sp.Lambda, distribution: bool = False) -> Any:
        """Declare a function that may be any. Numerics try the examples, the nth of each together.

        A distribution function needs none: those declared one after another get unlike ones.
        """
        if distribution and not examples:
            examples = _distributions(len(self._domain.unknowns))
        if not examples:
            raise DeriveError(f"the arbitrary function {latex} needs an example for numerics to try")
        function = sp.Function(self._free(latex))
        self._functions[function.__name__] = function
        unknowns = {**self._domain.unknowns, function: Unknown(examples, distribution)}
        self._domain = replace(self._domain, unknowns=unknowns)
        return function

    def define(self, latex: str, meaning: Any) -> Any:
        """Give a meaning to a name, to a function (a `Lambda`), or to a whole phrase such as `P(T > t)`."""
        meaning = exact(meaning)
        if isinstance(meaning, sp.Lambda):
            self._functions[self._free(latex)] = meaning
            return meaning
        try:
            self._values[self._free(latex)] = meaning
        except Unreadable:
            self._phrases[latex] = meaning
        return meaning

    def _free(self, latex: str) -> str:
        """The canonical name, with any earlier meaning forgotten."""
        canonical = name(latex)
        self._values.pop(canonical, None)
        self._functions.pop(canonical, None)
        return canonical

    def _notation(self, *texts: str, derived: Any = None) -> Notation:
        """Only what the texts or a correction can use, so that changing another name keeps it cached."""
        letters, plain = _letters(" ".join(texts)), all(text.isascii() for text in texts)

        def usable(table: dict[str, Any]) -> dict[str, Any]:
            return {
                name: value
                for name, value in table.items()
                if not plain
                or value in (sp.Symbol(name), sp.Function(name), derived)
                or _letters(name) <= letters
            }

        tables = usable(self._values), usable(self._functions), usable(self._phrases)
        return Notation(*tables, frozenset(self._data), closed=True)

    def _conditions(self, where: Where) -> tuple[sp.Basic, ...]:
        if isinstance(where, dict):
            return tuple(sp.Eq(symbol, exact(value)) for symbol, value in where.items())
        items = [where] if isinstance(where, Condition) else list(where)
        if any(item is False or item is sp.false for item in items):
            raise DeriveError("a condition is plainly false; write Eq(a, b) and Ne(a, b), not == and !=")
        if any(item is True for item in items):
            raise DeriveError("a condition is Python's True; write Eq(a, b) and Ne(a, b), not == and !=")
        return tuple(read_condition(c, self._notation(c)) if isinstance(c, str) else exact(c) for c in items)


def exact(value: Any) -> Any:
    """A SymPy object in which each float is the decimal that was typed. Text is refused, never evaluated."""
    if isinstance(value, sp.MatrixExpr):
        value = value.doit(integrals=False).as_explicit()
    if isinstance(value, sp.MatrixBase):
        value = value.tolist()
    if isinstance(value, tuple | list):
        return sp.Tuple(*map(exact, value))
    if isinstance(value, float):
        return sp.Rational(repr(float(value)))
    if isinstance(value, int) and not isinstance(value, bool):
        return sp.Integer(value)
    if not isinstance(value, sp.Basic):
        raise DeriveError(f"a number or a SymPy expression is expected, not {value!r}")
    value = value.xreplace({e: e.doit(integrals=False) for e in value.atoms(sp.Determinant, sp.Trace)})
    floats = value.atoms(sp.Float)
    return value.xreplace({x: sp.Rational(str(x)) for x in floats}) if floats else value


def relations_of(relations: Any) -> tuple[Relational, ...]:
    found = tuple(relations) if isinstance(relations, list | tuple) else (relations,)
    if not all(isinstance(r, Relational) and r.rel_op != "!=" for r in found):
        raise DeriveError(
            "an equation or an inequality is expected; if SymPy settles it at once, pass evaluate=False"
        )
    return tuple(r.func(exact(r.lhs), exact(r.rhs), evaluate=False) for r in found)


def _distributions(count: int) -> tuple[sp.Lambda, ...]:
    """One with a light tail and one with a heavy one, for the function that has so many before it."""
    x, n = sp.Symbol("x"), count + 1
    return sp.Lambda(x, 1 - sp.exp(-((x / n) ** (1 + count % 2)))), sp.Lambda(x, 1 - 1 / (1 + x) ** n)


def _checked(values: Any) -> sp.Set:
    values = Domain({sp.S.Zero: values}).set_of(sp.S.Zero) if isinstance(values, sp.Set) else None
    if not (
        values == sp.S.Complexes or (isinstance(values, sp.Interval | sp.Range) and not values.free_symbols)
    ):
        raise DeriveError(
            "a symbol's values must be an Interval or a Range with numbers for ends, or Complexes"
        )
    return exact(values)


def _letters(latex: str) -> set[str]:
    """The Latin letters outside commands: whatever else differs, a name needs these to appear."""
    return set(re.findall("[a-zA-Z]", re.sub(r"\\[a-zA-Z]+", "", latex))) | set(_GREEK.findall(latex))


_GREEK = re.compile(
    r"(?i)\\(?:var)?(alpha|beta|gamma|delta|epsilon|eta|theta|lambda|mu|rho|sigma|tau|phi|chi|omega)"
)
