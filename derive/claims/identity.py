"""Each member of a printed chain equals the derived side."""

from dataclasses import dataclass, replace
from typing import Any

import sympy as sp

from derive.claims.base import Claim, expressions
from derive.claims.repair import Demands, Repair, repair, verified
from derive.claims.telling import mismatch, opened, settled, stated
from derive.latex import Member, Notation, Statement, Unreadable, read, to_latex
from derive.latex.statement import valued
from derive.ledger.records import Finding, Severity, Step, Verdict
from derive.symbolic.encoding import encode
from derive.symbolic.special import Bracket
from derive.witnesses.proof import Proof
from derive.witnesses.proof.reduction import OPERATORS
from derive.witnesses.requirement import Check, Requirement, effort, witness


@dataclass(frozen=True, kw_only=True)
class Identity(Claim):
    kind = "identity"

    derived: sp.Expr | None = None  # without it, the members are held against each other
    integrand: sp.Lambda | None = None  # what the inside of an evaluation bracket must differentiate to
    previous: tuple[str, str] | None = None  # the locator and the text of the line before
    where: tuple[sp.Basic, ...] = ()  # how the domain was narrowed for this claim

    def decide(self) -> Finding:
        statement = self.read()
        members = list(statement.members)
        if set(statement.relations) - {"="} or (self.derived is None and len(members) < 2):
            raise Unreadable("a chain of equal members is expected", (0, len(self.printed)))
        derived = self.derived
        if derived is None:
            derived = members.pop(self._reference(members)).expression
        closed, steps, late = self.derivation(derived)
        requirements, checks, repairs, forms = [], [], [], []
        for member in members:
            own = self._requirements(member.expression, derived)
            requirements += own
            checks += (results := [self.check(r) for r in own])
            if any(result.verdict.flagged for result in results):
                repairs.append((member, mended := self._mended(member, results, derived, closed)))
                forms += expressions(read(mended.text, self.notation)) if mended else []
            elif all(result.verdict.verified for result in results):
                forms.append(member.expression)
        if all(result.verdict is Verdict.PROVED for result in checks):
            steps += self._to_the_print(members, derived, closed, steps, checks[-len(own)].proof)
            steps += tuple(map(self._differentiated, own[1:]))
        details: dict[str, Any] = {"definition": to_latex(derived), "steps": steps, "interrupted": late}
        if forms:
            details["expression"] = encode(min(forms, key=lambda form: (effort(form), sp.count_ops(form))))
        if repairs:
            details |= corrected(self.printed, [(member.span, mended) for member, mended in repairs])
            details["cause"] = self._cause(repairs[0][0])
        finding = self.concluded(requirements, checks, **details)
        return (
            self._misread(finding, repairs[0][0].expression, derived) if repairs and self.reading else finding
        )

    def _misread(self, finding: Finding, printed: sp.Expr, derived: sp.Expr) -> Finding:
        """In a damaged text, a letter that has no place in the result says more than two values do."""
        own, right = (set(self.domain.variables(side)) for side in (printed, derived))
        if own <= right or "counterexample" not in finding.evidence:
            return finding
        return replace(finding, reason=mismatch("The derived side", own - right, right - own))

    def _to_the_print(
        self,
        members: list[Member],
        derived: sp.Expr,
        closed: sp.Expr,
        steps: tuple[Step, ...],
        proof: Proof | None,
    ) -> tuple[Step, ...]:
        """The last printed member, worked out in its turn."""
        if (member := members[-1].expression) in (derived, closed):
            return ()
        value, own, _ = self.derivation(member) if member.has(*OPERATORS) else (member, (), False)
        if own and steps and own[-1].latex == steps[-1].latex:
            return (Step("Worked out in the same way, the printed form comes to this too."),)
        return *opened("In the printed form", own), *settled(
            Requirement(closed, "==", value, self.domain), proof, self.names
        )

    def _differentiated(self, bracket: Requirement) -> Step:
        shown = replace(bracket, right=bracket.right.subs(self.domain.ties))
        return Step("Differentiated, the bracket gives the integrand:", stated(shown, self.names))

    def _requirements(self, member: sp.Expr, derived: sp.Expr) -> list[Requirement]:
        requirements = [Requirement(member, "==", derived, self.domain)]
        if (integrand := self.integrand) is None:
            return requirements
        for bracket in sp.ordered(member.atoms(Bracket)):
            x, low, high = bracket.limits[0]
            inside = self.domain.having(x, sp.S.Reals).where(low < x, x < high)
            says = "the bracket holds an antiderivative of the integrand"
            requirements.append(
                Requirement(sp.Derivative(bracket.function, x), "==", integrand(x), inside, says)
            )
        return requirements

    def _reference(self, members: list[Member]) -> int:
        """The member that most others agree with; of equals, the first."""

        def support(member: Member) -> int:
            pairs = (
                Requirement(m.expression, "==", member.expression, self.domain)
                for m in members
                if m != member
            )
            return sum(witness(pair).verdict.verified for pair in pairs)

        return 0 if len(members) == 2 else members.index(max(members, key=support))

    def _mended(
        self, member: Member, results: list[Check], derived: sp.Expr, closed: sp.Expr
    ) -> Repair | None:
        def demands(statement: Statement) -> list[Requirement]:
            return self._requirements(expressions(statement, 1)[0], derived)

        text = self.printed[slice(*member.span)]
        forms = [closed, derived]
        if self.previous or isinstance(member.expression, sp.Integral):  # a line keeps its own kind
            forms = sorted(
                [closed, sp.powsimp(derived, deep=True)],
                key=lambda form: effort(form) != effort(member.expression),
            )
        repeats = self.derived is None and (
            effort(closed) or closed.has(sp.Sum, sp.Product)
        )  # `a = a` mends nothing
        return mended(self, text, demands, results, [] if repeats else forms)

    def _cause(self, member: Member) -> str | None:
        """The line before, if this one is wrong only by following from it."""
        if self.previous is None:
            return None
        before = read(self.previous[1], self.notation).members[-1].expression
        follows = before is not None and witness(Requirement(member.expression, "==", before, self.domain))
        return self.previous[0] if follows and follows.verdict.verified else None


