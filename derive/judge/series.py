"""Series, term by term. Constant factors, integrals and derivatives go inside."""

from derive.judge.terms import INFINITY, Open, Term, add, at, is_endless, mul, name

Ranges = tuple[tuple[str, Term], ...]  # each index with its first value, the outermost first


def opened(term: Term) -> tuple[Ranges, Term]:
    """The indices of a term that is one series, and its general term. Any other term has no indices."""
    if "sum" not in term.kinds:
        return (), term
    if term.kind == "sum" and term.args[2] is INFINITY:
        ranges, body = opened(term.args[0])
        return ((term.value, term.args[1]), *ranges), body
    if term.kind in ("integral", "derivative", "within"):
        ranges, body = opened(term.args[0])
        return ranges, term.having(body, *term.args[1:])
    parts = [opened(arg) for arg in term.args] if term.kind in ("mul", "add") else []
    endless = [ranges for ranges, _ in parts if ranges]
    if term.kind == "add" and len(endless) == len(parts) and len(set(endless)) == 1:
        return endless[0], add(*(body for _, body in parts))
    if term.kind == "mul" and len(endless) == 1 and not any(x in term.free for x, _ in endless[0]):
        return endless[0], mul(*(body for _, body in parts))
    return (), term


def general_term(term: Term) -> Term:
    ranges, body = opened(term)
    if not ranges:
        raise Open("a series, of which to take the general term")
    return body


def aligned(first: Term, second: Term) -> tuple[Ranges, Term, Term] | None:
    """The general terms of two series with the same indices. An index that only one has stays summed."""
    (own, left), (other, right) = opened(first), opened(second)
    letters = [x for x, _ in own], [x for x, _ in other]
    if (
        own
        and len(own) == len(other)
        and set(letters[0]) != set(letters[1])
        and not right.free & {*letters[0]}
    ):
        for old, new in zip(letters[1], letters[0], strict=True):
            right = at(right, old, name(new))
        other = tuple((new, start) for new, (_, start) in zip(letters[0], other, strict=True))
    shared = tuple(pair for pair in own if pair in other)
    if not shared:
        return None
    return shared, _summed(left, own, shared), _summed(right, other, shared)


def _summed(body: Term, ranges: Ranges, shared: Ranges) -> Term:
    for x, start in reversed(ranges):
        body = body if (x, start) in shared else Term("sum", x, body, start, INFINITY)
    return body


def has_series(term: Term) -> bool:
    return "sum" in term.kinds and any(map(is_endless, term.parts()))
