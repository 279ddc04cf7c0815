"""What a whole statement shows about its symbols, before any member is read."""

import re
from dataclasses import dataclass

from derive.latex import vocabulary as v
from derive.latex.errors import Unreadable, shallow
from derive.latex.layout import tokenize
from derive.latex.names import spell, spellings, usage
from derive.latex.tokens import Tokens

_MATRIX = re.compile(
    r"\^\s*\{?\s*-?\s*(\\(mathrm|mathsf|text|rm)\s*\{?\s*T|\\top|\\intercal|\\dagger)|[A-Za-df-z)]\^\{?T\b"
    r"|\\(otimes|det|nabla)|\{(tr|Tr|trace|det|diag|vec|rank|rk)\}|matrix\}"
    r"|\\(mathbf|boldsymbol|bm|vec)(?![a-z])|(\||\\lvert)\s*([A-Z]|\\Sigma|\\Lambda)(_\w|_\{\w+\})?\s*(\\right)?(\||\\rvert)"
)
_RESIDUE = re.compile(r"(^|=)[\s&]*(\\\w+)?\(\s*\\[dt]?frac(\{[-\w]+\}){2}\s*(\\\w+)?\)[\s&]*(=|$)")
_PARAMETERS = re.compile(
    r"F_\{?\d\}?\s*(\\left)?[(\[]\s*\\begin\{matrix\}.{0,200}?\\end\{matrix\}", re.DOTALL
)


@dataclass(frozen=True)
class Survey:
    usage: tuple[frozenset[str], frozenset[str]] = (frozenset(), frozenset())
    data: frozenset[str] = frozenset()  # the names whose subscripts are indices
    integrated: tuple[str, ...] = ()  # the variables of its integrals
    indefinite: bool = False  # an integral has no limits
    calculus: bool = False
    matrices: bool = False  # its letters may be matrices or vectors
    residues: bool = False  # a whole member is a fraction in brackets, as a Legendre symbol is


def survey(text: str) -> Survey:
    try:
        with shallow((0, len(text))):
            tokens = tokenize(text)
            keys = tokens.keys
            integrals = [at for at, key in enumerate(keys) if key == r"\int"]
            return Survey(
                usage(tokens),
                _data(tokens),
                _integrated(tokens, integrals[0]) if integrals else (),
                any(keys[at + 1] not in ("_", "^") for at in integrals),
                not {r"\int", r"\dd", r"\partial", r"\lim", r"\infty"}.isdisjoint(keys) or r"\frac{d" in text,
                _has_matrices(text),
                bool(_RESIDUE.search(text)),
            )
    except Unreadable:
        return Survey(matrices=_has_matrices(text))


def _has_matrices(text: str) -> bool:
    return bool(_MATRIX.search(_PARAMETERS.sub("", text)))


def _integrated(tokens: Tokens, start: int) -> tuple[str, ...]:
    places = (at for at in range(start, tokens.size) if tokens.keys[at] in ("d", r"\dd"))
    return tuple(dict.fromkeys(found.name for at in places if (found := spell(tokens, at + 1, tokens.size))))


def _data(tokens: Tokens) -> frozenset[str]:
    """Names with the index of a sum in their subscript, or that dots carry from `x_1` to `x_n`."""
    keys = tokens.keys
    starts = [at + 2 for at, key in enumerate(keys) if key in (r"\sum", r"\prod") and keys[at + 1] == "_"]
    indices = {keys[at + (keys[at] == "{")] for at in starts} & v.LETTERS
    if not indices and r"\dots" not in keys:
        return frozenset()
    labels: dict[str, set[str]] = {}
    for _, found in spellings(tokens, 0, tokens.size):
        if found.subscript and keys[found.end] != "(":
            labels.setdefault(found.family, set()).update(keys[slice(*found.subscript)])
    dotted = r"\dots" in keys
    return frozenset(
        family
        for family, parts in labels.items()
        if parts & indices or (dotted and parts & v.DIGITS and parts & v.LETTERS)
    )
