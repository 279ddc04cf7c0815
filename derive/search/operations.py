"""The notes that are worth trying on a formula, by its letters and those of the formulas before it."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import product

from derive.judge.definitions import Definitions, head_of, is_head, result_of
from derive.judge.variables import argument_of, subjects
from derive.latex.survey import survey
from derive.notes.language import Form
from derive.notes.records import Case, Formula
from derive.theory.terms import CONSTANTS

_REACH = 8  # earlier displays
_OF_A_FUNCTION = (
    r"\frac{d}{d@} #",
    r"-\frac{d}{d@} #",
    "1 - #",
    r"-\log #",
    r"\log #",
    r"\frac{d}{d@} # / (1 - #)",
    r"\int_0^{@} # d@",
)
_OF_A_POINT = ("moment", "moment generating function", "Laplace transform", "quantile", "hazard rate")


@dataclass(frozen=True)
class Seen:
    """A formula, as far as its letters tell."""

    formula: Formula

    def __str__(self) -> str:
        return f"({self.formula.address})"

    @cached_property
    def result(self) -> str:
        return self.formula.members[max(result_of(self.formula))]

    @cached_property
    def name(self) -> str:
        head = head_of(self.formula.members[0]) if self.formula.relations else None
        return head.text if head else ""

    @cached_property
    def argument(self) -> str:
        return argument_of(self.formula)

    @cached_property
    def functions(self) -> frozenset[str]:
        return frozenset(re.findall(r"(?<![a-zA-Z\\])([FGHfgh])\s*(?:\\left)?\(", self.result))

    @cached_property
    def letters(self) -> frozenset[str]:
        return survey(self.result).usage[0] - CONSTANTS - self.functions - {"d"}


@dataclass(frozen=True)
class Reach:
    target: Seen
    earlier: list[Seen]  # the nearest first
    variable: str  # the last that was given a law

    @classmethod
    def of(cls, case: Case, definitions: Definitions) -> "Reach":
        before = [f for f in reversed(case.formulas) if f.key < case.key and f.relations[:1] == ("=",)]
        laws = [x for note, _ in case.scope for x in subjects(note)]
        return cls(Seen(definitions.formulas[case.key]), [Seen(f) for f in before], "".join(laws[-1:]))

    @cached_property
    def displays(self) -> list[Seen]:
        return [seen for seen in self.earlier if len(seen.formula.latex) > 15][:_REACH]


def of_a_function(reach: Reach) -> Iterator[str]:
    target, x = reach.target, reach.target.argument
    for seen in reach.displays if x else ():
        if seen.argument == x and seen.name != target.name and len(seen.letters ^ target.letters) < 2:
            yield from ("= " + form.replace("@", f" {x}").replace("#", str(seen)) for form in _OF_A_FUNCTION)


def by_a_parameter(reach: Reach) -> Iterator[str]:
    """As for a score U_a."""
    own = survey(reach.target.formula.members[0].partition("(")[0]).names[1:]
    for seen, x in product(reach.displays * bool(reach.target.name), own):
        if x in seen.letters and reach.target.letters <= seen.letters:
            yield rf"= \frac{{d}}{{d {x}}} {seen}"


def over_a_sample(reach: Reach) -> Iterator[str]:
    own = set(survey(reach.target.result).names)
    for seen in reach.displays:
        if f"{seen.argument}_i" in own and seen.letters - {seen.argument} <= reach.target.letters:
            yield from (rf"= \sum_{{i=1}}^n \log {seen}", rf"= \prod_{{i=1}}^n {seen}")


def for_a_member(reach: Reach) -> Iterator[str]:
    """A family, with the function that was given last."""
    target = reach.target
    for member in (seen for seen in reach.earlier[:4] if seen.name in tuple("FGH") and seen.argument):
        for seen in reach.earlier:
            is_of_it = member.name in seen.functions and member.name not in target.functions
            if is_of_it and target.letters - {target.argument} <= seen.letters | member.letters:
                yield f"= {seen} with {member.name}({member.argument}) = {member}"


def for_a_value(reach: Reach) -> Iterator[str]:
    target = reach.target
    for seen in reach.displays:
        lost = sorted(seen.letters - target.letters)
        if target.letters < seen.letters and len(lost) < 3 and target.name[:1] == seen.name[:1] != "":
            for values in product("10", repeat=len(lost)):
                yield f"= {seen} with " + ", ".join(f"{x} = {v}" for x, v in zip(lost, values, strict=True))


def inverted(reach: Reach) -> Iterator[str]:
    target = reach.target
    for seen in reach.displays:
        new = sorted(target.letters - seen.letters)
        if len(new) == 1 and new[0] in "upqUv" and seen.letters - target.letters == {seen.argument}:
            yield f"solves {seen} = {new[0]} for {seen.argument}"


def rearranged(reach: Reach) -> Iterator[str]:
    """From an equation, or a system, that has all its letters."""
    own = {name for text in reach.target.formula.members for name in survey(text).names}
    places = (seen.formula.address.partition(",")[0] for seen in reach.displays[:5])
    for place in dict.fromkeys(places):
        system = [
            seen for seen in reversed(reach.displays) if seen.formula.address.partition(",")[0] == place
        ]
        names = {name for seen in system for text in seen.formula.members for name in survey(text).names}
        is_solved = reach.target.name not in [seen.name for seen in system] or not is_head(
            reach.target.formula.members[0]
        )
        if len(own - names) < 2 < len(own) and is_solved and not reach.target.argument:
            yield "follows from " + ", ".join(map(str, system))


def of_the_law(reach: Reach) -> Iterator[str]:
    if reach.variable and reach.target.name and len(reach.target.result) > 5:
        kinds = _OF_A_POINT if reach.target.argument else ("mean", "variance", "median")
        yield from (f"{kind} of {reach.variable}" for kind in kinds)


Operation = Callable[[Reach], Iterator[str]]
# Those whose result is specific enough that a near miss is likelier a slip than a coincidence.
TELLING: tuple[Operation, ...] = (
    for_a_member,
    of_a_function,
    by_a_parameter,
    over_a_sample,
    inverted,
    rearranged,
)
OTHERS: tuple[Operation, ...] = (for_a_value, of_the_law)
OF_THE_TEXT = (Form.HOLDS, Form.DEFINES)  # the notes that leave it open what a formula follows from
