"""A printed tree to a term: its citations, its definitions and its laws are put in."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import reduce

import sympy as sp

from derive.judge import texts, vectors
from derive.judge.definitions import Definitions, arguments_of, symbol
from derive.judge.terms import (
    BELOW_ALL,
    HALF,
    IMAGINARY,
    INFINITY,
    ONE,
    PI,
    TRUE,
    ZERO,
    E,
    Open,
    Term,
    add,
    apply,
    at,
    cases,
    derivative,
    exp,
    factors,
    fresh,
    log,
    mul,
    name,
    of,
    put,
    relation,
    rewritten,
)
from derive.latex import Guess, Habit, Node, to_latex
from derive.latex.semantics.meaning import Meaning
from derive.theory import terms as trees

Bound = frozenset[str]  # the names that stand for themselves here, whatever defines them elsewhere
_CONSTANTS = {"e": E, r"\pi": PI, "i": IMAGINARY, r"\infty": INFINITY}
_ARRAY = re.compile(r"\\(?:mathbf|boldsymbol|vec)\{|\^\{\\top\}|\^\{\\text\{T\}\}")
_MARKED = re.compile(r"\^\s*\{?\s*(?:T|\\top)|'\s*\\[bgtam]")
_OPERATORS = {r"\sum": "sum", r"\prod": "product", r"\sup": "sup", r"\inf": "inf"}
_REWRITTEN: dict[str, Callable[..., Term]] = {
    r"\exp": exp,
    r"\sqrt": lambda x: x**HALF,
    r"\root": lambda x, n: x ** (ONE / n),
    r"\log_": lambda base, x: log(x) / log(base),
    r"\%": lambda x: x / 100,
    r"\max": lambda *xs: reduce(lambda a, b: apply(r"\max", a, b), xs),
    r"\min": lambda *xs: reduce(lambda a, b: apply(r"\min", a, b), xs),
}
_LARGEST = 60_000  # parts of a term


class Abstract(Open):
    """It is about arrays or antiderivatives, which have no terms."""


@dataclass(frozen=True)
class Choices:
    """How what is left open is taken."""

    unfolded: frozenset[str] = frozenset()  # the bare names that a printed formula defines
    kept: frozenset[str] = frozenset()  # the families and the functions that are left arbitrary
    rivals: tuple[tuple[str, int], ...] = ()  # of several definitions, another than the likeliest
    habits: frozenset[Habit] = frozenset()
    anew: bool = False  # the formula gives its variable another law
    narrow: bool = False  # a derivative takes only the next factor, and a product only those with its index
    euler: bool = False  # γ is Euler's constant
    tagged: int = -1  # the formula whose edits are to be tried
    shaken: bool = False  # what is cited is changed a little, to see whether it matters


@dataclass
class Grounds:
    """What a term rests on."""

    formulas: dict[int, None] = field(default_factory=dict)
    guesses: dict[Guess, None] = field(default_factory=dict)
    readings: dict[tuple[str, str], None] = field(default_factory=dict)
    folded: dict[str, Term] = field(default_factory=dict)  # names that have a definition, and were left
    rivals: dict[str, int] = field(default_factory=dict)  # names with several definitions, and how many
    chosen: dict[str, None] = field(default_factory=dict)  # prose: which of those was taken
    superseded: str = ""  # prose: that one of them has since been replaced
    differentiated: set[str] = field(default_factory=set)  # the folded names that a derivative is taken of
    has_wide_operator: bool = False  # which might be meant narrowly
    varied: set[str] = field(default_factory=set)  # names that are differentiated by, or given a value
    families: set[str] = field(default_factory=set)  # those that were unfolded


class Expansion:
    """The method `_kind` gives the term of a node of that kind. `meanings.Meanings` knows the names."""

    def __init__(self, definitions: Definitions, choices: Choices) -> None:
        self.definitions, self.choices, self.case = definitions, choices, definitions.case
        self.style = replace(definitions.style, habits=choices.habits)
        self.grounds = Grounds()
        self.origin = self.case.key  # the formula that is being read
        self.spellings: dict[Term, str] = {}  # of the items
        self.variables: frozenset[str] = frozenset()  # those of e, π and i that are no constants
        self.arrays: frozenset[str] = frozenset()
        marked = (text for formula in self.case.formulas for text in formula.members if _MARKED.search(text))
        found = filter(
            None, (texts.tree_or_none(definitions.text(text).latex, self.style) for text in marked)
        )
        self.vectors = {vector for tree in found for vector in vectors.vectors_in(tree)}
        self._known: dict[tuple[int, Bound, int], tuple[Node, Term]] = {}

    def tree(self, latex: str) -> Node:
        text = self.definitions.text(latex)
        node, guesses = texts.tree(text.latex, self.style)
        self.grounds.guesses |= dict.fromkeys(guesses)
        self.grounds.readings |= dict.fromkeys(text.readings)
        return node

    def read(self, latex: str, bound: Bound = frozenset()) -> Term:
        return self.term(self.tree(latex), bound)

    def condition(self, latex: str, bound: Bound = frozenset()) -> Term:
        return self.term(texts.condition(self.definitions.text(latex).latex, self.style), bound)

    def term(self, node: Node, bound: Bound) -> Term:
        if (known := self._known.get(key := (id(node), bound, self.origin))) is None:
            rule = getattr(self, "_" + node.kind, None)
            if rule is None:
                raise Abstract("mathematics of another kind")
            known = self._known[key] = node, rule(node, bound)
            if known[1].size > _LARGEST:
                raise Open("definitions that are less deeply nested")
        return known[1]

    def named(self, node: Node, arguments: list[Node] | None, bound: Bound) -> Term:
        raise NotImplementedError

    def _all(self, nodes: tuple[Node, ...] | list[Node], bound: Bound) -> list[Term]:
        return [self.term(node, bound) for node in nodes]

    def _number(self, node: Node, _: Bound) -> Term:
        return Term("decimal", node.text) if "." in node.text else of(Fraction(node.text))

    def _name(self, node: Node, bound: Bound) -> Term:
        if self._is_vector(node):
            return self._entry(node, vectors.ANY, bound)
        if node.text in bound or node.text.startswith(r"\#"):  # or it is how far a bare sum runs
            return name(node.text)
        if node.text in _CONSTANTS and node.text not in self.variables:
            return _CONSTANTS[node.text]
        if node.text == r"\gamma" and self.choices.euler:
            return -apply(r"\psi", ONE)
        if self.is_array(node):
            raise Abstract("mathematics without vectors and matrices")
        return self.named(node, None, bound)

    _indexed = _name

    def is_array(self, node: Node) -> bool:
        return trees.is_symbol(node) and (bool(_ARRAY.search(node.text)) or node.text in self.arrays)

    def _call(self, node: Node, bound: Bound) -> Term:
        return self.named(node, arguments_of(node), bound)

    def _apply(self, node: Node, bound: Bound) -> Term:
        return self.built_in(node.text, self._all(node.children, bound))

    def built_in(self, key: str, arguments: list[Term]) -> Term:
        return _REWRITTEN[key](*arguments) if key in _REWRITTEN else apply(key, *arguments)

    def _group(self, node: Node, bound: Bound) -> Term:
        return self.term(node.children[0], bound)

    _given = _group

    def _sign(self, node: Node, bound: Bound) -> Term:
        value = self.term(node.children[0], bound)
        value = value * of(-1) ** name(r"\pm") if node.text in (r"\pm", r"\mp") else value
        return -value if node.text in ("-", r"\mp") else value

    def _add(self, node: Node, bound: Bound) -> Term:
        return self._dotted(node, bound) or add(*self._all(node.children, bound))

    def _mul(self, node: Node, bound: Bound) -> Term:
        if dotted := self._dotted(node, bound):
            return dotted
        parts, found = list(node.children), []
        while parts:
            if row := vectors.row_of(part := parts.pop(0), parts):
                found.append(
                    vectors.inner(*(self._entry(x, vectors.ENTRY, bound) for x in (row, parts.pop(0))))
                )
            else:
                found.append(self.term(part, bound))
        return mul(*found)

    def _entry(self, node: Node, place: Term, bound: Bound) -> Term:
        return vectors.entry(own := vectors.plain(node), self.indices(own.indices, bound), place)

    def _is_vector(self, node: Node) -> bool:
        own = vectors.plain(node) if self.vectors and trees.unmarked(node.text) == node.text else None
        return bool(own and "'" not in node.text and (own.family, len(own.indices)) in self.vectors)

    def indices(self, nodes: tuple[Node, ...], bound: Bound) -> list[Term]:
        return self._all(nodes, bound | {"i"})

    def _dotted(self, node: Node, bound: Bound) -> Term | None:
        """The reader finds the general term that dots stand for."""
        if all(child.kind != "dots" for child in node.children):
            return None
        data = frozenset(trees.family(part) for part in trees.symbols(node) if symbol(part.text).indices)
        notation = replace(self.style.notation(""), data=data, values={"i": sp.Symbol("i")})
        guesses: list[Guess] = []
        series = Meaning(notation, guesses).value(_with_items(node))
        self.grounds.guesses |= dict.fromkeys(guess._replace(mild=True) for guess in guesses)
        return self.term(texts.tree(to_latex(series), self.style)[0], bound)

    def _over(self, node: Node, bound: Bound) -> Term:
        return self.term(node.children[0], bound) ** -1

    def _frac(self, node: Node, bound: Bound) -> Term:
        return self.term(node.children[0], bound) / self.term(node.children[1], bound)

    def _power(self, node: Node, bound: Bound) -> Term:
        if node.children[1].text in trees.TRANSPOSERS and self._is_vector(node.children[0]):
            raise Abstract("mathematics without matrices")
        return self.term(node.children[0], bound) ** self.term(node.children[1], bound)

    def _operator(self, node: Node, bound: Bound) -> Term:
        body, variable, *ends = node.children
        inner = self.term(body, bound | {variable.text})
        parts, rest = list(factors(inner)), list[Term]()
        while (
            node.text == r"\prod" and body.kind == "mul" and parts[1:] and variable.text not in parts[-1].free
        ):
            rest.append(parts.pop())
        self.grounds.has_wide_operator |= bool(rest)
        inner, rest = (mul(*parts), rest) if self.choices.narrow else (inner, [])
        return mul(Term(_OPERATORS[node.text], variable.text, inner, *self._all(ends, bound)), *rest)

    def _integral(self, node: Node, bound: Bound) -> Term:
        body, measure, *ends = node.children
        if any(end.text.startswith(r"\inf_") for end in ends) or self.is_array(measure):
            raise Abstract("the limits of the integral")
        x = (
            measure.text
            if trees.is_symbol(measure)
            else Meaning(self.style.notation(""), [])._integrator(measure)
        )
        self.grounds.varied.add(x)
        inner = self.term(body, bound | {x})
        inner = inner if trees.is_symbol(measure) else inner * derivative(self.term(measure, bound | {x}), x)
        if not ends:
            raise Abstract("the limits of the integral")
        return Term("integral", x, inner, *self._all(ends, bound))

    def _limit(self, node: Node, bound: Bound) -> Term:
        body, variable, point = node.children
        self.grounds.varied.add(variable.text)
        side = of({"+": 1, "-": -1}.get(node.text, 0))
        return Term(
            "limit", variable.text, self.term(body, bound | {variable.text}), self.term(point, bound), side
        )

    def _evaluated(self, node: Node, bound: Bound) -> Term:
        x = Meaning(self.style.notation(""), [])._variable(node)
        self.grounds.varied.add(x)
        body, points = self.term(node.children[0], bound | {x}), self._all(node.children[2:], bound)
        return Term("bracket", x, body, *points) if points[1:] else at(body, x, points[0])

    def _derivative(self, node: Node, bound: Bound) -> Term:
        body, *rest = node.children
        if body.kind == "mul":
            self.grounds.has_wide_operator = True
            if self.choices.narrow:
                first = replace(node, children=(body.children[0], *rest))
                return mul(self._derivative(first, bound), *self._all(body.children[1:], bound))
        variables = [trees.squared(variable) or variable for variable in rest[::2]]
        if any(not trees.is_symbol(x) or (self.is_array(x) and not self._is_vector(x)) for x in variables):
            raise Abstract("a derivative by one number")
        if sum(map(self._is_vector, variables)) > 1:
            raise Abstract("mathematics without matrices")
        plain = {
            x.text
            for x in variables
            if (not symbol(x.text).indices or x.text in bound) and not self._is_vector(x)
        }
        self.grounds.varied |= {x.text for x in variables}
        found = self.term(body, bound | plain)
        self.grounds.differentiated |= {text for text, term in self.grounds.folded.items() if term is found}
        for printed, x, order in zip(rest[::2], variables, self._all(rest[1::2], bound), strict=True):
            own = self.term(x, bound | plain)
            is_opaque = found.kind in ("name", "item", "call") and not self.grounds.folded.keys() & {
                body.text
            }
            if is_opaque and not own.free & found.free:
                raise Open(f"how ${trees.bare(body).text}$ depends on ${x.text}$")
            found = _by_square(found, own, order) if printed is not x else _by(found, own, order)
        return put(found, {name(one.text): self.term(one, bound) for one in variables if one.text in plain})

    def _derived(self, node: Node, bound: Bound) -> Term:
        call, order = node.children
        arguments = arguments_of(call)
        place = 0 if call.kind == "call" else len(arguments) - 1
        point = self.term(arguments[place], bound)
        x = rf"\xi_{{\text{{at{len(bound)}}}}}"
        moved = replace(arguments[place], kind="name", text=x, children=())
        body = self.term(
            replace(call, children=(*arguments[:place], moved, *arguments[place + 1 :])), bound | {x}
        )
        return derivative(body, x, self.term(order, bound), point)

    def _cases(self, node: Node, bound: Bound) -> Term:
        return Term("cases", None, *self._all(node.children, bound))

    def _relation(self, node: Node, bound: Bound) -> Term:
        return relation(self.term(node.children[0], bound), node.text, self.term(node.children[1], bound))

    def _and(self, node: Node, bound: Bound) -> Term:
        return Term(node.kind, None, *self._all(node.children, bound))

    _or = _not = _and

    def _otherwise(self, *_: object) -> Term:
        return TRUE

    def _in(self, node: Node, bound: Bound) -> Term:
        return self._member(self.term(node.children[0], bound | {"i"}), node.children[1], bound)

    def _member(self, x: Term, where: Node, bound: Bound) -> Term:
        if where.kind in ("union", "without"):
            first, second = (self._member(x, side, bound) for side in where.children)
            is_union = where.kind == "union"
            return (
                Term("or", None, first, second)
                if is_union
                else Term("and", None, first, Term("not", None, second))
            )
        if where.kind == "progression":
            head, last = self._all(where.children[0].children, bound), self._all(where.children[1:], bound)
            sign = ">=" if head[1:] and head[1].kind == "number" and (head[1] + 1) is head[0] else "<="
            return every(whole(x), relation(head[0], sign, x), *(relation(x, sign, end) for end in last))
        values = self._all(where.children, bound)
        if where.kind == "interval":
            signs = ["<=" if bracket in "[]" else "<" for bracket in where.text]
            return every(relation(values[0], signs[0], x), relation(x, signs[1], values[1]))
        if where.kind == "finite" and values == [ZERO, ONE]:
            return every(whole(x), relation(ZERO, "<=", x), relation(x, "<=", ONE))
        if where.kind == "finite":
            return Term("or", None, *(relation(x, "=", value) for value in values))
        letter, sign = where.text[0], where.text[1:]
        limits = [relation(x, sign, values[0])] if sign else [relation(ONE, "<=", x)] * (letter == "N")
        return every(whole(x) if letter in "NZ" else relation(BELOW_ALL, "<", x), *limits)


def whole(x: Term) -> Term:
    return relation(x, "=", apply(r"\lfloor", x))


def every(*conditions: Term) -> Term:
    return conditions[0] if len(conditions) == 1 else Term("and", None, *conditions)


def _with_items(node: Node) -> Node:
    own = symbol(node.text) if node.kind == "name" else None
    if own and own.indices:
        return replace(node, kind="indexed", children=(replace(node, text=own.family), *own.indices))
    return replace(node, children=tuple(map(_with_items, node.children)))


def _by(body: Term, x: Term, order: Term) -> Term:
    """By an item of a family, every item moves that has the same indices."""
    if x.kind == "name":
        return derivative(body, x.value, order)
    if x.kind != "item":
        raise Open("a variable to differentiate by, which no formula defines")
    step = name(fresh("h", body))
    summed = {part.value for part in body.parts() if part.kind in ("sum", "product")}

    def moved(item: Term) -> Term:
        if item.kind != "item" or item.value != x.value or len(item.args) != len(x.args):
            return item
        if not summed & item.free:
            return item + step if item is x else item
        same = every(*(relation(a, "=", b) for a, b in zip(item.args, places, strict=True)))
        return item + step * cases((ONE, same), (ZERO, TRUE))

    places = [name(f"place {n}") for n in range(len(x.args))]  # so that no sum captures an index of x
    shifted = put(rewritten(body, moved, x.value + "_"), dict(zip(places, x.args, strict=True)))
    return vectors.among_its_terms(derivative(shifted, step.value, order, ZERO), body, x)


def _by_square(body: Term, x: Term, order: Term) -> Term:
    square = name(fresh("v", body))
    return derivative(put(body, {x: square**HALF}), square.value, order, x**2)
