"""A paper with no script: its functions, and the audit that `derive init` writes for it."""

import json
import math
import subprocess
import sys

import pytest

from tests.pipeline.command import Command

PAPER = r"""
The lifetime $X$ has the density
\begin{equation} f(x) = \lambda^2 x e^{-\lambda x}, \quad x > 0, \lambda > 0. \label{eq:pdf} \end{equation}
\section{Properties}
Its survival function is
\begin{equation} S(x) = (1 + \lambda x) e^{-\lambda x} \end{equation}
and for $r = 1, 2, \dots$ its moments are
\begin{equation} E(X^r) = \frac{(r+1)!}{\lambda^r}. \end{equation}
The variance is
\begin{equation} \operatorname{Var}(X) = \frac{2}{\lambda^3}. \end{equation}
Costs are measured by
\begin{equation} K = a + b t. \end{equation}
"""


@pytest.fixture
def derive(tmp_path):
    command = Command(tmp_path)
    command.write("erlang.tex", PAPER)
    return command


def computed(derive, expression):
    code = f"from generated.erlang import *; print([{expression}])"
    return json.loads(subprocess.check_output([sys.executable, "-c", code], cwd=derive.folder))


def test_a_paper_builds_into_corrected_functions_and_an_edit_is_reported(derive):
    derive("build", "erlang.tex")
    values = computed(derive, "*map(float, (survival(300, 1), moment(3, 2), variance(lambda_=4)))")
    assert values == pytest.approx([301 * math.exp(-300), 3, 1 / 8], rel=1e-13, abs=0)
    results = json.loads((derive.folder / "verified/erlang.json").read_bytes())["results"]
    assert [r["name"] for r in results if "erratum" in r] == ["erlang.variance"]
    assert [a["symbol"] for a in results[0]["arguments"]] == ["x", r"\lambda"]
    derive.write("erlang.tex", PAPER.replace(r"\lambda^3", r"\lambda^2"))
    report = derive("build", "erlang.tex").stdout
    assert "now confirmed" in report and "function erlang.variance: changed" in report
    assert "erlang.survival" not in report


def test_the_audit_that_is_written_works_and_follows_the_document(derive):
    derive("init", "erlang.tex")
    assert r"\lambda^3" not in (derive.folder / "erlang_audit.py").read_text(encoding="utf-8")
    findings, _ = derive.findings("erlang_audit.py")
    assert [key for key, f in findings.items() if f["verdict"] == "refuted"] == ["eq 4"]
    assert [key for key, f in findings.items() if f["kind"] == "uncovered"] == ["eq 5"]
    derive("build", "erlang_audit.py")
    assert computed(derive, "float(variance(4))") == [1 / 8]
    derive.write("erlang.tex", PAPER.replace(r"\lambda^3", r"\lambda^2"))
    assert derive.findings("erlang_audit.py")[0]["eq 4"]["verdict"] in ("proved", "confirmed")
