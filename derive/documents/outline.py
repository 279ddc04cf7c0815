"""The outline of a row of mathematics: enough to see how it begins and ends, without reading it."""

from collections.abc import Sequence
from typing import NamedTuple

from derive.documents.tokens import Kind, Token, edge, spelled


def commands(names: str) -> frozenset[str]:
    return frozenset("\\" + name for name in names.split())


RELATIONS = frozenset("=<>≤≥≠≈≡∈⩽⩾∼∝") | commands(
    "le leq leqslant leqq ge geq geqslant geqq lt gt ne neq approx simeq doteq equiv cong sim propto "
    "in notin coloneqq eqqcolon triangleq ll gg lesssim gtrsim subset subseteq"
)
SIGNS = frozenset("+-±∓") | commands("pm mp")
OPERATORS = frozenset("*/×·⋅") | commands("times cdot div ast")
STOPS = frozenset(",.;")
WORDS = commands("text textrm textit textbf textnormal textup mbox hbox")
GAP = r"\quad"

_OPENERS, _CLOSERS = frozenset(["(", "[", r"\{"]), frozenset([")", "]", r"\}"])
_SIZES = frozenset(f"\\{size}{side}" for size in ("big", "Big", "bigg", "Bigg") for side in ("", "l", "r"))
_UNSEEN = _SIZES | {"~", ":", "\\ ", "\\\n"} | commands(
    ", ; : ! > displaystyle textstyle left right mathrel mathbin enspace thinspace boxed not"
)  # fmt: skip
_UNSEEN_WITH_ARGUMENT = commands("overset underset stackrel phantom hphantom vphantom color textcolor")
_GAPS = commands("quad qquad hspace hfill")


class Item(NamedTuple):
    key: str
    at: int  # the index of its token
    outer: bool  # in no brace or bracket


def group_end(tokens: Sequence[Token], at: int) -> int:
    """The index after the argument that starts here."""
    while at < len(tokens) and (tokens[at].blank or tokens[at].text == "*" != tokens[at - 1].text[:1] != "^"):
        at += 1
    depth = 0
    for index in range(at, len(tokens)):
        depth += (tokens[index].text == "{") - (tokens[index].text == "}")
        if depth <= 0:
            return index + 1
    return len(tokens)


def group_text(tokens: Sequence[Token], at: int) -> str:
    text = spelled(tokens[at : group_end(tokens, at)]).strip().removeprefix("*").strip()
    return text[1:-1].strip() if text[:1] + text[-1:] == "{}" else text


class Outline:
    def __init__(self, tokens: Sequence[Token]) -> None:
        self.items: list[Item] = []
        self.unclosed = 0  # brackets opened less brackets closed
        at = braces = brackets = inner = 0
        while at < len(tokens):
            token, index, at = tokens[at], at, at + 1
            key, side = token.text, edge(token)[0]
            inner += (side == "begin") - (side == "end")
            braces += (key == "{") - (key == "}")
            if token.blank or inner > 0 or token.kind is Kind.FAULT or key in _UNSEEN or key in ("{", "}"):
                continue
            if key == "." and index and tokens[index - 1].text in (r"\left", r"\right"):
                continue
            if key in ("^", "_", r"\hspace") or key in WORDS or key in _UNSEEN_WITH_ARGUMENT:
                at = group_end(tokens, at)
            step = (key in _OPENERS) - (key in _CLOSERS)
            if key not in _UNSEEN_WITH_ARGUMENT and not (brackets and key in RELATIONS):
                self.items.append(Item(GAP if key in _GAPS else key, index, not braces and not brackets))
            brackets, self.unclosed = max(brackets + step, 0), self.unclosed + step
        self.keys = [item.key for item in self.items if item.key not in ("&", GAP)]
        self.first, self.last = (self.keys[0], self.keys[-1]) if self.keys else ("", "")
        self.related = not RELATIONS.isdisjoint(self.keys)

    @property
    def indented(self) -> bool:
        return bool(self.items) and self.items[0].key in ("&", GAP)

    @property
    def aligned(self) -> bool:
        """Whether an alignment mark stands beside its first relation."""
        keys = [item.key for item in self.items if item.key != GAP]
        at = next((at for at, key in enumerate(keys) if key in RELATIONS), None)
        return at is not None and "&" in keys[max(at - 1, 0) : at + 2]
