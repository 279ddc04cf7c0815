"""The point at which a step fails, as evidence."""

import cmath
from contextlib import suppress
from fractions import Fraction

import sympy as sp

from derive.claims.base import recheck
from derive.judge.symbolic import to_sympy
from derive.judge.terms import Term, name
from derive.judge.trial import Probe, Trial
from derive.judge.worlds import World, exact
from derive.latex import to_latex
from derive.witnesses.numerics import Comparison
from derive.witnesses.numerics import Outcome as Compared
from derive.witnesses.requirement import Counterexample

_UNKNOWN = Comparison(Compared.UNKNOWN, None, None)


def witness_of(probe: Probe) -> Comparison | None:
    """What the witness found, unless it failed where floats have both values."""
    found = probe.comparison
    return (
        None
        if found and probe.is_met is False and not (found.left and found.right) and cmath.isfinite(probe.left)
        else found
    )


def counterexample(trial: Trial, probe: Probe) -> dict:
    probe = _simpler(trial, probe)
    point, comparison = exact(probe.values), witness_of(probe)
    if comparison and (comparison.left or comparison.right):
        example = Counterexample(point, comparison).evidence()
    else:
        example = Counterexample(point, _UNKNOWN).evidence() | {
            "printed": _shown(probe.left),
            "derived": _shown(probe.right),
        }
    for text in trial.functions:
        call = next(
            part
            for side in trial.open
            for part in side.parts()
            if part.kind == "call" and text + "(" in part.free
        )
        letters = [name(x) for x in ("x", "j", "k", "l", "m", "u", "v", "w")[: len(call.args)]]
        example["at"][f"{text.partition('[')[0]}({', '.join(x.value for x in letters)})"] = to_latex(
            to_sympy(trial.example(Term("call", text, *letters), probe.turn))
        )
    found = {"counterexample": example} | (
        {"method": comparison.method} if comparison and comparison.method else {}
    )
    with suppress(Exception):  # not every function of the reader has an encoding
        if all(isinstance(value, sp.Expr) for value in point.values()):
            left, right = map(to_sympy, trial.sides[probe.turn])
            found |= recheck(left, right, point)
    return found


def _shown(value: complex) -> str:
    return f"{value:.6g}" if value == value else "undefined"


def _simpler(trial: Trial, probe: Probe) -> Probe:
    """A point that a person can try by hand, at which the gap is still plain."""
    if probe.is_met is not False or not probe.comparison or trial.effort > 1:
        return probe
    best = probe
    for x, value in ((x, value) for x, value in probe.values.items() if isinstance(value, Fraction)):
        options = dict.fromkeys(value.limit_denominator(n) for n in (1, 2, 4, 10))
        points = (best.values | {x: simple} for simple in options if simple * value > 0)
        others = (trial.probe(at, probe.turn) for at in points if World.admits(at, trial.world.conditions))
        best = next(
            (p for p in others if p.is_met is False and abs(p.left - p.right) > abs(p.right) / 100), best
        )
    return best if trial.witnessed(best) is False else probe
