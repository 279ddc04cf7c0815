"""Where an error is reported, when several formulas meet it: at the fewest places that explain them all."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from statistics import mode

from derive.documents.blocks import Block
from derive.ledger.records import Finding, Severity, Verdict
from derive.theory.facts import Fact, Question, Sort, Tie

Change = tuple[int, int, str]


@dataclass(frozen=True)
class Answer:
    question: Question
    finding: Finding

    def premises(self) -> Iterator[tuple[Fact, int]]:
        """The formulas of other blocks that the verdict rests on, each with the member that was used."""
        facts = self.question.facts
        for use in self.finding.evidence.get("uses", ()):
            fact = facts[use["fact"]] if "fact" in use else None
            if (
                fact
                and fact.sort in (Sort.EQUATION, Sort.LAW)
                and fact.spans
                and fact.block != self.question.block
            ):
                yield fact, use["part"]

    def edit(self) -> tuple[int, tuple[Change, ...]] | None:
        """The change to one of its premises that would make it hold, with that premise's block."""
        if not (mends := self.finding.evidence.get("mends")):
            return None
        fact = self.question.facts[mends["fact"]]
        start = fact.spans[mends["part"]][0]
        return fact.block, tuple((start + lo, start + hi, text) for lo, hi, text in mends["changes"])


