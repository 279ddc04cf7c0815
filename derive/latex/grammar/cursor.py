"""The state that the parts of the parser share."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from functools import cached_property
from typing import TypeVar

from derive.latex import vocabulary as v
from derive.latex.errors import Foreign, Span, Unreadable
from derive.latex.notation import Guess, Habit, Notation, Phrases
from derive.latex.scanning.names import Spelling, is_single, spell, usage
from derive.latex.scanning.tokens import Tokens
from derive.latex.tree import Node

Found = TypeVar("Found")
_HINTS = {
    "": "something is missing here",
    r"\pm": "± stands for two formulas; give each on its own",
    r"\mp": "∓ stands for two formulas; give each on its own",
    r"\dots": "the terms that the dots stand for are not known",
    r"\gap": "it is unclear whether the formula goes on after this gap",
    r"\dd": "this differential belongs to no integral or derivative",
    ",": "a list cannot stand here; if it holds arguments, declare the function",
    **dict.fromkeys(v.DECORATIONS, "an accent must stand on one symbol"),
}


class Cursor:
    """A position in a range of tokens, and what is in scope there."""

    def __init__(self, tokens: Tokens, notation: Notation, phrases: Phrases) -> None:
        self.tokens = tokens
        self.keys = tokens.keys
        self.notation = notation
        self.phrases = phrases
        self.at = self.hi = self.depth = 0
        self.bars = 0  # open `|` at this level of brackets
        self.integrals: list[Node | None] = []  # open at this level, each with its differential once met
        self.indices: list[str] = [*notation.indices]  # bound by the enclosing sums, products and limits
        self.spent: frozenset[str] = frozenset()  # bound by those that have ended, in these brackets
        self.guesses: list[Guess] = []
        self.informal = Habit.INFORMAL in notation.habits
        self.signs = v.SIGNS | v.PAIRED_SIGNS if self.informal else v.SIGNS

    @property
    def key(self) -> str:
        return self.keys[self.at] if self.at < self.hi else ""

    def take(self, key: str) -> bool:
        found = self.key == key
        self.at += found
        return found

    def node(self, kind: str, lo: int, *children: Node, text: str = "") -> Node:
        """A node for the tokens from `lo` up to the cursor."""
        return Node(kind, *self.tokens.span(lo, self.at), children, text)

    def guess(self, lo: int, reading: str, rival: Habit | None = None, *, mild: bool = False) -> None:
        self.guesses.append(Guess(f"in ${self.tokens.quote(lo, self.at)}$, {reading}", rival, mild))

    def unexpected(self) -> Unreadable:
        if not self.key:
            return self.tokens.fault(_HINTS[""], self.at, self.at)
        if self.informal and self.key in v.FOREIGN:
            return Foreign(v.FOREIGN[self.key], self.tokens.span(self.at, self.at + 1))
        reason = _HINTS.get(self.key) or f"cannot read {self.tokens.quote(self.at, self.at + 1)} here"
        is_operator = self.key in v.SIGNS or self.key in v.TIMES or self.key == "/"
        return (self.tokens.fault if is_operator else self.tokens.refuse)(reason, self.at)

    def within(self, place: Span, rule: Callable[[], Node]) -> Node:
        """Apply a rule to a range, all of which it must consume. The cursor stays where it was."""
        saved = self.at, self.hi, self.bars, self.integrals, self.spent
        (self.at, self.hi), self.bars, self.integrals = place, 0, []
        node = rule()
        if self.at != self.hi:
            raise self.unexpected()
        self.at, self.hi, self.bars, self.integrals, self.spent = saved
        return node

    def attempt(self, rule: Callable[[], Found]) -> Found | None:
        """What a rule reads; or None, with the cursor where it was, if that is refused."""
        saved = self.at, self.hi, self.bars, self.integrals[:], self.spent, self.depth, self.indices[:]
        guessed = len(self.guesses)
        try:
            return rule()
        except Unreadable:
            self.at, self.hi, self.bars, self.integrals, self.spent, self.depth, self.indices = saved
            del self.guesses[guessed:]
            return None

    def argument(self) -> Span:
        lo, hi, self.at = self.tokens.argument(self.at)
        return lo, hi

    def bracketed(self) -> Span:
        """Step over the brackets that open here, and give the range inside them."""
        lo, hi = self.at, self.tokens.partner[self.at]
        if self.keys[hi] != v.BRACKETS[self.keys[lo]]:
            raise self.tokens.refuse("these brackets do not match", lo, hi + 1)
        self.at = hi + 1
        return lo + 1, hi

    def scripts(self) -> tuple[Span | None, Span | None]:
        """The subscript and the superscript that stand here, in either order."""
        found: dict[str, Span] = {}
        while (key := self.key) in ("_", "^") and key not in found:
            lo, hi, self.at = self.tokens.script(self.at)
            found[key] = lo, hi
        return found.get("_"), found.get("^")

    def variable(self, place: Span) -> Node:
        is_step = self.informal and self.keys[place[0]] == r"\Delta" and self.keys[place[0] + 1] in v.LETTERS
        found = spell(self.tokens, place[0] + is_step, place[1])
        if found and is_step:
            found.stem = rf"\Delta {found.stem}"
        if found is None or found.end != place[1] or found.exponent:
            raise self.tokens.refuse("one variable is expected here", *place)
        self.note_undefined(place[0], found)
        return Node("name", *self.tokens.span(*place), text=found.name)

    def note_undefined(self, lo: int, found: Spelling) -> None:
        """A macro that nothing defines may be a name, but may as well be a sign or a whole expression."""
        for at in range(lo, found.end):
            if v.is_undefined(key := self.keys[at]) and (self.informal or key in found.stem):
                if not self.informal:
                    raise self.tokens.refuse(f"cannot read {key} here", at)
                self.guesses.append(Guess(f"the macro `{key}`, which nothing defines, is taken for a name"))

    @cached_property
    def usage(self) -> tuple[frozenset[str], frozenset[str]]:
        """The names that the statement uses as numbers, and those it writes like `f(x)`."""
        (bare, called), elsewhere = usage(self.tokens), self.notation.usage
        return bare | elsewhere[0], called | elsewhere[1]

    def is_single(self, place: Span) -> bool:
        return is_single(self.tokens, place)

    def follows(self, habit: Habit) -> bool:
        return habit in self.notation.habits


class Rules(Cursor, ABC):
    """The rules of the parser that each kind of notation calls on for its own parts."""

    @abstractmethod
    def part(self, place: Span) -> Node: ...

    @abstractmethod
    def sum(self) -> Node: ...

    @abstractmethod
    def term(self) -> Node: ...

    @abstractmethod
    def product(self, first: Node | None = None) -> Node: ...

    @abstractmethod
    def at_factor(self) -> bool: ...

    @abstractmethod
    def factor(self) -> Node: ...

    @abstractmethod
    def raised(self, lo: int, base: Node, above: Span) -> Node: ...

    @abstractmethod
    def one(self) -> Node: ...
