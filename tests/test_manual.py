"""The manual's examples run, and its links lead somewhere."""

import re
from pathlib import Path

import pytest

from derive.script import load

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", (ROOT / page).read_text(encoding="utf-8"), re.M | re.S)


def test_the_examples_on_writing_an_audit(tmp_path):
    (tmp_path / "table1.csv").write_text(*blocks("docs/audits.md", "csv"), encoding="utf-8")
    (tmp_path / "example.py").write_text("\n".join(blocks("docs/audits.md", "python")), encoding="utf-8")
    script = load(tmp_path / "example.py")
    findings = [claim.judge() for claim in script.claims]
    assert [f.locator for f in findings if not f.verdict.verified or "apart" in f.evidence] == ["example 2"]
    assert [export.verify(findings).verdict for export in script.exports] == ["proved"] * 2


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links(page):
    prose = re.sub(r"```.*?```|`.*?`", "", page.read_text(encoding="utf-8"), flags=re.S)
    targets = re.findall(r"\]\((?!https?:)([^)#]+)", prose)
    assert [target for target in targets if not (page.parent / target).exists()] == []
