"""The law of each random variable, from the notes that give it one."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import islice, product
from math import isclose, isfinite

import sympy as sp

from derive.judge import calculus, texts
from derive.judge.definitions import arguments_of, head_of, name_of, symbol
from derive.judge.laws import Law, function
from derive.judge.meanings import Meanings
from derive.judge.supports import Support, bounds_of, conjuncts
from derive.judge.terms import (
    BELOW_ALL,
    INFINITY,
    ONE,
    TRUE,
    ZERO,
    Open,
    Term,
    at,
    cases,
    derivative,
    name,
    of,
    put,
    relation,
    rewritten,
)
from derive.judge.worlds import Guess, Values, World, as_point
from derive.latex import Guess as Taken
from derive.latex import Node, Unreadable, to_latex
from derive.models import Discrete
from derive.models.catalogue import FORMS, parameter_called, parameters_of
from derive.notes import quantities as q
from derive.notes.language import Form, Note, Standing
from derive.notes.records import Formula
from derive.theory import phrases
from derive.theory import terms as trees
from derive.theory.laws import spelled

_WORDS = {"the reals": r"\mathbb{R}", "the real line": r"\mathbb{R}", "the positive reals": r"(0, \infty)"}
_NONNEGATIVE = frozenset({"sd", "variance", "rate", "scale", "shape", "second", "factor", "freedom", "count"})


@dataclass(frozen=True)
class Pair:
    """Two variables with a joint density, on a rectangle."""

    names: tuple[str, str]
    letters: tuple[str, str]
    density: Term
    supports: tuple[Support, Support]

    def at(self, first: Term, second: Term) -> Term:
        return put(self.density, dict(zip(map(name, self.letters), (first, second), strict=True)))

    def section(self, variable: str, other: Term) -> Law:
        """The joint density as a function of one variable. Its mass is the other's density."""
        n = self.names.index(variable)
        return Law({q.DENSITY: lambda x: self.at(*(x, other)[:: -1 if n else 1])}, *self.supports[n])

    def marginal(self, variable: str) -> Law:
        n = self.names.index(variable)
        other = self.names[1 - n]
        return Law(
            {q.DENSITY: lambda x: self.section(other, x).total(self.section(other, x).pdf)}, *self.supports[n]
        )


