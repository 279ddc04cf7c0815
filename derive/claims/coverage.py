"""An event has a stated probability: the coverage of an interval, or the size or the power of a test."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from difflib import SequenceMatcher
from itertools import pairwise
from typing import Any

import sympy as sp

from derive.claims.averages import UNIFORM
from derive.claims.base import Claim, expressions
from derive.claims.identity import corrected, in_own_terms
from derive.claims.repair import Repair
from derive.latex import Member, Unreadable, read, to_latex
from derive.ledger.records import Finding, Step, Verdict
from derive.witnesses.numerics import NotConverged
from derive.witnesses.requirement import Requirement, witness

SENSES = ("exact", "conservative", "asymptotic")
_RUNS, _CHECKING_RUNS = 40_000, 2000
_REACH = 5  # standard errors; chance goes beyond them once in a million
_EXACT = 1e-9
_IN_THE_LIMIT = 1e-3


@dataclass(frozen=True)
class _Measured:
    setting: Mapping[sp.Basic, sp.Expr]
    nominal: float
    actual: float
    error: float  # the standard error; 0 through a pivot

    def meets(self, sense: str) -> bool:
        margin = _REACH * self.error + (_IN_THE_LIMIT if sense == "asymptotic" else _EXACT)
        return self.nominal - self.actual <= margin and (
            sense == "conservative" or self.actual - self.nominal <= margin
        )

    def evidence(self) -> dict[str, Any]:
        at = {to_latex(symbol): to_latex(value) for symbol, value in self.setting.items()}
        return {
            "at": at,
            "nominal": round(self.nominal, 4),
            "actual": round(self.actual, 4),
            "error": round(self.error, 4),
        }

    @property
    def text(self) -> str:
        return f"{self.actual:.4f}" + (f" ± {self.error:.4f}" if self.error else "")


@dataclass(frozen=True, kw_only=True)
class Coverage(Claim):
    kind = "coverage"

    nominal: sp.Expr
    quantiles: Mapping[sp.Basic, sp.Expr]  # the independent estimates
    settings: tuple[Mapping[sp.Basic, sp.Expr], ...]  # an asymptotic claim is judged at the last
    sense: str = "exact"
    derived: tuple[
        sp.Expr, ...
    ] = ()  # a rising chain: the event if none is printed, else what may replace it

    def decide(self) -> Finding:
        measured = self._measured(self._event(self.printed) if self.printed else _rising(self.derived))
        failures = [m for m in measured[-1 if self.sense == "asymptotic" else 0 :] if not m.meets(self.sense)]
        shown = failures[0] if failures else measured[0]
        method = (
            f"a seeded simulation of {_RUNS:,} runs"
            if shown.error
            else "the exact law of the estimate, and by simulation"
        )
        evidence: dict[str, Any] = {"method": method, "settings": [m.evidence() for m in measured]}
        evidence |= {key: shown.evidence()[key] for key in ("nominal", "actual")}
        steps = tuple(
            Step(f"At {_described(m.setting)} the probability is {m.text}, for a nominal {m.nominal:.4g}.")
            for m in measured
        )
        details: dict[str, Any] = {
            "evidence": evidence,
            "steps": steps,
            "domain": self.domain.latex(*self.domain.ties),
        }
        if not self.printed:
            details["definition"] = " < ".join(map(to_latex, self.derived))
        if not failures:
            reason = {
                "exact": "The probability is the nominal one in each setting tried.",
                "conservative": "The probability is at least the nominal one in each setting tried.",
                "asymptotic": f"It tends to the nominal level, from {shown.text} in the first setting.",
            }[self.sense]
            return self.finding(Verdict.CONFIRMED, reason, **details)
        evidence["counterexample"] = {
            "at": shown.evidence()["at"],
            "printed": f"{shown.nominal:.4g}",
            "derived": shown.text,
        }
        if self.printed and not self.suggestion:
            details |= corrected(self.printed, [((0, len(self.printed)), self._replacement())])
        return self.finding(
            Verdict.REFUTED,
            f"The probability is {shown.text}, not {shown.nominal:.4g}: shown by {method}.",
            **details,
        )

    def _event(self, text: str) -> sp.Basic:
        statement = read(text, self.notation)
        if not statement.relations or set(statement.relations) - {"<", "<=", ">", ">="}:
            raise Unreadable("a chain of inequalities is expected", (0, len(text)))
        links = zip(pairwise(expressions(statement)), statement.relations, strict=True)
        return sp.And(*(sp.Rel(a, b, sign, evaluate=False) for (a, b), sign in links))

    def _replacement(self) -> Repair | None:
        """The derived chain in the paper's notation, if its text has the nominal probability."""
        if not self.derived:
            return None
        members = read(self.printed, self.notation).members
        pairs = zip(members, self.derived, strict=True)
        repair = Repair.of(self.printed, [c for member, new in pairs for c in self._changes(member, new)])
        sense = self.printing(repair.text).sense
        return repair if all(m.meets(sense) for m in self._measured(self._event(repair.text))) else None

    def printing(self, text: str) -> "Coverage":
        """With several estimates, there may be no exact interval."""
        return replace(self, printed=text, sense=self.sense if len(self.quantiles) == 1 else "conservative")

    def _changes(self, member: Member, wanted: sp.Expr) -> list[tuple[int, int, str]]:
        """None, or one declared phrase for another, or else the whole member."""
        start, end = member.span
        text, phrases = self.printed[start:end], self.notation.phrases
        swaps = [(text.index(old), old, new) for old in phrases if old in text for new in phrases]
        swaps.sort(key=lambda swap: -SequenceMatcher(None, *swap[1:]).ratio())
        for at, old, new in [(0, "", ""), *swaps]:
            edited = read(text[:at] + new + text[at + len(old) :], self.notation).members[0].expression
            if (
                edited is not None
                and witness(Requirement(edited, "==", wanted, self.domain), brief=True).verdict.verified
            ):
                return [(start + at, start + at + len(old), new)] if old else []
        return [(start, end, to_latex(in_own_terms(wanted, self.notation)))]

    def _measured(self, event: sp.Basic) -> list[_Measured]:
        return [self._at(event, setting) for setting in self.settings]

    def _at(self, event: sp.Basic, setting: Mapping[sp.Basic, sp.Expr]) -> _Measured:
        import numpy as np

        from derive.witnesses.arrays import on_arrays

        values: dict[sp.Basic, Any] = {}
        for symbol, value in (*setting.items(), *self.domain.ties.items()):
            values.setdefault(symbol, on_arrays(value, values))

        def happens(*uniforms: Any) -> Any:
            pairs = zip(self.quantiles.items(), uniforms, strict=True)
            drawn = {symbol: on_arrays(quantile, {**values, UNIFORM: u}) for (symbol, quantile), u in pairs}
            return np.broadcast_to(on_arrays(event, values | drawn), np.shape(uniforms[0]))

        pivotal = len(self.quantiles) == 1
        runs = _CHECKING_RUNS if pivotal else _RUNS
        # The raw stream of a bit generator is the same in every release of NumPy.
        uniforms = (np.random.PCG64(0).random_raw((len(self.quantiles), runs)) >> 12) * 2.0**-52 + 2.0**-53
        share = float(happens(*uniforms).mean())
        error = (max(share * (1 - share), 1 / runs) / runs) ** 0.5
        exact = _measure(happens) if pivotal else share
        if abs(exact - share) > _REACH * error:
            raise NotConverged("simulation does not bear out the exact probability")
        used = sp.Tuple(event, self.nominal, *self.quantiles.values())
        setting = {s: v for s, v in setting.items() if used.has(s.base if isinstance(s, sp.Indexed) else s)}
        return _Measured(setting, float(on_arrays(self.nominal, values)), exact, 0 if pivotal else error)


def _measure(happens: Any) -> float:
    """The length of the part of (0, 1) on which the event happens."""
    import numpy as np
    from scipy.special import ndtr

    from derive.witnesses.arrays import bisect

    grid = ndtr(np.linspace(-7, 7, 281))
    inside = happens(grid)
    (turns,) = np.nonzero(inside[1:] != inside[:-1])
    ends = [0, *(bisect(happens, grid[turns], grid[turns + 1]) if len(turns) else ()), 1]
    return float(np.diff(ends)[0 if inside[0] else 1 :: 2].sum())


def _rising(chain: tuple[sp.Expr, ...]) -> sp.Basic:
    return sp.And(*(sp.Lt(a, b, evaluate=False) for a, b in pairwise(chain)))


def _described(setting: Mapping[sp.Basic, sp.Expr]) -> str:
    return (
        ", ".join(f"${to_latex(symbol)} = {to_latex(value)}$" for symbol, value in setting.items())
        or "these values"
    )
