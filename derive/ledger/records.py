"""What an audit produces, as plain data. Nothing here needs SymPy.

Fields described as *prose* are plain text with `$...$` mathematics. Fields described as *encoded*
hold an expression in the text form of `derive.symbolic.encoding`.
"""

from dataclasses import dataclass, field
from enum import StrEnum
from typing import Any

from derive.ledger.exhibits import Figure, Table

Span = tuple[int, int]
MORE_TIME = {"needs": ["a larger --time-limit"]}  # the evidence of what was stopped by the clock
NOTE = "note"  # the kind of a finding on a note, which is no formula


class Verdict(StrEnum):
    PROVED = "proved"
    CONFIRMED = "confirmed"
    REFUTED = "refuted"
    SUSPECT = "suspect"
    UNDECIDED = "undecided"
    UNREADABLE = "unreadable"
    STATED = "stated"

    @property
    def verified(self) -> bool:
        return self in (Verdict.PROVED, Verdict.CONFIRMED)

    @property
    def flagged(self) -> bool:
        return self in (Verdict.REFUTED, Verdict.SUSPECT)


WORST_FIRST = [
    *map(Verdict, ["refuted", "suspect", "unreadable", "undecided", "confirmed", "proved", "stated"])
]


class Severity(StrEnum):
    """How much a flagged finding matters, most serious first."""

    RESULT = "result"
    TYPO = "typo"
    DIGIT = "digit"
    EXTRACTION = "extraction"


@dataclass(frozen=True)
class Step:
    """One line of a derivation."""

    says: str  # prose
    latex: str = ""


@dataclass(frozen=True)
class Finding:
    """The verdict on one claim, with all that a reader needs to check it."""

    source: str
    locator: str
    verdict: Verdict
    printed: str = ""  # LaTeX as printed; empty for a claim made in words
    correction: str | None = None  # verified LaTeX that can stand in place of `printed`
    line: int | None = None  # in a checked document
    kind: str = "identity"
    about: str = ""  # prose: what is claimed
    subject: str = ""  # LaTeX: the quantity that `printed` is said to equal
    reason: str = ""  # prose: how the verdict was reached
    severity: Severity | None = None
    marks: tuple[Span, ...] = ()  # the faulty parts of `printed`
    correction_marks: tuple[Span, ...] = ()  # the changed parts of `correction`
    domain: tuple[str, ...] = ()  # LaTeX conditions
    definition: str = ""  # LaTeX: the derived side, unevaluated
    steps: tuple[Step, ...] = ()
    # "method": prose. "counterexample": {"at": {LaTeX symbol: LaTeX value}, "printed": "0.4323",
    # "derived": "0.5677"}. "points": how many were compared. A kind of claim may add its own keys.
    # "table": a table's locator, with "cells": [{"row": 0, "column": 2, "printed": "170452", "derived":
    # "1704520", "slip": prose}], the faulty ones. "readings": [{"says": prose, "value": "3.036e-7",
    # "reproduces": true}]. "nominal" and "actual": the stated and the true level of an interval or a test.
    # "recheck": {"printed": encoded, "derived": encoded, "at": {name: encoded, or a list for a sample}}.
    evidence: dict[str, Any] = field(default_factory=dict)
    expression: str | None = None  # encoded: the verified (or corrected) form
    cause: str | None = None  # the locator of an earlier finding whose error this one only repeats
    reading: str | None = None  # prose: how text damaged by extraction was read
    interrupted: bool = False  # a time limit cut the work short, so the verdict may depend on the machine
    # In a checked document, `line` and `column` point at the first mark, and `start` at the start of
    # `printed`. Where macros or layout make the text that was judged differ from `printed`, the evidence
    # has "expanded": {"printed", "marks", "correction", "correction_marks"}, which can be typeset.
    column: int | None = None
    start: tuple[int, int] | None = None
    label: str = ""  # the equation's `\label`

    @property
    def is_settled(self) -> bool:
        """Whether it is verified, is flagged, or has passed the test of a law."""
        return self.verdict.verified or self.verdict.flagged or "passed" in self.evidence


@dataclass(frozen=True)
class Argument:
    name: str  # a Python identifier, and the symbol's name in the encoded expressions
    symbol: str  # LaTeX: the paper's letter
    domain: str  # encoded set: an Interval, or a Range of integers
    sample: bool = False  # a sequence `name[0] ... name[Size(name) - 1]`, each item in `domain`
    size: str = ""  # LaTeX: the paper's letter for the number of those items


@dataclass(frozen=True)
class Result:
    """A formula that is meant for code. Only a verified one gets there, or a `stated` definition."""

    name: str  # "module.function"
    locator: str
    verdict: Verdict
    about: str  # prose
    arguments: tuple[Argument, ...] = ()
    conditions: tuple[str, ...] = ()  # encoded: relations between the arguments
    definition: str = ""  # encoded, unevaluated; a Tuple for a function that returns (lower, upper)
    form: str = ""  # encoded: what code computes, verified equal to `definition`
    alternatives: tuple[str, ...] = ()  # encoded: other forms, each verified likewise
    latex: str = ""  # `form` in the paper's letters
    probability: bool = False  # its values lie in [0, 1]
    ours: bool = False  # the paper lacks it
    erratum: str | None = None  # prose: how it differs from the print
    builds_on: tuple[str, ...] = ()  # locators of the findings that it uses
    reason: str = ""  # prose: how the verdict was reached
    steps: tuple[Step, ...] = ()
    interrupted: bool = False
    model: str = ""  # prose: what it assumes
    place: str = field(default="", compare=False)  # the file and the line that ask for it; no ledger has it

    @property
    def usable(self) -> bool:
        return self.verdict.verified or self.verdict is Verdict.STATED


@dataclass(frozen=True)
class Source:
    id: str
    title: str
    citation: str = ""
    tables: tuple[Table, ...] = ()
    figures: tuple[Figure, ...] = ()


@dataclass(frozen=True)
class Audit:
    """All that is known about one paper, in the paper's order."""

    source: Source
    findings: tuple[Finding, ...]
    results: tuple[Result, ...] = ()
    ignored: int = 0  # the formulas of a checked document that `derive: ignore` skips
    notes: str = ""  # of a checked document, as a file, if that was asked for; no ledger has them