class Variables:
    def __init__(self, meanings: Meanings) -> None:
        self.meanings, self.scope = meanings, meanings.case.scope
        self.conditions: list[Term] = []  # on the parameters of the laws that were used
        self._laws: dict[str, Law | Pair | None] = {}

    @property
    def is_used(self) -> bool:
        return any(self._laws.values())

    def law(self, variable: str) -> Law | None:
        if ranked := re.fullmatch(r"([A-Z])_\{(?:(.+):(.+)|\((.+)\))\}", variable):
            law = self.law(ranked[1])
            rank, size = (
                self.meanings.read(text, frozenset("i"))
                for text in (ranked[2] or ranked[4], ranked[3] or "n")
            )
            self.conditions += [_is_count(rank), _is_count(size), relation(rank, "<=", size)] if law else []
            return law and law.ranked(rank, size)
        found = self._given(variable)
        return found.marginal(variable) if isinstance(found, Pair) else found

    def pair(self, first: str, second: str) -> Pair | None:
        found = self._given(first)
        return found if isinstance(found, Pair) and second in found.names else None

    def _given(self, variable: str) -> Law | Pair | None:
        if variable not in self._laws:
            self._laws[variable] = None  # a law that is given by itself has none
            try:
                self._laws[variable] = self._gathered(variable)
            except BaseException:
                del self._laws[variable]
                raise
        return self._laws[variable]

    def sources(self, variable: str) -> list[tuple[Note, int]]:
        """The notes since the last that gave it a new law. A formula that is wrong gives none."""
        found: list[tuple[Note, int]] = []
        for note, key in self.scope:
            known = self.meanings.known.get(key)
            if variable in subjects(note):
                found = [] if key < 0 or (known and known.anew) else found
                found += [(note, key)] * (not (known and known.wrong))
        return found

    def _gathered(self, variable: str) -> Law | Pair | None:
        if not (sources := self.sources(variable)):
            if wrong := [key for note, key in self.scope if variable in subjects(note)]:
                raise Open(f"a correction of {self.meanings.definitions.formulas[wrong[-1]].address}")
            return None
        (note, key), *others = sources
        if Standing.WRITTEN is self.meanings.case.note.standing is not note.standing:
            self.meanings.grounds.guesses[Taken(f"the law of ${variable}$ is taken from the text")] = None
        if note.form is Form.NAMED:
            law = self.named(
                note.parts[1], note.parts[2::2], [self.meanings.read(text) for text in note.parts[3::2]]
            )
        elif note.form is Form.GIVEN:
            body = self.meanings.read(note.parts[2], frozenset("xtyuk") | {variable.lower()})
            x = next((x for x in (variable.lower(), *"xtyuk") if x in body.free), "x")
            law = self.built(note.parts[1], body, x, self.ends(note.parts[3], x), self.assumed())
        elif note.parts[0] in q.JOINT:
            return self.joint(note, self.meanings.definitions.formulas[key], None)
        else:
            law = self.printed(note, self.meanings.definitions.formulas[key])
        for note, key in others:  # the other forms that were verified spare integrals
            known, kind = self.meanings.known.get(key), _kind(note)
            if known and known.verified and kind in (q.CDF, q.SURVIVAL, q.DENSITY) and kind not in law.forms:
                with suppress(Open), self.meanings.unrecorded():
                    body, x = self._body(note, self.meanings.definitions.formulas[key], None)
                    is_plain = body.kinds.isdisjoint({"integral", "sum"}) and body.free - {x} <= law.free.free
                    law = replace(law, forms={**law.forms, kind: function(body, x)}) if is_plain else law
        return law

    def _body(self, note: Note, formula: Formula, body: Term | None) -> tuple[Term, str]:
        x = note.parts[4] or argument_of(formula)
        body = body or self.meanings.cited(formula.key, None, frozenset([x]))
        letters = "upq" if note.parts[0] == q.QUANTILE else (note.parts[1].lower(), *"xtyzkn")
        return body, x if x in body.free else next((x for x in letters if x in body.free), x or "x")

    def letter_of(self, note: Note, formula: Formula, body: Term) -> str:
        return self._body(note, formula, body)[1]

    def printed(self, note: Note, formula: Formula, body: Term | None = None) -> Law:
        """`body` stands in for its result, if that is not to be cited."""
        body, x = self._body(note, formula, body)
        stated = [
            *self.meanings.premises(formula, near=True),
            *self.read(note.conditions),
            *self.ends(note.parts[3], x),
        ]
        self.conditions += [c for c in conjuncts(stated) if x not in c.free]
        return self.built(note.parts[0], body, x, stated, [*self.meanings.premises(formula), *self.assumed()])

    def read(self, conditions: Sequence[str]) -> list[Term]:
        found = []
        for text in conditions:
            with suppress(Open, Unreadable), self.meanings.unrecorded():
                found.append(self.meanings.condition(text, self.meanings.plain_names(text)))
        return found

    def assumed(self) -> list[Term]:
        return self.read(
            [text for note, _ in self.scope if note.form is Form.ASSUME for text in note.conditions]
        )

    def ends(self, support: str, x: str) -> list[Term]:
        """What stands after `on`: an interval, a list of values, or a condition."""
        support = _WORDS.get(support, support)
        is_condition = re.search(r"[<>=]|\\(in|[lg]eq?)(?![a-z])", support)
        is_list = re.match(r"\d.*,", support)
        text = support if is_condition else f"{x} = {support}" if is_list else rf"{x} \in {support}"
        return [self.meanings.condition(text, frozenset([x]))] if support else []

    def support_of(self, base: str) -> Support | None:
        """Of an arbitrary law. Unless its note says otherwise, it lives on the positive numbers."""
        for _, _, note in (law for law in self.meanings.laws.values() if law[0] == base):
            low, high, _ = bounds_of(name("x"), self.ends(note.parts[1], "x") if note else [])
            return low or (BELOW_ALL if high is ZERO else ZERO), high or INFINITY
        return None

    def built(self, kind: str, body: Term, x: str, stated: list[Term], likely: list[Term]) -> Law:
        """An end that is not stated is one at which the formula is a law."""
        low, high, is_whole = bounds_of(name(x), stated)
        body = body.args[0] if body.kind == "within" and body.args[1] is name(x) else body
        is_discrete = kind == q.MASS or (is_whole and kind != q.QUANTILE)
        law = Law(
            {q.DENSITY if kind == q.MASS else kind: function(body, x)}, BELOW_ALL, INFINITY, is_discrete
        )
        baselines = [self.support_of(text[:-1]) for text in sorted(body.free) if text[-1] == "("]
        if kind == q.QUANTILE or (baselines and not is_discrete and low in (None, BELOW_ALL)):
            ends = next(filter(None, baselines), None) if kind != q.QUANTILE else None
            return replace(law, low=ends[0], high=ends[1]) if ends else law
        if "cases" in body.kinds and not is_discrete and not low:
            return replace(law, has_atoms=kind in (q.CDF, q.SURVIVAL))
        usual, turns = bounds_of(name(x), likely), list(_turns(body, x))
        counts = [name(text) for text in "nNm" if text in body.free and text != x]
        lows = (
            [low]
            if low
            else [
                usual[0],
                None if is_discrete else BELOW_ALL,
                ZERO,
                ONE if is_discrete else None,
                *turns,
                ONE,
            ]
        )
        highs = [high] if high else [usual[1], INFINITY, *counts * is_discrete, ONE, *turns]
        options = [
            replace(law, low=a, high=b)
            for a, b in dict.fromkeys(product(filter(None, lows), filter(None, highs)))
            if a is not b
        ]
        own = [c for c in conjuncts((*stated, *likely)) if x not in c.free]
        proper = (
            next((one for one in options if _is_one(mass(one), own)), None)
            if len(options) > 1 or kind in (q.CDF, q.SURVIVAL)
            else None
        )
        if not proper and len(options) > 1:
            self.meanings.grounds.guesses[Taken(f"the support of ${x}$ is guessed")] = None
        first = next(
            (one for one in options if one.low is not BELOW_ALL or one.low in (low, usual[0])), options[0]
        )
        return proper or replace(first, has_atoms=kind in (q.CDF, q.SURVIVAL) and not is_discrete)

    def joint(self, note: Note, formula: Formula, body: Term | None) -> Pair:
        head, variables = head_of(formula.members[0]), subjects(note)
        found = [trees.bare(node).text for node in arguments_of(head)][:2] if head else []
        if len(variables) != 2:
            raise Open("a joint law of just two variables")
        x, y = found if len(found) == 2 and all(found) else (text.lower() for text in variables)
        body = body or self.meanings.cited(formula.key, None, frozenset([x, y]))
        body = body.args[0] if body.kind == "within" else body
        stated = [*self.meanings.premises(formula, near=True), *self.read(note.conditions)]
        stated = list(conjuncts([*stated, *self.ends(note.parts[3], x), *self.ends(note.parts[3], y)]))
        self.conditions += [c for c in stated if not {x, y} & c.free]
        if note.parts[0] != q.JOINT_DENSITY:
            body = derivative(derivative(body, x), y)
        ordered = [c for c in stated if {x, y} <= c.free]
        for condition in ordered:
            body = cases((body, condition), (ZERO, TRUE))
        ends = [bounds_of(name(z), [c for c in stated if c not in ordered])[:2] for z in (x, y)]
        ends = [(ends[0][0] or ends[1][0], ends[0][1] or ends[1][1])] * 2 if ordered else ends
        usual = [(ZERO, INFINITY), (BELOW_ALL, INFINITY), (ZERO, ONE)]
        sides = dict.fromkeys(tuple((a or low, b or high) for a, b in ends) for low, high in usual)
        pairs = [Pair((variables[0], variables[1]), (x, y), body, (first, second)) for first, second in sides]
        return next(
            (p for p in pairs if len(pairs) > 1 and _is_one(mass(p.marginal(p.names[0])), self.conditions)),
            pairs[0],
        )

    def named(self, law: str, words: Sequence[str], values: Sequence[Term]) -> Law:
        """From the catalogue. The words for its parameters must leave one parametrisation."""
        key = spelled(law) or next(
            (key for key, (prose, _) in phrases.LAWS.items() if re.fullmatch(f"(?i){prose}", law)), ""
        )
        if law.lower() == "standard normal":
            key, words, values = "normal", ("mean", "variance"), (ZERO, ONE)
        if not key:
            raise Open(f"a law that is known in place of `{law}`: write `let X have density …`")
        said = [parameter_called(word, key) for word in words]
        fitting = []
        for form in FORMS[key]:
            own = parameters_of(form)
            if sorted(said) == sorted(own):
                fitting.append((form, [values[said.index(word)] for word in own]))
            elif len(own) == len(said) and all(
                word in ("", other) or not any(word in parameters_of(f) for f in FORMS[key])
                for word, other in zip(said, own, strict=True)
            ):
                fitting.append((form, list(values)))
        fitting = (
            fitting[:1]
            if (all(said) and len({frozenset(parameters_of(f)) for f, _ in fitting}) == 1) or "normal" in key
            else fitting
        )
        if len(fitting) != 1:
            choices = "; ".join(dict.fromkeys(" and ".join(parameters_of(form)) for form in FORMS[key]))
            raise Open(f"the words for the parameters of the {key} law: {choices}")
        form, values = fitting[0]
        for word, value in zip(parameters_of(form), values, strict=True):
            self.conditions += [relation(ZERO, "<", value)] * (
                word in _NONNEGATIVE or word in ("probability", "chance", "risk")
            )
            self.conditions += [relation(value, "<", ONE)] * (word in ("probability", "chance", "risk"))
            self.conditions += [_is_count(value)] * (word == "trials")
        return self._converted(form(*sp.symbols("a b c d")[: len(values)]), values)

    def _converted(self, law: object, values: Sequence[Term]) -> Law:
        letters = dict(zip(map(name, "abcd"), values, strict=False))

        def term(expression: sp.Expr) -> Term:
            with self.meanings.unrecorded():
                return self.meanings.term(
                    texts.tree(to_latex(expression), texts.Style())[0], frozenset("abcdxkt")
                )

        def form(method: str) -> object:
            body = term(getattr(law, method)(sp.Symbol("x")))
            return lambda x: put(body, letters | {name("x"): x})

        low, high = (put(term(getattr(law, end)), letters) for end in ("low", "high"))
        forms = {q.DENSITY: form("pdf")} | ({} if isinstance(law, Discrete) else {q.CDF: form("cdf")})
        return Law(forms, low, high, isinstance(law, Discrete))  # type: ignore[arg-type]


