"""A document's definitions, put into a tree with their arguments."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache

from derive.latex import Guess, Node, Unreadable
from derive.latex.survey import survey
from derive.latex.tree import implied
from derive.theory import terms
from derive.theory.facts import Fact
from derive.theory.terms import Style

_LARGEST = 1200  # nodes
_LAW = "a law's own formula"
Bindings = dict[str, Node]


@dataclass(frozen=True)
class Definition:
    """An equation, read as a rule that replaces its first member by one of the others."""

    fact: Fact
    part: int
    head: Node = field(compare=False)
    body: Node = field(compare=False)
    key: str = field(compare=False)
    parameters: tuple[str, ...] = field(compare=False)
    guesses: tuple[Guess, ...] = field(compare=False)

    @staticmethod
    def families(fact: Fact, style: Style) -> frozenset[str]:
        """The names whose subscripts are indices, if the equation holds for every index."""
        head = terms.parsed(fact.parts[0], style).tree
        letters = _indices(head, fact.parts[1:], style) if head else ()
        names = (name for part in fact.parts for name in survey(part, style.words).names) if letters else ()
        return frozenset(
            terms.family_of(n)
            for n in names
            if set(n.partition("_")[2].strip("{}'")) & set(letters) and "\\" not in n.partition("_")[2]
        )

    @staticmethod
    def of(fact: Fact, part: int, style: Style) -> "Definition | None":
        found = _definition(fact.parts, part, style)
        return Definition(fact, part, *found) if found else None

    @property
    def is_value(self) -> bool:
        return terms.is_number(self.body) and not self.parameters

    def inverts(self, node: Node) -> bool:
        return node.text == self.head.text + terms.INVERSE and terms.bare(self.body).kind == "matrix"

    def match(self, node: Node) -> Bindings | None:
        head, bindings = self.head, Bindings()
        if head.kind == "call" and terms.is_symbol(node):  # ℓ for ℓ(θ)
            return bindings if node.text == head.text not in terms.CONSTANTS else None
        if self.inverts(node):
            node = replace(node, text=head.text)
        return bindings if _matches(head, node, self.parameters, bindings) else None


@lru_cache(maxsize=4096)
def _definition(parts: tuple[str, ...], part: int, style: Style) -> tuple | None:
    style = style._replace(usage=survey(" = ".join(parts), style.words).usage)
    if not (plain := terms.parsed(parts[0], style).tree):
        return None
    indices = _indices(plain, parts[1:], style)
    head, body = (terms.parsed(parts[n], style._replace(indices=indices)) for n in (0, part))
    if not head.tree or not body.tree or terms.is_number(head.tree):
        return None
    left, right = terms.as_call(terms.bare(head.tree)), body.tree
    if root := terms.squared(left):
        left, right = root, Node("apply", *right.span, (right,), r"\sqrt")
    if any(terms.literal(node) == terms.literal(left) for node in right.walk() if node.kind == left.kind):
        return None
    call = left.children[0] if left.kind == "derived" else left
    arguments = list(call.children) if terms.is_call(call) else []
    if terms.is_overloaded(call):
        is_mass = terms.is_probability(call) and [(a.kind, a.text) for a in arguments] == [("relation", "=")]
        given = [a for a in arguments if a.kind == "given"] * (call.text == "p")
        arguments = [arguments[0].children[1]] if is_mass else given
    names = [a.text for a in map(terms.bare, arguments) if a.kind == "name" and a.text != r"\infty"]
    return left, right, terms.filed(left), tuple(dict.fromkeys([*indices, *names])), body.guesses


def _indices(head: Node, bodies: Sequence[str], style: Style) -> tuple[str, ...]:
    """Those of the head's subscripts that stand for any index. A recurrence holds only as it is printed."""
    surveys = [survey(body, style.words) for body in bodies]
    head = terms.squared(terms.bare(head)) or terms.bare(head)
    if not terms.is_head(head) or (terms.is_symbol(head) and terms.family(head) in surveys[-1].families):
        return ()
    return tuple(letter for letter in terms.index_letters(head) if letter in surveys[-1].names)


