"""Two members under one reading: parsed, expanded, interpreted, and made ready for comparison."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from enum import IntEnum
from functools import cached_property

import sympy as sp

from derive.argument.laws.casting import Cast, by_itself
from derive.argument.meaning.arrays import probed
from derive.argument.meaning.expansion import Definition, Expansion
from derive.argument.meaning.interpretation import Interpretation
from derive.argument.meaning.model import Choices
from derive.argument.meaning.setting import Setting
from derive.argument.meaning.shapes import Misfit, Rank
from derive.argument.meaning.sides import Sides
from derive.latex import Guess, Habit, Node, Unclear, Unreadable
from derive.latex.errors import shallow
from derive.theory import terms
from derive.theory.facts import Fact, Reach
from derive.theory.terms import Style
from derive.witnesses.consequence import solution

Texts = tuple[str, str]


class Weight(IntEnum):
    """What may come of a reading."""

    EXCUSES = 0  # if the step holds under it, the step is not flagged
    VERIFIES = 1
    ACCUSES = 2


@dataclass(frozen=True)
class Reading:
    habits: frozenset[Habit] = frozenset()
    choices: Choices = field(default_factory=Choices)
    premises: tuple[Definition, ...] = ()
    constraint: Fact | None = None  # an equation that the worlds must meet
    converse: bool = False  # the step is put into the constraint, to see whether it solves that
    varying: tuple[str, ...] = ()  # the sides need only be proportional, as functions of these
    cast: Cast | None = None  # the laws of its variables
    ceiling: Weight = Weight.ACCUSES
    says: str = ""  # prose: what it takes for granted, besides its premises

    def claim(self, members: Sequence[Node | None]) -> list[Node]:
        """The trees that are compared."""
        trees = [tree for tree in members if tree]
        return by_itself(self.cast, trees[-1]) if self.cast and self.cast.itself else trees

    def style(self, setting: Setting) -> Style:
        return setting.style._replace(habits=terms.INFORMAL | self.habits)


@dataclass(frozen=True)
class Read:
    reading: Reading
    texts: Texts
    trees: tuple[Node | None, ...] = (None, None)  # as printed
    sides: Sides | None = None
    guesses: tuple[Guess, ...] = ()
    used: tuple[Definition, ...] = ()
    error: Unreadable | Misfit | None = None
    faulty: int | None = None  # the member that cannot be read
    repeats: bool = False  # with its premises put in, the members are the same text
    expanded: tuple[Node, ...] = ()
    size: tuple[int, int] | None = None  # if the members are arrays
    arrays: tuple[sp.Expr, ...] = ()

    @property
    def facts(self) -> list[Fact]:
        constraint = [self.reading.constraint] if self.reading.constraint else []
        cast = self.reading.cast.facts if self.reading.cast else ()
        return list(dict.fromkeys([*(d.fact for d in self.used), *constraint, *cast]))

    @property
    def weight(self) -> Weight:
        """A value from another scope is stale; a formula from there cannot hold by chance."""
        reach = min((fact.reach for fact in self.facts), default=Reach.NEAR)
        if reach is Reach.DOUBTFUL or any(d.is_value and d.fact.reach is Reach.REMOTE for d in self.used):
            return Weight.EXCUSES
        return min(self.reading.ceiling, Weight.VERIFIES if reach is Reach.REMOTE else Weight.ACCUSES)

    @property
    def is_echo(self) -> bool:
        """Whether the sides are the same with no work: as they stand, or as one premise has them."""
        if self.reading.constraint or not self.sides:
            return self.repeats
        is_same = self.repeats or (self.sides.left == self.sides.right and not self.sides.closed)
        heads = [
            terms.literal(terms.squared(node) or node)
            for tree in self.trees
            if tree
            for node in [terms.as_call(terms.bare(tree))]
        ]
        is_copy = any([*map(terms.literal, (d.head, d.body))] == heads for d in self.used)
        return is_same and (
            is_copy or not self.used or (len(self.used) == 1 and terms.literal(self.used[0].head) in heads)
        )

    @cached_property
    def names(self) -> tuple[set[str], ...]:
        """Of each side, as it is printed with its premises put in: none has cancelled."""
        parts = ([node for node in tree.walk() if node.end > node.start] for tree in self.expanded)
        return tuple(
            {_name(node) for node in side if terms.is_symbol(node) or node.kind == "call"} for side in parts
        )

    @property
    def strays(self) -> int:
        """How many names only one side has."""
        assert self.sides
        printed = self.names[0] ^ self.names[1]
        return (
            len(self.sides.strays) if self.reading.constraint else min(len(self.sides.strays), len(printed))
        )

    @property
    def nodes(self) -> int:
        return sum(1 for tree in self.trees if tree for _ in tree.walk())


def _name(node: Node) -> str:
    return terms.family(node) + "_" if node.kind == "indexed" else terms.unmarked(terms.operator_of(node))


def read(texts: Texts, reading: Reading, setting: Setting, ranks: Mapping[str, Rank] | None = None) -> Read:
    """`ranks` spares the search for them, where the texts differ little from some that were read."""
    style = reading.style(setting)
    members = [terms.parsed(text, style) for text in texts]
    result = Read(reading, texts, tuple(member.tree for member in members))
    for n, member in enumerate(members):
        if member.error:
            return replace(result, error=member.error, faulty=n)
    ends = (reading.constraint.parts[0], reading.constraint.parts[-1]) if reading.constraint else ()
    members += [terms.parsed(text, style) for text in ends]
    if reading.converse:  # the step is taken for a definition, and the constraint is what is tried
        solved = setting.guessed(*texts)
        reading = replace(reading, premises=(*reading.premises, *filter(None, [solved])))
        members = members[2:]
    expansion = Expansion(reading.premises, reading.cast)
    try:
        with shallow((0, 0)):
            trees = [expansion(_at_estimates(tree)) for tree in reading.claim([m.tree for m in members])]
            if len(trees) < len(members) or (reading.converse and solved not in expansion.used):
                raise Unclear("an earlier equation that can be read")
            repeats = (
                _restates(trees) if reading.constraint else terms.literal(trees[0]) == terms.literal(trees[1])
            )
            result = replace(
                result,
                used=tuple(d for d in expansion.used if d in result.reading.premises),
                expanded=tuple(trees[:2]),
                repeats=repeats,
            )
            choices = replace(reading.choices, convention=bool(reading.cast and reading.cast.form))
            result = _interpreted(
                result, trees, Interpretation(trees, setting, style, choices, ranks), setting
            )
    except (Unreadable, Misfit) as error:
        return replace(result, error=error.with_traceback(None))
    guesses = (
        *(g for m in members for g in m.guesses),
        *(g for d in result.used for g in d.guesses),
        *result.guesses,
    )
    return replace(result, guesses=tuple(dict.fromkeys(guesses)))


def _restates(trees: list[Node]) -> bool:
    """Whether the step is its constraint. Its converse has only the constraint's sides."""
    return {*map(terms.literal, trees[:2])} == {*map(terms.literal, trees[2:] or trees[:1])}


