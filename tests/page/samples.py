"""The committed ledgers, and records for what a small script cannot quickly produce."""

from pathlib import Path

from derive import ledger
from derive.ledger.exhibits import Curve, Figure, Table
from derive.ledger.records import Argument, Audit, Finding, Result, Severity, Source, Step, Verdict

LEDGERS = [
    ledger.loads(path.read_bytes(), path.name)
    for path in sorted((Path(__file__).parents[2] / "verified").glob("*.json"))
]

TABLE = Table("table 1", "Estimates of $R$.", ("$n$", "estimate"), (("5", "0.7667"), ("15", "170452")))
CELL = Finding(
    "tabled",
    "table 1, row 2",
    Verdict.REFUTED,
    "170452",
    "1704520",
    reason="The slip is a lost digit.",
    severity=Severity.TYPO,
    evidence={
        "table": "table 1",
        "cells": [{"row": 1, "column": 1, "printed": "170452", "derived": "1704520", "slip": "a lost digit"}],
        "readings": [{"says": "a one-sided quantile", "value": "3.036e-7", "reproduces": True}],
    },
)
LEVEL = Finding(
    "tabled",
    "eq 14",
    Verdict.REFUTED,
    kind="coverage",
    severity=Severity.RESULT,
    evidence={"nominal": 0.95, "actual": 0.9},
)
TABLED = Audit(Source("tabled", "A paper with a table", tables=(TABLE,)), (LEVEL, CELL))

ODD = "<script>alert(1)</script>\"'><img src=x onerror=alert(2)>&lt; {{ 7*7 }}"
_MATH = rf"\text{{{ODD}}} \href{{javascript:alert(3)}}{{x}} \operatorname{{<b>}} <i> \style{{color:red}}{{y}}"
_PROSE = f"{ODD} ${_MATH}$"
_EVIDENCE = {
    "method": _PROSE,
    "counterexample": {"at": {_MATH: _MATH}, "printed": ODD, "derived": ODD},
    "readings": [{"says": _PROSE, "value": ODD}],
    "recheck": {"printed": f"Symbol({ODD!r})", "derived": "1", "at": {ODD: "2"}},
}
MARKUP_EVERYWHERE = Audit(
    Source(
        ODD,
        ODD,
        _PROSE,
        (Table(ODD, _PROSE, (_PROSE,), ((ODD,),)),),
        (Figure(ODD, _PROSE, "x", 0, 1, (Curve(_PROSE, "x"),), _PROSE, _PROSE),),
    ),
    (
        Finding(
            *(ODD, ODD, Verdict.REFUTED, _MATH, _MATH),
            **dict.fromkeys(("about", "reason", "reading"), _PROSE),
            subject=_MATH,
            definition=_MATH,
            marks=((3, 20),),
            domain=(_MATH,),
            steps=(Step(_PROSE, _MATH + "+1"),),
            evidence=_EVIDENCE,
        ),
        Finding(ODD, ODD, Verdict.UNREADABLE, ODD, reason=ODD, cause=ODD),
    ),
    (Result(ODD, ODD, Verdict.PROVED, _PROSE, (Argument(ODD, _MATH, ODD),), latex=_MATH, erratum=_PROSE),),
)
