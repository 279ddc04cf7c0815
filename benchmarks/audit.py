"""A cold audit of the five papers, beside SymPy's `doit` and `simplify` on the same claims.

    python benchmarks/audit.py [--time-limit SECONDS]

The baseline gets every claim that is an equation or an inequality, with the domain as SymPy's assumptions,
the same workers and the same time limit. It settles a claim if it reaches the verdict that derive does.
"""

import argparse
import json
import pickle
import resource
import subprocess
import sys
import time
from collections import Counter
from typing import Any

import sympy as sp

from derive.claims.base import Claim, expressions
from derive.runner import TIME_LIMIT, locate
from derive.runner.pool import Workers
from derive.script import load
from derive.symbolic.pickling import dumps
from derive.symbolic.special import GammaP, Phi
from derive.witnesses.proof.reduction import OPERATORS
from derive.witnesses.proof.signs import Facts

Relation = tuple[sp.Expr, str, sp.Expr]


def relations(claim: Any) -> list[Relation]:
    """What the claim says, as SymPy can be asked it."""
    if claim.kind == "identity":
        return [(member, "==", claim.derived) for member in expressions(claim.read())]
    if claim.kind == "number":
        member = claim.read().members[0]
        return [(sp.Abs(member.expression - claim.derived, evaluate=False), "<=", member.unit / 2)]
    if claim.kind == "assertion":
        return [(r.lhs, r.rel_op, r.rhs) for r in claim.relations]
    if hasattr(claim, "requirements"):
        return [(r.left, r.relation, r.right) for r in claim.requirements(claim.read())]
    return []


def baseline(pickled: bytes) -> bool | None:
    """Whether the claim holds according to SymPy; None if it cannot tell."""
    claim: Claim = pickle.loads(pickled)
    answers = set()
    for left, relation, right in relations(claim):
        gap = (left - right).subs(claim.domain.ties)
        gap = Facts.of(claim.domain, gap).dress(gap).rewrite(Phi, sp.erf)
        gap = sp.simplify(gap.replace(GammaP, lambda a, x: sp.lowergamma(a, x) / sp.gamma(a)).doit())
        if relation == "==":
            answers.add(None if gap.has(*OPERATORS) else gap == 0)
        else:
            answers.add({sp.true: True, sp.false: False}.get(sp.Rel(gap, 0, relation)))
    return False if False in answers else None if None in answers else True


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--time-limit", type=float, default=TIME_LIMIT)
    seconds = parser.parse_args().time_limit

    command = [
        sys.executable,
        "-m",
        "derive",
        "audit",
        "--no-cache",
        "--format=json",
        f"--time-limit={seconds}",
    ]
    start = time.perf_counter()
    findings = json.loads(subprocess.check_output(command))["findings"]
    ours, usage = time.perf_counter() - start, resource.getrusage(resource.RUSAGE_CHILDREN)
    truth = {"proved": True, "confirmed": True, "refuted": False, "suspect": False}
    verdicts = {(f["source"], f["locator"]): truth.get(f["verdict"]) for f in findings}
    print(f"derive: {len(findings)} findings in {ours:.0f} s", end=", ")
    print(f"{usage.ru_utime / ours:.1f} cores busy, at most {usage.ru_maxrss / 1024:.0f} MB a process")

    claims = [claim for script in locate([]) for claim in load(script).claims if relations(claim)]
    outcomes: Counter[str] = Counter()
    start = time.perf_counter()
    with Workers(None, "derive.script") as workers:
        futures = [workers.submit(seconds, baseline, dumps(claim)) for claim in claims]
        for claim, future in zip(claims, futures, strict=True):
            try:
                answer = future.result()
                agrees = answer == verdicts[claim.source, claim.locator]
                outcomes["cannot tell" if answer is None else "settled" if agrees else "disagrees"] += 1
            except Exception as error:
                outcomes["out of time" if isinstance(error, TimeoutError) else "raised"] += 1
    theirs = time.perf_counter() - start
    settled = sum(verdicts[claim.source, claim.locator] is not None for claim in claims)
    print(f"of the {len(claims)} claims that SymPy can be asked, derive settled {settled}")
    print(f"doit and simplify: {dict(outcomes.most_common())} in {theirs:.0f} s")
    print(f"derive is {theirs / ours:.1f} times as fast")


if __name__ == "__main__":
    main()
