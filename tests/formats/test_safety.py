"""A file is only ever read, within limits, and nothing else is."""

import gzip
import tarfile

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from derive.documents.library import Unread, read_document, read_documents
from derive.errors import DeriveError
from derive.formats import archives
from tests.formats.samples import LATEX, PAPERS, jats, saved, tarred, zipped

LAUGHS = "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(9))


def with_entity(declarations, name):
    return jats(f"<tex-math>a = &{name};</tex-math>", doctype=f"<!DOCTYPE article [{declarations}]>")


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("a.xml", with_entity('<!ENTITY e0 "ha">' + LAUGHS, "e9"), "ntity"),
        ("a.xml", with_entity('<!ENTITY e SYSTEM "secret.tex">', "e"), "a.xml:3: &e; is refused"),
        ("a.xml", "<article>" + "<p>" * 300 + "</p>" * 300 + "</article>", "nested more than 256"),
        ("a.html", "<div>" * 3000, "nested"),
        ("a.xml", "<article>\n<p></article>", "a.xml:2: the markup cannot be read"),
        ("a.xml", "<project/>", "not JATS"),
        ("a.ipynb", '{\n"cells": [', "a.ipynb:2: not valid JSON"),
        ("a.ipynb", "[" * 100_000, "nested"),
        ("a.py", '"""$x$', "a.py:1: not valid Python"),
        ("a.zip", zipped({f"{n}.tex": "" for n in range(10_001)}), "10,000 members"),
        ("a.tar.gz", tarred({"a.tex": LATEX})[:-60], "cannot be unpacked"),
        ("a.tar.gz", tarred({"../a.tex": LATEX, "/b.tex": LATEX}), "no document"),
        ("a.gz", gzip.compress(b"%PDF-1.5"), "marker"),
        ("a.docx", zipped({"a.tex": ""}), "not a Word document"),
    ],
    ids=lambda value: value[:20] if isinstance(value, str) else "bytes",  # an archive holds the time
)
def test_a_refusal_names_its_cause(tmp_path, name, content, message):
    saved(tmp_path, "secret.tex", "1")
    with pytest.raises(DeriveError, match=message):
        read_document(str(saved(tmp_path, name, content)))


@pytest.mark.parametrize("pack", [zipped, tarred])
def test_an_archive_is_refused_before_it_is_unpacked(tmp_path, monkeypatch, pack):
    monkeypatch.setattr(archives, "MAX_KEPT", 2_000_000)
    with pytest.raises(DeriveError, match="limit of 2 MB"):
        read_document(str(saved(tmp_path, "a.tgz", pack({"a.tex": " " * 3_000_000}))))


def test_an_archive_reaches_no_file_and_leaves_none(tmp_path):
    secret = saved(tmp_path, "secret.tex", "$secret = 1$")
    link = tarfile.TarInfo("link.tex")
    link.type, link.linkname = tarfile.SYMTYPE, str(secret)
    text = rf"\documentclass{{article}} \input{{../secret}} \input{{link}} \input{{{secret.as_posix()}}}"
    document = read_document(str(saved(tmp_path, "a.tar.gz", tarred({"a.tex": text}, link))), tmp_path)
    assert len(document.passages) == 3 and all(passage.fault for passage in document.passages)
    assert sorted(path.name for path in tmp_path.iterdir()) == ["a.tar.gz", "secret.tex"]


def test_a_paper_of_one_file_and_a_supplement(tmp_path):
    assert (
        len(read_document(str(saved(tmp_path, "2101.01v2.gz", gzip.compress(LATEX.encode())))).passages) == 2
    )
    path = saved(tmp_path, "a.zip", zipped({"more.tex": r"\documentclass{a} $a=b$", "paper.tex": LATEX}))
    assert [len(document.passages) for document in read_documents([str(path)])] == [2, 1]


def test_a_walk_does_not_fail_on_files_that_are_no_documents(tmp_path):
    others = {
        "pom.xml": "<project/>",
        "x.py": "x = 1",
        "bad.py": '"""$',
        "bad.ipynb": "{",
        "data.zip": "",
        "a.html": "",
    }
    for name, content in {**others, "paper.tex": LATEX}.items():
        saved(tmp_path, name, content)
    *unread, paper = read_documents([str(tmp_path)])
    assert len(paper.passages) == 2 and len(unread) == 3
    assert all(isinstance(item, Unread) and item.passed_over for item in unread)


@pytest.mark.parametrize("name", PAPERS)
@settings(max_examples=15, derandomize=True, database=None, deadline=None)
@given(cuts=st.lists(st.tuples(st.floats(0, 1), st.integers(0, 30)), min_size=1, max_size=3))
def test_a_damaged_file_is_read_or_refused(tmp_path_factory, name, cuts):
    content = PAPERS[name]
    for share, size in cuts:
        content = content[: (at := int(share * len(content)))] + content[at + size :]
    try:
        passages = read_document(str(saved(tmp_path_factory.getbasetemp(), name, content))).passages
    except DeriveError as error:
        assert name in str(error)
    else:
        assert all(0 <= p.span[0] <= p.span[1] <= len(p.file.text) for p in passages)
