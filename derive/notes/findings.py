"""What a review has found, as the findings of blocks."""

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from typing import Any

from derive.documents.blocks import Block
from derive.documents.placing import edits
from derive.ledger.records import WORST_FIRST, Finding, Severity, Verdict
from derive.notes import wording
from derive.notes.language import Form, Note, Standing
from derive.notes.records import Change, Claim, Formula, Outcome, Sheet
from derive.notes.review import Review, is_upheld
from derive.tex.lexer import spliced
from derive.theory.facts import Question

_RANGE = re.compile(r"[<>]|\\(?:in|[lg]eq?|neq?)(?![a-z])")


class Findings:
    def __init__(self, review: Review, texts: Sequence[str]) -> None:
        """`texts` are those of the blocks."""
        self.review, self.texts = review, texts
        self.given = {key: note for note, key in review.sheet.given if note.address}
        self.formulas, self.claims = review.formulas, review.sheet.claims
        self.by_block: dict[int, list[int]] = defaultdict(list)
        for key, formula in self.formulas.items():
            self.by_block[formula.block].append(key)

    def written(self) -> dict[int, Finding]:
        """Of the blocks that a person's note speaks of, or accuses."""
        keys = [
            *(claim.key for claim in self.claims if claim.is_written and claim.key >= 0),
            *self.review.accused,
        ]
        found = {
            block: self._of_block(block, is_written=True)
            for block in sorted({self.formulas[key].block for key in keys})
        }
        return {block: finding for block, finding in found.items() if finding}

    def proposed(self, block: int) -> Finding | None:
        """By the notes of the text, if those settle the whole block."""
        finding = self._of_block(block, is_written=False)
        if finding and finding.verdict.verified and not all(map(self._is_covered, self.by_block[block])):
            return None
        return finding if finding and finding.is_settled else None

    def _is_covered(self, key: int) -> bool:
        """Whether a formula is verified, is a law, is given as a definition, or is a mere condition."""
        outcomes = [self.review.outcomes[n] for n in self.review.about[key] if n in self.review.outcomes]
        is_defined = key in self.given and self.given[key].form is Form.DEFINES
        is_sound = any(outcome.verdict.verified or outcome.passed for outcome in outcomes)
        return is_sound or is_defined or not self.formulas[key].is_display

    @cached_property
    def _judged(self) -> set[int]:
        """The formulas that need no other judge."""
        claims = ((n, c) for n, c in enumerate(self.claims) if c.is_written and c.key >= 0)
        outcomes = self.review.outcomes
        own = {
            c.key
            for n, c in claims
            if c.note.form is Form.IGNORE
            or (n in outcomes and not (outcomes[n].abstract and c.note.form in (Form.HOLDS, Form.DEFINES)))
        }
        beside = {
            key
            for n, o in outcomes.items()
            if self.claims[n].key in own
            for key in o.uses
            if self.formulas[key].block == self.formulas[self.claims[n].key].block
        }
        return own | beside | self.review.accused.keys()

    def without_its_own(self, question: Question) -> Question:
        keys, statements = self.by_block.get(question.block, []), question.statements
        if self._judged.isdisjoint(keys):
            return question
        pairs = zip(keys, statements, strict=True) if len(keys) == len(statements) else ()
        rest = [
            statement for key, statement in pairs if key not in self._judged and self.formulas[key].is_display
        ]
        return replace(question, statements=tuple(rest), printed=question.printed * bool(rest))

    def applied(self, blocks: Sequence[Block]) -> list[Block]:
        """With the corrections, and with the ranges that the notes assume from there on."""
        found, block = list(blocks), 0
        for claim in (claim for claim in self.claims if claim.is_written):
            block = self.formulas[claim.key].block + 1 if claim.key >= 0 else block
            ranges = [text for text in claim.note.conditions if _RANGE.search(text) and "⟨" not in text]
            if claim.note.form is Form.ASSUME and block < len(found):
                found[block] = replace(found[block], assumed=(*found[block].assumed, *ranges))
        for block, finding in self.written().items():
            if finding.correction and block not in self.dismissals():
                found[block] = replace(found[block], latex=finding.correction)
        return found

    def ignored(self) -> set[int]:
        keys = {claim.key for claim in self.claims if claim.note.form is Form.IGNORE}
        blocks = {self.formulas[key].block for key in keys}
        return {
            n
            for n in blocks
            if all(key in keys or not self.formulas[key].is_display for key in self.by_block[n])
        }

    def dismissals(self) -> dict[int, Note]:
        return {self.formulas[key].block: note for key, note in self.review.dismissed.items()}

    def read_from_the_text(self, block: int, offset: int | None, is_by_role: bool) -> dict[str, Any]:
        """What was checked of a block without a written note: at the offset, or else its first claim."""
        formulas = [
            self.formulas[key] for key in self.by_block.get(block, ()) if self.formulas[key].relations
        ]
        named = [
            f
            for f in formulas
            if is_by_role and f.key in self.given and self.given[f.key].form is Form.QUANTITY
        ]
        there = [f for f in formulas if offset is not None and f.spans[0][0] <= offset <= f.spans[-1][1]]
        if not (
            formula := next(iter(there or named or [f for f in formulas if f.is_display] or formulas), None)
        ):
            return {}
        own = Note(Form.HOLDS, standing=Standing.PRINTED, text=Form.HOLDS.value, place=formula.place)
        return wording.evidence(self.given[formula.key] if formula in named else own, formula, self.formulas)

    def causes(self) -> dict[int, int]:
        return {
            self.formulas[self.claims[n].key].block: self.formulas[key].block
            for n, key in self.review.causes.items()
        }

    def _of_block(self, block: int, is_written: bool) -> Finding | None:
        parts: list[tuple[Formula, Outcome, Claim | None]] = []
        for formula in (self.formulas[key] for key in self.by_block[block]):
            own = [
                n
                for n in self.review.about[formula.key]
                if n in self.review.outcomes and self.claims[n].is_written == is_written
            ]
            if formula.key in self.review.accused and is_written:
                parts.append((formula, self._accusation(formula.key), None))
                continue
            outcomes = [
                (self._shown(n), self.claims[n])
                for n in own
                if not (
                    is_written
                    and self.review.outcomes[n].abstract
                    and self.claims[n].note.form in (Form.HOLDS, Form.DEFINES)
                )
            ]
            is_settled = any(o.verdict.verified for o, _ in outcomes)  # by one note, whatever another lacks
            kept = [
                pair
                for pair in outcomes
                if not is_settled
                or pair[0].verdict is not Verdict.UNDECIDED
                or "counterexample" in pair[0].evidence
            ]
            parts += [
                (formula, *pair)
                for pair in sorted(kept, key=lambda pair: (_rank(pair[0]), not pair[0].changes))[:1]
            ]
        return self._finding(self.texts[block], parts) if parts else None

    def _shown(self, n: int) -> Outcome:
        outcome = self.review.outcome(n)
        is_weak = outcome.verdict.flagged and not is_upheld(self.claims[n], outcome)
        return replace(outcome, verdict=Verdict.UNDECIDED) if is_weak else outcome

    def _accusation(self, key: int) -> Outcome:
        changes, users = self.review.accused[key]
        names = " and ".join(dict.fromkeys(self.formulas[user].address for user in users))
        guess = "the formulas that use it are taken to be right"
        reason = f"As printed it does not give {names}, and one small edit here mends that."
        reason += f" This rests on a guess: {guess}."
        return Outcome(
            Verdict.SUSPECT,
            reason,
            changes=changes,
            edits=1,
            steps=1,
            settled=1,
            uses=tuple(users),
            guesses=(guess,),
        )

    def _finding(self, text: str, parts: list[tuple[Formula, Outcome, Claim | None]]) -> Finding:
        formula, worst, claim = min(parts, key=lambda part: _rank(part[1]))
        flagged = [(f, outcome) for f, outcome, _ in parts if outcome.verdict.flagged]
        marks = [_in_block(f, (*span, ""))[:2] for f, o in flagged or [(formula, worst)] for span in o.marked]
        uses = dict.fromkeys(
            key for _, outcome, _ in [(formula, worst, claim), *parts] for key in outcome.uses
        )
        claim = claim or next(c for c in self.claims if c.key == worst.uses[0] and c.is_written)
        note = replace(worst.note, place=formula.place) if worst.note else claim.note
        evidence: dict[str, Any] = {
            "steps": sum(outcome.steps for _, outcome, _ in parts),
            "settled": sum(outcome.settled for _, outcome, _ in parts),
            **wording.evidence(note, self.formulas[claim.key], self.formulas),
            **worst.evidence,
        }
        told = {
            "needs": worst.needs,
            "guesses": list(worst.guesses),
            "uses": [self._ground(key) for key in uses],
            "passed": worst.passed,
        }
        readings = dict.fromkeys(pair for _, outcome, _ in parts for pair in outcome.readings)
        told["read as"] = [f"${old}$ as ${new}$" for old, new in readings]
        finding = Finding(
            "", "", worst.verdict, text, kind="formula", reason=worst.reason, marks=tuple(marks),
            domain=worst.domain,
            evidence=evidence | {key: value for key, value in told.items() if value},
            interrupted=any(outcome.interrupted for _, outcome, _ in parts),
        )  # fmt: skip
        if not flagged or not all(outcome.changes for _, outcome in flagged):
            return finding
        correction, old, new = spliced(
            text, [_in_block(f, change) for f, o in flagged for change in o.changes]
        )
        severity = Severity.TYPO if all(outcome.edits for _, outcome in flagged) else Severity.RESULT
        return replace(finding, correction=correction, marks=old, correction_marks=new, severity=severity)

    def _ground(self, key: int) -> dict[str, str]:
        formula = self.formulas[key]
        return {
            "says": f"{formula.address}: ${wording.tidy(formula.latex)}$",
            "standing": "printed",
            "place": formula.place,
        }


