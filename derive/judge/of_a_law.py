"""What `density of X`, `variance of X` and their like claim."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property

from derive.judge import quantities
from derive.judge.definitions import (
    arguments_of,
    head_of,
    result_of,
)
from derive.judge.laws import Law
from derive.judge.subject import LETTERS, Step, Subject
from derive.judge.terms import (
    ONE,
    ZERO,
    Open,
    Term,
    at,
    derivative,
    log,
    name,
    names,
    relation,
)
from derive.judge.variables import argument_node, ends_of, mass, subjects
from derive.latex import Unreadable
from derive.notes import quantities as q
from derive.notes.language import split
from derive.theory import terms as trees


class OfALaw(Subject):
    @cached_property
    def gives_a_law(self) -> bool:
        variables = subjects(self.note)
        is_given = any(self.meanings.random.sources(x) or self.meanings.is_defined(x) for x in variables)
        is_ranked = any(":" in x or "(" in x for x in variables)
        return bool(variables) and (self.choices.anew or not (is_given or is_ranked))

    def law(self, body: Term) -> Law:
        random = self.meanings.random
        if self.note.parts[0] in q.JOINT:
            pair = random.joint(self.note, self.formula, body)
            return pair.marginal(pair.names[0])
        return random.printed(self.note, self.formula, body)

    def _lawful(self, member: int) -> Iterator[Step]:
        """The first formula for a law has only to be one."""
        kind = self.note.parts[0]
        if kind in (q.QUANTILE, q.HAZARD, q.CUMULATIVE_HAZARD, q.JOINT_CDF, q.JOINT_SURVIVAL) or not list(
            self._readable([member])
        ):
            return
        if kind in q.JOINT:
            yield Step(
                member, lambda term: (mass(self.law(term)), ONE), is_sanity=True, says="its total mass is 1"
            )
            return
        printed, x = (
            self.law(self.term(member)),
            self.meanings.random.letter_of(self.note, self.formula, self.term(member)),
        )

        def law(term: Term) -> Law:
            return replace(printed, forms={kind: lambda value: at(term, x, value) for kind in printed.forms})

        is_improper = self.note.parts[5] or (printed.has_atoms and names(*ends_of(printed)))
        if is_improper:
            yield Step(
                member,
                lambda t: (mass(law(t)), ONE),
                "<=",
                is_sanity=True,
                says="its total mass is at most 1",
            )
        else:
            yield Step(member, lambda t: (mass(law(t)), ONE), is_sanity=True, says="its total mass is 1")

    def _quantity(self) -> Term:
        kind, subject, given, _, point, _ = self.note.parts
        meanings = self.meanings
        try:
            parts = [meanings.drawn(meanings.tree(text), self.bound) for text in split(subject, ",")]
            events = [meanings.condition(given, self.bound | meanings.plain_names(given))] if given else []
        except Unreadable as error:
            raise Open(f"a note that can be read: {error.reason}") from None
        if len(parts) == 2 and kind in (*q.JOINT, "covariance", "correlation"):
            return self._of_two(kind, parts[0], parts[1], events)
        if len(parts) != 1 or kind not in (
            *quantities.NUMBERS,
            *quantities.OF_A_POINT,
            q.LIKELIHOOD,
            q.LOG_LIKELIHOOD,
        ):
            raise Open(f"{'two variables' if len(parts) == 1 else 'one variable'} for the {kind}")
        law = meanings.law_of(parts[0], events)
        if kind in quantities.NUMBERS:
            return quantities.NUMBERS[kind](law)
        if kind in (q.LIKELIHOOD, q.LOG_LIKELIHOOD):
            return self._likelihood(law, kind, parts[0])
        node = argument_node(self.formula)
        x = (
            meanings.read(point, self.bound)
            if point
            else meanings.term(node, self.bound)
            if node
            else self._stray(law)
        )
        return quantities.OF_A_POINT[kind](law, x)

    def _of_two(self, kind: str, first: Term, second: Term, given: list[Term]) -> Term:
        if kind not in q.JOINT:
            return self.meanings.spread(first, second, given, kind == "correlation")
        head = head_of(self.formula.members[0])
        x, y = (
            [name(trees.bare(node).text) for node in arguments_of(head)][:2]
            if head and len(arguments_of(head)) > 1
            else [name("x"), name("y")]
        )
        if kind == q.JOINT_DENSITY and (pair := self.meanings.random.pair(first.value, second.value)):
            return pair.at(*(x, y)[:: 1 if pair.names[0] == first.value else -1])
        sign = ">" if kind == q.JOINT_SURVIVAL else "<="
        chance = self.meanings.mean(ONE, given, [relation(first, sign, x), relation(second, sign, y)])
        return derivative(derivative(chance, x.value), y.value) if kind == q.JOINT_DENSITY else chance

    def _stray(self, law: Law) -> Term:
        """The one letter of the result that the law lacks."""
        own = self.term(max(result_of(self.formula))).free - law.free.free
        strays = [x for x in (*"xtysurnpk", *sorted(own)) if x in own]
        if not strays:
            raise Open(f"the point at which the {self.note.parts[0]} is taken: add `at x` to the note")
        return name(strays[0])

    def _likelihood(self, law: Law, kind: str, variable: Term) -> Term:
        """Of the sample that the result runs over, or else of one observation."""
        printed = self.term(max(result_of(self.formula)))
        totals = [part for part in printed.parts() if part.kind in ("sum", "product")]
        items = [
            (item, total)
            for total in totals
            for item in total.args[0].parts()
            if item.kind == "item" and total.value in item.free
        ]
        items.sort(
            key=lambda pair: (
                not pair[0].value.startswith(str(variable.value).lower()),
                pair[0].value[0] not in LETTERS,
            )
        )
        barred = next((x for x in LETTERS if rf"\bar{{{x}}}" in printed.free), "")
        if not items and not barred:
            single = next(
                (part for part in printed.parts() if part.kind == "item" and names(*part.args)), None
            )
            value = law.pdf(single or self._stray(law))
            return log(value) if kind == q.LOG_LIKELIHOOD else value
        item, total = (
            items[0] if items else (Term("item", barred, name("i")), Term("sum", "i", ZERO, ONE, name("n")))
        )
        each = law.pdf(item)
        return (
            Term("sum", total.value, log(each), *total.args[1:])
            if kind == q.LOG_LIKELIHOOD
            else Term("product", total.value, each, *total.args[1:])
        )
