"""A typeset page as Markdown: what JATS, HTML and Word have in common. A piece keeps its line in the file."""

import re
from collections.abc import Iterable, Iterator, Sequence
from enum import Enum, auto
from itertools import groupby
from typing import NamedTuple

from derive.formats.transcript import Placed, Transcript
from derive.tex.symbols import spelled


class Kind(Enum):
    WORDS = auto()
    TYPED = auto()  # LaTeX for a letter in italics or a script, which is mathematics if its neighbours allow
    INLINE = auto()
    DISPLAY = auto()
    IMAGE = auto()  # of a formula
    SOURCE = auto()  # words with LaTeX between its delimiters
    MARKUP = auto()


class Piece(NamedTuple):
    kind: Kind
    text: str
    line: int


Pieces = list[Piece]

_FORMULAS = (Kind.INLINE, Kind.DISPLAY)
_NUMBER = re.compile(
    r"[\s.,;]*(?:(?:Eq(?:uation|n?\.)?\s*)?[(\[]\s*([A-Z]?\.?\d[\d.-]*[a-z]?)\s*[)\]])?[\s.,;]*"
)
_SIGNS = r"\s\d=<>≤≥≠≈∈+*/()−\u0370-\u03ff-"
_AFTER = re.compile(rf"(?:[{_SIGNS}]|(?<=\d)\.(?=\d))*")
_BEFORE = re.compile(r"(?<![\w.])[−-]?\d+(?:\.\d+)?\s*[<≤]\s*\Z")
_BOUND = re.compile(r"(?:[-\d. ]+(?:<|\\le) *)?[^-+*/<>= ]+ *(?:(?:[<>]|\\[lgn]e) *[-\d.]+)?")
_WHOLE = re.compile(r"\$\$?(.*?)\$\$?|\\\[(.*)\\\]|\\\((.*)\\\)|\{\\(?:display|text)style (.*)\}", re.DOTALL)


def transcript(pieces: Iterable[Piece], title: str) -> Transcript:
    texts, lines, images, size = [], [(0, 1)], [], 0
    for kind, text, line in pieces:
        forms = {Kind.INLINE: rf"\({text} \)", Kind.DISPLAY: f"\n\n$${text} $$\n\n", Kind.IMAGE: " … "}
        images += [size] * (kind is Kind.IMAGE)
        lines += [(size, line)] * (0 < line != lines[-1][1])
        texts.append(forms.get(kind, text))
        size += len(texts[-1])
    markup = "".join(texts)
    return Transcript(markup, Placed.of(markup), title=" ".join(title.split()), lines=lines, images=images)


def markup(text: str) -> Piece:
    return Piece(Kind.MARKUP, text, 0)


def words(text: str, line: int) -> Piece:
    """Nothing in them is taken for mathematics or for a table."""
    return Piece(Kind.WORDS, re.sub(r"\s+", " ", re.sub(r"[$\\|{}]|<!", " ", text)), line)


def styled(text: str, line: int, *, script: str = "", bold: bool = False) -> Piece:
    """Text in italics or bold, or with `script` as `_` or `^`. A word is only stressed."""
    if not text.strip() or (
        len(text) > 12 if script else re.search(r"[^\W\d]{3}|\b(?:i[nfst]|o[fr]|no|to|al)\b", text)
    ):
        return words(text, line)
    latex = "".join(spelled(char, "bold" * bold) for char in text.strip())
    return Piece(Kind.TYPED, f"{script}{{{latex}}}" if script else latex, line)


def formula(latex: str, line: int, *, display: bool, number: str = "") -> Piece:
    """A publisher's LaTeX may come as a whole document."""
    latex = latex.rpartition(r"\begin{document}")[2].partition(r"\end{document}")[0]
    latex = " ".join(re.sub(r"(?<!\\)%.*\n?", "", latex).split())
    if whole := _WHOLE.fullmatch(latex):
        latex = whole[whole.lastindex or 0]
    number = "".join(re.findall(r"[A-Z]?\.?\d[\d.-]*[a-z]?", number)[:1]).rstrip(".")
    return Piece(Kind.DISPLAY if display else Kind.INLINE, latex + rf" \tag{{{number}}}" * bool(number), line)


def paragraph(pieces: Sequence[Piece]) -> Pieces:
    return _equation(pieces) or [*in_text(pieces), markup("\n\n")]


def heading(pieces: Sequence[Piece]) -> Pieces:
    title = [piece._replace(text=re.sub(r"^[\s\d.]+", "", piece.text)) for piece in pieces[:1]]
    return [markup("\n\n# "), *in_text([*title, *pieces[1:]]), markup("\n\n")]


def titled(title: str, pieces: Sequence[Piece]) -> Pieces:
    """A theorem, a proof or the like."""
    return [markup(f"\n\n**{title}.** "), *in_text(pieces), markup("\n\n∎\n\n")]


