"""A note, as steps: each holds one member of its formula to what the note derives."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from functools import cached_property

from derive.judge import series
from derive.judge.definitions import (
    Definitions,
    arguments_of,
    head_of,
    is_head,
    is_zero,
    result_of,
)
from derive.judge.equations import Equations, tied
from derive.judge.expansion import Choices
from derive.judge.of_a_law import OfALaw
from derive.judge.subject import LETTERS, Sides, Step, captured
from derive.judge.terms import (
    Open,
    Term,
    add,
    apply,
    at,
    derivative,
    factors,
    name,
    of,
    relation,
)
from derive.judge.variables import argument_of
from derive.latex import Unreadable
from derive.notes.language import Form
from derive.notes.records import CITED, Case
from derive.theory import terms as trees

_EQUAL = ("=", ":=")


_TURNED = {"<": ">", "<=": ">=", ">": "<", ">=": "<="}


_ORDERS = tuple(_TURNED)


_NEAR = 12  # formulas, within which a name that only the derived side has is looked up


class Claim(OfALaw, Equations):
    def __post_init__(self) -> None:
        super().__post_init__()
        self.meanings.derive = derived_of

    @cached_property
    def steps(self) -> list[Step]:
        """Raises `Open` if the note itself cannot be used."""
        form, results = self.note.form, sorted(result_of(self.formula))
        if form in (Form.HOLDS, Form.DEFINES):
            found = list(self._chained(0))
        elif form is Form.SOLVES:
            found = [*self._solving(results), *self._beyond(results[-1])]
        elif self.gives_a_law:
            found = [*self._lawful(results[-1]), *self._chained(results[0])]
        else:
            found = [*self._derived(results), *self._beyond(results[-1])]
        return found

    def _chained(self, start: int) -> Iterator[Step]:
        """Each member of a run of equals is held to the first that has a meaning."""
        members, relations = self.formula.members, self.formula.relations
        first: int | None = None
        for n in range(start, len(members)):
            sign = relations[n - 1] if n > start else "="
            if sign not in (*_EQUAL, "~=", "∝", *_ORDERS):
                return
            is_set_to_zero = n > 1 and n == len(members) - 1 and is_zero(members[n]) and self._is_a_slope(0)
            if first is None and self.note.form is Form.HOLDS and self._is_a_phrase(n):
                self.unchecked[n] = Open("a law for its variables, or `defines` if it only names the rest")
                continue
            if is_set_to_zero or (first is None and self._only_names(n)) or not list(self._readable([n])):
                first = None if sign not in _EQUAL else first
                continue
            if first is not None:
                yield Step(n, self.against(self.term(first), sign), _TURNED.get(sign, sign), first)
            first = n if first is None or sign not in _EQUAL else first

    def _beyond(self, last: int) -> Iterator[Step]:
        """The relations that follow the result."""
        rest = self.formula.relations[last:]
        if rest and not (
            rest[0] in _EQUAL
            and (is_zero(self.formula.members[last + 1]) or is_head(self.formula.members[last + 1]))
        ):
            yield from self._chained(last)

    def _is_a_slope(self, n: int) -> bool:
        with suppress(Unreadable):
            return self.tree(n).kind in ("derivative", "gradient") or is_head(self.formula.members[n])
        return False

    def _is_a_phrase(self, n: int) -> bool:
        """Whether a member before the last is a mean or a chance of variables that have no law."""
        with suppress(Open, Unreadable):
            found = [part for part in factors(self.term(n)) if part.kind != "number"]
            is_opaque = len(found) == 1 and found[0].kind == "call" and "[" in found[0].value
            return is_opaque and n < len(self.formula.members) - 1
        return False

    def is_a_name(self, member: int) -> bool:
        return is_head(self.formula.members[member])

    def _only_names(self, n: int) -> bool:
        """Whether a member is a name that the formula gives its meaning."""
        head = head_of(self.formula.members[n])
        if self.note.form is not Form.HOLDS and self._is_a_phrase(n):
            return True
        if not head or n == len(self.formula.members) - 1:
            return False
        if self.note.form is not Form.HOLDS or self.formula.relations[n] == ":=" or self.choices.anew:
            return True
        if any(CITED.match(text) for text in self.note.conditions):  # it follows from an equation
            return False
        try:
            term = self.term(n)
        except (Open, Unreadable):
            return not trees.moment(head) and head.kind != "apply"
        is_folded = head.text in self.meanings.grounds.folded
        return (
            term.kind in ("name", "item", "call")
            and not is_folded
            and not trees.is_overloaded(head)
            and head.text not in self.meanings.laws
            and self.formula.relations[n] in _EQUAL
        )

    def against(self, other: Term, sign: str = "=") -> Sides:
        up_to = self.up_to or "a constant factor" * (sign == "∝")
        if not up_to or sign in _ORDERS:
            return lambda term: (term, other)
        if up_to == "its sign":
            return lambda term: (term, -other)
        varying = self._varying(other)

        def change(term: Term) -> Term:
            slope = add(
                *(derivative(term, x) * of(Fraction(n + 2, 2 * n + 3)) for n, x in enumerate(varying))
            )
            return slope / term if "factor" in up_to else slope

        return lambda term: (change(term), change(other))

    def _varying(self, other: Term) -> list[str]:
        """The arguments of its head; or else every name but the data and the counts."""
        head = head_of(self.formula.members[0])
        own = (
            [node.text for node in arguments_of(head) if node.kind == "name" and node.text in other.free]
            if head
            else []
        )
        rest = [
            x
            for x in sorted(other.free)
            if x[-1] not in "_(#" and x not in ("n", "m", "N", "i", "j", *LETTERS)
        ]
        is_conditional = head and any(node.kind == "given" for node in head.children)
        if not own and (is_conditional or not rest):
            raise Open("the variable in which the sides are proportional")
        return own or rest

    @cached_property
    def derived(self) -> Term:
        """What the note says that the result is."""
        if self.note.form is Form.QUANTITY:
            return self.substituted(self._quantity())
        if self.note.form is Form.HOLDS and self.steps and (first := self.steps[0].other) is not None:
            return self.term(first)
        if self.note.form not in (Form.EQUALS, Form.PROPORTIONAL, Form.TERM):
            raise Open(f"a correction of {self.formula.address}")
        try:
            value = self.substituted(self.meanings.read(self.note.parts[0], self.bound))
        except Unreadable as error:
            raise Open(f"a note that can be read: {error.reason}") from None
        own, strays = argument_of(self.formula), [x for x in LETTERS if x in value.free - self.printed_names]
        if len(strays) != 1:
            return value
        if f"{strays[0]}_i" in self.printed_names:
            return captured(value, {name(strays[0]): Term("item", strays[0], name("i"))})
        return at(value, strays[0], name(own)) if own in tuple(LETTERS) and own not in value.free else value

    def _derived(self, results: list[int]) -> Iterator[Step]:
        cited = [int(m[2]) for m in CITED.finditer(" ".join(self.note.parts)) if int(m[1]) == self.case.key]
        derived, is_term = self.derived, self.note.form is Form.TERM
        results = [n for n in results if not self._is_a_phrase(n)] or results
        named = [n for n in range(1, results[-1] + 2) if n not in results and self._names_something(n)]
        for n in self._readable([n for n in sorted([*results, *named]) if n > max(cited, default=-1)]):
            is_loose = self.note.form is Form.PROPORTIONAL or "∝" in self.formula.relations[:n]
            sign = "∝" if is_loose else "~=" if "~=" in self.formula.relations[:n] else "="
            sides = self.against(derived, sign)
            if is_term:
                self.conditions += starts_of(series.opened(self.term(n))[0])
            yield Step(n, (lambda term, s=sides: s(series.general_term(term))) if is_term else sides, sign)  # type: ignore[misc]
        if 0 not in results and not cited and not is_term and (label := self._label()):
            yield label

    def _names_something(self, n: int) -> bool:
        """Whether a name in a chain, or a letter at its end, claims something. Any other is only defined."""
        members, relations = self.formula.members, self.formula.relations
        if (
            n >= len(members)
            or relations[n - 1] != "="
            or not (head := head_of(members[n]))
            or trees.is_overloaded(head)
        ):
            return False
        with suppress(Open, Unreadable), self.meanings.unrecorded():
            term, cited = self.term(n, replace(self.tree(n))), self.meanings.grounds.formulas
            is_letter = head.kind == "name" and "_" not in head.text and n == len(members) - 1
            return is_letter or (
                term.free <= self.derived.free and bool(term.free) and (n == len(members) - 1 or not cited)
            )
        return False

    def _label(self) -> Step | None:
        """The first member, if it can be worked out too."""
        head = head_of(self.formula.members[0])
        if (head and not trees.is_overloaded(head)) or self.formula.relations[0] not in _EQUAL:
            return None
        cited = set(self.meanings.grounds.formulas)
        with suppress(Open, Unreadable), self.meanings.unrecorded():
            term = self.term(0, replace(self.tree(0)))  # a copy is read anew, and so shows what it rests on
            if not cited.issuperset(self.meanings.grounds.formulas):
                return None
            is_own = not self.meanings.grounds.formulas and not self.meanings.grounds.folded
            if term.free <= self.derived.free and (term.free or not self.derived.free):
                return Step(0, self.against(self.derived), is_label=not is_own)
        return None


def starts_of(ranges: series.Ranges) -> list[Term]:
    return [
        c
        for x, start in ranges
        for c in (relation(start, "<=", name(x)), relation(name(x), "=", apply(r"\lfloor", name(x))))
    ]


def derived_of(case: Case) -> Term:
    """In place of a formula that is wrong and has no correction."""
    claim = unfolded(case, Definitions(case), Choices())
    if case.note.form in (Form.PROPORTIONAL, Form.TERM) or claim.gives_a_law:
        raise Open(f"a correction of {claim.formula.address}")
    return claim.derived


def unfolded(case: Case, definitions: Definitions, choices: Choices, up_to: str = "") -> Claim:
    """With the definitions of the names that only one side has, or that hide what is varied."""
    for _ in range(6):
        claim = Claim(case, definitions, choices, up_to)
        sides = [step.sides(claim.term(step.member)) for step in claim.steps]
        sides = [(tied(a, ties), tied(b, ties)) for a, b in sides for ties in [claim.ties(a, b)]]
        sides = [pair for pair in sides if pair[0].kind != "number"] or sides  # `= 1` may only set a value
        grounds = claim.meanings.grounds
        more = {
            text for text, term in grounds.folded.items() if _is_wanted(claim, text, term, sides)
        } - choices.unfolded
        if not more:
            break
        choices = replace(choices, unfolded=choices.unfolded | more)
    return claim


def _is_wanted(claim: Claim, text: str, term: Term, sides: list[tuple[Term, Term]]) -> bool:
    meanings = claim.meanings
    d = meanings.definition(text)
    if text in meanings.grounds.differentiated:
        return True
    if all(step.is_sanity for step in claim.steps) and not meanings.hides(d):
        return not d.is_value and abs(d.key - claim.case.key) <= 3 and not d.rank  # as its constant may be
    if text in meanings.assumed and not d.rank:  # a parameter
        return False
    has = [[term in set(side.parts()) for side in pair] for pair in sides]
    is_derived_only = any(own == [False, True] for own in has)
    if d.is_value:  # it may only fill in what the result no longer has, in a special case or an example
        is_meant = d.rank or not any(pair[0].free for pair in sides) or text in claim.supposed
        return bool(is_meant) and text not in claim.printed_names and is_derived_only
    users = [claim.case.key, *meanings.grounds.formulas]
    if (
        is_derived_only
        and not d.rank
        and not meanings.hides(d)
        and min(abs(d.key - key) for key in users) > _NEAR
    ):
        return False
    is_tied = any(CITED.match(text) for text in claim.note.conditions) and any(map(any, has))
    return any(a != b for a, b in has) or is_tied or meanings.hides(d)
