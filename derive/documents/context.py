"""What the rest of a document says about a formula: conditions, definitions and the words around it.

Each look-up is bounded, so a long document costs no more for each formula than a short one.
"""

import re
import unicodedata
from collections import defaultdict, deque
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import count, islice

from derive.documents.passage import Question
from derive.documents.prose import FINITE, conditions_in_words, last_sentence, sentence_ends
from derive.documents.scanner import Break
from derive.documents.statements import Statement

MAX_ASSUMED = 64
MAX_HINTED = 12
MAX_DEFINITIONS = 12
LOOK_AHEAD = 12  # formulas

_GREEK = (
    "(?:var)?(?i:alpha|beta|gamma|delta|epsilon|zeta|eta|theta|iota|kappa|lambda|mu|nu|xi|pi|rho|sigma|tau|"
    "upsilon|phi|chi|psi|omega|ell)"
)
_LETTER = re.compile(
    rf"\\({_GREEK})(?![A-Za-z])|\\(?:text|mathbb|begin|end)\{{[^{{}}]*\}}|\\[A-Za-z]+|([^\W\d_])"
)
_GROUP = r"\{(?:[^{}]|\{[^{}]*\})*\}"
_DECORATION = r"\\(?:hat|bar|tilde|dot|widehat|widetilde|overline|math[a-z]+|operatorname|text|boldsymbol)"
_NAME = (
    rf"(?:{_DECORATION}\s*(?:{_GROUP}|\\?[A-Za-z]+)|\\{_GREEK}|[^\W\d_])"
    rf"(?:\s*(?:[_^](?:{_GROUP}|\\[A-Za-z]+(?:{_GROUP})?|.)|')){{0,3}}"
)
_DEFINITION = re.compile(
    rf"({_NAME})\s*(?:(?:\\left)?[(\[][^=]{{0,60}}[)\]])?[\s&]*(?::?=|\\(?:coloneqq|triangleq|equiv|overset))"
)
_SEPARATOR = re.compile(r"(?:[,;]?\s*(?:\\q?quad|\\text\s*\{[^{}$]*\}|\\[;, ]\s*\\[;, ])\s*)+")
_ANALYSIS = re.compile(r"\d\.\d|\\(int|lim|infty|log|ln|exp|sin|cos|sqrt|pi)")
_LONGEST_HINT, _LONGEST_DEFINITION = 160, 2000

_Entry = tuple[int, str]  # the order of arrival, and the LaTeX


@lru_cache(maxsize=4096)
def letters(latex: str) -> frozenset[str]:
    """The letters of a formula, however they are spelled."""
    found = (greek or letter for greek, letter in _LETTER.findall(latex))
    return frozenset(_spelling(name) for name in found if name)


def _spelling(name: str) -> str:
    if not name.isascii():
        name = unicodedata.name(name, name).split()[-1].replace("LAMDA", "LAMBDA")
    return name.lower().removeprefix("var") if name[1:] else name


class _Index:
    """The latest few formulas for each letter."""

    def __init__(self, kept: int) -> None:
        self._entries: dict[str, deque[_Entry]] = defaultdict(lambda: deque(maxlen=kept))
        self._order = count()

    def add(self, latex: str, keys: Iterable[str]) -> None:
        entry = next(self._order), latex
        for key in keys:
            for earlier in [earlier for earlier in self._entries[key] if earlier[1] == latex]:
                self._entries[key].remove(earlier)
            self._entries[key].append(entry)

    def clear(self) -> None:
        self._entries.clear()

    def about(self, keys: Iterable[str], most: int) -> list[str]:
        """The latest formulas about these letters, the nearest last."""
        entries = sorted({entry for key in keys for entry in self._entries.get(key, ())})
        return [latex for _, latex in entries[-most:]] if most > 0 else []


