"""The ways in which a document gives a variable its law."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from itertools import islice, product

from derive.argument.laws.casting import Cast, conditioned, with_formula
from derive.argument.laws.events import combined
from derive.argument.laws.nodes import TOTAL, given, made, named, named_laws, random_in, tree_of
from derive.argument.laws.support import Support, joint_supports, supports
from derive.argument.meaning.expansion import Definition
from derive.argument.meaning.reading import Read, Reading, Texts
from derive.argument.meaning.setting import Setting
from derive.argument.trials.trial import glance
from derive.argument.trials.worlds import Worlds
from derive.latex import Node
from derive.models.catalogue import FORMS, parameters_of
from derive.theory import terms
from derive.theory.facts import BELIEFS, CHANCES, JOINT, LIKELIHOODS, RATES, Fact, Reach, Role, Sort

_UNIT = Support("0", "1", False, True)


@dataclass(frozen=True)
class Source:
    """One way in which the document gives a law."""

    law: Node
    facts: tuple[Fact, ...]
    definitions: tuple[Definition, ...] = ()
    says: str = ""  # prose: what is guessed of it
    manner: object = ""  # two variables of one printed law, or of one name, are read the same way

    @property
    def reach(self) -> Reach:
        return min(fact.reach for fact in self.facts)


class Sources:
    def __init__(
        self, setting: Setting, unfolded: Callable[[Texts, Reading], Read | None], worded: bool
    ) -> None:
        """`unfolded` reads two texts with their definitions. If `worded`, the words for parameters bind."""
        self.setting, self.unfolded, self.worded = setting, unfolded, worded
        self.facts = setting.facts(Sort.LAW)[::-1]
        self._sound: dict[Fact, Source | None] = {}

    def printed(self, *kinds: Role) -> list[Fact]:
        """The formulas in these roles that may still hold, the nearest first."""
        return [fact for fact in self.facts if fact.role in kinds and fact.reach >= Reach.SCOPE]

    def of(self, variable: str, later: bool = False, together: bool = False) -> Iterator[Source]:
        """The nearest first. The `later` ones follow the step. With `together`, a joint law comes first."""
        facts = [fact for fact in self.facts if (fact.reach is Reach.DOUBTFUL) == later]
        joint = [f for f in facts if f.role in JOINT and (variable or "X") in f.subject.split(",")]
        margins = [
            replace(
                source,
                law=made("marginal", source.law, text=str(int(f.subject.endswith(variable or "?")))),
                manner=f,
            )
            for f in joint
            if (source := self.source(f))
        ]
        if not (together and any(fact.reach >= Reach.SCOPE for fact in joint)):
            yield from self._single(variable, facts)
        yield from margins
        yield from self._functions(variable) if not later else ()

    def _single(self, variable: str, facts: list[Fact]) -> Iterator[Source]:
        facts = [f for f in facts if f.role not in (*JOINT, Role.COPULA, *LIKELIHOODS)]
        facts = [f for f in facts if f.subject == variable or not {f.subject, variable} & {*BELIEFS}]
        if self.printed(*JOINT):
            facts = [f for f in facts if not (f.role and conditioned(tree_of(f.parts[0])))]
        if any(fact.role in CHANCES and fact.reach >= Reach.SCOPE for fact in facts):  # they cost less
            facts = [fact for fact in facts if fact.role not in RATES]
        instance = next((f for f in facts if not f.role and variable and f.subject == variable), None)
        for fact in facts:
            if not fact.role:
                is_its_own = fact.subject in ("", variable) or (not variable and not self._has_rivals(fact))
                yield from self._named(fact) if fact.law and is_its_own and instance in (None, fact) else ()
            elif (fact.subject in ("", variable) or not variable or instance or self._is_only(fact)) and (
                source := self.source(fact)
            ):
                own = source.law.children[1].text.upper()
                if instance and (values := self._values(source.definitions[0], instance)) is not None:
                    yield replace(source, law=given(source.law, values), facts=(fact, instance), manner=fact)
                if (
                    not variable
                    or variable in ((fact.subject,) if fact.subject else ("X", own))
                    or self._is_alone(fact, variable)
                ):
                    is_sure = not instance or facts.index(fact) < facts.index(instance)
                    yield source if is_sure else _remote(source)
                elif not instance:
                    yield _remote(source)

    def _is_alone(self, fact: Fact, variable: str) -> bool:
        """A law by its quantiles names no variable, so it is that of any which has no other."""
        return fact.role is Role.QUANTILE and all(f.subject != variable for f in self.facts)

    def _is_only(self, fact: Fact) -> bool:
        """Whether no other variable has a law, so that an author may call this one by another letter."""
        return {f.subject for f in self.facts} <= {"", fact.subject, *BELIEFS}

    def _functions(self, variable: str) -> Iterator[Source]:
        """As from `U = 1/X` or `Z = X + Y`."""
        for d in (d for d in self.setting.definitions if d.key == variable and d.fact.reach >= Reach.SCOPE):
            names = random_in(d.body)
            facts = [fact for fact in self.facts if fact.reach > Reach.DOUBTFUL]
            is_joint = bool(self.printed(*JOINT)) and len(names) > 1
            choices = (self.of(n, together=True) if is_joint else self._single(n, facts) for n in names)
            for chosen in islice(product(*choices), 2 * (0 < len(names) < 3)):
                known = {name: source.law for name, source in zip(names, chosen, strict=True)}
                if law := combined(d.body, known.get, None):
                    definitions = tuple(one for source in chosen for one in source.definitions)
                    used = (d.fact, *(fact for source in chosen for fact in source.facts))
                    yield Source(law, used, definitions, next((s.says for s in chosen if s.says), ""))

    def _has_rivals(self, fact: Fact) -> bool:
        """Whether another variable has a law nearby, so that a role alone does not tell whose it is."""
        return any(not f.role and f.subject != fact.subject and f.reach >= fact.reach for f in self.facts)

    def _named(self, fact: Fact) -> Iterator[Source]:
        arguments = [terms.parsed(part, self.setting.style).tree for part in fact.parts]
        words = fact.guards * self.worded
        found = named_laws(fact.law, list(filter(None, arguments)), words) if all(arguments) else []
        for law in found:
            names = " and ".join(parameters_of(FORMS[fact.law][int(law.text.partition(":")[2])]))
            says = f"the {fact.law} law by its {names}" if len(found) > 1 else ""
            yield Source(law, (fact,), says=says, manner=law.text.partition(":")[2] if says else "0")

    def _values(self, definition: Definition, instance: Fact) -> list[tuple[str, Node]] | None:
        """A variable's own parameters, for those of the printed law: λ₁ stands for λ."""
        arguments = [terms.parsed(part, self.setting.style).tree for part in instance.parts]
        if not arguments or not all(arguments):
            return None
        own = [terms.bare(child).text for child in definition.head.children[1:]]
        patterns = (f.parts for f in self.facts if not f.role and len(f.parts) == len(arguments))
        own = own or next((list(p) for p in patterns if all(map(definition.body.mentions, p))), [])
        letters = definition.body.free_names() - definition.head.free_names() - terms.CONSTANTS
        own = own or (list(letters) if len(letters) == 1 else [])
        stems = [terms.family(argument) for argument in arguments if argument and argument.kind == "name"]
        is_akin = len(stems) == len(arguments) and all(
            definition.body.mentions(stem) or stem in own for stem in stems
        )
        names = stems if is_akin else own if len(own) == len(arguments) and not instance.law else None
        return (
            [(name, value) for name, value in zip(names, arguments, strict=True) if value] if names else None
        )

    def source(self, fact: Fact) -> Source | None:
        """A formula that is no law by itself accuses nothing. It is flagged at its own place."""
        if fact not in self._sound:
            definition = Definition.of(fact, len(fact.parts) - 1, self.setting.style)
            law = self._lawful(fact) if definition else None
            self._sound[fact] = (
                Source(with_formula(law, definition.head), (fact,), (definition,))
                if definition and law
                else None
            )
        return self._sound[fact]

    def _lawful(self, fact: Fact) -> Node | None:
        texts = fact.parts[0], fact.parts[-1]
        if fact.role in (
            Role.QUANTILE,
            Role.COPULA,
            Role.JOINT_CDF,
            Role.JOINT_SURVIVAL,
        ):  # it has no mass to find
            return next((law for _, law in self._laws(texts, fact)), None)
        for support, found in self.itself(texts, fact):
            assert found.sides and found.reading.cast
            law = found.reading.cast.laws[0][1]
            is_cut_off = re.search(rf"1\s*-\s*{re.escape(law.children[1].text)}\s*(\\right)?\)", texts[1])
            is_unlikely = (
                fact.role is Role.KERNEL and not support.stated and (support.high == "1") != bool(is_cut_off)
            )
            if not is_unlikely and glance(Worlds(found.sides, self.setting)):
                return law
        return None

    def itself(self, texts: Texts, fact: Fact) -> Iterator[tuple[Support, Read]]:
        """The claim that the second text is a law in the fact's role, on each support that it may have."""
        if fact.role is Role.COPULA:
            head = terms.parsed(fact.parts[0], self.setting.style).tree
            found = self.unfolded(texts, Reading(cast=Cast(head=head, itself=fact.role)))
            yield from [(_UNIT, found)] if found else []
            return
        for support, law in self._laws(texts, fact):
            if found := self.unfolded(texts, Reading(cast=Cast((("", law),), itself=TOTAL))):
                yield support, found

    def _laws(self, texts: Texts, fact: Fact) -> Iterator[tuple[Support, Node]]:
        head, body = (terms.parsed(text, self.setting.style).tree for text in (fact.parts[0], texts[1]))
        role = fact.role
        if not head or not body or not (variable := _argument(head := terms.as_call(head))):
            return
        if role in (*JOINT, Role.COPULA):
            x, y = (named(child.text) for child in head.children[:2])
            for first, second in (
                [(_UNIT, _UNIT)] if role is Role.COPULA else joint_supports(x.text, y.text, fact.guards)
            ):
                inner = made("law", body, y, tree_of(second.low), tree_of(second.high))
                yield first, made("law", inner, x, tree_of(first.low), tree_of(first.high), text=role)
            return
        has_mass = role in (Role.CDF, Role.SURVIVAL) and any(
            len({f.subject, fact.subject} - {""}) < 2 for f in self.printed(Role.MASS)
        )
        is_whole = role is Role.MASS or has_mass or (role in CHANCES and variable.text == "k")
        for support in (
            [_UNIT]
            if role is Role.QUANTILE
            else supports(variable.text, body, texts[1], fact.guards, is_whole)
        ):
            kind = Role.MASS if support.discrete and role is Role.DENSITY else role
            if kind in CHANCES or not support.discrete:
                ends = (
                    tree_of(support.low),
                    tree_of(support.high),
                    *[made("number", text="1")] * support.discrete,
                )
                yield support, made("law", body, variable, *ends, text=kind)


def _argument(head: Node) -> Node | None:
    first = terms.bare(head.children[0]) if head.kind == "call" else None
    first = terms.bare(first.children[1]) if first and first.kind == "relation" else first
    return first if first and terms.is_symbol(first) and first.text not in terms.CONSTANTS else None


def _remote(source: Source) -> Source:
    """One that may verify, but not accuse."""
    return replace(source, facts=tuple(replace(fact, reach=Reach.REMOTE) for fact in source.facts))
