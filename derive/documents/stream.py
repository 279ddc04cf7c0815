"""The tokens still to be read, from a stack of open files, and TeX's ways of taking an argument."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from derive.documents.tokens import File, Kind, Token
from derive.errors import DeriveError

SPARE_TOKENS = 2_000_000  # that a document may read again or get from macros, and then
TOKENS_PER_CHARACTER = 10  # this many for each of its characters


@dataclass
class _Open:
    file: File
    tokens: Iterator[Token]
    pending: list[Token] = field(default_factory=list)  # the next one last


class Stream:
    def __init__(self) -> None:
        self.last: Token | None = None  # the latest token taken
        self.burst = 0  # tokens put back since the latest one that came straight from a file
        self._open: list[_Open] = []
        self._allowance = SPARE_TOKENS

    @property
    def files(self) -> list[File]:
        return [item.file for item in self._open]

    def open(self, file: File, tokens: Iterator[Token]) -> None:
        self._open.append(_Open(file, tokens))
        self._allowance += TOKENS_PER_CHARACTER * len(file.text)

    def close(self) -> None:
        """Read no more of the current file."""
        self._open[-1] = _Open(self._open[-1].file, iter(()))

    def leave(self) -> bool:
        """Go back from a file that has ended, and tell whether another is open."""
        self._open.pop()
        return bool(self._open)

    def take(self) -> Token:
        """The next token. At the end of a file, END comes again and again."""
        top = self._open[-1]
        if top.pending:
            token = top.pending.pop()
        else:
            self.burst, size = 0, len(top.file.text)
            token = next(top.tokens, None) or Token("", size, size, top.file, kind=Kind.END)
        self.last = token
        return token

    def put_back(self, tokens: Sequence[Token]) -> None:
        self._open[-1].pending += reversed(tokens)
        self.burst += len(tokens)
        self._allowance -= len(tokens)
        if self._allowance < 0:
            raise DeriveError(f"{tokens[0].place}: too much text comes from macros or from unclosed braces")

    def abandon(self, *, everything: bool) -> None:
        """Drop what macros have put back."""
        pending = self._open[-1].pending
        while pending and (everything or pending[-1].depth):
            pending.pop()

    def accept(self, text: str) -> bool:
        """Take the next visible token, if it is this one."""
        last, taken = self.last, [self.take()]
        while taken[-1].blank and taken[-1].kind is Kind.TEXT:
            taken.append(self.take())
        if taken[-1].text == text and taken[-1].kind is Kind.TEXT:
            return True
        self.put_back(taken)
        self.last = last
        return False

    def argument(self) -> list[Token] | None:
        """What is in the next braces, or else one character or command."""
        if self.accept("{"):
            return self.until("}")
        while (token := self.take()).blank and token.kind is Kind.TEXT:
            pass
        if token.kind not in (Kind.TEXT, Kind.PRIMITIVE) or token.text == "}":
            self.put_back([token])
            return None
        if token.text[1:] and token.text[0].isalpha():
            cut = token.start + 1
            self.put_back([token._replace(text=token.text[1:], start=cut if token.verbatim else token.start)])
            token = self.last = token._replace(text=token.text[0], end=cut if token.verbatim else token.end)
        return [token]

    def optional(self) -> list[Token] | None:
        return self.until("]") if self.accept("[") else None

    def until(self, closer: str) -> list[Token] | None:
        """The tokens before a closer that is in no braces. If none comes, they stay to be read."""
        taken: list[Token] = []
        depth = 0
        while (token := self.take()).text != closer or depth:
            taken.append(token)
            depth += (token.text == "{") - (token.text == "}")
            if depth < 0 or token.kind is Kind.END or (token.kind is Kind.PARAGRAPH and closer != "}"):
                self.put_back(taken)
                return None
        return taken
