"""The data that a result adds up, multiplies or averages, and how they may be censored."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from derive.argument.laws.nodes import item_of, made, named, tree_of
from derive.latex import Node
from derive.latex.tree import implied
from derive.theory import roles, terms

_INDICATORS, _REMOVALS = (r"\delta", "d", r"\Delta"), ("R",)
_STOPS = re.compile(r"T|\\tau|[tT]_0|[tT]_c")


@dataclass(frozen=True)
class Sample:
    family: str
    size: Node
    censoring: Node | None = None

    @property
    def variable(self) -> str:
        return self.family[0].upper()

    @property
    def item(self) -> Node:
        return item_of(self.family, implied("1", 0))

    @property
    def mean(self) -> tuple[str, str]:
        """The bar that stands for it by custom, and its formula."""
        n = self.size.text
        return rf"\bar{{{self.family}}}", rf"\frac{{1}}{{{n}}} \sum_{{i=1}}^{{{n}}} {self.family}_i"


def samples_in(trees: Sequence[Node]) -> list[tuple[Sample, ...]]:
    """Each way to take them: complete, or else censored as the other letters suggest."""
    nodes, sizes = [node for tree in trees for node in tree.walk()], dict[str, Node]()
    for node in nodes:
        if node.kind == "operator":
            items = (item for item in node.children[0].walk() if item.kind == "indexed")
            size = node.children[3] if roles.is_variable(node.children[3].text.upper()) else tree_of("n")
            sizes |= {terms.family(item): size for item in items}
        elif node.kind == "name" and re.fullmatch(r"\\bar\{[a-zA-Z]\}", node.text):
            sizes.setdefault(node.text[5], tree_of("n"))
    data = [
        Sample(family, size) for family, size in sizes.items() if family not in (*_INDICATORS, *_REMOVALS)
    ]
    schemes = list(_schemes(data[0], nodes, set(sizes))) if len(data) == 1 else []
    return [(Sample(data[0].family, data[0].size, scheme),) for scheme in schemes] or [tuple(data)]


def _schemes(sample: Sample, nodes: list[Node], families: set[str]) -> Iterator[Node]:
    one, names = implied("1", 0), {node.text for node in nodes if node.kind == "name"}
    for family in sorted(families.intersection(_INDICATORS)):
        yield made("censored", item_of(family, one), text="random")
    for family in sorted(families.intersection(_REMOVALS)):
        yield made("censored", item_of(family, one), text="progressive")
    if sample.size.text != "n" and "n" in names and len(families) == 1:
        last = item_of(sample.family, sample.size)
        is_last = any(
            node.kind == "indexed"
            and node.children[1:]
            and terms.bare(node.children[1]).text == sample.size.text
            for node in nodes
        )
        for end in [last] if is_last else map(named, sorted(filter(_STOPS.fullmatch, names))):
            yield from (made("censored", named("n"), end, text=text) for text in ("stopped", "ordered"))