def subjects(note: Note) -> list[str]:
    """The variables to which a note may give a law."""
    if note.form is Form.QUANTITY and note.parts[0] in q.FIXING and not note.parts[2]:
        heads = [head_of(text) for text in note.parts[1].split(",")]
        return (
            [head.text for head in heads if head]
            if all(head and head.kind == "name" for head in heads)
            else []
        )
    return [name_of(note.parts[0])] if note.form in (Form.NAMED, Form.GIVEN) else []


def _kind(note: Note) -> str:
    return q.DENSITY if note.parts[0] == q.MASS else note.parts[0]


def argument_node(formula: Formula) -> Node | None:
    """The x of `f(x)`, of `P(X = x)`, of `E(X^x)` or of `q_x`."""
    head = head_of(formula.members[0]) if formula.relations else None
    if not head or not (
        arguments := arguments_of(head) if head.kind == "call" else list(symbol(head.text).indices)
    ):
        return None
    first = trees.bare(arguments[0])
    if trees.moment(head) or first.kind == "relation":
        return (
            trees.bare(first.children[1])
            if first.kind in ("power", "relation") and first.children[0].text != "e"
            else None
        )
    return None if re.fullmatch("[A-Z]", first.text) else first


def argument_of(formula: Formula) -> str:
    node = argument_node(formula)
    return node.text if node and trees.is_symbol(node) else ""


