"""Text to tokens. Synonyms become one key; spacing, sizes and tags go; brackets are paired."""

import re
from collections.abc import Collection, Iterator
from itertools import accumulate, chain, takewhile
from typing import NamedTuple

from derive.latex import vocabulary as v
from derive.latex.errors import Malformed, Span, Unreadable
from derive.latex.scanning.wrappers import unwrapped
from derive.tex.lexer import lexer

MAX_LENGTH = 20_000
MAX_DEPTH = 40

_TOKEN = lexer(
    r"""(?P<columns>(?<=\{array\})\s*\{[lcr| ]*\}) | (?P<blank>\s+|(?<![\d])%[^\n]*\n)
      | \\(?P<font>text(?:rm|it|normal|up|sf|tt|sc)?|[mh]box|mathrm|mathit|operatorname\*?)
            \s*\{(?P<words>(?:[^{}\\$_^]|\\[ ,;_])*)\}
      | \{\s*\\(?:rm|bf(?=\s+[a-zA-Z][a-z]{2}))\s+(?P<roman>[a-zA-Z]+)\s*\}
      | \\mathrm\s+(?P<letter>[a-zA-Z])
      | \\rm\s*\{\s*(?P<upright>[a-zA-Z]+)\s*\}
      | (?P<one>(?<![\d.^_])1\s*(?:(?:\\!|\\hspace\{-[^{}]*\}|\\m?kern\s*-[\d.]+\s*[a-z]{2})\s*)+
            (?:[1Il](?!\w(?<!_))|\\(?:mathrm|text|mbox)\s*\{[1Il]\}|\{\s*\\rm\s+[1Il]\s*\}) | 𝟙)
      | \\math(?:cal|sf|scr|bb|tt|bf(?=\{[a-zA-Z][a-z]{2}))\s*\{(?P<acronym>[a-zA-Z]{2,})\}
      | (?:(?P<braced>\{)|(?<![\w})\]'|]))_(?P<orders>\dF_\d)(?(braced)\})
      | (?:\{_|(?<![\w})\]'|])_\{)(?P<upper>\d)\}(?=F_)
      | (?P<word>(?:exp|log
            |(?<![a-zA-Z])(?:ln|sinh?|cosh?|tanh?|erfc?|m(?:ax|in)|[vV]ar|[cC]o(?:v|rr)|Pr|det))
            (?=\s*(?:[(\[]|\\\{|\\left|\\[bB]ig)) | (?<![a-zA-Z{])(?:exp|log|ln|sin|cos)(?=[\s\\_^{\d])
            | (?<=\{)(?:exp|log|ln)(?=\s+[\w\\]|\\[a-z]))
      | (?P<layout>\\displaybreak\s*\[\d\]
            | \\rule\s*(?:\[[^][]*\])?(?:\{0[a-z]{2}\}\{[^{}]*\} | \{[^{}]*\}\{0[a-z]{2}\})
            | \\(?:[hm]skip|m?kern)\s*(?:-?[\d.]+\s*[a-z]{2} | \\fontdimen\d\\font | \\[a-z]+))
      | \\(?:text(?:rm|it)?|[mh]box)\s*\{(?=[^{}]*(?:\$|\\(?:eq)?ref))
            (?P<prose>(?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*)\}
      | \\math(?:bin|rel)\s*\{\s*\\(?:operatorname|text|mathrm)\s*\{(?P<connective>and|or)\}\s*\}
      | \\(?:overset|underset|stackrel)\s*\{(?P<note>(?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*)\}
            \s*(?P<brace>\{)?\s*(?P<noted>[-+=<>]|\\(?:leq?|geq?|approx|sim|propto|to|(?:long)?rightarrow|Rightarrow)(?![a-z]))(?(brace)\s*\})
      | (?P<apart>(?:(?:\\[ ;,]|~)\s*){2,9}
            (?=\\?[a-zA-Z]+\s*(?:[<>]|\\(?:[lg]eq?|in)\b)|-?\d+\s*(?:<|\\leq?\b)))
      | (?<![\w\\.])(?P<dotted>C\.V|[SM]\.D)\b\.?
      | \.\.\. | [:<>=]= | =:"""
)
_ARGUMENT = re.compile(r"\*?\s*\{(?:[^{}\\]|\\.|\{(?:[^{}\\]|\\.|\{(?:[^{}\\]|\\.)*\})*\})*\}", re.DOTALL)
_THIN = re.compile(r"\{\s*(-|\d(\.\d*)?\s*(pt|mu)|[0-3](\.\d*)?\s*mm|0?\.[0-4]\d*\s*em|(1|0?\.\d+)\s*ex)")
_IN_LAW = re.compile(r"\s*(\\[a-z]+\s*\{?)?\s*(d|D|L|law|st|dist|\?)\.?\s*\}?\s*")
_RAISED = dict(zip("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ⁿⁱ", "0123456789+-ni", strict=True))
_LOWERED = dict(zip("₀₁₂₃₄₅₆₇₈₉₊₋ₙᵢⱼₖ", "0123456789+-nijk", strict=True))
_VULGAR = {"½": "12", "⅓": "13", "⅔": "23", "¼": "14", "¾": "34"}
_TAKES_ARGUMENT = v.DECORATIONS | {"^", "_", "]", r"\frac", r"\binom", r"\sqrt"}
_WITH_LIMITS = v.OPERATORS | v.EXTREMA | {r"\int", r"\arg"}
_STACKS = {r"\underset": "_", r"\overset": "^", r"\stackrel": "^"}
_BETWEEN_SETS = frozenset(
    ["", ",", *v.RELATIONS, *v.commands("in notin cup cap times setminus subset subseteq")]
)
_BEFORE_INTERVAL = _BETWEEN_SETS | {"{", "(", "&", r"\quad", r"\if"}
_AFTER_INTERVAL = _BETWEEN_SETS | {*"})^.;&", r"\\", r"\}", r"\end{cases}", r"\quad", *v.WORDS.values()}
_SIZERS = v.SIZES | {r"\left", r"\right"}


