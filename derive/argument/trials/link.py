"""One step of a chain: two members and their relation, tried under each reading."""

from dataclasses import replace
from functools import cached_property
from itertools import chain

import sympy as sp
from sympy.core.function import AppliedUndef

from derive.argument.meaning.reading import Read, Reading, Texts, Weight, read
from derive.argument.meaning.readings import Readings, own_meanings
from derive.argument.meaning.setting import Setting
from derive.argument.meaning.sides import spelled
from derive.argument.trials.rounding import has_decimals, rounding
from derive.argument.trials.trial import State, Trial, glance, trial
from derive.argument.trials.worlds import Worlds
from derive.latex import Node
from derive.theory import terms
from derive.theory.facts import Tie

_RELATIONS = {"=": "==", ":=": "==", "~=": "==", "∝": "=="}
_MOST_READINGS, _MOST_BLIND, _MOST_ACCUSERS = 60, 2, 3


class Link:
    def __init__(
        self, texts: Texts, relation: str, setting: Setting, is_asked: bool, varying: tuple[str, ...] = ()
    ) -> None:
        """A step that is not asked introduces something, and is not tried against other formulas."""
        self.texts, self.relation, self.setting, self.is_asked = texts, relation, setting, is_asked
        trees = [terms.parsed(text, setting.style).tree for text in texts]
        self.labels = tuple(n for n in (0, 1) if _is_label(trees[n], trees[1 - n]))
        self.plain = read(texts, Reading(premises=own_meanings(trees, setting), varying=varying), setting)
        self.readings = Readings(self.plain, setting, is_asked)
        self.failed: list[Read] = []
        self.repeated: Read | None = None  # under which it only says again what was said
        self._glances: dict[Reading, bool | None] = {}
        self._trials: dict[Reading, Trial] = {}

    @cached_property
    def holds(self) -> Read | None:
        """The first reading under which the step holds."""
        seen: set[object] = set()
        blind = 0
        for n, reading in enumerate(chain([self.plain.reading], self.readings)):
            found = self.plain if not n else read(self.texts, reading, self.setting)
            key = found.sides and (found.sides, reading.choices.law)
            if len(seen) > _MOST_READINGS or (n and (key in seen or not key)):
                self.failed += [found] * (not key)
                continue
            seen.add(key)
            if found.facts and found.is_echo and (self.labels or reading.constraint):
                self.repeated = self.repeated or found
                return None
            if not found.sides or self._lacks_meaning(found):
                self.failed += [found] * (not n)
                continue
            looks = self._looks_right(found, is_plain=not n)
            blind += looks is None
            is_worth = found.weight > Weight.EXCUSES and (looks or (looks is None and blind <= _MOST_BLIND))
            if is_worth and self.tried(found).state is State.HOLDS:
                return found
            self.failed.append(found)
        return None

    def _lacks_meaning(self, found: Read) -> bool:
        """Whether a label is still a bare name, which the step may well define."""
        assert found.sides
        if found.reading.constraint or found.reading.habits or not found.expanded:
            return False
        values = dict(found.reading.choices.values)
        trees = (terms.bare(found.expanded[n]) for n in self.labels if found.expanded[n] == found.trees[n])
        return any(
            not terms.moment(t)
            and not terms.is_probability(t)
            and t.text not in values
            and not found.sides.model.ranks
            for t in trees
        )

    def _looks_right(self, found: Read, is_plain: bool) -> bool | None:
        sides = found.sides
        assert sides
        if sides.closed or sides.left == sides.right:
            return True
        apart = min(len(own - other) for own, other in (sides.names, sides.names[::-1]))
        is_unmatched = sides.cost and any(
            x.is_Function and len(self.setting.kinds(spelled(x))) < 2
            for x in sides.symbols[0] ^ sides.symbols[1]
        )
        is_decaying = sides.has_constant_side and any(  # as every example of a function is
            limit.has(AppliedUndef) and limit.args[2].is_infinite for limit in sides.atoms(sp.Limit)
        )
        if apart > is_plain or is_unmatched or is_decaying or sides.is_out_of_reach:
            return False
        looks = self.glanced(found)
        if looks is None and sides.opaque:
            return False
        # Floats can lose every digit to cancellation, which a bare identity must not suffer for.
        return looks or (None if is_plain and not sides.opaque and not apart and not self.labels else looks)

    def glanced(self, found: Read) -> bool | None:
        if found.reading not in self._glances:
            self._glances[found.reading] = glance(self.worlds(found))
        return self._glances[found.reading]

    def worlds(self, found: Read) -> Worlds:
        assert found.sides
        return Worlds(found.sides, self.setting, _RELATIONS.get(self.relation, self.relation))

    def tried(self, found: Read) -> Trial:
        if found.texts != self.texts:
            return self.trial_of(found)
        if found.reading not in self._trials:
            self._trials[found.reading] = self.trial_of(found)
        return self._trials[found.reading]

    def trial_of(self, found: Read) -> Trial:
        assert found.sides
        approximate = self.relation == "~="
        if found.sides.closed and self.relation in _RELATIONS and (approximate or has_decimals(found)):
            choices = replace(found.reading.choices, decimals=True)
            symbolic = read(found.texts, replace(found.reading, choices=choices), self.setting)
            return rounding(found, symbolic, approximate)
        return trial(self.worlds(found), brief=found.weight < Weight.ACCUSES)

    @cached_property
    def accusers(self) -> list[Read]:
        """The readings that leave the least unexplained."""
        readable = [found for found in self.failed if found.sides and found.weight is Weight.ACCUSES]
        readable = [
            f
            for f in readable
            if not self._lacks_meaning(f) and not (f.reading.says and f.sides and f.sides.opaque)
        ]
        readable = [found for found in readable if not (found.reading.converse and found.strays > 1)]
        readable = [
            f for f in readable if not (f.reading.choices.formal and f.sides and f.sides.antiderivatives)
        ]
        fewest = min((found.strays for found in readable), default=0)

        def rank(found: Read) -> tuple:
            is_loose = bool(found.reading.constraint) and found.reading.constraint.tie is Tie.NONE  # type: ignore[union-attr]
            names = len(set().union(*found.names))
            return (
                is_loose,
                found is not self.plain or bool(found.strays),
                bool(found.reading.constraint),
                found.strays,
                names,
            )

        return sorted((found for found in readable if found.strays <= fewest + 1), key=rank)[:_MOST_ACCUSERS]

    def excuse(self, accuser: Read) -> Read | None:
        """A reading that the text does not warrant, but under which the step does hold."""
        doubtful = (found for found in self.failed if found.sides and found.weight is Weight.EXCUSES)
        doubtful = (found for found in doubtful if not accuser.reading.cast)
        others = (read(self.texts, reading, self.setting) for reading in self.readings.excuses(accuser))
        for found in (*doubtful, *others):
            is_new = found.sides and found.sides != accuser.sides
            if is_new and self._looks_right(found, is_plain=False) and self.tried(found).state is State.HOLDS:
                return found
        return None


def _is_label(node: Node | None, other: Node | None) -> bool:
    """Whether a member is a name, or an unknown function's value, that the other member does not use."""
    if node is None or not terms.is_head(node := terms.as_call(terms.bare(node))):
        return bool(node and node.kind == "differential")
    if terms.moment(node):
        return not other or not any(map(terms.moment, other.walk()))
    head = terms.squared(node) or (node.children[0] if node.kind == "derived" else node)
    used = (
        {terms.operator_of(part) for part in other.walk() if part.kind in ("name", "call", "indexed")}
        if other
        else set()
    )
    return terms.operator_of(head) not in used
