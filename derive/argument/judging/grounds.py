"""What a finding rests on, in words: its domain, the formulas used, its guesses, and what would settle it."""

from contextlib import suppress
from dataclasses import replace
from typing import Any

import sympy as sp

from derive.argument.judging.outcome import Outcome
from derive.argument.judging.wording import said
from derive.argument.meaning.expansion import Definition
from derive.argument.meaning.sides import Sides, spelled
from derive.claims.base import recheck
from derive.latex import Foreign, Unclear, Unreadable
from derive.ledger.records import Verdict
from derive.symbolic.linear import Entry
from derive.theory.facts import Fact, Kind, Question, Reach, Sort, Statement
from derive.witnesses.numerics import NumericsError, compare, evaluate
from derive.witnesses.numerics import Outcome as Compared
from derive.witnesses.requirement import Counterexample, distinguished, effort, witness
from derive.witnesses.sampling import instance, numbers


def reason(outcome: Outcome) -> str:
    read, text = outcome.read, outcome.reason
    if outcome.verdict is Verdict.STATED:
        return _stated(outcome) + (f" {text}" if outcome.passed else _unread(outcome))
    if not text:
        return f"Not settled: it needs {needs(outcome)}."
    if read and read.sides and read.sides.antiderivatives:
        text = text.replace("The two sides differ", "The derivatives of the two sides differ")
        text += " The members may differ by a constant." * outcome.verdict.verified
    if read and outcome.verdict.verified:
        text += " It solves the equation before it." * read.reading.converse
        text += f" This takes {read.reading.says}." * bool(read.reading.says)
        text += " Examples stand in for its data, matrices or laws." * bool(
            read.sides and read.sides.has(sp.Indexed)
        )
    return text + (f" This rests on a guess: {outcome.guesses[0]}." if outcome.guesses else "")


def _stated(outcome: Outcome) -> str:
    link = outcome.link
    if link and link.repeated:
        return "It repeats an equation that stands elsewhere."
    if link and link.labels and link.relation in ("=", ":="):
        return f"It is taken to define ${link.texts[link.labels[0]]}$."
    return "A definition, a condition or an equation to be solved."


def _unread(outcome: Outcome) -> str:
    plain = outcome.link.plain if outcome.link else None
    if not plain or plain.faulty is None or not isinstance(error := plain.error, Unreadable):
        return ""
    part = " ".join(plain.texts[plain.faulty].split())
    return "" if isinstance(error, Foreign | Unclear) else f" Its part ${part}$ was not read: {error.reason}."


def needs(outcome: Outcome) -> str:
    """Prose; empty if the step is settled."""
    if outcome.needs or outcome.verdict is not Verdict.UNDECIDED:
        return outcome.needs
    sides = outcome.read.sides if outcome.read else None
    if sides and sides.unbounded:
        return "the limits of the integral"
    if sides and (strays := sorted(sides.strays)[:3]):
        return f"the definition of {', '.join(f'${name}$' for name in strays)}"
    return "what ties its symbols together: the sides differ as they stand"


def comment(outcome: Outcome) -> str:
    """The `derive:` comment that would let the step be judged."""
    link = outcome.link
    read = outcome.read or (link and link.plain)
    if (
        not link
        or not read
        or not read.sides
        or outcome.verdict.verified
        or outcome.passed
        or outcome.verdict is Verdict.REFUTED
    ):
        return ""
    head = link.plain.trees[0]
    if link.labels == (0,) and head and head.kind == "call" and head.text in ("f", "g", "p"):
        return f"derive: {head.text} is the density of X" * (not link.setting.facts(Sort.ROLE))
    if link.labels:
        return f"derive: assume {' '.join(link.texts[link.labels[0]].split())} = ..."
    if (strays := sorted(read.sides.strays)) and not read.sides.has_constant_side:
        return f"derive: assume {strays[0]} = ..."
    loose = [x.name for x in link.worlds(read).loose if x.is_Symbol]
    return rf"derive: assume {', '.join(loose)} \in \mathbb{{R}}" if loose else ""


def domain(outcome: Outcome) -> tuple[str, ...]:
    trial = outcome.trial
    if not (trial and trial.requirement and trial.worlds):
        return ()
    r, own = trial.requirement, trial.worlds.own
    model = trial.worlds.sides.model
    implied = [c for c in model.limits if len(c.free_symbols) == 1 and c.free_symbols <= set(model.ranges)]
    conditions = tuple(c for c in r.domain.conditions if not c.has(*own) and c not in implied)
    shown = replace(r.domain, conditions=conditions)
    named = [x for x in shown.variables(r.left, r.right) if x not in own]
    arrays = [rf"{name} \in \mathbb{{R}}^{{{_size(grid)}}}" for name, grid in model.arrays.items()]
    return (*shown.latex(*named), *arrays)


def _size(grid: sp.Expr) -> str:
    while not grid.args[0].is_Integer:
        grid = grid.args[0]
    columns = grid.args[0]
    return rf"{(len(grid.args) - 1) // columns}" + rf" \times {columns}" * (columns != 1)


def evidence(outcome: Outcome, question: Question) -> dict[str, Any]:
    found: dict[str, Any] = {}
    trial, read = outcome.trial, outcome.read
    if trial:
        found |= trial.evidence | (
            _counterexample(outcome) if trial.check.counterexample else trial.check.evidence()
        )
    guesses = [*outcome.guesses, *(_guessed(outcome) if outcome.verdict.verified or outcome.passed else ())]
    if outcome.premise and isinstance(premise := outcome.premise.target, Definition):
        changes = [list(change) for change in outcome.premise.repair.changes()]
        found["mends"] = {
            "fact": question.facts.index(premise.fact),
            "part": premise.part,
            "changes": changes,
        }
    if outcome.chooses and read:
        found["chooses"] = read.reading.says
    told = {"needs": needs(outcome), "guesses": guesses, "comment": comment(outcome)}
    return (
        found | {key: value for key, value in told.items() if value}
        if read or outcome.needs or guesses or outcome.link
        else found
    )


