"""The symbol table, and the search for its phrases."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import Enum, auto
from functools import lru_cache
from typing import Any, NamedTuple

import sympy as sp

from derive.latex import vocabulary as v
from derive.latex.errors import Unreadable
from derive.latex.scanning.tokens import Tokens, scan


class Habit(Enum):
    """A way of writing that the reader follows only when told to."""

    INFORMAL = auto()  # ±, dots, ranges left unsaid, and phrases such as P(A | B) as unknown functions
    CUSTOMS = auto()  # P_n(x), H_n, W(z) and the like are the special functions and numbers so named
    CONJUGATES = auto()  # a bar over one letter
    PRODUCTS = auto()  # a letter before a bracket is a factor
    WIDE_SLASH = auto()  # a/bc is a/(bc)
    SHORT_PRODUCTS = auto()  # ∏ ends with the last factor that holds its index
    FALLING = auto()  # (x)_n is the falling factorial
    BARE_PERCENT = auto()  # the sign is only a label, as in 0.25 × 100 = 25%
    FLOORS = auto()  # [x] is the integer part, and \{x\} the rest
    SINC_PI = auto()  # sinc x is sin(πx)/(πx)
    INNER_POWER = auto()  # ln(a)^n is the logarithm of a power
    MODULUS = auto()  # K(k) and E(k) take the modulus, and not its square
    ARCCOT_TO_PI = auto()  # arccot goes from π down to 0, with no jump
    DEGREES = auto()
    LOG_2 = auto()
    LOG_10 = auto()


class Guess(NamedTuple):
    """A choice that the reader made, where the text allows two readings."""

    says: str  # prose
    rival: Habit | None = None  # under which the other one is read
    mild: bool = False  # it is seldom wrong


@dataclass(frozen=True)
class Notation:
    """What a document's symbols mean. Names are canonical: see `name`.

    values     what a name stands for. It shadows e, π, i and the customary functions, and a variable
               bound by a sum, an integral or a limit shadows it in turn.
    functions  names that are called, each a `Lambda` or an undefined `Function`.
    phrases    whole printed phrases, such as `P(T > t)`, each read as one atom.
    data       names whose subscript is an index.
    closed     refuse a free symbol that is not in `values`.
    variable   the variable of an evaluation bracket that does not show its own.
    habits     see `Habit`.
    usage      when one member is read alone, the names that its whole statement uses as numbers and calls.
    called     names that are known to be functions, though not which.
    words      runs of letters that are one name, such as MSE.
    indices    letters that count as bound indices from the start.
    """

    values: Mapping[str, sp.Expr] = field(default_factory=dict)
    functions: Mapping[str, Any] = field(default_factory=dict)
    phrases: Mapping[str, sp.Basic] = field(default_factory=dict)
    data: frozenset[str] = frozenset()
    closed: bool = False
    variable: str | None = None
    habits: frozenset[Habit] = frozenset()
    usage: tuple[frozenset[str], frozenset[str]] = (frozenset(), frozenset())
    called: frozenset[str] = frozenset()
    words: frozenset[str] = frozenset()
    indices: tuple[str, ...] = ()


OPEN = Notation()
Phrases = dict[int, tuple[int, str]]  # first token -> the position after the last, and the phrase

_SAME = {r"\lvert": "|", r"\rvert": "|", r"\mid": "|", r"\dd": "d"}
_TAKES_ARGUMENT = v.DECORATIONS | {"^", "_", "}", r"\frac", r"\binom", r"\sqrt"}


def _essence(tokens: Tokens) -> list[str]:
    """The keys, with redundant braces blanked."""
    keys = [_SAME.get(key, key) for key in tokens.keys[: tokens.size]]
    for lo, hi in tokens.partner.items():  # inner pairs come first
        if keys[lo] == "{" and (
            tokens.keys[lo - 1] not in _TAKES_ARGUMENT or sum(map(bool, keys[lo + 1 : hi])) == 1
        ):
            keys[lo] = keys[hi] = ""
    return keys


@lru_cache(maxsize=256)
def _patterns(phrases: tuple[str, ...]) -> dict[str, list[tuple[list[str], str]]]:
    patterns = []
    for phrase in phrases:
        try:
            patterns.append(([key for key in _essence(Tokens(phrase, scan(phrase))) if key], phrase))
        except Unreadable as error:
            raise Unreadable(f"in the declared phrase {phrase}: {error.reason}", (0, 0)) from None
    by_first: dict[str, list[tuple[list[str], str]]] = {}
    for keys, phrase in sorted(patterns, key=lambda pattern: -len(pattern[0])):
        if keys:
            by_first.setdefault(keys[0], []).append((keys, phrase))
    return by_first


def find_phrases(tokens: Tokens, notation: Notation) -> Phrases:
    """The longest phrase at each position. The parser uses those that start where an atom does."""
    if not notation.phrases:
        return {}
    patterns = _patterns(tuple(notation.phrases))
    essence = _essence(tokens)
    places = [at for at, key in enumerate(essence) if key]
    keys = [key for key in essence if key]
    found: Phrases = {}
    for n, key in enumerate(keys):
        for pattern, phrase in patterns.get(key, ()):
            if keys[n : n + len(pattern)] != pattern:
                continue
            lo, hi = places[n], places[n + len(pattern) - 1] + 1
            for _ in range(tokens.keys[lo:hi].count("}") - tokens.keys[lo:hi].count("{")):
                lo -= tokens.keys[lo - 1] == "{"
            end = max(tokens.partner.get(at, at) + 1 for at in range(lo, hi))
            inside = tokens.keys[lo:end]
            whole = not any(essence[hi:end]) and inside.count("{") == inside.count("}")
            if whole and not _runs_on(tokens, end):
                found[lo] = end, phrase
                break
    return found


def _runs_on(tokens: Tokens, end: int) -> bool:
    """Whether the last symbol or number of a match goes on beyond it, and so is another one."""
    last, following = tokens.keys[end - 1], tokens.keys[end]
    if last in v.DIGITS and tokens.keys[end - 2] not in ("^", "_"):
        return following in v.DIGITS or following == "."
    if following == "^":
        return tokens.keys[end + 1] in v.MARKS
    return following in ("_", "'")
