"""The laws that a step may be about, and the readings that they give it."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import islice, product

from derive.argument import casting
from derive.argument.casting import TOTAL, Cast, given, made, named_laws, tree_of
from derive.argument.expansion import Definition
from derive.argument.link import Link
from derive.argument.quantities import CONVENTIONS
from derive.argument.reading import Read, Reading, Texts, read
from derive.argument.readings import Readings
from derive.argument.support import Support, supports
from derive.argument.trial import glance
from derive.argument.worlds import Worlds
from derive.latex import Habit, Node
from derive.models.catalogue import FORMS, parameters_of
from derive.theory import laws, roles, terms
from derive.theory.facts import (
    BELIEFS,
    CHANCES,
    POSTERIOR,
    PRIOR,
    RATES,
    SAMPLED,
    Fact,
    Reach,
    Role,
    Sort,
)

_MOST_CHOICES = 8


@dataclass(frozen=True)
class Source:
    """One way in which the document gives a law."""

    law: Node
    facts: tuple[Fact, ...]
    definition: Definition | None = None
    says: str = ""  # prose: what is guessed of it

    @property
    def reach(self) -> Reach:
        return min(fact.reach for fact in self.facts)


class Sources:
    def __init__(self, link: Link, role: Fact | None) -> None:
        """`role` is that of the first member."""
        self.link, self.setting, self.role = link, link.setting, role
        self.trees = [tree for tree in link.plain.trees if tree]
        self.facts = self.setting.facts(Sort.LAW)[::-1]
        self._sound: dict[Fact, Source | None] = {}

    def readings(self, later: bool = False) -> Iterator[tuple[tuple[Source, ...], Read]]:
        """The nearest laws first. The `later` ones are those that the document gives after the step."""
        if not self._variables and not any(map(self.is_named, self.trees)):
            return
        choices = product(*(list(self._of(variable, later)) for variable in self._variables))
        consistent = (chosen for chosen in choices if len({_manner(source) for source in chosen}) < 2)
        for chosen in islice(consistent, _MOST_CHOICES):
            premises = tuple(dict.fromkeys(source.definition for source in chosen if source.definition))
            facts = [f for source in chosen for f in source.facts if not f.role] + [self.role] * bool(
                self.role
            )
            pairs = tuple(zip(self._variables, (source.law for source in chosen), strict=True))
            head = terms.as_call(self.trees[0])
            cast = Cast(pairs, tuple(filter(None, facts)), head, self.role, samples=self._samples)
            cast = replace(cast, own=premises[0].head if len(chosen) == len(premises) == 1 else None)
            says = next((source.says for source in chosen if source.says), "")
            varying = (head.children[0].text,) if self.is_posterior else self.link.plain.reading.varying
            for form, words in self._conventions:
                reading = Reading(
                    premises=(*premises, *self._means), cast=replace(cast, form=form), varying=varying
                )
                if found := self._unfolded(self.link.texts, replace(reading, says=words or says)):
                    yield chosen, self._special(found) or found

    def itself(self, texts: Texts, fact: Fact) -> Iterator[tuple[Support, Read]]:
        """The claim that the second text is a law in the fact's role, on each support that it may have."""
        head, body = (terms.parsed(text, self.setting.style).tree for text in (fact.parts[0], texts[1]))
        role, guards = fact.role, fact.guards
        variable = _argument(terms.as_call(head)) if head else None
        if role is Role.COPULA and (
            found := self._unfolded(texts, Reading(cast=Cast(head=head, itself=role)))
        ):
            yield Support("0", "1", False, True), found
            return
        if not body or not variable or role is Role.COPULA:
            return
        for support in supports(variable.text, body, texts[1], guards, role is Role.MASS):
            kind = Role.MASS if support.discrete and role is Role.DENSITY else role
            if kind is Role.MASS or not support.discrete:
                law = made("law", body, variable, tree_of(support.low), tree_of(support.high), text=kind)
                if found := self._unfolded(texts, Reading(cast=Cast((("", law),), itself=TOTAL))):
                    yield support, found

    def _special(self, found: Read) -> Read | None:
        """With values for just those parameters of the law that the result does not have."""
        if not found.sides or not found.sides.names[1] < found.sides.names[0]:
            return None
        special = self._unfolded(found.texts, found.reading, values=True)
        return special if special and special.sides and not special.sides.strays else None

    def _unfolded(self, texts: Texts, reading: Reading, values: bool = False) -> Read | None:
        """With the definitions of all that only one side has. With `values`, None unless one is put in."""
        found = read(texts, reading, self.setting)
        is_explained = found.sides and not found.sides.strays
        more = reading.premises if is_explained else Readings(found, self.setting, True).explained(values)
        if more != reading.premises:
            found = read(texts, replace(reading, premises=more), self.setting)
        elif values:
            return None
        if found.sides and not found.sides.model.lawful:
            return None
        if found.sides and found.sides.has_unknowns and not found.reading.habits:
            found = read(texts, replace(found.reading, habits=frozenset({Habit.CUSTOMS})), self.setting)
        return found if found.sides and not found.sides.has_unknowns and not found.sides.model.ranks else None

    @cached_property
    def _variables(self) -> list[str]:
        found = list(casting.subjects(self.trees))
        if self._is_sampled:
            named = [family.upper() for family, _ in self._samples]
            has_own = all(any(f.subject == v and not f.role for f in self.facts) for v in named)
            found += [*(named if has_own else [""]), *[PRIOR] * self.is_posterior]
        elif self.role:
            subject = (roles.rank(self.role.subject) or [self.role.subject])[0]
            found.append(subject if roles.is_variable(subject) or subject in BELIEFS else "")
        if self.role and self.is_named(self.trees[0]):
            found.pop()
        return list(dict.fromkeys(found))

    @property
    def is_posterior(self) -> bool:
        return self.role is not None and (self.role.role, self.role.subject) == (Role.DENSITY, POSTERIOR)

    @property
    def _is_sampled(self) -> bool:
        return self.is_posterior or (self.role is not None and self.role.role in SAMPLED)

    def is_replaced(self, chosen: tuple[Source, ...]) -> bool:
        """Whether a nearer formula, which could not be used, may have brought in another law."""
        used = {fact for source in chosen for fact in source.facts}
        return any(
            fact.role in CHANCES and fact.reach is Reach.NEAR and fact not in used for fact in self.facts
        )

    def is_named(self, tree: Node) -> bool:
        """Whether it calls the density of a law by that law's name."""
        return any(n.kind == "call" and len(n.text) > 1 and laws.spelled(n.text) for n in tree.walk())

    @property
    def _conventions(self) -> list[tuple[int, str]]:
        if self.role and self.role.role in CONVENTIONS:
            return [(0, ""), (1, CONVENTIONS[self.role.role][1])]
        return [(0, ""), *[(1, "another parametrisation")] * any(map(self.is_named, self.trees))]

    @cached_property
    def _samples(self) -> tuple[tuple[str, Node], ...]:
        """The families of data that the result adds up, multiplies or averages."""
        found: dict[str, Node] = {}
        result = self.trees[-1]
        explained = [
            d.body for d in self.setting.definitions if d.fact.reach >= Reach.SCOPE and result.mentions(d.key)
        ]
        for node in (n for tree in (result, *explained) if self._is_sampled for n in tree.walk()):
            if node.kind == "operator":
                items = (item for item in node.children[0].walk() if item.kind == "indexed")
                size = node.children[3] if roles.is_variable(node.children[3].text.upper()) else tree_of("n")
                found |= {terms.family(item): size for item in items}
            elif node.kind == "name" and len(node.text) == 7 and node.text.startswith(r"\bar{"):
                found.setdefault(node.text[5], tree_of("n"))
        return tuple(found.items())

    @cached_property
    def _means(self) -> list[Definition]:
        means = (
            (rf"\bar{{{x}}}", rf"\frac{{1}}{{{n.text}}} \sum_{{i=1}}^{{{n.text}}} {x}_i")
            for x, n in self._samples
        )
        return [d for name, mean in means if (d := self.setting.guessed(name, mean))]

    def _of(self, variable: str, later: bool) -> Iterator[Source]:
        facts = [fact for fact in self.facts if (fact.reach is Reach.DOUBTFUL) == later]
        facts = [f for f in facts if f.subject == variable or not {f.subject, variable} & {*BELIEFS}]
        if any(fact.role in CHANCES and fact.reach >= Reach.SCOPE for fact in facts):  # they cost less
            facts = [fact for fact in facts if fact.role not in RATES]
        instance = next((f for f in facts if not f.role and variable and f.subject == variable), None)
        for fact in facts:
            if not fact.role:
                is_its_own = fact.subject in ("", variable) or (not variable and not self._has_rivals(fact))
                yield from self._named(fact) if fact.law and is_its_own and instance in (None, fact) else ()
            elif (fact.subject in ("", variable) or not variable or instance) and (
                source := self._printed(fact)
            ):
                assert source.definition
                if instance and (values := self._values(source.definition, instance)) is not None:
                    yield replace(source, law=given(source.law, values), facts=(fact, instance))
                elif not variable or variable in (fact.subject, "X", source.law.children[1].text.upper()):
                    is_sure = not instance or facts.index(fact) < facts.index(instance)
                    yield source if is_sure else replace(source, facts=(replace(fact, reach=Reach.REMOTE),))

    def _has_rivals(self, fact: Fact) -> bool:
        """Whether another variable has a law nearby, so that a role alone does not tell whose it is."""
        return any(not f.role and f.subject != fact.subject and f.reach >= fact.reach for f in self.facts)

    def _named(self, fact: Fact) -> Iterator[Source]:
        arguments = [terms.parsed(part, self.setting.style).tree for part in fact.parts]
        found = named_laws(fact.law, list(filter(None, arguments)), fact.guards) if all(arguments) else []
        for law in found:
            names = " and ".join(parameters_of(FORMS[fact.law][int(law.text.partition(":")[2])]))
            yield Source(law, (fact,), says=f"the {fact.law} law by its {names}" if len(found) > 1 else "")

    def _values(self, definition: Definition, instance: Fact) -> list[tuple[str, Node]] | None:
        """A variable's own parameters, for those of the printed law: λ₁ stands for λ."""
        arguments = [terms.parsed(part, self.setting.style).tree for part in instance.parts]
        if not arguments or not all(arguments):
            return None
        own = [terms.bare(child).text for child in definition.head.children[1:]]
        stems = [terms.family(argument) for argument in arguments if argument and argument.kind == "name"]
        is_akin = len(stems) == len(arguments) and all(
            definition.body.mentions(stem) or stem in own for stem in stems
        )
        names = stems if is_akin else own if len(own) == len(arguments) and not instance.law else None
        return (
            [(name, value) for name, value in zip(names, arguments, strict=True) if value] if names else None
        )

    def _printed(self, fact: Fact) -> Source | None:
        """A formula that is no law by itself accuses nothing. It is flagged at its own place."""
        if fact not in self._sound:
            self._sound[fact] = None
            definition = Definition.of(fact, len(fact.parts) - 1, self.setting.style)
            for support, found in self.itself((fact.parts[0], fact.parts[-1]), fact):
                assert found.sides and found.reading.cast
                law = found.reading.cast.laws[0][1]
                is_cut_off = re.search(
                    rf"1\s*-\s*{re.escape(law.children[1].text)}\s*(\\right)?\)", fact.parts[-1]
                )
                if (
                    fact.role is Role.KERNEL
                    and not support.stated
                    and (support.high == "1") != bool(is_cut_off)
                ):
                    continue
                if definition and glance(Worlds(found.sides, self.setting)):
                    law = replace(law, children=(definition.head, *law.children[1:]))
                    self._sound[fact] = Source(law, (fact,), definition)
                    break
        return self._sound[fact]


def _manner(source: Source) -> object:
    """Two variables of one printed law, or of one name, are read the same way."""
    is_instance = source.definition and len(source.facts) > 1
    return (
        source.definition
        if is_instance
        else source.law.text.partition(":")[2]
        if not source.definition
        else ""
    )


def _argument(head: Node) -> Node | None:
    first = terms.bare(head.children[0]) if head.kind == "call" else None
    first = terms.bare(first.children[1]) if first and first.kind == "relation" else first
    return first if first and first.kind == "name" and first.text not in terms.CONSTANTS else None