def _matches(head: Node, node: Node, parameters: tuple[str, ...], bindings: Bindings) -> bool:
    head, node = terms.bare(head), terms.bare(node)
    if head.kind == "name" and head.text in parameters:
        return terms.literal(bindings.setdefault(head.text, node)) == terms.literal(node)
    if terms.is_symbol(head) and not (head.kind == "indexed" and parameters):
        return terms.is_symbol(node) and terms.unmarked(node.text) == head.text
    if terms.is_call(head) and terms.is_call(node) and not terms.is_overloaded(head):
        rest = head.children[len(node.children) :]  # f(x) for f(x; θ)
        alike = head.text == node.text and (not rest or head.kind == node.kind == "call")
        alike = alike and len(node.children) <= len(head.children)
    elif head.kind == "indexed":
        alike = node.kind == "indexed" and len(head.children) == len(node.children)
    else:
        alike = head.kind == node.kind and len(head.children) == len(node.children)
        alike = alike and (head.kind == "mul" or terms.operator_of(head) == terms.operator_of(node))
        alike = alike and [c.kind == "given" for c in head.children] == [
            c.kind == "given" for c in node.children
        ]
    pairs = zip(head.children, node.children, strict=False)
    return alike and all(_matches(a, b, parameters, bindings) for a, b in pairs)


def applicable(tree: Node, definitions: Sequence[Definition]) -> Iterator[tuple[Definition, Node]]:
    """The definitions that match a part of the tree, each with that part."""
    for node, bound in _free_parts(tree, frozenset()):
        if not (terms.is_symbol(node) and node.text in bound):
            keys = _keys(node, node is tree)
            yield from ((d, node) for d in definitions if d.key in keys and d.match(node) is not None)


def _keys(node: Node, is_whole: bool) -> tuple[str, ...]:
    keys = terms.keys(node)
    return (*keys, node.text + "(") if terms.is_symbol(node) else keys or (terms.literal(node),) * is_whole


def _free_parts(node: Node, bound: frozenset[str]) -> Iterator[tuple[Node, frozenset[str]]]:
    yield node, bound
    name = _binder(node)
    for n, child in enumerate(node.children[node.kind == "indexed" :]):
        yield from _free_parts(child, bound | {name} if name and n < 2 else bound)


def _binder(node: Node) -> str:
    """The variable that a node binds in its first two children."""
    binds = node.kind in (
        "operator",
        "limit",
        "evaluated",
        "law",
        "expected",
        "transformed",
        "maximiser",
        "matched",
    ) or (node.kind == "integral" and len(node.children) > 2)
    return node.children[1].text if binds and node.children[1].kind == "name" else ""


