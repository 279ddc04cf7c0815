"""All the steps of a chain, and which member is to blame."""

from dataclasses import dataclass, field, replace

from derive.latex import Chain, Malformed, Unreadable
from derive.records import Verdict
from derive.verify.formula.intent import Failure
from derive.verify.formula.liberties import gives_value
from derive.verify.formula.link import Link, link, relating
from derive.verify.formula.mending import Mending, derived_form, mending, patterned
from derive.verify.formula.readings import Reader
from derive.verify.formula.rounding import rounding
from derive.verify.formula.setting import Setting
from derive.verify.formula.sides import Sides
from derive.verify.formula.trial import THRIFT, State
from derive.verify.limits import OutOfTime, attempt, time_limit
from derive.verify.numerics import NumericsError, thrift
from derive.verify.repair import Repair
from derive.verify.requirement import Check, Requirement, witness

_IRREGULAR = "The terms before the dots follow no pattern. One small edit gives them one, and the step holds."
_COMPARED = ("=", ":=", "~=", "<", "<=", ">", ">=")


@dataclass(frozen=True)
class Outcome:
    """The verdict on one step."""

    verdict: Verdict
    reason: str = ""
    needs: str = ""
    member: int | None = None  # the one that is wrong, or cannot be read
    error: Unreadable | None = None
    repair: Repair | None = None  # of that member
    requirement: Requirement | None = None
    check: Check | None = None
    evidence: dict = field(default_factory=dict)
    interrupted: bool = False