class Token(NamedTuple):
    key: str
    start: int
    end: int
    spaced: bool = False  # a visible space, such as `\,`, comes before it


class Tokens:
    """A run of tokens whose brackets balance. Ranges of it are pairs of indices, `lo` and `hi`."""

    def __init__(self, text: str, items: list[Token]) -> None:
        self.text = text
        self.size = len(items)
        self.items = [*items, Token("", len(text), len(text))]
        self.keys = [token.key for token in self.items] + [""] * 4  # so that looking ahead is safe
        self.partner = _pair(items)

    def span(self, lo: int, hi: int) -> Span:
        start = self.items[min(lo, self.size)].start
        return start, self.items[min(hi - 1, self.size)].end if hi > lo else start

    def refuse(self, reason: str, lo: int, hi: int | None = None) -> Unreadable:
        return Unreadable(reason, self.span(lo, lo + 1 if hi is None else hi))

    def fault(self, reason: str, lo: int, hi: int | None = None) -> Malformed:
        return Malformed(reason, self.span(lo, lo + 1 if hi is None else hi))

    def quote(self, lo: int, hi: int) -> str:
        return self.text[slice(*self.span(lo, hi))]

    def outer(self, lo: int, hi: int) -> Iterator[int]:
        """The positions that are inside no bracket."""
        while lo < hi:
            yield lo
            lo = self.partner.get(lo, lo) + 1

    def split(self, lo: int, hi: int, separators: Collection[str]) -> list[Span]:
        cuts = [at for at in self.outer(lo, hi) if self.keys[at] in separators]
        return list(zip([lo, *(at + 1 for at in cuts)], [*cuts, hi], strict=True))

    def is_within_number(self, at: int) -> bool:
        """Whether a comma may be part of a number, as in `10,000` or `0,5`, and so must not make a list."""
        before, comma, after = (self.items[n] for n in (at - 1, at, at + 1))
        if comma.key != "," or not {before.key, after.key} <= v.DIGITS or comma.end != after.start:
            return False
        return self.keys[0] != "(" and r"\dots" not in self.keys[at : at + 8]

    def argument(self, at: int) -> tuple[int, int, int]:
        """The range of the TeX argument that starts here, and the position after it."""
        key = self.keys[at]
        if key == "{":
            return at + 1, self.partner[at], self.partner[at] + 1
        if not key or key in v.CLOSERS or key in v.BRACKETS or key in "^_":
            raise self.fault("an argument in braces is missing here", at)
        end = at + 1
        for _ in range(2 if key == r"\frac" else key in v.DECORATIONS):
            end = self.argument(end)[2]
        return at, end, end

    def script(self, at: int) -> tuple[int, int, int]:
        """The argument of the `^` or `_` that stands here."""
        lo, hi, end = self.argument(at + 1)
        digits = self.keys[at + 1] in v.DIGITS and self.keys[end] in v.DIGITS
        if digits and self.items[lo].end == self.items[end].start:
            raise self.refuse("only the first digit is in the script: add braces", lo, end + 1)
        return lo, hi, end


