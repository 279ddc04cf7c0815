"""A printed number is right to its printed digits."""

from dataclasses import dataclass, replace

import sympy as sp

from derive.latex import Unreadable, to_latex
from derive.records import Finding, Severity, Verdict
from derive.verify.claims.base import Claim, recheck
from derive.verify.digits import Printed
from derive.verify.numerics import Outcome, compare, evaluate
from derive.verify.requirement import value_of


@dataclass(frozen=True, kw_only=True)
class Number(Claim):
    kind = "number"

    derived: sp.Expr
    approximate: bool = False  # "about 70%": trailing zeros are not significant

    def decide(self) -> Finding:
        printed = self._printed()
        derived = self.derived.subs(self.domain.ties)
        if derived.free_symbols:
            return self.unsettled(
                f"{', '.join(sorted(map(str, derived.free_symbols)))} must be given a value."
            )
        value = value_of(derived)
        shown = evaluate(derived, {}).text(printed.digits + 3)
        details = {"definition": to_latex(self.derived), "domain": self.domain.latex(self.derived)}
        again = recheck(printed.value, derived, {})
        if printed.matches(value):
            reason = f"The value is {shown}, which rounds to the printed digits."
            return self.finding(Verdict.CONFIRMED, reason, evidence={"value": shown, **again}, **details)
        nearest = printed.value + sp.sign(value - printed.value) * printed.unit / 2
        separation = compare(nearest, derived, {})
        if separation.outcome not in (Outcome.LESS, Outcome.GREATER):
            return self.unsettled(f"The value seems to be {shown}, but {separation.reason}.")
        last_digit = printed.off_by_last_digit(value)
        at = {
            to_latex(symbol): to_latex(v)
            for symbol, v in self.domain.ties.items()
            if self.derived.has(symbol)
        }
        example = {"at": at, "printed": printed.plain, "derived": shown}
        correction = printed.rewritten(value)
        return self.finding(
            Verdict.SUSPECT if last_digit else Verdict.REFUTED,
            f"The value is {shown}" + (": only the last digit differs." if last_digit else "."),
            severity=Severity.DIGIT if last_digit else Severity.RESULT,
            correction=correction,
            marks=((0, len(self.printed)),),
            correction_marks=((0, len(correction)),),
            evidence={"method": separation.method, "counterexample": example, **again},
            **details,
        )

    def _printed(self) -> Printed:
        member, *others = self.read().members
        if others or member.unit is None:
            raise Unreadable("one number is expected", (0, len(self.printed)))
        printed = Printed(self.printed, member.expression, member.unit)
        while self.approximate and printed.value and (printed.value / printed.unit) % 10 == 0:
            printed = replace(printed, unit=printed.unit * 10)
        return printed
