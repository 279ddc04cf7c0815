"""The finding on a document's formula: the worst of its steps."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

from derive.argument.judging import grounds
from derive.argument.judging.outcome import Outcome
from derive.argument.judging.steps import Steps
from derive.argument.meaning.reading import Read, Weight
from derive.argument.meaning.setting import Setting
from derive.argument.trials.link import Link
from derive.claims.base import Claim
from derive.claims.repair import Repair
from derive.documents.blocks import Block
from derive.latex import Foreign, Unclear, Unreadable, clauses, unwrapped
from derive.ledger.records import Finding, Severity, Verdict
from derive.theory import laws
from derive.theory.facts import Cue, Question, Role, Sort
from derive.theory.questions import theory

_WORST_FIRST = [
    *map(Verdict, ["refuted", "suspect", "unreadable", "undecided", "confirmed", "proved", "stated"])
]


@dataclass(frozen=True, kw_only=True)
class Formula(Claim):
    kind = "formula"

    question: Question

    @classmethod
    def of(cls, question: Question) -> "Formula":
        return cls(source="", locator="", printed=question.printed, question=question)

    @classmethod
    def alone(cls, latex: str, assumed: Sequence[str] = ()) -> "Formula":
        """A document of one display, with these comments before it."""
        return cls.of(theory([Block(latex=latex, assumed=tuple(assumed), judged=True)]).questions[0])

    def unsettled(self, reason: str) -> Finding:
        steps = sum(len(statement.relations) for statement in self.question.statements)
        return self.finding(
            Verdict.UNDECIDED, reason, evidence={"needs": "more time", "steps": steps, "settled": 0}
        )

    def decide(self) -> Finding:
        text = unwrapped(self.printed)
        try:
            if not self.question.statements:
                clauses(text)
        except Unreadable as error:
            evidence: dict[str, Any] = {"needs": "notation that can be read", "steps": 1, "settled": 0}
            reason = f"Cannot be read: {error.reason}."
            return self.finding(Verdict.UNREADABLE, reason, marks=(error.span,), evidence=evidence)
        settings = (Setting(text, statement, self.proof_seconds) for statement in self.question.statements)
        chains = [Steps.of(text, setting).outcomes() for setting in settings]
        outcomes = [outcome for chain in chains for outcome in chain]
        if any(outcome.verdict.verified or outcome.passed for outcome in outcomes):
            outcomes = [_unverifiable(outcome, len(chain) > 1) for chain in chains for outcome in chain]
        steps = [outcome for outcome in outcomes if outcome.verdict is not Verdict.STATED]
        worst = min(
            outcomes,
            key=lambda o: (_WORST_FIRST.index(o.verdict), not o.premise, not o.passed),
            default=Outcome(Verdict.STATED),
        )
        settled = [outcome for outcome in steps if outcome.is_settled]
        evidence = {"steps": len(steps), "settled": len(settled), **grounds.evidence(worst, self.question)}
        if any(outcome.disputed for outcome in outcomes):
            evidence["disputed"] = True
        if any(outcome.passed for outcome in outcomes):
            evidence["passed"] = True
        if uses := grounds.uses([worst, *settled], self.question):
            evidence["uses"] = uses
        if (
            worst.link
            and worst not in settled
            and not worst.passed
            and (known := grounds.understood(worst.link.setting.statement, self.question))
        ):
            evidence["understood"] = known
        details = self._faults([o for o in steps if o.verdict.flagged]) if worst.verdict.flagged else {}
        details.setdefault("marks", (worst.span,) if worst.span else ())
        return self.finding(
            worst.verdict,
            grounds.reason(worst)
            + _unchecked(chains) * worst.verdict.verified
            + _open_part(worst) * bool(settled),
            evidence=evidence,
            domain=grounds.domain(worst),
            interrupted=any(outcome.interrupted for outcome in outcomes),
            **details,
        )

    def _faults(self, faults: list[Outcome]) -> dict[str, Any]:
        repairs = dict(pair for outcome in faults for pair in outcome.repairs)
        changes = [change for start, repair in repairs.items() for change in repair.changes(start)]
        whole, expected = (Repair.of(text, changes) for text in (self.printed, unwrapped(self.printed)))
        is_whole = all(o.repairs for o in faults) and len(repairs) == sum(len(o.repairs) for o in faults)
        if is_whole and unwrapped(whole.text).split() == expected.text.split():
            severity = Severity.TYPO if all(repair.edits for repair in repairs.values()) else Severity.RESULT
            return {
                "correction": whole.text,
                "severity": severity,
                "marks": whole.marks,
                "correction_marks": whole.new_marks,
            }
        return {"marks": tuple(dict.fromkeys(outcome.span for outcome in faults if outcome.span))}


def _unverifiable(outcome: Outcome, is_chained: bool) -> Outcome:
    """Beside a verified step, only a definition or a condition is `stated`. Anything else is unchecked."""
    link = outcome.link
    if outcome.verdict is not Verdict.STATED or not link or link.repeated or outcome.passed:
        return outcome
    setting, error, head = link.setting, link.plain.error, link.plain.trees[0]
    is_estimate = any(fact.role is Role.ESTIMATOR for fact in setting.facts(Sort.ROLE))
    is_equation = link.relation in ("=", "∝") and link.texts[1].strip() != "0"  # or it is to be solved
    is_quantity = head and laws.needs_a_law(head) and setting.facts(Sort.LAW)
    if (
        isinstance(error, Unreadable)
        and not isinstance(error, Foreign | Unclear)
        and link.plain.faulty is not None
    ):
        needs = f"notation that can be read ({error.reason})"
    elif not link.labels:
        is_claim = link.is_asked and (is_equation or (is_chained and link.texts[1].strip() != "0"))
        needs = "a reason for each of its steps" * is_claim
    elif link.is_asked and link.relation == "=" and _is_at_odds(link, outcome.read):
        needs = "to be told why it differs from an earlier formula"
    elif is_estimate and (link.is_asked or setting.statement.cue is not Cue.DEFINES):
        needs = "a likelihood of which it is the maximum"
    else:
        needs = "a law that gives it" * bool(is_quantity and not is_chained)
    return replace(outcome, verdict=Verdict.UNDECIDED, needs=needs) if needs else outcome


def _open_part(outcome: Outcome) -> str:
    if outcome.verdict is not Verdict.UNDECIDED or not outcome.link:
        return ""
    left, right = (" ".join(text.split()) for text in outcome.link.texts)
    return f" The part that is open goes from ${left}$ to ${right}$."


def _unchecked(chains: list[list[Outcome]]) -> str:
    """Of the formulas of a verified display, those that only give a name its meaning."""
    links = (chain[0].link for chain in chains if len(chain) == 1 and chain[0].verdict is Verdict.STATED)
    names = [f"${link.texts[0]}$" for link in links if link and link.labels == (0,) and link.relation == "="]
    return f" What it gives for {' and '.join(names)} is taken as a definition." if names else ""


def _is_at_odds(link: Link, read: Read | None) -> bool:
    reads = [read, *(found for found in link.failed if found.sides and found.sides.closed)]
    return any(r and r.sides and r.used and not r.strays and r.weight > Weight.EXCUSES for r in reads)
