"""A name for an intermediate value, from what it is made of and what it is used for."""

import itertools
from collections.abc import Iterator, Mapping

from derive.codegen.program import OPERATORS, Node

_COMPARISONS = {"<": "below", "<=": "at_most", ">": "above", ">=": "at_least", "==": "equal", "!=": "unequal"}
_LINKS = {"+": "plus", "-": "minus", "*": "times", "/": "over", **_COMPARISONS}
_NOUNS = {
    **dict.fromkeys(("+", "sum"), "total"),
    **dict.fromkeys(("*", "product"), "product"),
    **dict.fromkeys(("Phi", "GammaP", "betainc"), "lower_tail"),
    **dict.fromkeys(("GammaQuantile", "PhiInverse", "erfinv"), "quantile"),
    **dict.fromkeys(("log", "Log1p", "LogPhi", "loggamma"), "log"),
    **dict.fromkeys(("atan", "atan2"), "angle"),
    **dict.fromkeys(("hyp0f1", "hyp1f1", "hyp2f1"), "series"),
    **dict.fromkeys((*_COMPARISONS, "&", "|"), "in_regime"),
    **{"-": "gap", "/": "ratio", "**": "power", "sqrt": "root", "exp": "exp", "Expm1": "expm1"},
    **{"GammaQ": "upper_tail", "GammaUpperQuantile": "upper_quantile", "root": "solution", "helper": "term"},
    **{"where": "piece", "Abs": "abs", "Min": "least", "Max": "greatest", "size": "count"},
    **{"factors": "product", "position": "index", "LambertW": "lambert", "RisingFactorial": "rising"},
}
# By the kind of the node that uses the value, and its position there.
_ROLES = {
    **{(kind, 0): "z" for kind in ("Phi", "LogPhi", "erf")},
    **{(kind, 0): "exponent" for kind in ("exp", "Expm1")},
    **{("sqrt", 0): "radicand", ("/", 0): "numerator", ("/", 1): "denominator", ("Log1p", 0): "excess"},
    **{("where", 1): "chosen", ("where", 2): "otherwise", ("atan2", 0): "rise", ("atan2", 1): "run"},
}
_ORDINALS = ("second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth", "tenth")


def names_for(node: Node, users: list[Node], named: Mapping[Node, str]) -> Iterator[str]:
    """Endless names, the most telling first."""
    while node.kind == "neg":
        node = node.args[0]
    noun = _noun(node)
    yield from (name for name in _described(node, named) if len(name) <= 28)
    roles = [
        role
        for user in users
        for n, arg in enumerate(user.args)
        if arg == node and (role := _ROLES.get((user.kind, n)))
    ]
    if roles and (
        node.kind in ("+", "-", "*", "/") or roles[0] == "z" or node.kind == "where" != users[0].kind
    ):
        noun = roles[0]
    if noun not in ("integrand", "equation", "term", "factor", "exponent", "z"):
        yield from (f"{subject}_{noun}" for subject in _subjects(node))
    yield noun
    yield from (f"{ordinal}_{noun}" for ordinal in _ORDINALS)
    yield from (f"{noun}_{n}" for n in itertools.count(len(_ORDINALS) + 2))


def _noun(node: Node) -> str:
    squared = node.kind == "**" and node.args[1].label == 2
    return "square" if squared else _NOUNS.get(node.kind, node.kind.lower())


def _described(node: Node, named: Mapping[Node, str]) -> Iterator[str]:
    """Names that spell the value out, as log_sd_ratio does."""
    if node.kind == "neg":
        yield from _described(node.args[0], named)
        return
    operands = [
        named.get(arg) or (arg.label if arg.kind in ("name", "item") else next(_described(arg, named), ""))
        for arg in node.args
        if arg.names
    ]
    if operands and all(operands) and node.kind not in ("where", *OPERATORS):
        yield from _from_operands(node, _noun(node), operands)


def _subjects(node: Node) -> Iterator[str]:
    """What it is of: the word that its arguments share, or else those arguments if they are few."""
    names = sorted(name for name in node.names if len(name) > 1)
    shared = (
        [word for word in names[0].split("_") if all(word in name.split("_") for name in names)]
        if names
        else []
    )
    if len(names) > 1 and shared:
        yield "_".join(shared)
    elif 0 < len(names) < 3 and len("_".join(names)) < 24:
        yield "_".join(names)


def _from_operands(node: Node, noun: str, operands: list[str]) -> Iterator[str]:
    if len(operands) == 1:
        (x,), constant = operands, next((arg.label for arg in node.args if arg.kind == "number"), None)
        if node.kind == "**" and constant == 2:
            yield f"{x}_squared"
        elif node.kind == "-" and node.args[0].label == 1:
            yield f"{x}_complement"
        elif node.kind in ("+", "-") and constant is not None:
            yield f"{x}_{_LINKS[node.kind]}_{constant}".replace(".", "_").replace("-", "_")
        elif node.kind in ("*", "/"):
            yield f"inverse_{x}" if node.args[0].kind == "number" and node.kind == "/" else f"scaled_{x}"
        elif node.kind in _COMPARISONS:
            yield f"{x}_{_COMPARISONS[node.kind]}"
        else:
            yield f"{noun}_{x}"
        return
    # stress_mean - strength_mean is the mean_gap.
    first, second = (operand.split("_") for operand in operands[:2])
    if len(first) == len(second) == 2 and (shared := [word for word in first if word in second]):
        yield "_".join([*shared, _COMPARISONS.get(node.kind, noun)])
    if link := _LINKS.get(node.kind):
        yield f"{operands[0]}_{link}_{operands[1]}"
