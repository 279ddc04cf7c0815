"""The cells of a table, each held against what it should be. One cause makes one finding."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from itertools import groupby
from typing import Any, ClassVar, TypeAlias

import sympy as sp

from derive.claims.base import Claim
from derive.claims.digits import Printed
from derive.claims.slips import slip
from derive.latex import to_latex
from derive.ledger import to_data
from derive.ledger.exhibits import Table
from derive.ledger.records import Finding, Severity, Step, Verdict
from derive.witnesses.idle import without_idle
from derive.witnesses.numerics import NotConverged, Outcome, compare
from derive.witnesses.requirement import value_of

Place: TypeAlias = tuple[int, int]  # row and column
Method: TypeAlias = Mapping[int, tuple[sp.Expr, ...]]  # for a column, the formula of each row
_SLIGHT = sp.Rational(1, 100)  # a method that is off by less than this everywhere has only rounded something


@dataclass(frozen=True)
class Expected:
    value: sp.Rational
    margin: sp.Rational = sp.S.Zero  # for sampling error, and for the rounding of other cells

    def fits(self, printed: Printed) -> bool:
        return printed.matches(self._nearest(printed))

    def nearly_fits(self, printed: Printed) -> bool:
        return printed.off_by_last_digit(self._nearest(printed))

    def _nearest(self, printed: Printed) -> sp.Rational:
        return min(max(printed.value, self.value - self.margin), self.value + self.margin)


Expectations: TypeAlias = dict[Place, Expected]


@dataclass(frozen=True)
class _Fault:
    place: Place
    printed: Printed
    derived: str
    slip: str
    slight: bool = False


@dataclass(frozen=True, kw_only=True)
class Cells(Claim):
    """Cells that can be recomputed, from data or from other cells."""

    kind = "table"
    agreement: ClassVar[str] = "to their printed digits"

    table: Table
    method: Method
    readings: Mapping[str, Method] = field(default_factory=dict)  # what else the authors may have computed
    columns: Mapping[sp.Symbol, tuple[str, ...]] = field(default_factory=dict)  # those that formulas use
    elsewhere: tuple[Table, ...] = ()  # the tables that a cell may have been copied from
    follows: str | None = None  # the finding whose formula the readings use as printed

    @property
    def how(self) -> str:
        return "recomputation in ball arithmetic"

    def expected(self, method: Method) -> Expectations:
        return {place: self._recomputed(formula, place[0]) for place, formula in self.formulas(method)}

    def formulas(self, method: Method) -> Iterator[tuple[Place, sp.Expr]]:
        for row in range(len(self.table.rows)):
            for column, formulas in method.items():
                if self.table.rows[row][column]:
                    yield (row, column), formulas[row]

    def cell(self, place: Place) -> Printed:
        return Printed.of(self.table.rows[place[0]][place[1]])

    def decide(self) -> Finding:
        derived = self.expected(self.method)
        others = {says: self.expected({**self.method, **method}) for says, method in self.readings.items()}
        best = min([derived, *others.values()], key=lambda expected: len(self._misfits(expected)))
        slips = [self._slip(place, best[place]) for place in self._misfits(best)]
        gross = {fault.place for fault in slips if not fault.slight}
        spoilt = self._misfits(derived) if best is not derived else []
        if set(spoilt) - gross:
            slips = [fault for fault in slips if not fault.slight or fault.place not in spoilt]
            whole = self._spoilt(spoilt, gross, derived, others, best)
        elif (
            best is derived and len(slips) > 2 and (factor := self._factor([f.place for f in slips], derived))
        ):
            faults = [replace(fault, slip=factor, slight=False) for fault in slips]
            return self._flagged(self.locator, faults, f"{len(faults)} cells show {factor}.")
        else:
            whole = self._confirmed(len(derived), len(slips))
        groups = groupby(sorted(slips, key=_cause), _cause)
        note = " That is by the method that reproduces the other cells." if best is not derived else ""
        if any(formula.has(*self.columns) for _, formula in self.formulas(self.method)):
            note += " It may as well lie in a cell that this one is computed from."
        apart = [self._slipped(list(faults), note) for _, faults in groups]
        return replace(whole, evidence=whole.evidence | {"apart": to_data(apart)}) if apart else whole

    def _recomputed(self, formula: sp.Expr, row: int) -> Expected:
        """A column that `where` ties to a symbol is exact; any other is rounded, and its rounding counts."""
        cells = {symbol: Printed.of(texts[row]) for symbol, texts in self.columns.items()}
        rounded = formula.free_symbols & set(cells)
        formula = formula.subs(
            {s: v.xreplace({c: cells[c].value for c in cells}) for s, v in self.domain.ties.items()}
        )
        point = {symbol: cells[symbol].value for symbol in rounded}
        formula = without_idle(formula, formula.free_symbols - rounded, self.domain)
        exact = formula.xreplace(point)
        if exact.is_Rational:
            value = exact
        elif compare(value := value_of(exact, 36), exact, {}).outcome is not Outcome.EQUAL:
            raise NotConverged("a cell could not be recomputed")
        shares = (abs(value_of(formula.diff(s).xreplace(point), 6)) * cells[s].unit / 2 for s in rounded)
        return Expected(value, sum(shares, sp.S.Zero))

    def _misfits(self, expected: Expectations) -> list[Place]:
        return [place for place, wanted in expected.items() if not wanted.fits(self.cell(place))]

    def _slip(self, place: Place, wanted: Expected) -> _Fault:
        printed = self.cell(place)
        fault = _Fault(place, printed, printed.rewritten(wanted.value), "")
        if wanted.nearly_fits(printed):
            return replace(fault, slip="the last digit", slight=True)
        if found := slip(printed, wanted.fits):
            return replace(fault, slip=found[0], derived=found[1].text)
        row, column = place
        for table in self.elsewhere if printed.digits > 2 else ():
            if table != self.table and printed.text in [
                cells[column] for cells in table.rows[row : row + 1] if column < len(cells)
            ]:
                return replace(fault, slip=f"a copy from the same place in {table.locator}")
        return fault

    def _factor(self, places: list[Place], expected: Expectations) -> str:
        """A factor that explains all these cells, if one does."""
        sharpest = max(places, key=lambda place: self.cell(place).digits)
        if not expected[sharpest].value or not (
            ratio := self.cell(sharpest).value / expected[sharpest].value
        ):
            return ""
        factor = sp.nsimplify(ratio, rational=True).limit_denominator(10) if abs(ratio) > 0.1 else ratio
        scaled = ((Expected(expected[p].value * factor, expected[p].margin * abs(factor)), p) for p in places)
        if all(wanted.nearly_fits(self.cell(place)) for wanted, place in scaled) and factor != 1:
            return f"a constant factor of {factor if factor.q <= 10 else f'{float(factor):.3g}'}"
        return ""

    def _confirmed(self, count: int, slips: int) -> Finding:
        if slips == count:
            return self.finding(
                Verdict.STATED, "Each cell is reported on its own.", evidence=self._evidence([])
            )
        reason = f"All {count} cells agree {self.agreement}."
        if slips:
            reason = f"{count - slips} of {count} cells agree {self.agreement}; the rest are listed apart."
        return self.finding(Verdict.CONFIRMED, reason, evidence=self._evidence([]), steps=self._steps())

    def _spoilt(
        self,
        places: list[Place],
        gross: set[Place],
        derived: Expectations,
        others: dict[str, Expectations],
        best: Expectations,
    ) -> Finding:
        says = next(says for says, expected in others.items() if expected is best)
        slight = all(abs(best[p].value - derived[p].value) < _SLIGHT * abs(derived[p].value) for p in places)
        cause = self._factor([p for p in places if p not in gross], derived) or says
        faults = [
            _Fault(p, self.cell(p), self.cell(p).rewritten(derived[p].value), cause, slight) for p in places
        ]
        readings = [
            {
                "says": says,
                "value": self.cell(places[0]).rewritten(other[places[0]].value),
                "reproduces": other is best,
            }
            for says, other in others.items()
        ]
        reason = f"{len(places)} of {len(derived)} cells differ{'s' * (len(places) == 1)}" + (
            f" by {cause}" if cause != says else ""
        )
        finding = self._flagged(self.locator, faults, f"{reason}. The print is reproduced by {says}.")
        evidence = finding.evidence | {"readings": readings}
        return replace(
            finding, evidence=evidence, cause=None if slight else self.follows, steps=self._steps()
        )

    def _slipped(self, faults: list[_Fault], note: str) -> Finding:
        first = faults[0]
        row = f"row {first.place[0] + 1}" if len(self.table.rows) > 1 else ""
        where = ", ".join(filter(None, [row, self.table.columns[first.place[1]]]))
        detail = where if len(faults) == 1 else "last digits" if first.slight else row or where
        reason = (
            f"The slip is {first.slip}."
            if first.slip
            else f"It does not agree {self.agreement.replace('their', 'its')}."
        )
        finding = self._flagged(f"{self.locator}, {detail}", faults, reason + note)
        finding = replace(finding, evidence=finding.evidence | {"slip": first.slip})
        return replace(finding, severity=Severity.DIGIT if first.slight else Severity.TYPO)

    def _flagged(self, locator: str, faults: list[_Fault], reason: str) -> Finding:
        slight, first = all(fault.slight for fault in faults), faults[0]
        shown = faults if len(faults) <= 6 else faults[:1]
        printed, correction = (
            ", ".join(texts) for texts in zip(*((f.printed.text, f.derived) for f in shown), strict=True)
        )
        at = {r"\text{row}": str(first.place[0] + 1), r"\text{column}": str(first.place[1] + 1)}
        example = {"at": at, "printed": first.printed.text, "derived": first.derived}
        finding = self.finding(
            Verdict.SUSPECT if slight else Verdict.REFUTED,
            reason,
            printed=printed,
            correction=correction,
            marks=((0, len(printed)),),
            correction_marks=((0, len(correction)),),
            severity=Severity.DIGIT if slight else Severity.RESULT,
            evidence=self._evidence(faults) | {"counterexample": example},
        )
        return self.qualified(replace(finding, locator=locator)) if locator != self.locator else finding

    def _evidence(self, faults: list[_Fault]) -> dict[str, Any]:
        cells = [
            {
                "row": f.place[0],
                "column": f.place[1],
                "printed": f.printed.text,
                "derived": f.derived,
                "slip": f.slip,
            }
            for f in faults
        ]
        checked = sum(1 for _ in self.formulas(self.method))
        return {
            "method": self.how,
            "table": self.table.locator,
            "columns": sorted(self.method),
            "points": checked,
            "cells": cells,
        }

    def _steps(self) -> tuple[Step, ...]:
        short = ((column, to_latex(formulas[0])) for column, formulas in list(self.method.items())[:4])
        return tuple(
            Step(f"The column {self.table.columns[column]} is", latex)
            for column, latex in short
            if len(latex) < 400
        )


def _cause(fault: _Fault) -> tuple[str, Place]:
    """Last digits are reported together, and so are the cells of a row that were copied at once."""
    row, column = fault.place
    return (
        (fault.slip, (0, 0)) if fault.slight else (fault.slip, (row, 0 if "copy" in fault.slip else column))
    )
