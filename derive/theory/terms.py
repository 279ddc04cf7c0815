"""The parts of a formula that a document can give a meaning: names, items, calls, and whole sums."""

import re
from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from derive.latex import Guess, Habit, Node, Notation, Unreadable, parse
from derive.latex import vocabulary as v

INFORMAL = frozenset({Habit.INFORMAL})
CONSTANTS = frozenset(v.CONSTANTS)
INVERSE = "^{-1}"
TRANSPOSERS = frozenset(["T", r"\top", r"\mathsf{T}"])
_MOMENT = re.compile(r"(?:\\(?:text|mathbb|mathsf|mathbf|mathcal)\{)?(E|[Vv]ar|V|[Cc]ov|[Cc]orr)\}?(_.*)?")
_PROBABILITY = re.compile(r"(?:\\(?:text|mathbb|mathsf|mathbf)\{)?(p|P|Pr|Prob)\}?")
_MARK = re.compile(r"\^\{\\top\}|\^\{\\text\{T\}\}")
_WHOLE = ("operator", "integral", "derivative", "gradient", "limit", "norm")


class Style(NamedTuple):
    """As much of a notation as decides the tree."""

    data: frozenset[str] = frozenset()
    called: frozenset[str] = frozenset()
    words: frozenset[str] = frozenset()
    usage: tuple[frozenset[str], frozenset[str]] = (frozenset(), frozenset())
    habits: frozenset[Habit] = INFORMAL
    indices: tuple[str, ...] = ()
    own: frozenset[str] = frozenset()  # the functions whose letters do not have their customary meaning

    @property
    def notation(self) -> Notation:
        return Notation(**{key: value for key, value in self._asdict().items() if key != "own"})


class Parsed(NamedTuple):
    tree: Node | None
    guesses: tuple[Guess, ...] = ()
    error: Unreadable | None = None


@lru_cache(maxsize=8192)
def parsed(text: str, style: Style) -> Parsed:
    try:
        tree, guesses = parse(text, style.notation)
    except Unreadable as error:
        return Parsed(None, error=error.with_traceback(None))
    return Parsed(_arbitrary(tree, style.own) if style.own else tree, guesses)


def _arbitrary(node: Node, names: frozenset[str]) -> Node:
    kind = "call" if node.kind == "apply" and node.text in names else node.kind
    return replace(node, kind=kind, children=tuple(_arbitrary(child, names) for child in node.children))


def bare(node: Node) -> Node:
    """Without the brackets around it."""
    while node.kind in ("group", "given"):
        node = node.children[0]
    return node


def moment(node: Node) -> str:
    """E, Var, Cov or Corr, if the node is such a call."""
    match = _MOMENT.fullmatch(node.text) if node.kind == "call" else None
    if not match or (node.text == "E_1" and not any(part.text[0].isupper() for part in symbols(node))):
        return ""  # the latter is the exponential integral
    name = {"V": "Var"}.get(match[1], match[1].capitalize())
    count = sum(child.kind != "given" for child in node.children)
    return name if count == (2 if name[0] == "C" else 1) or (name == "Cov" and count == 1) else ""


def moment_label(node: Node) -> str:
    match = _MOMENT.fullmatch(node.text)
    return (match[2] or "") if match else ""


def is_probability(node: Node) -> bool:
    return node.kind == "call" and bool(_PROBABILITY.fullmatch(node.text))


def operator_of(node: Node) -> str:
    """One spelling for the functions that have several."""
    return moment(node) or ("P" if is_probability(node) and node.text != "p" else node.text)


def family(node: Node) -> str:
    """The name of a symbol without its subscript, and without a sign of transposition."""
    if node.kind == "indexed":
        return unmarked(node.children[0].text)
    return family_of(unmarked(node.text))


@lru_cache(maxsize=4096)
def family_of(name: str) -> str:
    depth, start = 0, None
    for at, char in enumerate(name):
        depth += (char == "{") - (char == "}")
        if char == "_" and not depth and start is None:
            start = at
        elif start is not None and not depth:
            return name[:start] + name[at + 1 :]
    return name


def unmarked(name: str) -> str:
    return _MARK.sub("", name)


def is_symbol(node: Node) -> bool:
    return node.kind in ("name", "indexed") and node.text != r"\infty"


def symbols(node: Node) -> Iterator[Node]:
    """The names and items, but not the family inside an item."""
    if is_symbol(node):
        yield node
    for child in node.children[node.kind == "indexed" :]:
        yield from symbols(child)


