"""Equations in notes: those that a formula solves, and those that tie its names together."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from derive.judge import calculus, examples
from derive.judge.definitions import (
    head_of,
    is_zero,
    name_of,
    result_of,
    symbol,
)
from derive.judge.expansion import Bound
from derive.judge.floats import Point
from derive.judge.subject import Step, Subject
from derive.judge.terms import (
    ONE,
    ZERO,
    Open,
    Term,
    add,
    name,
    names,
    of,
    put,
    relation,
)
from derive.judge.variables import argument_of
from derive.latex import Unreadable
from derive.latex.survey import survey
from derive.notes.language import Form, split
from derive.notes.records import CITED


@dataclass(frozen=True)
class Tie:
    """An equation that the names must meet, solved for one of them."""

    unknown: Term
    value: Term
    text: str
    is_special: bool = False  # a note asks for it, and the paper does not


class Equations(Subject):
    def equations(self, text: str, bound: Bound) -> list[tuple[Term, Term]]:
        """The two sides of an equation in a note, or of each that a citation stands for."""
        if not CITED.sub("", text).strip():
            return [self._cited_equation(int(found[1]), bound) for found in CITED.finditer(text)]
        sides = [self.meanings.read(side, bound) for side in split(text, "(?<![<>!])=")]
        return list(zip(sides, sides[1:] or [ZERO], strict=False))

    def _cited_equation(self, key: int, bound: Bound) -> tuple[Term, Term]:
        formula = self.definitions.formulas[key]
        result = self.meanings.cited(key, None, bound)
        if is_zero(formula.members[-1]) or not formula.relations or (self.unknowns and self._is_a_score(key)):
            return result, ZERO
        head = head_of(formula.members[0])
        own = {head.text} if head and head.kind == "name" else set()
        other = 0 if result_of(formula) != [0] else len(formula.members) - 1
        return self.meanings.member(key, other, bound | own), result

    def _is_a_score(self, key: int) -> bool:
        return bool(
            re.match(r"\s*\\[dt]?frac\s*\{\s*(\\partial|d)", self.definitions.formulas[key].members[0])
        )

    def _solving(self, results: list[int]) -> Iterator[Step]:
        """The result is put into the equations, beside the results for the other unknowns."""
        bound = self.bound | {
            name_of(text) for text in self.unknowns if "(" not in text and not symbol(name_of(text)).indices
        }
        bound |= {x for text in self.unknowns if "(" in text for x in survey(text).usage[0]}
        unknowns = [self.meanings.read(text, bound) for text in self.unknowns]
        head = head_of(self.formula.members[0])
        mine = next(
            (n for n, text in enumerate(self.unknowns) if head and _plain(head.text) == name_of(text)), 0
        )
        others = {x: self._solution_for(self.unknowns[n], bound) for n, x in enumerate(unknowns) if n != mine}
        try:
            equations = [pair for text in self.note.parts[1:] for pair in self.equations(text, bound)]
        except Unreadable as error:
            raise Open(f"a note that can be read: {error.reason}") from None
        equations = [(self.substituted(a), self.substituted(b)) for a, b in equations]
        if not any(unknowns[mine] in set(side.parts()) for pair in equations for side in pair):
            raise Open(f"an equation that holds ${self.unknowns[mine]}$")
        used = names(*(side for pair in equations for side in pair))
        hats = {name(x): name(_plain(x)) for x in self.printed_names - used if _plain(x) in used}

        def sides(term: Term) -> tuple[Term, Term]:
            values = {x: put(value, hats) for x, value in (others | {unknowns[mine]: term}).items()}
            for _ in others:
                values = {x: put(value, values) for x, value in values.items()}
            weights = [of(Fraction(n + 3, 2 * n + 3)) for n in range(len(equations))]
            left, right = (
                add(*(w * put(pair[n], values) for w, pair in zip(weights, equations, strict=True)))
                for n in (0, 1)
            )
            return (left + 1, right + 1) if ZERO in (left, right) else (left, right)

        self.conditions += [relation(x, "<", ONE) for x in self._chances(equations)]
        self.conditions += [relation(ZERO, "<", x) for x in self._chances(equations)]
        yield from (Step(n, sides) for n in self._readable(results))

    def _chances(self, equations: list[tuple[Term, Term]]) -> list[Term]:
        """The u of `F(x) = u`."""
        cited = [self.definitions.formulas[int(m[1])] for m in CITED.finditer(" ".join(self.note.parts))]
        is_cdf = any(re.match(r"\s*(\\bar\W*)?[FGSR](?![a-z])", formula.members[0]) for formula in cited)
        return [b for _, b in equations if is_cdf and b.kind == "name" and b.value in "upqUvw"]

    def _solution_for(self, unknown: str, bound: Bound) -> Term:
        heads = (
            (f.key, head_of(f.members[0]))
            for f in self.case.formulas
            if f.relations[:1] == ("=",) and f.key != self.case.key
        )
        keys = [key for key, head in heads if head and _plain(head.text) == name_of(unknown)]
        if not keys:
            raise Open(f"a formula for ${unknown}$")
        return self.meanings.cited(min(keys, key=lambda key: abs(key - self.case.key)), None, bound)

    def ties(self, left: Term, right: Term) -> list[Tie]:
        """The equations among its conditions. Only those of a note may be a special case."""
        lets = [
            f"{n.parts[0]} = {n.parts[1]}"
            for n in self.definitions.notes
            if n.form is Form.LET and name_of(n.parts[0]) in self.bound - {argument_of(self.formula)}
        ]
        assumed = [
            text for note in self.definitions.notes if note.form is Form.ASSUME for text in note.conditions
        ]
        printed = [p.text for p in self.formula.premises if not p.kind and p.near]
        lets += [
            f"{head} = {value}"
            for head, value in self.substitutions
            if "(" not in head
            and (self.note.form in (Form.HOLDS, Form.DEFINES) or name_of(head) in left.free - self._seen)
        ]
        found: list[Tie] = []
        for text in dict.fromkeys(filter(_is_equation, (*printed, *self.note.conditions, *lets, *assumed))):
            is_cited = "⟨" in text
            own = frozenset() if is_cited else self.meanings.plain_names(text)
            try:
                pairs = self.equations(text, self.bound | own)
            except (Open, Unreadable) as error:
                if text in printed:
                    continue
                raise Open(f"a condition that can be read in place of ${CITED.sub('…', text)}$") from error
            for pair in pairs:
                a, b = (tied(self.substituted(side, self.printed_names), found) for side in pair)
                if tie := _tie(a, b, left, right, text, is_cited):
                    is_special = text not in printed and not is_cited and self._narrows(tie, left, right)
                    found.append(replace(tie, is_special=is_special))
                elif is_cited or (text in self.note.conditions and names(a, b) & names(left, right)):
                    self.untied.append(CITED.sub("…", text))
        return found

    def _narrows(self, tie: Tie, left: Term, right: Term) -> bool:
        """Whether a note's equation makes a special case of a letter that the member prints."""
        x, value = tie.unknown, tie.value
        is_printed = self.meanings.spellings.get(x, x.value) in self.printed_names and x.free <= left.free
        if not is_printed or x in set(value.parts()):
            return False
        if x.free <= right.free:
            return not value.free or value.kind == "name" or tie.text in self.note.conditions
        return not value.free and Point({}).number(value) in (0, 1)  # which would hide a stray letter


