"""The meaning of a name or a call: a citation, a definition, a function of a law, a custom, or nothing."""

import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import replace
from fractions import Fraction
from functools import cached_property

from derive.judge import calculus, series
from derive.judge.definitions import Definition, Definitions, Symbol, head_of, name_of, result_of, symbol
from derive.judge.expansion import Abstract, Bound, Choices, Expansion, every
from derive.judge.floats import Point
from derive.judge.supports import bounds_of, within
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
    cases,
    exp,
    log,
    name,
    of,
    put,
    relation,
)
from derive.judge.texts import CITATION
from derive.latex import Guess, Node, Unreadable
from derive.latex import vocabulary as v
from derive.latex.survey import survey
from derive.notes import quantities as q
from derive.notes.language import Form, Note, Standing
from derive.notes.records import Case, Formula
from derive.theory import terms as trees
from derive.theory.facts import Kind

INVERSE = trees.INVERSE
# Letters that papers on statistics use for special functions without saying so, by their arguments.
_CUSTOMS: dict[tuple[str, int], Callable[..., Term]] = {
    **{(phi, 1): calculus.normal_density for phi in (r"\phi", r"\varphi")},
    (r"\psi_", 2): lambda order, x: apply(r"\polygamma", order, x),
    (r"\Psi", 1): lambda x: apply(r"\psi", x),
    **{(key, 2): lambda a, b: apply("B", a, b) for key in (r"\beta", r"\text{Beta}", r"\text{B}")},
    **{(key, 3): lambda x, a, b: apply("B_", x, a, b) for key in (r"\beta", r"\text{B}")},
    ("I", 3): lambda x, a, b: apply("I_", x, a, b),
    ("W", 1): lambda x: apply("W", x),
    ("W_", 2): lambda branch, x: apply("W_", branch, x),
    ("E_", 2): lambda order, x: apply("E_", order, x),
    (r"\text{expm1}", 1): lambda x: exp(x) - 1,
    (r"\text{log1p}", 1): lambda x: log(x + 1),
    (r"\text{logit}", 1): lambda p: log(p / (1 - p)),
}
_BESIDE, _BEFORE = 5, 60  # formulas, on either side of a name and before it
_SAME = ("B", r"\Gamma", r"\Phi", r"\gamma", r"\psi", r"\zeta")
_COMPANIONS: dict[str, Callable[[Callable[[str], Term]], Term]] = {
    q.CDF: lambda call: call(""),
    q.DENSITY: lambda call: call("'"),
    q.QUANTILE: lambda call: call(INVERSE),
    q.SURVIVAL: lambda call: 1 - call(""),
    q.HAZARD: lambda call: call("'") / (1 - call("")),
    "reversed hazard rate": lambda call: call("'") / call(""),
    q.CUMULATIVE_HAZARD: lambda call: -log(1 - call("")),
}


