"""LaTeX to boxes. It refuses nothing: a formula that the engine could not read must still be shown."""

import re
from collections.abc import Collection, Sequence
from typing import NamedTuple

from derive.ledger.records import Span
from derive.report.page.mathml import glyphs
from derive.report.page.mathml.boxes import Box, Role, row, space
from derive.report.prose import inert
from derive.tex.lexer import LEXEME

_COMMENT = re.compile(r"(?<![\\\d])%.*\n")
_MAX_DEPTH = 60
_OPERANDS = (Role.ORDINARY, Role.CLOSE, Role.FENCED)


class _Token(NamedTuple):
    key: str
    start: int
    end: int


def read(latex: str, marks: Sequence[Span] = ()) -> list[Box]:
    """The boxes of a formula. Those within a span are marked; an empty span leaves a marked gap."""
    return _Reader(inert(_COMMENT.sub(lambda comment: " " * len(comment[0]), latex)), marks).row(())


def _key(lexeme: re.Match[str]) -> str:
    if lexeme.lastgroup == "edge":
        return rf"\{lexeme['side']}{{{lexeme['environment']}}}"
    return r"\\" if lexeme.lastgroup == "row" else lexeme[0]


class _Reader:
    def __init__(self, text: str, marks: Sequence[Span]) -> None:
        self.text = text
        self.tokens = [_Token(_key(x), *x.span()) for x in LEXEME.finditer(text) if not x[0].isspace()]
        self.marks = [(start, end) for start, end in marks if start < end]
        self.gaps = {start for start, end in marks if start == end}
        self.at = self.depth = self.script_level = 0

    @property
    def ahead(self) -> _Token:
        return (
            self.tokens[self.at] if self.at < len(self.tokens) else _Token("", len(self.text), len(self.text))
        )

    @property
    def behind(self) -> int:
        return self.tokens[self.at - 1].end if self.at else 0

    def take(self) -> str:
        key = self.ahead.key
        self.at += bool(key)
        return key

    def accept(self, key: str) -> bool:
        return self.ahead.key == key and bool(self.take())

    def marking(self, box: Box, start: int) -> Box:
        """The box, marked if all the text from `start` to here is."""
        box.marked = box.marked or any(low <= start and self.behind <= high for low, high in self.marks)
        return box

    def row(self, ends: Collection[str]) -> list[Box]:
        boxes = self.gap()
        while (token := self.ahead).key and token.key not in ends:
            if token.key in (r"\over", r"\choose") and self.take():
                return [_fraction(token.key, row(self.spaced(boxes)), row(self.row({*ends, token.key})))]
            base = Box("mrow") if token.key in ("^", "_") else self.atom()
            if base is not None:
                boxes.append(self.scripted(base, token.start))
            boxes += self.gap()
        return self.spaced(boxes)

    def gap(self) -> list[Box]:
        here = {gap for gap in self.gaps if self.behind <= gap <= self.ahead.start}
        self.gaps -= here
        return [Box("mtext", "‸", role=Role.SPACE, marked=True)] if here else []

    def spaced(self, boxes: list[Box]) -> list[Box]:
        """TeX's spacing, where a browser's differs: signs, operators in scripts, and names such as log."""
        result: list[Box] = []
        before = Role.OPEN
        for box in boxes:
            if box.tag == "mo" and box.role in (Role.BINARY, Role.RELATION):
                if box.role is Role.BINARY and before not in _OPERANDS:
                    box.tag, box.role = "mi", Role.SIGN  # an identifier gets no space around it
                elif self.script_level:
                    box.tag = "mi"
            named = (before is Role.NAME and box.role in (Role.ORDINARY, Role.NAME)) or (
                box.role is Role.NAME and before in _OPERANDS
            )
            if named and result[-1].role is not Role.SPACE:
                result.append(space(0.17))
                result[-1].marked = box.marked and result[-2].marked
            result.append(box)
            before = before if box.role in (Role.SPACE, Role.NEWLINE) else box.role
        return result

    def scripted(self, base: Box, start: int) -> Box:
        scripts: dict[str, Box] = {}
        while self.accept(r"\limits") or self.accept(r"\nolimits"):
            pass
        while (key := self.ahead.key) in ("^", "_") and key not in scripts:
            opening = self.ahead.start
            self.take()
            self.script_level += 1
            scripts[key] = self.marking(self.argument(), opening)
            self.script_level -= 1
        if not scripts:
            return base
        tags = (
            ("munder", "mover", "munderover")
            if base.text in glyphs.WITH_LIMITS
            else ("msub", "msup", "msubsup")
        )
        if base.role is Role.NAME and base.text in glyphs.WITH_LIMITS:
            base.tag, base.attributes = "mo", {"movablelimits": "true", "lspace": "0", "rspace": "0"}
        role = base.role
        if base.tag == "mi" and base.text in glyphs.DESCENDING and "^" not in scripts:
            base = Box("mpadded", children=[base], attributes={"depth": "0"})
        parts = [base.as_base(), *(scripts[key] for key in "_^" if key in scripts)]
        tag = tags[2 if len(scripts) == 2 else "^" in scripts]
        return self.marking(Box(tag, children=parts, role=role), start)

    def argument(self) -> Box:
        return (None if self.ahead.key in ("", "}") else self.atom(alone=True)) or Box("mrow")

    def atom(self, alone: bool = False) -> Box | None:
        """One thing that can take scripts. An argument without braces is `alone`: one digit, not a number."""
        start, key = self.ahead.start, self.take()
        if self.depth > _MAX_DEPTH:
            return glyphs.glyph(key)
        while not alone and key[0].isdigit() and self.continues_number():
            key += self.take()
        self.depth += 1
        box = self.structure(key)
        self.depth -= 1
        if box and alone:
            box = row(self.spaced([box]))
        return box and self.marking(box, start)

    def continues_number(self) -> bool:
        start = self.ahead.start
        unbroken = start == self.behind and not any(start in mark for mark in self.marks)
        return unbroken and bool(re.match(r"\.?\d", self.text[start : start + 2]))

    def structure(self, key: str) -> Box | None:
        match key:
            case "{":
                boxes = self.row(("}",))
                self.take()
                return row(boxes) if boxes[:1] and boxes[0].tag != "mo" else Box("mrow", children=boxes)
            case (
                r"\frac"
                | r"\dfrac"
                | r"\tfrac"
                | r"\cfrac"
                | r"\nicefrac"
                | r"\binom"
                | r"\dbinom"
                | r"\tbinom"
            ):
                return _fraction(key, self.argument(), self.argument())
            case r"\sqrt" if self.accept("["):
                index = row(self.row(("]",)))
                self.take()
                return Box("mroot", children=[self.argument(), index])
            case r"\sqrt":
                return Box("msqrt", children=[self.argument()])
            case r"\left":
                return self.fenced()
            case r"\right" | r"\middle":
                return self.fence(self.behind - len(key))
            case r"\operatorname":
                self.accept("*")
                return Box("mi", self.words().strip(), attributes={"mathvariant": "normal"}, role=Role.NAME)
            case r"\overset" | r"\stackrel" | r"\underset":
                note, base = self.argument(), self.argument()
                base = base.children[0] if base.tag == "mrow" and len(base.children) == 1 else base
                return Box(
                    "munder" if key == r"\underset" else "mover", children=[base, note], role=base.role
                )
            case r"\substack" if self.accept("{"):
                return self.table("}", "..")
            case r"\overline":
                return Box("mrow", children=[self.argument()], attributes={"class": "overline"})
            case r"\not":
                negated = glyphs.character(self.take() or "=") + "\u0338"
                return Box("mo", negated, role=Role.RELATION)
            case r"\\":
                return Box("mspace", role=Role.NEWLINE)
        return self.environment(key) if key.startswith((r"\begin{", r"\end{")) else self.symbol(key)

    def symbol(self, key: str) -> Box | None:
        if key in glyphs.IGNORED_WITH_ARGUMENT:
            self.accept("*")
            self.words()
            return None
        if key in glyphs.TEXT:
            return Box("mtext", self.words().replace(" ", "\u00a0"))
        if key in glyphs.SPACES:
            return space(glyphs.SPACES[key])
        if key in glyphs.SIZES:
            box = self.fence(self.behind - len(key))
            box.attributes |= dict.fromkeys(("minsize", "maxsize"), glyphs.SIZES[key])
            return box
        if key in glyphs.ACCENTS:
            accent = Box("mo", glyphs.ACCENTS[key], attributes={"stretchy": "false"})
            return Box("mover", children=[self.argument(), accent], attributes={"accent": "true"})
        if key in glyphs.ALPHABETS:
            glyphs.restyle(box := self.argument(), glyphs.ALPHABETS[key])
            return box
        return None if key in glyphs.IGNORED else glyphs.glyph(key)

    def words(self) -> str:
        """An argument that is text. Formulas within it are reduced to their characters."""
        if not self.accept("{"):
            return glyphs.character(self.take() or " ")
        text, depth = "", 1
        while depth and self.ahead.key:
            text += " " * (self.ahead.start > self.behind)
            key = self.take()
            depth += (key == "{") - (key == "}")
            if key not in ("{", "}") and key not in glyphs.IGNORED | glyphs.TEXT:
                text += " " if key in glyphs.SPACES else glyphs.character(key) if key[0] == "\\" else key
        return text

    def fence(self, start: int) -> Box:
        key = self.take() or "."
        return self.marking(_fence(key if key == "." else glyphs.character(key)), start)

    def fenced(self) -> Box:
        left = self.fence(self.behind - len(r"\left"))
        inside = self.row((r"\right",))
        start = self.ahead.start
        self.take()
        return Box("mrow", children=[left, *inside, self.fence(start)], role=Role.FENCED)

    def environment(self, key: str) -> Box | None:
        """A grid. The rows of any other environment are just lines of the formula."""
        edge, name = key[1:-1].split("{")
        if edge == "begin" and name in ("array", "subarray", "alignat") and self.ahead.key == "{":
            self.words()
        return (
            self.table(rf"\end{{{name}}}", glyphs.TABLES[name])
            if edge == "begin" and name in glyphs.TABLES
            else None
        )

    def table(self, end: str, fences: str) -> Box:
        rows = [Box("mtr")]
        while True:
            rows[-1].children.append(Box("mtd", children=self.row(("&", r"\\", end))))
            if (key := self.take()) == r"\\" and self.ahead.key != end:
                rows.append(Box("mtr"))
            elif key != "&":
                break
        if key == r"\\":
            self.take()
        grid = Box("mtable", children=rows, attributes={"class": "cases"} if fences == "{." else {})
        return Box("mrow", children=[_fence(fences[0]), grid, _fence(fences[1])])


def _fence(text: str) -> Box:
    if text == ".":
        return Box("mrow")
    text = {"<": "⟨", ">": "⟩", "∣": "|"}.get(text, text)
    role = glyphs.glyph(text).role
    plain = (
        {}
        if role in (Role.OPEN, Role.CLOSE)
        else {"stretchy": "true", "symmetric": "true", "lspace": "0", "rspace": "0"}
    )
    return Box("mo", text, attributes=plain, role=role)


def _fraction(key: str, above: Box, below: Box) -> Box:
    if key.endswith(("binom", "choose")):
        stack = Box("mfrac", children=[above, below], attributes={"linethickness": "0"})
        return Box("mrow", children=[_fence("("), stack, _fence(")")])
    return Box(
        "mfrac", children=[above, below], attributes={"displaystyle": "false"} if key == r"\tfrac" else {}
    )
