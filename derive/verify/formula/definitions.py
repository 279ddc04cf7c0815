"""What a document says that a name stands for. Nothing says that it still holds, so it is only tried."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import lru_cache

import sympy as sp
from sympy.core.function import AppliedUndef

from derive.latex import Habit, Member, Node, Notation, Unreadable, clauses, read, to_latex, unwrapped
from derive.latex.vocabulary import CONSTANTS

_INFORMAL = Notation(habits=frozenset({Habit.INFORMAL}))
_DEEPEST = 3
_MOST_BODIES = 3
_LONGEST_CONSTRAINT = 80


@dataclass(frozen=True)
class Definition:
    name: str
    parameters: tuple[str, ...]
    bodies: tuple[str, ...]  # equal by the document's word; the last is usually the most explicit


def member(text: str, notation: Notation) -> Member:
    """A text that should be one expression. It holds the error if it is not."""
    try:
        first, *others = read(text, notation).members
    except Unreadable as error:
        return Member((0, len(text)), error=error)
    if others:
        return Member((0, len(text)), error=Unreadable("one expression is expected here", others[0].span))
    return first


def names(node: Node | None) -> set[str]:
    """The symbols and unknown functions of a tree."""
    return {part.text for part in node.walk() if part.kind in ("name", "call", "indexed")} if node else set()


def head(node: Node | None) -> tuple[str, tuple[str, ...]] | None:
    """The name and the parameters, if the tree is `a` or `f(x, y)`."""
    if node is None:
        return None
    if node.kind in ("name", "indexed"):
        return node.text, ()
    if node.kind == "mul" and [part.kind for part in node.children] == ["name", "group"]:
        node = replace(node.children[0], kind="call", children=node.children[1].children)
    parameters = tuple(part.text for part in node.children if part.kind == "name")
    is_call = node.kind == "call" and len(set(parameters)) == len(node.children)
    return (node.text, parameters) if is_call else None


@lru_cache(maxsize=4096)
def _definitions(text: str) -> tuple[Definition, ...]:
    if "=" not in text and r"\equiv" not in text and "eq" not in text:
        return ()
    try:
        chains = clauses(text := unwrapped(text)).chains
    except Unreadable:
        return ()
    found = []
    for chain in chains:
        count = next((n for n, r in enumerate(chain.relations) if r not in ("=", ":=")), len(chain.relations))
        first, *rest = (text[slice(*span)] for span in chain.members[: count + 1])
        if rest and (named := head(member(first, _INFORMAL).tree)):
            found.append(Definition(*named, tuple(rest)))
        elif len(rest) == 1 and (named := head(member(rest[0], _INFORMAL).tree)):
            found.append(Definition(*named, (first,)))
    return tuple(found)


@lru_cache(maxsize=4096)
def _constraint(text: str) -> sp.Expr | None:
    """The difference of the sides of a short equation, such as p + q = 1."""
    if len(text) > _LONGEST_CONSTRAINT or text.count("=") != 1:
        return None
    left, right = (member(side, _INFORMAL) for side in text.split("="))
    return None if left.error or right.error else left.expression - right.expression


class Definitions:
    def __init__(self, texts: Iterable[str]) -> None:
        self.texts = list(dict.fromkeys(texts))
        self.by_name: dict[str, list[Definition]] = {}  # the nearest first
        for text in reversed(self.texts):
            for definition in _definitions(text):
                self.by_name.setdefault(definition.name, []).append(definition)

    def notations(self, used: list[set[str]], base: Notation) -> Iterator[tuple[list[str], Notation]]:
        """Ways to apply the definitions to two members with these names, the likeliest first.

        A name that both members keep gets no number: `α = 1` nearby is only a special case.
        """
        defined = sorted((used[0] | used[1]) & set(self.by_name))
        one_sided = [name for name in defined if name in used[0] ^ used[1]]
        choices = [(one_sided, 0, 0), (defined, 0, _DEEPEST), *(([name], 0, 0) for name in defined[:4])]
        choices += [([name], age, 0) for name in one_sided[:2] for age in (1, 2)]
        seen = [base]
        for chosen, age, depth in choices:
            notation = self._applied(chosen, age, depth, base, frozenset(), used[0] & used[1])
            if notation not in seen:
                seen.append(notation)
                yield [n for n in chosen if n in notation.values or n in notation.functions], notation

    def special_cases(self, used: list[set[str]], base: Notation) -> Iterator[tuple[str, Notation]]:
        """Each name that both members keep, with the number that it was last given."""
        for name in sorted(used[0] & used[1] & set(self.by_name)):
            notation = self._applied([name], 0, 0, base, frozenset(), set())
            if name in notation.values and notation.values[name].is_number:
                yield f"{name} = {to_latex(notation.values[name])}", notation

    def constraints(self, used: set[str], base: Notation) -> Iterator[tuple[str, Notation]]:
        """Equations between these names, each solved for a name in which it is linear."""
        for text in reversed(self.texts):
            gap = None if _definitions(text) else _constraint(text)
            if gap is None or len(gap.free_symbols) < 2 or not {str(s) for s in gap.free_symbols} <= used:
                continue
            for symbol in sp.ordered(gap.free_symbols):
                rest, term = gap.as_independent(symbol, as_Add=True)
                if symbol.is_Symbol and not (slope := term / symbol).has(symbol):
                    yield text, replace(base, values={**base.values, symbol.name: -rest / slope})
                    break

    def _applied(
        self, chosen: list[str], age: int, depth: int, base: Notation, within: frozenset, kept: set[str]
    ) -> Notation:
        values, functions = dict(base.values), dict(base.functions)
        for name in chosen:
            for definition in self.by_name[name][age : age + 1]:
                value = self._value(definition, depth, base, within | {name}, kept)
                if value is not None and definition.parameters:
                    parameters = tuple(map(sp.Symbol, definition.parameters))
                    if value.has_free(*parameters):  # `E(X) = λ` defines no function
                        functions[name] = sp.Lambda(parameters, value)
                elif value is not None and not (value.is_number and name in kept):
                    values[name] = value
        return replace(base, values=values, functions=functions)

    def _value(
        self, definition: Definition, depth: int, base: Notation, within: frozenset, kept: set[str]
    ) -> sp.Expr | None:
        own = {name: sp.Symbol(name) for name in definition.parameters if name in CONSTANTS}
        notation = replace(base, values={**base.values, **own})
        bodies = [(text, member(text, notation)) for text in reversed(definition.bodies[-_MOST_BODIES:])]
        usable = [(t, body) for t, body in bodies if not body.error and not names(body.tree) & within]
        if not usable:
            return None
        text, body = min(usable, key=lambda pair: pair[1].expression.has(AppliedUndef))
        inner = sorted(names(body.tree).intersection(self.by_name).difference(definition.parameters))
        if depth and inner:
            deeper = member(text, self._applied(inner, 0, depth - 1, notation, within, kept))
            body = body if deeper.error else deeper
        return body.expression