class Expansion:
    """Puts some definitions into trees, and remembers which of them it used."""

    def __init__(
        self, definitions: Sequence[Definition], cast: Callable[[Node], Node | None] | None = None
    ) -> None:
        """`cast` gives the meaning of the parts that speak of a law."""
        self.definitions, self.cast = definitions, cast
        self.used: dict[Definition, None] = {}
        self._nodes = 0

    def __call__(self, tree: Node) -> Node:
        return self._expanded(tree, (), frozenset(), True) if self.definitions or self.cast else tree

    def _expanded(
        self, node: Node, within: tuple[str, ...], bound: frozenset[str], is_whole: bool = False
    ) -> Node:
        self._nodes += 1
        if self._nodes > _LARGEST:
            raise Unreadable("the definitions make it too large", node.span)
        if terms.is_symbol(node) and node.text in bound:
            return node
        if self.cast and _LAW not in within and (played := self.cast(node)):
            return self._expanded(played, within, bound)
        if node.kind == "with":
            law, *pairs = node.children
            values = {
                n.text: self._expanded(v, within, bound) for n, v in zip(pairs[::2], pairs[1::2], strict=True)
            }
            return substituted(self._expanded(law, within, bound.union(values)), values)
        within += (_LAW,) * (node.kind in ("law", "named"))
        target = node.children[0] if node.kind == "derived" else node
        for subject in dict.fromkeys((node, target)):
            keys = _keys(subject, is_whole)
            for d in self.definitions:
                if d.key in keys and d.key not in within and (bindings := d.match(subject)) is not None:
                    arguments = {name: self._expanded(arg, within, bound) for name, arg in bindings.items()}
                    if body := self._instance(d, arguments, within, bound, node, subject is not node):
                        self.used[d] = None
                        return body
        variable = _open_variable(node)
        inner = bound | {_binder(node) or (variable.text if variable else "")}
        children = [
            child
            if (n == 0 and node.kind == "indexed") or (n and node.kind in ("derivative", "gradient"))
            else self._expanded(child, within, inner if n < 2 else bound)
            for n, child in enumerate(node.children)
        ]
        node = replace(node, children=tuple(children))
        if variable and (point := self._expanded(variable, within, bound)) != variable:
            return Node("evaluated", *node.span, (node, variable, point), "]")
        return node

    def _instance(
        self,
        d: Definition,
        arguments: Bindings,
        within: tuple[str, ...],
        bound: frozenset[str],
        node: Node,
        primed: bool,
    ) -> Node | None:
        """None if the body does not show how it depends on an argument."""
        body = self._expanded(d.body, (*within, d.key), bound | set(d.parameters), True)
        changed = {name: arg for name, arg in arguments.items() if arg.text != name or arg.kind != "name"}
        if not all(map(body.mentions, changed)):
            return None
        if primed:
            variable = terms.bare(d.head.children[0])
            if variable.kind != "name" or len(d.head.children) > 1 or not body.mentions(variable.text):
                return None
            body = Node("derivative", *body.span, (body, variable, node.children[1]))
        if (
            d.fact.guards
            and not d.fact.role
            and any(set(arg.free_names()) & bound for arg in arguments.values())
        ):
            body = Node("guarded", *body.span, (body,))
        body = Node("group", *body.span, (substituted(body, changed),), "(")
        if d.inverts(node):
            return Node("power", *body.span, (body, Node("sign", 0, 0, (implied("1", 0),), "-")))
        is_transposed = terms.is_symbol(node) and terms.unmarked(node.text) != node.text
        return Node("transposed", *body.span, (body,)) if is_transposed else body


def _open_variable(node: Node) -> Node | None:
    """That of a derivative or an antiderivative: bound inside it, and free in its value."""
    is_open = node.kind in ("derivative", "gradient") or (node.kind == "integral" and len(node.children) == 2)
    return node.children[1] if is_open and node.children[1].kind == "name" else None


def substituted(node: Node, values: Bindings) -> Node:
    """With trees for names. No bound variable captures one."""
    if not values:
        return node
    if node.kind == "name":
        if (value := values.get(terms.unmarked(node.text))) is None:
            return node
        value = value if value.kind in ("name", "number") else Node("group", *value.span, (value,), "(")
        return value if node.text in values else Node("transposed", *value.span, (value,))
    variable = _open_variable(node)
    if variable and variable.text in values and values[variable.text].kind != "name":
        others = {name: value for name, value in values.items() if name != variable.text}
        return Node(
            "evaluated", *node.span, (substituted(node, others), variable, values[variable.text]), "]"
        )
    inner = values
    if name := _binder(node):
        inner = {other: value for other, value in values.items() if other != name}
        if any(value.mentions(name) for value in inner.values()):
            inner[name] = replace(node.children[1], text=rf"\check{{{name}}}")
    children = tuple(
        child if n == 0 and node.kind == "indexed" else substituted(child, inner if n < 2 else values)
        for n, child in enumerate(node.children)
    )
    if node.kind == "indexed" and children != node.children:
        label = ",".join(terms.literal(index) for index in children[1:])
        return replace(
            node, children=children, text=f"{children[0].text}_{label if len(label) == 1 else f'{{{label}}}'}"
        )
    return replace(node, children=children)