def mass(law: Law) -> Term:
    """It is 1 for a law."""
    if q.DENSITY in law.forms:
        return law.total(law.forms[q.DENSITY])
    start, stop = ends_of(law)
    return (1 - start) * stop


def ends_of(law: Law) -> tuple[Term, Term]:
    """The distribution function at the two ends of the support."""
    x = law.letter()
    cdf = law.bare_cdf(x)
    if law.discrete:
        return ZERO, Term("limit", x.value, cdf, law.high, ZERO) if law.high is INFINITY else at(
            cdf, x.value, law.high
        )
    return Term("limit", x.value, cdf, law.low, ONE), Term("limit", x.value, cdf, law.high, of(-1))


def _is_one(term: Term, conditions: list[Term]) -> bool:
    world = World([term], conditions)
    return any(
        _is_one_at(term, islice(world.points(guess), 4), bool(world.names))
        for guess in (Guess.LARGE, Guess.UNIT)
    )


def _is_one_at(term: Term, points: Iterator[Values], varies: bool) -> bool:
    values = [value for at in points if isfinite(value := as_point(at).number(term).real)]
    return len(values) > varies and all(isclose(value, 1, rel_tol=1e-5) for value in values)


def _is_count(term: Term) -> Term:
    return Term("and", None, relation(term, "=", Term("apply", r"\lfloor", term)), relation(ONE, "<=", term))


def _turns(body: Term, x: str) -> Iterator[Term]:
    """Where a base or an exponent is 0, or a base is 1: a support often ends there."""
    body = rewritten(
        body, lambda t: t.args[0] if t.value == r"\max" and t.args[1] is ZERO else t, kind="apply"
    )
    powers = (part for part in body.parts() if part.kind == "power" and x in part.free)
    gaps = (
        gap for p in powers for gap in ((p.args[0], p.args[0] - 1) if x in p.args[0].free else p.args[1:])
    )
    found = (calculus.solved(gap, name(x)) for gap in gaps if gap.size < 14 and gap.free <= body.free)
    return islice(
        dict.fromkeys(turn for turn in found if turn and turn.free and "apply" not in turn.kinds), 3
    )
