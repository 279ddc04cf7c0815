"""A whole formula: its members, and the relations between them."""

from dataclasses import dataclass, replace

import sympy as sp
from sympy.logic.boolalg import Boolean

from derive.latex import vocabulary as v
from derive.latex.errors import Singular, Span, Unreadable, shallow
from derive.latex.grammar import conditions
from derive.latex.grammar.parser import Parser
from derive.latex.notation import OPEN, Guess, Notation, Phrases, find_phrases
from derive.latex.scanning.layout import tokenize
from derive.latex.scanning.tokens import Tokens
from derive.latex.semantics.meaning import Meaning
from derive.latex.tree import Node

_SEPARATORS = dict.fromkeys([",", ";", r"\if", r"\land", *v.commands("Rightarrow implies iff")], ",")
_LINKS = v.RELATIONS | _SEPARATORS


@dataclass(frozen=True)
class Member:
    """One side of a relation, or one item of a list. It has an expression or an error."""

    span: Span
    expression: sp.Expr = None  # if there is an error
    error: Unreadable | None = None
    tree: Node | None = None  # also there when only the meaning failed, as for an undeclared symbol
    guesses: tuple[Guess, ...] = ()
    unit: sp.Rational | None = None  # of the last digit, if the member is just a printed number
    rounded: bool = False  # it holds a decimal, or is a percentage


@dataclass(frozen=True)
class Statement:
    members: tuple[Member, ...]
    relations: tuple[str, ...]  # between neighbours: = < <= > >= != ~= or a comma


def read(text: str, notation: Notation = OPEN) -> Statement:
    """Read a chain or a list. Only faults of the whole text raise; a member holds its own error."""
    with shallow((0, len(text))):
        tokens = tokenize(text)
        phrases = find_phrases(tokens, notation)
        places, relations = split(tokens, phrases)
        members = tuple(_member(Parser(tokens, notation, phrases), place) for place in places)
    return Statement(members, tuple(relations))


def valued(statement: Statement) -> Statement:
    """A member that divides by zero can be judged: it is one that has no value."""
    members = (
        replace(m, expression=sp.nan, error=None) if isinstance(m.error, Singular) else m
        for m in statement.members
    )
    return replace(statement, members=tuple(members))


def read_expression(text: str, notation: Notation = OPEN) -> sp.Expr:
    """Read a text that is one expression. Use `read` to learn what was guessed."""
    first, *others = read(text, notation).members
    if first.error:
        raise first.error
    if others:
        raise Unreadable("one expression is expected, but more follows", (first.span[1], others[-1].span[1]))
    return first.expression


def parse(text: str, notation: Notation) -> tuple[Node, tuple[Guess, ...]]:
    """The tree of a text that is one expression, and what was guessed on the way."""
    with shallow((0, len(text))):
        tokens = tokenize(text, notation.words)
        parser = Parser(tokens, notation, find_phrases(tokens, notation))
        return parser.part((0, tokens.size)), tuple(dict.fromkeys(parser.guesses))


def read_condition(text: str, notation: Notation = OPEN) -> Boolean:
    with shallow((0, len(text))):
        tokens = tokenize(text)
        parser = Parser(tokens, notation, find_phrases(tokens, notation))
        return Meaning(notation, []).condition(conditions.condition(parser, (0, tokens.size)))


def split(tokens: Tokens, phrases: Phrases) -> tuple[list[Span], list[str]]:
    """The range of each member, and the relations between them."""
    keys, lo, hi = tokens.keys, 0, tokens.size
    if keys[0] == "(" and tokens.partner[0] == hi - 1 and keys[hi - 1] == ")" and 0 not in phrases:
        items = tokens.split(1, hi - 1, ",")
        lo, hi = (1, hi - 1) if len(items) > 1 else (lo, hi)
    lo += keys[lo] == "="  # the row continues a chain
    places: list[Span] = []
    relations: list[str] = []
    at = lo
    while at < hi:
        key = keys[at]
        if at in phrases:
            at = phrases[at][0]
            continue
        if key in _LINKS and not tokens.is_within_number(at) and not _is_negated(tokens, at):
            if at > lo or key not in _SEPARATORS or relations[-1:] != [","]:  # `, where` is one separator
                places.append((lo, at))
                relations.append(_LINKS[key])
            lo = at + 1
        at = tokens.partner.get(at, at) + 1
    return [*places, (lo, hi)], relations


def _is_negated(tokens: Tokens, at: int) -> bool:
    return tokens.keys[at - 1] == r"\not"


def _member(parser: Parser, place: Span) -> Member:
    span, tree = parser.tokens.span(*place), None
    try:
        with shallow(span):
            tree = parser.part(place)
            expression = Meaning(parser.notation, parser.guesses).value(tree)
    except Unreadable as error:
        return Member(span, error=error.with_traceback(None), tree=tree)
    rounded = tree.text == r"\%" or (
        "." in parser.keys[slice(*place)]
        and any(node.kind == "number" and "." in node.text for node in tree.walk())
    )
    return Member(span, expression, None, tree, tuple(dict.fromkeys(parser.guesses)), unit_of(tree), rounded)


def unit_of(node: Node) -> sp.Rational | None:
    if node.kind == "number":
        return sp.Rational(1, 10 ** len(node.text.partition(".")[2]))
    if node.kind == "sign" or (node.kind == "group" and node.text == "{"):
        return unit_of(node.children[0])
    if node.kind == "apply" and node.text == r"\%":
        unit = unit_of(node.children[0])
        return unit and unit / 100
    if node.kind == "mul" and len(node.children) == 2 and node.children[1].kind == "power":
        unit, (base, exponent) = unit_of(node.children[0]), node.children[1].children
        if unit and base.text == "10" and unit_of(exponent) == 1:
            return unit * Meaning(OPEN, []).value(node.children[1])
    return None
