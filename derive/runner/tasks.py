"""What the workers do. Claims cross the main process as bytes, so that it needs no SymPy."""

import pickle
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, Generic, TypeVar

from derive.ledger import from_data, to_data
from derive.ledger.records import Audit, Finding, Result, Source
from derive.runner.cache import Cache
from derive.runner.inputs import Inputs, isolated, recording

Outcome = TypeVar("Outcome", Finding, Result)


@dataclass(frozen=True)
class Job(Generic[Outcome]):
    """A claim to judge or an export to verify."""

    script: Path
    key: str
    cost: int
    uses: tuple[str, ...]
    pickled: bytes
    if_killed: Outcome
    if_crashed: Outcome


@dataclass(frozen=True)
class Plan:
    """A loaded script."""

    source: Source
    claims: list[Job[Finding]]
    exports: list[Job[Result]]
    inputs: Inputs


def load(path: Path, seconds: float) -> Plan:
    from derive import script
    from derive.symbolic.pickling import dumps

    def job(item: Any, uses: tuple[str, ...] = ()) -> Job[Any]:
        reasons = (f"stopped at the time limit of {seconds:g} s", "the process that worked on it died")
        killed, crashed = (replace(item.unsettled(reason), interrupted=True) for reason in reasons)
        return Job(path, item.key, item.cost, uses, dumps(item), killed, crashed)

    reset_sympy()
    with recording(path) as inputs:
        loaded = script.load(path, seconds)
        claims = [job(claim) for claim in loaded.claims]
        exports = [job(export, tuple(export.uses)) for export in loaded.exports]
    return Plan(loaded.source, claims, exports, inputs)


def settle(job: Job[Outcome], findings: list[Finding], seconds: float, cache: Cache, key: str) -> Outcome:
    """Do a job. The worker stores the answer itself, so that an interrupted run loses no finished work."""
    reset_sympy()
    with isolated(job.script):
        item = pickle.loads(job.pickled)
        record = item.judge(seconds) if isinstance(job.if_killed, Finding) else item.verify(findings, seconds)
    if not record.interrupted:
        cache.put(key, record)
    return from_data(type(record), to_data(record))  # exactly what the cache would give


def assemble(source: Source, findings: list[Finding], results: list[Result]) -> Audit:
    from derive import script

    return from_data(Audit, to_data(script.assemble(source, findings, results)))


def reset_sympy() -> None:
    """An answer must not depend on what the same worker did before."""
    from sympy.core import cache, random

    cache.clear_cache()
    random.seed(0)
