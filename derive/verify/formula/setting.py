"""What surrounds a formula: its conditions, stated or only hinted at, and the words before it."""

import re
from dataclasses import dataclass
from functools import cached_property, lru_cache

import sympy as sp
from sympy.logic.boolalg import Boolean

from derive.latex import Notation, Unreadable, read_condition

_POSING = re.compile(
    r"\b(solv\w+|solutions? (of|to)|roots?|setting|set|equat(e|ing)|suppos\w+|assum\w+|let(ting)?|put(ting)?|"
    r"satisf\w+|constraints?|conditions?|subject to|such that|so that|requir\w+|impos\w+|hypothesis|"
    r"intersect\w*|for which|(the|an|this|differential) equations?)\b(\W+\w+){0,8}\W*$"
    r"|\b(if|iff|when|whenever|unless|until|whether|where|provided( that)?|given( that)?)\W*$",
    re.IGNORECASE,
)
_DENYING = re.compile(
    r"\b(false|wrong|incorrect|mistake\w*|erroneous\w*|absurd|contradict\w+|nonsens\w+|fallac\w+|tempt\w+|"
    r"naive\w*|not (true|the case|equal|have|hold|write|say|conclude)|cannot|modulo|congruen\w+|"
    r"(dropp|neglect|ignor|discard)(ing|ed)|(first|second|leading|lowest)[ -]order in|lineari[sz]\w+)\b",
    re.IGNORECASE,
)
_CONSTANT_AS_SUBJECT = re.compile(
    r"(?:^|[,<(]|\\leq?)\s*(i|e|\\pi)\s*(?:\\in\b|[=<>]|\\[lg]eq?\b|,\s*[a-z]\s*(?:=|\\in\b))"
)


@dataclass(frozen=True)
class Setting:
    assumed: tuple[str, ...] = ()  # by a comment
    attached: tuple[str, ...] = ()  # printed beside the formula
    hinted: tuple[str, ...] = ()
    definitions: tuple[str, ...] = ()  # the nearest last
    words: str = ""
    qualified: bool = False  # words in the formula restrict it
    seconds: float = 15  # the safety net of one proof, or one search for an edit

    @cached_property
    def stated(self) -> tuple[Boolean, ...]:
        """The conditions that bind. One beside the formula that gives a name its value is a definition."""
        attached = [part for part in _parts(self.attached) if not isinstance(part, sp.Eq)]
        return (*_parts(self.assumed), *attached)

    @cached_property
    def hints(self) -> tuple[Boolean, ...]:
        return tuple(part for part in _parts(self.hinted) if not part.has(sp.Eq))

    @cached_property
    def doubt(self) -> str:
        """What keeps the domain from being known, as a need."""
        if unread := [text for text in self.assumed if condition(text) is None]:
            return f"a condition that can be read in place of ${unread[0]}$"
        unread = [text for text in self.attached if condition(text) is None]
        return "its condition in symbols" if unread or self.qualified else ""

    @cached_property
    def variables(self) -> dict[str, sp.Symbol]:
        """Those of i, e and π that a condition shows to be variables."""
        texts = (*self.assumed, *self.attached)
        return {name: sp.Symbol(name) for text in texts for name in _CONSTANT_AS_SUBJECT.findall(text)}

    @property
    def posed(self) -> bool:
        """Whether the words announce an equation to be solved, or an assumption."""
        return bool(_POSING.search(self.words[-200:]))

    @property
    def denied(self) -> bool:
        """Whether the words say that what follows is not so, or not exactly."""
        return bool(_DENYING.search(self.words[-200:]))


def _parts(texts: tuple[str, ...]) -> list[Boolean]:
    found = (read for text in texts if (read := condition(text)) is not None)
    return [part for whole in found for part in sp.ordered(sp.And.make_args(whole)) if part.free_symbols]


@lru_cache(maxsize=4096)
def condition(text: str) -> Boolean | None:
    values = {name: sp.Symbol(name) for name in _CONSTANT_AS_SUBJECT.findall(text)}
    try:
        return read_condition(text, Notation(values))
    except Unreadable:
        return None