class Steps:
    def __init__(self, text: str, chain: Chain, setting: Setting) -> None:
        self.chain, self.setting = chain, setting
        whole = text[chain.members[0][0] : chain.members[-1][1]]
        self.reader = Reader(whole, [text[slice(*span)] for span in chain.members], setting)
        self._late = 0
        self._links: dict[tuple[str, str, str], Link] = {}

    def outcomes(self) -> list[Outcome]:
        """One for each relation, in order. A member that is wrong or unreadable is stepped over."""
        found: list[Outcome] = []
        before = 0  # the member to compare the next one with
        for n, relation in enumerate(self.chain.relations, 1):
            if relation not in _COMPARED or not all(self.reader.texts[k] for k in (n - 1, n)):
                found.append(self._dangling(n) if relation == "=" else Outcome(Verdict.STATED))
                before = n
                continue
            outcome = self._in_time(before, n, relation)
            found.append(outcome)
            skipped = outcome.member == n and relation == "=" and not outcome.repair
            before = before if skipped and (outcome.error or self._agree(before, n + 1)) else n
            if outcome.repair and outcome.member == n:
                before = self._carry(n, outcome.repair)
        return found

    def _dangling(self, n: int) -> Outcome:
        if self.reader.texts[n]:  # the row continues something that came before
            return Outcome(Verdict.STATED)
        return _unreadable(n, Malformed("something is missing here", (0, 0)))

    def _carry(self, n: int, repair: Repair) -> int:
        """Go on from the mended member, unless the next one only repeats its error."""
        if not self._agree(n, n + 1):
            self.reader.texts[n] = repair.text
        return n

    def _link(self, first: int, second: int, relation: str = "=") -> Link:
        key = self.reader.texts[first], relation, self.reader.texts[second]
        if key not in self._links:
            self._links[key] = link(self.reader, (first, second), relation)
        return replace(self._links[key], ends=(first, second))

    def _agree(self, first: int, second: int) -> bool:
        if first < 0 or second >= len(self.reader.texts) or set(self.chain.relations[first:second]) != {"="}:
            return False
        return self._link(first, second).state is State.HOLDS

    def _in_time(self, first: int, second: int, relation: str) -> Outcome:
        """One slow step does not cost the others their verdicts."""
        try:
            with time_limit(2 * self.setting.seconds):
                return self._step(first, second, relation)
        except OutOfTime:
            self._late += 1
            if self._late > 1:
                raise
            return Outcome(
                Verdict.UNDECIDED, "A step was stopped at its time limit.", "more time", interrupted=True
            )

    def _step(self, first: int, second: int, relation: str) -> Outcome:
        step = self._link(first, second, relation)
        if step.state is State.HOLDS and step.trial:
            reason = step.trial.check.reason
            reason += " The members may differ by a constant." * bool(
                step.sides and step.sides.antiderivatives
            )
            reason += f" This takes {step.reading.says}." * bool(step.reading.says)
            check = step.trial.check
            return Outcome(check.verdict, reason, requirement=step.trial.requirement, check=check)
        for n, member in zip(step.ends, step.members, strict=True):
            if member.error:
                is_step = not step.labelled or (n < len(self.reader.texts) - 1 and n > 0)
                is_step = is_step and relation == "="
                if is_step and (repair := patterned(step, self.reader, step.ends.index(n))):
                    return Outcome(Verdict.SUSPECT, _IRREGULAR, member=n, repair=repair)
                if is_step or isinstance(member.error, Malformed):
                    return _unreadable(n, member.error)
                return Outcome(Verdict.STATED, member=n, error=member.error)
        if step.sides and step.sides.closed and (outcome := self._rounded(step, step.sides)):
            return (outcome.verdict.flagged and self._rounded_otherwise(step)) or outcome
        if step.trial is None or step.sides is None or step.state is State.OPEN:
            return self._open(step)
        if self.reader.survey.residues:
            return Outcome(
                Verdict.UNDECIDED, "The fraction in brackets may be a Legendre symbol.", "other notation"
            )
        outvoted = [self._agree(first - 1, second), self._agree(first, second + 1)]
        excused = second - 1 in self.chain.cited or self.chain.conditional
        failure = Failure(step, step.sides, step.trial, self.setting, self._chained, excused, any(outvoted))
        return self._failed(failure, outvoted)

    @property
    def _chained(self) -> bool:
        return self.chain.relations.count("=") > 1

    def _open(self, step: Link) -> Outcome:
        if step.labelled or step.relation != "=" or not (step.needs or step.trial):
            return Outcome(Verdict.STATED)
        if step.trial:
            return Outcome(Verdict.UNDECIDED, step.trial.check.reason, "numerics that converge")
        sides = step.sides
        unrelated = sides and not any(sides.unknowns) and not sides.cost and step.needs == relating(sides)
        if not self._chained and (self.setting.posed or unrelated):
            return Outcome(Verdict.STATED)
        return Outcome(Verdict.UNDECIDED, f"Not checked: it needs {step.needs}.", step.needs)

    def _rounded(self, step: Link, sides: Sides) -> Outcome | None:
        approximate = step.relation == "~="
        if step.relation not in ("=", "~=") or not (approximate or any(m.rounded for m in step.members)):
            return None
        order = [1, 0] if step.members[0].unit and not step.members[1].unit else [0, 1]
        ends, members = [step.ends[n] for n in order], [step.members[n] for n in order]
        texts = [self.reader.texts[n] for n in ends]
        try:
            found = rounding(texts, members, approximate, step.reading.notation)
        except NumericsError as error:
            return Outcome(Verdict.UNDECIDED, f"No numerical value: {error}.", "numerics that converge")
        if not found.verdict.flagged:
            return Outcome(found.verdict, found.reason, evidence={"value": found.value})
        estimated = approximate and (not members[1].unit or sides.cost)
        if step.labelled or gives_value(step.members) or self.setting.denied or all(m.unit for m in members):
            return Outcome(Verdict.STATED)
        if estimated or self.setting.doubt:
            return Outcome(Verdict.UNDECIDED, found.reason, self.setting.doubt or "a bound on the error")
        guessed = approximate or step.reading.says or step.guesses
        example = {"at": {}, "printed": texts[1], "derived": found.value}
        return Outcome(
            Verdict.SUSPECT if guessed else found.verdict,
            found.reason,
            member=ends[1],
            repair=Repair.of(texts[1], [(0, len(texts[1]), found.correction)], 1)
            if found.correction
            else None,
            evidence={"method": found.method, "counterexample": example},
        )

    def _rounded_otherwise(self, step: Link) -> Outcome | None:
        """The digits may be right under another reading, such as logarithms to base 10."""
        for rival in step.rivals:
            outcome = self._rounded(rival, rival.sides) if rival.sides and rival.sides.closed else None
            if outcome and outcome.verdict.verified:
                return replace(outcome, reason=f"{outcome.reason} This takes {rival.reading.says}.")
        return None

    def _failed(self, failure: Failure, outvoted: list[bool]) -> Outcome:
        step = failure.link
        first, second = step.ends
        supported = [self._agree(first - 1, first), self._agree(second, second + 1)]
        if failure.normalises and not any(outvoted):
            ends = [0, 1]
        elif any(outvoted):
            ends = [1] if outvoted[1] else [0]
        elif supported[0]:
            ends = [1]
        else:
            ends = [0] if supported[1] else [1, 0]
        ends = [end for end in ends if end not in step.labels] or [1 - ends[0]]
        most = failure.most_edits

        def search() -> Mending | None:
            found = mending(failure, self.reader, ends, most)
            if found or any(outvoted) or ends != [0] or step.labelled:
                return found
            return mending(failure, self.reader, [1], min(most, 1))

        with thrift(1 if failure.sides.closed else THRIFT):
            found, late = attempt(search, None, self.setting.seconds) if most else (None, False)
        mend = found.mend if found else None
        verdict, needs = failure.verdict(mend)
        if not verdict.flagged:
            reason = f"The sides differ as they stand, so it needs {needs}." if needs else ""
            return Outcome(verdict, reason, needs, interrupted=late)
        end = found.end if found else 1 if any(supported) and not any(outvoted) else ends[0]
        requirement = failure.trial.requirement
        if requirement.relation == "==" and end and failure.sides.cost < 3:
            requirement = replace(requirement, left=requirement.right, right=requirement.left)
        check = witness(requirement) if failure.sides.cost < 3 else failure.trial.check
        check = check if check.verdict.flagged else failure.trial.check
        reason = check.reason
        if failure.sides.antiderivatives:
            reason = reason.replace("The two sides differ", "The derivatives of the two sides differ")
        if verdict is Verdict.SUSPECT:
            guess = failure.guess(mend) or "it is taken to be meant as an identity"
            reason += f" This rests on a guess: {guess}."
        repair = found.repair if found else None
        if repair is None and not late:
            repair, late = attempt(
                lambda: derived_form(failure, self.reader, end), None, self.setting.seconds
            )
        return Outcome(verdict, reason, "", step.ends[end], None, repair, requirement, check, {}, late)


def _unreadable(n: int, error: Unreadable) -> Outcome:
    return Outcome(
        Verdict.UNREADABLE, f"Cannot be read: {error.reason}.", "notation that can be read", n, error
    )
