"""Colours, boxes, strokes and labelled braces. They become blanks, so every offset stays as it was."""

import re

from derive.tex.lexer import LEXEME

_WRAPPER = re.compile(
    r"""\\(?P<name>underbrace|overbrace|underbracket|overbracket|textcolor|colorbox|boxed|[bx]?cancel|cancelto
          |raisebox|smash|mathclap|lefteqn|ensuremath|intertext|shortintertext)(?![a-zA-Z])(?:\[[a-zA-Z]*\])?""",
    re.VERBOSE,
)
_COLOURED = re.compile(r"(?<![\^_}\\a-zA-Z\]])\{\s*\\color\s*\{[^{}]*\}")
_LABEL = re.compile(r"\s*[_^]")
_TWO_ARGUMENTS = ("textcolor", "colorbox", "cancelto", "raisebox")


def unwrapped(text: str) -> str:
    """The text as it prints, less its decoration."""
    if not _WRAPPER.search(text) and r"\color" not in text:
        return text
    partner = _braces(text)
    letters = list(text)

    def blank(start: int, end: int) -> None:
        letters[start:end] = " " * (end - start)

    def argument(at: int) -> tuple[int, int]:
        while text[at : at + 1].isspace():
            at += 1
        piece = LEXEME.match(text, at)
        if piece and piece[0].startswith((r"\text", r"\math", r"\mbox", r"\hbox")):
            return at, argument(piece.end())[1]
        return at, partner[at] + 1 if at in partner else piece.end() if piece else at

    for match in _WRAPPER.finditer(text):
        name = match["name"]
        start, end = argument(argument(match.end())[1] if name in _TWO_ARGUMENTS else match.end())
        is_script = text[: match.start()].rstrip().endswith(("^", "_"))
        blank(match.start(), end if name.endswith("intertext") else start)
        if start in partner and not is_script:
            blank(start, start + 1)
            letters[end - 1] = "~" if "brac" in name else " "  # a labelled brace sets its content apart
        if "brac" in name and (label := _LABEL.match(text, end)):
            blank(end, argument(label.end())[1])
    for match in _COLOURED.finditer(text):
        if match.start() in partner and not text[: match.start()].rstrip().endswith(("^", "_", "}", "frac")):
            blank(*match.span())
            blank(partner[match.start()], partner[match.start()] + 1)
    return "".join(letters)


def _braces(text: str) -> dict[int, int]:
    partner, opened = {}, []
    for piece in re.finditer(r"\\.|[{}]", text, re.DOTALL):
        if piece[0] == "{":
            opened.append(piece.start())
        elif piece[0] == "}" and opened:
            partner[opened.pop()] = piece.start()
    return partner