class Meanings(Expansion):
    """`chance.Chances` adds the random variables."""

    derive: Callable[[Case], Term]  # what the note of a wrong formula gives in its place

    tagged: tuple[Bound, tuple[Term, ...]]  # how the formula that is to be edited was read, and its names

    def __init__(self, definitions: Definitions, choices: Choices) -> None:
        super().__init__(definitions, choices)
        self.known = {known.key: known for known in self.case.known}
        self._within: list[object] = []  # the definitions that are being put in
        self._folded: dict[str, Definition] = {}
        self._customary: set[str] = set()  # the special functions that the document defines as custom does
        self._rivals = dict(choices.rivals)
        premises = [
            p for formula in self.case.formulas if formula.key == self.case.key for p in formula.premises
        ]
        said = [(name_of(n.parts[0]), n.parts[1]) for n in definitions.notes if n.form is Form.KIND]
        said += [(p.text, p.kind) for p in premises if p.near]
        self.arrays = frozenset(
            text for text, kind in said if re.search("matri|vector", kind) and "random" not in kind
        )
        self.arbitrary = {
            name_of(n.parts[0]) for n in definitions.notes if n.form is Form.KIND and "function" in n.parts[1]
        }
        self.arbitrary |= {p.text for p in premises if p.kind == Kind.OWN and not definitions.of(p.text, 0)}
        self.arbitrary -= {text for text in self.arbitrary if self._is_let(text)}
        conditions = [p.text for p in premises] + [
            c for n in (*definitions.notes, self.case.note) for c in n.conditions
        ]
        assumed = (c for note in definitions.notes if note.form is Form.ASSUME for c in note.conditions)
        self.assumed = {x for text in assumed if "=" not in text for x in survey(text).names} - {
            "x",
            "y",
            "z",
            "u",
            "v",
            "w",
            "t",
        }
        self._ranged = {x for text in conditions if "=" not in text for x in survey(text).usage[0]}
        texts = [text for formula in self.case.formulas for text in formula.members]
        self.variables = frozenset(
            x
            for text in conditions
            for x in re.findall(r"(?:^|[,<(]|\\leq?)\s*(e|i|\\pi)\s*(?:[<>=,]|\\(?:in|[lg]e))", text)
        )
        self.variables |= (
            {"i"} if any("i" in symbol(x).letters for text in texts for x in survey(text).names) else set()
        )
        self.variables |= {
            x for x in ("e", r"\pi") if any(d.head.kind == "name" and d.rank for d in definitions.of(x, 0))
        }

    @cached_property
    def laws(self) -> dict[str, tuple[str, str, Note | None]]:
        """For each function of an arbitrary law: the law's own name, which function it is, and the note."""
        found: dict[str, tuple[str, str, Note | None]] = {}
        notes = [
            (note, name_of(note.parts[0])) for note in self.definitions.notes if note.form is Form.ARBITRARY
        ]
        replaced = (
            name_of(head)
            for head, _ in self.case.note.substitutions
            if re.match(r"[FGH](_\w|_\{.*\})?\(", head)
        )
        for note, own in (*((None, text) for text in replaced), *notes):
            said = dict(zip(map(name_of, note.parts[3::2]), note.parts[2::2], strict=True)) if note else {}
            usual = {
                own[0].lower() + own[1:]: q.DENSITY,
                rf"\bar{{{own[0]}}}{own[1:]}": q.SURVIVAL,
                f"Q_{own}": q.QUANTILE,
            }
            usual = {
                text: role
                for text, role in usual.items()
                if role not in said.values() and not self._is_let(text)
            }
            for text, role in (usual | said | {own: q.CDF}).items():
                found[_key(symbol(text))] = (
                    symbol(own).family if _key(symbol(own)) != own else own,
                    role,
                    note,
                )
        return found

    @property
    def guesses(self) -> list[str]:
        """Those that matter."""
        sure = [
            *(f"${x}$ is taken for" for x in self._customary),
            *(f"${x}$ is taken for a factor" for x in self._ranged),
        ]
        found = (guess.says for guess in self.grounds.guesses if not guess.mild)
        return [says for says in found if not any(phrase in says for phrase in sure)]

    def definition(self, text: str) -> Definition:
        """Of a name that was left folded."""
        return self._folded[text]

    def is_defined(self, text: str) -> bool:
        """Whether a note gives the name a formula."""
        return self._is_let(text)

    def hides(self, d: Definition, depth: int = 3) -> bool:
        """Whether a definition depends on a name that is varied."""
        inner = {text for body in d.bodies[:1] for text in survey(body).names} | {
            p.text for p in d.parameters or ()
        }
        if d.head.text in self.grounds.varied or inner & self.grounds.varied:
            return d.head.text not in self.grounds.varied
        deeper = (
            self.definitions.of(symbol(text).family, d.key)[:1]
            for text in sorted(inner - {d.head.text})
            if depth
        )
        return any(self.hides(other, depth - 1) for found in deeper for other in found if not other.is_value)

    def member(self, key: int, member: int, bound: Bound) -> Term:
        """One side of an equation, in which its own head is not put in."""
        formula, outer, self.origin = self.definitions.formulas[key], self.origin, key
        marks = self.definitions.headed_by(key)
        self._within += marks
        try:
            return self.read(formula.members[member], bound)
        finally:
            self.origin, self._within = outer, self._within[: len(self._within) - len(marks)]

    def _is_let(self, text: str) -> bool:
        return any(d.is_explicit and d.head.text == text for d in self.definitions.of(symbol(text).family, 0))

    def named(self, node: Node, arguments: list[Node] | None, bound: Bound) -> Term:
        if cited := CITATION.fullmatch(node.text):
            value = self.cited(int(cited[2]), int(cited[3]), bound)
            return series.general_term(value) if cited[1] == "term" else value
        if arguments and node.text.endswith(INVERSE):
            plain = self._candidates(symbol(node.text.removesuffix(INVERSE)), arguments)
            own_ones = self._candidates(symbol(node.text), arguments)
            if not own_ones or (plain and not own_ones[0].rank):
                return self._inverse(node, arguments, bound)
        own = symbol(node.text)
        is_indexed = bool(own.indices) and own.family + "_" in self.laws
        found = self.laws.get(own.family + "_" if is_indexed else own.text)
        if found and (arguments or own.text not in self.style.numbers or found[2]):
            if found[2] and Standing.WRITTEN is self.case.note.standing is not found[2].standing:
                self.grounds.guesses[Guess(f"${found[0]}$ is taken for any distribution function")] = None
            x = self.term(arguments[0], bound) if arguments else name("x")
            indices = self.indices(own.indices, bound) if is_indexed else []
            return _COMPANIONS[found[1]](lambda mark: Term("call", found[0] + mark, x, *indices))
        is_kept = {own.text, own.family + "_"} & (self.choices.kept | self.arbitrary)
        if not is_kept and (defined := self._defined(own, arguments, bound)):
            return defined
        return self._unknown(own, arguments, bound, is_customary=not is_kept)

    def _apply(self, node: Node, bound: Bound) -> Term:
        """The document's own meaning of a customary name comes first."""
        arguments = list(node.children)
        if node.text in v.CUSTOMARY and (node.text in self.arbitrary or node.text in self.choices.kept):
            return Term("call", node.text, *self._all(arguments, bound))
        own = self._candidates(symbol(node.text), arguments) if node.text in _SAME else []
        own = [d for d in own if len(d.parameters or ()) == len(arguments) and d not in self._within]
        if own and not self._is_customary(own[0]):
            return self._instance(own[0], arguments, bound) or super()._apply(node, bound)
        self._customary |= {node.text} if own else set()
        return super()._apply(node, bound)

    def _is_customary(self, d: Definition) -> bool:
        """Whether a definition says no more than custom does, or cannot be used."""
        variables = [parameter.text for parameter in d.parameters or ()]
        used = dict(self.grounds.formulas), dict(self.grounds.guesses)
        try:
            own = self._body(d, frozenset(variables))
        except (Open, Unreadable):
            return True
        finally:
            self.grounds.formulas, self.grounds.guesses = used
        point = Point({x: 1.7 - 0.4 * n for n, x in enumerate(sorted(own.free | {*variables}))})
        gap = point.number(own / apply(d.head.text, *map(name, variables)) - 1)
        return not abs(gap) > 1e-6 and not any(x.endswith("(") for x in own.free)

    def _unknown(self, own: Symbol, arguments: list[Node] | None, bound: Bound, is_customary: bool) -> Term:
        indices = self.indices(own.indices, bound)
        if arguments is None:
            if not own.indices or not (own.letters <= v.INDICES | bound):
                return name(own.text)
            item = Term("item", own.family, *indices)
            self.spellings.setdefault(item, own.text)
            return item
        values = self.values(arguments, bound)
        key = own.family + "_" * bool(indices), len(indices) + len(values)
        if is_customary and key in _CUSTOMS:
            self.grounds.guesses[
                Guess(f"${own.family}$ is taken for the special function of that name", mild=True)
            ] = None
            return _CUSTOMS[key](*indices, *values)
        is_indexed = _is_indexed(own) or bool(own.letters & bound)
        return Term("call", own.family if is_indexed else own.text, *values, *indices * is_indexed)

    def values(self, arguments: Sequence[Node], bound: Bound) -> list[Term]:
        """A vector among them, such as that of the parameters, only names what the function depends on."""
        plain = (trees.bare(node) for node in arguments)
        return [self.term(node, bound) for node in plain if not self.is_array(node)]

    def _inverse(self, node: Node, arguments: list[Node], bound: Bound) -> Term:
        """In its first argument; or in its last, as for the incomplete gamma function."""
        plain = replace(node, text=node.text.removesuffix(INVERSE))
        rest = [trees.bare(argument) for argument in arguments[1:]]
        found = self._candidates(symbol(plain.text), arguments)
        names = [parameter.text for parameter in found[0].parameters or ()] if found else []
        place = len(rest) if names[1:] and names[0] not in "xtyu" and names[-1] in "xtyuzw" else 0
        x = rf"\xi_{{\text{{of{len(bound)}}}}}"
        moved = replace(arguments[place], kind="name", text=x, children=())
        body = self.named(plain, [*arguments[:place], moved, *arguments[place + 1 :]], bound | {x})
        value = self.term(arguments[place], bound)
        if body.kind == "call" and body.args[0] is name(x):
            return Term("call", body.value + INVERSE, value, *body.args[1:])
        low, high = body.args[2:4] if body.kind == "within" else (BELOW_ALL, INFINITY)
        return calculus.inverse(body, x, value, ZERO if place else low, high)

    def _candidates(self, own: Symbol, arguments: list[Node] | None) -> list[Definition]:
        """The likeliest first. A definition with just these arguments comes before a nearer one."""

        def fits(d: Definition) -> bool:
            is_pattern = bool(d.variables) and len(d.symbol.indices) == len(own.indices)
            if d.head.text != own.text and not is_pattern:
                return False
            if arguments is None and (d.head.kind == "apply" or (d.parameters and own.text in self.assumed)):
                return False
            if arguments is None or d.parameters is None:
                return arguments is None or all(trees.bare(node).kind == "name" for node in arguments)
            own_names, given = (
                [trees.literal(trees.bare(x)) for x in xs] for xs in (d.parameters, arguments)
            )
            if len(own_names) != len(given) and given[0] in own_names[1:]:  # β(a, b) is not β(x; a, b)
                return False
            fixed = (
                p
                for p, a in zip(d.parameters, arguments, strict=False)
                if trees.literal(p) != trees.literal(a)
            )
            is_given = [any(node.kind == "given" for node in nodes) for nodes in (d.parameters, arguments)]
            return all(trees.is_symbol(trees.bare(p)) for p in fixed) and (is_given[1] or not is_given[0])

        def distance(d: Definition) -> tuple[bool, ...]:
            kinds = [[node.kind == "given" for node in nodes or ()] for nodes in (d.parameters, arguments)]
            names = [
                [trees.literal(node) for node in (nodes or ())[1:]] for nodes in (d.parameters, arguments)
            ]
            return (
                not d.is_explicit,
                d.head.text != own.text and not d.symbol.indices,
                (d.parameters is None) != (arguments is None),
                bool(names[1]) and names[0] != names[1],
                len(kinds[1]) > 1 and kinds[0] != kinds[1],
            )

        found = sorted(filter(fits, self.definitions.of(own.family, self.origin)), key=distance)
        return [d for d in found if d.is_general or d.rank] or found

    def _defined(self, own: Symbol, arguments: list[Node] | None, bound: Bound) -> Term | None:
        found = self._candidates(own, arguments)
        if own.indices and (pattern := next((d for d in found if d.variables), None)):
            is_exact = found[0].head.text == own.text and not found[0].variables and not own.letters
            if not is_exact or found[0] in self.definitions.siblings(pattern):
                return self._member_of(pattern, own, arguments, bound)
        found = [
            d
            for d in found
            if not any(isinstance(o, Definition) and o.head.text == d.head.text for o in self._within)
            or (d.is_explicit and d not in self._within)
        ]
        if arguments is None:  # a letter is used for many things, so only what is near defines it
            found = [d for d in found if d.rank or d.parameters or self._is_near(d, bool(own.indices))]
        found = self._usable(own.text, found)
        if found and arguments is None and not (found[0].is_explicit and found[0].parameters is None):
            if own.text not in self.choices.unfolded:
                self.grounds.folded[own.text] = self._unknown(own, None, bound, False)
                self._folded[own.text] = found[0]
                return None
            if not found[0].rank and abs(found[0].key - self.origin) > _BESIDE:
                self.grounds.chosen[self._taken(found[0], own.text)] = None
            if found[0].is_value:
                self.grounds.guesses[Guess(self._taken(found[0], own.text))] = None
        return self._first(found, own.text, lambda d: self._instance(d, arguments, bound))

    def _is_near(self, d: Definition, has_index: bool) -> bool:
        """A likelihood, and a name with an index, last."""
        lasts, ahead = has_index or d.head.text in (r"\ell", "L"), d.key - self.origin
        return ahead <= 3 * _BESIDE if lasts else -_BEFORE <= ahead <= _BESIDE

    def _usable(self, text: str, found: list[Definition]) -> list[Definition]:
        """From the rival that was chosen."""
        rivals = list(dict.fromkeys("".join(d.bodies[0].split()) for d in found))
        if len(rivals) > 1 and not found[0].is_explicit:
            self.grounds.rivals[text] = max(len(rivals), self.grounds.rivals.get(text, 0))
            chosen = rivals[self._rivals.get(text, 0) :]
            rest = [d for d in found if "".join(d.bodies[0].split()) in chosen]
            is_same = rest and trees.literal(rest[0].head) == trees.literal(found[0].head)
            if is_same and rest[0].key < found[0].key < self.case.key:
                self.grounds.superseded = self._taken(rest[0], text.rstrip("_"))
            return rest
        return found

    def _first(
        self, found: list[Definition], text: str, instance: Callable[[Definition], Term | None]
    ) -> Term | None:
        """What is only printed may be no definition at all, so the next is tried if it cannot be used."""
        for d in found[:3]:
            try:
                if value := instance(d):
                    if text in self.grounds.rivals and not d.rank:
                        self.grounds.chosen[self._taken(d, text.rstrip("_"))] = None
                    return value
            except (Open, Unreadable) as error:
                if d.is_explicit or (isinstance(error, Abstract) and d.rank):
                    raise self._unusable(d, error) from None
        return None

    def _unusable(self, d: Definition, error: Exception) -> Open:
        if isinstance(error, Open):
            return error
        place = self.definitions.formulas[d.key].address if d.key >= 0 else "its `let`"
        return Open(
            f"a definition of ${d.head.text}$ that can be read: in {place}, {getattr(error, 'reason', '')}"
        )

    def _taken(self, d: Definition, text: str) -> str:
        return f"${text}$ is taken to mean what it does in {self.definitions.formulas[d.key].address}"

    def _instance(self, d: Definition, arguments: list[Node] | None, bound: Bound) -> Term | None:
        pairs = [
            (trees.bare(p), trees.bare(a)) for p, a in zip(d.parameters or (), arguments or (), strict=False)
        ]
        changed = [(p, a) for p, a in pairs if trees.literal(p) != trees.literal(a)]
        self.grounds.varied |= {p.text for p, _ in changed}
        body = self._body(d, bound | {p.text for p, _ in changed})
        values = {}
        for parameter, argument in changed:
            if parameter.text in body.free and not self.is_array(argument):
                values[name(parameter.text)] = self.term(argument, bound)
            elif self.is_array(parameter) and not trees.is_symbol(argument):
                raise Abstract("mathematics without vectors and matrices")
            elif (
                (argument.kind != "name" or r"\hat" in argument.text or parameter is pairs[0][0])
                and body.free
                and not self.grounds.folded
            ):
                raise Open(f"how ${d.head.text}$ depends on ${parameter.text}$")
        return put(body, values)

    def _body(self, d: Definition, bound: Bound) -> Term:
        with self._inside(d):
            if d.key < 0:
                given = {name_of(head): text for head, text in (d.note.substitutions if d.note else ())}
                values = {name(x): self.read(text, bound) for x, text in given.items()}
                return put(self.read(d.bodies[0], bound | {*given}), values) ** (
                    HALF if d.is_squared else ONE
                )
            return self.cited(d.key, None, bound) ** (HALF if d.is_squared else ONE)

    @contextmanager
    def _inside(self, mark: object) -> Iterator[None]:
        self._within.append(mark)
        try:
            yield
        finally:
            self._within.pop()

    def cited(self, key: int, member: int | None, bound: Bound) -> Term:
        """A formula's result, as corrected. It is known to live where the conditions beside it say."""
        formula, known = self.definitions.formulas.get(key), self.known.get(key)
        if formula is None:
            raise Open("fewer formulas to rest on")
        if (
            key == self.case.key and (member is None or member >= max(result_of(formula)))
        ) or self._within.count(key) > 3:
            raise Open(f"a note that does not rest on {formula.address} itself")
        outer, self.origin = self.origin, key
        try:
            with self._inside(key):
                value = (
                    self.derive(known.wrong)
                    if known and known.wrong
                    else self._result(formula, member, bound)
                )
                if key == self.choices.tagged:
                    self.tagged = (
                        bound | self._free_in(formula),
                        tuple(name(x) for x in sorted(value.free) if x[-1] not in "_(#"),
                    )
                    value = Term("tagged", None, value, *self.tagged[1])
                value = self._supported(formula, value, bound)
        finally:
            self.origin = outer
        self.grounds.formulas[key] = None
        if known and known.unsure:
            self.grounds.guesses[
                Guess(f"the correction of {formula.address} is taken to be the one intended")
            ] = None
        return value * of(Fraction(9, 8)) + of(Fraction(1, 7)) if self.choices.shaken else value

    def _result(self, formula: Formula, member: int | None, bound: Bound) -> Term:
        errors: list[Exception] = []
        head = head_of(formula.members[0])
        own = (
            {head.text}
            if head and head.kind == "name" and member != 0 and not symbol(head.text).indices
            else set()
        )
        for n in [0] if member == 0 else result_of(formula, member):
            try:
                return self.read(formula.members[n], bound | own | self._free_in(formula))
            except (Open, Unreadable) as error:
                errors.append(error)
        if isinstance(errors[0], Unreadable):
            raise Open(f"{formula.address} in notation that can be read: {errors[0].reason}")
        raise errors[0]

    def _free_in(self, formula: Formula) -> Bound:
        """The arguments of its head, which no other formula defines there."""
        head = head_of(formula.members[0])
        names = (trees.bare(child) for child in head.children) if head and head.kind == "call" else ()
        own = [node.text for node in names if node.kind == "name" and not symbol(node.text).indices][:1]
        return frozenset(own) | (symbol(head.text).letters if head else set())

    def _supported(self, formula: Formula, value: Term, bound: Bound) -> Term:
        head = head_of(formula.members[0])
        x = trees.bare(head.children[0]) if head and head.kind == "call" and head.children else None
        if not x or x.kind != "name" or x.text not in value.free or "cases" in value.kinds:
            return value
        low, high, _ = bounds_of(name(x.text), self.premises(formula, bound | {x.text}, near=True))
        return (
            within(value, name(x.text), low or BELOW_ALL, high or INFINITY, how="soft")
            if low or high
            else value
        )

    def premises(self, formula: Formula, bound: Bound = frozenset(), near: bool | None = None) -> list[Term]:
        """The conditions that the document gives for a formula, as far as they can be read."""
        found = []
        for premise in formula.premises:
            if not premise.kind and near in (None, premise.near):
                with suppress(Open, Unreadable), self.unrecorded():
                    found.append(self.condition(premise.text, bound | self.plain_names(premise.text)))
        return found

    def plain_names(self, latex: str) -> Bound:
        """In a condition, a name stands for itself, unless a note defines it."""
        names = (
            text for text in survey(latex).names if text not in trees.CONSTANTS and not symbol(text).indices
        )
        return frozenset(text for text in names if not self._is_let(text))

    @contextmanager
    def unrecorded(self) -> Iterator[None]:
        kept = self.grounds
        self.grounds = type(kept)()
        try:
            yield
        finally:
            self.grounds = kept

    def _member_of(
        self, first: Definition, own: Symbol, arguments: list[Node] | None, bound: Bound
    ) -> Term | None:
        """An item of a family that is defined for every index, perhaps by a recurrence."""
        indices, family = self.indices(own.indices, bound), own.family
        if (family, len(indices)) in self._within:
            return Term("recur", family, *indices)
        candidates = [d for d in self._candidates(own, arguments) if d.variables]
        general = [d for d in candidates if d is first or d not in self.definitions.siblings(first)]

        def instance(d: Definition) -> Term:
            places = [name(f"{family}#{n}") for n in range(len(indices))]
            with self._inside((family, len(indices))):
                rows = [
                    self._row(one, places, len(arguments or ()), bound)
                    for one in self.definitions.siblings(d)
                ]
            body = rows[0][0] if rows[0][1] is TRUE else cases(*rows)
            pairs = zip(d.parameters or (), arguments or (), strict=False)
            values = {
                name(trees.bare(p).text): self.term(a, bound)
                for p, a in pairs
                if not self.is_array(trees.bare(a))
            }
            self.grounds.varied |= {old.value for old, new in values.items() if old is not new}
            self.grounds.families.add(family)
            if family + "#" in body.free:
                ended = every(*(relation(of(-2), "<", place) for place in places))
                return Term("recursion", family, put(cases((body, ended)), values), *indices)
            return put(body, values | dict(zip(places, indices, strict=True)))

        return self._first(self._usable(family + "_", general), family + "_", instance)

    def _row(self, d: Definition, places: list[Term], given: int, bound: Bound) -> tuple[Term, Term]:
        """One equation of a family: its value, and for which indices."""
        own = bound | d.variables | {trees.bare(p).text for p in (d.parameters or [])[:given]}
        body, values, conditions = self._body(d, own), dict[Term, Term](), []
        for index, place in zip(self.indices(d.symbol.indices, own), places, strict=True):
            new = sorted(index.free - {x.value for x in values})
            value = calculus.solved(put(index, values) - place, name(new[0])) if new else None
            if value:
                values[name(new[0])] = value
            else:
                conditions.append(relation(place, "=", put(index, values)))
        return put(body, values), every(*conditions) if conditions else TRUE


def _is_indexed(own: Symbol) -> bool:
    return bool(own.indices) and own.letters <= set("ijkl")


def _key(own: Symbol) -> str:
    return own.family + "_" if own.letters and _is_indexed(own) else own.text
