"""`derive check` among other tools, on many documents, and while its files change."""

import json
import os
import shutil
import signal
import subprocess

import pytest

from tests.formats.samples import PAPERS, saved
from tests.pipeline.command import Command

WRONG = r"\[ \frac12 + \frac13 = \frac{5}{7} \]"


@pytest.fixture(scope="module")
def cache(tmp_path_factory):
    return str(tmp_path_factory.mktemp("cache"))


@pytest.fixture
def derive(tmp_path, cache):
    return Command(tmp_path, {"DERIVE_CACHE": cache})


def test_a_chapter_is_checked_within_its_main_file(derive):
    derive.write("main.tex", rf"\documentclass{{book}}\def\half{{\frac12}} {WRONG} \include{{parts/one}}")
    derive.write("parts/one.tex", WRONG.replace(r"\frac12", r"\half"))
    done = derive("check", "--project", ".", "./parts/one.tex", "--format", "json", status=1)
    assert [(f["source"], f["verdict"]) for f in json.loads(done.stdout)["findings"]] == [
        ("./parts/one.tex", "refuted")
    ]


def test_sarif_doubles_its_braces(derive):
    derive.write("a.tex", WRONG)
    (result,) = json.loads(derive("check", "a.tex", "--format", "sarif", status=1).stdout)["runs"][0][
        "results"
    ]
    assert r"\frac{5}{6}" in result["message"]["text"].format()


@pytest.mark.skipif(os.name != "posix" or not shutil.which("git"), reason="needs links and git")
def test_a_file_that_cannot_be_patched_spares_the_others(derive):
    japanese = "あいうえお、かきくけこ。".encode("cp932") + b"\xfa\x54\n"  # which encodes back as 81 ca
    files = {"in/a.tex": WRONG.encode(), "in/jp.tex": japanese + WRONG.encode()}
    for name, data in {**files, "in/wide.tex": WRONG.encode("utf-16"), "out.tex": WRONG.encode()}.items():
        saved(derive.folder, name, data)
    (derive.folder / "in/link.tex").symlink_to("a.tex")
    inside = Command(derive.folder / "in", derive.environment)
    with inside.start("check", "--diff", "link.tex", "wide.tex", "../in/jp.tex", "../out.tex") as process:
        patch, errors = process.stdout.buffer.read(), process.stderr.read()
    subprocess.run(["git", "apply"], input=patch, cwd=inside.folder, check=True)
    assert all(
        (derive.folder / name).read_bytes() == data.replace(b"{7}", b"{6}") for name, data in files.items()
    )
    assert process.returncode == 2 and "wide.tex is in utf-16" in errors and "out.tex is outside" in errors


def test_a_stream_sums_up_each_document_and_survives_a_bad_one(derive):
    for name, text in {"a.tex": WRONG, "b.tex": "%PDF-", "c.md": "$1 + 1 = 2$"}.items():
        derive.write(name, text)
    rows = [
        json.loads(line) for line in derive("check", ".", "--format", "jsonl", status=2).stdout.splitlines()
    ]
    assert [(row["type"][0], row["source"][0]) for row in rows] == list(zip("fssfs", "aabcc", strict=True))
    assert rows[1]["verdicts"]["refuted"] == 1 and "PDF" in rows[2]["error"]
    assert "a.tex: 1 formula: 1 refuted\nc.md: 1 formula" in derive("check", ".", status=2).stdout


def test_only_an_audit_is_run(derive):
    spy = "open('was run', 'w')\n" + PAPERS["raw.py"]
    derive.write("library/__init__.py", spy)
    derive.write("module.py", spy)
    derive.write("user.py", "import derive\n" + spy)
    for args in (
        "check user.py",
        "report library -o a.html",
        "report module.py -o a.html",
        "report user.py --as-documents -o a.html",
    ):
        derive(*args.split(), status=None)
    assert not (derive.folder / "was run").exists() and "user.py" in (derive.folder / "a.html").read_text(
        "utf-8"
    )


@pytest.mark.parametrize("command", ["check a.tex", "audit harris"])
def test_a_worker_that_dies_while_starting_is_an_error_and_no_verdict(derive, command):
    derive.write("a.tex", WRONG)
    derive.write(
        "site/sitecustomize.py", "import os, sys\nif '--multiprocessing-fork' in sys.orig_argv: os._exit(3)"
    )
    done = derive(*command.split(), "--no-cache", status=2, PYTHONPATH=str(derive.folder / "site"))
    assert "died while it was starting" in done.stderr


@pytest.mark.skipif(os.name != "posix", reason="needs process groups")
def test_a_saved_edit_is_checked_again(derive):
    derive.write("a.tex", r"\input{b}")
    derive.write("b.tex", WRONG)
    with derive.start("check", "a.tex", "--watch", "--format", "jsonl", "--jobs", "1") as process:
        try:
            for text, verdict in ((WRONG.replace("7", "6"), "refuted"), ("%PDF-", "proved")):
                assert (
                    json.loads(process.stdout.readline())["verdict"] == verdict and process.stdout.readline()
                )
                next(line for line in process.stderr if "watching" in line)
                derive.write("b.tex", text)
            assert "PDF" in json.loads(process.stdout.readline())["error"]
        finally:
            os.killpg(process.pid, signal.SIGINT)
    assert process.returncode == 130


@pytest.mark.skipif(os.name != "posix", reason="kills a process")
def test_a_cluster_that_loses_a_worker_finds_what_a_local_run_does(derive):
    distributed = pytest.importorskip("distributed")
    for n in range(2, 12):
        derive.write(f"{n:02}.md", rf"$$\sum_{{k=1}}^{{{n}}} k = {n * (n + 1) // 2 + n % 2}$$")
    args = "check", ".", "--format", "jsonl", "--no-cache"
    options = {
        "host": "127.0.0.1",
        "scheduler_port": 0,
        "dashboard_address": "127.0.0.1:0",
        "silence_logs": 50,
    }
    with distributed.LocalCluster(n_workers=2, threads_per_worker=1, **options) as cluster:
        with derive.start(*args, "--scheduler", cluster.scheduler_address) as process:
            first = process.stdout.readline()
            os.kill(cluster.workers[0].pid, signal.SIGKILL)
            rest, errors = process.stdout.read(), process.stderr.read()
        assert process.returncode == 1, errors
    assert first + rest == derive(*args, status=1).stdout
