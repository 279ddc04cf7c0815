"""The order in which a sheet is judged. A formula is used as corrected, and the fewest are blamed."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace

from derive.ledger.records import Verdict
from derive.notes.language import Form, Note
from derive.notes.records import Amendment, Case, Change, Claim, Dispute, Known, Outcome, Sheet, corrected

_DEEPEST = 3  # wrong formulas in a row, each derived from the one before
_MOST_DOUBTED = 3  # of the formulas that one failing note uses
_UNJUDGED = (Form.IGNORE, Form.DISMISS)


@dataclass
class Review:
    sheet: Sheet
    flagged: Mapping[int, tuple[Change, ...]] = field(
        default_factory=dict
    )  # without a note; and how to mend them
    cases: dict[int, Case] = field(default_factory=dict)  # by claim, as are the outcomes
    outcomes: dict[int, Outcome] = field(default_factory=dict)
    accused: dict[int, tuple[tuple[Change, ...], list[int]]] = field(
        default_factory=dict
    )  # and by which formulas
    ties: dict[int, int] = field(default_factory=dict)  # a claim, and the formula that may as well be wrong
    causes: dict[int, int] = field(default_factory=dict)  # a claim, and the formula whose error it repeats

    def __post_init__(self) -> None:
        self.formulas = {formula.key: formula for formula in self.sheet.formulas}
        claims = self.sheet.claims
        self.about: dict[int, list[int]] = defaultdict(list)
        for n, claim in enumerate(claims):
            self.about[claim.key] += [n] * (claim.key >= 0 and claim.note.form not in _UNJUDGED)
        self.dismissed = {claim.key: claim.note for claim in claims if claim.note.form is Form.DISMISS}
        self._wanted = {n for own in self.about.values() for n in own if claims[n].is_asked}
        waiting = list(self._wanted)
        while waiting:
            waiting += (fresh := set(self._after(claims[waiting.pop()])) - self._wanted)
            self._wanted |= fresh
        self._waiting = sorted(self._wanted)

    def _after(self, claim: Claim) -> list[int]:
        return [n for n in claim.after if self.sheet.claims[n].note.form not in _UNJUDGED]

    def ready(self) -> dict[int, Case]:
        """The cases that have just become ready to be judged."""
        claims = self.sheet.claims
        found = {
            n: self._case(claims[n])
            for n in self._waiting
            if all(m in self.outcomes for m in self._after(claims[n]))
        }
        self._waiting = [n for n in self._waiting if n not in found]
        self.cases |= found
        return found

    def _case(self, claim: Claim) -> Case:
        before: dict[int, list[int]] = defaultdict(list)
        for n in self._after(claim):
            before[self.sheet.claims[n].key].append(n)
        states = {key: self._state(key, before[key]) for key in claim.needs if key != claim.key}
        formulas = [corrected(self.formulas[key], changes) for key, (_, changes) in states.items()]
        scope = [self.sheet.claims[n] for n in claim.scope]
        forgetting = (c for c in scope if c.note.form is Form.FORGET and c.needs and c.needs[0] <= claim.key)
        return Case(
            claim.note,
            claim.key,
            tuple(sorted([*formulas, self.formulas[claim.key]], key=lambda formula: formula.key)),
            tuple((c.note, c.key) for c in scope if c.key < 0 or c.key in states),
            tuple(known for key, (known, _) in states.items() if known != Known(key)),
            tuple((name, c.needs[0]) for c in forgetting for name in c.note.parts),
        )

    def _state(self, key: int, claims: list[int]) -> tuple[Known, tuple[Change, ...]]:
        """What is known of a formula, and its correction."""
        outcomes = {n: self.outcomes[n] for n in claims}
        known = Known(key, anew=any(outcome.anew for outcome in outcomes.values()))
        if key in self.accused:
            return known, self.accused[key][0]
        if key in self.flagged:
            return replace(known, wrong=None if self.flagged[key] else self._unusable(key)), self.flagged[key]
        wrong = [
            n for n in claims if key not in self.dismissed and is_upheld(self.sheet.claims[n], outcomes[n])
        ]
        if mended := next((outcomes[n] for n in wrong if outcomes[n].changes), None):
            return replace(
                known, verified=not mended.is_law, unsure=mended.is_law or mended.verdict is Verdict.SUSPECT
            ), mended.changes
        if wrong:
            return replace(known, wrong=self._shallow(self.cases[wrong[0]], _DEEPEST)), ()
        is_open = any(
            o.verdict is not Verdict.STATED and self.sheet.claims[n].is_written for n, o in outcomes.items()
        )
        is_verified = any(outcome.verdict.verified for outcome in outcomes.values())
        return replace(known, verified=is_verified, open=is_open and not is_verified), ()

    def _unusable(self, key: int) -> Case:
        return Case(Note(Form.DEFINES), key, (self.formulas[key],))

    def _shallow(self, case: Case, depth: int) -> Case:
        if not depth:
            return self._unusable(case.key)
        return replace(
            case,
            known=tuple(replace(k, wrong=k.wrong and self._shallow(k.wrong, depth - 1)) for k in case.known),
        )

    def _failing(self) -> list[int]:
        return [
            n
            for n, outcome in sorted(self.outcomes.items())
            if outcome.verdict.flagged
            or (
                outcome.verdict is Verdict.UNDECIDED
                and "counterexample" in outcome.evidence
                and not outcome.needs.startswith("the meaning")
            )
            if self.sheet.claims[n].is_written
            and self.sheet.claims[n].key not in {*self.dismissed, *self.accused}
        ]

    def unsupported(self) -> set[int]:
        """The formulas that nothing bears out: neither a note of their own, nor a formula that uses them."""
        borne = {
            key
            for n, o in self.outcomes.items()
            if o.verdict.verified or o.verdict.flagged
            for key in (self.sheet.claims[n].key, *o.uses * o.verdict.verified)
        }
        return self.formulas.keys() - borne - self.flagged.keys() - self.accused.keys()

    def disputes(self) -> dict[tuple[int, tuple[int, ...]], Dispute]:
        """Each such formula that a failing note uses, with those notes."""
        users, unsupported = defaultdict(list), self.unsupported()
        for n in self._failing():
            for key in [key for key in reversed(self.outcomes[n].uses) if key in unsupported][:_MOST_DOUBTED]:
                users[key].append(n)
        own = {
            key: next(
                (self.cases[n] for n in self.about[key] if n in self.cases and self.outcomes[n].is_law), None
            )
            for key in users
        }
        return {
            (key, tuple(ns)): Dispute(key, own[key], tuple(self.cases[n] for n in ns[:6]))
            for key, ns in sorted(users.items())
        }

    def amend(self, amendments: Mapping[tuple[int, tuple[int, ...]], Amendment]) -> bool:
        """Blame a formula whose one edit does more than the others' own. Then all is judged again."""
        taken: set[int] = set()
        for (key, claims), amendment in sorted(amendments.items(), key=lambda item: -len(item[1].mended)):
            mended = [claims[n] for n in amendment.mended if claims[n] not in taken]
            if len(mended) == 1 and self.outcomes[mended[0]].edits == 1:
                self.ties.setdefault(mended[0], key)
            elif mended:
                self.accused[key] = amendment.changes, [self.sheet.claims[n].key for n in mended]
                taken.update(claims)
        if taken:
            self.outcomes, self.ties, self._waiting = {}, {}, sorted(self._wanted)
        return bool(taken)

    def carrying(self) -> Iterator[tuple[tuple[int, int], Case]]:
        """Each flagged claim that uses a wrong formula, as it would be judged if all were as printed."""
        for n in (n for n in self._failing() if self.outcomes[n].verdict.flagged):
            case = self.cases[n]
            wrong = {f.key for f in case.formulas if f != self.formulas[f.key]} | {
                k.key for k in case.known if k.wrong
            }
            if used := [key for key in self.outcomes[n].uses if key in wrong]:
                formulas = tuple(self.formulas[formula.key] for formula in case.formulas)
                yield (
                    (n, used[0]),
                    replace(case, formulas=formulas, known=tuple(replace(k, wrong=None) for k in case.known)),
                )

    def outcome(self, n: int) -> Outcome:
        """In view of all the others."""
        outcome, claim = self.outcomes[n], self.sheet.claims[n]
        if outcome.verdict.verified and self._is_circular(claim.key):
            needs = "a formula to start from: it follows only from what follows from it"
            return Outcome(Verdict.UNDECIDED, f"Not settled: it needs {needs}.", needs, steps=outcome.steps)
        if n in self.causes and outcome.verdict is Verdict.SUSPECT and self._is_doubtful(self.causes[n]):
            reason = f"It agrees with {self.formulas[self.causes[n]].address} as printed, which is in doubt."
            return Outcome(Verdict.UNDECIDED, reason, steps=outcome.steps, uses=outcome.uses)
        if not outcome.verdict.flagged or outcome.is_law:
            return outcome
        rivals = (
            [self.ties[n]]
            if n in self.ties
            else []
            if outcome.edits
            else [k for k in outcome.uses if self._is_bare(k)]
        )
        if not rivals:
            return outcome
        guess = f"the error is taken to be here, and not in {self.formulas[rivals[0]].address}"
        reason = outcome.reason + f" This rests on a guess: {guess}." * (not outcome.guesses)
        return replace(outcome, verdict=Verdict.SUSPECT, reason=reason, guesses=(*outcome.guesses, guess))

    def _is_doubtful(self, key: int) -> bool:
        return all(
            self.outcomes[n].verdict is not Verdict.REFUTED for n in self.about[key] if n in self.outcomes
        )

    def _is_bare(self, key: int) -> bool:
        """Whether it is unsupported, and has not even passed for a law."""
        return key in self.unsupported() and not any(
            n in self.outcomes and self.outcomes[n].passed for n in self.about[key]
        )

    def _is_circular(self, key: int) -> bool:
        seen, waiting = set[int](), [key]
        while waiting:
            own = (n for n in self.about[waiting.pop()] if self.sheet.claims[n].note.form is not Form.SOLVES)
            outcomes = (self.outcomes[n] for n in own if n in self.outcomes)
            waiting += (fresh := {used for o in outcomes if o.verdict.verified for used in o.uses} - seen)
            seen |= fresh
        return key in seen


def is_upheld(claim: Claim, outcome: Outcome) -> bool:
    """Whether a flag stands. One from the text alone needs a slip that explains it, and no further guess."""
    guesses = [guess for guess in outcome.guesses if "special function" not in guess]
    is_explained = outcome.edits == 1 or bool(outcome.changes and not outcome.domain)  # a number has no slips
    return outcome.verdict.flagged and (
        claim.is_written or (is_explained and len(guesses) <= 1 and not outcome.is_law)
    )
