"""The verdict on one step, with all that it rests on."""

from dataclasses import dataclass
from typing import Any

from derive.argument.judging.verdicts import Flaw
from derive.argument.meaning.reading import Read
from derive.argument.trials.link import Link
from derive.argument.trials.mending import Mend
from derive.argument.trials.trial import Trial
from derive.claims.repair import Repair
from derive.ledger.records import Span, Verdict
from derive.theory.facts import Fact


@dataclass(frozen=True)
class Outcome:
    verdict: Verdict
    reason: str = ""
    needs: str = ""
    span: Span | None = None  # what is wrong, or cannot be read
    repairs: tuple[tuple[int, Repair], ...] = ()  # each with the start of its member
    link: Link | None = None
    read: Read | None = None
    trial: Trial | None = None
    guesses: tuple[str, ...] = ()
    facts: tuple[Fact, ...] = ()  # that it rests on, besides those of its reading
    premise: Mend | None = None  # an edit of one of its premises that would mend it
    mend: Mend | None = None  # of one of its members
    blamed: int = 1  # which of its two members
    interrupted: bool = False
    chooses: bool = False  # it holds under just one of the parametrisations of a named law
    disputed: bool = False  # its law gives another value, though that is too little for a flag
    passed: bool = False  # it is a definition, which passed the test that any such must pass

    @property
    def is_settled(self) -> bool:
        return self.verdict.verified or self.verdict.flagged


def undecided(link: Link, needs: str, reason: str = "") -> Outcome:
    return Outcome(Verdict.UNDECIDED, reason, needs, link=link)


def stated(link: Link) -> Outcome:
    return Outcome(Verdict.STATED, link=link)


def flawed(flaw: Flaw, reason: str, **details: Any) -> Outcome:
    return Outcome(Verdict.SUSPECT, reason, guesses=(flaw.value,), **details)
