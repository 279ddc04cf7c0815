"""A display taken apart: its chains, the conditions beside them, and remarks in words."""

import re
from dataclasses import dataclass, field

from derive.latex import vocabulary as v
from derive.latex.errors import Span, Unreadable, shallow
from derive.latex.layout import tokenize
from derive.latex.statement import is_within_number
from derive.latex.tokens import Token, Tokens, scan

_IMPLIES = frozenset(
    v.commands("Rightarrow Longrightarrow implies iff Leftrightarrow Longleftrightarrow Leftarrow therefore")
)
_SEPARATORS = _IMPLIES | {",", ";", r"\if", r"\land", r"\lor", r"\forall", r"\otherwise"}
_LOOSE = v.commands("sim propto to in notin subset subseteq supset supseteq cong ll gg mapsto perp")
_RELATIONS = v.RELATIONS | dict.fromkeys(_LOOSE, "~") | {r"\equiv": ":=", ":": "~"}
_DEFINING = re.compile(r":=|\\coloneqq|\\triangleq|\\(overset|stackrel)\s*\{[^=]*(def|\\Delta|\\triangle|!)")
_QUALIFYING = re.compile(
    r"(?i)\b(if|for|when|whenever|provided|unless|as|at|mod|modulo|where|with|since|on|in)\b"
)
_ORDERS = ("<", "<=", ">", ">=", "!=")


@dataclass
class Chain:
    """Members, and between them = < <= > >= != ~=, := for a definition, or ~ for any other relation."""

    members: list[Span]
    relations: list[str] = field(default_factory=list)
    cited: set[int] = field(default_factory=set)  # the relations that give a reason, such as an equation
    conditional: bool = False  # it follows from, or leads to, another statement


@dataclass
class Clauses:
    chains: list[Chain] = field(default_factory=list)
    conditions: list[Span] = field(default_factory=list)
    qualified: bool = False  # words, or a modulus, may restrict what is claimed


def clauses(text: str) -> Clauses:
    """Raises `Unreadable` only if no part of the text can be set apart from the fault."""
    with shallow((0, len(text))):
        try:
            tokens = tokenize(text)
        except Unreadable:
            if chain := _by_rows(text):
                return Clauses([chain])
            raise
        return _sorted(tokens)


def _by_rows(text: str) -> Chain | None:
    """A chain whose brackets do not balance, cut at its aligned equals signs."""
    items = scan(text)
    cuts = [n for n, token in enumerate(items) if token.key == "=" and n and items[n - 1].key == "&"]
    rows = [items[lo + 1 : hi] for lo, hi in zip([-1, *cuts], [*cuts, len(items)], strict=True)]
    rows = [[token for token in row if token.key not in ("&", r"\\")] for row in rows]
    if len(rows) < 3 or not all(rows):
        return None
    return Chain([(row[0].start, row[-1].end) for row in rows], ["="] * len(cuts))


def _is_words(token: Token) -> bool:
    return token.key.startswith(r"\prose")


def _pieces(tokens: Tokens) -> list[tuple[set[str], int, int]]:
    """The ranges between separators, each with the separators before it."""
    pieces, lo = [], 0
    before: set[str] = set()
    for at in (*tokens.outer(0, tokens.size), tokens.size):
        key = tokens.keys[at]
        if at == tokens.size or (key in _SEPARATORS and not is_within_number(tokens, at)):
            if at > lo:
                pieces.append((before, lo, at))
                before = set()
            before.add(key)
            lo = at + 1
        elif at > lo and key == "(" and _is_aside(tokens, at):
            pieces.append((before, lo, at))
            before, lo = {r"\if"}, at
    return pieces


def _is_aside(tokens: Tokens, at: int) -> bool:
    """Whether a bracket after a space holds a condition, as in `\\, (a > 0)`."""
    inside = (tokens.keys[n] for n in tokens.outer(at + 1, tokens.partner[at]))
    return (
        tokens.items[at].spaced and tokens.partner[at] == tokens.size - 1 and any(map(_RELATIONS.get, inside))
    )


def _sorted(tokens: Tokens) -> Clauses:
    found = Clauses(qualified=any(key in (r"\pmod", r"\mod") for key in tokens.keys))
    listed: int | None = None  # where a list such as `a, b > 0` began
    in_conditions = False
    pieces = _pieces(tokens)
    implication = any(before & _IMPLIES for before, _, _ in pieces)
    for before, lo, hi in pieces:
        while lo < hi and _is_words(tokens.items[lo]):
            found.qualified |= bool(_QUALIFYING.search(tokens.keys[lo][6:]))
            lo += 1
        if lo == hi:
            continue
        chain, span = _chain(tokens, lo, hi), tokens.span(lo, hi)
        if chain.relations and tokens.keys[lo] in _RELATIONS and found.chains:  # it goes on after a remark
            last = found.chains[-1]
            last.cited |= {len(last.relations) + n for n in chain.cited | {-1}}
            last.members += chain.members[1:]
            last.relations += chain.relations
            in_conditions = False
            continue
        in_conditions = bool(before & {r"\if", r"\forall"}) or (in_conditions and not before & _IMPLIES)
        bracketed = tokens.keys[lo] == "(" and tokens.partner[lo] == hi - 1 and found.chains
        if not chain.relations and not bracketed:
            if found.conditions and (tokens.keys[lo] not in v.LETTERS or _ends_in_dots(tokens, lo)):
                found.conditions[-1] = found.conditions[-1][0], span[1]
            elif listed is None:
                listed = span[0]
            continue
        is_condition = in_conditions or bracketed or _is_condition(tokens, chain, lo, hi)
        if is_condition and bracketed and not any(map(_RELATIONS.get, tokens.keys[lo:hi])):
            found.qualified |= any(_QUALIFYING.search(key) for key in tokens.keys[lo:hi])
        elif is_condition:
            found.conditions.append((span[0] if listed is None else listed, span[1]))
        if not is_condition or (chain.relations and not found.chains and not in_conditions):
            chain.conditional = implication or r"\lor" in before or listed is not None
            found.chains.append(chain)
        listed = None
    return found


def _ends_in_dots(tokens: Tokens, lo: int) -> bool:
    return tokens.keys[lo - 2] == r"\dots"


def _is_condition(tokens: Tokens, chain: Chain, lo: int, hi: int) -> bool:
    """Membership, a bound on a short expression, or the start of a list such as `n = 1, 2, \\dots`."""
    outer = [tokens.keys[at] for at in tokens.outer(lo, hi)]
    if len(chain.relations) == 1 and (r"\in" in outer or r"\notin" in outer):
        return True
    if all(relation in _ORDERS for relation in chain.relations):
        return hi - lo <= 12 * len(chain.members)
    return chain.relations == ["="] and hi - lo <= 4 and r"\dots" in tokens.keys[hi : hi + 8]


def _chain(tokens: Tokens, lo: int, hi: int) -> Chain:
    chain = Chain([])
    for at in tokens.outer(lo, hi):
        if tokens.keys[at] not in _RELATIONS:
            continue
        sign = tokens.quote(at, at + 1)
        negated = tokens.keys[at - 1] == r"\not"
        if sign.startswith((r"\overset", r"\underset", r"\stackrel")):
            chain.cited.add(len(chain.relations))
        relation = ":=" if _DEFINING.match(sign) else "~" if negated else _RELATIONS[tokens.keys[at]]
        chain.members.append(tokens.span(lo, at - negated))
        chain.relations.append(relation)
        lo = at + 1
    chain.members.append(tokens.span(lo, hi))
    return chain
