"""A note, as steps: each holds one member of its formula to what the note derives."""

import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property

from derive.judge import calculus, examples, quantities, series
from derive.judge.chance import Chances
from derive.judge.definitions import (
    Definitions,
    arguments_of,
    head_of,
    is_head,
    is_zero,
    name_of,
    result_of,
    symbol,
)
from derive.judge.expansion import Bound, Choices
from derive.judge.floats import Point
from derive.judge.laws import Law
from derive.judge.supports import within
from derive.judge.terms import (
    ONE,
    ZERO,
    Open,
    Term,
    add,
    apply,
    at,
    derivative,
    log,
    name,
    names,
    of,
    put,
    relation,
    swapped,
)
from derive.judge.variables import argument_node, argument_of, ends_of, mass, subjects
from derive.latex import Node, Unreadable
from derive.latex.survey import survey
from derive.notes import quantities as q
from derive.notes.language import Form, split
from derive.notes.records import CITED, SUPPOSED, Case
from derive.theory import terms as trees

Sides = Callable[[Term], tuple[Term, Term]]
_EQUAL = ("=", ":=")
_TURNED = {"<": ">", "<=": ">=", ">": "<", ">=": "<="}
_ORDERS = tuple(_TURNED)
_NEAR = 12  # formulas, within which a name that only the derived side has is looked up
_LETTERS = "xtyzu"  # that may stand for one another as the argument of a function


@dataclass(frozen=True)
class Step:
    member: int
    sides: Sides  # from the term of that member. The left one depends on it.
    relation: str = "="
    other: int | None = None  # the member on the other side
    is_label: bool = False  # it names the quantity, by formulas that the note does not cite
    is_sanity: bool = False  # passing it does not show the formula to be right
    says: str = ""  # prose: what it asks, if that is not the note itself


@dataclass(frozen=True)
class Tie:
    """An equation that the names must meet, solved for one of them."""

    unknown: Term
    value: Term
    text: str
    is_special: bool = False  # a note asks for it, and the paper does not


@dataclass
class Claim:
    """A case under one set of choices."""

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
        self.meanings.derive = derived_of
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
        return put(_captured(term, items), {old: new for old, new in values.items() if old not in items})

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

    def _readable(self, members: Sequence[int]) -> Iterator[int]:
        for n in members:
            try:
                self.term(n)
            except (Open, Unreadable) as error:
                self.unchecked[n] = error
            else:
                yield n

    def _chained(self, start: int) -> Iterator[Step]:
        """Each member of a run of equals is held to the first that has a meaning."""
        members, relations = self.formula.members, self.formula.relations
        first: int | None = None
        for n in range(start, len(members)):
            sign = relations[n - 1] if n > start else "="
            if sign not in (*_EQUAL, "~=", "∝", *_ORDERS):
                return
            is_set_to_zero = n > 1 and n == len(members) - 1 and is_zero(members[n]) and self._is_a_slope(0)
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

    def is_a_name(self, member: int) -> bool:
        return is_head(self.formula.members[member])

    def _only_names(self, n: int) -> bool:
        """Whether a member is a name that the formula gives its meaning."""
        head = head_of(self.formula.members[n])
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
            if x[-1] not in "_(#" and x not in ("n", "m", "N", "i", "j", *_LETTERS)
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
        own, strays = argument_of(self.formula), [x for x in _LETTERS if x in value.free - self.printed_names]
        if len(strays) != 1:
            return value
        if f"{strays[0]}_i" in self.printed_names:
            return _captured(value, {name(strays[0]): Term("item", strays[0], name("i"))})
        return at(value, strays[0], name(own)) if own in tuple(_LETTERS) and own not in value.free else value

    def _derived(self, results: list[int]) -> Iterator[Step]:
        cited = [int(m[2]) for m in CITED.finditer(" ".join(self.note.parts)) if int(m[1]) == self.case.key]
        derived, is_term = self.derived, self.note.form is Form.TERM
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
                pair[0].value[0] not in _LETTERS,
            )
        )
        barred = next((x for x in _LETTERS if rf"\bar{{{x}}}" in printed.free), "")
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
        hats = {
            name(x): name(_plain(x))
            for x in self.printed_names
            if _plain(x) != x and name(_plain(x)) in unknowns
        }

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
            and (self.note.form in (Form.HOLDS, Form.DEFINES) or name_of(head) in left.free - right.free)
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


def _captured(term: Term, items: dict[Term, Term]) -> Term:
    """With items for names. A sum around one runs over its index."""
    for old, new in items.items():
        term = swapped(put(term, {old: name("item")}), name("item"), new)
    return term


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


def _is_atom(latex: str) -> bool:
    return "⟨" not in latex and (
        not set(survey(latex).names) - trees.CONSTANTS or (is_head(latex) and "(" not in latex)
    )


def _plain(text: str) -> str:
    """What an estimate is of."""
    bare = re.sub(r"\\(?:hat|tilde)\{((?:[^{}]|\{[^{}]*\})+)\}", r"\1", text)
    return re.sub(r"[_^]\{(\\text\{)?[A-Za-z]{2,}\}+$|\^\*$", "", bare)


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
