"""Prose to HTML."""

import re
import unicodedata

from markupsafe import Markup

from derive.report.page.mathml.glyphs import is_known
from derive.report.page.mathml.lines import inline
from derive.report.prose import inert, pieces

_HATTED = re.compile("(\\w)\u0302([₀-₉]*)([²³]?)")
_BARE_NAME = re.compile(
    r"((?:\\[A-Za-z]+|\b[A-Za-z](?=_[{\\]))(?:[_^]?\{(?:[^{}]|\{[^{}]*\})*\}|[_^]\\?\w+)*)"
)
_SCIENTIFIC = re.compile(r"(?<![\w.-])(-?\d+(?:\.\d+)?)e([-+]?\d{1,4})(?!\w)")


def prose(text: object) -> Markup:
    """Text with `$...$` mathematics."""
    return Markup().join(inline(piece) if is_math else _text(piece) for piece, is_math in pieces(str(text)))


def _text(text: str) -> Markup:
    """An argument's name stands in backticks, as in a docstring."""
    parts = re.split(r"`(\w+)`", text)
    return Markup().join(
        Markup("<code>{}</code>").format(p) if n % 2 else _words(p) for n, p in enumerate(parts)
    )


def _words(text: str) -> Markup:
    """What a message left without dollars is typeset too: a symbol's name, and a number such as 3e-7."""
    parts: list[str] = []
    for n, part in enumerate(_BARE_NAME.split(_HATTED.sub(_hat, text))):
        command = re.match(r"\\[A-Za-z]+", part)
        if n % 2 and (not command or is_known(command[0])):
            parts.append(inline(part))
            continue
        first, *rest = _SCIENTIFIC.split(inert(part).replace(r"\$", "$"))
        parts.append(first)
        for mantissa, power, after in zip(rest[::3], rest[1::3], rest[2::3], strict=True):
            parts += [inline(rf"{mantissa} \times 10^{{{int(power)}}}"), after]
    return Markup().join(parts)


def _hat(match: re.Match[str]) -> str:
    """θ̂₁ in LaTeX, because few fonts put a combining hat in its place."""
    letter, below, above = (unicodedata.normalize("NFKC", part) for part in match.groups())
    return rf"\hat{{{letter}}}" + (below and f"_{{{below}}}") + (above and f"^{{{above}}}")
