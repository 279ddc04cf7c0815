"""What all claims share: a place, a printed text, a domain, and a safety net."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any, ClassVar

import sympy as sp

from derive.claims.fingerprint import fingerprint
from derive.claims.repair import Repair
from derive.claims.telling import Names, argument, told
from derive.latex import Notation, Statement, Unreadable, read, to_latex
from derive.latex.statement import valued
from derive.latex.survey import survey
from derive.ledger.records import MORE_TIME, Finding, Severity, Step, Verdict
from derive.symbolic.encoding import encode
from derive.witnesses.domain import Domain
from derive.witnesses.limits import OutOfTime, attempt, time_limit
from derive.witnesses.numerics import NumericsError
from derive.witnesses.proof import Move, closed_form
from derive.witnesses.proof.reduction import OPERATORS
from derive.witnesses.requirement import PROOF_SECONDS, Check, Requirement, check, effort
from derive.witnesses.sampling import Point

_WORST_FIRST = [Verdict.REFUTED, Verdict.SUSPECT, Verdict.UNDECIDED, Verdict.CONFIRMED, Verdict.PROVED]


@dataclass(frozen=True, kw_only=True)
class Claim:
    kind: ClassVar[str]

    source: str
    locator: str
    printed: str = ""
    about: str = ""
    subject: str = ""
    notation: Notation = field(default_factory=Notation)
    domain: Domain = field(default_factory=Domain)
    reading: str | None = None  # how a text that extraction may have damaged is read
    guess: str | None = None  # what the derived side assumes and the source does not say
    ours: bool = False  # the paper lacks it
    instance: str | None = None  # the case that is tried, where the source claims more
    suggestion: str = ""  # a correction to verify, in place of a search for one
    context: tuple[str, str] = ("", "")  # what a quoted display has before and after the part that is judged
    place: str = field(default="", compare=False)  # the script's file and line
    proof_seconds: float = field(default=PROOF_SECONDS, compare=False)

    @property
    def key(self) -> str:
        return fingerprint(self)

    @property
    def cost(self) -> int:
        return sum(effort(value) for value in vars(self).values() if isinstance(value, sp.Basic))

    def judge(self, seconds: float = 60) -> Finding:
        """The finding. Nothing that goes wrong here reaches another claim."""
        finding, (before, after) = self._judged(seconds), self.context
        marks, new_marks = (
            tuple((start + len(before), end + len(before)) for start, end in spans)
            for spans in (finding.marks, finding.correction_marks)
        )
        printed, correction = (
            text and before + text + after for text in (finding.printed, finding.correction)
        )
        return replace(
            finding, printed=printed or "", correction=correction, marks=marks, correction_marks=new_marks
        )

    def _judged(self, seconds: float) -> Finding:
        try:
            with time_limit(seconds):
                finding = replace(self, proof_seconds=min(PROOF_SECONDS, seconds / 4))._with_suggestion()
        except Unreadable as error:
            return self.finding(Verdict.UNREADABLE, f"Cannot be read: {error.reason}.", marks=(error.span,))
        except NumericsError as error:
            return self.unsettled(f"No numerical value: {error}.")
        except OutOfTime:
            stopped = self.unsettled(f"Stopped at the time limit of {seconds:g} s.")
            return replace(stopped, interrupted=True, evidence=stopped.evidence | MORE_TIME)
        except Exception as error:
            reason = f"{self.place or 'An internal error'}: {type(error).__name__}: {error}"
            return replace(self.unsettled(reason), interrupted=True)
        return self.qualified(finding)

    def _with_suggestion(self) -> Finding:
        finding = self.decide()
        if not (self.suggestion and finding.verdict.flagged):
            return finding
        if not (right := self.printing(self.suggestion).decide()).verdict.verified:
            return replace(self, suggestion="").decide()
        repair = Repair.between(self.printed, self.suggestion)
        marks: dict[str, Any] = {"marks": repair.marks, "correction_marks": repair.new_marks}
        steps = finding.steps if "settings" in finding.evidence else right.steps
        return replace(finding, correction=repair.text, steps=steps, expression=right.expression, **marks)

    def printing(self, text: str) -> "Claim":
        """The claim that a correction must meet."""
        return replace(self, printed=text)

    def decide(self) -> Finding:
        raise NotImplementedError

    def unsettled(self, reason: str) -> Finding:
        return self.finding(Verdict.UNDECIDED, reason)

    def finding(self, verdict: Verdict, reason: str, **details: Any) -> Finding:
        details = {"printed": self.printed, "about": self.about, "subject": self.subject, **details}
        if verdict.flagged:
            details.setdefault("severity", Severity.RESULT)
        return Finding(self.source, self.locator, verdict, kind=self.kind, reason=reason, **details)

    def read(self) -> Statement:
        statement = valued(read(self.printed, self.notation))
        expressions(statement)
        return statement

    def check(self, requirement: Requirement) -> Check:
        return check(requirement, self.proof_seconds)

    def concluded(self, requirements: list[Requirement], checks: list[Check], **details: Any) -> Finding:
        """The finding on a claim that holds if all its requirements do."""
        worst = min(checks, key=lambda c: _WORST_FIRST.index(c.verdict))
        sides = [side for r in requirements for side in (r.left, r.right)]
        details.setdefault("domain", self.domain.latex(*sides))
        details["evidence"] = worst.evidence() | details.get("evidence", {})
        decisive = requirements[checks.index(worst)]
        found = worst.counterexample
        for point in [found.point] if found else decisive.sampler.simple(1) if worst.points else []:
            details["evidence"] |= recheck(*decisive.sides_at(point))
        details["interrupted"] = any(c.interrupted for c in checks) or details.get("interrupted", False)
        return self.finding(worst.verdict, worst.reason, **details)

    @property
    def names(self) -> Names:
        """The abbreviations that the printed text uses."""
        used = {name: self.notation.values.get(name) for name in survey(self.printed).names}
        return {
            sp.Symbol(name): value
            for name, value in used.items()
            if isinstance(value, sp.Expr) and value.args and value.free_symbols and not effort(value)
        }

    def derivation(self, expression: sp.Expr) -> tuple[sp.Expr, tuple[Step, ...], bool]:
        """The closed form, the steps to it, and whether time ran out."""
        if not expression.free_symbols and not expression.has(*OPERATORS):
            return expression, (), False
        unreduced: tuple[sp.Expr, tuple[Move, ...]] = expression, ()
        ties = {s: v for s, v in self.domain.ties.items() if v.is_Atom and expression.has_free(s)}
        start = expression if expression.has(sp.Derivative) else expression.subs(ties)
        (closed, moves), late = attempt(
            lambda: closed_form(start, self.domain), unreduced, self.proof_seconds
        )
        values = ", ".join(f"${to_latex(s)} = {to_latex(v)}$" for s, v in ties.items())
        moves = (Move(f"Put {values}", start), *moves) if start != expression else moves
        return closed, told(expression, moves, self.domain, self.names), late

    def argued(self, requirements: Sequence[Requirement], checks: Sequence[Check]) -> tuple[Step, ...]:
        """What each requirement says, then each of its sides worked out, and how the matter is settled."""
        steps: list[Step] = []
        for r, result in zip(requirements, checks, strict=True):
            own = replace(self, domain=r.domain)
            sides = [own.derivation(side)[:2] for side in (r.left, r.right)] if r.left != r.right else []
            way = argument(r, sides, result.proof, self.names)
            # A formula is shown once, but each goal keeps its last words.
            if any(step not in steps for step in way):
                steps += [step for step in dict.fromkeys(way) if not step.latex or step not in steps]
        return tuple(steps)

    def qualified(self, finding: Finding) -> Finding:
        """A disagreement that rests on a guess, or on a text that may be damaged, accuses nobody."""
        finding = replace(finding, reading=self.reading)
        if self.ours:
            finding = replace(
                finding,
                about=f"Ours, not the paper's. {self.about}",
                evidence=finding.evidence | {"ours": True},
            )
        if self.instance:
            verdict = Verdict.CONFIRMED if finding.verdict is Verdict.PROVED else finding.verdict
            reason = f"{finding.reason} The case that was tried is {self.instance}."
            finding = replace(finding, verdict=verdict, reason=reason)
        if finding.verdict.flagged and self.reading:
            finding = replace(finding, verdict=Verdict.SUSPECT, severity=Severity.EXTRACTION)
        if finding.verdict.flagged and self.guess:
            finding = replace(finding, verdict=Verdict.SUSPECT)
        if self.guess:
            finding = replace(
                finding, reason=f"{finding.reason} The source does not say so, but we assume {self.guess}."
            )
        return finding


def recheck(printed: sp.Expr, derived: sp.Expr, point: Point) -> dict[str, Any]:
    """The evidence from which a reader can compute both sides again."""
    at = {v.name: list(map(encode, x)) if isinstance(x, tuple) else encode(x) for v, x in point.items()}
    return {"recheck": {"printed": encode(printed), "derived": encode(derived), "at": at}}


def expressions(statement: Statement, count: int | None = None) -> list[sp.Expr]:
    """The members, all read, and as many as expected."""
    for member in statement.members:
        if member.error:
            raise member.error
    if count is not None and len(statement.members) != count:
        span = statement.members[0].span[0], statement.members[-1].span[1]
        raise Unreadable(f"{count} expected, but {len(statement.members)} expressions are printed", span)
    return [member.expression for member in statement.members]


@dataclass(frozen=True, kw_only=True)
class Stated(Claim):
    kind = "statement"

    def decide(self) -> Finding:
        return self.finding(Verdict.STATED, "A definition, a condition or an equation to be solved.")


@dataclass(frozen=True, kw_only=True)
class Quoted(Claim):
    kind = "quotation"

    def decide(self) -> Finding:
        return self.finding(Verdict.STATED, "A theorem that the source quotes. It is not checked here.")


@dataclass(frozen=True, kw_only=True)
class Uncovered(Claim):
    kind = "uncovered"

    def decide(self) -> Finding:
        return self.finding(Verdict.STATED, "No claim of the script covers this display.")


@dataclass(frozen=True, kw_only=True)
class Failed(Claim):
    """What is left of a statement that the script could not run."""

    kind = "error"

    reason: str
    interrupted: bool = False

    def decide(self) -> Finding:
        return replace(self.unsettled(self.reason), interrupted=self.interrupted)
