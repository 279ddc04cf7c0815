"""A user's script through the real engine, from the command line."""

import subprocess
import sys

import pytest

from tests.pipeline.command import Command, tree

SCRIPT = r"""
from sympy import Integral
from derive import POSITIVE, PROBABILITY, Paper

paper = Paper("toy", "A toy paper", "A. Author (2001)")
h, k = paper.symbols("h k", POSITIVE)
y = paper.symbol("y", PROBABILITY)
survival = Integral(k * y ** (h + k - 1), (y, 0, 1))
paper.identity("eq 1", r"\frac{k}{k+h}", survival)
paper.identity("eq 2", r"\frac{h}{k-h}", 1 - survival)
paper.result("toys.survival", "eq 1", survival, {"past": k, "future": h}, "Survival.", probability=True)
"""


@pytest.fixture
def derive(tmp_path):
    command = Command(tmp_path)
    command.write("toy.py", SCRIPT)
    return command


def test_from_a_script_to_a_typo_and_a_function(derive):
    report = derive("audit", "toy.py", "--strict", status=1).stdout
    assert "refuted: toy, eq 2" in report and r"\frac{h}{k+h}" in report
    assert "proved: toy, eq 1" in derive("show", "toy.py", "eq 1").stdout
    derive("build", "toy.py")
    derive("build", "toy.py", "--check")
    use = "from generated.toys import survival; print(survival(past=3, future=1))"
    assert subprocess.check_output([sys.executable, "-c", use], cwd=derive.folder, text=True) == "0.75\n"


def test_the_bytes_depend_on_neither_hash_seed_nor_workers(derive):
    for n in "12":
        derive("build", "toy.py", "--root", n, "--jobs", n, "--no-cache", PYTHONHASHSEED=n)
    assert tree(derive.folder / "1") == tree(derive.folder / "2")


def test_a_statement_that_raises_or_hangs_names_its_line_and_spares_the_rest(derive):
    mishaps = "print('noise')\n1 / 0\nwhile True: pass\npaper.identity('eq 3', '2 k', k + k)\n"
    derive.write("toy.py", SCRIPT + mishaps)
    findings, _ = derive.findings("toy.py", "--time-limit", "3")
    assert "toy.py:13: ZeroDivisionError" in findings["line 13"]["reason"]
    assert findings["line 14"]["verdict"] == "undecided" and findings["line 14"]["interrupted"]
    assert findings["eq 3"]["verdict"] in ("proved", "confirmed")


def test_a_failed_build_leaves_the_files_as_they_were(derive):
    derive("build", "toy.py", "--root", "out")
    before = tree(derive.folder / "out")
    derive.write("toy.py", SCRIPT.replace("probability=True", "forms=[h / (h + k)]"))
    derive("build", "toy.py", "--root", "out", status=1)
    derive.write("toy.py", SCRIPT + "(")
    assert "toy.py:12" in derive("build", "toy.py", "--root", "out", status=2).stderr
    assert tree(derive.folder / "out") == before
