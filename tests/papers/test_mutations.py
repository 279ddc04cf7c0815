"""Change one token of each formula that passes: it must be flagged, and its correction must pass."""

import random
import re
from dataclasses import replace
from functools import cache
from pathlib import Path

import pytest

from derive.latex import read
from derive.ledger import loads
from derive.runner.locate import built_in
from derive.script import load
from derive.verify.claims import identity, properties
from derive.verify.numerics import estimate
from derive.verify.sampling import Sampler, instance, numbers

LEDGERS = Path(__file__).parents[2] / "verified"
EQUALITIES = ("identity", "number", "stationary point", "law", "density", "distribution function", "copula")
SWAPS = {"+": "-", "-": "+"} | {str(digit): str(digit + 1) for digit in range(9)}


@cache
def claims(paper):
    return {claim.locator: claim for claim in load(built_in()[paper]).claims}


def recorded(wanted):
    ledgers = (loads(path.read_bytes(), path.name) for path in sorted(LEDGERS.glob("*.json")))
    findings = [finding for ledger in ledgers for finding in ledger.findings if wanted(finding)]
    return [pytest.param(finding, id=f"{finding.source} {finding.locator}") for finding in findings]


PASSING = recorded(lambda f: f.verdict.verified and f.kind in EQUALITIES)


def mutants(claim):
    """Texts with one sign, digit or letter changed that can still be read, in a seeded order."""
    text = claim.printed
    letters = [name for name in claim.notation.values if re.fullmatch(r"[a-z]|\\[a-z]+", name)]
    tokens = list(re.finditer(r"\\(?:begin|end|text|mathrm)\{\w*\}|\\[a-zA-Z]+|.", text))
    used = sorted({token[0] for token in tokens} & set(letters))
    random.Random(text).shuffle(tokens)
    for token in tokens:
        others = [SWAPS[token[0]]] if token[0] in SWAPS else used if token[0] in used else []
        for other in (other for other in others if other != token[0]):
            mutant = f"{text[: token.start()]}{other}{' ' * other.startswith(chr(92))}{text[token.end() :]}"
            if not any(member.error for member in read(mutant, claim.notation).members):
                yield mutant


def harmful(claim, mutant):
    """Whether the text now has another value, judged without the claim's derived side."""
    pairs = zip(*(read(text, claim.notation).members for text in (claim.printed, mutant)), strict=True)
    if claim.kind == "number":
        return any(abs(old.expression - new.expression) > old.unit for old, new in pairs)
    changed = [(old.expression, new.expression) for old, new in pairs if old.expression != new.expression]
    for sides in changed:
        for point in Sampler(claim.domain, sides).ordinary(3):
            old, new = (estimate(instance(side, point), numbers(point)) for side in sides)
            if old is not None and new is not None and abs(old - new) > 1e-6 * abs(old):
                return True
    return False


def spoilt(finding):
    claim = claims(finding.source)[finding.locator]
    otherwise = f"1 + {claim.printed}" if claim.kind != "number" else "-" + claim.printed
    return replace(claim, printed=next((text for text in mutants(claim) if harmful(claim, text)), otherwise))


@pytest.mark.parametrize("finding", PASSING)
def test_a_slip_is_flagged(finding, monkeypatch):
    for module in (identity, properties):  # mending takes the time, and the next test samples it
        monkeypatch.setattr(module, "mended", lambda *_: None)
    claim = spoilt(finding)
    assert claim.judge(seconds=600).verdict.flagged, claim.printed


@pytest.mark.parametrize("finding", random.Random(0).sample(PASSING, 16))
def test_a_slip_is_mended(finding):
    claim = spoilt(finding)
    assert replace(claim, printed=claim.judge().correction).judge().verdict.verified, claim.printed


@pytest.mark.parametrize("finding", recorded(lambda f: f.correction and f.kind not in ("table", "coverage")))
def test_each_correction_of_the_audits_passes(finding):
    claim = claims(finding.source)[finding.locator]
    assert replace(claim, printed=finding.correction).judge().verdict.verified
