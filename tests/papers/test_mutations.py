"""Change one token of each formula that passes: it must be flagged, and its correction must pass."""

import random
import re
from dataclasses import replace
from functools import cache
from pathlib import Path

import pytest
import sympy as sp

from derive.claims import identity, properties, statements
from derive.latex import read
from derive.ledger import loads
from derive.runner.locate import built_in
from derive.script import load
from derive.script.tables import PrintedTable
from derive.witnesses.numerics import estimate
from derive.witnesses.sampling import Sampler, instance, numbers

LEDGERS = Path(__file__).parents[2] / "verified"
EQUALITIES = ("identity", "number", "stationary point", "law", "density", "distribution function", "copula")
SWAPS = {"+": "-", "-": "+"} | {str(digit): str(digit + 1) for digit in range(9)}


@cache
def claims(paper):
    return {claim.locator: claim for claim in load(built_in()[paper]).claims}


AUDITS = [loads(path.read_bytes(), path.name) for path in sorted(LEDGERS.glob("*.json"))]


def recorded(wanted):
    findings = [finding for audit in AUDITS for finding in audit.findings if wanted(finding)]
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


@pytest.mark.parametrize("finding", recorded(lambda f: f.correction and f.kind != "table"))
def test_each_correction_of_the_audits_passes(finding):
    assert claims(finding.source)[finding.locator].printing(finding.correction).judge().verdict.verified


@pytest.mark.parametrize("finding", recorded(lambda f: f.verdict.verified and f.kind == "inequality"))
def test_an_inequality_that_is_turned_round(finding):
    claim, turned = claims(finding.source)[finding.locator], {"<": ">", ">": "<", "l": "g", "g": "l"}
    text = re.sub(r"[<>]|(?<=\\)[lg](?=eq?\b)", lambda sign: turned[sign[0]], claim.printed, count=1)
    assert claim.printing(text).judge().verdict.flagged, text


@pytest.mark.parametrize("change", [" + 1/2", " - 1/8"])
@pytest.mark.parametrize("finding", recorded(lambda f: f.kind == "parameter range")[::2])
def test_a_range_that_is_too_wide_or_too_narrow(finding, change, monkeypatch):
    monkeypatch.setattr(statements.Admissible, "_true_range", lambda *_: None)
    claim = claims(finding.source)[finding.locator]
    assert claim.printing(claim.printed + change).judge().verdict.flagged


@pytest.mark.parametrize("finding", recorded(lambda f: f.verdict.verified and f.kind == "coverage"))
def test_a_coverage_that_is_promised_two_points_higher(finding):
    claim = claims(finding.source)[finding.locator]
    assert replace(claim, nominal=claim.nominal + sp.Rational(1, 50)).judge().verdict.flagged


def with_cells(claim, changes):
    """The claim about tables whose cells are changed: (table, row, column) to text."""

    def changed(table):
        rows = [
            [changes.get((table.locator, r, c), x) for c, x in enumerate(row)]
            for r, row in enumerate(table.rows)
        ]
        return replace(table, rows=tuple(map(tuple, rows)))

    tables = [changed(table) for table in claim.elsewhere]
    columns = {
        symbol: tuple(row[column] for row in table.rows)
        for table in tables
        for column, heading in enumerate(table.columns)
        if (symbol := PrintedTable(table, "").symbol(heading)) in claim.columns
    }
    return replace(claim, table=changed(claim.table), columns=columns)


def faulty_cells(finding):
    findings = [vars(finding), *finding.evidence.get("apart", [])]
    return {(cell["row"], cell["column"]) for f in findings for cell in f["evidence"]["cells"]}


TABLES = recorded(lambda f: f.kind == "table" and f.locator in claims(f.source))


@pytest.mark.parametrize("finding", TABLES)
def test_with_all_their_corrections_the_tables_agree_and_a_new_slip_is_found(finding):
    """A slip is mended first, and then what a wrong formula has spoilt."""
    (audit,) = (audit for audit in AUDITS if audit.source.id == finding.source)
    flagged = sorted((f for f in audit.findings if f.kind == "table"), key=lambda f: len(f.evidence["cells"]))
    changes = {
        (f.evidence["table"], cell["row"], cell["column"]): cell["derived"]
        for f in flagged
        for cell in f.evidence["cells"]
    }
    claim = with_cells(claims(finding.source)[finding.locator], changes)
    assert faulty_cells(claim.judge()) == set()
    place = len(claim.table.rows) - 1, max(claim.method)
    slip = {(claim.table.locator, *place): f"{float(claim.table.rows[place[0]][place[1]]) * 2:.9f}"}
    assert place in faulty_cells(with_cells(claim, changes | slip).judge())