class Context:
    """Is told each statement in turn, and remembers what later ones may need."""

    def __init__(self) -> None:
        self._assumed, self._hinted, self._defined = _Index(MAX_ASSUMED), _Index(4), _Index(4)
        self._words = ""
        self._finite = False  # the section works in a finite ring

    def question(self, statement: Statement, following: Sequence[Statement]) -> Question | None:
        """What to ask about the statement, if it may be a claim."""
        if statement.divide:
            self._hinted.clear()
            self._finite = False
        self._finite = self._finite or bool(FINITE.search(statement.text))
        if statement.divide is Break.EXERCISE:
            self._defined.clear()
        for condition in statement.assumed:
            self._assumed.add(condition, letters(condition))
        self._words = (self._words + statement.before)[-1000:]
        question = self._question(statement, following) if statement.is_claim else None
        self._remember(statement, following[0].before if following else "")
        return question

    def _question(self, statement: Statement, following: Sequence[Statement]) -> Question:
        text, later = statement.text, list(_rest_of_sentence(statement, following))
        notes = (
            [part for note in statement.chain.notes[:MAX_HINTED] for part in _in_note(note)]
            if statement.chain
            else []
        )
        after = [*notes, *(part for other, _ in later for part in _parts(other.text))]
        definitions, used = self._definitions(text, [part for part in after if _defines(part)])
        near = [*notes, *(hint for other, words in later for hint in _hints(other, words))]
        near = [hint for hint in near if letters(hint) & used][: MAX_HINTED // 2]
        hinted = dict.fromkeys([*self._hinted.about(used, MAX_HINTED - len(near)), *reversed(near)])
        used = used.union(*map(letters, hinted))
        assumed = self._assumed.about(used, MAX_ASSUMED)
        assumed = self._assumed.about(used.union(*map(letters, assumed)), MAX_ASSUMED)
        hinted.pop(text, None)
        words = last_sentence(self._words) + " modulo" * (self._finite and not _ANALYSIS.search(text))
        return Question(text, tuple(assumed), tuple(hinted), definitions, words)

    def _definitions(self, text: str, after: list[str]) -> tuple[tuple[str, ...], frozenset[str]]:
        """Those that the formula may use, directly or through one another; and all the letters involved."""
        used, found = letters(text), list[str]()
        for _ in range(3):
            candidates = [*self._defined.about(used, MAX_DEFINITIONS), *reversed(after)]
            new = [item for item in candidates if _defines(item) & used and item not in (text, *found)]
            new = list(dict.fromkeys(reversed(new)))[: MAX_DEFINITIONS - len(found)]
            found += new
            used = used.union(*map(letters, new))
        return tuple(reversed(found)), used

    def _remember(self, statement: Statement, after: str) -> None:
        if not statement.ignored:
            for hint in _hints(statement, after):
                self._hinted.add(hint, letters(hint))
            for part in _parts(statement.text):
                self._defined.add(part, _defines(part))
        if statement.tokens and not statement.inline:
            self._words += " "


def _rest_of_sentence(
    statement: Statement, following: Sequence[Statement]
) -> Iterator[tuple[Statement, str]]:
    """The formulas up to the end of the sentence, each with the words after it."""
    for at, other in enumerate(islice(following, LOOK_AHEAD)):
        if other.divide or sentence_ends(statement.text, other.before):
            return
        if not other.inline and not re.search(r"\b(where|with|and|Here)\W*\Z", other.before[-40:]):
            return
        if not other.ignored:
            yield other, following[at + 1].before if at + 1 < len(following) else ""
        statement = other


def _hints(statement: Statement, after: str) -> list[str]:
    """The conditions that a statement may be. Those of a display stand after its formula."""
    if not statement.chain or len(statement.text) > (
        _LONGEST_HINT if statement.inline else _LONGEST_DEFINITION
    ):
        return []
    if not statement.chain.related:
        return conditions_in_words(statement.before, statement.text, after) if statement.inline else []
    if statement.inline:
        return [statement.text.rstrip(" ,.;")]
    bound = re.compile(r"[^=]{0,40}(?:[<>≤≥∈]|\\(?:[lg]eq?|in|neq?)\b)[^=]{1,40}")
    return [part for part in _parts(statement.text) if bound.fullmatch(part)]


@lru_cache(maxsize=256)
def _parts(text: str) -> list[str]:
    """The statements that wide gaps or words set apart on one row."""
    if len(text) > _LONGEST_DEFINITION:
        return []
    parts = [re.sub(r"(\\[;, ]|[\s,.;&])+\Z", "", part) for part in _SEPARATOR.split(text)]
    conditional = re.search(r"\\\\|\\text\s*\{\s*(if|for|when)\b", text)
    if conditional or any(part.count("{") != part.count("}") or part[:1] in "+-" for part in parts if part):
        return [text]
    return [part.lstrip("& ") for part in parts if part]


def _in_note(note: str) -> list[str]:
    found = re.findall(r"\$([^$]+)\$", note) or _SEPARATOR.split(note.replace("&", " "))
    parts = (part.strip(" \n,.;") for part in found)
    return [
        part for part in parts if re.search(r"[=<>]|\\(?:[lg]eq?|in)\b", part) and len(part) <= _LONGEST_HINT
    ]


@lru_cache(maxsize=4096)
def _defines(latex: str) -> frozenset[str]:
    """The first letter of the name that a formula may define; none if it does not begin with a name."""
    match = _DEFINITION.match(latex)
    first = match and next((found for found in _LETTER.finditer(match[1]) if found.lastindex), None)
    return letters(first[0]) if first else frozenset()
