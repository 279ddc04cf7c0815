"""A printed number is right to its printed digits."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from decimal import Decimal
from typing import Any

import sympy as sp

from derive.claims.base import Claim, recheck
from derive.claims.digits import Printed
from derive.claims.slips import slip
from derive.latex import Unreadable, to_latex
from derive.ledger.records import Finding, Severity, Verdict
from derive.witnesses.idle import without_idle
from derive.witnesses.numerics import Outcome, compare, evaluate
from derive.witnesses.requirement import value_of


@dataclass(frozen=True, kw_only=True)
class Number(Claim):
    kind = "number"

    derived: sp.Expr
    approximate: bool = False  # "about 70%": trailing zeros are not significant
    readings: Mapping[str, sp.Expr] = field(default_factory=dict)  # what else the authors may have computed

    def decide(self) -> Finding:
        printed = self._printed()
        derived = self.derived.subs(self.domain.ties)
        derived = without_idle(derived, derived.free_symbols, self.domain)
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
            to_latex(symbol): _decimal(v)
            for symbol, v in self.domain.ties.items()
            if self.derived.has(symbol)
        }
        example = {"at": at, "printed": printed.plain, "derived": shown}
        correction = printed.rewritten(value)
        readings = [self._tried(says, other, printed) for says, other in self.readings.items()]
        if reproducing := [reading["says"] for reading in readings if reading["reproduces"]]:
            explanation = f". The printed number is reproduced by {'; or by '.join(reproducing)}."
        elif last_digit:
            explanation = ": only the last digit differs."
        else:
            found = slip(printed, lambda number: number.matches(value))
            explanation = f": the slip is {found[0]}." if found else "."
        return self.finding(
            Verdict.SUSPECT if last_digit else Verdict.REFUTED,
            f"The value is {shown}{explanation}",
            severity=Severity.DIGIT if last_digit else Severity.RESULT,
            correction=correction,
            marks=((0, len(self.printed)),),
            correction_marks=((0, len(correction)),),
            evidence={"method": separation.method, "counterexample": example, **again}
            | ({"readings": readings} if readings else {}),
            **details,
        )

    def _tried(self, says: str, reading: sp.Expr, printed: Printed) -> dict[str, Any]:
        number = reading.subs(self.domain.ties)
        number = without_idle(number, number.free_symbols, self.domain)
        value = evaluate(number, {}).text(printed.digits + 1)
        return {"says": says, "value": value, "reproduces": printed.matches(value_of(number))}

    def _printed(self) -> Printed:
        member, *others = self.read().members
        if others or member.unit is None:
            raise Unreadable("one number is expected", (0, len(self.printed)))
        printed = Printed(self.printed, member.expression, member.unit)
        while self.approximate and printed.value and (printed.value / printed.unit) % 10 == 0:
            printed = replace(printed, unit=printed.unit * 10)
        return printed


def _decimal(value: sp.Expr) -> str:
    """84.6 rather than 423/5."""
    return (
        f"{Decimal(value.p) / value.q:f}" if value.is_Rational and 10**9 % value.q == 0 else to_latex(value)
    )