def mended(
    claim: Claim, text: str, demands: Demands, checks: list[Check], forms: list[sp.Expr]
) -> Repair | None:
    """The smallest edit that meets the demands, else the first derived form that does."""
    if claim.suggestion:
        return None
    failed, found = next((n, c.counterexample) for n, c in enumerate(checks) if c.verdict.flagged)

    def idle(statement: Statement) -> int:
        """The sums and products that have one term, or whose terms lack the index."""
        operators = (o for e in expressions(statement) for o in e.atoms(sp.Sum, sp.Product))
        return sum(low == high or not o.function.has(k) for o in operators for k, low, high in o.limits)

    def sensibly(statement: Statement) -> list[Requirement]:
        """An edit that makes a sum idle may be right, but is not what was meant."""
        return [] if idle(statement) > before else demands(statement)

    before = idle(valued(read(text, claim.notation)))

    edited = repair(text, claim.notation, sensibly, failed, found.point) if found else None
    if edited and edited.edits > 1 and verified(f"1 - {text}", claim.notation, demands):
        return Repair.of(text, [(0, 0, "1 - ")], 1)  # a probability for its complement is one slip
    if edited:
        return edited
    for form in forms:
        latex = to_latex(in_own_terms(form, claim.notation, claim.printed))
        if verified(latex, replace(claim.notation, closed=False), demands):
            return Repair.of(text, [(0, len(text), latex)])
    return None


def in_own_terms(form: sp.Expr, notation: Notation, within: str | None = None) -> sp.Expr:
    """The form in the paper's own abbreviations: those that a text uses, or else all its phrases."""
    names = {**notation.values, **notation.phrases} if within else notation.phrases
    for name, value in sorted(names.items(), key=lambda item: -sp.count_ops(item[1])):
        if isinstance(value, sp.Expr) and value.free_symbols and value != sp.Symbol(name):
            factor, core = value.as_coeff_Mul()
            if form == value or (name in within if within else not value.is_Atom):
                form = form.xreplace({core: sp.Symbol(name) / factor})
    return form


def corrected(printed: str, repairs: list[tuple[tuple[int, int], Repair | None]]) -> dict[str, Any]:
    """The fields of a finding whose text has faulty parts, each mended or not."""
    found = [(span, mended) for span, mended in repairs if mended]
    if len(found) < len(repairs):
        return {"marks": tuple(span for span, _ in repairs)}
    whole = Repair.of(printed, (change for span, mended in found for change in mended.changes(span[0])))
    slip = all(mended.edits for _, mended in found)
    return {
        "correction": whole.text,
        "marks": whole.marks,
        "correction_marks": whole.new_marks,
        "severity": Severity.TYPO if slip else Severity.RESULT,
    }
