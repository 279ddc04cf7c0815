"""All the steps of a chain, and which of its members is to blame."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

from derive.argument import indices, orders
from derive.argument.link import Link
from derive.argument.mending import LENIENT, Mend, derived_form, mending, patterned, refitted
from derive.argument.reading import Read
from derive.argument.setting import Setting
from derive.argument.shapes import Misfit, is_of_square
from derive.argument.trial import THRIFT, Trial
from derive.argument.verdicts import Case, Force, Position
from derive.latex import Foreign, Malformed, Patternless, Unclear, Unreadable
from derive.records import Span, Verdict
from derive.theory import terms
from derive.theory.facts import Cue, Fact, Reach, Sort, Standing
from derive.verify.limits import OutOfTime, attempt, time_limit
from derive.verify.numerics import thrift
from derive.verify.repair import Repair

_EQUAL = ("=", ":=")
_ORDERS = ("<", "<=", ">", ">=")
_COMPARED = (*_EQUAL, "~=", "∝", *_ORDERS)
_FARTHEST = 3  # members back


@dataclass(frozen=True)
class Outcome:
    """The verdict on one step."""

    verdict: Verdict
    reason: str = ""
    needs: str = ""
    span: Span | None = None  # what is wrong, or cannot be read
    repairs: tuple[tuple[int, Repair], ...] = ()  # each with the start of its member
    link: Link | None = None
    read: Read | None = None
    trial: Trial | None = None
    guesses: tuple[str, ...] = ()
    facts: tuple[Fact, ...] = ()  # that it rests on, besides those of its reading
    premise: Mend | None = None  # an edit of one of its premises that would mend it
    blamed: int = 1  # which of its two members
    interrupted: bool = False


class Steps:
    def __init__(self, text: str, setting: Setting) -> None:
        self.setting, self.statement = setting, setting.statement
        self.spans = list(self.statement.members)
        self.texts = [text[slice(*span)] for span in self.spans]
        self.relations = list(self.statement.relations)
        self._late = 0
        self._links: dict[tuple[str, str, str, bool], Link] = {}

    def outcomes(self) -> list[Outcome]:
        """One for each relation, in order, and then any fault of an index."""
        found: list[Outcome] = []
        for n, relation in enumerate(self.relations, 1):
            if relation in ("->", "=", "~=") and (ends := list(self._interval(n))):
                found += ends
            elif relation not in _COMPARED or not all(self.texts[n - 1 : n + 1]):
                is_cut = relation == "=" and not self.texts[n]
                error = Malformed("something is missing here", (0, 0))
                found.append(self._unread(n, error) if is_cut else Outcome(Verdict.STATED))
            else:
                found.append(self._settled(n, found))
        if not any(outcome.verdict.flagged for outcome in found) and self.statement.cue is not Cue.DENIES:
            trees = [terms.parsed(text, self.setting.style).tree for text in self.texts]
            for member, (start, end), says in indices.faults(self.texts, trees, self.setting):
                span = self.spans[member][0] + start, self.spans[member][0] + end
                found.append(
                    Outcome(Verdict.SUSPECT, says, span=span, guesses=("the letters are taken for indices",))
                )
        return found

    def _settled(self, n: int, earlier: list[Outcome]) -> Outcome:
        """A member that is wrong, or cannot be judged, is stepped over."""
        follows_fault = bool(earlier) and earlier[-1].verdict.flagged and earlier[-1].blamed == 1
        if follows_fault and self._agree(n - 2, n):
            return self._in_time(n - 2, n)
        outcome = self._in_time(n - 1, n)
        for first in range(n - 2, max(n - 1 - _FARTHEST, -1), -1):
            is_open = not (outcome.verdict.verified or outcome.verdict.flagged)
            is_loose = (
                not (earlier[first].verdict.verified or earlier[first].verdict.flagged)
                if first < len(earlier)
                else False
            )
            if not (is_open and is_loose and set(self.relations[first:n]) <= {*_EQUAL}):
                break
            if (other := self._in_time(first, n)).verdict.verified or other.verdict.flagged:
                return other
        return outcome

    def _interval(self, n: int) -> Iterator[Outcome]:
        """`a ± b = (c, d)` is two steps."""
        text, tree = self.texts[n - 1], terms.parsed(self.texts[n], self.setting.style).tree
        if tree and tree.kind == "list" and len(tree.children) == 2 and len(re.findall(r"\\pm\b", text)) == 1:
            for sign, end in zip("-+", tree.children, strict=True):
                part = Steps("", self.setting)
                part.spans = [self.spans[n - 1], (self.spans[n][0] + end.start, self.spans[n][0] + end.end)]
                part.texts = [re.sub(r"\\pm\b", sign.ljust(3), text), self.texts[n][slice(*end.span)]]
                part.relations = ["~=" if self.relations[n - 1] == "~=" else "="]
                outcome = part._in_time(0, 1)
                yield outcome if outcome.blamed else replace(outcome, repairs=())

    def _link(self, first: int, second: int) -> Link:
        relation, cue = self.relations[second - 1], self.statement.cue
        is_asked = (
            relation != ":=" and cue is not Cue.DENIES and not (cue.introduces and first == 0 and self._opens)
        )
        key = self.texts[first], relation, self.texts[second], is_asked
        if key not in self._links:
            self._links[key] = Link(
                (key[0], key[2]), relation, self.setting, is_asked, self._varying(relation)
            )
        return self._links[key]

    @property
    def _opens(self) -> bool:
        """Whether a supposition is about the first step. In "taking f' = g = 0", it is about the last."""
        return len(self.relations) == 1 or self.texts[-1].strip() != "0"

    def _varying(self, relation: str) -> tuple[str, ...]:
        """A chain such as `p(θ | y) ∝ …` is about the arguments before the bar."""
        head = terms.parsed(self.texts[0], self.setting.style).tree if relation == "∝" else None
        own = (
            [child.text for child in head.children if child.kind == "name"]
            if head and head.kind == "call"
            else []
        )
        return tuple(own or ["?"] * (relation == "∝"))

    def _agree(self, first: int, second: int) -> bool:
        if first < 0 or second >= len(self.texts) or not set(self.relations[first:second]) <= {"="}:
            return False
        return all(self.texts[first : second + 1]) and self._link(first, second).holds is not None

    def _in_time(self, first: int, second: int) -> Outcome:
        """One slow step does not cost the others their verdicts."""
        try:
            with time_limit(2 * self.setting.seconds):
                return self._step(first, second)
        except OutOfTime:
            self._late += 1
            if self._late > 1:
                raise
            reason = "A step was stopped at its time limit."
            return Outcome(Verdict.UNDECIDED, reason, "more time", interrupted=True)

    def _step(self, first: int, second: int) -> Outcome:
        link = self._link(first, second)
        if link.relation in _ORDERS and (outcome := self._ordered(link, second)):
            return outcome
        if found := link.holds:
            trial = link.tried(found)
            is_granted = all(fact.cue.introduces or fact.cue is Cue.EXPLAINS for fact in found.facts)
            verdict = trial.check.verdict if is_granted else Verdict.CONFIRMED  # its premises may be unproved
            return Outcome(verdict, trial.check.reason, link=link, read=found, trial=trial)
        if link.repeated:
            return Outcome(Verdict.STATED, link=link, read=link.repeated)
        if not link.accusers:
            return self._unjudged(link, first, second)
        cases = [Case(link, accuser, self._position(link, first, second)) for accuser in link.accusers]
        outcomes = []
        for case in sorted(cases, key=lambda case: case.force is not Force.ASSERTS):
            outcomes.append(self._failed(case, first, second))
            if outcomes[-1].verdict.flagged or outcomes[-1].needs:
                return outcomes[-1]
        return max(
            outcomes, key=lambda outcome: (bool(outcome.premise), outcome.verdict is Verdict.UNDECIDED)
        )

    def _ordered(self, link: Link, second: int) -> Outcome | None:
        """A short inequality is a condition, and examples cannot bear out one on arbitrary things."""
        sides, cue = link.plain.sides, self.statement.cue
        if cue is Cue.CONCLUDES and len(self.relations) == 1 and (fact := orders.reversed_from(link)):
            span = self.spans[0][1], self.spans[1][0]
            reason = "It holds just where the inequality before it fails."
            guesses = ("its letters are taken to be positive",)
            return Outcome(Verdict.SUSPECT, reason, span=span, guesses=guesses, facts=(fact,), link=link)
        if sides and sides.closed and not link.labels:
            return None
        is_bare = (
            sides
            and not sides.evaluates
            and (link.labels or link.plain.nodes <= 5)
            and not self.statement.universal
        )
        is_condition = cue.introduces or cue is Cue.EXPLAINS or is_bare
        if not sides or is_condition or (sides.opaque and not self.statement.universal):
            return (
                Outcome(Verdict.STATED, link=link)
                if not sides or is_condition
                else _undecided(link, "a proof: examples cannot show an inequality between arbitrary things")
            )
        if (found := link.holds) and found.sides:
            worlds = link.worlds(found)
            if found.sides.opaque or (
                worlds.loose and not found.sides.evaluates and len(self.relations) == 1
            ):
                return Outcome(Verdict.STATED, link=link)
        return None

    def _position(self, link: Link, first: int, second: int) -> Position:
        is_chained = sum(relation in (*_EQUAL, "∝") for relation in self.relations) > 1
        is_outvoted = not link.labels and (self._agree(first - 1, second) or self._agree(first, second + 1))
        return Position(first == 0, is_chained, second - 1 in self.statement.reasoned, is_outvoted)

    def _unjudged(self, link: Link, first: int, second: int) -> Outcome:
        """No reading gives both members a meaning."""
        plain, error = link.plain, link.plain.error
        end = (first, second)[plain.faulty] if plain.faulty is not None else None
        is_inner = end is not None and 0 < end < len(self.texts) - 1
        is_step = link.relation in ("=", "∝") and link.is_asked and (not link.labels or is_inner)
        if isinstance(error, Misfit) and link.relation == "=" and not self.statement.doubt:
            return self._misfit(link, error, first, second)
        if isinstance(error, Patternless) and is_step and not link.labels and plain.faulty is not None:
            if mend := patterned(link, plain.faulty):
                reason = "The terms before the dots follow no pattern. One small edit gives them one, and the step holds."
                guess = "the dots are taken to continue a pattern"
                return self._blaming(
                    Outcome(Verdict.SUSPECT, reason, link=link, guesses=(guess,)), mend, first, second
                )
        if isinstance(error, Foreign) and is_step:
            return Outcome(
                Verdict.UNDECIDED,
                f"It is about {error.subject}, which derive does not check.",
                "mathematics of another kind",
                link=link,
            )
        if isinstance(error, Foreign | Unclear):
            return (
                _undecided(link, error.needs)
                if is_step and isinstance(error, Unclear)
                else Outcome(Verdict.STATED, link=link)
            )
        if isinstance(error, Unreadable) and end is not None and (is_step or isinstance(error, Malformed)):
            return self._unread(end, error)
        if not is_step or link.labels:
            return Outcome(Verdict.STATED, link=link)
        return _undecided(link, "a meaning for each of its parts")

    def _misfit(self, link: Link, misfit: Misfit, first: int, second: int) -> Outcome:
        """Shapes that were only guessed are no evidence, unless an edit makes the step hold."""
        nodes = [node for tree in link.plain.trees if tree for node in tree.walk()]
        is_known = not any(
            node.kind == "call" and not terms.moment(node) and not is_of_square(node)
            for node in nodes
            if node is not nodes[0]
        )
        mend = (
            refitted(link, [1, 0])
            if is_known and (misfit.declared or (link.is_asked and not link.labels))
            else None
        )
        is_sure = (
            misfit.declared
            and is_known
            and all(f.reach is Reach.NEAR for f in self.setting.facts(Sort.KIND) if f.parts[1:])
        )
        if not mend and not is_sure:
            return (
                _undecided(link, "the shapes of its arrays")
                if link.is_asked and not link.labels
                else Outcome(Verdict.STATED, link=link)
            )
        guess = (
            "the sizes that the text gives are taken to hold here"
            if misfit.declared
            else "the shapes are guessed"
        )
        reason = f"The shapes do not fit: {misfit}."
        return self._blaming(
            Outcome(Verdict.SUSPECT, reason, link=link, guesses=(guess,)), mend, first, second
        )

    def _unread(self, n: int, error: Unreadable) -> Outcome:
        span = self.spans[n][0] + error.span[0], self.spans[n][0] + error.span[1]
        return Outcome(
            Verdict.UNREADABLE, f"Cannot be read: {error.reason}.", "notation that can be read", span
        )

    def _failed(self, case: Case, first: int, second: int) -> Outcome:
        link, ends = case.link, self._suspects(case, first, second)
        with thrift(1 if case.sides.closed else THRIFT):
            mend, late = attempt(lambda: self._mend(case, ends), None, self.setting.seconds)
            premise = (
                None if late else attempt(lambda: self._premise(case, mend), None, self.setting.seconds)[0]
            )
        verdict = case.verdict(mend)
        outcome = Outcome(verdict, link=link, read=case.read, premise=premise, interrupted=late)
        if premise and not verdict.flagged and case.excuse(premise):
            outcome = replace(outcome, premise=None)
        if not verdict.flagged:
            is_excused = verdict is Verdict.UNDECIDED and (mend or case.force is Force.ASSERTS)
            return replace(
                outcome,
                needs=case.excuse(mend) if is_excused else "",
                trial=case.trial if outcome.premise else None,
            )
        outcome = replace(
            outcome, reason=case.trial.check.reason, trial=case.trial, guesses=tuple(case.guesses(mend))
        )
        if not mend and not late:
            mend = attempt(lambda: derived_form(link, case.read, ends[0]), None, self.setting.seconds)[0]
        return self._blaming(replace(outcome, blamed=ends[0]), mend, first, second)

    def _suspects(self, case: Case, first: int, second: int) -> list[int]:
        """Which members may be wrong, the likelier first. One that agrees with its other neighbour is not."""
        link, sides = case.link, case.sides
        if case.force is Force.INTRODUCES:
            return []
        if case.position.outvoted:
            ends = [1] if self._agree(first, second + 1) else [0]
        elif sides.evaluates and sides.right == 1 and not sides.closed:  # a density adds up to 1
            ends = [0]
        elif self._agree(first - 1, first):
            ends = [1]
        else:
            ends = [0, 1] if first and self._agree(second, second + 1) else [1, 0]
        return [end for end in ends if end not in link.labels] or [1 - ends[0]]

    def _mend(self, case: Case, ends: list[int]) -> Mend | None:
        if not case.is_searched:
            return None
        if case.sides.closed and case.trial.requirement is None:  # decimals, for which some digit always fits
            end, text = case.trial.correction or (0, "")
            old = case.link.texts[end]
            mend = Mend(end, Repair.of(old, [(0, len(old), text)], 1), frozenset({"digit"}), 1.2)
            return mend if text and (case.force is Force.ASSERTS or _is_slip(old, text)) else None
        return mending(case.link, case.read, ends, case.most_edits, case)

    def _premise(self, case: Case, mend: Mend | None) -> Mend | None:
        printed = [
            d
            for d in case.read.used
            if d.fact.standing is Standing.PRINTED and d.fact.spans and not d.is_value
        ]
        if (
            not printed
            or not case.is_searched
            or not (mend or case.force >= Force.FOLLOWS)
            or case.sides.closed
            or case.sides.opaque
        ):
            return None
        return mending(case.link, case.read, printed[:2], 1, case)

    def _blaming(self, outcome: Outcome, mend: Mend | None, first: int, second: int) -> Outcome:
        """The members that only carry the error on are mended too. If one cannot be, nothing is corrected."""
        end = mend.target if mend and isinstance(mend.target, int) else outcome.blamed
        n = (first, second)[end]
        outcome = replace(outcome, span=self.spans[n], blamed=end)
        if not mend:
            return outcome
        repairs, texts = [(self.spans[n][0], mend.repair)], [*self.texts]
        texts[n] = mend.repair.text
        while end and self._agree(n, n + 1):
            n += 1
            link = Link((texts[n - 1], texts[n]), "=", self.setting, True)
            if link.holds or link.labels:
                break
            carried = next(filter(None, (_carried(link, accuser) for accuser in link.accusers[:1])), None)
            if not carried:
                start, (lo, hi) = repairs[0][0], mend.repair.marks[0]
                reason = f"{outcome.reason} This member should be ${mend.repair.text}$, and the next ones carry its error on."
                return replace(outcome, reason=reason, span=(start + lo, start + max(hi, lo + 1)))
            texts[n] = carried.repair.text
            repairs.append((self.spans[n][0], carried.repair))
        self.texts[:] = texts
        return replace(outcome, repairs=tuple(repairs))


def _carried(link: Link, accuser: Read) -> Mend | None:
    if correction := link.tried(accuser).correction:
        return (
            Mend(1, Repair.of(link.texts[1], [(0, len(link.texts[1]), correction[1])], 1))
            if correction[0]
            else None
        )
    found = mending(link, accuser, [1], 1, LENIENT) if link.tried(accuser).requirement else None
    return found or derived_form(link, accuser, 1)


def _is_slip(old: str, new: str) -> bool:
    """Whether two numbers of several digits differ in one digit, or by two that changed places."""
    a, b = (re.sub(r"\D", "", text).lstrip("0") for text in (old, new))
    wrong = [n for n, (x, y) in enumerate(zip(a, b, strict=False)) if x != y]
    is_swap = len(wrong) == 2 and wrong[1] - wrong[0] == 1 and sorted(a) == sorted(b)
    return len(a) == len(b) >= 4 and (is_swap or (len(wrong) == 1 and wrong[0] < len(a) - 2))


def _undecided(link: Link, needs: str) -> Outcome:
    return Outcome(Verdict.UNDECIDED, needs=needs, link=link)
