"""Reads a document from the top, as TeX would, and gives its mathematics with the prose in between."""

import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field, replace
from itertools import takewhile

from derive.documents.blocks import END, HEADING, citation, titled
from derive.documents.delimiters import Unclosed, collect, opening
from derive.documents.macros import Expander
from derive.documents.numbering import LEVELS, Counters
from derive.documents.outline import commands
from derive.documents.packages import CUSTOMARY, TYPESETTING
from derive.documents.project import Project, Refused
from derive.documents.rows import Row, number_rows, split_rows
from derive.documents.stream import Stream
from derive.documents.tables import Entry, Tables
from derive.documents.tokens import File, Kind, Token, edge, lex, spelled

_TITLED = re.compile(
    r"(?i)\w*(question|exercise|problem|example|theorem|lemma|proposition|corollary|proof|solution|answer|hint)"
    r"|thm|theo|lem|prop|cor|claim|pf|eg|ex"
)
_CITING = commands("ref eqref cref Cref autoref")
_ROOT = re.compile(r"(?im)^%\s*!\s*TeX\s+root\s*=\s*(.+?)\s*$")
_STRUCTURAL = commands("[ ] ( ) \\ begin end tag nonumber notag intertext ensuremath")


@dataclass
class Scanned:
    """A display or an inline formula, and all that stands between it and the previous one."""

    rows: list[Row] = field(default_factory=list)  # none in the last block, which ends the document
    environment: str = ""
    inline: bool = False
    delimiters: tuple[Token, ...] = ()
    prose: str = ""
    column: str = ""  # of a table, if it was made from a number there
    directives: list[Token] = field(default_factory=list)
    faults: list[Token] = field(default_factory=list)