def _pair(items: list[Token]) -> dict[int, int]:
    partner: dict[int, int] = {}
    opened: list[int] = []
    for at, (key, start, end, _) in enumerate(items):
        if key in v.BRACKETS:
            opened.append(at)
            if len(opened) > MAX_DEPTH:
                raise Unreadable(f"brackets are nested more than {MAX_DEPTH} deep", (start, end))
        elif key in v.CLOSERS:
            opener = items[opened[-1]].key if opened else ""
            half_open = opener in ("(", "[") and key in ")]"
            if v.BRACKETS.get(opener) != key and not half_open:
                raise Malformed("this bracket closes nothing", (start, end))
            partner[opened.pop()] = at
    if opened:
        raise Malformed("this bracket is never closed", items[opened[-1]][1:3])
    return partner


def _upright(font: str, words: str) -> str:
    """The key for `\\text{words}` and its kin: a letter, a known word, a label or prose."""
    padded = re.sub(r"\\[ ,;]|~", " ", words)
    word = " ".join(padded.split())
    plain = word.strip(" ,.;:")
    if plain.lower() in v.WORDS:
        return v.WORDS[plain.lower()]
    if not plain:
        return word[:1]
    if word == "d":
        return r"\dd"
    if word in v.LETTERS and (word == padded or font.startswith("math")):  # a padded letter is a unit
        return word
    command = v.ALIASES.get("\\" + word, "\\" + word)
    if command in v.NAMED or command in v.OPERATORS or command in v.EXTREMA:
        return command
    is_label = word == padded and re.fullmatch(r"[A-Za-z](?:[A-Za-z0-9]|\\_)*", word)
    return rf"\text{{{word}}}" if is_label else rf"\prose{{{word}}}"


def _scan(text: str) -> Iterator[Token]:
    at, spaced = 0, False
    while match := _TOKEN.match(text, at):
        start, at = match.span()
        key = match[0]
        if match.lastgroup in ("blank", "layout", "columns") or key in v.IGNORED:
            continue
        if match.lastgroup == "words":
            key = _upright(match["font"], match["words"])
        elif match.lastgroup in ("roman", "upright", "letter", "word", "acronym"):
            key = _upright("mathrm", match[match.lastgroup])
        elif match.lastgroup == "one":  # a double-struck 1, made by overprinting
            yield Token(r"\mathbb", start, at, spaced)
            key = "1"
        elif match.lastgroup == "dotted":  # as in C.V. = …
            key = _upright("mathrm", match["dotted"].replace(".", ""))
        elif match.lastgroup == "orders":  # of a hypergeometric function, with no empty group before them
            yield from (Token(k, start, at) for k in "{}_" + match["orders"][:-1])
            key = match["orders"][-1]
        elif match.lastgroup == "upper":
            yield from (Token(k, start, at) for k in "{}_")
            key = match["upper"]
        elif match.lastgroup == "prose" and match["prose"].count("$") in range(2, 20, 2):
            yield from _mixed(match["prose"], match.start("prose"), match.span())
            continue
        elif match.lastgroup == "prose":
            key = rf"\prose{{{match['prose']}}}"
        elif match.lastgroup == "edge":
            if match["environment"] in v.ROW_ENVIRONMENTS:
                continue
            if brackets := v.MATRIX_BRACKETS.get(match["environment"]):
                opens = match["side"] == "begin"
                pair = (brackets[0], r"\begin{matrix}") if opens else (r"\end{matrix}", brackets[1])
                yield from (Token(k, start, at) for k in pair if k)
                continue
            key = f"\\{match['side']}{{{match['environment'].replace('dcases', 'cases')}}}"
        elif match.lastgroup == "connective":
            key = v.WORDS[match["connective"]]
        elif match.lastgroup == "noted":  # a reason over a relation, unless it makes it one of laws
            key = r"\sim" if _IN_LAW.fullmatch(match["note"]) else match["noted"]
        elif match.lastgroup == "apart":  # several spaces before a condition
            key = r"\quad"
        elif match.lastgroup == "row":
            key = r"\\"
        elif key in v.IGNORED_WITH_ARGUMENT and (argument := _ARGUMENT.match(text, at)):
            at = argument.end()
            if key != r"\hspace":
                continue
            key = "" if _THIN.search(argument[0]) else r"\quad"
        elif key in _RAISED or key in _LOWERED:
            table, sign = (_RAISED, "^") if key in _RAISED else (_LOWERED, "_")
            while text[at : at + 1] in table:
                at += 1
            yield from (Token(k, start, start) for k in (sign, "{"))
            yield from (Token(table[text[n]], n, n + 1) for n in range(start, at))
            start, key = at, "}"
        elif key in _VULGAR:
            yield from (
                Token(k, start, at) for k in (r"\frac", "{", _VULGAR[key][0], "}", "{", _VULGAR[key][1])
            )
            key = "}"
        if not key or key in v.SPACES or key[1:].isspace():
            spaced = True
            continue
        yield Token(v.ALIASES.get(key, key), start, at, spaced)
        spaced = False