def literal(node: Node) -> str:
    """The same for two trees that differ only in spelling and in brackets."""
    node = bare(node) if node.kind == "group" else node
    if node.kind in ("name", "indexed", "number"):
        return node.text
    label = "" if node.kind == "mul" else operator_of(node)
    return f"{node.kind}:{label}({','.join(map(literal, node.children))})"


def is_call(node: Node) -> bool:
    return node.kind == "call" or (node.kind == "apply" and node.text in v.CUSTOMARY)


def has_one_meaning(node: Node) -> bool:
    """Whether even a definition of it can be wrong, as one of Var or of erf can."""
    is_moment = moment(node) in ("Var", "Cov", "Corr") and node.text != "V"
    return is_moment or (node.kind == "apply" and node.text in (r"\erf", r"\erfc", *v.TRIGONOMETRIC))


def is_overloaded(node: Node) -> bool:
    """As p(x) and p(y) are different functions, and E[X] is no function of a number X."""
    return bool(moment(node)) or is_probability(node) or " " in node.text or node.text.startswith("[")


def keys(node: Node) -> tuple[str, ...]:
    """Under which a definition of this node would be filed."""
    if is_symbol(node):
        name = unmarked(node.text)
        return (name,) if family(node) == name else (name, family(node) + "_")
    if node.kind == "call" and is_overloaded(node):
        subjects = sorted({family(part) for part in symbols(node.children[0])} - v.INDICES)
        return (f"{operator_of(node)}({','.join(subjects)}",)
    if is_call(node):  # the inverse of a matrix I(θ) is written I⁻¹(θ)
        return tuple(dict.fromkeys((node.text + "(", node.text.removesuffix(INVERSE) + "(")))
    if node.kind == "derived":
        return (f"{node.children[0].text}'{node.children[1].text}(",)
    return (literal(node),) if node.kind in _WHOLE else ()


def mentioned(tree: Node) -> set[str]:
    """The keys of its parts. The L of dL/dθ may be defined as L(θ)."""
    bodies = (node.children[0] for node in tree.walk() if node.kind == "derivative")
    called = {body.text + "(" for body in bodies if is_symbol(body)}
    return {key for node in tree.walk() for key in keys(node)} | called | {literal(tree)}


def is_head(node: Node | None) -> bool:
    """Whether a member is just what a definition would name: `a`, `σ²`, `f(x)`, `f'(x)` or `E[X²]`."""
    if node is None:
        return False
    node = squared(bare(node)) or bare(node)
    if node.kind == "derived":
        node = node.children[0]
    if is_symbol(node):
        return node.text not in CONSTANTS
    return node.kind == "call"


def squared(node: Node) -> Node | None:
    """The σ of σ²."""
    is_square = node.kind == "power" and node.children[1].text == "2" and is_symbol(node.children[0])
    return node.children[0] if is_square else None


def filed(head: Node) -> str:
    """The one key of an equation that starts with this member."""
    head = squared(bare(head)) or bare(head)
    found = keys(head)
    return (
        found[-1]
        if found and is_symbol(head) and index_letters(head)
        else found[0]
        if found
        else literal(head)
    )


def index_letters(head: Node) -> tuple[str, ...]:
    """The letters in the subscripts of a head that may take any value, as the i of `c_i` and `p(y_i)`."""
    subscripts = (re.search(r"_\{?([a-z](?:,?[a-z])?)\}?(?:'|\^|$)", part.text) for part in symbols(head))
    letters = [letter for found in subscripts if found for letter in found[1].replace(",", "")]
    return tuple(dict.fromkeys(letters)) if set(letters) <= v.INDICES else ()


def is_number(tree: Node | None) -> bool:
    return (
        tree is not None
        and all(node.text in CONSTANTS for node in symbols(tree))
        and not any(node.kind == "call" for node in tree.walk())
    )


def as_call(node: Node) -> Node:
    """`h(x)` at the head of an equation is a call, whatever the letter."""
    if node.kind == "mul" and [part.kind for part in node.children] == ["name", "group"]:
        name, group = node.children
        inside = group.children[0]
        if group.text == "(" and (is_symbol(inside) or inside.kind == "number") and inside.text != name.text:
            return replace(node, kind="call", children=(inside,), text=name.text)
    return node


def transposed(tree: Node, numbers: frozenset[str] = frozenset()) -> Iterator[Node]:
    """What the tree transposes for certain. A T that is one of the `numbers` is an exponent."""
    for node in tree.walk():
        is_raised = node.kind == "power" and node.children[1].text in TRANSPOSERS - numbers
        if is_raised or (node.kind == "transposed" and node.text != "'"):
            yield node.children[0]
        elif is_symbol(node) and unmarked(node.text) != node.text:
            yield node
