"""A display to its rows, each without its number, its label and the text that follows it."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

from derive.documents.numbering import Counters
from derive.documents.outline import commands, group_end, group_text
from derive.documents.tokens import Kind, Token, edge, spelled

ROW_NUMBERED = frozenset(["align", "alignat", "flalign", "xalignat", "gather", "eqnarray", "IEEEeqnarray"])
NUMBERED = ROW_NUMBERED | {"equation", "multline", "dmath"}
DISPLAYS = NUMBERED | {"displaymath", "xxalignat", "split", "aligned", "gathered", "alignedat"}
NUMBER = r"\(\s*((?:[A-Z]\.?)?\d{1,3}(?:\.\d+)*[a-z]?)\s*\)"

_LAYOUTS = DISPLAYS | {"multlined", "subequations"}
_WITH_COLUMNS = ("alignat", "alignedat", "xalignat", "xxalignat", "IEEEeqnarray", "array")
_DROPPED = commands("qedhere allowdisplaybreaks MoveEqLeft ensuremath hline noindent")
_UNWRAPPED = commands("lefteqn shoveleft shoveright")
_TYPED_NUMBER = re.compile(
    rf"(?:\\q?quad|\\hfill|\\hspace\*?\{{[^{{}}]*\}}|&&|(?<=[^\\][.,;])\s|(?:\\[lc]?dots\s*){{2}})"
    rf"\s*(?:\\(?:text|mathrm|mbox)\s*\{{\s*{NUMBER}\s*\}}|{NUMBER})[\s.]*\Z"
)


@dataclass
class Row:
    tokens: list[Token] = field(default_factory=list)
    number: str = ""
    label: str = ""
    numbered: bool = True
    ignored: bool = False
    ending: Token | None = None  # its `\\`
    ends_line: bool = True  # of the display itself, rather than of a `split` within it


@dataclass
class Display:
    rows: list[Row]
    prose: list[Token]  # from `\intertext`


def split_rows(tokens: Sequence[Token], environment: str) -> Display:
    rows, prose = [Row()], list[Token]()
    at = _after_options(tokens, 0, environment)
    visible = [token for token in tokens if not token.blank and token.text not in ".,"]
    table = _table(visible)
    depth = layouts = 0
    unwrapped: set[int] = set()
    while at < len(tokens):
        token, at, row = tokens[at], at + 1, rows[-1]
        text, (side, name) = token.text, edge(token)
        if token.kind is Kind.DIRECTIVE:
            row.ignored |= text.startswith("ignore")
        elif token.kind is Kind.FAULT:
            row.tokens.append(token)
        elif text in (r"\label", r"\tag"):
            setattr(row, "label" if text == r"\label" else "number", group_text(tokens, at).strip("$() "))
            at = group_end(tokens, at)
        elif text in (r"\eqno", r"\leqno"):
            row.number, at = spelled(tokens[at:]).strip("{}() \n"), len(tokens)
        elif text in (r"\nonumber", r"\notag"):
            row.numbered = False
        elif text in (r"\intertext", r"\shortintertext", r"\noalign"):
            start, at = at, group_end(tokens, at)
            prose += tokens[start:at]
            rows += [Row()] * any(not token.blank for token in row.tokens)
        elif not depth and (name.rstrip("*") in _LAYOUTS or (name and name == table)):
            layouts += 1 if side == "begin" else -1
            at = _after_options(tokens, at, name) if side == "begin" else at
        elif not depth and (text.startswith("\\\\") or text == r"\cr"):
            row.ending, row.ends_line = token, not layouts
            rows.append(Row())
        elif text in _UNWRAPPED and not unwrapped and at < len(tokens) and tokens[at].text == "{":
            unwrapped, at = {group_end(tokens, at)}, at + 1
        elif at in unwrapped:
            unwrapped.clear()
        elif text == r"\displaybreak":
            at += 3 * bool(re.fullmatch(r"\[\d\]", spelled(tokens[at : at + 3])))
        elif text not in _DROPPED:
            depth += (side == "begin" or text in ("{", r"\left")) - (
                side == "end" or text in ("}", r"\right")
            )
            row.tokens.append(token)
    return Display(rows, prose)


def _table(visible: list[Token]) -> str:
    """The environment, if the whole display is an array that only lays out its rows."""
    side, name = edge(visible[0]) if visible else ("", "")
    is_whole = side == "begin" and name in ("array", "matrix") and edge(visible[-1]) == ("end", name)
    return name if is_whole and sum(token.text == visible[0].text for token in visible) == 1 else ""


def number_rows(rows: list[Row], environment: str, counters: Counters | None) -> None:
    """Give each line's number and label to its rows. Without counters, only written numbers count."""
    line: list[Row] = []
    for row in rows:
        _take_typed_number(row)
        line.append(row)
        if row is rows[-1] or (row.ends_line and environment.rstrip("*") in ROW_NUMBERED):
            number = next((row.number for row in line if row.number), "")
            if counters and not number and environment in NUMBERED and all(row.numbered for row in line):
                number = counters.next_equation()
            label = next((row.label for row in line if row.label), "")
            for member in line:
                member.number, member.label = member.number or number, label
            line = []


def _after_options(tokens: Sequence[Token], at: int, environment: str) -> int:
    if re.fullmatch(r"\[[tbc]\]", spelled(tokens[at : at + 3])) and environment.endswith(
        ("ed", "edat", "ay")
    ):
        at += 3
    return group_end(tokens, at) if environment.rstrip("*") in _WITH_COLUMNS else at


def _take_typed_number(row: Row) -> None:
    """A converter leaves the number in the formula, as in `x = y, \\quad (7)`."""
    tail = row.tokens[-40:]
    if match := _TYPED_NUMBER.search("".join(token.text for token in tail)):
        row.number, size = row.number or match[1] or match[2], len(match[0])
        while size > 0:
            size -= len(row.tokens.pop().text)