def _mixed(prose: str, at: int, whole: Span) -> Iterator[Token]:
    """Text with formulas in it, such as `\\text{if $x > 0$}`. Only the first of them is taken out."""
    words, formula, rest = prose.split("$", 2)
    if _upright("text", words) == r"\if" and not rest.strip(" ,.;"):
        yield Token(r"\if", whole[0], at + len(words) + 1)
        shift = at + len(words) + 1
        yield from (
            token._replace(start=token.start + shift, end=token.end + shift) for token in _scan(formula)
        )
    else:
        yield Token(rf"\prose{{{prose}}}", *whole)


def scan(text: str) -> list[Token]:
    """The tokens, balanced or not. A sized bracket is one token, with its `\\left` in its span."""
    if len(text) > MAX_LENGTH:
        raise Unreadable(f"the formula is longer than {MAX_LENGTH} characters", (MAX_LENGTH, len(text)))
    items: list[Token] = []
    lefts: list[int] = []
    broken: list[str] = []  # the closers still due, of pairs that a `\right.` has interrupted
    stream = _scan(unwrapped(text))
    for token in stream:
        size = token.key
        if size in _SIZERS:
            bracket = next(stream, None)
            if bracket is None:
                raise Malformed("a bracket is missing here", (token.start, token.end))
            token = Token("" if bracket.key == "." else bracket.key, token.start, bracket.end, token.spaced)
        if size == r"\middle" and token.key == "|" and not text.startswith(("_", "^"), token.end):
            token = token._replace(key=r"\mid")
        if size == r"\left":
            lefts.append(len(items))
        items.append(token)
        if size == r"\right" and lefts:
            opener = items[left := lefts.pop()].key
            if not opener and broken[-1:] == [token.key]:
                broken.pop()
                continue
            if opener in ("[", "|") and not token.key:
                broken.append(v.BRACKETS.get(opener, opener))
            _resolve(items, left, text[token.end : token.end + 3].lstrip().startswith(("_", "^")))
    items = _unbraced(_as_meant([token for token in items if token.key]))
    return list(_distributed(_unstacked(_emboldened(items))))


def _as_meant(items: list[Token]) -> list[Token]:
    """Signs that mean others: a lone `\\lvert` is "given", and `[a; b[` is an interval."""
    keys = [token.key for token in items]
    has_pairs = keys.count(r"\lvert") == keys.count(r"\rvert")
    meant = {at: "|" for at, key in enumerate(keys) if key in (r"\lvert", r"\rvert") and not has_pairs}
    for at, (before, key, after) in enumerate(zip(["", *keys], keys, keys[1:], strict=False)):
        if key == "." and before in ("}", ")") and after == r"\frac":
            meant[at] = r"\cdot"
        elif key in ("[", "]") and before in _BEFORE_INTERVAL and at not in meant:
            meant |= _interval(keys, at)
    return [token._replace(key=meant[at]) if at in meant else token for at, token in enumerate(items)]


