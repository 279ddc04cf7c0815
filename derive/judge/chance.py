"""E, Var, Cov and P, for the variables that have a law. Any other is a quantity of which nothing is known."""

import re
from collections.abc import Sequence
from contextlib import suppress
from functools import cached_property

from derive.judge import calculus
from derive.judge.definitions import arguments_of, name_of, symbol
from derive.judge.expansion import Bound, every
from derive.judge.laws import Law
from derive.judge.meanings import Meanings
from derive.judge.supports import conjuncts
from derive.judge.terms import (
    BELOW_ALL,
    HALF,
    INFINITY,
    ONE,
    TRUE,
    ZERO,
    Open,
    Term,
    apply,
    at,
    cases,
    derivative,
    name,
    put,
    relation,
)
from derive.judge.variables import Variables, subjects
from derive.latex import Guess, Node, Unreadable
from derive.notes import quantities as q
from derive.notes.language import Form
from derive.theory import terms as trees
from derive.theory.laws import spelled

_BY_LETTER = {"f": Law.pdf, "F": Law.cdf, "S": Law.survival, r"\bar{F}": Law.survival}
_INDEPENDENT = ("independent", "identical")


class Chances(Meanings):
    @cached_property
    def random(self) -> Variables:
        return Variables(self)

    @cached_property
    def _lawful(self) -> set[str]:
        return {variable for note in self.definitions.notes for variable in subjects(note)}

    def variables_in(self, *terms: Term) -> list[str]:
        texts = sorted({x for term in terms for x in term.free})
        return [
            x
            for x in texts
            if x in self._lawful or (x[0] in self._lawful and re.fullmatch(r"._\{(.+:.+|\(.+\))\}", x))
        ]

    def drawn(self, node: Node, bound: Bound) -> Term:
        """A tree in which the random variables stand for themselves."""
        own = {
            part.text
            for part in trees.symbols(node)
            if part.text in self._lawful or part.text[0] in self._lawful
        }
        return self.term(node, bound | {x for x in own if self.variables_in(name(x))})

    def named(self, node: Node, arguments: list[Node] | None, bound: Bound) -> Term:
        is_event = trees.is_probability(node) and any(
            child.kind in ("relation", "and", "in", "or") for child in node.children
        )
        if arguments and (is_event or trees.moment(node)) and not self._is_function(node):
            return self._of_variables(node, bound) or self._phrase(node, bound)
        if " " in node.text.strip() and not symbol(node.text).indices and arguments and "(" in node.text:
            return self._phrase(node, bound)
        if arguments and (law := self._called(node, arguments, bound)):
            return law
        return super().named(node, arguments, bound)

    def _is_function(self, node: Node) -> bool:
        """As V(t) and E(x) may be."""
        plain = all(
            not re.match("[A-Z]", part.text) for child in node.children for part in trees.symbols(child)
        )
        return plain and node.text in self.style.functions | {"V"}

    def _phrase(self, node: Node, bound: Bound) -> Term:
        for d in self.definitions.of(trees.literal(node), self.origin)[:2]:
            if d not in self._within:
                with suppress(Open, Unreadable):
                    return self._body(d, bound)
        letters = sorted(
            x
            for x in node.free_names()
            if not re.match(r"[A-Z]|\\(math|bold)", x) and x not in trees.CONSTANTS
        )
        return Term("call", f"{trees.operator_of(node)}[{trees.literal(node)}]", *map(name, letters), ONE)

    def _called(self, node: Node, arguments: list[Node], bound: Bound) -> Term | None:
        """A density by the name of its law, as in `N(x; m, v)`, or of its variable, as in `f_X(x)`."""
        own, plain = symbol(node.text), [trees.bare(argument) for argument in arguments]
        if self._candidates(own, arguments) or node.text in self.laws or node.text in self.arbitrary:
            return None
        letter, _, label = node.text.partition("_")
        if (
            letter in _BY_LETTER
            and (variable := label.strip("{}")) in self._lawful
            and (law := self.random.law(variable))
        ):
            return _BY_LETTER[letter](law, self.term(plain[0], bound))
        key = (
            "normal"
            if node.text in ("N", r"\phi", r"\varphi") and len(plain) == 3
            else spelled(node.text) * (len(node.text) > 1)
        )
        if not key or len(plain) < 2 or node.text in (r"\gamma", r"\beta") or any(map(self.is_array, plain)):
            return None
        x, *values = self._all(plain, bound)
        with suppress(Open):
            law = self.random.named(key, [""] * len(values), values)
            self.grounds.guesses[Guess(f"${node.text}$ is taken for the {key} density", mild=True)] = None
            return law.pdf(x)
        return None

    def _of_variables(self, node: Node, bound: Bound) -> Term | None:
        if not self._lawful:
            return None
        try:
            parts = [self.drawn(child, bound) for child in arguments_of(node) if child.kind != "given"]
            given = [self.drawn(child, bound) for child in node.children if child.kind == "given"]
        except Open:
            return None
        capitals = {x for part in (*parts, *given) for x in part.free if re.fullmatch("[U-Z](_.*)?", x)}
        if not self.variables_in(*parts) or capitals - {*self.variables_in(*parts, *given)}:
            return None
        if any(event.kind not in ("relation", "and") for event in given):
            return None
        kind = trees.moment(node)
        if not kind:
            return self.mean(ONE, given, parts)
        return (
            self.mean(parts[0], given)
            if kind == "E"
            else self.spread(parts[0], parts[-1], given, kind == "Corr")
        )

    def spread(self, x: Term, y: Term, given: Sequence[Term] = (), is_scaled: bool = False) -> Term:
        """The covariance, or the correlation."""
        value = self.mean(x * y if x is not y else x**2, given) - self.mean(x, given) * self.mean(y, given)
        return value / (self.spread(x, x, given) * self.spread(y, y, given)) ** HALF if is_scaled else value

    def mean(self, body: Term, given: Sequence[Term] = (), events: Sequence[Term] = ()) -> Term:
        """Of the body where the events happen, given the others."""
        given = list(conjuncts(given))
        values = {c.args[0]: c.args[1] for c in given if c.value == "=" and c.args[0].value in self._lawful}
        given, events = (
            [put(c, values) for c in conjuncts(own) if c.args[0] not in values] for own in (given, events)
        )
        total = self._integrated(put(body, values), [*events, *given], values)
        return total / self._integrated(ONE, given, values) if given else total

    def _law(self, variable: str, values: dict[Term, Term]) -> Law:
        for other, value in values.items():
            if pair := self.random.pair(variable, other.value):
                return pair.section(variable, value).normalised()
        if not (law := self.random.law(variable)):
            raise Open(f"a law for ${variable}$: write a note such as `eq 1: density of {variable}`")
        return law

    def _integrated(self, body: Term, events: list[Term], values: dict[Term, Term]) -> Term:
        variables = self.variables_in(body, *events)
        variables.sort(key=lambda x: not any(_limit(event, name(x)) for event in events))
        laws = {x: self._law(x, values) for x in variables}
        if len(variables) == 2 and (pair := self.random.pair(*variables)):
            body = body * pair.at(*map(name, pair.names))
            laws = {
                x: Law({q.DENSITY: lambda _: ONE}, *ends)
                for x, ends in zip(pair.names, pair.supports, strict=True)
            }
        elif len(variables) > 1:
            self._note_independence(variables)
        for x in variables:
            own = [event for event in events if x in event.free]
            events = [event for event in events if event not in own]
            body = _over(laws[x], name(x), body, own)
        return cases((body, every(*events)), (ZERO, TRUE)) if events else body

    def _note_independence(self, variables: Sequence[str]) -> None:
        said = {
            name_of(x) for note in self.definitions.notes if note.form is Form.INDEPENDENT for x in note.parts
        }
        said |= {p.text for f in self.case.formulas for p in f.premises if p.kind in _INDEPENDENT}
        if len({x[0] for x in variables if ":" in x or "(" in x}) < sum(
            ":" in x or "(" in x for x in variables
        ):
            raise Open("the joint law of its order statistics")
        if not set(variables) <= said:
            self.grounds.guesses[Guess(f"${'$ and $'.join(variables)}$ are taken to be independent")] = None

    def law_of(self, subject: Term, given: Sequence[Term]) -> Law:
        """Of a variable, or of a function of variables."""
        given = list(conjuncts(given))
        values = {c.args[0]: c.args[1] for c in given if c.value == "=" and c.args[0].value in self._lawful}
        first, *others = self.variables_in(subject) or [next(iter(sorted(subject.free)), "X")]
        x, law = name(first), self._law(first, values)
        limits = [_limit(c, x) for c in given if c.args[0] not in values]
        if not all(limit and limit[0] != "=" and not self.variables_in(limit[1]) for limit in limits):
            raise Open("a condition that bounds the variable, or gives another its value")
        if limits:
            law = law.between(*_ends(law, list(filter(None, limits))))
        if not others:
            return law if subject is x else law.transformed(x, subject)
        return self._combined(subject, x, law, others)

    def _combined(self, subject: Term, x: Term, law: Law, others: list[str]) -> Law:
        def below(t: Term) -> Term:
            if subject.value == r"\min":
                return 1 - self.mean(ONE, (), [relation(t, "<", part) for part in subject.args])
            return self.mean(
                ONE,
                (),
                [
                    relation(part, "<=", t)
                    for part in (subject.args if subject.value == r"\max" else [subject])
                ],
            )

        def density(t: Term) -> Term:
            back = calculus.isolated(subject, x, name("level"), law.low is not BELOW_ALL)
            if not back:
                return at(derivative(below(name("level")), "level"), "level", t)
            rate = apply(r"\lvert", derivative(back, "level"))
            if pair := self.random.pair(x.value, others[0]):
                other = pair.section(others[0], back)
                return at(
                    other.total(lambda y: at(pair.section(x.value, y).pdf(back) * rate, others[0], y)),
                    "level",
                    t,
                )
            self._note_independence([x.value, *others])
            return at(self.mean(law.pdf(back) * rate), "level", t)

        def mean(f: object) -> Term:
            return self.mean(f(subject))  # type: ignore[operator]

        return Law({q.CDF: below, q.DENSITY: density}, BELOW_ALL, INFINITY, mean_of=mean)


