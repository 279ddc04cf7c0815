"""A display taken apart: its chains, the conditions beside them, and remarks in words."""

import re
from dataclasses import dataclass, field

from derive.latex import vocabulary as v
from derive.latex.errors import Span, Unreadable, shallow
from derive.latex.scanning.layout import tokenize
from derive.latex.scanning.tokens import Tokens, scan

_IMPLIES = frozenset(
    v.commands("Rightarrow Longrightarrow implies iff Leftrightarrow Longleftrightarrow Leftarrow therefore")
)
_SEPARATORS = _IMPLIES | {",", ";", r"\if", r"\land", r"\lor", r"\forall", r"\otherwise"}
_LOOSE = v.commands(
    "in notin subset subseteq supset supseteq cong ll gg mapsto perp leftarrow gets preceq succeq"
)
_RELATIONS = v.RELATIONS | dict.fromkeys([*_LOOSE, ":"], "?")
_RELATIONS |= {r"\equiv": ":=", r"\sim": "~", r"\propto": "∝", r"\to": "->"}
_DEFINING = re.compile(
    r":=|=:|\\coloneqq|\\eqqcolon|\\triangleq|\\(overset|stackrel)\s*\{[^=]*(def|\\Delta|\\triangle)"
)
_DEMANDING = re.compile(r"\\(overset|stackrel)\s*\{[^=]*(!|set)")
_RATIO = re.compile(r"[\d.]+\s*:(?!=)")
ORDERS = ("<", "<=", ">", ">=", "!=")


@dataclass
class Chain:
    """Members and their relations: = < <= > >= != ~= ∝ ~ ->, := for a definition, or ? for any other."""

    members: list[Span]
    relations: list[str] = field(default_factory=list)
    notes: dict[int, str] = field(default_factory=dict)  # the reason that a relation gives, as LaTeX
    implied: bool = False  # an arrow leads to it
    supposed: bool = False  # an arrow leads from it, or it is one of several possibilities

    @property
    def span(self) -> Span:
        return self.members[0][0], self.members[-1][1]


@dataclass
class Clauses:
    chains: list[Chain] = field(default_factory=list)
    conditions: list[Span] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)  # prose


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


def _is_remark(tokens: Tokens, at: int) -> bool:
    """Words are a quantity where an operator or a relation takes them, and otherwise a remark."""
    before, key, after = (tokens.keys[n] if n >= 0 else "" for n in (at - 1, at, at + 1))
    operators = v.SIGNS | v.PAIRED_SIGNS | v.TIMES | {"/", "^", "_"}
    is_set_off = before in ("", *_SEPARATORS) and after in _RELATIONS and "=" in tokens.keys[:at]
    is_operand = before in operators or before in _RELATIONS or after in operators or after in _RELATIONS
    return key.startswith(r"\prose") and (is_set_off or not is_operand or (not before and after == "-"))


def _pieces(tokens: Tokens) -> list[tuple[set[str], int, int]]:
    """The ranges between separators, each with the separators before it."""
    pieces, lo = [], 0
    before: set[str] = set()
    for at in (*tokens.outer(0, tokens.size), tokens.size):
        key = tokens.keys[at]
        if at == tokens.size or (key in _SEPARATORS and not tokens.is_within_number(at)):
            if at > lo:
                pieces.append((before, lo, at))
                before = set()
            before.add(key)
            lo = at + 1
        elif at > lo and key == "(" and _is_aside(tokens, at):
            pieces.append((before, lo, at))
            before, lo = {r"\if"}, at
        elif at > lo and (key in (r"\pmod", r"\mod") or _is_remark(tokens, at)):
            pieces.append((before, lo, at))
            before, lo = set(), at
    return pieces


def _is_aside(tokens: Tokens, at: int) -> bool:
    """Whether a bracket after a space holds a condition, as in `\\, (a > 0)`."""
    inside = (tokens.keys[n] for n in tokens.outer(at + 1, tokens.partner[at]))
    return (
        tokens.items[at].spaced and tokens.partner[at] == tokens.size - 1 and any(map(_RELATIONS.get, inside))
    )


def _as_prose(tokens: Tokens, lo: int, hi: int) -> str:
    if tokens.keys[lo] in (r"\pmod", r"\mod"):
        return "modulo"
    start = lo + (tokens.keys[lo] == "(")
    words = (
        tokens.keys[start].partition("{")[2][:-1]
        if tokens.keys[start].startswith((r"\prose", r"\text"))
        else ""
    )
    rest = tokens.quote(start + bool(words), hi - (start > lo))
    return f"{words} ${rest}$" if rest.strip() else words


