"""How much of a document is really protected: `python benchmarks/planted.py PATH...`.

Each trial changes one sign, digit or letter in one display of a whole document, and asks whether that display
is flagged. No labels are needed. A change may be harmless, as in a definition that nothing uses.
"""

import argparse
import random
import re
import tempfile
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from derive.documents.document import Document
from derive.documents.library import read_documents
from derive.ledger.records import Finding
from derive.runner import Cache, Workers
from derive.runner.checks import run_checks

_TOKEN = re.compile(
    r"\\(?:text\w*|math(?:rm|sf|bb|cal)|operatorname|begin|end|\w*ref|overset)\s*\{[^{}]*\}|\\[a-zA-Z]+|."
)


def planted(latex: str, rng: random.Random) -> str | None:
    """With one character changed, after the first equals sign."""
    places = [
        m.start() for m in _TOKEN.finditer(latex, latex.find("=") + 1) if re.fullmatch(r"[-+1-9a-cf-z]", m[0])
    ]
    letters = sorted({latex[at] for at in places if latex[at].isalpha()})
    places = [at for at in places if not latex[at].isalpha() or len(letters) > 1]
    if "=" not in latex or not places:
        return None
    old = latex[at := rng.choice(places)]
    options = "+-" if old in "+-" else letters if old.isalpha() else str(int(old) % 9 + 1)
    return latex[:at] + rng.choice([new for new in options if new != old]) + latex[at + 1 :]


def trials(document: Document, count: int, rng: random.Random) -> Iterator[tuple[int, Document]]:
    """Each with the number of the passage that was changed."""
    displays = [n for n, passage in enumerate(document.passages) if not passage.inline and not passage.fault]
    rng.shuffle(displays)
    changed = ((n, text) for n in displays if (text := planted(document.passages[n].text, rng)))
    for _, (n, text) in zip(range(count), changed, strict=False):
        blocks = list(document.blocks)
        blocks[document.passages[n].block] = replace(blocks[document.passages[n].block], latex=text)
        yield n, replace(document, blocks=tuple(blocks))


def _of_passages(document: Document, findings: Sequence[Finding]) -> list[Finding]:
    """Without those on cells and bare expressions, which come and go with their verdicts."""
    starts = {passage.file.position(passage.span[0]) for passage in document.tentative}
    return [finding for finding in findings if finding.start not in starts]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("paths", nargs="+")
    parser.add_argument("--project", type=Path)
    parser.add_argument("--each", type=int, default=3, help="trials for each document")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument(
        "--misses", action="store_true", help="list the verified displays whose typo was missed"
    )
    options = parser.parse_args()
    documents = [d for d in read_documents(options.paths, options.project) if isinstance(d, Document)]
    rng = random.Random(options.seed)
    cases = [
        (k, *trial) for k, document in enumerate(documents) for trial in trials(document, options.each, rng)
    ]
    with tempfile.TemporaryDirectory() as folder, Workers(None, "derive.argument") as workers:
        versions = [*documents, *(changed for _, _, changed in cases)]
        audits = list(run_checks(versions, workers, Cache(Path(folder)), seconds=30))
    counts: Counter[str] = Counter()
    for (k, n, changed), audit in zip(cases, audits[len(documents) :], strict=True):
        before, after = (_of_passages(changed, found.findings) for found in (audits[k], audit))
        if before[n].verdict.flagged:
            continue
        is_caught, was_verified = after[n].verdict.flagged, before[n].verdict.verified
        others = zip(before[:n] + before[n + 1 :], after[:n] + after[n + 1 :], strict=True)
        counts.update(
            {"all": 1, "caught": is_caught, "verified": was_verified, "both": is_caught and was_verified}
        )
        counts["elsewhere"] += any(new.verdict.flagged and not old.verdict.flagged for old, new in others)
        if options.misses and was_verified and not is_caught:
            text = changed.blocks[changed.passages[n].block].latex
            at = next(
                at for at, (a, b) in enumerate(zip(text, changed.passages[n].text, strict=True)) if a != b
            )
            print(f"{after[n].source}:{after[n].line}: {text[max(at - 40, 0) : at]!r} {text[at : at + 20]!r}")
    print("caught at its display: {caught} of {all}".format_map(counts))
    print("of those in a display that was verified: {both} of {verified}".format_map(counts))
    print("trials with a new flag on another formula: {elsewhere}".format_map(counts))


if __name__ == "__main__":
    main()