def _guessed(outcome: Outcome) -> list[str]:
    trial, read = outcome.trial, outcome.read
    found = [guess.says for guess in read.guesses if not guess.mild] if read else []
    if trial and trial.worlds and trial.requirement:
        sets = {spelled(x): trial.requirement.domain.set_of(x) for x in trial.worlds.loose}
        if narrowed := [
            f"${name}$"
            for name, values in sets.items()
            if values not in (sp.S.Complexes, sp.S.Reals, sp.Interval(-sp.oo, sp.oo))
        ]:
            found.append(f"the text gives no range for {', '.join(narrowed)}")
    return found


def uses(outcomes: list[Outcome], question: Question) -> list[dict[str, Any]]:
    """The facts that the verdicts rest on. `fact` is an index into the question's, which tells the place."""
    found: dict[Fact, int] = {}
    for outcome in outcomes:
        read, worlds = outcome.read, outcome.trial and outcome.trial.worlds
        found |= dict.fromkeys(outcome.facts, -1)
        if read and (outcome.verdict is not Verdict.UNDECIDED or outcome.premise):
            found |= dict.fromkeys(read.facts, -1) | {d.fact: d.part for d in read.used}
        if worlds:
            names = set().union(*worlds.sides.names)
            found |= dict.fromkeys((c.fact for c in worlds.binding), 0)
            found |= {
                f: 0
                for name in sorted(names)
                for f in worlds.setting.kinds(name).values()
                if f.kind not in (Kind.FUNCTION, Kind.OWN)
            }
    return [_described(fact, part, question) for fact, part in found.items()]


def understood(statement: Statement, question: Question) -> list[dict[str, Any]]:
    """What was known of a statement that is not settled."""
    return [_described(fact, -1, question) for fact in statement.facts if fact.reach >= Reach.SCOPE][-8:]


def _described(fact: Fact, part: int, question: Question) -> dict[str, Any]:
    index = (
        {}
        if fact not in question.facts
        else {"fact": question.facts.index(fact), "part": part % max(len(fact.parts), 1)}
    )
    return {"says": said(fact, part), "standing": fact.standing.value, **index}


def _counterexample(outcome: Outcome) -> dict[str, Any]:
    """At the simplest point, with the blamed member as the printed side."""
    assert outcome.trial and outcome.trial.requirement and outcome.read and outcome.read.sides
    r, check, sides = outcome.trial.requirement, outcome.trial.check, outcome.read.sides
    cast = outcome.read.reading.cast
    if outcome.blamed and r.relation == "==" and not (cast and cast.itself):
        r = replace(r, left=r.right, right=r.left)
    simpler = witness(r) if effort(r.left - r.right) < 3 else check
    check = simpler if simpler.verdict.flagged and simpler.counterexample else check
    assert check.counterexample
    is_swapped = check is not simpler and r is not outcome.trial.requirement
    found = check.evidence()
    example, point = found["counterexample"], check.counterexample.point
    if is_swapped or (simpler is outcome.trial.check and r is not outcome.trial.requirement):
        example["printed"], example["derived"] = example["derived"], example["printed"]
    if not sides.opaque or all(isinstance(x, sp.Expr | sp.Lambda) for x in point.values()):
        with suppress(Exception):  # not every function of the reader has an encoding
            found |= recheck(*r.sides_at(point))
    if sides.opaque:
        example["at"] = _world(sides, check.counterexample)
        with suppress(NumericsError):
            example |= _entry(outcome, point)
    return found


def _world(sides: Sides, found: Counterexample) -> dict[str, str]:
    """With whole arrays in place of their entries, and without the symbols that are our own."""
    named = {
        x: value
        for x, value in found.point.items()
        if x not in sides.model.sets and not sides.model.slopes.get(x, (x, 0))[1]
    }
    shown = Counterexample(named, found.comparison).evidence()["at"]
    for name, grid in sides.model.arrays.items():
        rows, _, columns = _size(grid).partition(r" \times ")
        with suppress(NumericsError):
            cells = [
                [
                    evaluate(Entry(grid, i + 1, j + 1), numbers(found.point), 8).text(4)
                    for j in range(int(columns or 1))
                ]
                for i in range(int(rows))
            ]
            shown[name] = r"\begin{pmatrix}" + r" \\ ".join(map(" & ".join, cells)) + r"\end{pmatrix}"
    return shown


def _entry(outcome: Outcome, point: dict) -> dict[str, str]:
    """The first entry in which two arrays differ."""
    read = outcome.read
    if not read or not read.size or read.reading.constraint:
        return {}
    arrays = read.arrays[:: -1 if outcome.blamed else 1]
    for i, j in ((i, j) for i in range(1, read.size[0] + 1) for j in range(1, read.size[1] + 1)):
        left, right = (instance(Entry(array, i, j), point) if array != 0 else array for array in arrays)
        if (found := compare(left, right, numbers(point))).outcome in (Compared.LESS, Compared.GREATER):
            printed, derived = distinguished(found.left, found.right)
            return {"printed": f"{printed} in entry ({i}, {j})", "derived": derived}
    return {}
