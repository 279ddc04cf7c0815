"""One symbol, with its accents and scripts, and its canonical spelling."""

import keyword
import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache

from derive.latex import vocabulary as v
from derive.latex.errors import Span, Unreadable, shallow
from derive.latex.scanning.tokens import Tokens, scan

_WORDS = (r"\text{", r"\prose{")
_HYPHEN = re.compile(r"(\\text\{[^{}]*)\}-(?:\\text\{([^{}]*)\}|(?=\\?[A-Z]))")
_BEFORE_ARGUMENT, _AFTER_ARGUMENT = ("(", ",", "|", r"\|"), (")", ",", "|", r"\|")


@dataclass(slots=True)
class Spelling:
    """A letter and all that is attached to it. Scripts are ranges of tokens."""

    stem: str
    end: int
    subscript: Span | None = None
    exponent: Span | None = None
    label: str = ""  # the subscript, spelled canonically
    mark: str = ""  # a superscript that is part of the name
    primes: int = 0

    @property
    def unprimed(self) -> str:
        return self.stem + self.label + self.mark

    @property
    def name(self) -> str:
        return self.stem + self.label + "'" * self.primes + self.mark

    @property
    def family(self) -> str:
        """The name without its subscript."""
        return self.stem + "'" * self.primes + self.mark


def usage(tokens: Tokens) -> tuple[frozenset[str], frozenset[str]]:
    """The names that a statement uses as numbers, and those that it writes like `f(x)`."""
    bare, called, passed = set(), set(), set()
    for at, found in spellings(tokens, 0, tokens.size):
        after = tokens.keys[found.end]
        if after in v.PARENTHESES and after != "(" and is_operator(found.stem):
            called.add(found.unprimed)
        elif after == "[" and len(tokens.split(found.end + 1, tokens.partner[found.end], ",")) > 1:
            continue
        elif tokens.keys[at - 1] in _BEFORE_ARGUMENT and after in _AFTER_ARGUMENT and not found.exponent:
            passed.add(found.name)  # a function may be passed too, as the p of H(p)
        elif after != "(":
            bare.add(found.name)
        elif is_single(tokens, (found.end + 1, tokens.partner[found.end])):
            called.add(found.unprimed)
        if found.subscript and found.stem in ("I", "B") and after == "(":  # the G of I_{G(x)}(a, b)
            called |= {
                inner.unprimed
                for _, inner in spellings(tokens, *found.subscript)
                if tokens.keys[inner.end] == "("
                and is_single(tokens, (inner.end + 1, tokens.partner[inner.end]))
            }
    return frozenset(bare | (passed - called)), frozenset(called)


def is_single(tokens: Tokens, place: Span) -> bool:
    """Whether a range holds just one symbol or one unsigned number."""
    if found := spell(tokens, *place):
        return found.end == place[1] and not found.exponent
    return all(key in v.DIGITS or key in (".", r"\infty") for key in tokens.keys[slice(*place)])


def is_operator(stem: str) -> bool:
    """Whether a name is like E, P or Var, whose argument may stand in any kind of bracket."""
    return stem.startswith((r"\text", r"\mathbb")) or stem in ("E", "P", r"\mathsf{E}", r"\mathsf{P}")


def is_letter(key: str) -> bool:
    return key in v.LETTERS or key.startswith(r"\text{")


def spell(tokens: Tokens, at: int, hi: int) -> Spelling | None:
    """The symbol that starts here, if one does."""
    if at >= hi:
        return None
    key = tokens.keys[at]
    if is_letter(key) or (v.is_undefined(key) and not (at + 1 < hi and tokens.keys[at + 1] == "{")):
        found = Spelling(key, at + 1)
    elif key == "{" or key in v.DECORATIONS:
        lo, stop, end = tokens.argument(at + (key != "{"))
        inner = spell(tokens, lo, stop)
        if key in v.FONTS and tokens.keys[lo:stop] in (["0"], ["1"]):
            inner = Spelling(tokens.keys[lo], stop)
        if inner and inner.exponent and key == r"\hat":  # an estimate of σ² is a name of its own
            inner.stem, inner.exponent = inner.stem + _script("^", tokens, *inner.exponent), None
        is_called = key == tokens.keys[lo] == "{" and tokens.keys[end] == "("  # MathType's {{f}^{2}}(x)
        if inner is None or inner.end != stop or (inner.exponent and not is_called):
            return None
        found, found.end = inner, end
        if key != "{":
            found.stem = f"{key}{{{found.stem}}}"
    else:
        return None
    attach(tokens, found, hi)
    return found


