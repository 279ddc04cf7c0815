"""A step that holds under no reading, and what is so of it under one of them. Nothing is decided here."""

import cmath
from dataclasses import dataclass
from functools import cached_property

import sympy as sp

from derive.argument.meaning.reading import Read
from derive.argument.meaning.sides import Sides
from derive.argument.trials.link import Link
from derive.argument.trials.rounding import has_decimals
from derive.argument.trials.trial import State, Trial, has_no_solution, holds_in_part, is_singular
from derive.argument.trials.worlds import Worlds, quantifies
from derive.latex import Node
from derive.theory import terms
from derive.theory.facts import Cue, Reach, Sort, Standing, Statement, Tie
from derive.witnesses.numerics import estimate

SHORT, LONG = 8, 16  # nodes in a step; two shorter members may be alike by chance


@dataclass(frozen=True)
class Position:
    """Of a step in its chain."""

    first: bool  # it starts at the first member
    chained: bool
    reasoned: bool  # it cites something
    outvoted: bool  # the members on both sides of one of its own agree with each other


@dataclass(frozen=True)
class Case:
    link: Link
    read: Read
    position: Position

    @property
    def sides(self) -> Sides:
        assert self.read.sides
        return self.read.sides

    @property
    def statement(self) -> Statement:
        return self.link.setting.statement

    @property
    def trial(self) -> Trial:
        return self.link.tried(self.read)

    @cached_property
    def worlds(self) -> Worlds:
        return self.link.worlds(self.read)

    @cached_property
    def parts(self) -> list[Node]:
        return [node for tree in self.read.expanded for node in tree.walk()]

    @property
    def ties(self) -> set[Tie]:
        return {fact.tie for fact in self.read.facts} - {Tie.NONE}

    @property
    def is_equation(self) -> bool:
        return self.link.relation in ("=", "~=", "∝")

    @property
    def names_a_result(self) -> bool:
        return bool(self.link.labels) and self.position.first

    @property
    def is_reused(self) -> bool:
        """Whether it may be a variant: no word ties it to its name's formula, and it is short or a third."""
        if not self.names_a_result or self.statement.cue is Cue.CONCLUDES or self.ties - {Tie.PREVIOUS}:
            return False
        tree, definitions = self.read.trees[self.link.labels[0]], self.link.setting.definitions
        earlier = (
            (d for d in definitions if d.fact.reach >= Reach.SCOPE and d.head.kind == tree.kind)
            if tree
            else ()
        )
        same = {d.fact for d in earlier if tree and terms.literal(d.head) == terms.literal(tree)}
        return len(same) > (self.read.nodes >= LONG)

    @cached_property
    def is_warranted(self) -> bool:
        """Whether words call for each formula that it uses. Any other may be a variant, or hold no more."""
        concludes = self.statement.cue is Cue.CONCLUDES
        return all(
            fact.cue.introduces
            or fact.cue is Cue.EXPLAINS
            or fact.standing is not Standing.PRINTED
            or fact.tie in (Tie.CITED, Tie.PROOF)
            or (concludes and fact.tie is Tie.PREVIOUS)
            for fact in self.read.facts
        )

    @property
    def is_near(self) -> bool:
        return all(fact.reach is Reach.NEAR for fact in self.read.facts)

    @property
    def has_conditional_moment(self) -> bool:
        """Its value may come from a model that the text gives in words."""
        return any(terms.moment(node) and node.children[-1].kind == "given" for node in self.parts)

    @property
    def has_comments(self) -> bool:
        """Whether a comment speaks of its symbols, and so asks for it to be checked."""
        return any(c.fact.standing is Standing.DECLARED for c in self.worlds.binding)

    @property
    def has_bold_guess(self) -> bool:
        return any(not guess.mild for guess in self.read.guesses)

    @property
    def is_plain(self) -> bool:
        """Whether it rests on no other formula, and on no bold guess that nothing bears out."""
        is_bold = self.has_bold_guess or bool(self.read.reading.says)
        is_given = all(map(quantifies, self.read.facts)) and not self.may_define
        return is_given and (not is_bold or self.worlds.covered or self.is_outvoted)

    @property
    def is_outvoted(self) -> bool:
        return self.position.outvoted and not self.sides.opaque and not self.sides.strays

    @property
    def evaluates(self) -> bool:
        """Whether it works out an integral, a sum or the like, in just the same letters."""
        sides = self.sides
        if sides.antiderivatives:
            return sides.works_out and not sides.strays
        bound = {x.name for part in sides.atoms(sp.Integral) for x in part.variables}
        is_explained = not sides.strays or (sides.strays <= bound and sides.left.has(sp.Integral))
        return sides.works_out and not self.position.reasoned and is_explained

    @property
    def differentiates(self) -> bool:
        """Whether it is the derivative of something that the document defines, in just the same letters."""
        tree, sides = self.read.trees[0], self.sides
        used = self.read.used if not self.read.reading.constraint else ()
        is_defined = tree and tree.kind == "derivative" and used and all(terms.is_head(d.head) for d in used)
        is_known = not sides.has_unknowns and not sides.model.random and not self.has_bold_guess
        return bool(is_defined) and is_known and not sides.strays

    @property
    def is_general(self) -> bool:
        """Whether the text gives every variable its range, and it is no equation to be solved there."""
        if self.sides.closed:
            return bool(self.read.facts)
        if self.statement.universal and self.is_quantified:
            return True
        if not self.worlds.covered or self.trial.state not in (State.FAILS, State.VALUELESS):
            return False
        if self.sides.opaque and self.sides.has_constant_side:  # a condition on a function or a matrix
            return False
        is_linear = bool(self.sides.model.ranks) and not self.sides.strays
        return self.trial.diverges or self.is_partly_true or is_linear or has_no_solution(self.trial)

    @cached_property
    def is_quantified(self) -> bool:
        """Whether its own sentence, or a comment, says of every name what it ranges over."""
        is_own = all(quantifies(c.fact) or c.fact.cue is Cue.NONE for c in self.worlds.binding)
        if self.worlds.declared or (self.worlds.covered and is_own):
            return True
        said = {fact.parts[0] for fact in self.link.setting.facts(Sort.KIND) if quantifies(fact)}
        return self.statement.universal and bool(said) and set().union(*self.sides.names) <= said

    @property
    def is_bound(self) -> bool:
        """Whether an inequality is said to hold for all values, and is no mere condition on them."""
        sides = self.sides
        is_function = sides.has(sp.Function, sp.Integral, sp.Sum) and not sides.has(sp.Abs, sp.re, sp.im)
        is_meant = self.statement.universal or is_function or not sides.has_constant_side
        return self.is_quantified and not self.read.facts and is_meant

    @cached_property
    def is_partly_true(self) -> bool:
        return holds_in_part(self.trial)

    @cached_property
    def is_singular(self) -> bool:
        return not self.sides.opaque and not self.sides.strays and is_singular(self.trial)

    @property
    def may_define(self) -> bool:
        """Whether the chain starts like `Φ(x) = …`, which may give the letter a meaning of its own."""
        tree = self.read.trees[0]
        is_head = tree and tree.kind == "apply" and terms.is_call(tree) and tree.children[-1].kind == "name"
        return bool(is_head) and self.position.first and not self.worlds.declared

    @property
    def gives_value(self) -> bool:
        """Whether e, π or i is a variable here, as in `1 - π = 0.4`: its usual value is far from fitting."""
        values = self.sides.left, self.sides.right
        for own, other in ((0, 1), (1, 0)):
            used, rest = ({node.text for node in terms.symbols(self.read.expanded[n])} for n in (own, other))
            kinds = {node.kind for node in self.read.expanded[own].walk()}
            is_arithmetic = kinds.isdisjoint({"apply", "integral", "operator", "limit"})
            if used and is_arithmetic and not used & rest and values[other].is_Rational:
                usual, tolerance = estimate(values[own], {}), 0.2 if has_decimals(self.read) else 0.04
                fits = usual and cmath.isclose(usual, values[other], rel_tol=tolerance)
                return not values[own].is_Rational and not fits
        return False
