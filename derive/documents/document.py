"""A document, or a folder of them, to the passages that are to be judged."""

import os
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from derive.documents.blocks import Block
from derive.documents.encoding import read_file
from derive.documents.passage import Numbered, Passage, extent, pieces_of
from derive.documents.project import Project, inside
from derive.documents.scanner import Scanner
from derive.documents.statements import Statement, statements
from derive.documents.tokens import Kind, Token
from derive.errors import DeriveError

DIALECTS = {
    **dict.fromkeys([".tex", ".ltx", ".latex"], "latex"),
    **dict.fromkeys([".md", ".markdown", ".mmd", ".qmd", ".rmd"], "markdown"),
    ".txt": "text",
}
_LATEX = re.compile(r"^\\(documentclass|begin\{document\})", re.MULTILINE)
_NOT_DOCUMENTS = ("node_modules", "site-packages", "__pycache__")


@dataclass(frozen=True)
class Document:
    name: str
    title: str
    passages: tuple[Passage, ...]
    blocks: tuple[Block, ...]
    places: tuple[str, ...]  # of the blocks, as FILE:LINE
    ignored: int  # formulas, by `derive: ignore`
    parts: frozenset[Path]  # the files that it includes
    tentative: tuple[
        Passage, ...
    ] = ()  # cells and bare expressions, which get a finding only if they are settled


def read_document(name: str, folder: Path | None = None) -> Document:
    """`folder` is the project's: nothing outside it is included. By default it is the document's own."""
    path = Path(name)
    if not path.is_file():
        raise DeriveError(f"{name}: {'not a file' if path.exists() else 'no such file or folder'}")
    if not (dialect := DIALECTS.get(path.suffix.lower())):
        read_file(path)  # which tells how to convert a PDF or a Word file
        raise DeriveError(f"{name} is not a .tex, .md or .txt file: convert it to one, as with pandoc")
    project = Project(name, folder)
    scanner = Scanner(project, "latex" if dialect == "text" and _LATEX.search(project.main.text) else dialect)
    passages: dict[object, Passage] = {}  # a file that is included twice counts once
    blocks: list[Block] = []
    tentative: list[Passage] = []
    places, ignored = list[str](), 0
    for statement in statements(scanner.blocks()):
        found = [*map(_faulty, statement.faults)]
        block = _block(statement)
        if statement.is_claim and not statement.ignored:
            passage = _passage(statement, len(blocks))
            (tentative if block.tentative and not passage.fault else found).append(passage)
        elif not statement.ignored:
            found += [_faulty(token) for token in statement.tokens if token.kind is Kind.FAULT][:1]
        passages |= {(item.file, item.span, item.text): item for item in found}
        blocks.append(block)
        places.append(statement.tokens[0].place if statement.tokens else "")
        ignored += statement.is_claim and statement.ignored and not block.tentative
    parts = frozenset(project.files) - project.borrowed - {project.main.path}
    return Document(
        name,
        scanner.title or path.name,
        tuple(passages.values()),
        tuple(blocks),
        tuple(places),
        ignored,
        parts,
        tuple(tentative),
    )


def read_documents(names: Sequence[str], folder: Path | None = None) -> tuple[list[Document], list[str]]:
    """The documents in these files and folders, and the errors of those that cannot be read.

    A file that another includes is checked as a part of that one, with its macros and its numbering.
    """
    files: dict[str, tuple[str, Path | None]] = {}
    for name in names:
        found = list(_walk(name)) if Path(name).is_dir() else [name]
        if not found:
            raise DeriveError(f"{name}: there is no .tex, .md or .txt file in this folder")
        for file in found:
            files.setdefault(os.path.realpath(file), (file, folder or (Path(name) if file != name else None)))
    documents: dict[Path, Document] = {}
    errors: dict[Path, str] = {}
    parts: set[Path] = set()
    for real, (name, project) in files.items():
        try:
            if (path := Path(real)) not in parts:
                documents[path] = read_document(name, project)
                parts |= documents[path].parts
        except DeriveError as error:
            errors[path] = str(error)
    whole = [document for path, document in documents.items() if path not in parts]
    return whole, list(dict.fromkeys(error for path, error in errors.items() if path not in parts))


def _walk(folder: str) -> Iterator[str]:
    for parent, folders, names in os.walk(folder):
        folders[:] = sorted(name for name in folders if name[0] != "." and name not in _NOT_DOCUMENTS)
        for path in (Path(parent, name) for name in sorted(names) if name[0] != "."):
            if path.suffix.lower() in DIALECTS and path.is_file() and inside(path, Path(folder)):
                yield str(path)


def _faulty(token: Token) -> Passage:
    return Passage(token.file, (token.start, token.end), fault=token.text)


def _block(statement: Statement) -> Block:
    rows, notes = (statement.chain.rows, statement.chain.notes) if statement.chain else ([], [])
    is_sound = not statement.ignored and all(token.kind is not Kind.FAULT for token in statement.tokens)
    return Block(
        statement.before,
        statement.text,
        statement.inline,
        tuple(dict.fromkeys(label for row in rows for label in (row.label, row.number) if label)),
        tuple(notes),
        tuple(statement.assumed),
        judged=statement.is_claim and is_sound,
        ignored=not is_sound,
        column=statement.column,
    )


def _passage(statement: Statement, block: int) -> Passage:
    assert statement.chain
    tokens, rows = statement.tokens, statement.chain.rows
    file = tokens[0].file
    numbers = tuple(
        Numbered(extent(row.tokens)[1], row.number, row.label) for row in rows if row.number or row.label
    )
    passage = Passage(file, extent(tokens), statement.text, block, numbers=numbers, inline=statement.inline)
    if faults := [token.text for token in tokens if token.kind is Kind.FAULT]:
        return replace(passage, fault=faults[0])
    unsure = file.guessed and not passage.printed.isascii()
    return replace(
        passage,
        pieces=pieces_of(tokens),
        shared=frozenset((call.start, call.end) for call in statement.calls),
        doubt=statement.chain.doubt
        or ("the file's code page is a guess; save it as UTF-8" if unsure else ""),
    )