def attach(tokens: Tokens, found: Spelling, hi: int) -> None:
    """Add to a spelling the primes and scripts that follow it, in either order."""
    while found.end < hi and (key := tokens.keys[found.end]) in ("_", "^", "'"):
        if key == "'":
            found.primes += 1
            found.end += 1
            continue
        lo, stop, end = tokens.script(found.end)
        inside = tokens.keys[lo:stop]
        if not inside or (found.subscript if key == "_" else found.exponent):
            raise tokens.fault("this script is empty, or the second of its kind", found.end, end)
        following = tokens.keys[end]
        if stop == end and inside[0] in v.SIGNS and (following in v.DIGITS or is_letter(following)):
            raise tokens.refuse("only the sign is in the script: add braces", lo, end + 1)
        if key == "_":
            if inside[0] == "_" and (lowered := tokens.argument(lo + 1))[2] == stop:  # x_{_a} only sits lower
                lo, stop, _ = lowered
            found.subscript, found.label = (lo, stop), _script("_", tokens, lo, stop)
        elif all(part in (r"\prime", "'") for part in inside):
            found.primes += len(inside)
        elif _is_mark(found.stem, inside):
            found.mark += _script("^", tokens, lo, stop)
        elif inside[0] == "*":  # σ^{*2}
            found.mark, found.exponent = found.mark + "^*", (lo + 1, stop)
        else:
            found.exponent = lo, stop
        found.end = end


def _is_mark(stem: str, keys: list[str]) -> bool:
    """Whether a superscript names: it is a sign, a word, or words joined to capitals, as in `MO-Γ`."""
    if all(key in v.MARKS or key.startswith(r"\text{") for key in keys):
        return True
    others = [key for key in keys if not key.startswith(_WORDS)]
    is_worded = len(others) < len(keys) and stem != "e" and keys[0] != "-"
    return is_worded and all(
        key in "-," or (key in v.LETTERS and key.lstrip("\\")[0].isupper()) for key in others
    )


def _script(sign: str, tokens: Tokens, lo: int, hi: int) -> str:
    while tokens.keys[lo] == "{" and tokens.partner[lo] == hi - 1:
        lo, hi = lo + 1, hi - 1
    text = previous = ""
    while lo < hi:
        # Braces are copied rather than tried as a symbol, which would read their content twice.
        found = None if tokens.keys[lo] == "{" else spell(tokens, lo, hi)
        if found is None and tokens.keys[lo] in v.DECORATIONS:
            raise tokens.refuse("an accent must stand on one symbol", lo)
        part = _full(tokens, found) if found else tokens.keys[lo]
        part = "d" if part == r"\dd" else part.replace(r"\prose", r"\text")
        text += " " * ("\\" in previous and previous[-1].isalpha() and part[0].isalpha()) + part
        previous, lo = part, found.end if found else lo + 1
    text = _HYPHEN.sub(
        lambda match: f"{match[1]}-{match[2] or ''}}}", text
    )  # it prints alike inside the word
    return sign + (text if len(text) == 1 else f"{{{text}}}")


def _full(tokens: Tokens, found: Spelling) -> str:
    return found.name + (_script("^", tokens, *found.exponent) if found.exponent else "")


def spellings(tokens: Tokens, lo: int, hi: int) -> Iterator[tuple[int, Spelling]]:
    """Every symbol of a range, those of exponents too, with the position where it starts."""
    while lo < hi:
        found = spell(tokens, lo, hi)
        if found:
            yield lo, found
            if found.exponent:
                yield from spellings(tokens, *found.exponent)
        lo = found.end if found else lo + 1


@lru_cache(maxsize=4096)
def name(latex: str) -> str:
    """The canonical name of one symbol, itself valid LaTeX: `λ_x` and `\\lambda_{x}` are `\\lambda_x`."""
    with shallow((0, len(latex))):
        tokens = Tokens(latex, [t._replace(key="d") if t.key == r"\dd" else t for t in scan(latex)])
        found = spell(tokens, 0, tokens.size)
        if found and found.end == tokens.size:
            full = _full(tokens, found)
            if full in (found.name, found.name + "^{-1}"):
                return full
    raise Unreadable("this is not one symbol", (0, len(latex)))


def identifier(latex: str) -> str:
    """A name in Python for a symbol: `theta_1_hat` for the estimate of θ₁."""
    accents = re.findall(r"\\(?:wide)?(hat|bar|tilde|dot)", latex.replace(r"\overline", r"\bar"))
    latex = re.sub(
        r"\\((?:wide)?(hat|bar|tilde|dot)|overline|text|math[a-z]+|operatorname|boldsymbol)|(?<=\\)var",
        " ",
        latex,
    )
    latex = latex.replace("'", " prime ").replace("*", " star ").replace("^2", " squared ")
    word = "_".join([*re.findall(r"[A-Za-z0-9]+", latex), *accents]) or "x"
    return f"x_{word}" if word[0].isdigit() else word + "_" * keyword.iskeyword(word)
