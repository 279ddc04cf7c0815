"""The nodes that stand for laws and for their quantities.

kind         text                    children
law          the role that fixes it  its formula, its variable, its ends, and their step if it is discrete
named        a law's name and form   its parameters
with                                 a law, then a name and its value in turn
ranked                               a law, a rank, the size of the sample
transformed                          a function, its variable, and that variable's law
marginal     0 or 1                  a pair
conditional  0 or 1                  a pair, and the value of its other variable
combined     a method of `Joint`     a pair
predicted                            a law, its parameter, and that parameter's law

A *pair* is a `law` whose formula is a `law` of the second variable, or one of these:

coupled                              two laws, and perhaps the copula as a pair
swapped                              a pair

The quantities:

role         a role, or `total`      a law, then any argument
paired       a role, or an event     a pair, then the arguments
expected                             a function, its variable, that variable's law, and any lower bound
                                     (for a pair, the function is an `expected` of the second variable)
margins                              a copula, and its two variables
sampled      a role of a sample      a law, an item of the sample, its size, and any `censored`
censored     the scheme              what it needs
likelihood                           a printed log-likelihood, or an estimate by invariance
maximiser                            a log-likelihood, and the parameter
matched                              a law's mean, the parameter, and the sample's mean
averaged                             a function of data, then an item and its law in turn
delta                                a function of parameters, and a log-likelihood as an `averaged`
"""

import re
from collections.abc import Sequence

from derive.latex import Node
from derive.models.catalogue import FORMS, parameter_called, parameters_of
from derive.theory import roles, terms
from derive.theory.facts import UNCLEAR
from derive.theory.terms import Style

TOTAL = "total"
BELOW = "<"  # the event that the first of a pair is the smaller
_RANDOM = re.compile(r"[A-Z](_[12])?")


def tree_of(text: str) -> Node:
    tree = terms.parsed(text, Style()).tree
    assert tree
    return tree


def made(kind: str, *children: Node, text: str = "") -> Node:
    return Node(kind, 0, 0, children, text)


def random_in(node: Node, in_moment: bool = False) -> list[str]:
    """The capitals in it, and the order statistics. Some authors write the mean as E(x)."""
    names = (part.text for part in terms.symbols(node))
    found = [n for n in dict.fromkeys(names) if _RANDOM.fullmatch(n) or (n[0].isupper() and roles.rank(n))]
    return found or ["x"] * (in_moment and node.mentions("x"))


def given(law: Node, values: Sequence[tuple[str, Node]]) -> Node:
    changed = [
        (made("name", text=name), value) for name, value in values if value.text != name or value.children
    ]
    return made("with", law, *(node for pair in changed for node in pair)) if changed else law


def named_laws(name: str, arguments: Sequence[Node], words: Sequence[str] = ()) -> list[Node]:
    """The law under each parametrisation that the words and the arguments allow."""
    said = [parameter_called(word.strip(UNCLEAR), name) for word in words] or [""] * len(arguments)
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


def named(text: str) -> Node:
    return made("name", text=text)


def negated(node: Node) -> Node:
    return made("sign", node, text="-")


def minus(first: Node, second: Node) -> Node:
    return made("group", made("add", first, negated(second)), text="(")


def item_of(family: str, index: Node) -> Node:
    return made("indexed", named(family), index, text=f"{family}_{index.text}")


def pair_of(first: Node, second: Node, copula: Node | None) -> Node:
    """The joint law of two variables."""
    if first.kind == second.kind == "marginal" and first.children == second.children:
        return first.children[0] if first.text == "0" else made("swapped", first.children[0])
    return made("coupled", first, second, *filter(None, [copula]))
