"""Which names are vectors and matrices: as the text says, and otherwise as near to custom as fits."""

import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations, islice, product

from derive.argument.meaning.setting import Setting
from derive.argument.meaning.shapes import Fit, Misfit, Rank, Shapes, constant, is_of_square, name_of
from derive.latex import Foreign, Node
from derive.theory import terms
from derive.theory.facts import Kind

_BOLD = re.compile(r"\\(?:mathbf|boldsymbol|vec)\{")

_CAPITAL = re.compile(r"(?:\\[a-z]+\{)*(?:[A-MO-SU-Z]|\\(?:Sigma|Lambda|Omega|Phi|Psi|Theta|Gamma|Pi)\b)")

_VECTOR_LETTER = re.compile(r"(?:\\[a-z]+\{)*(?:[uvwxyz]|\\(?:beta|mu|theta|(?:var)?epsilon)\b)")

_MOST_TRIALS = 250


def arrays(trees: Sequence[Node], setting: Setting) -> set[str]:
    """The names that are arrays for certain."""
    numbers = frozenset(node.text for tree in trees for node in _numbers(tree))
    parts = [part for tree in trees for part in terms.transposed(tree, numbers)]
    nodes = [node for tree in trees for node in tree.walk()]
    parts += [n.children[0] for n in nodes if is_of_square(n) or n.kind == "norm"]
    parts += [side for n in nodes if n.kind == "array product" for side in n.children]
    parts += [
        a
        for n in nodes
        if n.kind == "mul"
        for a, b in zip(n.children, n.children[1:], strict=False)
        if _is_prime_product(a, b)
    ]
    found = {name_of(part) for part in map(terms.bare, parts) if terms.is_symbol(part)}
    for node in (node for tree in trees for node in terms.symbols(tree)):
        kinds = _kinds(node, setting)
        if _BOLD.search(node.text) or kinds.keys() & {Kind.VECTOR, Kind.MATRIX, Kind.TRANSPOSED}:
            found.add(name_of(node))
    is_compound = any(not terms.is_symbol(terms.bare(part)) for part in parts)
    has_matrix = any(n.kind == "matrix" for n in nodes)
    return found | {""} if is_compound or has_matrix else found


def _numbers(tree: Node) -> Iterator[Node]:
    """The symbols that are no mere exponents."""
    if terms.is_symbol(tree):
        yield tree
    for child in tree.children[: 1 if tree.kind == "power" and tree.children[1].kind == "name" else None]:
        yield from _numbers(child)


def _is_prime_product(a: Node, b: Node) -> bool:
    """X'X, or (y - Xβ)'(…)."""
    is_gram = (
        terms.is_symbol(a) and "'" in a.text and name_of(a) == name_of(b) and bool(_CAPITAL.match(a.text))
    )
    return is_gram or (
        a.kind == "transposed" and b.kind == "group" and terms.literal(a.children[0]) == terms.literal(b)
    )


def _kinds(node: Node, setting: Setting) -> dict:
    """An item takes no rank from the whole of which it may be an entry."""
    return setting.kinds(terms.unmarked(node.text).replace("'", ""))


def infer(
    trees: Sequence[Node],
    setting: Setting,
    seeds: set[str],
    known: Mapping[str, Rank] | None = None,
    wide: bool = False,
) -> Shapes:
    """The trees are sides of equations, in pairs. The ranks are `known`, or as near to custom as fits."""
    options = {
        name_of(node): _options(node, setting, seeds) for tree in trees for node in terms.symbols(tree)
    }
    if known is not None:
        options = {name: [known[name]] if name in known else ranks for name, ranks in options.items()}
    first: Misfit | Foreign | None = None
    rows: Shapes | None = None
    for ranks in islice(_assignments(options), _MOST_TRIALS if known is None else 4):
        fit = Fit(ranks, setting)
        try:
            results = [
                fit.same(fit.shape(a), fit.shape(b), b, a)
                for a, b in zip(trees[::2], trees[1::2], strict=True)
            ]
        except (Misfit, Foreign) as misfit:
            first = first or misfit
            continue
        if not any(result and fit.find(result[0]) == "1" for result in results):
            return fit.sized(wide)
        rows = rows or fit.sized(wide)
    if rows:
        return rows
    raise first or Misfit("the shapes do not fit")


def _options(node: Node, setting: Setting, seeds: set[str]) -> list[Rank]:
    kinds, name = _kinds(node, setting), name_of(node)
    for kind, rank in ((Kind.MATRIX, Rank.MATRIX), (Kind.VECTOR, Rank.VECTOR), (Kind.SCALAR, Rank.SCALAR)):
        if kind in kinds and (kind is not Kind.SCALAR or name not in seeds):
            return [Rank.ROW if kinds[kind].parts[1:2] == ("1",) and rank is Rank.VECTOR else rank]
    if constant(node):
        return [Rank.MATRIX] if constant(node) == "I" else [Rank.VECTOR, Rank.MATRIX]
    if name in terms.CONSTANTS and name not in seeds:
        return [Rank.SCALAR]
    is_capital = bool(_CAPITAL.match(name))
    if name in seeds:
        return [Rank.MATRIX, Rank.VECTOR] if is_capital else [Rank.VECTOR, Rank.ROW]
    if any(map(_BOLD.search, seeds)) or node.kind == "indexed":  # then what is not bold is seldom an array
        return [Rank.SCALAR, Rank.MATRIX if is_capital else Rank.VECTOR][
            :: -1
            if is_capital
            and node.kind == "name"
            and not any(_BOLD.search(s) and _CAPITAL.match(s) for s in seeds)
            else 1
        ]
    if is_capital:
        return [Rank.MATRIX, Rank.VECTOR, Rank.SCALAR]
    return [Rank.VECTOR, Rank.SCALAR] if _VECTOR_LETTER.match(name) else [Rank.SCALAR, Rank.VECTOR]


def _assignments(options: Mapping[str, list[Rank]]) -> Iterator[dict[str, Rank]]:
    """By the number of names that depart from their likeliest rank."""
    likeliest = {name: ranks[0] for name, ranks in options.items()}
    free = [name for name, ranks in options.items() if len(ranks) > 1]
    for many in range(len(free) + 1):
        for names in combinations(free, many):
            for ranks in product(*(options[name][1:] for name in names)):
                yield likeliest | dict(zip(names, ranks, strict=True))