class Scanner:
    def __init__(self, project: Project) -> None:
        self.title = project.main.transcript.title
        self._project, self._latex = project, project.main.transcript.latex
        self._stream, self._counters = Stream(), Counters()
        self._actions = dict.fromkeys(_CITING, self._cite) | (
            self._commands() if self._latex else {r"\include": self._shortcode}
        )
        self._expander = Expander(self._stream, _STRUCTURAL | set(self._actions))
        self._block, self._words = Scanned(), list[str]()
        self._tables = Tables(markdown=not self._latex)
        self._packages: set[File] = set()  # and preambles: only their macros matter

    def blocks(self) -> Iterator[Scanned]:
        self._start(self._project.main)
        while (token := self._expander.next()).kind is not Kind.END or self._stream.leave():
            if token.file in self._packages and (token.text not in self._actions or token.text in _CITING):
                continue
            if token.kind is Kind.DIRECTIVE:
                self._directive(token)
            elif token.kind is Kind.FAULT:
                self._block.faults.append(token)
            elif action := self._actions.get(token.text):
                action(token)
            elif not (opener := opening(token, self._stream)):
                yield from self._entries(self._tables.prose(token))
                self._prose(token)
            else:
                try:
                    found = collect(opener, self._expander, markdown=not self._latex)
                except Unclosed as error:
                    self._block.faults.append(token.fault(str(error)))
                    continue
                if found:
                    self._tables.formula(list(found[0]))
                    yield self._mathematics(opener.environment, opener.inline, token, *found)
                else:
                    self._words.append(token.text[-1])
        yield from self._entries(self._tables.finish())
        yield self._finish()

    def _entries(self, entries: list[Entry]) -> Iterator[Scanned]:
        for entry in entries:
            self._words.append(entry.prose)
            yield replace(self._finish(), rows=[Row(entry.tokens)], inline=True, column=entry.column)
        self._words.append(END * any(not entry.column for entry in entries))

    def expand(self, text: str, at: Token) -> str:
        """A text that is no part of the document, with the macros that hold now."""
        self._stream.open(at.file, (t._replace(start=at.start, end=at.end) for t in lex(at.file, text)))
        tokens = list(takewhile(lambda token: token.kind is not Kind.END, iter(self._expander.next, None)))
        self._stream.leave()
        return text if any(token.kind is Kind.FAULT for token in tokens) else spelled(tokens)

    def _start(self, main: File) -> None:
        self.expand(CUSTOMARY, Token("", 0, 0, main))
        self._expander.make_defaults()
        self._stream.open(main, main.tokens())
        if self._latex and (root := _ROOT.search(main.text[:2000])):
            self._preamble(root[1], Token("", *root.span(), main))

    def _mathematics(
        self, environment: str, inline: bool, opener: Token, body: list[Token], closer: Token
    ) -> Scanned:
        display = split_rows(body, environment)
        if not inline:
            number_rows(display.rows, environment, self._counters if self._latex else None)
        for token in body:
            if token.kind is Kind.DIRECTIVE and not token.text.startswith("ignore"):
                self._directive(token)
        block = self._finish()
        block.rows, block.environment, block.inline = display.rows, environment, inline
        block.delimiters = opener, closer
        self._stream.put_back(display.prose)
        return block

    def _finish(self) -> Scanned:
        block, block.prose = self._block, "".join(self._words)
        self._block, self._words = Scanned(), []
        return block

    def _directive(self, token: Token) -> None:
        self._block.directives.append(token._replace(text=self.expand(token.text, token)))

    def _prose(self, token: Token) -> None:
        text, (side, name) = token.text, edge(token)
        if text == "{" or side == "begin":
            self._expander.enter_group()
        elif text == "}" or side == "end":
            self._expander.leave_group()
        elif text[:1] != "\\" or text in (r"\%", r"\dots", r"\ldots"):
            self._words.append(" " if text == "~" else text)
        if name == "subequations":
            self._counters.subequations(side == "begin")
        elif side or text in (r"\item", r"\par") or token.kind is Kind.END:
            self._words.append("\n\n¶" if text == r"\item" else "\n\n")
        if _TITLED.fullmatch(name := name.rstrip("*")):
            self._words.append(titled(name) if side == "begin" else END)

    def _cite(self, at: Token) -> None:
        self._words.append(citation("".join(self._text().split())))

    def _commands(self) -> dict[str, Callable[[Token], object]]:
        text, counters = self._text, self._counters
        actions: dict[str, Callable[[Token], object]] = {
            "input include subfile": lambda at: self._input(self._file_name(), at),
            "import subimport": lambda at: self._input(f"{text().rstrip('/') or '.'}/{text()}", at),
            "usepackage RequirePackage": lambda at: self._load(text(), ".sty", at),
            "documentclass": self._document_class,
            "endinput end{document}": lambda _: self._stream.close(),
            " ".join(LEVELS): self._heading,
            "appendix": lambda _: counters.appendix(),
            "numberwithin counterwithin": lambda _: self._number_within(text(), text()),
            "counterwithout": lambda _: self._number_within(text(), ""),
            "setcounter": lambda _: counters.set(text(), text()),
            "addtocounter": lambda _: counters.set(text(), text(), relative=True),
            "stepcounter refstepcounter": lambda _: counters.set(text(), "1", relative=True),
            "title": self._title,
            "label cite citep citet includegraphics sout": lambda _: text(),
        }
        return {"\\" + name: action for names, action in actions.items() for name in names.split()}

    def _text(self) -> str:
        """The next argument, after any star and options."""
        self._stream.accept("*")
        self._stream.optional()
        return spelled(self._stream.argument() or []).strip()

    def _file_name(self) -> str:
        if self._stream.accept("{"):
            return spelled(self._stream.until("}") or [])
        name: list[Token] = []  # TeX's own `\input name`
        while (token := self._stream.take()).kind is Kind.TEXT and not (name and token.blank):
            name += [] if token.blank else [token]
        return spelled(name).partition(" ")[0]

    def _input(self, name: str, at: Token) -> None:
        name = self.expand(name, at).strip(' \n"')
        try:
            file = self._project.include(name, ".tex", at, self._stream.files)
        except Refused as refusal:
            self._block.faults += [at.fault(str(refusal))] * (at.file not in self._packages)
            return
        if at.file in self._packages:
            self._packages.add(file)
        self._stream.open(file, file.tokens())

    def _shortcode(self, at: Token) -> None:
        """Quarto's way to include a file. In Markdown, LaTeX's own command is only text."""
        if at.depth:
            self._input(self._file_name(), at)

    def _load(self, names: str, suffix: str, at: Token) -> None:
        """Read the macros of the packages that are in the project. The others are LaTeX's."""
        files, reading = [], self._stream.files
        for name in (name for name in names.split(",") if not TYPESETTING.fullmatch(name.strip())):
            with suppress(Refused):
                files.append(self._project.include(name.strip(), suffix, at, reading))
        for file in reversed(files):
            if file not in self._packages:
                self._packages.add(file)
                self._expander.packages.add(file)
                self._stream.open(file, file.tokens())

    def _preamble(self, name: str, at: Token) -> None:
        """A part that is checked by itself takes the macros of its main document."""
        if at.file is self._project.main:
            with suppress(Refused):
                file = self._project.include(name, ".tex", at, [], beside=at.file)
                if file is not at.file and file not in self._packages:
                    self._project.borrowed.add(file.path)
                    self._packages.add(file)
                    tokens = takewhile(lambda token: token.text != r"\begin{document}", file.tokens())
                    self._stream.open(file, tokens)

    def _document_class(self, at: Token) -> None:
        options, name = spelled(self._stream.optional() or []), self._text()
        self._counters.document_class(name)
        if name == "subfiles":
            self._preamble(options.strip(), at)
        else:
            self._load(name, ".cls", at)

    def _heading(self, at: Token) -> None:
        if at.file in self._packages:
            return
        if not self._stream.accept("*"):
            self._counters.heading(at.text[1:])
        self._words.append(HEADING)
        if self._stream.accept("{") and (title := self._stream.until("}")) is not None:
            self._stream.put_back([*title, at._replace(text=".\n\n", depth=1)])

    def _number_within(self, counter: str, level: str) -> None:
        if counter == "equation":
            self._counters.number_within(level)

    def _title(self, at: Token) -> None:
        self.title = " ".join(re.sub(r"\\\\|\\[a-zA-Z]+|[{}$]", " ", self._text()).split())
