"""From the names that a user gives to documents, one at a time: files, folders and archives."""

import os
import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path

from derive.documents.document import Document, document_of
from derive.documents.project import Members, Project, inside
from derive.errors import DeriveError
from derive.formats import archives, format_of
from derive.formats.encoding import read_bytes, refuse_foreign
from derive.formats.transcript import NoDocument

_NOT_DOCUMENTS = ("node_modules", "site-packages", "__pycache__", "_build", "_site")
_ONLY_DOCUMENTS = ("latex", "markdown", "text")  # a file of any other format may be something else
_INCLUDING = re.compile(
    rb"\\(?:input|include|sub(?:file|import)|import|SweaveInput)\b|include::|\{\{< *include|\0"
)
_MAIN = re.compile(
    rb"(?m)^[^%\n]{0,80}\\document(?:class|style)(?!\s*(?:\[[^]]*\])?\s*\{(?:subfiles|standalone)\})"
)


@dataclass(frozen=True)
class Unread:
    name: str
    message: str
    passed_over: bool = False  # only a walk through a folder met it, and it may not be a document at all


@dataclass(frozen=True)
class _Entry:
    name: str
    folder: Path | None
    named: bool  # rather than found in a folder


def read_document(name: str, folder: Path | None = None) -> Document:
    """`folder` is the project's: nothing outside it is included. By default it is the document's own."""
    return _read(name, folder)[0]


def read_documents(names: Sequence[str], folder: Path | None = None) -> Iterator[Document | Unread]:
    """A file that another includes is checked as a part of that one, with its macros and its numbering."""
    entries: dict[Path, _Entry] = {}
    for name in names:
        is_folder = Path(name).is_dir()
        if not (found := list(walk(name)) if is_folder else [name]):
            raise DeriveError(f"{name}: there is no document in this folder")
        for file in found:
            entries.setdefault(
                _real(file), _Entry(file, folder or (Path(name) if is_folder else None), not is_folder)
            )
    parts = {part for entry in entries.values() for part in _parts(entry)} if len(entries) > 1 else set()
    chapters = _chapters({path: entry for path, entry in entries.items() if path not in parts})
    for path, entry in entries.items():
        if path in chapters:
            main, project = whole = chapters[path]
            given = {part: entries[part].name for part in chapters if chapters[part] == whole}
            if path == next(iter(given)):
                yield from (_excerpt(found, given) for found in _tried(_Entry(main, project, True)))
        elif path not in parts:
            yield from _tried(entry)


def walk(folder: str) -> Iterator[str]:
    for parent, folders, names in os.walk(folder):
        folders[:] = sorted(name for name in folders if name[0] != "." and name not in _NOT_DOCUMENTS)
        for path in (Path(parent, name) for name in sorted(names) if not name.startswith((".", "~$"))):
            is_known = format_of(path) or archives.is_archive(path.name)
            if is_known and path.is_file() and inside(path, Path(folder)):
                yield str(path)


def _tried(entry: _Entry) -> Sequence[Document | Unread]:
    is_meant = entry.named or format_of(entry.name) in _ONLY_DOCUMENTS
    try:
        return [d for d in _read(entry.name, entry.folder) if is_meant or d.passages]
    except DeriveError as error:
        return [Unread(entry.name, str(error), not is_meant)] * (
            is_meant or not isinstance(error, NoDocument)
        )
    except Exception as error:  # a fault of ours must not cost the other documents
        return [
            Unread(
                entry.name, f"{entry.name}: reading it failed ({type(error).__name__}: {error})", not is_meant
            )
        ]


def _read(name: str, folder: Path | None) -> list[Document]:
    path = Path(name)
    if not path.is_file():
        raise DeriveError(f"{name}: {'not a file' if path.exists() else 'no such file or folder'}")
    try:
        if archives.is_archive(name):
            return _unpacked(name)
        if not format_of(name):
            refuse_foreign(name, read_bytes(path))  # which tells how to convert a PDF
            raise DeriveError(f"{name}: no format has this suffix; convert it to .tex or .md, as with pandoc")
        return [document_of(Project(name, folder))]
    except RecursionError:
        raise DeriveError(f"{name}: its parts are nested too deep") from None


def _unpacked(name: str) -> list[Document]:
    """The paper is the main file with the most formulas. Others, such as a supplement, follow it."""
    members: Members = {
        Path(name, path): data for path, data in archives.members(name, read_bytes(name)).items()
    }
    mains = [
        path for path in members if format_of(path) in ("latex", "sweave") and _MAIN.search(members[path])
    ]
    mains = mains or [path for path in members if format_of(path) in ("latex", "markdown", "jats", "word")]
    documents, errors = [], []
    for main in sorted(mains):
        try:
            documents.append(document_of(Project(str(main), Path(name), members)))
        except NoDocument:
            continue
        except DeriveError as error:
            errors.append(error)
    if errors or not documents:
        raise errors[0] if errors else NoDocument(f"{name}: there is no document in this archive")
    parts = {part for document in documents for part in document.parts}
    first, *others = sorted(documents, key=lambda d: (_real(d.name) in parts, -len(d.passages)))
    return [replace(first, name=name), *(d for d in others if d.passages and _real(d.name) not in parts)]


def _parts(entry: _Entry) -> frozenset[Path]:
    with suppress(Exception):  # it is reported in its turn
        can_include = (
            format_of(entry.name) in (*_ONLY_DOCUMENTS, "sweave", "rst") and Path(entry.name).is_file()
        )
        if can_include and _INCLUDING.search(read_bytes(entry.name)):
            return read_document(entry.name, entry.folder).parts
    return frozenset()


def _chapters(entries: dict[Path, _Entry]) -> dict[Path, tuple[str, Path]]:
    """For each part that is named without its main file: that file, and its project."""
    known: dict[tuple[str, Path], frozenset[Path]] = {}
    found = {}
    for path, entry in entries.items():
        if entry.named and format_of(path) in ("latex", "sweave") and not _is_main(path):
            project = entry.folder or Path(entry.name).parent
            for main in _mains_above(Path(entry.name), project):
                if (main, project) not in known:
                    known[main, project] = _parts(_Entry(main, project, False))
                if path in known[main, project]:
                    found[path] = main, project
                    break
    return found


def _mains_above(part: Path, project: Path) -> Iterable[str]:
    folder = part.parent
    while inside(folder, project) and folder.is_dir():
        near = sorted(path for path in folder.iterdir() if format_of(path) in ("latex", "sweave"))
        yield from (str(path) for path in near if inside(path, project) and _is_main(path))
        if _real(folder) == _real(project):
            break
        folder = Path(os.path.normpath(folder / os.pardir))


def _is_main(path: Path) -> bool:
    with suppress(DeriveError):
        return path.is_file() and bool(_MAIN.search(read_bytes(path)))
    return False


def _excerpt(whole: Document | Unread, given: dict[Path, str]) -> Document | Unread:
    if isinstance(whole, Unread):
        return whole
    files = {passage.file for passage in (*whole.passages, *whole.tentative)}
    shown = {file.name: given[file.path] for file in files if file.path in given}
    parts = whole.parts | {_real(whole.name)}
    return replace(whole, name=", ".join(given.values()), parts=parts, shown=shown, ignored=0)


def _real(name: str | Path) -> Path:
    return Path(os.path.realpath(name))
