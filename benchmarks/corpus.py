"""What a change does to a corpus: `python benchmarks/corpus.py BEFORE.json AFTER.json`.

Each file is what `derive check --format json FOLDER` printed. Read every flag that appears or goes.
"""

import json
import sys
from collections import Counter
from pathlib import Path
from typing import Any

FLAGS = ("refuted", "suspect")


def findings(name: str) -> dict[tuple[str, ...], dict[str, Any]]:
    rows = json.loads(Path(name).read_text(encoding="utf-8"))["findings"]
    return {(row["source"], *(row["start"] or ())): row for row in rows}


def main(before_name: str, after_name: str) -> None:
    before, after = findings(before_name), findings(after_name)
    moves: Counter[tuple[str, str]] = Counter()
    for place in sorted(before.keys() | after.keys()):
        old, new = (side[place]["verdict"] if place in side else "absent" for side in (before, after))
        moves[old, new] += old != new
        if (old in FLAGS) != (new in FLAGS):
            row = after[place] if new in FLAGS else before[place]
            print(f"{'+' if new in FLAGS else '-'} {row['source']}:{row['line']}: {old} -> {new}")
            print(f"    {' '.join(row['printed'].split())}\n    {row['reason']}")
    for (old, new), count in (+moves).most_common():
        print(f"{count:6} {old} -> {new}")


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    main(*sys.argv[1:])
