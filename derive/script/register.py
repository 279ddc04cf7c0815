"""How a claim is entered: with its place, the notation at that place, and its domain."""

import re
import sys
from dataclasses import replace
from pathlib import Path
from types import FrameType
from typing import Any, TypeAlias, TypedDict

from derive.claims.base import Claim, Quoted, Stated
from derive.claims.identity import Identity
from derive.documents.library import read_document
from derive.errors import DeriveError
from derive.ledger.records import Source, Span
from derive.results.export import Export
from derive.script.quotations import Quotation, Quotations
from derive.script.symbols import SymbolTable, Where

LOCATOR = re.compile(r"(eq|table|example|lemma|theorem|sec) \d+[a-z]?(\.\d+)*(, .+)?")
_OF_A_VALUE = (
    "identity",
    "number",
    "density",
    "distribution function",
    "copula",
    "stationary point",
    "extremum",
)

Printed: TypeAlias = str | Quotation


class Options(TypedDict, total=False):
    """What every claim accepts."""

    of: str  # LaTeX: the quantity that the printed text is said to be
    where: Where  # conditions for this claim alone; a dict gives values
    reading: str  # the text may be damaged by extraction; this says how it is read
    guess: str  # what the derived side assumes although the source does not say it
    ours: bool  # the paper lacks it
    instance: str  # the case that is tried, where the source claims more; it is then never `proved`
    correction: str  # LaTeX to verify, and to offer if the printed text is wrong


class Register(SymbolTable):
    """What a script has stated so far."""

    def __init__(self, id: str, title: str, citation: str = "") -> None:
        if not re.fullmatch(r"[A-Za-z0-9][A-Za-z0-9_-]*", id):
            raise DeriveError(f"the paper's id {id!r} names its files: use letters, digits, - and _")
        super().__init__()
        self.source = Source(id, title, citation)
        self._claims: list[Claim] = []
        self._exports: list[Export] = []
        self._parts: list[str] = []
        self._documents: list[Quotations] = []

    def document(self, file: str, project: str | None = None) -> Quotations:
        """The formulas of a document, by number or by label. The paths are from the script's folder."""
        folder = Path(script_frame().f_code.co_filename).parent
        document = read_document(str(folder / file), None if project is None else folder / project)
        self._documents.append(Quotations(replace(document, name=file)))
        return self._documents[-1]

    def include(self, *parts: str) -> None:
        """Go on with these files of the script's folder, in order. Each begins `from . import paper`."""
        self._parts += parts

    def _add(
        self, kind: type[Claim], locator: str, printed: Printed, about: str, options: Options, **details: Any
    ) -> None:
        if isinstance(printed, Quotation):
            start, end = self._judged(printed, kind)
            details["context"] = printed.text[:start], printed.text[end:]
            printed = printed.text[start:end]
        if unknown := set(options) - set(Options.__annotations__):
            raise DeriveError(f"unknown option {', '.join(sorted(unknown))}")
        if not all(isinstance(text, str) for text in (locator, printed, about)):
            raise DeriveError("the locator, the printed formula and the description must be text")
        if any(claim.locator == locator for claim in self._claims):
            raise DeriveError(f"{locator!r} is used twice; add a detail, as in '{locator}, line 2'")
        where = self._conditions(options.get("where", ()))
        if kind is Identity:
            details["where"] = where
        texts = printed, options.get("correction", ""), (details.get("previous") or ("", ""))[1]
        claim = kind(
            source=self.source.id,
            locator=locator,
            printed=printed.strip(),
            about=about,
            subject=options.get("of", ""),
            notation=self._notation(*texts, derived=details.get("derived")),
            domain=self._domain.where(*where),
            reading=options.get("reading"),
            guess=options.get("guess"),
            ours=options.get("ours", False),
            instance=options.get("instance"),
            suggestion=options.get("correction", ""),
            place=caller(),
            **details,
        )
        self._claims.append(claim)

    def _judged(self, quotation: Quotation, kind: type[Claim]) -> Span:
        """The part of a display that a claim of this kind is about."""
        if kind.kind not in _OF_A_VALUE:
            return (0, len(quotation.text)) if kind in (Stated, Quoted) else quotation.whole()
        spans = quotation.values(self._notation(quotation.text))
        return spans[0 if kind is Identity else -1][0], spans[-1][1]


def caller() -> str:
    """The script's file and line."""
    frame = script_frame()
    return f"{Path(frame.f_code.co_filename).name}:{frame.f_lineno}"


def script_frame() -> FrameType:
    frame = sys._getframe()
    while frame.f_back and Path(frame.f_code.co_filename).parent == Path(__file__).parent:
        frame = frame.f_back
    return frame
