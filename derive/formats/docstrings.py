"""The docstrings of a Python file, which is split into tokens and never run. A class is one section."""

import io
import re
import tokenize
from collections.abc import Iterator
from itertools import accumulate

from derive.errors import DeriveError
from derive.formats import plain, rst
from derive.formats.encoding import decode
from derive.formats.transcript import Escaped, Part, Placed, Transcript, joined

_HINT = re.compile(r":math:|math ?::|\$|\\[\[(]|^\s*[A-Za-z]\w?\(.*\) *=", re.MULTILINE)
_OPENER = re.compile(r"""(?i)([ru]?)("{3}|'{3}|"|')""")
_ESCAPE = re.compile(r"""\\[\\"'\n]""")
_STARTS = (tokenize.NEWLINE, tokenize.INDENT, tokenize.DEDENT)


def read(name: str, data: bytes) -> Transcript:
    file = decode(name, data)
    pieces, parts, escaped, section = list[Part](), [], [], None
    for owner, column, string in _strings(name, file.text) if _HINT.search(file.text) else ():
        if section != (section := owner.partition(".")[0]):
            pieces.append(f"\n\n# {_worded(section) or 'Module'}\n\n")
        if not (opener := _OPENER.match(string.text)):  # a comment
            pieces += ["<!-- ", string[1:], " -->\n"]
            continue
        body = string[opener.end() : -len(opener[2])]
        if opener[1].lower() != "r":
            escaped.append(
                Escaped(string.starts[0], string.ends[-1], lambda text: text.replace("\\", "\\\\"))
            )
            body = _unescaped(body)
        body, unwritable = plain.typeset(joined([" " * column, body, "\n"]))
        escaped[:0] = unwritable
        pieces += [rst.as_markdown(body, headings=False), "\n\n"]
        parts.append((string.starts[0], owner))
    return Transcript(file.text, joined(pieces), guessed=file.guessed, escaped=escaped, parts=parts)


def _strings(name: str, text: str) -> Iterator[tuple[str, int, Placed]]:
    """Docstrings, other strings with Sphinx's mathematics, and our comments, with owners and indents."""
    lines = [0, *accumulate(len(line) + 1 for line in text.split("\n"))]
    owners: list[tuple[int, str]] = []
    previous, margin = None, 0
    try:
        for token in tokenize.generate_tokens(io.StringIO(text).readline):
            (row, column), is_first = token.start, not previous or previous.type in _STARTS
            if is_first and token.type in (tokenize.NAME, tokenize.OP):
                owners, margin = [owner for owner in owners if owner[0] < column], column
            if previous and previous.string in ("class", "def") and token.type == tokenize.NAME:
                owners.append((margin, token.string))
            is_text = token.type == tokenize.STRING and _OPENER.match(token.string)
            is_ours = token.type == tokenize.COMMENT and re.match(r"#\s*derive:", token.string)
            if is_ours or (is_text and (is_first or re.search(r":math:`|\.\. math::", token.string))):
                owner = ".".join(name for _, name in owners) or ("" if is_first or is_ours else f"line {row}")
                yield owner, column if is_first else margin, Placed.of(token.string, lines[row - 1] + column)
            previous = previous if token.type in (tokenize.COMMENT, tokenize.NL) else token
    except tokenize.TokenError as error:
        raise DeriveError(f"{name}:{error.args[1][0]}: not valid Python: {error.args[0]}") from None
    except SyntaxError as error:
        raise DeriveError(f"{name}:{error.lineno}: not valid Python: {error.msg}") from None


def _unescaped(body: Placed) -> Placed:
    """Any other backslash is LaTeX's, though Python would make a form feed of the one in `\\frac`."""
    return body.sub(_ESCAPE, lambda match: [body.group(match).saying(match[0][1].strip("\n"))])


def _worded(identifier: str) -> str:
    return re.sub(r"_|(?<=[a-z])(?=[A-Z])", " ", identifier).strip()
