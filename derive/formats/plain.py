"""A formula that a docstring spells as Python would, such as `S(t) = exp(-(lambda*t)**rho)`, as LaTeX."""

import re

from derive.formats.transcript import Escaped, Part, Placed
from derive.tex.symbols import GREEK

# A function's formula, alone between blank lines. Code has longer names, and so is not taken for one.
_LINE = re.compile(r"\n[ \t]*\n[ \t]+([A-Za-z]\w?\([\w ,;|]+\) *=[^=\n].{0,400})(?=\n[ \t]*\n)")
_TOKEN = re.compile(r"\*\*|[<>]=|[A-Za-z]+(?:_[A-Za-z0-9]+|\d+)?|\d+(?:\.\d+)?|\S")
_FUNCTIONS = ("exp", "log", "ln", "sqrt", "sin", "cos", "tan", "tanh", "erf")
_SIGNS = {"*": r"\cdot", "<=": r"\le", ">=": r"\ge", "inf": r"\infty", "for": r"\quad\text{for }"}


class _Code(Exception):
    """The line is a program's."""


def typeset(text: Placed) -> tuple[Placed, list[Escaped]]:
    """The text with a display for each such line, and the places of those lines."""
    places = []

    def display(match: re.Match[str]) -> list[Part]:
        line = text.group(match, 1).strip()
        try:
            latex = _latex(_TOKEN.findall(line.text)[::-1])
        except (_Code, IndexError):
            return [text.group(match)]
        places.append(Escaped(line.starts[0], line.ends[-1], None))
        return [text[match.start() : match.start(1)], "$$", line.saying(latex), "$$"]

    return text.sub(_LINE, display), places


def _latex(tokens: list[str], closer: str = "") -> str:
    """The next token is the last of the list. A quotient is of all the factors before it, by the next."""
    done, term = "", ""
    while tokens and tokens[-1] != closer:
        if tokens[-1] == "/":
            tokens.pop()
            term = rf"\frac{{{term}}}{{{_power(tokens)}}}"
        elif tokens[-1] in ("+", "-", "=", "<", ">", "<=", ">=", ",", ";", "|", ".", "for"):
            sign = tokens.pop()
            done, term = f"{done}{term} {_SIGNS.get(sign, sign)} ", ""
        else:
            term += f" {_SIGNS[tokens.pop()]} " if tokens[-1] == "*" else _power(tokens)
    return (done + term).strip()


def _power(tokens: list[str]) -> str:
    base = _atom(tokens)
    if not tokens or tokens[-1] not in ("**", "^"):
        return base
    tokens.pop()
    sign = tokens.pop() if tokens[-1] == "-" else ""
    return f"{base}^{{{sign}{_power(tokens)}}}"


def _atom(tokens: list[str]) -> str:
    token = tokens.pop()
    if token == "(":
        inside = _latex(tokens, ")")
        return f"({inside}{tokens.pop()}"
    if token in _FUNCTIONS or (token == "gamma" and tokens[-1:] == ["("]):
        return rf"{{\{token.replace('gamma', 'Gamma')}{{{_atom(tokens)}}}}}"
    if token[0].isdigit() or token == "inf":
        return _SIGNS.get(token, token)
    name = re.fullmatch(r"([A-Za-z]+)_?(\w*)", token)
    if not name or (len(name[1]) > 1 and name[1].lower() not in GREEK):
        raise _Code
    return (f"\\{name[1]} " if name[1][1:] else name[1]) + f"_{{{name[2]}}}" * bool(name[2])
