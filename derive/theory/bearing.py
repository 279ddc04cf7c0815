"""Which of a document's laws bear on a statement, and how surely."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import replace

from derive.theory import laws, roles
from derive.theory.facts import BELIEFS, CHANCES, FIXING, Cue, Fact, Reach, Role, Sort, Standing
from derive.theory.gathering import Entry, Stated
from derive.theory.shelves import Filed, Order, Shelf, filed, names_in

_NEAR, _FAR = 12, 200  # sentences
_LATEST = 4


class Laws:
    def __init__(self, entries: Mapping[int, Entry]) -> None:
        self.entries, self.shelf = entries, Shelf()

    def file(self, entry: Entry, guards: tuple[str, ...]) -> None:
        """`guards` are the conditions that stand with the entry's formula."""
        for fact in entry.laws:
            names = frozenset().union(*map(names_in, fact.parts))
            item = Filed((entry.block, len(entry.chains)), entry.place, fact, names=names)
            self.shelf.add([fact.subject if fact.subject in BELIEFS else Role.NONE], item)
        for n, stated in enumerate(entry.chains):
            if stated.role and stated.role.role in FIXING:
                stated.role = replace(stated.role, guards=guards)
                if law := _law(stated, stated.role, entry.block):
                    key = law.subject if law.subject in BELIEFS else law.role
                    self.shelf.add([key], filed((entry.block, n), entry.place, law, []))

    def on(self, entry: Entry, stated: Stated, order: Order) -> list[Filed]:
        """The latest of each kind, the nearest last. Before them come the next ones, if this may be a law."""
        if not stated.role and not any(tree and laws.needs_a_law(tree) for tree in stated.trees):
            return []
        printed = [item for role in FIXING for item in self.shelf.before(role, order, 1 + (role in CHANCES))]
        earlier = _in_order(printed)[-_LATEST:] + self.shelf.before(Role.NONE, order, _LATEST)
        if stated.role and stated.role.subject in BELIEFS:
            earlier += [item for key in BELIEFS for item in self.shelf.before(key, order, 2)]
        beside = [
            i for i in self.shelf.after(Role.NONE, order, 2) if i.place.sentence == entry.place.sentence
        ]
        is_law = stated.role and stated.role.role in FIXING
        later = _in_order([item for role in CHANCES if is_law for item in self.shelf.after(role, order, 1)])
        later = [item for item in later if item.place.sentence - entry.place.sentence < _NEAR]
        return [
            *(_reaching(item, Reach.DOUBTFUL) for item in later[1::-1]),
            *(_reaching(item, self._reach(entry, item)) for item in (*_in_order(earlier), *beside)),
        ]

    def _reach(self, entry: Entry, item: Filed) -> Reach:
        """A paper keeps to its printed law from section to section, until a sentence names another."""
        here, there, named = entry.place, item.place, set(laws.named_in(entry.sentence.text))
        its_own = {item.fact.law, *laws.named_in(self.entries[item.order[0]].sentence.text)}
        is_elsewhere = there.unit not in (0, here.unit) and not (there.theorem and item.fact.role)
        if is_elsewhere or (named and not named & its_own):
            return Reach.REMOTE
        gap = here.sentence - there.sentence
        if there.section == here.section and gap <= _NEAR:
            return Reach.NEAR
        return Reach.SCOPE if gap <= (_FAR if item.fact.role else _NEAR) else Reach.REMOTE


def parameters(law: Fact) -> Iterator[Fact]:
    """The conditions on its parameters that came with a printed law go with it."""
    variable = re.search(r"\(\s*(\\?\w+)", law.parts[0]) if law.role and law.reach >= Reach.SCOPE else None
    for guard in law.guards:
        if variable and variable[1] not in names_in(guard):
            yield Fact(Sort.CONDITION, (guard,), block=law.block)


def _law(stated: Stated, role: Fact, block: int) -> Fact | None:
    """The formula as one that fixes a law, unless its role is a mere guess or it is a value at one point."""
    is_sure = role.standing is not Standing.GUESSED or role.subject or role.cue is Cue.DEFINES
    is_plain = role.subject in ("", *BELIEFS) or roles.is_variable(role.subject)
    if not is_sure or not is_plain or re.search(r"\(\s*\d", role.parts[0]):
        return None
    relations = stated.chain.relations
    is_kernel = "∝" in relations and role.subject in BELIEFS
    count = next(
        (n for n, r in enumerate(relations) if r not in ("=", ":=", *["∝"] * is_kernel)), len(relations)
    )
    members = [n for n in range(1, count + 1) if stated.trees[n]]
    parts = (*role.parts, *(stated.texts[n] for n in members))
    spans = tuple(stated.chain.members[n] for n in (0, *members))
    played = Role.KERNEL if is_kernel else role.role
    law = Fact(
        Sort.LAW, parts, guards=role.guards, role=played, subject=role.subject, block=block, spans=spans
    )
    return law if members else None


def _in_order(items: list[Filed]) -> list[Filed]:
    return sorted(items, key=lambda item: item.order)


def _reaching(item: Filed, reach: Reach) -> Filed:
    return replace(item, fact=replace(item.fact, reach=reach))
