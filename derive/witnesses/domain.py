"""Where a claim is said to hold."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

import sympy as sp
from sympy.core.function import AppliedUndef
from sympy.core.relational import Relational
from sympy.logic.boolalg import Boolean

from derive.latex import to_latex

REALS = sp.Interval(-sp.oo, sp.oo)
_NAMED_SETS = {
    sp.S.Reals: REALS,
    sp.S.Naturals: sp.Range(1, sp.oo),
    sp.S.Naturals0: sp.Range(0, sp.oo),
    sp.S.Integers: sp.Range(-sp.oo, sp.oo),
}


@dataclass(frozen=True)
class Unknown:
    """An arbitrary function. A proof must hold for any; numerics can only try the examples."""

    examples: tuple[sp.Lambda, ...]
    distribution: bool = False  # a smooth, increasing distribution function on (0, ∞)
    called: bool = False  # nothing differentiates or integrates it, so its examples need not be written out


@dataclass(frozen=True)
class Domain:
    """A set for each symbol (an Interval, a Range of integers, or Complexes), and conditions between them."""

    sets: Mapping[sp.Basic, sp.Set] = field(default_factory=dict)  # for a sample, the set of each item
    conditions: tuple[Boolean, ...] = ()
    ties: Mapping[sp.Symbol, sp.Expr] = field(default_factory=dict)  # symbols that others determine
    sizes: Mapping[sp.IndexedBase, sp.Expr] = field(default_factory=dict)  # samples, counted from 1
    unknowns: Mapping[Any, Unknown] = field(default_factory=dict)
    tables: frozenset[sp.IndexedBase] = frozenset()  # samples with an item at every tuple of indices

    def set_of(self, symbol: sp.Basic) -> sp.Set:
        values = self.sets.get(symbol, REALS)
        return _NAMED_SETS.get(values, values)

    def having(self, symbol: sp.Basic, values: sp.Set) -> "Domain":
        return replace(self, sets={**self.sets, symbol: values})

    def where(self, *conditions: Boolean) -> "Domain":
        """The part of the domain that meets the conditions."""
        domain = self
        for condition in conditions:
            for part in sp.ordered(sp.And.make_args(condition)):
                domain = domain._narrowed(part)
        return domain

    def _narrowed(self, condition: Boolean) -> "Domain":
        if condition is sp.true:
            return self
        if isinstance(condition, sp.Eq):
            for symbol, value in (condition.args, condition.args[::-1]):
                value = value.subs(self.ties)
                if symbol.is_Symbol and symbol not in self.ties and not value.has(symbol):
                    ties = {other: tied.subs(symbol, value) for other, tied in self.ties.items()}
                    return replace(self, ties={**ties, symbol: value})
        symbol, values = _as_set(condition)
        if values is not None and symbol not in self.sets:
            return self.having(symbol, values)
        if values is not None and (common := _intersection(self.set_of(symbol), values)) is not None:
            return self.having(symbol, common)
        return replace(self, conditions=(*self.conditions, condition))

    def variables(self, *expressions: sp.Basic) -> list[sp.Basic]:
        """The symbols and samples that the expressions depend on, directly or by a condition, in order."""
        found = variables(expressions)
        while True:
            linked = [c for c in self.conditions if found & variables([c])]
            linked += [value for key, value in (*self.ties.items(), *self.sizes.items()) if key in found]
            if (more := variables(linked)) <= found:
                return sorted(found, key=str)
            found |= more

    def conditions_on(self, symbols: Iterable[sp.Basic]) -> list[Boolean]:
        known = set(symbols)
        return [condition for condition in self.conditions if variables([condition]) <= known]

    def functions(self, *expressions: sp.Basic) -> list[Any]:
        """The arbitrary functions that the expressions call."""
        return sorted({call.func for e in expressions for call in e.atoms(AppliedUndef)}, key=str)

    def latex(self, *expressions: sp.Basic) -> tuple[str, ...]:
        """What is assumed about the expressions' symbols."""
        used = self.variables(*expressions)
        own = [
            f"{to_latex(v)} = {to_latex(self.ties[v])}" if v in self.ties else _membership(v, self.set_of(v))
            for v in used
        ]
        return (*own, *map(to_latex, self.conditions_on(used)))


def variables(expressions: Iterable[sp.Basic]) -> set[sp.Basic]:
    found: set[sp.Basic] = set()
    for expression in expressions:
        samples = expression.atoms(sp.IndexedBase)
        labels = {sample.label for sample in samples}
        found |= samples | {s for s in expression.free_symbols if s.is_Symbol and s not in labels}
    return found


def _as_set(condition: Boolean) -> tuple[sp.Basic, sp.Set | None]:
    """The symbol and the set of a condition such as `x > 0`."""
    if isinstance(condition, sp.Contains) and condition.args[0].is_Symbol:
        symbol, values = condition.args
        values = _NAMED_SETS.get(values, values)
        if values == sp.S.Complexes or (
            isinstance(values, sp.Interval | sp.Range) and not values.free_symbols
        ):
            return symbol, values
    if isinstance(condition, Relational) and condition.rel_op not in ("==", "!="):
        strict = "=" not in condition.rel_op
        if condition.lts.is_Symbol and condition.gts.is_comparable:
            return condition.lts, sp.Interval(-sp.oo, condition.gts, True, strict)
        if condition.gts.is_Symbol and condition.lts.is_comparable:
            return condition.gts, sp.Interval(condition.lts, sp.oo, strict, True)
    return condition, None


def _intersection(first: sp.Set, second: sp.Set) -> sp.Set | None:
    if sp.S.Complexes in (first, second):
        return second if first == sp.S.Complexes else first
    common = first & second
    common = _NAMED_SETS.get(common, common)
    return common if isinstance(common, sp.Interval | sp.Range) else None


def _membership(variable: sp.Basic, values: sp.Set) -> str:
    name = to_latex(variable[sp.Symbol("j")] if isinstance(variable, sp.IndexedBase) else variable)
    if values == sp.S.Complexes:
        return rf"{name} \in \mathbb{{C}}"
    low, high = values.inf, values.sup
    if isinstance(values, sp.Range):
        if low.is_infinite:
            return rf"{name} \in \mathbb{{Z}}" + (rf"_{{\le {high}}}" if high.is_finite else "")
        last = f", {high}" if high.is_finite else ""
        return rf"{name} \in \{{{low}, {low + 1}, \ldots{last}\}}"
    below = "<" if values.right_open else r"\le"
    if low.is_infinite:
        return rf"{name} \in \mathbb{{R}}" if high.is_infinite else f"{name} {below} {to_latex(high)}"
    if high.is_infinite:
        return " ".join([name, ">" if values.left_open else r"\ge", to_latex(low)])
    return " ".join([to_latex(low), "<" if values.left_open else r"\le", name, below, to_latex(high)])
