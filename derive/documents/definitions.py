"""The commands that define a macro, each read from the stream."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass

from derive.documents.stream import Stream
from derive.documents.tokens import Kind, Token, lex, spelled


@dataclass(frozen=True)
class Parameter:
    opener: str = ""  # `[` for an optional argument, `*` for a star, or what must come first in a `\def`
    closer: str = ""  # what ends the argument, if it is not an ordinary one
    default: tuple[Token, ...] | None = None  # only an optional argument has one
    numbered: bool = True


@dataclass(frozen=True)
class Macro:
    body: tuple[Token, ...]
    parameters: tuple[Parameter, ...] = ()


Known = Mapping[str, Macro]
Defined = dict[str, Macro | None]  # None: the name gets a meaning that we cannot follow
_RAW_EDGE = re.compile(r"\\(?:end)?(equation|align|alignat|flalign|gather|multline|eqnarray|displaymath)")
_MATH = re.compile(r"\$|\\\[|\\begin\{(equation|align|gather|multline|eqnarray|displaymath|flalign|split)")


def _name(stream: Stream) -> str:
    stream.accept("*")
    return spelled(stream.argument() or []).strip()


def _written(latex: str, at: Token) -> tuple[Token, ...]:
    return tuple(lex(at.file, latex))


def _counted(stream: Stream) -> tuple[Parameter, ...]:
    count, default = spelled(stream.optional() or []).strip(), stream.optional()
    parameters = [Parameter()] * (int(count) if re.fullmatch("[0-9]", count) else 0)
    if parameters and default is not None:
        parameters[0] = Parameter("[", "]", tuple(default))
    return tuple(parameters)


def _command(stream: Stream, at: Token, known: Known) -> Defined:
    name, parameters, body = _name(stream), _counted(stream), stream.argument()
    if body is None or (at.text == r"\providecommand" and name in known):
        return {}
    return {name: Macro(tuple(body), parameters)}


def _environment(stream: Stream, at: Token, known: Known) -> Defined:
    """Only one that opens mathematics matters."""
    name, parameters = _name(stream), _counted(stream)
    begin, end = stream.argument() or [], stream.argument() or []
    begin, end = _as_edges(begin, "begin"), _as_edges(end, "end")
    if not _MATH.search(spelled(begin)) or _MATH.match(rf"\begin{{{name}"):
        return {}
    return {rf"\begin{{{name}}}": Macro(tuple(begin), parameters), rf"\end{{{name}}}": Macro(tuple(end))}


def _as_edges(tokens: list[Token], side: str) -> list[Token]:
    """`\\align` and `\\endalign` are what `\\begin{align}` and `\\end{align}` call."""
    found = ((token, _RAW_EDGE.fullmatch(token.text)) for token in tokens)
    return [token._replace(text=rf"\{side}{{{edge[1]}}}") if edge else token for token, edge in found]


def _def(stream: Stream, at: Token, known: Known) -> Defined:
    name, pattern = spelled(stream.argument() or []), stream.until("{")
    if pattern is None or (body := stream.until("}")) is None:
        return {}
    first, *closers = (part.strip() for part in re.split(r"#[1-9]", spelled(pattern)))
    if any(len(_written(part, at)) > 1 for part in (first, *closers)):
        return {name: None}
    opening = [Parameter(first, numbered=False)] if first else []
    return {name: Macro(tuple(body), (*opening, *(Parameter(closer=closer) for closer in closers)))}


def _let(stream: Stream, at: Token, known: Known) -> Defined:
    name = spelled(stream.argument() or [])
    stream.accept("=")
    while (meaning := stream.take()).blank:
        pass
    if meaning.kind is not Kind.TEXT or meaning.text in (r"\relax", r"\undefined"):
        return {name: None}
    return {name: known.get(meaning.text, Macro((meaning._replace(kind=Kind.PRIMITIVE),)))}


def _operator(stream: Stream, at: Token, known: Known) -> Defined:
    name, words = _name(stream), spelled(stream.argument() or [])
    return {name: Macro(_written(rf"\operatorname{{{words}}}", at))}


def _delimiters(stream: Stream, at: Token, known: Known) -> Defined:
    name, left, right = _name(stream), spelled(stream.argument() or []), spelled(stream.argument() or [])
    ignored = Parameter("*", default=(), numbered=False), Parameter("[", "]", (), numbered=False)
    return {name: Macro(_written(rf"\left{left} #1\right{right}", at), (*ignored, Parameter()))}


def _document_command(stream: Stream, at: Token, known: Known) -> Defined:
    name, letters, body = _name(stream), "".join(spelled(stream.argument() or []).split()), stream.argument()
    kinds = re.findall(r"\+?(m|O\{[^{}]*\}|.)", letters)
    if body is None or any(kind != "m" and kind[:2] != "O{" for kind in kinds):
        return {name: None}
    parameters = (
        Parameter() if kind == "m" else Parameter("[", "]", _written(kind[2:-1], at)) for kind in kinds
    )
    return {name: Macro(tuple(body), tuple(parameters))}


DEFINERS: dict[str, Callable[[Stream, Token, Known], Defined]] = {
    "\\" + name: reader
    for reader, names in {
        _command: "newcommand renewcommand providecommand DeclareRobustCommand",
        _environment: "newenvironment renewenvironment",
        _def: "def gdef edef xdef",
        _let: "let",
        _operator: "DeclareMathOperator",
        _delimiters: "DeclarePairedDelimiter",
        _document_command: "NewDocumentCommand RenewDocumentCommand DeclareDocumentCommand",
    }.items()
    for name in names.split()
}
