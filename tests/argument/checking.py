"""Checks a document that is given as text, in this process."""

from concurrent.futures import Future

from derive.documents.library import read_document
from derive.notes.files import with_notes
from derive.runner import Cache, Workers
from derive.runner.checks import run_checks


class Here(Workers):
    """Stands in for the workers, which take a second to start."""

    def submit(self, seconds, function, *args):
        future = Future()
        future.set_result(function(*args))
        return future


def checked(folder, text, name="paper.md", cache=None):
    (folder / name).write_text(text, encoding="utf-8")
    return findings_of(folder / name, cache)


def findings_of(path, cache=None):
    (audit,) = run_checks([with_notes(read_document(str(path)))], Here(1), cache or Cache(), seconds=120)
    return audit.findings
