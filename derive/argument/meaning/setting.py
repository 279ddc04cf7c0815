"""The facts that bear on one statement, parsed."""

import re
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

import sympy as sp
from sympy.core.function import AppliedUndef
from sympy.logic.boolalg import Boolean

from derive.argument.meaning.expansion import Definition
from derive.latex import Notation, Unreadable, read_condition
from derive.latex.survey import Survey, survey
from derive.theory import terms
from derive.theory.facts import Fact, Kind, Reach, Sort, Standing, Statement
from derive.theory.terms import Style

_CONSTANT_AS_SUBJECT = re.compile(
    r"(?:^|[,<(]|\\leq?)\s*(i|e|\\pi)\s*(?:\\in\b|[=<>]|\\(?:[lg]|n)eq?\b|,\s*[a-z]\s*(?:=|\\in\b))"
)
_FUNCTIONS = (Kind.FUNCTION, Kind.EVEN, Kind.ODD)
_MOST_BODIES = 3


@dataclass(frozen=True)
class Condition:
    holds: Boolean
    fact: Fact


class Setting:
    def __init__(self, text: str, statement: Statement, seconds: float) -> None:
        """`seconds` is the safety net of one proof, or of one search for an edit."""
        self.statement, self.seconds = statement, seconds
        self.words = frozenset(statement.words)
        self.survey: Survey = survey(text[statement.members[0][0] : statement.members[-1][1]], self.words)

    def facts(self, sort: Sort) -> list[Fact]:
        return [fact for fact in self.statement.facts if fact.sort is sort]

    @cached_property
    def style(self) -> Style:
        surveys = [survey(part, self.words) for fact in self.facts(Sort.EQUATION) for part in fact.parts]
        called = frozenset(fact.parts[0] for fact in self.facts(Sort.KIND) if fact.kind in _FUNCTIONS)
        style = Style(
            self.survey.data.union(*(s.data for s in surveys)), called, self.words, self.survey.usage
        )
        patterns = (Definition.families(fact, style) for fact in self.facts(Sort.EQUATION))
        samples = {terms.family_of(f.parts[0]) for f in self.facts(Sort.KIND) if f.kind is Kind.IDENTICAL}
        data = style.data.union(samples, *patterns)
        defined = {f.parts[0].partition("(")[0] for f in self.facts(Sort.EQUATION) if "(" in f.parts[0]}
        own = frozenset(fact.parts[0] for fact in self.facts(Sort.KIND) if fact.kind is Kind.OWN)
        return style._replace(data=data, called=called | (defined & data), own=own)  # z_i may be z(x_i)

    @cached_property
    def definitions(self) -> list[Definition]:
        """The likeliest first: the nearest equation, with its last and usually most explicit member."""
        found = []
        for fact in reversed(self.facts(Sort.EQUATION)):
            bodies = dict.fromkeys([len(fact.parts) - 1, 1, len(fact.parts) - 2])
            found += [Definition.of(fact, n, self.style) for n in list(bodies)[:_MOST_BODIES] if n]
        return [definition for definition in found if definition]

    def kinds(self, name: str) -> dict[Kind, Fact]:
        """What is known of a name, or of its family: `X_i` is said of every item."""
        return self._kinds.get(terms.family_of(name) + "_", {}) | self._kinds.get(name, {})

    @cached_property
    def _kinds(self) -> dict[str, dict[Kind, Fact]]:
        known: dict[str, dict[Kind, Fact]] = {}
        for fact in self.facts(Sort.KIND):
            name = fact.parts[0]
            is_item = re.search(r"_\{?[ijkt]{1,2}\}?$", name)
            kinds = known.setdefault(terms.family_of(name) + "_" if is_item else name, {})
            if fact.kind in (Kind.SCALAR, Kind.VECTOR, Kind.MATRIX):  # a later rank shadows an earlier one
                sized = kinds.get(fact.kind) if len(fact.parts) == 1 else None
                for rank in (Kind.SCALAR, Kind.VECTOR, Kind.MATRIX, Kind.TRANSPOSED)[
                    : 3 + (fact.kind is Kind.SCALAR)
                ]:
                    kinds.pop(rank, None)
                fact = sized or fact
            kinds[fact.kind] = fact
        return known

    @cached_property
    def conditions(self) -> list[Condition]:
        """The nearest last. Each is one comparison or membership."""
        read = ((condition(fact.parts[0]), fact) for fact in self.facts(Sort.CONDITION))
        return [
            Condition(part, fact)
            for whole, fact in read
            if whole is not None
            for part in sp.ordered(sp.And.make_args(whole))
            if part.free_symbols and not part.has(AppliedUndef, sp.Sum, sp.Integral, sp.Limit, sp.Derivative)
        ]

    @cached_property
    def unread(self) -> list[Fact]:
        """The conditions that bind, but that no world can be held to."""
        usable = {c.fact for c in self.conditions}
        return [f for f in self.facts(Sort.CONDITION) if f.reach is Reach.NEAR and f not in usable]

    @cached_property
    def variables(self) -> frozenset[str]:
        """Those of i, e and π that the document shows to be variables."""
        facts = [fact for fact in self.statement.facts if fact.reach >= Reach.SCOPE]
        names = {
            name
            for f in facts
            if f.sort is Sort.CONDITION
            for name in _CONSTANT_AS_SUBJECT.findall(f.parts[0])
        }
        is_index = any(re.search(r"_\{?(?:[a-z],?)?i\b", name) for name in self.survey.names)
        is_index = is_index or any(fact.sort is Sort.ROLE and "(i)" in fact.parts[0] for fact in facts)
        kinds = (f for f in facts if f.sort is Sort.KIND and f.kind is not Kind.FUNCTION)  # π(θ) is a prior
        names |= {fact.parts[0] for fact in kinds} & terms.CONSTANTS
        return frozenset(names | {"i"} if is_index else names)

    @cached_property
    def spanned(self) -> frozenset[str]:
        """The names of "for all t > 0": the statement is about the whole of the range that it gives."""
        near = (c for c in self.conditions if c.fact.reach is Reach.NEAR)
        return frozenset(x.name for c in near for x in c.holds.free_symbols) & set(self.statement.ranging)

    def says_nothing_of(self, name: str) -> bool:
        """Whether custom is free to give the name its usual meaning."""
        subjects = {
            str(s) for c in self.conditions if c.fact.reach >= Reach.SCOPE for s in c.holds.free_symbols
        }
        defined = any(d.key in (name, name + "(") and d.fact.reach >= Reach.SCOPE for d in self.definitions)
        return name not in subjects and not defined and name not in self.style.own

    def guessed(self, head: str, body: str) -> Definition | None:
        """A definition that custom supplies."""
        fact = Fact(Sort.EQUATION, (head, body), standing=Standing.GUESSED)
        return Definition.of(fact, 1, self.style)

    def with_part(self, definition: Definition, text: str) -> Definition | None:
        """The definition with another text for its body."""
        parts = list(definition.fact.parts)
        parts[definition.part] = text
        return Definition.of(replace(definition.fact, parts=tuple(parts)), definition.part, self.style)


@lru_cache(maxsize=4096)
def condition(text: str) -> Boolean | None:
    values = {name: sp.Symbol(name) for name in _CONSTANT_AS_SUBJECT.findall(text)}
    try:
        return read_condition(text, Notation(values))
    except Unreadable:
        return None
