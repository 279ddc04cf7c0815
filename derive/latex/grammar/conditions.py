"""Conditions: inequalities, membership of sets, connectives, and the rows of `cases`."""

from __future__ import annotations

import re
from itertools import pairwise

from derive.latex import vocabulary as v
from derive.latex.errors import Span
from derive.latex.grammar.cursor import Rules
from derive.latex.tree import Node, implied, joined

_COMPARISONS = frozenset(v.RELATIONS) - {r"\approx"}
VERBS = _COMPARISONS | {r"\in", r"\notin"}
_PADDING = frozenset([",", ".", ";", r"\quad", "&"])
_PARITY = re.compile(r"\\(?:text|prose)\{(?:is )?(even|odd)[.,]?\}")
_BELOW = ("<", r"\le")


def _trim(p: Rules, lo: int, hi: int) -> Span:
    while lo < hi and p.keys[lo] in _PADDING:
        lo += 1
    while lo < hi and p.keys[hi - 1] in _PADDING:
        hi -= 1
    return lo, hi


def _node(p: Rules, kind: str, place: Span, *children: Node, text: str = "") -> Node:
    return Node(kind, *p.tokens.span(*place), children, text)


def cases(p: Rules, inside: Span) -> list[Node]:
    parts: list[Node] = []
    for row in p.tokens.split(*inside, [r"\\"]):
        lo, hi = _trim(p, *row)
        if lo == hi:
            continue
        cut = next((at for at in p.tokens.outer(lo, hi) if p.keys[at] in ("&", r"\if", r"\otherwise")), None)
        if cut is None or (parts and parts[-1].kind == "otherwise"):
            raise p.tokens.refuse("this case has no condition, or can never apply", lo, hi)
        parts += [p.part(_trim(p, lo, cut)), condition(p, (cut, hi))]
    if not parts:
        raise p.tokens.refuse("there are no cases", *inside)
    return parts


def condition(p: Rules, place: Span) -> Node:
    lo, hi = _trim(p, *place)
    if _is_phrase(p, lo, hi):
        return _node(p, "phrase", (lo, hi), text=p.phrases[lo][1])
    if p.keys[lo:hi] == [r"\otherwise"]:
        return _node(p, "otherwise", (lo, hi))
    lo += p.keys[lo] == r"\if" and lo < hi
    for kind, words in (("or", (r"\lor", r"\vee")), ("and", (r"\land", r"\wedge", ";"))):
        sides = p.tokens.split(lo, hi, words)
        if len(sides) > 1 and all(p.keys[stop - 1] != "^" for _, stop in sides):
            return joined(kind, [condition(p, side) for side in sides])
    if _is_phrase(p, lo, hi):
        return condition(p, (lo, hi))
    if hi - lo > 1 and (parity := _PARITY.fullmatch(p.keys[hi - 1])) and p.is_single((lo, hi - 1)):
        two, rest = (implied(n, p.tokens.items[hi].start) for n in ("2", str(int(parity[1] == "odd"))))
        remainder = _node(p, "apply", (lo, hi), p.part((lo, hi - 1)), two, text=r"\bmod")
        return _node(p, "relation", (lo, hi), remainder, rest, text="=")
    if p.keys[lo] == r"\lnot" and lo < hi:
        return _node(p, "not", (lo, hi), condition(p, (lo + 1, hi)))
    if p.keys[lo] in v.BRACKETS and p.tokens.partner[lo] == hi - 1 and VERBS.intersection(p.keys[lo:hi]):
        return condition(p, (lo + 1, hi - 1))
    return _listed(p, lo, hi)


def _is_phrase(p: Rules, lo: int, hi: int) -> bool:
    return lo in p.phrases and p.phrases[lo][0] == hi


def _listed(p: Rules, lo: int, hi: int) -> Node:
    """Conditions between commas, where a comma may also list the subjects of one: `a, b > 0`."""
    chains: list[tuple[list[list[Span]], list[str]]] = []  # the sides, each a list, and the verbs between
    waiting: list[Span] = []
    for piece in p.tokens.split(lo, hi, ","):
        piece = _trim(p, *piece)
        sides = p.tokens.split(*piece, VERBS)
        verbs = [p.keys[stop] for _, stop in sides[:-1]]
        if not verbs:
            is_value = chains and chains[-1][1] == ["="] and not waiting and not _is_name(p, piece)
            after_dots = chains and p.keys[chains[-1][0][-1][-1][0]] == r"\dots" and piece[1] == hi
            (chains[-1][0][-1] if is_value or after_dots else waiting).append(piece)
        elif chains and _sandwiches(p, *chains[-1], sides, verbs):
            chains[-1][0][-1] += [*waiting, sides[0]]
            chains[-1][0].append([sides[1]])
            chains[-1][1].append(verbs[0])
            waiting = []
        else:
            chains.append(([[*waiting, sides[0]], *([side] for side in sides[1:])], verbs))
            waiting = []
    if not chains or (waiting and not _is_name(p, chains[-1][0][-1][0])):
        raise p.tokens.refuse("a condition is expected here", lo, hi)
    chains[-1][0][-1] += waiting
    links = [
        link
        for lists, verbs in chains
        for (left, right), verb in zip(pairwise(lists), verbs, strict=True)
        for link in _links(p, left, verb, right)
    ]
    return links[0] if len(links) == 1 else _node(p, "and", (lo, hi), *links)


