"""A model that an example assumes fits that example's data."""

from dataclasses import dataclass

import sympy as sp

from derive.claims.base import Claim
from derive.latex import to_latex
from derive.ledger.records import Finding, Verdict
from derive.witnesses.requirement import value_of

_REJECTED, _DOUBTFUL = 1e-3, 1e-2


@dataclass(frozen=True, kw_only=True)
class Fits(Claim):
    """Kolmogorov's test. Parameters fitted to the same data only make it slower to reject."""

    kind = "fit"

    cdf: sp.Lambda
    data: tuple[sp.Expr, ...]

    def decide(self) -> Finding:
        from scipy.special import smirnov

        size = len(self.data)
        levels = sorted((value_of(self.cdf(x).subs(self.domain.ties), 15), x) for x in self.data)
        gaps = [
            (abs(level - share), x, level, share)
            for n, (level, x) in enumerate(levels)
            for share in (sp.Rational(n, size), sp.Rational(n + 1, size))
        ]
        distance, x, level, share = max(gaps)
        p = min(1.0, 2 * float(smirnov(size, float(distance))))
        found = f"Kolmogorov's distance to the {size} values is {float(distance):.2f}, so p ≤ {p:.2g}"
        evidence = {"method": "Kolmogorov's test", "p": float(f"{p:.2g}")}
        definition = to_latex(self.cdf.expr)
        if p >= _DOUBTFUL:
            reason = f"{found}: the model is not rejected."
            return self.finding(
                Verdict.CONFIRMED,
                reason,
                evidence=evidence,
                definition=definition if len(definition) < 300 else "",
            )
        at = {to_latex(self.cdf.variables[0]): f"{float(x):g}"}
        evidence["counterexample"] = {
            "at": at,
            "printed": f"{float(level):.3g} of the model",
            "derived": f"{float(share):.3g} of the data",
        }
        return self.finding(
            Verdict.REFUTED if p < _REJECTED else Verdict.SUSPECT,
            f"{found}: the model does not fit.",
            evidence=evidence,
        )