@dataclass
class Blame:
    """Is given the answers for a document, and says which text to ask about next."""

    blocks: list[Block]
    noted: Mapping[int, Finding] = field(default_factory=dict)  # by notes, which come first
    answers: dict[int, Answer] = field(default_factory=dict)
    causes: dict[int, int] = field(default_factory=dict)  # for a block that only carries an error along
    _convicted: set[int] = field(default_factory=set)

    def weigh(self, answers: Sequence[Answer]) -> bool:
        """Correct the formulas that are wrong in themselves, and tell whether there were any."""
        fresh = {a.question.block: a for a in answers if a.question.block not in self._convicted}
        for block, answer in fresh.items():
            earlier = self.answers.get(block)
            if earlier and earlier.finding.verdict.verified and not answer.finding.verdict.verified:
                sources = [fact.block for fact, _ in earlier.premises()]
                for source in self._convicted.intersection(sources):
                    self.causes[block] = self.causes.get(source, source)
        self.answers |= fresh
        fresh = {block: self._unsure_of(answer) for block, answer in fresh.items()}
        self.answers |= fresh
        accused = self._accused_premises(fresh)
        flagged = {block for block, answer in fresh.items() if answer.finding.verdict.flagged} | set(accused)
        roots = {
            b: fresh[b] for b in flagged if b in fresh and not self._rests_on(fresh[b], flagged)
        } | accused
        corrected = False
        for block, answer in roots.items():
            self.answers[block] = answer
            self._convicted.add(block)
            if answer.finding.correction is not None:
                self.blocks[block], corrected = (
                    replace(self.blocks[block], latex=answer.finding.correction),
                    True,
                )
        return corrected

    def findings(self) -> dict[int, Finding]:
        """Nothing is verified, or accused, on the strength of a formula that is flagged and not corrected."""
        found = {block: answer.finding for block, answer in self.answers.items()}
        wrong = {
            b: f.marks[0][0]
            for b, f in (*found.items(), *self.noted.items())
            if f.verdict.flagged and f.marks and f.correction is None
        }
        flagged = {block for block, finding in found.items() if finding.verdict.flagged}
        disputed = {block for block, finding in found.items() if finding.evidence.get("disputed")} - flagged
        for block, answer in sorted(self.answers.items()):
            tainted = [
                f.block
                for f, part in answer.premises()
                if f.spans[part][1] > wrong.get(f.block, f.spans[part][1])
            ]
            tainted += self._in_proof(answer, flagged if answer.finding.verdict.flagged else set(wrong))
            if answer.finding.verdict.flagged:
                tainted += [fact.block for fact, _ in answer.premises() if fact.block in disputed]
            else:  # a theorem is no surer than the end of its proof
                ends = (fact.block for fact, _ in answer.premises() if fact.tie is Tie.PROOF)
                tainted += [end for end in ends if end in found and found[end].verdict is Verdict.UNDECIDED]
            if tainted and (answer.finding.verdict.verified or answer.finding.verdict.flagged):
                self.causes[block], wrong[block] = self.causes.get(tainted[0], tainted[0]), 0
                kept = {
                    key: value for key, value in answer.finding.evidence.items() if key in ("steps", "uses")
                }
                found[block] = Finding(
                    "", "", Verdict.UNDECIDED, answer.finding.printed, kind=answer.finding.kind,
                    reason="It rests on a formula that is flagged, or in doubt.",
                    evidence=kept | {"settled": 0},
                )  # fmt: skip
        return found | self._unreproduced(found) | dict(self._outvoted(found))

    def _outvoted(self, found: dict[int, Finding]) -> Iterator[tuple[int, Finding]]:
        """A named law has one parametrisation: that which most of its formulas need, or else the first."""
        choices: dict[tuple[int, ...], dict[int, str]] = defaultdict(dict)
        for block, finding in sorted(found.items()):
            facts, uses = self.answers[block].question.facts, finding.evidence.get("uses", ())
            laws = (facts[use["fact"]] for use in uses if "fact" in use)
            if finding.verdict.verified and (choice := finding.evidence.get("chooses")):
                choices[tuple(law.block for law in laws if law.law)][block] = choice
        for chosen in choices.values():
            usual = mode(chosen.values())
            for block in (block for block, choice in chosen.items() if choice != usual):
                reason = f"It holds for {chosen[block]}, but another formula needs {usual}."
                evidence = found[block].evidence | {"settled": 0, "needs": "the parametrisation of its law"}
                yield (
                    block,
                    replace(found[block], verdict=Verdict.UNDECIDED, reason=reason, evidence=evidence),
                )

    def _unreproduced(self, found: dict[int, Finding]) -> dict[int, Finding]:
        """A column is judged only if most of its cells are reproduced. It may hold something else."""
        columns: dict[str, list[int]] = defaultdict(list)
        for block in found:
            columns[self.blocks[block].column].append(block)
        return {
            block: replace(found[block], verdict=Verdict.STATED)
            for column, blocks in columns.items()
            if column and 3 * sum(found[b].verdict.verified for b in blocks) < max(2 * len(blocks), 6)
            for block in blocks
        }

    def _unsure_of(self, answer: Answer) -> Answer:
        """If it differs from a premise or an end of a proof that was not verified, either may be wrong."""
        ends = [self.answers.get(fact.block) for fact, _ in answer.premises() if fact.tie is Tie.PROOF]
        is_sure = all(end and end.finding.verdict.verified for end in ends)
        edit = answer.edit()
        source = self.answers.get(edit[0]) if edit else None
        if not answer.finding.verdict.flagged or (
            is_sure and (not source or source.finding.verdict.verified)
        ):
            return answer
        other = "in the formula that it uses" if is_sure else "at the end of the proof"
        reason = f"{answer.finding.reason} The error is here or {other}."
        return replace(answer, finding=replace(answer.finding, reason=reason))

    def _rests_on(self, answer: Answer, flagged: set[int]) -> bool:
        earlier = (
            fact.block
            for fact, _ in answer.premises()
            if fact.block < answer.question.block or fact.tie is Tie.PROOF
        )
        return not flagged.isdisjoint(earlier) or bool(self._in_proof(answer, flagged | self._convicted))

    def _in_proof(self, answer: Answer, flagged: set[int]) -> list[int]:
        """Where a theorem differs from the end of its proof, an error in the proof is the likelier cause."""
        ends = [fact.block for fact, _ in answer.premises() if fact.tie is Tie.PROOF]
        return sorted(
            b for b in flagged for end in ends if answer.question.block < b <= end and b not in self.causes
        )

    def _accused_premises(self, answers: dict[int, Answer]) -> dict[int, Answer]:
        """A premise is to blame if one edit of it mends more formulas than agree with it as it stands.

        A formula that is mended counts with all those that agree with it.
        """
        mended: dict[tuple[int, tuple[Change, ...]], list[Answer]] = defaultdict(list)
        agreeing: dict[int, int] = defaultdict(int)
        for block, answer in answers.items():
            if edit := answer.edit():
                mended[edit].append(answer)
            if answer.finding.verdict.verified or answer.finding.evidence.get("passed"):
                for source in {block, *(fact.block for fact, _ in answer.premises())}:
                    agreeing[source] += 1
        accused: dict[int, Answer] = {}
        for (block, changes), witnesses in sorted(mended.items(), key=lambda item: len(item[1])):
            votes = sum(1 + agreeing[witness.question.block] for witness in witnesses)
            is_alone = votes == 1 and witnesses[0].finding.verdict.flagged  # its own edit does as well
            if (
                block in answers
                and not (block in self.noted and self.noted[block].verdict.verified)
                and not answers[block].finding.verdict.flagged
                and not is_alone
                and votes > agreeing[block]
            ):
                accused[block] = _accusation(answers[block].question, changes, witnesses)
        return accused


def _accusation(question: Question, changes: Sequence[Change], witnesses: list[Answer]) -> Answer:
    text, marks, done = "", [], 0
    for start, end, new in sorted(changes):
        text += question.printed[done:start]
        marks.append((len(text), len(text) + len(new)))
        text, done = text + new, end
    guess = "the formulas that use it are taken to be right"
    many = "A later formula disagrees" if len(witnesses) == 1 else f"{len(witnesses)} other formulas disagree"
    finding = Finding(
        "",
        "",
        Verdict.SUSPECT,
        question.printed,
        text + question.printed[done:],
        kind=witnesses[0].finding.kind,
        reason=f"{many} with it, and one small edit here mends that. This rests on a guess: {guess}.",
        severity=Severity.TYPO,
        marks=tuple((start, end) for start, end, _ in sorted(changes)),
        correction_marks=tuple(marks),
        evidence={
            "steps": 1,
            "settled": 1,
            "guesses": [guess],
            "uses": [
                {
                    "says": f"${' '.join(w.question.printed.split())}$",
                    "standing": "printed",
                    "block": w.question.block,
                }
                for w in witnesses
            ],
        },
    )
    return Answer(question, finding)
