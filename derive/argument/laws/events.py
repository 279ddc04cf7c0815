"""Moments and the chances of events, as nodes."""

import re
from collections.abc import Callable, Iterator, Sequence
from functools import partial

from derive.argument.laws.nodes import BELOW, made, minus, named, pair_of, random_in, tree_of
from derive.latex import Node
from derive.latex.tree import implied
from derive.theory import laws, roles, terms
from derive.theory.facts import POSTERIOR, PREDICTIVE, Role

BY_LETTER = {"f": Role.DENSITY, "F": Role.CDF, "S": Role.SURVIVAL, r"\bar{F}": Role.SURVIVAL}
_OF_EVENTS = {"<": Role.CDF, "<=": Role.CDF, ">": Role.SURVIVAL, ">=": Role.SURVIVAL, "=": Role.MASS}
_REVERSED = {"<": ">", "<=": ">=", ">": "<", ">=": "<=", "=": "="}
_DATA = re.compile(r"(\\[a-z]+\{)*([xytzXYTD]|[Dd]ata)\}*(_.*)?")
_EXTREME = re.compile(r"\\(min|max) \( ([A-Z]) _ 1 ,.*\\dots , \2 _ (\w) \)")


def subjects(trees: Sequence[Node], beliefs: Sequence[str]) -> Iterator[str]:
    """The variables whose laws the trees need. `beliefs` are those of which the document gives a law."""
    for call in (node for tree in trees for node in tree.walk() if node.kind == "call"):
        is_event = terms.is_probability(call) and call.children[0].kind in ("relation", "and")
        label = roles.subscript(call.text) if terms.family_of(call.text) in BY_LETTER else ""
        if belief := _belief(call, beliefs):
            yield belief
        elif (terms.moment(call) and not is_information(call)) or is_event:
            for name in random_in(_with_ranks(call), in_moment=not is_event):
                yield ranked[0] if (ranked := roles.rank(name)) else _capital(name)
        elif roles.is_variable(label) or roles.rank(label):
            yield (roles.rank(label) or [label])[0]


def is_information(call: Node) -> bool:
    """Whether it is the mean of a derivative of the log-likelihood."""
    return terms.moment(call) == "E" and any(map(laws.is_score, call.children[0].walk()))


def _belief(call: Node, beliefs: Sequence[str]) -> str:
    """Given the data, a parameter has the posterior law, and a new value the predictive one."""
    conditions = [terms.bare(child) for child in call.children if child.kind == "given"]
    is_chance = terms.moment(call) in ("E", "Var") or terms.is_probability(call)
    if not is_chance or not conditions or not all(_DATA.fullmatch(node.text) for node in conditions):
        return ""
    is_new = any(name in "YZ" for name in random_in(call.children[0]))
    return next((belief for belief in beliefs if belief == (PREDICTIVE if is_new else POSTERIOR)), "")


def _with_ranks(node: Node) -> Node:
    """With X_{1:n} for min(X_1, …, X_n)."""
    if found := _EXTREME.fullmatch(node.text):
        return named(f"{found[2]}_{{{'1' if found[1] == 'min' else found[3]}:{found[3]}}}")
    return Node(node.kind, *node.span, tuple(map(_with_ranks, node.children)), node.text)


def _capital(name: str) -> str:
    return name.upper() if len(name) == 1 else name


def combined(tree: Node, law: Callable[[str], Node | None], copula: Node | None) -> Node | None:
    """The law of a function of one variable, or of the sum, ratio, least, … of two."""
    tree = terms.bare(tree)
    names = random_in(tree)
    found = [one for name in names if (one := law(name))]
    if len(found) == len(names) == 1:
        return found[0] if tree.kind == "name" else made("transformed", tree, named(names[0]), found[0])
    if len(found) != 2 or len(names) != 2:
        return None
    for method, pattern in _COMBINATIONS.items():
        if terms.literal(tree) in (terms.literal(tree_of(form % tuple(names))) for form in pattern):
            return made("combined", pair_of(found[0], found[1], copula), text=method)
    return None


_COMBINATIONS = {
    "sum": ["%s + %s"],
    "difference": ["%s - %s"],
    "product": ["%s %s"],
    "ratio": ["%s / %s", r"\frac{%s}{%s}"],
    "least": [r"\min(%s, %s)"],
    "greatest": [r"\max(%s, %s)"],
}


