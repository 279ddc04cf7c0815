import signal
from dataclasses import replace
from itertools import count
from pathlib import Path

import pytest

from derive.build import commit, plan_build
from derive.codegen import function
from derive.errors import DeriveError
from derive.ledger.records import Audit, Source, Verdict
from derive.runner import Cache
from tests.pipeline.command import tree
from tests.pipeline.samples import AUDIT, HOLDS, RATIO, SOURCE

OTHER = Audit(Source("other", "Another paper"), (), (replace(RATIO, name="toys.other"),))
REVISED = Audit(SOURCE, (replace(HOLDS, verdict=Verdict.CONFIRMED),), (replace(RATIO, name="games.ratio"),))


def build(root, *audits):
    plan = plan_build(root, audits, Cache())
    commit(root, plan.changes)
    return plan


def test_a_second_build_changes_nothing(tmp_path):
    assert {"verified/toy.json", "verified/toy.md", "generated/toys.py"} <= {
        change.name for change in build(tmp_path, AUDIT).changes
    }
    assert build(tmp_path, AUDIT).changes == []


def test_papers_built_apart_share_a_module(tmp_path):
    build(tmp_path / "apart", AUDIT)
    build(tmp_path / "apart", OTHER)
    build(tmp_path / "together", OTHER, AUDIT)
    assert tree(tmp_path / "apart") == tree(tmp_path / "together")
    assert (tmp_path / "apart/generated/toys.py").read_bytes().count(b"\ndef ") == 2


def test_it_says_what_changed_and_removes_only_its_own(tmp_path):
    build(tmp_path, AUDIT)
    (tmp_path / "generated/my_copy.py").write_bytes((tmp_path / "generated/toys.py").read_bytes())
    (tmp_path / "verified/notes.json").write_text("mine")
    details = build(tmp_path, REVISED).details["verified/toy.json"]
    assert {"eq 13, line 1: proved, now confirmed", "function toys.ratio: removed"} <= set(details)
    assert {"generated/my_copy.py", "verified/notes.json"} <= set(tree(tmp_path))
    assert "generated/toys.py" not in tree(tmp_path)


def test_it_overwrites_nobody_elses_file(tmp_path):
    (tmp_path / "generated").mkdir()
    (tmp_path / "generated/toys.py").write_text("mine")
    with pytest.raises(DeriveError, match="not written by derive build"):
        build(tmp_path, AUDIT)
    assert tree(tmp_path) == {"generated": False, "generated/toys.py": b"mine"}


def test_an_unverified_result_stops_the_build(tmp_path):
    assert build(tmp_path, replace(AUDIT, results=(replace(RATIO, verdict=Verdict.REFUTED),))).unverified
    assert tree(tmp_path) == {}


def test_the_clock_never_rewrites_an_entry(tmp_path):
    build(tmp_path, Audit(SOURCE, (HOLDS,), (RATIO,)))
    finding, result = (replace(r, verdict=Verdict.UNDECIDED, interrupted=True) for r in (HOLDS, RATIO))
    plan = build(tmp_path, Audit(SOURCE, (finding,), (result,)))
    assert not plan.changes and not plan.unverified
    assert not build(tmp_path, Audit(SOURCE, (replace(finding, definition=""),), (result,))).changes
    assert build(tmp_path, Audit(SOURCE, (finding,), (replace(result, definition="1"),))).unverified
    assert build(tmp_path, Audit(SOURCE, (replace(finding, printed="1"),), (result,))).changes


def test_a_damaged_ledger_is_rebuilt_only_from_its_own_paper(tmp_path):
    build(tmp_path, AUDIT)
    before, path = tree(tmp_path), tmp_path / "verified/toy.json"
    path.write_bytes(path.read_bytes()[:300])
    with pytest.raises(DeriveError, match=r"toy\.json is damaged"):
        build(tmp_path, OTHER)
    build(tmp_path, AUDIT)
    assert tree(tmp_path) == before
    path.write_bytes(path.read_bytes().replace(b'"format": 2', b'"format": 3'))
    with pytest.raises(DeriveError, match="upgrade"):
        build(tmp_path, AUDIT)


@pytest.mark.parametrize("ids", [["a/b"], [""], ["toy", "Toy"]])
def test_ids_must_name_distinct_files(tmp_path, ids):
    with pytest.raises(DeriveError, match="paper id"):
        build(tmp_path, *(Audit(Source(name, "Title"), ()) for name in ids))


def disk_full():
    raise OSError("no space left")


@pytest.mark.parametrize("mishap", [disk_full, lambda: signal.raise_signal(signal.SIGINT)])
@pytest.mark.parametrize("first", [True, False])
def test_a_mishap_at_any_step_leaves_everything_as_it_was(tmp_path, monkeypatch, mishap, first):
    if not first:
        build(tmp_path, AUDIT)
    before, changes, rename = tree(tmp_path), plan_build(tmp_path, [REVISED], Cache()).changes, Path.replace
    for step in range(len(changes)):
        calls = count(-step)

        def unlucky(path, target, calls=calls):
            if next(calls) == 0:
                mishap()
            return rename(path, target)

        monkeypatch.setattr(Path, "replace", unlucky)
        with pytest.raises((OSError, KeyboardInterrupt)):
            commit(tmp_path, changes)
        assert tree(tmp_path) == before


def test_a_result_that_cannot_be_written_is_named_and_spares_the_others(tmp_path):
    odd = replace(RATIO, name="toys.odd", form="z", definition="", place="toy.py:7")
    (line,) = build(tmp_path, Audit(SOURCE, (), (RATIO, odd))).unwritten
    assert line.startswith("toy.py:7: toys.odd (eq 13) was not written")
    assert (tmp_path / "generated/toys.py").read_bytes().count(b"\ndef ") == 1


def test_only_an_edited_function_is_written_again(tmp_path, monkeypatch):
    written, write = [], function.write_function
    monkeypatch.setattr(function, "write_function", lambda r, s: written.append(r.form) or write(r, s))
    cache, kept = Cache(tmp_path / "cache", "engine"), replace(RATIO, name="toys.kept")
    for form in ("1/past", "1/past", "1/(past + 1)"):
        plan_build(tmp_path, [Audit(SOURCE, (), (kept, replace(RATIO, form=form)))], cache)
    assert written == [RATIO.form, "1/past", "1/(past + 1)"]
