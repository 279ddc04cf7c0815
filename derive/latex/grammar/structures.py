"""Notation for what is not one number: arrays, lists, norms, gradients, and conditioned arguments."""

from __future__ import annotations

from derive.latex import vocabulary as v
from derive.latex.errors import Foreign, Span
from derive.latex.grammar import conditions
from derive.latex.grammar.cursor import Rules
from derive.latex.tree import Node

_EVENTS = frozenset([*v.RELATIONS, r"\in", r"\notin"])


def matrix(p: Rules, lo: int, inside: Span) -> Node:
    """Its text is the number of columns."""
    rows = [p.tokens.split(*row, "&") for row in p.tokens.split(*inside, [r"\\"]) if row[1] > row[0]]
    cells = [cell for row in rows for cell in row]
    if not v.ELLIPSES.isdisjoint(p.keys[slice(*inside)]) or any(a == b for a, b in cells):
        raise Foreign("a matrix whose entries are not all written out", p.tokens.span(lo, p.at))
    if len({len(row) for row in rows}) != 1:
        raise p.tokens.refuse("the rows of this matrix differ in length", lo, p.at)
    if len(cells) == 1:
        return p.node("group", lo, p.part(cells[0]), text="{")
    is_counted = "array" in p.tokens.quote(lo, lo + 1) or "".join(p.keys[slice(*cells[-1])]) in p.indices
    if len(cells) == len(rows) == 2 and p.keys[lo - 1] == "(" and is_counted:
        p.guess(lo, "the column is taken for a binomial coefficient")
        return p.node("apply", lo, *map(p.part, cells), text=r"\binom")
    return p.node("matrix", lo, *map(p.part, cells), text=str(len(rows[0])))


def listed(p: Rules) -> Node | None:
    """A tuple or an interval. The bracket opens here."""
    lo, hi = p.at, p.tokens.partner[p.at]
    outer = [p.keys[at] for at in p.tokens.outer(lo + 1, hi)]
    items = p.tokens.split(lo + 1, hi, ",")
    described = ":" in outer or r"\mid" in outer or outer.count("|") % 2 or not outer
    if p.key == r"\{" and (len(items) > 1 or described):
        raise Foreign("sets", p.tokens.span(lo, hi + 1))
    if not _EVENTS.isdisjoint(outer):
        raise Foreign("events or truth values", p.tokens.span(lo, hi + 1))
    if len(items) == 1 or p.tokens.is_within_number(items[0][1]):
        return None
    if r"\dots" in outer:
        raise Foreign("a list with dots", p.tokens.span(lo, hi + 1))
    p.at = hi + 1
    return p.node("list", lo, *map(p.part, items))


def norm(p: Rules, lo: int) -> Node:
    """Between two double bars that do not say which of them opens."""
    end = next((at for at in p.tokens.outer(p.at, p.hi) if p.keys[at] == r"\|"), None)
    if end is None:
        raise p.tokens.refuse("this bar is never closed", lo)
    content, p.at = p.part((p.at, end)), end + 1
    return p.node("norm", lo, content)


def gradient(p: Rules, lo: int) -> Node:
    """Its text is its order."""
    below, above = p.scripts()
    order = "".join(p.keys[slice(*above)]) if above else "1"
    if p.key in v.TIMES or order not in ("1", "2"):
        raise Foreign("vector calculus", p.tokens.span(lo, p.at))
    variable = p.variable(below) if below else Node("blank", *p.one().span)
    return p.node("gradient", lo, p.product() if below else p.factor(), variable, text=order)


def arguments(p: Rules, inside: Span) -> list[Node]:
    """Those of an unknown function. An event is a condition, and what follows a bar is `given`."""
    lo, hi = inside
    outer = list(p.tokens.outer(lo, hi))
    bars = [at for at in outer if p.keys[at] == "|"]
    cuts = [(at, at + 1) for at in outer if p.keys[at] in (r"\mid", r"\parallel")]
    doubles = [(at, at + 1) for at in outer if p.keys[at] == r"\|"]
    cuts += doubles * (len(doubles) == 1) + [(at, at + 1) for at in bars if len(bars) == 1]
    if len(bars) == 2 and bars[1] == bars[0] + 1:
        cuts.append((bars[0], bars[1] + 1))
    if not cuts:
        return _items(p, inside)
    given = _items(p, (cuts[0][1], hi))
    return [*_items(p, (lo, cuts[0][0])), *(Node("given", *item.span, (item,)) for item in given)]


def _items(p: Rules, place: Span) -> list[Node]:
    return [
        conditions.condition(p, item)
        if any(p.keys[at] in _EVENTS for at in p.tokens.outer(*item))
        else p.part(item)
        for item in p.tokens.split(*place, ",;")
    ]
