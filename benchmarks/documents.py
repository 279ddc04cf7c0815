"""How much of a set of documents is read and settled, and how the cost grows with a document's size.

python benchmarks/documents.py PATH...           shares read and settled, and every flagged formula
python benchmarks/documents.py --scale DOCUMENT  time and memory at 1 and 10 times its size
"""

import argparse
import json
import re
import subprocess
import sys
import tempfile
import time
import tracemalloc
from collections.abc import Sequence
from pathlib import Path

from derive.documents.library import read_document, read_documents
from derive.formats.encoding import read_text
from derive.ledger import from_data
from derive.ledger.records import Finding, Verdict
from derive.report.digest import Coverage

# Runs `derive check` under a process of its own, whose children's usage is then that of this check alone.
_MEASURED = """
import resource, subprocess, sys
subprocess.run([sys.executable, "-m", "derive", "check", "--format", "json", *sys.argv[1:]])
usage = resource.getrusage(resource.RUSAGE_CHILDREN)
unit = 1 if sys.platform == "darwin" else 1024
print(usage.ru_utime + usage.ru_stime, usage.ru_maxrss * unit, file=sys.stderr)
"""


def check(*args: str) -> tuple[list[Finding], str]:
    """The findings of a check without the cache, and what it cost."""
    start = time.perf_counter()
    done = subprocess.run(
        [sys.executable, "-c", _MEASURED, "--no-cache", *args], capture_output=True, text=True
    )
    if not done.stdout:
        sys.exit(done.stderr)
    *errors, usage = done.stderr.splitlines()
    cpu, memory = map(float, usage.split())
    cost = f"{time.perf_counter() - start:.1f} s, {cpu:.1f} s of CPU, largest process {memory / 1e6:.0f} MB"
    return [from_data(Finding, row) for row in json.loads(done.stdout)["findings"]], "\n".join(
        [cost, *errors]
    )


def share(part: int, whole: int) -> str:
    return f"{part} of {whole} ({part / max(whole, 1):.1%})"


def shares(paths: Sequence[str]) -> None:
    for path in paths:
        findings, cost = check(path)
        coverage = Coverage.of(findings)
        print(f"{path}: {cost}")
        print("  formulas read:", share(len(findings) - coverage.verdicts[Verdict.UNREADABLE], len(findings)))
        inline = {
            (p.file.name, p.file.position(p.span[0]))
            for d in read_documents([path])
            for p in getattr(d, "passages", ())
            if p.inline
        }
        displays = [finding.verdict for finding in findings if (finding.source, finding.start) not in inline]
        print("  displays unreadable:", share(displays.count(Verdict.UNREADABLE), len(displays)))
        print("  steps settled:", share(coverage.settled, coverage.steps))
        print("  verdicts:", ", ".join(f"{coverage.verdicts[verdict]} {verdict}" for verdict in Verdict))
        for finding in findings:
            if finding.verdict.flagged:
                print(f"  {finding.verdict}: {Path(finding.source).name}:{finding.line}, {finding.locator}")


def scale(path: Path) -> None:
    """Equal formulas are judged once, so each copy has its own spacing after every equals sign."""
    head, body = re.findall(r"(?s)\A(.*?\\begin\{document\})?(.*?)(?:\\end\{document\}|\Z)", read_text(path))[
        0
    ]
    for copies in (1, 10):
        with tempfile.TemporaryDirectory() as folder:
            longer = Path(folder, path.name)
            longer.write_text(
                head + "\n\n".join(body.replace("=", "=" + " " * copy) for copy in range(copies)),
                encoding="utf-8",
            )
            start = time.process_time()
            read_document(str(longer))
            seconds = time.process_time() - start
            tracemalloc.start()
            passages = read_document(str(longer)).passages
            memory = tracemalloc.get_traced_memory()[1]
            tracemalloc.stop()
            distinct = len({passage.text for passage in passages})
            print(f"{copies:2}×: {len(passages)} formulas, {distinct} distinct")
            print(f"     reading: {seconds:.2f} s of CPU, {memory / 1e6:.1f} MB")
            print(f"     checking: {check(str(longer))[1]}")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("paths", nargs="+")
    parser.add_argument("--scale", action="store_true")
    options = parser.parse_args()
    if options.scale:
        scale(Path(options.paths[0]))
    else:
        shares(options.paths)