def _sorted(tokens: Tokens) -> Clauses:
    found = Clauses()
    listed: int | None = None  # where a list such as `a, b > 0` began
    in_conditions = False
    for before, lo, hi in _pieces(tokens):
        governed = bool(before & {r"\if", r"\forall"})
        related = any(tokens.keys[at] in _RELATIONS for at in range(lo, hi))
        if _is_remark(tokens, lo) or tokens.keys[lo] in (r"\pmod", r"\mod") or (governed and not related):
            lead = "for all " if r"\forall" in before else tokens.quote(lo - 1, lo) + " " if governed else ""
            found.remarks.append(re.sub(r"\\[a-z]+|[{}]", "", lead) + _as_prose(tokens, lo, hi))
            lo += tokens.keys[lo].startswith(r"\prose")
            if not related:
                listed = tokens.span(lo, hi)[0] if lo < hi else None
                continue
        chain, span = _chain(tokens, lo, hi), tokens.span(lo, hi)
        if chain.relations and tokens.keys[lo] in _RELATIONS and found.chains:  # it goes on after a remark
            last = found.chains[-1]
            last.notes |= {len(last.relations) + n: note for n, note in ({-1: ""} | chain.notes).items()}
            last.members += chain.members[1:]
            last.relations += chain.relations
            in_conditions, listed = False, None
            continue
        is_quantified = not found.chains and tokens.keys[0] == r"\forall" and chain.relations[:1] == ["="]
        in_conditions = governed or (in_conditions and not before & _IMPLIES and not is_quantified)
        bracketed = tokens.keys[lo] == "(" and tokens.partner[lo] == hi - 1 and found.chains
        if not chain.relations and not bracketed:
            if found.conditions and (tokens.keys[lo] not in v.LETTERS or _ends_in_dots(tokens, lo)):
                found.conditions[-1] = found.conditions[-1][0], span[1]
            elif listed is None:
                listed = span[0]
            continue
        is_condition = in_conditions or bracketed or _is_condition(tokens, chain, lo, hi)
        if bracketed and not related:
            found.remarks.append(_as_prose(tokens, lo, hi))
        elif is_condition and not before & _IMPLIES:
            found.conditions.append((span[0] if listed is None else listed, span[1]))
            if chain.relations == ["="] and not in_conditions:  # of `n = 1, 2, …`, 1 is only one value
                chain.relations = ["?"]
        if not is_condition or (
            chain.relations and (before & _IMPLIES or not (found.chains or in_conditions))
        ):
            chain.implied = bool(before & _IMPLIES)
            chain.supposed = chain.supposed or r"\lor" in before or listed is not None
            if found.chains and (r"\lor" in before or (chain.implied and not found.chains[-1].implied)):
                found.chains[-1].supposed = True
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
    if all(relation in ORDERS for relation in chain.relations):
        return hi - lo <= 12 * len(chain.members)
    is_list = r"\dots" in tokens.keys[hi : hi + 8] or (
        tokens.keys[hi] == "," and tokens.keys[hi + 1] in v.DIGITS
    )
    return chain.relations == ["="] and hi - lo <= 4 and is_list


def _chain(tokens: Tokens, lo: int, hi: int) -> Chain:
    chain = Chain([])
    for at in tokens.outer(lo, hi):
        if tokens.keys[at] not in _RELATIONS:
            continue
        sign = tokens.quote(at, at + 1)
        negated = tokens.keys[at - 1] == r"\not"
        if sign.startswith((r"\overset", r"\underset", r"\stackrel")):
            chain.notes[len(chain.relations)] = sign
        is_demand = negated or _DEMANDING.match(sign)
        relation = ":=" if _DEFINING.match(sign) else "?" if is_demand else _RELATIONS[tokens.keys[at]]
        chain.members.append(tokens.span(lo, at - negated))
        chain.relations.append(relation)
        lo = at + 1
    chain.members.append(tokens.span(lo, hi))
    for n, (start, _) in enumerate(chain.members[:-1]):
        if _RATIO.match(tokens.text, start):  # its two numbers are no members
            beside = range(max(n - 1, 0), min(n + 2, len(chain.relations)))
            chain.relations[beside.start : beside.stop] = ["?"] * len(beside)
    return chain