def _interval(keys: list[str], lo: int) -> dict[int, str]:
    """The usual signs for `]a, b]`, `[a, b[` or `[a; b]`, if such an interval starts here."""
    end = next((at for at in range(lo + 1, len(keys)) if keys[at] in ("[", "]")), lo)
    inside = keys[lo + 1 : end]
    depths = list(accumulate((key in v.BRACKETS) - (key in v.CLOSERS) for key in inside))
    marks = [lo + 1 + n for n, key in enumerate(inside) if key in (",", ";") and not depths[n]]
    if len(marks) != 1 or depths[-1] or min(depths) < 0:
        return {}
    following = "".join(keys[end + 1 : end + 2])
    is_due = keys[max(lo - 1, 0)] in (r"\in", r"\notin") or keys[max(lo - 2, 0) : lo] == ["_", "{"]
    if keys[end] == "[" and not (following in _AFTER_INTERVAL or following.startswith((r"\prose", r"\text"))):
        return {}
    if (keys[lo], keys[end]) == ("[", "]") and not is_due:
        return {}
    return {lo: "[" if keys[lo] == "[" else "(", marks[0]: ",", end: "]" if keys[end] == "]" else ")"}


def _group_end(items: list[Token], at: int) -> int:
    """The position after the token or the pair of braces that starts here."""
    depth = 0
    for end in range(at, len(items)):
        depth += (items[end].key == "{") - (items[end].key == "}")
        if depth <= 0:
            return end + 1
    return len(items)


def _unstacked(items: list[Token]) -> list[Token]:
    """What is set under or over an operator is its script. Words under anything else are only a label."""
    for at in reversed([at for at, token in enumerate(items) if token.key in _STACKS]):
        middle = _group_end(items, at + 1)
        end = _group_end(items, middle)
        end += items[end - 1].key == r"\arg" and end < len(items)  # its braces have gone
        stack, note, base = items[at], items[at + 1 : middle], items[middle:end]
        inner = base
        while len(inner) > 2 and inner[0].key == "{" and _group_end(inner, 0) == len(inner):
            inner = inner[1:-1]
        names = [token.key for token in takewhile(lambda token: token.key in _WITH_LIMITS, inner)]
        script = inner[len(names) :]  # the other limit
        if names and (not script or (script[0].key in "_^" and _group_end(script, 1) == len(script))):
            moved = [stack._replace(key=key) for key in (*names, _STACKS[stack.key])] + note + script
            items[at:end] = [*moved[:-1], moved[-1]._replace(end=base[-1].end)]
        elif len(base) > 3 and len(note) == 3 and note[1].key.startswith((r"\text{", r"\prose{")):
            items[at:end] = [base[0]._replace(start=stack.start), *base[1:]]
    return items


def _emboldened(items: list[Token]) -> list[Token]:
    """`\\bf` is a font on each letter to the end of its group. Bold on a whole call is only emphasis."""
    for at in reversed(range(len(items))):
        token = items[at]
        if token.key == r"\bf":
            end = at + len(list(takewhile(lambda other: other.key not in ("}", "&", r"\\"), items[at:])))
            bold = [
                [other._replace(key=r"\mathbf", end=other.start), other]
                if other.key.isalpha() or end == at + 2
                else [other]
                for other in items[at + 1 : end]
            ]
            items[at:end] = chain.from_iterable(bold)
            if bold:
                items[at] = items[at]._replace(start=token.start)
        elif token.key in (r"\mathbf", r"\boldsymbol"):
            keys = [other.key for other in items[at + 1 : _group_end(items, at + 1)]]
            if "(" in keys[2:] and keys[-2:] == [")", "}"] and "^" not in keys[: keys.index("(")]:
                items[at : at + 2] = [token._replace(key="{", end=items[at + 1].end)]
    return items


def _unbraced(items: list[Token]) -> list[Token]:
    """Without the braces around an operator or a whole relation, as in `{\\sin} x` and `{a = b}`."""
    keys, opened, idle = [token.key for token in items], [], set()
    starts: dict[int, int] = {}
    for at, key in enumerate(keys):
        if key == "{":
            opened.append(at)
        elif key == "}" and opened:
            lo = opened.pop()
            before, inside = keys[lo - 1] if lo else "", keys[lo + 1 : at]
            is_second = before == "}" and keys[starts.get(lo - 1, 0) - 1] in (r"\frac", r"\binom")
            is_argument, starts[at] = before in _TAKES_ARGUMENT or is_second, lo
            if len(inside) == 1 and inside[0] in v.NAMED:
                is_argument = before in ("^", "_")
            is_called = before in v.LETTERS and _is_one_bracket(inside)  # Γ{(a)}
            is_spacer = not inside and not is_argument and keys[at + 1 : at + 2] not in (["^"], ["_"])
            if is_spacer or (before in ("", "&", r"\\") and _is_relation(inside)):
                idle |= {lo, at}
            elif not is_argument and (
                is_called or _is_operator(inside) or _is_integrand(inside, keys[max(lo - 16, 0) : lo])
            ):
                idle |= {lo, at}
                first, *_, last = [n for n in range(lo, at) if n not in idle for _ in (0, 1)]
                items[first] = items[first]._replace(start=items[lo].start, spaced=items[lo].spaced)
                items[last] = items[last]._replace(end=items[at].end)
    return [token for at, token in enumerate(items) if at not in idle]


