"""One document to the passages that are to be judged."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path

from derive.documents.blocks import Block, Remark, Site
from derive.documents.passage import Numbered, Passage, extent, pieces_of
from derive.documents.project import Project
from derive.documents.scanner import Scanner
from derive.documents.statements import Statement, statements
from derive.documents.tokens import Kind, Token


@dataclass(frozen=True)
class Document:
    name: str
    title: str
    passages: tuple[Passage, ...]
    blocks: tuple[Block, ...]
    places: tuple[str, ...]  # of the blocks, as FILE:LINE
    ignored: int  # formulas, by `derive: ignore`
    parts: frozenset[Path]  # the files that it includes
    tentative: tuple[Passage, ...] = ()  # cells and bare expressions, which get a finding only if settled
    shown: Mapping[str, str] | None = None  # if only some of its files were asked for: their names as given
    mentions: tuple[Passage, ...] = ()  # the inline formulas that state nothing, but that a note may be about
    remarks: tuple[Remark, ...] = ()  # its notes: those in comments, then those of its file
    notes: str = ""  # the text of that file
    expand: Callable[[str], str] = field(default=str, compare=False)  # its macros, in another text

    def sites(self) -> dict[int, Site]:
        """By block."""
        return {p.block: p.site for p in (*self.passages, *self.tentative, *self.mentions) if not p.fault}


def document_of(project: Project) -> Document:
    scanner, name = Scanner(project), project.main.name
    passages: dict[object, Passage] = {}  # a file that is included twice counts once
    blocks: list[Block] = []
    tentative, mentions, remarks = list[Passage](), list[Passage](), list[Remark]()
    places, ignored = list[str](), 0
    for statement in statements(scanner.blocks()):
        found = [*map(_faulty, statement.faults)]
        block = _block(statement)
        if statement.is_claim and not statement.ignored:
            passage = _passage(statement, len(blocks))
            (tentative if block.tentative and not passage.fault else found).append(passage)
        elif not statement.ignored:
            found += [_faulty(token) for token in statement.tokens if token.kind is Kind.FAULT][:1]
            mentions += [_passage(statement, len(blocks))] if statement.tokens and not found else []
        remarks += [Remark(token.text, token.place, len(blocks)) for token in statement.remarks]
        passages |= {(item.file, item.span, item.text): item for item in found}
        blocks.append(block)
        places.append(statement.tokens[0].place if statement.tokens else "")
        ignored += statement.is_claim and statement.ignored and not block.tentative
    if images := project.main.transcript.images:
        count = (
            "1 formula is only an image" if len(images) == 1 else f"{len(images)} formulas are only images"
        )
        passages[images[0]] = Passage(project.main, (images[0], images[0]), fault=count)
    parts = frozenset(project.files) - project.borrowed - {project.main.path}
    return Document(
        name,
        scanner.title or Path(name).name,
        tuple(passages.values()),
        tuple(blocks),
        tuple(places),
        ignored,
        parts,
        tuple(tentative),
        mentions=tuple(mentions),
        remarks=tuple(remarks),
        expand=lambda text: scanner.expand(text, Token("", 0, 0, project.main)),
    )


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
    unsure = file.transcript.guessed and not passage.printed.isascii()
    return replace(
        passage,
        pieces=pieces_of(tokens),
        shared=frozenset((call.start, call.end) for call in statement.calls),
        doubt=statement.chain.doubt
        or ("the file's code page is a guess; save it as UTF-8" if unsure else ""),
    )
