"""Runs the documents in `specification/`. Each section of a file there is one document.

A comment at the end of a formula's last line gives its verdict, and may give its correction after a colon,
as `old → new`. `verified` is proved or confirmed, `flagged` is refuted or suspect, and `open` is neither.
`passed` is a definition that passed its test, and `unflagged` is anything but `flagged`.
A block that is fenced as `notes` is the file of notes. A formula without a comment must not be flagged.
"""

import re
from pathlib import Path

import pytest

from tests.argument.checking import checked

FILES = sorted(Path(__file__).parents[1].glob("*/specification/*.md"))
NOTES = re.compile(r"(?s)```notes\n(.*?)```\n")
CASES = [
    pytest.param(body, id=f"{path.stem}: {title}")
    for path in FILES
    for title, body in re.findall(r"(?ms)^## ([^\n]*)\n(.*?)(?=^## |\Z)", path.read_text(encoding="utf-8"))
]
VERDICTS = {
    "verified": {"proved", "confirmed"},
    "flagged": {"refuted", "suspect"},
    "open": {"stated", "undecided"},
    "passed": {"stated"},
    "unflagged": {"proved", "confirmed", "stated", "undecided"},
    "unverified": {"refuted", "suspect", "stated", "undecided"},
}


@pytest.mark.parametrize("body", CASES)
def test_a_document_gets_the_verdicts_in_its_comments(body, tmp_path):
    (tmp_path / "paper.notes").write_text("".join(NOTES.findall(body)), encoding="utf-8")
    body = NOTES.sub("", body)
    is_latex = body.lstrip().startswith("```latex")
    text = body.replace("```latex", "").replace("```", "") if is_latex else body
    comments = re.compile(r"(?:<!--|%) (?!derive)(\w+)(?:: (.*?) → (.*?))?(?: -->|$)")
    expected = {n: found for n, line in enumerate(text.split("\n"), 1) if (found := comments.search(line))}
    findings = checked(tmp_path, text, "paper.tex" if is_latex else "paper.md")
    assert [f.reason for f in findings if f.kind == "note"] == []
    last_on_line = {f.start[0] + f.printed.count("\n"): f for f in findings}
    assert expected and expected.keys() <= last_on_line.keys()
    for line, (verdict, old, new) in ((line, found.groups()) for line, found in expected.items()):
        finding = last_on_line[line]
        assert finding.verdict in VERDICTS.get(verdict, {verdict}), (finding.printed, finding.reason)
        assert verdict != "passed" or "It passed" in finding.reason
        if old is not None:
            assert (finding.correction or "").replace(" ", "") == finding.printed.replace(old, new).replace(
                " ", ""
            )
    commented = [last_on_line[line] for line in expected]
    assert [(f.printed, f.reason) for f in findings if f.verdict.flagged and f not in commented] == []
