"""The finding on a bare formula: the worst of its steps."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from derive.latex import Unreadable, clauses, unwrapped
from derive.records import Finding, Severity, Span, Verdict
from derive.verify.claims.base import Claim, recheck
from derive.verify.formula.chain import Outcome, Steps
from derive.verify.formula.setting import Setting
from derive.verify.repair import Repair

_WORST_FIRST = [
    Verdict[name] for name in ["REFUTED", "SUSPECT", "UNREADABLE", "UNDECIDED", "CONFIRMED", "PROVED"]
]
_OPERATORS = (r"\int", r"\sum", r"\prod", r"\lim")
_STATED = "A definition, a condition or an equation to be solved."


@dataclass(frozen=True, kw_only=True)
class Formula(Claim):
    """A statement of a document, with what stands around it. All of it is LaTeX but the context."""

    kind = "formula"

    assumed: tuple[str, ...] = ()  # conditions that bind
    hinted: tuple[str, ...] = ()  # formulas nearby, which may be conditions
    definitions: tuple[str, ...] = ()  # formulas that may define a name, the nearest last
    context: str = ""  # the words before it

    @property
    def cost(self) -> int:
        return sum(map(self.printed.count, _OPERATORS)) + self.printed.count("=") // 2

    def unsettled(self, reason: str) -> Finding:
        steps = max(1, self.printed.count("&=") or self.printed.count("="))
        evidence = {"needs": "more time", "steps": steps, "settled": 0}
        return self.finding(Verdict.UNDECIDED, reason, evidence=evidence)

    def decide(self) -> Finding:
        try:
            steps = [
                (span, outcome) for span, outcome in self._outcomes() if outcome.verdict != Verdict.STATED
            ]
        except Unreadable as error:
            evidence = {"needs": "notation that can be read", "steps": 1, "settled": 0}
            reason = f"Cannot be read: {error.reason}."
            return self.finding(Verdict.UNREADABLE, reason, marks=(error.span,), evidence=evidence)
        if not steps:
            return self.finding(Verdict.STATED, _STATED, evidence={"steps": 0, "settled": 0})
        span, worst = min(steps, key=lambda step: _WORST_FIRST.index(step[1].verdict))
        settled = sum(outcome.verdict.verified or outcome.verdict.flagged for _, outcome in steps)
        evidence = {"steps": len(steps), "settled": settled, **worst.evidence}
        details: dict[str, Any] = {"interrupted": any(outcome.interrupted for _, outcome in steps)}
        if worst.needs:
            evidence["needs"] = worst.needs
        if worst.error:
            details["marks"] = (tuple(span[0] + at for at in worst.error.span),)
        if (r := worst.requirement) and worst.check:
            details["domain"] = r.domain.latex(r.left, r.right)
            evidence |= worst.check.evidence()
            if worst.check.counterexample:
                with suppress(Exception):  # not every function of the reader has an encoding
                    evidence |= recheck(*r.sides_at(worst.check.counterexample.point))
        if worst.verdict.flagged:
            details |= self._faults([step for step in steps if step[1].verdict.flagged])
        return self.finding(worst.verdict, worst.reason, evidence=evidence, **details)

    def _outcomes(self) -> Iterator[tuple[Span, Outcome]]:
        """Each step, with the place of the member that it blames."""
        text = unwrapped(self.printed)
        found = clauses(text)
        attached = tuple(text[slice(*span)] for span in found.conditions)
        statements = [text[chain.members[0][0] : chain.members[-1][1]] for chain in found.chains]
        for n, chain in enumerate(found.chains):
            setting = Setting(
                self.assumed,
                tuple(condition for condition in attached if condition != statements[n]),
                self.hinted,
                (*self.definitions, *reversed(statements[n + 1 :]), *statements[:n]),
                self.context,
                found.qualified,
                self.proof_seconds,
            )
            for outcome in Steps(text, chain, setting).outcomes():
                yield chain.members[outcome.member or 0], outcome

    def _faults(self, faults: list[tuple[Span, Outcome]]) -> dict[str, Any]:
        repairs = [(span, outcome.repair) for span, outcome in faults if outcome.repair]
        changes = [change for span, repair in repairs for change in repair.changes(span[0])]
        whole = Repair.of(self.printed, changes)
        expected = Repair.of(unwrapped(self.printed), changes).text
        distinct = len({span for span, _ in repairs}) == len(faults)
        if distinct and unwrapped(whole.text).split() == expected.split():
            marks = {"marks": whole.marks, "correction_marks": whole.new_marks}
            slip = all(repair.edits for _, repair in repairs)
            return {"correction": whole.text, "severity": Severity.TYPO if slip else Severity.RESULT, **marks}
        return {"marks": tuple(dict.fromkeys(span for span, _ in faults))}
