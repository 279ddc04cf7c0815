"""The manual's examples run, its lists are complete, and its links lead somewhere."""

import dataclasses
import doctest
import io
import re
import shlex
import subprocess
import sys
from collections import Counter
from pathlib import Path

import pytest
import typer
from rich.console import Console

import derive
import generated
from derive import cli, ledger, models
from derive.argument import Formula
from derive.latex import Unreadable, read_expression
from derive.ledger import records
from derive.report.terminal import Terminal
from derive.script import load
from tests.pipeline.command import Command

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def text(page):
    return (ROOT / page).read_text(encoding="utf-8")


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", text(page), re.M | re.S)


def quoted(page):
    return set(re.findall(r"[\w*-]+", " ".join(re.findall(r"`([^`\n]+)`", text(page)))))


def examples(heading):
    """The formula in each row of a table of latex.md."""
    section = text("docs/latex.md").split(f"## {heading}\n")[1].split("\n## ")[0]
    return re.findall(r"(?m)^\|[^`\n]*`(.*?)`", section)


@pytest.mark.parametrize("page", ["README.md", "docs/checking.md", "docs/tutorial.md"])
def test_a_page_followed_to_the_letter(page, tmp_path):
    run, commands = Command(tmp_path), 0
    for prose, language, code in re.findall(r"(?s)(.*?)```(\w+)\n(.*?)```", text(page)):
        if language in ("latex", "python", "notes"):
            assert len(code.splitlines()) < 30
            run.write(re.findall(r"`(\w+\.(?:tex|py|notes))`", prose)[-1], code)
        for command, shown in re.findall(r"(?m)^\$ (.*)\n((?:[^$].*\n|\n)*)", code * (language == "console")):
            program, *args = shlex.split(command)
            if program.endswith("derive"):
                printed = run(*args, status=None, PYTHONUTF8="1", COLUMNS="120").stdout
            else:
                printed = subprocess.check_output([sys.executable, *args], cwd=tmp_path, text=True)
            pattern = ".*".join(map(re.escape, shown.split("...\n")))
            assert re.fullmatch(pattern, printed.replace("generated\\", "generated/"), re.S), printed
            commands += 1
    assert commands == text(page).count("\n$ ") > 0


def test_the_readme_agrees_with_the_ledgers():
    audits = [ledger.loads(path.read_bytes(), path.name) for path in ROOT.glob("verified/*.json")]
    findings = {(f.source, f.locator): f for audit in audits for f in audit.findings}
    Terminal(Console(file=(printed := io.StringIO()), width=120)).finding(findings["baro", "eq 9"])
    assert [printed.getvalue()[:-1]] == blocks("README.md", "text")
    counts = Counter("verified" if f.verdict.verified else f.verdict for f in findings.values())
    tally = "{verified} are verified, {refuted} refuted and {suspect} suspect".format_map(counts)
    assert f"Of {len(findings)} claims, {tally}" in text("README.md")
    assert f"{sum(len(audit.results) for audit in audits)} functions" in text("README.md")


@pytest.mark.parametrize("page", ["README.md", "docs/generated.md"])
def test_the_python_sessions(page):
    session = doctest.DocTestParser().get_doctest("\n".join(blocks(page, "pycon")), {}, page, page, 0)
    failed, tried = doctest.DocTestRunner().run(session)
    assert (failed, tried > 0) == (0, True)


def test_the_examples_on_writing_an_audit(tmp_path):
    (tmp_path / "table1.csv").write_text(*blocks("docs/audits.md", "csv"), encoding="utf-8")
    (tmp_path / "example.py").write_text("\n".join(blocks("docs/audits.md", "python")), encoding="utf-8")
    script = load(tmp_path / "example.py")
    findings = [claim.judge() for claim in script.claims]
    assert [f.locator for f in findings if not f.verdict.verified or "apart" in f.evidence] == ["example 2"]
    assert [export.verify(findings).verdict.verified for export in script.exports] == [True] * 3


@pytest.mark.parametrize("latex", examples("Notation"))
def test_the_notation_that_is_understood(latex):
    finding = Formula.alone(latex).judge()
    assert finding.verdict.verified, finding.reason


@pytest.mark.parametrize("latex", examples("Refusals"))
def test_the_notation_that_is_refused(latex):
    with pytest.raises(Unreadable):
        read_expression(latex)


def test_every_generated_function_is_listed():
    names = {name for module in generated.__all__ for name in getattr(generated, module).__all__}
    twins = {re.sub("(reliability|failure)$", "*", name) for name in names}
    assert twins - quoted("docs/generated.md") == set()


def test_the_public_surface_is_listed():
    commands = typer.main.get_command(cli.app).commands
    flags = {flag for c in commands.values() for p in c.params for flag in p.opts if flag.startswith("-")}
    kinds = (records.Finding, records.Result, records.Argument, records.Source)
    fields = {field.name for kind in kinds for field in dataclasses.fields(kind)}
    assert {*commands, *flags, *fields, *derive.__all__} - quoted("docs/reference.md") == set()
    methods = {name for name in dir(derive.Paper) if not name.startswith("_")}
    assert {*methods, *models.__all__} - quoted("docs/audits.md") == set()


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links(page):
    prose = re.sub(r"```.*?```|`.*?`", "", text(page), flags=re.S)
    targets = re.findall(r"\]\((?!https?:)([^)#]+)", prose)
    assert [target for target in targets if not (page.parent / target).exists()] == []