def _is_operator(keys: list[str]) -> bool:
    if keys and (
        _WITH_LIMITS.issuperset(keys) or (keys[0] == r"\times" and len(keys) > 1 and _is_term(keys))
    ):
        return True
    if len(keys) == 1:
        return keys[0] in v.NAMED or keys[0] in (r"\dd", r"\partial", *v.RELATIONS)
    bare = [key for key in keys if key not in "{}"]
    if bare[:1] == [r"\frac"] and bare[1:2] == bare[2:3] and bare[1:2] in (["d"], [r"\dd"], [r"\partial"]):
        return len(bare) <= 6
    return False


def _is_term(keys: list[str]) -> bool:
    depths = accumulate((key in v.BRACKETS) - (key in v.CLOSERS) for key in keys)
    return not any(key in v.SIGNS and not depth for key, depth in zip(keys, depths, strict=True))


def _is_integrand(keys: list[str], before: list[str]) -> bool:
    """As in `\\int{f(x) dx}`."""
    keys = [key for key in keys if key not in "{}"]
    return r"\int" in before and len(keys) > 2 and keys[-2] in ("d", r"\dd") and keys[-1] in v.LETTERS


def _is_one_bracket(keys: list[str]) -> bool:
    depths = list(accumulate((key == "(") - (key == ")") for key in keys))
    return len(keys) > 2 and keys[0] == "(" and all(depths[:-1]) and not depths[-1]


def _is_relation(keys: list[str]) -> bool:
    depths = accumulate((key in v.BRACKETS) - (key in v.CLOSERS) for key in keys)
    return any(key in v.RELATIONS and not depth for key, depth in zip(keys, depths, strict=True))


def _distributed(items: list[Token]) -> Iterator[Token]:
    """A font on several letters is on each of them, and an accent on several makes them one name."""
    at = 0
    while at < len(items):
        token, end = items[at], at + 2
        if token.key in v.DECORATIONS and items[at + 1 : end] and items[at + 1].key == "{":
            while end < len(items) and items[end].key in v.LETTERS:
                end += 1
            letters = items[at + 2 : end]
            if len(letters) > 1 and items[end : end + 1] and items[end].key == "}":
                if token.key in (r"\mathbf", r"\boldsymbol"):
                    spread = [
                        Token(k, token.start, items[end].end) for x in letters for k in (token.key, x.key)
                    ]
                elif token.key == r"\hat" and all(len(x.key) == 1 for x in letters):
                    name = rf"\text{{{''.join(x.key for x in letters)}}}"
                    spread = [token, Token(name, items[at + 1].start, items[end].end)]
                else:
                    spread = items[at : end + 1]
                yield from spread
                at = end + 1
                continue
        yield token
        at += 1


def _resolve(items: list[Token], left: int, scripted: bool) -> None:
    """Use the pairing of `\\left` with the `\\right` just read, where the brackets alone are unclear."""
    keys = {}
    pair = items[left].key, items[-1].key
    if pair == ("|", "|"):
        keys = {left: r"\lvert", -1: r"\rvert"}
    elif pair == (r"\|", r"\|"):
        keys = {left: r"\lVert", -1: r"\rVert"}
    elif pair == ("", "|"):
        keys = {left: r"\left.", -1: r"\right|"}
    elif pair == ("", "]") and scripted:
        keys = {left: "["}
    elif pair == ("[", "|") and scripted:
        keys = {-1: "]"}
    elif pair == (r"\{", "") and (items[left + 1].key, items[-2].key) == (r"\begin{matrix}", r"\end{matrix}"):
        keys = {left: r"\begin{cases}", left + 1: "", -2: "", -1: r"\end{cases}"}
    for at, key in keys.items():
        items[at] = items[at]._replace(key=key)
