"""`derive check`, `init` and `report` from the command line, with the real engine."""

import json
import shutil
import subprocess

import pytest
from typer.testing import CliRunner

from derive import cli
from derive.documents.library import read_document
from derive.draft import draft
from derive.ledger.records import Audit, Source
from derive.runner import checks
from derive.script import load
from tests.pipeline.command import Command, tree

PAPER = r"""\newcommand{\half}{\frac12}
\begin{document}
We have $1 + 1 = 2$. \input{gone} % Fréchet
\begin{equation}
  \half + \frac13 = \frac{5}{7} \label{eq:sum}
\end{equation}
% derive: ignore
\[ 1 = 2 \]
\end{document}"""


@pytest.fixture(scope="module")
def cache(tmp_path_factory):
    return str(tmp_path_factory.mktemp("cache"))


@pytest.fixture
def derive(tmp_path, cache):
    command = Command(tmp_path, {"DERIVE_CACHE": cache})
    command.write("my paper.tex", PAPER)
    return command


def findings(derive, *args, status=1):
    return json.loads(derive("check", *args, "--format", "json", status=status).stdout)["findings"]


def test_a_typo_is_found_in_its_place(derive):
    right, missing, wrong = findings(derive, "my paper.tex")
    assert right["verdict"] in ("proved", "confirmed") and missing["verdict"] == "unreadable"
    assert [wrong[key] for key in ("source", "locator", "line", "verdict")] == [
        "my paper.tex",
        "eq 1",
        5,
        "refuted",
    ]
    assert wrong["printed"] == r"\half + \frac13 = \frac{5}{7}"
    done = derive("check", ".", status=1, PYTHONPROFILEIMPORTTIME="1")
    assert f"refuted: my paper.tex:5:{wrong['column']}, eq 1, eq:sum" in done.stdout
    assert "gone.tex is missing" in done.stdout and "1 ignored" in " ".join(done.stdout.split())
    assert "sympy" not in done.stderr  # every verdict came from the cache


def test_github_and_sarif(derive):
    notice, error = derive("check", "my paper.tex", "--format", "github", status=1).stdout.splitlines()
    assert notice.startswith("::notice ") and error.startswith("::error file=my paper.tex,line=5,")
    (run,) = json.loads(derive("check", "my paper.tex", "--format", "sarif", status=1).stdout)["runs"]
    assert [result["level"] for result in run["results"]] == ["note", "error"]
    place = run["results"][1]["locations"][0]["physicalLocation"]
    assert (place["artifactLocation"]["uri"], place["region"]["startLine"]) == ("my%20paper.tex", 5)


@pytest.mark.skipif(not shutil.which("git"), reason="needs git")
@pytest.mark.parametrize(("encoding", "newline"), [("utf-8-sig", "\n"), ("cp1252", "\r\n")])
def test_the_patch_applies_and_changes_only_the_typo(derive, encoding, newline):
    paper, saved = derive.folder / "my paper.tex", PAPER.replace("\n", newline).encode(encoding)
    paper.write_bytes(saved)
    process = derive.start("check", "my paper.tex", "--diff")
    with process:
        patch = process.stdout.buffer.read()
    assert process.returncode == 1 and paper.read_bytes() == saved
    subprocess.run(["git", "-c", "core.autocrlf=false", "apply"], input=patch, cwd=derive.folder, check=True)
    assert paper.read_bytes() == saved.replace(b"{7}", b"{6}")


def test_a_bad_file_does_not_hide_the_findings_of_the_others(derive):
    (derive.folder / "scan.tex").write_bytes(b"%PDF-1.4")
    done = derive("check", ".", status=2)
    assert "refuted" in done.stdout and "scan.tex is a PDF file" in done.stderr


def test_a_huge_power_gets_an_answer(derive):
    derive.write("big.md", "$$9^{9^{9^9}} = 1$$\n\n$$x = " + "{" * 10_000 + "1" + "}" * 10_000 + "$$")
    power, braces = findings(derive, "big.md", status=0)
    assert not power["interrupted"] and braces["verdict"] == "unreadable"


@pytest.mark.parametrize(
    ("args", "message"),
    [
        ("check none.tex", "no such file"),
        ("check paper.docx", "cannot be unpacked"),
        ("check empty", "no document in this folder"),
        ("check . --diff --format json", "cannot go with"),
        ("init paper.md", "paper_audit.py exists already"),
        ("report paper.md --output paper.md", "ends in .html"),
        ("report paper.md --output none/page.html", "does not exist"),
    ],
)
def test_bad_usage_changes_nothing(derive, args, message):
    for name, text in {
        "paper.docx": "PK\x03\x04",
        "empty/a.png": "",
        "paper.md": "",
        "paper_audit.py": "",
    }.items():
        derive.write(name, text)
    before = tree(derive.folder)
    done = derive(*args.split(), status=2)
    assert message in done.stderr and not done.stdout and tree(derive.folder) == before


def test_the_report_of_a_document(derive):
    derive("report", "my paper.tex", "--output", "page.html")
    assert "refuted" in (derive.folder / "page.html").read_text(encoding="utf-8")


def test_the_script_of_init_holds_the_documents_text_as_text(tmp_path):
    odd = [r'a = "); raise SystemExit("', "b = '''\x1b\x85 \"\"\" \\\\{}", "c = " + r"\alpha - " * 40 + "1"]
    text = '\\title{"""; 1/0}\n% derive: assume a\x0c1/0\n' + "".join(rf"\[{formula}\]" for formula in odd)
    (tmp_path / "2 é.tex").write_text(text, encoding="utf-8")
    script, _, left = draft(read_document(str(tmp_path / "2 é.tex")), Audit(Source("", ""), ()), "2 é.tex")
    (tmp_path / "audit.py").write_text(script, encoding="utf-8")
    audit = load(tmp_path / "audit.py")
    assert (audit.source.id, audit.source.title, left) == ("paper_2_e", '"""; 1/0', 3)
    assert [(claim.kind, claim.printed) for claim in audit.claims] == [
        ("uncovered", formula) for formula in odd
    ]


@pytest.mark.parametrize(("options", "seconds"), [([], 30), (["--time-limit", "60"], 60)])
def test_check_keeps_the_time_limit_that_it_is_given(options, seconds, tmp_path, monkeypatch):
    given = []
    monkeypatch.setattr(checks, "run_checks", lambda *_, seconds, **__: given.append(seconds) or [])
    (note := tmp_path / "note.md").write_text("$$1 = 1$$", encoding="utf-8")
    assert CliRunner().invoke(cli.app, ["check", str(note), "--no-cache", *options]).exit_code == 0
    assert given == [seconds]
