"""How much of real papers notes settle, how many of their errors are flagged, and how long that takes.

    python benchmarks/notes.py LABELS.json FOLDER [--without-notes]

LABELS.json is a list of {"repo": "OWNER/NAME", "main": FILE, "checkable": [[FILE, LINE]], "errors": [...]}.
FOLDER has each paper's files under NAME/, and its notes as NAME.notes.
"""

import argparse
import json
import subprocess
import sys
import time
from pathlib import Path


def timed(*arguments: str, folder: Path = Path()) -> tuple[str, float]:
    start = time.perf_counter()
    done = subprocess.run(
        [sys.executable, *arguments], cwd=folder, capture_output=True, text=True, check=False
    )
    return done.stdout, time.perf_counter() - start


def at(findings: list[dict], place: list) -> list[dict]:
    """The findings that cover a line. A label may stand on the line that opens the display."""

    def covers(finding: dict, slack: int) -> bool:
        first = (finding.get("start") or [finding["line"]])[0]
        return finding["source"] == place[0] and first - slack <= place[1] <= first + finding[
            "printed"
        ].count("\n")

    return next(filter(None, ([f for f in findings if covers(f, slack)] for slack in (0, 2))), [])


def is_flagged(finding: dict) -> bool:
    return finding["verdict"] in ("refuted", "suspect")


def is_settled(finding: dict) -> bool:
    return (
        finding["verdict"] in ("proved", "confirmed")
        or is_flagged(finding)
        or "passed" in finding["evidence"]
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("labels", type=Path)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--without-notes", action="store_true")
    options = parser.parse_args()
    unit = min(timed("-c", "import sympy")[1] for _ in range(3))
    print(
        "| paper | notes | settled | errors flagged | other flags | time, in imports of SymPy |\n"
        + "| --- " * 6
        + "|"
    )
    for paper in json.loads(options.labels.read_text(encoding="utf-8")):
        name = paper["repo"].rpartition("/")[2]
        notes = (options.folder / f"{name}.notes").resolve()
        given = [] if options.without_notes else ["--notes", str(notes)]
        command = [
            "-m",
            "derive",
            "check",
            paper["main"],
            "--project",
            ".",
            "--no-cache",
            "--format",
            "json",
            *given,
        ]
        output, seconds = timed(*command, folder=options.folder / name)
        findings = [f for f in json.loads(output)["findings"] if f["kind"] != "note"]
        settled = sum(any(map(is_settled, at(findings, place))) for place in paper["checkable"])
        found = [[f for f in at(findings, place) if is_flagged(f)] for place in paper["errors"]]
        others = [f for f in findings if is_flagged(f) and not any(f in own for own in found)]
        listed = ", ".join(f"{Path(f['source']).name}:{f['line']} {f['verdict']}" for f in others) or "none"
        count = len(notes.read_text(encoding="utf-8").splitlines()) if given else 0
        shares = f"{settled} of {len(paper['checkable'])} | {sum(map(bool, found))} of {len(found)}"
        print(f"| {name} | {count} | {shares} | {listed} | {seconds / unit:.0f} |", flush=True)


if __name__ == "__main__":
    main()
