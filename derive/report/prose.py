"""Prose with `$...$` mathematics, and how to show it where nothing is typeset."""

import re
import unicodedata
from collections.abc import Iterator

from derive.tex.symbols import CHARACTERS, GREEK

_SYMBOLS = {
    **CHARACTERS,
    # A terminal's font has few variants.
    **dict.fromkeys(("epsilon", "varepsilon"), "ε"),
    **{"phi": "φ", "vartheta": "θ", "varrho": "ρ", "sim": "~", "mid": "|", "cdot": "·", "cdots": "…"},
    **{char: char for char in "{}%"},
    **dict.fromkeys((",", ";", ":", " ", "quad", "qquad"), " "),
    **dict.fromkeys(("!", "left", "right", "big", "Big", "limits", "displaystyle"), ""),
}
_OPERATORS = {"log", "ln", "exp", "sin", "cos", "tan", "arctan", "min", "max", "sup", "inf", "lim"}
_FACTORS = {*GREEK, *map(str.capitalize, GREEK), *_OPERATORS, "left", "frac", "sqrt"}
_ACCENTS = {"hat": "\u0302", "widehat": "\u0302", "bar": "\u0304", "overline": "\u0304", "tilde": "\u0303"}
_FONTS = {"text", "mathrm", "mathit", "mathbf", "mathcal", "operatorname", "boldsymbol"}
_SETS = str.maketrans("NZQRC", "ℕℤℚℝℂ")
_GAP = "\0"  # a space, if a letter comes before it
_END = r"\end{cases}"
_MATH = re.compile(r"(?<!\\)\$((?:[^$\\]|\\.)+)\$", re.DOTALL)


def pieces(prose: str) -> Iterator[tuple[str, bool]]:
    """Each stretch of the text, and whether it is mathematics."""
    for index, piece in enumerate(_MATH.split(prose)):
        if piece:
            yield piece, index % 2 == 1


def inert(text: str) -> str:
    """The text on one line and at the same length, without characters that a terminal would obey."""
    return "".join(
        " " if char.isspace() else "\ufffd" if unicodedata.category(char)[0] == "C" else char for char in text
    )


def readable(prose: str) -> str:
    """Prose as plain text."""
    return inert("".join(readable_math(piece) if math else piece for piece, math in pieces(prose)))


def readable_math(latex: str) -> str:
    """A formula as plain text. What has no plain form stays LaTeX."""
    tokens = re.findall(r"\\[A-Za-z]+|\\.|.", inert(latex))[::-1]
    parts = []
    try:
        while tokens:
            parts.append(_next(tokens))
    except RecursionError:
        return inert(latex)
    text = re.sub(rf"(?<=\w){_GAP}", " ", "".join(parts)).replace(_GAP, "")
    return " ".join(text.split()).replace("( ", "(").replace(" )", ")")


def _next(tokens: list[str], in_cases: bool = False) -> str:
    """Take one item, with its arguments, off the reversed tokens."""
    token = tokens.pop()
    name = token[1:] if token.startswith("\\") else None
    if token == "{":
        parts = []
        while tokens and tokens[-1] != "}":
            parts.append(_next(tokens))
        del tokens[-1:]
        return "".join(parts)
    if token in ("_", "^"):
        return token + _grouped(_argument(tokens))
    if name in ("frac", "dfrac", "tfrac"):
        fraction = f"{_grouped(_argument(tokens))}/{_grouped(_argument(tokens))}"
        following = next((token for token in reversed(tokens) if token != " "), "")
        is_factor = following in ("(", "{", "^") or following.isalnum() or following[1:] in _FACTORS
        return f"({fraction})" if is_factor else fraction
    if name in ("begin", "end") and "".join(tokens[:-8:-1]) == "{cases}":
        del tokens[-7:]
        return "{" + _cases(tokens) + "}" if name == "begin" else _END
    if name in ("left", "right") and tokens[-1:] == ["."]:
        tokens.pop()  # no bracket at all
    if name == "binom":
        return f"C({_argument(tokens)}, {_argument(tokens)})"
    if name == "sqrt":
        return "√" + _grouped(_argument(tokens))
    if name == "mathbb":
        return _argument(tokens).translate(_SETS)
    if name in _FONTS:
        if tokens[-1:] == ["*"]:
            tokens.pop()
        return _next(tokens) if tokens else ""
    if name in _ACCENTS:
        return _grouped(_argument(tokens)) + _ACCENTS[name]
    if name in _OPERATORS:
        return _GAP + name
    if token in ("&", "\\\\") and not in_cases:
        return " "
    if name is not None and name not in _SYMBOLS and tokens[-1:] == ["{"]:
        return f"{token}{{{_next(tokens)}}}"
    return token if name is None else _SYMBOLS.get(name, token)


def _cases(tokens: list[str]) -> str:
    """The rows up to the end of the environment: "a if x < 0; b otherwise"."""
    words = {"&": "if", "\\\\": ";"}
    parts = []
    while tokens and (part := _next(tokens, True)) != _END:
        parts.append(f" {words[part]} " if part in words else part)
    return " ".join("".join(parts).split()).replace(" ;", ";").replace("if otherwise", "otherwise")


def _argument(tokens: list[str]) -> str:
    while tokens[-1:] == [" "]:
        tokens.pop()
    return _next(tokens).strip() if tokens else ""


def _grouped(text: str) -> str:
    return text if re.fullmatch(r"[\d.]+|.[\u0300-\u036f]?(_\w)?|", text) else f"({text})"
