"""The facts that bear on each statement. Every look-up is bounded, so the work is linear in the document."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from math import inf

from derive.documents.blocks import UNNAMED, Block
from derive.latex.survey import survey
from derive.theory import laws, phrases, roles, terms, words
from derive.theory.bearing import Laws, parameters
from derive.theory.facts import (
    CHANCES,
    Cue,
    Fact,
    Kind,
    Question,
    Reach,
    Role,
    Sort,
    Standing,
    Statement,
    Theory,
    Tie,
)
from derive.theory.gathering import Entry, Gatherer, Stated, subjects
from derive.theory.scopes import Place, placed
from derive.theory.shelves import Filed, Order, Shelf, filed, names_in
from derive.theory.terms import Style

MOST_ASSUMED = 64
_MOST_EQUATIONS = 24
_HISTORY = 3  # equations for one name
_DEPTH = 4  # of definitions within definitions
_COINED = re.compile(r"\\text\{\w\w")  # as MTTF is
_SENTENCE = 12  # formulas on either side


def theory(blocks: Sequence[Block]) -> Theory:
    index = _Index(blocks)
    asked = {
        entry.block: index.question(entry) for entry in index.entries.values() if blocks[entry.block].judged
    }
    return Theory(
        tuple(
            asked.get(n) or Question(block.latex, block=n) for n, block in enumerate(blocks) if block.judged
        )
    )


def _stems(names: Iterable[str]) -> set[str]:
    return {terms.family_of(name).rstrip("'") for name in names}


class _Index:
    def __init__(self, blocks: Sequence[Block]) -> None:
        self.blocks = blocks
        self.entries: dict[int, Entry] = {}
        self.equations, self.described, self.declared, self.relations = Shelf(), Shelf(), Shelf(), Shelf()
        self.laws, self.supports = Laws(self.entries), Shelf()
        self.by_block: dict[int, list[Filed]] = defaultdict(list)
        self.labels = {label: n for n, block in enumerate(blocks) for label in block.labels}
        self.proofs: dict[tuple[int, str], Filed] = {}  # the last equation for a key in a unit's proof
        self.finite: dict[int, int] = {}  # the first block of a section that speaks of a finite ring
        self.algebra: int | None = None  # the first sentence that speaks of products that do not commute
        self.counts: Counter[str] = Counter()
        self.independent: set[int] = set()  # the sentences in which the last word on that is "independent"
        self.censored: set[int] = set()
        gatherer = Gatherer(blocks)
        for place, sentence in placed(words.sentences(blocks)):
            if self.algebra is None and phrases.NONCOMMUTATIVE.search(sentence.text):
                self.algebra = place.sentence
            self._note(place, sentence)
            for entry in gatherer.entries(place, sentence):
                self._file(entry)
        for n in range(len(blocks)):
            for fact in gatherer.declared(n):
                item = filed((n, -1), Place(), fact, [])
                self.declared.add(_stems(item.names), item)
        for entry in self.entries.values():
            if not blocks[entry.block].column and (entry.laws or any(stated.role for stated in entry.chains)):
                self.laws.file(entry, self._guards(entry))

    def _note(self, place: Place, sentence: words.Sentence) -> None:
        """Independence lasts until dependence is spoken of. Censoring lasts for its section."""
        n, text = place.sentence, sentence.text
        is_said = sentence.independence is not Kind.NONE or "independence" in text
        if (is_said or n - 1 in self.independent) and not phrases.DEPENDENCE.search(text):
            self.independent.add(n)
        said = [not found["none"] for found in phrases.CENSORING.finditer(text)]
        if all(said) if said else n - 1 in self.censored and not sentence.opens_section:
            self.censored.add(n)

    def _file(self, entry: Entry) -> None:
        self.entries[entry.block] = entry
        if self.blocks[entry.block].tentative:
            return
        self.counts.update(set(survey(entry.text).names))
        if phrases.FINITE_RING.search(entry.text):
            self.finite.setdefault(entry.place.section, entry.block)
        for n, stated in enumerate(entry.chains):
            trees = dict(zip(stated.texts, stated.trees, strict=True))
            for fact in stated.equations:
                item = filed((entry.block, n), entry.place, fact, [trees[part] for part in fact.parts])
                self.by_block[entry.block].append(item)
                if fact.sort is Sort.EQUATION:
                    self.equations.add([item.key], item)
                if fact is stated.equations[-1]:
                    self.relations.add([self.blocks[entry.block].inline], item)
                    if not terms.is_head(trees[fact.parts[0]]):
                        self.relations.add(_stems(item.names), item)
                if entry.place.answering and not stated.cue.introduces:
                    self.proofs[entry.place.unit, item.key] = item
        for fact in dict.fromkeys(entry.described):
            item = filed((entry.block, len(entry.chains)), entry.place, fact, [])
            if fact.sort is Sort.EQUATION:
                self.equations.add([item.key], item)
            else:
                self.described.add(((stem, fact.kind) for stem in _stems(item.names)), item)
                if fact.sort is Sort.CONDITION and phrases.SUPPORT.search(
                    entry.sentence.around(entry.block)[0]
                ):
                    self.supports.add(item.names, item)

    def _guards(self, entry: Entry) -> tuple[str, ...]:
        """The conditions beside a formula, and in its sentence."""
        before = (self.entries.get(n) for n in range(max(entry.block - 4, 0), entry.block))
        leading = [e for e in before if e and e.place.sentence == entry.place.sentence and e.is_condition]
        facts = [
            *(f for e in leading for f in e.described),
            *entry.attached,
            *(i.fact for i in self._following(entry) if self._qualifies(entry, i.order[0])),
        ]
        guards = [fact.parts[0] for fact in facts if fact.sort is Sort.CONDITION]
        return tuple(dict.fromkeys([*guards, *self._supports(entry, guards)]))

    def _supports(self, entry: Entry, guards: list[str]) -> Iterator[str]:
        """What a sentence nearby gives as the support of a law, whose formula does not bound its variable."""
        heads = (stated.trees[0] for stated in entry.chains if stated.role and stated.role.role in CHANCES)
        calls = (terms.as_call(head) for head in heads if head)
        for variable in (call.children[0].text for call in calls if call.kind == "call"):
            order = entry.block, -1
            near = [*self.supports.before(variable, order, 1), *self.supports.after(variable, order, 1)]
            own = [item for item in near if entry.place.reach(item.place, Cue.NONE) >= Reach.SCOPE]
            if own and not any(variable in survey(guard).names for guard in guards):
                yield own[0].fact.parts[0]

    def _qualifies(self, entry: Entry, block: int) -> bool:
        """Whether a later condition is on the formula, and not on what its sentence goes on to say of it."""
        places = entry.sentence.places
        between = entry.sentence.text[places[entry.block][1] : places[block][0]]
        return not phrases.PREDICATE.search(between.partition("where")[0])

    def question(self, entry: Entry) -> Question:
        is_idle = entry.text.startswith(UNNAMED) and not any(stated.role for stated in entry.chains)
        statements = tuple(self._statement(entry, n) for n in range(0 if is_idle else len(entry.chains)))
        return Question(self.blocks[entry.block].latex, statements, entry.block)

    def _statement(self, entry: Entry, n: int) -> Statement:
        stated, order = entry.chains[n], (entry.block, n)
        names = frozenset().union(*map(names_in, stated.texts))
        given = self.laws.on(entry, stated, order, self._variables(stated, order))
        equations = self._equations(entry, stated, order, names, given)
        names = names.union(*(item.names for item in (*equations, *given)))
        facts = [item.fact for item in (*self._conditions(entry, order, names), *equations)]
        facts = [
            *(f for item in given for f in parameters(item.fact)),
            *facts,
            *(item.fact for item in given),
        ]
        facts += [replace(stated.role, reach=Reach.NEAR)] if stated.role else []
        own = survey(entry.text).names
        return Statement(
            tuple(stated.chain.members),
            tuple(stated.chain.relations),
            stated.cue,
            tuple(dict.fromkeys(facts)),
            tuple(sorted(stated.chain.notes)),
            entry.universal,
            self._doubt(entry),
            tuple(sorted(entry.words.union(*(self._words(item) for item in equations)))),
            tuple(sorted({name for name in own if self.counts[name] == 1 and own.count(name) == 1})),
            bool(self.blocks[entry.block].column),
            entry.sentence.unknown,
            entry.sentence.provisos(entry.block),
            tuple(name for n in entry.sentence.ranging for name in subjects(self.blocks[n].latex)),
            entry.place.sentence in self.independent,
            entry.place.sentence in self.censored,
        )

    def _variables(self, stated: Stated, order: Order) -> set[str]:
        """Those that it may be about, and those that they are functions of."""
        own = set().union(*(laws.variables_in(tree) for tree in stated.trees if tree))
        definitions = (item for name in own for item in self.equations.before(name, order, 1))
        return own.union(*(filter(roles.is_variable, item.names) for item in definitions))

    def _words(self, item: Filed) -> frozenset[str]:
        return self.entries[item.order[0]].words if item.order[0] in self.entries else frozenset()

    def _doubt(self, entry: Entry) -> str:
        is_finite = self.finite.get(entry.place.section, entry.block + 1) <= entry.block
        is_algebra = not survey(entry.text).calculus and "." not in entry.text[:-1]
        if is_finite and is_algebra and not phrases.OF_REALS.search(entry.text):
            return "its section speaks of a finite ring"
        if is_algebra and survey(entry.text).names and (self.algebra or inf) <= entry.place.sentence:
            return "the document speaks of products that do not commute"
        if entry.remarks:
            return f'the words "{entry.remarks[0].strip()}" in it were not understood'
        return entry.sentence.doubt(entry.block)

    def _equations(
        self, entry: Entry, stated: Stated, order: Order, names: frozenset[str], given: list[Filed]
    ) -> list[Filed]:
        """Those that it is said to follow from, those that define its parts, and constraints on its names."""
        keys = frozenset().union(*(terms.mentioned(tree) for tree in stated.trees if tree))
        keys = keys.union(*(item.uses - {item.key} for item in given if item.fact.reach >= Reach.SCOPE))
        if stated.role and stated.role.subject:
            keys |= {stated.role.subject, *(roles.rank(stated.role.subject) or ())[2:]}
        if stated.role and stated.role.role is Role.ESTIMATOR:  # it may be a function of other estimates
            own = self.equations.before(roles.estimated("".join(survey(stated.texts[0]).names[:1])), order, 1)
            keys = keys.union(*({item.key, *map(roles.hatted, item.names)} for item in own))
        found: dict[tuple[Order, Fact], Filed] = {}

        def add(item: Filed, reach: Reach, tie: Tie = Tie.NONE) -> None:
            if item.order != order and len(found) < _MOST_EQUATIONS:
                told = replace(item, fact=replace(item.fact, reach=reach, tie=tie))
                found.setdefault((item.order, item.fact), told)

        for fact in entry.attached:
            if fact.sort is Sort.EQUATION:
                add(filed((entry.block, len(entry.chains)), entry.place, fact, []), Reach.NEAR)
        for item in self.declared_on(names, order):
            if item.fact.sort is Sort.EQUATION:
                add(item, Reach.NEAR)
        for item, tie in self._ties(entry, stated, order, names):
            add(
                item,
                min(self._reach(entry, item), Reach.DOUBTFUL) if self._is_goal(entry, item) else Reach.NEAR,
                tie,
            )
        done: set[str] = set()
        for _ in range(_DEPTH):
            wanted = sorted(keys.union(*(item.uses for item in found.values())) - done)
            done.update(wanted)
            for history in (self._definitions(entry, order, key) for key in wanted):
                for item in history:
                    is_past = any(_supersedes(other, item, order) for other in history)
                    add(item, Reach.DOUBTFUL if is_past else self._reach(entry, item))
        known = names.union(*(item.names for item in found.values()))
        constraints = {
            item.order: item for stem in _stems(names) for item in self.relations.before(stem, order, 2)
        }
        for _, item in sorted(constraints.items())[-6:]:
            if item.fact.sort is Sort.EQUATION and len(item.names - known) <= 1:
                add(item, self._reach(entry, item))
        return sorted(
            found.values(),
            key=lambda item: (
                item.fact.reach,
                item.order < order or item.place.sentence == entry.place.sentence,
                item.order,
            ),
        )

    def _ties(
        self, entry: Entry, stated: Stated, order: Order, names: frozenset[str]
    ) -> Iterator[tuple[Filed, Tie]]:
        place = entry.place
        head = stated.trees[0] if place.theorem and not (place.answering or stated.cue.introduces) else None
        if head and (end := self.proofs.get((place.unit, terms.filed(terms.as_call(head))))):
            yield end, Tie.PROOF
        notes = " ".join([*stated.chain.notes.values(), *self.blocks[entry.block].notes])
        for label in dict.fromkeys([*words.cited(notes), *entry.sentence.citations][:8]):
            yield from ((item, Tie.CITED) for item in self.by_block.get(self.labels.get(label, -1), [])[:6])
        earlier = [*self.relations.before(False, order, 2), *self.relations.before(True, order, 2)]
        for item in sorted(earlier, key=lambda item: item.order, reverse=True):
            is_close = place.sentence - item.place.sentence <= (1 if self.blocks[item.order[0]].inline else 4)
            in_scope = place.reach(item.place, Cue.NONE) >= Reach.SCOPE
            if is_close and in_scope and 2 * len(item.names & names) > len(item.names):
                yield item, Tie.PREVIOUS
                if not self.blocks[item.order[0]].inline:
                    return

    def _definitions(self, entry: Entry, order: Order, key: str) -> list[Filed]:
        """A name may be explained after its use: in the same sentence, or failing all else in the section."""
        earlier, later = self.equations.before(key, order, _HISTORY), self.equations.after(key, order, 1)
        explained = [item for item in later if item.place.sentence == entry.place.sentence]
        in_section = [item for item in later if item.place.section == entry.place.section and not earlier]
        return [*(explained or in_section), *reversed(earlier)]

    def _is_goal(self, entry: Entry, item: Filed) -> bool:
        """Whether the equation is what the proof around the entry is to show."""
        here, there = entry.place, item.place
        is_claimed = there.theorem and not there.answering and not item.fact.cue.introduces
        is_claimed = is_claimed and item.fact.cue is not Cue.EXPLAINS
        return (
            is_claimed
            and here.answering
            and here.unit == there.unit
            and (there.unit, item.key) in self.proofs
        )

    def _reach(self, entry: Entry, item: Filed) -> Reach:
        cue, reach = item.fact.cue, entry.place.reach(item.place, item.fact.cue)
        if self._is_goal(entry, item):
            return Reach.DOUBTFUL
        if self.blocks[entry.block].column:  # the other cells of its column bear the choice out
            return Reach.SCOPE
        if item.order[0] > entry.block or (item.order[0] == entry.block and cue is not Cue.RESTRICTS):
            is_explanation = cue in (Cue.EXPLAINS, Cue.DEFINES, Cue.RESTRICTS, Cue.SUPPOSES)
            if item.order[0] == entry.block or (reach is Reach.NEAR and is_explanation):
                return Reach.SCOPE if item.order[0] == entry.block and not is_explanation else Reach.NEAR
            return Reach.DOUBTFUL
        if reach is Reach.REMOTE and cue is not Cue.RESTRICTS and self._is_sole(item, entry):
            return Reach.SCOPE
        return Reach.DOUBTFUL if cue is Cue.RESTRICTS and reach is Reach.REMOTE else reach

    def _is_sole(self, item: Filed, entry: Entry) -> bool:
        """A function or a coined name that only one section defines keeps its meaning in the later ones."""
        rivals = self.equations.before(item.key, (entry.block, 0), 2 * _HISTORY)
        is_lasting = ("(" in item.key and ":" not in item.key) or item.fact.cue is Cue.DEFINES
        is_coined = _COINED.search(item.key) or (item.fact.cue is Cue.SUPPOSES and item.key.startswith("\\"))
        is_lasting = is_lasting or (bool(is_coined) and ":" not in item.key and len(item.names) > 2)
        return (
            is_lasting and not item.place.unit and all(o.place.section == item.place.section for o in rivals)
        )

    def declared_on(self, names: frozenset[str], order: Order) -> list[Filed]:
        """The latest comments on these names, and on the names that those bring in."""
        found: dict[Fact, Filed] = {}
        for _ in range(2):
            stems = _stems(names.union(*(item.names for item in found.values())))
            items = (item for stem in stems for item in self.declared.before(stem, order, MOST_ASSUMED))
            found = {
                item.fact: item for item in sorted(items, key=lambda item: (item.order, item.fact.parts))
            }
        return list(found.values())[-MOST_ASSUMED:]

    def _conditions(self, entry: Entry, order: Order, names: frozenset[str]) -> list[Filed]:
        """Conditions and kinds, the nearest last. Those of a later sentence shadow earlier ones."""
        stems, place = _stems(names), entry.place
        attached = [
            filed(order, place, fact, []) for fact in entry.attached if fact.sort is not Sort.EQUATION
        ]
        own = [filed(order, place, fact, []) for fact in entry.described if fact.sort is Sort.KIND]
        near = [item for item in (*own, *self._following(entry), *attached) if _stems(item.names) & stems]
        bounded = {name for item in near if _is_range(item.fact) for name in item.names}
        found = []
        for stem in sorted(stems):
            for kind in Kind:
                items = self.described.before((stem, kind), (entry.block, -1), 4 if kind is Kind.NONE else 2)
                latest = {item.names: item.place.sentence for item in items if _is_range(item.fact)}
                for item in items:
                    reach = place.reach(item.place, item.fact.cue)
                    is_past = reach < Reach.NEAR or (
                        item.fact.cue is Cue.RESTRICTS and item.place.sentence != place.sentence
                    )
                    is_shadowed = latest.get(item.names) != item.place.sentence or (
                        is_past and item.names <= bounded
                    )
                    if item.fact.sort is Sort.KIND and place.reach(item.place, Cue.NONE) is Reach.REMOTE:
                        reach = (
                            Reach.SCOPE
                            if kind is Kind.FUNCTION and item.fact.parts[0] in survey(entry.text).usage[1]
                            else Reach.DOUBTFUL
                        )
                    if kind is Kind.OWN:
                        reach = Reach.SCOPE
                    elif kind in phrases.INDEPENDENCE and self._is_retracted(item, entry):
                        reach = Reach.DOUBTFUL
                    if reach > Reach.DOUBTFUL and not (_is_range(item.fact) and is_shadowed):
                        found.append(replace(item, fact=replace(item.fact, reach=reach)))
        declared = [item for item in self.declared_on(names, order) if item.fact.sort is not Sort.EQUATION]
        sure = [replace(item, fact=replace(item.fact, reach=Reach.NEAR)) for item in (*declared, *near)]
        return [*sorted(found, key=lambda item: (item.fact.reach, item.order)), *sure]

    def _is_retracted(self, item: Filed, entry: Entry) -> bool:
        """Whether variables that were independent are now said not to be, in this sentence or the last."""
        said = f"{entry.sentence.text} {entry.sentence.before} {entry.sentence.beside}"
        is_over = entry.place.sentence not in self.independent and item.place.sentence in self.independent
        return is_over and bool(phrases.DEPENDENCE.search(said))

    def _following(self, entry: Entry) -> Iterator[Filed]:
        """What the rest of the sentence says, up to the next formula that is a statement of its own."""
        for n in range(entry.block + 1, entry.block + 1 + _SENTENCE):
            other = self.entries.get(n)
            if not other or other.place.sentence != entry.place.sentence:
                return
            cue = other.sentence.cue(n)
            if cue is Cue.CONCLUDES and other.chains and self.blocks[n].inline:
                return
            if (
                not other.chains
                and not other.described
                and terms.is_number(terms.parsed(other.text, Style()).tree)
            ):
                return  # another case begins, as in "… for x > 0, and 0 for x < 0"
            for fact in other.described:
                is_its_own = (
                    fact.sort is Sort.CONDITION and not other.is_condition and not self.blocks[n].inline
                )
                if (
                    fact.sort is not Sort.EQUATION
                    and not is_its_own
                    and fact.standing is not Standing.GUESSED
                ):
                    yield filed((n, 0), other.place, fact, [])


def _supersedes(later: Filed, earlier: Filed, order: Order) -> bool:
    """Whether a name is defined anew. A value that is put for a formula is only a special case."""
    facts = later.fact, earlier.fact
    are_definitions = all(fact.cue in (Cue.DEFINES, Cue.SUPPOSES) for fact in facts)
    is_alike = facts[0].parts[0] == facts[1].parts[0] and facts[0].guards == facts[1].guards
    is_later = earlier.place.sentence < later.place.sentence and later.order < order
    is_open = later.place.unit in (0, earlier.place.unit)
    return (
        are_definitions
        and is_alike
        and is_later
        and is_open
        and (len(later.names) > 1) == (len(earlier.names) > 1)
    )


def _is_range(fact: Fact) -> bool:
    """A bound gives way to a later one, but a name stays an integer."""
    return fact.sort is Sort.CONDITION and r"\mathbb" not in fact.parts[0]
