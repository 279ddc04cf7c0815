import subprocess
import sys
from pathlib import Path

import pytest
import sympy as sp

import derive

h, k, past, future = sp.symbols("h k past future")


def test_records_give_their_expressions(toy):
    assert sp.cancel(toy.finding("eq 2").sympy() - h / (h + k)) == 0  # as corrected
    assert toy.finding("example 1").sympy().doit() == sp.Rational(2, 3)
    assert sp.sympify(toy.result("survival")) == past / (past + future)
    assert toy.result("toys.survival").sympy(definition=True).has(sp.Integral)
    assert list(toy.sympy()) == ["eq 1, line 1", "eq 1, line 2", "eq 2", "example 1", "eq 3"]


def test_records_display_as_typeset_mathematics(toy):
    for record in (toy, toy.finding("Eq. (2)"), toy.result("survival")):
        html = record._repr_html_()
        assert "<mfrac>" in html
        assert not any(word in html for word in ("<script", " id=", "href="))  # a notebook holds many


@pytest.mark.parametrize(
    ("ask", "message"),
    [
        (lambda audit: audit.finding("eq 1"), "choose among 'eq 1, line 1', 'eq 1, line 2'"),
        (lambda audit: audit.finding("eq 9"), "nothing at 'eq 9'"),
        (lambda audit: audit.result("survivel"), "nearest are 'toys.survival'"),
        (lambda audit: audit.finding("eq 4").sympy(), "no verified expression"),
        (lambda audit: derive.audit("barbero"), "did you mean barbiero"),
    ],
)
def test_a_failed_lookup_says_what_there_is(toy, ask, message):
    with pytest.raises(derive.DeriveError, match=message):
        ask(toy)


def test_a_plain_script_needs_no_main_guard(tmp_path):
    (tmp_path / "tiny.py").write_text(
        "from derive import Paper\npaper = Paper('t', '')\npaper.stated('eq 1', 'x')\n"
    )
    root = str(Path(derive.__file__).parents[1])
    (tmp_path / "use.py").write_text(
        f"import sys; sys.path.insert(0, {root!r})\nimport derive\n"
        "print(derive.audit('tiny.py', cache=False, jobs=1).findings[0].verdict)"
    )
    assert subprocess.check_output([sys.executable, "use.py"], cwd=tmp_path, text=True) == "stated\n"
