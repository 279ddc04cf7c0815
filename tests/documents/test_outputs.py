"""A document's text stays text in an annotation and in a patch."""

import json
from dataclasses import replace

from derive.ledger.records import Finding, Verdict
from derive.report.github import annotations
from derive.report.patch import patch
from derive.report.sarif import sarif

FINDING = Finding("a.tex", "eq 1", Verdict.REFUTED, "1 +\n1 = 3", "1 +\n1 = 2", marks=((8, 9),), start=(1, 2))


def test_an_annotation_is_one_line_whatever_the_text():
    odd = replace(FINDING, source="a,b:\n.tex", reason="100%\n::stop-commands::x", locator="eq 1,line=9::")
    (line,) = annotations([odd, replace(FINDING, verdict=Verdict.PROVED)])
    _, command, _ = line.split("::", 2)
    properties = "file=a%2Cb%3A .tex,line=2,endLine=2,col=5,endColumn=5,title=refuted%3A eq 1%2Cline=9%3A%3A"
    assert command == f"error {properties}"
    assert "100%25" in line and line.isprintable()


def test_a_sarif_fix_covers_the_printed_text():
    (fix,) = json.loads(sarif([FINDING]))["runs"][0]["results"][0]["fixes"]
    (replacement,) = fix["artifactChanges"][0]["replacements"]
    assert list(replacement["deletedRegion"].values()) == [1, 2, 2, 6]
    assert replacement["insertedContent"]["text"] == FINDING.correction


def test_a_patch_is_made_only_for_the_file_that_was_checked(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "a.tex").write_bytes(b"$1 +\r\n1 = 3$")
    end = b"$\n\\ No newline at end of file\n"
    assert patch(
        [FINDING]
    ).data == b"--- a/a.tex\n+++ b/a.tex\n@@ -1,2 +1,2 @@\n $1 +\r\n-1 = 3%b+1 = 2%b" % (
        end,
        end,
    )
    for data, cause in (
        (b"$1 +\n1 = 4$", "changed while"),
        ("$1 +\n1 = 3$".encode("utf-16"), "save it as UTF-8"),
    ):
        (tmp_path / "a.tex").write_bytes(data)
        data, (refusal,) = patch([FINDING])
        assert not data and cause in refusal
