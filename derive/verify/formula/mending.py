"""The smallest edit, of either member, that makes a step hold."""

import itertools
import math
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass, replace

import sympy as sp

from derive.latex import Edit, Statement, Unreadable, dots, edits, to_latex
from derive.verify.formula.definitions import member
from derive.verify.formula.intent import Failure, Mend
from derive.verify.formula.link import Link
from derive.verify.formula.readings import Reader
from derive.verify.formula.sides import Sides, Unclear
from derive.verify.formula.trial import State, trial
from derive.verify.proof import closed_form
from derive.verify.proof.reduction import OPERATORS
from derive.verify.repair import Repair, Search, applied, described
from derive.verify.requirement import Requirement

_MOST_VERIFIED = 6
_MOST_SLIPS = 120
_MARGIN = 0.125  # by which an edit of the less suspicious member must be cheaper


@dataclass(frozen=True)
class Mending:
    end: int  # 0 or 1: which member
    repair: Repair
    mend: Mend


def mending(failure: Failure, reader: Reader, ends: list[int], most_edits: int) -> Mending | None:
    """`ends` are the members that may be edited, the more suspicious first."""
    searches = [(end, _Editor(failure, reader, end)) for end in ends] if most_edits else []
    stages: list[Callable[[_Editor], Iterator[tuple[Edit, ...]]]] = [_Editor.singles, _Editor.pairs]
    for stage in stages[:most_edits]:
        best: Mending | None = None
        for _, editor in searches:
            limit = best.mend.cost - _MARGIN if best else math.inf
            editor.search.edits = [edit for edit in editor.search.edits if edit.cost < limit]
            found = editor.first(stage(editor))
            best = found if found and found.mend.cost < limit else best
            if best and (editor.is_answer or failure.normalises):
                break
        if best:
            return best
    return None


def derived_form(failure: Failure, reader: Reader, end: int) -> Repair | None:
    """Where no edit helps: the value of the other member, in place of a result that has no operator."""
    link, requirement = failure.link, failure.trial.requirement
    own, other = link.members[end].expression, link.members[1 - end].expression
    if link.relation != "=" or link.reading.says or failure.sides.antiderivatives or own.has(*OPERATORS):
        return None
    if not (other.has(*OPERATORS) or (other.is_Rational and own.is_Rational)):
        return None
    form, _ = closed_form(other, requirement.domain)
    new = member(text := to_latex(form), link.reading.notation)
    if form.has(*OPERATORS) or new.error:
        return None
    holds = trial(Sides.of(new.expression, other, reader.survey), "==", reader.setting).state is State.HOLDS
    old = reader.texts[link.ends[end]]
    return Repair.of(old, [(0, len(old), text)]) if holds else None


def patterned(link: Link, reader: Reader, end: int) -> Repair | None:
    """The sign or digit that spoils the pattern of a series with dots."""
    error, other = link.members[end].error, link.members[1 - end]
    if not error or error.reason != dots.UNKNOWN or other.error or link.labelled:
        return None
    text, notation = reader.texts[link.ends[end]], link.reading.notation
    slips = [edit for edit in edits(text, notation) if edit.kind in ("sign", "digit")][:_MOST_SLIPS]
    readable = ((e, new) for e in slips if not (new := member(e.apply(text), notation)).error)
    for edit, new in itertools.islice(readable, _MOST_VERIFIED):
        with suppress(Unclear):
            sides = Sides.of(new.expression, other.expression, reader.survey)
            if trial(sides, "==", reader.setting).state is State.HOLDS:
                return described(text, edit.apply(text), (edit,))
    return None


class _Editor:
    def __init__(self, failure: Failure, reader: Reader, end: int) -> None:
        self.failure, self.reader, self.end = failure, reader, end
        link = failure.link
        self.text, self.notation = reader.texts[link.ends[end]], link.reading.notation
        self.other = link.members[1 - end].expression
        self.other_text = reader.texts[link.ends[1 - end]]
        found = failure.trial.check.counterexample
        letters = [name for name in self.notation.values if name in self.other_text]
        point = found.point if found else None
        self.search = Search(self.text, self.notation, self._demands, 0, point, letters)

    @property
    def is_answer(self) -> bool:
        """Whether the member is a bare number. Then it is likelier wrong than the sum that gave it."""
        tree = self.failure.link.members[self.end].tree
        return bool(tree and all(node.kind in ("number", "frac", "sign") for node in tree.walk()))

    def _demands(self, statement: Statement) -> list[Requirement]:
        if len(statement.members) != 1 or statement.members[0].error:
            return []
        try:
            sides = Sides.of(statement.members[0].expression, self.other, self.reader.survey)
        except Unclear as error:
            raise Unreadable(str(error), (0, 0)) from None
        original = self.failure.trial.requirement
        relation = original.relation.translate(str.maketrans("<>", "><")) if self.end else original.relation
        return [replace(original, left=sides.left, relation=relation, right=sides.right)]

    def singles(self) -> Iterator[tuple[Edit, ...]]:
        return self.search.singles()

    def pairs(self) -> Iterator[tuple[Edit, ...]]:
        """Two edits seldom act apart if one only gives the text a value, or takes out a stray letter."""
        strays = {x.name for x in self.failure.sides.strays if x in self.failure.trial.domains.loose}
        valued = (
            edit for edit, _ in self.search.values if edit.kind == "letter" and not self.failure.sides.cost
        )
        tidying = [edit for edit in valued if self.text[slice(*edit.changes[0][:2])] in strays]
        return itertools.chain(self.search.after(self.search.defining() or tidying), self.search.pairs())

    def first(self, candidates: Iterator[tuple[Edit, ...]]) -> Mending | None:
        worthy = ((chosen, found) for chosen in candidates if (found := self._weighed(chosen)))
        for chosen, (text, sides, mend) in itertools.islice(worthy, _MOST_VERIFIED):
            relation = self.failure.trial.requirement.relation
            if trial(sides, relation, self.reader.setting).state is State.HOLDS:
                return Mending(self.end, described(self.text, text, chosen), mend)
        return None

    def _weighed(self, chosen: tuple[Edit, ...]) -> tuple[str, Sides, Mend] | None:
        """None for an edit that makes the step hold by emptying it."""
        text = applied(self.text, chosen)
        expression = member(text, self.notation).expression
        left, right = (self.other, expression) if self.end else (expression, self.other)
        sides, before = Sides.of(left, right, self.reader.survey), self.failure.sides
        drops = not before.free <= sides.free
        vanishes = expression.is_zero and self.failure.link.members[self.end].expression.args
        bound = {x.name for part in before.atoms(sp.Integral, sp.Sum) for x in part.variables}
        rebinds = all({new, self.text[lo:hi]} & bound for edit in chosen for lo, hi, new in edit.changes)
        copies = "".join(text.split()) == "".join(self.other_text.split())
        ranges = [ends for part in expression.atoms(sp.Integral) for ends in part.limits if len(ends) == 3]
        if copies or any(low == high for _, low, high in ranges):
            return None
        if not sides.free and before.free and not rebinds:
            return None
        if vanishes and not self.failure.link.members[self.end].expression.is_Add:
            return None
        renames = any(edit.kind in ("letter", "subscript", "accent") for edit in chosen)
        fills = bool(sides.symbols[self.end] and not before.symbols[self.end])
        mend = Mend(len(chosen), expression == self.other, renames, sum(e.cost for e in chosen), fills, drops)
        return (text, sides, mend) if self.failure.accepts(mend) else None