def span(columns: str) -> int:
    return int(columns) if re.fullmatch("[1-9][0-9]?", columns) else 1


def table(rows: Sequence[Sequence[Sequence[Piece]]]) -> Iterator[Piece]:
    """A table may only lay out equations with their numbers, or hold the whole page."""
    whole = [[piece for _, same in groupby(row, id) for piece in next(same)] for row in rows]
    is_layout = all(_equation(row) or not any(piece.text.strip() for piece in row) for row in whole)
    is_layout &= any(piece.kind is not Kind.INLINE and piece.text.strip() for row in whole for piece in row)
    yield markup("\n\n")
    for row, pieces in zip(rows, whole, strict=True):
        if is_layout or any(r"\tag" in piece.text for piece in _equation(pieces)):
            yield from _equation(pieces)
        elif any(sum(len(piece.text) for piece in cell if piece.kind is Kind.WORDS) > 500 for cell in row):
            yield from (piece for cell in row for piece in paragraph(cell))
        else:
            for cell in row:
                flat = [p._replace(kind=Kind.INLINE) if p.kind is Kind.DISPLAY else p for p in cell]
                yield from (
                    markup("| "),
                    *in_text([p for p in flat if p.kind is not Kind.MARKUP]),
                    markup(" "),
                )
            yield markup("|\n")
    yield markup("\n\n")


def _equation(pieces: Sequence[Piece]) -> Pieces:
    """The display, if these are only formulas, their punctuation and a number."""
    formulas = [piece for piece in pieces if piece.kind in _FORMULAS]
    rest = "".join(p.text or "…" * (p.kind is Kind.IMAGE) for p in pieces if p.kind not in _FORMULAS)
    if not formulas or not (number := _NUMBER.fullmatch(rest)):
        return []
    if all(piece.kind is Kind.DISPLAY for piece in formulas) and len(formulas) > 1 and not number[1]:
        return formulas
    latex = formulas[0].text
    for piece in pieces[pieces.index(formulas[0]) + 1 :]:
        latex += f" {piece.text}" if piece.kind in _FORMULAS else r", \quad" * ("," in piece.text)
    return [formula(latex.removesuffix(r"\quad"), formulas[0].line, display=True, number=number[1] or "")]


def in_text(pieces: Sequence[Piece]) -> Pieces:
    """Letters in italics make a formula with their scripts and the signs beside them, as in "λ > 0"."""
    done: Pieces = []
    is_open = False  # the last piece is such a formula, and nothing has ended it
    for piece in _merged(pieces):
        if piece.kind is Kind.TYPED and is_open:
            done[-1] = done[-1]._replace(text=done[-1].text + piece.text)
        elif piece.kind is Kind.TYPED and piece.text[0] in "_^":
            done.append(words(" ", piece.line))  # a footnote's mark, or part of a name
        elif piece.kind is Kind.TYPED:
            lead = _BEFORE.search(done[-1].text[-30:]) if done and done[-1].kind is Kind.WORDS else None
            done[-1:] = [done[-1]._replace(text=done[-1].text[: -len(lead[0])])] if lead else done[-1:]
            done.append(piece._replace(text=(_latex(lead[0]) if lead else "") + piece.text))
            is_open = True
        elif piece.kind is Kind.WORDS and is_open:
            signs = _AFTER.match(piece.text)[0]  # type: ignore[index]
            done[-1] = done[-1]._replace(text=done[-1].text + _latex(signs))
            if signs != piece.text:
                done, is_open = (
                    [*done, piece._replace(text=" " * signs.endswith(" ") + piece.text[len(signs) :])],
                    False,
                )
        else:
            done, is_open = [*done, piece], False
    is_alone = sum(bool(piece.text.strip()) for piece in done) == 1
    return [_closed(piece, is_alone) if piece.kind is Kind.TYPED else piece for piece in done]


def _merged(pieces: Sequence[Piece]) -> Iterator[Piece]:
    for is_words, run in groupby(pieces, lambda piece: piece.kind is Kind.WORDS):
        group = list(run)
        yield from [group[0]._replace(text="".join(piece.text for piece in group))] if is_words else group


def _latex(text: str) -> str:
    return "".join(char if char == " " else spelled(char) for char in text)


def _closed(piece: Piece, is_alone: bool) -> Piece:
    """Only a name or a bound is kept: where an equation that was typed as text begins and ends is a guess."""
    text = piece.text.strip()
    while text.count(")") > text.count("(") and text.endswith(")"):
        text = text[:-1].strip()
    is_sure = _BOUND.fullmatch(text.replace("=", "<") if is_alone else text) and text.count(
        "("
    ) == text.count(")")
    return piece._replace(kind=Kind.INLINE, text=text) if is_sure else words(" … ", piece.line)
