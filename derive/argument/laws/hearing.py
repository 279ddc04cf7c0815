"""The readings that the document's laws give a step."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from itertools import islice, product

import sympy as sp

from derive.argument.laws import events
from derive.argument.laws.casting import Cast, conditioned
from derive.argument.laws.nodes import made, named, tree_of
from derive.argument.laws.quantities import CONVENTIONS
from derive.argument.laws.samples import Sample, samples_in
from derive.argument.laws.sources import Source, Sources
from derive.argument.meaning.expansion import Definition, substituted
from derive.argument.meaning.reading import Read, Reading, Texts, read
from derive.argument.meaning.readings import Readings
from derive.argument.trials.link import Link
from derive.argument.trials.worlds import Worlds
from derive.latex import Habit, Node
from derive.theory import laws, roles, terms
from derive.theory.facts import (
    BELIEFS,
    CHANCES,
    JOINT,
    LIKELIHOODS,
    OF_A_COPULA,
    OF_A_PAIR,
    POSTERIOR,
    PREDICTIVE,
    PRIOR,
    SAMPLED,
    Fact,
    Reach,
    Role,
    Sense,
)
from derive.witnesses.idle import without_idle

_MOST_CHOICES = 8
_EULER = r"\gamma", sp.EulerGamma
Chosen = tuple[Source, ...]


class Hearing:
    def __init__(self, link: Link, role: Fact | None, worded: bool = True) -> None:
        """`role` is that of the first member. If `worded`, the convention that the words name binds."""
        self.worded, self.sense = worded, role.sense if role and worded else Sense.NONE
        self.link, self.setting, self.role = link, link.setting, role
        self.played = role.role if role else Role.NONE
        self.trees = [tree for tree in link.plain.trees if tree]
        self.head = terms.as_call(self.trees[0])
        self.sources = Sources(self.setting, self._unfolded, worded)

    def readings(self, later: bool = False) -> Iterator[tuple[Chosen, Read]]:
        """The nearest laws first. The `later` ones are those that the document gives after the step."""
        for chosen in self._choices(later):
            for samples, (form, words) in product(self._samples, self._conventions):
                reading = self._reading(chosen, samples, form)
                if found := self._unfolded(self.link.texts, replace(reading, says=words or reading.says)):
                    yield chosen, (self.worded and self._special(found)) or found

    def _choices(self, later: bool) -> Iterator[Chosen]:
        variables = self._variables
        if self._invariant:
            return iter([()])
        if not (variables or self._likelihood or self._copula or any(map(is_named, self.trees))):
            return iter(())
        options = [list(self.sources.of(name, later, together=len(variables) > 1)) for name in variables]
        if self._likelihood and not all(options):  # the laws are needed only for a mean over the data
            return iter([()])
        consistent = (
            chosen
            for chosen in product(*options)
            if len({s.manner for s in chosen} - {""}) < 2 and _is_alike(chosen)
        )
        return islice(consistent, _MOST_CHOICES)

    def _reading(self, chosen: Chosen, samples: tuple[Sample, ...], form: int) -> Reading:
        used = (*chosen, *filter(None, [self._copula]))
        premises = tuple(dict.fromkeys(d for source in used for d in source.definitions))
        facts = [*(f for source in used for f in source.facts if not f.role), self._likelihood, self.role]
        logarithm = self._tree(self._likelihood) if self._likelihood else None
        is_product = bool(self._likelihood and self._likelihood.role is Role.LIKELIHOOD)
        if logarithm and is_product:
            logarithm = made("apply", made("group", logarithm, text="("), text=r"\log")
        cast = Cast(
            tuple(zip(self._variables, (source.law for source in chosen), strict=False)),
            tuple(filter(None, facts)),
            self.head,
            self.role,
            premises[0].head if len(chosen) == len(premises) == 1 else None,
            samples,
            logarithm,
            roles.name_of(tree_of(self._likelihood.parts[0]))
            if logarithm and not is_product and self._likelihood
            else "",
            self._invariant,
            self._copula.law if self._copula else None,
            form,
        )
        return Reading(
            premises=(*premises, *self._customs(samples)),
            cast=cast,
            varying=(self.head.children[0].text,) if self.is_posterior else self.link.plain.reading.varying,
            says=next((source.says for source in chosen if source.says), ""),
        )

    def _special(self, found: Read) -> Read | None:
        """With values for just those parameters of the law that the result does not have."""
        if not found.sides or not found.sides.names[1] < found.sides.names[0]:
            return None
        special = self._unfolded(found.texts, found.reading, values=True) or found
        if special.sides and special.sides.strays and not special.sides.names[1]:
            special = self._without_idle(special)
        return special if special.sides and not special.sides.strays else None

    def _without_idle(self, found: Read) -> Read:
        """A number needs no value for a parameter that cancels."""
        assert found.sides
        if len(found.sides.free) > 2 or found.sides.cost >= 3 or found.sides.opaque:
            return found
        left, domain = found.sides.left, next(Worlds(found.sides, self.setting).plausible())
        return replace(found, sides=replace(found.sides, left=without_idle(left, found.sides.free, domain)))

    def _unfolded(self, texts: Texts, reading: Reading, values: bool = False) -> Read | None:
        """With the definitions of all that only one side has. With `values`, None unless one is put in."""
        found = read(texts, reading, self.setting)
        is_explained = found.sides and not found.sides.strays
        more = reading.premises if is_explained else Readings(found, self.setting, True).explained(values)
        if reading.cast and reading.cast.itself and found.sides:
            more = tuple(d for d in more if d in reading.premises or not _is_namesake(d, found.names[0]))
        if more != reading.premises:
            found = read(texts, replace(reading, premises=more), self.setting)
        elif values:
            return None
        if found.sides and not found.sides.model.lawful:
            return None
        if found.sides and _EULER[0] in found.sides.names[1] - found.sides.names[0]:
            choices = replace(found.reading.choices, values=(_EULER,))
            found = read(texts, replace(found.reading, choices=choices), self.setting)
        is_generic = found.sides and "G" in set().union(
            *found.sides.names
        )  # a baseline, not Barnes's function
        if found.sides and found.sides.has_unknowns and not found.reading.habits and not is_generic:
            found = read(texts, replace(found.reading, habits=frozenset({Habit.CUSTOMS})), self.setting)
        return found if found.sides and not found.sides.has_unknowns and not found.sides.model.ranks else None

    @cached_property
    def _variables(self) -> list[str]:
        beliefs = [fact.subject for fact in self.sources.facts if fact.subject in BELIEFS]
        found = list(events.subjects(self.trees, beliefs))
        subject = (roles.rank(self.role.subject) or [self.role.subject])[0] if self.role else ""
        if self._is_sampled:
            named = [sample.variable for samples in self._samples[:1] for sample in samples]
            has_own = all(any(f.subject == name for f in self.sources.facts) for name in named)
            has_own = has_own and (len(named) > 1 or not self.sources.printed(*CHANCES))
            needs_none = self._likelihood and self.played is not Role.DELTA_VARIANCE and not self._is_averaged
            found += [*([] if needs_none else named if has_own else [""]), *[PRIOR] * self.is_posterior]
        elif self.played in OF_A_PAIR or self._is_conditional:
            found = [*self._pair, *found]
        elif (self.played, subject) == (Role.DENSITY, PREDICTIVE):
            found += ["", POSTERIOR]
        elif self.role and self.played not in OF_A_COPULA and not is_named(self.trees[0]):
            found.append(subject if roles.is_variable(subject) or subject in BELIEFS else "")
        return list(dict.fromkeys(found))

    @property
    def _pair(self) -> list[str]:
        """The two variables that the head names, or else those of the joint law."""
        named = [roles.subscript(child.text) or child.text for child in map(terms.bare, self.head.children)]
        if self.played in JOINT or self._is_conditional:
            return list(conditioned(self.head)) or roles.pair_of(self.head).split(",")
        if len(named) == 2 and all(map(roles.is_variable, named)):
            return named
        return next((fact.subject for fact in self.sources.printed(*JOINT)), "X,Y").split(",")

    @property
    def _is_conditional(self) -> bool:
        names = set(conditioned(self.head)) if self.role else set()
        return any(names == set(fact.subject.split(",")) for fact in self.sources.printed(*JOINT))

    @property
    def is_posterior(self) -> bool:
        return self.role is not None and (self.played, self.role.subject) == (Role.DENSITY, POSTERIOR)

    @property
    def _is_averaged(self) -> bool:
        return any(map(events.is_information, self.trees[0].walk()))

    @cached_property
    def _is_sampled(self) -> bool:
        is_scored = any(map(laws.is_score, self.trees[0].walk()))
        return is_scored or self.is_posterior or self.played in (*SAMPLED, Role.DELTA_VARIANCE)

    @cached_property
    def _likelihood(self) -> Fact | None:
        """The printed one, from which scores, estimates and posteriors follow."""
        printed = self.sources.printed(*LIKELIHOODS) if self._is_sampled else []
        is_own = self.played is Role.LIKELIHOOD or (self.played is Role.LOG_LIKELIHOOD and self._has_a_law)
        return next((fact for fact in printed if self._tree(fact) and not is_own), None)

    @property
    def _has_a_law(self) -> bool:
        return any(
            fact.role in CHANCES or fact.law for fact in self.sources.facts if fact.subject not in BELIEFS
        )

    @cached_property
    def _copula(self) -> Source | None:
        """Two variables are taken to have the document's copula, unless it gives their joint law."""
        is_needed = self.played in OF_A_COPULA or (
            len(self._variables) == 2 and not self.sources.printed(*JOINT)
        )
        return next(
            filter(None, map(self.sources.source, self.sources.printed(Role.COPULA) * is_needed)), None
        )

    @cached_property
    def _invariant(self) -> Node | None:
        """The estimate of a function of the parameters is that function of their estimates."""
        name = roles.estimated(self.head.text) if self.played is Role.ESTIMATOR else ""
        known = [d for d in self.setting.definitions if d.fact.reach >= Reach.REMOTE]
        hats = {d.key for d in known} | {node.text for node in terms.symbols(self.trees[-1])}
        for d in (d for d in known if d.key == name and not laws.needs_a_law(d.body)):
            estimates = {x: named(roles.hatted(x)) for x in d.body.free_names() if roles.hatted(x) in hats}
            return substituted(d.body, estimates) if estimates else None
        return None

    def _tree(self, fact: Fact) -> Node | None:
        return terms.parsed(fact.parts[-1], self.setting.style).tree

    def is_replaced(self, chosen: Chosen) -> bool:
        """Whether a nearer formula, which could not be used, may have brought in another law."""
        used = {fact for source in chosen for fact in source.facts}
        others = (
            fact for fact in self.sources.printed(*CHANCES) if fact.reach is Reach.NEAR and fact not in used
        )
        subjects = {fact.subject for fact in used}
        is_apart = bool(self._likelihood or self._copula or self.sources.printed(*JOINT, Role.MASS))
        return not is_apart and any(fact.subject in ("", *subjects) or "" in subjects for fact in others)

    @property
    def _conventions(self) -> list[tuple[int, str]]:
        if self.played in CONVENTIONS:
            named = {Sense.PLAIN: [(0, "")], Sense.OTHER: [(1, "")]}
            return named.get(self.sense, [(0, ""), (1, CONVENTIONS[self.played][1])])
        if self.played in (Role.DIVERGENCE, Role.MULTICOMPONENT):
            return [(0, ""), (1, "its two variables in the other order")]
        if self.played in (Role.SURVIVAL, Role.HAZARD) and self.sources.printed(Role.MASS):
            return [(0, ""), (1, "the other convention for whole numbers")]
        return [(0, ""), *[(1, "another parametrisation")] * any(map(is_named, self.trees))]

    @cached_property
    def _samples(self) -> list[tuple[Sample, ...]]:
        if not self._is_sampled:
            return [()]
        trees = [self.trees[-1], *filter(None, [self._tree(self._likelihood) if self._likelihood else None])]
        known = (d for d in self.setting.definitions if d.fact.reach >= Reach.SCOPE)
        found = samples_in([*trees, *(d.body for d in known if any(tree.mentions(d.key) for tree in trees))])
        if self._likelihood:
            return found[:1]
        is_censored = self.setting.statement.censored and not self._invariant
        return [samples for samples in found if not is_censored or any(s.censoring for s in samples)]

    def _customs(self, samples: tuple[Sample, ...]) -> Iterator[Definition]:
        """A bar is the mean. In one estimate, the others stand for their parameters."""
        names = {node.text for node in terms.symbols(self.trees[-1])}
        is_estimate = self.played is Role.ESTIMATOR and not self._invariant
        hats = sorted(name for name in names if name.startswith(r"\hat") and is_estimate)
        pairs = [*(sample.mean for sample in samples), *((name, roles.estimated(name)) for name in hats)]
        yield from filter(None, (self.setting.guessed(*pair) for pair in pairs))
        if self.played is Role.DELTA_VARIANCE:  # no abbreviation may hide a parameter from the derivative
            known = (d for d in self.setting.definitions if d.fact.reach >= Reach.SCOPE and not d.is_value)
            yield from (d for d in known if d.head.kind == "name" and d.key in names)


def is_named(tree: Node) -> bool:
    """Whether it calls the density of a law by that law's name."""
    return any(n.kind == "call" and len(n.text) > 1 and laws.spelled(n.text) for n in tree.walk())


def _is_alike(chosen: Chosen) -> bool:
    """A printed law is not taken as it stands for one variable, and with other parameters for the next."""
    return len({bool(source.manner) for source in chosen if source.definitions}) < 2


def _is_namesake(definition: Definition, names: set[str]) -> bool:
    """Whether it is from another section, and in other letters than a law that has a parameter so called."""
    is_apart = definition.head.kind == "name" and names.isdisjoint(definition.body.free_names())
    return is_apart and definition.fact.reach < Reach.SCOPE and bool(definition.body.free_names())
