"""Gives the parts of a formula that speak of a law their meaning: roles, moments, and the chance of an event.

They become these nodes, which `quantities` evaluates:

kind      text                   children
law       the role that fixes it its formula, its variable, the ends of its support
named     a law's name and form  its parameters
with                             a law, then a name and its value in turn
ranked                           a law, a rank, the size of the sample
role      a role, or `total`     a law, then any argument
expected                         a function of a variable, that variable, its law, and any lower bound
margins                          a copula, and its two variables
below                            two laws: P(first < second)
sampled   a role of a sample     a law, an item of the sample, its size, and any parameter
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from derive.documents.blocks import UNNAMED
from derive.latex import Node
from derive.latex.tree import implied
from derive.models.catalogue import FORMS, parameters_of
from derive.theory import laws, roles, terms
from derive.theory.facts import BELIEFS, FUNCTIONS, ORDERED, POSTERIOR, PRIOR, SAMPLED, Fact, Role
from derive.theory.terms import Style

TOTAL = "total"
_BY_LETTER = {"f": Role.DENSITY, "F": Role.CDF, "S": Role.SURVIVAL, r"\bar{F}": Role.SURVIVAL}
_OF_EVENTS = {"<": Role.CDF, "<=": Role.CDF, ">": Role.SURVIVAL, ">=": Role.SURVIVAL, "=": Role.MASS}


def tree_of(text: str) -> Node:
    tree = terms.parsed(text, Style()).tree
    assert tree
    return tree


def made(kind: str, *children: Node, text: str = "") -> Node:
    return Node(kind, 0, 0, children, text)


@dataclass(frozen=True)
class Cast:
    laws: tuple[tuple[str, Node], ...] = ()  # by variable; that of "" is the law that is being discussed
    facts: tuple[Fact, ...] = ()  # that it rests on, besides its premises
    head: Node | None = None
    role: Fact | None = None  # of the head
    own: Node | None = None  # the head by which the law was given
    samples: tuple[tuple[str, Node], ...] = ()  # each family of data, with its size
    form: int = 0  # which parametrisation, or which convention
    itself: str = ""  # the second member is held to be a law by itself: its `total`, its density or a copula

    def __call__(self, node: Node) -> Node | None:
        call = terms.as_call(node)
        if call.kind == "call" and (law := self._named(call)):
            return made("role", law, call.children[0], text=Role.DENSITY)
        if self.role and self.head and terms.literal(call) == terms.literal(self.head):
            head = terms.as_call(tree_of(self.role.parts[0])) if call.text == UNNAMED else call
            return self._played(self.role.role, head, self.role.subject)
        if call.kind != "call":
            return None
        if terms.moment(call) in ("E", "Var") and not terms.moment_label(call).strip("_{}").isupper():
            return self._moment(call)
        if terms.is_probability(call) and call.children[0].kind == "relation":
            return self._event(call)
        if self.own and call.text == self.own.text and (base := self.law("")) and base.kind == "law":
            return self._played(Role(base.text), call, "")
        letter, subject = terms.family_of(call.text), roles.subscript(call.text)
        is_customary = letter in _BY_LETTER and (roles.is_variable(subject) or roles.rank(subject))
        return self._played(_BY_LETTER[letter], call, subject) if is_customary else None

    def law(self, subject: str) -> Node | None:
        variable, rank, size = roles.rank(subject) or (subject, "", "")
        law = dict(self.laws).get(variable if roles.is_variable(variable) or variable in BELIEFS else "")
        return made("ranked", law, tree_of(rank), tree_of(size)) if law and rank else law

    def _played(self, role: Role, head: Node, subject: str) -> Node | None:
        if role in SAMPLED:
            return self._sampled(role, head)
        if (role, subject) == (Role.DENSITY, POSTERIOR):  # up to a factor
            prior, likelihood = self.law(PRIOR), self._sampled(Role.LIKELIHOOD, head)
            return (
                prior
                and likelihood
                and made("mul", likelihood, made("role", prior, head.children[0], text=role))
            )
        if not (law := self.law(subject)):
            return None
        arguments = [terms.bare(child) for child in head.children] if terms.is_call(head) else []
        if role in ORDERED and head.kind != "call":
            order = head.children[-1] if arguments else terms.parsed(roles.subscript(head.text), Style()).tree
            arguments = [order] if order else []
        elif arguments and arguments[0].kind == "relation":
            arguments = [arguments[0].children[1]]
        if role not in (*FUNCTIONS, *ORDERED):
            return made("role", law, text=role)
        names = [terms.bare(child) for child in self.own.children[1:]] if self.own else []
        if len(names) == len(arguments[1:]) and law.kind == "law":
            law = given(
                law, [(n.text, v) for n, v in zip(names, arguments[1:], strict=True) if n.kind == "name"]
            )
        return made("role", law, arguments[0], text=role) if arguments else None

    def _sampled(self, role: Role, head: Node) -> Node | None:
        parameter = re.sub(r"\\hat\{(\\?\w+)\}", r"\1", head.text)
        parts = []
        for family, size in self.samples:
            if not (law := self.law(family.upper()) or self.law("")):
                return None
            item = made("indexed", made("name", text=family), implied("1", 0), text=family + "_1")
            estimated = [made("name", text=parameter)] * (role is Role.ESTIMATOR)
            parts.append(made("sampled", law, item, size, *estimated, text=role))
        if not parts or (role is Role.ESTIMATOR and len(parts) > 1):
            return None
        return parts[0] if len(parts) == 1 else made("mul" if role is Role.LIKELIHOOD else "add", *parts)

    def _moment(self, call: Node) -> Node | None:
        body, *conditions = call.children
        variables = random_in(body, in_moment=True)
        if len(variables) != 1 or len(conditions) > 1 or not (law := self.law(_capital(variables[0]))):
            return None
        variable, bound = made("name", text=variables[0]), []
        if conditions:
            event = terms.bare(conditions[0])
            if event.kind != "relation" or event.text != ">" or event.children[0].text != variable.text:
                return None
            bound = [event.children[1]]

        def mean(of: Node) -> Node:
            return made("expected", of, variable, law, *bound)

        def squared(of: Node) -> Node:
            return made("power", made("group", of, text="("), implied("2", 0))

        if terms.moment(call) == "E":
            return mean(body)
        return made("add", mean(squared(body)), made("sign", squared(mean(body)), text="-"))

    def _event(self, call: Node) -> Node | None:
        event = call.children[0]
        left, right = map(terms.bare, event.children)
        if len(call.children) > 1 or random_in(left) != [left.text] or event.text not in _OF_EVENTS:
            return None
        law, others = self.law(left.text), random_in(right)
        if law and not others:
            return made("role", law, right, made("name", text=event.text), text=_OF_EVENTS[event.text])
        if not law or others != [right.text] or event.text == "=" or not (other := self.law(right.text)):
            return None
        return made("below", *((law, other) if "<" in event.text else (other, law)))

    def _named(self, call: Node) -> Node | None:
        """As in `Gam(x; a, b)`."""
        name = laws.spelled(call.text) if len(call.text) > 1 and len(call.children) > 1 else ""
        found = named_laws(name, [terms.bare(child) for child in call.children[1:]]) if name else []
        return found[self.form % len(found)] if found else None


def _capital(name: str) -> str:
    return name.upper() if len(name) == 1 else name


def random_in(node: Node, in_moment: bool = False) -> list[str]:
    """The capitals in it, and the order statistics. Some authors write the mean as E(x)."""
    names = (part.text for part in terms.symbols(node))
    found = [n for n in dict.fromkeys(names) if roles.is_variable(n) or (n[0].isupper() and roles.rank(n))]
    return found or ["x"] * (in_moment and node.mentions("x"))


def subjects(trees: Sequence[Node]) -> Iterator[str]:
    """The variables whose laws the trees need."""
    for call in (node for tree in trees for node in tree.walk() if node.kind == "call"):
        is_event = terms.is_probability(call) and call.children[0].kind == "relation"
        label = roles.subscript(call.text) if terms.family_of(call.text) in _BY_LETTER else ""
        inside = (
            random_in(call.children[0], in_moment=not is_event) if terms.moment(call) or is_event else None
        )
        for name in [label] * bool(label) if inside is None else map(_capital, inside):
            variable = ranked[0] if (ranked := roles.rank(name)) else name
            yield from [variable] * (roles.is_variable(variable) or bool(ranked))


def given(law: Node, values: Sequence[tuple[str, Node]]) -> Node:
    changed = [
        (made("name", text=name), value) for name, value in values if value.text != name or value.children
    ]
    return made("with", law, *(node for pair in changed for node in pair)) if changed else law


def named_laws(name: str, arguments: Sequence[Node], words: Sequence[str] = ()) -> list[Node]:
    """The law under each parametrisation that the words and the arguments allow."""
    words = ["mean" if (name, word) == ("Poisson", "rate") else word for word in words]
    said = [{"standard deviation": "sd"}.get(word, word) for word in words] or [""] * len(arguments)
    found = []
    for n, form in enumerate(FORMS[name]):
        names = parameters_of(form)
        by_word = len(set(said)) == len(said) and set(said) == set(names)
        ordered = [arguments[said.index(key)] for key in names] if by_word else list(arguments)
        is_worded = by_word or all(word in ("", key) for word, key in zip(said, names, strict=False))
        is_square = "sd" in names and len(ordered) == len(names) and ordered[-1].kind == "power"
        if len(names) == len(arguments) and is_worded and not is_square:
            found.append(made("named", *ordered, text=f"{name}:{n}"))
    return found


def by_itself(cast: Cast, body: Node) -> list[Node]:
    """The two sides of the claim that a formula is a law."""
    if cast.itself == Role.COPULA and cast.head:
        u, v = cast.head.children[:2]
        return [made("margins", body, u, v), made("margins", made("mul", u, v), u, v)]
    law = cast.law("")
    assert law
    law = replace(law, children=(body, *law.children[1:]))
    if cast.itself == TOTAL:
        return [made("role", law, text=TOTAL), implied("1", 0)]
    return [made("role", law, law.children[1], text=Role.DENSITY), implied("0", 0)]
