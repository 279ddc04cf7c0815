"""Every note of a document, resolved: its formula, its scope, and what is judged before it."""

import re
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator, Sequence, Set
from dataclasses import replace
from functools import cache

from derive.documents.blocks import Remark
from derive.notes.addresses import Addresses
from derive.notes.formulas import Placed
from derive.notes.language import CITATION, BadNote, Form, Note, Standing, parse
from derive.notes.names import families, heads, variables
from derive.notes.proposals import Proposal
from derive.notes.records import CITED, Claim, Formula, Sheet

_OF_ALL = (Form.HOLDS, Form.DEFINES, Form.IGNORE, Form.DISMISS)  # they may be about every formula of a place
_CLAIMS = (Form.EQUALS, Form.PROPORTIONAL, Form.TERM, Form.SOLVES, Form.QUANTITY, *_OF_ALL)
_REACH = 8  # displays before a formula, from which a search may start
_EARLIER, _LATER, _MOST_NEEDED = 6, 3, 200  # formulas for one name, and for one claim


def sheet_of(
    placed: Sequence[Placed], remarks: Sequence[Remark], given: Sequence[Proposal], asked: Set[int]
) -> Sheet:
    """The notes that the text has `given` are judged in the blocks `asked`, and where a law is needed."""
    resolver = Resolver(placed)
    notes = [(note, remark.block) for remark in remarks for note in resolver.parsed(remark)]
    return resolver.sheet(notes, given, asked)