def _rank(outcome: Outcome) -> int:
    return WORST_FIRST.index(outcome.verdict)


def _in_block(formula: Formula, change: Change) -> tuple[int, int, str]:
    member, start, end, text = change
    return formula.spans[member][0] + start, formula.spans[member][0] + end, text


def flags_of(sheet: Sheet, findings: Mapping[int, Finding]) -> dict[int, tuple[Change, ...]]:
    """The formulas that these findings on blocks flag, each with its correction if there is one."""
    found = ((f.key, _changes_of(f, findings[f.block])) for f in sheet.formulas if f.block in findings)
    return {key: changes for key, changes in found if changes is not None}


def _changes_of(formula: Formula, finding: Finding) -> tuple[Change, ...] | None:
    """Those that a finding on its block makes in a formula. None if the flag is elsewhere in the block."""

    def member(start: int, end: int) -> int | None:
        return next((n for n, (lo, hi) in enumerate(formula.spans) if lo <= start and end <= hi), None)

    first, last = formula.spans[0][0], formula.spans[-1][1]
    if finding.marks and not any(start <= last and first <= end for start, end in finding.marks):
        return None
    found = [
        (member(a, b), a, b, text)
        for a, b, text in edits(finding.printed, finding.correction or finding.printed)
    ]
    return tuple(
        (n, a - formula.spans[n][0], b - formula.spans[n][0], text)
        for n, a, b, text in found
        if n is not None
    )


def joined(noted: Finding, rest: Finding) -> Finding:
    """The finding on a block of which notes cover a part. The rest was judged with their corrections."""
    worst = min(noted, rest, key=lambda finding: WORST_FIRST.index(finding.verdict))
    counts = {key: noted.evidence[key] + rest.evidence.get(key, 0) for key in ("steps", "settled")}
    if worst is rest and rest.printed != noted.printed:
        if rest.correction is None or not rest.verdict.flagged:
            worst = replace(noted, correction=None, correction_marks=(), severity=None)
        else:
            text, old, new = spliced(noted.printed, edits(noted.printed, rest.correction))
            worst = replace(rest, printed=noted.printed, correction=text, marks=old, correction_marks=new)
    return replace(worst, evidence=worst.evidence | counts)
