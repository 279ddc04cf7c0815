"""A file of notes: its lines, and its format."""

import re
from collections.abc import Callable, Iterator
from dataclasses import replace
from pathlib import Path

from derive.documents.blocks import Remark
from derive.documents.document import Document
from derive.errors import DeriveError
from derive.formats.archives import without_suffix
from derive.formats.encoding import read_text

FORMAT = 1
MOST_LINES = 20_000
_COMMENT = re.compile(r'^\s*[#%].*|\s#\s(?!.*"$).*')


def beside(document: str) -> Path:
    """Where a document's own notes are."""
    return Path(document).with_name(Path(without_suffix(document)).name + ".notes")


def with_notes(document: Document, path: Path | None = None) -> Document:
    """From the file that is named, or else from the one beside it."""
    if path and not path.is_file():
        raise DeriveError(f"{path}: {'not a file' if path.exists() else 'no such file of notes'}")
    path = path or beside(document.name)
    text = read_text(path) if path.is_file() else ""
    remarks = (*document.remarks, *_read(text, path, document.expand))
    return replace(document, remarks=remarks, notes=text)


def _read(text: str, path: Path, expand: Callable[[str], str]) -> Iterator[Remark]:
    """Each note, with the paper's macros expanded. A line that is indented goes on with the one before."""
    lines = text.split("\n")
    if len(lines) > MOST_LINES:
        raise DeriveError(f"{path}: a file of notes has at most {MOST_LINES} lines")
    found: list[list] = []
    for number, line in enumerate(lines, 1):
        text = _COMMENT.sub("", line).strip()
        if version := re.fullmatch(r"(?:derive notes,? )?format:? (\S+)", text):
            _check_format(version[1], f"{path}:{number}")
        elif text and found and line[0].isspace() and re.match(r"(with|where|and|for)\b|[-+=]", text):
            found[-1][0] += " " + text
        elif text:
            found.append([text, f"{path}:{number}"])
    return (Remark(text if text.startswith("pin ") else expand(text), place) for text, place in found)


def _check_format(version: str, place: str) -> None:
    if not version.isdecimal() or not int(version):
        raise DeriveError(f"{place}: `{version}` is no format of notes: write `format {FORMAT}`")
    if int(version) > FORMAT:
        raise DeriveError(
            f"{place}: these notes have format {version}, and this derive reads {FORMAT}: upgrade it"
        )
