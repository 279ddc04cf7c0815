"""The edit of a cited formula that would mend the notes that cite it."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace

from derive.judge.choices import likeliest
from derive.judge.claims import Claim
from derive.judge.definitions import Definitions, result_of
from derive.judge.repair import Edits
from derive.judge.terms import Open, Term, name, put, rewritten
from derive.judge.trial import Probe, Trial
from derive.judge.verdicts import judge
from derive.latex import Edit, Unreadable
from derive.latex.survey import survey
from derive.ledger.records import Verdict
from derive.notes.records import Amendment, Case, Dispute, with_changes
from derive.witnesses.limits import OutOfTime, time_limit

_WORK, _MOST_TRIED = 250_000, 4


def amendment(dispute: Dispute, seconds: float) -> Amendment:
    """The cheapest edit that mends the most of the failing cases."""
    key, own, failing, best = dispute.key, dispute.own, dispute.failing, Amendment()
    with suppress(Open, Unreadable, OutOfTime, RecursionError), time_limit(seconds):
        for n, changes in enumerate(_candidates(key, failing[0])):
            if not own or judge(with_changes(own, key, changes), seconds).verdict is Verdict.STATED:
                mended = tuple(
                    m
                    for m, case in enumerate(failing)
                    if judge(with_changes(case, key, changes), seconds).verdict.verified
                )
                best = Amendment(changes, mended) if len(mended) > len(best.mended) else best
            if len(best.mended) == len(failing) or n == _MOST_TRIED:
                break
    return best


@dataclass
class _Failure:
    trial: Trial
    probes: list[Probe]
    spent: int = 0

    def is_mended(self, body: Term) -> bool:
        names = self.trial.claim.meanings.tagged[1]

        def edited(part: Term) -> Term:
            if part.kind == "tagged" and len(part.args) != len(names) + 1:
                raise Open("a formula that is cited in one way")
            return put(body, dict(zip(names, part.args[1:], strict=True))) if part.kind == "tagged" else part

        for probe in self.probes:
            sides = [
                self.trial.closed(rewritten(side, edited, kind="tagged"), probe.turn)
                for side in self.trial.open
            ]
            values = []
            for side in sides:
                values.append(probe.point.number(side))
                self.spent += probe.point.work[0] + side.size // 4
            if not (values[0] and self.trial.is_met(values[0], values[1])):
                return False
        return True


def _candidates(key: int, case: Case) -> Iterator[tuple[tuple[int, int, int, str], ...]]:
    definitions = Definitions(case)
    plain = likeliest(case, definitions)
    if plain.choices.kept:
        return
    claim = Claim(case, definitions, replace(plain.choices, tagged=key), plain.up_to)
    trials = (Trial(claim, step) for step in claim.steps)
    trial = next((t for t in trials if t.glance() is False), None)
    if not trial or not any("tagged" in side.kinds for side in trial.open):
        return
    probes = [p for p in trial.probes(trial.world.points(), 3) if p.is_met is not None]
    failure, formula, meanings = _Failure(trial, probes), definitions.formulas[key], claim.meanings
    member = result_of(formula)[0]
    text = definitions.text(formula.members[member])
    letters = [
        x
        for x in dict.fromkeys(survey(" ".join(claim.formula.members)).names)
        if name(x) in meanings.tagged[1]
    ]
    found = Edits(text.latex, meanings.tree(formula.members[member]), meanings.style, letters)
    meanings.origin = key
    edit: Edit
    for edit in found.all if probes else ():
        if failure.spent > _WORK:
            return
        with suppress(Open, Unreadable):
            tree, changes = found.tree_of(edit), text.in_print(edit.changes)
            body = tree and meanings.term(tree, meanings.tagged[0])
            # An edit that takes a name out only makes a special case.
            if (
                body
                and changes
                and {x.value for x in meanings.tagged[1]} <= body.free
                and failure.is_mended(body)
            ):
                yield tuple((member, *change) for change in changes)
