"""Checks a document that is given as text, in this process."""

from concurrent.futures import Future
from unittest.mock import patch

from derive.documents.document import read_document
from derive.runner import Cache, checks


class Here:
    """Stands in for the workers, which take a second to start."""

    def __init__(self, *args, **options):
        pass

    def __enter__(self):
        return self

    def __exit__(self, *_):
        pass

    def submit(self, seconds, function, *args):
        future = Future()
        future.set_result(function(*args))
        return future


def checked(folder, text, name="paper.md", cache=None):
    (folder / name).write_text(text, encoding="utf-8")
    with patch.object(checks, "Workers", Here):
        (audit,) = checks.run_checks([read_document(str(folder / name))], cache or Cache(), seconds=120)
    return audit.findings
