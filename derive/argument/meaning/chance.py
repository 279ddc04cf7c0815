"""E, Var and Cov on a sample space of a few digits, with variables independent only where that is said.

Each digit takes three values, and a random variable is a table of the digits that it may depend on.
"""

import re
from collections.abc import Callable, Sequence
from enum import Enum, auto

import sympy as sp

from derive.argument.meaning.setting import Setting
from derive.argument.meaning.shapes import name_of
from derive.latex import Foreign, Node
from derive.symbolic.linear import Entry, Grid
from derive.theory import terms
from derive.theory.facts import Kind

_LOOKS_RANDOM = re.compile(r"(?:\\(?:bar|tilde|mathbf|boldsymbol)\{)*(?:[A-Z]|\\hat|\\(?:var)?epsilon)")
_DECLARED = frozenset({Kind.RANDOM, Kind.INDEPENDENT, Kind.IDENTICAL})
_MOST_DIGITS = 4
SAMPLE = 3  # the most independent items


class Law(Enum):
    """What is taken of the variables, besides what the text says."""

    AS_STATED = auto()
    ALL_RANDOM = auto()  # every letter that occurs only inside the moments is random
    INDEPENDENT = auto()
    IDENTICAL = auto()


def moments(trees: Sequence[Node]) -> list[Node]:
    """None of them, if they are taken under several measures."""
    found = [node for tree in trees for node in tree.walk() if terms.moment(node)]
    return found if len({label for node in found if (label := terms.moment_label(node))}) < 2 else []


class Space:
    def __init__(self, trees: Sequence[Node], setting: Setting, law: Law) -> None:
        calls = moments(trees)
        inside = {name_of(node): node for call in calls for node in _values(call)}
        outside = {name_of(node) for tree in trees for node in _values(tree, stop=True)}
        alone = {name_of(a) for call in calls for a in map(terms.bare, call.children) if terms.is_symbol(a)}
        kinds = {name: setting.kinds(terms.unmarked(node.text)).keys() for name, node in inside.items()}
        self.random = [
            name
            for name in inside
            if kinds[name] & _DECLARED
            or (name in alone and Kind.SCALAR not in kinds[name])
            or (name not in outside and (law is Law.ALL_RANDOM or _LOOKS_RANDOM.match(name)))
        ]
        given = [terms.bare(a) for call in calls for a in call.children if a.kind == "given"]
        if not all(map(terms.is_symbol, given)) or (calls and not self.random):
            raise Foreign("an expectation whose random variables are not known", calls[0].span)
        free = law in (Law.INDEPENDENT, Law.IDENTICAL)
        apart = [n for n in self.random if free or kinds[n] & {Kind.INDEPENDENT, Kind.IDENTICAL}]
        items = [name for name in apart if name.endswith("_")]
        self.identical = {name for name in items if law is Law.IDENTICAL or Kind.IDENTICAL in kinds[name]}
        self.sample = [sp.Symbol(rf"\omega^{{[{n + 1}]}}") for n in range(SAMPLE)] if items else []
        own = [name for name in dict.fromkeys([*map(name_of, given), *apart]) if name not in items]
        self.own = {name: sp.Symbol(rf"\omega_{{{name}}}") for name in own}
        self.items = items
        rest = [sp.Symbol(r"\omega_{*}")] * any(name not in (*own, *items) for name in self.random)
        self.digits = [*self.sample, *self.own.values(), *rest]
        self.joint = [self.own[name] for name in own if name not in apart] + rest
        if len(self.digits) > _MOST_DIGITS or any(name_of(a) in items for a in given):
            raise Foreign("more random variables than are tried", calls[0].span)
        self.weights = {
            digit: sp.IndexedBase(f"P[{digit if digit not in self.sample else ''}]") for digit in self.digits
        }

    def outcome(self, name: str, indices: Sequence[sp.Expr]) -> tuple[sp.Expr, ...]:
        """Where to look a variable up in its table."""
        if name in self.items:
            digit = Entry(Grid(1, *self.sample), indices[0], 1)
            return (*indices[name in self.identical :], digit)
        if name in self.own:
            return (*indices, self.own[name])
        return (*indices, *self.digits) if name in self.random else tuple(indices)

    def mean(self, given: Sequence[Node]) -> Callable[[sp.Expr], sp.Expr]:
        fixed = {self.own[name_of(terms.bare(node))] for node in given}
        ranges = [(digit, 0, 2) for digit in self.digits if digit not in fixed]
        weight = sp.Mul(*(self.weights[d][d] for d in self.digits if d not in self.joint))
        weight *= self.weights[self.joint[0]][tuple(self.joint)] if self.joint else 1
        return lambda value: (
            total(weight * value, ranges) / total(weight, ranges) if ranges and value != 0 else value
        )


def total(term: sp.Expr, ranges: Sequence[tuple]) -> sp.Expr:
    """A `Sum`, without the checks and rewriting that make its constructor slow."""
    if isinstance(term, sp.Sum):
        term, ranges = term.function, [*term.limits, *ranges]
    result = sp.Expr.__new__(sp.Sum, term, *(sp.Tuple(*ends) for ends in ranges))
    result.is_commutative = True
    return result


def _values(node: Node, stop: bool = False) -> list[Node]:
    """The symbols that are neither indices nor limits. With `stop`, only those outside every moment."""
    if terms.is_symbol(node):
        return [node] * (node.text not in terms.CONSTANTS)
    if stop and terms.moment(node):
        return []
    parts = node.children[:1] if node.kind == "operator" else node.children
    return [value for part in parts for value in _values(part, stop)]
