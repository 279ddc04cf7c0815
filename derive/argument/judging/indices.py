"""Sums whose index is at fault, whatever the formula claims."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from derive.argument.meaning.setting import Setting
from derive.latex import Node
from derive.latex import vocabulary as v
from derive.latex.survey import survey
from derive.theory import terms
from derive.theory.facts import Reach, Sort


class Fault(NamedTuple):
    member: int
    span: tuple[int, int]
    says: str  # prose


def faults(texts: Sequence[str], trees: Sequence[Node | None], setting: Setting) -> Iterator[Fault]:
    facts = (fact for fact in setting.facts(Sort.CONDITION) if fact.reach is Reach.NEAR)
    ranged = {name for fact in facts for name in survey(fact.parts[0]).names}
    for n, tree in enumerate(trees):
        for total in (node for node in tree.walk() if _is_sum(node)) if tree else ():
            body, index = terms.bare(total.children[0]), total.children[1]
            if (
                _is_sum(body)
                and body.children[1].text == index.text
                and body.children[1].end > body.children[1].start
            ):
                yield Fault(n, body.children[1].span, f"The index ${index.text}$ is bound twice.")
            inside = set(survey(texts[n][slice(*body.span)]).names)
            if index.text in inside or index.end == index.start:
                continue
            elsewhere = " ".join(
                [*texts[:n], texts[n][: total.start], texts[n][total.end :], *texts[n + 1 :]]
            )
            known = ranged.union(_letters(elsewhere), *(limit.free_names() for limit in total.children[2:]))
            for item in terms.symbols(body):
                for letter in set(terms.index_letters(item)) & set("ijk") - known:
                    if not any(_is_sum(node) and node.children[1].text == letter for node in body.walk()):
                        says = f"The sum runs over ${index.text}$, but its terms have an unbound ${letter}$."
                        yield Fault(n, item.span, says)


def _is_sum(node: Node) -> bool:
    return node.kind == "operator" and node.text in (r"\sum", r"\prod")


def _letters(text: str) -> set[str]:
    return set(re.sub(r"\\[a-zA-Z]+", "", text)) & v.INDICES
