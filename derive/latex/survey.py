"""What some statements show about their symbols, before any member is read."""

from dataclasses import dataclass
from functools import lru_cache

from derive.latex import vocabulary as v
from derive.latex.errors import Unreadable, shallow
from derive.latex.scanning.layout import tokenize
from derive.latex.scanning.names import Spelling, spell, spellings, usage
from derive.latex.scanning.tokens import Tokens


@dataclass(frozen=True)
class Survey:
    usage: tuple[frozenset[str], frozenset[str]] = (frozenset(), frozenset())
    names: tuple[str, ...] = ()  # as often as they occur, the letters of subscripts too
    families: frozenset[str] = frozenset()  # the same, without their subscripts
    data: frozenset[str] = frozenset()  # the families whose subscripts are indices
    integrated: tuple[str, ...] = ()  # the variables of its integrals
    indefinite: bool = False  # an integral has no limits
    calculus: bool = False


@lru_cache(maxsize=4096)
def survey(text: str, words: frozenset[str] = frozenset()) -> Survey:
    try:
        with shallow((0, len(text))):
            tokens = tokenize(text, words)
            keys, symbols = tokens.keys, _symbols(tokens, 0, tokens.size)
            integrals = [at for at, key in enumerate(keys) if key == r"\int"]
            return Survey(
                usage(tokens),
                tuple(found.name for found in symbols),
                frozenset(found.family for found in symbols),
                _data(tokens),
                _integrated(tokens, integrals[0]) if integrals else (),
                any(keys[at + 1] not in ("_", "^") for at in integrals),
                not {r"\int", r"\dd", r"\partial", r"\lim", r"\infty"}.isdisjoint(keys) or r"\frac{d" in text,
            )
    except Unreadable:
        return Survey()


def _symbols(tokens: Tokens, lo: int, hi: int) -> list[Spelling]:
    outer = [found for _, found in spellings(tokens, lo, hi)]
    return outer + [
        inner for found in outer if found.subscript for inner in _symbols(tokens, *found.subscript)
    ]


def _integrated(tokens: Tokens, start: int) -> tuple[str, ...]:
    places = (at for at in range(start, tokens.size) if tokens.keys[at] in ("d", r"\dd"))
    return tuple(dict.fromkeys(found.name for at in places if (found := spell(tokens, at + 1, tokens.size))))


def _data(tokens: Tokens) -> frozenset[str]:
    """Names with the index of a sum in their subscript, or that dots carry from `x_1` to `x_n`."""
    keys = tokens.keys
    indices: set[str] = set()
    for at in (at for at, key in enumerate(keys) if key in (r"\sum", r"\prod")):
        lo, hi, _ = tokens.argument(at + 2) if keys[at + 1] == "_" else (at, at, at)
        indices |= {keys[start] for start, _ in tokens.split(lo, hi, ",")} & v.LETTERS or set("ij")
    if not indices and r"\dots" not in keys:
        return frozenset()
    labels: dict[str, set[str]] = {}
    for _, found in spellings(tokens, 0, tokens.size):
        if found.subscript and (keys[found.end] != "(" or not _holds_arguments(tokens, found.end)):
            labels.setdefault(found.family, set()).update(keys[slice(*found.subscript)])
    dotted = r"\dots" in keys
    return frozenset(
        family
        for family, parts in labels.items()
        if parts & indices or (dotted and parts & v.DIGITS and parts & v.LETTERS)
    )


def _holds_arguments(tokens: Tokens, at: int) -> bool:
    return v.SIGNS.isdisjoint(tokens.keys[n] for n in tokens.outer(at + 1, tokens.partner[at]))
