"""The parts of an outcome that are only words."""

from derive.judge.claims import Claim
from derive.judge.terms import name, names
from derive.judge.trial import Trial
from derive.ledger.records import Verdict
from derive.notes.language import Form
from derive.notes.records import Outcome


def unsettled(needs: str) -> Outcome:
    return Outcome(Verdict.UNDECIDED, f"Not settled: it needs {needs}.", needs, steps=1)


def what_it_states(claim: Claim) -> str:
    if claim.gives_a_law:
        return f"It gives ${claim.note.parts[1]}$ its law."
    return f"It defines ${' '.join(claim.formula.members[0].strip(' &').split())}$."


def whole_of(claim: Claim, member: int) -> tuple[tuple[int, int, int]]:
    return ((member, 0, len(claim.formula.members[member])),)


def part_of(claim: Claim, member: int) -> str:
    text = " ".join(claim.formula.members[member].replace("&", "").split())
    return f"${text}$" if len(text) < 60 else f"member {member + 1}"


def unknown(trial: Trial) -> list[str]:
    """The functions of which nothing is known, and the names that only the member has."""
    declared = {*trial.laws, *trial.claim.meanings.arbitrary}
    functions = [text for text in trial.functions if text not in declared]
    own = (
        sorted(x for x in trial.strays[0] if x[-1] not in "(#")
        if not trial.step.is_sanity and trial.claim.note.form is not Form.SOLVES
        else _own(trial) * (not trial.step.is_sanity)
    )
    if trial.step.other is not None and trial.claim.is_a_name(trial.step.other):
        own += sorted(x for x in trial.strays[1] if x[-1] not in "(#" and x == trial.open[1].value)
    return [
        text.partition("[")[0] + "(…)" * ("[" in text) for text in (*functions, *(x.rstrip("_") for x in own))
    ]


def _own(trial: Trial) -> list[str]:
    """The names of a solution that its equation lacks."""
    known = names(*trial.step.sides(name("solution")))
    return sorted(x for x in trial.term.free - known if x[-1] not in "(#")


def lacking(trial: Trial) -> str:
    texts = list(dict.fromkeys(unknown(trial)))[:3]
    return f"the meaning of {', '.join(f'${text}$' for text in texts)}" * bool(texts)
