"""Time the reader and the verdict beside two peers: `python benchmarks/peers.py FOLDER`.

FOLDER holds identities.json, as for cases.py. The peers are latex2sympy2_extended and Math-Verify.
Each tool warms up on formulas of its own, starts with an empty SymPy cache, and sees each case once.
"""

import argparse
import json
import logging
import statistics
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import math_verify
from latex2sympy2_extended import latex2sympy
from sympy.core.cache import clear_cache

from derive.argument import Formula
from derive.latex import Habit, Notation, clauses, read

Row = dict[str, Any]
_INFORMAL = Notation(habits=frozenset({Habit.INFORMAL}))
_WARM_UP = [
    {"latex": latex, "assume": []}
    for latex in (
        r"\frac{p^{2} - q^{2}}{p + q} = p - q",
        r"\tan\left(2 t\right) = \frac{2 \tan t}{1 - \tan^{2} t}",
        r"\int_{0}^{1} \sqrt{t} \, dt = \sum_{j=1}^{2} \frac{1}{3}",
        r"\Gamma(5) = \left| -24 \right| \log(e)",
    )
]


def our_reading(row: Row) -> bool:
    return not any(member.error for member in read(row["latex"], _INFORMAL).members)


def their_reading(row: Row) -> bool:
    return latex2sympy(row["latex"]) is not None


def our_verdict(row: Row) -> bool:
    formula = Formula.alone(row["latex"], row["assume"])
    return formula.judge().verdict.verified


def their_verdict(row: Row) -> bool:
    """Math-Verify compares two answers, so it is given the first and the last member."""
    first, last = (math_verify.parse(f"${text}$") for text in row["sides"])
    return bool(math_verify.verify(first, last))


def sides(latex: str) -> list[str]:
    members = clauses(latex).chains[0].members
    return [" ".join(latex[slice(*span)].split()) for span in (members[0], members[-1])]


def measure(name: str, tool: Callable[[Row], bool], rows: list[Row]) -> float:
    """The median CPU time."""
    seconds, successes = [], 0
    for n, row in enumerate([*_WARM_UP, *rows]):
        if n == len(_WARM_UP):
            clear_cache()
            seconds, successes = [], 0
        row = row | {"sides": sides(row["latex"])}
        start = time.process_time()
        try:
            successes += tool(row)
        except Exception:  # a refusal
            successes += 0
        seconds.append(time.process_time() - start)
    median = statistics.median(seconds)
    print(f"{name:<24}{successes:>4} of {len(rows)}{median * 1000:>9.2f} ms median{sum(seconds):>7.2f} s")
    return median


def main() -> None:
    parser = argparse.ArgumentParser(description="Time the reader and the verdict beside two peers.")
    parser.add_argument("folder", type=Path)
    rows = json.loads((parser.parse_args().folder / "identities.json").read_text(encoding="utf-8"))
    logging.disable(logging.CRITICAL)
    print("Reading (success: no error, rightly read or not)")
    ours, theirs = measure("derive", our_reading, rows), measure("latex2sympy2_extended", their_reading, rows)
    print(f"derive is {theirs / ours:.1f} times as fast\n\nVerdicts (success: verified)")
    ours, theirs = measure("derive", our_verdict, rows), measure("Math-Verify", their_verdict, rows)
    print(f"derive is {theirs / ours:.1f} times as fast")


if __name__ == "__main__":
    main()