class Events:
    def __init__(
        self, law: Callable[[str], Node | None], copula: Node | None, beliefs: Sequence[str]
    ) -> None:
        """`law` gives the law of a variable, if it has one."""
        self.law, self.copula, self.beliefs = law, copula, beliefs

    def pair(self, first: str, second: str) -> Node | None:
        one, other = self.law(first), self.law(second)
        return pair_of(one, other, self.copula) if one and other and first != second else None

    def moment(self, call: Node) -> Node | None:
        call, kind = _with_ranks(call), terms.moment(call)
        parts = [child for child in call.children if child.kind != "given"]
        if kind in ("Cov", "Corr"):
            pair = self.pair(parts[0].text, parts[-1].text) if len(call.children) == len(parts) else None
            return pair and made("paired", pair, text=Role.COVARIANCE if kind == "Cov" else Role.CORRELATION)
        if not (mean := self._mean(call)):
            return None
        return mean(parts[0]) if kind == "E" else minus(mean(_squared(parts[0])), _squared(mean(parts[0])))

    def _mean(self, call: Node) -> Callable[[Node], Node] | None:
        """The expectation that the call takes, as a function of what it is taken of."""
        body, *conditions = map(terms.bare, call.children)
        names = random_in(body, in_moment=True)
        if belief := _belief(call, self.beliefs):
            law = self.law(belief)
            own = named(names[0]) if belief == PREDICTIVE else law and variable_of(law)
            return partial(_expected, [own, law]) if law and own else None
        if len(names) == 2 and not conditions and (pair := self.pair(*names)):
            if (law := combined(body, self.law, self.copula)) and law.text in ("least", "greatest"):
                under = [named("Z"), law]
                return lambda of: _expected(under, _replaced(of, body, named("Z")))
            under = [named(names[0]), pair]
            return lambda of: _expected(under, made("expected", of, named(names[1])))
        if len(names) != 1 or len(conditions) > 1 or not (law := self.law(_capital(names[0]))):
            return None
        if not conditions:
            return partial(_expected, [named(names[0]), law])
        if (event := conditions[0]).kind != "relation":
            return None
        other, value = event.children
        if ">" in event.text and other.text == names[0]:
            return partial(_expected, [other, law, value, named(event.text)])
        pair = self.pair(names[0], other.text) if event.text == "=" else None
        return (
            partial(_expected, [named(names[0]), made("conditional", pair, value, text="0")])
            if pair
            else None
        )

    def chance(self, call: Node) -> Node | None:
        call = _with_ranks(call)
        events = [terms.bare(child) for child in call.children if child.kind != "given"]
        conditions = [terms.bare(child) for child in call.children if child.kind == "given"]
        if belief := _belief(call, self.beliefs):
            law, event = self.law(belief), events[0]
            is_simple = len(events) == 1 and event.kind == "relation" and event.children[0].kind == "name"
            return _tail(law, event.text, event.children[1]) if law and is_simple else None
        if len(events) == len(conditions) == 1:
            return self._conditional(events[0], conditions[0])
        if conditions or len(events) > 2:
            return None
        if len(events) == 2:
            return self._both(*events)
        return self._between(*events[0].children) if events[0].kind == "and" else self._single(events[0])

    def _single(self, event: Node) -> Node | None:
        if event.kind != "relation" or event.text not in _OF_EVENTS:
            return None
        (left, right), relation = map(terms.bare, event.children), event.text
        if not random_in(left):
            left, right, relation = right, left, _REVERSED[relation]
        if not random_in(right):
            law = combined(left, self.law, self.copula)
            return law and _tail(law, relation, right)
        names = (left.text, right.text)[:: 1 if "<" in relation else -1]
        pair = self.pair(*names) if left.kind == right.kind == "name" and relation != "=" else None
        return pair and made("paired", pair, text=BELOW + "=" * ("=" in relation))

    def _between(self, *parts: Node) -> Node | None:
        """`a < X ≤ b`."""
        if len(parts) != 2 or not all("<" in part.text and part.kind == "relation" for part in parts):
            return None
        (low, middle), high = parts[0].children, parts[1].children[1]
        if random_in(low) or random_in(high) or not (law := combined(middle, self.law, self.copula)):
            return None
        upper, lower = _tail(law, parts[1].text, high), _tail(law, "<" if "=" in parts[0].text else "<=", low)
        return minus(upper, lower) if upper and lower else None

    def _both(self, first: Node, second: Node) -> Node | None:
        """`X > x, Y > y`."""
        if {first.kind, second.kind} != {"relation"} or first.text[0] != second.text[0] or first.text == "=":
            return None
        (x, a), (y, b) = first.children, second.children
        pair = None if random_in(a) or random_in(b) else self.pair(x.text, y.text)
        return pair and made(
            "paired", pair, a, b, text=Role.JOINT_CDF if "<" in first.text else Role.JOINT_SURVIVAL
        )

    def _conditional(self, event: Node, condition: Node) -> Node | None:
        """Given the value of another variable, or given that the variable has lasted so long."""
        if event.kind != "relation" or condition.kind != "relation":
            return None
        (own, bound), (other, value) = event.children, condition.children
        if condition.text == "=" and not random_in(bound) and (pair := self.pair(own.text, other.text)):
            return _tail(made("conditional", pair, value, text="0"), event.text, bound)
        is_later = bound == value or terms.literal(value) in map(terms.literal, (bound, *bound.children))
        is_later = is_later or (terms.is_number(value) and bound.kind == "name")  # a truncated law
        if own.text != other.text or ">" not in condition.text or "<" in event.text or not is_later:
            return None
        above, below = self._single(event), self._single(condition)
        return made("frac", above, below) if above and below else None


def variable_of(law: Node) -> Node | None:
    return law.children[1] if law.kind == "law" else None


def _expected(under: list[Node], of: Node) -> Node:
    return made("expected", of, *under)


def _tail(law: Node, relation: str, bound: Node) -> Node | None:
    return (
        made("role", law, bound, named(relation), text=_OF_EVENTS[relation])
        if relation in _OF_EVENTS
        else None
    )


def _squared(node: Node) -> Node:
    return made("power", made("group", node, text="("), implied("2", 0))


def _replaced(node: Node, old: Node, new: Node) -> Node:
    if node == old:
        return new
    return Node(
        node.kind, *node.span, tuple(_replaced(child, old, new) for child in node.children), node.text
    )
