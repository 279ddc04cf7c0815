"""Workers, time limits and the cache, through the command line of a copy that has a stub for an engine."""

import os
import re
import shutil
import signal
from pathlib import Path

import pytest

from derive.runner.inputs import PACKAGE
from tests.pipeline.command import Command


@pytest.fixture
def derive(tmp_path):
    copy = tmp_path / "installed/derive"
    shutil.copytree(PACKAGE, copy, ignore=shutil.ignore_patterns("script", "papers"))
    shutil.copy(Path(__file__).with_name("stub_engine.py"), copy / "script.py")
    return Command(tmp_path, {"PYTHONPATH": str(copy.parent)})


def judged(derive, *args):
    """The claims that an audit really judged, as opposed to finding them in the cache."""
    return sorted(re.findall(r"judging (\w+)", derive.findings("--jobs", "1", *args)[1]))


def test_a_hang_or_a_crash_costs_only_its_own_claim_and_is_not_cached(derive):
    derive.write("toy.py", "CLAIMS = ['fine', 'hang', 'die', 'wrong']")
    findings, _ = derive.findings("toy.py", "--time-limit", "0.2", "--jobs", "2")
    assert [f["verdict"] for f in findings.values()] == ["proved", "undecided", "undecided", "refuted"]
    assert "time limit" in findings["hang"]["reason"] and findings["hang"]["interrupted"]
    assert "died" in findings["die"]["reason"]
    assert judged(derive, "toy.py", "--time-limit", "0.2") == ["die", "hang"]


def test_the_cache_follows_all_that_a_script_reads(derive):
    derive.write("mine/toy.py", "import near\nprint('judging script')\nCLAIMS = near.WORDS")
    derive.write("mine/near.py", "WORDS = open('words.txt').read().split()")
    derive.write("words.txt", "a b")
    assert judged(derive, "mine/toy.py") == ["a", "b", "script"]
    assert judged(derive, "mine/toy.py") == []
    derive.write("words.txt", "a c")
    assert judged(derive, "mine/toy.py") == ["c", "script"]
    derive.write("mine/near.py", "WORDS = ['a', 'd']")
    assert judged(derive, "mine/toy.py") == ["d", "script"]
    derive.write("installed/derive/newer.py", "")
    assert judged(derive, "mine/toy.py") == ["a", "d", "script"]


def test_scripts_do_not_share_their_neighbours(derive):
    for name in ("one", "two"):
        derive.write(f"{name}/{name}.py", "from near import CLAIMS")
        derive.write(f"{name}/near.py", f"CLAIMS = ['{name}']")
    assert judged(derive, "one/one.py", "two/two.py") == ["one", "two"]


def test_a_damaged_or_unwritable_cache_is_a_miss(derive):
    derive.write("toy.py", "CLAIMS = ['a']")
    assert judged(derive, "toy.py") == ["a"]
    for entry in derive.folder.glob("cache/*/*"):
        entry.write_bytes(entry.read_bytes().replace(b"proved", b"stated"))
    assert judged(derive, "toy.py") == ["a"]
    shutil.rmtree(derive.folder / "cache")
    derive.write("cache", "a file in the way")
    assert judged(derive, "toy.py") == ["a"]


def test_a_cached_run_needs_no_sympy(derive):
    derive.write("installed/derive/papers/toy/__init__.py", "CLAIMS = ['eq 1', 'wrong']")
    assert "stale: " in derive("build", "--check", status=1).stdout
    assert "created: " in derive("build").stdout
    for args, status in [("build --check", 0), ("audit --strict", 1), ("show toy eq 1", 0), ("--version", 0)]:
        imports = derive(*args.split(), status=status, PYTHONPROFILEIMPORTTIME="1").stderr
        assert "derive.cli" in imports and "sympy" not in imports


def test_an_unverified_result_fails_the_build(derive):
    derive.write("toy.py", "import derive\nCLAIMS = ['wrong']")
    done = derive("build", "toy.py", "--root", "out", "--no-cache", "--jobs", "1", status=1)
    assert "toys.one" in done.stdout and "nothing was written" in done.stderr
    assert sorted(path.name for path in derive.folder.iterdir()) == ["installed", "toy.py"]


@pytest.mark.skipif(os.name != "posix", reason="needs process groups")
@pytest.mark.parametrize("ctrl_c", [True, False], ids=["ctrl-c", "killed"])
def test_no_worker_outlives_a_stopped_build(derive, ctrl_c):
    derive.write("toy.py", "import derive\nCLAIMS = ['hang']")
    process = derive.start("build", "toy.py", "--root", "out", "--jobs", "1")
    assert "judging hang" in process.stderr.readline()
    if ctrl_c:
        os.killpg(process.pid, signal.SIGINT)
    else:
        process.kill()
    _, errors = process.communicate(timeout=20)  # a surviving worker would hold the pipes open
    assert "Traceback" not in errors
    assert process.returncode == (130 if ctrl_c else -signal.SIGKILL)
    assert not (derive.folder / "out").exists()


@pytest.mark.parametrize(
    ("args", "message"),
    [("audit tyo", "did you mean toy"), ("build no.py", "no such file"), ("audit --time-limit 0", "between")],
)
def test_bad_usage(derive, args, message):
    derive.write("installed/derive/papers/toy.py", "")
    assert message in derive(*args.split(), status=2).stderr