def _is_name(p: Rules, place: Span) -> bool:
    return p.is_single(place) and p.keys[place[0]] not in (*v.DIGITS, ".", r"\infty")


def _sandwiches(
    p: Rules, lists: list[list[Span]], before: list[str], sides: list[Span], after: list[str]
) -> bool:
    """Whether two pieces make `0 < a, b < 1`, which bounds both letters on both sides."""
    rising = len(before) == len(after) == 1 and before[0] in _BELOW and after[0] in _BELOW
    return rising and not _is_name(p, lists[0][0]) and _is_name(p, lists[1][0]) and _is_name(p, sides[0])


def _links(p: Rules, left: list[Span], verb: str, right: list[Span]) -> list[Node]:
    place = left[0][0], right[-1][1]
    subjects = [p.part(side) for side in left]
    if verb == "=" and len(right) > 1:
        target = _enumeration(p, right)
    elif verb in _COMPARISONS:
        relation = v.RELATIONS[verb]
        return [_node(p, "relation", place, a, p.part(b), text=relation) for a in subjects for b in right]
    elif len(right) == 1:
        target = set_of(p, *right[0])
    else:
        raise p.tokens.refuse("one set is expected here", right[0][0], place[1])
    links = [_node(p, "in", place, subject, target) for subject in subjects]
    return [_node(p, "not", place, link) for link in links] if verb == r"\notin" else links


def set_of(p: Rules, lo: int, hi: int) -> Node:
    for at in reversed(list(p.tokens.outer(lo, hi))):
        if p.keys[at] in (r"\setminus", r"\cup"):
            kind = "union" if p.keys[at] == r"\cup" else "without"
            return _node(p, kind, (lo, hi), set_of(p, lo, at), set_of(p, at + 1, hi))
    if p.keys[lo] == r"\mathbb" and lo < hi:
        return p.within((lo, hi), lambda: _numbers(p))
    if p.keys[lo] in v.PARENTHESES and p.tokens.partner[lo] == hi - 1:
        items = p.tokens.split(lo + 1, hi - 1, ",")
        if p.keys[lo] == r"\{":
            return _enumeration(p, items)
        if len(items) == 2:
            return _node(p, "interval", (lo, hi), *map(p.part, items), text=p.keys[lo] + p.keys[hi - 1])
        if len(items) == 1:
            return set_of(p, lo + 1, hi - 1)
    raise p.tokens.refuse("this set is not known", lo, hi)


def _numbers(p: Rules) -> Node:
    """A set such as `\\mathbb{Z}_{\\ge 1}`. Its text is the letter, then the relation to its bound."""
    lo = p.at
    p.at += 1
    letter = "".join(p.keys[slice(*p.argument())])
    scripts = [place for place in p.scripts() if place]
    script = "".join(key for place in scripts for key in p.keys[slice(*place)])
    if letter in tuple("NZQRC"):
        if not scripts:
            return p.node("numbers", lo, text=letter)
        zero = implied("0", p.one().start)
        shorthand = {"+": ">", "-": "<", "*": "!=", "0+": ">=", "+0": ">="}.get(script)
        if letter == "N" and script == "0":
            return p.node("numbers", lo, zero, text="Z>=")
        if shorthand and (letter != "C" or script == "*"):
            return p.node("numbers", lo, zero, text=letter + shorthand)
        first, last = scripts[0]
        if len(scripts) == 1 and p.keys[first] in _COMPARISONS and letter not in "NC":
            return p.node("numbers", lo, p.part((first + 1, last)), text=letter + v.RELATIONS[p.keys[first]])
    raise p.tokens.refuse("this set is not known", lo, p.at)


def _enumeration(p: Rules, items: list[Span]) -> Node:
    place = items[0][0], items[-1][1]
    dots = [n for n, item in enumerate(items) if p.keys[slice(*item)] == [r"\dots"]]
    if not dots:
        return _node(p, "finite", place, *map(p.part, items))
    if dots[0] == 0 or len(items) - dots[0] > 2:
        raise p.tokens.refuse("the items that the dots stand for are not known", *place)
    head = _node(p, "finite", place, *map(p.part, items[: dots[0]]))
    return _node(p, "progression", place, head, *map(p.part, items[dots[0] + 1 :]))
