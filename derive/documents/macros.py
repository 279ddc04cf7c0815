"""Expands a document's own macros and follows its conditionals. Every other command passes through."""

import re
from collections.abc import Collection, Iterator

from derive.documents.definitions import DEFINERS, Macro, Parameter
from derive.documents.stream import Stream
from derive.documents.tokens import File, Kind, Token, spelled

MAX_DEPTH = 100
MAX_EXPANSION = 200_000  # tokens from one call

_TEX_IF = re.compile(r"\\if(x|num|dim|odd|case|cat|defined|csname|[hv]mode|[hv]box|void|eof|inner|pdf|@.*)?")
_SILENT = frozenset([r"\xspace", r"\protect", r"\relax", r"\expandafter", r"\noexpand"])
_LAYOUT = frozenset([r"\color", r"\textcolor", r"\item", r"\par", r"\left", r"\right", r"\frac", r"\text"])


def _is_machinery(name: str, macro: Macro) -> bool:
    """Whether a package's macro programs TeX. To follow it halfway could swallow the document."""
    return "@" in name or any("@" in t.text or t.text in (r"\csname", r"\futurelet") for t in macro.body)


class Expander:
    def __init__(self, stream: Stream, reserved: Collection[str]) -> None:
        """The `reserved` commands give a document its structure, whatever it defines them to be."""
        self.stream = stream
        self._reserved = reserved
        self._macros: dict[str, Macro] = {}
        self._defaults: dict[str, Macro] = {}  # for the names that the document leaves undefined
        self._endless: set[str] = set()
        self.packages: set[File] = set()
        self._shadowed: list[dict[str, Macro]] = []  # for each open group, the meanings to restore
        self._switches = {r"\iftrue": True, r"\iffalse": False, r"\ifmmode": False}
        self._branches: list[bool] = []  # for each open conditional, whether its `\else` is to be skipped

    def make_defaults(self) -> None:
        self._defaults, self._macros = self._macros, {}

    def set_math(self, inside: bool) -> None:
        self._switches[r"\ifmmode"] = inside

    def enter_group(self) -> None:
        self._shadowed.append({})

    def leave_group(self) -> None:
        # A new name outlives its group: the braces may be those of `\AtBeginDocument` or the like.
        if self._shadowed:
            self._macros |= self._shadowed.pop()

    def next(self) -> Token:
        while True:
            token = self.stream.take()
            name = token.text
            if token.kind is not Kind.TEXT or name[:1] != "\\":
                return token
            if name in self._macros or (name in self._defaults and self._switches[r"\ifmmode"]):
                if fault := self._expand(token):
                    return fault
            elif name in DEFINERS:
                self._define(token)
            elif name not in _SILENT and not self._conditional(name):
                return token

    def _define(self, token: Token) -> None:
        for name, macro in DEFINERS[token.text](self.stream, token, self._macros).items():
            if name in self._reserved or name in DEFINERS or name in _SILENT or name in _LAYOUT:
                continue
            if token.file in self.packages and macro and _is_machinery(name, macro):
                continue
            if name in self._macros and self._shadowed and token.text not in (r"\gdef", r"\xdef"):
                self._shadowed[-1].setdefault(name, self._macros[name])
            self._endless.discard(name)
            self._macros.pop(name, None)
            if macro:
                self._macros[name] = macro

    def _expand(self, call: Token) -> Token | None:
        """Put the macro's body in the place of the call, or else give the fault."""
        oversized = self.stream.burst > MAX_EXPANSION and call.depth > 0
        if oversized or call.depth > MAX_DEPTH or call.text in self._endless:
            self.stream.abandon(everything=oversized)
            if oversized:
                return call.fault(f"the macro {call.text} expands to more than {MAX_EXPANSION:,} tokens")
            self._endless.add(call.text)
            return call.fault(f"the macro {call.text} calls itself without end")
        macro, arguments = self._macros.get(call.text) or self._defaults[call.text], []
        for parameter in macro.parameters:
            if (argument := self._argument(parameter)) is None:
                return call.fault(f"an argument of the macro {call.text} is missing or never closed")
            arguments += [argument] * parameter.numbered
        end = max(call.end, (self.stream.last or call).end)
        whole = Token("", call.start, end, call.file, call.depth + 1)
        if sum(t.text == "#" for t in macro.body) * max(map(len, arguments), default=0) > 5 * MAX_EXPANSION:
            return call.fault(f"the macro {call.text} expands to more than {MAX_EXPANSION:,} tokens")
        # The empty token at the end keeps the whole call inside the formula's span.
        self.stream.put_back([*_substituted(macro.body, arguments, whole), whole])
        return None

    def _argument(self, parameter: Parameter) -> list[Token] | None:
        """The tokens of an argument. Those that an edit could not change in place count as the body's."""
        if parameter.opener and not self.stream.accept(parameter.opener):
            return None if parameter.default is None else [t._replace(depth=-1) for t in parameter.default]
        if parameter.closer:
            return self.stream.until(parameter.closer)
        if parameter.opener:
            return []
        if self.stream.accept("{"):
            return self.stream.until("}")
        bare = self.stream.argument()
        return bare and [bare[0]._replace(depth=-1)]

    def _conditional(self, name: str) -> bool:
        """Act on a command that belongs to a conditional. Both branches of an unknown one are read."""
        if name == r"\newif":
            self._switches[spelled(self.stream.argument() or [])] = False
        elif name in self._switches or (name == r"\if" and self.stream.accept("0")):
            if (holds := self._switches.get(name, False)) or self._skip(r"\else"):
                self._branches.append(holds)
        elif _TEX_IF.fullmatch(name):
            self._branches.append(False)
            return False
        elif name == r"\else" and self._branches[-1:] == [True]:
            self._branches.pop()
            self._skip(r"\fi")
        elif name == r"\fi" and self._branches:
            self._branches.pop()
        elif (setting := re.fullmatch(r"\\(.+)(true|false)", name)) and rf"\if{setting[1]}" in self._switches:
            self._switches[rf"\if{setting[1]}"] = setting[2] == "true"
        else:
            return False
        return True

    def _skip(self, stop: str) -> bool:
        """Skip a branch, and tell whether it ended at `stop`."""
        depth = 0
        while (token := self.stream.take()).kind is not Kind.END:
            if not depth and token.text in (stop, r"\fi"):
                return token.text == stop
            opens = token.text in self._switches or bool(_TEX_IF.fullmatch(token.text))
            depth += opens - (token.text == r"\fi")
        return False


def _substituted(body: tuple[Token, ...], arguments: list[list[Token]], call: Token) -> Iterator[Token]:
    def moved(token: Token) -> Token:
        return Token(token.text, call.start, call.end, call.file, call.depth, token.kind)

    numbered = {str(number): argument for number, argument in enumerate(arguments, 1)}
    tokens = iter(body)
    for token in tokens:
        if token.text == "#":
            token = next(tokens, token)
            if token.text in numbered:
                yield from (moved(t) if t.depth < 0 else t for t in numbered[token.text])
                continue
        yield moved(token)
