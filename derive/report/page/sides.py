"""The two sides that a finding compared, and the point at which it did."""

from dataclasses import dataclass
from typing import Any

import sympy as sp

from derive.errors import DeriveError
from derive.ledger.records import Finding
from derive.symbolic.encoding import decode


@dataclass(frozen=True)
class Sides:
    printed: sp.Expr
    derived: sp.Expr
    point: dict[sp.Basic, Any]  # a number for each symbol, and a tuple of them for each sample


def sides_of(finding: Finding) -> Sides | None:
    if not (recorded := finding.evidence.get("recheck")):
        return None
    try:
        point = dict(
            (sp.IndexedBase(name), tuple(map(decode, value)))
            if isinstance(value, list)
            else (sp.Symbol(name), decode(value))
            for name, value in recorded["at"].items()
        )
        return Sides(decode(recorded["printed"]), decode(recorded["derived"]), point)
    except DeriveError:  # a function of the script's own, which only the script can define
        return None
