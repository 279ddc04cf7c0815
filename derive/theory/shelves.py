"""Facts with their places, kept so that the latest before any point is found at once."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass

from derive.latex.survey import survey
from derive.theory import terms
from derive.theory.facts import Fact, Sort
from derive.theory.scopes import Place
from derive.theory.terms import Style

Order = tuple[int, int]  # the block, and the chain within it


@dataclass(frozen=True)
class Filed:
    order: Order
    place: Place
    fact: Fact
    key: str = ""  # of an equation's first member
    uses: frozenset[str] = frozenset()  # the keys of all its members
    names: frozenset[str] = frozenset()


class Shelf:
    """Facts by key, in the document's order."""

    def __init__(self) -> None:
        self._items: dict[object, list[Filed]] = defaultdict(list)

    def add(self, keys: Iterable[object], item: Filed) -> None:
        for key in keys:
            self._items[key].append(item)

    def before(self, key: object, order: Order, most: int) -> list[Filed]:
        items = self._items.get(key, [])
        end = bisect_left(items, order, key=lambda item: item.order)
        return items[max(end - most, 0) : end]

    def after(self, key: object, order: Order, most: int) -> list[Filed]:
        items = self._items.get(key, [])
        start = bisect_left(items, (order[0], order[1] + 1), key=lambda item: item.order)
        return items[start : start + most]


def names_in(text: str) -> frozenset[str]:
    found = survey(text)
    return frozenset(map(terms.unmarked, found.families | set(found.names)))


def filed(order: Order, place: Place, fact: Fact, trees: list) -> Filed:
    names = frozenset().union(*map(names_in, fact.parts[: 1 if fact.sort is Sort.KIND else None]))
    if fact.sort not in (Sort.EQUATION, Sort.INEQUALITY, Sort.LAW):
        return Filed(order, place, fact, names=names)
    trees = trees or [terms.parsed(part, Style()).tree for part in fact.parts]
    key = terms.filed(terms.as_call(trees[0])) if trees[0] else ""
    uses = frozenset().union(*(terms.mentioned(tree) for tree in trees if tree))
    return Filed(order, place, fact, key, uses, names)
