"""The formula that a note is about: its members as terms, with what `with` puts in."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

from derive.judge import examples
from derive.judge.chance import Chances
from derive.judge.definitions import (
    Definitions,
    head_of,
    is_head,
    name_of,
    result_of,
    symbol,
)
from derive.judge.expansion import Bound, Choices
from derive.judge.supports import within
from derive.judge.terms import (
    ONE,
    ZERO,
    Open,
    Term,
    at,
    name,
    names,
    put,
    relation,
    swapped,
)
from derive.judge.variables import argument_of
from derive.latex import Node, Unreadable
from derive.latex.survey import survey
from derive.notes import quantities as q
from derive.notes.language import Form, split
from derive.notes.records import CITED, SUPPOSED, Case
from derive.theory import terms as trees

Sides = Callable[[Term], tuple[Term, Term]]


LETTERS = "xtyzu"  # that may stand for one another as the argument of a function


@dataclass(frozen=True)
class Step:
    member: int
    sides: Sides  # from the term of that member. The left one depends on it.
    relation: str = "="
    other: int | None = None  # the member on the other side
    is_label: bool = False  # it names the quantity, by formulas that the note does not cite
    is_sanity: bool = False  # passing it does not show the formula to be right
    says: str = ""  # prose: what it asks, if that is not the note itself


@dataclass
class Subject:
    """A case under one set of choices. `claims.Claim` adds what is claimed of it."""

    case: Case
    definitions: Definitions
    choices: Choices
    up_to: str = ""  # "a constant term" or "a constant factor", if the sides need agree no better
    trees: dict[int, Node] = field(default_factory=dict)  # that stand in for members
    unchecked: dict[int, Exception] = field(default_factory=dict)  # the members that no step is about
    conditions: list[Term] = field(default_factory=list)  # that its steps need
    untied: list[str] = field(default_factory=list)  # the equations among those that could not be solved
    searches: int = 0  # for repairs, so far
    work: int = 0  # the parts that were computed for it so far

    def __post_init__(self) -> None:
        self.note, self.formula = self.case.note, self.definitions.formulas[self.case.key]
        self.substitutions = [
            (head or self._head_of(value), value) for head, value in self.note.substitutions
        ]
        self.unknowns = split(self.note.parts[0], ",| and ") if self.note.form is Form.SOLVES else []
        heads = [
            head
            for text in (*self.unknowns, *(head for head, _ in self.substitutions))
            if (head := head_of(text))
        ]
        kept = {
            head.text if not symbol(head.text).letters else symbol(head.text).family + "_" for head in heads
        }
        whole = (m for text in self.note.parts[1:] if not CITED.sub("", text) for m in CITED.finditer(text))
        sides = (head_of(self.definitions.formulas[int(m[1])].members[0]) for m in whole if self.unknowns)
        kept |= {head.text for head in sides if head and head.kind == "name"}
        self.meanings = Chances(self.definitions, replace(self.choices, kept=self.choices.kept | kept))
        self.meanings.grounds.varied |= kept
        self._seen: set[str] = set()  # the names of all that `with` has acted on
        own = argument_of(self.formula)
        self.bound: Bound = frozenset([own] * (bool(own) and not symbol(own).indices)) | self._special_names()

    def _head_of(self, citation: str) -> str:
        found = CITED.search(citation)
        return self.definitions.formulas[int(found[1])].members[0].strip(" &") if found else ""

    def _special_names(self) -> set[str]:
        """A `let` that gives one of the formula's own letters a value makes a special case of it."""
        lets = (note.parts for note in self.definitions.notes if note.form is Form.LET)
        plain = (
            name_of(head) for head, value in lets if is_head(head) and "(" not in head and _is_atom(value)
        )
        return {text for text in plain if text in self.printed_names and not self._is_printed_so(text)}

    def _is_printed_so(self, text: str) -> bool:
        found = (d for d in self.definitions.of(symbol(text).family, self.case.key) if d.head.text == text)
        bodies = ["".join(d.bodies[0].split()) for d in found if abs(d.key - self.case.key) < 5 or d.key < 0]
        return len(bodies) > len(set(bodies))

    @cached_property
    def printed_names(self) -> set[str]:
        return {x for n in result_of(self.formula) for x in survey(self.formula.members[n]).names}

    @cached_property
    def supposed(self) -> set[str]:
        return {name_of(premise.text) for premise in self.formula.premises if premise.kind == SUPPOSED}

    def tree(self, member: int) -> Node:
        return self.trees.get(member) or self.meanings.tree(self.formula.members[member])

    def term(self, member: int, tree: Node | None = None) -> Term:
        """What `with` puts in also holds for the member, but for the letters that it prints."""
        node = tree or self.tree(member)
        own = self.printed_names | {part.text for part in trees.symbols(tree)} if tree else self.printed_names
        return self.substituted(self.meanings.term(node, self.bound), own)

    def substituted(self, term: Term, spared: set[str] | None = None) -> Term:
        """With `spared`, it is the member: it stays general, unless its function is given beside it."""
        if spared is None:
            self._seen |= term.free.union(*(value.free for _, value in self._put_in))
        for head, value in self._functions:
            mark = head.value.rstrip("'") + ("(" if head.kind == "call" else "_")
            if spared is not None and (mark in value.free or head not in self._beside):
                continue
            member = examples.defined(head.args, value)
            if head.kind == "call":
                term = examples.replaced(term, head.value, member, only=head.value.endswith("'"))
            else:
                term = examples.with_items(term, head.value, member)
        spelled = self.meanings.spellings
        values = {
            old: new for old, new in self._values.items() if spelled.get(old, old.value) not in (spared or ())
        }
        items = {old: new for old, new in values.items() if new.kind == "item" and old.kind == "name"}
        return put(captured(term, items), {old: new for old, new in values.items() if old not in items})

    @property
    def idle_substitutions(self) -> list[str]:
        """The functions after `with` that nothing which is derived has."""
        pairs = zip(self.substitutions, self._put_in, strict=True)
        calls = ((text, head) for (text, _), (head, _) in pairs if head.kind == "call")
        return [text for text, head in calls if head.value.rstrip("'") + "(" not in self._seen]

    @cached_property
    def _beside(self) -> set[Term]:
        keys = (CITED.fullmatch(value) for _, value in self.substitutions)
        return {
            head
            for (head, _), key in zip(self._put_in, keys, strict=True)
            if key and abs(int(key[1]) - self.case.key) <= 3
        }

    @cached_property
    def _put_in(self) -> list[tuple[Term, Term]]:
        found = []
        for text, value in self.substitutions:
            own = frozenset(
                x
                for x in survey(text).names
                if not symbol(x).indices and x not in self.meanings.style.functions
            )
            head = self.meanings.read(text, own | symbol(name_of(text)).letters)
            if head.kind not in ("name", "item", "call"):
                raise Open(f"a name or a function to put something in for, in place of ${text}$")
            term = self.meanings.read(value, self.bound | own - {head.value})
            found.append((head, self._as_function(head, term, value) if head.kind == "call" else term))
        return found

    def _as_function(self, head: Term, value: Term, text: str) -> Term:
        """In the letter of the head. A distribution function brings its support with it."""
        x = head.args[0].value
        if (own := self._argument_cited(text)) and x not in value.free and own in value.free:
            value = at(value, own, head.args[0])
        if head.args[0].kind != "name" or head.value not in {
            base for base, _, _ in self.meanings.laws.values()
        }:
            return value
        stated = (
            [relation(value.args[2], "<", head.args[0]), relation(head.args[0], "<", value.args[3])]
            if value.kind == "within"
            else []
        )
        with self.meanings.unrecorded():
            law = self.meanings.random.built(q.CDF, value, x, stated, [])
        return value if law.has_atoms else within(value, head.args[0], law.low, law.high, ZERO, ONE, "any")

    def _argument_cited(self, text: str) -> str:
        found = CITED.fullmatch(text)
        return argument_of(self.definitions.formulas[int(found[1])]) if found else ""

    @cached_property
    def _functions(self) -> list[tuple[Term, Term]]:
        found = [
            pair
            for pair in self._put_in
            if pair[0].kind == "call" or (pair[0].kind == "item" and names(*pair[0].args))
        ]
        return sorted(found, key=lambda pair: not pair[0].value.endswith("'"))

    @cached_property
    def _values(self) -> dict[Term, Term]:
        return {head: value for head, value in self._put_in if (head, value) not in self._functions}

    def _readable(self, members: Sequence[int]) -> Iterator[int]:
        for n in members:
            try:
                self.term(n)
            except (Open, Unreadable) as error:
                self.unchecked[n] = error
            else:
                yield n


def captured(term: Term, items: dict[Term, Term]) -> Term:
    """With items for names. A sum around one runs over its index."""
    for old, new in items.items():
        term = swapped(put(term, {old: name("item")}), name("item"), new)
    return term


def _is_atom(latex: str) -> bool:
    return "⟨" not in latex and (
        not set(survey(latex).names) - trees.CONSTANTS or (is_head(latex) and "(" not in latex)
    )
