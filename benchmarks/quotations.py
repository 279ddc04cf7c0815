"""Holds each `printed` of the five audits to the paper's own text, which is not in this repository.

    python benchmarks/quotations.py FOLDER

FOLDER has a PAPER.md for each. Layout is ignored. What is not found is listed, with its reading.
"""

import re
import sys
import unicodedata
from pathlib import Path

from derive.runner.locate import built_in
from derive.script import load

_LAYOUT = re.compile(r"\\(left|right|[Bb]ig|q?quad|mathrm|text|[,;! \\])|(?<=\d),(?=\d{3})|[\s{}$&]")


def plain(text: str) -> str:
    """With a name for each Greek letter, and one spelling for each sign."""
    text = re.sub("[⁰-⁹⁻]+", lambda power: "^" + power[0], text)
    text = (
        unicodedata.normalize("NFKC", text)
        .replace("−", "-")
        .replace("×", r"\times")
        .replace("x10", r"\times10")
    )
    text = re.sub(
        "[α-ω]", lambda c: "\\" + unicodedata.name(c[0]).split()[-1].lower().replace("mda", "mbda"), text
    )
    return re.sub(r"\\([lg]e)q", r"\\\1", _LAYOUT.sub("", text)).replace(r"\%", "%")


def main(folder: Path) -> int:
    total = unexplained = explained = 0
    for name, path in built_in().items():
        text, script = plain((folder / f"{name}.md").read_text(encoding="utf-8")), load(path)
        quotations = [(c.locator, c.printed, c.reading) for c in script.claims if c.printed and not c.ours]
        quotations += [
            (t.locator, cell, None) for t in script.source.tables for row in t.rows for cell in row
        ]
        total += len(quotations)
        for locator, printed, reading in (q for q in quotations if plain(q[1]) not in text):
            print(f"{name}, {locator}: {printed}\n    {reading or 'NO READING IS GIVEN'}")
            explained, unexplained = explained + bool(reading), unexplained + (not reading)
    print(f"of {total} formulas and cells, {explained} differ by a reading, and {unexplained} without one")
    return int(unexplained > 0)


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1])))