def tied(term: Term, ties: Sequence[Tie]) -> Term:
    for tie in ties:
        if tie.unknown in set(tie.value.parts()):  # weights that add up to a given total
            term = examples.with_items(term, tie.unknown.value, examples.defined(tie.unknown.args, tie.value))
        else:
            term = put(term, {tie.unknown: tie.value})
    return term


def _tie(a: Term, b: Term, left: Term, right: Term, text: str, is_cited: bool) -> Tie | None:
    used = names(left, right)
    if a.kind == "sum" and a.args[0].kind == "item" and a.args[0].value + "_" in used:
        item = Term("item", a.args[0].value, name("index"))
        return Tie(item, item * b / a, text)
    summed = {part.value for side in (a, b) for part in side.parts() if part.kind == "sum"}
    plain = [side for side in (a, b) if side.kind in ("name", "item", "call")]
    inner = [
        part
        for part in (a - b).parts()
        if part.kind in ("name", "item") and part.free <= (a - b).free - summed
    ]
    for x in (
        x for x in (*plain, *sorted(inner, key=lambda x: x.free <= left.free & right.free)) if x.free <= used
    ):
        is_once = x.kind != "item" or not any(
            p.kind == "item" and p.value == x.value and names(*p.args) & summed for p in (a - b).parts()
        )
        if is_once and (value := calculus.solved(a - b, x)) and x not in set(value.parts()):
            return Tie(x, b if x is a else a if x is b else value, text)
    return None


def _is_equation(text: str) -> bool:
    is_listed = len(split(text, ",")) > 1
    return not CITED.sub("", text).strip() or (
        len(split(text, "(?<![<>!])=")) > 1 and not is_listed and not re.search(r"[<>]|\\[lg]e", text)
    )


def _plain(text: str) -> str:
    """What an estimate is of."""
    bare = re.sub(r"\\(?:hat|tilde)\{((?:[^{}]|\{[^{}]*\})+)\}", r"\1", text)
    return re.sub(r"[_^]\{(\\text\{)?[A-Za-z]{2,}\}+$|\^\*$", "", bare)