class Resolver:
    def __init__(self, placed: Sequence[Placed]) -> None:
        self.placed, self.addresses = placed, Addresses(placed)
        self.faults: list[tuple[str, str, str]] = []
        self.moved: list[tuple[str, str, str]] = []
        self.heads: dict[str, list[int]] = defaultdict(list)  # the formulas that may define each name
        self.lasting: dict[str, list[tuple[int, int]]] = defaultdict(
            list
        )  # where the text gives a name its law
        self._displays = [item.formula.key for item in placed if item.formula.is_display]
        self.written = 0  # claims; those of the text follow them
        self._declares, self._mentions = cache(self._declared), cache(self._mentioned)
        self._used = cache(self._names_in)
        for item in placed:
            for name in heads(item.formula):
                self.heads[name].append(item.formula.key)

    def parsed(self, remark: Remark) -> list[Note]:
        try:
            return parse(remark.text, remark.place)
        except BadNote as error:
            self.faults.append((remark.place, remark.text[:400], str(error)))
            return []

    def sheet(self, notes: Sequence[tuple[Note, int]], given: Sequence[Proposal], asked: Set[int]) -> Sheet:
        """Each note comes with the block before which it stands, or -1 if it is from a file."""
        for note, _ in notes:
            if note.form is Form.PIN:
                self.addresses.pin(*note.parts)
        texts = {note.text for note, _ in given if note.form not in _CLAIMS}
        notes = [pair for pair in notes if pair[0].standing is Standing.WRITTEN or pair[0].text not in texts]
        self.addresses.follow(address for note, _ in notes for address in _addresses(note))
        found = [
            (one, block)
            for note, block in notes
            if note.form is not Form.PIN
            for one in self._resolved(note, block)
        ]
        edited = {
            c.key: replace(c.note, address="", place=self.placed[c.key].formula.place)
            for c, _ in found
            if c.key >= 0 and c.note.standing is not Standing.WRITTEN
        }
        found = [
            pair for pair in found if pair[0].key not in edited or pair[0].note.standing is Standing.WRITTEN
        ]
        last = max((n for n, (one, block) in enumerate(found) if one.key >= 0 and block < 0), default=-1)
        late = [pair for pair in found[last + 1 :] if pair[1] < 0]  # they would hold for nothing
        found = [*late, *(pair for n, pair in enumerate(found) if n <= last or pair[1] >= 0)]
        self.written, noted = (
            len(found),
            {claim.key for claim, _ in found if claim.note.form is not Form.DISMISS},
        )
        for note, item in given:
            key, block = item.formula.key if note.form in _CLAIMS else -1, item.formula.block
            note = edited.get(key, note)
            is_asked = block in asked and (item.formula.is_display or note.form not in _OF_ALL)
            if key < 0 or (key not in noted and (is_asked or variables(note))):
                claim = Claim(note, key, is_written=False, is_asked=is_asked)
                for name in self._declares(claim) if key < 0 else variables(note):
                    self.lasting[name].append((item.formula.key, len(found)))
                found.append((claim, block))
        claims = self._ordered([self._scoped(n, found) for n in range(len(found))])
        formulas = tuple(
            replace(i.formula, address=self.addresses.name(i), start=self.addresses.start(i))
            for i in self.placed
        )
        listed = (
            (replace(note, address=formulas[i.formula.key].address * (note.form in _CLAIMS)), i.formula.key)
            for note, i in given
        )
        faults, moved = (tuple(dict.fromkeys(rows)) for rows in (self.faults, self.moved))
        return Sheet(formulas, tuple(claims), faults, moved, tuple(listed), tuple(self.addresses.pinned()))

    def _resolved(self, note: Note, block: int) -> list[Claim]:
        def cited(text: str, head: str = "") -> str:
            return CITATION.sub(lambda found: self._citation(found, head), text)

        def equations(text: str) -> str:
            return CITATION.sub(self._equations, text) if CITATION.fullmatch(text) else cited(text)

        parts = equations if note.form is Form.SOLVES else cited
        try:
            resolved = replace(
                note,
                parts=note.parts if note.form is Form.DISMISS else tuple(map(parts, note.parts)),
                substitutions=tuple((name, cited(value, name)) for name, value in note.substitutions),
                conditions=tuple(map(equations, note.conditions)),
            )
            subjects = self._subjects(resolved, block) if note.form in _CLAIMS else []
        except BadNote as error:
            self._fault(note, str(error))
            return []
        for address in filter(self.addresses.has_moved, _addresses(note)):
            now = self.addresses.name(self.addresses.find(address)[0][0])
            self.moved.append((note.place, _whole(note), f"{address} is now {now}"))
        return [Claim(resolved, item.formula.key) for item in subjects] or [Claim(resolved, -1)]

    def _fault(self, note: Note, cause: str) -> None:
        self.faults.append((note.place, _whole(note), cause))

    def _citation(self, found: re.Match[str], head: str) -> str:
        """Of several formulas, `with G(x) = (line 9)` means the one for G."""
        item, member = self.addresses.one(_address(found), lambda formula: _is_for(formula, head))
        return f"⟨{item.formula.key}.{member}⟩"

    def _equations(self, found: re.Match[str]) -> str:
        """A citation that stands for equations may mean several."""
        return "".join(
            f"⟨{item.formula.key}.{member}⟩" for item, member in self.addresses.find(_address(found))
        )

    def _subjects(self, note: Note, block: int) -> list[Placed]:
        if note.address and (
            note.form in _OF_ALL or (note.form is Form.SOLVES and re.search(",| and ", note.parts[0]))
        ):
            return [item for item, _ in self.addresses.find(note.address)]
        if note.address:
            return [self.addresses.one(note.address, lambda formula: _may_be_claimed(formula, note))[0]]
        if block < 0:
            raise BadNote(f"it does not say of which formula: write `eq 3: {note.text}`")
        later = self.placed[bisect_left(self.placed, block, key=lambda item: item.formula.block) :]
        if not (first := next((item for item in later if not (item.inline and item.is_minor)), None)):
            raise BadNote("no formula follows this comment: put it before its formula")
        own = [item for item in later[: later.index(first) + 20] if item.formula.block == first.formula.block]
        own = [item for item in own if not item.is_minor] or own
        own = [item for item in own if _may_be_claimed(item.formula, note)] or own
        if len(own) > 1 and note.form not in _OF_ALL:
            raise BadNote(
                f"the next display has {len(own)} formulas: start with `{self.addresses.name(own[0])}:`"
            )
        return own

    def _scoped(self, n: int, found: Sequence[tuple[Claim, int]]) -> Claim:
        """The notes that hold for a claim are the comments before its formula, then those above it."""
        claim, block = found[n]
        if claim.key < 0:
            following = (other.key for other, at in found[n:] if other.key >= 0 and (at < 0) == (block < 0))
            return replace(
                claim,
                needs=(next(following, len(self.placed) - 1),)
                * bool(self.placed and claim.note.form is Form.FORGET),
            )
        own, written = self.placed[claim.key].formula.block, found[: self.written]
        comments = [m for m, (_, at) in enumerate(written) if 0 <= at <= own and (block < 0 or m < n)]
        end = (
            n
            if block < 0
            else next((m for m, (other, at) in enumerate(written) if at < 0 and other.key > claim.key), n)
        )
        above = [m for m, (_, at) in enumerate(written[:end]) if at < 0]
        scope: list[int] = []
        for m in (*comments, *above) if block < 0 else (*above, *comments):
            other = found[m][0].note
            if other.form is Form.FORGET:
                gone = set().union(*map(families, other.parts))
                scope = [k for k in scope if gone.isdisjoint(self._declares(found[k][0]))]
            scope += [m] * (other.form not in (Form.IGNORE, Form.DISMISS) and found[m][0].key != claim.key)
        lawful = set().union(*(variables(found[m][0].note) for m in scope))
        if not variables(claim.note):  # a law may be given after its use
            wanted = self._mentions(claim) - lawful
            later = (m for m in range(n + 1, self.written) if found[m][0].key not in (-1, claim.key))
            scope += [m for m in later if variables(found[m][0].note) & wanted][:1]
        declared = set().union(
            *(
                self._declares(c) if c.key < 0 and c.note.form is not Form.ASSUME else variables(c.note)
                for c, _ in map(found.__getitem__, scope)
            )
        )
        declared |= variables(claim.note) if claim.is_written else set()
        scope = [*(m for m in self._from_the_text(claim.key, declared) if m != n), *scope]
        return self._needing(claim, {m: found[m][0] for m in scope})

    def _from_the_text(self, key: int, declared: set[str]) -> list[int]:
        """The last laws that the text gives, for the names of which no note speaks."""
        rows = (
            own[: bisect_left(own, (key + 1, 0))][-_EARLIER:]
            for name, own in self.lasting.items()
            if name not in declared
        )
        taken = {m for name in declared for _, m in self.lasting.get(name, ())}
        return sorted({m for row in rows for _, m in row} - taken)

    def _declared(self, claim: Claim) -> set[str]:
        note = claim.note
        if claim.key >= 0:
            return variables(note) | heads(self.placed[claim.key].formula)
        if note.form is Form.ARBITRARY:
            return set().union(*map(families, (note.parts[0], *note.parts[3::2])))
        texts = (
            note.conditions
            if note.form is Form.ASSUME
            else note.parts
            if note.form is Form.INDEPENDENT
            else note.parts[:1]
        )
        return set().union(*(families(text.partition("(")[0] or text) for text in texts))

    def _mentioned(self, claim: Claim) -> set[str]:
        note = claim.note
        parts = note.parts[1:5] if note.form is Form.QUANTITY else note.parts
        texts = [*parts, *note.conditions, *(text for pair in note.substitutions for text in pair)]
        own = self._used(claim.key, note.form is Form.HOLDS) if claim.key >= 0 else set()
        return own.union(*(families(CITED.sub(" ", text)) for text in texts))

    def _names_in(self, key: int, with_head: bool = False) -> set[str]:
        formula = self.placed[key].formula
        names = set().union(*map(families, formula.members))
        return names if with_head else names - (heads(formula) - families(formula.members[-1]))

    def _needing(self, claim: Claim, scope: dict[int, Claim]) -> Claim:
        """Only what its names lead to is kept, so that no other edit makes it be judged again."""
        keys, names, kept = dict.fromkeys(cited_by(claim.note)), set[str](), set[int]()
        if claim.note.form is Form.SOLVES:  # the other unknowns may be solved for beside it
            keys |= dict.fromkeys(
                key
                for key in range(max(claim.key - 4, 0), min(claim.key + 5, len(self.placed)))
                if key != claim.key
            )
        if not claim.is_written and claim.is_asked:  # a search may find any of these of use
            keys |= dict.fromkeys(self._within_reach(claim.key))
        waiting = [(name, claim.key) for name in sorted(self._mentions(claim))]
        laws = [
            other
            for other in scope.values()
            if variables(other.note) and not claim.is_written and claim.is_asked
        ]
        waiting += [
            (name, claim.key)
            for other in sorted(laws, key=lambda law: law.key)[-1:]
            for name in sorted(variables(other.note))
        ]
        waiting += [(name, key) for key in keys for name in sorted(self._used(key, True))]
        while waiting and len(keys) < _MOST_NEEDED:
            name, origin = waiting.pop(0)
            fresh = list(self._near(name, origin))
            if name not in names:
                names.add(name)
                for m, other in scope.items():
                    if name in self._declares(other) and m not in kept:
                        kept.add(m)
                        fresh += [other.key] * (other.key >= 0) + (
                            cited_by(other.note) if other.key < 0 else []
                        )
                        if other.key < 0 or variables(other.note):
                            waiting += [(one, origin) for one in sorted(self._mentions(other) - names)]
            for key in (key for key in fresh if key not in keys and key != claim.key):
                keys[key] = None
                waiting += [(one, key) for one in sorted(self._used(key))]
        is_kept = (
            m
            for m, other in scope.items()
            if m in kept or other.key in keys or other.note.form in (Form.READ, Form.FORGET)
        )
        return replace(claim, scope=tuple(is_kept), needs=tuple(sorted(keys)))

    def _within_reach(self, key: int) -> list[int]:
        """The displays just before a formula; and the families, if a function was just given."""
        displays = self._displays[: bisect_left(self._displays, key)]
        given = {name for item in self.placed[max(key - 4, 0) : key] for name in heads(item.formula)} & set(
            "FGH"
        )
        families = [other for other in displays[-60:] if given & self._used(other)]
        return [*displays[-_REACH:], *range(max(key - 2, 0), key), *families[:_EARLIER]]

    def _near(self, name: str, origin: int) -> list[int]:
        keys = self.heads.get(name, [])
        at = bisect_left(keys, origin)
        return keys[max(at - _EARLIER, 0) : at + _LATER]

    def _ordered(self, claims: list[Claim]) -> list[Claim]:
        """A claim waits for those on the formulas that it uses. In a circle, the first formula is given."""
        about: dict[int, list[int]] = defaultdict(list)
        for n, claim in enumerate(claims):
            about[claim.key] += [n] * (claim.key >= 0)
        after: dict[int, set[int]] = defaultdict(set)

        def leads_to(start: int, goal: int) -> bool:
            seen, waiting = set(), [start]
            while waiting:
                if claims[n := waiting.pop()].key == goal:
                    return True
                seen.add(n)
                waiting += after[n] - seen
            return False

        for n in sorted((n for n in range(len(claims)) if claims[n].key >= 0), key=lambda n: -claims[n].key):
            claim = claims[n]
            laws = [claims[m].key for m in claim.scope if variables(claims[m].note) & self._mentions(claim)]
            wanted = {
                m
                for key in cited_by(claim.note)
                if key != claim.key
                for m in about[key]
                if claims[m].is_written
            }
            wanted |= {m for key in laws if key != claim.key for m in about[key]}
            wanted -= {
                m
                for m in wanted
                if not (claim.is_written and claims[m].is_written) and leads_to(m, claim.key)
            }
            if any(leads_to(m, claim.key) for m in wanted):
                cause = "what it cites follows from this formula in turn: write `defines` for one of them"
                self._fault(claim.note, cause)
                claims[n] = replace(claim, note=replace(claim.note, form=Form.DEFINES, parts=()))
            else:
                after[n] = wanted
        for n, claim in enumerate(claims):
            for m in (m for key in claim.needs if claim.key >= 0 and key < claim.key for m in about[key]):
                if (
                    m not in after[n]
                    and (claims[m].is_written or not claim.is_written)
                    and not leads_to(m, claim.key)
                ):
                    after[n].add(m)
        return [replace(claim, after=tuple(sorted(after[n]))) for n, claim in enumerate(claims)]


def cited_by(note: Note) -> list[int]:
    texts = (*note.parts, *note.conditions, *(value for _, value in note.substitutions))
    return [int(found[1]) for text in texts for found in CITED.finditer(text)]


def _is_for(formula: Formula, head: str) -> bool:
    return bool(head) and not heads(formula).isdisjoint(families(head.partition("(")[0]))


def _may_be_claimed(formula: Formula, note: Note) -> bool:
    """A note is not about the formula that it starts from."""
    return formula.key not in cited_by(note) and not any(
        _is_for(formula, name) for name, _ in note.substitutions
    )


def _address(found: re.Match[str]) -> str:
    return found[1] or f"label {found[2]}"


def _addresses(note: Note) -> Iterator[str]:
    yield from filter(None, [note.address])
    yield from (
        map(_address, CITATION.finditer(note.text)) if note.form not in (Form.PIN, Form.DISMISS) else ()
    )


def _whole(note: Note) -> str:
    return f"{note.address}: {note.text}" if note.address else note.text