def _limit(event: Term, x: Term) -> tuple[str, Term] | None:
    """How an event bounds x, as in `x <= end`, if x is a term of one side."""
    if event.kind != "relation" or event.value == "!=":
        return None
    for side, sign in enumerate((event.value, event.value.replace("<", ">"))):
        own, other = event.args[side], event.args[1 - side]
        terms = own.args if own.kind == "add" else (own,)
        if x in terms and x.value not in other.free and sum(x.value in term.free for term in terms) == 1:
            return sign, other - at(own, x.value, ZERO)
    return None


def _ends(law: Law, limits: list[tuple[str, Term]]) -> tuple[Term | None, Term | None]:
    """The a and the b of a < X ≤ b."""
    ends: dict[str, Term] = {}
    for sign, end in limits:
        end = end - int(law.discrete and sign in ("<", ">="))
        ends[sign[0]] = (
            apply(r"\min" if sign[0] == "<" else r"\max", ends[sign[0]], end) if sign[0] in ends else end
        )
    return ends.get(">"), ends.get("<")


def _over(law: Law, x: Term, body: Term, events: list[Term]) -> Term:
    """The mean over one variable, where the events happen."""
    limits = [limit for event in events if (limit := _limit(event, x))]
    if rest := [event for event in events if not _limit(event, x)]:
        body = cases((body, every(*rest)), (ZERO, TRUE))
    if value := next((end for sign, end in limits if sign == "="), None):
        if not law.discrete:
            raise Open("a law of whole numbers, for the chance of one value")
        return at(body, x.value, value) * law.pdf(value)
    low, high = _ends(law, limits)
    if x.value not in body.free:
        return body * law.chance(low, high)
    if not limits:
        return law.mean(lambda own: at(body, x.value, own))
    if law.has_atoms:
        return law.between(low, high).mean(lambda own: at(body, x.value, own)) * law.chance(low, high)
    return law.total(lambda own: at(body, x.value, own) * law.pdf(own), low and low + int(law.discrete), high)
