"""Which of a document's laws bear on a statement, and how surely."""

import re
from collections import Counter
from collections.abc import Collection, Iterator, Mapping
from dataclasses import replace

from derive.theory import laws, roles
from derive.theory.facts import (
    BELIEFS,
    CHANCES,
    FIXING,
    JOINT,
    LIKELIHOODS,
    SAMPLED,
    Cue,
    Fact,
    Reach,
    Role,
    Sort,
    Standing,
)
from derive.theory.gathering import Entry, Stated
from derive.theory.shelves import Filed, Order, Shelf, filed, names_in

_NEAR, _FAR = 12, 200  # sentences
_LATEST = 4
_TOGETHER = (*JOINT, Role.COPULA)


class Laws:
    def __init__(self, entries: Mapping[int, Entry]) -> None:
        self.entries, self.shelf = entries, Shelf()
        self.given: Counter[str] = Counter()  # how often each variable is given a law by its parameters

    def file(self, entry: Entry, guards: tuple[str, ...]) -> None:
        """`guards` are the conditions that stand with the entry's formula."""
        self.given.update(fact.subject for fact in entry.laws)
        for fact in entry.laws:
            names = frozenset().union(*map(names_in, fact.parts))
            item = Filed((entry.block, len(entry.chains)), entry.place, fact, names=names)
            self.shelf.add([fact.subject if fact.subject in BELIEFS else Role.NONE], item)
        for n, stated in enumerate(entry.chains):
            if stated.role and self._is_a_source(stated.role, entry):
                stated.role = replace(stated.role, guards=guards)
                if law := _law(stated, stated.role, entry.block):
                    keys: list[object] = (
                        [law.subject] if law.subject in BELIEFS else [law.role, ("of", law.subject)]
                    )
                    self.shelf.add(keys, filed((entry.block, n), entry.place, law, []))

    def _is_a_source(self, role: Fact, entry: Entry) -> bool:
        """A quantile function is one only where its section has no other."""
        if role.role is not Role.QUANTILE:
            return role.role in (*FIXING, *_TOGETHER, *LIKELIHOODS)
        earlier = (i for key in (*FIXING, Role.NONE) for i in self.shelf.before(key, (entry.block, 99), 1))
        return "(" in role.parts[0] and all(item.place.section != entry.place.section for item in earlier)

    def on(self, entry: Entry, stated: Stated, order: Order, variables: Collection[str]) -> list[Filed]:
        """The latest of each kind, the nearest last. Before them come the next ones, if this may be a law."""
        if not stated.role and not any(tree and laws.needs_a_law(tree) for tree in stated.trees):
            return []
        kinds = (*FIXING, Role.QUANTILE)
        printed = [item for role in kinds for item in self.shelf.before(role, order, 1 + (role in CHANCES))]
        earlier = _in_order(printed)[-_LATEST:] + self.shelf.before(Role.NONE, order, _LATEST)
        earlier += [item for name in sorted(variables) for item in self.shelf.before(("of", name), order, 1)]
        earlier += [item for role in _TOGETHER for item in self.shelf.before(role, order, 1)]
        nodes = [node for tree in stated.trees if tree for node in tree.walk()]
        is_belief = (stated.role and stated.role.subject in BELIEFS) or any(n.kind == "given" for n in nodes)
        is_inferred = stated.role and stated.role.role in (
            *SAMPLED,
            Role.INFORMATION_MATRIX,
            Role.DELTA_VARIANCE,
        )
        if is_belief or is_inferred or any(map(laws.is_score, nodes)):
            earlier += _in_order([i for role in LIKELIHOODS for i in self.shelf.before(role, order, 1)])[-1:]
        if is_belief:
            earlier += [item for key in BELIEFS for item in self.shelf.before(key, order, 2)]
        beside = [
            i for i in self.shelf.after(Role.NONE, order, 2) if i.place.sentence == entry.place.sentence
        ]
        is_law = stated.role and stated.role.role in (*FIXING, *JOINT)
        later = _in_order(
            [item for role in (*CHANCES, *JOINT) if is_law for item in self.shelf.after(role, order, 1)]
        )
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
        if there.topic and there.topic != here.topic and not self._is_built_on(entry, item):
            return Reach.REMOTE
        gap = here.sentence - there.sentence
        if there.section == here.section and gap <= _NEAR:
            return Reach.NEAR
        is_lasting = item.fact.role or (
            self.given[item.fact.subject] == 1 and roles.is_variable(item.fact.subject)
        )
        return Reach.SCOPE if gap <= (_FAR if is_lasting else _NEAR) else Reach.REMOTE

    def _is_built_on(self, entry: Entry, item: Filed) -> bool:
        """Whether a law under another heading still holds: no other is given under the present one."""
        kinds = (*FIXING, Role.QUANTILE, Role.NONE)
        given = (i for kind in kinds for i in self.shelf.before(kind, (entry.block, 99), 1))
        return item.fact.subject in BELIEFS or all(i.place.topic != entry.place.topic for i in given)


def parameters(law: Fact) -> Iterator[Fact]:
    """The conditions on its parameters that came with a printed law go with it."""
    pattern = r"\(\s*(\w+)\s*,\s*(\w+)" if law.role in _TOGETHER else r"(?:.*=|\()\s*(\\?\w+)"
    variables = re.search(pattern, law.parts[0]) if law.role and law.reach >= Reach.SCOPE else None
    for guard in law.guards:
        if variables and names_in(guard).isdisjoint(variables.groups()):
            yield Fact(Sort.CONDITION, (guard,), block=law.block)


def _law(stated: Stated, role: Fact, block: int) -> Fact | None:
    """The formula as one that fixes a law, unless its role is a mere guess or it is a value at one point."""
    is_sure = role.standing is not Standing.GUESSED or role.subject or role.cue is Cue.DEFINES
    is_sure = is_sure or (role.role is Role.CDF and stated.cue is Cue.CONCLUDES)
    is_plain = role.subject in ("", *BELIEFS) or roles.is_variable(role.subject) or role.role in JOINT
    if not is_sure or not (is_plain or role.role in LIKELIHOODS) or re.search(r"[(=]\s*\d", role.parts[0]):
        return None
    relations = stated.chain.relations
    is_kernel = "∝" in relations and role.subject in BELIEFS
    equal = ("=", ":=", *["∝"] * (is_kernel or role.role in LIKELIHOODS))
    count = next((n for n, relation in enumerate(relations) if relation not in equal), len(relations))
    head = stated.texts.index(role.parts[0]) if role.parts[0] in stated.texts else 0
    members = [n for n in range(head + 1, count + 1) if stated.trees[n]]
    parts = (*role.parts, *(stated.texts[n] for n in members))
    spans = tuple(stated.chain.members[n] for n in (head, *members))
    played = Role.KERNEL if is_kernel and role.role not in LIKELIHOODS else role.role
    subject = "" if role.role in LIKELIHOODS else role.subject
    law = Fact(Sort.LAW, parts, guards=role.guards, role=played, subject=subject, block=block, spans=spans)
    return law if members else None


def _in_order(items: list[Filed]) -> list[Filed]:
    return sorted(dict.fromkeys(items), key=lambda item: item.order)


def _reaching(item: Filed, reach: Reach) -> Filed:
    return replace(item, fact=replace(item.fact, reach=reach))
