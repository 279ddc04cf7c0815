"""Measure the verdicts on a folder of cases: `python benchmarks/cases.py FOLDER`.

identities.json   rows {latex, assume}: true, so each should be proved or confirmed
traps.json        rows {latex, assume, truth}, where truth is true, false, malformed or no claim
typos.json        rows {wrong, right, assume}: an error and its published fix

The mutations are made here, by changing one token of each verified identity.
"""

import argparse
import json
import random
import re
import statistics
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

from derive.argument import Formula
from derive.latex import clauses
from derive.latex.scanning.tokens import scan
from derive.ledger.records import Finding, Verdict

Row = dict[str, Any]
_TRUTHS: dict[str, Callable[[Verdict], bool]] = {
    "true": lambda verdict: verdict.verified,
    "false": lambda verdict: verdict is Verdict.REFUTED,
    "malformed": lambda verdict: verdict is Verdict.UNREADABLE,
    "no claim": lambda verdict: not verdict.flagged,
}
_SWAPS = {"+": "-", "-": "+", r"\sin": r"\cos", r"\cos": r"\sin", r"\sinh": r"\cosh", r"\cosh": r"\sinh"}
_SWAPS |= {r"\tan": r"\cot", r"\cot": r"\tan"}


def judged(latex: str, row: Row) -> Finding:
    return Formula.alone(latex, row.get("assume", ())).judge(60)


def share(label: str, count: int, total: int) -> None:
    print(f"{label:<44}{count:>4} of {total:<4}{f'{count / total:.1%}' if total else '':>7}")


def miss(latex: str, finding: Finding) -> None:
    print(f"  {finding.verdict}: {' '.join(latex.split())}\n    {finding.reason} {finding.correction or ''}")


def identities(rows: list[Row]) -> list[Row]:
    """The rows that were verified."""
    findings, seconds = [], []
    for row in rows:
        start = time.process_time()
        findings.append(judged(row["latex"], row))
        seconds.append(time.process_time() - start)
        if not findings[-1].verdict.verified:
            miss(row["latex"], findings[-1])
    share("identities proved or confirmed", sum(f.verdict.verified for f in findings), len(rows))
    share("identities proved", sum(f.verdict is Verdict.PROVED for f in findings), len(rows))
    share("identities flagged", sum(f.verdict.flagged for f in findings), len(rows))
    print(f"CPU time: median {statistics.median(seconds) * 1000:.1f} ms, in all {sum(seconds):.1f} s")
    return [row for row, finding in zip(rows, findings, strict=True) if finding.verdict.verified]


def traps(rows: list[Row]) -> None:
    right = 0
    for row in rows:
        finding = judged(row["latex"], row)
        if _TRUTHS[row["truth"]](finding.verdict):
            right += 1
        else:
            miss(row["latex"], finding)
    share("traps right", right, len(rows))


def means_the_same(correction: str | None, right: str, row: Row) -> bool:
    """Whether each member of a correction equals its counterpart in the right text."""
    if correction is None:
        return False
    mended, wanted = (
        [text[slice(*span)] for chain in clauses(text).chains for span in chain.members]
        for text in (correction, right)
    )
    return len(mended) == len(wanted) and all(
        re.sub(r"\s", "", a) == re.sub(r"\s", "", b) or _equal(a, b, right, row)
        for a, b in zip(mended, wanted, strict=True)
    )


def _equal(first: str, second: str, whole: str, row: Row) -> bool:
    variable = re.search(
        r"\\int(?![_^\\]).*?d\}?\s*([a-z])", whole
    )  # antiderivatives may differ by a constant
    rest = rf" + \int 0 \, d{variable[1]}" if variable else ""
    return judged(f"{first}{rest} = {second}", row).verdict.verified


def typos(rows: list[Row]) -> None:
    flagged = fixed = accused = 0
    for row in rows:
        wrong, right = judged(row["wrong"], row), judged(row["right"], row)
        flagged += wrong.verdict.flagged
        fixed += (same := means_the_same(wrong.correction, row["right"], row))
        accused += right.verdict.flagged
        if not same:
            miss(row["wrong"], wrong)
        if right.verdict.flagged:
            miss(row["right"], right)
    share("typos flagged", flagged, len(rows))
    share("typos with the published fix or its equal", fixed, len(rows))
    share("published fixes flagged", accused, len(rows))


def mutants(latex: str, rng: random.Random) -> Iterator[str]:
    """The text with one sign, digit, letter or function changed, in every place, in a random order."""
    tokens = [token for token in scan(latex) if latex[token.start : token.end] == token.key]
    letters = sorted({token.key for token in tokens if re.fullmatch("[abcj-z]", token.key)})
    rng.shuffle(tokens)
    for key, start, end, _ in tokens:
        if key.isdigit():
            new = rng.choice([digit for digit in "123456789" if digit != key])
        elif key in letters:
            new = rng.choice([letter for letter in letters if letter != key] or ["w"])
        else:
            new = _SWAPS.get(key, "")
        if new:
            yield latex[:start] + new + latex[end:]


def mutations(rows: list[Row], each: int, seed: int) -> None:
    """A mutant is harmless if it is still verified, or no longer a formula. All others count as harmful."""
    rng = random.Random(seed)
    harmless = harmful = flagged = repaired = restored = 0
    for row in rows:
        for mutant in list(mutants(row["latex"], rng))[:each]:
            finding = judged(mutant, row)
            if finding.verdict.verified or finding.verdict is Verdict.UNREADABLE:
                harmless += 1
                print("  not counted:", end="")
                miss(mutant, finding)
                continue
            harmful += 1
            flagged += finding.verdict.flagged
            repaired += bool(finding.correction and judged(finding.correction, row).verdict.verified)
            restored += means_the_same(finding.correction, row["latex"], row)
            if not finding.correction:
                miss(mutant, finding)
    share("mutants still true, or unreadable", harmless, harmless + harmful)
    share("harmful mutants flagged", flagged, harmful)
    share("harmful mutants repaired", repaired, harmful)
    share("harmful mutants restored to their original", restored, harmful)


def main() -> None:
    parser = argparse.ArgumentParser(description="Measure the verdicts on a folder of cases.")
    parser.add_argument("folder", type=Path)
    parser.add_argument("--only", choices=["identities", "traps", "typos", "mutations"], action="append")
    parser.add_argument("--mutants", type=int, default=3, help="for each identity")
    parser.add_argument("--seed", type=int, default=0)
    options = parser.parse_args()

    def rows(name: str, *parts: str) -> list[Row]:
        path = options.folder / f"{name}.json"
        wanted = not options.only or {name, *parts} & set(options.only)
        return json.loads(path.read_text(encoding="utf-8")) if wanted and path.exists() else []

    if not options.folder.is_dir():
        parser.error(f"{options.folder} is not a folder")
    verified = identities(found) if (found := rows("identities", "mutations")) else []
    if found := rows("traps"):
        traps(found)
    if found := rows("typos"):
        typos(found)
    if verified and "mutations" in (options.only or ["mutations"]):
        mutations(verified, options.mutants, options.seed)


if __name__ == "__main__":
    main()
