"""All the steps of a chain, and which of its members is to blame."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

from derive.argument.judging import indices, judgement, orders, pieces
from derive.argument.judging.case import Case, Position
from derive.argument.judging.outcome import Outcome, flawed
from derive.argument.judging.verdicts import Flaw
from derive.argument.laws import referee
from derive.argument.meaning.reading import Read
from derive.argument.meaning.setting import Setting
from derive.argument.trials.link import Link
from derive.argument.trials.mending import LENIENT, Mend, derived_form, mending
from derive.claims.repair import Repair
from derive.latex import Malformed, Unreadable
from derive.ledger.records import Span, Verdict
from derive.theory import terms
from derive.theory.facts import Cue
from derive.witnesses.limits import OutOfTime, attempt, time_limit

_EQUAL = ("=", ":=")
_ORDERS = ("<", "<=", ">", ">=")
_COMPARED = (*_EQUAL, "~=", "∝", *_ORDERS)
_ELISION = re.compile(r"\s*(\\[lc]?dots|\.\.\.),?\s*")  # a = … = b
_FARTHEST = 3  # members back


class Steps:
    def __init__(
        self, texts: Sequence[str], spans: Sequence[Span], relations: Sequence[str], setting: Setting
    ) -> None:
        self.setting, self.statement = setting, setting.statement
        self.texts, self.spans, self.relations = list(texts), spans, relations
        self._late = 0
        self._links: dict[tuple[str, str, str, bool], Link] = {}

    @classmethod
    def of(cls, text: str, setting: Setting) -> "Steps":
        spans = setting.statement.members
        return cls([text[slice(*span)] for span in spans], spans, setting.statement.relations, setting)

    def outcomes(self) -> list[Outcome]:
        """One for each relation, in order, and then any fault of an index."""
        found: list[Outcome] = []
        for n, relation in enumerate(self.relations, 1):
            if relation in ("->", "=", "~=") and (ends := list(self._in_pieces(n))):
                found += ends
            elif (
                relation not in _COMPARED
                or not all(self.texts[n - 1 : n + 1])
                or _ELISION.fullmatch(self.texts[n])
            ):
                is_cut = relation == "=" and not self.texts[n]
                error = Malformed("something is missing here", (0, 0))
                found.append(self._unread(n, error) if is_cut else Outcome(Verdict.STATED))
            elif _ELISION.fullmatch(self.texts[n - 1]):
                is_joined = n > 1 and self.relations[n - 2] == relation
                found.append(self._in_time(n - 2, n) if is_joined else Outcome(Verdict.STATED))
            else:
                found.append(self._settled(n, found))
        first = found[0].link if len(found) > 1 and found[0].verdict is Verdict.UNDECIDED else None
        if (
            first and first.labels == (0,) and first.plain.error and found[1].is_settled
        ):  # a law gave it meaning
            found[0] = Outcome(Verdict.STATED, link=first)
        if not any(outcome.verdict.flagged for outcome in found) and self.statement.cue is not Cue.DENIES:
            trees = [terms.parsed(text, self.setting.style).tree for text in self.texts]
            for member, (start, end), says in indices.faults(self.texts, trees, self.setting):
                span = self.spans[member][0] + start, self.spans[member][0] + end
                found.append(flawed(Flaw.INDEX, says, span=span))
        return found

    def _settled(self, n: int, earlier: list[Outcome]) -> Outcome:
        """A member that is wrong, or cannot be judged, is stepped over."""
        follows_fault = bool(earlier) and earlier[-1].verdict.flagged and earlier[-1].blamed == 1
        if follows_fault and self._agree(n - 2, n):
            return self._in_time(n - 2, n)
        outcome = self._in_time(n - 1, n)
        for first in range(n - 2, max(n - 1 - _FARTHEST, -1), -1):
            is_loose = first < len(earlier) and not (earlier[first].is_settled or earlier[first].passed)
            if (
                outcome.is_settled
                or outcome.passed
                or not is_loose
                or not set(self.relations[first:n]) <= {*_EQUAL}
            ):
                break
            if (other := self._in_time(first, n)).is_settled or other.passed:
                return other
        is_final = outcome.is_settled or outcome.premise or outcome.passed
        return outcome if is_final else self._from_its_law(n, earlier) or outcome

    def _from_its_law(self, n: int, earlier: list[Outcome]) -> Outcome | None:
        """A chain's result is held to the quantity that it began with, if the steps between are sound."""
        is_sound = all(o.verdict.verified or o.verdict is Verdict.STATED for o in earlier)
        for first in reversed(range(min(n - 1, 2))) if is_sound and set(self.relations[:n]) == {"="} else ():
            found = attempt(
                partial(referee.outcome, self._link(first, n), first == 0), None, self.setting.seconds
            )[0]
            if found and (found.is_settled or found.disputed or found.passed):
                return self._blaming(found, first, n) if found.verdict.flagged else found
        return None

    def _in_pieces(self, n: int) -> Iterator[Outcome]:
        """Each end of an interval, and each entry of an information matrix, is a step by itself."""
        relation = "~=" if self.relations[n - 1] == "~=" else "="
        for text, (start, end) in pieces.of(self.texts[n - 1], self.texts[n], self.setting):
            spans = self.spans[n - 1], (self.spans[n][0] + start, self.spans[n][0] + end)
            outcome = Steps([text, self.texts[n][start:end]], spans, [relation], self.setting)._in_time(0, 1)
            yield outcome if outcome.blamed else replace(outcome, repairs=())

    def _link(self, first: int, second: int) -> Link:
        relation, cue = self.relations[second - 1], self.statement.cue
        is_asked = (
            relation != ":=" and cue is not Cue.DENIES and not (cue.introduces and first == 0 and self._opens)
        )
        head = terms.parsed(self.texts[first], self.setting.style).tree
        if head and first == 0 and (cue is Cue.DEFINES or relation == ":=") and terms.has_one_meaning(head):
            relation, is_asked = "=", True
        opening = terms.parsed(self.texts[0], self.setting.style).tree
        if (
            first
            and self.texts[second].strip() == "0"
            and opening
            and opening.kind in ("derivative", "gradient")
        ):
            is_asked = False  # the derivative is set to 0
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
        if link.relation in _ORDERS and (outcome := orders.unproven(link)):
            return replace(
                outcome, span=(self.spans[first][1], self.spans[second][0]) if outcome.facts else None
            )
        if link.holds:
            return judgement.upheld(link)
        lawful = referee.outcome(link, first == 0)
        if lawful and (lawful.is_settled or lawful.premise or lawful.passed):
            return self._blaming(lawful, first, second) if lawful.verdict.flagged else lawful
        if link.repeated:
            return judgement.upheld(link)
        if link.accusers:
            position = self._position(link, first, second)
            outcome = judgement.failed(link, position, lambda case: self._suspects(case, first, second))
        else:
            inner = [0 < n < len(self.texts) - 1 for n in (first, second)]
            outcome = judgement.unjudged(link, inner)
        if outcome.verdict is Verdict.UNREADABLE and isinstance(link.plain.error, Unreadable):
            return self._unread((first, second)[outcome.blamed], link.plain.error)
        if lawful and not outcome.is_settled and not outcome.premise:
            return lawful
        return self._blaming(outcome, first, second) if outcome.verdict.flagged else outcome

    def _position(self, link: Link, first: int, second: int) -> Position:
        is_chained = sum(relation in (*_EQUAL, "∝") for relation in self.relations) > 1
        is_outvoted = not link.labels and (self._agree(first - 1, second) or self._agree(first, second + 1))
        return Position(first == 0, is_chained, second - 1 in self.statement.reasoned, is_outvoted)

    def _unread(self, n: int, error: Unreadable) -> Outcome:
        span = self.spans[n][0] + error.span[0], self.spans[n][0] + error.span[1]
        return Outcome(
            Verdict.UNREADABLE, f"Cannot be read: {error.reason}.", "notation that can be read", span
        )

    def _suspects(self, case: Case, first: int, second: int) -> list[int]:
        """Which members may be wrong, the likelier first. One that agrees with its other neighbour is not."""
        link, sides = case.link, case.sides
        if case.position.outvoted:
            ends = [1] if self._agree(first, second + 1) else [0]
        elif sides.evaluates and sides.right == 1 and not sides.closed:  # a density adds up to 1
            ends = [0]
        elif self._agree(first - 1, first):
            ends = [1]
        else:
            ends = [0, 1] if first and self._agree(second, second + 1) else [1, 0]
        return [end for end in ends if end not in link.labels] or [1 - ends[0]]

    def _blaming(self, outcome: Outcome, first: int, second: int) -> Outcome:
        """The members that only carry the error on are mended too. If one cannot be, nothing is corrected."""
        mend = outcome.mend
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
                remark = f"This member should be ${mend.repair.text}$, and the next ones carry its error on."
                reason = f"{outcome.reason} {remark}"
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
