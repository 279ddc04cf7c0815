"""What the judge is given, as plain data: formulas as LaTeX, and notes. There is no prose in it."""

import re
from dataclasses import dataclass, field, replace
from typing import Any, Self

from derive.ledger.records import Verdict
from derive.notes.language import Note
from derive.tex.lexer import spliced

Span = tuple[int, int]
CITED = re.compile(r"⟨(\d+)\.(\d+)⟩")  # a citation, once it is resolved: a formula's key, and a member
SUPPOSED = "supposed"  # the kind of a name to which the formula's own sentence gives a value
LONE = "lone"  # and of one that no other formula has
_SIGNS = {
    "<=": r"\le",
    ">=": r"\ge",
    "!=": r"\ne",
    "~=": r"\approx",
    "∝": r"\propto",
    "~": r"\sim",
    "->": r"\to",
}


@dataclass(frozen=True)
class Premise:
    """What the document says of the names in a formula."""

    text: str  # a condition, or the name that has the kind
    kind: str = ""
    near: bool = True  # beside the formula, or in its sentence
    declared: bool = False  # by a comment
    block: int = field(default=-1, compare=False, repr=False)


@dataclass(frozen=True)
class Formula:
    """One chain of members and relations."""

    key: int = 0  # they count up through the document
    address: str = ""
    members: tuple[str, ...] = ()
    relations: tuple[str, ...] = ()
    premises: tuple[Premise, ...] = ()
    is_conditional: bool = False  # the text only supposes it, for a while
    # Where it stands, on which no outcome depends.
    block: int = field(default=-1, compare=False, repr=False)
    spans: tuple[Span, ...] = field(default=(), compare=False, repr=False)  # of the members, in that block
    place: str = field(default="", compare=False, repr=False)  # FILE:LINE
    start: str = field(default="", compare=False, repr=False)  # enough of its text to know it again
    is_display: bool = field(default=False, compare=False, repr=False)  # and no mere condition beside one

    @property
    def latex(self) -> str:
        signs = (_SIGNS.get(sign, sign) for sign in ("", *self.relations))
        return " ".join(" ".join(f"{sign} {m}" for sign, m in zip(signs, self.members, strict=True)).split())


@dataclass(frozen=True)
class Claim:
    """A note about a formula, with its citations resolved."""

    note: Note
    key: int
    scope: tuple[int, ...] = ()  # which of the sheet's claims hold for it, the latest last
    needs: tuple[int, ...] = ()  # the formulas that it may use
    after: tuple[int, ...] = ()  # the claims that are judged before it
    is_written: bool = True  # in a file or a comment, and not only read from the text
    is_asked: bool = True  # or else it is judged only for the sake of another


@dataclass(frozen=True)
class Sheet:
    """All the notes of a document."""

    formulas: tuple[Formula, ...] = ()  # every one, by its key
    claims: tuple[Claim, ...] = ()  # and the notes that are about no formula, whose key is -1
    faults: tuple[tuple[str, str, str], ...] = ()  # of each note that cannot be used: place, text and cause
    moved: tuple[tuple[str, str, str], ...] = ()  # the same, of those whose formula was found elsewhere
    given: tuple[tuple[Note, int], ...] = ()  # by the text, each with its formula or the next
    pinned: tuple[int, ...] = ()


@dataclass(frozen=True)
class Known:
    """What has been found of a formula."""

    key: int
    verified: bool = False
    open: bool = False  # its note was not settled
    wrong: "Case | None" = None  # it is flagged and has no correction: this is how to derive it
    anew: bool = False  # it gives its variable a new law
    unsure: bool = False  # its correction is one of several that would do


@dataclass(frozen=True)
class Case:
    """All that one outcome depends on. The formulas are as corrected."""

    note: Note
    key: int
    formulas: tuple[Formula, ...]
    scope: tuple[tuple[Note, int], ...] = ()  # each with the key of its formula, or -1
    known: tuple[Known, ...] = ()
    forgotten: tuple[tuple[str, int], ...] = ()  # a name, and the first formula that may define it


Change = tuple[int, int, int, str]  # a member, a span of it, and what is to stand there


@dataclass(frozen=True)
class Outcome:
    """Of one case. It knows no place in the document."""

    verdict: Verdict
    reason: str = ""  # prose
    needs: str = ""  # prose: what would settle it
    changes: tuple[Change, ...] = ()  # that correct it
    edits: int = 0  # how many slips those undo; 0 if a member was derived anew
    marked: tuple[tuple[int, int, int], ...] = ()  # the spans that are wrong, or were not read, by member
    steps: int = 0
    settled: int = 0
    domain: tuple[str, ...] = ()
    uses: tuple[int, ...] = ()
    guesses: tuple[str, ...] = ()
    readings: tuple[tuple[str, str], ...] = ()
    evidence: dict[str, Any] = field(default_factory=dict)
    note: Note | None = None  # that a search found in place of the case's own
    is_law: bool = False  # it gives its variable a law, and was only asked to be one
    passed: bool = False  # and it is one
    anew: bool = False
    abstract: bool = False  # it is about what the judge has no terms for
    interrupted: bool = False

    @classmethod
    def lost(cls, reason: str, needs: str) -> Self:
        return cls(Verdict.UNDECIDED, reason, needs, steps=1, interrupted=True)


@dataclass(frozen=True)
class Dispute:
    """A formula that nothing bears out, and the cases that use it and fail."""

    key: int
    own: Case | None  # that it gives a law, which must stay so
    failing: tuple[Case, ...]


@dataclass(frozen=True)
class Amendment:
    """An edit of a cited formula, and which of the cases that failed it mends."""

    changes: tuple[Change, ...] = ()
    mended: tuple[int, ...] = ()
    interrupted: bool = False

    @classmethod
    def lost(cls, *_: str) -> Self:
        return cls(interrupted=True)


def corrected(formula: Formula, changes: tuple[Change, ...]) -> Formula:
    members = (
        spliced(text, [c[1:] for c in changes if c[0] == n])[0] for n, text in enumerate(formula.members)
    )
    return replace(formula, members=tuple(members))


def with_changes(case: Case, key: int, changes: tuple[Change, ...]) -> Case:
    return replace(case, formulas=tuple(corrected(f, changes) if f.key == key else f for f in case.formulas))
