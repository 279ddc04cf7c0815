"""Verified means that it could have failed. A note that copies its formula, or cites a copy, could not."""

import cmath
import re
from collections import Counter
from contextlib import suppress
from dataclasses import replace

from derive.judge.claims import Claim
from derive.judge.symbolic import to_sympy
from derive.judge.terms import BINDERS, Open, Term, at, name
from derive.judge.trial import Result, Trial
from derive.latex import Unreadable
from derive.notes.language import Form
from derive.notes.records import CITED

_TELLING = 4  # parts; a smaller term is in many a note by chance


def idle(result: Result) -> str:
    """Why a step that holds shows nothing, as what it needs; empty if it does show something."""
    trial, claim = result.trial, result.trial.claim
    if trial.step.is_sanity:
        return ""
    if source := _copied_from(trial):
        return f"a note that verifies {source}, which it only repeats"
    if (
        claim.note.form in (Form.HOLDS, Form.DEFINES)
        or trial.step.other is not None
        or trial.step.member == 0 < len(claim.steps) - 1
    ):
        return ""
    if _retypes(result) or not _depends(result):
        return "a note that derives it from other formulas: this one only retypes it"
    return ""


def example_in(claim: Claim) -> str:
    """A baseline function that the formula prints, and that only a note gives a formula."""
    lets = (note.parts for note in claim.definitions.notes if note.form is Form.LET)
    given = (head[0] for head, value in lets if re.fullmatch(r"[FG]\(.\)", head) and not CITED.search(value))
    return next((text for text in given if text in claim.printed_names), "")


def _copied_from(trial: Trial) -> str:
    """An unverified formula that says just the same. A later one may be the end of its own proof."""
    claim, meanings = trial.claim, trial.claim.meanings
    if trial.step.other is not None and not (
        trial.step.other == 0 and claim.tree(0).kind in ("name", "call", "indexed")
    ):
        return ""
    for key in list(meanings.grounds.formulas):
        known = meanings.known.get(key)
        if key == claim.case.key or (known and (known.verified or known.wrong)):
            continue
        with suppress(Open, Unreadable), meanings.unrecorded():
            cited = _bare(meanings.cited(key, None, claim.bound))
            is_derived = cited is _bare(trial.open[1]) or to_sympy(cited) == to_sympy(trial.open[1])
            is_same = cited is _bare(trial.term) or to_sympy(cited) == to_sympy(trial.term)
            if is_derived and (is_same or key > claim.case.key or bool(known and known.open)):
                return claim.definitions.formulas[key].address
    return ""


def _bare(term: Term) -> Term:
    return _bare(term.args[0]) if term.kind == "within" else term


def _retypes(result: Result) -> bool:
    """Whether the note's own words, with the lets that they use, hold the printed member."""
    trial, claim = result.trial, result.trial.claim
    if trial.term.size < _TELLING:
        return False
    lets = [
        note.parts[1 + (note.form is Form.GIVEN)]
        for note in claim.definitions.notes
        if note.form in (Form.LET, Form.GIVEN)
    ]
    own_words = {
        Form.QUANTITY: (),
        Form.SOLVES: [side for text in claim.note.parts[1:] for side in text.split("=")],
    }
    texts = [
        *own_words.get(claim.note.form, claim.note.parts),
        *(value for _, value in claim.substitutions),
        *lets,
    ]
    probes = [probe for probe in result.probes if probe.is_met and probe.turn == 0][:3]
    printed = (
        trial.sides_of(trial.term, 0)[0] if claim.note.form is not Form.SOLVES else trial.plain(trial.term)
    )
    for text in texts:
        with suppress(Open, Unreadable), claim.meanings.unrecorded():
            own = claim.meanings.read(CITED.sub(r"(+\\text{elsewhere})", text), claim.bound)
            if claim.meanings.grounds.formulas and trial.term not in set(own.parts()) - {own}:
                continue
            for part in _copies(own, trial.term):
                values = ((p.point.number(trial.plain(part)), p.point.number(printed)) for p in probes)
                if part is trial.term or (
                    probes and all(cmath.isclose(a, b, rel_tol=1e-9) for a, b in values)
                ):
                    return True
    return False


def _copies(own: Term, printed: Term) -> list[Term]:
    """The parts of a note that may be the printed term in disguise."""
    found = []
    for part in own.parts():
        if part is printed or (
            part.kind == printed.kind in ("add", "mul") and not Counter(printed.args) - Counter(part.args)
        ):
            return [printed]
        if part.size >= _TELLING and part.kinds.isdisjoint({*BINDERS, "within"}):
            extra, lacking = sorted(part.free - printed.free), sorted(printed.free - part.free)
            found += (
                [part]
                if not extra
                else [at(part, old, name(new)) for old in extra for new in lacking]
                * (len(extra) == len(lacking) == 1)
            )
    return found[:60]


def _depends(result: Result) -> bool:
    """Whether the note works something out, or fails once what it cites is changed."""
    trial, claim = result.trial, result.trial.claim
    if not claim.meanings.grounds.formulas:
        return (
            claim.note.form in (Form.QUANTITY, Form.SOLVES)
            or not trial.open[1].kinds.isdisjoint(BINDERS)
            or _has_a_law(claim)
        )
    if claim.note.form in (Form.QUANTITY, Form.SOLVES) or (
        not CITED.search(" ".join([*claim.note.parts, *(v for _, v in claim.substitutions)])) and trial.effort
    ):
        return True
    with suppress(Open, Unreadable):
        shaken = Claim(claim.case, claim.definitions, replace(claim.choices, shaken=True), claim.up_to)
        step = next(step for step in shaken.steps if step.member == trial.step.member)
        other = Trial(shaken, step, trial.term, termwise=trial.termwise)
        probes = [other.probe(probe.values, probe.turn) for probe in result.probes if probe.is_met][:3]
        return bool(claim.up_to) or not all(probe.is_met for probe in probes)
    return True


def _has_a_law(claim: Claim) -> bool:
    """Or gives a number or a function the value that a formula in its letters has."""
    return (
        bool(claim.meanings.random.is_used or claim.meanings.laws or claim.substitutions)
        or not claim.term(claim.steps[0].member).free
    )
