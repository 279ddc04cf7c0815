"""Stands in for `derive.script`, with claims that misbehave in ways that no real claim can be made to.

A script sets CLAIMS to a list of words: what each claim does when it is judged.
"""

import os
import runpy
import time
from dataclasses import dataclass, replace
from pathlib import Path
from types import SimpleNamespace

import sympy  # noqa: F401  (as in the real engine, before any clock starts)

from derive.ledger.records import Audit, Finding, Result, Source, Verdict


@dataclass
class Claim:
    key: str
    cost = 1

    def unsettled(self, reason):
        return Finding("toy", self.key, Verdict.UNDECIDED, reason=reason)

    def judge(self, seconds):
        print(f"judging {self.key} in {os.getpid()}", flush=True)
        if self.key == "hang":
            time.sleep(60)
        if self.key == "die":
            os._exit(3)
        return Finding("toy", self.key, Verdict.REFUTED if self.key == "wrong" else Verdict.PROVED)


@dataclass
class Export:
    uses: tuple[str, ...]
    key = "export"
    cost = 1

    def unsettled(self, reason):
        return Result("toys.one", "eq 1", Verdict.UNDECIDED, "One.", reason=reason)

    def verify(self, findings, seconds):
        return replace(self.unsettled(""), verdict=findings[0].verdict, form="1")


def load(path, seconds):
    words = runpy.run_path(str(path))["CLAIMS"]
    claims = [Claim(word) for word in words]
    return SimpleNamespace(
        source=Source(Path(path).stem, "Toy"), claims=claims, exports=[Export((words[0],))]
    )


def assemble(source, findings, results):
    return Audit(source, tuple(findings), tuple(results))
