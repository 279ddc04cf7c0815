"""The claim that a bare formula makes, if it makes one."""

from dataclasses import dataclass, replace
from itertools import pairwise

from derive.latex import read
from derive.records import Finding, Verdict
from derive.verify.claims.base import Claim
from derive.verify.requirement import Requirement, witness


@dataclass(frozen=True, kw_only=True)
class Formula(Claim):
    kind = "formula"

    assumed: tuple[str, ...] = ()
    hinted: tuple[str, ...] = ()
    definitions: tuple[str, ...] = ()
    context: str = ""

    def decide(self) -> Finding:
        statement = read(self.printed)
        links = [
            (a.expression, b.expression)
            for (a, b), relation in zip(pairwise(statement.members), statement.relations, strict=True)
            if relation == "=" and not (a.error or b.error)
            if a.expression.free_symbols == b.expression.free_symbols
        ]
        if not links:
            return self.finding(Verdict.STATED, "A definition, a condition or an equation to be solved.")
        checks = [witness(Requirement(a, "==", b, self.domain), brief=True) for a, b in links]
        check = min(checks, key=lambda check: check.verdict.verified)
        evidence = {"steps": len(links), "settled": sum(c.verdict.verified for c in checks)}
        finding = self.finding(check.verdict, check.reason, evidence=evidence | check.evidence())
        if check.verdict.flagged and any(a.free_symbols for a, _ in links):
            return replace(finding, verdict=Verdict.SUSPECT)
        return finding