def _interpreted(result: Read, trees: list[Node], meaning: Interpretation, setting: Setting) -> Read:
    values = []
    for n, tree in enumerate(trees):
        try:
            values.append(meaning.value(tree))
        except Unreadable as error:
            is_own = n < 2 and tree == result.trees[n]
            return replace(result, error=error.with_traceback(None), faulty=n if is_own else None)
    size = meaning.size(trees[0]) or meaning.size(trees[1])
    left, right, *ends = (
        probed(v) if meaning.size(tree) else v for v, tree in zip(values, trees, strict=True)
    )
    if ends:
        result = replace(result, repeats=result.repeats or {left, right} == {*ends})
        if not (solved := solution(ends[0] - ends[1], sp.Tuple(left, right))):
            raise Unclear("an equation that can be solved")
        slopes = sp.Tuple(left, right).atoms(sp.Derivative)
        if any(x in solved for slope in slopes for x, _ in slope.variable_count):
            raise Unclear("an equation that leaves the variable of the derivative free")
        left, right = left.xreplace(solved), right.xreplace(solved)
    if names := result.reading.varying:
        others = {sp.Symbol(name): sp.Symbol(rf"\check{{{name}}}") for name in names}
        if not left.has(*others) or not right.has(*others):
            raise Unclear("the variable in which the sides are proportional")
        left, right = left / left.subs(others), right / right.subs(others)
    sides = Sides.of(left, right, meaning.model, setting.survey)
    return replace(
        result, sides=sides, guesses=tuple(meaning.model.guesses), size=size, arrays=tuple(values[:2])
    )


def _at_estimates(node: Node) -> Node:
    """dL(θ̂)/dθ is the derivative at θ̂."""
    if not any(part.kind == "derivative" for part in node.walk()):
        return node
    children = [_at_estimates(child) for child in node.children]
    if node.kind == "derivative":
        body = children[0]
        for n, variable in enumerate(children[1::2]):
            stem = variable.text.replace("'", "")
            accented = (rf"\hat{{{terms.family_of(stem)}}}{stem[len(terms.family_of(stem)) :]}", stem + "^*")
            if (
                variable.kind == "name"
                and not body.mentions(stem)
                and (name := next(filter(body.mentions, accented), ""))
            ):
                children[1 + 2 * n] = replace(variable, text=name + "'" * variable.text.count("'"))
    return replace(node, children=tuple(children))
